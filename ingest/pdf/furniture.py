"""What is printed on a page but is no part of the book: running heads, page numbers, notices about the page itself.

Heads are known by repetition and position. They are peeled from the edge of the page inwards, and the first row that
is none ends the search, so that nothing within the text can be taken for one.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from ingest.page import Line, Page
from ingest.pdf.geometry import middle_x
from ingest.pdf.margins import BOOK_NAME, LONGEST_HEAD, PAGE_NUMBER, Habits, Row, key_of, margins_of, may_be_head
from ingest.pdf.rows import group_rows, words_of
from ingest.pdf.watermarks import without_watermarks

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


@dataclass
class Stripped:
    """A page without its furniture."""

    page: Page
    printed_page: str = ""
    furniture: list[tuple[str, str]] = field(default_factory=list)  # the reason and the words of each line


def strip_furniture(pages: list[Page]) -> list[Stripped]:
    if all(page.own_edition for page in pages):
        return [Stripped(page, _number_in_stamps(page), list(page.stamps)) for page in pages]
    pages = without_watermarks(pages)
    margins = [margins_of(page) for page in pages]
    habits = Habits(margins)
    return [_strip(page, edges, habits) for page, edges in zip(pages, margins, strict=True)]


def _number_in_stamps(page: Page) -> str:
    return next((words for _, words in reversed(page.stamps) if words.isdigit()), "")


def _strip(page: Page, edges: list[list[Row]], habits: Habits) -> Stripped:
    stripped = Stripped(page, furniture=list(page.stamps))
    gone: set[int] = set()

    def set_aside(lines: list[Line], reason: str) -> None:
        for line in lines:
            if id(line.spans) not in gone:
                gone.add(id(line.spans))
                stripped.furniture.append((reason, words_of(line)))

    # The foot comes first, as a number there is surer to be the page's than one in a head.
    for edge in sorted(filter(None, edges), key=lambda edge: edge[0].at_top):
        headed = any(head.constant for row in edge for head in habits.heads_in(row))
        taken: set[str] = set()
        for row in edge:
            reason = _reason(row, page, habits, headed, first=row is edge[0])
            # The title of a chapter may say just what the head above it does.
            if not reason or key_of(row.text) in taken or (reason == "page-number" and stripped.printed_page):
                break
            taken.update(map(key_of, row.parts))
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
    found = PAGE_NUMBER.fullmatch(text) or (_PAGE_IN_HEAD.search(text) if reason == "running-head" else None)
    is_year = reason != "page-number" and len(text) == 4 and text.startswith(("19", "20"))
    return found["number"].replace(" ", "").replace("–", "-") if found and not is_year else ""


def _reason(row: Row, page: Page, habits: Habits, headed: bool, *, first: bool) -> str:
    text, top = row.text, row.at_top
    if len(text) > LONGEST_HEAD:
        return ""
    if PAGE_NUMBER.fullmatch(text):
        centred = abs(middle_x(row.lines[0].box) - page.width / 2) < 0.1 * page.width
        usual = habits.is_numbered(top=top)
        # "(i)" or "3" alone at the left, at the top or foot of the text, is the marker of what follows.
        marker = not centred and (text.startswith("(") or not row.clear)
        if not row.ruled and not marker and (usual or (first and (centred or (row.clear and text.isdigit())))):
            return "page-number"
        return ""
    if _REPLACEMENT.match(text):
        return "replacement-page"
    if _CONTINUED.fullmatch(text):
        return "continued"
    if len(row.parts) > 1 and may_be_head(row) and any(map(BOOK_NAME.fullmatch, row.parts)):
        return "running-head"
    if any(headed or head.steady for head in habits.heads_in(row)) or (first and habits.fills_slot(row)):
        return "running-head"
    return ""


def _stray_number(page: Page, lines: list[Line]) -> Line | None:
    """The number of a page of another size that was pasted in: alone, centred, and far below the text."""
    if len(lines) < 2:
        return None
    *_, before, last = sorted(lines, key=lambda line: line.box.y1)
    alone = last.box.y0 - before.box.y1 > 60 and last.box.y0 > 0.75 * page.height
    centred = abs(middle_x(last.box) - page.width / 2) < 0.1 * page.width
    return last if alone and centred and PAGE_NUMBER.fullmatch(words_of(last)) else None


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
