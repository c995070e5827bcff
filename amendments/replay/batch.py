"""Applies the items of one slip that take effect on one date, and reports on each."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from amendments.diff import compare
from amendments.replay.attempt import Attempt, Plan, StartAgain
from amendments.replay.candidates import Finder
from amendments.replay.holding import Held, NotFound, listed
from amendments.replay.merging import own_words
from amendments.replay.steps import Step, steps_of
from amendments.replay.tasks import Task
from amendments.replay.trees import with_changes_stamped
from rulebook.citation import rule_of
from rulebook.index import Index
from rulebook.outcomes import Candidate, Effect, Outcome
from rulebook.phrases import find_phrases
from rulebook.provision import Lineage, Provision, passage


def apply_batch(
    tree: Provision, before: Index, tasks: Sequence[Task], book: str, finder: Finder
) -> tuple[Provision, list[Outcome]]:
    """`before` is the book before the slip, which is `tree` unless some of its items took effect earlier."""
    plans = [_plan(task, before) for task in tasks]
    _doubt_rivals(plans)
    effects: dict[Plan, list[Effect]] = {plan: [] for plan in plans}
    for group in _groups(plans):
        attempt = _until_settled(tree, before, book, group)
        authors = {uid: [plan for plan in some if plan.is_live] for uid, some in attempt.authors.items()}
        changed = _stamped(tree, attempt.tree, authors)
        for effect in compare(tree, changed):
            for plan in dict.fromkeys(authors.get(effect.uid, ())):
                effects[plan].append(effect)
        tree = changed
    return tree, [_outcome(plan, effects[plan], before, finder) for plan in plans]


def _plan(task: Task, before: Index) -> Plan:
    plan = Plan(task)
    plan.noticed.doubts += task.doubts()
    try:
        plan.steps = steps_of(task.operations(before), before, plan.noticed)
    except Held as held:
        plan.held = held
    plan.begin()
    return plan


def _doubt_rivals(plans: Sequence[Plan]) -> None:
    """Of two items that each dispose of all of one provision, neither is preferred: one has the wrong number."""
    claims: dict[str, dict[Plan, Step]] = {}
    for plan in (plan for plan in plans if plan.is_live):
        for step in plan.steps:
            if step.operation.action in ("substitute", "delete") and not (
                step.operation.old_text or step.operation.part
            ):
                claims.setdefault(step.lineage[-1].uid, {})[plan] = step
    for rivals in claims.values():
        if len({step.operation.new_text for step in rivals.values()}) > 1:
            for plan, step in rivals.items():
                others = listed(one.task.item.number for one in rivals if one is not plan)
                plan.noticed.doubts.append(f"item {others} says otherwise of {step.lineage[-1].citation}")
                plan.begin()


def _groups(plans: Sequence[Plan]) -> list[list[Plan]]:
    """Items that share no rule cannot depend on one another. Words change throughout only after all else."""
    groups: dict[Plan, Plan] = {}
    owners: dict[str | None, Plan] = {}

    def leader(plan: Plan) -> Plan:
        while groups[plan] is not plan:
            plan = groups[plan]
        return plan

    for plan in plans:
        groups[plan] = plan
        operations = [*plan.task.item.operations, *(step.operation for step in plan.steps)]
        citations = [one for operation in operations for one in (operation.target, operation.to) if one]
        for rule in () if _is_sweeping(plan) else map(rule_of, citations):
            groups[leader(owners.setdefault(rule, plan))] = leader(plan)
    members: dict[Plan, list[Plan]] = {}
    for plan in plans:
        members.setdefault(leader(plan), []).append(plan)
    return sorted(members.values(), key=lambda group: _is_sweeping(group[0]))


def _is_sweeping(plan: Plan) -> bool:
    return bool(plan.steps) and all(step.is_throughout for step in plan.steps)


def _until_settled(tree: Provision, before: Index, book: str, group: list[Plan]) -> Attempt:
    """Each new start holds one more item, so this ends."""
    while True:
        attempt = Attempt(tree, before, book, group)
        with suppress(StartAgain):
            attempt.run()
            return attempt


def _stamped(old_tree: Provision, new_tree: Provision, authors: dict[str, list[Plan]]) -> Provision:
    """Mark what changed with its item, and what was reworded with the slip's page too."""

    def stamp(was: Provision | None, provision: Provision) -> Provision:
        tasks = [plan.task for plan in authors[provision.uid]]
        if was and own_words(was) == own_words(provision):
            return replace(provision, mark=tasks[-1].mark)
        return replace(provision, mark=tasks[0].mark, origin=tasks[0].item.origin)

    return with_changes_stamped(old_tree, new_tree, stamp)


def _outcome(plan: Plan, effects: list[Effect], before: Index, finder: Finder) -> Outcome:
    task, remarks = plan.task, plan.remarks
    targets = [step.lineage for step in plan.steps if len(step.lineage) > 1] or named_places(task, before)
    outcome = Outcome(
        task.mark,
        "applied",
        task.effective,
        uids=_uids(targets),
        book_text="\n".join(dict.fromkeys(own_passage(lineage[-1]) for lineage in targets)),
        differences=tuple(remarks.differences),
    )
    if task.rejected:
        return replace(outcome, status="rejected", reason=rejection(task))
    if plan.held is None:
        overridden = [f"Accepted although {doubt.split('; ')[0].rstrip('.')}." for doubt in remarks.doubts]
        uids = [*(step.lineage[-1].uid for step in plan.steps if len(step.lineage) > 1), *(one.uid for one in effects)]
        return replace(
            outcome,
            uids=tuple(dict.fromkeys(uids)),
            book_text=outcome.book_text if any(step.lineage for step in plan.steps) else "",
            effects=tuple(effects),
            warnings=tuple(dict.fromkeys([*overridden, *remarks.warnings])),
        )
    candidates = list(plan.held.candidates) or (
        _candidates(plan, before, finder) if isinstance(plan.held, NotFound) else []
    )
    named = {one[-1].citation for one in targets}
    candidates = [one for one in candidates if one.citation not in named]  # those have been tried
    likely = [
        one for candidate in candidates[:1] if "quoted" in candidate.why for one in before.find(candidate.citation)
    ]
    cause = plan.held.reason
    if task.accepted and isinstance(plan.held, NotFound) and "--target" not in cause:
        is_words = any(one.part and one.part.kind == "words" for one in task.item.operations)
        here = "or with its full new wording in --text-file" if is_words else "or this one if all its words are to go"
        cause += f"; accept it with the right provision in --target, {here}"
    doubts = [doubt for doubt in remarks.doubts if doubt not in cause and not task.accepted]
    return replace(
        outcome,
        status="held",
        reason="; also, ".join(dict.fromkeys(filter(None, (cause, *doubts)))),
        uids=_uids([*targets, *likely]),
        candidates=tuple(candidates),
    )


def rejection(task: Task) -> str:
    decision = task.decision
    return f"{decision.by} rejected it{f': {decision.why}' if decision.why else ''}" if decision else ""


def _uids(lineages: Sequence[Lineage]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(lineage[-1].uid for lineage in lineages))


def own_passage(provision: Provision) -> str:
    kept = tuple(child for child in provision.children if not (provision.kind == "gr" and child.kind == "sr"))
    return passage(replace(provision, children=kept))


def named_places(task: Task, index: Index) -> list[Lineage]:
    """What an item names, or failing that the nearest provision above it, so that a held item shows on its rule."""
    citations = [one for operation in task.item.operations for one in (operation.target, operation.to) if one]
    if not citations:
        citations = [one for phrase in find_phrases(task.item.text[:300]) for one in phrase.citations]
    places = []
    for citation in citations:
        shorter = (citation[:at].rstrip() for at in range(len(citation), 0, -1) if citation[at : at + 1] in "(./- ")
        rule = rule_of(citation) or ""
        wider = (index.find(one) for one in (*shorter, rule) if one and rule_of(one) == rule_of(citation))
        places += next(filter(None, wider), [])
    return places


def _candidates(plan: Plan, before: Index, finder: Finder) -> list[Candidate]:
    found: dict[str, Candidate] = {}
    for operation in plan.task.item.operations:
        quoted = operation.old_text or (operation.anchor.words if operation.anchor else "")
        renamed = [
            Candidate(one.target, f"is what item {item.number} renumbers as {operation.target}")
            for item in plan.task.slip.items
            for one in item.operations
            if one.to == operation.target and not before.find(operation.target)
        ]
        for candidate in renamed or finder.candidates(before, operation.target, quoted, operation.new_text or ""):
            if candidate.citation != operation.target:
                found.setdefault(candidate.citation, candidate)
    return list(found.values())
