"""Ranks rules by their best passages, by their whole text and by their titles."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from heapq import nlargest
from math import log

from kb.reader import Book, in_force
from kb.records import dump
from kb.search.query import Query, words_of
from kb.search.vocabulary import FILLER

_CANDIDATES = 150  # passages
_COLUMNS = {"passages": "1.5, 1.5, 1", "rule_texts": "4, 2, 1"}  # the worth of a word in title, heading and body
_PRESENT = 0.4  # for mentioning a thing at all, beside up to 1 for dwelling on it
_PHRASE = 0.25  # for words side by side as typed
_WHOLE_RULE = 0.8
_SECOND_PASSAGE = 0.1
_TITLE, _WHOLE_TITLE = 0.35, 0.7  # for a thing in the title, and for a title that holds nothing else
_APPENDIX = 0.9  # an appendix is long, and mentions most things
_POINTED_TO = 0.9  # of a rule's score, lent to the rule that its passage sends the reader to
_POINTING_RULES = 3
_DEFINITION = 3


def any_of(names: Iterable[str]) -> str:
    """The names hold letters, digits and spaces alone, so in quotation marks none can be taken for syntax."""
    return " OR ".join(f'"{name}"' for name in names)


def ranked(book: Book, query: Query, day: date) -> list[list[int]]:
    """For each rule, best first, the ids of its best passages."""
    ((total,),) = book.query("select coalesce(max(id) - :first + 1, 0) from passages where id between :first and :last")
    passages: dict[int, float] = defaultdict(float)
    wholes: dict[int, float] = defaultdict(float)
    titles: dict[int, list[float]] = defaultdict(list)
    for names in (*query.concepts, *({phrase: 1.0} for phrase in query.phrases)):
        found, is_concept = _strengths(book, "passages", names), names in query.concepts
        rarity = log(1 + (total - len(found) + 0.5) / (len(found) + 0.5)) * (1 if is_concept else _PHRASE)
        for passage, strength in found.items():
            passages[passage] += rarity * (_PRESENT + strength)
        for whole, strength in _strengths(book, "rule_texts", names).items() if found else ():
            wholes[whole] += rarity * strength
        for whole in _titled(book, names) if found and is_concept else ():
            titles[whole].append(rarity)
    for passage in _definitions(book, query, day, passages):
        passages[passage] *= _DEFINITION
    by_rule = defaultdict(list)
    for passage, rule, _ in _in_force(book, "passages", nlargest(_CANDIDATES, passages, passages.__getitem__), day):
        by_rule[rule].append(passage)
    scores = {}
    for whole, rule, title in _in_force(book, "rule_texts", list(wholes), day):
        if rule in by_rule:
            best, *others = (passages[passage] for passage in by_rule[rule][:2])
            score = best + _SECOND_PASSAGE * sum(others) + _WHOLE_RULE * wholes[whole] + _of_title(title, titles[whole])
            scores[rule] = score * (_APPENDIX if rule.startswith("Appendix") else 1)
    for rule in nlargest(_POINTING_RULES, scores, scores.__getitem__):
        if (pointed := _pointed_to(book, by_rule[rule][0], day)) and pointed[1] not in scores:
            by_rule[pointed[1]], scores[pointed[1]] = [pointed[0]], _POINTED_TO * scores[rule]
    return [by_rule[rule] for rule in sorted(scores, key=lambda rule: -scores[rule])]


def _strengths(book: Book, table: str, names: dict[str, float]) -> dict[int, float]:
    """BM25 scaled to 1 for each name, so that a rare name for a common thing counts no more than the usual name."""
    strengths: dict[int, float] = {}
    sql = f"""select rowid, bm25({table}_fts, {_COLUMNS[table]}) from {table}_fts
        where {table}_fts match :match and rowid between :first and :last"""
    for name, weight in names.items():
        rows = book.query(sql, match=any_of([name]))
        scale = weight / min((row[1] for row in rows), default=1)
        for rowid, score in rows:
            if score * scale > strengths.get(rowid, 0):
                strengths[rowid] = score * scale
    return strengths


def _titled(book: Book, names: Iterable[str]) -> list[int]:
    sql = "select rowid from rule_texts_fts where rule_texts_fts match :match and rowid between :first and :last"
    return [row[0] for row in book.query(sql, match=f"title: ({any_of(names)})")]


def _of_title(title: str, rarities: list[float]) -> float:
    if not rarities:
        return 0
    length = sum(word not in FILLER for word in words_of(title))
    return sum(rarities) * (_TITLE + _WHOLE_TITLE * len(rarities) / max(length, len(rarities)))


def _in_force(book: Book, table: str, ids: list[int], day: date) -> list[tuple[int, str, str]]:
    sql = f"""select p.id, rule, title from json_each(:ids) j join {table} p on p.id = j.value
        where {in_force("p")} order by j.key"""
    return book.query(sql, day, ids=dump(ids))


def _definitions(book: Book, query: Query, day: date, found: Iterable[int]) -> list[int]:
    """The passages that define the very term that a query asks the meaning of."""
    if not query.meaning_of:
        return []
    terms = [one for one in book.terms(day) if one.value.kind == "definition"]
    uids = [one.uid for one in terms if " ".join(words_of(one.value.term)) == query.meaning_of]
    sql = """select p.id from json_each(:ids) j join passages p on p.id = j.value
        where p.uid in (select value from json_each(:uids))"""
    return [row[0] for row in book.query(sql, uids=uids, ids=dump(list(found)))] if uids else []


def _pointed_to(book: Book, passage: int, day: date) -> tuple[int, str] | None:
    """The first passage of the one other rule that a short passage cites: "In a storm, follow SR 2.11"."""
    sql = f"""select distinct t.rule from passages p join versions v on v.uid = p.uid
        join reference_rows a on a.version_id = v.id join versions t on t.uid = a.target_uid
        where p.id = :passage and length(p.body) < 300 and t.rule != p.rule and +v.book = :book and +t.book = :book
        and {in_force("a")} and {in_force("t")}"""
    cited = book.query(sql, day, passage=passage)
    if len(cited) != 1:
        return None
    sql = f"""select p.id, p.rule from passages p
        where p.rule = :rule and p.id between :first and :last and {in_force("p")} order by p.id limit 1"""
    return next(((row[0], row[1]) for row in book.query(sql, day, rule=cited[0][0])), None)
