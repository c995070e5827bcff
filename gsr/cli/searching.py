"""gsr search."""

from __future__ import annotations

from datetime import date
from itertools import groupby
from pathlib import Path

import click

from gsr.cli import options
from gsr.cli.terminal import print_json, say, shortened, tell
from gsr.pipeline import lookup
from kb.reader import Book, reading
from kb.search.hits import MATCH_END, MATCH_START
from kb.search.hits import search as find
from rulebook.citation import parse
from rulebook.errors import Refusal


@click.command(context_settings={"ignore_unknown_options": True})
@options.database
@click.argument("query", nargs=-1, required=True)
@click.option(
    "--limit", type=click.IntRange(1, 100), default=10, metavar="N", help="How many rules to list; 10 if not given."
)
@options.as_of
@options.book
@options.as_json
def search(db: Path, query: tuple[str, ...], limit: int, as_of: date | None, code: str | None, as_json: bool) -> None:
    """Find a rule by its citation, by some words or by a question."""
    typed = " ".join(query).encode(errors="replace").decode()
    with reading(db) as library:
        book = library.book(code)
        day = book.day(as_of)
        results, held = find(book, typed, day, limit), lookup.held_rules(book, day)
        remarks = [*_of_citation(book, typed, day), *(f"! {warning}." for warning in lookup.lacking(book, day))]
    for remark in remarks:
        (tell if as_json else say)(remark)
    if as_json:
        names = ("book", "citation", "rule", "uid", "title")
        unmarked = str.maketrans("", "", MATCH_START + MATCH_END)
        print_json(
            [
                {
                    **{n: getattr(hit, n) for n in names},
                    "snippet": hit.snippet.translate(unmarked),
                    "held": hit.rule in held,
                }
                for hit in results.hits
            ]
        )
        return
    for wrong, right in results.respelled.items():
        say(f"“{wrong}” was taken as “{right}”.")
    for (rule, title), hits in groupby(results.hits, lambda hit: (hit.rule, hit.title)):
        say(f"{rule or ''} {title}".strip(), bold=True)
        if rule in held:
            say("! An amendment to this rule is held.", 2, colour="yellow")
        for hit in hits:
            say(
                f"{hit.citation}: {shortened(hit.snippet.replace(MATCH_START, '[').replace(MATCH_END, ']'))}", 2, hang=2
            )
    if not results.hits:
        say("Nothing in force matches.")


def _of_citation(book: Book, typed: str, day: date) -> tuple[str, ...]:
    """Why the first hit is not the citation that was typed, or why that is not what it once was."""
    try:
        return lookup.locate(book, typed, day).remarks if parse(typed) else ()
    except Refusal as refusal:
        return (str(refusal),)
