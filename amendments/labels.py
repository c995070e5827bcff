"""The labels and headings that a slip prints before a passage, which are no part of its words."""

from __future__ import annotations

import re
from collections.abc import Sequence

from amendments.words import keys, squash, words
from rulebook.citation import key
from rulebook.markers import readings
from rulebook.provision import Lineage, Provision

_CLOSE = r"[\s.:–—-]{0,8}"
# S.R.3.75/5.   SR 4.08/3-   4.08.   but not "3.5 metres" or "Rule 6.03 shall apply"
_RULE_LABEL = re.compile(
    rf"""\s{{0,8}} (?P<label> (?P<series>[GS]\.?\ ?R\.?)? [\s.-]{{0,3}}
        (?P<number>\d{{1,3}}\ ?\.\ ?\d{{1,3}}(?:[A-Z]\b)? (?:[./-]\d{{1,3}}(?:[A-Z]\b)?){{0,20}}+) )
        (?!\d|\ ?[,&]|\ [a-z]{{2,}}\ ) {_CLOSE}""",
    re.X,
)
# (b)   b)   7.   (7.3)   5.3
_MARKER = re.compile(
    rf"""\s{{0,8}} (?: \(?\ ?(?P<bracketed>[0-9A-Za-z]{{1,5}}(?:\.\d{{1,3}}){{0,8}})\ ?\)
        | (?P<dotted>\d{{1,3}}(?:\.\d{{1,3}}){{1,8}}+(?!\ [a-z]) | [0-9A-Za-z]{{1,5}}(?=\.\s)) ) {_CLOSE}""",
    re.X,
)
_BARE = re.compile(r"\s{0,8}(?P<label>[\w.]{1,20})\s+(?=(?P<capital>[A-Z])|\S)")  # iii The
_NOTE = re.compile(r"\s{0,8}notes?\ ?(?:[.:–—-][\s.:–—-]{0,8}|(?=[(\n]))", re.I)
# APPENDIX - XII   Annexure ‘A’   Para
_DIVISION = re.compile(
    rf"\s{{0,8}}(?P<kind>appendix|annexure|chapter|part)[\s‘'–—-]{{0,4}}(?P<number>\w{{1,9}})\b[’']?{_CLOSE}", re.I
)
_PARA = re.compile(r"\s{0,8}para(?:graph)?\.?\ ?(?=\d)", re.I)
_ENDS_HEADING = re.compile(r"[.:–—\n-]\s*$")
_AFTER_HEADING = re.compile(r"[)’”]?[\s.:;–—-]{0,12}")


def lies_within(citation: str, other: str) -> bool:
    """Whether a citation is the other, or that of something under it."""
    return bool(other) and key(citation)[: len(key(other))] == key(other)


def lies_under(citation: str, other: str) -> bool:
    return lies_within(citation, other) and key(citation) != key(other)


def without_labels(text: str, lineage: Lineage, also: str | None = None) -> str:
    """The text without the label of the provision, or of those above it. `also` is the citation that it is to take."""
    citations = [lineage[-1].citation, *filter(None, [also])]
    said: tuple[str, ...] = ()
    rest = after_words(text, lineage[-1].label) if lineage[-1].kind == "sr" and lineage[-1].label[:1] == "S" else None
    if rest and not rest[0].isdigit():
        return rest.strip(" \n")
    if label := _RULE_LABEL.match(text):
        number = key(label["number"])
        if any(key(citation)[1 : len(number) + 1] == number for citation in citations):
            text, said = text[label.end() :], number
    for provision in lineage:
        division, para = _DIVISION.match(text), _PARA.match(text)
        if para and provision.kind == "item" and leading_marker(text[para.end() :]) == provision.number:
            text = text[para.end() :]
        if division and (division["kind"].lower(), division["number"]) == (provision.kind, provision.number):
            text = text[division.end() :]
        elif provision.kind == "note" and (note := _NOTE.match(text)):
            text = text[note.end() :]
        elif provision.kind == "item" and key(provision.citation)[1:] != said and (marker := _MARKER.match(text)):
            own = [provision.number, *(_last_marker(one) for one in citations if provision is lineage[-1])]
            if _marker(marker).lower() in (one.lower() for one in own):
                text = text[marker.end() :]
        elif provision is lineage[-1] and (bare := _BARE.match(text)) and not said:
            is_printed_so = bare["label"] == provision.label
            if is_printed_so or (provision.kind == "item" and bare["label"] == provision.number and bare["capital"]):
                text = text[bare.end() :]
    return text.strip(" \n")


def _marker(found: re.Match[str]) -> str:
    return found["bracketed"] or found["dotted"]


def _last_marker(citation: str) -> str:
    return re.split(r"[( ]", citation.rstrip(")"))[-1]


def leading_marker(text: str) -> str:
    """The marker of a list item with which the text begins, or nothing."""
    found = _MARKER.match(text)
    return _marker(found) if found and readings(_marker(found)) else ""


def foreign_label(text: str, provision: Provision) -> tuple[str, str] | None:
    """Where text, already without its own labels, is headed as another provision: that label, and the rest."""
    if (label := _RULE_LABEL.match(text)) and (label["series"] or provision.kind in ("gr", "sr")):
        number, own = key(label["number"]), key(provision.citation)[1:]
        return None if number[: len(own)] == own else (label["label"].strip(), text[label.end() :])
    marker = leading_marker(text)
    if provision.kind != "item" or not marker or marker.startswith(f"{provision.number}."):
        return None
    theirs, ours = readings(marker), readings(provision.number)
    starts_list = any(reading.value == 1 and not reading.stem for reading in theirs)
    is_sibling = any(one.style == other.style for one in theirs[:1] for other in ours[:1]) or (
        not starts_list and any(one.style == other.style for one in theirs for other in ours)
    )
    found = _MARKER.match(text)
    return (found[0].strip(), text[found.end() :]) if is_sibling and found else None


def after_words(text: str, opening: str) -> str | None:
    """What follows, where the text begins with the words of `opening`."""
    wanted = squash(opening)
    if not wanted or not squash(text[: 3 * len(opening) + 20]).startswith(wanted):
        return None
    seen = 0
    for word in words(text):
        seen += len(word.key) + word.key.isdigit()
        if seen >= len(wanted):
            rest = text[word.end :]
            return _AFTER_HEADING.sub("", rest, count=1) if seen == len(wanted) else None
    return None


def after_heading(text: str, heading: str) -> str | None:
    """As `after_words`, where a stop or a new line shows that the words are a heading and begin no sentence."""
    rest = after_words(text, heading)
    if rest is None or not rest:
        return rest
    return rest if _ENDS_HEADING.search(text[: -len(rest)][-8:]) and not rest[0].islower() else None


def without_headings(texts: Sequence[str], lineage: Lineage, also: str | None = None) -> list[str]:
    """Each text without its labels, and without the heading of a provision above that all of them repeat."""
    bare = [without_labels(text, lineage, also) for text in texts]
    own = squash(lineage[-1].title + lineage[-1].text)
    for above in lineage[:-1]:
        heading = above.title or (above.text if len(keys(above.text)) <= 12 else "")
        if not heading or squash(heading) in own:
            continue
        rests = [after_heading(text, heading) for text in bare]
        if all(rests):
            bare = [without_labels(rest or "", lineage, also) for rest in rests]
    return bare
