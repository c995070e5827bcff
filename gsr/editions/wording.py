"""A provision's words, cut where a cross-reference starts and ends."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

from rulebook.annotations import Field, Reference
from rulebook.provision import Cell, Provision, Table

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class Span:
    text: str
    link: str = ""  # the uid that it refers to


Line = list[Span]


@dataclass(frozen=True, slots=True)
class Wording:
    title: Line
    lines: list[Line]
    cells: dict[Cell, list[Line]]

    def links(self) -> set[str]:
        lines = chain([self.title], self.lines, *self.cells.values())
        return {span.link for line in lines for span in line if span.link}


def legible(text: str) -> str:
    """Show a control character by its code, since XML cannot hold one and no font can print it."""
    return _NOT_IN_XML.sub(spelled_code, text)


def spelled_code(character: re.Match[str]) -> str:
    return f"[U+{ord(character[0]):04X}]"


def wording(provision: Provision, references: Iterable[Reference], present: Container[str]) -> Wording:
    """Only references to provisions that are `present` become links."""
    links: dict[Field, list[Reference]] = defaultdict(list)
    for reference in sorted(references, key=lambda reference: reference.start):
        # A moved reference still prints its old number, so a link would lead to a rule with another.
        if reference.status == "resolved" and reference.target_uid and reference.target_uid in present:
            links[reference.field].append(reference)
    title = [span for line in _lines(provision.title.replace("\n", " "), 0, links["title"]) for span in line]
    if provision.table is None:
        return Wording(title, _lines(provision.text, 0, links["text"]), {})
    cells = {cell: _lines(cell.text, start, links["text"]) for cell, start in cell_starts(provision.table)}
    return Wording(title, [], cells)


def cell_starts(table: Table) -> Iterator[tuple[Cell, int]]:
    """Each cell, and where its words start in `table.text`."""
    start = 0
    for row in table.rows():
        for cell in row:
            yield cell, start
            start += len(cell.text) + 1
        start += not row


def _lines(text: str, offset: int, links: list[Reference]) -> list[Line]:
    spans, at = [], 0
    for link in links:
        start, end = link.start - offset, link.end - offset
        if at <= start and end <= len(text):
            spans += [Span(text[at:start]), Span(text[start:end], link.target_uid or "")]
            at = end
    lines: list[Line] = [[]]
    for span in (*spans, Span(text[at:])):
        for count, words in enumerate(span.text.split("\n")):
            if count:
                lines.append([])
            if words:
                lines[-1].append(Span(legible(words), span.link))
    return [line for line in lines if line]
