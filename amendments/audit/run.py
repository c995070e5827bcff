"""Reports on each item of the slips that an edition claims to hold, and mends the book where a person says to."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from amendments.audit.checking import Checker, Verdict
from amendments.audit.later import Later
from amendments.replay.batch import apply_batch, named_places, own_passage, rejection
from amendments.replay.candidates import Finder
from amendments.replay.holding import listed
from amendments.replay.tasks import Task
from rulebook.citation import rule_of
from rulebook.edition import Edition
from rulebook.index import Index, rule_in
from rulebook.outcomes import Outcome
from rulebook.provision import Provision
from rulebook.slips import Operation

_ONLY_PART = "reject it, and enter a correction for the words that still differ"


def audit(edition: Edition, tree: Provision, tasks: Sequence[Task], finder: Finder) -> tuple[Provision, list[Outcome]]:
    """The tree, changed only by accepted items, and an outcome for each. Tasks come in the order of their slips."""
    if not tasks:
        return tree, []
    slips = {task.slip.number: task.slip for task in tasks}
    checker = Checker(Index(tree), Later(slips.values()), finder)
    cancelled = {(one.slip, one.item): task.mark for task in tasks for one in task.item.cancels}
    outcomes = []
    for task in tasks:
        checker.slip = task.slip.number
        outcome, mend = _checked(task, checker)
        if by := cancelled.get((task.slip.number, task.item.number)) or cancelled.get((task.slip.number, "")):
            outcome = replace(outcome, status="superseded", reason=f"{by} cancels it", differences=())
        elif task.rejected:
            outcome = replace(outcome, status="rejected", reason=rejection(task))
        elif task.accepted and outcome.status in ("differs", "held"):
            missing = [one for one in range(task.slip.number + 1, edition.corrected_to + 1) if one not in slips]
            mended, done = _mended(tree, task, outcome, mend, edition, finder)
            if undone := _undone(tree, mended, done, tasks, checker):
                reason = f"its wording would undo what {listed(undone)} changed later; {_ONLY_PART}"
                outcome = replace(outcome, status="held", reason=reason)
            else:
                tree, outcome = mended, done
            if missing and outcome.status == "incorporated":
                warning = f"Later slips that may have changed this passage are missing: AS {listed(missing, 12)}."
                outcome = replace(outcome, warnings=(warning, *outcome.warnings))
        outcomes.append(outcome)
    return tree, outcomes


def _undone(tree: Provision, mended: Provision, done: Outcome, tasks: Sequence[Task], checker: Checker) -> list[object]:
    """The later items, and the later slips that history notes name, whose wording a mend would take away."""
    slip, before, after = done.mark.slip, Index(tree), Index(mended)
    changed = [lineage for effect in done.effects if effect.before for lineage in before.find(effect.before.citation)]
    rules = {rule_in(lineage) for lineage in changed}

    def is_incorporated(task: Task, index: Index) -> bool:
        return _checked(task, replace(checker, index=index, slip=task.slip.number))[0].status == "incorporated"

    later = [
        task
        for task in tasks
        if task.slip.number > slip and any(rule_of(one.target) in rules for one in task.item.operations)
    ]
    marks = [task.mark for task in later if is_incorporated(task, before) and not is_incorporated(task, after)]
    noted = {note.slip for lineage in changed for note in lineage[-1].history if note.slip and note.slip > slip}
    return [*marks, *(f"AS {number}" for number in sorted(noted - {mark.slip for mark in marks}))]


def _checked(task: Task, checker: Checker) -> tuple[Outcome, tuple[Operation, ...]]:
    operations = task.item.operations
    reworded = {one.target for one in operations if one.action == "substitute"}
    verdicts = [checker.check(one, reworded=one.target in reworded) for one in operations]
    places = [one.place for one in verdicts if one.place]
    near = places or [one[:-1] if _deletes(task, one[-1]) else one for one in named_places(task, checker.index)]
    gravest = [one for status in ("differs", "superseded") for one in verdicts if one.status == status] or verdicts
    status = gravest[0].status if gravest else "incorporated"
    outcome = Outcome(
        task.mark,
        status,
        task.effective,
        "; ".join(dict.fromkeys(one.reason for one in gravest if one.status == status and one.reason)),
        audited=True,
        uids=tuple(dict.fromkeys(one[-1].uid for one in near if len(one) > 1)),
        book_text="\n".join(dict.fromkeys(own_passage(one[-1]) for one in places)) if status != "incorporated" else "",
        candidates=tuple(candidate for one in verdicts for candidate in one.candidates),
        differences=tuple(sorted((d for one in verdicts for d in one.differences), key=lambda d: not d.serious)),
        earlier_text=_earlier_text(operations, verdicts),
    )
    # A reading that the book bears out word for word needs nobody to confirm it.
    if not operations and not task.item.cancels:
        outcome = replace(outcome, status="held", reason=task.item.doubt or "no instruction could be read in it")
    elif status == "differs" and (doubts := task.reading_doubts()):
        outcome = replace(outcome, status="held", reason="; also, ".join([outcome.reason, *doubts]))
    return outcome, tuple(operation for one in verdicts for operation in one.mend)


def _deletes(task: Task, provision: Provision) -> bool:
    """Whether a provision merely has the number of one that the item deleted."""
    return any(one.action == "delete" and one.target == provision.citation for one in task.item.operations)


def _earlier_text(operations: Sequence[Operation], verdicts: Sequence[Verdict]) -> str:
    """The wording that the item replaced. It is headed with its citation unless it is that of the first place."""
    quoting = {one.old_text: (one, verdict) for one, verdict in zip(operations, verdicts, strict=True) if one.old_text}
    return "\n".join(
        text if len(quoting) == 1 and verdict.place else f"{operation.target}: {text}"
        for text, (operation, verdict) in quoting.items()
    )


def _mended(
    tree: Provision, task: Task, found: Outcome, mend: tuple[Operation, ...], edition: Edition, finder: Finder
) -> tuple[Provision, Outcome]:
    item = replace(task.item, operations=mend, cancels=(), doubt="")
    mending = replace(
        task, item=item, slip=replace(task.slip, items=(item,), ocr_accepted=True), effective=edition.date
    )
    tree, (done,) = apply_batch(tree, Index(tree), [mending], edition.book, finder)
    if done.status != "applied":
        return tree, replace(found, status="held", reason=done.reason, candidates=done.candidates)
    return tree, replace(
        found,
        status="incorporated",
        effective=edition.date,
        reason="the slip's wording was put into the book on review",
        uids=tuple(dict.fromkeys((*found.uids, *done.uids))),
        effects=done.effects,
        warnings=done.warnings,
    )
