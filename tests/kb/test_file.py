"""Formats, migrations and verification."""

import pytest
from sqlite_utils import Migrations

from kb import connection, schema
from kb.reader import reading
from kb.views import VIEWS
from tests.books import SLOWER, gsr, refused, rows, slip, state, text_of


def test_the_format_counts_the_migrations(db):
    assert (
        rows(db, "pragma user_version") == rows(db, "select count(*) from _sqlite_migrations") == [(connection.FORMAT,)]
    )


@pytest.mark.parametrize("view", VIEWS, ids=lambda view: view.name)
def test_each_column_of_a_view_is_described(db, view):
    assert [row[1] for row in rows(db, f"pragma table_info({view.name})")] == list(view.described)


@pytest.mark.parametrize(
    ("sql", "cause"),
    [("pragma user_version = 99", "has format 99"), ("pragma application_id = 0", "SQLite file that gsr did not make")],
)
def test_a_newer_or_foreign_file_is_refused_untouched(built, db, tmp_path, sql, cause):
    rows(db, sql)
    before = db.read_bytes()
    for command in (("show", "2.01"), ("amend", slip(tmp_path, 5, "01.02.2021", SLOWER)), ("build", built / "book.md")):
        assert cause in refused(command[0], db, command[1])
    assert db.read_bytes() == before


def test_a_missing_or_cut_file_is_refused(db, tmp_path):
    assert "does not exist" in refused("show", tmp_path / "gone.db", "2.01")
    assert not (tmp_path / "gone.db").exists()
    db.write_bytes(db.read_bytes()[:20_000])
    assert "damaged" in refused("show", db, "2.01")


@pytest.fixture
def later_release(db, monkeypatch):
    """Adds a migration, as the next format will, and gives the list of failures that it is to raise."""
    migrations, failures = Migrations("gsr"), []
    migrations()(schema.format_1)

    @migrations()
    def format_2(database):
        database.table("editions").add_column("motto", str, not_null_default="none")
        if failures:
            raise failures[0]

    monkeypatch.setattr(schema, "migrations", migrations)
    monkeypatch.setattr(connection, "FORMAT", 2)
    return failures


def test_an_older_file_is_read_unchanged_and_migrated_by_a_write(db, tmp_path, later_release):
    before = db.read_bytes()
    with reading(db) as library:
        assert library.db.execute("select motto from editions").fetchall() == [("none",)]
    assert db.read_bytes() == before
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", SLOWER))
    assert rows(db, "pragma user_version") == [(2,)]
    assert "5 kmph" in text_of(db, "SR 2.01.1")


def test_a_failed_migration_changes_nothing(db, later_release):
    later_release.append(OSError(28, "No space left on device"))
    before = state(db)
    assert "No space" in refused("withdraw", db, 5, "--by", "Rules cell")
    assert (state(db), rows(db, "pragma user_version")) == (before, [(1,)])


@pytest.mark.parametrize(
    ("tampering", "named"),
    [
        ("update versions set text = 'Anything goes.' where citation = 'SR 2.01.1'", "versions: 1 stored"),
        ("update parameter_rows set value = 100 where unit = 'km/h'", "parameter_rows"),
        ("delete from reference_rows", "reference_rows"),
        ("insert into passages_fts (passages_fts) values ('delete-all')", "search index of passages"),
        ("update files set data = x'00'", "has been altered"),
    ],
)
def test_verify_notices(db, tmp_path, tampering, named):
    gsr("amend", db, slip(tmp_path, 5, "01.02.2021", "SR 2.01.3 is deleted."))
    assert "Verified" in gsr("check", db, "--verify").stdout
    rows(db, tampering)
    assert named in refused("check", db, "--verify")
