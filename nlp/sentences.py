"""Where sentences end. Rule books are full of dots that end none: "S.R. 3.74", "15 mtrs. beyond", "Sr. DOM"."""

from __future__ import annotations

import re

_LONGEST = 600  # bounds the work for each quantity, however long the line

_END = re.compile(  # "… the line. The Guard", but not "Sr. DOM" or "B.G. Section"
    r"""\n | (?<!\b[A-Z]) (?<!\b(?:Sr|No|Dy|Jr|Mr|Sl)) (?<!\bi\.e) (?<!\bviz) (?<!\bAsst)
        [.?!] [’”"')]? \ {0,3} (?=[‘“"(]?[A-Z][A-Za-z\ ])""",
    re.X,
)


def sentence_around(text: str, start: int, end: int) -> tuple[int, int]:
    """The offsets of the sentence that holds a stretch of the text."""
    opening = max(0, start - _LONGEST)
    for stop in _END.finditer(text, opening, start + 2):
        if stop.end() <= start:
            opening = stop.end()
    closing = _END.search(text, end, end + _LONGEST)
    return opening, closing.start() if closing else min(len(text), end + _LONGEST)


def last_sentence(text: str) -> str:
    text = text.rstrip()
    return text[sentence_around(text, len(text), len(text))[0] :]
