"""gsr show and gsr history."""

from __future__ import annotations

from datetime import date
from pathlib import Path
from typing import Any

import click

from gsr.cli import options
from gsr.cli.provisions import effect_json, mark_json, provision_json, say_effects, say_provision
from gsr.cli.terminal import held_back, print_json, say
from gsr.pipeline import lookup
from kb.reader import Book, reading
from kb.records import ItemRecord
from rulebook.outcomes import cause

_citation = click.argument("citation", nargs=-1, required=True)


def _standing(book: Book, day: date) -> str:
    number, dated = book.last_slip(day)
    corrected = f", corrected up to AS {number}{f' of {dated}' if dated else ''}" if number else ""
    return f"{book.code}{corrected}"


def _held(record: ItemRecord) -> str:
    return f"{record.outcome.mark} is held, and may change this rule: {cause(record.outcome.reason)}"


@click.command()
@options.database
@_citation
@options.as_of
@options.book
@options.as_json
def show(db: Path, citation: tuple[str, ...], as_of: date | None, code: str | None, as_json: bool) -> None:
    """Print a provision with all that is under it."""
    with held_back(), reading(db) as library:
        book = library.book(code)
        day = book.day(as_of)
        found = lookup.locate(book, " ".join(citation), day)
        version = found.version
        provision = book.whole(version, day) if found.in_force else version.provision
        notices = lookup.notices(book, provision, day)
        warnings = [*lookup.lacking(book, day), *map(_held, notices.held)]
        warnings += [f"{r.outcome.mark} changes this from {r.outcome.effective}" for r in notices.coming]
        warnings += [f"These words depart from {r.outcome.mark}: {r.outcome.reason}" for r in notices.departures]
        if as_json:
            words = (
                provision_json(book, provision)
                if found.in_force
                else {"uid": provision.uid, "citation": provision.citation}
            )
            life = {"in_force": found.in_force, "valid_from": version.valid_from, "valid_to": version.valid_to}
            print_json(
                {
                    "book": book.code,
                    "as_of": day,
                    "rule": version.rule,
                    **words,
                    **life,
                    "remarks": found.remarks,
                    "warnings": warnings,
                }
            )
            return
        say(f"{provision.citation}  ({_standing(book, day)})", bold=True)
        if day != date.today():
            say(f"! This is the wording on {day}, not today.", colour="yellow")
        for line in (*found.remarks, *(f"! {warning.rstrip('.')}." for warning in warnings)):
            say(line, colour="yellow", hang=2)
        if found.in_force:
            say()
            say_provision(provision, 0, None)
            pages: dict[str, int] = {}
            for part in (part for part in provision.walk() if part.title or part.text or part.picture or not pages):
                pages.setdefault(part.origin.source, part.origin.page)
            printed = "; ".join(f"{library.file_name(source)}, page {page}" for source, page in pages.items())
            # It last changed when anything under it came, changed or went.
            ends = (
                end for one in book.versions(book.uids_under(provision.uid)) for end in (one.valid_from, one.valid_to)
            )
            last = max(end for end in ends if end and end <= day)
            since = f" It has read so since {last}." if last > book.edition_date else ""
            say(f"\nPrinted in {printed}.{since}")


@click.command()
@options.database
@_citation
@options.as_of
@options.book
@options.as_json
def history(db: Path, citation: tuple[str, ...], as_of: date | None, code: str | None, as_json: bool) -> None:
    """Print every version of a provision, and the item behind each change.

    It is followed through renumbering. --as-of says on which date it bore CITATION.
    """
    with held_back(), reading(db) as library:
        book = library.book(code)
        found = lookup.locate(book, " ".join(citation), book.day(as_of))
        provision = found.version.provision
        past = lookup.history(book, provision.uid)
        if as_json:
            print_json(_history_json(book, found, past))
            return
        say(f"{provision.citation}  ({book.code})", bold=True)
        for remark in found.remarks:
            say(remark, colour="yellow")
        for record in past.earlier:
            outcome = record.outcome
            say(f"\nBefore the edition: {outcome.mark}, {outcome.effective} ({outcome.status})", bold=True)
            if outcome.earlier_text:
                say(f"Until then it read: {outcome.earlier_text}", 2)
        first = past.versions[0]
        if first.valid_from == book.edition_date and not any(
            e.uid == provision.uid and not e.before for event in past.events for e in event.effects
        ):
            since = "" if first.valid_from == date.min else f"{first.valid_from}  "
            say(f"\n{since}The edition, page {first.provision.origin.page}", bold=True)
            say_provision(book.whole(first, first.valid_from), 2, None)
        for place, note in past.notes:
            say(f"Printed with {place}: {note.text}", 2, colour="cyan")
        for event in past.events:
            when = "" if event.date == date.min else f"{event.date}  "
            say(f"\n{when}{event.mark}{' (not yet in force)' * (event.date > date.today())}", bold=True)
            say_effects(event.effects, 2)
        for record in lookup.notices(book, provision, date.today()).held:
            say(
                f"\n! {_held(record)}.",
                colour="yellow",
            )


def _history_json(book: Book, found: lookup.Found, past: lookup.History) -> dict[str, Any]:
    provision = found.version.provision
    return {
        "book": book.code,
        "uid": provision.uid,
        "citation": provision.citation,
        "remarks": found.remarks,
        "versions": [
            {**provision_json(book, v.provision), "valid_from": v.valid_from, "valid_to": v.valid_to}
            for v in past.versions
        ],
        "events": [
            {
                "date": event.date,
                **mark_json(event.mark),
                "changes": [effect_json(effect) for effect in event.effects],
            }
            for event in past.events
        ],
        "before_the_edition": [
            {**mark_json(o.mark), "date": o.effective, "status": o.status, "earlier_text": o.earlier_text or None}
            for o in (record.outcome for record in past.earlier)
        ],
        "history_notes": [note for _, note in past.notes],
    }
