"""Turns the book on each date into versions of provisions, in one reading order that holds on every date."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from difflib import SequenceMatcher

from rulebook.citation import rule_of
from rulebook.outcomes import State
from rulebook.provision import Provision


@dataclass(eq=False, slots=True)
class Version:
    """A provision while its own words, citation and place stayed the same."""

    provision: Provision
    parent_uid: str | None
    rule: str | None
    valid_from: date
    valid_to: date | None = None
    position: int = 0


@dataclass(slots=True)
class Step:
    """What one date changed."""

    state: State
    opened: list[Version] = field(default_factory=list)
    closed: list[Version] = field(default_factory=list)

    @property
    def rules(self) -> list[str | None]:
        return list(dict.fromkeys(version.rule for version in (*self.opened, *self.closed)))


@dataclass(eq=False, slots=True)
class _Slot:
    """A place in the order. Its children include those that have gone, so old and new sort together."""

    provision: Provision
    versions: list[Version] = field(default_factory=list)
    children: list[_Slot] = field(default_factory=list)
    live: bool = True

    def walk(self) -> Iterator[_Slot]:
        for child in self.children:
            yield child
            yield from child.walk()


def timeline(states: Iterable[State]) -> list[Step]:
    """A subtree that two states share is not visited, so the cost follows what changed."""
    root = _Slot(Provision("book"))
    steps = [Step(state) for state in states]
    for step in steps:
        _follow(root, step.state.tree, None, step)
    for position, slot in enumerate(root.walk(), 1):
        for version in slot.versions:
            version.position = position
    return steps


def _own(provision: Provision) -> tuple[object, ...]:
    p = provision
    return p.kind, p.citation, p.label, p.title, p.text, p.table, p.picture, p.history, p.mark


def _follow(slot: _Slot, provision: Provision, rule: str | None, step: Step) -> None:
    """Bring the slot's children into line with the provision's."""
    slot.provision = provision
    live = [child for child in slot.children if child.live]
    before, after = [child.provision.uid for child in live], [child.uid for child in provision.children]
    runs = [(0, 0, len(live))] if before == after else SequenceMatcher(None, before, after, False).get_matching_blocks()
    kept = {new + n: live[old + n] for old, new, size in runs for n in range(size)}
    for gone in set(live) - set(kept.values()):
        for under in (gone, *gone.walk()):
            _close(under, step)
            under.live = False
    following: dict[_Slot | None, list[_Slot]] = {}
    previous = None
    for index, child in enumerate(provision.children):
        place = kept.get(index)
        if place is None:
            place = _Slot(child)
            following.setdefault(previous, []).append(place)
        else:
            previous = place
            if place.provision is child and place.versions[-1].rule == (rule or rule_of(child.citation)):
                continue
        within = rule or rule_of(child.citation)
        if not place.versions or (_own(place.provision), place.versions[-1].rule) != (_own(child), within):
            _close(place, step)
            parent_uid = None if provision.kind == "book" else provision.uid
            place.versions.append(Version(child, parent_uid, within, step.state.date))
            step.opened.append(place.versions[-1])
        _follow(place, child, within, step)
    if following:
        slot.children = following.get(None, []) + [s for old in slot.children for s in (old, *following.get(old, ()))]


def _close(slot: _Slot, step: Step) -> None:
    if slot.versions and slot.versions[-1].valid_to is None:
        slot.versions[-1].valid_to = step.state.date
        step.closed.append(slot.versions[-1])
