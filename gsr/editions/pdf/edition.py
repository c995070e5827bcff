"""An edition as a PDF. This decides where things stand; edition.typ decides how they look."""

from __future__ import annotations

import re
from collections.abc import Iterator
from textwrap import shorten

from gsr.editions import front
from gsr.editions.flow import DIVISIONS, HEADINGS, Entry, continues_number, flow
from gsr.editions.model import Publication
from gsr.editions.pdf.statement import schedule_data, table_data
from gsr.editions.pdf.typeset import Data, Typesetter
from gsr.editions.tables import ems, fit, fit_legend
from gsr.editions.wording import Line
from rulebook.provision import Provision

# In points.
_MEASURE = 440
_SIZE = 11.5
_RULE_HANG = 36
_ITEM_HANG = 24
_DEEPEST = 220
_LEAST_STEP = 6

_BLANK = re.compile(r"___|……|\.{5}|-{5}")  # a line with a form's blanks would gape if it were justified


def write(publication: Publication) -> bytes:
    setter = Typesetter()
    entries = flow(publication)
    data = {
        "name": setter.text(front.full_title(publication)),
        "railway": setter.text(publication.railway),
        "title": setter.text(publication.title),
        "part": setter.text(publication.part),
        "standing": front.standing(publication),
        "in-force": front.in_force(publication),
        "foot": setter.text(front.running_foot(publication)),
        "draft": front.DRAFT if publication.draft else "",
        "signature": front.SIGNATURE,
        "key": front.key(publication),
        "schedules": [schedule_data(setter, schedule, _MEASURE) for schedule in front.schedules(publication)],
        "entries": list(_Body(setter, entries).data()),
    }
    return setter.set("edition.typ", data, publication.as_of)


class _Body:
    def __init__(self, setter: Typesetter, entries: list[Entry]) -> None:
        self._setter = setter
        self._entries = entries
        self._cited = {link for entry in entries for link in entry.words.links()}
        self._places: dict[str, tuple[float, float]] = {}  # by uid: where the label starts, and where the words do
        self._flush: set[str] = set()
        self._hangs: dict[str, float] = {}  # by uid: the room that the labels of its items need

    def data(self) -> Iterator[Data]:
        for entry in self._entries:
            self._setter.place = entry.provision.citation
            yield self._entry(entry)

    def _entry(self, entry: Entry) -> Data:
        setter, provision = self._setter, entry.provision
        labelled = (*entry.leaders, entry)
        places = [self._place(one) for one in labelled]
        start, indent = places[0][0], places[-1][1]
        room = (_MEASURE - indent) / _SIZE
        data: Data = {
            "kind": provision.kind,
            "bold": entry.series == "GR",
            "subheading": entry.subheading,
            "legend": entry.legend,
            "ragged": bool(_BLANK.search(provision.text)),
            "start": start,
            "indent": indent,
            "labels": [
                [setter.text(one.label), words - label if _label_width(one.label) <= words - label else None]
                for one, (label, words) in zip(labelled, places, strict=True)
                if one.label
            ],
            "title": self._line(entry.words.title, room),
            "lines": [self._line(line, room) for line in entry.words.lines],
            "history": setter.text(entry.history),
            "anchors": [one.provision.uid for one in labelled if one.provision.uid in self._cited],
            "bar": provision.mark is not None,
            "marks": [setter.text(mark) for mark in entry.marks] if entry.marked else [],
            "warnings": [setter.text(warning) for warning in entry.warnings],
            "gaps": [setter.text(gap) for gap in entry.gaps],
            "sticky": entry.introduces,
        }
        if provision.kind in (*HEADINGS, "gr"):
            data["heading"] = {
                "level": self._heading_level(entry),
                "name": provision.citation if provision.kind in DIVISIONS else setter.text(entry.label),
                "title": setter.text(" ".join(provision.title.split())),
            }
        if running := _running(entry):
            data["running"] = {"kind": provision.kind, "within": running[0], "name": setter.text(running[1])}
        if provision.table:
            cells = entry.words.cells
            fitted = (fit_legend if entry.legend else fit)(provision.table, _MEASURE)
            data["table"] = table_data(
                provision.table, fitted, lambda cell, room: [self._line(line, room) for line in cells.get(cell, ())]
            )
            data["whole"] = data["table"]["short"]
            spare = _MEASURE - sum(fitted.widths)
            data["start"] = spare / 2 if entry.legend else min(start, spare)
        if entry.picture:
            data["whole"] = True
            data["picture"] = setter.picture(entry.picture, _MEASURE)
        return data

    def _line(self, line: Line, room: float) -> list[list[str]]:
        return [[self._setter.text(span.text, room), span.link] for span in line]

    def _place(self, entry: Entry) -> tuple[float, float]:
        provision, parent = entry.provision, entry.parent
        if entry.level == 0:
            start, hang = 0.0, 0.0 if provision.kind in (*HEADINGS, "book") else _RULE_HANG
        else:
            label, words = self._places.get(parent.uid, (0, 0))
            # What closes paras 5.1 to 5.3 is flush with them, or it would pass for a part of 5.3.
            flush = continues_number(parent, provision) or (provision.kind == "paragraph" and parent.uid in self._flush)
            start = label if flush else min(words, max(_DEEPEST, label + _LEAST_STEP))
            if flush:
                self._flush.add(parent.uid)
            hang = self._hang(entry, words - label)
        self._places[provision.uid] = start, start + hang
        return start, start + hang

    def _hang(self, entry: Entry, parents_hang: float) -> float:
        """The words of a list start in one column, clear of its widest label."""
        if not entry.label:
            return 0
        if entry.provision.kind != "item":
            return min(_label_width(entry.label), 2 * _ITEM_HANG)
        if continues_number(entry.parent, entry.provision):
            return parents_hang
        if entry.parent.uid not in self._hangs:
            widest = max(_label_width(item.label) for item in _flush_items(entry.parent))
            self._hangs[entry.parent.uid] = min(max(_ITEM_HANG, widest), 2 * _ITEM_HANG)
        return self._hangs[entry.parent.uid]

    @staticmethod
    def _heading_level(entry: Entry) -> int:
        if entry.provision.kind in DIVISIONS or entry.parent.kind == "book":
            return 1
        return 2 if entry.parent.kind in DIVISIONS else 3


def _running(entry: Entry) -> tuple[str, str] | None:
    """What the running head takes from it, if anything: the annexure that it lies in, and its own name."""
    first = entry.leaders[0] if entry.leaders else entry
    provision, parent = first.provision, first.parent
    if provision.kind in DIVISIONS:
        return "", shorten(entry.heading, 78, placeholder=" …")
    if provision.kind == "gr":
        return "", provision.number
    if provision.kind in ("annexure", "part"):
        return f"{provision.kind.capitalize()} {provision.number}", ""
    if provision.kind == "item" and parent.kind in ("appendix", "annexure", "part"):
        return "" if parent.kind == "appendix" else f"{parent.kind.capitalize()} {parent.number}", provision.number
    return None


def _label_width(label: str) -> float:
    return ems(label) * _SIZE + 4


def _flush_items(owner: Provision, *, dotted: bool = False) -> Iterator[Provision]:
    for child in owner.children:
        if child.kind == "item" and continues_number(owner, child) == dotted:
            yield child
            yield from _flush_items(child, dotted=True)
