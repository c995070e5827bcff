"""What changed: word by word between two texts, provision by provision between two trees."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import groupby
from typing import Literal

from rapidfuzz.distance import Indel

from rulebook.outcomes import Effect
from rulebook.provision import Provision

Change = Literal["same", "dropped", "added"]
Stretch = tuple[bool, range, range]  # whether the two sides agree, and the places in each

# 3.74 and 1,200 stay whole, so that a changed number is shown as one.
_TOKEN = re.compile(r"\d+(?:[.,:]\d+)*|[^\W\d]+|\s+|.")
_LONGEST_BY_BLOCKS = 1500


@dataclass(frozen=True, slots=True)
class Run:
    kind: Change
    text: str


def stretches(old: Sequence[str], new: Sequence[str]) -> Iterator[Stretch]:
    """Align two lists of words. Stretches that agree and that do not come by turns."""
    # Longest blocks first reads more naturally, but is too slow for a whole appendix.
    steps = (
        SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
        if max(len(old), len(new)) <= _LONGEST_BY_BLOCKS
        else Indel.opcodes(old, new).as_list()
    )
    for agree, group in groupby(steps, key=lambda step: step[0] == "equal"):
        run = list(group)
        yield agree, range(run[0][1], run[-1][2]), range(run[0][3], run[-1][4])


def redline(old: str, new: str) -> list[Run]:
    """The runs that are not "added" spell `old` but for its spacing; those that are not "dropped" spell `new`."""
    if old == new:
        return [Run("same", new)] if new else []
    (old_words, old_starts), (new_words, new_starts) = _words(old), _words(new)
    runs = []
    for agree, was, now in stretches(old_words, new_words):
        dropped = old[old_starts[was.start] : old_starts[was.stop]]
        added = new[new_starts[now.start] : new_starts[now.stop]]
        if agree:
            runs.append(Run("same", added))
        elif dropped[-1:] == added[-1:] == " ":
            runs += [Run("dropped", dropped[:-1]), Run("added", added[:-1]), Run("same", " ")]
        else:
            runs += [Run("dropped", dropped), Run("added", added)]
    if not new_words:
        runs.append(Run("same", new))
    groups = groupby((run for run in runs if run.text), key=lambda run: run.kind)
    return [Run(kind, "".join(run.text for run in group)) for kind, group in groups]


def _words(text: str) -> tuple[list[str], list[int]]:
    """The words, and where each one's stretch of the text starts, with the end of the text last."""
    found = [word for word in _TOKEN.finditer(text) if not word[0].isspace()]
    starts = [0, *(word.start() for word in found[1:]), len(text)] if found else [0]
    return [word[0] for word in found], starts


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
