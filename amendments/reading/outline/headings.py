"""What the paragraphs outside the items say of where the items lie."""

from __future__ import annotations

import re

from amendments.reading.flow import Paragraph, Piece, Row
from amendments.reading.language.formulae import REFERENCE
from amendments.reading.language.item_numbers import cell_label, item_label, part_label
from amendments.reading.language.labels import is_headed
from amendments.reading.language.orders import LIST_MARKER, gives_order, gives_whole_order, named_in
from amendments.reading.language.places import Place, nest
from amendments.reading.outline.columns import read_columns, series_in
from rulebook.cited import RULE_KINDS, Step

_SHORT = 12  # words
_DIVISION = re.compile(
    r"(?:amendments? (?:to|in) )?(?:the )?(?:(?:general|subsidiary) rules|[GS]Rs)\W{0,3}"
    r"|chapter\W{1,3}\w{1,6}\b.{0,60}",
    re.I,
)


def within_after(text: str, within: Place) -> Place:
    """The series, rule, appendix or annexure in which items lie after this paragraph."""
    if REFERENCE.match(text):
        return within
    places = list(dict.fromkeys(named_in(text)))
    rules = [place for place in places if place[0].kind in RULE_KINDS]
    appendices = {place[:1] for place in places if place[0].kind == "Appendix"}
    is_short = len(text.split()) < _SHORT
    if len(places) == 1 and (not rules or (is_short and is_headed(text))):
        return nest(within if within and within[0].kind == "Appendix" and not rules else (), places[0])
    if appendices:
        return appendices.pop() if len(appendices) == 1 and not rules else ()
    if rules or series_in(text) or re.search(r"(?i)\bchapter\b", text):
        series = series_in(text) if is_short or part_label(text) else ""
        return (Step(series),) if series else ()
    return within


def heads_items(text: str, later: list[Piece]) -> bool:
    """Whether a paragraph after an item's text heads the items that follow, as "II. Subsidiary Rules" does."""
    if not later or not (part_label(text) or _DIVISION.fullmatch(text)) or len(text.split()) > 5 * _SHORT:
        return False
    following = later[0]
    if isinstance(following, Paragraph) and following.text.isupper() and not item_label(following.text):
        following = later[-1]  # past the title of a chapter
    if isinstance(following, Row):
        label = cell_label(following.fields[0].text)
        return bool(read_columns(following) or (label and label.explicit))
    if (marker := LIST_MARKER.match(following.text)) and _DIVISION.fullmatch(text.partition(" ")[2]):
        return gives_whole_order(following.text[marker.end() :])
    label = item_label(following.text)
    return bool(label and (label.explicit or gives_whole_order(following.text[label.end :])))


def is_banner(text: str) -> bool:
    """Whether the only words in a row head the rows below it: "Rules in Appendix IX"."""
    names_division = re.search(r"(?i)\b(?:chapter|appendix|annexure|(?:general|subsidiary) rules?)\b", text)
    return bool(names_division) and len(text.split()) < _SHORT and not gives_order(text)
