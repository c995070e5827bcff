"""Finds the provisions in force that answer a query."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from datetime import date

from kb.reader import Book, in_force
from kb.records import dump
from kb.search.query import Query, understand
from kb.search.ranking import any_of, ranked
from rulebook.changes import own_words
from rulebook.citation import parse, rule_of

MATCH_START, MATCH_END = "\x02", "\x03"  # around each matched word of a snippet

_HITS_PER_RULE = 3
_OPENING = 200  # characters, for a hit in which no word matched


@dataclass(frozen=True, slots=True)
class Hit:
    book: str
    citation: str
    rule: str | None
    uid: str
    title: str  # of the rule
    snippet: str  # plain text with MATCH_START and MATCH_END
    cited: bool = False  # the query is this provision's citation


@dataclass(frozen=True, slots=True)
class Results:
    hits: list[Hit]  # best first, with those of one rule together
    respelled: dict[str, str]


def search(book: Book, typed: str, day: date, rules: int = 10) -> Results:
    citation = parse(typed.strip(" \"'“”‘’?"))
    if citation and (cited := _cited(book, citation, day)):
        return Results(cited, {})
    if citation and (rule := rule_of(citation)):  # there is no such provision, so offer its rule
        return Results(_together(_cited(book, rule, day)[:1]), {})
    words, citations = _citations_in(typed)
    query = understand(words, lambda word: _respell(book, word))
    ids = [passage for passages in ranked(book, query, day)[:rules] for passage in passages[:_HITS_PER_RULE]]
    named = [hit for one in citations for hit in _cited(book, one, day)[:1]]
    return Results(_together([*named, *(_hits(book, query, ids) if ids else [])]), query.respelled)


def _citations_in(typed: str) -> tuple[str, list[str]]:
    """The other words, and the citations among them: "speed under SR 4.10.1"."""
    if not re.search(r"\d\.\d|appendix|chapter", typed, re.I):
        return typed, []
    from rulebook.phrases import find_phrases  # its grammar takes a while to compile

    phrases = find_phrases(typed[:300])
    for phrase in reversed(phrases):
        typed = typed[: phrase.start] + typed[phrase.end :]
    return typed, [citation for phrase in phrases for citation in phrase.citations][:3]


def _together(hits: list[Hit]) -> list[Hit]:
    by_rule: dict[str | None, dict[str, Hit]] = {}
    for hit in hits:
        by_rule.setdefault(hit.rule, {}).setdefault(hit.uid, replace(hit, cited=False))
    return [hit for its in by_rule.values() for hit in its.values()]


def _opening(words: str) -> str:
    return words[:_OPENING] + "…" * (len(words) > _OPENING)


def _cited(book: Book, citation: str, day: date) -> list[Hit]:
    """What bears the citation on the day or, failing that, what bore it until it was renumbered."""
    versions = book.find(citation, day) or book.versions([v.provision.uid for v in book.find(citation, None)[:1]], day)
    sql = f"""select title from versions v where book = :book and rule = :rule and {in_force("v")}
        order by position limit 1"""
    hits = []
    for version in versions:
        p = version.provision
        title = next((row[0] for row in book.query(sql, day, rule=version.rule)), p.title)
        hits.append(Hit(book.code, p.citation, version.rule, p.uid, title, _opening(own_words(p)), cited=True))
    return hits


def _respell(book: Book, word: str) -> str:
    sql = "select 1 from passages_fts where passages_fts match :match and rowid between :first and :last limit 1"
    if len(word) < 5 or not word.isalpha() or book.query(sql, match=any_of([word])):
        return word
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    slips = 1 if len(word) < 8 else 2
    sql = """select word from spellings where id between :first and :last
        and length(word) between :length - :slips and :length + :slips order by times desc"""
    # A slip of the finger seldom falls on the first letter, and a word that the book lacks often differs in it.
    known = [row[0] for row in book.query(sql, length=len(word), slips=slips) if row[0][0] == word[0] or slips > 1]
    nearest = process.extractOne(word, known, scorer=OSA.distance, score_cutoff=slips)
    return nearest[0] if nearest else word


def _hits(book: Book, query: Query, ids: list[int]) -> list[Hit]:
    match = any_of([*(name for concept in query.concepts for name in concept), *query.phrases])
    sql = """select rowid, snippet(passages_fts, 2, char(2), char(3), '…', 36) from passages_fts
        where passages_fts match :match and rowid between :first and :last
        and +rowid in (select value from json_each(:ids))"""
    snippets = {row[0]: row[1] for row in book.query(sql, match=match, ids=dump(ids))}
    sql = """select p.id, citation, rule, uid, title, body from json_each(:ids) j join passages p on p.id = j.value
        order by j.key"""
    return [
        Hit(book.code, citation, rule, uid, title, snippets.get(passage) or _opening(body))
        for passage, citation, rule, uid, title, body in book.query(sql, ids=dump(ids))
    ]
