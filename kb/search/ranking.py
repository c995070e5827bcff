"""Finds the provisions in force that answer a query."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from kb.reader import Book, in_force
from kb.search.query import Query, understand
from rulebook.changes import own_words
from rulebook.citation import parse

MATCH_START, MATCH_END = "\x02", "\x03"  # around each matched word of a snippet

_CANDIDATES = 150
_HITS_PER_RULE = 3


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
    citation = parse(typed)
    if citation and (cited := _cited(book, citation, day)):
        return Results(cited, {})
    query = understand(typed, lambda word: _respell(book, word))
    if not query.concepts:
        return Results([], {})
    return Results(_hits(book, query, _ranked(book, query, day)[:rules]), query.respelled)


def _cited(book: Book, citation: str, day: date) -> list[Hit]:
    hits = []
    for version in book.find(citation, day):
        p, rule = version.provision, version.rule
        sql = f"""select title from versions v where book = :book and rule = :rule and {in_force("v")}
            order by position limit 1"""
        title = next((row[0] for row in book.query(sql, day, rule=rule)), p.title)
        words = own_words(p)
        hits.append(Hit(book.code, p.citation, rule, p.uid, title, words[:200] + "…" * (len(words) > 200), cited=True))
    return hits


def _any_of(names: Iterable[str]) -> str:
    """The names hold letters, digits and spaces alone, so in quotation marks none can be taken for syntax."""
    return " OR ".join(f'"{name}"' for name in names)


def _respell(book: Book, word: str) -> str:
    sql = "select 1 from passages_fts where passages_fts match :match and rowid between :first and :last limit 1"
    if len(word) < 4 or not word.isalpha() or book.query(sql, match=_any_of([word])):
        return word
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    times = {
        row[0]: row[1] for row in book.query("select word, times from spellings where id between :first and :last")
    }
    near = process.extract(word, list(times), scorer=OSA.distance, score_cutoff=1 if len(word) < 7 else 2, limit=None)
    return min(near, key=lambda found: (found[1], -times[found[0]]), default=(word,))[0]


def _scores(book: Book, table: str, weights: str, names: Iterable[str], day: date) -> dict[tuple[str, int], float]:
    if not (match := _any_of(names)):
        return {}
    sql = f"""select rule, id, -bm25({table}_fts, {weights}) as score
        from {table}_fts join {table} p on p.id = {table}_fts.rowid
        where {table}_fts match :match and {table}_fts.rowid between :first and :last and {in_force("p")}
        order by score desc limit {_CANDIDATES}"""
    return {(row[0], row[1]): row[2] for row in book.query(sql, day, match=match)}


def _ranked(book: Book, query: Query, day: date) -> list[list[int]]:
    """For each rule, best first, the ids of its best passages."""
    names = [*(name for concept in query.concepts for name in concept), *query.phrases, *query.near]
    passages = _scores(book, "passages", "2, 1.5, 1", names, day)
    whole = {rule: score for (rule, _), score in _scores(book, "rule_texts", "8, 3, 1", names, day).items()}
    found = defaultdict(list)
    for (rule, passage), score in passages.items():
        found[rule].append((score, passage))
    order = sorted(found, key=lambda rule: -(found[rule][0][0] + whole.get(rule, 0)))
    return [[passage for _, passage in found[rule][:_HITS_PER_RULE]] for rule in order]


def _hits(book: Book, query: Query, ranked: list[list[int]]) -> list[Hit]:
    ids = [passage for passages in ranked for passage in passages]
    match = _any_of([*(name for concept in query.concepts for name in concept), *query.phrases, *query.near])
    sql = f"""select id, citation, rule, uid, p.title, snippet(passages_fts, 2, char(2), char(3), '…', 36)
        from passages_fts join passages p on p.id = passages_fts.rowid
        where passages_fts match :match and passages_fts.rowid between :first and :last
        and +passages_fts.rowid in ({", ".join(map(str, ids))})"""
    hits = {row[0]: Hit(book.code, *tuple(row)[1:]) for row in book.query(sql, match=match)}
    return [hits[passage] for passage in ids]
