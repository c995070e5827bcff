"""The Existing | Amended statement of what changed between two dates."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from functools import partial

from amendments.diff import Run, compare
from gsr.editions.changes import Side, sides
from gsr.editions.formats import statement_writer
from gsr.editions.model import printed_date
from gsr.editions.naming import railway_of, title_of
from gsr.editions.publish import picture_data
from gsr.editions.statement import Column, Content, Schedule, Statement
from gsr.pipeline.lookup import held_between, marks_between
from kb.reader import Book
from rulebook.errors import Refusal
from rulebook.outcomes import Effect
from rulebook.provision import Mark, Provision

_COLUMNS = (
    Column("No.", 1),
    Column("Rule", 3.2),
    Column("Existing", 9),
    Column("Amended", 9),
    Column("Authority", 2.6),
)


def comparison(book: Book, start: date, end: date, suffix: str) -> bytes:
    write = statement_writer(suffix, "A comparison")
    start, end = book.day(start), book.day(end)
    if end < start:
        raise Refusal(f"A comparison runs forward in time, but {end} is before {start}.")
    marks = marks_between(book, start, end)
    changed = list(rows(book.tree(start), book.tree(end), marks, partial(picture_data, book)))
    lines = [
        f"{title_of(book)}: the text of {printed_date(start)} (existing) beside that of {printed_date(end)} (amended).",
        "Dropped words are struck through, and new words are bold." if changed else "Nothing changed.",
    ]
    if held := held_between(book, start, end):
        lines.append(f"Held for a decision, and so not shown: {', '.join(held)}.")
    return write(Statement(railway_of(book), "Comparative statement", lines, [Schedule("", _COLUMNS, changed)]))


def rows(
    old: Provision, new: Provision, marks: Mapping[str, Sequence[Mark]], picture: Callable[[Provision], bytes]
) -> Iterator[Sequence[Content]]:
    for number, group in enumerate(_groups(old, new, marks), 1):
        existing: Side = []
        amended: Side = []
        for effect in group:
            for side, words in zip((existing, amended), sides(effect.before, effect.after, picture), strict=True):
                side += [*words, Run("same", "\n")] if words else []
        authority = dict.fromkeys(str(mark) for effect in group for mark in marks.get(effect.uid, ()))
        yield str(number), _named(group[0]), existing or "(New)", amended or "(Deleted)", "\n".join(authority)


def _groups(old: Provision, new: Provision, marks: Mapping[str, Sequence[Mark]]) -> list[list[Effect]]:
    """A row for each provision that changed; one for all that came or went together with a provision above it."""
    old_parents, new_parents = (
        {child.uid: parent.uid for parent in tree.walk() for child in parent.children} for tree in (old, new)
    )
    groups: list[list[Effect]] = []
    whole: dict[tuple[bool, str], list[Effect]] = {}
    for effect in compare(old, new):
        if effect.before and effect.after:
            moved_itself = effect.before.number != effect.after.number or old_parents.get(
                effect.uid
            ) != new_parents.get(effect.uid)
            if moved_itself or _substance(effect.before) != _substance(effect.after):
                groups.append([effect])
            continue
        added = effect.before is None
        group = whole.get((added, (new_parents if added else old_parents)[effect.uid]))
        if group is None or marks.get(group[0].uid) != marks.get(effect.uid):
            groups.append(group := [])
        group.append(effect)
        whole[added, effect.uid] = group
    return groups


def _substance(provision: Provision) -> tuple[object, ...]:
    return provision.title, provision.text, provision.table, provision.picture


def _named(effect: Effect) -> str:
    citations = dict.fromkeys(provision.citation for provision in (effect.before, effect.after) if provision)
    return "\nrenumbered as\n".join(citations)
