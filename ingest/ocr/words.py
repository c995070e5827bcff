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

DOUBTFUL = 0.25  # a line with this many letters likely to be wrong is read a second time, framed differently
CAPITAL_HEIGHT = 0.72  # of the size of the type; a small letter is as much again of a capital
TALL = re.compile(r"[A-Z0-9bdfhikl(/]")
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
            bool(strike[:, left:right].any(axis=0).mean() > 0.6),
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
    """A mask of the lines that run through the letters, as opposed to under them."""
    ink = ink_of(image, 190)
    labels, bars = blobs(runs(ink, 2 * height, 1))
    strike = np.zeros_like(ink)
    for label, bar in enumerate(bars, 1):
        own = bar.of(labels) == label
        middle = bar.y0 + round(float(np.nonzero(own)[0].mean()))
        clear = int(np.median(own.sum(axis=0))) // 2 + 2
        above, below = (Area(bar.x0, y, bar.x1, y + 2).of(ink) for y in (middle - clear - 1, middle + clear))
        through = above.size and below.size and min(above.mean(), below.mean()) > 0.15 * 255 and clear < height / 3
        # The tops and feet of heavy letters run together too, but not down the middle of the small letters.
        if through and abs(middle - np.median(np.nonzero(bar.grown(0, len(ink)).of(ink))[0])) <= height / 7:
            bar.of(strike)[own] = 255
    return strike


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
