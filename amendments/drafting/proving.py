"""Finds rows that are proved: printed, read back as any slip is, and replayed, they give the edited book."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date

from amendments.drafting.changes import Change, Plan
from amendments.drafting.likeness import departures
from amendments.drafting.rows import Row
from amendments.replay.run import replay
from rulebook.edition import Edition
from rulebook.provision import Lineage, Provision
from rulebook.slips import Slip

_FOLLOWS_ANOTHER = "which is held"


class Unprovable(Exception):
    """An edit that no item can be shown to carry out."""

    def __init__(self, citation: str, why: str) -> None:
        super().__init__(f"{citation or 'the opening of the book'}: {why}")


def proved_rows(book: Provision, edited: Provision, read_back: Callable[[Sequence[Row]], Slip]) -> list[Row]:
    """None where the two say the same. The last call of `read_back` is with the rows returned. Raises Unprovable."""
    plan = Plan(book, edited)
    reasons: dict[str, str] = {}  # by uid, why the first way failed
    while True:
        changes = plan.changes()
        if spent := [change for change in changes if not change.ways]:
            for change in spent:
                if not plan.widen(change):
                    raise Unprovable(change.subject.citation, _first_reason(change, reasons))
            continue
        owners = [change for change in changes for _ in change.ways[0]]
        rows = [row for change in changes for row in change.ways[0]]
        faults = {change.key: (change, why) for change, why in _faults(plan, owners, read_back(rows) if rows else None)}
        if not faults:
            return rows
        for change, why in faults.values():
            reasons.setdefault(change.subject.uid, why)
            plan.pass_over(change)


def _first_reason(change: Change, reasons: dict[str, str]) -> str:
    within = {one.uid for lineage in (change.old, change.new) for one in lineage[-1].walk()}
    return next((why for uid, why in reasons.items() if uid in within), "a slip has no wording for such an edit")


def _faults(plan: Plan, owners: Sequence[Change], slip: Slip | None) -> Iterator[tuple[Change, str]]:
    """`owners` has the change of each row."""
    result = plan.book
    if slip:
        numbers = [item.number for item in slip.items]
        if numbers != [str(at + 1) for at in range(len(owners))]:
            sound = next((at for at, number in enumerate(numbers) if number != str(at + 1)), len(numbers))
            yield owners[min(max(sound - 1, 0), len(owners) - 1)], "its words are taken for the end of its item"
            return
        # What other slips are missing or held is no fault of the wording.
        replayed = replay(Edition("", plan.book, slip.number - 1), [replace(slip, date=date.max)], ())
        held = [outcome for outcome in replayed.outcomes if outcome.status != "applied"]
        for outcome in [one for one in held if _FOLLOWS_ANOTHER not in one.reason] or held:
            yield owners[int(outcome.mark.item) - 1], f"its item would be held, as {outcome.reason.split('; ')[0]}"
        if held:
            return
        result = replayed.states[-1].tree
    for place in departures(result, plan.edited):
        suspects = _nearest(owners, place)
        if not suspects:
            raise Unprovable(place[-1].citation, "a slip cannot put it in that place with that number")
        for change in suspects:
            yield change, f"{place[-1].citation} would not come out as it was edited"


def _nearest(changes: Sequence[Change], place: Lineage) -> list[Change]:
    """The changes at a place, else those within it, else those of the nearest provision above it in its rule."""
    for provision in reversed(place):
        at = [change for change in changes if change.new[-1].uid == provision.uid]
        within = [change for change in changes if any(one.uid == provision.uid for one in change.new)]
        if within or provision.kind in ("gr", "appendix"):
            return at or within
    return []
