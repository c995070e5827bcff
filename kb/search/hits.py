"""Finds the provisions in force that answer a query."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from kb.reader import Book, in_force
from kb.records import dump
from kb.search.query import Query, understand
from kb.search.ranking import any_of, ranked
from rulebook.changes import own_words
from rulebook.citation import parse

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
    query = understand(typed, lambda word: _respell(book, word))
    ids = [passage for passages in ranked(book, query, day)[:rules] for passage in passages[:_HITS_PER_RULE]]
    return Results(_hits(book, query, ids) if ids else [], query.respelled)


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
    if len(word) < 4 or not word.isalpha() or book.query(sql, match=any_of([word])):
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
