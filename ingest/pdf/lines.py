"""MuPDF's lines of text as ours: mended, cut at rulings, and with raised and struck words marked."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import pymupdf

from ingest.cues import INDIC
from ingest.mending import mend, mend_raised
from ingest.page import Line, Span
from ingest.pdf.geometry import around, middle_x, middle_y
from ingest.pdf.grid import Stroke
from ingest.pdf.rows import joined, level
from rulebook.provision import Box

Raw = dict[str, Any]  # a line, span or character as MuPDF gives it

# Fonts state very different heights for the same size of type, so every span is given these.
ASCENT, DESCENT = 0.9, 0.22
_SPACE = 0.27  # of the size, in the usual fonts
_WIDE_GAP = 3  # spaces in a row that part two columns
_STRIKE_ZONE = (0.16, 0.55)  # heights above the baseline, as shares of the size
_ITALIC, _BOLD = 2, 16  # in a span's "flags"
_DRAWN_TWICE, _FILLED_AND_STROKED = 8, 16 | 32  # in its "char_flags": two ways to make bold from a light font


@dataclass
class TextLines:
    """Collects the lines of one page."""

    text_page: pymupdf.TextPage
    place: Callable[[float, float, float, float], Box]
    across: list[Stroke]  # horizontal rulings that may strike words out
    down: list[Stroke]
    exact: bool  # whether columns made with the space bar are to be parted
    skipped_colour: int | None
    spaces: list[tuple[float, float]]  # the middle of each line that is one space, on a page with an Indian script
    lines: list[Line] = field(default_factory=list)
    strikes: set[Stroke] = field(default_factory=set)

    def add(self, index: int, raw: Raw, direction: int | None, *, sideways: bool) -> None:
        line = self._line(raw["spans"], direction, sideways)
        if line is None:
            return
        box = line.box
        walls = self._walls(box.x0 + 1, box.x1 - 1, middle_y(box)) if self.down and not sideways else []
        strikes = self._strikes(box) if self.across and not sideways else []
        if not line.text.isascii() and not sideways and (gaps := self._strayed_spaces(raw)):
            line = self._line(_respaced(self._letters[index]["spans"], gaps), direction, sideways) or line
        if walls or strikes or (self.exact and not sideways and " " * _WIDE_GAP in line.text):
            for spans in self._cut(self._letters[index], walls, strikes):
                if piece := self._line(spans, direction, sideways):
                    self._keep(piece)
        else:
            self._keep(line)

    def is_strike(self, ruling: Box) -> bool:
        x, y = middle_x(ruling), middle_y(ruling)
        flat = ruling.x1 - ruling.x0 > ruling.y1 - ruling.y0
        return flat and any(abs(at - y) <= 1 and start <= x <= end for at, start, end in self.strikes)

    @cached_property
    def _letters(self) -> list[Raw]:
        """The same lines with the place of every letter, which takes several times as long to get."""
        return [line for block in self.text_page.extractRAWDICT()["blocks"] for line in block.get("lines", ())]

    def _strayed_spaces(self, raw: Raw) -> list[float]:
        """Where the spaces of a Hindi line lie. Set in another font, they come as lines of their own."""
        x0, y0, x1, y1 = raw["bbox"]
        return [x for x, y in self.spaces if x0 < x < x1 and y0 < y < y1]

    def _walls(self, left: float, right: float, y: float) -> list[float]:
        between = self.down[bisect_left(self.down, (left,)) : bisect_right(self.down, (right,))]
        return [at for at, start, end in between if start < y - 3 and end > y + 3]

    def _strikes(self, box: Box) -> list[Stroke]:
        size = (box.y1 - box.y0) / (ASCENT + DESCENT)
        low, high = (box.y1 - (DESCENT + share) * size for share in _STRIKE_ZONE)
        through = self.across[bisect_left(self.across, (high,)) : bisect_right(self.across, (low,))]
        return [stroke for stroke in through if stroke.start < box.x1 - 1 and stroke.end > box.x0 + 1]

    def _cut(self, raw: Raw, walls: list[float], strikes: list[Stroke]) -> Iterator[list[Raw]]:
        """The spans of each piece of a line, parted also where striking begins or ends."""
        piece: list[Raw] = []
        cell = spaces = 0
        for span in raw["spans"]:
            run: Raw | None = None
            for letter in span["chars"]:
                if letter["c"].isspace():
                    spaces += 1
                    continue
                x = middle_x(self.place(*letter["bbox"]))
                through = [stroke for stroke in strikes if stroke.start <= x <= stroke.end]
                self.strikes.update(through)
                if piece and (bisect_left(walls, x) != cell or (self.exact and spaces >= _WIDE_GAP)):
                    yield piece
                    piece, run = [], None
                elif piece and spaces:
                    piece[-1]["text"] += " "
                cell, spaces = bisect_left(walls, x), 0
                if run is None or run["struck"] != bool(through):
                    run = {**span, **letter, "text": "", "struck": bool(through), "measured": True}
                    piece.append(run)
                a, b = run["bbox"], letter["bbox"]
                run["bbox"] = (min(a[0], b[0]), min(a[1], b[1]), max(a[2], b[2]), max(a[3], b[3]))
                run["text"] += letter["c"]
        if piece and spaces:
            piece[-1]["text"] += " "
        yield piece

    def _line(self, raws: list[Raw], direction: int | None, sideways: bool) -> Line | None:
        spans: list[Span] = []
        for raw in raws:
            if raw["color"] == self.skipped_colour:
                continue
            text = mend(raw["text"], raw["font"]).replace("\xad", "-")
            if not text or text.isspace():
                if text and spans and not spans[-1].text.endswith(" "):
                    spans[-1] = replace(spans[-1], text=spans[-1].text + " ")
                continue
            flags, drawn = raw["flags"], raw["char_flags"]
            bold = bool(flags & _BOLD or drawn & _DRAWN_TWICE) or drawn & _FILLED_AND_STROKED == _FILLED_AND_STROKED
            box = self._box(raw, text, direction)
            text = text if spans else text.lstrip()
            spans.append(Span(text, box, raw["size"], bold, bool(flags & _ITALIC), raw.get("struck", False)))
        if len(spans) < 2:
            return Line((spans[0],), spans[0].box, sideways) if spans else None
        return _with_raised(spans) if not sideways else Line(tuple(spans), around(s.box for s in spans), True)

    def _box(self, raw: Raw, text: str, direction: int | None) -> Box:
        """Around the ink of a span, without the spaces at its ends."""
        x0, y0, x1, y1 = raw["bbox"]
        size, (x, y) = raw["size"], raw["origin"]
        if direction == 0:
            y0, y1 = y - ASCENT * size, y + DESCENT * size
        elif direction == 90:
            x0, x1 = x - ASCENT * size, x + DESCENT * size
        elif direction == 180:
            y0, y1 = y - DESCENT * size, y + ASCENT * size
        elif direction == 270:
            x0, x1 = x - DESCENT * size, x + ASCENT * size
        if "measured" not in raw and direction is not None:
            length = y1 - y0 if direction % 180 else x1 - x0
            space = min(_SPACE * size, length / len(text))
            before, after = space * (len(text) - len(text.lstrip())), space * (len(text) - len(text.rstrip()))
            if direction in (90, 180):
                before, after = after, before
            if direction % 180:
                y0, y1 = y0 + before, y1 - after
            else:
                x0, x1 = x0 + before, x1 - after
        return self.place(x0, y0, x1, y1)

    def _keep(self, piece: Line) -> None:
        last = self.lines[-1] if self.lines else None
        if last and self._runs_on(last, piece):
            self.lines[-1] = _with_raised(list(joined([last, piece]).spans))
        else:
            self.lines.append(piece)

    def _runs_on(self, last: Line, piece: Line) -> bool:
        """MuPDF ends a line wherever something is drawn, such as an underline, and at some changes of font."""
        gap = piece.box.x0 - last.box.x1
        return (
            -1.5 < gap < 0.45 * last.spans[-1].size
            and level(last, piece)
            and not (last.sideways or piece.sideways)
            and not self._walls(last.box.x1 - 2, piece.box.x0 + 2, middle_y(piece.box))
        )


def lone_spaces(lines: list[Raw]) -> list[tuple[float, float]]:
    boxes = [line["bbox"] for line in lines if len(line["spans"]) == 1 and line["spans"][0]["text"] == " "]
    texts = (span["text"] for line in lines for span in line["spans"])
    if not boxes or not any(INDIC.search(text) for text in texts if not text.isascii()):
        return []
    return sorted(((x0 + x1) / 2, (y0 + y1) / 2) for x0, y0, x1, y1 in boxes)


def _respaced(spans: list[Raw], gaps: list[float]) -> list[Raw]:
    respaced, passed = [], 0
    for span in spans:
        text = ""
        for letter in span["chars"]:
            reached = bisect_left(gaps, letter["bbox"][0])
            text += " " * (reached > passed) + letter["c"]
            passed = max(passed, reached)
        respaced.append({**span, "text": text})
    return respaced


def _with_raised(spans: list[Span]) -> Line:
    """The line of these spans, with the small raised ones marked, and mended where they would join a number."""
    for index in range(1, len(spans)):
        before, span = spans[index - 1], spans[index]
        lift = (before.box.y1 - DESCENT * before.size) - (span.box.y1 - DESCENT * span.size)
        if span.size < 0.85 * before.size and lift > 0.15 * before.size and not span.raised:
            after = spans[index + 1].text if index + 1 < len(spans) else ""
            spans[index] = replace(span, text=mend_raised(before.text, span.text, after), raised=True)
    main = max(spans, key=lambda span: len(span.text)).box
    return Line(tuple(spans), Box(main.page, spans[0].box.x0, main.y0, max(span.box.x1 for span in spans), main.y1))
