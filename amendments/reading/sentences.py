"""Reads an item written as sentences: one instruction or several, each followed by its text."""

from __future__ import annotations

import re
from textwrap import shorten

from amendments.reading import formulae
from amendments.reading.dates import date_of_effect
from amendments.reading.flow import WRAP, plain, unmarked, unstruck
from amendments.reading.grammar import Instruction, read_instruction
from amendments.reading.operations import Reading, Setting, carry_out, scope_of
from amendments.reading.passages import Unclear
from amendments.reading.places import Place, is_relative, read_places
from rulebook.markers import readings

_WORDED = re.compile(r"\b(?:[GS]\.? ?R|General Rule|Subsidiary Rule|Rule|Appendi|Annexure|Para)", re.I)
_MARKER = re.compile(r"\(?(?P<marker>\d{1,2}|[ivx]{1,5}|[A-Za-z]|[IVX]{1,4})[.)]\s+")
_LEAD = re.compile(
    r"(?:Accordingly|Therefore|Hence|Further|Also|Consequently|Similarly|Now|In view of (?:the )?(?:above|this)),? ",
    re.I,
)
_REACH = 250  # characters of a paragraph in which an instruction is looked for
_ORDERS = re.compile(
    r"""\b(?:is|are|be|been|stands?)\ (?:\w+\ )?
        (?:amended|modified|substituted|deleted|omitted|inserted|renumbered|revised|reworded|recast|read\ as|corrected
          |(?:added|replaced|incorporated|changed|cancelled|withdrawn)(?=\W*$|\ (?:as|by|with|below|after|under)\b))
      | ^(?:please\ )?(?:amend|modify|substitute|delete|omit|insert|add|renumber|replace|revise|read)\b""",
    re.I | re.X,
)


def named_in(text: str) -> list[Place]:
    """The rules, appendices and annexures that a sentence names."""
    places: list[Place] = []
    at = 0
    text = text[:2000].replace(WRAP, " ")
    while word := _WORDED.search(text, at):
        named = read_places(text, word.start())
        places += (
            [place for place in named[0] if not is_relative(place) or place[0].kind == "Annexure"] if named else []
        )
        at = named[1] if named else word.end()
    return places


def _instruction(text: str) -> Instruction | None:
    """As `read_instruction`, after any "Accordingly"."""
    lead = _LEAD.match(text)
    return read_instruction(" " * lead.end() + text[lead.end() :] if lead else text)


def gives_order(text: str, whole: bool = False) -> bool:
    """Whether the text opens with an instruction. With `whole`, with one that says itself where it applies."""
    instruction = _instruction(unmarked(text))
    if not instruction or not whole:
        return instruction is not None
    return any(
        clause.action == "cancel"
        or clause.everywhere
        or any(not is_relative(place) for places in clause.scopes for place in places)
        or any(not is_relative(place) for token in clause.slots.values() for place in token.places)
        or (clause.action == "add" and "follows" in instruction.flags)
        for clause in instruction.clauses
    )


def sounds_like_order(text: str) -> bool:
    """Whether a paragraph that may not be understood orders some change to a rule."""
    start = text[:_REACH].partition("\n")[0].replace(WRAP, " ")
    order = _ORDERS.search(start)
    names = re.search(r"\d\.\d\d|Appendix|Annexure|[Ss]lip|[Ff]orm\b|clause|sub-rule|\bwords?\b", start)
    return bool(order and names)


def not_understood(text: str) -> Unclear:
    first = plain(text).partition("\n")[0]
    return Unclear(f"its instruction is not understood: “{shorten(first, 160, placeholder='…')}”")


def without_remarks(text: str, reading: Reading) -> str:
    """Without the drafter's closing remarks: the authority for an item, or its own date of effect."""
    paragraphs = text.split("\n")
    while paragraphs:
        last = plain(paragraphs[-1])
        starts = range(len(paragraphs) - 1, max(len(paragraphs) - 5, -1), -1)
        remark = next(
            (at for at in starts if formulae.DRAFTERS_REMARK.fullmatch(plain("\n".join(paragraphs[at:])))), None
        )
        if formulae.OF_THE_ITEM.match(last) and (effective := date_of_effect(last)) and len(last) < 120:
            reading.effective = effective
            paragraphs.pop()
        elif remark is not None and _is_one_bracket("".join(paragraphs[remark:])):
            del paragraphs[remark:]
        elif formulae.REFERENCE.match(last) and formulae.CITES_A_LETTER.search(last):
            paragraphs.pop()
        else:
            break
    return "\n".join(paragraphs)


def _is_one_bracket(text: str) -> bool:
    """Whether the bracket that opens the text is still open at its end, "i)" and "ii)" apart."""
    bare = re.sub(r"\([^()]*\)|\s[ivx]{1,3}\)", "", text[1:].rstrip(". ")[:-1])
    return ")" not in bare


def read_sentences(marked: str, setting: Setting, reading: Reading) -> None:
    """Add all that an item's text orders to the reading. Raises Unclear."""
    text = without_remarks(unstruck(marked), reading)
    # The Gazette nests its instructions: each lead-in, with the style of its marker and the scope that it sets.
    lead_ins: list[tuple[str, tuple[Place, ...]]] = []
    is_first = True
    while text:
        marker = _MARKER.match(text)
        instruction = _instruction(text[marker.end() :]) if marker else None
        if not marker or not instruction or (is_first and _names_item(text, instruction, marker)):
            marker, instruction = None, _instruction(text)
        if not instruction:
            raise not_understood(text)
        style = _style(marker["marker"], lead_ins) if marker else ""
        if marker:
            del lead_ins[next((at for at, (used, _) in enumerate(lead_ins) if used == style), len(lead_ins)) :]
        rest = text[instruction.end + (marker.end() if marker else 0) :]
        outer = lead_ins[-1][1] if lead_ins else setting.subjects
        if instruction.clauses[0].action == "scope" or (_only_names(instruction) and _next_is_order(rest)):
            lead_ins.append((style, _scope(instruction, outer or (setting.within,))))
            if not rest:
                raise Unclear("it names a rule but gives no instruction")
            text = rest
        else:
            own, text = _until_next_order(rest, bool(lead_ins or marker), reading)
            here = Setting(
                setting.within,
                outer,
                setting.existing if is_first or not reading.operations else "",
                setting.headed and not lead_ins,
            )
            carry_out(instruction, own, here, reading)
        is_first = False


def _names_item(text: str, instruction: Instruction, marker: re.Match[str]) -> bool:
    """Whether the marker is what the instruction is about, as in "(b) of SR 4.09/1 is deleted" or "(b) Deleted"."""
    return (
        (not instruction.clauses[0].scopes and not instruction.clauses[0].slots) or text[marker.end() :].startswith("of ")
    )


def _style(marker: str, lead_ins: list[tuple[str, tuple[Place, ...]]]) -> str:
    styles = [reading.style for reading in readings(marker)]
    return styles[0] if styles else marker


def _only_names(instruction: Instruction) -> bool:
    """Whether it says no more than "SR 4.08/1 is amended as under"."""
    first, *others = instruction.clauses
    return not others and first.action == "substitute" and "TO" not in first.slots


def _next_is_order(text: str) -> bool:
    marker = _MARKER.match(text)
    rest = text[marker.end() :] if marker else text
    instruction = _instruction(rest)
    return (
        instruction is not None
        and any(clause.slots or clause.scopes for clause in instruction.clauses)
        and (any(clause.action != "scope" for clause in instruction.clauses) or bool(marker))
        and not (marker and _names_item(text, instruction, marker))
    )


def _scope(instruction: Instruction, outer: tuple[Place, ...]) -> tuple[Place, ...]:
    clause = instruction.clauses[0]
    named = (clause.places("AT"),) if clause.places("AT") else ()
    return scope_of((*clause.scopes, *named), outer)


def _until_next_order(text: str, is_nested: bool, reading: Reading) -> tuple[str, str]:
    """The text that belongs to an instruction, and what follows from the next instruction on."""
    paragraphs = text.split("\n")
    for at, paragraph in enumerate(paragraphs):
        if not formulae.AMENDING.search(paragraph[:_REACH]) and not re.match(r"\S{0,6} ?(?:[Ii]n|[Ff]or) ", paragraph):
            continue
        rest = "\n".join(paragraphs[at : at + 4])
        marker = _MARKER.match(rest)
        is_quoted = at == 0 and rest.startswith(("“", '"')) and not marker
        is_order = _next_is_order(rest) and (
            is_nested or formulae.AMENDING.search(rest[:_REACH]) or gives_order(rest, True)
        )
        if is_order and not is_quoted:
            return "\n".join(paragraphs[:at]), "\n".join(paragraphs[at:])
        if sounds_like_order(paragraph[marker.end() if marker else 0 :]) and not is_quoted:
            reading.doubts.append(f"its text holds what may be another instruction: “{plain(paragraph)[:120]}”")
    return text, ""
