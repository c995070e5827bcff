"""Takes from the pages of a slip what is printed around its text: numbers, running heads, stamps and signatures."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace
from datetime import date

from amendments.reading.language.dates import read_date
from amendments.reading.language.formulae import CONTINUED, NAME, SIGNATORY
from ingest.cues import is_closed
from ingest.page import Line, Page
from ingest.pdf.geometry import holds, near
from ingest.pdf.grid import find_grids
from ingest.pdf.rows import group_rows, joined, size_of, words_of
from rulebook.provision import Box

_MARGIN = 0.11  # of the page's height, at the top and at the foot
_PAGE_NUMBER = re.compile(  # -2-   Page 2 of 3   2/3   144-B
    r"""[-–:.…(\ ]{1,6} (?P<fenced>\d{1,3}) [-–:.…)/\ ]{1,6}
      | (?:Page\ ?(?:No\.?)?[\ :|-]{0,3}|[-–]\ )? (?P<page>\d{1,4})(?:-?[A-Z])? (?:\ ?(?:of|/)\ ?(?P<of>\d{1,4}))?""",
    re.I | re.X,
)
_STAMP = re.compile(
    r"File No\.(?!.*\bdate).{5,90}|\d{4,9}/\d{4}/.{3,80}|.{0,4}Scanned (?:with|by) .{3,30}|Generated from eOffice.*",
    re.I,
)
_SIGNED = re.compile(r"Digitally sign|Signature (?:Not )?Verified", re.I)
_IN_SIGNATURE = re.compile(r"(?:Digitally|by |Date|Reason|Location|DN:).*|[^a-z]*|[A-Z]\w*(?: [A-Z]\w*){0,2} ?")


@dataclass(frozen=True, slots=True)
class Stripped:
    pages: list[Page]
    missing: list[tuple[int, str]]  # a page of the file, and what shows that the page after it is missing
    signed: date | None  # the date of the last digital signature


def strip_furniture(pages: list[Page]) -> Stripped:
    loose = [_outside_tables(page) for page in pages]
    heads = _running_heads(pages, loose)
    apart = [_apart_from_text(lines) for lines in loose]
    signatories = [[line for line in lines if SIGNATORY.fullmatch(words_of(line))] for lines in apart]
    signs_each_page = sum(map(bool, signatories)) >= max(2, 0.75 * len(pages))
    kept, numbers, signed, onward = [], [], None, []
    for at, page in enumerate(pages):
        numbered, digital = _page_numbers(page, apart[at]), _digital_signatures(loose[at], apart[at])
        continued = [line for line in apart[at] if CONTINUED.fullmatch(words_of(line))]
        foot = max((line.box.y0 for line in page.lines if _is_prose(line.text) or "." in line.text), default=0)
        onward = [line for line in continued if line.box.y0 >= min(foot, page.height / 2)]
        headed = [line for line in loose[at] if _in_margin(page, line) and _is_head(page, line, heads, first=at == 0)]
        # Many offices sign every page. Only the signature that no page goes on from is left, to end the slip.
        goes_on = at + 1 < len(pages) and (onward or (signs_each_page and signatories[at + 1]))
        zones = [_signature_zone(page, line) for line in signatories[at] if at or line.box.y0 > page.height / 4]
        signing = [line for line in apart[at] if any(_signs(line, zone, page) for zone in zones)]
        signing = [line for line in signing if goes_on or line not in signatories[at]]
        gone = set(map(id, (*numbered, *digital, *continued, *headed, *signing)))
        pictures = tuple(one for one in page.pictures if not any(holds(zone, one.box) for zone in zones))
        kept.append(replace(page, lines=tuple(line for line in page.lines if id(line) not in gone), pictures=pictures))
        numbers.append(_printed_number(numbered))
        signed = read_date(" ".join(map(words_of, digital))) or signed
    missing = [(pages[-1].number, f"it ends with “{words_of(onward[0])}”")] if onward else []
    return Stripped(kept, missing + _gaps(pages, numbers, bool(missing)), signed)


def _apart_from_text(lines: list[Line]) -> list[Line]:
    """Without the pieces of a line of text, and the short last lines of sentences: "by the | Authorised Officer."."""
    apart: list[Line] = []
    above: Line | None = None
    for row in group_rows(lines):
        line = joined(row)
        words = words_of(line)
        is_text = _is_prose(words) and not CONTINUED.fullmatch(words)
        is_close = above and line.box.y0 - above.box.y1 < size_of(line) and abs(line.box.x0 - above.box.x0) < 40
        if not is_text and not (is_close and above and not is_closed(words_of(above))):
            apart += row
        above = line if is_text else None
    return apart


def _outside_tables(page: Page) -> list[Line]:
    tables = [
        grid.box
        for grid in find_grids(page.rulings)
        if grid.box.y1 - grid.box.y0 < 0.9 * page.height or len(grid.cells) > 1
    ]
    return [line for line in page.lines if not any(holds(table, line.box) for table in tables)]


def _in_margin(page: Page, line: Line) -> bool:
    return line.box.y0 < _MARGIN * page.height or line.box.y1 > (1 - _MARGIN) * page.height


def _head_key(line: Line) -> str:
    return re.sub(r"(?i)page ?\d+|\s", "", line.text)


def _running_heads(pages: list[Page], loose: list[list[Line]]) -> set[str]:
    """What stands in the margin of most pages, clear of their text."""
    seen = Counter[str]()
    for page, lines in zip(pages, loose, strict=True):
        body = [line.box for line in lines if _is_prose(line.text)]
        marginal = (line for line in lines if _in_margin(page, line) and len(line.text.strip()) > 6)
        clear = (line for line in marginal if not any(box != line.box and near(box, line.box, 0, 3) for box in body))
        seen.update(set(map(_head_key, clear)))
    return {key for key, count in seen.items() if count >= max(2, 0.6 * (len(pages) - 1))}


def _is_prose(text: str) -> bool:
    return len(re.findall(r"\b[a-z]{2,}\b", text)) > 4


def _is_head(page: Page, line: Line, heads: set[str], first: bool) -> bool:
    """What heads the first page is kept, since it may be the slip's only title."""
    is_title = first and line.box.y0 < page.height / 2
    text = words_of(line)
    return bool(_STAMP.fullmatch(text)) or (_head_key(line) in heads and not is_title and not SIGNATORY.fullmatch(text))


def _page_numbers(page: Page, lines: list[Line]) -> list[Line]:
    """A bare number is the page's only where nothing stands beside it, as the text does beside an item's number."""

    def is_alone(line: Line) -> bool:
        beside = (other for other in lines if other is not line and abs(other.box.y0 - line.box.y0) < 4)
        return not any(0 <= other.box.x0 - line.box.x1 < 60 for other in beside)

    body = [line for line in page.lines if len(line.text.split()) > 5 and not _STAMP.fullmatch(words_of(line))]
    top, foot = min((line.box.y0 for line in body), default=0), max((line.box.y1 for line in body), default=0)

    def is_clear_of_text(line: Line) -> bool:
        is_below = line.box.y0 > foot and line.box.x0 > page.width / 3
        return is_below or (_in_margin(page, line) and not top < line.box.y0 < foot - 4)

    numbers = (line for line in lines if _PAGE_NUMBER.fullmatch(words_of(line)) and is_alone(line))
    return [line for line in numbers if is_clear_of_text(line) or words_of(line).startswith(("-", "Page"))]


def _printed_number(numbered: list[Line]) -> tuple[int, int | None] | None:
    """A page's own number, and the number of pages where it says "Page 2 of 3"."""
    for line in numbered:
        found = _PAGE_NUMBER.fullmatch(words_of(line))
        if found and "/" not in found[0]:
            return int(found["fenced"] or found["page"]), int(found["of"]) if found["of"] else None
    return None


def _gaps(pages: list[Page], numbers: list[tuple[int, int | None] | None], ends_short: bool) -> list[tuple[int, str]]:
    gaps = []
    expected = 1
    for before, number in zip([None, *pages], numbers, strict=False):
        # Replacement pages carry the book's own numbers, which start far from the slip's.
        if before and number and expected < number[0] <= expected + 5:
            gaps.append((before.number, f"the next page is numbered {number[0]}"))
        expected = (number[0] if number else expected) + 1
    last = numbers[-1] if numbers else None
    if last and last[1] and last[0] < last[1] and not ends_short:
        gaps.append((pages[-1].number, f"it is page {last[0]} of {last[1]}"))
    return gaps


def _digital_signatures(lines: list[Line], apart: list[Line]) -> list[Line]:
    """The stamp of a digital signature, and the name and time around it."""
    stamps = [line for line in lines if _SIGNED.match(line.text.strip())]
    zones = [Box(box.page, box.x0 - 140, box.y0 - 15, box.x1 + 60, box.y1 + 65) for box in (one.box for one in stamps)]
    around = (line for line in apart if any(holds(zone, line.box) for zone in zones) and line not in stamps)
    return stamps + [
        line for line in around if _IN_SIGNATURE.fullmatch(words_of(line)) and not SIGNATORY.fullmatch(words_of(line))
    ]


def _signature_zone(page: Page, signatory: Line) -> Box:
    box = signatory.box
    return Box(page.number, box.x0 - 50, box.y0 - 60, box.x1 + 70, box.y1 + 30)


def _signs(line: Line, zone: Box, page: Page) -> bool:
    """Whether a line is part of a signature: a name, an office, or a scrawl on the right of the page."""
    text = words_of(line)
    is_scrawl = line.box.x0 > 0.45 * page.width and len(text.split()) <= 5
    return holds(zone, line.box) and bool(is_scrawl or NAME.fullmatch(text) or SIGNATORY.fullmatch(text))
