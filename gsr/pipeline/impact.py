"""What an item does beyond its own words: the numbers that it changes, and the rules that cite what it changes."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, timedelta
from difflib import SequenceMatcher
from itertools import zip_longest

from kb.reader import Book
from kb.records import Placed
from rulebook.annotations import Parameter
from rulebook.changes import change_of
from rulebook.findings import Finding
from rulebook.outcomes import Outcome

_BESIDE_ITEMS = ("held-item", "unaudited-item", "departure", "dangling-reference", "moved-reference")
_COUNTED = ("day", "week", "fortnight", "month", "year", "detonator", "degree")
_BOUNDS = {"min": "at least ", "max": "at most ", "above": "above ", "below": "below ", "about": "about ", "exact": ""}


@dataclass(frozen=True)
class NumberChange:
    citation: str
    before: Parameter | None
    after: Parameter | None

    def __str__(self) -> str:
        if self.before and self.after:
            bound = self.before.bound != self.after.bound
            return f"{self.citation} goes from {amount(self.before, bound)} to {amount(self.after, bound)}"
        stated = self.before or self.after
        return f"{self.citation} {'now' if self.after else 'no longer'} states {stated and amount(stated, True)}"


@dataclass(frozen=True)
class Citer:
    """A provision whose reference outlasts the item."""

    citation: str
    target: str  # as cited before the item
    change: str  # "changed", "deleted" or "renumbered"
    now: str  # the target's citation after the item
    item: str

    def __str__(self) -> str:
        if self.change == "changed":
            return f"{self.citation} cites {self.target}, which item {self.item} changed"
        now = f" as {self.now}" if self.change == "renumbered" else ""
        return f"{self.citation} still cites {self.target}, which item {self.item} {self.change}{now}"


@dataclass(frozen=True)
class Impact:
    numbers: list[NumberChange]
    citers: list[Citer]


def amount(parameter: Parameter, with_bound: bool = False) -> str:
    value = " to ".join(f"{end:.10g}" for end in (parameter.value, parameter.value_max) if end is not None)
    unit = parameter.unit + "s" * (parameter.unit in _COUNTED and value != "1")
    words = f"1 in {value} {unit}" if unit in ("gradient", "turnout") else f"{value} {unit}"
    return _BOUNDS[parameter.bound] * with_bound + words


def impact(book: Book, outcome: Outcome) -> Impact:
    """Compares the day on which the item takes effect with the day before, where the file can answer for that."""
    if not outcome.effects or outcome.effective <= book.edition_date:
        return Impact([], [])
    day, eve = outcome.effective, outcome.effective - timedelta(days=1)
    uids = [effect.uid for effect in outcome.effects]
    return Impact(_numbers(book.parameters(eve, uids), book.parameters(day, uids)), _citers(book, outcome, eve, day))


def new_findings(book: Book, known: set[Finding]) -> list[Finding]:
    """What a change has raised, but for what a report already shows beside each item."""
    return [finding for finding in book.findings() if finding not in known and finding.name not in _BESIDE_ITEMS]


def _numbers(before: list[Placed[Parameter]], after: list[Placed[Parameter]]) -> list[NumberChange]:
    changes = []
    for dimension in dict.fromkeys(placed.value.dimension for placed in (*before, *after)):
        old, new = ([placed for placed in side if placed.value.dimension == dimension] for side in (before, after))
        matcher = SequenceMatcher(
            None, [amount(p.value, True) for p in old], [amount(p.value, True) for p in new], False
        )
        for tag, old_start, old_end, new_start, new_end in matcher.get_opcodes():
            dropped, added = old[old_start:old_end], new[new_start:new_end]
            # Only runs of one length are paired: "goes from ... to ..." must not be a guess.
            pairs = (
                zip_longest(dropped, added)
                if len(dropped) == len(added)
                else [*((d, None) for d in dropped), *((None, a) for a in added)]
            )
            for was, now in pairs if tag != "equal" else ():
                if placed := now or was:
                    changes.append(
                        NumberChange(placed.citation, was.value if was else None, now.value if now else None)
                    )
    return list({str(change): change for change in changes}.values())


def _citers(book: Book, outcome: Outcome, eve: date, day: date) -> list[Citer]:
    own = {effect.uid for effect in outcome.effects}
    changes = dict.fromkeys(_around(book, own, eve) | _around(book, own, day), "changed")
    for effect in outcome.effects:
        change = change_of(effect.before, effect.after)
        changes[effect.uid] = "changed" if change in ("amended", "added") else change.split()[0]
    cited = [placed for placed in book.cited_by(eve, changes) if placed.uid not in own]
    after = {(placed.uid, placed.value.quote): placed for placed in book.references(day, {one.uid for one in cited})}
    moved = {
        (p.uid, p.value.target_uid): p.value.target for p in book.cited_by(day, changes) if p.value.status == "moved"
    }
    citers = []
    for placed in cited:
        reference, target_uid = placed.value, placed.value.target_uid or ""
        if standing := after.get((placed.uid, reference.quote)):
            now = moved.get((placed.uid, target_uid), "")
            # A relative reference that moved with its target is still right.
            change = changes[target_uid] if now or changes[target_uid] != "renumbered" else "changed"
            citers.append(
                Citer(standing.citation, reference.moved_from or reference.target, change, now, outcome.mark.item)
            )
    return sorted(dict.fromkeys(citers), key=lambda citer: citer.change == "changed")


def _around(book: Book, uids: set[str], day: date) -> set[str]:
    """The provisions, and those above them as far as their own GR, SR or appendix."""
    found: set[str] = set()
    while uids:
        versions = book.versions(uids, day)
        found |= {version.provision.uid for version in versions}
        uids = {
            v.parent_uid for v in versions if v.parent_uid and v.provision.kind not in ("gr", "sr", "appendix")
        } - found
    return found
