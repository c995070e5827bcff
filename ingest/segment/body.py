"""Builds what stands under one head: its words, items, Notes, tables and Subsidiary Rules."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.segment.closing import settle
from ingest.segment.costs import Token
from ingest.segment.depth import Move, solve
from ingest.segment.draft import Draft
from ingest.segment.heads import Head
from ingest.segment.lines import Line
from ingest.segment.tokens import Piece, pieces_of
from rulebook.markers import comes_next, number_key, steps

_BROKEN = re.compile(r"(?:[a-z]/|\b(?:sub|non|semi|multi|co|re)-)$", re.I)  # "Porter/", "sub-"
_UNFINISHED = (" the", " of", " an", " to", " in", " by", " for", " with")


def fill(owner: Draft, lines: Sequence[Line], srs: Sequence[Head] = ()) -> None:
    """Place every line in `owner` or under it. `srs` are the Subsidiary Rules that start among the lines."""
    build(owner, pieces_of(lines, srs))


def build(owner: Draft, pieces: Sequence[Piece], *, mid_rule: bool = False) -> None:
    """With `mid_rule`, the pieces start at some item of a list, and what follows an item stays in it."""
    moves = iter(solve([piece.token for piece in pieces if piece.token], mid_rule=mid_rule))
    builder = _Builder(owner)
    for line, token in pieces:
        move = next(moves) if token else None
        if token and move and move.action != "text":
            builder.add_label(line, token, move)
        else:
            builder.add(line._replace(opens=0) if token and token.refers else line)
    _under_stems(owner)
    for holder in owner.children if mid_rule else [owner]:
        settle(holder)
    owner.children = nested(owner.children)


def _under_stems(owner: Draft) -> None:
    """Item 7.1 lies in item 7, however the two are set."""
    kept: list[Draft] = []
    for child in owner.children:
        stem = kept[-1] if kept and kept[-1].kind == child.kind == "item" else None
        (stem.children if stem and child.number.startswith(f"{stem.number}.") else kept).append(child)
    owner.children = kept
    for child in kept:
        _under_stems(child)


class _Builder:
    def __init__(self, owner: Draft) -> None:
        self.general = [owner]  # what is open in the rule itself
        self.open = self.general  # the same, or what is open in one of its SRs
        self.subsidiary: list[Draft] = []  # what is open in the last of those
        self.last = owner  # takes the next line that runs on
        self.before: Line | None = None  # the last line of words in `last`
        self.echo = ""  # labels printed again, on the way to a new item

    def add_label(self, line: Line, token: Token, move: Move) -> None:
        kind, number, length, _ = token.label
        printed = f"{self.echo} {line.text[:length]}".strip()
        if move.action == "again":
            if move.resumes:
                self._reopen_sr()
            self.echo = printed
            self.last.notes += line.notes
            return
        draft = Draft(kind, number, printed, line)
        if kind == "sr":
            self.general[0].children.append(draft)
            self.open = self.subsidiary = [draft]
        else:
            self.open = self.general if move.resumes else self.open
            del self.open[move.depth + 1 :]
            self.open[-1].children.append(draft)
            self.open.append(draft)
        self.last, self.before, self.echo = draft, None, ""
        self.add(line.after(length)._replace(glued=False))

    def _reopen_sr(self) -> None:
        """An SR that is printed piecemeal among the sub-rules is kept whole, where its last piece stands."""
        self.general[0].children.remove(self.subsidiary[0])
        self.general[0].children.append(self.subsidiary[0])
        self.open = self.subsidiary

    def add(self, line: Line) -> None:
        if self.echo and (line.text or line.table or line.block.picture):  # the path led to no new item
            echo, self.echo = self.echo, ""
            self.add(line._replace(text=echo, opens=1, notes=(), table=None, block=replace(line.block, picture="")))
            line = line._replace(opens=0)
        if line.table or line.block.picture:
            self.last, self.before = Draft("table" if line.table else "figure", start=line), None
            self.open[-1].children.append(self.last)
        elif line.text:
            self._add_words(line)
        self.last.notes += line.notes

    def _add_words(self, line: Line) -> None:
        if self.before and _runs_on(self.before, line):
            self.last.paragraphs[-1].append(line)
        elif self.last is self.open[-1] and not self.last.paragraphs:
            self.last.paragraphs.append([line])
        else:
            self.last = Draft("paragraph", start=line, paragraphs=[[line]])
            self.open[-1].children.append(self.last)
        self.before = line


def _runs_on(before: Line, line: Line) -> bool:
    if before.is_indic != line.is_indic and min(len(before.text), len(line.text)) > 30:
        return False
    if line.opens < 0.5 or (before.text.endswith(_UNFINISHED) and line.opens < 1):
        return True
    # A file converted from print may break a paragraph in the middle of a sentence.
    if not line.has_layout and _BROKEN.search(before.text[-8:]):
        return True
    unfinished = before.text[-1].isalpha() and not before.text.endswith((" and", " or"))
    return unfinished and line.text[0].islower() and not line.has_layout and not line.block.style


def nested(children: list[Draft]) -> list[Draft]:
    """Put each SR under the longest open SR whose number begins its own."""
    top: list[Draft] = []
    open_srs: list[Draft] = []
    for at, child in enumerate(children):
        if child.kind != "sr":
            open_srs.clear()
            top.append(child)
            continue
        number = child.number
        following = children[at + 1] if at + 1 < len(children) and children[at + 1].kind == "sr" else None
        if open_srs and following and is_misprint(open_srs[-1].number, number, following.number):
            number = following.number  # so that it closes nothing that its neighbours share
        while open_srs and not _begins(open_srs[-1].number, number):
            open_srs.pop()
        (open_srs[-1].children if open_srs else top).append(child)
        open_srs.append(child)
    return top


def _begins(shorter: str, longer: str) -> bool:
    start, whole = number_key(shorter), number_key(longer)
    return len(start) < len(whole) and whole[: len(start)] == start


def is_misprint(earlier: str, number: str, later: str) -> bool:
    before, own, after = steps(earlier), steps(number), steps(later)
    return before < after and not before <= own <= after and not comes_next(own, after)
