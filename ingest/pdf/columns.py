"""Text set side by side without rulings: the meanings under signal pictures, bare tables, pages in two columns.

Justified text in a narrow column has gaps as wide as those between columns, so gaps alone tell nothing. The order in
which the file draws its text does: it finishes one column and goes back up to start the next.
"""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass
from itertools import pairwise

from ingest.cues import MARKER, RULE_LABEL
from ingest.page import Line
from ingest.pdf.geometry import around, middle_x, middle_y
from ingest.pdf.rows import group_rows, join_rows, level, words_of
from ingest.pdf.tables import PrintedTable, cell_text
from rulebook.provision import Box, Cell

_GUTTER = 4.0  # points
_WIDE_GUTTER = 12.0  # between the cells of a row of single lines
_ROW_GAP = 45.0  # the most between two rows of one table
_PAGE_COLUMN_LINES = 8
_PAGE_COLUMN_WIDTH = 170.0


@dataclass(frozen=True)
class Columns:
    """Running text in columns, to be read one after another."""

    columns: list[list[Line]]
    box: Box


@dataclass
class _Band:
    """Lines side by side: one row of a table."""

    lines: list[Line]
    wraps: bool  # False for a single printed line, which is a row only beside one that does

    @property
    def box(self) -> Box:
        return around(line.box for line in self.lines)


def side_by_side(lines: list[Line], pictures: list[Box]) -> tuple[list[PrintedTable | Columns], list[Line]]:
    """The unruled tables and columns among lines in the file's own order, and the lines that are in none."""
    upright = [line for line in lines if not line.sideways]
    stretches = _stretches(upright)
    if not stretches and not pictures:
        return [], lines
    found: list[PrintedTable | Columns] = []
    taken: set[int] = set()
    runs: list[list[_Band]] = [[]]
    for band in _bands(upright, stretches):
        columns = _columns(band.lines, _gutters(band.lines, _GUTTER if band.wraps else _WIDE_GUTTER))
        if len(columns) < 2 or (len(columns) == 2 and _are_markers(columns[0])):
            runs.append([])
        elif band.wraps and _is_running_text(columns):
            found.append(Columns([join_rows(column) for column in columns], band.box))
            taken.update(map(id, band.lines))
            runs.append([])
        elif not band.wraps and RULE_LABEL.match(" ".join(map(words_of, band.lines))):
            runs.append([])
        elif runs[-1] and _fits(runs[-1], band, pictures):
            runs[-1].append(band)
        else:
            runs.append([band])
    for run in filter(None, runs):
        if any(band.wraps for band in run) or _is_under(run[0].box, pictures):
            found.append(_table(run))
            taken.update(id(line) for band in run for line in band.lines)
    return found, [line for line in lines if id(line) not in taken]


def _stretches(lines: list[Line]) -> list[tuple[float, float]]:
    """The top and foot of each part of the page where the text goes back up, to the right of what came before."""
    found: list[tuple[float, float]] = []
    for index, (before, line) in enumerate(pairwise(lines), 1):
        if middle_y(line.box) > before.box.y0 or line.box.x0 < before.box.x1:
            continue
        start = index - 1
        while start and lines[start - 1].box.x1 <= line.box.x0 + 40 and middle_y(lines[start - 1].box) > line.box.y0:
            start -= 1
        beside = lines[start:index]
        if min(other.box.y0 for other in beside) > line.box.y1 + _ROW_GAP:
            continue
        # The new column goes on for as long as it keeps clear of the old one.
        end, right = index + 1, max(other.box.x1 for other in beside)
        while end < len(lines) and lines[end].box.x0 > right and _follows(lines[end - 1], lines[end]):
            end += 1
        box = around(other.box for other in lines[start:end])
        found.append((box.y0, box.y1))
    merged: list[tuple[float, float]] = []
    for top, foot in sorted(found):
        if merged and top < merged[-1][1] - 3:
            merged[-1] = (merged[-1][0], max(foot, merged[-1][1]))
        else:
            merged.append((top, foot))
    return merged


def _follows(before: Line, line: Line) -> bool:
    return level(before, line) or -3 < line.box.y0 - before.box.y1 < _ROW_GAP


def _bands(lines: list[Line], stretches: list[tuple[float, float]]) -> list[_Band]:
    """Every line, from the top. Lines that only go on with the last column of a row join that row."""
    bands: list[_Band] = []
    current = None
    for row in group_rows(lines):
        y = middle_y(row[0].box)
        stretch = next((stretch for stretch in stretches if stretch[0] <= y <= stretch[1]), None)
        if stretch and stretch == current:
            bands[-1].lines += row
        elif not stretch and bands and _goes_on_at_right(bands[-1], row):
            bands[-1].lines += row
        else:
            bands.append(_Band(row, wraps=stretch is not None))
        current = stretch
    return bands


def _goes_on_at_right(band: _Band, row: list[Line]) -> bool:
    gutters = _gutters(band.lines, _WIDE_GUTTER)
    if not gutters or row[0].box.y0 - band.box.y1 > 4 or _are_markers(_columns(band.lines, gutters)[0]):
        return False
    return row[0].box.x0 > gutters[-1] and not MARKER.match(row[0].text)


def _gutters(lines: list[Line], least: float) -> list[float]:
    """The middle of each upright strip that no line crosses."""
    gutters = []
    boxes = sorted((line.box.x0, line.box.x1) for line in lines)
    right = boxes[0][1]
    for x0, x1 in boxes[1:]:
        if x0 - right >= least:
            gutters.append((x0 + right) / 2)
        right = max(right, x1)
    return gutters


def _columns(lines: list[Line], gutters: list[float]) -> list[list[Line]]:
    columns: list[list[Line]] = [[] for _ in range(len(gutters) + 1)]
    for line in lines:
        columns[bisect_right(gutters, middle_x(line.box))].append(line)
    return columns


def _are_markers(column: list[Line]) -> bool:
    return all(MARKER.fullmatch(words) or words.isdigit() for words in map(words_of, column))


def _is_running_text(columns: list[list[Line]]) -> bool:
    def is_page_column(column: list[Line]) -> bool:
        box = around(line.box for line in column)
        return len(column) >= _PAGE_COLUMN_LINES and box.x1 - box.x0 >= _PAGE_COLUMN_WIDTH

    labelled = any(RULE_LABEL.match(line.text) for column in columns for line in join_rows(column)[:1])
    return labelled or all(map(is_page_column, columns))


def _fits(run: list[_Band], band: _Band, pictures: list[Box]) -> bool:
    """Whether a row shares its columns with the rows above it."""
    above, box = run[-1].box, band.box
    if box.y0 - above.y1 > _ROW_GAP or any(above.y1 < middle_y(picture) < box.y0 for picture in pictures):
        return False
    lines = [line for row in run for line in row.lines]
    together = len(_gutters(lines + band.lines, _GUTTER))
    return together >= max(1, min(len(_gutters(lines, _WIDE_GUTTER)), len(_gutters(band.lines, _WIDE_GUTTER))))


def _is_under(box: Box, pictures: list[Box]) -> bool:
    return any(-10 < box.y0 - picture.y1 < _ROW_GAP for picture in pictures)


def _table(run: list[_Band]) -> PrintedTable:
    lines = [line for band in run for line in band.lines]
    gutters, box = _gutters(lines, _GUTTER), around(line.box for line in lines)
    cells = (
        Cell(cell_text(pieces), row, column)
        for row, band in enumerate(run)
        for column, pieces in enumerate(_columns(band.lines, gutters))
    )
    return PrintedTable(tuple(cells), (box.x0, *gutters, box.x1), box, ruled=False)
