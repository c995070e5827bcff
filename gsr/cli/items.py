"""Reports on the items of slips, for `amend` and `review`."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import Any

from gsr.cli.terminal import count, quoted, say, shortened
from gsr.pipeline.impact import Impact, impact
from gsr.pipeline.wording import instruction
from kb.reader import Book
from kb.records import ItemRecord, SlipRecord
from rulebook.changes import change_of
from rulebook.slips import Item, Operation

_SUPPLIED = ("--target CITATION", "--text-file FILE", "--image FILE")


def operation_json(operation: Operation) -> dict[str, Any]:
    o = operation
    fixed = {"action": o.action, "target": o.target, "to": o.to, "old_text": o.old_text, "new_text": o.new_text}
    return {**fixed, "part": o.part, "anchor": o.anchor, "everywhere": o.everywhere, "pictures": o.pictures}


def item_json(item: Item) -> dict[str, Any]:
    return {
        "item": item.number,
        "page": item.origin.page,
        "operations": [operation_json(operation) for operation in item.operations],
        "text": item.text,
        "effective": item.effective,
        "cancels": item.cancels,
        "ocr": item.origin.ocr,
        "doubt": item.doubt or None,
    }


def record_json(record: ItemRecord) -> dict[str, Any]:
    outcome = record.outcome
    changes = [
        {
            "uid": effect.uid,
            "change": change_of(effect.before, effect.after),
            "old_citation": effect.before and effect.before.citation,
            "new_citation": effect.after and effect.after.citation,
        }
        for effect in outcome.effects
    ]
    names = ("status", "reason", "effective", "audited", "book_text", "candidates", "differences", "warnings")
    return {
        "slip": outcome.mark.slip,
        **item_json(record.item),
        **{n: getattr(outcome, n) for n in names},
        "changes": changes,
    }


def review_command(book: Book, *arguments: object) -> str:
    which = ["--book", book.code] if len(book.library.books()) > 1 else []
    return " ".join(["gsr review", *map(quoted, (book.library.path, *arguments, *which))])


@dataclass(frozen=True)
class Pending:
    """An item that a person may decide on, with the start of the command that does so."""

    record: ItemRecord
    command: str

    @classmethod
    def of(cls, book: Book, record: ItemRecord) -> Pending:
        mark = record.outcome.mark
        return cls(record, review_command(book, f"{'C' * mark.correction}{mark.slip}", mark.item))

    def say(self, *, words: int = 0) -> None:
        """With `words`, also that many characters of the slip's wording and the book's."""
        item, outcome = self.record.item, self.record.outcome
        state = {"held": "could not be checked" if outcome.audited else "is held", "differs": "differs from the book"}
        verdict = state.get(outcome.status, f"is {outcome.status}")
        reason = f": {outcome.reason.rstrip('.')}" if outcome.reason else ""
        say(f"{outcome.mark} (page {item.origin.page}) {verdict}{reason}.", colour="yellow")
        for difference in outcome.differences:
            both = f"the slip has “{shortened(difference.slip_words)}”, the book “{shortened(difference.book_words)}”"
            say(f"{'!' if difference.serious else '-'} {both}", 2, hang=2)
        if words:
            say(f"It asks to: {instruction(item)}", 2)
            texts = [
                pair for o in item.operations for pair in (("quotes", o.old_text), ("gives", o.new_text)) if pair[1]
            ]
            for verb, text in texts or [("reads", item.text)]:
                say(f"The slip {verb}: {shortened(text or '', words)}", 2, hang=2)
            if outcome.book_text:
                say(f"The book: {shortened(outcome.book_text, words)}", 2, hang=2)
        for candidate in outcome.candidates:
            say(f"{candidate.citation} {candidate.why.rstrip('.')}. To apply it there:", 2)
            say(f"{self.command} --accept --target {quoted(candidate.citation)} --by NAME", 4)
        if self.record.awaits and not outcome.candidates:
            needed = [option for option in _SUPPLIED if option.split()[0] in outcome.reason][:2]
            say("To decide, one of:", 2)
            say(" ".join([self.command, "--accept", *needed, "--by NAME"]), 4)
            say(f"{self.command} --reject --by NAME", 4)


@dataclass(frozen=True)
class SlipReport:
    """Gathered while the store is open, and printed once it is saved."""

    slip: SlipRecord
    is_new: bool
    records: list[ItemRecord]
    impacts: list[Impact]
    pending: list[Pending]

    @classmethod
    def of(cls, book: Book, slip: SlipRecord, is_new: bool) -> SlipReport:
        records = book.items(slip)
        open_ones = [record for record in records if record.outcome.status in ("held", "differs")]
        open_ones.sort(key=lambda record: not any(difference.serious for difference in record.outcome.differences))
        impacts = [impact(book, record.outcome) for record in records]
        return cls(slip, is_new, records, impacts, [Pending.of(book, record) for record in open_ones])

    def json(self) -> dict[str, Any]:
        items = [
            {
                **record_json(record),
                "numbers": [{**vars(change), "message": str(change)} for change in its.numbers],
                "cited_by": [{**vars(citer), "message": str(citer)} for citer in its.citers],
            }
            for record, its in zip(self.records, self.impacts, strict=True)
        ]
        s = self.slip
        head = {"number": s.number, "correction": s.correction, "date": s.date, "effective": s.effective}
        return {**head, "file": s.file.name, "already_held": not self.is_new, "items": items}

    def say(self) -> None:
        slip = self.slip
        statuses = ", ".join(f"{n} {status}" for status, n in Counter(r.outcome.status for r in self.records).items())
        dated = f" of {slip.date}" if slip.date else ""
        later = f", in effect from {slip.effective}" if slip.effective != slip.date else ""
        name = slip.name[0].upper() + slip.name[1:]
        say(f"{name}{dated} ({slip.file.name}){later}: {count(len(self.records), 'item')}; {statuses}.", bold=True)
        if not self.is_new:
            say("The file holds this slip already, so nothing changed.")
            return
        if any(record.outcome.audited for record in self.records):
            say("The edition claims to hold this slip, so it was compared with the book and not applied.")
        for record in self.records:
            say_outcome(record)
        _section(
            "Numbers",
            [
                f"{change} (item {r.item.number})"
                for r, its in zip(self.records, self.impacts, strict=True)
                for change in its.numbers
            ],
        )
        citers = [citer for its in self.impacts for citer in its.citers]
        _section("References that no longer hold", [str(citer) for citer in citers if citer.change != "changed"])
        _section("Rules that cite changed words", [str(citer) for citer in citers if citer.change == "changed"])
        for pending in self.pending:
            say()
            pending.say()


def say_outcome(record: ItemRecord) -> None:
    outcome = record.outcome
    dated = f", from {record.item.effective}" if record.item.effective else ""
    ocr = " (read by OCR)" * record.item.origin.ocr
    say(f"{record.item.number:>4}  {outcome.status:<12}  {instruction(record.item)}{ocr}{dated}", hang=20)
    targets = {operation.target for operation in record.item.operations}
    gone = [e.before.citation for e in outcome.effects if e.before and not e.after and e.before.citation not in targets]
    if gone and not any(operation.action == "delete" for operation in record.item.operations):  # else a warning says
        say(f"takes away {', '.join(gone)}", 20)
    for warning in outcome.warnings:
        say(warning, 20, colour="yellow")


def _section(title: str, lines: list[str]) -> None:
    if lines:
        say(f"\n{title}", bold=True)
    for line in lines:
        say(line, 2, hang=2)
