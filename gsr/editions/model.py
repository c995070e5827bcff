"""The one document from which every format of an edition is written."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from rulebook.annotations import Reference
from rulebook.provision import Mark, Provision


@dataclass(frozen=True, slots=True)
class RegisteredSlip:
    """A line of the register of slips."""

    number: int
    date: date | None
    standing: str  # "64 applied, 2 rejected"
    correction: bool = False

    @property
    def name(self) -> str:
        return f"{'Editorial correction' if self.correction else 'AS'} {self.number}"


@dataclass(frozen=True, slots=True)
class SourceFile:
    role: str  # "Base edition", "AS 22"
    name: str
    sha256: str


@dataclass(frozen=True, slots=True)
class HeldItem:
    mark: Mark
    target: str
    reason: str
    uids: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class DecidedItem:
    mark: Mark
    ruling: str  # "Accepted, at SR 3.01.2"
    by: str
    why: str = ""


@dataclass(frozen=True, slots=True)
class Gap:
    """A number that a slip vacated. It is noted where it stood, so that nobody takes it for a misprint."""

    citation: str
    mark: Mark
    after: str  # the uid of the provision that it followed in reading order
    moved_to: str = ""


@dataclass(frozen=True)
class Publication:
    """A book, or one part of it, as it stood on a date."""

    book: str  # the railway's code
    railway: str
    title: str
    tree: Provision
    as_of: date
    corrected_to: int = 0
    missing: tuple[int, ...] = ()  # slips below `corrected_to` whose changes the text lacks
    part: str = ""  # the citation of the chapter or appendix, where that is all that `tree` holds
    draft: bool = False
    edition_date: date | None = None
    register: tuple[RegisteredSlip, ...] = ()
    sources: tuple[SourceFile, ...] = ()
    held: tuple[HeldItem, ...] = ()
    decided: tuple[DecidedItem, ...] = ()
    gaps: tuple[Gap, ...] = ()
    pictures: Mapping[str, bytes] = field(default_factory=dict)  # by SHA-256
    references: Mapping[str, Sequence[Reference]] = field(default_factory=dict)  # by the uid that cites

    def date_of(self, mark: Mark) -> date | None:
        named = (mark.slip, mark.correction)
        return next((slip.date for slip in self.register if (slip.number, slip.correction) == named), None)


def printed_date(day: date) -> str:
    """Day first, as the railways write it."""
    return f"{day.day:02}.{day.month:02}.{day.year:04}"
