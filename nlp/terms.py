"""Finds where defined terms and abbreviations are used."""

from __future__ import annotations

import re
from collections.abc import Iterable

from nlp.abbreviations import CUSTOMARY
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
        for uid, term in (*defined, *customary):
            if _key(term.term) and len(term.term) <= _LONGEST_TERM:
                self._entries.setdefault(_key(term.term), []).append((uid, term))
        self._scopes = {term.scope for entries in self._entries.values() for _, term in entries}

    def uses(self, lineage: Lineage) -> tuple[TermUse, ...]:
        """Each use in the text of the last provision. The longest term wins, then the one of narrowest scope."""
        provision = lineage[-1]
        scopes = frozenset({"", *(above.citation for above in lineage)} & self._scopes)
        uses = []
        for use in self._pattern(scopes).finditer(_lower(provision.text)):
            printed = provision.text[use.start() : use.end()]
            fitting = [
                (uid, term)
                for uid, term in self._entries.get(_key(printed), ())
                if term.scope in scopes and _is_spelled(term, printed)
            ]
            if fitting and all(uid != provision.uid for uid, _ in fitting if uid):
                uid, term = max(fitting, key=lambda entry: bool(entry[1].scope))
                uses.append(TermUse(*use.span(), term.term, uid, "" if uid else term.meaning))
        return tuple(uses)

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
