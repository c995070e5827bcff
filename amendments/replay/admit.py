"""Whether a slip belongs to a book at all."""

import re

from rulebook.edition import Edition
from rulebook.errors import Refusal
from rulebook.slips import Slip
from rulebook.zones import ZONES, zone_code, zone_named_in


def admit(edition: Edition, slip: Slip, file_name: str) -> None:
    """Refuse a slip for another railway, another manual or another edition."""
    ours, theirs = _railway_of(edition), zone_code(slip.zone or "")
    if ours and theirs and ours != theirs:
        raise Refusal(
            f"{file_name} is a slip of {ZONES[theirs]}, and the book {edition.book} is that of {ZONES[ours]}."
        )
    if slip.manual:
        raise Refusal(f"{file_name} amends the {slip.manual}, not the General and Subsidiary Rules.")
    if slip.edition_year and edition.year and slip.edition_year != edition.year:
        raise Refusal(
            f"{file_name} amends the edition of {slip.edition_year}, "
            f"and the book {edition.book} is that of {edition.year}."
        )


def _railway_of(edition: Edition) -> str | None:
    """Any code is accepted for a book, so "SCR-2020" is SCR's, and for "X" only the title page can tell."""
    first_word = re.split(r"[^A-Za-z]", edition.book)[0]
    return zone_code(edition.book) or zone_code(first_word) or zone_named_in(edition.title)
