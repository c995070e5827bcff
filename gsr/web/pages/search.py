"""Search results. A citation has none: it goes straight to its place."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby

from datasette.utils.asgi import Response

from gsr.pipeline.lookup import Found, locate
from gsr.web.answers import see
from gsr.web.pages.lists import form_named
from gsr.web.pages.rules import address_of
from gsr.web.site import Shelf, Visit
from kb.search.hits import Hit, search
from rulebook.citation import parse
from rulebook.errors import Refusal

_LONGEST = 500
_AROUND = " \"'“”‘’?"
_RULES, _MORE_RULES, _RULES_OF_EACH_BOOK = 10, 40, 3


@dataclass(frozen=True)
class Answer:
    """What one book has."""

    shelf: Shelf
    rules: list[list[Hit]]
    respelled: dict[str, str]
    form: str | None
    remarks: tuple[str, ...]
    has_more: bool


def results(visit: Visit) -> Response:
    typed, shelves = visit.asked("q")[:_LONGEST], visit.shelves(visit.asked("book"))
    bare = typed.strip(_AROUND)
    code, _, rest = bare.partition(" ")
    if not parse(bare) and parse(rest):  # "NCR 4.65". The code of a railway may also be "SR", so that comes second.
        named = [shelf for shelf in visit.shelves() if shelf.book.code.casefold() == code.casefold()]
        shelves, bare = (named, rest) if named else (shelves, bare)
    cited = [_cited(shelf, bare) for shelf in shelves]
    found = [(shelf, one) for shelf, one in zip(shelves, cited, strict=True) if isinstance(one, Found)]
    if found and len(shelves) == 1:
        return see(address_of(*found[0], bare))
    most = _RULES_OF_EACH_BOOK if len(shelves) > 1 else _MORE_RULES if visit.asked("more") else _RULES
    answers = [_answer(shelf, typed, most, one) for shelf, one in zip(shelves, cited, strict=True) if typed]
    return visit.render("search.html", typed=typed, answers=answers, shelf=shelves[0] if len(shelves) == 1 else None)


def _cited(shelf: Shelf, typed: str) -> Found | str:
    """What the citation names, or why it names nothing. Empty for words."""
    try:
        return locate(shelf.book, typed, shelf.day) if parse(typed) else ""
    except Refusal as refusal:
        return str(refusal)


def _answer(shelf: Shelf, typed: str, most: int, cited: Found | str) -> Answer:
    found = search(shelf.book, typed, shelf.day, most)
    rules = [list(hits) for _, hits in groupby(found.hits, key=lambda hit: hit.rule)]
    remarks = cited.remarks if isinstance(cited, Found) else (cited,) * bool(cited)
    return Answer(shelf, rules, found.respelled, form_named(shelf, typed), remarks, len(rules) >= most < _MORE_RULES)
