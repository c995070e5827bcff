"""The running book, with enough of its past to take an item back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from amendments.diff import compare
from amendments.replay.batch import apply_batch
from amendments.replay.candidates import Finder
from amendments.replay.holding import Held, listed
from amendments.replay.tasks import Task
from amendments.replay.trees import with_changes_stamped
from rulebook.citation import rule_of
from rulebook.edition import Edition
from rulebook.index import Index
from rulebook.outcomes import Outcome
from rulebook.provision import Mark, Provision
from rulebook.slips import Slip


class Entry(NamedTuple):
    """Items that were tried together, and the book just before."""

    tree: Provision
    tasks: tuple[Task, ...]


@dataclass
class Ledger:
    edition: Edition
    slips: Sequence[Slip]
    tree: Provision
    finder: Finder = field(default_factory=Finder)
    outcomes: dict[Mark, Outcome] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)
    cancelled: dict[Mark, Mark] = field(default_factory=dict)  # each item, and the one that cancels it
    _before: dict[tuple[int, bool], Index] = field(default_factory=dict)  # the book before each slip
    _unsettled: dict[str | None, list[tuple[Mark, str]]] = field(default_factory=dict)  # by rule

    def enter(self, tasks: Sequence[Task]) -> None:
        """Apply items of one slip and one date. Cancellations go first, since the rest may take their place."""
        tasks = [replace(task, unsettled=self._unsettled_for(task)) for task in tasks]
        cancelling = [task for task in tasks if _cancels(task)]
        for task in cancelling:
            self._cancel(task)
        for task in tasks:
            if task.mark in self.cancelled:
                self.outcomes[task.mark] = Outcome(task.mark, "rejected", task.effective, self._why_void(task.mark))
        self._apply([task for task in tasks if not _cancels(task) and task.mark not in self.cancelled])
        for task in tasks:
            if self.outcomes[task.mark].status == "held":
                for one in task.item.operations:
                    is_numbered = one.action == "renumber" or (one.action == "add" and not one.part)
                    for number in filter(None, (one.target, one.to) if is_numbered else ()):
                        self._unsettled.setdefault(rule_of(number), []).append((task.mark, number))

    def _unsettled_for(self, task: Task) -> tuple[tuple[Mark, str], ...]:
        rules = dict.fromkeys(rule_of(one.target) for one in task.item.operations)
        return tuple(
            (mark, number)
            for rule in rules
            for mark, number in self._unsettled.get(rule, ())
            if mark.slip != task.slip.number and mark not in self.cancelled
        )

    def _apply(self, tasks: Sequence[Task]) -> None:
        if not tasks:
            return
        slip = tasks[0].slip
        latest = next(reversed(self._before.values()), None)
        before = self._before.setdefault((slip.number, slip.correction), Index(self.tree, latest))
        self.entries.append(Entry(self.tree, tuple(tasks)))
        self.tree, outcomes = apply_batch(self.tree, before, tasks, self.edition.book, self.finder)
        self.outcomes |= {outcome.mark: outcome for outcome in outcomes}

    def _why_void(self, mark: Mark) -> str:
        return f"{self.cancelled[mark]} cancels it"

    def _cancel(self, task: Task) -> None:
        """Play the past again without the cancelled items, and take the result only if all else fares as it did."""
        try:
            marks = self._named_by(task)
            if (doubts := task.reading_doubts()) and not task.accepted:
                raise Held("; also, ".join(doubts))
            again = self._without(marks)
            lapsing = [mark for mark, now in again.outcomes.items() if _fared(now) != _fared(self.outcomes[mark])]
            if lapsing and not task.accepted:
                raise Held(
                    f"without what it cancels, {listed(lapsing)} would not apply as before; accepting allows that"
                )
            own = replace(task, item=replace(task.item, cancels=()))
            again._apply([own] if task.item.operations else [])
            outcome = again.outcomes.get(task.mark, Outcome(task.mark, "applied", task.effective))
            if outcome.status == "held":
                raise Held(outcome.reason, outcome.candidates)
        except Held as held:
            named = (one for one in self.outcomes.values() if _is_named(one.mark, task))
            uids = tuple(dict.fromkeys(uid for one in named for uid in one.uids))
            self.outcomes[task.mark] = Outcome(
                task.mark, "held", task.effective, held.reason, uids=uids, candidates=held.candidates
            )
            return
        tree = with_changes_stamped(self.tree, again.tree, lambda _, provision: replace(provision, mark=task.mark))
        effects = tuple(compare(self.tree, tree))
        warnings = (*outcome.warnings, *(f"{mark} no longer applies as it did." for mark in lapsing))
        uids = tuple(effect.uid for effect in effects)
        self.outcomes[task.mark] = replace(outcome, effects=effects, uids=uids, warnings=warnings)
        self.tree, self.entries, self._before = tree, again.entries, again._before
        for mark in marks:
            self.cancelled[mark] = task.mark
            if (earlier := self.outcomes.get(mark)) and earlier.status == "held":
                self.outcomes[mark] = replace(earlier, status="rejected", reason=self._why_void(mark))

    def _named_by(self, task: Task) -> set[Mark]:
        marks = set()
        advice = "accept it with the provision in --target and the wording that is to hold in --text-file"
        for cancellation in task.item.cancels:
            name = f"AS {cancellation.slip}" + (f" item {cancellation.item}" if cancellation.item else "")
            if cancellation.slip <= self.edition.corrected_to:
                raise Held(f"it cancels {name}, which is printed in the edition; {advice}")
            slips = [one for one in self.slips if one.number == cancellation.slip and not one.correction]
            items = [(slip, item) for slip in slips for item in slip.items if cancellation.item in ("", item.number)]
            if not items or (cancellation.slip >= task.slip.number and not task.slip.correction):
                raise Held(f"it cancels {name}, and no such earlier {'item' if slips else 'slip'} is at hand")
            if any(item.cancels for _, item in items):
                raise Held(f"it cancels {name}, itself a cancellation, and does not say what is to hold; {advice}")
            marks |= {slip.mark(item) for slip, item in items}
        return marks

    def _without(self, marks: set[Mark]) -> Ledger:
        first = next(
            (at for at, entry in enumerate(self.entries) if any(task.mark in marks for task in entry.tasks)),
            len(self.entries),
        )
        earlier = {(entry.tasks[0].slip.number, entry.tasks[0].slip.correction) for entry in self.entries[:first]}
        again = Ledger(
            self.edition,
            self.slips,
            self.entries[first].tree if first < len(self.entries) else self.tree,
            self.finder,
            entries=self.entries[:first],
            _before={slip: index for slip, index in self._before.items() if slip in earlier},
        )
        for entry in self.entries[first:]:
            still = (task for task in entry.tasks if self.outcomes[task.mark].status != "held")
            again._apply([task for task in still if task.mark not in marks])
        return again


def _cancels(task: Task) -> bool:
    """A person who supplies a target has said what the cancellation comes to."""
    return bool(task.item.cancels) and not task.rejected and not (task.decision and task.decision.target)


def _is_named(mark: Mark, task: Task) -> bool:
    return not mark.correction and any(
        one.slip == mark.slip and one.item in ("", mark.item) for one in task.item.cancels
    )


def _fared(outcome: Outcome) -> tuple[str, tuple[str, ...]]:
    return outcome.status, outcome.uids[:1]
