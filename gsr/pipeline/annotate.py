"""Annotates every version, and keeps each reference bound to the provision that it meant."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, TypeVar

from kb.derived import Annotations, Stint
from kb.records import dump, load
from kb.timeline import Step, Version
from nlp.reading import Reading, read, reading_key
from nlp.resolve import resolve
from nlp.terms import Glossary
from rulebook.annotations import Reference, Term
from rulebook.changes import own_words
from rulebook.citation import rule_of
from rulebook.index import Index
from rulebook.provision import Lineage

T = TypeVar("T")
Site = tuple[str, int]  # a reference within its provision: its words, and which member of their list it is


def annotate(steps: list[Step], stored: dict[str, str]) -> tuple[Annotations, dict[str, str]]:
    """The annotations, and the readings to store. Only text that has no stored reading is read."""
    visits: list[_Visit] = []
    for step in steps:
        visits.append(_Visit.of(step, Index(step.state.tree, visits[-1].index if visits else None)))
    wanted = {key: lineage for visit in visits for key, lineage in visit.changed}
    new = [key for key in wanted if key not in stored]
    readings = dict(zip(new, read([wanted[key] for key in new]), strict=True))
    kept = {key: stored.get(key) or dump(readings[key]) for key in wanted}
    readings |= {key: load(stored[key], Reading) for key in wanted if key in stored}
    sweep = _Sweep(readings)
    for visit in visits:
        sweep.advance(visit)
    return sweep.annotations, kept


@dataclass(frozen=True)
class _Visit:
    """A step, with every provision of the rules that it changed: a reading depends on the provisions around it."""

    step: Step
    index: Index
    rules: list[str | None]
    changed: list[tuple[str, Lineage]]

    @classmethod
    def of(cls, step: Step, index: Index) -> _Visit:
        rules = step.rules
        return cls(
            step, index, rules, [(reading_key(one), one) for rule in rules for one in index.within(rule).values()]
        )


class _Sweep:
    """Goes through the dates in order, looking again only at what each may have changed."""

    def __init__(self, readings: dict[str, Reading]) -> None:
        self.annotations = Annotations()
        self._readings = readings
        self._live: dict[str, Version] = {}
        self._reading: dict[str, Reading] = {}
        self._open: dict[tuple[str, str], Stint[Any]] = {}
        self._meant: dict[str, dict[Site, str]] = {}
        self._citing: dict[str | None, set[str]] = defaultdict(set)
        self._terms: dict[str, tuple[Term, ...]] = {}
        self._glossary = Glossary(())

    def advance(self, visit: _Visit) -> None:
        day, terms = visit.step.state.date, dict(self._terms)
        before = {version.provision.uid: self._live.pop(version.provision.uid) for version in visit.step.closed}
        self._live |= {version.provision.uid: version for version in visit.step.opened}
        for uid in before:
            self._terms.pop(uid, None)
        for key, lineage in visit.changed:
            uid, reading = lineage[-1].uid, self._readings[key]
            self._reading[uid] = reading
            self._terms.pop(uid, None)
            if reading.terms:
                self._terms[uid] = reading.terms
            self._record("parameters", uid, reading.parameters, day)
            self._record("terms", uid, reading.terms, day)
        changed = {lineage[-1].uid: lineage for _, lineage in visit.changed}
        citing = {uid for rule in visit.rules for uid in self._citing[rule] if uid in self._live} - changed.keys()
        for lineage in (*changed.values(), *(self._lineage(uid, visit.index) for uid in sorted(citing))):
            earlier = before.get(lineage[-1].uid)
            rewritten = earlier is not None and own_words(earlier.provision) != own_words(lineage[-1])
            self._record("references", lineage[-1].uid, self._references(lineage, visit.index, rewritten), day)
        if _defined(terms) != _defined(self._terms):
            self._glossary = Glossary((uid, term) for uid, defined in self._terms.items() for term in defined)
            changed = {uid: self._lineage(uid, visit.index) for uid in self._live}
        for uid, lineage in changed.items():
            self._record("uses", uid, self._glossary.uses(lineage), day)

    def _lineage(self, uid: str, index: Index) -> Lineage:
        version = self._live[uid]
        return index.within(version.rule)[version.provision.citation]

    def _references(self, lineage: Lineage, index: Index, rewritten: bool) -> tuple[Reference, ...]:
        uid = lineage[-1].uid
        earlier, meant, references = self._meant.pop(uid, {}), {}, []
        members: Counter[tuple[str, int]] = Counter()
        for found in resolve(self._reading[uid], lineage, index):
            members[found.field, found.start] += 1
            site = (found.quote, members[found.field, found.start])
            target = earlier.get(site)
            # Words rewritten after their target was deleted can only mean what bears the number now.
            if target is None or (rewritten and target not in self._live):
                target = found.target_uid
            if target is not None:
                meant[site] = target
            reference = self._bound(found, target)
            references.append(reference)
            self._citing[rule_of(found.target)].add(uid)
            if target in self._live:
                self._citing[self._live[target].rule].add(uid)
        if meant:
            self._meant[uid] = meant
        return tuple(references)

    def _bound(self, found: Reference, target: str | None) -> Reference:
        if target is None or target == found.target_uid:
            return found
        if target not in self._live:
            return replace(found, status="dangling", target_uid=None)
        citation = self._live[target].provision.citation
        return replace(found, status="moved", target=citation, target_uid=target, moved_from=found.target)

    def _record(self, layer: str, uid: str, values: tuple[T, ...], day: date) -> None:
        version, stint = self._live[uid], self._open.pop((layer, uid), None)
        if stint and stint.version is version:
            if stint.values == values:
                self._open[layer, uid] = stint
                return
            stint.valid_to = day
        if values:
            self._open[layer, uid] = Stint(version, values, day)
            getattr(self.annotations, layer).append(self._open[layer, uid])


def _defined(terms: dict[str, tuple[Term, ...]]) -> set[tuple[str, str, str]]:
    return {(uid, term.term, term.scope) for uid, defined in terms.items() for term in defined}
