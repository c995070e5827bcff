"""Reads the narrow cell that gives a rule's number, in which words and numbers wrap anywhere and a page may follow."""

from __future__ import annotations

import re
from dataclasses import dataclass

from amendments.reading.flow import unmarked
from amendments.reading.language.formulae import CONTINUED
from amendments.reading.language.places import Place, is_relative, nest, read_places
from amendments.reading.language.vocabulary import tokens
from amendments.reading.meaning.reading import Reading, Unclear, name
from rulebook.citation import key

_BROKEN_WORDS = [
    (word, re.compile(r"[\n\v ]?".join(word), re.I))
    for word in ("Appendix", "Annexure", "proviso", "Chapter", "Contd", "page")
]
# 2.05.|3   2.05|.3   2.05.1|.1, but not a page on the line after "2.05.2."
_BROKEN_NUMBER = re.compile(
    r"(?<=\d[./-])\s(?=\d{1,2}(?!\d| ?&))|(?<=\d)\s(?=[./]\s?\d)|(?<=\d\.\d)[\n\v](?=\d\b(?!\.\d\d))(?<=\b\d\.\d[\n\v])"
)
_PAGE = re.compile(  # (94)   81   (120 & 121)   (140-B)
    r"(?:\( ?|(?<=[ ]))(?P<page>\d{1,4})(?:-?[A-Z])?(?: ?(?:&|,|to|-|and) ?\d{1,4}){0,4} ?\)?[ .]*$"
)
_AFTER_RENUMBERING = re.compile(r"\(?(?:after re-?numbering|as re-?numbered)(?: as)?(?: above)?\)?", re.I)
_NOTHING = re.compile(r"[\W_]*(?:nil|new|n\.?a\.?)?[\W_]*", re.I)
_TITLED = re.compile(  # Appendix IX Lamp Rooms 2.1
    r"""(Appendix\W{1,3}\w+) \ (?!(?i:para|rule|annexure|part|note|item|clause|s\.?\ ?no))
        [A-Z][A-Za-z\ &,/-]{3,80}? (?=\ (?:(?i:para|rule)\ )?\d|$)""",
    re.X,
)
_FEWEST_PAGES_BEFORE = {1: 1, 2: 6}  # the page on which a chapter may start; later ones start from 12
_MOST_CLAUSES = 70


@dataclass(frozen=True, slots=True)
class RuleCell:
    places: tuple[Place, ...] = ()
    action: str = ""  # "add" or "delete", where the cell says so
    whole: bool = False
    doubt: str = ""


def read_rule_cell(marked: str, within: Place, series: Place, paged: bool, earlier: list[Reading]) -> RuleCell:
    """`series` is the column's, for a number that `within` cannot hold. Raises Unclear."""
    text = unmarked(marked)[:400]
    for word, broken in _BROKEN_WORDS:
        text = broken.sub(word, text)
    text = " ".join(_BROKEN_NUMBER.sub("", _BROKEN_NUMBER.sub("", text)).split())
    text, renumbered = _AFTER_RENUMBERING.subn("", CONTINUED.sub("", text))
    if _NOTHING.fullmatch(text):
        return RuleCell(action="add" if "new" in text.lower() else "")
    printed = text = _TITLED.sub(r"\1", _without_page(text.strip(), paged))
    if text.startswith("(") and not read_places(text):
        text = text[1:]
    found = list(tokens(text))
    words = {token.word for token in found}
    places = [place for token in found for place in token.places]
    if not places and (bare := re.fullmatch(r"\d{1,3}|[IVX]{1,4}", text.rstrip("."))):
        named = read_places(f"para {bare[0]}")
        places, found = (named[0] if named else []), []
        text = ""
    lists = [token.places for token in found if token.places]
    if len(lists) == 2 and len(lists[0]) == 1 and (is_relative(lists[1][0]) or lists[0][0][-1].kind == "Appendix"):
        places = [nest(lists[0][0], place) for place in lists[1]]
    elif len(lists) == 2 and len(lists[1]) == 1 and lists[1][0][0].kind == "Appendix":
        places = [nest(lists[1][0], place) for place in lists[0]]
    if not places:
        raise Unclear(f"its rule number is not understood: “{printed}”")
    whole = tuple(nest(series, nest(within, place)) for place in places)
    rest = text[found[-1].end :] if found else text
    is_odd = re.search(r"\d|\b(?:except|only|part|last|first)\b", rest, re.I) or words & {
        "after",
        "before",
        "to",
        "as",
        "renumber",
    }
    return RuleCell(
        tuple(_before_renumbering(place, earlier) for place in whole) if renumbered else whole,
        "add" if words & {"add", "new"} else "delete" if "delete" in words else "",
        "whole" in words,
        f"its rule number is not wholly understood: “{printed}”" if is_odd else "",
    )


def _without_page(text: str, paged: bool) -> str:
    page, rule = _PAGE.search(text), re.search(r"(?<!\d)(\d+) ?\. ?\d", text)
    if (
        not page
        or not page.start()
        or re.search(r"(?i)(?:page|no|para|item|note|rule|appendix|&|,|and|to)[ .-]*$", text[: page.start()])
    ):
        return text
    least = 12 if not rule or "Appendix" in text else _FEWEST_PAGES_BEFORE.get(int(rule[1]), 12)
    number = int(page["page"])
    is_page = number >= _MOST_CLAUSES or (paged and number >= least and (least > 1 or number < 12))
    return text[: page.start()].strip() if is_page else text


def _before_renumbering(place: Place, earlier: list[Reading]) -> Place:
    """The number that a place had before an earlier item of the slip gave it this one."""
    for operation in (operation for reading in reversed(earlier) for operation in reading.operations):
        # OCR reads the letter l as a capital I or a 1.
        if operation.to and _alike(operation.to) == _alike(name(place)) and (named := read_places(operation.target)):
            return named[0][0]
    raise Unclear(f"no earlier item renumbers anything as {name(place)}")


def _alike(citation: str) -> tuple[str, ...]:
    return key(re.sub(r"\([I1]\)$", "(l)", citation))
