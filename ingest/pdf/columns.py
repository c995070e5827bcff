"""Text set side by side without rulings: the meanings under signal pictures, bare tables, pages in two columns.

Justified text in a narrow column has gaps as wide as those between columns, so gaps alone tell little. The order in
which the file draws its text tells more: it finishes one column, and goes back up to start the next.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ingest.cues import MARKER, RULE_LABEL
from ingest.page import Line
from ingest.pdf.geometry import around, gutters, middle_x, middle_y, near
from ingest.pdf.rows import group_rows, join_rows, joined, level, words_of
from ingest.pdf.tables import PrintedTable, cell_text
from rulebook.provision import Box, Cell

_GUTTER = 4.0  # points
_WIDEST_STRETCH = 85.0
_ROW_GAP = 45.0  # the most between two rows of one table, or a picture and the row under it
_PAGE_COLUMN_LINES = 8
_PAGE_COLUMN_WIDTH = 170.0


@dataclass(frozen=True)
class Columns:
    """Running text in columns, to be read one after another."""

    columns: list[list[Line]]
    box: Box


@dataclass(frozen=True)
class _Stack:
    """Lines drawn one after another, each just under the last: a paragraph or a cell."""

    lines: list[Line]
    box: Box
    order: int


@dataclass(frozen=True)
class _Band:
    """Stacks that stand side by side: perhaps a row of a table."""

    stacks: list[_Stack]

    @cached_property
    def box(self) -> Box:
        return around(stack.box for stack in self.stacks)

    @cached_property
    def columns(self) -> list[list[Line]]:
        return _columns(self.stacks, _gutters(self.stacks))

    @property
    def goes_back_up(self) -> bool:
        drawn = sorted(self.stacks, key=lambda stack: stack.order)
        return any(
            middle_y(later.lines[0].box) < earlier.lines[-1].box.y0 and later.box.x0 > earlier.box.x1
            for earlier, later in pairwise(drawn)
        )


def side_by_side(lines: list[Line], pictures: list[Box]) -> tuple[list[PrintedTable | Columns], list[Line]]:
    """The unruled tables and columns among lines in the file's own order, and the lines that are in none."""
    upright = [line for line in lines if not line.sideways]
    if not any(b.box.x0 > a.box.x1 + _GUTTER for a, b in pairwise(upright)) and not pictures:
        return [], lines
    found: list[PrintedTable | Columns] = []
    rest = [line for line in lines if line.sideways]
    for run in _runs(_bands(_stacks(upright)), pictures):
        first = run[0]
        illustrated = any(first.box.y1 > p.y0 and near(first.box, p, 2 * _ROW_GAP, _ROW_GAP) for p in pictures)
        in_columns = any(band.goes_back_up for band in run) and not _has_only_markers(first)
        if _is_row(first) and (illustrated or (in_columns and len(run) > 1) or _is_tabulated(run)):
            found.append(_table(run, any(p.y0 < middle_y(first.box) < p.y1 for p in pictures)))
        elif in_columns and len(first.columns) > 1:
            found += [Columns([join_rows(column) for column in band.columns], band.box) for band in run]
        else:
            rest += [line for band in run for stack in band.stacks for line in stack.lines]
    return found, rest


def column_by_column(lines: list[Line]) -> list[Line]:
    """Lines from OCR, which come row by row, in the order in which a program would have drawn them."""
    stacks: list[list[Line]] = []
    for row in group_rows(lines):
        under: dict[int, list[Line]] = defaultdict(list)
        for line in row:
            above = (index for index in reversed(range(len(stacks))) if _is_just_under(stacks[index][-1], line))
            under[next(above, len(stacks) + len(row) + len(under))].append(line)
        for index, pieces in under.items():
            if index < len(stacks) and (len(pieces) == 1 or _width(pieces) < _width(stacks[index]) + _GUTTER):
                stacks[index].append(joined(pieces))
            else:
                stacks += [[piece] for piece in pieces]
    return [line for stack in stacks for line in stack]


def _stacks(lines: list[Line]) -> list[_Stack]:
    stacks: list[list[Line]] = []
    for line in _unjustified(lines):
        if stacks and _is_just_under(stacks[-1][-1], line):
            stacks[-1].append(line)
        else:
            stacks.append([line])
    return [_Stack(stack, around(line.box for line in stack), order) for order, stack in enumerate(stacks)]


def _is_just_under(above: Line, line: Line) -> bool:
    a, b = above.box, line.box
    return middle_y(b) > a.y1 and b.y0 - a.y1 < 0.4 * (b.y1 - b.y0) and b.x0 < a.x1 and a.x0 < b.x1


def _unjustified(lines: list[Line]) -> list[Line]:
    """Joins the words of a stretched line: they are drawn in turn, and the next line returns to the first of them."""
    whole: list[Line] = []
    row: list[Line] = []
    for line in lines:
        if row and not (level(row[-1], line) and line.box.x0 > row[-1].box.x0):
            starts = (i for i, piece in enumerate(row) if abs(piece.box.x0 - line.box.x0) < 2)
            start = next((i for i in starts if _is_just_under(row[i], line) and _is_stretched(row[i:])), len(row) - 1)
            whole += [*row[:start], joined(row[start:])]
            row = []
        row.append(line)
    return whole + row


def _is_stretched(pieces: list[Line]) -> bool:
    """Justifying makes all the gaps of a line alike, and one gap alone is never wider than a long word."""
    gaps = [b.box.x0 - a.box.x1 for a, b in pairwise(pieces)]
    return not gaps or (max(gaps) - min(gaps) < 5 and max(gaps) < _WIDEST_STRETCH)


def _is_tabulated(run: list[_Band]) -> bool:
    """Three or more rows of single lines, with wide gaps in the same places."""
    return (
        len(run) > 2
        and len({len(band.stacks) for band in run}) == 1
        and all(
            b.box.x0 - a.box.x1 > 3 * _GUTTER or a.lines[0].text.strip(" .").isdigit()
            for band in run
            for a, b in pairwise(sorted(band.stacks, key=lambda stack: stack.box.x0))
        )
    )


def _bands(stacks: list[_Stack]) -> list[_Band]:
    groups: list[list[_Stack]] = []
    foot = 0.0
    for stack in sorted(stacks, key=lambda stack: stack.box.y0):
        if groups and (stack.box.y0 < foot - 3 or _is_row_heading(groups[-1], stack)):
            groups[-1].append(stack)
            foot = max(foot, stack.box.y1)
        else:
            groups.append([stack])
            foot = stack.box.y1
    return [_Band(group) for group in groups]


def _is_row_heading(group: list[_Stack], stack: _Stack) -> bool:
    """A word such as "Indication:", set a little higher than the row that it names."""
    first = group[0]
    named = len(group) == len(first.lines) == 1 and first.lines[0].text.strip().endswith(":")
    return named and first.box.x1 < stack.box.x0 and stack.box.y0 - first.box.y1 < 10


def _runs(bands: list[_Band], pictures: list[Box]) -> list[list[_Band]]:
    """Rows that share their columns, together; every other band by itself."""
    runs: list[list[_Band]] = []
    for band in bands:
        if runs and _is_row(band) and _is_row(runs[-1][-1]) and _fits(runs[-1], band, pictures):
            runs[-1].append(band)
        else:
            runs.append([band])
    return runs


def _is_row(band: _Band) -> bool:
    """Not a marker beside its text, nor columns of running text: a table must swallow no provision."""
    if len(band.stacks) < 2 or len(band.columns) < 2:
        return False
    openings = [words_of(join_rows(column)[0]) for column in band.columns]
    start = " ".join(openings)
    if RULE_LABEL.match(start) or any(map(RULE_LABEL.match, openings)) or start.casefold().startswith("note"):
        return False
    if (MARKER.match(start) and not start[0].isdigit()) or _has_only_markers(band):
        return False
    return not all(
        len(column) >= _PAGE_COLUMN_LINES and _width(column) >= _PAGE_COLUMN_WIDTH for column in band.columns
    )


def _has_only_markers(band: _Band) -> bool:
    """Whether all but one of its columns hold nothing but markers."""
    worded = (not all(MARKER.fullmatch(text) or text.isdigit() for text in map(words_of, c)) for c in band.columns)
    return sum(worded) < 2


def _width(lines: list[Line]) -> float:
    return max(line.box.x1 for line in lines) - min(line.box.x0 for line in lines)


def _fits(run: list[_Band], band: _Band, pictures: list[Box]) -> bool:
    above, box = run[-1].box, band.box
    beside_picture = any(p.y0 < above.y1 and p.y1 > box.y0 for p in pictures)
    parted = any(above.y1 < p.y0 + 10 and p.y0 < box.y0 for p in pictures)
    if parted or (box.y0 - above.y1 > _ROW_GAP and not beside_picture):
        return False
    stacks = [stack for row in run for stack in row.stacks]
    return len(_gutters(stacks + band.stacks)) >= min(len(_gutters(stacks)), len(band.columns) - 1)


def _gutters(stacks: list[_Stack]) -> list[float]:
    return gutters([stack.box for stack in stacks], _GUTTER)


def _columns(stacks: list[_Stack], walls: list[float]) -> list[list[Line]]:
    columns: list[list[Line]] = [[] for _ in range(len(walls) + 1)]
    for stack in stacks:
        columns[bisect_right(walls, middle_x(stack.box))] += stack.lines
    return columns


def _table(run: list[_Band], beside_picture: bool) -> PrintedTable:
    walls = _gutters([stack for band in run for stack in band.stacks])
    box = around(band.box for band in run)
    cells = (
        Cell(cell_text(pieces), row, column)
        for row, band in enumerate(run)
        for column, pieces in enumerate(_columns(band.stacks, walls))
    )
    return PrintedTable(tuple(cells), (box.x0, *walls, box.x1), box, ruled=False, beside_picture=beside_picture)
