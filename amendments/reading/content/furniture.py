"""Takes from the pages of a slip what is printed around its text: numbers, running heads, stamps and signatures."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace
from datetime import date

from amendments.reading.language.dates import read_date
from amendments.reading.language.formulae import CONTINUED, NAME, SIGNATORY
from ingest.page import Line, Page
from ingest.pdf.geometry import holds
from ingest.pdf.grid import find_grids
from ingest.pdf.rows import words_of
from rulebook.provision import Box

_MARGIN = 0.11  # of the page's height, at the top and at the foot
_PAGE_NUMBER = re.compile(  # -2-   Page 2 of 3   2/3   144-B
    r"""[-–:.…(\ ]{1,6} (?P<fenced>\d{1,3}) [-–:.…)/\ ]{1,6}
      | (?:Page\ ?(?:No\.?)?[\ :|-]{0,3})? (?P<page>\d{1,4})(?:-?[A-Z])? (?:\ ?(?:of|/)\ ?(?P<of>\d{1,4}))?""",
    re.I | re.X,
)
_STAMP = re.compile(
    r"File No\.(?!.*\bdate).{5,90}|\d{4,9}/\d{4}/.{3,80}|.{0,4}Scanned (?:with|by) .{3,30}|Generated from eOffice.*",
    re.I,
)
_SIGNED = re.compile(r"Digitally sign|Signature (?:Not )?Verified", re.I)
_IN_SIGNATURE = re.compile(r"(?:Digitally|by |Date|Reason|Location|DN:).*|[^a-z]*|(?:[A-Z]\w* ?){1,3}")


@dataclass(frozen=True, slots=True)
class Stripped:
    pages: list[Page]
    missing: list[tuple[int, str]]  # a page of the file, and what shows that the page after it is missing
    signed: date | None  # the date of the last digital signature


def strip_furniture(pages: list[Page]) -> Stripped:
    loose = [_outside_tables(page) for page in pages]
    heads = _running_heads(pages, loose)
    signatories = [[line for line in lines if SIGNATORY.fullmatch(words_of(line))] for lines in loose]
    kept, missing, signed = [], [], None
    numbers: list[tuple[int, int | None] | None] = []
    for at, (page, lines) in enumerate(zip(pages, loose, strict=True)):
        numbered = _page_numbers(page, lines)
        continued = [line for line in lines if CONTINUED.fullmatch(words_of(line))]
        digital = _digital_signatures(lines)
        dropped = [*numbered, *continued, *digital]
        dropped += [line for line in lines if _in_margin(page, line) and _is_head(page, line, heads, first=at == 0)]
        # Many offices sign every page. Only the signature that no page goes on from ends the slip.
        goes_on = at + 1 < len(pages) and (bool(continued) or _signs_each_page(signatories, at))
        zones = [_signature_zone(page, line) for line in signatories[at] if line.box.y0 > page.height / 4 or at]
        ends = [] if goes_on else signatories[at]
        dropped += [line for line in lines if line not in ends and any(_signs(line, zone, page) for zone in zones)]
        pictures = tuple(one for one in page.pictures if not any(holds(zone, one.box) for zone in zones))
        gone = set(map(id, dropped))
        kept.append(replace(page, lines=tuple(line for line in page.lines if id(line) not in gone), pictures=pictures))
        signed = read_date(" ".join(words_of(line) for line in digital)) or signed
        numbers.append(_printed_number(numbered))
        if at + 1 == len(pages) and (onward := [line for line in continued if line.box.y0 > page.height / 2]):
            missing.append((page.number, f"it ends with “{words_of(onward[0])}”"))
    return Stripped(kept, missing + _gaps(pages, numbers, bool(missing)), signed)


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
    seen = Counter(
        key
        for page, lines in zip(pages, loose, strict=True)
        for key in {_head_key(line) for line in lines if _in_margin(page, line) and len(line.text.strip()) > 6}
    )
    return {key for key, count in seen.items() if count >= max(2, 0.6 * (len(pages) - 1))}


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


def _digital_signatures(lines: list[Line]) -> list[Line]:
    stamps = [line.box for line in lines if _SIGNED.match(line.text.strip())]
    zones = [Box(box.page, box.x0 - 140, box.y0 - 15, box.x1 + 60, box.y1 + 65) for box in stamps]
    return [
        line
        for line in lines
        if any(holds(zone, line.box) for zone in zones)
        if (_IN_SIGNATURE.fullmatch(words_of(line)) or _SIGNED.match(line.text.strip()))
        and not SIGNATORY.fullmatch(words_of(line))
    ]


def _signs_each_page(signatories: list[list[Line]], at: int) -> bool:
    return bool(signatories[at] and signatories[at + 1]) and sum(map(bool, signatories)) >= 0.75 * len(signatories)


def _signature_zone(page: Page, signatory: Line) -> Box:
    box = signatory.box
    return Box(page.number, box.x0 - 50, box.y0 - 60, box.x1 + 70, box.y1 + 30)


def _signs(line: Line, zone: Box, page: Page) -> bool:
    """Whether a line is part of a signature: a name, an office, or a scrawl on the right of the page."""
    text = words_of(line)
    is_scrawl = line.box.x0 > 0.45 * page.width and len(text.split()) <= 5
    return holds(zone, line.box) and bool(is_scrawl or NAME.fullmatch(text) or SIGNATORY.fullmatch(text))
