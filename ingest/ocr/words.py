"""Reads one line into words, with the weight of each and whether it is struck through."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import pairwise

import cv2
import numpy as np

from ingest.ocr.engine import Letter, read_letters, sureness
from ingest.ocr.raster import FAINT_INK_BELOW, PAPER, Area, Image, blobs, ink_of, runs, spread
from ingest.ocr.spelling import respelt

ILLEGIBLE = "\ufffd"  # stands for print that could not be read, such as words in another script
DOUBTFUL = 0.25  # a line with this many letters likely to be wrong is read a second time, framed differently
CAPITAL_HEIGHT = 0.72  # of the size of the type; a small letter is as much again of a capital
TALL = re.compile(r"[A-Z0-9bdfhikl(/]")
HOLLOW = "bcdhilmnopqrtuCDILOTU017"  # these have no bar of their own across the middle
NARROW = "1Il.,:;()'‘’/"  # these have paper to spare on either side


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    left: int
    right: int
    confidence: float  # in its most doubtful letter
    stroke: float  # the thickness of its upright strokes, in pixels
    struck: bool


@dataclass(frozen=True, slots=True)
class Reading:
    """One line. Its measures are in pixels."""

    area: Area
    words: tuple[Word, ...]
    sureness: float
    baseline: float
    size: float
    hindi: bool = False  # in whole or in part


def read_line(grey: Image, line: Area, unit: int) -> Reading:
    frame = line.grown(unit // 2, max(line.height // 5, 4))
    frame = replace(frame, x0=max(frame.x0, 0), y0=max(frame.y0, 0))
    image = _alone(grey, line, frame)
    strike = _strike(image, line.height)
    mended = _without(image, strike)
    letters = read_letters(mended)
    if _doubt(letters) > DOUBTFUL:
        padded = cv2.copyMakeBorder(image, unit // 4, unit // 4, 0, 0, cv2.BORDER_CONSTANT, value=(PAPER,))
        letters = max(letters, read_letters(padded, stretch=1.3), key=_merit)
    sure = sureness(letters)
    baseline, tallest = _measure(mended)
    if not any(TALL.match(letter.text) for letter in letters):
        tallest /= CAPITAL_HEIGHT
    letters = respelt(letters, mended, baseline, tallest)
    words = tuple(
        Word(
            "".join(letter.text for letter in word),
            frame.x0 + left,
            frame.x0 + right,
            min(letter.confidence for letter in word),
            _stroke(mended[:, left:right]),
            bool(strike[:, left:right].any(axis=0).mean() > 0.6)
            or _is_barred(word, image[:, left:right], baseline, tallest),
        )
        for word, left, right in _spaced(letters, ink_of(mended, FAINT_INK_BELOW).max(axis=0), line.height)
    )
    return Reading(line, words, sure, frame.y0 + baseline, tallest / CAPITAL_HEIGHT)


def _doubt(letters: list[Letter]) -> float:
    return sum(1 - letter.confidence for letter in letters if letter.text != " ") if letters else 1


def _merit(letters: list[Letter]) -> float:
    """A reading must not win by leaving its doubtful letters out."""
    return sum(letter.confidence - 0.75 for letter in letters if letter.text != " ")


def _measure(image: Image) -> tuple[float, float]:
    """The row on which the letters stand, and the height of the tall ones above it."""
    marks = blobs(ink_of(image))[1]
    letters = [mark for mark in marks if mark.height > len(image) / 4] or [Area(0, 0, 0, len(image))]
    baseline = float(np.percentile([letter.y1 for letter in letters], 35))
    return baseline, max(baseline - float(np.percentile([letter.y0 for letter in letters], 10)), 1)


def _alone(grey: Image, line: Area, frame: Area) -> Image:
    """The frame, without the tails and heads of the lines above and below."""
    around = frame.grown(0, line.height)
    top = max(around.y0, 0)
    labels, marks = blobs(ink_of(around.of(grey)))
    foreign = [abs(top + mark.y - line.y) > 0.7 * line.height and not _within(mark, line, top) for mark in marks]
    erased = np.where(spread(np.array([False, *foreign], np.uint8)[labels], 1, 1), PAPER, around.of(grey))
    return erased[frame.y0 - top : frame.y1 - top].astype(np.uint8)


def _within(mark: Area, line: Area, top: int) -> bool:
    """Does the mark reach the middle of the line, as a letter does that has run into one of the next line?"""
    return top + mark.y0 < line.y < top + mark.y1


def _strike(image: Image, height: int) -> Image:
    """A mask of the long lines that run through the letters, as opposed to under them."""
    ink = ink_of(image, 190)
    labels, bars = blobs(runs(ink, 2 * height, 1))
    strike = np.zeros_like(ink)
    for label, bar in enumerate(bars, 1):
        own = bar.of(labels) == label
        row = bar.y0 + round(float(np.nonzero(own)[0].mean()))
        clear = int(np.median(own.sum(axis=0))) // 2 + 2
        if clear > height / 3 or not clear <= row < len(image) - clear:
            continue
        stretch = ink[:, bar.x0 : bar.x1] > 0
        through = min(stretch[row - clear].mean(), stretch[row + clear].mean()) > 0.15
        # Heavy or blurred letters run together too, but at their tops and feet, and with paler ink between them.
        central = abs(row - np.median(np.nonzero(stretch)[0])) <= height / 7
        between = np.percentile(image[:, bar.x0 : bar.x1], 80, axis=1) / PAPER
        if through and central and min(between[row - clear], between[row + clear]) - between[row] > 0.3:
            bar.of(strike)[own] = 255
    return strike


def _is_barred(word: list[Letter], image: Image, baseline: float, tallest: float) -> bool:
    """A short word is struck where one thin row of ink crosses all of it, even the letters that are hollow."""
    if not any(letter.text in HOLLOW for letter in word) or sum(letter.text.isalnum() for letter in word) < 2:
        return False
    inner = image[:, 3:-3]
    if not inner.size:
        return False
    unbroken = 1 - inner.max(axis=1) / PAPER
    reach = max(round(0.17 * tallest), 2)
    first, last = (
        max(round(baseline - 0.55 * tallest), reach),
        min(round(baseline - 0.25 * tallest), len(image) - reach - 1),
    )
    return any(
        unbroken[row] - max(unbroken[row - reach], unbroken[row + reach]) > 0.4 for row in range(first, last + 1)
    )


def _without(image: Image, strike: Image) -> Image:
    """The strike rubbed out, except where a letter runs on across it."""
    if not strike.any():
        return image
    thickness = int(np.median(strike.sum(axis=0)[strike.any(axis=0)])) // 255
    letters = cv2.morphologyEx(image, cv2.MORPH_CLOSE, np.ones(((thickness + 3) | 1, 1), np.uint8))
    return np.where(spread(strike, 1, 1), letters, image)


def _spaced(letters: list[Letter], inked: Image, height: int) -> list[tuple[list[Letter], int, int]]:
    """The words with their left and right edges. The engine drops a space now and then, which the paper shows."""
    printed = [(index, letter) for index, letter in enumerate(letters) if letter.text != " "]
    columns = np.flatnonzero(inked)
    if not printed or not columns.size:
        return []
    words, word, left = [], [printed[0][1]], int(columns[0])
    for (index, one), (following, other) in pairwise(printed):
        start, end = _widest_gap(columns, one.x, other.x)
        narrow = one.text in NARROW or other.text in NARROW or (one.text + other.text).isdigit()
        if following > index + 1 or end - start > height * (0.55 if narrow else 0.36):
            words.append((word, left, max(start, left + 1)))
            word, left = [], min(end, len(inked) - 1)
        word.append(other)
    return [*words, (word, left, max(int(columns[-1]), left) + 1)]


def _widest_gap(columns: Image, left: float, right: float) -> tuple[int, int]:
    """The widest stretch of bare paper whose middle is between two places."""
    first, last = np.searchsorted(columns, (left, right))
    near = columns[max(first - 1, 0) : last + 1].tolist()
    gaps = [(one + 1, other) for one, other in pairwise(near) if other > one + 1 and left <= (one + other) / 2 <= right]
    middle = min(int((left + right) / 2), int(columns[-1]))
    return max(gaps, key=lambda gap: gap[1] - gap[0], default=(middle, middle))


def _stroke(image: Image) -> float:
    """The usual amount of ink that a row of pixels meets as it crosses one stroke."""
    darkness = np.pad(1 - image / PAPER, ((0, 0), (1, 1))).ravel()
    edges = np.flatnonzero(np.diff(darkness > 0.3))
    total = np.cumsum(darkness)
    crossings = total[edges[1::2]] - total[edges[::2]]
    return float(np.percentile(crossings, 40)) if crossings.size else 0
