"""gsr review and gsr withdraw."""

from __future__ import annotations

from pathlib import Path

import click

from gsr.cli import options
from gsr.cli.provisions import effect_json, say_effects
from gsr.cli.terminal import AWAITING, count, held_back, print_json, say, tell
from kb.reader import Book, reading
from rulebook.outcomes import Effect


@click.command()
@options.database
@click.argument("slip", required=False)
@click.argument("item", required=False)
@click.option("--accept", is_flag=True, help="Apply the item.")
@click.option("--reject", is_flag=True, help="Leave the book as it is without the item.")
@click.option("--target", metavar="CITATION", help="With --accept: apply it here, not where the slip says.")
@click.option("--text-file", type=options.FILE, metavar="FILE", help="With --accept: the new text, corrected.")
@click.option("--image", type=options.FILE, metavar="FILE", help="With --accept: the picture to put in.")
@click.option("--by", metavar="NAME", help="Who decides.")
@options.why
@options.book
@options.as_json
def review(
    db: Path,
    slip: str | None,
    item: str | None,
    accept: bool,
    reject: bool,
    target: str | None,
    text_file: Path | None,
    image: Path | None,
    by: str | None,
    why: str,
    code: str | None,
    as_json: bool,
) -> None:
    """List the items that await a decision, or record one.

    With SLIP, or SLIP and ITEM, and no verdict, it prints those in full. To change a decision, give another.
    """
    if (target or text_file or image) and not accept:
        raise click.UsageError("--target, --text-file and --image go with --accept.")
    if not (accept or reject or by):
        with held_back(), reading(db) as library:
            awaiting = _list(library.book(code), slip, item, as_json)
        raise SystemExit(AWAITING if awaiting else 0)
    if accept == reject or slip is None or item is None or by is None:
        raise click.UsageError("A decision needs SLIP, ITEM, one of --accept and --reject, and --by NAME.")

    from amendments.diff import compare
    from gsr.cli.items import Pending, record_json
    from gsr.pipeline.impact import impact
    from gsr.pipeline.inputs import decide, latest
    from ingest.files import decode, load
    from kb.store import changing

    text, picture = decode(load(text_file)) if text_file else None, load(image) if image else None
    with changing(db, waiting=tell) as store:
        book = store.book(code)
        statuses = {record.outcome.mark: record.outcome.status for record in book.items()}
        before = latest(book)
        record = decide(
            store, book, book.slip(slip), item, "accept" if accept else "reject",
            by=by, why=why, target=target, text=text, picture=picture,
        )  # fmt: skip
        outcome, pending, held = record.outcome, Pending.of(book, record), len(book.held())
        others = [
            r for r in book.items() if r.outcome.mark != outcome.mark and statuses[r.outcome.mark] != r.outcome.status
        ]
        its, effects = impact(book, outcome), compare(before, latest(book))
    if as_json:
        also = {"other_items": [record_json(one) for one in others], "book_changes": [*map(effect_json, effects)]}
        print_json({**record_json(record), "held_items": held, **also})
    else:
        say(f"Recorded: {by} {'accepts' if accept else 'rejects'} {outcome.mark}.", bold=True)
        if outcome.status == "held":
            pending.say()
        else:
            say(f"It is {outcome.status}.")
        _say_changes(effects)
        for line in (*outcome.warnings, *its.numbers, *its.citers):
            say(str(line), colour="yellow")
        for other in others:
            say(f"{other.outcome.mark} is now {other.outcome.status}.")
        say(f"Awaiting a decision: {count(held, 'item')}.")
    raise SystemExit(AWAITING if held else 0)


def _say_changes(effects: list[Effect]) -> None:
    say("The latest wording of the book changes so:" if effects else "The latest wording of the book does not change.")
    say_effects(effects, 2)


def _list(book: Book, slip: str | None, item: str | None, as_json: bool) -> bool:
    from gsr.cli.items import Pending, record_json

    entry = book.slip(slip) if slip else None
    if entry and item:
        records = [book.item(entry, item)]
    else:
        records = [record for record in book.items(entry) if record.outcome.status in ("held", "differs")]
    records.sort(key=lambda r: (not r.awaits, not any(difference.serious for difference in r.outcome.differences)))
    decisions = book.decisions()
    rulings = [[d for d in decisions if (d.slip, d.item) == (r.outcome.mark.slip, r.item.number)] for r in records]
    held = sum(record.awaits for record in records)
    if as_json:
        print_json([{**record_json(record), "decisions": its} for record, its in zip(records, rulings, strict=True)])
        return bool(held)
    for record, its in zip(records, rulings, strict=True):
        Pending.of(book, record).say(words=10**6 if slip else 400)
        for d in its:
            say(f"{d.verdict.capitalize()}ed by {d.by} on {d.at[:10]}{': ' * bool(d.why)}{d.why}", 2)
        say()
    if not item:
        audited = f" From the audit, which never blocks publishing: {count(len(records) - held, 'item')}."
        say(f"Awaiting a decision: {count(held, 'item')}.{audited * (len(records) > held)}", bold=True)
    return bool(held)


@click.command()
@options.database
@click.argument("slip")
@click.option("--by", required=True, metavar="NAME", help="Who withdraws it.")
@options.why
@options.book
@options.as_json
def withdraw(db: Path, slip: str, by: str, why: str, code: str | None, as_json: bool) -> None:
    """Take back a slip, as if it had never been applied. The record of it stays.

    SLIP is its number, or C1, C2 ... for an editorial correction.
    """
    from amendments.diff import compare
    from gsr.cli.items import Pending, record_json
    from gsr.pipeline import inputs
    from kb.store import changing

    with changing(db, waiting=tell) as store:
        book = store.book(code)
        entry, before = book.slip(slip), {record.outcome.mark for record in book.held()}
        tree = inputs.latest(book)
        inputs.withdraw(store, book, entry, by=by, why=why)
        held, effects = book.held(), compare(tree, inputs.latest(book))
        newly = [Pending.of(book, record) for record in held if record.outcome.mark not in before]
    if as_json:
        also = {"other_items": [record_json(one.record) for one in newly], "book_changes": [*map(effect_json, effects)]}
        print_json({"slip": entry.number, "correction": entry.correction, "held_items": len(held), **also})
    else:
        say(f"{by} withdrew {entry.name} ({entry.file.name}). The book was replayed without it.", bold=True)
        _say_changes(effects)
        for pending in newly:
            pending.say()
    raise SystemExit(AWAITING if held else 0)
