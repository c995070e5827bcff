"""A printed edition as it was read."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from hashlib import sha256

from rulebook.findings import Finding
from rulebook.provision import Provision

Progress = Callable[[str, int, int], None]  # what is being done, how many are done, how many there are


def no_progress(stage: str, done: int, total: int) -> None:
    """For callers that show none."""


@dataclass(frozen=True)
class Source:
    """An input file, or a picture taken from one."""

    name: str
    data: bytes = field(repr=False)
    sha256: str = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "sha256", sha256(self.data).hexdigest())


@dataclass(frozen=True, slots=True)
class SetAside:
    """A printed line that is not rule text."""

    reason: str  # such as "running-head", "page-number", "contents"
    text: str
    page: int
    source: str = ""


@dataclass(frozen=True)
class Edition:
    """The base from which slips are replayed."""

    book: str  # the railway's code
    tree: Provision
    corrected_to: int = 0
    date: date = date.min
    title: str = ""
    year: int | None = None  # the 2020 of "General and Subsidiary Rules 2020"
    sources: tuple[str, ...] = ()  # SHA-256 of each file, in reading order
    set_aside: tuple[SetAside, ...] = ()
    findings: tuple[Finding, ...] = ()
