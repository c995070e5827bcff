"""Boxes, and the turning of pages."""

from __future__ import annotations

from collections.abc import Iterable

from ingest.page import Page
from rulebook.provision import Box


def around(boxes: Iterable[Box]) -> Box:
    first, *rest = boxes
    if not rest:
        return first
    x0, y0, x1, y1 = first.x0, first.y0, first.x1, first.y1
    for box in rest:
        x0, y0, x1, y1 = min(x0, box.x0), min(y0, box.y0), max(x1, box.x1), max(y1, box.y1)
    return Box(first.page, x0, y0, x1, y1)


def middle_x(box: Box) -> float:
    return (box.x0 + box.x1) / 2


def middle_y(box: Box) -> float:
    return (box.y0 + box.y1) / 2


def holds(outer: Box, inner: Box) -> bool:
    """Whether the middle of `inner` lies in `outer`."""
    return outer.y0 <= (inner.y0 + inner.y1) / 2 <= outer.y1 and outer.x0 <= (inner.x0 + inner.x1) / 2 <= outer.x1


def near(one: Box, other: Box, across: float = 0, down: float = 0) -> bool:
    """Whether the boxes overlap, or would if they were closer by these distances."""
    return (
        one.x0 - across <= other.x1
        and other.x0 - across <= one.x1
        and one.y0 - down <= other.y1
        and other.y0 - down <= one.y1
    )


def gutters(boxes: list[Box], least: float) -> list[float]:
    """The middle of each upright strip of this width or more that no box crosses."""
    found = []
    (_, right), *others = sorted((box.x0, box.x1) for box in boxes)
    for x0, x1 in others:
        if x0 - right >= least:
            found.append((x0 + right) / 2)
        right = max(right, x1)
    return found


def turned(box: Box, degrees: int, width: float, height: float) -> Box:
    """Where the box lies when its page, of this width and height, is turned clockwise."""
    match degrees % 360:
        case 90:
            return Box(box.page, height - box.y1, box.x0, height - box.y0, box.x1)
        case 180:
            return Box(box.page, width - box.x1, height - box.y1, width - box.x0, height - box.y0)
        case 270:
            return Box(box.page, box.y0, width - box.x1, box.y1, width - box.x0)
    return box


def displayed(page: Page, box: Box) -> Box:
    """A box of the upright page, on the page as a PDF viewer shows it."""
    return turned(box, -page.turn, page.width, page.height) if page.turn else box
