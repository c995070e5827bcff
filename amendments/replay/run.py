"""The book on each date, from its edition, its slips and what people decided."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby, pairwise

from amendments.audit.run import audit
from amendments.replay.batch import named_places, rejection
from amendments.replay.holding import listed
from amendments.replay.ledger import Ledger
from amendments.replay.tasks import Task
from rulebook.edition import Edition
from rulebook.findings import Finding
from rulebook.index import Index
from rulebook.outcomes import Outcome, Replay, State
from rulebook.slips import Decision, Slip


def replay(edition: Edition, slips: Sequence[Slip], decisions: Sequence[Decision]) -> Replay:
    """Slips come in any order, decisions oldest first."""
    slips = sorted(slips, key=lambda slip: (not slip.correction, slip.number))
    gaps = _gaps(edition.corrected_to, slips)
    corrections, audited, dated, undated = _tasks(edition, slips, decisions, gaps)
    ledger = Ledger(edition, slips, edition.tree)
    for _, tasks in groupby(corrections, key=lambda task: task.slip.number):
        ledger.enter(list(tasks))
    ledger.tree, outcomes = audit(edition, ledger.tree, audited, ledger.finder)
    ledger.outcomes |= {outcome.mark: outcome for outcome in outcomes}
    trees = {edition.date: ledger.tree}
    for (day, _), tasks in groupby(sorted(dated, key=_turn), key=_turn):
        ledger.enter([replace(task, effective=max(task.effective, edition.date)) for task in tasks])
        trees[max(day, edition.date)] = ledger.tree
    index = Index(ledger.tree)
    findings = [*map(_missing, gaps), *(_of_slip(finding, slip) for slip in slips for finding in slip.findings)]
    return Replay(
        tuple(State(day, tree) for day, tree in trees.items()),
        (*ledger.outcomes.values(), *(_without_date(task, index) for task in undated)),
        tuple(findings),
    )


def _turn(task: Task) -> tuple[date, int]:
    return task.effective, task.slip.number


def _tasks(
    edition: Edition, slips: Sequence[Slip], decisions: Sequence[Decision], gaps: list[range]
) -> tuple[list[Task], list[Task], list[Task], list[Task]]:
    """The items of corrections, of slips that the edition holds, of later slips, and of later slips without a date."""
    latest = {(decision.slip, decision.item): decision for decision in decisions}
    corrections, audited, dated, undated = [], [], [], []
    for slip in slips:
        earlier = [] if slip.correction else [gap for gap in gaps if gap.start < slip.number]
        missing = f"{_named(earlier)} {'is' if sum(map(len, earlier[:2])) == 1 else 'are'}" if earlier else ""
        for item in slip.items:
            day = item.effective or slip.effective or slip.date
            decision = None if slip.correction else latest.get((slip.number, item.number))
            task = Task(slip, item, day or edition.date, decision, missing)
            if slip.correction:
                corrections.append(replace(task, effective=edition.date))
            elif slip.number <= edition.corrected_to:
                audited.append(task)
            elif day:
                dated.append(task)
            else:
                undated.append(task)
    return corrections, audited, dated, undated


def _without_date(task: Task, index: Index) -> Outcome:
    if task.rejected:
        return Outcome(task.mark, "rejected", task.effective, rejection(task))
    reason = "the slip has no date that could be read; withdraw it, and amend with it again giving --effective"
    uids = tuple(dict.fromkeys(lineage[-1].uid for lineage in named_places(task, index)))
    return Outcome(task.mark, "held", task.effective, reason, uids=uids)


def _gaps(corrected_to: int, slips: Sequence[Slip]) -> list[range]:
    later = [slip.number for slip in slips if not slip.correction and slip.number > corrected_to]
    return [range(one + 1, other) for one, other in pairwise([corrected_to, *later]) if other > one + 1]


def _named(gaps: Sequence[range]) -> str:
    return "AS " + listed(f"{gap[0]} to {gap[-1]}" if len(gap) > 1 else gap[0] for gap in gaps)


def _missing(gap: range) -> Finding:
    message = f"{_named([gap])} {'are' if len(gap) > 1 else 'is'} missing, though AS {gap.stop} is here."
    return Finding("missing-slip", message, slip=gap.start)


def _of_slip(finding: Finding, slip: Slip) -> Finding:
    number = None if slip.correction else slip.number
    return replace(finding, slip=finding.slip or number, source=finding.source or slip.source)
