"""gsr show, history, diff and search."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from itertools import groupby
from pathlib import Path
from typing import Any

import click

from gsr.cli import options
from gsr.cli.terminal import count, held_back, print_json, say, say_redline, shortened
from gsr.pipeline import lookup
from kb.reader import Book, reading
from kb.records import ItemRecord
from kb.search.hits import MATCH_END, MATCH_START
from kb.search.hits import search as find
from rulebook.changes import change_of, own_words
from rulebook.errors import Refusal
from rulebook.outcomes import Effect, cause
from rulebook.provision import Mark, Provision

_citation = click.argument("citation", nargs=-1, required=True)


def _standing(book: Book, day: date) -> str:
    number, dated = book.last_slip(day)
    corrected = f", corrected up to AS {number}{f' of {dated}' if dated else ''}" if number else ""
    return f"{book.code}{corrected}{'' if day == date.today() else f', AS ON {day} (not today)'}"


def _held(record: ItemRecord) -> str:
    return f"{record.outcome.mark} is held, and may change this rule: {cause(record.outcome.reason)}"


def _mark_json(mark: Mark | None) -> dict[str, Any]:
    if mark is None:
        return {"slip": None, "item": None, "correction": None}
    return {
        "slip": None if mark.correction else mark.slip,
        "item": mark.item,
        "correction": mark.slip if mark.correction else None,
    }


def _provision_json(book: Book, p: Provision) -> dict[str, Any]:
    return {
        **{name: getattr(p, name) for name in ("uid", "citation", "kind", "label", "title", "text", "table")},
        "picture": p.picture or None,
        "source": book.library.file_name(p.origin.source),
        **{name: getattr(p.origin, name) for name in ("page", "printed_page", "ocr")},
        **_mark_json(p.mark),
        "history_notes": p.history,
        "children": [_provision_json(book, child) for child in p.children],
    }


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
        warnings = [_held(record) for record in notices.held]
        warnings += [f"{r.outcome.mark} changes this from {r.outcome.effective}" for r in notices.coming]
        warnings += [f"These words depart from {r.outcome.mark}: {r.outcome.reason}" for r in notices.departures]
        if as_json:
            words = (
                _provision_json(book, provision)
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
        for line in (*found.remarks, *(f"! {warning.rstrip('.')}." for warning in warnings)):
            say(line, colour="yellow", hang=2)
        if found.in_force:
            say()
            _say_provision(provision, 0, None)
            origin = provision.origin
            # It last changed when anything under it came, changed or went.
            ends = (
                end for one in book.versions(book.uids_under(provision.uid)) for end in (one.valid_from, one.valid_to)
            )
            last = max(end for end in ends if end and end <= day)
            since = f" It has read so since {last}." if last > book.edition_date else ""
            say(f"\nPrinted in {library.file_name(origin.source)}, page {origin.page}.{since}")


def _say_provision(p: Provision, indent: int, above: Provision | None) -> None:
    label = p.citation if p.kind in ("chapter", "appendix", "gr", "sr") else p.label
    if p.table:
        for row in p.table.rows():
            say(" | ".join(cell.text.replace("\n", " ") for cell in row), indent, hang=2)
    elif p.title:
        say(f"{label} {p.title}".strip(), indent, bold=True)
        if p.text:
            say(p.text, indent + 2)
    else:
        say(" ".join(filter(None, (label, "[picture]" * bool(p.picture), p.text))), indent, hang=2)
    by = [f"by {p.mark}"] if p.mark and not (above and above.mark == p.mark) else []
    by += ["read by OCR"] if p.origin.ocr and not (above and above.origin.ocr) else []
    if by:
        say(f"[{'; '.join(by)}]", indent + 2, colour="cyan")
    for child in p.children:
        _say_provision(child, indent + 2, p)


def _effect_json(effect: Effect) -> dict[str, Any]:
    from amendments.diff import redline

    old, new = (own_words(p) if p else "" for p in (effect.before, effect.after))
    return {
        "uid": effect.uid,
        "citation": (p := effect.after or effect.before) and p.citation,
        "change": change_of(effect.before, effect.after),
        "old_citation": effect.before and effect.before.citation,
        "old_text": effect.before and old,
        "new_text": effect.after and new,
        "redline": redline(old, new),
    }


def say_effects(effects: Iterable[Effect], indent: int, marks: dict[str, list[Mark]] | None = None) -> None:
    for effect in effects:
        about = _effect_json(effect)
        was = f" (was {about['old_citation']})" if about["change"].startswith("renumbered") else ""
        by = ", ".join(map(str, (marks or {}).get(effect.uid, ())))
        say(f"{about['citation']}{was}: {about['change']}{by and f' by {by}'}", indent, bold=True)
        if about["change"] != "renumbered" and about["redline"]:
            say_redline(about["redline"], indent + 2)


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
            _say_provision(book.whole(first, first.valid_from), 2, None)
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
            {**_provision_json(book, v.provision), "valid_from": v.valid_from, "valid_to": v.valid_to}
            for v in past.versions
        ],
        "events": [
            {
                "date": event.date,
                **_mark_json(event.mark),
                "changes": [_effect_json(effect) for effect in event.effects],
            }
            for event in past.events
        ],
        "before_the_edition": [
            {**_mark_json(o.mark), "date": o.effective, "status": o.status, "earlier_text": o.earlier_text or None}
            for o in (record.outcome for record in past.earlier)
        ],
        "history_notes": [note for _, note in past.notes],
    }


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
    if as_json:
        print_json([{**_effect_json(e), "by": [_mark_json(mark) for mark in marks.get(e.uid, ())]} for e in effects])
        return
    say_effects(effects, 0, marks)
    say(f"{count(len(effects), 'provision')} changed from {start} to {end}.")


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
