"""Puts new words into one string, minding the spaces and punctuation at the joins."""

from __future__ import annotations

import re

from amendments.words import keys, words

_OPENERS = "([‘“\"'"
_CLOSERS = ")]’”\"'"
_STOPS = re.compile(r"\ ?(?:[.,;:?]|[–—-](?!\w)){1,4}")
_ENDS_IN_STOP = re.compile(r"[.,;:?–—-][’”\"']?$")
_RESTATED = 3  # words


def splice(text: str, start: int, end: int, new: str, quoted: str = "") -> str:
    """Put `new` for the words from `start` to `end`. `quoted` shows which marks around them go too."""
    before, after = surroundings(text, start, end, new, quoted)
    if new:
        return (before.rstrip(" ") if new[0] in ",;:." and new[1:2] in ("", " ") else before) + new + after
    if not keys(before.rpartition("\n")[2]):
        before, after = before[: before.rfind("\n") + 1], after.lstrip(" ,;:.").removeprefix("\n")
    elif after[:1] in ("", " ", "\n", *",.;:)"):
        before = before.rstrip(" ,;" if after[:1] in tuple(",.;:") else " ")
    return (before + after).strip()


def surroundings(text: str, start: int, end: int, new: str, quoted: str = "") -> tuple[str, str]:
    """What stays before and after the words that `new` replaces."""
    if not keys(text[:start]) and not keys(text[end:]):
        stop = _STOPS.match(text, end)
        keeps_stop = stop and quoted and new and not _ENDS_IN_STOP.search(new) and len(keys(new)) < 6
        return "", text[end:] if keeps_stop else ""
    # A bracket or quotation mark goes with the words where its fellow is among them, or where the slip prints it.
    inside = text[start:end]
    while start and text[start - 1] in _OPENERS:
        fellow = _CLOSERS[_OPENERS.index(text[start - 1])]
        if not (
            quoted[:1] in tuple(_OPENERS) or new[:1] in tuple(_OPENERS) or _is_open(inside, fellow, text[start - 1])
        ):
            break
        start, quoted = start - 1, quoted[1:] if quoted[:1] in _OPENERS else quoted
    while end < len(text) and text[end] in _CLOSERS:
        fellow = _OPENERS[_CLOSERS.index(text[end])]
        if not (quoted.rstrip(" .,;:")[-1:] in tuple(_CLOSERS) or _is_open(text[start:end], fellow, text[end])):
            break
        end, quoted = end + 1, quoted.rstrip(" .,;:")[:-1] + quoted[len(quoted.rstrip(" .,;:")) :]
    if (stop := _STOPS.match(text, end)) and _ENDS_IN_STOP.search(new or quoted):
        end = stop.end()
    return text[:start], text[end:]


def _is_open(text: str, mark: str, fellow: str) -> bool:
    return text.count(mark) % 2 == 1 if mark == fellow else text.count(mark) > text.count(fellow)


def widened(text: str, start: int, end: int, new: str) -> tuple[int, int]:
    """Take in the unquoted words on either side that the new text prints again, lest they stand twice."""
    before, after, fresh, old = words(text[:start]), words(text[end:]), keys(new), keys(text[start:end])
    earlier, later = [word.key for word in before], [word.key for word in after]
    room = len(fresh) - 1
    for count in range(min(len(before), room), 0, -1):
        enough = count >= _RESTATED or count == len(before) or fresh[count : count + 2] == old[:2]
        if enough and earlier[-count] == fresh[0] and earlier[-count:] == fresh[:count] != old[:count]:
            start = before[-count].start
            break
    for count in range(min(len(after), room), 0, -1):
        enough = count >= _RESTATED or count == len(after) or fresh[-count - 2 : -count] == old[-2:]
        if enough and later[count - 1] == fresh[-1] and later[:count] == fresh[-count:] != old[-count:]:
            return start, end + after[count - 1].end
    return start, end
