"""Turns what was typed into the things that it asks about."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from kb.search.vocabulary import FILLER, NEAR, SAME

_WORD = re.compile(r"[\w\u0900-\u097f]+")  # Hindi's vowel signs are no letters to `re`
_LONGEST_NAME = 6
_MOST_WORDS = 40


def _names(listed: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in listed.split(","))


_SAME = {name: _names(line) for line in SAME.strip().splitlines() for name in _names(line)}
_NEAR = {name: _names(line.split(":")[1]) for line in NEAR.strip().splitlines() for name in _names(line.split(":")[0])}


@dataclass(frozen=True)
class Query:
    concepts: tuple[tuple[str, ...], ...]  # each a thing, by all its names
    near: tuple[str, ...]  # the book's words for everyday ones
    phrases: tuple[str, ...]  # neighbouring words as typed
    respelled: dict[str, str]


def words_of(text: str) -> list[str]:
    return _WORD.findall(unicodedata.normalize("NFKC", text[:2000]).lower().replace("_", " "))[:_MOST_WORDS]


def understand(typed: str, respell: Callable[[str], str]) -> Query:
    """`respell` gives the book's spelling of a word."""
    typed_words = words_of(typed)
    respelled = {word: respell(word) for word in typed_words if word not in FILLER and not _entry(word)}
    words = [respelled.get(word, word) for word in typed_words]
    concepts: list[tuple[str, ...]] = []
    near: list[str] = []
    at = 0
    while at < len(words):
        runs = [" ".join(words[at : at + n]) for n in range(min(_LONGEST_NAME, len(words) - at), 0, -1)]
        name = next((entry for run in runs if (entry := _entry(run))), words[at])
        if name not in FILLER:
            concepts.append(_SAME.get(name, (name,)))
            near += _NEAR.get(name, ())
        at += len(name.split())
    phrases = [
        " ".join(run)
        for n in (2, 3)
        for run in (words[at : at + n] for at in range(len(words) - n + 1))
        if _is_telling(run)
    ]
    return Query(
        tuple(dict.fromkeys(concepts or [(word,) for word in words])),
        tuple(dict.fromkeys(near)),
        tuple(dict.fromkeys(phrases)),
        {wrong: right for wrong, right in respelled.items() if wrong != right},
    )


def _entry(name: str) -> str | None:
    return next((one for one in (name, name.removesuffix("s")) if one in _SAME or one in _NEAR), None)


def _is_telling(run: list[str]) -> bool:
    """Whether words are worth finding side by side. "On" and "off" are positions of a signal."""
    if run[-1] in ("on", "off") and run[-2] in ("at", "calling", "taken", "taking", "take"):
        return True
    is_form = run[0] == "t" and run[-1][:1].isdigit()
    return is_form or (run[0] not in FILLER and run[-1] not in FILLER)
