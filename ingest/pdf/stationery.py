"""What is stamped over or under the text of a page: a watermark in letters or in outlines, an emblem.

It is lifted before anything else is read, since its strokes would pass for rulings and its words for captions.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import cache

import pymupdf

from ingest.pdf.lines import Raw
from ingest.pdf.vectors import THICKEST_RULING, WHITE

TEXT, VECTOR = 0, 3  # the types of MuPDF's blocks
_SMALLEST_WATERMARK = 20  # points of type; smaller slanting words label a diagram, unless they are faint
_MARGIN = 0.12  # of the page's height; what is repeated there is a running head
_SAMPLE = 9  # pages
_FEWEST_PAGES = 3
_SENTENCE = 45  # characters
_LARGE = 200  # points


def sample_of(total: int) -> list[int]:
    """Pages spread through a file."""
    return sorted({step * total // _SAMPLE for step in range(_SAMPLE)})


class Stationery:
    def __init__(self, total: int, blocks_of: Callable[[int], list[Raw]]) -> None:
        self._sample = sample_of(total)
        self._marks_on = cache(lambda index: _marks(blocks_of(index)))

    def is_watermark(self, line: Raw, height: float) -> bool:
        span = line["spans"][0]
        slants = min(map(abs, line["dir"])) >= 0.1
        if span["size"] < _SMALLEST_WATERMARK:
            return slants and (_is_faint(span) or self._is_repeated(_line_mark(line)))
        in_body = _MARGIN * height < line["bbox"][1] < (1 - _MARGIN) * height
        return slants or _is_faint(span) or (in_body and self._is_repeated(_line_mark(line)))

    def without_emblems(self, vectors: list[Raw], lines: list[Raw], is_net: Callable[[Raw], bool]) -> list[Raw]:
        """An emblem is known by its curves. Its straight strokes are those of the same colour among them."""
        curves: dict[int, list[Raw]] = {}
        for vector in filter(_is_curve, vectors):
            curves.setdefault(vector["color"], []).append(vector)
        for colour, group in curves.items():
            faint = [curve for curve in group if _is_faint(curve) and not is_net(curve)]
            if faint and not _is_behind(faint, vectors, lines):
                faint = []
            if emblem := faint or [curve for curve in group if self._is_stamped(curve) and not is_net(curve)]:
                bounds = _bounds(emblem)
                vectors = [
                    vector
                    for vector in vectors
                    if not (vector["color"] == colour and bounds.contains(vector["bbox"]))
                    or not ((_is_faint(vector) and not vector["isrect"]) or self._is_stamped(vector))
                ]
        return vectors

    def _is_stamped(self, vector: Raw) -> bool:
        """A short file may well draw the same signal, in black, on each of its pages."""
        return (vector["color"] != 0 or len(self._sample) == _SAMPLE) and self._is_repeated(_vector_mark(vector))

    def _is_repeated(self, mark: Hashable) -> bool:
        """On nearly every page. Most marks are not, which the first two or three pages show."""
        spare = len(self._sample) // 4
        for index in self._sample:
            spare -= mark not in self._marks_on(index)
            if spare < 0:
                return False
        return len(self._sample) >= _FEWEST_PAGES


def _marks(blocks: list[Raw]) -> set[Hashable]:
    lines = (line for block in blocks if block["type"] == TEXT for line in block["lines"] if line["spans"])
    return {*map(_line_mark, lines), *(_vector_mark(block) for block in blocks if block["type"] == VECTOR)}


def _line_mark(line: Raw) -> Hashable:
    return "".join(span["text"] for span in line["spans"]), round(line["spans"][0]["size"])


def _vector_mark(vector: Raw) -> Hashable:
    """Without its place, as a mark is centred on pages of any size."""
    x0, y0, x1, y1 = vector["bbox"]
    return vector["color"], round(x1 - x0), round(y1 - y0)


def _is_curve(vector: Raw) -> bool:
    x0, y0, x1, y1 = vector["bbox"]
    return not vector["isrect"] and vector["color"] != WHITE and min(x1 - x0, y1 - y0) > THICKEST_RULING


def _is_faint(drawn: Raw) -> bool:
    darkest = min((drawn["color"] & WHITE).to_bytes(3))
    return bool(0 < drawn["alpha"] < 160 or 0x98 < darkest < 0xFA)


def _bounds(vectors: list[Raw]) -> pymupdf.Rect:
    x0, y0, x1, y1 = zip(*(vector["bbox"] for vector in vectors), strict=True)
    return pymupdf.Rect(min(x0) - 2, min(y0) - 2, max(x1) + 2, max(y1) + 2)


def _is_behind(faint: list[Raw], vectors: list[Raw], lines: list[Raw]) -> bool:
    """Whether sentences run over these curves, or they are large and no dark one makes a drawing of them."""
    bounds = _bounds(faint)
    if min(bounds.width, bounds.height) > _LARGE and all(map(_is_faint, filter(_is_curve, vectors))):
        return True
    sentences = (line for line in lines if sum(len(span["text"].strip()) for span in line["spans"]) >= _SENTENCE)
    return len(faint) > 1 and sum(bounds.intersects(line["bbox"]) for line in sentences) >= 3
