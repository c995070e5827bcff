"""The labels in a slip's new text, which say what each stretch of it stands for."""

from __future__ import annotations

import re
from typing import NamedTuple

from amendments.reading.flow import WRAP
from amendments.reading.language.places import COUNTER, RULE_NUMBER, Place, locate
from rulebook.cited import Step
from rulebook.numerals import to_roman

_LABEL = re.compile(
    rf"""[“"‘']?\ ?(?:
        (?: (?:(?P<GR>G\.?\ ?R|General\ Rule)|(?P<SR>S\.?\ ?R|Subsidiary\ Rule)|(?P<word>Rule|Para))
            [\ .:_-]{{0,3}} (?:No\.?\ ?)? )?
        (?P<number>{RULE_NUMBER}) (?P<markers>(?:\.?\ ?\(\ ?{COUNTER}\ ?\)){{0,8}})
      | Appendix [\ .:–—-]{{1,4}} ['‘]?(?P<appendix>[IVXL]{{1,7}}|\d{{1,2}}|(?-i:[A-Z]))\b’?
      | \(\ ?(?P<marker>{COUNTER})\ ?\)
      | (?P<open>\d{{1,3}}|[ivx]{{1,6}}|[a-z]) (?:\)|\.(?![a-z]\.|\d))
      | (?P<note>Note) (?:\ ?-?\ ?\(?(?P<which>\d{{1,2}})\)?(?=\ ?[:.–—-]))? \ ?(?=[:.–—(-]|\n|$)
      | (?P<proviso>)(?=Provided,?\ (?:further|also|that|however))
    )""",
    re.I | re.X,
)
# After a number, these show that a sentence cites it or that it is a quantity.
_NO_LABEL = re.compile(r"\ ?(?:[,&%]|(?-i:[a-z]{2})|KMPH)", re.X)
_CITED = re.compile(r" (?:is|are|has|have|of|and|&) ")
_AFTER = re.compile(r"[ .:–—―-]*")


class Label(NamedTuple):
    place: Place
    end: int  # after any colon or dash


def label_of(paragraph: str) -> Label | None:
    """The label that a paragraph opens with."""
    text = paragraph[:200].replace(WRAP, " ")
    found = _LABEL.match(text)
    if not found:
        return None
    place: Place
    if found["number"]:
        if (_CITED if found["markers"] else _NO_LABEL).match(text, found.end()):
            return None
        number = found["number"].replace(" ", "")
        head = Step("GR" if found["GR"] else "SR" if found["SR"] else "rule", number, (found["word"] or "").lower())
        markers = re.findall(r"\(([^)]+)\)", found["markers"].replace(" ", ""))
        place = (head, *(Step("marker", marker) for marker in markers))
    elif name := found["appendix"]:
        place = (Step("Appendix", (to_roman(int(name)) or name) if name.isdigit() else name.upper()),)
    elif found["note"]:
        place = (Step("Note"), Step("marker", found["which"])) if found["which"] else (Step("Note"),)
    elif found["proviso"] is not None:
        place = (Step("proviso"),)
    else:
        place = (Step("marker", (found["marker"] or found["open"]).replace(" ", "")),)
    after = _AFTER.match(text, found.end())
    return Label(place, after.end() if after else found.end())


def is_rule_number(step: Step) -> bool:
    """A number without GR or SR is a rule's where it has two digits after its dot, unlike a paragraph's 4.6."""
    return step.kind in ("GR", "SR") or (step.kind == "rule" and bool(re.match(r"\d+\.\d\d", step.value)))


def is_headed(text: str) -> bool:
    """Whether the text opens with the number of a rule or an appendix, as a heading does."""
    label = label_of(re.sub(r"(?i)^(?:existing|new|revised|amended|modified) ", "", text[:200]))
    return label is not None and (is_rule_number(label.place[0]) or label.place[0].kind == "Appendix")


def spelling(place: Place) -> tuple[str, ...]:
    """What is compared of two places: their numbers and letters, without series, separators or case."""
    located = locate(place)
    steps = re.findall(r"\d+[a-z]?|[a-z]+", located[0].lower()) if located else []
    return tuple(step.lstrip("0") for step in steps if step not in ("gr", "sr", "para"))


def lies_within(inner: Place, outer: Place) -> bool:
    """Whether `inner` is `outer` or something under it. No SR lies within a GR."""
    if {inner[0].kind, outer[0].kind} == {"GR", "SR"}:
        return False
    steps = spelling(outer)
    return bool(steps) and spelling(inner)[: len(steps)] == steps


def is_same(one: Place, other: Place) -> bool:
    return lies_within(one, other) and lies_within(other, one)


def unquoted(text: str) -> str:
    """Without the quotation marks that the Gazette puts around new text, or the stop that follows them."""
    text = text.strip()
    closing = re.search(r"[”\"’'][ .;,]{0,4}(?:and)?$", text[-12:])
    if not closing or text[0] not in "“\"‘'" or (text[0] in "‘'") != (closing[0][0] in "’'"):
        return text
    inside = text[1 : len(text) - len(closing[0])]
    # In “Stop” means “Halt”, the first mark is closed long before the last.
    first = re.search('[“”"]' if text[0] in '“"' else r"‘|’(?!\w)|(?<!\w)'|'(?!\w)", inside)
    if first and (first[0] in "”’" or (first[0] in "\"'" and inside[: first.start()][-1:] not in f" (\n{WRAP}")):
        return text
    return inside.strip()
