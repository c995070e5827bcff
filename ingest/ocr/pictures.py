"""Finds the diagrams on a scanned page, as opposed to its signatures, seals and smudges."""

from __future__ import annotations

from functools import reduce
from operator import or_

from ingest.ocr.raster import Area, Image, blobs, bridged, ink_of, runs, spread

SMALLEST = (14, 5)  # the longer and the shorter side, in heights of a letter; an emblem is smaller
LARGE = 20  # no signature is so large both ways
LONG = 45  # nor so long as a track
STRAIGHT = 5  # a drawing has a ruled line this long, or several, and handwriting has hardly one
MARGIN = 0.03  # of the page: what reaches into it is the edge of the sheet


def find_pictures(grey: Image, text: list[Area], unit: int) -> list[Area]:
    """`grey` has had its rulings erased, and `text` is where it could be read."""
    ink = ink_of(grey)
    for line in text:
        line.grown(unit // 3, unit // 3).of(ink)[:] = 0
    height, width = ink.shape
    inside = Area(0, 0, width, height).grown(-round(MARGIN * width), -round(MARGIN * height))
    return [
        area
        for area in blobs(bridged(spread(ink, 1, 1), 3 * unit, 2 * unit))[1]
        if max(area.width, area.height) >= SMALLEST[0] * unit
        and min(area.width, area.height) >= SMALLEST[1] * unit
        and inside | area == inside
        and _is_drawn(area.of(ink), unit)
    ]


def completed(drawings: list[Area], grey: Image, text: list[Area], unit: int) -> list[Area]:
    """Each with the rest of the marks that run through it, such as the lamps on its posts."""
    ink = ink_of(grey)
    for line in text:
        line.grown(unit // 3, unit // 3).of(ink)[:] = 0
    marks = [mark for mark in blobs(bridged(ink, unit, unit))[1] if mark.height < len(ink) / 2]
    return [
        reduce(or_, (mark for mark in marks if drawing.holds(mark) or mark.holds(drawing)), drawing)
        for drawing in drawings
    ]


def _is_drawn(ink: Image, unit: int) -> bool:
    straight = runs(ink, STRAIGHT * unit, 1) | runs(ink, 1, STRAIGHT * unit)
    large = min(ink.shape) > LARGE * unit or max(ink.shape) > LONG * unit
    return bool(straight.sum() > (0.05 if large else 0.2) * ink.sum())
