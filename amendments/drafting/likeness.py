"""When two trees say the same: in citations, words, tables and pictures, whatever their spacing and labels."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher

from rulebook.provision import Lineage, Provision


def spaced(text: str) -> str:
    return " ".join(text.split())


def substance(provision: Provision) -> tuple[str, object, str]:
    """Its own title, words and picture."""
    words: object = spaced(provision.text)
    if provision.table:
        cells = (cell for cell in provision.table.cells if cell.text.strip())
        words = tuple(replace(cell, text=spaced(cell.text)) for cell in cells)
    return spaced(provision.title).rstrip(" .:–—-"), words, provision.picture


def joined(provision: Provision) -> Provision:
    """With paragraphs that follow one another as one text, since only a line break parts them."""
    if all(child.kind != "paragraph" for child in provision.children):
        return provision
    parts = [provision]
    for child in provision.children:
        if child.kind == "paragraph" and not child.children and (len(parts) == 1 or parts[-1].kind == "paragraph"):
            parts[-1] = replace(parts[-1], text=f"{parts[-1].text}\n{child.text}")
        elif child.kind != "paragraph" or child.text or child.children:
            parts.append(child)
    return replace(parts[0], children=tuple(parts[1:]))


def departures(found: Provision, wanted: Provision, above: Lineage = ()) -> Iterator[Lineage]:
    """Each place in `wanted` that `found` has otherwise. What is there in excess counts against its parent."""
    lineage = (*above, wanted)
    found, wanted = joined(found), joined(wanted)
    if substance(found) != substance(wanted):
        yield lineage
    has, wants = ([(child.kind, child.number) for child in one.children] for one in (found, wanted))
    if has == wants:
        for one, other in zip(found.children, wanted.children, strict=True):
            yield from departures(one, other, lineage)
        return
    for tag, start, stop, first, last in SequenceMatcher(None, has, wants, autojunk=False).get_opcodes():
        if tag == "equal":
            for one, other in zip(found.children[start:stop], wanted.children[first:last], strict=True):
                yield from departures(one, other, lineage)
        else:
            yield from [(*lineage, child) for child in wanted.children[first:last]] or [lineage]


def says_the_same(one: Provision, other: Provision) -> bool:
    """Their own numbers apart."""
    return next(departures(one, other), None) is None
