"""Finds the terms that a passage defines, and the abbreviations that it spells out."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nlp.passage import Passage
from nlp.sentences import sentence_around
from rulebook.annotations import Term

_OPENING = "“‘\"'―‗„’"
_CLOSING = "”’\"'‖‘‟"
_VERB = r"(?:also\ )?(?:means?|shall\ mean|includes?|(?:has|have|shall\ have)\ the\ (?:same\ )?meaning|denotes)\b"
_QUOTED = re.compile(  # “block back” means      “connections” when used with reference to a line, means
    rf"""(?<![^\W\d_])[{_OPENING}] (?P<term>[^\W\d_](?:[^{_CLOSING}{_OPENING}\n]|[’']s\ ){{1,80}}) [{_CLOSING}]
         (?:,?\ ?(?:when|and\ its|in\ relation|for\ the\ purpose|with\ reference)[^.;\n]{{0,80}}?)?
         [\ ,–—-]{{0,4}} (?={_VERB})""",
    re.X,
)
_UNQUOTED = re.compile(  # Line Block – means
    rf"[{_OPENING}]?(?P<term>[A-Z][\w()/ -]{{1,90}}?)[{_CLOSING}]?[ ,:–—-]{{1,5}}(?=(?:means|shall mean)\b(?! of))"
)
_OPENS_DEFINITION = re.compile(rf"[{_OPENING}](?P<term>[^\W\d_][^{_CLOSING}\n]{{1,80}})[{_CLOSING}][ ,.:–—-]{{0,5}}")
_SHORT = r"[A-Z][A-Za-z&./-]{0,9}[A-Z]s?"
_SHORT_IN_BRACKETS = re.compile(rf"\( ?(?P<short>{_SHORT}) ?\)")  # Brake Power Certificate (BPC)
_LONG_IN_BRACKETS = re.compile(rf"\b(?P<short>{_SHORT}) ?\((?P<long>[A-Z][A-Za-z -]{{5,60}})\)")
_WORD = re.compile(r"[A-Za-z]+")
_SMALL_WORDS = frozenset(("and", "of", "cum", "the", "for", "to", "in", "on"))
_NOT_A_TERM = re.compile(r"\b(?:shall|should|is|are|by|any|other|this|it|which|such|the)\b", re.I)


def find_terms(passage: Passage) -> list[Term]:
    terms = [*_definitions(passage), *_abbreviations(passage)]
    return sorted(terms, key=lambda term: term.start)


def _definitions(passage: Passage) -> Iterator[Term]:
    text = passage.text
    found = list(_QUOTED.finditer(text))
    if not found and not passage.column:
        unquoted = _UNQUOTED.match(text)
        opening = _OPENS_DEFINITION.match(text) if passage.among_definitions else None
        found = [unquoted] if unquoted and not _NOT_A_TERM.search(unquoted["term"]) else [opening] if opening else []
    for match in found:
        term = re.sub(r" ?\([^()]*\)", "", match["term"]).strip(" ,")
        end = len(text) if len(found) == 1 and match.start() < 20 else sentence_around(text, *match.span())[1]
        meaning = re.sub(r"^(?:also )?(?:shall )?means?\b", "", text[match.end() : end]).strip(" ,;:–—-\n")
        yield Term(term, meaning, "definition", *match.span("term"), scope=passage.scope)


def _abbreviations(passage: Passage) -> Iterator[Term]:
    first: dict[str, tuple[str, int]] = {}
    for short, long, start in _pairs(passage.text):
        first.setdefault(short, (long, start))
    for short, (long, start) in first.items():
        # Two letters mean different things to different departments: FP is a feeding post, or a feed pipe.
        yield Term(short, long, "abbreviation", start, start + len(short), passage.scope if len(short) < 3 else "")


def _pairs(text: str) -> Iterator[tuple[str, str, int]]:
    for match in _SHORT_IN_BRACKETS.finditer(text):
        short = match["short"].removesuffix("s")
        before = re.split(r"[,;:()\n]|\. ", text[max(0, match.start() - 100) : match.start()])[-1]
        if long := _spelled_out(short, before.rstrip(f" {_CLOSING}")):
            yield short, long, match.start("short")
    for match in _LONG_IN_BRACKETS.finditer(text):
        if _spelled_out(match["short"], match["long"]) == match["long"]:
            yield match["short"], match["long"], match.start("short")


def _spelled_out(short: str, before: str) -> str | None:
    """The last words of `before` that `short` stands for."""
    letters = "".join(_WORD.findall(short)).lower()
    words = list(_WORD.finditer(before))[-len(letters) - 3 :]
    for first in reversed(range(len(words))):
        chosen = [word[0].lower() for word in words[first:]]
        if len(chosen) > 1 and chosen[0] not in _SMALL_WORDS and _abbreviates(letters, chosen):
            return before[words[first].start() :]
    return None


def _abbreviates(letters: str, words: list[str]) -> bool:
    """Each word gives its initial and may give later letters too: SCOR is Section COntrolleR."""
    if not words:
        return not letters
    word, rest = words[0], words[1:]
    if (word in _SMALL_WORDS or word == "system") and _abbreviates(letters, rest):
        return True
    if not letters or word[0] != letters[0]:
        return False
    taken, at = 1, 1
    while not _abbreviates(letters[taken:], rest):
        if taken == min(len(letters), 3) or not (at := word.find(letters[taken], at) + 1):
            return False
        taken += 1
    return True
