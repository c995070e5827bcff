"""gsr build."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import click

from gsr.cli import options
from gsr.cli.terminal import AWAITING, count, print_json, progress, quoted, say, tell
from kb.reader import Book, reading
from rulebook.findings import Finding

_KINDS = {"chapter": "chapter", "gr": "General Rule", "sr": "Subsidiary Rule", "appendix": "appendix", "item": "item"}
_KINDS |= {"note": "Note", "proviso": "proviso", "table": "table", "figure": "figure", "history note": "history note"}


@click.command()
@options.database
@click.argument("files", nargs=-1, required=True, type=options.FILE)
@click.option("--book", "code", metavar="CODE", help="The railway's code, such as SCR. Needed for a new book.")
@click.option(
    "--corrected-to", type=click.IntRange(0, 10**6), metavar="N", help="The last slip that the edition holds."
)
@click.option("--edition-date", type=options.DAY, help="The date from which this edition is the book.")
@click.option("--replace", "replacing", is_flag=True, help="Put this edition in the place of one from other files.")
@options.as_json
def build(
    db: Path,
    files: tuple[Path, ...],
    code: str | None,
    corrected_to: int | None,
    edition_date: date | None,
    replacing: bool,
    as_json: bool,
) -> None:
    """Read an edition of a rule book into DB.

    FILES are PDF, Word, Markdown or text, in any order, or a folder of them. Building a book again keeps its slips
    and decisions.
    """
    from gsr.pipeline.inputs import add_edition, check_code
    from ingest.book import read_edition
    from ingest.files import expand, load
    from kb.store import changing

    stored = _stored(db, code)
    code = stored.book if stored else code
    if code is None:
        raise click.UsageError("Give the railway's code with --book, such as --book SCR.")
    check_code(code)
    sources = [load(path) for path in expand(files) if path.resolve() != db.resolve()]
    if stored and stored.sources == {source.sha256 for source in sources}:
        corrected_to = stored.corrected_to if corrected_to is None else corrected_to
        edition_date = edition_date or stored.date
    with progress() as shown:
        edition, pictures = read_edition(sources, code, corrected_to, edition_date, shown)
        shown("Finding references and quantities, and indexing", 0, 1)
        with changing(db, create=True, waiting=tell) as store:
            book = add_edition(store, edition, sources, pictures, replacing=replacing)
            summary = _summary(book)
    if as_json:
        print_json(summary)
    else:
        _say(summary, db)
    if summary.held_items:
        raise SystemExit(AWAITING)


@dataclass(frozen=True)
class _Stored:
    book: str
    sources: set[str]
    corrected_to: int
    date: date


def _stored(db: Path, code: str | None) -> _Stored | None:
    """The edition that the file holds for this book. Also refuses a wrong file before a long reading starts."""
    if not db.exists() or (db.is_file() and not db.stat().st_size):
        return None
    with reading(db) as library:
        books = [book for book in library.books() if code is None or book.code.casefold() == code.casefold()]
        if len(books) != 1:
            return None
        return _Stored(
            books[0].code, {f.sha256 for f in books[0].sources()}, books[0].corrected_to, books[0].edition_date
        )


@dataclass(frozen=True)
class _Summary:
    book: str
    corrected_to: int
    edition_date: date
    found: dict[str, int]
    set_aside: dict[str, int]
    slips_kept: int
    held_items: int
    findings: list[Finding]


def _summary(book: Book) -> _Summary:
    found = book.counts(book.edition_date)
    kept = len(book.slips())
    return _Summary(
        book.code,
        book.corrected_to,
        book.edition_date,
        found,
        book.set_aside(),
        kept,
        len(book.held()),
        book.findings(),
    )


def _say(summary: _Summary, db: Path) -> None:
    dated = "" if summary.edition_date == date.min else f", in force from {summary.edition_date}"
    corrected = f"corrected up to AS {summary.corrected_to}" if summary.corrected_to else "with no slip in it"
    say(f"Built {summary.book} in {db}, {corrected}{dated}.", bold=True)
    say("Found " + ", ".join(count(summary.found[k], name) for k, name in _KINDS.items() if summary.found.get(k)) + ".")
    if summary.set_aside:
        reasons = ", ".join(f"{lines:,} {reason}" for reason, lines in summary.set_aside.items())
        say(f"Set aside {count(sum(summary.set_aside.values()), 'line')}: {reasons}.")
    if summary.slips_kept:
        say(f"Kept and replayed {count(summary.slips_kept, 'slip')}, with {count(summary.held_items, 'item')} held.")
    doubts = Counter(finding.name for finding in summary.findings)
    for finding in summary.findings:
        if finding.name == "corrected-to-assumed":
            say(finding.message, colour="yellow")
            del doubts[finding.name]
    if doubts:
        say("Doubts: " + ", ".join(f"{times} {name}" for name, times in doubts.most_common()) + ". To read them:")
        say(f"gsr check {quoted(db)} --book {quoted(summary.book)}", 2)
