"""Finds Hindi words, which hang from a bar along their tops. The engine would skip them, or read Latin nonsense."""

from __future__ import annotations

from dataclasses import replace

from ingest.ocr.raster import Area, Image, blobs, ink_of
from ingest.ocr.words import ILLEGIBLE, Reading, Word

BAR = 0.85  # of the width of a word
LETTER_WIDTH = 0.85  # of the size of the type, at the most


def with_hindi_marked(readings: list[Reading], grey: Image, unit: int) -> list[Reading]:
    """With ILLEGIBLE for each stretch of Hindi. A line with no English word left is that alone, without its number."""
    labels, marks = blobs(ink_of(grey))
    hanging = [
        mark
        for label, mark in enumerate(marks, 1)
        if 0.7 * unit <= mark.height <= 3.5 * unit and mark.width >= 1.2 * mark.height
        if _hangs(mark.of(labels) == label)
    ]
    marked = []
    for reading in readings:
        own = [mark for mark in hanging if reading.area.holds(mark)]
        hanging = [mark for mark in hanging if not reading.area.holds(mark)]
        hindi = [mark for mark in own if not _was_read(mark, reading)]
        marked.append(_marked(reading, hindi) if hindi else reading)
    return marked + [_unread(area, area.height) for area in _in_lines(hanging) if area.width > 3 * unit]


def _hangs(ink: Image) -> bool:
    """A strike has as much ink above it as below, and an underline has none below."""
    rows = ink.mean(axis=1)
    bar = [row for row, share in enumerate(rows.tolist()) if share > BAR]
    if not bar or bar[-1] - bar[0] > len(rows) / 4:
        return False
    above, below = rows[: max(bar[0] - 1, 0)], rows[bar[-1] + 2 :]
    return bool(len(below) > 0.45 * len(rows) and 0.15 < below.mean() < 0.7 and above.sum() < 0.3 * below.sum())


def _is_english(word: Word, size: float) -> bool:
    fits = word.right - word.left < (len(word.text) + 1) * LETTER_WIDTH * size
    return fits and word.confidence > 0.5 and sum(map(str.isalpha, word.text)) > 2


def _was_read(mark: Area, reading: Reading) -> bool:
    """The tops of blurred English letters may run together too."""
    return any(
        word.left <= mark.x <= word.right
        and (_is_english(word, reading.size) or (word.confidence > 0.9 and word.text.isalnum() and len(word.text) > 1))
        and word.right - word.left < (len(word.text) + 1) * LETTER_WIDTH * reading.size
        for word in reading.words
    )


def _marked(reading: Reading, hindi: list[Area]) -> Reading:
    kept = [
        word
        for word in reading.words
        if not any(word.left <= mark.x <= word.right for mark in hindi) or _is_english(word, reading.size)
    ]
    if not any(_is_english(word, reading.size) for word in kept):
        return _unread(reading.area, reading.size)
    words: list[Word] = []
    for word in sorted([*kept, *map(_illegible, hindi)], key=lambda word: word.left):
        if words and words[-1].text == word.text == ILLEGIBLE:
            words[-1] = replace(words[-1], right=word.right)
        else:
            words.append(word)
    return replace(reading, words=tuple(words), hindi=True)


def _in_lines(words: list[Area]) -> list[Area]:
    lines: list[Area] = []
    for word in sorted(words, key=lambda word: word.x0):
        at = next(
            (at for at, line in enumerate(lines) if line.grown(4 * word.height + word.width, 0).holds(word)), None
        )
        if at is None:
            lines.append(word)
        else:
            lines[at] |= word
    return lines


def _illegible(area: Area) -> Word:
    return Word(ILLEGIBLE, area.x0, area.x1, 0, 0, struck=False)


def _unread(area: Area, size: float) -> Reading:
    return Reading(area, (_illegible(area),), 0, area.y1 - 0.2 * area.height, size, hindi=True)
