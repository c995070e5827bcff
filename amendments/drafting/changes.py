"""Divides what was edited into changes, each as narrow as it can be, and widens those that cannot be worded."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import Literal

from amendments.drafting import ways
from amendments.drafting.likeness import joined, says_the_same, substance
from amendments.drafting.matching import matched
from amendments.drafting.rows import Row, stands_apart
from amendments.replay.trees import mapped, place_of
from rulebook.provision import Lineage, Provision

Action = Literal["add", "delete", "renumber", "reword", "replace"]


@dataclass(frozen=True)
class Change:
    action: Action
    old: Lineage  # for an addition, what it goes under
    new: Lineage  # for a deletion, what it stood under
    ways: list[ways.Way]

    @property
    def subject(self) -> Provision:
        return (self.new if self.action == "add" else self.old)[-1]

    @property
    def key(self) -> tuple[Action, str]:
        return self.action, self.subject.uid


class Plan:
    """In `edited`, a provision that continues one of the book has its uid."""

    def __init__(self, book: Provision, edited: Provision) -> None:
        earlier = matched(book, edited)
        self.book = book
        self.edited = mapped(edited, lambda one: replace(one, uid=getattr(earlier.get(one.uid), "uid", f"+{one.uid}")))
        self._old = {lineage[-1].uid: lineage for lineage in book.lineages()}
        self._new = {lineage[-1].uid: lineage for lineage in self.edited.lineages()}
        self._tried: Counter[tuple[Action, str]] = Counter()
        self._whole: set[str] = set()  # replaced with all their clauses
        self._piecemeal: set[str] = set()  # rewritten, but they could not be replaced in one item
        self._parted: set[str] = set()  # deleted and added again

    def changes(self) -> list[Change]:
        """In the order of the book. One whose ways have all been tried has none."""
        changes = self._between((self.book,), (self.edited,))
        return [replace(change, ways=change.ways[self._tried[change.key] :]) for change in changes]

    def pass_over(self, change: Change) -> None:
        """Give up the first way of a change."""
        self._tried[change.key] += 1

    def widen(self, change: Change) -> bool:
        """Put a wider change for one that has no way left. False where there is none."""
        provision, goes_on = change.subject, change.action not in ("add", "delete")
        holder = change.old if change.action == "add" else change.old[:-1]
        if change.action == "replace" and provision.uid not in self._whole:
            self._piecemeal.add(provision.uid)
        elif change.action == "reword" and provision.kind != "book" and not (provision.table or provision.picture):
            self._whole.add(provision.uid)
        elif goes_on and (provision.kind == "sr" or (provision.number and self._has_left(provision.uid))):
            self._parted.add(provision.uid)
        elif len(holder) > 1 and not stands_apart(provision):
            self._whole.add(holder[-1].uid)
        else:
            return False
        return True

    def _has_left(self, uid: str) -> bool:
        return self._old[uid][-2].uid != self._new[uid][-2].uid

    def _goes_on(self, uid: str) -> bool:
        """A provision cannot be moved out of, or into, words that are replaced as a whole."""
        if uid not in self._old or uid not in self._new or uid in self._parted:
            return False
        ends = (self._old[uid], self._new[uid])
        return not self._has_left(uid) or not any(self._is_swallowed(lineage) for lineage in ends)

    def _is_swallowed(self, lineage: Lineage) -> bool:
        if any(one.uid in self._parted for one in lineage):
            return True
        top = max(at for at, one in enumerate(lineage) if not at or stands_apart(one))
        return any(one.uid in self._whole for one in lineage[top:-1])

    def _between(self, old: Lineage, new: Lineage) -> Iterator[Change]:
        was, now = old[-1], new[-1]
        moves = len(old) > 1 and (self._has_left(was.uid) or not _keeps_number(old, new))
        is_same = says_the_same(was, now)
        is_whole = was.uid in self._whole or (
            not is_same and was.uid not in self._piecemeal and self._is_rewritten(was, now)
        )
        if is_whole or (substance(was) != substance(now) and substance(joined(was)) != substance(joined(now))):
            found = ways.replacing(old, now) if is_whole else ways.rewording(old, now)
            found = (way for way in found if way and len(old) > 1)
            found = ways.with_renumbering(found, old, new) if moves else found
            yield Change("replace" if is_whole else "reword", old, new, _distinct(found))
        elif moves:
            yield Change("renumber", old, new, _distinct(ways.renumbering(old, new)))
        if not is_same:
            yield from self._under(old, new, is_whole)

    def _is_rewritten(self, was: Provision, now: Provision) -> bool:
        """Whether its words and all its clauses are new, or what has no number has changed places in it."""
        olds, news = ([one for one in side.children if not stands_apart(one)] for side in (was, now))
        if not any(self._goes_on(one.uid) for one in (*olds, *news)):
            return len(olds) + len(news) > 1 and substance(was) != substance(now)
        common = {one.uid for one in olds} & {one.uid for one in news}
        unnumbered = ([one.uid for one in side if one.uid in common and not one.number] for side in (olds, news))
        return next(unnumbered) != next(unnumbered)

    def _under(self, old: Lineage, new: Lineage, is_whole: bool) -> Iterator[Change]:
        leaving = {one.uid: at for at, one in enumerate(old[-1].children) if not self._goes_on(one.uid)}
        places = {one.uid: at for at, one in enumerate(old[-1].children)}
        for child in (*new[-1].children, None):
            reached = places.get(child.uid, -1) if child else len(places)
            for uid in [uid for uid, at in leaving.items() if at <= reached]:
                del leaving[uid]
                gone = self._old[uid]
                if not is_whole or stands_apart(gone[-1]):
                    found = chain(ways.deleting(gone), self._beside(gone, is_new=False))
                    yield Change("delete", gone, new, _distinct(found))
            if child is None or (is_whole and not stands_apart(child)):
                continue
            if self._goes_on(child.uid):
                yield from self._between(self._old[child.uid], (*new, child))
            else:
                found = chain(ways.adding((*new, child), old), self._beside((*new, child), is_new=True))
                yield Change("add", old, (*new, child), _distinct(found))

    def _beside(self, lineage: Lineage, *, is_new: bool) -> Iterator[ways.Way]:
        siblings, provision = lineage[-2].children, lineage[-1]
        at = place_of(provision, lineage[-2])
        for after, neighbours in ((True, siblings[:at][-1:]), (False, siblings[at + 1 :][:1])):
            for one in neighbours:
                if self._goes_on(one.uid) and not (stands_apart(one) or stands_apart(provision)):
                    was, now = self._old[one.uid], self._new[one.uid]
                    if was[-1].number == now[-1].number and says_the_same(was[-1], now[-1]):
                        yield from ways.beside(was, provision, after=after, is_new=is_new)


def _keeps_number(old: Lineage, new: Lineage) -> bool:
    """SR 3.01.2.1 follows SR 3.01.2 to a new number, and para 5.3 follows para 5, without an item of its own."""
    was, now = old[-1], new[-1]
    if was.kind == "sr" or (was.kind == "item" and "." in was.number):
        before, after = old[-2].number, new[-2].number
        rest = was.number.removeprefix(before)
        if before and rest != was.number and not rest[:1].isalnum():
            return now.number == after + rest
    return was.number == now.number


def _distinct(found: Iterable[ways.Way]) -> list[list[Row]]:
    distinct: list[list[Row]] = []
    for way in found:
        if way not in distinct:
            distinct.append(way)
    return distinct
