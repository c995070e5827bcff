"""Cuts the lines of a rule at each possible label, and weighs the evidence for it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ingest.segment import labels
from ingest.segment.costs import Token
from ingest.segment.depth import DEEPEST
from ingest.segment.heads import Head
from ingest.segment.labels import Label
from ingest.segment.lines import Line
from rulebook.markers import steps

# "... as under: (a) the ..." A marker may be run in after a heading, or after the item before it.
_RUN_IN = re.compile(
    r"""(?: (?<=[a-z)’”]{2}[.:;]) | (?<=[:.\s][—–-]) | (?<=[—–]) | (?<=;\ and) | (?<=;\ or) )
        \ ? (?= \(\w{1,4}\) \ ?[A-Za-z‘“] )""",
    re.X,
)
# "... the Porter, or (c) the ..." where a converter has joined two items. It is one only if the list would lack it.
_RUN_ON = re.compile(r"(?<=[a-z]{2})(?:,|,? and|,? or) (?=\((?![a1]\))\w{1,4}\) [A-Za-z])")
_SERIES_BEFORE = re.compile(r"\b(?:No|[GS]\.?Rs?)\. ?$")
_NAMES_ITEM = re.compile(r"(?:\b(?:rule|clause|para|item|section|and|or|to|of|in)s?|[\d)]\.?) $", re.I)
_UNIT = re.compile(r"(?:kmph|km|m|mm|cm|kg|hrs|hours|metres?|meters?|minutes|seconds|kv)\b", re.I)
_FORM_NUMBER = re.compile(r"^(?:\S+ )?(?:Form|FORM) ?No\b")
_FORM_TITLE = re.compile(r"RAILWAY$|^AUTHORITY |\b(?:TICKET|CERTIFICATE|MEMO)\b")
_BLANK = re.compile(r"_{4}|\.{6}|…{2}")
_FIRST_BEFORE = {"(2": "(1)", "(b": "(a)", "(ii": "(i)"}
_SPACED = re.compile(r"(\d{1,2})\. 1\.? ")
_LONGEST_MARKER = 40


class Piece(NamedTuple):
    """A line, or the part of it from one possible label to the next."""

    line: Line
    token: Token | None = None


def pieces_of(lines: Sequence[Line], heads: Sequence[Head], *, labelled: bool = False) -> list[Piece]:
    """`heads` are the SRs among the lines. `labelled` says that the first line is the rest of one with a label."""
    starts = {head.at: head.label for head in heads}
    pieces: list[Piece] = []
    last_sr, before, in_form, signed, headed = "", "", False, False, False
    words: Line | None = None  # the last unnumbered paragraph since a label
    lines = _closed_up(lines)
    for at, line in enumerate(lines):
        if not line.is_text or (line.is_indic and at not in starts):
            pieces.append(Piece(line))
            continue
        chained = labelled and at == 0
        if (label := starts.get(at)) and label.kind == "item":
            pieces.append(Piece(line, Token(label, bold=True)))
            before, words = line.text, None
            continue
        if label:
            label = _with_echo(line, label)
            rest = line.after(label.length)
            again = _repeats(label.number, last_sr, labels.marker(rest.text))
            last_sr = last_sr if again else label.number
            pieces.append(Piece(line._replace(text=line.text[: label.length]), Token(label, again=again)))
            line, chained, words, in_form = rest._replace(notes=(), opens=0, fresh=1), True, None, False
        found = list(_split(line, chained, _second_after(lines, at)))
        if first := found[0].token:
            following = lines[at + 1] if at + 1 < len(lines) else line
            first = first._replace(
                introduced=not before or labels.introduces(before),
                after_words=words is not None,
                words_indent=words.block.indent if words and words.has_layout else None,
                hangs=following.block.indent > line.block.indent + 6 and not labels.marker(following.text),
                starts_form=in_form
                or (words is not None and _has_blank(line) and _has_blank(*lines[max(0, at - 3) : at])),
                after_form=signed,
                after_heading=headed and words is not None,
                titled=following.opens >= 0.5 and labels.is_subheading(line.after(first.label.length).text),
            )
            found[0], in_form, signed = Piece(found[0].line, first), False, False
        if first and first.as_label < first.as_text:
            words = None
        elif line.opens >= 0.5 and before and not (line.text[0].islower() and before[-1].isalpha()):
            alone = at + 1 == len(lines) or lines[at + 1].opens >= 0.5
            headed = (headed and words is not None) or (
                alone and before[-1] in ".”" and labels.is_subheading(line.text)
            )
            words = line
            signs = line.text.startswith("Signature")
            in_form, signed = (in_form and not signs) or _heads_a_form(lines, at), signed or signs
        pieces += found
        before = line.text
    return pieces


def _closed_up(lines: Sequence[Line]) -> Sequence[Line]:
    """Where a 12.2 is printed, "12. 1." is one number, and no item 1 of item 12."""
    spaced = {at: found[1] for at, line in enumerate(lines) if (found := _SPACED.match(line.text))}
    if not spaced:
        return lines
    seconds = {label.number for line in lines if (label := labels.marker(line.text[:_LONGEST_MARKER]))}
    return [
        line._replace(text=line.text.replace(" ", "", 1)) if at in spaced and f"{spaced[at]}.2" in seconds else line
        for at, line in enumerate(lines)
    ]


def _second_after(lines: Sequence[Line], at: int) -> str:
    """The first marker of a list, where the paragraph after this line starts with the second."""
    for line in lines[at + 1 : at + 4]:
        if line.opens >= 0.5:
            return _FIRST_BEFORE.get(line.text[:4].partition(")")[0], "")
    return ""


def _heads_a_form(lines: Sequence[Line], at: int) -> bool:
    """A heading in capitals, or a form's number, above blanks that are to be filled in."""
    text = lines[at].text
    if len(text) > 120 or not (_FORM_NUMBER.search(text) or (text.isupper() and _FORM_TITLE.search(text))):
        return False
    return _has_blank(*lines[at : at + 10])


def _has_blank(*lines: Line) -> bool:
    return any(_BLANK.search(line.text) for line in lines)


def _with_echo(line: Line, label: Label) -> Label:
    """A label printed twice over is one label."""
    rest = line.after(label.length).text
    echo = labels.subsidiary_rule(rest)
    if echo and echo.shape == "named" and echo.number == label.number:
        return label._replace(length=len(line.text) - len(rest) + echo.length)
    return label


def _repeats(number: str, last: str, path: Label | None) -> bool:
    if not last or not path or path.shape not in ("enclosed", "half"):
        return False
    cut_short = steps(last)[: len(steps(number))] == steps(number) and path.number not in ("1", "a", "i", "A")
    return number == last or (cut_short and path.number.isalpha())


def _split(line: Line, chained: bool, awaited: str) -> Iterator[Piece]:
    """`awaited` is a marker that the next paragraph shows may be run in anywhere in the line."""
    tokens: list[tuple[int, Token]] = []  # each with where it starts in the line
    text, at = line.text, 0
    while len(tokens) < DEEPEST and (label := _label(text[at : at + _LONGEST_MARKER], line, chained, tokens)):
        end = at + label.length + (text[at + label.length : at + label.length + 1] == " ")
        as_label, as_text = _costs(label, text[end : end + 40], 1 if chained or tokens else line.fresh)
        first = not (chained or tokens)
        if tokens and _is_echo(tokens[-1][1].label, label):
            start, token = tokens.pop()
            tokens.append((start, token._replace(label=token.label._replace(length=at + label.length - start))))
            at = end
            continue
        if tokens:
            tokens[-1] = (tokens[-1][0], tokens[-1][1]._replace(leads=label.kind == "item"))
        indent = line.block.indent if first and line.has_layout else None
        bold = line.bold > end or (line.bold > at and end >= len(text))
        refers = line.opens < 0.8 and label.kind == "item" and labels.refers(text[end : end + 40])
        tokens.append((at, Token(label, as_label, as_text, indent, bold, not first, refers=refers)))
        at = end
        if label.kind == "proviso":
            break
    starts = {run_in.end() for run_in in _RUN_IN.finditer(text, at + 1)} if "(" in text else set()
    if awaited and (start := text.rfind(f" {awaited} ", at) + 1) and not _NAMES_ITEM.search(text[:start][-12:]):
        starts.add(start)
    doubtful = set() if line.has_layout else {run_on.end() for run_on in _RUN_ON.finditer(text, at + 1)} - starts
    for start in sorted(starts | doubtful):
        if (label := labels.marker(text[start : start + _LONGEST_MARKER])) and (not tokens or start > tokens[-1][0]):
            rest = text[start + label.length : start + _LONGEST_MARKER].lstrip()
            if not labels.refers(rest) and not _SERIES_BEFORE.search(text[max(0, start - 7) : start]):
                tokens.append(
                    (
                        start,
                        Token(label, 2.2 if start in doubtful else 1.4, 0, None, line.bold > start, introduced=True),
                    )
                )
    if not tokens or tokens[0][0]:
        yield Piece(line._replace(text=text[: tokens[0][0]].rstrip(), notes=()) if tokens else line)
    for (start, token), end in zip(tokens, [*(start for start, _ in tokens[1:]), len(text)], strict=False):
        notes = line.notes if end == len(text) else ()
        part = line._replace(text=text[start:end].rstrip(), bold=max(0, line.bold - start), notes=notes)
        yield Piece(part._replace(opens=0, glued=text[start - 1] != " ") if start else part, token)


def _is_echo(first: Label, second: Label) -> bool:
    """A marker may be printed twice, or again with the numbers above it: "(4) (4)", "(4) 2.01.3.4."."""
    if second.shape == "dotted":
        return second.number.endswith(f".{first.number}") and not second.number.startswith(f"{first.number}.")
    return first[:2] == second[:2] and first.number not in ("1", "a", "i")


def _label(text: str, line: Line, chained: bool, tokens: list[tuple[int, Token]]) -> Label | None:
    if (label := labels.aside(text)) and not (chained or tokens):
        return label if not text[0].islower() or (line.opens if line.has_layout else line.fresh) >= 0.5 else None
    label = labels.marker(text)
    if tokens and (rule := labels.subsidiary_rule(text)) and not rule.shape:
        whole = rule._replace(kind="item", shape="dotted")
        label = whole if _is_echo(tokens[-1][1].label, whole) else label
    if label and label.shape == "bare" and label.number in ("a", "I") and (chained or tokens):
        return None
    if label and tokens and tokens[-1][1].label.shape == "bare" and label.shape not in ("enclosed", "half"):
        return None
    if tokens and tokens[-1][1].label.kind == "note":
        return labels.note_number(text) or label
    return label


def _costs(label: Label, rest: str, fresh: float) -> tuple[float, float]:
    """Of taking it for a label, and of taking it for text."""
    if label.shape == "bare" and label.number.strip("ivx") == "" and rest[:1].isupper():
        fresh = max(fresh, 0.7)  # no sentence runs on with "iii The"
    as_label, as_text = 5 * max(0, 0.7 - fresh), 1 + 7 * fresh
    if label.kind != "item":
        return as_label, as_text if fresh >= 0.5 else 0
    if labels.refers(rest) or (rest[:1] == "." and not rest.strip(". ")):
        return as_label + 2, min(as_text, 1)
    if label.shape == "bare":
        wordy = (label.number in ("a", "I") or label.number.isdigit()) and not (rest[:1].isupper() or rest[1:2] == ")")
        return as_label + (3 if _UNIT.match(rest) else 1.1 if wordy else 0.2), 1.25 * fresh
    if label.shape == "dotted" and (rest[:1].islower() or _UNIT.match(rest)):
        return as_label + 0.5, min(as_text, 2.5)
    if label.shape == "stop" and label.number.isupper() and label.number.isalpha():
        return as_label, min(as_text, 4)  # it may be an initial
    return as_label, as_text
