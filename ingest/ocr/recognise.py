"""A straightened image of a page, made into lines, rulings and pictures."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import reduce
from operator import or_

import cv2
import numpy as np

from ingest.ocr.hindi import with_hindi_marked
from ingest.ocr.lines import find_lines
from ingest.ocr.pictures import completed, find_pictures
from ingest.ocr.raster import PAPER, Area, Image, even_light, ink_of, letter_height, letters_of
from ingest.ocr.rulings import Rulings, find_rulings
from ingest.ocr.straighten import Geometry
from ingest.ocr.words import ILLEGIBLE, Reading, Word, read_line
from ingest.page import Line, Page, Picture, Span
from ingest.pdf.pictures import ruled_plans
from rulebook.provision import Box

APP_STAMP = re.compile(r"(?:\S{1,2} )?Scanned (?:with|by) [\w ]{0,20}Scan\w{0,4}")  # "CS Scanned with CamScanner"
LEGIBLE, SURE = 0.6, 0.9  # mean confidence in the letters of a line
SOLID = 60  # the lightest grey of a filled shape
BOLD = 1.28  # times the weight of the page's light type
HEAVY = 0.12  # of the size of the type: light type has thinner strokes, even on a dark scan
ASCENT, DESCENT = 0.9, 0.22  # of the size: a line's box is that of its type, whichever letters it has


def recognise(scan: Image, geometry: Geometry, scale: float) -> Page:
    """`scale` is the size of a pixel in points. The page is numbered 1."""
    grey = geometry.straightened(even_light(scan))
    unit = letter_height(letters_of(ink_of(grey))[1])
    rulings = find_rulings(grey, unit)
    grey[(rulings.level_ink | rulings.plumb_ink) > 0] = PAPER
    readings = [read_line(grey, area, unit) for area in find_lines(grey, rulings, unit)]
    readings = with_hindi_marked(readings, grey, unit)
    sure = [reading for reading in readings if reading.sureness > SURE]
    pictures = find_pictures(grey, [one.area for one in readings if one.sureness > SURE or one.hindi], unit)
    size = float(np.median([reading.size for reading in sure for _ in reading.words] or [2 * unit]))
    plans = _plans(rulings, sure, scale)
    if plans or pictures:
        # Evening the light takes a solid black lamp for the desk, and whitens it.
        upright, text = geometry.straightened(scan), [reading.area for reading in sure]
        solid = np.where(upright < SOLID, upright, grey)
        plans = completed(plans, np.where(rulings.level_ink | rulings.plumb_ink, 0, solid), text, unit)
        pictures = _merged([*plans, *completed(pictures, solid, text, unit)])
    printed, dropped = [], []
    for reading in readings:
        if reading.sureness <= SURE and any(picture.holds(reading.area) for picture in pictures):
            continue
        if reading.sureness > SURE or reading.hindi or _is_print(reading, size, rulings):
            printed.append(_tidied(reading, size))
        else:
            dropped.append(("unreadable-mark", " ".join(word.text for word in reading.words) or ILLEGIBLE))
    bold_from = _bold_from(printed)
    lines = [_line(reading, bold_from, scale) for reading in printed]
    return Page(
        1,
        grey.shape[1] * scale,
        grey.shape[0] * scale,
        tuple(line for line in lines if not APP_STAMP.fullmatch(line.text)),
        tuple(
            _box(area, scale) for area in rulings.level + rulings.plumb if not any(plan.holds(area) for plan in plans)
        ),
        tuple(Picture(_box(area, scale), _jpeg(area.of(geometry.straightened(scan)))) for area in pictures),
        ocr=True,
        stamps=(*(("watermark", line.text) for line in lines if APP_STAMP.fullmatch(line.text)), *dropped),
    )


def _plans(rulings: Rulings, readings: list[Reading], scale: float) -> list[Area]:
    """Where the lines that were taken for rulings are tracks and posts."""
    boxes = [_box(area, scale) for area in rulings.level + rulings.plumb]
    plans = ruled_plans(boxes, [_line(reading, 0, scale) for reading in readings if reading.words])
    return [Area(*(round(edge / scale) for edge in (box.x0, box.y0, box.x1, box.y1))) for box in plans]


def _merged(areas: list[Area]) -> list[Area]:
    merged: list[Area] = []
    for area in areas:
        shared = [other for other in merged if other.holds(area) or area.holds(other)]
        merged = [*(other for other in merged if other not in shared), reduce(or_, shared, area)]
    return merged


def _box(area: Area, scale: float) -> Box:
    return Box(1, *(round(edge * scale, 1) for edge in (area.x0, area.y0, area.x1, area.y1)))


def _jpeg(image: Image) -> bytes:
    return cv2.imencode(".jpg", image)[1].tobytes()


def _is_print(doubtful: Reading, size: float, rulings: Rulings) -> bool:
    """Not a signature, which is taller than type, nor a speck."""
    area = doubtful.area
    if area.height < 0.4 * size:
        return False
    if rulings.enclose(area):
        return doubtful.sureness > 0.3 or area.width > size
    return area.height < 1.55 * size and (area.width > 2.5 * size or doubtful.sureness > 0.75)


def _tidied(reading: Reading, size: float) -> Reading:
    """In the page's usual size unless it is plainly another, and with no guess at what is illegible."""
    area = reading.area
    if reading.hindi:
        return replace(reading, size=size)
    letters = sum(len(word.text) for word in reading.words)
    garbled = reading.sureness < LEGIBLE and letters > 3
    if not letters or garbled or (reading.sureness < SURE and (letters + 1) * 2 * size < area.width):
        return replace(reading, size=size, words=(Word(ILLEGIBLE, area.x0, area.x1, 0, 0, struck=False),))
    return replace(reading, size=size) if letters < 4 or 0.85 < reading.size / size < 1.15 else reading


def _bold_from(readings: list[Reading]) -> float:
    """The thickness of stroke, for the size of the type, from which a word on this page is bold."""
    weights = [word.stroke / reading.size for reading in readings for word in reading.words if len(word.text) > 2]
    light, heavy = np.percentile(weights or [0], (30, 95)).tolist()
    all_bold = light > HEAVY and heavy < BOLD * light
    return float(0.85 * light if all_bold else BOLD * light)


def _line(reading: Reading, bold_from: float, scale: float) -> Line:
    top, foot = round(reading.baseline - ASCENT * reading.size), round(reading.baseline + DESCENT * reading.size)
    words = reading.words
    spans = [
        Span(
            word.text if index == len(words) - 1 else f"{word.text} ",
            _box(Area(word.left, top, word.right, foot), scale),
            size=round(reading.size * scale, 1),
            bold=_stroke_around(words, index) > bold_from * reading.size,
            struck=word.struck,
            confidence=round(min(word.confidence, 0.999), 3),
        )
        for index, word in enumerate(words)
    ]
    return Line(tuple(spans), _box(Area(words[0].left, top, words[-1].right, foot), scale))


def _stroke_around(words: tuple[Word, ...], index: int) -> float:
    """One word has too few strokes to go by, so the odd one out among three is outvoted."""
    start = max(min(index - 1, len(words) - 3), 0)
    return float(np.median([word.stroke for word in words[start : start + 3]]))
