"""Finds the lines of tables in a straightened image."""

from __future__ import annotations

from dataclasses import dataclass, replace

import cv2
import numpy as np

from ingest.ocr.raster import FAINT_INK_BELOW, INK_BELOW, PAPER, Area, Image, blobs, bridged, ink_of, runs, spread

TRACE_BELOW = 235  # the least that is left of a faded line
# Lengths, in heights of a letter.
LONG = 12
NARROWEST_TABLE = 24  # an emblem, a seal or the arm of a signal is narrower
WIDE = 40  # a level line so long may belong to a table that has no sides


@dataclass(frozen=True)
class Rulings:
    """The lines, made exactly level or plumb and brought to meet, and the pixels that they really cover."""

    level: list[Area]
    plumb: list[Area]
    level_ink: Image
    plumb_ink: Image

    def divide(self, left: Area, right: Area) -> bool:
        return any(left.x < line.x < right.x and line.y0 <= left.y <= line.y1 for line in self.plumb)

    def enclose(self, area: Area) -> bool:
        beside = [line.x for line in self.plumb if line.y0 <= area.y <= line.y1]
        return bool(beside) and min(beside) < area.x < max(beside)


@dataclass(frozen=True)
class _Stroke:
    """A line that runs along the rows of a mask. For a plumb line the mask is transposed."""

    start: int
    end: int
    at: int
    labels: tuple[int, ...]

    @property
    def length(self) -> int:
        return self.end - self.start


def find_rulings(grey: Image, unit: int) -> Rulings:
    level_labels, level = _strokes(grey, unit, 3 * unit)
    plumb_labels, plumb = _strokes(np.ascontiguousarray(grey.T), unit, 2 * unit)
    # A page that lies wholly within one row has columns and no level line. The edges of the sheet are not among them.
    columns = [stroke for stroke in plumb if stroke.length > WIDE * unit and 0.04 < stroke.at / grey.shape[1] < 0.96]
    columns = columns if len(columns) > 2 else []
    # An underline, a strike or letters that stand one above another do not run from one line to another.
    for _ in range(2):
        level = [stroke for stroke in level if _spans(stroke, plumb, unit, WIDE * unit)]
        wide = [stroke for stroke in level if stroke.length > NARROWEST_TABLE * unit]
        plumb = [
            stroke
            for stroke in plumb
            if stroke in columns
            or (_spans(stroke, level, unit, LONG * unit // 2) and _crossing(stroke, wide, unit / 3))
        ]
    level, plumb = _aligned(level, unit), _aligned(plumb, unit)
    level, plumb = [_met(s, plumb, unit) for s in level], [_met(s, level, unit) for s in plumb]
    return Rulings(
        [Area(s.start, s.at - 1, s.end, s.at + 1) for s in level],
        [Area(s.at - 1, s.start, s.at + 1, s.end) for s in plumb],
        _ink(level_labels, level),
        np.ascontiguousarray(_ink(plumb_labels, plumb).T),
    )


def _mended(grey: Image, unit: int) -> Image:
    """The ink, with the gaps filled in hairlines that have faded to dashes. They have bare paper on both sides."""
    ink = ink_of(grey, FAINT_INK_BELOW)
    along = cv2.blur(PAPER - grey, (4 * unit, 3))
    beside = np.maximum(np.roll(along, 6, axis=0), np.roll(along, -6, axis=0))
    hairline = (along > 14) & (beside < along // 4)
    mended: Image = ink | (bridged(spread(ink_of(grey, TRACE_BELOW), 0, 1), unit, 1) * hairline)
    return mended


def _strokes(grey: Image, unit: int, shortest: int) -> tuple[Image, list[_Stroke]]:
    """The long thin marks, with the pieces of a broken one joined."""
    ink = _mended(grey, unit)
    long = runs(spread(ink, 0, 1), shortest, 1)
    thin = long & ~runs(long, 1, max(unit * 3 // 4, 11))
    labels, areas = blobs(bridged(thin, unit, 1))
    pieces = []
    for label, area in enumerate(areas, 1):
        own = area.of(labels) == label
        if area.width >= shortest and _is_ruled(area, own, ink, grey, unit):
            pieces.append(_Stroke(area.x0, area.x1, area.y0 + int(np.median(np.nonzero(own)[0])), (label,)))
    strokes: list[_Stroke] = []
    for piece in sorted(pieces, key=lambda piece: piece.start):
        for index, stroke in enumerate(strokes):
            if abs(stroke.at - piece.at) <= unit * 0.4 and piece.start - stroke.end <= 2 * unit:
                longer = max(stroke, piece, key=lambda one: one.length)
                end = max(stroke.end, piece.end)
                strokes[index] = _Stroke(stroke.start, end, longer.at, stroke.labels + piece.labels)
                break
        else:
            strokes.append(piece)
    return labels, strokes


def _is_ruled(area: Area, own: Image, ink: Image, grey: Image, unit: int) -> bool:
    # Letters run together into a bar as well, but leave paper showing along it.
    if (own & (area.of(ink) > 0)).any(axis=0).mean() < 0.93:
        return False
    # A short line has to be whole, or a tall letter with a line above and below it would pass for a faded one.
    if area.width <= LONG * unit and (own & (area.of(grey) < TRACE_BELOW)).any(axis=0).mean() < 0.85:
        return False
    # A strike has letters close on both sides.
    middle = area.y0 + (np.arange(area.height) @ own // own.sum(axis=0)).astype(int)
    columns = np.arange(area.x0, area.x1)
    sides = (grey[np.clip(middle + step, 0, len(grey) - 1), columns] for step in (-unit // 3, unit // 3))
    return min(float((side < INK_BELOW).mean()) for side in sides) < 0.22


def _crossing(stroke: _Stroke, others: list[_Stroke], reach: float) -> list[_Stroke]:
    return [
        other
        for other in others
        if stroke.start - reach <= other.at <= stroke.end + reach
        and other.start - 3 * reach <= stroke.at <= other.end + 3 * reach
    ]


def _spans(stroke: _Stroke, others: list[_Stroke], unit: int, open_from: int) -> bool:
    """Does it run from one line to another? From some length on, it may end in the open."""
    touched = _crossing(stroke, others, unit * 0.3)
    places = [other.at for other in touched]
    return (len(places) > 1 and max(places) - min(places) > unit) or (bool(places) and stroke.length > open_from)


def _aligned(strokes: list[_Stroke], unit: int) -> list[_Stroke]:
    """Lines that are all but in one row, put in one row."""
    aligned: list[_Stroke] = []
    for stroke in sorted(strokes, key=lambda stroke: -stroke.length):
        at = next((other.at for other in aligned if abs(other.at - stroke.at) <= unit * 0.6), stroke.at)
        aligned.append(replace(stroke, at=at))
    return aligned


def _met(stroke: _Stroke, others: list[_Stroke], unit: int) -> _Stroke:
    """With each end moved onto the line that it all but meets."""
    near = [other.at for other in _crossing(stroke, others, 1.5 * unit)]

    def moved(end: int) -> int:
        return min((at for at in near if abs(at - end) <= 1.5 * unit), key=lambda at: abs(at - end), default=end)

    return replace(stroke, start=moved(stroke.start), end=moved(stroke.end))


def _ink(labels: Image, strokes: list[_Stroke]) -> Image:
    kept = np.zeros(labels.max() + 1, np.uint8)
    kept[[label for stroke in strokes for label in stroke.labels]] = 255
    mask: Image = kept[labels]
    return mask
