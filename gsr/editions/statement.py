"""A document made of tables: a comparison, a report, a slip, or the front matter of an edition."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from amendments.diff import Run
from gsr.editions.pictures import Picture
from rulebook.provision import Table


@dataclass(frozen=True, slots=True)
class InnerTable:
    """A rule's table, quoted in a cell."""

    table: Table
    words: Sequence[Sequence[Run]]  # for each of `table.cells`


# Dropped runs are struck through and added ones bold. A line feed starts a paragraph.
Content = str | Sequence[Run | Picture | InnerTable]
Block = list[Run] | Picture | InnerTable


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    share: float  # of the width, relative to the other columns
    code: bool = False  # a checksum: small and monospaced


@dataclass(frozen=True, slots=True)
class Schedule:
    """One table under a heading. Without rows, only the heading and the note are printed."""

    heading: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Content]]
    note: str = ""

    def widths(self, whole: float) -> list[float]:
        shares = sum(column.share for column in self.columns)
        return [whole * column.share / shares for column in self.columns]


@dataclass(frozen=True, slots=True)
class Statement:
    railway: str
    title: str
    lines: Sequence[str]  # between the title and the tables
    schedules: Sequence[Schedule]
    closing: Sequence[str] = ()  # on the right, below the tables: a signature


def blocks(content: Content) -> list[Block]:
    """A cell's paragraphs, pictures and tables, from the top down."""
    found: list[Block] = [[]]
    for piece in [Run("same", content)] if isinstance(content, str) else content:
        if not isinstance(piece, Run):
            found += [piece, []]
            continue
        for count, line in enumerate(piece.text.split("\n")):
            if count:
                found.append([])
            if line and isinstance(found[-1], list):
                found[-1].append(Run(piece.kind, line))
    return [block for block in found if block]


def sentence(clause: str) -> str:
    """A reason, which is worded to follow a colon, made to stand alone in a cell."""
    return clause and f"{clause[0].upper()}{clause[1:].rstrip('.')}."
