"""What the file holds, as values, and how they are written as JSON."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import Generic, TypeVar

import msgspec

from rulebook.outcomes import Outcome
from rulebook.provision import Box, HistoryNote, Table
from rulebook.slips import Decision, Item, Slip

T = TypeVar("T")


def dump(value: object) -> str:
    return msgspec.json.encode(value).decode()


def load(data: str | bytes, kind: type[T]) -> T:
    return msgspec.json.decode(data, type=kind)


def iso(day: date | None) -> str | None:
    return day.isoformat() if day else None


def day_of(text: str | None) -> date | None:
    return date.fromisoformat(text) if text else None


@dataclass(frozen=True, slots=True)
class Detail:
    """The parts of a provision that have no column of their own."""

    boxes: tuple[Box, ...]
    table: Table | None
    history: tuple[HistoryNote, ...]


@dataclass(frozen=True, slots=True)
class FileInfo:
    name: str
    sha256: str


@dataclass(frozen=True, slots=True)
class SlipRecord:
    """An entry in the register of slips."""

    id: int
    number: int
    correction: bool
    effective: date | None
    date: date | None
    file: FileInfo
    added_at: str
    withdrawn_at: str | None
    withdrawn_by: str | None
    why: str | None

    @property
    def name(self) -> str:
        return f"{'editorial correction' if self.correction else 'AS'} {self.number}"


@dataclass(frozen=True, slots=True)
class ItemRecord:
    """An item, and what became of it. The provisions in its effects have no children."""

    item: Item
    outcome: Outcome

    @property
    def awaits(self) -> bool:
        """Whether it keeps the book from being published."""
        return self.outcome.status == "held" and not self.outcome.audited


@dataclass(frozen=True, slots=True)
class Placed(Generic[T]):
    """An annotation, with the provision that it stands in."""

    uid: str
    citation: str
    value: T


@dataclass(frozen=True, slots=True)
class Inputs:
    """What a book is replayed from, beside its edition. Withdrawn slips and their decisions are left out."""

    slips: dict[int, Slip]  # by `SlipRecord.id`
    decisions: tuple[Decision, ...]
