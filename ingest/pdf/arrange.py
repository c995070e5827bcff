"""The body of one page in reading order: lines of running text, tables and figures."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from ingest.cues import DIVISION, RULE_LABEL
from ingest.page import Line, Page, Picture
from ingest.pdf.columns import Columns, column_by_column, side_by_side
from ingest.pdf.geometry import holds, middle_y, near
from ingest.pdf.grid import find_grids
from ingest.pdf.pictures import PROSE, lies_behind_text
from ingest.pdf.rows import group_rows, join_rows, words_of
from ingest.pdf.tables import PrintedTable, lined_grids, ruled_tables
from rulebook.provision import Box


@dataclass(frozen=True, slots=True)
class TextLine:
    line: Line
    left: float  # the margins of its page or column
    right: float
    column: int = 0  # from 1, where the page has several

    @property
    def box(self) -> Box:
        return self.line.box


@dataclass(frozen=True)
class Figure:
    picture: Picture
    words: str

    @property
    def box(self) -> Box:
        return self.picture.box


Piece = TextLine | PrintedTable | Figure


def arrange(page: Page) -> list[Piece]:
    lines = list(page.lines)
    placed: list[tuple[float, list[Piece]]] = []
    grids = find_grids(page.rulings)
    for picture in page.pictures:
        labels = []
        if not lies_behind_text(picture.box, lines):
            grids = [grid for grid in grids if not _covers(picture.box, grid.box)]
            labels = [line for line in lines if holds(picture.box, line.box) and _is_label(line)]
            lines = [line for line in lines if not (holds(picture.box, line.box) and _is_label(line))]
        words = "\n".join(" ".join(map(words_of, row)) for row in group_rows(labels))
        placed.append((picture.box.y0, [Figure(picture, words)]))
    tables, lines = ruled_tables(grids, lines)
    unruled: list[PrintedTable | Columns] = []
    if not page.own_edition:
        ruled = [grid.box for grid in grids if len(grid.xs) > 2]
        loose = [ruling for ruling in page.rulings if not any(near(box, ruling, 2, 2) for box in ruled)]
        lined, lines = ruled_tables(list(lined_grids(loose, lines)), lines)
        tables += lined
        lines = column_by_column(lines) if page.ocr else lines
        unruled, lines = side_by_side(lines, [picture.box for picture in page.pictures])
    placed += [(table.box.y0, [table]) for table in tables]
    for found in unruled:
        if isinstance(found, Columns):
            flow = [line for number, column in enumerate(found.columns, 1) for line in _between_margins(column, number)]
            placed.append((found.box.y0, [*flow]))
        else:
            placed.append((found.box.y0, [found]))
    placed += [(middle_y(line.box) - 4, [line]) for line in _between_margins(join_rows(lines))]
    placed.sort(key=lambda entry: entry[0])
    return [piece for _, pieces in placed for piece in pieces]


def _covers(outer: Box, inner: Box) -> bool:
    return outer.x0 - 4 <= inner.x0 and inner.x1 <= outer.x1 + 4 and outer.y0 - 4 <= inner.y0 < inner.y1 <= outer.y1 + 4


def _is_label(line: Line) -> bool:
    """A picture's blank edges may lie over the text around it, which must stay text."""
    return len(line.text) < PROSE and not (RULE_LABEL.match(line.text) or DIVISION.match(line.text))


def _between_margins(lines: list[Line], column: int = 0) -> list[TextLine]:
    if not lines:
        return []
    left = min(line.box.x0 for line in lines)
    # Justified lines end together; otherwise the longest shows the margin.
    end, count = Counter(round(line.box.x1 / 3) * 3 for line in lines).most_common(1)[0]
    longest = max(line.box.x1 for line in lines)
    right = end if count > 2 and end > longest - 40 else longest
    return [TextLine(line, left, right, column) for line in lines]
