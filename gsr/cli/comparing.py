"""gsr diff."""

from __future__ import annotations

from datetime import date
from pathlib import Path

import click

from gsr.cli import options
from gsr.cli.provisions import effect_json, mark_json, say_effects
from gsr.cli.terminal import count, print_json, say, tell
from gsr.pipeline import lookup
from kb.reader import reading
from rulebook.errors import Refusal


@click.command()
@options.database
@click.option("--from", "start", type=options.DAY, required=True, help="The earlier date.")
@click.option("--to", "end", type=options.DAY, help="The later date; today if not given.")
@click.option(
    "-o",
    "--output",
    type=options.FILE,
    metavar="FILE",
    help="Write an Existing | Amended statement: .pdf, .docx or .html.",
)
@options.book
@options.as_json
def diff(db: Path, start: date, end: date | None, output: Path | None, code: str | None, as_json: bool) -> None:
    """Print what changed between two dates, word by word: [-dropped-] and {+added+}."""
    from amendments.diff import compare

    with reading(db, detached=bool(output)) as library:
        book = library.book(code)
        start, end = book.day(start), book.day(end)
        if start > end:
            raise Refusal(f"--from {start} is later than {end}.")
        if output:
            from gsr.cli.publishing import STATEMENTS, save, suffix_of
            from gsr.editions.comparison import comparison

            save(output, comparison(book, start, end, suffix_of(library, output, STATEMENTS)), as_json)
            return
        effects, marks = compare(book.tree(start), book.tree(end)), lookup.marks_between(book, start, end)
        held = lookup.held_between(book, start, end)
        warnings = [*lookup.lacking(book, end), *[f"Held, and so not shown: {', '.join(held)}"] * bool(held)]
    if as_json:
        for warning in warnings:
            tell(f"{warning}.")
        print_json([{**effect_json(e), "by": [mark_json(mark) for mark in marks.get(e.uid, ())]} for e in effects])
        return
    say_effects(effects, 0, marks)
    say(f"{count(len(effects), 'provision')} changed from {start} to {end}.")
    for warning in warnings:
        say(f"! {warning}.", colour="yellow")
