"""A row of the slip's table, and the ways in which a row can name a place and quote from it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from amendments.drafting.likeness import spaced
from rulebook.provision import Lineage, Provision, Table

_REPEAT = re.compile(r" \[\d+\]")
_UNNUMBERED = {"note": "Note", "proviso": "proviso", "table": "table", "figure": "diagram"}
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")


@dataclass(frozen=True, slots=True)
class Row:
    """One item. Its provisions are in reading order, and one that goes on has the same uid on both sides."""

    rule: str
    existing: tuple[Provision, ...] = ()
    amended: tuple[Provision, ...] = ()
    instruction: str = ""  # stands above the amended wording
    entire: bool = False  # it replaces all of the rule, and quotes none of it


def name_of(lineage: Lineage) -> str:
    """As a slip names it. Where the book prints a number twice, the quoted text tells which is meant."""
    provision = lineage[-1]
    if provision.kind == "paragraph":
        return name_of(lineage[:-1])
    if provision.kind in _UNNUMBERED:
        fellows = [one.uid for one in lineage[-2].children if one.kind == provision.kind]
        at, word = fellows.index(provision.uid), _UNNUMBERED[provision.kind]
        if len(fellows) == 1:
            return f"{name_of(lineage[:-1])} {word}"
        if provision.kind in ("table", "figure") or at >= len(_ORDINALS):
            return f"{name_of(lineage[:-1])} {word} {at + 1}"
        return f"{name_of(lineage[:-1])} {_ORDINALS[at]} {word}"
    return _REPEAT.sub("", provision.citation)


def names_around(lineage: Lineage) -> list[str]:
    """Its own name, then those of the provisions above it, as far as its SR, GR or appendix."""
    names = []
    for depth in range(len(lineage), 1, -1):
        names.append(name_of(lineage[:depth]))
        if lineage[depth - 1].kind in ("sr", "gr", "appendix", "section", "chapter"):
            break
    return list(dict.fromkeys(names))


def stands_apart(provision: Provision) -> bool:
    """Whether it is no part of the words of the provision above it, and so always has items of its own."""
    return provision.kind in ("sr", "gr", "section", "chapter", "appendix")


def alone(provision: Provision) -> Provision:
    return replace(provision, children=())


def wording(provision: Provision) -> tuple[Provision, ...]:
    """The provision with its clauses, Notes and tables, but without the rules under it."""
    under = (one for child in provision.children if not stands_apart(child) for one in wording(child))
    return alone(provision), *under


def opening(provision: Provision) -> tuple[Provision, ...]:
    """As far as its first words, which is enough to know it by."""
    parts = wording(provision)
    return parts[: next((at + 1 for at, one in enumerate(parts) if one.title or one.text), 0)]


def bare(provision: Provision, text: str) -> Provision:
    """Some words of a provision, to be printed without its label."""
    return Provision("paragraph", text=text, uid=provision.uid)


def extracts(old: Provision, new: Provision) -> Iterator[tuple[Provision, Provision]]:
    """The rows or paragraphs that differ: alone, then with the one before, then with the one after."""
    olds, news = _units(old), _units(new)
    shortest = min(len(olds), len(news))
    start = next((at for at in range(shortest) if olds[at] != news[at]), shortest)
    kept = next((at for at in range(shortest - start) if olds[-1 - at] != news[-1 - at]), shortest - start)
    for first, last in dict.fromkeys([(start, kept), (max(start - 1, 0), kept), (start, max(kept - 1, 0))]):
        if (first or last) and first + last < shortest:
            yield _cut(old, range(first, len(olds) - last)), _cut(new, range(first, len(news) - last))


def _units(provision: Provision) -> Sequence[object]:
    if provision.table:
        return [[spaced(cell.text) for cell in row] for row in provision.table.rows()]
    return [spaced(line) for line in provision.text.split("\n")]


def _cut(provision: Provision, units: range) -> Provision:
    if not provision.table:
        return bare(provision, "\n".join(provision.text.split("\n")[units.start : units.stop]))
    cells = (
        replace(cell, row=cell.row - units.start, row_span=min(cell.row_span, units.stop - cell.row))
        for cell in provision.table.cells
        if cell.row in units
    )
    table = Table(tuple(cells), header_rows=0)
    return Provision("table", text=table.text, table=table, uid=provision.uid)


def added_rows(old: Provision, new: Provision) -> Provision | None:
    """The rows at the end of a table, where that is all that is new."""
    olds, news = _units(old), _units(new)
    is_longer = old.table and len(news) > len(olds) and news[: len(olds)] == olds
    return _cut(new, range(len(olds), len(news))) if is_longer else None


def changed_cells(old: Provision, new: Provision) -> list[tuple[Provision, Provision]]:
    """The words of each cell that differs, where the two tables have one shape."""
    olds, news = (one.table.cells if one.table else () for one in (old, new))
    if [replace(cell, text="") for cell in olds] != [replace(cell, text="") for cell in news]:
        return []
    pairs = zip(olds, news, strict=True)
    return [(bare(old, was.text), bare(new, now.text)) for was, now in pairs if spaced(was.text) != spaced(now.text)]
