"""Prepares provisions for reading: their references as links, and their terms explained."""

from __future__ import annotations

import io
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from math import isclose

from markupsafe import Markup
from PIL import Image

from gsr.editions.tables import full_rows, heading_rows
from gsr.editions.wording import cell_starts
from gsr.web import inline
from gsr.web.addresses import step
from gsr.web.glossary import Meaning, glossary
from gsr.web.inline import Span
from gsr.web.site import Shelf
from kb.browse import places
from rulebook.annotations import Reference, TermUse
from rulebook.provision import Cell, Provision, Table

_HEADINGS = ("chapter", "section", "appendix", "annexure", "part", "gr")
_PIXELS_A_POINT = 4 / 3
_PLAIN_SCALE = 2 / 3  # for a picture whose printed size is not known


@dataclass(frozen=True, slots=True)
class Shown:
    provision: Provision
    style: str  # its classes
    label: str
    title: Markup
    lines: list[Markup]
    rows: list[list[tuple[Cell, Markup]]]
    heading_rows: int
    size: tuple[int, int] | None  # of its picture
    children: list[Shown]

    @property
    def is_heading(self) -> bool:
        return self.provision.kind in _HEADINGS


class Passage:
    """The provisions of one page. `meanings` has the terms that they use, each at the index that its buttons name."""

    def __init__(self, shelf: Shelf, tops: Sequence[Provision]) -> None:
        self._shelf = shelf
        self.uids = [provision.uid for top in tops for provision in top.walk()]
        book, day = shelf.book, shelf.day
        self._references: dict[str, list[Reference]] = defaultdict(list)
        self._uses: dict[str, list[TermUse]] = defaultdict(list)
        for reference in book.references(day, self.uids):
            self._references[reference.uid].append(reference.value)
        for use in book.term_uses(day, self.uids):
            self._uses[use.uid].append(use.value)
        targets = {one.target_uid for some in self._references.values() for one in some if one.target_uid}
        self._places = places(book, day, targets) if targets else {}
        self._glossary = shelf.remembered(glossary)
        self.meanings: dict[Meaning, int] = {}
        self.tops = [self._show(top, None, set()) for top in tops]

    def _show(self, provision: Provision, parent: Provision | None, explained: set[str]) -> Shown:
        """A term is explained where each GR, SR or main paragraph first uses it: more would bury the words."""
        if provision.kind == "sr" or (parent and parent.kind in _HEADINGS and parent.kind != "gr"):
            explained = set()
        title = inline.lines(provision.title.replace("\n", " "), self._links(provision, "title"))
        links = self._links(provision, "text")
        spans = sorted([*links, *self._terms(provision, links, explained)], key=lambda span: span.start)
        table = provision.table
        return Shown(
            provision,
            " ".join(_styles(provision, parent)),
            provision.citation if provision.kind in ("gr", "sr", "chapter", "appendix") else provision.label,
            title[0] if title else Markup(),
            [] if table else inline.lines(provision.text, spans),
            _rows(table, spans) if table else [],
            heading_rows(table) if table else 0,
            self._size(provision) if provision.picture else None,
            [self._show(child, provision, explained) for child in provision.children],
        )

    def _links(self, provision: Provision, field: str) -> list[Span]:
        """The members of a list or range may share their words. The first is linked, and the rest follow it."""
        groups: list[list[Reference]] = []
        for reference in sorted(self._references.get(provision.uid, ()), key=lambda one: one.start):
            if reference.field != field:
                continue
            if groups and reference.start < groups[-1][0].end:
                groups[-1].append(reference)
            else:
                groups.append([reference])
        return [self._link(group) for group in groups]

    def _link(self, group: list[Reference]) -> Span:
        first = group[0]
        others = [self._linked(one) for one in group[1:] if one.status == "resolved" and self._address(one)]
        remarks = f' <span class="others">[{", ".join(others)}]</span>' if others else ""
        for said in filter(None, (self._remark(one, in_a_list=len(group) > 1) for one in group)):
            remarks += f' <span class="remark">[{said}]</span>'
        if address := self._address(first):
            return Span(first.start, first.end, f'<a href="{escape(address)}">', f"</a>{remarks}")
        return Span(first.start, first.end, f'<span class="{first.status}">', f"</span>{remarks}")

    def _address(self, reference: Reference) -> str:
        urls = self._shelf.urls
        if reference.target.startswith("Form "):
            return urls.of("forms", step(reference.target.removeprefix("Form ")))
        place = self._places.get(reference.target_uid or "")
        return urls.place(place) if place and reference.status != "dangling" else ""

    def _linked(self, reference: Reference) -> str:
        return f'<a href="{escape(self._address(reference))}">{escape(reference.target)}</a>'

    def _remark(self, reference: Reference, *, in_a_list: bool) -> str:
        if reference.status == "moved":
            return f"{escape(f'{reference.moved_from} is ') * in_a_list}now {self._linked(reference)}"
        if reference.status == "dangling":
            address = escape(self._shelf.urls.cited(reference.target))
            return f'<a href="{address}">{escape(reference.target)}</a> was deleted or is not in this book'
        return ""

    def _terms(self, provision: Provision, links: list[Span], explained: set[str]) -> Iterator[Span]:
        for use in self._uses.get(provision.uid, ()):
            if use.term in explained or any(link.start < use.end and use.start < link.end for link in links):
                continue
            customary = Meaning(use.term, use.meaning) if use.meaning else None
            if meaning := self._glossary.get((use.term_uid, use.term), customary):
                explained.add(use.term)
                number = self.meanings.setdefault(meaning, len(self.meanings))
                yield Span(use.start, use.end, f'<button class="term" popovertarget="term-{number}">', "</button>")

    def _size(self, figure: Provision) -> tuple[int, int] | None:
        """Known beforehand, so that the page does not shift under a link's target as pictures arrive."""
        try:
            width, height = Image.open(io.BytesIO(self._shelf.book.library.picture(figure.picture) or b"")).size
        except (OSError, Image.DecompressionBombError):
            return None
        scale = _PLAIN_SCALE
        for box in figure.origin.boxes[:1]:
            # A slip gives the box of the whole item, which says nothing about a picture within it.
            if isclose((box.y1 - box.y0) * width, (box.x1 - box.x0) * height, rel_tol=0.1):
                scale = (box.x1 - box.x0) * _PIXELS_A_POINT / width
        return round(width * scale), round(height * scale)


def _rows(table: Table, spans: list[Span]) -> list[list[tuple[Cell, Markup]]]:
    words = {cell: Markup("<br>").join(inline.lines(cell.text, spans, start)) for cell, start in cell_starts(table)}
    return [[(cell, words.get(cell, Markup())) for cell in row] for row in full_rows(table)]


def _styles(provision: Provision, parent: Provision | None) -> Iterator[str]:
    yield provision.kind
    if provision.kind == "item" and parent:
        # Para 5.3 is set flush with para 5: its number already shows its depth.
        if parent.kind == "item" and provision.number.startswith(f"{parent.number}."):
            yield "flush"
        first = provision.children[0] if provision.children else None
        if first and first.kind == "item" and not (provision.title or provision.text or provision.history):
            yield "bare"
    if provision.mark:
        yield "amended"
