"""What a stage doubts, returned beside its result."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Finding:
    """Something that an editor should look at."""

    name: str  # stable and hyphenated, such as "numbering-gap"
    message: str
    citation: str = ""
    page: int | None = None
    source: str = ""  # SHA-256 of the file that `page` counts in
    slip: int | None = None
    item: str = ""
