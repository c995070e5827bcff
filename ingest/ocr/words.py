"""Reads one line into words, with the weight of each and whether it is struck through."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise

import cv2
import numpy as np

from ingest.ocr.engine import Letter, read_letters, sureness
from ingest.ocr.raster import PAPER, Area, Image, blobs, ink_of, runs, spread

SURE = 0.9  # a line with a letter below this is read a second time


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    area: Area
    confidence: float  # in its most doubtful letter
    stroke: float  # the thickness of its upright strokes, in pixels
    struck: bool


def read_words(grey: Image, line: Area, unit: int) -> list[Word]:
    frame = line.grown(unit // 2, max(line.height // 6, 3))
    frame = replace(frame, x0=max(frame.x0, 0), y0=max(frame.y0, 0))
    image = _alone(frame.of(grey), line.y0 - frame.y0, line.y1 - frame.y0)
    strike = _strike(image, line.height)
    mended = _without(image, strike)
    letters = read_letters(mended)
    if min((letter.confidence for letter in letters if letter.text != " "), default=0) < SURE:
        padded = cv2.copyMakeBorder(image, unit // 4, unit // 4, 0, 0, cv2.BORDER_CONSTANT, value=(PAPER,))
        letters = max(letters, read_letters(padded), key=sureness)
    words = []
    for word, left, right in _spaced(letters, ink_of(mended).any(axis=0), line.height):
        words.append(
            Word(
                "".join(letter.text for letter in word),
                Area(frame.x0 + left, line.y0, frame.x0 + right, line.y1),
                min(letter.confidence for letter in word),
                _stroke(mended[:, left:right]),
                bool(strike[:, left:right].any(axis=0).mean() > 0.6),
            )
        )
    return words


def _alone(image: Image, top: int, foot: int) -> Image:
    """Without the tails and heads of the lines above and below."""
    labels, marks = blobs(ink_of(image))
    foreign = [(mark.y0 == 0 and mark.y < top) or (mark.y1 == len(image) and mark.y > foot) for mark in marks]
    return np.where(spread(np.array([False, *foreign], np.uint8)[labels], 1, 1), PAPER, image).astype(np.uint8)


def _strike(image: Image, height: int) -> Image:
    """A mask of the lines that run through the letters, as opposed to under them."""
    ink = ink_of(image, 190)
    labels, bars = blobs(runs(ink, 2 * height, 1))
    strike = np.zeros_like(ink)
    for label, bar in enumerate(bars, 1):
        own = bar.of(labels) == label
        middle = bar.y0 + round(float(np.nonzero(own)[0].mean()))
        clear = int(np.median(own.sum(axis=0))) // 2 + 2
        above, below = (
            Area(bar.x0, top, bar.x1, top + 2).of(ink) for top in (middle - clear - 1, middle + clear)
        )  # fmt: skip
        if above.size and below.size and min(above.mean(), below.mean()) > 0.15 * 255 and clear < height / 3:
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
        narrow = one.text in "1Il.,:;()'‘’/" or other.text in "1Il.,:;()'‘’/"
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
