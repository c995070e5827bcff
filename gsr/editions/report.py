"""The findings and the audit of a book, as a report to circulate."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date

from amendments.diff import Run, redline
from gsr.editions.formats import statement_writer
from gsr.editions.model import printed_date
from gsr.editions.naming import railway_of, targets_of, title_of
from gsr.editions.statement import Column, Content, Schedule, Statement, sentence
from kb.reader import Book
from kb.records import ItemRecord
from rulebook.findings import Finding
from rulebook.outcomes import Difference

# These have tables of their own, with more than a finding's one sentence.
_TABULATED = ("held-item", "departure", "unaudited-item")
_STATUSES = ("incorporated", "differs", "superseded", "held")


def report(book: Book, suffix: str) -> bytes:
    write = statement_writer(suffix, "A report")
    records = book.items()
    audited = [record for record in records if record.outcome.audited]
    kinds = defaultdict(list)
    for finding in book.findings():
        if finding.name not in _TABULATED:
            kinds[finding.name].append(finding)
    matters = [
        _held([record for record in records if record.awaits]),
        _departures([record for record in audited if record.outcome.status == "differs"]),
        _not_compared([record for record in audited if record.outcome.status == "held"]),
        *(_findings(book, name, findings) for name, findings in kinds.items()),
    ]
    matters = [schedule for schedule in matters if schedule.rows]
    summary = Schedule(
        "Summary",
        (Column("Matter", 5), Column("How many", 1)),
        [(schedule.heading, str(len(schedule.rows))) for schedule in matters],
        "" if matters else "Nothing was found that needs attention.",
    )
    today = date.today()
    last, _ = book.last_slip(today)
    line = f"{title_of(book)}{f', corrected up to AS {last}' if last else ''}. Checked on {printed_date(today)}."
    schedules = [summary, *([_audit(audited)] if audited else []), *matters]
    return write(Statement(railway_of(book), "Findings and audit", [line], schedules))


def _held(records: Sequence[ItemRecord]) -> Schedule:
    return Schedule(
        "Items that await a decision",
        (Column("Item", 2), Column("Rule", 3), Column("Why it is held", 8), Column("Likeliest places", 5)),
        [
            (
                str(record.outcome.mark),
                targets_of(record.item),
                sentence(record.outcome.reason),
                "\n".join(f"{place.citation}: {place.why}" for place in record.outcome.candidates),
            )
            for record in records
        ],
        "The book cannot be published, except as a draft, until each is accepted or rejected.",
    )


def _audit(records: Sequence[ItemRecord]) -> Schedule:
    counts: dict[int, Counter[str]] = defaultdict(Counter)
    for record in records:
        counts[record.outcome.mark.slip][record.outcome.status] += 1
    names = ("Slip", "Items", "Incorporated", "Differ", "Superseded", "Not compared", "Decided")
    rows = []
    for slip, count in sorted(counts.items()):
        tally = [count[status] for status in _STATUSES]
        rows.append((f"AS {slip}", *map(str, (count.total(), *tally, count.total() - sum(tally)))))
    note = "Each item of a slip that the base edition claims to hold was compared with the printed text."
    return Schedule("Audit of earlier slips", [Column(name, 1) for name in names], rows, note)


def _departures(records: Sequence[ItemRecord]) -> Schedule:
    rows: list[Sequence[Content]] = [
        (
            str(record.outcome.mark),
            targets_of(record.item),
            *_contrasted(difference),
            [Run("added", "May change the sense")] if difference.serious else "Wording",
        )
        for record in records
        for difference in dict.fromkeys(record.outcome.differences)
    ]
    rows += [
        (str(record.outcome.mark), targets_of(record.item), "", "", sentence(record.outcome.reason))
        for record in records
        if not record.outcome.differences
    ]
    columns = (
        Column("Item", 2),
        Column("Rule", 3),
        Column("The slip has", 5),
        Column("The book has", 5),
        Column("Remark", 3),
    )
    note = "The words that differ are bold. A number, a negation or a limiting word may change the sense."
    return Schedule("Places where the book departs from a slip", columns, rows, note)


def _contrasted(difference: Difference) -> list[Content]:
    """The slip's words and the book's, each with what the other lacks in bold."""
    pairs = (difference.book_words, difference.slip_words), (difference.slip_words, difference.book_words)
    return [[run for run in redline(other, own) if run.kind != "dropped"] or "(nothing)" for other, own in pairs]


def _not_compared(records: Sequence[ItemRecord]) -> Schedule:
    return Schedule(
        "Items of earlier slips that could not be compared",
        (Column("Item", 2), Column("Rule", 3), Column("Why", 13)),
        [(str(record.outcome.mark), targets_of(record.item), sentence(record.outcome.reason)) for record in records],
    )


def _findings(book: Book, name: str, findings: Sequence[Finding]) -> Schedule:
    def place(finding: Finding) -> str:
        slip = f"AS {finding.slip}{f' item {finding.item}' if finding.item else ''}" if finding.slip else ""
        return "\n".join(filter(None, (finding.citation, slip)))

    def page(finding: Finding) -> str:
        return ", ".join(
            filter(None, (book.library.file_name(finding.source), f"page {finding.page}" if finding.page else ""))
        )

    return Schedule(
        name.replace("-", " ").capitalize(),
        (Column("Where", 4), Column("Printed in", 4), Column("Finding", 10)),
        [(place(finding), page(finding), finding.message) for finding in findings],
    )
