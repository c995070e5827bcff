"""A book is an immutable tree of provisions."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Literal

Kind = Literal[
    "book", "chapter", "section", "appendix", "annexure", "part",
    "gr", "sr", "item", "note", "proviso", "paragraph", "table", "figure",
]  # fmt: skip

PICTURE = "\ufffc"  # stands alone on a line of plain text, where a picture was printed


@dataclass(frozen=True, slots=True)
class Box:
    """A rectangle on a page as it is displayed, in points from its top left corner."""

    page: int
    x0: float
    y0: float
    x1: float
    y1: float


@dataclass(frozen=True, slots=True)
class Origin:
    """Where words were printed."""

    source: str = ""  # SHA-256 of the file
    page: int = 1
    printed_page: str = ""
    boxes: tuple[Box, ...] = ()  # one for each page; none for a file without pages
    ocr: bool = False


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    row: int
    column: int
    row_span: int = 1
    column_span: int = 1


@dataclass(frozen=True, slots=True)
class Table:
    """Cells in reading order, counted from 0. A place that a span covers has no cell."""

    cells: tuple[Cell, ...]
    header_rows: int = 1

    def rows(self) -> list[list[Cell]]:
        rows: list[list[Cell]] = [[] for _ in range(max((c.row + c.row_span for c in self.cells), default=0))]
        for cell in self.cells:
            rows[cell.row].append(cell)
        return rows

    @property
    def width(self) -> int:
        return max((cell.column + cell.column_span for cell in self.cells), default=0)

    @property
    def text(self) -> str:
        """A line for each row, with tabs between its cells."""
        return "\n".join("\t".join(cell.text.replace("\n", " ") for cell in row) for row in self.rows())


@dataclass(frozen=True, slots=True)
class HistoryNote:
    """A remark in the printed book on which slip changed a passage."""

    text: str
    slip: int | None = None
    item: str = ""
    date: date | None = None


@dataclass(frozen=True, slots=True)
class Mark:
    """Names an item of a slip, or of an editorial correction."""

    slip: int
    item: str
    correction: bool = False

    def __str__(self) -> str:
        return f"{'editorial correction' if self.correction else 'AS'} {self.slip} item {self.item}"


@dataclass(frozen=True, slots=True)
class Provision:
    """One node of the book. The root has the kind "book"."""

    kind: Kind
    number: str = ""  # its own step in a citation: "III", "3.74", "3.75/5", "a", "5.3"
    label: str = ""  # as printed: "S.R.3.75/5.", "a)", "Note:-". Empty where none was.
    title: str = ""
    text: str = ""  # its own words, a line for each paragraph. For a table, `table.text`.
    children: tuple[Provision, ...] = ()
    table: Table | None = None
    picture: str = ""  # SHA-256 of a figure's image
    history: tuple[HistoryNote, ...] = ()
    origin: Origin = Origin()
    citation: str = ""  # set by rulebook.naming
    uid: str = ""  # set by rulebook.naming
    mark: Mark | None = None  # the last item that changed its words or its citation

    def walk(self) -> Iterator[Provision]:
        """This provision and all that is under it, in reading order."""
        waiting = [self]
        while waiting:
            provision = waiting.pop()
            yield provision
            waiting.extend(reversed(provision.children))

    def lineages(self, above: Lineage = ()) -> Iterator[Lineage]:
        """Like `walk`, with the ancestors of each."""
        waiting = [(*above, self)]
        while waiting:
            lineage = waiting.pop()
            yield lineage
            waiting.extend((*lineage, child) for child in reversed(lineage[-1].children))


Lineage = tuple[Provision, ...]  # from the root down to one provision


def passage(provision: Provision) -> str:
    """The provision and all that is under it as plain text, with labels, a line for each paragraph."""
    lines = []
    for part in provision.walk():
        words = "\n".join(filter(None, (part.title, part.text, PICTURE if part.picture else "")))
        lines.append(" ".join(filter(None, (part.label, words))))
    return "\n".join(filter(None, lines))
