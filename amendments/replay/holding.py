"""Why an item is held."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from rulebook.outcomes import Candidate, Difference


class Held(Exception):
    """The item cannot be carried out as it stands, even if a person accepts it."""

    def __init__(self, reason: str, candidates: Iterable[Candidate] = ()) -> None:
        super().__init__(reason)
        self.reason = reason
        self.candidates = tuple(candidates)


class NotFound(Held):
    """The target or the quoted words are not there, and may be elsewhere in the book."""


@dataclass
class Remarks:
    """What is noticed while an item is tried. A doubt holds it until a person accepts it; a warning does not."""

    doubts: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    differences: list[Difference] = field(default_factory=list)


def listed(names: Iterable[object], most: int = 6) -> str:
    """Names for a message: "a, b and c", or "a, b and 7 more"."""
    parts = list(dict.fromkeys(map(str, names)))
    if len(parts) > most:
        parts[most - 1 :] = [f"{len(parts) - most + 1} more"]
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))
