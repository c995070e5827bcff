"""What changed: word by word between two texts, provision by provision between two trees."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from rapidfuzz.distance import Indel

from rulebook.outcomes import Effect
from rulebook.provision import Provision

Change = Literal["same", "dropped", "added"]

# A word with the space before it. 3.74 and 1,200 stay whole, so that a changed number is shown as one.
_TOKEN = re.compile(r"\s*+(?:\d+(?:[.,:]\d+)*|[^\W\d]+|\S)")
_LONG_RUN = 5
_COMMONPLACE = 20  # words that stand more often than this, as the dots of a form do, cannot show where we are
_MOST_PAIRS = 250_000


class Agreement(NamedTuple):
    """Words that two lists share: where they start in each, and how many they are."""

    old: int
    new: int
    size: int


@dataclass(frozen=True, slots=True)
class Run:
    kind: Change
    text: str


def agreements(old: Sequence[str], new: Sequence[str]) -> list[Agreement]:
    """The runs of words that two lists share, in order, choosing the longest first.

    That reads more naturally than the shortest edit. difflib alone takes seconds over an appendix, so it is
    given only what lies between the long runs.
    """
    chosen: list[Agreement] = []
    for a, b, size in sorted(_long_runs(old, new), key=lambda run: -run.size):
        at = bisect(chosen, (a + size // 2, b, size))
        earlier = chosen[at - 1] if at else Agreement(0, 0, 0)
        later = chosen[at] if at < len(chosen) else Agreement(len(old), len(new), 0)
        skip = max(0, earlier.old + earlier.size - a, earlier.new + earlier.size - b)
        if (room := min(size, later.old - a, later.new - b) - skip) >= _LONG_RUN:
            chosen.insert(at, Agreement(a + skip, b + skip, room))
    found = []
    for earlier, later in pairwise([Agreement(0, 0, 0), *chosen, Agreement(len(old), len(new), 0)]):
        a, b = earlier.old + earlier.size, earlier.new + earlier.size
        found += [Agreement(a + x, b + y, size) for x, y, size in _short_runs(old[a : later.old], new[b : later.new])]
        found.append(later)
    return [run for run in found if run.size]


def _long_runs(old: Sequence[str], new: Sequence[str]) -> Iterator[Agreement]:
    places: dict[tuple[str, ...], list[int]] = {}
    for b in range(len(new) - _LONG_RUN + 1):
        places.setdefault(tuple(new[b : b + _LONG_RUN]), []).append(b)
    for a in range(len(old) - _LONG_RUN + 1):
        starts = places.get(tuple(old[a : a + _LONG_RUN]), ())
        for b in starts if len(starts) <= _COMMONPLACE else ():
            if not (a and b and old[a - 1] == new[b - 1]):
                size = _LONG_RUN
                while a + size < len(old) and b + size < len(new) and old[a + size] == new[b + size]:
                    size += 1
                yield Agreement(a, b, size)


def _short_runs(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int, int]]:
    if not old or not new:
        return []
    if len(old) * len(new) > _MOST_PAIRS:
        return [(run.a, run.b, run.size) for run in Indel.opcodes(old, new).as_matching_blocks()]
    return list(SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks())


def _stretches(old: Sequence[str], new: Sequence[str]) -> Iterator[tuple[bool, range, range]]:
    """Whether the two sides agree, and the places in each."""
    a = b = 0
    for run in (*agreements(old, new), Agreement(len(old), len(new), 0)):
        yield False, range(a, run.old), range(b, run.new)
        a, b = run.old + run.size, run.new + run.size
        yield True, range(run.old, a), range(run.new, b)


def redline(old: str, new: str) -> list[Run]:
    """The runs that are not "added" spell `old` but for its spacing; those that are not "dropped" spell `new`."""
    if old == new:
        return [Run("same", new)] if new else []
    old_words, new_words = _TOKEN.findall(old.rstrip()), _TOKEN.findall(new.rstrip())
    runs = []
    for agree, was, now in _stretches([word.lstrip() for word in old_words], [word.lstrip() for word in new_words]):
        dropped, added = "".join(old_words[was.start : was.stop]), "".join(new_words[now.start : now.stop])
        if agree:
            runs.append(Run("same", added))
        elif dropped[:1] == added[:1] == " ":
            runs += [Run("same", " "), Run("dropped", dropped[1:]), Run("added", added[1:])]
        else:
            runs += [Run("dropped", dropped), Run("added", added)]
    runs.append(Run("same", new[len(new.rstrip()) :]))
    groups = groupby((run for run in runs if run.text), key=lambda run: run.kind)
    return [Run(kind, "".join(run.text for run in group)) for kind, group in groups]


def compare(old_tree: Provision, new_tree: Provision) -> list[Effect]:
    """Each provision that was added, deleted, reworded or cited anew, in reading order."""
    old, new = unshared(old_tree, new_tree)
    before, kept = {one.uid: one for one in old}, {one.uid for one in new}
    deleted_after: dict[str | None, list[Effect]] = {}
    last = None
    for one in old:
        if one.uid in kept:
            last = one.uid
        else:
            deleted_after.setdefault(last, []).append(Effect(one.uid, one, None))
    effects = deleted_after.get(None, [])
    for one in new:
        was = before.get(one.uid)
        if was is None or _substance(was) != _substance(one):
            effects.append(Effect(one.uid, was, one))
        effects += deleted_after.get(one.uid, [])
    return effects


def unshared(old_tree: Provision, new_tree: Provision) -> tuple[list[Provision], list[Provision]]:
    """The provisions of each tree in reading order, without what is under a subtree that they share."""
    shared: set[int] = set()
    pairs = [(old_tree, new_tree)]
    while pairs:
        was, now = pairs.pop()
        if was is now:
            shared.add(id(was))
        else:
            children = {child.uid: child for child in was.children}
            pairs += [(children[child.uid], child) for child in now.children if child.uid in children]

    def walk(provision: Provision) -> Iterator[Provision]:
        yield provision
        if id(provision) not in shared:
            for child in provision.children:
                yield from walk(child)

    return list(walk(old_tree)), list(walk(new_tree))


def _substance(provision: Provision) -> tuple[object, ...]:
    return provision.citation, provision.title, provision.text, provision.table, provision.picture
