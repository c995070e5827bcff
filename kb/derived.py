"""Everything that one replay derives, and the rows that hold it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Generic, TypeVar

from kb.passages import search_rows
from kb.records import Detail, Inputs, ItemRecord, dump, iso
from kb.timeline import Step, Version
from rulebook.annotations import Parameter, Reference, Term, TermUse
from rulebook.changes import change_of, own_words
from rulebook.edition import SetAside
from rulebook.findings import Finding
from rulebook.outcomes import Outcome
from rulebook.provision import HistoryNote, Provision

T = TypeVar("T")
Rows = dict[str, list[tuple[Any, ...]]]  # by table, with the values in the order of its columns

# Each derived table, before those that refer to it, with the column that lies in its book's range of ids.
TABLES = {
    **dict.fromkeys(
        ("versions", "outcomes", "finding_rows", "aside_rows", "passages", "rule_texts", "spellings"), "id"
    ),
    **dict.fromkeys(("cell_rows", "history_rows", "reference_rows", "parameter_rows"), "version_id"),
    **dict.fromkeys(("term_rows", "use_rows"), "version_id"),
    **dict.fromkeys(("operation_rows", "concern_rows", "change_rows"), "outcome_id"),
}
INDEXED = {"versions": "title, text", "passages": "title, heading, body", "rule_texts": "title, heading, body"}


@dataclass(slots=True)
class Stint(Generic[T]):
    """Annotations of one version while they stayed the same. They can change with the provisions around it."""

    version: Version
    values: tuple[T, ...]
    valid_from: date
    valid_to: date | None = None


@dataclass(slots=True)
class Annotations:
    references: list[Stint[Reference]] = field(default_factory=list)
    parameters: list[Stint[Parameter]] = field(default_factory=list)
    terms: list[Stint[Term]] = field(default_factory=list)
    uses: list[Stint[TermUse]] = field(default_factory=list)


@dataclass(frozen=True)
class Derived:
    book: str
    inputs: Inputs
    steps: list[Step]
    outcomes: tuple[Outcome, ...]
    annotations: Annotations
    findings: list[Finding]
    set_aside: tuple[SetAside, ...]


def rows_of(derived: Derived, first_id: int) -> Rows:
    rows: Rows = defaultdict(list, search_rows(derived.steps, first_id))
    versions = sorted((v for step in derived.steps for v in step.opened), key=lambda v: (v.position, v.valid_from))
    ids = {version: number for number, version in enumerate(versions, first_id)}
    _add_versions(rows, derived.book, ids)
    _add_annotations(rows, derived.annotations, ids)
    _add_outcomes(rows, derived, first_id)
    rows["finding_rows"] = [
        (number, derived.book, f.name, f.message, f.citation, f.page, f.source or None, f.slip, f.item)
        for number, f in enumerate(derived.findings, first_id)
    ]
    rows["aside_rows"] = [
        (number, derived.book, line.reason, line.text, line.page, line.source or None)
        for number, line in enumerate(derived.set_aside, first_id)
    ]
    return rows


def _add_versions(rows: Rows, book: str, ids: dict[Version, int]) -> None:
    noted: set[tuple[str, HistoryNote]] = set()
    for version, number in ids.items():
        p, origin, mark = version.provision, version.provision.origin, version.provision.mark
        place = (book, p.uid, p.citation, p.kind, version.rule, version.parent_uid, version.position)
        words = (p.number, p.label, p.title, p.text, p.picture or None)
        printed = (origin.source or None, origin.page, origin.printed_page, origin.ocr)
        by: tuple[object, ...] = (None, None, None)
        if mark:
            by = (None, mark.item, mark.slip) if mark.correction else (mark.slip, mark.item, None)
        life = (iso(version.valid_from), iso(version.valid_to), *by)
        rows["versions"].append(
            (number, *place, *words, *printed, *life, dump(Detail(origin.boxes, p.table, p.history)))
        )
        if p.table:
            rows["cell_rows"] += [
                (number, c.row, c.column, c.row_span, c.column_span, c.row < p.table.header_rows, c.text)
                for c in p.table.cells
            ]
        # A note is printed once, however many versions of its provision carry it.
        rows["history_rows"] += [
            (number, n.text, n.slip, n.item, iso(n.date)) for n in p.history if (p.uid, n) not in noted
        ]
        noted.update((p.uid, note) for note in p.history)


def _add_annotations(rows: Rows, annotations: Annotations, ids: dict[Version, int]) -> None:
    def add(table: str, stints: list[Stint[Any]], values: Any) -> None:
        for stint in stints:
            life = (ids[stint.version], iso(stint.valid_from), iso(stint.valid_to or stint.version.valid_to))
            rows[table] += [(*life, getattr(a, "field", "text"), a.start, a.end, *values(a)) for a in stint.values]

    def quantity(p: Parameter) -> tuple[object, ...]:
        base = (p.dimension, p.base_unit, p.base_value, p.base_value_max)
        return p.quote, p.value, p.value_max, p.unit, p.bound, p.subject, p.condition, *base

    add(
        "reference_rows",
        annotations.references,
        lambda r: (r.quote, r.target, r.target_uid, r.status, r.moved_from or r.target),
    )
    add("parameter_rows", annotations.parameters, quantity)
    add("term_rows", annotations.terms, lambda t: (t.term, t.meaning, t.kind, t.scope))
    add("use_rows", annotations.uses, lambda u: (u.term, u.term_uid or None, u.meaning or None))


def _alone(provision: Provision | None) -> Provision | None:
    return replace(provision, children=()) if provision else None


def _add_outcomes(rows: Rows, derived: Derived, first_id: int) -> None:
    items = defaultdict(list)
    for slip_id, slip in derived.inputs.slips.items():
        for item in slip.items:
            items[slip.mark(item)].append((slip_id, item))
    for number, outcome in enumerate(derived.outcomes, first_id):
        slip_id, item = items[outcome.mark].pop(0)
        effects = tuple(replace(e, before=_alone(e.before), after=_alone(e.after)) for e in outcome.effects)
        verdict = (outcome.status, outcome.reason, iso(outcome.effective), outcome.audited)
        record = dump(ItemRecord(item, replace(outcome, effects=effects)))
        rows["outcomes"].append((number, slip_id, item.number, item.origin.page, *verdict, item.origin.ocr, record))
        rows["operation_rows"] += [(number, o.action, o.target, o.to, o.old_text, o.new_text) for o in item.operations]
        rows["concern_rows"] += [(number, uid) for uid in dict.fromkeys((*outcome.uids, *(e.uid for e in effects)))]
        for effect in effects:
            ends = (effect.before, effect.after)
            citations, words = [p and p.citation for p in ends], [p and own_words(p) for p in ends]
            rows["change_rows"].append((number, effect.uid, change_of(*ends), *citations, *words))
