"""Diagrams, drawn or embedded, each rendered as one picture together with its captions."""

from __future__ import annotations

import re
from collections.abc import Iterable

from ingest.page import Line
from ingest.pdf.geometry import around, holds, near
from ingest.pdf.grid import strokes
from ingest.pdf.layer import Layer
from ingest.pdf.rows import group_rows
from rulebook.provision import Box

_SMALLEST_IMAGE = 12  # points; anything less is a bullet or a sign in the text
_SMALLEST_DRAWING = 30
_TOUCHING = 6
_CAPTION_GAP = 22
_LONGEST_CAPTION = 28  # characters
_PROSE = 45  # characters in a line
_MOST_PARTS = 3000
# What starts a provision or a row of text is no caption: "(a) ...", "3.07.", "Note:", "ASPECT:".
_STARTS_TEXT = re.compile(r"\(?\w{1,4}[.)]|\d|\w+ ?:")


def find_diagrams(layer: Layer) -> list[Box]:
    """From the top of the page."""
    images = [box for box in layer.images if min(box.x1 - box.x0, box.y1 - box.y0) > 1]
    if not images and not layer.shapes:
        return []
    prose = [line for line in layer.lines if len(line.text) >= _PROSE]
    shapes = [box for box in layer.shapes if not _lies_behind(box, prose)]
    parts = _gathered([*images, *shapes], _TOUCHING)
    parts = [_with_lines(part, layer, prose) if not any(holds(part, box) for box in images) else part for part in parts]
    diagrams = [box for box in _gathered(parts, _TOUCHING) if _is_diagram(box, images, shapes, layer.lines)]
    diagrams = [_with_captions(box, layer) for box in _side_by_side(diagrams, layer)]
    page = Box(layer.number, 0, 0, layer.width, layer.height)
    return [_within(box, page) for box in _gathered(diagrams, -2) if holds(page, box)]


def _lies_behind(box: Box, prose: list[Line]) -> bool:
    """A frame or an emblem with sentences over it is no diagram."""
    return sum(holds(box, line.box) for line in prose) >= 2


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


def _with_lines(drawing: Box, layer: Layer, prose: list[Line]) -> Box:
    """A drawing with the tracks, posts and boards that touch it, unless they are the rulings of text."""
    straight = _gathered([*layer.rulings, *layer.panels], 1) if len(layer.shapes) < _MOST_PARTS else []
    whole = around([drawing, *(box for box in straight if near(drawing, box, 2, 2) and not holds(box, drawing))])
    return drawing if _lies_behind(whole, prose) else whole


def _is_diagram(box: Box, images: list[Box], shapes: list[Box], lines: list[Line]) -> bool:
    width, height = box.x1 - box.x0, box.y1 - box.y0
    if any(holds(box, image) for image in images):
        return min(width, height) >= _SMALLEST_IMAGE
    # One or two shapes are a brace, an arrow or a frame around words.
    enough = sum(holds(box, shape) for shape in shapes) > 2
    return enough and max(width, height) >= _SMALLEST_DRAWING and min(width, height) >= _SMALLEST_IMAGE


def _side_by_side(diagrams: list[Box], layer: Layer) -> list[Box]:
    """The positions of one signal are one picture, unless a ruling or text stands between them."""
    _, walls = strokes(layer.rulings)
    rows: list[Box] = []
    for box in diagrams:
        if rows:
            last, both = rows[-1], around([rows[-1], box])
            shared = min(last.y1, box.y1) - max(last.y0, box.y0)
            left, right = min(last.x1, box.x1) - 2, max(last.x0, box.x0) + 2
            parted = any(left <= at <= right and start < box.y1 and end > box.y0 for at, start, end in walls)
            crossed = any(holds(both, line.box) and len(line.text) >= _PROSE for line in layer.lines)
            if shared > 0.5 * min(last.y1 - last.y0, box.y1 - box.y0) and not parted and not crossed:
                rows[-1] = both
                continue
        rows.append(box)
    return rows


def _with_captions(diagram: Box, layer: Layer) -> Box:
    """With the short labels in it, and the row of them just above it, such as the name of each position."""
    labels = [line.box for line in layer.lines if holds(diagram, line.box) and len(line.text) < _PROSE]
    above = [line for line in layer.lines if 0 < diagram.y0 - line.box.y0 and diagram.y0 - line.box.y1 < _CAPTION_GAP]
    for row in group_rows(above)[-1:]:
        short = all(len(line.text) <= _LONGEST_CAPTION and not _STARTS_TEXT.match(line.text) for line in row)
        if short and len(row) > 1 and all(near(diagram, line.box, 20, _CAPTION_GAP) for line in row):
            labels += [line.box for line in row]
    return around([diagram, *labels])


def _within(box: Box, page: Box) -> Box:
    return Box(box.page, max(box.x0, 0), max(box.y0, 0), min(box.x1, page.x1), min(box.y1, page.y1))
