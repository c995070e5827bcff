"""The Hindi pages of a book in two languages, which may be one half of it or face the English ones."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ingest.cues import INDIC
from ingest.page import Page

TYPEWRITER_HINDI = re.compile(r"kruti|devlys|chanakya|shusha|shivaji|dv[bw]?-?tt", re.IGNORECASE)
_ENGLISH = frozenset(("the", "of", "shall", "and", "to", "in", "be", "is", "for", "by", "or", "on", "at"))
_LEAST_SHARE = 0.15  # of the pages; fewer are forms and notices, which belong where they stand


def translated_pages(pages: Sequence[Page]) -> set[int]:
    """Their numbers."""
    found = {page.number for page in pages if not page.own_edition and _is_hindi(page)}
    return found if len(found) >= _LEAST_SHARE * len(pages) else set()


def _is_hindi(page: Page) -> bool:
    """A page with any English sentence is not, so that no rule is ever taken out of the book."""
    old_font = any(map(TYPEWRITER_HINDI.search, page.fonts))
    texts = [line.text for line in page.lines]
    foreign = sum(bool(INDIC.search(text)) or (page.ocr and "\ufffd" in text) for text in texts if not text.isascii())
    if not old_font and (foreign < 3 or 2 * foreign < len(texts)):
        return False
    english = [sum(word in _ENGLISH for word in text.lower().split()) for text in texts]
    return bool(texts) and max(english) < 2 and sum(english) < 4
