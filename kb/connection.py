"""Opens the file for reading, and puts SQLite's errors in words."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from rulebook.errors import Refusal

APPLICATION_ID = 0x47535231  # "GSR1"
FORMAT = 1  # the number of migrations in kb.schema
PATIENCE = 60.0  # seconds to wait for another command that is writing
IDS_PER_BOOK = 100_000_000  # derived rows of one book have ids in one range, which FTS5 can seek to

_CAUSES = {
    "SQLITE_BUSY": "is being changed by another command. Try again when that has ended",
    "SQLITE_NOTADB": "is not a gsr database. The database comes first on the command line",
    "SQLITE_CORRUPT": "is damaged. Restore it from a copy",
    "SQLITE_FULL": "could not be written, because the disk is full. Nothing was changed",
    "SQLITE_IOERR": "could not be read or written; the disk may be full or faulty. Nothing was changed",
    "SQLITE_READONLY": "cannot be changed, because it or its folder is read-only",
    "SQLITE_CANTOPEN": "cannot be opened. Check the permissions of the file and its folder",
}


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn the failures that a user can mend into refusals."""
    try:
        yield
    except sqlite3.DatabaseError as error:
        name = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        if name not in _CAUSES:
            raise
        raise Refusal(f"{path} {_CAUSES[name]}.") from error


def connect(path: Path) -> sqlite3.Connection:
    """Never creates the file. Asks for write access even to read, so that SQLite can undo a killed command."""
    if not path.is_file():
        cause = "is a folder, not a database" if path.is_dir() else "does not exist. `gsr build` makes a database"
        raise Refusal(f"{path} {cause}.")
    return sqlite3.connect(f"{path.resolve().as_uri()}?mode=rw", uri=True, timeout=PATIENCE, isolation_level=None)


def format_of(connection: sqlite3.Connection, path: Path) -> int:
    """Refuse a file that is not ours, or that a later release wrote."""
    if connection.execute("pragma application_id").fetchone()[0] != APPLICATION_ID:
        empty = not connection.execute("pragma page_count").fetchone()[0]
        raise Refusal(f"{path} is {'empty' if empty else 'an SQLite file that gsr did not make'}, not a gsr database.")
    found: int = connection.execute("pragma user_version").fetchone()[0]
    if found > FORMAT:
        raise Refusal(f"{path} has format {found}, and this gsr knows formats up to {FORMAT}. Upgrade gsr.")
    return found


def in_memory(connection: sqlite3.Connection | None = None) -> sqlite3.Connection:
    """An empty database, or a copy of one."""
    copy = sqlite3.connect(":memory:", isolation_level=None)
    if connection:
        connection.backup(copy)
    return copy


@contextmanager
def snapshot(path: Path, *, detached: bool = False) -> Iterator[sqlite3.Connection]:
    """One unchanging view of the file. An older format is migrated in memory, and the file left as it is.

    No writer can finish while a view is open, so long work asks for a `detached` one: a copy in memory.
    """
    with explained(path), closing(connect(path)) as connection:
        connection.execute("pragma query_only = on")
        connection.execute("begin")
        is_old = format_of(connection, path) < FORMAT
        if not (is_old or detached):
            yield connection
            return
        with closing(in_memory(connection)) as copy:
            connection.close()
            if is_old:
                from kb.schema import migrate  # sqlite-utils is slow to import

                migrate(copy)
            yield copy
