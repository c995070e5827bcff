"""Puts markup around stretches of a text. The text itself is always escaped."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape

from markupsafe import Markup

from gsr.editions.html.dashes import join_dashes
from kb.browse import Mention
from kb.search.hits import MATCH_END, MATCH_START

_MATCH = re.compile(f"{MATCH_START}([^{MATCH_START}{MATCH_END}]*){MATCH_END}")
_BEFORE, _AFTER = 150, 110  # characters of an excerpt


@dataclass(frozen=True, slots=True)
class Span:
    start: int
    end: int
    opening: str  # HTML
    closing: str


def lines(text: str, spans: Iterable[Span], offset: int = 0) -> list[Markup]:
    """`spans` are in order, and count from `offset`. Of two that overlap, the first is used."""
    pieces, at = [], 0
    for span in spans:
        start, end = span.start - offset, span.end - offset
        if at <= start and end <= len(text):
            within = span.opening + escape(text[start:end]) + span.closing
            pieces += [join_dashes(escape(text[at:start])), within.replace("\n", " ")]
            at = end
    pieces.append(join_dashes(escape(text[at:])))
    return [Markup(line) for line in "".join(pieces).split("\n") if line]


def snippet(text: str) -> Markup:
    """A search hit, with the matched words marked."""
    return Markup(_MATCH.sub(r"<mark>\1</mark>", join_dashes(escape(text))))


def excerpt(mention: Mention) -> Markup:
    """The words marked, with those around them in their paragraph or row. A cut is always shown."""
    text = mention.text
    before = text[: mention.start].rpartition("\n")[2]
    after = text[mention.end :].partition("\n")[0]
    if len(before) > _BEFORE:
        before = "… " + before[-_BEFORE:].partition(" ")[2]
    if len(after) > _AFTER:
        after = after[:_AFTER].rpartition(" ")[0] + " …"
    parts = (part.replace("\t", " | ") for part in (before, text[mention.start : mention.end], after))
    return Markup("{}<mark>{}</mark>{}").format(*parts)
