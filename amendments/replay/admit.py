"""Whether a slip belongs to a book at all."""

from rulebook.edition import Edition
from rulebook.errors import Refusal
from rulebook.slips import Slip


def admit(edition: Edition, slip: Slip, file_name: str) -> None:
    """Refuse a slip for another railway, another manual or another edition."""
    if slip.manual:
        raise Refusal(f"{file_name} amends the {slip.manual}, not the General and Subsidiary Rules.")
    if slip.edition_year and edition.year and slip.edition_year != edition.year:
        raise Refusal(
            f"{file_name} amends the edition of {slip.edition_year}, and {edition.book} is that of {edition.year}."
        )
