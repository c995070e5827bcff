"""Finds where defined terms and abbreviations are used."""

from __future__ import annotations

import re
from collections.abc import Iterable

from nlp.abbreviations import CUSTOMARY
from nlp.senses import is_meant
from rulebook.annotations import Term, TermUse
from rulebook.provision import Lineage

Trie = dict[str, "Trie"]

_GAP = re.compile(r"[\s–-]+")
_GAP_PATTERN = "[ \xa0–-]{0,3}"  # books print "non-interlocked", "non interlocked" and "noninterlocked"
_LONGEST_TERM = 100


class Glossary:
    """The terms of one book. It needs no spaCy, so that amending a few rules stays quick."""

    def __init__(self, defined: Iterable[tuple[str, Term]]) -> None:
        customary = [("", Term(short, long, "abbreviation", 0, 0)) for short, long in CUSTOMARY.items()]
        self._entries: dict[str, list[tuple[str, Term]]] = {}
        self._patterns: dict[frozenset[str], re.Pattern[str]] = {}
        self._spellings: dict[tuple[str, frozenset[str]], dict[str, Term]] = {}
        for uid, term in (*defined, *customary):
            if _key(term.term) and len(term.term) <= _LONGEST_TERM:
                self._entries.setdefault(_key(term.term), []).append((uid, term))
        self._scopes = {term.scope for entries in self._entries.values() for _, term in entries}

    def uses(self, lineage: Lineage) -> tuple[TermUse, ...]:
        """Each use in the text of the last provision. The longest term wins, then the one of narrowest scope."""
        provision = lineage[-1]
        scopes = frozenset({"", *(above.citation for above in lineage)} & self._scopes)
        text, uses = provision.text, []
        for use in self._pattern(scopes).finditer(_lower(text)):
            start, end = use.span()
            fitting = self._fitting(text[start:end], scopes)
            if fitting and provision.uid not in fitting:
                uid, term = next(iter(fitting.items()))
                if is_meant(term, text, start, end):
                    uses.append(TermUse(start, end, term.term, uid, "" if uid else term.meaning))
        return tuple(uses)

    def _fitting(self, printed: str, scopes: frozenset[str]) -> dict[str, Term]:
        """The terms that are spelled so, by the uid of what defines each, the one of narrowest scope first."""
        if (printed, scopes) not in self._spellings:
            entries = sorted(self._entries.get(_key(printed), ()), key=lambda entry: not entry[1].scope)
            self._spellings[printed, scopes] = {
                uid: term for uid, term in entries if term.scope in scopes and _is_spelled(term, printed)
            }
        return self._spellings[printed, scopes]

    def _pattern(self, scopes: frozenset[str]) -> re.Pattern[str]:
        if scopes not in self._patterns:
            trie: Trie = {}
            for term in (term for entries in self._entries.values() for _, term in entries if term.scope in scopes):
                node = trie
                for letter in _GAP.sub(" ", _singular(term.term)).strip():
                    node = node.setdefault(letter, {})
                node[""] = {}
            self._patterns[scopes] = re.compile(rf"(?<![\w&]){_alternatives(trie)}s?(?![\w&])")
        return self._patterns[scopes]


def _alternatives(trie: Trie) -> str:
    """A pattern that looks at each letter once, however many terms there are."""
    branches = [
        (_GAP_PATTERN if letter == " " else re.escape(letter)) + _alternatives(trie[letter])
        for letter in trie
        if letter
    ]
    if len(branches) == 1 and "" not in trie:
        return branches[0]
    return f"(?:{'|'.join(branches)}){'?' if '' in trie else ''}" if branches else ""


def _lower(text: str) -> str:
    """In lower case, with every character in its place: "İ" would become two."""
    return text.replace("İ", "I").lower()


def _singular(words: str) -> str:
    return _lower(words if words.endswith("ss") else words.removesuffix("s"))


def _key(words: str) -> str:
    return _GAP.sub("", _singular(words))


def _is_spelled(term: Term, printed: str) -> bool:
    """An abbreviation keeps its capitals, and so does "Act", which is otherwise a verb."""
    if term.kind == "abbreviation" or term.term.isupper() or term.term == "Act":
        return printed.removesuffix("s") == term.term
    return True
