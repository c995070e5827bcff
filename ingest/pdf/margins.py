"""The rows at the top and foot of each page, and which of them a book repeats."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from statistics import median

from ingest.cues import DIVISION, MARKER, RULE_LABEL
from ingest.page import Line, Page
from ingest.pdf.geometry import displayed, middle_y
from ingest.pdf.rows import group_rows, size_of
from rulebook.provision import Box

_MARGIN = 0.14  # of the page's height, at the top and at the foot
_MOST_ROWS = 4  # of furniture at one edge
_DRIFT = 30  # points by which a head may move, as it does on pages replaced at different times
LONGEST_HEAD = 160  # characters

# "41", "41A", "144-B", "- 7 -", "Page 3 of 20", "(iv)"
PAGE_NUMBER = re.compile(
    r"""
    [-–—(\[]? \s? (?: (?i: page | पृष्ठ ) \s? (?i: no \.? )? \s? [|:]? \s? )?
    (?P<number> \d{1,4} (?: \s? [-–]? \s? [A-Z] | \s? \( [A-Za-z] \) )? | [ivxl]{1,7} )
    (?: \s? (?: of | / ) \s? \d{1,4} | \s? \| \s? P \s? a \s? g \s? e )? \s? [-–—)\]]?
    """,
    re.VERBOSE,
)
# The book's own name, which marks a head even in a file too short to repeat it.
BOOK_NAME = re.compile(r"(?:[A-Z]{2,5} )?(?:G ?& ?SR|General (?:and|&) Subsidiary Rules)[ ,–-]{0,3}(?:\d{4})?")
_COLUMN_GAP = re.compile(r" {3,}")
_DIGITS = re.compile(r"\d+")

Key = tuple[bool, str]  # whether at the top, and the words


@dataclass
class Row:
    lines: list[Line]
    parts: list[str]  # what stands apart on it, at the left, in the middle, at the right
    edge: float  # its distance from the top of the page, or less than 0 from the foot
    clear: bool = True  # of the row that comes next, going inwards
    ruled: bool = False  # it stands in a table

    @property
    def text(self) -> str:
        return " ".join(self.parts)

    @property
    def at_top(self) -> bool:
        return self.edge > 0

    @property
    def size(self) -> float:
        return size_of(self.lines[0])


@dataclass(frozen=True)
class Head:
    """Words that are repeated in a margin."""

    edge: float
    size: float
    constant: bool  # through much of the book, not just a chapter
    steady: bool  # at one height, as text that merely happens to end several pages is not


def margins_of(page: Page) -> list[list[Row]]:
    """The outermost rows at the top and at the foot, each list going inwards."""
    upright = [line for line in page.lines if not line.sideways]
    edges = _edges(upright, page.height, page.rulings)
    if page.turn:
        # A table printed sideways leaves the heads of its page as they were.
        shown = [Line(line.spans, displayed(page, line.box)) for line in page.lines if line.sideways]
        edges += _edges(shown, page.width if page.turn % 180 else page.height, ())
    return edges


def _edges(lines: list[Line], height: float, rulings: tuple[Box, ...]) -> list[list[Row]]:
    reach = _MARGIN * height
    rows = group_rows(line for line in lines if not reach + 30 < middle_y(line.box) < height - reach - 30)
    edges = []
    for inwards, start in ((rows, 0.0), (rows[::-1], height)):
        found = []
        for row, following in zip(inwards[:_MOST_ROWS], [*inwards[1:], None], strict=False):
            box = row[0].box
            y = middle_y(box)
            if abs(y - start) > reach:
                break
            parts = [" ".join(part.split()) for line in row for part in _COLUMN_GAP.split(line.text.strip())]
            clear = following is None or abs(middle_y(following[0].box) - y) > 1.45 * (box.y1 - box.y0)
            ruled = sum(ruling.y0 < y - 3 and ruling.y1 > y + 3 for ruling in rulings) > 2
            found.append(Row(row, parts, y - start, clear, ruled))
        edges.append(found)
    return edges


def key_of(part: str) -> str:
    """The same for a head on any page, whatever its numbers; but "Chapter 2" is no repeat of "Chapter 1"."""
    plain = part if DIVISION.match(part) else _DIGITS.sub("#", part)
    return "".join(plain.split()).replace("–", "-").replace("—", "-")


class Habits:
    """What a book repeats in its margins, and where."""

    def __init__(self, margins: list[list[list[Row]]]) -> None:
        self._pages = len(margins)
        self._numbered: dict[bool, set[int]] = defaultdict(set)
        seen: dict[Key, dict[int, Row]] = defaultdict(dict)
        for index, edges in enumerate(margins):
            for row in (row for edge in edges for row in edge if may_be_head(row)):
                if PAGE_NUMBER.fullmatch(row.text):
                    self._numbered[row.at_top].add(index)
                for part in row.parts:
                    if sum(map(str.isalpha, part)) > 2:
                        seen[row.at_top, key_of(part)].setdefault(index, row)
        self._heads = {key: head for key, rows in seen.items() if (head := self._head(key[1], rows))}
        # A chapter of one page has a head of its own, in the place where nearly every page has one.
        outermost = [edge[0] for edges in margins for edge in edges if edge]
        heads = Counter(_slot(row) for row in outermost if self.heads_in(row))
        rows_at = Counter(map(_slot, outermost))
        self._slots = {slot for slot, count in heads.items() if count >= max(3, 0.7 * rows_at[slot])}

    def heads_in(self, row: Row) -> list[Head]:
        # The book's name may be run together with the rest of its head.
        name = BOOK_NAME.match(row.text) if row.clear else None
        parts = [*row.parts, *([name[0]] if name else [])] if may_be_head(row) else []
        return [
            head
            for part in parts
            if (head := self._heads.get((row.at_top, key_of(part))))
            and abs(row.edge - head.edge) <= _DRIFT
            and abs(row.size - head.size) <= max(2.1, 0.25 * head.size)
        ]

    def fills_slot(self, row: Row) -> bool:
        return row.clear and may_be_head(row) and _slot(row) in self._slots

    def is_numbered(self, *, top: bool) -> bool:
        return len(self._numbered[top]) >= max(2, 0.3 * self._pages)

    def _head(self, key: str, rows: dict[int, Row]) -> Head | None:
        """`rows` are those that have the same words, by the index of their page."""
        edge, count = median(row.edge for row in rows.values()), len(rows)
        steady = sum(abs(row.edge - edge) <= 1 for row in rows.values()) >= max(0.6 * count, min(count, 3))
        share = 0.3 if steady else 0.6
        constant = count >= max(min(3, max(self._pages, 2)), share * self._pages)
        if not constant and count < max(3, 0.4 * (max(rows) - min(rows) + 1)):
            return None
        # Forms reprinted whole have neither heads nor page numbers, and what they have in common is their own text.
        numbered = self._numbered[True] | self._numbered[False]
        if len(numbered) > 1 and not numbered & rows.keys():
            return None
        apart = 3 * sum(row.clear for row in rows.values()) >= count * (1 if self._pages > 9 else 2)
        if not (apart or _is_unchanging(key, rows, constant)):
            return None
        return Head(edge, median(row.size for row in rows.values()), constant, steady)


def _is_unchanging(key: str, rows: dict[int, Row], constant: bool) -> bool:
    """A head set close to the text must be the very same on every page, or have its own place in a wide row."""
    if sum(len(row.parts) > 1 for row in rows.values()) > len(rows) / 2:
        return True
    return "#" not in key or (constant and len({row.text for row in rows.values()}) == 1)


def _slot(row: Row) -> tuple[int, int]:
    return round(row.edge / 2), round(row.size)


def may_be_head(row: Row) -> bool:
    text = row.text
    provision = (RULE_LABEL.match(text) or MARKER.match(text)) and not PAGE_NUMBER.fullmatch(text)
    sentence = text.endswith((".", ",", ";")) and (text[0].islower() or " shall " in text)
    return not (row.ruled or provision or sentence) and len(text) <= LONGEST_HEAD
