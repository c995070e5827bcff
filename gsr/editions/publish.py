"""Gathers a book as it stood on a date, and writes it as an edition."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from gsr.editions.formats import edition_writer
from gsr.editions.gaps import gaps
from gsr.editions.model import DecidedItem, HeldItem, Publication, RegisteredSlip, SourceFile, printed_date
from gsr.editions.naming import railway_of, targets_of, title_of
from kb.reader import Book
from kb.records import ItemRecord, SlipRecord
from rulebook.citation import parse
from rulebook.errors import Refusal
from rulebook.provision import Mark, Provision

_AUDITED = {
    "incorporated": "found as the slip has it",
    "differs": "printed differently",
    "superseded": "superseded",
    "held": "not compared",
}


def publish(book: Book, suffix: str, as_of: date, *, draft: bool = False, chapter: str | None = None) -> bytes:
    write = edition_writer(suffix)
    gathered = publication(book, as_of, draft=draft, chapter=chapter)
    if gathered.held and not draft:
        count = len(gathered.held)
        raise Refusal(
            f"{book.library.path} cannot be published while {'an item is' if count == 1 else f'{count} items are'} "
            f"held: {', '.join(str(item.mark) for item in gathered.held)}. "
            "Decide with gsr review, or publish with --draft."
        )
    return write(gathered)


def publication(book: Book, as_of: date, *, draft: bool = False, chapter: str | None = None) -> Publication:
    day = book.day(as_of)
    whole = book.tree(day)
    tree = whole if chapter is None else replace(whole, children=(_part(book, whole, chapter),))
    present = {provision.uid: provision for provision in tree.walk()}
    records = [record for record in book.items() if record.outcome.audited or record.outcome.effective <= day]
    slips = _slips(book, records, day)
    last = max(book.corrected_to, *(slip.number for slip in slips if not slip.correction), 0)
    known = {slip.number for slip in slips if not slip.correction}
    references = defaultdict(list)
    for placed in book.references(day):
        references[placed.uid].append(placed.value)
    return Publication(
        book=book.code,
        railway=railway_of(book),
        title=title_of(book),
        tree=tree,
        as_of=day,
        corrected_to=last,
        missing=tuple(number for number in range(book.corrected_to + 1, last) if number not in known),
        part="" if chapter is None else tree.children[0].citation,
        draft=draft,
        edition_date=None if book.edition_date == date.min else book.edition_date,
        register=tuple(_register(book, slips, last, day)),
        sources=(
            *(SourceFile("Base edition", file.name, file.sha256) for file in book.sources()),
            *(SourceFile(slip.name[0].upper() + slip.name[1:], slip.file.name, slip.file.sha256) for slip in slips),
        ),
        held=tuple(
            HeldItem(record.outcome.mark, targets_of(record.item), record.outcome.reason, record.outcome.uids)
            for record in records
            if record.awaits
        ),
        decided=tuple(_decided(book, records)),
        gaps=tuple(gap for gap in gaps(book, whole, records) if gap.after in present),
        pictures={one.picture: picture_data(book, one) for one in present.values() if one.picture},
        references=references,
    )


def picture_data(book: Book, figure: Provision) -> bytes:
    data = book.library.picture(figure.picture)
    if data is None:
        raise Refusal(f"{book.library.path} lacks the picture of {figure.citation}. Run gsr check --verify.")
    return data


def _part(book: Book, tree: Provision, typed: str) -> Provision:
    wanted = parse(f"Chapter {typed}") or parse(typed)
    parts = [child for child in tree.children if child.kind in ("chapter", "appendix")]
    for part in parts:
        if part.citation == wanted:
            return part
    known = f"It has {', '.join(part.citation for part in parts)}." if parts else "It is not divided into any."
    raise Refusal(f"{book.library.path} has no chapter or appendix “{typed}” in {book.code}. {known}")


def _slips(book: Book, records: Sequence[ItemRecord], day: date) -> list[SlipRecord]:
    """Those that bear on the text of that day."""
    bearing = {(record.outcome.mark.slip, record.outcome.mark.correction) for record in records}
    return [
        slip
        for slip in book.slips()
        if (slip.number, slip.correction) in bearing or (slip.effective is not None and slip.effective <= day)
    ]


def _decided(book: Book, records: Sequence[ItemRecord]) -> Iterator[DecidedItem]:
    """Whoever signs should see where the text rests on a person's ruling, and not on the slip alone."""
    latest = {Mark(decision.slip, decision.item): decision for decision in book.decisions()}
    for record in records:
        if decision := latest.get(record.outcome.mark):
            ruling = (
                "Accepted" if decision.verdict == "accept" else "Rejected",
                decision.target and f"at {decision.target}",
                decision.text and "with wording supplied",
                decision.picture and "with a picture supplied",
            )
            yield DecidedItem(record.outcome.mark, ", ".join(filter(None, ruling)), decision.by, decision.why or "")


def _register(book: Book, slips: Sequence[SlipRecord], last: int, day: date) -> Iterator[RegisteredSlip]:
    """A line for every number up to the last, so that a slip that is lacking shows."""
    by_number = {slip.number: slip for slip in slips if not slip.correction}
    for number in range(1, last + 1):
        if slip := by_number.get(number):
            yield RegisteredSlip(number, slip.date, _standing(book, slip, day))
        elif number <= book.corrected_to:
            yield RegisteredSlip(number, None, "In the base edition")
        else:
            yield RegisteredSlip(number, None, "Not included: the text lacks its changes")
    for slip in slips:
        if slip.correction:
            yield RegisteredSlip(slip.number, slip.date, _standing(book, slip, day), correction=True)


def _standing(book: Book, slip: SlipRecord, day: date) -> str:
    counts: Counter[str] = Counter()
    for record in book.items(slip):
        outcome = record.outcome
        if outcome.audited and outcome.effects:
            counts["restored to the slip’s wording"] += 1
        elif outcome.audited:
            counts[_AUDITED.get(outcome.status, outcome.status)] += 1
        elif outcome.effective > day:
            counts[f"{outcome.status}, with effect from {printed_date(outcome.effective)}"] += 1
        else:
            counts[outcome.status] += 1
    tally = ", ".join(f"{count} {status}" for status, count in counts.most_common())
    in_base = not slip.correction and slip.number <= book.corrected_to
    return f"In the base edition: {tally}" if in_base else tally
