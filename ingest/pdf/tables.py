"""Tables on a page: the words in each cell, and the joining of a table that runs over pages."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from ingest.cues import MARKER, RULE_LABEL, is_closed, run_on
from ingest.page import Line
from ingest.pdf.geometry import gutters, middle_x, middle_y
from ingest.pdf.grid import Grid, GridCell, Stroke, grid_of, strokes
from ingest.pdf.rows import join_rows, size_of, words_of
from ingest.tabular import header_rows, lays_out_rules
from rulebook.provision import Box, Cell, Table

_SAME_EDGE = 9  # points
_LONGEST_SPANNING_ROW = 3  # lines; more across the whole width are text in a frame
_WORD = re.compile(r"\w")


@dataclass(frozen=True)
class PrintedTable:
    cells: tuple[Cell, ...]
    xs: tuple[float, ...]  # the edges of its columns
    box: Box
    ruled: bool = True
    beside_picture: bool = False  # its rows describe the parts of a picture, and none is a heading

    @property
    def table(self) -> Table:
        return Table(self.cells, 0 if self.beside_picture else header_rows(self.cells))

    @property
    def height(self) -> int:
        return max(cell.row + cell.row_span for cell in self.cells)


def ruled_tables(grids: list[Grid], lines: list[Line]) -> tuple[list[PrintedTable], list[Line]]:
    """The tables, and the lines that are in none. A frame around a paragraph or a form is no table."""
    tables: list[PrintedTable] = []
    for grid in sorted(grids, key=lambda grid: (grid.box.x1 - grid.box.x0) * (grid.box.y1 - grid.box.y0)):
        if len(grid.xs) < 3:
            continue
        inside: dict[Box, list[Line]] = defaultdict(list)
        for line in lines:
            if cell := grid.cell_at(line.box):
                inside[cell.box].append(line)
        taken: set[int] = set()
        for part in _tabular_parts(grid, inside):
            tables.append(PrintedTable(tuple(_cells(part, inside)), part.xs, part.box))
            taken.update(id(line) for cell in part.cells for line in inside[cell.box])
        lines = [line for line in lines if id(line) not in taken]
    return tables, lines


def _cells(grid: Grid, inside: dict[Box, list[Line]]) -> Iterator[Cell]:
    """Rows with no ruling between them are still rows: each cell then has as many lines, apart and level."""
    plain = all(cell.row_span == 1 for cell in grid.cells)
    added = 0
    for number, group in groupby(grid.cells, key=lambda cell: cell.row):
        row = [(cell, cell_text(inside[cell.box])) for cell in group]
        count = row[0][1].count("\n") + 1
        alike = (
            plain and number and count > 1 and len(row) > 1 and all(text.count("\n") + 1 == count for _, text in row)
        )
        stacked = alike and _are_level([join_rows(inside[cell.box]) for cell, _ in row], count)
        for step in range(count if stacked else 1):
            added += step > 0
            for cell, text in row:
                own = text.split("\n")[step] if stacked else text
                yield Cell(own, number + added, cell.column, cell.row_span, cell.column_span)


def _are_level(cells: list[list[Line]], count: int) -> bool:
    return all(len(lines) == count for lines in cells) and all(
        abs(line.box.y1 - first.box.y1) < 2 for lines in cells for line, first in zip(lines, cells[0], strict=True)
    )


def lined_grids(rulings: Iterable[Box], lines: list[Line]) -> Iterator[Grid]:
    """Tables ruled between their rows only: three or more equal lines, with gaps that run down through all the text."""
    equal: dict[tuple[int, int], list[Stroke]] = defaultdict(list)
    for stroke in strokes(rulings)[0]:
        equal[round(stroke.start / 4), round(stroke.end / 4)].append(stroke)
    for level in equal.values():
        (top, left, right), foot = level[0], level[-1].at
        inside = [line for line in lines if top < middle_y(line.box) < foot] if len(level) > 2 else []
        within = [line.box for line in inside]
        if len(within) < 4 or any(box.x0 < left - 3 or box.x1 > right + 3 for box in within):
            continue
        walls = gutters(within, _SAME_EDGE)
        # Markers beside their clauses make columns too.
        worded = {bisect_right(walls, line.box.x0) for line in inside if not MARKER.fullmatch(words_of(line))}
        if len(worded) > 1:
            rows, columns = [stroke.at for stroke in level], [left, *walls, right]
            yield grid_of(
                [Box(within[0].page, a, y0, b, y1) for y0, y1 in pairwise(rows) for a, b in pairwise(columns)]
            )


def _tabular_parts(grid: Grid, inside: dict[Box, list[Line]]) -> list[Grid]:
    """The grid without those of its full-width cells that hold running text or a rule."""
    runs: list[list[GridCell]] = [[]]
    for cell in grid.cells:
        lines = join_rows(inside[cell.box]) if cell.column_span == len(grid.xs) - 1 else []
        if len(lines) > _LONGEST_SPANNING_ROW or any(RULE_LABEL.match(line.text) for line in lines):
            runs.append([])
        else:
            runs[-1].append(cell)
    parts = [grid_of([cell.box for cell in run]) for run in runs if any(inside[cell.box] for cell in run)]
    return [part for part in parts if len(part.xs) > 2 and not lays_out_rules(_first_row(part, inside))]


def _first_row(grid: Grid, inside: dict[Box, list[Line]]) -> list[str]:
    return [cell_text(inside[cell.box]) for cell in grid.cells if cell.row == 0]


def cell_text(pieces: list[Line]) -> str:
    """A line for each paragraph."""
    if pieces and all(piece.sideways for piece in pieces):
        return " ".join(map(words_of, pieces))
    lines = join_rows(pieces)
    text = last = ""
    for index, line in enumerate(lines):
        words = words_of(line)
        if index:
            apart = line.box.y0 - lines[index - 1].box.y1 > 0.45 * size_of(line)
            listed = MARKER.match(words) and not MARKER.fullmatch(words) and (is_closed(last) or MARKER.match(text))
            text += "\n" if apart or listed else run_on(last, words)
        text, last = text + words, words
    return text


def continued(first: PrintedTable, second: PrintedTable) -> tuple[PrintedTable, list[str]] | None:
    """Both as one table, with the heading rows that the second repeats; None where the second is another table."""
    aligned = _aligned(first, second) if first.ruled == second.ruled else None
    if aligned is None:
        return None
    xs, upper, lower = aligned
    upper_rows, lower_rows = Table(upper).rows(), Table(lower).rows()
    repeated = 0
    for above, below in zip(upper_rows[:4], lower_rows[:-1], strict=False):
        if _letters(above) != _letters(below) or not _letters(below):
            break
        repeated += 1
    while any(cell.row < repeated < cell.row + cell.row_span for cell in lower):
        repeated -= 1
    heading = [" ".join(cell.text for cell in row).replace("\n", " ") for row in lower_rows[:repeated]]
    cells, skipped = list(upper), repeated
    if _is_rest_of_row(upper, lower_rows[repeated], first.height):
        rest = {cell.column: cell.text for cell in lower_rows[repeated] if cell.text}
        for index, cell in enumerate(cells):
            if cell.row + cell.row_span == first.height and (more := rest.get(cell.column)):
                between = "\n" if MARKER.match(more) else run_on(cell.text, more)
                cells[index] = replace(cell, text=(cell.text + between + more).strip())
        skipped += 1
    cells += [replace(cell, row=cell.row - skipped + first.height) for cell in lower if cell.row >= skipped]
    return replace(first, cells=tuple(cells), xs=xs), heading


def _letters(row: list[Cell]) -> str:
    return "".join(_WORD.findall("".join(cell.text for cell in row))).casefold()


def _aligned(
    first: PrintedTable, second: PrintedTable
) -> tuple[tuple[float, ...], tuple[Cell, ...], tuple[Cell, ...]] | None:
    """The columns of both, and the cells of each counted in them. Facing pages have different margins."""
    shift = middle_x(first.box) - middle_x(second.box)
    theirs = tuple(x + shift for x in second.xs)
    if len(first.xs) == len(theirs):
        alike = all(abs(a - b) <= 3 * _SAME_EDGE for a, b in zip(first.xs, theirs, strict=True))
        same_heading = _letters(first.table.rows()[0]) == _letters(second.table.rows()[0])
        return (first.xs, first.cells, second.cells) if alike or same_heading else None
    few, many = sorted((first.xs, theirs), key=len)
    places = [min(range(len(many)), key=lambda index: abs(many[index] - x)) for x in few]
    matched = all(abs(many[place] - x) <= _SAME_EDGE for place, x in zip(places, few, strict=True))
    if not matched or len(set(places)) < len(places):
        return None

    def widened(cells: tuple[Cell, ...]) -> tuple[Cell, ...]:
        return tuple(
            replace(c, column=places[c.column], column_span=places[c.column + c.column_span] - places[c.column])
            for c in cells
        )

    return (many, widened(first.cells), second.cells) if few is first.xs else (many, first.cells, widened(second.cells))


def _is_rest_of_row(upper: tuple[Cell, ...], row: list[Cell], height: int) -> bool:
    """A row that the page break cut has no serial number, and goes on in mid-sentence."""
    ends = {cell.column: cell.text for cell in upper if cell.row + cell.row_span == height}
    filled = [cell for cell in row if cell.text]
    if not filled or any(cell.row_span > 1 for cell in row) or any(cell.column not in ends for cell in filled):
        return False
    mid_sentence = [c.text[0].islower() and not MARKER.match(c.text) and not is_closed(ends[c.column]) for c in filled]
    return all(mid_sentence) or (not row[0].text and any(mid_sentence))
