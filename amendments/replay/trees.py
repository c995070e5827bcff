"""Changes an immutable tree, sharing all that does not change."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from amendments.diff import compare, unshared
from rulebook.provision import Lineage, Provision

DIVISIONS = ("book", "chapter", "section")
ASIDES = ("note", "proviso")


def put(lineage: Lineage, replacements: Sequence[Provision]) -> Provision:
    """The root of the lineage, with the replacements standing for its last provision."""
    for parent, child in zip(reversed(lineage[:-1]), reversed(lineage[1:]), strict=True):
        at = place_of(child, parent)
        replacements = [replace(parent, children=(*parent.children[:at], *replacements, *parent.children[at + 1 :]))]
    return replacements[0]


def place_of(child: Provision, parent: Provision) -> int:
    return next(at for at, one in enumerate(parent.children) if one is child)


def with_children(parent: Provision, at: int, children: Sequence[Provision]) -> Provision:
    return replace(parent, children=(*parent.children[:at], *children, *parent.children[at:]))


def follow(tree: Provision, lineage: Lineage) -> Lineage | None:
    """Where a provision of an earlier tree stands in this one. None where it is gone."""
    found: Lineage = (tree,)
    for step in lineage[1:]:
        child = next((one for one in found[-1].children if one.uid == step.uid), None)
        if child is None:
            return lineage_of(tree, lineage[-1].uid)
        found = (*found, child)
    return found


def lineage_of(tree: Provision, uid: str) -> Lineage | None:
    return next((lineage for lineage in tree.lineages() if lineage[-1].uid == uid), None)


def rules(tree: Provision, above: Lineage = ()) -> Iterator[Lineage]:
    """Each GR and appendix, and whatever else stands directly in a chapter or section."""
    for child in tree.children:
        if child.kind in DIVISIONS:
            yield from rules(child, (*above, tree))
        else:
            yield (*above, tree, child)


def mapped(provision: Provision, change: Callable[[Provision], Provision]) -> Provision:
    """Apply a change to the provision and to all that is under it."""
    children = tuple(mapped(child, change) for child in provision.children)
    if any(new is not old for new, old in zip(children, provision.children, strict=True)):
        provision = replace(provision, children=children)
    return change(provision)


def end_of_words(parent: Provision, kinds: Sequence[str] = ("sr", "note", "annexure")) -> int:
    """Where a child goes that continues the parent's words: before the Notes and SRs that close it."""
    at = len(parent.children)
    while at and parent.children[at - 1].kind in kinds:
        at -= 1
    return at


def with_changes_stamped(
    old_tree: Provision, new_tree: Provision, stamp: Callable[[Provision | None, Provision], Provision]
) -> Provision:
    """The new tree with each provision that differs passed through `stamp`, and all else shared with the old."""
    old = {one.uid: one for one in unshared(old_tree, new_tree)[0]}
    changed = {effect.uid for effect in compare(old_tree, new_tree)}

    def visit(provision: Provision) -> Provision:
        was = old.get(provision.uid)
        if provision is was:
            return provision
        provision = replace(provision, children=tuple(map(visit, provision.children)))
        if provision.uid in changed:
            return stamp(was, provision)
        return was if was and was == provision else provision

    return visit(new_tree)
