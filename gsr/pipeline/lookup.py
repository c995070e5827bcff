"""Answers for a citation on any date, following provisions through renumbering."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date

from kb.reader import Book
from kb.records import ItemRecord
from kb.timeline import Version
from rulebook.citation import parse, rule_of
from rulebook.errors import Refusal
from rulebook.outcomes import Effect
from rulebook.provision import HistoryNote, Mark, Provision


@dataclass(frozen=True)
class Found:
    """The provision that a citation names, or once named, or will name."""

    version: Version  # that of the day, or else the nearest
    in_force: bool
    remarks: tuple[str, ...]  # sentences on what became of it or of its number


def locate(book: Book, typed: str, day: date) -> Found:
    """A bare number means the GR, where there are both."""
    citation = parse(typed)
    if citation is None:
        raise Refusal(f"{typed!r} is not a citation. Write it like GR 3.74(1), SR 3.73.2 or Appendix II para 4.")
    ever = book.find(citation, None)
    if now := book.find(citation, day):
        here = now[0].provision
        others = {v.provision.uid: v for v in reversed(ever) if v.provision.citation == here.citation}
        former = [v for uid, v in others.items() if uid != here.uid and v.valid_from <= day]
        return Found(now[0], True, tuple(f"An earlier {_fate(book, version, day)}" for version in former))
    if not ever:
        raise Refusal(f"{book.code} has no {citation}.{_nearest(book, citation, day)}")
    past = [version for version in ever if version.valid_from <= day]
    named = past[0] if past else min(ever, key=lambda version: version.valid_from)
    standing = book.versions([named.provision.uid], day)
    return Found(standing[0] if standing else named, bool(standing), (_fate(book, named, day),))


def _fate(book: Book, version: Version, day: date) -> str:
    """Why a version's citation does not name its provision on the day."""
    uid, citation = version.provision.uid, version.provision.citation
    versions = book.versions([uid])
    standing = next((v.provision.citation for v in versions if v.valid_from <= day < (v.valid_to or date.max)), None)
    if version.valid_from > day:
        by = _by(book, uid, version.valid_from)
        if standing:
            return f"{citation} was numbered {standing} on {day}. It takes its new number on {version.valid_from}{by}."
        return f"{citation} is not yet in force on {day}. It is added on {version.valid_from}{by}."
    if standing:
        return (
            f"{citation} was renumbered on {version.valid_to}{_by(book, uid, version.valid_to)}, and is now {standing}."
        )
    ended = max(v.valid_to for v in versions if v.valid_to and v.valid_to <= day)
    return f"{citation} was deleted on {ended}{_by(book, uid, ended)}."


def _by(book: Book, uid: str, day: date | None) -> str:
    outcomes = [record.outcome for record in book.items(uids=[uid]) if record.outcome.effective == day]
    marks = [str(outcome.mark) for outcome in outcomes if any(effect.uid == uid for effect in outcome.effects)]
    return f" by {marks[-1]}" if marks else ""


def _nearest(book: Book, citation: str, day: date) -> str:
    rules = [one for one in book.citations(rule_of(citation), day) if "(" not in one and one.count(" ") == 1]
    return f" There are: {', '.join(rules[:20])}{', …' * (len(rules) > 20)}." if rules and rule_of(citation) else ""


@dataclass(frozen=True)
class Notices:
    """What a reader of a provision must be told beside its words."""

    held: list[ItemRecord]
    coming: list[ItemRecord]  # applied, and not yet in force on the day
    departures: list[ItemRecord]  # the book's words differ from a slip that it claims to hold


def notices(book: Book, provision: Provision, day: date) -> Notices:
    """A held item shows on all of its rule, since it may be held for naming the wrong part of it."""
    rules = {version.rule for version in book.versions([part.uid for part in provision.walk()])}
    held = [record for record in book.held() if rules & _rules_concerned(book, record, day)]
    records = book.items(uids=book.uids_under(provision.uid))
    return Notices(
        held,
        [record for record in records if record.outcome.effects and record.outcome.effective > day],
        [record for record in records if record.outcome.status == "differs"],
    )


def lacking(book: Book, day: date) -> list[str]:
    """A warning for any reader, if slips are missing."""
    missing = book.missing_slips(day)
    more = f" and {len(missing) - 8} more" if len(missing) > 8 else ""
    return [f"This file lacks AS {', '.join(map(str, missing[:8]))}{more}, so rules may be out of date"] * bool(missing)


def held_rules(book: Book, day: date) -> set[str]:
    """The rules that a held item may change."""
    return set(held_by_rule(book, day))


def held_by_rule(book: Book, day: date) -> dict[str, list[ItemRecord]]:
    held: dict[str, list[ItemRecord]] = {}
    for record in book.held():
        for rule in _rules_concerned(book, record, day):
            held.setdefault(rule, []).append(record)
    return held


def _rules_concerned(book: Book, record: ItemRecord, day: date) -> set[str]:
    citations = [end for operation in record.item.operations for end in (operation.target, operation.to) if end]
    rules = [*map(rule_of, citations), *(version.rule for version in book.versions(record.outcome.uids, day))]
    return {rule for rule in rules if rule}


@dataclass(frozen=True)
class Event:
    """One item's changes to a provision and those under it."""

    date: date
    mark: Mark
    effects: tuple[Effect, ...]


@dataclass(frozen=True)
class History:
    versions: list[Version]  # of the provision itself, oldest first
    events: list[Event]
    earlier: list[ItemRecord]  # items that the edition already held; `outcome.earlier_text` is what they replaced
    notes: list[tuple[str, HistoryNote]]  # as printed in the edition, each with its provision's citation


def history(book: Book, uid: str) -> History:
    uids = book.uids_under(uid)
    within, records = set(uids), book.items(uids=uids)
    events = [
        Event(record.outcome.effective, record.outcome.mark, effects)
        for record in records
        if (effects := tuple(effect for effect in record.outcome.effects if effect.uid in within))
    ]
    versions = book.versions(uids)
    notes = {(v.provision.uid, note): v.provision.citation for v in reversed(versions) for note in v.provision.history}
    return History(
        [version for version in versions if version.provision.uid == uid],
        events,
        [record for record in records if record.outcome.audited],
        [(citation, note) for (_, note), citation in reversed(notes.items())],
    )


def held_between(book: Book, start: date, end: date) -> list[str]:
    """The names of the held items that a comparison of these dates leaves out."""
    return [str(record.outcome.mark) for record in book.held() if start < record.outcome.effective <= end]


def marks_between(book: Book, start: date, end: date) -> dict[str, list[Mark]]:
    """For each provision, the items that changed it after `start` and up to `end`."""
    marks: dict[str, list[Mark]] = {}
    for record in book.items():
        for effect in record.outcome.effects if start < record.outcome.effective <= end else ():
            marks.setdefault(effect.uid, []).append(record.outcome.mark)
    return marks
