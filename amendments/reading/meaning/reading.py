"""What is known before an instruction is read, and what is understood of its item."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from textwrap import shorten

from amendments.reading.flow import plain
from amendments.reading.language.places import Place, locate
from rulebook.slips import Action, Anchor, Cancellation, Operation, Part


class Unclear(Exception):
    """An item that cannot be understood. The message is a clause that reads after "is held: "."""


@dataclass
class Reading:
    operations: list[Operation] = field(default_factory=list)
    cancels: list[Cancellation] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    effective: date | None = None
    leaves_rest: bool = False  # it says that all else remains unchanged


@dataclass(frozen=True, slots=True)
class Setting:
    within: Place = ()  # from the headings above the item
    subjects: tuple[Place, ...] = ()  # what its row, its heading or a lead-in names
    existing: str = ""  # the wording that the slip quotes as existing
    headed: bool = False  # the subjects come from a row or a heading, so what it adds is one of them


@dataclass(frozen=True, slots=True)
class Order:
    """An operation that may still need its text."""

    action: Action
    place: Place
    to: Place = ()
    anchor: Anchor | None = None
    part: Part | None = None
    old: str | None = None
    new: str | None = None
    everywhere: bool = False
    whole: bool = False

    @property
    def needs_text(self) -> bool:
        return self.action in ("add", "substitute") and self.new is None


def name(place: Place) -> str:
    located = locate(place)
    return located[0] if located else "a place in no named rule"


def quoted(text: str) -> str:
    """The start of a text, for a message."""
    return "“" + shorten(plain(text[:400]).partition("\n")[0], 160, placeholder="…") + "”"


def not_understood(text: str) -> Unclear:
    return Unclear(f"its instruction is not understood: {quoted(text)}")
