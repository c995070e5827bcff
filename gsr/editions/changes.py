"""Sets provisions as they were beside what they became: the two cells of an Existing | Amended row."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from amendments.diff import Change, Run, redline
from gsr.editions.flow import label_of, picture_of
from gsr.editions.pictures import Picture
from gsr.editions.statement import InnerTable
from gsr.editions.wording import cell_starts
from rulebook.provision import Provision

Side = list[Run | Picture | InnerTable]


def sides(
    before: Provision | None, after: Provision | None, picture: Callable[[Provision], bytes]
) -> tuple[Side, Side]:
    """Each side keeps its own paragraphs and tables. What is under the provision is left out."""
    old, new = _words(before), _words(after)
    runs = redline(old, new)
    return (
        _side(before, old, _changes(old, runs, "added"), picture),
        _side(after, new, _changes(new, runs, "dropped"), picture),
    )


def _opening(provision: Provision) -> str:
    label = label_of(provision)
    return (f"{label} " if label else "") + (f"{provision.title}\n" if provision.title else "")


def _words(provision: Provision | None) -> str:
    if provision is None:
        return ""
    return _opening(provision) + (provision.table.text if provision.table else provision.text)


def _changes(text: str, runs: Sequence[Run], absent: Change) -> list[Change]:
    """What became of each character. The runs spell the text but for its spacing, so the rest is counted off."""
    printed = iter([run.kind for run in runs if run.kind != absent for letter in run.text if not letter.isspace()])
    changes: list[Change] = []
    for is_space, letters in groupby(text, str.isspace):
        changes += ["same" if is_space else next(printed) for _ in letters]
    for at in range(1, len(text) - 1):
        if text[at].isspace() and changes[at - 1] == changes[at + 1]:
            changes[at] = changes[at - 1]
    return changes


def _runs(text: str, changes: Sequence[Change]) -> Iterator[Run]:
    for change, pairs in groupby(zip(text, changes, strict=False), key=lambda pair: pair[1]):
        yield Run(change, "".join(letter for letter, _ in pairs))


def _side(provision: Provision | None, text: str, changes: list[Change], picture: Callable[[Provision], bytes]) -> Side:
    if provision is None:
        return []
    if provision.table is None:
        shown = [picture_of(provision, picture(provision))] if provision.picture else []
        return [*shown, *_runs(text, changes)]
    opening = _opening(provision)
    starts = {cell: len(opening) + start for cell, start in cell_starts(provision.table)}
    words = [
        list(_runs(cell.text, changes[starts[cell] : starts[cell] + len(cell.text)])) for cell in provision.table.cells
    ]
    return [*_runs(opening, changes), InnerTable(provision.table, words)]
