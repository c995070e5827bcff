"""Mends the engine's known confusions, from the ink where the ink can tell.

Without serifs, I, l and 1 are nearly one shape, and the engine loses count of several in a row. In a rule book they
are what names an appendix or a clause.
"""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ingest.ocr.engine import Letter
from ingest.ocr.raster import FAINT_INK_BELOW, PAPER, Area, Image, blobs, ink_of

NUMERAL = re.compile(
    r"""
    (?<![A-Za-z0-9]) (?<!\d[.,:/])
    (?: [VX]{0,3} (?P<capital>[Il1|]{1,4})      # XIl, 11, Ill
      | [vx]{0,3} (?P<small>i{1,4}) )           # viii
    (?![A-Za-z0-9]) (?![.,:/]\d)
    """,
    re.VERBOSE,
)
UNCLOSED_OFF = re.compile(r"(?i)['‘]off(?![\w'’])(?![^'‘’]{0,40}\w['’])")  # in ‘off’ the closing mark touches the f
QUOTED = re.compile(r'(?<!\S)["“]\w[^"“”]{0,80}(?<! )["”]')  # “Line Clear"means
MENDED = 0.6  # the confidence in a letter that was changed
SURE = 0.9


def respelt(letters: list[Letter], image: Image, baseline: float, tallest: float) -> list[Letter]:
    """`tallest` is the height of a capital in `image`."""
    return _with_quotes_closed(_with_numerals_counted(letters, image, baseline, tallest))


def _with_numerals_counted(letters: list[Letter], image: Image, baseline: float, tallest: float) -> list[Letter]:
    letters = list(letters)
    for match in reversed(list(NUMERAL.finditer(_text(letters)))):
        start, end = match.span(match.lastgroup or 0)
        left, right = letters[start].x - 0.55 * tallest, letters[end - 1].x + 0.55 * tallest
        if before := [letter.x for letter in letters[max(start - 2, 0) : match.start()] if letter.text.isalnum()]:
            left = max(left, before[-1] + 0.4 * tallest)
        if after := [letter.x for letter in letters[end : end + 2] if letter.text.isalnum()]:
            right = min(right, after[0] - 0.45 * tallest)
        window = Area(round(left), 0, round(right), len(image)).of(image)
        read, sure = _text(letters[start:end]), min(letter.confidence for letter in letters[start:end]) > SURE
        if not window.size:
            continue
        if match["small"]:
            seen = min(_stems(window, baseline, 0.7 * tallest), _dots(window, baseline, tallest))
            mended = "i" * min(max(seen, len(read)), 3)
        else:
            bracketed = _text(letters[max(match.start() - 1, 0) : end + 1]) == f"({read})"
            mended = _capitals(match[0], read, window, baseline, tallest, sure=sure, bracketed=bracketed)
        if mended != read:
            places = np.linspace(letters[start].x, letters[end - 1].x, len(mended)).tolist()
            letters[start:end] = [Letter(sign, x, MENDED) for sign, x in zip(mended, places, strict=True)]
    return letters


def _with_quotes_closed(letters: list[Letter]) -> list[Letter]:
    letters = list(letters)
    for match in reversed(list(QUOTED.finditer(_text(letters)))):
        first, last = match.start(), match.end() - 1
        if match[0][0] != '"' or match[0][-1] != '"':
            letters[first], letters[last] = replace(letters[first], text="“"), replace(letters[last], text="”")
        if _text(letters[last + 1 : last + 2]).isalpha():
            letters.insert(last + 1, replace(letters[last], text=" "))
    for match in reversed(list(UNCLOSED_OFF.finditer(_text(letters)))):
        closing = "’" if match[0][0] == "‘" else "'"
        letters.insert(match.end(), replace(letters[match.end() - 1], text=closing, confidence=MENDED))
    return letters


def _text(letters: list[Letter]) -> str:
    return "".join(letter.text for letter in letters)


def _capitals(
    numeral: str, read: str, window: Image, baseline: float, tallest: float, *, sure: bool, bracketed: bool
) -> str:
    """What a run of upright strokes is. A figure is changed only where the ink plainly shows no figure."""
    stems = _stems(window, baseline, tallest)
    if set(numeral) == {"1"} and (not stems or _has_flag(window, baseline, tallest) or (sure and stems <= len(read))):
        return read
    count = min(max(stems, len(read)), 3)
    if count == 1 and bracketed:
        return "l"  # a list reaches its twelfth letter far more often than it starts with a capital numeral
    if numeral in ("l", "|", "ll") and count == len(read):
        return read
    return "I" * count


def _standing(window: Image, baseline: float, height: float) -> Image:
    """How dark the window is, from the baseline up to this height, without the brackets that hang below it."""
    labels, marks = blobs(ink_of(window, FAINT_INK_BELOW))
    hanging = np.array([False, *(mark.y1 > baseline + 0.15 * height for mark in marks)])[labels]
    darkness: Image = np.where(hanging, 0, 1 - window / PAPER)[max(round(baseline - height), 0) : round(baseline)]
    return darkness


def _stems(window: Image, baseline: float, height: float) -> int:
    """How many strokes stand upright through the whole of this height."""
    darkness = _standing(window, baseline, height)
    margin = max(len(darkness) // 8, 1)
    if len(darkness) <= 2 * margin:
        return 0
    solid = darkness[margin:-margin].min(axis=0)
    return int(np.count_nonzero(np.diff((solid > max(0.7 * solid.max(), 0.5)).astype(int), prepend=0) == 1))


def _dots(window: Image, baseline: float, tallest: float) -> int:
    marks = blobs(ink_of(window))[1]
    return sum(mark.y1 < baseline - 0.7 * tallest and mark.height < 0.3 * tallest for mark in marks)


def _has_flag(window: Image, baseline: float, height: float) -> bool:
    """A figure 1 is wider near its top than lower down."""
    widths = (_standing(window, baseline, height) > 0.5).sum(axis=1)
    rows = len(widths)
    return rows < 8 or bool(widths[: rows // 2].max() > 1.3 * np.median(widths[rows // 2 : rows * 3 // 4]))
