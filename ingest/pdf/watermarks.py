"""Words stamped across every page that look like any others. Slanting and pale ones are known page by page."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from ingest.cues import MARKER, RULE_LABEL
from ingest.page import Line, Page
from ingest.pdf.rows import size_of, words_of

_SHARE_OF_PAGES = 0.8
_FEWEST_PAGES = 3
_MARGIN = 0.12  # of the page's height; what is repeated there is a running head


def without_watermarks(pages: list[Page]) -> list[Page]:
    """With the lines that nearly every page has in one place, in a type of their own, moved to its stamps."""
    sizes = Counter(round(line.spans[0].size) for page in pages for line in page.lines)
    if len(pages) < _FEWEST_PAGES or not sizes:
        return pages
    usual = sizes.most_common(1)[0][0]
    unusual = [[line for line in page.lines if _stands_out(line, page, usual)] for page in pages]
    pages_with = Counter(key for lines in unusual for key in set(map(_key, lines)))
    least = max(_FEWEST_PAGES, _SHARE_OF_PAGES * len(pages))
    clean = []
    for page, lines in zip(pages, unusual, strict=True):
        marks = [line for line in lines if pages_with[_key(line)] >= least]
        stamps = (*page.stamps, *(("watermark", words_of(line)) for line in marks))
        kept = tuple(line for line in page.lines if line not in marks) if marks else page.lines
        clean.append(replace(page, lines=kept, stamps=stamps))
    return clean


def _stands_out(line: Line, page: Page, usual_size: int) -> bool:
    if line.sideways:
        return not page.turn
    in_body = _MARGIN * page.height < line.box.y0 < (1 - _MARGIN) * page.height
    odd_size = in_body and abs(size_of(line) - usual_size) > 0.25 * usual_size
    return odd_size and line.box.x0 > 0.15 * page.width and not (MARKER.match(line.text) or RULE_LABEL.match(line.text))


def _key(line: Line) -> tuple[str, int, int]:
    return words_of(line), round(line.box.x0 / 10), round(line.box.y0 / 10)
