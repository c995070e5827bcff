"""An item as it is to be carried out, with what a person decided about it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from datetime import date

from amendments.diff import agreements
from amendments.labels import after_words, lies_under, lies_within
from amendments.quoting import Printed
from amendments.replay.holding import Held, listed
from amendments.words import keys
from rulebook.citation import key, parse
from rulebook.index import Index
from rulebook.provision import PICTURE, Mark
from rulebook.slips import Decision, Item, Operation, Part, Slip


@dataclass(frozen=True)
class Task:
    slip: Slip
    item: Item
    effective: date
    decision: Decision | None = None
    missing: str = ""  # names the earlier slips that are not at hand
    unsettled: tuple[tuple[Mark, str], ...] = ()  # numbers that held items of earlier slips are to fill or vacate

    @property
    def mark(self) -> Mark:
        return self.slip.mark(self.item)

    @property
    def accepted(self) -> bool:
        return bool(self.decision and self.decision.verdict == "accept")

    @property
    def rejected(self) -> bool:
        return bool(self.decision and self.decision.verdict == "reject")

    @property
    def keeps_notes(self) -> bool:
        """A person who supplies a target or a text may not have been told of the Notes there, so those stay."""
        return bool(self.accepted and self.decision and (self.decision.target or self.decision.text))

    @property
    def overrules_quotation(self) -> bool:
        """Whether a person means the target though the quoted text is not there. A mistyped target must not count."""
        if not (self.accepted and self.decision and self.decision.target):
            return False
        target = key(parse(self.decision.target) or "")
        return bool(self.decision.text) or any(key(one.target) == target for one in self.item.operations)

    @property
    def _advice(self) -> str:
        return _PLACE_PICTURE if len(self.item.pictures) == 1 else _SUPPLY

    def reading_doubts(self) -> list[str]:
        """Why the item may not say what it was read to say."""
        unconfirmed = self.item.origin.ocr and not self.slip.ocr_accepted
        scanned = "it was read from a scan by OCR, and nobody has confirmed the reading against the page"
        return list(filter(None, (self.item.doubt.rstrip("."), scanned if unconfirmed else "")))

    def doubts(self) -> list[str]:
        """What holds the item whatever the book says."""
        operations = self.item.operations
        quoting = {one.target for one in operations if one.old_text or (one.anchor and one.anchor.words)}
        unquoted = [one.target for one in operations if one.target not in quoting]
        awaited = [mark for mark, number in self.unsettled if any(lies_within(one, number) for one in unquoted)]
        causes = [f"{self.missing} missing"] if self.missing and unquoted else []
        causes += [f"{listed(awaited)} is held"] if awaited else []
        moved = (f"{cause} and it quotes no existing text, so the numbers may have moved" for cause in causes)
        return [*self.reading_doubts(), *moved]

    def operations(self, index: Index) -> tuple[Operation, ...]:
        """The slip's operations, with the target, text or picture that a person supplied."""
        operations, decision = self.item.operations, self.decision
        if not (self.accepted and decision):
            if not operations and not self.item.cancels:
                raise Held(f"{self.item.doubt.rstrip('.') or 'no instruction could be read in it'}; {self._advice}")
            return operations
        target = (parse(decision.target) or decision.target) if decision.target else None
        if not operations:
            if self.item.cancels and not target:
                return ()
            if not (decision.text or decision.picture) and len(self.item.pictures) == 1:
                decision = replace(decision, picture=self.item.pictures[0])
            if not target or not (decision.text or decision.picture):
                raise Held(f"it has no instruction that can be carried out; {self._advice}")
            operations = (_supplied(target, decision.text or "", index),)
        elif target:
            operations = _retargeted(operations, target, index)
        return _reworded(operations, decision, index) if decision.text or decision.picture else operations


_SENTENCE = re.compile(r"\w \w{1,40} \w{1,40}[.;]\s{0,8}$")
_NEARLY_ALL = 0.8
_PLACE_PICTURE = "accept it with the provision in --target to put its picture there, or reject it"
_SUPPLY = "accept it with the provision in --target and its wording in --text-file or --image, or reject it"


def _retargeted(operations: tuple[Operation, ...], target: str, index: Index) -> tuple[Operation, ...]:
    for one in operations:  # a person may cite a clause by the number that the item gives it
        if one.to and target.startswith(one.to) and lies_under(target, one.to):
            target = one.target + target.removeprefix(one.to)
            break
    named = list(dict.fromkeys(one.target for one in operations))
    if any(key(target) == key(one) for one in named) or any(key(target) == key(one.to or "") for one in operations):
        return operations
    unknown = [one.target for one in operations if bool(index.find(one.target)) == (one.action == "add")]
    worded = [one.target for one in operations if one.new_text]
    meant = next((set(some) for some in (named, unknown, worded) if len(set(some)) == 1), None)
    if meant is None:
        raise Held(f"it has several targets ({listed(named)}), and --target cannot say which of them is meant")
    has_text = any(one.new_text for one in operations if one.target in meant)

    def moved(operation: Operation) -> Operation:
        is_inside = lies_under(target, operation.target)
        if operation.action == "renumber" and index.find(operation.target):
            if not index.find(target):
                return replace(operation, to=target)
            if is_inside and has_text:
                return operation
        # A target within the slip's own is the paragraph or Note that the slip meant.
        part, found = operation.part, index.find(target)
        if part and part.kind not in ("words", "title", "row") and operation.action != "add":
            part = None if is_inside or (found and found[0][-1].kind == part.kind) else part
        return replace(operation, target=target, part=part, anchor=operation.anchor if part else None)

    return tuple(moved(one) if one.target in meant else one for one in operations)


def _reworded(operations: tuple[Operation, ...], decision: Decision, index: Index) -> tuple[Operation, ...]:
    worded = [one for one in operations if one.action in ("add", "substitute")]
    if len(worded) > 1 and decision.target:
        worded = [one for one in worded if key(one.target) == key(parse(decision.target) or "")]
    if not worded and len({one.target for one in operations}) == 1:
        worded = [Operation("substitute", operations[0].target)]
        operations = (*(one for one in operations if one.action == "renumber"), *worded)
    if len(worded) != 1:
        raise Held("it changes several provisions; accept it with --target too, to say which the text is for")
    (old,) = worded
    pictures = (decision.picture,) if decision.picture else old.pictures if PICTURE in (decision.text or "") else ()
    text = decision.text or old.new_text or ""
    new = replace(old, new_text=text.replace("\r\n", "\n"), pictures=pictures)
    if (
        decision.text
        and old.part
        and (old.action != "add" or old.part.kind == "words")
        and _is_full_wording(new, index)
    ):
        new = replace(new, action="substitute", part=None, old_text=None, anchor=None, everywhere=False)
    return tuple(new if one is old else one for one in operations)


def _is_full_wording(operation: Operation, index: Index) -> bool:
    """Whether text given for a part of a provision is the whole provision written out."""
    for *_, target in index.find(operation.target):
        own = keys(f"{target.title} {target.text}")
        kept = set(own) - set(keys(operation.old_text or ""))
        sought = operation.old_text or (operation.anchor.words if operation.anchor else "")
        is_words = operation.part == Part("words")
        if (
            is_words
            and sought
            and not Printed(target).occurrences(sought)
            and _SENTENCE.search(operation.new_text or "")
        ):
            return True
        if is_words and not target.children:
            return 2 * len(kept & set(keys(operation.new_text or ""))) > len(kept) > 0
        printed = Printed(replace(target, children=tuple(one for one in target.children if one.kind != "sr")))
        shared = sum(run.size for run in agreements(printed.keys, keys(operation.new_text or "")))
        return shared >= _NEARLY_ALL * len(printed.keys) > 0
    return False


def _supplied(target: str, text: str, index: Index) -> Operation:
    """What text or a picture does to a target, where the slip gave no instruction that could be read."""
    found = index.find(target)
    if not found:
        return Operation("add", target)
    provision = found[0][-1]
    is_headed = any(after_words(text, one) is not None for one in (provision.label, provision.title))
    if text and provision.kind in ("chapter", "appendix", "annexure", "part") and not is_headed:
        return Operation("add", target, part=Part("paragraph"))  # one form must not wipe out an appendix of them
    return Operation("substitute", target)
