"""A grey image of a page, made into lines, rulings and pictures."""

from __future__ import annotations

import numpy as np

from ingest.ocr.lines import find_lines
from ingest.ocr.raster import PAPER, Area, Image, even_light, ink_of, letter_height, letters_of
from ingest.ocr.rulings import find_rulings
from ingest.ocr.straighten import find_geometry
from ingest.ocr.words import read_words
from ingest.page import Line, Page, Span
from rulebook.provision import Box


def recognise(scan: Image, scale: float, number: int) -> Page:
    """`scale` is the size of a pixel in points."""

    def box(area: Area) -> Box:
        return Box(number, *(round(edge * scale, 1) for edge in (area.x0, area.y0, area.x1, area.y1)))

    even = even_light(scan)
    grey = find_geometry(even).straightened(even)
    unit = letter_height(letters_of(ink_of(grey))[1])
    rulings = find_rulings(grey, unit)
    grey[(rulings.level_ink | rulings.plumb_ink) > 0] = PAPER
    read = [words for area in find_lines(grey, rulings, unit) if (words := read_words(grey, area, unit))]
    usual = float(np.median([word.stroke for words in read for word in words] or [0]))
    lines = []
    for words in read:
        spans = [
            Span(
                w.text + " " * (w is not words[-1]),
                box(w.area),
                unit * scale * 1.8,
                w.stroke > 1.3 * usual,
                struck=w.struck,
                confidence=w.confidence,
            )
            for w in words
        ]
        lines.append(Line(tuple(spans), box(words[0].area | words[-1].area)))
    height, width = grey.shape
    found = tuple(box(area) for area in rulings.level + rulings.plumb)
    return Page(number, width * scale, height * scale, tuple(lines), found, ocr=True)
