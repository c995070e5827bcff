"""An amendment slip as it was read, and what people decide about it. These are stored as inputs."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from datetime import date
from typing import Literal

from rulebook.findings import Finding
from rulebook.provision import Mark, Origin

Action = Literal["add", "delete", "substitute", "renumber"]


@dataclass(frozen=True, slots=True)
class Part:
    """Narrows an operation to less than its target.

    With "words", `old_text` is the words to drop and `new_text` the words to put in.
    """

    kind: Literal["words", "sentence", "paragraph", "title", "note", "proviso", "table", "row", "figure"]
    which: str = ""  # "2" for para 2, "14" for the row with that serial number, "last"; empty if not said


@dataclass(frozen=True, slots=True)
class Anchor:
    """Where an addition goes: beside a provision, beside some words, or with neither at one end of the target."""

    side: Literal["after", "before"]
    citation: str = ""
    words: str = ""


@dataclass(frozen=True, slots=True)
class Operation:
    """One change to one target.

    Texts are plain: a line for each paragraph, a line with tabs for each row of a table, and
    `PICTURE` on a line of its own for each of `pictures`.
    """

    action: Action
    # The citation before the slip, or the new one for "add". A bare "4.08" where the slip says neither GR nor SR.
    # "GR", "SR" or "" for words changed throughout those rules or the whole book.
    target: str
    to: str | None = None
    old_text: str | None = None
    new_text: str | None = None
    part: Part | None = None
    anchor: Anchor | None = None
    everywhere: bool = False  # "wherever it occurs"
    whole: bool = False  # the slip plainly replaces all of the target, Notes and provisos too
    pictures: tuple[str, ...] = ()  # SHA-256 of each
    leaves_rest: bool = False  # "the rest of the rule remains unchanged"
    subject: str = ""  # what the slip says that the target is about: "regarding hand lamps"


@dataclass(frozen=True, slots=True)
class Cancellation:
    """An earlier slip, or one item of it, that ceases to hold."""

    slip: int
    item: str = ""


@dataclass(frozen=True, slots=True)
class Item:
    number: str
    operations: tuple[Operation, ...] = ()
    text: str = ""  # every word that the slip prints for this item
    origin: Origin = Origin()
    effective: date | None = None  # only where the item names a date of its own
    cancels: tuple[Cancellation, ...] = ()
    doubt: str = ""  # why the reader is unsure of it; such an item is held
    pictures: tuple[str, ...] = ()  # SHA-256 of those that it prints, where it has no operation to carry them


@dataclass(frozen=True, slots=True)
class Slip:
    number: int
    date: date | None
    items: tuple[Item, ...]
    zone: str | None = None
    effective: datetime.date | None = None  # only where it is not `date`
    manual: str = ""  # the book that it amends, where that is not the G&SR: "Working Time Table"
    edition_year: int | None = None
    source: str = ""  # SHA-256 of the file
    correction: bool = False  # an editorial correction to the base edition; these are numbered apart
    ocr_accepted: bool = False
    findings: tuple[Finding, ...] = ()

    def mark(self, item: Item) -> Mark:
        return Mark(self.number, item.number, self.correction)


@dataclass(frozen=True, slots=True)
class Decision:
    """A person's ruling on an item. The latest one for an item holds."""

    slip: int
    item: str
    verdict: Literal["accept", "reject"]
    by: str
    at: str  # ISO date and time
    why: str = ""
    target: str | None = None
    text: str | None = None
    picture: str | None = None  # SHA-256
