"""What an edition says about itself: the words of its title page, and the tables that follow it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import groupby

from gsr.editions.model import Publication, RegisteredSlip, printed_date
from gsr.editions.statement import Column, Schedule, sentence
from rulebook.outcomes import cause

SIGNATURE = ("Signature", "Name", "Designation", "Date")
DRAFT = "DRAFT: not for use in working trains"


def standing(publication: Publication) -> str:
    """Such as "Corrected up to AS 23"."""
    if not publication.corrected_to:
        return "Without amendment slips"
    lacking = ", ".join(map(str, publication.missing))
    return f"Corrected up to AS {publication.corrected_to}" + (f", but without AS {lacking}" if lacking else "")


def in_force(publication: Publication) -> str:
    return f"As in force on {printed_date(publication.as_of)}"


def full_title(publication: Publication) -> str:
    return f"{publication.railway}: {publication.title}" + (f", {publication.part}" if publication.part else "")


def running_foot(publication: Publication) -> str:
    return f"{publication.book} · {standing(publication)} · {in_force(publication)}"


def key(publication: Publication) -> list[str]:
    """How to read the edition. It explains only the marks that occur."""
    provisions = list(publication.tree.walk())
    marks = [provision.mark for provision in provisions if provision.mark]
    sentences = {
        "General Rules are bold. Subsidiary Rules (S.R.) are lighter, and follow the rule they serve.": True,
        "A bar marks text changed since the base edition, with the slip and item that last changed it.": marks,
        "An editorial correction mends the reading of the base edition. It is not an amendment.": any(
            mark.correction for mark in marks
        ),
        "Notes in small italics on earlier slips are those that the base edition printed.": any(
            provision.history for provision in provisions
        ),
        "Text marked “read by OCR” was read from a scan by machine.": any(
            provision.origin.ocr for provision in provisions
        ),
        "Remarks in blue are no part of the rules.": marks or publication.gaps or publication.held,
    }
    return [words for words, applies in sentences.items() if applies]


def schedules(publication: Publication) -> list[Schedule]:
    held = Schedule(
        "Items held",
        (Column("Item", 3), Column("Rule", 4), Column("Why it is held", 10)),
        [(str(item.mark), item.target, sentence(cause(item.reason))) for item in publication.held],
        "These items await a decision. The text of this draft does not include them.",
    )
    register = Schedule(
        "Register of amendment slips",
        (Column("Slip", 3), Column("Dated", 3), Column("Items", 11)),
        list(_register_rows(publication.register)),
    )
    decided = Schedule(
        "Decisions on single items",
        (Column("Item", 3), Column("Decision", 5), Column("By", 3), Column("Why", 6)),
        [(str(item.mark), item.ruling, item.by, item.why) for item in publication.decided],
    )
    sources = Schedule(
        "Files from which this edition was made",
        (Column("Holds", 2.6), Column("File", 4.4), Column("SHA-256", 10, code=True)),
        [(source.role, source.name, source.sha256) for source in publication.sources],
    )
    return [schedule for schedule in (held, register, decided, sources) if schedule.rows]


def _register_rows(register: Iterable[RegisteredSlip]) -> Iterator[tuple[str, str, str]]:
    """Slips that follow one another share a row where nothing is known of them but their numbers."""
    for _, run in groupby(register, key=lambda slip: slip if slip.date or slip.correction else slip.standing):
        first, *rest = run
        name = f"{first.name} to {rest[-1].number}" if rest else first.name
        yield name, printed_date(first.date) if first.date else "", first.standing
