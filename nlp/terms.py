"""Finds where defined terms and abbreviations are used."""

from __future__ import annotations

import re
from collections.abc import Iterable

from rulebook.annotations import Term, TermUse
from rulebook.provision import Lineage

_WORD = re.compile(r"[^\W_]+(?:&[^\W_]+)?")
_JOINS = frozenset((" ", "-", "–", "- ", " -", " - ", "/", ".", "’", "'", ", ", "\xa0"))


def _stem(word: str) -> str:
    return word.lower().removesuffix("s")


class Glossary:
    """The terms of one book. It needs no spaCy, so that amending a few rules stays quick."""

    def __init__(self, defined: Iterable[tuple[str, Term]]) -> None:
        self._entries: dict[tuple[str, ...], list[tuple[str, Term]]] = {}
        self._lengths: dict[str, list[int]] = {}  # of the terms that begin with a word, in words, longest first
        for uid, term in defined:
            if words := tuple(map(_stem, _WORD.findall(term.term))):
                self._entries.setdefault(words, []).append((uid, term))
                self._lengths[words[0]] = sorted({len(words), *self._lengths.get(words[0], ())}, reverse=True)

    def uses(self, lineage: Lineage) -> tuple[TermUse, ...]:
        """Each use in the text of the lineage's last provision. Of terms that overlap, the longest is taken."""
        provision = lineage[-1]
        text = provision.text
        scopes = {"", *(above.citation for above in lineage)}
        words = list(_WORD.finditer(text))
        stems = [_stem(word[0]) for word in words]
        uses = []
        free = 0
        for at, stem in enumerate(stems):
            if at < free or stem not in self._lengths:
                continue
            for length in self._lengths[stem]:
                run = words[at : at + length]
                entries = self._entries.get(tuple(stems[at : at + length]))
                if not entries or any(
                    text[a.end() : b.start()] not in _JOINS for a, b in zip(run, run[1:], strict=False)
                ):
                    continue
                start, end = run[0].start(), run[-1].end()
                fitting = [
                    entry for entry in entries if entry[1].scope in scopes and _is_spelled(entry[1], text[start:end])
                ]
                if fitting:
                    uid, term = max(fitting, key=lambda entry: bool(entry[1].scope))
                    if uid != provision.uid:
                        uses.append(TermUse(start, end, term.term, uid))
                    free = at + length
                    break
        return tuple(uses)


def _is_spelled(term: Term, printed: str) -> bool:
    """An abbreviation keeps its capitals, and so does a single word such as "Act", which is otherwise a verb."""
    if term.kind == "abbreviation" or term.term.isupper():
        return printed.removesuffix("s") == term.term
    return term.term != "Act" or printed == "Act"
