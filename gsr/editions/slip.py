"""A drafted amendment slip as a Word file, in the railways' form of a table."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date

from amendments.diff import Run
from amendments.drafting.rows import Row
from gsr.editions.changes import Side, sides
from gsr.editions.formats import statement_writer
from gsr.editions.model import printed_date
from gsr.editions.statement import Column, Content, Schedule, Statement
from rulebook.provision import Provision

_COLUMNS = (Column("Item no.", 1.3), Column("Rule no.", 3.2), Column("Existing", 9), Column("Amended", 9))
_BLANK = "_" * 30
_CLOSING = ("", "", f"Signature {_BLANK}", "", f"Name {_BLANK}", "", f"Designation {_BLANK}")
_BREAK = Run("same", "\n")


def write_slip(
    rows: Sequence[Row], railway: str, title: str, number: int, day: date, picture: Callable[[Provision], bytes]
) -> bytes:
    """`title` is the book's."""
    lines = (
        f"Sub: Amendment Slip No. {number} to the {title}.",
        "The following amendments are issued. Dropped words are struck through, and new words are bold.",
    )
    cells = [(f"{at}.", row.rule, *_wordings(row, picture)) for at, row in enumerate(rows, 1)]
    heading = f"Amendment Slip No. {number} dated {printed_date(day)}"
    return statement_writer(".docx")(Statement(railway, heading, lines, [Schedule("", _COLUMNS, cells)], _CLOSING))


def _headed(provision: Provision) -> Provision:
    """In plain text, only the dash tells a General Rule's title from its first sentence."""
    return replace(provision, title=f"{provision.title}.—") if provision.kind == "gr" and provision.title else provision


def _wordings(row: Row, picture: Callable[[Provision], bytes]) -> tuple[Content, Content]:
    row = replace(row, existing=tuple(map(_headed, row.existing)), amended=tuple(map(_headed, row.amended)))
    before, after = ({one.uid: one for one in side} for side in (row.existing, row.amended))
    existing: Side = []
    amended: Side = [Run("same", row.instruction), _BREAK]
    stays = not row.amended and row.instruction.startswith("Renumbered")
    for one in row.existing:
        existing += [*sides(one, one if stays else after.get(one.uid), picture)[0], _BREAK]
    for one in row.amended:
        amended += [*sides(before.get(one.uid), one, picture)[1], _BREAK]
    return existing or ("Entire rule" if row.entire else "Existing rule" if stays else "NIL"), amended
