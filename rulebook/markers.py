"""What the marker of a list item can mean, and the order of markers. Markers are given without their brackets."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal, NamedTuple

from rulebook.numerals import from_roman, to_roman

Style = Literal["1", "a", "A", "i", "I"]
Steps = tuple[int, ...]

_NUMBER = re.compile(r"(?P<stem>(?:\d{1,4}[./-]){0,24})(?P<value>\d{1,4})-?(?P<suffix>[A-Za-z]{0,2})")  # 5.3   28A
_NUMERAL = re.compile(r"(?P<value>[ivxl]{1,8}|[IVXL]{1,8})(?:-?(?P<suffix>[a-hA-H]))?")  # iv   iia   ii-A
_LETTER = re.compile(r"(?P<value>[A-Za-z])(?P<suffix>-?[A-Za-z]|\d)?")  # b   aa   a1
_STEP = re.compile(r"(\d+)([A-Za-z]*)")
_LONGEST_RANGE = 200


class Reading(NamedTuple):
    """One meaning of a marker. Readings of one style sort in the order of their list."""

    style: Style
    stem: tuple[int, ...]  # the 5 of 5.3
    value: int  # from 1
    suffix: str = ""  # the A of 28A, which was put in between 28 and 29

    @property
    def steps(self) -> Steps:
        return (*self.stem, self.value)


@lru_cache(maxsize=4096)
def readings(marker: str) -> tuple[Reading, ...]:
    """All that a marker can mean, the likelier first: "i" is the first numeral or the ninth letter."""
    if number := _NUMBER.fullmatch(marker):
        stem = tuple(int(step) for step in re.findall(r"\d+", number["stem"]))
        return (Reading("1", stem, int(number["value"]), number["suffix"].lower()),)
    found = []
    lower = marker[:1].islower()
    if (numeral := _NUMERAL.fullmatch(marker)) and (value := from_roman(numeral["value"])):
        found.append(Reading("i" if lower else "I", (), value, (numeral["suffix"] or "").lower()))
    if letter := _LETTER.fullmatch(marker):
        style: Style = "a" if lower else "A"
        value = ord(letter["value"].lower()) - ord("a") + 1
        suffix = (letter["suffix"] or "").lstrip("-").lower()
        if not (found and suffix):
            found.append(Reading(style, (), value, suffix))
        if suffix == letter["value"].lower():  # (aa) follows (a), or (z)
            found.append(Reading(style, (), value + 26))
    if marker == "I":  # a word processor makes it of (i)
        found.append(Reading("i", (), 1))
    return tuple(found[::-1] if marker in ("l", "L") else found)


def spell(reading: Reading) -> str:
    """The marker that has this reading, without any suffix."""
    if reading.style == "1":
        return ".".join(map(str, reading.steps))
    rounds, place = divmod(reading.value - 1, 26)
    letters = to_roman(reading.value) if reading.style in "iI" else chr(ord("A") + place) * (rounds + 1)
    return letters.lower() if reading.style.islower() else letters


def follows(earlier: Reading, later: Reading) -> bool:
    """Whether `later` comes next, with nothing missing between: 28 then 28A, 28A then 29."""
    if (earlier.style, earlier.stem) != (later.style, later.stem):
        return False
    if later.value == earlier.value:
        return later.suffix > earlier.suffix
    return later.value == earlier.value + 1 and later.suffix in ("", "a")


def read_list(markers: Iterable[str]) -> list[Reading | None]:
    """Read each of some siblings in the style that most of them share: "i" is a letter beside "h" and "j"."""
    options = [readings(marker) for marker in markers]
    shared = Counter(style for option in options for style in {reading.style for reading in option})
    return [max(option, key=lambda reading: shared[reading.style], default=None) for option in options]


def place_among(marker: str, siblings: list[str]) -> int:
    """Where a new marker belongs in a list: before the first sibling that it precedes, else at the end."""
    *known, new = read_list([*siblings, marker])
    for at, sibling in enumerate(known):
        if new and sibling and sibling.style == new.style and _order(new) < _order(sibling):
            return at
    return len(siblings)


def _order(reading: Reading) -> tuple[tuple[int, ...], str]:
    return reading.steps, reading.suffix


def number_key(number: str) -> tuple[tuple[int, str], ...]:
    """Sorts the numbers of rules and paras, whatever their separators: 3.75/5, 3.75/5A, 3.75/10, 3.76."""
    return tuple((int(digits[:9]), letters.lower()) for digits, letters in _STEP.findall(number))


def steps(number: str) -> Steps:
    """The number without its letters: (3, 75, 5)."""
    return tuple(value for value, _ in number_key(number))


def comes_next(earlier: Steps, later: Steps) -> bool:
    """Whether no number is missing between the two: 4.2 is followed by 4.2.1, 4.3, 4.3.1 or 5."""
    shared = 0
    while shared < min(len(earlier), len(later)) and earlier[shared] == later[shared]:
        shared += 1
    if shared == len(later):
        return False
    expected = earlier[shared] + 1 if shared < len(earlier) else 1
    return later[shared] == expected and all(step == 1 for step in later[shared + 1 :])


def expand(first: str, last: str) -> list[str]:
    """The members of a range with both its ends: "ii" to "v", "4.08/1" to "4.08/3". Empty where it is no range."""
    start, end = read_list([first, last])
    if not start or not end or (start.style, start.stem) != (end.style, end.stem):
        return []
    if not (start < end and end.value - start.value <= _LONGEST_RANGE):
        return []
    values = range(start.value + 1, end.value + bool(end.suffix))
    if number := _NUMBER.fullmatch(first):
        between = [number["stem"] + str(value).zfill(len(number["value"])) for value in values]
    else:
        between = [spell(start._replace(value=value)) for value in values]
    return [first, *between, last]
