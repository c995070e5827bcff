"""Reads the file. Imports nothing slow, since `gsr show` waits on it."""

from __future__ import annotations

import re
import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from kb.connection import IDS_PER_BOOK, snapshot
from kb.records import Detail, FileInfo, ItemRecord, Placed, SlipRecord, day_of, dump, load
from kb.timeline import Version
from rulebook.annotations import Parameter, Reference, Term, TermUse
from rulebook.citation import best_matches, rule_of
from rulebook.edition import Source
from rulebook.errors import Refusal
from rulebook.findings import Finding
from rulebook.provision import Mark, Origin, Provision
from rulebook.slips import Decision

_VERSION = """select kind, number, label, title, text, picture, citation, uid, source, page, printed_page, ocr,
    slip, item, correction, detail, parent_uid, valid_from, valid_to, position, rule from versions v"""
_UIDS = "(select value from json_each(:uids))"


def in_force(table: str) -> str:
    """The condition that a row holds on `:day`."""
    return f"{table}.valid_from <= :day and ({table}.valid_to is null or {table}.valid_to > :day)"


@contextmanager
def reading(path: Path, *, detached: bool = False) -> Iterator[Library]:
    with snapshot(path, detached=detached) as connection:
        yield Library(connection, path)


class Library:
    """All the books in one file."""

    def __init__(self, connection: sqlite3.Connection, path: Path) -> None:
        self.db = connection
        self.path = path

    def books(self) -> list[Book]:
        rows = self.db.execute("select id, book, title, year, corrected_to, edition_date from editions order by book")
        return [Book(self, *tuple(row)[:-1], date.fromisoformat(row[-1])) for row in rows]  # type: ignore[call-arg]

    def book(self, code: str | None = None) -> Book:
        """The book with this code in any letter case, or the only one."""
        books = self.books()
        found = [book for book in books if code is None or book.code.casefold() == code.casefold()]
        if len(found) == 1:
            return found[0]
        codes = ", ".join(book.code for book in books)
        if code is None:
            raise Refusal(f"{self.path} holds several books ({codes}). Say which with --book.")
        raise Refusal(f"{self.path} holds no book {code}, only {codes}.")

    @property
    def is_compact(self) -> bool:
        return bool(
            self.db.execute("select 1 from editions where book not in (select book from edition_inputs)").fetchone()
        )

    def file_name(self, sha256: str) -> str:
        row = self.db.execute("select name from files where sha256 = ?", [sha256]).fetchone()
        return str(row[0]) if row else ""

    def file(self, sha256: str) -> Source | None:
        """None too in a compact copy."""
        row = self.db.execute("select name, data from files where sha256 = ? and data is not null", [sha256]).fetchone()
        return Source(*row) if row else None

    def picture(self, sha256: str) -> bytes | None:
        row = self.db.execute("select data from pictures where sha256 = ?", [sha256]).fetchone()
        return bytes(row[0]) if row else None


@dataclass(frozen=True)
class Book:
    library: Library
    id: int
    code: str
    title: str
    year: int | None
    corrected_to: int  # of the printed edition; see `last_slip`
    edition_date: date

    @property
    def ids(self) -> tuple[int, int]:
        """The first and last id that its derived rows may have."""
        return self.id * IDS_PER_BOOK, (self.id + 1) * IDS_PER_BOOK - 1

    def query(self, sql: str, day: date | None = None, uids: Iterable[str] | None = (), **values: object) -> list[Any]:
        """For kb alone. The SQL may use :book, :first and :last (of `ids`), :day and :uids (a JSON list)."""
        first, last = self.ids
        known = {"book": self.code, "first": first, "last": last, "day": day and day.isoformat()}
        return self.library.db.execute(sql, {**known, "uids": dump(list(uids or ())), **values}).fetchall()

    def day(self, as_of: date | None = None) -> date:
        """The date to read the book on: today unless told, and never before the edition's."""
        day = as_of or date.today()
        if day < self.edition_date:
            raise Refusal(
                f"{self.library.path} cannot answer for {day}. "
                f"The earliest date for {self.code} is {self.edition_date}, that of its edition."
            )
        return day

    def sources(self) -> list[FileInfo]:
        """The files of the edition."""
        sql = """select name, sha256 from editions, json_each(sources) j join files on sha256 = j.value
            where book = :book order by j.key"""
        return [FileInfo(*row) for row in self.query(sql)]

    # Provisions

    def tree(self, day: date) -> Provision:
        rows = self.query(f"{_VERSION} where id between :first and :last and {in_force('v')} order by id", day)
        return Provision("book", children=_nested(rows))

    def rule(self, rule: str, day: date) -> tuple[Provision, ...]:
        """A rule ("4.12") or appendix with all under it. More than one where the book prints a number twice."""
        where = f"book = :book and rule = :rule and {in_force('v')}"
        return _nested(self.query(f"{_VERSION} where {where} order by position", day, rule=rule))

    def outline(self, day: date) -> tuple[Provision, ...]:
        """Chapters, sections, GRs and appendices, with nothing else under them."""
        where = f"book = :book and kind in ('chapter', 'section', 'gr', 'appendix') and {in_force('v')}"
        return _nested(self.query(f"{_VERSION} where {where} order by +position", day))

    def whole(self, version: Version, day: date) -> Provision:
        """A version that holds on the day, with all that is under it."""
        tops = self.rule(version.rule, day) if version.rule else self.tree(day).children
        return next(p for top in tops for p in top.walk() if p.uid == version.provision.uid)

    def find(self, citation: str, day: date | None) -> list[Version]:
        """The versions that a citation names, the likeliest first: on one day, or with None on any, latest first."""
        # A misprinted SR lies in another rule than its number says.
        places = """select id from versions where book = :book and rule is :rule
            union select id from versions where citation between 'SR ' || :rule and 'SR ' || :rule || '~'"""
        sql = f"""select citation, id, :day is null or ({in_force("v")}) from versions v
            where id in ({places}) and +book = :book order by valid_from desc"""
        rows = self.query(sql, day, rule=rule_of(citation))
        # Among all dates, so that 2.01.1 does not come to mean GR 2.01(1) once SR 2.01.1 is gone.
        matches = best_matches(citation, list(dict.fromkeys(row[0] for row in rows)))
        ids = [row[1] for match in matches for row in rows if row[0] == match and row[2]]
        return [_version(self.query(f"{_VERSION} where id = :id", id=one)[0]) for one in ids]

    def citations(self, rule: str | None, day: date) -> list[str]:
        where = f"book = :book and rule is :rule and {in_force('v')}"
        return [
            row[0]
            for row in self.query(f"select citation from versions v where {where} order by position", day, rule=rule)
        ]

    def versions(self, uids: Iterable[str], day: date | None = None) -> list[Version]:
        """Every version of these provisions, oldest first, or those that hold on one day. None has children."""
        where = f"+book = :book and uid in {_UIDS} and (:day is null or {in_force('v')})"
        return [
            _version(row) for row in self.query(f"{_VERSION} where {where} order by valid_from, position", day, uids)
        ]

    def uids_under(self, uid: str) -> list[str]:
        """The provision, and all that have stood under it on any date."""
        children = defaultdict(list)
        rules = f"select rule from versions where uid in {_UIDS}"
        sql = f"""select distinct parent_uid, uid from versions where book = :book and rule in ({rules})
            union select parent_uid, uid from versions where id between :first and :last
            and exists ({rules} and rule is null)"""
        for parent, child in self.query(sql, uids=[uid]):
            children[parent].append(child)
        found = [uid]
        for one in found:
            found += children.pop(one, ())
        return list(dict.fromkeys(found))

    # Slips

    def slips(self, *, withdrawn: bool = False) -> list[SlipRecord]:
        """The register, by number, with editorial corrections last."""
        sql = """select id, number, correction, effective, date, name, source, added_at, withdrawn_at, withdrawn_by, why
            from slip_inputs join files on sha256 = source where book = :book and (:all or withdrawn_at is null)
            order by correction, number, id"""
        return [
            SlipRecord(row[0], row[1], bool(row[2]), day_of(row[3]), day_of(row[4]), FileInfo(row[5], row[6]), *row[7:])
            for row in map(tuple, self.query(sql, all=withdrawn))
        ]

    def slip(self, typed: str) -> SlipRecord:
        """The slip that stands under a number ("22", "AS 22"), or the editorial correction ("C1")."""
        named = re.fullmatch(r"(?:(?P<correction>c)|as)?[\s.-]?(?P<number>[0-9]{1,9})", typed.strip(), re.I)
        for record in self.slips() if named else ():
            if named and (record.number, record.correction) == (int(named["number"]), bool(named["correction"])):
                return record
        held = ", ".join(f"{'C' * record.correction}{record.number}" for record in self.slips()) or "none"
        raise Refusal(f"{self.library.path} holds no slip {typed} for {self.code}. It holds: {held}.")

    def item(self, slip: SlipRecord, number: str) -> ItemRecord:
        records = self.items(slip)
        for record in records:
            if record.item.number.casefold() == number.strip().casefold():
                return record
        raise Refusal(f"{slip.name} has no item {number}. It has: {', '.join(r.item.number for r in records)}.")

    def last_slip(self, day: date) -> tuple[int, date | None]:
        """The number and date for "corrected up to AS n, dated ..." on that day."""
        later = [
            s
            for s in self.slips()
            if not s.correction and s.number > self.corrected_to and s.effective and s.effective <= day
        ]
        if later:
            return later[-1].number, later[-1].date
        return self.corrected_to, None if self.edition_date == date.min else self.edition_date

    def missing_slips(self, day: date) -> list[int]:
        """The numbers between the edition's last slip and that day's that were never added."""
        known = {slip.number for slip in self.slips() if not slip.correction}
        return [number for number in range(self.corrected_to + 1, self.last_slip(day)[0]) if number not in known]

    def items(
        self, slip: SlipRecord | None = None, *, uids: Iterable[str] | None = None, status: str | None = None
    ) -> list[ItemRecord]:
        """Items in the order of replay: all, or those of a slip, that concern some provisions, or with a status."""
        concerned = "" if uids is None else f"and id in (select outcome_id from concern_rows where uid in {_UIDS})"
        sql = f"""select data from outcomes where id between :first and :last {concerned}
            and (:slip is null or slip_id = :slip) and (:status is null or status = :status) order by id"""
        return [load(row[0], ItemRecord) for row in self.query(sql, uids=uids, slip=slip and slip.id, status=status)]

    def held(self) -> list[ItemRecord]:
        """The items that keep the book from being published."""
        return [record for record in self.items(status="held") if record.awaits]

    def decisions(self) -> list[Decision]:
        """Those on slips that stand, oldest first."""
        sql = """select number, item, verdict, decided_by, decided_at, d.why, target, text, picture
            from decision_inputs d join slip_inputs s on s.id = slip_id
            where book = :book and withdrawn_at is null order by d.id"""
        return [Decision(*row) for row in self.query(sql)]

    # Annotations, in reading order: of the whole book, or of some provisions

    def _annotations(
        self, table: str, columns: str, day: date, uids: Iterable[str] | None, key: str = "v.uid"
    ) -> list[Any]:
        where = "version_id between :first and :last" if uids is None else f"+v.book = :book and {key} in {_UIDS}"
        sql = f"""select v.uid, v.citation, {columns} from {table} a join versions v on v.id = version_id
            where {where} and {in_force("a")} order by version_id, a.rowid"""
        return [tuple(row) for row in self.query(sql, day, uids)]

    def references(self, day: date, uids: Iterable[str] | None = None) -> list[Placed[Reference]]:
        return self._references(day, uids, "v.uid")

    def cited_by(self, day: date, uids: Iterable[str]) -> list[Placed[Reference]]:
        return self._references(day, uids, "a.target_uid")

    def _references(self, day: date, uids: Iterable[str] | None, key: str) -> list[Placed[Reference]]:
        columns = """start_offset, end_offset, quote, target, status, target_uid, field,
            iif(status = 'moved', printed_target, '')"""
        return [
            Placed(r[0], r[1], Reference(*r[2:])) for r in self._annotations("reference_rows", columns, day, uids, key)
        ]

    def parameters(self, day: date, uids: Iterable[str] | None = None) -> list[Placed[Parameter]]:
        columns = """start_offset, end_offset, quote, value, unit, bound, value_max, subject, condition,
            dimension, base_unit, base_value, base_value_max, field"""
        return [Placed(r[0], r[1], Parameter(*r[2:])) for r in self._annotations("parameter_rows", columns, day, uids)]

    def terms(self, day: date, uids: Iterable[str] | None = None) -> list[Placed[Term]]:
        columns = "term, meaning, a.kind, start_offset, end_offset, scope, field"
        return [Placed(r[0], r[1], Term(*r[2:])) for r in self._annotations("term_rows", columns, day, uids)]

    def term_uses(self, day: date, uids: Iterable[str] | None = None) -> list[Placed[TermUse]]:
        columns = "start_offset, end_offset, term, coalesce(term_uid, ''), coalesce(meaning, '')"
        return [Placed(r[0], r[1], TermUse(*r[2:])) for r in self._annotations("use_rows", columns, day, uids)]

    # Findings

    def findings(self) -> list[Finding]:
        sql = """select name, message, citation, page, coalesce(source, ''), slip, item from finding_rows
            where id between :first and :last order by id"""
        return [Finding(*row) for row in self.query(sql)]

    def set_aside(self) -> dict[str, int]:
        """How many printed lines were set aside, for each reason."""
        sql = "select reason, count(*) from aside_rows where id between :first and :last group by 1 order by 2 desc"
        return {row[0]: row[1] for row in self.query(sql)}

    def counts(self, day: date) -> dict[str, int]:
        """How many provisions there are of each kind, and how many history notes."""
        sql = f"""select kind, count(*) from versions v where id between :first and :last and {in_force("v")} group by 1
            union all select 'history note', count(*) from history_rows where version_id between :first and :last"""
        return {row[0]: row[1] for row in self.query(sql, day)}


def _provision(row: Any, children: tuple[Provision, ...] = ()) -> Provision:
    kind, number, label, title, text, picture, citation, uid, source, page, printed, ocr, slip, item, correction = row[
        :15
    ]
    detail = load(row[15], Detail)
    origin = Origin(source or "", page, printed, detail.boxes, bool(ocr))
    mark = None if item is None else Mark(slip if correction is None else correction, item, correction is not None)
    return Provision(
        kind,
        number,
        label,
        title,
        text,
        children,
        detail.table,
        picture or "",
        detail.history,
        origin,
        citation,
        uid,
        mark,
    )


def _version(row: Any) -> Version:
    return Version(_provision(row), row[16], row[20], date.fromisoformat(row[17]), day_of(row[18]), row[19])


def _nested(rows: list[Any]) -> tuple[Provision, ...]:
    """Rows in reading order, as trees."""
    present = {row[7] for row in rows}
    children: dict[str | None, list[Provision]] = defaultdict(list)
    for row in reversed(rows):
        provision = _provision(row, tuple(reversed(children.pop(row[7], []))))
        children[row[16] if row[16] in present else None].append(provision)
    return tuple(reversed(children[None]))
