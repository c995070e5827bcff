"""The slip that turns a book into an edited copy of it, tried on a copy of the database before it is given out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from amendments.drafting.likeness import departures
from amendments.drafting.proving import Unprovable, proved_rows
from amendments.drafting.rows import Row
from amendments.replay.holding import listed
from gsr.editions.naming import railway_of, title_of
from gsr.editions.publish import picture_data
from gsr.editions.slip import write_slip
from gsr.pipeline.edited import EditedCopy, check_state, read_copy
from gsr.pipeline.impact import impact
from gsr.pipeline.inputs import SlipFile, add_slips
from kb.reader import Book
from kb.store import changing
from rulebook.edition import Source
from rulebook.errors import Refusal
from rulebook.provision import Provision
from rulebook.slips import Slip


@dataclass(frozen=True)
class Drafted:
    data: bytes  # the Word file
    slip: Slip  # as read from it
    warnings: list[str]


def draft_slip(book: Book, edited: Source, number: int, day: date) -> Drafted:
    _require_free(book, number)
    tree = book.tree(book.day(day))
    printed: list[SlipFile] = []

    def picture(figure: Provision) -> bytes:
        return copy.pictures[figure.picture].data if figure.picture in copy.pictures else picture_data(book, figure)

    def read_back(rows: Sequence[Row]) -> Slip:
        data = write_slip(rows, railway_of(book), title_of(book), number, day, picture)
        printed[:] = [SlipFile.read(Source(f"The draft of AS {number}", data))]
        return printed[0].slip

    try:
        copy = read_copy(book, tree, edited, day)
        check_state(book, copy, day)
        rows = proved_rows(tree, copy.tree, read_back)
    except Unprovable as unprovable:
        raise Refusal(
            f"No slip was written, as none could be shown to carry out the edit in {edited.name} at {unprovable}. "
            "Check the numbers and styles there, or leave that edit out and write its item by hand."
        ) from unprovable
    if not rows:
        raise Refusal(f"{edited.name} has the same words and numbers as {book.code} on {day}, so there is no slip.")
    warnings = [*_of_the_register(book, number, day), *copy.warnings, *_tried(book, printed[0], copy, day)]
    return Drafted(printed[0].source.data, printed[0].slip, list(dict.fromkeys(warnings)))


def _require_free(book: Book, number: int) -> None:
    used = [slip.number for slip in book.slips() if not slip.correction]
    if number <= book.corrected_to or number in used:
        following = max([book.corrected_to, *used]) + 1
        raise Refusal(f"{book.library.path} holds AS {number} already. The next number is {following}.")


def _of_the_register(book: Book, number: int, day: date) -> Iterator[str]:
    slips = [slip for slip in book.slips() if not slip.correction]
    if missing := sorted(set(range(book.corrected_to + 1, number)) - {slip.number for slip in slips}):
        yield f"The book lacks AS {listed(missing)}, so the text that this slip quotes may have changed."
    if later := [slip.number for slip in slips if slip.number > number or (slip.effective or day) > day]:
        yield f"The book holds AS {listed(later)}, which is later than this slip."
    if held := [record.outcome.mark for record in book.held()]:
        yield f"The text that this slip quotes does not include what is held: {listed(held)}."


def _tried(book: Book, file: SlipFile, copy: EditedCopy, day: date) -> list[str]:
    """Does what `gsr amend` will do, with the book's other slips and decisions. Gives what that would warn of."""
    statuses, known = {one.outcome.mark: one.outcome.status for one in book.items()}, set(book.findings())
    with changing(book.library.path, trial=True) as store:
        after = store.book(book.code)
        ((record, _),) = add_slips(store, after, [file])
        outcomes = [one.outcome for one in after.items(record)]
        held = [one for one in outcomes if one.status != "applied"]
        # Such an item waits for the earlier slip, and is proved against the book as it is.
        is_waiting = held and any(_of_the_register(book, file.slip.number, day))
        astray = next(departures(after.tree(day), copy.tree), None)
        if record.effective != day or ((held or astray) and not is_waiting):
            where = f" at {astray[-1].citation}" if astray else ""
            raise Refusal(f"No slip was written: with the book's other slips, it would not give {copy.name}{where}.")
        warnings = [f"Item {one.mark.item} will be held: {one.reason.split('; ')[0]}." for one in held]
        for outcome in outcomes:
            gone = [one.before for one in outcome.effects if one.before and not one.after]
            if gone and gone[0].kind in ("gr", "appendix", "section", "chapter"):
                warnings.append(f"Item {outcome.mark.item} deletes {gone[0].citation}, with all that is under it.")
            warnings += [f"{citer}." for citer in impact(after, outcome).citers if citer.change != "changed"]
        for other in (one.outcome for one in after.items()):
            if statuses.get(other.mark, other.status) != other.status:
                warnings.append(f"With this slip, {other.mark} would be {other.status}.")
        told = "\n".join(warnings)
        for finding in after.findings():
            is_told = finding.name.endswith("-reference") and f"{finding.citation} still cites" in told
            if finding not in known and not is_told and finding.name not in ("held-item", "missing-slip"):
                warnings.append(finding.message)
    return warnings
