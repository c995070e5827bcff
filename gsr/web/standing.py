"""How far a book is corrected, and the order of its rules."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date

from gsr.editions.naming import railway_of, title_of
from gsr.pipeline.lookup import held_by_rule
from kb.browse import Place, skeleton
from kb.reader import Book
from kb.records import ItemRecord
from kb.timeline import Version
from rulebook.provision import Provision


@dataclass(frozen=True)
class Standing:
    railway: str
    title: str
    last_slip: int
    dated: date | None
    missing: list[int]  # slips below the last that were never added
    held: list[ItemRecord]
    held_in: dict[str, list[ItemRecord]]  # by rule
    slip_files: set[str]  # the SHA-256 of each
    has_sources: bool

    @classmethod
    def of(cls, book: Book, day: date) -> Standing:
        last, dated = book.last_slip(day)
        slips = book.slips()
        return cls(
            railway_of(book),
            title_of(book),
            last,
            dated,
            book.missing_slips(day),
            book.held(),
            held_by_rule(book, day),
            {slip.file.sha256 for slip in slips},
            not book.library.is_compact,
        )


@dataclass(frozen=True)
class Contents:
    tops: tuple[Provision, ...]  # the tree down to the provision that opens each rule
    rules: dict[str, Provision]  # those provisions, in reading order
    rule_at: dict[str, str]  # by their uids
    above: dict[str, list[Version]]  # the chapter and section of each rule

    @classmethod
    def of(cls, book: Book, day: date) -> Contents:
        versions = skeleton(book, day)
        by_uid = {version.provision.uid: version for version in versions}
        children: dict[str | None, list[Provision]] = defaultdict(list)
        for version in reversed(versions):
            under = tuple(reversed(children.pop(version.provision.uid, [])))
            children[version.parent_uid].append(replace(version.provision, children=under))

        def ancestors(version: Version) -> list[Version]:
            parent = by_uid.get(version.parent_uid or "")
            return [*ancestors(parent), parent] if parent else []

        heads = {version.rule: version for version in versions if version.rule}
        return cls(
            tuple(reversed(children[None])),
            {rule: version.provision for rule, version in heads.items()},
            {version.provision.uid: rule for rule, version in heads.items()},
            {rule: ancestors(version) for rule, version in heads.items()},
        )

    def beside(self, rule: str) -> tuple[str | None, str | None]:
        """The rules before and after."""
        order = [None, *self.rules, None]
        at = order.index(rule)
        return order[at - 1], order[at + 1]

    def title(self, rule: str | None) -> str:
        return self.rules[rule].title if rule in self.rules else ""

    def place(self, provision: Provision) -> Place:
        return Place(provision.citation, self.rule_at.get(provision.uid))
