"""Holds the tree of a PDF edition of our own to its indents.

In other books an indent is only evidence. In ours, whatever belongs to an item starts to the right of its label.
"""

from __future__ import annotations

from dataclasses import replace

from ingest.blocks import Document
from rulebook.provision import Provision

_FLUSH = 3  # points


def is_own_edition(document: Document) -> bool:
    return any(line.reason == "editorial-mark" for line in document.set_aside)


def held_to_indents(provision: Provision) -> Provision:
    """Whatever is not indented from the item that holds it comes out of that item, with all that follows it there."""
    children: list[Provision] = []
    for child in map(held_to_indents, provision.children):
        kept = next((at for at in range(len(child.children)) if _is_outside(child, at)), len(child.children))
        children += [replace(child, children=child.children[:kept]), *child.children[kept:]]
    return replace(provision, children=tuple(children))


def _is_outside(holder: Provision, at: int) -> bool:
    child = holder.children[at]
    if holder.kind not in ("item", "note") or child.kind in ("table", "figure"):
        return False
    if not (holder.origin.boxes and child.origin.boxes):
        return False
    indent = child.origin.boxes[0].x0 - holder.origin.boxes[0].x0
    # Para 5.3, and the words that close it, are flush with para 5. So is the (a) of "(1) (a)", on one line.
    dotted = any(one.number.startswith(f"{holder.number}.") for one in holder.children[: at + 1])
    may_be_flush = dotted or not (at or holder.text)
    return indent < (-_FLUSH if may_be_flush else _FLUSH)
