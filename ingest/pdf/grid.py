"""The cells that ruling lines make."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ingest import limits
from ingest.pdf.geometry import middle_x, middle_y
from rulebook.provision import Box

TOLERANCE = 3.0  # points by which two rulings may miss each other, or a double ruling be parted
_COVERED = 0.7  # of a cell's side, for a ruling to count as that side


@dataclass(frozen=True, slots=True)
class GridCell:
    row: int
    column: int
    row_span: int
    column_span: int
    box: Box


@dataclass(frozen=True)
class Grid:
    """Connected rulings. A plain frame is a grid of one cell."""

    xs: tuple[float, ...]  # the edges of the columns
    ys: tuple[float, ...]
    cells: tuple[GridCell, ...]  # in reading order
    box: Box
    places: dict[tuple[int, int], GridCell]  # the cell that covers each row and column

    def cell_at(self, box: Box) -> GridCell | None:
        """The cell that holds the middle of a box."""
        row, column = bisect_right(self.ys, middle_y(box)) - 1, bisect_right(self.xs, middle_x(box)) - 1
        return self.places.get((row, column))


class Stroke(NamedTuple):
    """A whole line, made of the pieces in which it was drawn."""

    at: float
    start: float
    end: float


def strokes(rulings: Iterable[Box], tolerance: float = TOLERANCE) -> tuple[list[Stroke], list[Stroke]]:
    """The horizontal lines from the top, and the vertical lines from the left."""
    across, down = [], []
    for box in rulings:
        if box.x1 - box.x0 >= box.y1 - box.y0:
            across.append(Stroke(middle_y(box), box.x0, box.x1))
        else:
            down.append(Stroke(middle_x(box), box.y0, box.y1))
    return _joined(across, tolerance), _joined(down, tolerance)


def find_grids(rulings: Iterable[Box], tolerance: float = TOLERANCE) -> list[Grid]:
    """From the top of the page. A side left open, as where a row runs over the page, is closed."""
    rulings = list(rulings)
    across, down = strokes(rulings, tolerance)
    grids = (_grid(rulings[0].page, *group, tolerance) for group in _connected(across, down, tolerance))
    return sorted(filter(None, grids), key=lambda grid: (grid.box.y0, grid.box.x0))


def _joined(pieces: list[Stroke], tolerance: float) -> list[Stroke]:
    levels: list[list[Stroke]] = []
    for piece in sorted(pieces):
        if levels and piece.at - levels[-1][0].at <= tolerance:
            levels[-1].append(piece)
        else:
            levels.append([piece])
    whole = []
    for level in levels:
        at = max(level, key=lambda piece: piece.end - piece.start).at
        (start, end), *rest = sorted((piece.start, piece.end) for piece in level)
        for next_start, next_end in rest:
            if next_start > end + tolerance:
                whole.append(Stroke(at, start, end))
                start = next_start
            end = max(end, next_end)
        whole.append(Stroke(at, start, end))
    return [stroke for stroke in whole if stroke.end - stroke.start > 2 * tolerance]


def _connected(across: list[Stroke], down: list[Stroke], tolerance: float) -> list[tuple[list[Stroke], list[Stroke]]]:
    leader = list(range(len(across) + len(down)))

    def find(index: int) -> int:
        while leader[index] != index:
            leader[index] = leader[leader[index]]
            index = leader[index]
        return index

    heights = [stroke.at for stroke in across]
    for index, upright in enumerate(down, len(across)):
        first, last = bisect_left(heights, upright.start - tolerance), bisect_right(heights, upright.end + tolerance)
        for other in range(first, last):
            if across[other].start - tolerance <= upright.at <= across[other].end + tolerance:
                leader[find(other)] = find(index)
    groups: dict[int, tuple[list[Stroke], list[Stroke]]] = defaultdict(lambda: ([], []))
    for index, stroke in enumerate(across + down):
        groups[find(index)][index >= len(across)].append(stroke)
    return [group for group in groups.values() if group[0] and group[1]]


def _edges(lines: list[Stroke], crossing: list[Stroke], tolerance: float) -> list[float]:
    edges = sorted({line.at for line in lines})
    start, end = min(line.start for line in crossing), max(line.end for line in crossing)
    overhang = 2.5 * tolerance
    return [start] * (start < edges[0] - overhang) + edges + [end] * (end > edges[-1] + overhang)


def _sides(lines: list[Stroke], edges: list[float], crossing: list[float]) -> set[tuple[int, int]]:
    """The ruled sides of the smallest cells, each as the index of its edge and its place along that edge."""
    index = {edge: number for number, edge in enumerate(edges)}
    return {
        (index[line.at], place)
        for line in lines
        for place, (start, end) in enumerate(pairwise(crossing))
        if min(end, line.end) - max(start, line.start) >= _COVERED * (end - start)
    }


def _grid(page: int, across: list[Stroke], down: list[Stroke], tolerance: float) -> Grid | None:
    xs, ys = _edges(down, across, tolerance), _edges(across, down, tolerance)
    if len(xs) < 2 or len(ys) < 2 or len(xs) * len(ys) > limits.MAX_TABLE_CELLS:
        return None
    floors, walls = _sides(across, ys, xs), _sides(down, xs, ys)
    taken: set[tuple[int, int]] = set()
    found = []
    for top in range(len(ys) - 1):
        for left in range(len(xs) - 1):
            if (top, left) in taken:
                continue
            right, bottom = left + 1, top + 1
            while right < len(xs) - 1 and (right, top) not in walls and (top, right) not in taken:
                right += 1
            while bottom < len(ys) - 1 and not (
                all((bottom, column) in floors for column in range(left, right))
                or any((column, bottom) in walls for column in range(left + 1, right))
            ):
                bottom += 1
            taken.update((row, column) for row in range(top, bottom) for column in range(left, right))
            found.append(Box(page, xs[left], ys[top], xs[right], ys[bottom]))
    return grid_of(found)


def grid_of(boxes: list[Box]) -> Grid:
    """The grid of these cells. An underline that touches a ruling bounds no cell, and so makes no row."""
    xs = sorted({x for box in boxes for x in (box.x0, box.x1)})
    ys = sorted({y for box in boxes for y in (box.y0, box.y1)})
    cells, places = [], {}
    for box in boxes:
        rows = range(bisect_left(ys, box.y0), bisect_left(ys, box.y1))
        columns = range(bisect_left(xs, box.x0), bisect_left(xs, box.x1))
        cells.append(GridCell(rows.start, columns.start, len(rows), len(columns), box))
        places.update({(row, column): cells[-1] for row in rows for column in columns})
    return Grid(tuple(xs), tuple(ys), tuple(cells), Box(boxes[0].page, xs[0], ys[0], xs[-1], ys[-1]), places)
