"""The ways to word each kind of change as rows, the plainest first. The proof picks the first that works."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from amendments.diff import agreements
from amendments.drafting.likeness import spaced, substance
from amendments.drafting.rows import (
    Row,
    added_rows,
    alone,
    bare,
    changed_cells,
    extracts,
    name_of,
    names_around,
    opening,
    stands_apart,
    wording,
)
from amendments.replay.trees import place_of
from rulebook.provision import Lineage, Provision

Way = list[Row]

DELETED = "Deleted."
_LONG = 1500  # characters; of a longer text or table, only what changes is quoted
_CONTEXT = 3  # words on each side of changed words


def renumbering(old: Lineage, new: Lineage) -> Iterator[Way]:
    said = f"Renumbered as {name_of(new)}."
    yield [Row(name_of(old), opening(old[-1]), instruction=said)]
    yield [Row(name_of(old), wording(old[-1]), instruction=said)]
    yield [Row(name_of(old), tuple(bare(one, one.text) for one in opening(old[-1])[-1:]), instruction=said)]
    yield [Row(name_of(old), instruction=said)]


def with_renumbering(ways: Iterator[Way], old: Lineage, new: Lineage) -> Iterator[Way]:
    """The ways to reword a provision, for one that takes another number too."""
    for way in ways:
        first, *others = way
        if first.rule == name_of(old) and first.amended and not first.instruction:
            yield [replace(first, instruction=f"Amended and renumbered as {name_of(new)}:"), *others]
        if first.amended and first.amended[0].number:
            first = replace(first, amended=(_numbered_as(first.amended[0], old[-1]), *first.amended[1:]))
        yield [first, *others, *next(renumbering(old, new))]


def _numbered_as(provision: Provision, model: Provision) -> Provision:
    return replace(provision, kind=model.kind, number=model.number, label=model.label)


def rewording(old: Lineage, new: Provision) -> Iterator[Way]:
    """Of the provision's own title, words, table or picture."""
    was, now = alone(old[-1]), alone(new)
    if substance(was)[0] == substance(now)[0]:
        yield from _of_words(old, was, now)
        return
    title = _of_title(old, now)
    if substance(was)[1:] == substance(now)[1:]:
        yield [title]
    yield [Row(name_of(old), (was,), (now,))]
    if substance(was)[1:] != substance(now)[1:]:
        yield from ([title, *way] for way in _of_words(old, was, replace(now, title=was.title)))


def _of_title(old: Lineage, new: Provision) -> Row:
    existing, amended = ((bare(one, one.title),) if one.title else () for one in (old[-1], new))
    return Row(f"Heading of {name_of(old)}", existing, amended, "" if amended else DELETED)


def _of_words(old: Lineage, was: Provision, now: Provision) -> Iterator[Way]:
    own, *around = names_around(old)
    if not was.text and not was.picture:
        if now.text:
            said = f"The following paragraph is added at the beginning of {own}:"
            yield [Row(own, amended=(bare(now, now.text),), instruction=said)]
        return
    if not now.text and not now.picture:
        yield [Row(own, (bare(was, was.text),), instruction="The following words are deleted:")]
        return
    if was.picture:
        yield [Row(own, (was,), (now,))]
        yield [Row(own, amended=(now,), entire=True)]
    if rows := added_rows(was, now):
        yield [Row(own, amended=(rows,), instruction=f"The following row is added at the end of {own}:")]
    unlabelled = [] if was.table or was.picture else [(bare(was, was.text), bare(now, now.text))]
    whole, parts = [(was, now), *unlabelled], list(extracts(was, now))
    for name in (own, *around):
        for existing, amended in [*parts, *whole] if len(was.text) > _LONG else [*whole, *parts]:
            yield [Row(name, (existing,), (amended,))]
        if cells := changed_cells(was, now):
            yield [Row(name, (existing,), (amended,)) for existing, amended in cells]
        if was.text and not was.table:
            yield list(_phrases(name, was, now))


def _phrases(name: str, was: Provision, now: Provision) -> Iterator[Row]:
    """For words that cannot be printed in full without being taken for clauses or instructions."""
    olds, news = was.text.split(), now.text.split()
    runs = [run for run in agreements(olds, news) if run.size > 2 * _CONTEXT]
    a = b = 0
    for old_stop, new_stop, size in [*runs, (len(olds), len(news), 0)]:
        if olds[a:old_stop] != news[b:new_stop]:
            before = _CONTEXT if a else 0
            dropped = spaced(" ".join(olds[a - before : old_stop + _CONTEXT]))
            added = spaced(" ".join(news[b - before : new_stop + _CONTEXT]))
            said = f"For the words “{dropped}”, the words “{added}” shall be substituted."
            yield Row(name, (bare(was, dropped),), instruction=said)
        a, b = old_stop + size, new_stop + size


def replacing(old: Lineage, new: Provision) -> Iterator[Way]:
    """Of the provision with all its clauses."""
    for name in names_around(old)[:2]:
        yield [Row(name, wording(old[-1]), wording(new))]
    yield [Row(name_of(old), amended=wording(new), entire=True)]


def deleting(old: Lineage) -> Iterator[Way]:
    provision = old[-1]
    quoted = tuple(map(alone, provision.walk())) if provision.kind == "sr" else wording(provision)
    for name in names_around(old):
        yield [Row(name, quoted, instruction=DELETED)]
    if provision.kind != "paragraph":
        yield [Row(name_of(old), opening(provision), instruction=DELETED)]
        yield [Row(name_of(old), instruction=DELETED, entire=True)]


def adding(new: Lineage, holder: Lineage) -> Iterator[Way]:
    """`holder` is the provision of the book that it goes under."""
    provision = new[-1]
    at = place_of(provision, new[-2])
    if provision.number:
        rows = list(_added(new, apart=False))
        yield rows
        for side, sibling in (("after", new[-2].children[:at][-1:]), ("before", new[-2].children[at + 1 :][:1])):
            if sibling and sibling[0].number:
                said = f"New {name_of(new)} is added {side} {name_of((*new[:-1], *sibling))} as under:"
                yield [replace(rows[0], instruction=said), *rows[1:]]
        yield list(_added(new, apart=True))
    elif provision.kind in ("note", "proviso"):
        word = "Note" if provision.kind == "note" else "proviso"
        yield [Row(f"{name_of(holder)} {word}", amended=wording(provision))]
    elif len(holder) > 1:
        said = f"The following is added at the {'end' if at else 'beginning'} of {name_of(holder)}:"
        yield [Row(name_of(holder), amended=wording(provision), instruction=said)]


def _added(new: Lineage, *, apart: bool) -> Iterator[Row]:
    """With `apart`, each clause has a row of its own, so that its depth cannot be mistaken."""
    provision = new[-1]
    has_words = bool(provision.title or provision.text)
    by_clause = apart and has_words and all(child.number for child in provision.children)
    yield Row(name_of(new), amended=(alone(provision),) if by_clause else wording(provision))
    for child in provision.children:
        if by_clause or stands_apart(child):
            yield from _added((*new, child), apart=apart)


def beside(neighbour: Lineage, provision: Provision, *, after: bool, is_new: bool) -> Iterator[Way]:
    """What comes or goes is placed by printing it with the unchanged provision next to it."""
    kept = wording(neighbour[-1])
    both = (*kept, *wording(provision)) if after else (*wording(provision), *kept)
    for name in names_around(neighbour[:-1])[:2]:
        yield [Row(name, kept, both) if is_new else Row(name, both, kept)]
