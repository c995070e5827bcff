"""Turns what was typed into the things that it asks about."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from kb.search.vocabulary import FILLER, NEAR, SAME

_WORD = re.compile(r"[\w\u0900-\u097f]+")  # Hindi's vowel signs are no letters to `re`
_FORM = re.compile(r"t ?(?:([a-z]) ?)?(\d{3,4})\b")  # T/806   T/A 912   ta912
_ASKS_MEANING = re.compile(  # what is a block section   meaning of fouling mark   what does isolation mean
    r"^(?:what (?:is|are|does) )?(?:the )?(?:meaning of|meant by|definition of|define) (?:an? |the )?"
    r"|^what (?:is|are|does) (?:an? |the )?| (?:means?|meaning|definition)$"
)
_LONGEST_NAME = 6
_MOST_WORDS = 40
_NEARLY = 0.75


def _names(listed: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in listed.split(","))


_SAME = {name: _names(line) for line in SAME.strip().splitlines() for name in _names(line)}
_NEAR = {name: _names(line.split(":")[1]) for line in NEAR.strip().splitlines() for name in _names(line.split(":")[0])}


@dataclass(frozen=True)
class Query:
    concepts: tuple[dict[str, float], ...]  # each a thing: its names, and how surely each means it
    phrases: tuple[str, ...]  # neighbouring words as typed
    respelled: dict[str, str]
    meaning_of: str  # the term, where the query asks what one means


def words_of(text: str) -> list[str]:
    return _WORD.findall(unicodedata.normalize("NFKC", text[:2000]).lower().replace("_", " "))[:_MOST_WORDS]


def understand(typed: str, respell: Callable[[str], str]) -> Query:
    """`respell` gives the book's spelling of a word."""
    typed_words = words_of(typed)
    respelled = {word: respell(word) for word in typed_words if word not in FILLER and not _entry(word)}
    words = [respelled.get(word, word) for word in typed_words]
    concepts: list[dict[str, float]] = []
    at = 0
    while at < len(words):
        if form := _FORM.match(" ".join(words[at : at + 3])):
            spaced = " ".join(filter(None, form.groups()))
            concepts.append({f"t {spaced}": 1.0, f"t {spaced.replace(' ', '')}": 1.0, f"t{spaced}": 1.0})
            at += len(form[0].split())
            continue
        runs = [" ".join(words[at : at + n]) for n in range(min(_LONGEST_NAME, len(words) - at), 0, -1)]
        name = next((entry for run in runs if (entry := _entry(run))), words[at])
        concept = dict.fromkeys(_NEAR.get(name, ()), _NEARLY) | dict.fromkeys(_SAME.get(name, (name,)), 1.0)
        if name not in FILLER and concept not in concepts:
            concepts.append(concept)
        at += len(name.split())
    phrases = [
        " ".join(run)
        for n in (2, 3)
        for run in (words[at : at + n] for at in range(len(words) - n + 1))
        if _is_telling(run)
    ]
    return Query(
        tuple(concepts or [{word: 1.0} for word in dict.fromkeys(words)]),
        tuple(dict.fromkeys(phrases)),
        {wrong: right for wrong, right in respelled.items() if wrong != right},
        _term_asked(" ".join(words)),
    )


def _term_asked(words: str) -> str:
    term = _ASKS_MEANING.sub("", words).strip()
    return "" if term == words else term


def _entry(name: str) -> str | None:
    return next((one for one in (name, name.removesuffix("s")) if one in _SAME or one in _NEAR), None)


def _is_telling(run: list[str]) -> bool:
    """Whether words are worth finding side by side. "On" and "off" are positions of a signal."""
    if run[-1] in ("on", "off") and run[-2] in ("at", "calling", "taken", "taking", "take"):
        return True
    return run[0] not in FILLER and run[-1] not in FILLER
