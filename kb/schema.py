"""The tables, as migrations. A released migration never changes: add one, and raise `kb.connection.FORMAT`."""

from __future__ import annotations

import sqlite3
from typing import Any

from sqlite_utils import Database, Migrations

from kb import connection as file
from kb.views import VIEWS

migrations = Migrations("gsr")

_KEYS = {
    "book": ("editions", "book"),
    "source": ("files", "sha256"),
    "picture": ("pictures", "sha256"),
    "slip_id": ("slip_inputs", "id"),
    "version_id": ("versions", "id"),
    "outcome_id": ("outcomes", "id"),
}


def migrate(connection: sqlite3.Connection) -> None:
    """Bring an empty or older database to the present format."""
    db = Database(connection, execute_plugins=False)
    with db.atomic():
        for view in VIEWS:
            db.execute(f"drop view if exists {view.name}")
        migrations.apply(db)
        for view in VIEWS:
            db.create_view(view.name, view.sql)
        db.execute(f"pragma application_id = {file.APPLICATION_ID}")
        db.execute(f"pragma user_version = {file.FORMAT}")


def _create(db: Database, name: str, columns: dict[str, Any], *indexes: str, pk: str | None = None) -> None:
    keys = [(column, *_KEYS[column]) for column in columns if column in _KEYS and _KEYS[column][0] != name]
    table = db.create_table(name, columns, pk=pk, foreign_keys=keys)
    for index in indexes:
        table.create_index(index.split())


def _inputs(db: Database) -> None:
    _create(db, "files", dict(sha256=str, name=str, data=bytes), pk="sha256")
    _create(db, "pictures", dict(sha256=str, data=bytes), pk="sha256")
    edition = dict(id=int, book=str, title=str, year=int, corrected_to=int, edition_date=str, sources=str)
    _create(db, "editions", edition, pk="id")
    db.table("editions").create_index(["book"], unique=True)
    _create(db, "edition_inputs", dict(book=str, data=bytes), pk="book")
    slip = dict(id=int, book=str, number=int, correction=int, date=str, effective=str, source=str, added_at=str)
    _create(db, "slip_inputs", dict(**slip, withdrawn_at=str, withdrawn_by=str, why=str, data=str), "book", pk="id")
    ruling = dict(verdict=str, decided_by=str, decided_at=str, why=str, target=str, text=str, picture=str)
    _create(db, "decision_inputs", dict(id=int, slip_id=int, item=str, **ruling), "slip_id", pk="id")


def _versions(db: Database) -> None:
    place = dict(book=str, uid=str, citation=str, kind=str, rule=str, parent_uid=str, position=int)
    words = dict(number=str, label=str, title=str, text=str, picture=str)
    origin = dict(source=str, page=int, printed_page=str, ocr=int)
    life = dict(valid_from=str, valid_to=str, slip=int, item=str, correction=int)
    columns = dict(id=int, **place, **words, **origin, **life, detail=str)
    _create(db, "versions", columns, "book rule position", "uid", "citation", "book kind position", pk="id")
    cell = dict(row_number=int, column_number=int, row_span=int, column_span=int, is_header=int, text=str)
    _create(db, "cell_rows", dict(version_id=int, **cell), "version_id")
    _create(db, "history_rows", dict(version_id=int, text=str, slip=int, item=str, date=str), "version_id")


def _outcomes(db: Database) -> None:
    outcome = dict(item=str, page=int, status=str, reason=str, effective=str, audited=int, ocr=int, data=str)
    _create(db, "outcomes", dict(id=int, slip_id=int, **outcome), "slip_id", pk="id")
    operation = dict(action=str, target=str, renumbered_to=str, old_text=str, new_text=str)
    _create(db, "operation_rows", dict(outcome_id=int, **operation), "outcome_id")
    _create(db, "concern_rows", dict(outcome_id=int, uid=str), "outcome_id", "uid")
    change = dict(uid=str, change=str, old_citation=str, new_citation=str, old_text=str, new_text=str)
    _create(db, "change_rows", dict(outcome_id=int, **change), "outcome_id", "uid")
    finding = dict(name=str, message=str, citation=str, page=int, source=str, slip=int, item=str)
    _create(db, "finding_rows", dict(id=int, book=str, **finding), pk="id")
    _create(db, "aside_rows", dict(id=int, book=str, reason=str, text=str, page=int, source=str), pk="id")


def _annotations(db: Database) -> None:
    span = dict(version_id=int, valid_from=str, valid_to=str, field=str, start_offset=int, end_offset=int)
    reference = dict(quote=str, target=str, target_uid=str, status=str, printed_target=str)
    _create(db, "reference_rows", dict(**span, **reference), "version_id", "target_uid")
    quantity = dict(quote=str, value=float, value_max=float, unit=str, bound=str, subject=str, condition=str)
    base = dict(dimension=str, base_unit=str, base_value=float, base_value_max=float)
    _create(db, "parameter_rows", dict(**span, **quantity, **base), "version_id")
    _create(db, "term_rows", dict(**span, term=str, meaning=str, kind=str, scope=str), "version_id")
    _create(db, "use_rows", dict(**span, term=str, term_uid=str, meaning=str), "version_id")
    _create(db, "readings", dict(book=str, key=str, data=str), "book")


def _search(db: Database) -> None:
    place = dict(id=int, uid=str, citation=str, rule=str, valid_from=str, valid_to=str)
    _create(db, "passages", dict(**place, title=str, heading=str, body=str), "rule", pk="id")
    _create(db, "rule_texts", dict(**place, title=str, heading=str, body=str), pk="id")
    _create(db, "spellings", dict(id=int, word=str, times=int), pk="id")
    for table, columns in (
        ("versions", "title, text"),
        ("passages", "title, heading, body"),
        ("rule_texts", "title, heading, body"),
    ):
        # Not enable_fts: it commits, and this must be part of the command's one transaction.
        options = f"content='{table}', content_rowid='id', tokenize='porter unicode61'"
        db.execute(f"create virtual table {table}_fts using fts5({columns}, {options})")


@migrations()
def format_1(db: Database) -> None:
    for create in (_inputs, _versions, _outcomes, _annotations, _search):
        create(db)
