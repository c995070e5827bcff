"""Changes the file: completely, in one transaction, or not at all."""

from __future__ import annotations

import sqlite3
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from kb import connection as file
from kb.derived import INDEXED, TABLES, Derived, rows_of
from kb.disk import write_whole
from kb.reader import Library
from kb.records import Inputs, dump, iso, load
from rulebook.edition import Edition, Source
from rulebook.errors import Refusal
from rulebook.slips import Decision, Slip


class Store(Library):
    """The inputs of each book, and the replacing of what is derived from them."""

    def edition(self, book: str) -> Edition:
        (data,) = self.db.execute("select data from edition_inputs where book = ?", [book]).fetchone()
        return load(zlib.decompress(data), Edition)

    def inputs(self, book: str) -> Inputs:
        live = "select id, data from slip_inputs where book = ? and withdrawn_at is null order by id"
        slips = {slip_id: load(data, Slip) for slip_id, data in self.db.execute(live, [book])}
        return Inputs(slips, tuple(self.book(book).decisions()))

    def readings(self, book: str) -> dict[str, str]:
        return dict(self.db.execute("select key, data from readings where book = ?", [book]))

    def add_files(self, sources: Iterable[Source]) -> None:
        self.db.executemany(
            "insert or ignore into files values (?, ?, ?)", [(s.sha256, s.name, s.data) for s in sources]
        )

    def add_pictures(self, pictures: Iterable[Source]) -> None:
        self.db.executemany("insert or ignore into pictures values (?, ?)", [(p.sha256, p.data) for p in pictures])

    def set_edition(self, edition: Edition) -> None:
        self.db.execute(
            """insert into editions (book, title, year, corrected_to, edition_date, sources)
            values (?1, ?2, ?3, ?4, ?5, ?6) on conflict (book)
            do update set title = ?2, year = ?3, corrected_to = ?4, edition_date = ?5, sources = ?6""",
            [edition.book, edition.title, edition.year, edition.corrected_to, iso(edition.date), dump(edition.sources)],
        )
        data = zlib.compress(dump(edition).encode(), 1)
        self.db.execute("insert or replace into edition_inputs values (?, ?)", [edition.book, data])

    def add_slip(self, book: str, slip: Slip, at: str) -> None:
        self.db.execute(
            """insert into slip_inputs (book, number, correction, date, effective, source, added_at, data)
            values (?, ?, ?, ?, ?, ?, ?, ?)""",
            [
                book,
                slip.number,
                slip.correction,
                iso(slip.date),
                iso(slip.effective or slip.date),
                slip.source,
                at,
                dump(slip),
            ],
        )

    def update_slip(self, slip_id: int, slip: Slip) -> None:
        values = [iso(slip.effective or slip.date), dump(slip), slip_id]
        self.db.execute("update slip_inputs set effective = ?, data = ? where id = ?", values)

    def withdraw_slip(self, slip_id: int, by: str, at: str, why: str) -> None:
        values = [by, at, why, slip_id]
        self.db.execute("update slip_inputs set withdrawn_by = ?, withdrawn_at = ?, why = ? where id = ?", values)

    def add_decision(self, slip_id: int, d: Decision) -> None:
        values = [slip_id, d.item, d.verdict, d.by, d.at, d.why, d.target, d.text, d.picture]
        self.db.execute("insert into decision_inputs values (null, ?, ?, ?, ?, ?, ?, ?, ?, ?)", values)

    def set_readings(self, book: str, readings: dict[str, str]) -> None:
        self.db.execute("delete from readings where book = ?", [book])
        self.db.executemany("insert into readings values (?, ?, ?)", [(book, *pair) for pair in readings.items()])

    def clear_derived(self, book: str) -> None:
        ids = self.book(book).ids
        for table, columns in INDEXED.items():
            self.db.execute(
                f"""insert into {table}_fts ({table}_fts, rowid, {columns})
                select 'delete', id, {columns} from {table} where id between ? and ?""",
                ids,
            )
        for table, column in reversed(TABLES.items()):
            self.db.execute(f"delete from {table} where {column} between ? and ?", ids)

    def set_derived(self, derived: Derived) -> None:
        ids = self.book(derived.book).ids
        rows = rows_of(derived, ids[0])
        self.clear_derived(derived.book)
        for table in TABLES:
            if rows[table]:
                self.db.executemany(f"insert into {table} values ({', '.join('?' * len(rows[table][0]))})", rows[table])
        for table, columns in INDEXED.items():
            select = f"select id, {columns} from {table} where id between ? and ?"
            self.db.execute(f"insert into {table}_fts (rowid, {columns}) {select}", ids)
            # Until it is merged, the index also holds every row that was cleared, and each query reads past them.
            self.db.execute(f"insert into {table}_fts ({table}_fts) values ('optimize')")

    def disagreements(self, derived: Derived) -> list[str]:
        """How the file differs from a fresh replay, and any damage. Needs a trial copy: FTS5 checks by writing."""
        found = [f"SQLite reports: {row}" for (row,) in self.db.execute("pragma integrity_check") if row != "ok"]
        orphans = {row[0] for row in self.db.execute("pragma foreign_key_check")}
        found += [f"{table} refers to rows that are gone" for table in sorted(orphans)]
        for table in ("files", "pictures"):
            for sha256, data in self.db.execute(f"select sha256, data from {table}"):
                if Source("", data or b"").sha256 != sha256:
                    found.append(f"{table}: the content of {sha256} has been altered")
        ids = self.book(derived.book).ids
        rows = rows_of(derived, ids[0])
        for table, column in TABLES.items():
            stored = Counter(self.db.execute(f"select * from {table} where {column} between ? and ?", ids))
            fresh = Counter(rows[table])
            if stored != fresh:
                extra, missing = (stored - fresh).total(), (fresh - stored).total()
                found.append(
                    f"{table}: {extra} stored rows are not in the replay, and {missing} of its rows are not stored"
                )
        for table in INDEXED:
            try:
                self.db.execute(f"insert into {table}_fts ({table}_fts, rank) values ('integrity-check', 1)")
            except sqlite3.DatabaseError:
                found.append(f"the search index of {table} does not agree with its text")
        return found


@contextmanager
def changing(
    path: Path, *, create: bool = False, trial: bool = False, waiting: Callable[[str], None] | None = None
) -> Iterator[Store]:
    """A store whose changes are saved if the block ends without an error.

    A `trial` works on a copy in memory and saves nothing. `waiting` is told if another writer has the file.
    """
    if create and not (path.exists() and path.stat().st_size):
        with file.explained(path), closing(file.in_memory()) as new:
            with _transaction(new, path, fresh=True) as store:
                yield store
            write_whole(path, new.serialize(), replace=path.exists() and not path.stat().st_size)
    elif trial:
        with file.snapshot(path, detached=True) as copy, _transaction(copy, path) as store:
            yield store
    else:
        with file.explained(path), closing(file.connect(path)) as connection:
            file.format_of(connection, path)
            with _transaction(connection, path, waiting=waiting) as store:
                yield store


@contextmanager
def _transaction(
    connection: sqlite3.Connection, path: Path, *, fresh: bool = False, waiting: Callable[[str], None] | None = None
) -> Iterator[Store]:
    # With the rollback journal, and no pages spilled before the commit, readers are kept out for the commit alone,
    # and the one file is whole whenever no command is running. Closing the connection undoes a failed command.
    connection.execute("pragma cache_spill = off")
    connection.execute("pragma foreign_keys = on")
    _lock(connection, path, waiting)
    if fresh or file.format_of(connection, path) < file.FORMAT:
        from kb.schema import migrate  # sqlite-utils is slow to import

        migrate(connection)
    store = Store(connection, path)
    if store.is_compact:
        raise Refusal(f"{path} is a compact copy without the sources. Use the file that it was published from.")
    yield store
    connection.execute("commit")


def _lock(connection: sqlite3.Connection, path: Path, waiting: Callable[[str], None] | None) -> None:
    connection.execute("pragma busy_timeout = 500")
    try:
        connection.execute("begin immediate")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorname != "SQLITE_BUSY":
            raise
        if waiting:
            waiting(f"Another command is changing {path}. Waiting for it …")
    connection.execute(f"pragma busy_timeout = {int(file.PATIENCE * 1000)}")
    if not connection.in_transaction:
        connection.execute("begin immediate")


def compact_copy(library: Library, books: list[str]) -> bytes:
    """A database of these books for apps: every view, version and picture, and no source files."""
    with closing(file.in_memory(library.db)) as copy:
        store = Store(copy, library.path)
        copy.execute("begin")
        for other in [book.code for book in store.books() if book.code not in books]:
            store.clear_derived(other)
            copy.execute(
                "delete from decision_inputs where slip_id in (select id from slip_inputs where book = ?)", [other]
            )
            for table in ("slip_inputs", "editions"):
                copy.execute(f"delete from {table} where book = ?", [other])
        for statement in (
            "delete from edition_inputs",
            "delete from readings",
            "update slip_inputs set data = null",
            "update files set data = null",
            """delete from files where sha256 not in
            (select source from slip_inputs union select value from editions, json_each(sources))""",
            """delete from pictures where sha256 not in (select picture from versions where picture is not null
            union select picture from decision_inputs where picture is not null)""",
            *(f"insert into {table}_fts ({table}_fts) values ('optimize')" for table in INDEXED),
            "commit",
            "vacuum",
        ):
            copy.execute(statement)
        return copy.serialize()
