"""What each defined term means, in the words of the book."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date

from kb.browse import Place
from kb.reader import Book
from rulebook.provision import Provision, passage


@dataclass(frozen=True, slots=True)
class Meaning:
    term: str
    text: str
    place: Place | None = None  # None for a customary abbreviation that the book leaves unexplained


def glossary(book: Book, day: date) -> dict[tuple[str, str], Meaning]:
    """By the uid of the provision that defines it, and the term."""
    terms = book.terms(day)
    rules = {version.provision.uid: version.rule for version in book.versions({term.uid for term in terms}, day)}
    defining = {rules[term.uid] for term in terms if term.value.kind == "definition"}
    whole = {p.uid: p for rule in defining if rule for top in book.rule(rule, day) for p in top.walk()}
    meanings = {}
    for placed in terms:
        term, provision = placed.value, whole.get(placed.uid)
        # A definition is given whole: its clauses and provisos limit it.
        text = _definition(provision) if provision and term.kind == "definition" else term.meaning
        meanings[placed.uid, term.term] = Meaning(term.term, text, Place(placed.citation, rules[placed.uid]))
    return meanings


def _definition(provision: Provision) -> str:
    return passage(replace(provision, label="", children=tuple(c for c in provision.children if c.kind != "sr")))
