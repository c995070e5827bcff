"""What replaying the slips gives. All of it is derived, and made anew by each replay."""

from __future__ import annotations

import re
from dataclasses import dataclass
from datetime import date
from typing import Literal

from rulebook.findings import Finding
from rulebook.provision import Mark, Provision

Status = Literal["applied", "held", "rejected", "incorporated", "differs", "superseded"]


_ADVICE = re.compile(r"; (?:accept it|accepting|reject it|withdraw it|to keep that),? ")


def cause(reason: str) -> str:
    """Why an item is held, without the advice that is meant for the rules cell."""
    return _ADVICE.split(reason)[0].rstrip(".")


@dataclass(frozen=True, slots=True)
class Candidate:
    """A place where a held item may belong."""

    citation: str
    why: str  # "contains the quoted text, word for word"


@dataclass(frozen=True, slots=True)
class Effect:
    """What an applied item did to one provision, not counting those under it."""

    uid: str
    before: Provision | None  # None where it was added
    after: Provision | None  # None where it was deleted


@dataclass(frozen=True, slots=True)
class Difference:
    """Words in which the book departs from a slip that it claims to hold."""

    slip_words: str
    book_words: str
    serious: bool  # a number, a negation, "shall" or another word that limits the rule


@dataclass(frozen=True, slots=True)
class Outcome:
    mark: Mark
    status: Status
    effective: date
    reason: str = ""  # a clause that reads after "is held: ", then any advice as `cause` knows it
    audited: bool = False  # the edition claims to hold the slip already
    uids: tuple[str, ...] = ()  # the provisions that it concerns, on which a held item is shown
    effects: tuple[Effect, ...] = ()
    book_text: str = ""  # the book's words at the target, before the item
    candidates: tuple[Candidate, ...] = ()
    differences: tuple[Difference, ...] = ()  # serious ones first
    earlier_text: str = ""  # audited: the wording of `uids[0]` that the slip replaced
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class State:
    """The book from one date until the next state's. States share the subtrees that did not change."""

    date: date
    tree: Provision


@dataclass(frozen=True, slots=True)
class Replay:
    states: tuple[State, ...]  # one for each date, in order; the first is the edition with its corrections
    outcomes: tuple[Outcome, ...]  # one for each item, in the order of replay
    findings: tuple[Finding, ...] = ()
