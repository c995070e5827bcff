"""The queries that only the web pages need."""

from __future__ import annotations

import sqlite3
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from kb.connection import PATIENCE
from kb.reader import Book, Library, in_force
from kb.timeline import Version

_BULKY = {("files", "data"), ("edition_inputs", "data")}
_MENTION = """v.uid, v.citation, v.rule, iif(a.field = 'title', v.title, v.text), a.start_offset, a.end_offset"""


@dataclass(frozen=True, slots=True)
class Place:
    citation: str
    rule: str | None


@dataclass(frozen=True, slots=True)
class Mention:
    """Some words of a provision, among the rest."""

    uid: str
    place: Place
    text: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Quantity:
    mention: Mention
    dimension: str
    low: float  # in the base unit of the dimension
    high: float
    about: str  # what it limits, and when


def places(book: Book, day: date, uids: set[str]) -> dict[str, Place]:
    """Where each provision stands on the day. One that is not in force is left out."""
    sql = f"""select uid, citation, rule from versions v
        where +book = :book and uid in (select value from json_each(:uids)) and {in_force("v")}"""
    return {uid: Place(citation, rule) for uid, citation, rule in book.query(sql, day, uids)}


def skeleton(book: Book, day: date) -> list[Version]:
    """In reading order, all that lies in no rule, and the provision that opens each rule."""
    where = f"id between :first and :last and {in_force('v')}"
    sql = f"""select uid, min(position) from versions v where {where} and rule is not null group by rule
        union all select uid, position from versions v where {where} and rule is null"""
    versions = book.versions([row[0] for row in book.query(sql, day)], day)
    return sorted(versions, key=lambda version: version.position)


def uids_ever_in(book: Book, rule: str) -> list[str]:
    return [
        row[0] for row in book.query("select distinct uid from versions where book = :book and rule = :rule", rule=rule)
    ]


def changed_rules(book: Book, slip_id: int) -> list[str]:
    """The rules in which a slip changed something, in reading order."""
    sql = """select rule from outcomes o join change_rows c on c.outcome_id = o.id join versions v on v.uid = c.uid
        where o.slip_id = :slip and +v.book = :book and rule is not null
        and o.effective in (v.valid_from, v.valid_to)
        group by rule order by min(position)"""
    return [row[0] for row in book.query(sql, slip=slip_id)]


def statuses(book: Book) -> dict[int, dict[str, int]]:
    """For each slip's id, how many of its items have each status."""
    sql = "select slip_id, status, count(*) from outcomes where id between :first and :last group by 1, 2"
    counts: dict[int, dict[str, int]] = {}
    for slip_id, status, count in book.query(sql):
        counts.setdefault(slip_id, {})[status] = count
    return counts


def form_mentions(book: Book, day: date) -> dict[str, list[Mention]]:
    """Where each form is named, by its name without the word "Form"."""
    sql = f"""select {_MENTION}, target from reference_rows a join versions v on v.id = version_id
        where version_id between :first and :last and target glob 'Form *' and {in_force("a")}
        order by version_id, a.rowid"""
    forms: dict[str, list[Mention]] = {}
    for row in book.query(sql, day):
        forms.setdefault(row[6].removeprefix("Form "), []).append(_mention(row))
    return forms


def quantities(book: Book, day: date) -> list[Quantity]:
    sql = f"""select {_MENTION}, dimension, coalesce(base_value, value), coalesce(base_value_max, base_value, value),
        coalesce(subject, '') || ' ' || coalesce(condition, '')
        from parameter_rows a join versions v on v.id = version_id
        where version_id between :first and :last and {in_force("a")} order by version_id, a.rowid"""
    return [Quantity(_mention(row), *row[6:]) for row in book.query(sql, day)]


def _mention(row: Any) -> Mention:
    return Mention(row[0], Place(row[1], row[2]), *row[3:6])


def tables(library: Library) -> list[str]:
    return [row[0] for row in library.db.execute("select name from sqlite_master where type = 'table'")]


def public_connection(path: Path) -> sqlite3.Connection:
    """For anybody's SQL. It cannot write, and it reads whole source files as null: one row can be 500 MB."""

    def authorize(action: int, table: str | None, column: str | None, *_: str | None) -> int:
        bulky = action == sqlite3.SQLITE_READ and (table, column) in _BULKY
        return sqlite3.SQLITE_IGNORE if bulky else sqlite3.SQLITE_OK

    address = f"{path.resolve().as_uri()}?mode=ro"
    connection = sqlite3.connect(address, uri=True, timeout=PATIENCE, check_same_thread=False)
    connection.set_authorizer(authorize)
    return connection
