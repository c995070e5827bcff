"""An edition as Akoma Ntoso 3.0, the OASIS standard for legal documents."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from lxml import etree
from lxml.builder import ElementMaker

from gsr.editions import front
from gsr.editions.flow import OCR, Entry, flow
from gsr.editions.identifiers import identifiers
from gsr.editions.model import Publication
from gsr.editions.statement import Schedule, blocks
from gsr.editions.tables import full_rows, heading_rows
from gsr.editions.wording import Line, legible
from rulebook.provision import Provision, Table

Element = Any

NAMESPACE = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"
_E = ElementMaker(namespace=NAMESPACE, nsmap={None: NAMESPACE})
# Any other kind is an hcontainer with the kind as its name.
_TAGS = {
    "chapter": "chapter",
    "section": "subchapter",
    "part": "part",
    "gr": "rule",
    "item": "clause",
    "proviso": "proviso",
}
_NAMES = {"sr": "subsidiaryRule"}
_NOT_IN_ADDRESS = re.compile(r"[^a-z0-9]+")


def write(publication: Publication) -> bytes:
    body = _Body(publication)
    elements = [body.element(provision) for provision in publication.tree.children]
    act = _E.act(_meta(publication, body.notes), _preface(publication), _E.body(*elements), name="rules")
    act.set("contains", "singleVersion")
    return bytes(etree.tostring(_E.akomaNtoso(act), xml_declaration=True, encoding="utf-8", pretty_print=True))


def _meta(publication: Publication, notes: list[Element]) -> Element:
    made = (publication.edition_date or publication.as_of).isoformat()
    as_of = publication.as_of.isoformat()
    code = _NOT_IN_ADDRESS.sub("-", publication.book.lower())
    work = f"/akn/in/act/rules/{made}/gsr-{code}"
    expression = f"{work}/eng@{as_of}"

    def level(tag: str, address: str, day: str, author: str, *more: Element, suffix: str = "") -> Element:
        this, uri = _E.FRBRthis(value=f"{address}/!main{suffix}"), _E.FRBRuri(value=f"{address}{suffix}")
        return _E(tag, this, uri, _E.FRBRdate(date=day, name="edition"), _E.FRBRauthor(href=author), *more)

    identification = _E.identification(
        level("FRBRWork", work, made, "#railway", _E.FRBRcountry(value="in")),
        level("FRBRExpression", expression, as_of, "#railway", _E.FRBRlanguage(language="eng")),
        level("FRBRManifestation", expression, as_of, "#gsr", suffix=".xml"),
        source="#gsr",
    )
    events = [
        _E.eventRef(date=slip.date.isoformat(), type="amendment", source=f"#as_{slip.number}")
        for slip in publication.register
        if slip.date and not slip.correction
    ]
    references = _E.references(
        *(
            _E.passiveRef(eId=f"as_{slip.number}", href=f"{work}-as-{slip.number}", showAs=slip.name)
            for slip in publication.register
            if not slip.correction
        ),
        _E.TLCOrganization(
            eId="railway", href=f"/ontology/organization/in/{code}", showAs=legible(publication.railway)
        ),
        _E.TLCOrganization(eId="gsr", href="/ontology/organization/gsr", showAs="gsr"),
        source="#gsr",
    )
    lifecycle = [_E.lifecycle(*events, source="#gsr")] if events else []
    return _E.meta(identification, *lifecycle, references, *([_E.notes(*notes, source="#gsr")] if notes else []))


def _preface(publication: Publication) -> Element:
    lines = (
        publication.part,
        front.standing(publication),
        front.in_force(publication),
        publication.draft and front.DRAFT,
    )
    return _E.preface(
        _E.p(_E.docAuthority(legible(publication.railway))),
        _E.p(_E.docTitle(legible(publication.title))),
        *(_E.p(line) for line in lines if line),
        *(_schedule(schedule, count) for count, schedule in enumerate(front.schedules(publication), 1)),
    )


def _schedule(schedule: Schedule, count: int) -> Element:
    rows = [_E.tr(*(_E.th(_E.p(column.name)) for column in schedule.columns))]
    for row in schedule.rows:
        cells = ([run.text for block in blocks(content) if isinstance(block, list) for run in block] for content in row)
        rows.append(_E.tr(*(_E.td(_E.p(legible(" ".join(words)))) for words in cells)))
    return _E.table(_E.caption(schedule.heading), *rows, eId=f"preface__table_{count}")


class _Body:
    def __init__(self, publication: Publication) -> None:
        self._ids = identifiers(publication.tree)
        self._entries = {one.provision.uid: one for entry in flow(publication) for one in (*entry.leaders, entry)}
        self.notes: list[Element] = []

    def element(self, provision: Provision) -> Element:
        entry, kind = self._entries[provision.uid], provision.kind
        element = _E(_TAGS[kind]) if kind in _TAGS else _E.hcontainer(name=_NAMES.get(kind, kind))
        element.attrib.update(
            {"eId": self._ids[provision.uid], "GUID": provision.uid, "title": legible(provision.citation)}
        )
        if entry.label:
            element.append(_E.num(entry.label))
        if entry.words.title:
            element.append(self._line("heading", entry.words.title))
        if content := self._content(entry):
            element.append(_E("intro" if provision.children else "content", *content))
        element.extend(self.element(child) for child in provision.children)
        self._annotate(entry)
        return element

    def _content(self, entry: Entry) -> list[Element]:
        if entry.provision.table:
            return [self._table(entry, entry.provision.table)]
        picture = [_E.p(_E.img(src=entry.picture.address, alt="Diagram"))] if entry.picture else []
        return picture + self._paragraphs(entry.words.lines)

    def _table(self, entry: Entry, table: Table) -> Element:
        element, headings = _E.table(eId=f"{self._ids[entry.provision.uid]}__table_1"), heading_rows(table)
        for number, row in enumerate(full_rows(table)):
            cells = []
            for cell in row:
                spans = {"rowspan": cell.row_span, "colspan": cell.column_span}
                attributes = {name: str(count) for name, count in spans.items() if count > 1}
                content = self._paragraphs(entry.words.cells.get(cell, ()))
                cells.append(_E("th" if number < headings else "td", *content, **attributes))
            # The schema wants a cell even in a row that cells from above cover.
            element.append(_E.tr(*(cells or [_E.td()])))
        return element

    def _paragraphs(self, lines: Iterable[Line]) -> list[Element]:
        return [self._line("p", line) for line in lines]

    def _line(self, tag: str, line: Line) -> Element:
        pieces = (_E.ref(span.text, href=f"#{self._ids[span.link]}") if span.link else span.text for span in line)
        # Any text, even none, keeps the indenting of the file out of the line.
        return _E(tag, "", *pieces)

    def _annotate(self, entry: Entry) -> None:
        provision, base = entry.provision, self._ids[entry.provision.uid]
        remarks = [
            *(("history", note.text) for note in provision.history),
            *([("amendment", f"Last changed by {provision.mark}.")] if provision.mark else []),
            *([("ocr", f"This text was {OCR}.")] if provision.origin.ocr else []),
            *(("held", warning) for warning in entry.warnings),
            *(("gap", gap) for gap in entry.gaps),
        ]
        for count, (kind, words) in enumerate(remarks, 1):
            attributes = {"eId": f"{base}__remark_{count}", "placementBase": f"#{base}", "class": kind}
            self.notes.append(_E.note(_E.p(legible(words)), attributes))
