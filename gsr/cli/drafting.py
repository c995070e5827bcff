"""gsr draft."""

from __future__ import annotations

from datetime import date
from pathlib import Path

import click

from gsr.cli import options
from gsr.cli.publishing import save, suffix_of
from gsr.cli.terminal import count, quoted, say
from kb.reader import reading


@click.command()
@options.database
@click.argument("edited", type=options.FILE)
@click.option("--number", type=click.IntRange(1, 999), required=True, metavar="N", help="The number of the slip.")
@click.option("--date", "day", type=options.DAY, required=True, help="The date of the slip.")
@click.option("-o", "--output", type=options.FILE, required=True, metavar="FILE", help="Ends in .docx.")
@options.book
@options.as_json
def draft(db: Path, edited: Path, number: int, day: date, output: Path, code: str | None, as_json: bool) -> None:
    """Write the next slip, from the edits made in a copy of the book.

    EDITED is a Word edition from gsr publish, or one chapter of it, with tracked changes or without. Markdown and
    text are read too. The slip is written only if applying it is shown to give the edited text. DB is not changed.
    """
    from gsr.cli.items import item_json
    from gsr.pipeline.drafting import draft_slip
    from gsr.pipeline.wording import instruction
    from ingest.files import load

    with reading(db, detached=True) as library:
        book = library.book(code)
        suffix_of(library, output, (".docx",), edited)
        drafted = draft_slip(book, load(edited), number, day)
    items = drafted.slip.items
    about = {"book": book.code, "number": number, "date": day, "items": [item_json(item) for item in items]}
    save(output, drafted.data, as_json, **about, warnings=drafted.warnings)
    if as_json:
        return
    say(f"AS {number}, dated {day}: {count(len(items), 'item')}", bold=True)
    for item in items:
        say(f"{item.number}. {instruction(item)}", 2, hang=3)
    for warning in drafted.warnings:
        say(f"Warning: {warning}", colour="yellow", hang=2)
    say(f"Once it is signed: gsr amend {quoted(db)} {quoted(output)}" + (f" --book {quoted(code)}" if code else ""))
