"""Finds the numbers that slips have vacated, and where each one stood."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from datetime import date, timedelta

from gsr.editions.model import Gap
from kb.reader import Book
from kb.records import ItemRecord
from rulebook.citation import rule_of
from rulebook.provision import Provision

_RULES = ("chapter", "appendix", "gr", "sr")
_WITHIN_RULES = ("annexure", "item", "note", "proviso")


def gaps(book: Book, tree: Provision, records: Iterable[ItemRecord]) -> list[Gap]:
    """Only the outermost is given where a rule went with all that was under it."""
    citations = {provision.uid: provision.citation for provision in tree.walk()}
    in_use = set(citations.values())
    found = {}
    for record in records:
        outcome = record.outcome
        if outcome.mark.correction or outcome.effective <= book.edition_date:
            continue
        for former in _vacated(record):
            if former.citation not in in_use:
                place = _place(book, former, outcome.effective - timedelta(days=1), citations)
                if place and place[0] in in_use:
                    found[former.citation] = Gap(former.citation, outcome.mark, place[1], citations.get(former.uid, ""))
    return list(found.values())


def _vacated(record: ItemRecord) -> Iterator[Provision]:
    # A clause that is lost when its rule is reworded is part of the rewording, which has its bar.
    plainly = any(operation.action in ("delete", "renumber") for operation in record.item.operations)
    for effect in record.outcome.effects:
        if effect.before and effect.before.kind in (_RULES + _WITHIN_RULES if plainly else _RULES):
            yield effect.before


def _place(book: Book, former: Provision, day: date, citations: Mapping[str, str]) -> tuple[str, str] | None:
    """The citation of its parent on that day, and the uid of the last provision before it that has not moved."""
    rule = rule_of(former.citation)
    inner = rule and former.kind not in ("gr", "appendix")
    tree = Provision("book", children=book.rule(rule, day)) if rule and inner else book.tree(day)
    last = ""
    for *above, provision in tree.lineages():
        if provision.uid == former.uid:
            return (above[-1].citation, last) if last else None
        if citations.get(provision.uid) == provision.citation:
            last = provision.uid
    return None
