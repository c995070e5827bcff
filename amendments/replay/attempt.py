"""Carries out items of one slip together, so that numbers can be swapped, or vacated and used again."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from amendments.diff import compare
from amendments.labels import lies_under, without_headings
from amendments.replay.adding import add_within, new_provisions
from amendments.replay.deleting import after_deleting_quoted
from amendments.replay.editing import change_row, quoted_passage, substitute
from amendments.replay.holding import Held, NotFound, Remarks, listed
from amendments.replay.losses import doubt_number
from amendments.replay.merging import Merger, all_words, own_words, replaceable
from amendments.replay.phrases import replace_everywhere
from amendments.replay.placing import Home, NoParent, gap_before, home_of, renumbered, settle, with_words_as_clause
from amendments.replay.steps import Step
from amendments.replay.tasks import Task
from amendments.replay.trees import DIVISIONS, follow, lineage_of, place_of, put, with_children
from amendments.words import squash
from rulebook.citation import key
from rulebook.index import Index
from rulebook.markers import number_key
from rulebook.naming import named
from rulebook.provision import Lineage, Provision, passage
from rulebook.slips import Part


@dataclass(eq=False)
class Plan:
    """An item with its targets fixed, and how it has fared."""

    task: Task
    steps: list[Step] = field(default_factory=list)
    noticed: Remarks = field(default_factory=Remarks)  # before any attempt
    remarks: Remarks = field(default_factory=Remarks)  # in the latest attempt
    held: Held | None = None

    @property
    def is_live(self) -> bool:
        return not self.held and not self.task.rejected

    def begin(self) -> None:
        self.remarks = Remarks(list(self.noticed.doubts), list(self.noticed.warnings))

    def named(self) -> str:
        return f"item {self.task.item.number}, which is {'rejected' if self.task.rejected else 'held'}"


class StartAgain(Exception):
    """An item was held after others had counted on it."""


@dataclass
class Attempt:
    """First words change, then provisions leave their places, then they arrive in their new ones."""

    tree: Provision
    before: Index  # the book before the slip
    book: str
    plans: Sequence[Plan]
    authors: dict[str, list[Plan]] = field(default_factory=dict)  # who changed each uid, in order
    _reworded: dict[str, Plan] = field(default_factory=dict)
    _leaving: list[tuple[Plan, Step]] = field(default_factory=list)
    _siblings: list[tuple[Plan, str, tuple[Provision, ...]]] = field(default_factory=list)
    _arrived: list[tuple[Plan, Lineage]] = field(default_factory=list)
    _changes: dict[Plan, int] = field(default_factory=dict)

    def run(self) -> None:
        for plan in self._live():
            plan.begin()
            self._edit_all(plan)
        departed: dict[str, tuple[Provision, set[str]]] = {}
        for plan, step in sorted(
            self._leaving, key=lambda one: (one[1].operation.action == "delete", -len(one[1].lineage))
        ):
            with self._answering(plan):
                self._depart(plan, step, departed)
        arriving = [(plan, step) for plan in self._live() for step in plan.steps if step.new_citation]
        for plan, step in sorted(arriving, key=lambda one: _outermost_first(one[1].new_citation or "")):
            with self._answering(plan):
                self._arrive(plan, step, departed)
        for plan, uid, siblings in self._siblings:
            with self._answering(plan):
                for sibling in siblings:
                    uid = self._go_on(plan, uid, sibling)
        for plan, lineage in self._arrived:
            plan.remarks.warnings += filter(None, [gap_before(follow(self.tree, lineage) or lineage)])

    def _live(self) -> list[Plan]:
        return [plan for plan in self.plans if plan.is_live]

    @contextmanager
    def _answering(self, plan: Plan) -> Iterator[None]:
        try:
            yield
            _require_no_doubt(plan)
        except Held as held:
            plan.held = held
            raise StartAgain from held

    def _edit_all(self, plan: Plan) -> None:
        """Nobody counts on an item yet, so one that is held here is simply taken back."""
        tree, changes = self.tree, (len(self._leaving), len(self._siblings))
        try:
            for step in plan.steps:
                if step.lineage:
                    self._edit(plan, step)
            if not any(step.new_citation for step in plan.steps):
                _require_no_doubt(plan)
        except Held as held:
            plan.held, self.tree = held, tree
            del self._leaving[changes[0] :], self._siblings[changes[1] :]
            self._reworded = {uid: one for uid, one in self._reworded.items() if one is not plan}

    def _current(self, step: Step) -> Lineage:
        lineage = follow(self.tree, step.lineage)
        if lineage is None:
            by = [plan.task.item.number for plan in self.authors.get(step.lineage[-1].uid, []) if plan.is_live]
            raise Held(f"{step.lineage[-1].citation} is gone by then{f', by item {listed(by)}' if by else ''}")
        return lineage

    def _edit(self, plan: Plan, step: Step) -> None:
        operation, remarks, lineage = step.operation, plan.remarks, self._current(step)
        target, part = lineage[-1], operation.part
        if step.is_throughout:
            fresh = {squash(one.new_text or "") for item in plan.task.slip.items for one in item.operations}
            series = operation.target if len(lineage) == 1 else "GR" if target.kind == "gr" else ""
            old, new = operation.old_text or "", operation.new_text or ""
            self._change(plan, lineage, [replace_everywhere(target, series, old, new, fresh, remarks)])
        elif operation.action == "add":
            self._change(plan, lineage, [add_within(lineage, operation, step.beside, remarks)])
        elif step.own_clause:
            self._change(plan, lineage, [with_words_as_clause(target, step.own_clause)])
        elif operation.action == "renumber":
            if operation.old_text and not any(one.operation.action == "substitute" for one in plan.steps):
                quoted_passage(step.lineage, without_headings([operation.old_text], step.lineage)[0], remarks)
            self._leaving.append((plan, step))
        elif operation.action == "substitute" or (part and part.kind == "words"):
            self._substitute(plan, step, lineage)
        elif part and part.kind == "row":
            if operation.old_text:
                quoted_passage(lineage, operation.old_text, remarks)
            self._change(plan, lineage, [change_row(target, part.which, "")])
        elif part and part.kind == "title":
            if not target.title:
                raise Held(f"{target.citation} has no title")
            self._change(plan, lineage, [replace(target, title="")])
        elif remainder := after_deleting_quoted(lineage, operation, remarks):
            self._change(plan, lineage, [remainder])
        else:
            self._leaving.append((plan, step))

    def _substitute(self, plan: Plan, step: Step, lineage: Lineage) -> None:
        target, operation, task = lineage[-1], step.operation, plan.task
        fellows = (
            one for other in self.plans for one in other.steps if one.lineage and one.lineage[-1].uid == target.uid
        )
        to = next(filter(None, (one.new_citation for one in fellows)), None)
        keep_notes = task.keeps_notes and not operation.whole
        try:
            if operation.old_text and target is not step.lineage[-1]:  # the quotation is of the book before the slip
                substitute(step.lineage, operation, Remarks(), new_citation=to, keep_notes=keep_notes)
            first, *siblings = substitute(lineage, operation, plan.remarks, new_citation=to, keep_notes=keep_notes)
        except NotFound as absent:
            if not task.overrules_quotation or operation.part == Part("words"):
                raise
            plan.remarks.doubts.append(f"{absent.reason}, so all its words are replaced")
            operation = replace(operation, old_text=None)
            first, *siblings = substitute(lineage, operation, plan.remarks, new_citation=to, keep_notes=True)
        if not operation.old_text and not operation.part:
            amended = {one.lineage[-1].uid for other in self.plans for one in other.steps if one.lineage}
            doubt_number(step.lineage, passage(first), amended, plan.remarks)
            rivals = {self._reworded.get(one.uid, plan) for one in compare(target, first)} - {plan}
            if rivals:
                raise Held(f"item {listed(one.task.item.number for one in rivals)} rewords {target.citation} too")
        if first is target and not siblings:
            plan.remarks.warnings.append(f"{target.citation} reads so already.")
        self._change(plan, lineage, [first])
        self._siblings += [(plan, target.uid, tuple(siblings))] if siblings else []

    def _depart(self, plan: Plan, step: Step, departed: dict[str, tuple[Provision, set[str]]]) -> None:
        uid, citation = step.lineage[-1].uid, step.lineage[-1].citation
        if uid in departed:
            raise Held(f"{citation} is renumbered by item {self.authors[uid][-1].task.item.number} too")
        if step.operation.action == "delete" and follow(self.tree, step.lineage) is None:
            raise Held(f"{citation} is deleted by another item too")
        lineage = self._current(step)
        under = {one.uid: one for one in lineage[-1].walk()}
        if step.operation.action == "renumber":
            parent = step.lineage[-2]
            departed[uid] = lineage[-1], {one.uid for one in parent.children[: place_of(step.lineage[-1], parent)]}
        else:
            if rivals := {self._reworded[one] for one in under if one in self._reworded} - {plan}:
                raise Held(f"it deletes {citation}, which item {listed(one.task.item.number for one in rivals)} amends")
            for other in self.plans:
                if not other.is_live and any(
                    one.new_citation and one.lineage[-1].uid in under for one in other.steps if one.lineage
                ):
                    plan.remarks.doubts.append(f"it would delete what is to be moved away by {other.named()}")
            if len(under) > 1:
                taken = listed((one.citation for one in list(under.values())[1:]), 40)
                plan.remarks.warnings.append(f"With {citation} it deletes {taken}.")
        self._change(plan, lineage, [], rewords=False)

    def _arrive(self, plan: Plan, step: Step, departed: dict[str, tuple[Provision, set[str]]]) -> None:
        citation, operation, index = step.new_citation or "", step.operation, Index(self.tree, self.before)
        self._require_free(plan, citation, index)
        home = self._home(plan, citation, index)
        siblings: list[Provision] = []
        if step.lineage:
            provision, earlier = departed[step.lineage[-1].uid]
            provision = renumbered(provision, home)
        else:
            provision, *siblings = new_provisions(operation, home, plan.remarks)
            anchor = operation.anchor
            earlier = {step.beside} if anchor and anchor.side == "after" else set()
            if anchor and anchor.citation and not step.beside and not index.find(anchor.citation):
                plan.remarks.doubts.append(f"the book has no {anchor.citation}, {anchor.side} which it is to go")
        uid = self._settle(plan, home, provision, earlier)
        self._siblings += [(plan, uid, tuple(siblings))] if siblings else []

    def _require_free(self, plan: Plan, citation: str, index: Index) -> None:
        for *_, holder in index.find(citation):
            if holder.number.lower() == holder.number or key(holder.citation) == key(citation):
                vacating = [
                    other
                    for other in self.plans
                    if not other.is_live
                    and any(
                        one.action in ("delete", "renumber") and key(one.target)[-3:] == key(holder.citation)[-3:]
                        for one in other.task.item.operations
                    )
                ]
                if vacating:
                    raise Held(f"the number {citation} is to be vacated by {vacating[0].named()}")
                by = [other.task.item.number for other in self.authors.get(holder.uid, []) if other.is_live]
                raise Held(
                    f"the book has {holder.citation} already{f', by item {listed(by)}' if by else ''}; "
                    "accept it with a free number in --target, or reject it"
                )

    def _home(self, plan: Plan, citation: str, index: Index) -> Home:
        for other in self.plans:
            filled = (one.to or one.target for one in other.task.item.operations if one.to or one.action == "add")
            if not other.is_live and any(lies_under(citation, one) for one in filled):
                plan.remarks.doubts.append(f"{citation} is to stand under what is put there by {other.named()}")
                _require_no_doubt(plan)
        try:
            return home_of(index, citation)
        except NoParent as missing:
            # The slip may add under a provision by the number that it had before the slip.
            for step in (step for other in self._live() for step in other.steps if step.lineage and step.new_citation):
                old = step.lineage[-1].citation
                if citation.startswith(old) and lies_under(citation, old) and key(missing.parent)[1:] != ():
                    return home_of(index, f"{step.new_citation}{citation.removeprefix(old)}")
            raise

    def _settle(self, plan: Plan, home: Home, provision: Provision, earlier: set[str]) -> str:
        if not provision.uid:
            provision = named(provision, self._first_seen(plan), home.parent)
        self._change(plan, home.parent, [settle(home, provision, earlier)], rewords=False)
        self._arrived.append((plan, (*home.parent, provision)))
        return provision.uid

    def _go_on(self, plan: Plan, uid: str, sibling: Provision) -> str:
        """Place a provision that a new text goes on to, after the one before it."""
        lineage = lineage_of(self.tree, uid)
        if lineage is None:
            raise Held("the provision that it amends is deleted by the same slip")
        parent = lineage[:-1]
        if not sibling.number:
            new = named(sibling, self._first_seen(plan), parent)
            self._change(plan, parent, [with_children(parent[-1], place_of(lineage[-1], parent[-1]) + 1, [new])])
            return new.uid
        index, citation = Index(self.tree, self.before), named(sibling, "", parent).citation
        for taken in index.find(citation):
            old = taken[-1]
            if not all_words(old).startswith(all_words(sibling)):
                plan.remarks.doubts.append(f"its new text goes on to reword {old.citation}, which it does not name")
                self._change(plan, taken, [Merger(replaceable(old), plan.remarks).merged(old, sibling)])
            return old.uid
        plan.remarks.warnings.append(f"Its new text goes on to add {citation}.")
        home = Home(parent, sibling.kind, sibling.number) if sibling.kind == "item" else home_of(index, citation)
        return self._settle(plan, home, sibling, {uid})

    def _first_seen(self, plan: Plan) -> str:
        """One item may bring two provisions under one citation, as when it moves the first away."""
        count = self._changes[plan] = self._changes.get(plan, 0) + 1
        return f"{self.book} {plan.task.mark}" + (f" change {count}" if count > 1 else "")

    def _change(self, plan: Plan, lineage: Lineage, new: Sequence[Provision], *, rewords: bool = True) -> None:
        """Put provisions for the last of a lineage, and name the rule that they lie in afresh."""
        top = next((at for at, one in enumerate(lineage) if one.kind not in DIVISIONS), len(lineage) - 1)
        top -= "[" in lineage[top].citation
        heads = [put(lineage[top:], new)] if top < len(lineage) - 1 else new
        first_seen = self._first_seen(plan)
        heads = [named(head, first_seen, lineage[:top]) for head in heads]
        for effect in compare(Provision("book", children=(lineage[top],)), Provision("book", children=tuple(heads))):
            self.authors.setdefault(effect.uid, []).append(plan)
            if rewords and not (effect.before and effect.after and own_words(effect.before) == own_words(effect.after)):
                self._reworded[effect.uid] = plan
        self.tree = put(lineage[: top + 1], heads)


def _require_no_doubt(plan: Plan) -> None:
    if plan.remarks.doubts and not plan.task.accepted:
        raise Held("")


def _outermost_first(citation: str) -> tuple[object, ...]:
    return not citation.startswith("Chapter"), len(key(citation)), citation[:2], number_key(citation)
