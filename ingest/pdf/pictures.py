"""Diagrams, drawn or embedded, each rendered as one picture together with its captions."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable

from ingest.page import Line
from ingest.pdf.geometry import around, holds, middle_y, near
from ingest.pdf.grid import Grid, Stroke, find_grids, strokes
from ingest.pdf.layer import Layer
from ingest.pdf.rows import group_rows
from rulebook.provision import Box

_SMALLEST_IMAGE = 12  # points; anything less is a bullet or a sign in the text
_SMALLEST_DRAWING = 30
_TOUCHING = 6
_MEETS = 3
_LONGEST_TICK = 24  # across a track, to mark the end of a distance; two rows of a table are deeper
_BETWEEN_TRACKS = 45
_CAPTION_GAP = 30
_MOST_UNDER_TEXT = 0.25  # of its area
_LONGEST_CAPTION = 28  # characters
PROSE = 45  # characters in a line that is running text, even where a picture lies behind it
_MOST_PARTS = 3000
# The start or the end of a provision is no caption: "(a) ...", "3.07.", "Note:", "... below:-", "... the post."
_STARTS_TEXT = re.compile(r"^\(?\w{1,4}[.)]|^\w+ ?:|[.:;,—–-]$")


def find_diagrams(layer: Layer) -> list[Box]:
    """From the top of the page."""
    images = [box for box in layer.images if min(box.x1 - box.x0, box.y1 - box.y0) > 0.2]
    images = [box for box in images if not _is_watermark(box, layer.lines)]
    embedded = [box for box in _gathered(images, 1) if _is_picture(box, layer.lines)]
    diagrams = _gathered([*embedded, *_drawings(layer)], _TOUCHING)
    diagrams = [_with_captions(box, layer) for box in _side_by_side(diagrams, layer)]
    page = Box(layer.number, 0, 0, layer.width, layer.height)
    return [_within(box, page) for box in _gathered(diagrams, -2) if holds(page, box)]


def lies_behind_text(box: Box, lines: Iterable[Line]) -> bool:
    """Whether sentences run over it, as over a frame or an emblem."""
    return sum(len(line.text) >= PROSE and holds(box, line.box) for line in lines) >= 2


def _is_watermark(image: Box, lines: list[Line]) -> bool:
    """Sentences run right across it. They may overlap the blank edges of a picture, but not its middle."""
    edge = (image.y1 - image.y0) / 5
    across = (line.box for line in lines if len(line.text) >= PROSE and line.box.x0 < image.x0 < image.x1 < line.box.x1)
    return sum(image.y0 + edge < middle_y(box) < image.y1 - edge for box in across) >= 2


def _is_picture(box: Box, lines: list[Line]) -> bool:
    """Neither a bullet, nor the shading or shadow of text."""
    width, height = box.x1 - box.x0, box.y1 - box.y0
    under_text = sum(
        max(min(box.x1, line.box.x1) - max(box.x0, line.box.x0), 0)
        * max(min(box.y1, line.box.y1) - max(box.y0, line.box.y0), 0)
        for line in lines
    )
    return min(width, height) >= _SMALLEST_IMAGE and under_text < _MOST_UNDER_TEXT * width * height


def _drawings(layer: Layer) -> list[Box]:
    """Curves and slanting lines, with the tracks, posts and boards that touch them and the labels beside them."""
    prose = [line for line in layer.lines if len(line.text) >= PROSE] if layer.shapes or layer.rulings else []
    shapes = [box for box in layer.shapes if not lies_behind_text(box, prose)]
    if not shapes and not layer.panels and not _has_posts(layer.rulings):
        return []
    tables = [grid.box for grid in find_grids(layer.rulings) if _is_table(grid, layer, bool(shapes))]
    straight = [
        box
        for box in (*layer.rulings, *layer.panels)
        if not _is_page_border(box, layer)
        and not any(near(table, box, 1, 1) for table in tables)
        and not lies_behind_text(box, prose)
    ]
    drawings = []
    for box in _gathered([*shapes, *straight], 2 * _TOUCHING):
        curved, plain = (sum(holds(box, part) for part in parts) for parts in (shapes, straight))
        # One or two shapes alone are a brace, an arrow or a frame around words.
        enough = curved > 2 or (curved > 0 and curved + plain > 3)
        if not curved and plain > 3:
            boards = [panel for panel in layer.panels if holds(box, panel)]
            enough = bool(boards) and all(_is_clear(board, layer.lines) for board in boards)
            enough = (enough or _is_plan(box, straight, layer.lines)) and _is_picture(box, layer.lines)
        sides = sorted((box.x1 - box.x0, box.y1 - box.y0))
        if enough and sides[0] >= _SMALLEST_IMAGE and sides[1] >= _SMALLEST_DRAWING:
            box = _with_tracks(box, straight, layer.lines)
            labels = [line.box for line in layer.lines if _is_caption(line) and near(box, line.box, 12, 12)]
            drawings.append(around([box, *labels]))
    return drawings


def _has_posts(rulings: list[Box]) -> bool:
    """Whether lines stand out from a track and end in the air, as no line of a table or a frame does."""
    across, down = strokes(rulings)
    if not down or len(rulings) > _MOST_PARTS:
        return False

    def is_met(end: float, at: float, crossing: list[Stroke]) -> bool:
        close = crossing[bisect_left(crossing, (end - _MEETS,)) : bisect_right(crossing, (end + _MEETS,))]
        return any(other.start - _MEETS <= at <= other.end + _MEETS for other in close)

    def ends_met(lines: list[Stroke], crossing: list[Stroke]) -> list[int]:
        return [is_met(start, at, crossing) + is_met(end, at, crossing) for at, start, end in lines]

    upright = ends_met(down, across)
    ticks = [
        stroke
        for stroke, ends in zip(down, upright, strict=True)
        if not ends
        and stroke.end - stroke.start < _LONGEST_TICK
        and is_met((stroke.start + stroke.end) / 2, stroke.at, across)
    ]
    if len(ticks) > 1:
        return True
    if not any(upright):
        return False
    level = ends_met(across, down)
    # Lines that merely part columns end in the air too, but then no level line does.
    return min(level) < 2 and sum(ends < 2 for ends in upright) + level.count(1) > 1


def _is_plan(box: Box, straight: list[Box], lines: list[Line]) -> bool:
    """Of tracks and signals in straight lines alone, with no words in it but their names."""
    within = [line for line in lines if holds(box, line.box)]
    return all(map(_is_caption, within)) and _has_posts([part for part in straight if holds(box, part)])


def ruled_plans(rulings: list[Box], lines: list[Line]) -> list[Box]:
    """The drawings among a scan's rulings. Faded tables have loose ends too, but most of their cells hold words."""
    return [
        grid.box
        for grid in find_grids(rulings)
        if 2 * len({grid.cell_at(line.box) for line in lines} - {None}) <= len(grid.cells) > 2
        and _is_plan(grid.box, [ruling for ruling in rulings if near(grid.box, ruling, 1, 1)], lines)
    ]


def _with_tracks(drawing: Box, straight: list[Box], lines: list[Line]) -> Box:
    """With the lines that run the length of it just above or below, such as the other track of a double line."""
    length = drawing.x1 - drawing.x0
    tracks = [
        box
        for box in straight
        if box.y1 - box.y0 < 4 and abs(box.x0 - drawing.x0) + abs(box.x1 - drawing.x1) < length / 4
    ]
    for track in sorted(tracks, key=lambda track: abs(middle_y(track) - middle_y(drawing))):
        both = around([drawing, track])
        passed = (line for line in lines if near(both, line.box) and not near(drawing, line.box))
        if near(drawing, track, 0, _BETWEEN_TRACKS) and all(map(_is_caption, passed)):
            drawing = both
    return drawing


def _is_table(grid: Grid, layer: Layer, among_shapes: bool) -> bool:
    """The tracks and posts of a drawing cross too, but few of the cells that they make hold words."""
    cells = [cell for line in layer.lines if (cell := grid.cell_at(line.box))]
    filled = len(set(cells))
    if among_shapes:
        return filled > max(2, len(grid.cells) / 3) and len(grid.ys) > 2
    if filled > 1 and len(cells) < 4:
        return not _has_posts([ruling for ruling in layer.rulings if near(grid.box, ruling, 1, 1)])
    return filled > 1


def _is_page_border(box: Box, layer: Layer) -> bool:
    in_margin = box.y0 < 0.12 * layer.height or box.y1 > 0.88 * layer.height
    return (in_margin and box.x1 - box.x0 > 0.85 * layer.width) or box.y1 - box.y0 > 0.85 * layer.height


def _is_clear(board: Box, lines: list[Line]) -> bool:
    return not any(holds(board, line.box) for line in lines)


def _gathered(boxes: Iterable[Box], gap: float) -> list[Box]:
    """The boxes around groups of boxes that touch."""
    boxes = list(boxes)
    if len(boxes) > _MOST_PARTS:
        return [around(boxes)]
    groups: list[Box] = []
    for box in boxes:
        while touched := [group for group in groups if near(group, box, gap, gap)]:
            groups = [group for group in groups if not near(group, box, gap, gap)]
            box = around([box, *touched])
        groups.append(box)
    return sorted(groups, key=lambda box: (box.y0, box.x0))


def _in_rows(boxes: list[Box]) -> list[Box]:
    """Row by row, and from the left in each."""
    rows: list[list[Box]] = []
    for box in sorted(boxes, key=lambda box: box.y0):
        if rows and middle_y(box) < rows[-1][0].y1 + (box.y1 - box.y0) / 4:
            rows[-1].append(box)
        else:
            rows.append([box])
    return [box for row in rows for box in sorted(row, key=lambda box: box.x0)]


def _side_by_side(diagrams: list[Box], layer: Layer) -> list[Box]:
    """The positions of one signal are one picture, unless a ruling or text stands between them."""
    _, walls = strokes(layer.rulings)
    rows: list[Box] = []
    for box in _in_rows(diagrams):
        if rows:
            last, both = rows[-1], around([rows[-1], box])
            shared = min(last.y1, box.y1) - max(last.y0, box.y0)
            left, right = min(last.x1, box.x1) - 2, max(last.x0, box.x0) + 2
            parted = any(left <= at <= right and start < box.y1 and end > box.y0 for at, start, end in walls)
            crossed = any(holds(both, line.box) and len(line.text) >= PROSE for line in layer.lines)
            if shared > 0.5 * min(last.y1 - last.y0, box.y1 - box.y0) and not parted and not crossed:
                rows[-1] = both
                continue
        rows.append(box)
    return rows


def _is_caption(line: Line) -> bool:
    return len(line.text) <= _LONGEST_CAPTION and not _STARTS_TEXT.search(line.text.strip())


def _with_captions(diagram: Box, layer: Layer) -> Box:
    """With the short labels in it, and the rows of them just above it, such as the name of each position."""
    labels = [line.box for line in layer.lines if holds(diagram, line.box) and len(line.text) < PROSE]
    diagram = around([diagram, *labels])
    reach = _CAPTION_GAP
    for row in reversed(group_rows(line for line in layer.lines if line.box.y0 < diagram.y0)):
        spread = len(row) > 1 or row[0].text.startswith("‘")
        if not (spread and all(_is_caption(line) and near(diagram, line.box, 20, reach) for line in row)):
            break
        diagram, reach = around([diagram, *(line.box for line in row)]), 4
    return diagram


def _within(box: Box, page: Box) -> Box:
    return Box(box.page, max(box.x0, 0), max(box.y0, 0), min(box.x1, page.x1), min(box.y1, page.y1))
