"""What the text of a provision cites, measures and defines. Offsets count characters in its `text`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

Bound = Literal["exact", "min", "max", "above", "below", "about"]
Field = Literal["text", "title"]  # which of the provision's strings the offsets count in


@dataclass(frozen=True, slots=True)
class Reference:
    """One target of a cross-reference. The members of a list or range each have one."""

    start: int
    end: int
    quote: str
    target: str  # the book's own citation where it resolves; "Form T/369(3b)"; or the name of another manual
    status: Literal["resolved", "external", "dangling", "moved"]
    target_uid: str | None = None
    field: Field = "text"
    moved_from: str = ""  # when moved, the citation that the words still give; `target` is then the new one


@dataclass(frozen=True, slots=True)
class Parameter:
    start: int
    end: int
    quote: str
    value: float
    unit: str
    bound: Bound = "exact"
    value_max: float | None = None
    subject: str | None = None
    condition: str | None = None
    dimension: str = ""  # "speed", "distance", "time", ...
    base_unit: str = ""
    base_value: float | None = None
    base_value_max: float | None = None
    field: Field = "text"


@dataclass(frozen=True, slots=True)
class Term:
    """A defined term or an abbreviation, at the place that defines it."""

    term: str
    meaning: str
    kind: Literal["definition", "abbreviation"]
    start: int
    end: int
    scope: str = ""  # the citation of the chapter or appendix that it is confined to
    field: Field = "text"


@dataclass(frozen=True, slots=True)
class TermUse:
    """A defined term where it is used."""

    start: int
    end: int
    term: str  # as `Term.term`
    term_uid: str  # the provision that defines it; empty for a customary abbreviation that the book leaves unexplained
    meaning: str = ""  # only of a customary abbreviation
