"""Finds where each line of text lies, within one cell or column."""

from __future__ import annotations

import numpy as np

from ingest.ocr.engine import text_cores
from ingest.ocr.raster import Area, Image, blobs, bridged, ink_of, spread
from ingest.ocr.rulings import Rulings

WIDEST_SPACE = 4  # in heights of the line; a wider gap parts two columns, unless it is within a cell


def find_lines(grey: Image, rulings: Rulings, unit: int) -> list[Area]:
    """The lines from the top of their tall letters to the foot of their tails. `grey` has had its rulings erased."""
    ink = ink_of(grey)
    cores = text_cores(grey) & ~spread(rulings.plumb_ink, 3, unit // 2)
    labels, marks = blobs(ink)
    pieces = [_inked(core, labels, marks, unit) for core in blobs(cores)[1] if core.height >= unit // 4]
    found = [piece for piece in pieces if piece]
    return _joined(found + _overlooked(ink, found, rulings, unit), rulings)


def _inked(core: Area, labels: Image, marks: list[Area], unit: int) -> Area | None:
    """The extent of the letters through which the middle of a core runs."""
    middle = Area(core.x0 - core.height // 2, int(core.y) - 2, core.x1 + core.height // 2, int(core.y) + 3)
    touched = [marks[label - 1] for label in np.unique(middle.of(labels)).tolist() if label]
    if not touched:
        return None
    # A letter may touch one in the next line, or a signature.
    letters = [mark for mark in touched if mark.height <= 2.5 * max(core.height, unit)] or [core]
    outliers = len(letters) // 12
    top = min(sorted(mark.y0 for mark in letters)[outliers], core.y0)
    foot = max(sorted(mark.y1 for mark in letters)[-1 - outliers], core.y1)
    left, right = min(mark.x0 for mark in letters), max(mark.x1 for mark in letters)
    return Area(min(left, core.x0), top, max(right, core.x1), foot)


def _overlooked(ink: Image, found: list[Area], rulings: Rulings, unit: int) -> list[Area]:
    """Words that the network passed over. It is apt to miss a lone figure in a cell."""
    rest = ink.copy()
    for area in found:
        area.grown(unit // 3, unit // 3).of(rest)[:] = 0
    words = blobs(bridged(rest, unit, 1) & ~rulings.plumb_ink)[1]
    return [
        word
        for word in words
        if 0.8 * unit <= word.height <= 2.2 * unit
        and (rulings.enclose(word) or any(_abreast(word, area) and _gap(word, area) < 6 * unit for area in found))
    ]


def _abreast(one: Area, other: Area) -> bool:
    shared = min(one.y1, other.y1) - max(one.y0, other.y0)
    lower, taller = sorted((one.height, other.height))
    return shared > 0.6 * lower and taller < 2.5 * lower


def _gap(one: Area, other: Area) -> int:
    return max(one.x0, other.x0) - min(one.x1, other.x1)


def _joined(pieces: list[Area], rulings: Rulings) -> list[Area]:
    lines: list[Area] = []
    for piece in sorted(pieces, key=lambda piece: piece.x0):
        for index, line in enumerate(lines):
            if (
                _abreast(line, piece)
                and not rulings.divide(line, piece)
                and (_gap(line, piece) < WIDEST_SPACE * max(line.height, piece.height) or rulings.enclose(piece))
            ):
                lines[index] = line | piece
                break
        else:
            lines.append(piece)
    return _in_reading_order(lines)


def _in_reading_order(lines: list[Area]) -> list[Area]:
    rows: list[list[Area]] = []
    for line in sorted(lines, key=lambda line: line.y):
        if rows and _abreast(rows[-1][0], line):
            rows[-1].append(line)
        else:
            rows.append([line])
    return [line for row in rows for line in sorted(row, key=lambda line: line.x0)]
