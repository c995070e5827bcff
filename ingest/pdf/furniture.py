"""What is printed on a page but is no part of the book: running heads, page numbers, notices about the page itself.

Heads are known by repetition and position. They are peeled from the edge of the page inwards, and the first row that
is none ends the search, so that nothing within the text can be taken for one.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from statistics import median

from ingest.cues import DIVISION, MARKER, RULE_LABEL
from ingest.page import Line, Page
from ingest.pdf.geometry import displayed, middle_x, middle_y
from ingest.pdf.rows import group_rows, size_of, words_of
from ingest.pdf.watermarks import without_watermarks
from rulebook.provision import Box

_MARGIN = 0.14  # of the page's height, at the top and at the foot
_MOST_ROWS = 4  # of furniture at one edge
_DRIFT = 30  # points by which a head may move, as it does on pages replaced at different times
_LONGEST = 160  # characters

# "41", "41A", "144-B", "- 7 -", "Page 3 of 20", "(iv)"
_PAGE_NUMBER = re.compile(
    r"""
    [-–—(\[]? \s? (?: (?i: page | पृष्ठ ) \s? (?i: no \.? )? \s? [|:]? \s? )?
    (?P<number> \d{1,4} (?: \s? [-–]? \s? [A-Z] | \s? \( [A-Za-z] \) )? | [ivxl]{1,7} )
    (?: \s? (?: of | / ) \s? \d{1,4} | \s? \| \s? P \s? a \s? g \s? e )? \s? [-–—)\]]?
    """,
    re.VERBOSE,
)
_PAGE_IN_HEAD = re.compile(r"\bPage (?P<number>\d{1,4}[A-Z]?)(?: of \d{1,4})?$")
# "Replacement page no. 7 for AS-3", "Inserted new page no. 12A ..."
_REPLACEMENT = re.compile(
    r"\(? (?: replace(?:ment|d) | inserted | revised | substituted | additional ) \s (?: new \s )? page \b",
    re.VERBOSE | re.IGNORECASE,
)
# "Space left blank", "This page is intentionally left blank", "BLANK PAGE"
_LEFT_BLANK = re.compile(
    r"""
    \W{0,9} (?: this \s )? (?: (?: page | space ) \s )? (?: is \s | has \s been \s )?
    (?: (?: intentionally | deliberately | left | kept | for ) \s ){0,3} blank (?: \s (?: page | intentionally ) )?
    \W{0,9}
    """,
    re.VERBOSE | re.IGNORECASE,
)
# "Continued in page no. 12A", "Contd... 2", "P.T.O."
_CONTINUED = re.compile(
    r"""
    [(….\s]{0,9} (?: cont (?: inued | d ) [.…\s]{0,9} (?: (?: in | on | at | from | to ) \s )?
                     (?: (?: the \s )? (?: next | previous ) \s )? (?: page | p \b )? [.\s]{0,2} (?: no [.\s]{0,2} )?
                     (?: \d{1,4} [\s-]? [a-z]? )?
                   | p \.? \s? t \.? \s? o ) [-/).\s]{0,4}
    """,
    re.VERBOSE | re.IGNORECASE,
)
# The book's own name, which marks a head even in a file too short to repeat it.
_BOOK_NAME = re.compile(r"(?:[A-Z]{2,5} )?(?:G ?& ?SR|General (?:and|&) Subsidiary Rules)[ ,–-]{0,3}(?:\d{4})?")
_COLUMN_GAP = re.compile(r" {3,}")
_DIGITS = re.compile(r"\d+")


@dataclass
class Stripped:
    """A page without its furniture."""

    page: Page
    printed_page: str = ""
    furniture: list[tuple[str, str]] = field(default_factory=list)  # the reason and the words of each line


@dataclass
class _Row:
    lines: list[Line]
    parts: list[str]  # what stands apart on it, at the left, in the middle, at the right
    edge: float  # its distance from the top of the page, or less than 0 from the foot
    clear: bool = True  # of the row that comes next, going inwards
    ruled: bool = False  # it stands in a table

    @property
    def text(self) -> str:
        return " ".join(self.parts)

    @property
    def size(self) -> float:
        return size_of(self.lines[0])


def strip_furniture(pages: list[Page]) -> list[Stripped]:
    pages = without_watermarks(pages)
    margins = [_margins(page) for page in pages]
    habits = _Habits(margins)
    return [_strip(page, edges, habits) for page, edges in zip(pages, margins, strict=True)]


def _margins(page: Page) -> list[list[_Row]]:
    """The outermost rows at the top and at the foot, each list going inwards."""
    upright = [line for line in page.lines if not line.sideways]
    edges = _edges(upright, page.height, page.rulings)
    if page.turn:
        # A table printed sideways leaves the heads of its page as they were.
        shown = [Line(line.spans, displayed(page, line.box)) for line in page.lines if line.sideways]
        edges += _edges(shown, page.width if page.turn % 180 else page.height, ())
    return edges


def _edges(lines: list[Line], height: float, rulings: tuple[Box, ...]) -> list[list[_Row]]:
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
            found.append(_Row(row, parts, y - start, clear, ruled))
        edges.append(found)
    return edges


def _key(part: str) -> str:
    """The same for a head on any page, whatever its numbers; but "Chapter 2" is no repeat of "Chapter 1"."""
    plain = part if DIVISION.match(part) else _DIGITS.sub("#", part)
    return "".join(plain.split()).replace("–", "-").replace("—", "-")


class _Habits:
    """What the book repeats in its margins, and where."""

    def __init__(self, margins: list[list[list[_Row]]]) -> None:
        self.pages = len(margins)
        seen: dict[tuple[bool, str], dict[int, _Row]] = defaultdict(dict)
        self.numbered: Counter[bool] = Counter()
        for index, edges in enumerate(margins):
            for row in (row for edge in edges for row in edge if _may_be_head(row)):
                self.numbered[row.edge > 0] += bool(_PAGE_NUMBER.fullmatch(row.text))
                for part in row.parts:
                    if sum(map(str.isalpha, part)) > 2:
                        seen[row.edge > 0, _key(part)].setdefault(index, row)
        self._places: dict[tuple[bool, str], tuple[float, float]] = {}
        self._constant: set[tuple[bool, str]] = set()
        for key, rows in seen.items():
            stretch = max(rows) - min(rows) + 1
            constant = len(rows) >= max(min(3, max(self.pages, 2)), 0.3 * self.pages)
            apart = 3 * sum(row.clear for row in rows.values()) >= len(rows) * (1 if self.pages > 9 else 2)
            if (constant or len(rows) >= max(3, 0.4 * stretch)) and (apart or _is_unchanging(key[1], rows, constant)):
                self._places[key] = median(r.edge for r in rows.values()), median(r.size for r in rows.values())
                if constant:
                    self._constant.add(key)
        # A chapter of one page has a head of its own, in the place where nearly every page has one.
        outermost = [edge[0] for edges in margins for edge in edges if edge]
        heads = Counter(_slot(row) for row in outermost if self.repeats(row))
        rows_at = Counter(map(_slot, outermost))
        self._slots = {slot for slot, count in heads.items() if count >= max(3, 0.7 * rows_at[slot])}

    def repeats(self, row: _Row, *, constantly: bool = False) -> bool:
        def is_known(part: str) -> bool:
            key = (row.edge > 0, _key(part))
            if key not in (self._constant if constantly else self._places):
                return False
            edge, size = self._places[key]
            return abs(row.edge - edge) <= _DRIFT and abs(row.size - size) <= max(2.1, 0.25 * size)

        # The book's name may be run together with the rest of its head.
        name = _BOOK_NAME.match(row.text) if row.clear else None
        return _may_be_head(row) and any(map(is_known, [*row.parts, *([name[0]] if name else [])]))

    def fills_slot(self, row: _Row) -> bool:
        return row.clear and _may_be_head(row) and _slot(row) in self._slots

    def is_numbered(self, *, top: bool) -> bool:
        return self.numbered[top] >= max(2, 0.3 * self.pages)

    @property
    def has_constant_head(self) -> bool:
        return bool(self._constant)


def _is_unchanging(key: str, rows: dict[int, _Row], constant: bool) -> bool:
    """A head set close to the text must be the very same on every page, or have its own place in a wide row."""
    if sum(len(row.parts) > 1 for row in rows.values()) > len(rows) / 2:
        return True
    return "#" not in key or (constant and len({row.text for row in rows.values()}) == 1)


def _slot(row: _Row) -> tuple[int, int]:
    return round(row.edge / 2), round(row.size)


def _may_be_head(row: _Row) -> bool:
    text = row.text
    provision = (RULE_LABEL.match(text) or MARKER.match(text)) and not _PAGE_NUMBER.fullmatch(text)
    sentence = text.endswith((".", ",", ";")) and (text[0].islower() or " shall " in text)
    return not (row.ruled or provision or sentence) and len(text) <= _LONGEST


def _strip(page: Page, edges: list[list[_Row]], habits: _Habits) -> Stripped:
    stripped = Stripped(page, furniture=list(page.stamps))
    gone: set[int] = set()

    def set_aside(lines: list[Line], reason: str) -> None:
        for line in lines:
            if id(line.spans) not in gone:
                gone.add(id(line.spans))
                stripped.furniture.append((reason, words_of(line)))

    rows = [row for edge in edges for row in edge]
    # Forms reprinted whole have no heads, and what they have in common is their own text.
    headed = not habits.has_constant_head or any(habits.repeats(row, constantly=True) for row in rows)
    for edge in sorted(edges, key=lambda edge: bool(edge) and edge[0].edge > 0):
        taken: set[str] = set()
        for row in edge:
            reason = _reason(row, page, habits, headed, first=row is edge[0])
            # The title of a chapter may say just what the head above it does.
            if not reason or _key(row.text) in taken or (reason == "page-number" and stripped.printed_page):
                break
            taken.update(map(_key, row.parts))
            set_aside(row.lines, reason)
            for part in (row.parts[0], row.parts[-1]) if reason != "page-number" else (row.text,):
                if not stripped.printed_page and (number := _page_number(part, reason)):
                    stripped.printed_page = number
    left = [line for line in page.lines if id(line.spans) not in gone]
    for lines, reason in _notices(page, left):
        set_aside(lines, reason)
    left = [line for line in left if id(line.spans) not in gone]
    if not stripped.printed_page and habits.is_numbered(top=False) and (line := _stray_number(page, left)):
        set_aside([line], "page-number")
        stripped.printed_page = _page_number(words_of(line), "page-number")
    stripped.page = replace(page, lines=tuple(line for line in left if id(line.spans) not in gone))
    return stripped


def _page_number(text: str, reason: str) -> str:
    found = _PAGE_NUMBER.fullmatch(text) or (_PAGE_IN_HEAD.search(text) if reason == "running-head" else None)
    is_year = reason != "page-number" and len(text) == 4 and text.startswith(("19", "20"))
    return found["number"].replace(" ", "").replace("–", "-") if found and not is_year else ""


def _reason(row: _Row, page: Page, habits: _Habits, headed: bool, *, first: bool) -> str:
    text, top = row.text, row.edge > 0
    if len(text) > _LONGEST:
        return ""
    if _PAGE_NUMBER.fullmatch(text):
        centred = abs(middle_x(row.lines[0].box) - page.width / 2) < 0.1 * page.width
        usual = habits.is_numbered(top=top)
        # "(i)" or "3" alone at the left, at the top or foot of the text, is the marker of what follows.
        marker = not centred and (text.startswith("(") or not row.clear)
        if not row.ruled and not marker and (usual or (first and row.clear and (centred or text.isdigit()))):
            return "page-number"
        return ""
    if _REPLACEMENT.match(text):
        return "replacement-page"
    if _CONTINUED.fullmatch(text):
        return "continued"
    named = len(row.parts) > 1 and any(_BOOK_NAME.fullmatch(part) for part in row.parts)
    if habits.repeats(row, constantly=True) or (named and _may_be_head(row)):
        return "running-head"
    if (headed and habits.repeats(row)) or (first and habits.fills_slot(row)):
        return "running-head"
    return ""


def _stray_number(page: Page, lines: list[Line]) -> Line | None:
    """The number of a page of another size that was pasted in: alone, centred, and far below the text."""
    if len(lines) < 2:
        return None
    *_, before, last = sorted(lines, key=lambda line: line.box.y1)
    alone = last.box.y0 - before.box.y1 > 60 and last.box.y0 > 0.75 * page.height
    centred = abs(middle_x(last.box) - page.width / 2) < 0.1 * page.width
    return last if alone and centred and _PAGE_NUMBER.fullmatch(words_of(last)) else None


def _notices(page: Page, lines: list[Line]) -> list[tuple[list[Line], str]]:
    """That space is left blank, or that the text is continued. They stand wherever the text happens to end."""
    if not any(word in line.text.lower() for line in lines if len(line.text) < 60 for word in ("blank", "cont")):
        return []
    rows = group_rows(lines)
    found = [
        (row, "left-blank")
        for row in rows
        if len(words := " ".join(map(words_of, row))) > len("left blank.") and _LEFT_BLANK.fullmatch(words)
    ]
    while rows:
        for count in (3, 2, 1):
            last = [line for row in rows[-count:] for line in row]
            text = " ".join(map(words_of, last))
            # A sentence may end on a line of its own with the word "blank".
            set_off = last[0].box.x0 > 0.25 * page.width or len(text) > len("left blank.") or len(rows) == count
            if set_off and not text[0].islower() and _LEFT_BLANK.fullmatch(text):
                found.append((last, "left-blank"))
                break
            if count == 1 and not text[0].islower() and _CONTINUED.fullmatch(text):
                found.append((last, "continued"))
                break
        else:
            break
        del rows[-count:]
    return found
