"""Printed pages as a flow.

A table is cut into rows by the rulings that cross all of it, and each row into cells by those that run its whole
height. What is ruled inside a cell is cut in the same way, so a rule's own table stays within its cell.
"""

from __future__ import annotations

import re
from itertools import groupby, pairwise
from statistics import median

from amendments.reading.flow import WRAP, Field, Paragraph, Piece, Row
from amendments.reading.language.formulae import REFERENCE, is_closing
from ingest.blocks import STRUCK, UNSTRUCK
from ingest.cues import is_closed
from ingest.page import Line, Page, Picture
from ingest.pdf.geometry import around, displayed, holds, middle_y
from ingest.pdf.grid import Stroke, find_grids, strokes
from ingest.pdf.rows import group_rows, joined, size_of
from rulebook.edition import Source
from rulebook.provision import PICTURE, Box

_SLACK = 4.0  # points by which a ruling may stop short
_RAGGED = 12.0  # points by which the rows of one table may differ in width
_DEEPEST = 4  # tables within tables
_OPENS = re.compile(  # (a)   iv)   12.   S.R. 4.08   Note:   Item No. 3
    r"""\(\ ?\w{1,4}\ ?\) | (?:\d{1,2}(?:\.\d{1,2})*|[a-zA-Z]|[ivx]{2,5})[.)](?![\d.a-z]) | \d{1,2}(?:\.\d{1,2})+\ [A-Z]
      | [GS]\.?\ ?R\.?\ ?\d | (?i:note)\ ?[:.–-] | Provided\b | (?i:item\ no) | [•▪●*]""",
    re.X,
)
_LETTER_SPACED = re.compile(r"\b(?!a b c)[A-Za-z](?: [a-z]){5,30}\b")  # a word stretched to fill its line
_BARE_MARKER = re.compile(r"[ivx]{1,4}|[a-z]|\d{1,2}|\(?\w{1,4}[.)]")


class PageFlow:
    """One page. `pictures` gains each picture that is met."""

    def __init__(self, page: Page, pictures: dict[str, Source]) -> None:
        self._page, self._pictures = page, pictures

    def pieces(self) -> list[Piece]:
        page = self._page
        lines = [line for line in page.lines if line.text.strip()]
        right = max((line.box.x1 for line in lines), default=page.width)
        left = min((line.box.x0 for line in lines), default=0)
        # On a page of short lines, the margin is taken to mirror the left one.
        return self._region(
            [*lines, *page.pictures], list(page.rulings), max(min(right, page.width - left), page.width - left - 40), 0
        )

    def _region(self, things: list[Line | Picture], rulings: list[Box], right: float, depth: int) -> list[Piece]:
        boxes = [grid.box for grid in find_grids(rulings)] if depth < _DEEPEST and rulings else []
        tables = [box for box in boxes if not any(_encloses(other, box) for other in boxes if other is not box)]
        placed: list[tuple[float, Box | Line | Picture]] = [(box.y0, box) for box in tables]
        placed += [(middle_y(one.box), one) for one in things if not any(holds(box, one.box) for box in tables)]
        pieces: list[Piece] = []
        ordered = (one for _, one in sorted(placed, key=lambda pair: pair[0]))
        for is_line, run in groupby(ordered, key=lambda one: isinstance(one, Line)):
            if is_line:
                pieces += self._paragraphs([one for one in run if isinstance(one, Line)], right)
                continue
            for one in run:
                if isinstance(one, Picture):
                    pieces.append(self._picture(one))
                elif isinstance(one, Box):
                    pieces += self._table(one, [thing for thing in things if holds(one, thing.box)], rulings, depth)
        return pieces

    def _table(self, box: Box, things: list[Line | Picture], rulings: list[Box], depth: int) -> list[Piece]:
        across, down = strokes(_inside(box, rulings, -_SLACK))
        whole = [one.at for one in across if one.start <= box.x0 + _RAGGED and one.end >= box.x1 - _RAGGED]
        pieces: list[Piece] = []
        for top, foot in pairwise(_edges(box.y0, whole, box.y1, _SLACK)):
            upright = [one.at for one in down if one.start <= top + _SLACK and one.end >= foot - _SLACK]
            xs = _edges(box.x0, upright, box.x1, _RAGGED)
            band = Box(box.page, box.x0, top, box.x1, foot)
            if len(xs) == 2:
                pieces += self._cell(band, things, rulings, depth)
            else:
                pieces += self._rows(band, xs, across, things, rulings, depth)
        return pieces

    def _rows(
        self,
        band: Box,
        xs: list[float],
        across: list[Stroke],
        things: list[Line | Picture],
        rulings: list[Box],
        depth: int,
    ) -> list[Row]:
        """More than one where a cell on the left spans several rows. Its words go with the first of them."""
        inner = (one for one in across if band.y0 + _SLACK < one.at < band.y1 - _SLACK)
        cuts = [
            one for one in inner if one.end >= band.x1 - _RAGGED and any(abs(one.start - x) <= _SLACK for x in xs[:-2])
        ]
        rows = []
        width = band.x1 - band.x0
        for top, foot in pairwise(_edges(band.y0, [cut.at for cut in cuts], band.y1, _SLACK)):
            fields = []
            for left, right in pairwise(xs):
                ends = _edges(band.y0, [cut.at for cut in cuts if cut.start <= left + _SLACK], band.y1, _SLACK)
                end = next((end for start, end in pairwise(ends) if abs(start - top) <= _SLACK), top)
                inside = self._cell(Box(band.page, left, top, right, end), things, rulings, depth) if end > top else []
                paragraphs = tuple(one.flattened() if isinstance(one, Row) else one for one in inside)
                fields.append(Field(paragraphs, (left - band.x0) / width, (right - band.x0) / width))
            if any(field.paragraphs for field in fields):
                box = displayed(self._page, Box(band.page, band.x0, top, band.x1, foot))
                rows.append(Row(tuple(fields), (box,), self._page.number))
        return rows

    def _cell(self, box: Box, things: list[Line | Picture], rulings: list[Box], depth: int) -> list[Piece]:
        held = [one for one in things if holds(box, one.box) and middle_y(one.box) < box.y1]
        return self._region(held, _inside(box, rulings, _SLACK), box.x1 - 7, depth + 1) if held else []

    def _picture(self, picture: Picture) -> Paragraph:
        source = Source(f"picture.{'png' if picture.data.startswith(b'%cPNG' % 0x89) else 'jpg'}", picture.data)
        self._pictures[source.sha256] = source
        return Paragraph(PICTURE + source.sha256, (displayed(self._page, picture.box),), self._page.number)

    def _paragraphs(self, pieces: list[Line], right: float) -> list[Paragraph]:
        if all(piece.sideways for piece in pieces):
            rows = [[piece] for piece in pieces]
            rows.sort(key=lambda row: row[0].box.x0)
            text = WRAP.join(_marked(row[0]) for row in rows)
            return [Paragraph(text, (displayed(self._page, around(piece.box for piece in pieces)),), self._page.number)]
        rows = group_rows(pieces)
        lines = [joined(row) for row in rows]
        pitches = [below.box.y1 - above.box.y1 for above, below in pairwise(lines)]
        pitch = min(median(pitches), 1.7 * size_of(lines[0])) if pitches else 0
        groups = [[lines[0]]]
        for row, (above, line) in zip(rows[1:], pairwise(lines), strict=True):
            hangs = len(row) > 1 and _BARE_MARKER.fullmatch(row[0].text.strip()) and _is_tabbed(row)
            if hangs or _starts_paragraph(above, line, right, pitch):
                groups.append([])
            groups[-1].append(line)
        return [
            Paragraph(
                WRAP.join(map(_marked, group)).replace(UNSTRUCK + WRAP + STRUCK, WRAP),
                (displayed(self._page, around(line.box for line in group)),),
                self._page.number,
            )
            for group in groups
        ]


def _is_tabbed(row: list[Line]) -> bool:
    """Whether a gap follows the first piece alone, unlike the even gaps of a justified line."""
    return len(row) == 2 and len(row[1].text.split()) > 1 and row[1].text.lstrip()[:1].isupper()


def _encloses(outer: Box, inner: Box) -> bool:
    return holds(outer, inner) and (outer.x1 - outer.x0) * (outer.y1 - outer.y0) > (inner.x1 - inner.x0) * (
        inner.y1 - inner.y0
    )


def _inside(box: Box, rulings: list[Box], margin: float) -> list[Box]:
    """The rulings in a box, cut to it, without those within `margin` of the side that they run along."""
    found = []
    for one in rulings:
        if one.x1 - one.x0 >= one.y1 - one.y0:
            if box.y0 + margin < one.y0 and one.y1 < box.y1 - margin and min(one.x1, box.x1) - max(one.x0, box.x0) > 2:
                found.append(Box(one.page, max(one.x0, box.x0), one.y0, min(one.x1, box.x1), one.y1))
        elif box.x0 + margin < one.x0 and one.x1 < box.x1 - margin and min(one.y1, box.y1) - max(one.y0, box.y0) > 2:
            found.append(Box(one.page, one.x0, max(one.y0, box.y0), one.x1, min(one.y1, box.y1)))
    return found


def _edges(first: float, between: list[float], last: float, least: float) -> list[float]:
    edges = [first]
    for at in sorted(between):
        if at - edges[-1] > least and last - at > least:
            edges.append(at)
    return [*edges, last]


def _marked(line: Line) -> str:
    text = ""
    for struck, spans in groupby(line.spans, key=lambda span: span.struck):
        words = "".join(span.text for span in spans)
        lead, rest = words[: len(words) - len(words.lstrip())], words[len(words.rstrip()) :]
        text += f"{lead}{STRUCK}{words.strip()}{UNSTRUCK}{rest}" if struck and words.strip() else words
    return _LETTER_SPACED.sub(lambda word: word[0].replace(" ", ""), " ".join(text.split()))


def _is_italic(line: Line) -> bool:
    return all(span.italic for span in line.spans if re.search(r"\w", span.text))


def _is_bold(line: Line) -> bool:
    return all(span.bold for span in line.spans if re.search(r"\w", span.text))


def _starts_paragraph(above: Line, line: Line, right: float, pitch: float) -> bool:
    before, text, size = above.text.strip(), line.text.strip(), size_of(line)
    closed, labelled = is_closed(before), bool(_OPENS.match(text))
    if text[0].islower() and not labelled and not (closed and right - above.box.x1 > 8 * size):
        return False
    if line.box.y1 - above.box.y1 > max(pitch, size) + 0.4 * size or REFERENCE.match(text):
        return True
    first_word = (line.box.x1 - line.box.x0) * (len(text.split()[0]) + 1) / len(text)
    if right - above.box.x1 > 1.15 * first_word + size:
        return True
    if labelled and (closed or line.box.x0 < above.box.x0 - size or before.endswith((",", " or", " and"))):
        # "clauses (a) and" may be followed by "(b) of"
        return closed or not re.search(r"\(\w{1,4}\)(?:,| or| and)$", before)
    if _is_italic(above) and not _is_italic(line):
        return True
    return closed and (is_closing(text) or (_is_bold(line) and labelled) or before.endswith((":", ":-", "—")))
