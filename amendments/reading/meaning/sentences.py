"""Reads an item written as sentences: one instruction or several, each followed by its text."""

from __future__ import annotations

import re
from dataclasses import replace

from amendments.reading.flow import unstruck
from amendments.reading.language.formulae import AMENDING
from amendments.reading.language.grammar import Instruction
from amendments.reading.language.labels import label_of
from amendments.reading.language.orders import LIST_MARKER, REACH, find_instruction, says_where, sounds_like_order
from amendments.reading.meaning.operations import Places, carry_out, scope_of
from amendments.reading.meaning.reading import Reading, Setting, Unclear, not_understood, quoted
from amendments.reading.meaning.remarks import without_remarks
from rulebook.markers import readings

# In "...,— (i) in sub-rule (1), ...; (ii) clause (b) ...", each marker starts a new instruction.
_RUN_IN_LIST = re.compile(
    r"""(?:(?<=[;—–:])|(?<=;\ and)|(?<=,-)) [\ \v]?
        (?=\(\w{1,4}\)\ (?:in|for|after|before|at\ the|sub-|clause|the\ (?:words?|figures?|proviso))\b)""",
    re.X,
)
_PRINTED_AS_DELETED = re.compile(r"(?:deleted|omitted)\.?$", re.I | re.M)
_MAY_ORDER = re.compile(r"\S{0,6} ?(?:in|for|after) ", re.I)
_MOST_LINES = 6  # over which one instruction is printed

LeadIns = list[tuple[str, Places]]  # the style of each one's marker, and the scope that it sets


def read_sentences(marked: str, setting: Setting, reading: Reading) -> None:
    """Add all that an item's text orders to the reading. Raises Unclear."""
    text = without_remarks(unstruck(marked), reading)
    lines = (_RUN_IN_LIST.sub("\n", text) if text[:3].lower() == "in " else text).split("\n")
    lead_ins: LeadIns = []
    at = 0
    while at < len(lines):
        head = "\n".join(lines[at : at + _MOST_LINES])
        style, instruction = _instruction(head)
        if not instruction:
            raise not_understood(head)
        # The instruction's last line keeps what follows it there.
        at += head.count("\n", 0, instruction.end)
        lines[at] = head[instruction.end :].partition("\n")[0]
        at += not lines[at]
        if style:
            del lead_ins[next((depth for depth, (used, _) in enumerate(lead_ins) if used == style), len(lead_ins)) :]
        outer = lead_ins[-1][1] if lead_ins else setting.subjects
        if _is_lead_in(instruction, lines[at : at + _MOST_LINES]):
            if at == len(lines):
                raise Unclear("it names a rule but gives no instruction")
            clause = instruction.clauses[0]
            named = (*clause.scopes, *filter(None, [clause.places("AT")]))
            lead_ins.append((style, scope_of(named, outer or (setting.within,))))
            continue
        end = _end_of_text(lines, at, bool(lead_ins or style), reading)
        here = replace(setting, subjects=outer, headed=setting.headed and not lead_ins)
        carry_out(instruction, "\n".join(lines[at:end]), here, reading)
        setting, at = replace(setting, existing=""), end


def _instruction(text: str) -> tuple[str, Instruction | None]:
    """The instruction that the text opens with, and the style of the marker that numbers it, if one does."""
    marker = LIST_MARKER.match(text)
    listed = find_instruction(text[marker.end() :]) if marker else None
    # In "(b) Deleted", the marker is what the instruction is about.
    if marker and listed and any(clause.slots or clause.scopes for clause in listed.clauses):
        styles = [reading.style for reading in readings(marker["marker"])]
        return styles[0] if styles else marker["marker"], replace(listed, end=listed.end + marker.end())
    return "", find_instruction(text)


def _is_lead_in(instruction: Instruction, following: list[str]) -> bool:
    """Whether it says only where the instructions below it apply: "In rule 3.75,—", "SR 4.08 is amended as under"."""
    first, *others = instruction.clauses
    only_names = not others and first.action == "substitute" and set(first.slots) == {"AT"}
    return first.action == "scope" or (only_names and _is_order("\n".join(following), is_nested=False))


def _is_order(text: str, is_nested: bool) -> bool:
    label = label_of(text)
    # "SR 4.08/3- Deleted." is what the book is to print.
    if text.startswith(("“", '"')) or (label and not is_nested and _PRINTED_AS_DELETED.match(text, label.end)):
        return False
    style, instruction = _instruction(text)
    if not instruction or not any(clause.slots or clause.scopes for clause in instruction.clauses):
        return False
    if instruction.clauses[0].action == "scope":
        return bool(style) and (is_nested or text[: instruction.end].rstrip().endswith(("—", "-", "–")))
    return (
        is_nested
        or bool(AMENDING.search(text[:REACH]))
        or says_where(instruction)
        or "OLD" in instruction.clauses[0].slots
    )


def _end_of_text(lines: list[str], start: int, is_nested: bool, reading: Reading) -> int:
    """The line on which the next instruction starts."""
    for at in range(start, len(lines)):
        line = lines[at]
        if line.startswith(("“", '"')) or not (AMENDING.search(line[:REACH]) or _MAY_ORDER.match(line)):
            continue
        if _is_order("\n".join(lines[at : at + _MOST_LINES]), is_nested):
            return at
        marker = LIST_MARKER.match(line)
        if sounds_like_order(line[marker.end() if marker else 0 :]):
            reading.doubts.append(f"its text holds what may be another instruction: {quoted(line)}")
    return len(lines)
