"""The places that an instruction names.

A slip names more than a sentence of the book does: a bare "(5)" or "3 of 2.05.2", a title, a table's row. And it must
not be misread, so a list that could be grouped in two ways is no place at all.
"""

from __future__ import annotations

import re
from dataclasses import replace

from rulebook.citation import spell_number
from rulebook.cited import RULE_KINDS, Cited, Step, between, continue_markers, continue_number
from rulebook.markers import readings
from rulebook.numerals import to_roman
from rulebook.slips import Part

# Outermost first. A rule's step with no value is a whole series. A step whose word is in PARTS is no provision.
Place = tuple[Step, ...]

EVERYWHERE: Place = (Step("rule"),)
PARTS = ("title", "table", "row", "sentence", "figure", "paragraph")
_MOST_STEPS = 10
_MOST_MEMBERS = 200
_ORDINALS = {
    "first": "1", "second": "2", "third": "3", "fourth": "4", "fifth": "5", "sixth": "6", "seventh": "7",
    "eighth": "8", "ninth": "9", "tenth": "10", "opening": "1", "last": "last", "closing": "last", "final": "last",
}  # fmt: skip

_NO = r"[\ .:_]{0,3} (?:(?:Nos?|numbers?)(?![a-z])[\ .:]{0,3})? (?:[-–—]\ ?)?"
# 3.74   4. 25.4   3.75/5   4.09-1   3.78A, but neither a date nor the "- 15" of "4.08/3- 15 KMPH"
RULE_NUMBER = r"""\d{1,2} \ ?\.\ ? \d{1,3}+ (?-i:[A-Z]\b)?
    (?: (?: [./] | -(?!\d{1,2}\.\d\d) | \ ?/\ ? | \ \. | \.\ (?=\d{1,2}\.\d) ) \d{1,3}+ (?-i:[A-Z]\b)? ){0,10}+
    (?![./-]?\d{4})(?!\d)"""
COUNTER = r"(?:\d{1,3}(?:\.\d{1,3}){0,8}(?:[\ -]?[a-z])?|[ivxl]{1,7}(?:-?[a-h])?|[a-z]\d?|aa|bb|cc|dd)"  # 28 A  iv  b
_BARE = r"(?:\d{1,3}(?:\.\d{1,3}){0,8}+(?-i:[A-Z])?|(?-i:[ivx]{1,6}|[IVX]{1,6}|[A-Zb-z]))(?![\w/])"  # 5.3  iv  B
_VALUE = rf"(?:\(\ ?(?P<marker>{COUNTER})\ ?\)|(?P<bare>{_BARE}))"
_ORDINAL = rf"(?P<ordinal>{'|'.join(_ORDINALS)}|\d{{1,2}}(?:st|nd|rd|th))\ "
_NAME = r"[\ .:–—-]{1,4}['‘“\"]?(?P<bare>[IVXL]{1,7}|\d{1,2}|[A-Z])\b['’”\"]?"  # of an appendix: XIII  ‘A’
_FIGURE = r"(?:diagram|sketch|picture|figure(?=\ \d|\ (?:in|of|under|below)\ ))"
_ROW = r"(?:S(?:l|r|erial)?[\ .]{0,2}N(?:os?|umbers?)?\b|serial|rows?|entry|entries|items?(?=\ Nos?\b))"
_LEVEL = r"(?:sub[\ –-]{0,3})?(?:rule|clause|para(?:graph)?|item|point|definition)s?"

_STEPS = [
    (name, re.compile(pattern, re.I | re.X))
    for name, pattern in (
        ("GR", rf"(?:G\.?\ ?R(?:['’]?s)?|General\ Rules?){_NO}(?:(?:rule|para){_NO})?(?P<bare>{RULE_NUMBER})"),
        ("SR", rf"(?:S\.?\ ?R(?:['’]?s)?|Subsidiary\ Rules?){_NO}(?:(?:rule|para){_NO})?(?P<bare>{RULE_NUMBER})"),
        ("rule", rf"(?:(?P<word>rule|para)(?:graph)?s?{_NO}|G\ ?&\ ?SR{_NO})?(?P<bare>{RULE_NUMBER})"),
        ("Appendix", rf"(?:Appendix|Appendices|Appx){_NAME}"),
        ("Chapter", r"Chapters?[\ .:–—-]{0,4}(?P<bare>[IVXL]{1,7}|\d{1,2})\b"),
        ("Annexure", rf"Annexures?{_NAME}"),
        ("Part", r"Part[\ –-]{1,3}(?P<bare>[IVXL]{1,7}|\d{1,2}|(?-i:[A-Z]))\b"),
        ("Section", r"Section[\ –-]{1,3}(?P<bare>(?-i:[A-Z]))\b"),
        ("Note", rf"(?:{_ORDINAL})?(?:foot[\ -]?)?notes?\b(?:\ ?(?:No\.?|-)?\ ?{_VALUE})?"),
        ("proviso", rf"(?:{_ORDINAL})?provisos?\b"),
        ("title", r"(?:marginal\ |sub[\ -]?)?(?:title|heading|caption)\b"),
        ("table", rf"(?:{_ORDINAL})?(?:table|chart)\b(?:\ (?P<bare>\d{{1,2}})\b(?!\.\d))?"),
        ("figure", rf"(?:{_ORDINAL})?{_FIGURE}\b(?:\ (?P<bare>\d{{1,2}})\b)?"),
        ("sentence", rf"{_ORDINAL}sentence\b"),
        ("paragraph", rf"{_ORDINAL}(?:sub[\ -]?)?para(?:graph)?\b"),
        ("row", rf"{_ORDINAL}(?:row|entry)\b"),
        ("row", rf"{_ROW}{_NO}{_VALUE}"),
        ("level", rf"(?P<word>{_LEVEL})(?![a-z]){_NO}{_VALUE}"),
        ("level", rf"\(\ ?(?P<marker>{COUNTER})\ ?\)"),
    )
]  # fmt: skip
_LONE = re.compile(
    rf"(?P<bare>{_BARE})(?!\ ?(?:kmph|km/h|met[re]{{2}}s|minutes|hours|days|months|years)\b)", re.I | re.X
)
_BEFORE_OWNER = re.compile(r"\.? (?:of|under) ", re.I)
_NEXT_STEP = re.compile(r"\.?\ ?(?=\()|\.?\ ?(?:[-–]\ ?)?|/(?=\()", re.X)
_BRACKETED_STEP = re.compile(
    r" ?\( ?(?=(?i:para|note|item|clause|provis|s\w?\. ?no|\w{3,7} (?:para|sentence)))"
)  # SR 4.08/2 (para 2)
_BRACKETED_LIST = re.compile(rf"\.?\ ?\(({COUNTER}(?:\ ?(?:,|&|and|to|[-–])\ ?{COUNTER}){{1,12}})\)", re.I | re.X)
_THE = r"(?:(?:the|existing|present|said|old|new)\ ){0,3}"
_LINK = re.compile(
    rf"""\.?\ ? (?:(?:given|appearing|printed|occurring|provided)\ )?
    (?P<link> at\ the\ (?:end|foot)\ of | ,?\ ?(?:and\b|&) | ,
            | (?:of|under|below|in|to|upto|after)\b | [-–](?=\(|\d{{1,2}}\.\d\d) )
    [\ –-]{{0,3}} {_THE}""",
    re.I | re.X,
)


def read_places(text: str, at: int = 0) -> tuple[list[Place], int] | None:
    """The places named at `at`, with lists and ranges counted out, and where they end."""
    places: list[Place] = []
    end = at
    while len(places) < _MOST_MEMBERS and (group := _group(text, at)):
        members, end, nested = group
        if places and members[0][-1].kind == "number" and not members[0][-1].word:  # "S.Nos. 4 of SR 1.01 and 7 of ..."
            members = [(*member[:-1], replace(member[-1], word=places[-1][-1].word)) for member in members]
        places += members
        link = _LINK.match(text, end)
        if not (link and _is_and(link) and (following := _group(text, link.end()))):
            break
        goes_inward = link["link"].strip() == "," and is_relative(following[0][0])
        if goes_inward or not (nested or (following[2] and not is_relative(members[0]))):
            break
        if not following[2]:
            return None  # "the Notes below SR 1.01 and SR 1.02": the second rule, or only its Note?
        at = link.end()
    return (places, end) if places else None


def _is_and(link: re.Match[str]) -> bool:
    return link["link"].lower().endswith((",", "and", "&"))


def _group(text: str, at: int) -> tuple[list[Place], int, bool] | None:
    """A list and its owners: "clauses (a) and (b) of sub-rule (2) of rule 3.75". Also whether it has an owner."""
    listed = _list(text, at)
    if not listed:
        return None
    members, end = listed
    nested = False
    for _ in range(_MOST_STEPS):
        link = _LINK.match(text, end)
        owner = _chain(text, link.end()) if link and not _is_and(link) else None
        if not link or not owner or not _owns(owner[0], members[0], link["link"].lower()):
            break
        members, end, nested = [nest(owner[0], member) for member in members], owner[1], True
    return members, end, nested


def _owns(outer: Place, inner: Place, link: str) -> bool:
    head = inner[0]
    if head.kind in ("GR", "SR", "Chapter", "Appendix"):
        return link in ("of", "in") and outer[0].kind == "Chapter"
    if head.kind == "rule":
        return link in ("of", "in", "under") and outer[0].kind in ("Appendix", "Annexure", "Part", "Chapter")
    if head.kind in ("Note", "proviso") or head.word in ("table", "figure"):
        return link not in ("upto", "-", "–") and outer[0].kind != head.kind
    if head.kind == "Annexure":
        return link in ("of", "in", "under", "to")
    return link in ("of", "under") or (link == "in" and (not is_relative(outer) or outer[0].word in PARTS))


def _list(text: str, at: int) -> tuple[list[Place], int] | None:
    first = _chain(text, at)
    if not first:
        return None
    members, end = [first[0]], first[1]
    if bracketed := _BRACKETED_LIST.match(text, end):  # 2.05.2 (b-d)
        inside = _list(re.sub(rf"(?ix)\b(?!to\b|and\b)({COUNTER})\b", r"(\1)", bracketed[1]), 0)
        return ([first[0] + member for member in inside[0]], bracketed.end()) if inside else None
    while len(members) < _MOST_MEMBERS and (link := _LINK.match(text, end)):
        word, last = link["link"].lower(), members[-1]
        is_range = word in ("to", "upto", "-", "–")
        following = _chain(text, link.end(), listed=True) if is_range or _is_and(link) else None
        if not following:
            break
        if word == "," and len(members) == 1 and _goes_inward(last, following[0]):
            members = [nest(last, following[0])]
        elif not (member := _continued(last, following[0])):
            break
        elif is_range:
            inside_range = between(last, member)
            if inside_range is None:
                break
            members += [*inside_range, member]
        else:
            members += _run_together(last, member)
        end = following[1]
    return members, end


def _goes_inward(outer: Place, inner: Place) -> bool:
    """Whether a comma leads from a place to a part of it: "rule 3.75, sub-rule (2)"."""
    if outer[-1].kind == "Chapter":
        return inner[0].kind in RULE_KINDS
    if outer[0].kind in ("Appendix", "Annexure") and inner[0].kind == "rule":
        return outer[-1].kind != "rule"
    named = inner[0].word or inner[0].kind in ("Note", "proviso", "Annexure", "Part")
    return is_relative(inner) and bool(named) and (inner[0].kind, inner[0].word) != (outer[-1].kind, outer[-1].word)


def _run_together(last: Place, member: Place) -> list[Place]:
    """In "(g), (h) (i) and (j)", where a comma is missing, (i) is no clause of (h)."""
    if len(member) == len(last) + 1 and member[-1].kind == member[-2].kind == "marker":
        letters = [step.value for step in (last[-1], *member[-2:])]
        if all(len(one) == 1 and ord(one) == ord(letters[0][0]) + step for step, one in enumerate(letters)):
            return [member[:-1], (*member[:-2], member[-1])]
    return [member]


def _continued(last: Place, member: Place) -> Place | None:
    """A later member of a list, with what it leaves unsaid taken from the one before."""
    head, tail = member[0], last[-1]
    if head.kind == "rule" and not head.word:
        at = next((at for at, step in enumerate(last) if step.kind in RULE_KINDS), None)
        number = continue_number(last[at], head.value) if at is not None else None
        return (*last[:at], replace(last[at], value=number), *member[1:]) if number and at is not None else None
    if not is_relative(member):
        return None if is_relative(last) else member
    if head.kind == "marker" and (continued := continue_markers(last, member)):
        return continued
    if head.kind == "number" and not head.word:
        if tail.kind in RULE_KINDS:
            number = continue_number(tail, head.value)
            return (*last[:-1], replace(tail, value=number), *member[1:]) if number else None
        return (*last[:-1], replace(tail, value=head.value), *member[1:]) if tail.value else None
    if head.kind == tail.kind and head.word == tail.word:
        return last[:-1] + member
    return member if is_relative(last) and (head.word or head.kind != "marker") else None


def _chain(text: str, at: int, listed: bool = False) -> tuple[Place, int] | None:
    """Steps side by side, outermost first: "Appendix IX para 2.1(iv) Note"."""
    first = _step(text, at)
    if not first:
        lone = _LONE.match(text, at)
        if not lone or not (listed or _BEFORE_OWNER.match(text, lone.end())):
            return None
        first = (Step("number", lone["bare"]),), lone.end()
    place, end = first
    while len(place) < _MOST_STEPS:
        bracket = _BRACKETED_STEP.match(text, end)
        gap = bracket or _NEXT_STEP.match(text, end)
        step = _step(text, gap.end()) if gap else None
        if not gap or not step or not _lies_in(place, step[0][0], gap[0]):
            break
        if bracket and not text.startswith(")", step[1]):
            break
        place, end = nest(place, step[0]), step[1] + bool(bracket)
    return place, end


def _lies_in(outer: Place, step: Step, gap: str) -> bool:
    if step.kind == "marker" and not step.word:
        return not re.search("[-–]", gap)
    if gap.startswith(". "):
        return False
    if step.kind in RULE_KINDS:
        return outer[-1].kind in ("Chapter", "Appendix", "Annexure", "Part")
    return step.kind not in ("Chapter", "Appendix") and (step.kind, step.word) != (outer[-1].kind, outer[-1].word)


def _step(text: str, at: int) -> tuple[Place, int] | None:
    for name, pattern in _STEPS:
        if found := pattern.match(text, at):
            return _steps_of(name, found.groupdict("")), found.end()
    return None


def _steps_of(name: str, found: dict[str, str]) -> Place:
    marker, bare = (found.get(group, "").replace(" ", "") for group in ("marker", "bare"))
    ordinal = found.get("ordinal", "").lower()
    value = marker or bare or _ORDINALS.get(ordinal, ordinal[:-2])
    word = re.sub(r"[ –-]|graph|s$", "", found.get("word", "").lower())
    match name:
        case "GR" | "SR" | "rule":
            return (Step(name, value, word),)
        case "Appendix" | "Chapter":
            return (Step(name, (to_roman(int(value)) or value) if value.isdigit() else value.upper()),)
        case "Annexure" | "Part" | "Section":
            return (Step(name, value.upper()),)
        case "Note":
            return (Step("Note"), Step("marker", value)) if value else (Step("Note"),)
        case "proviso":
            return (Step("proviso", value),)
        case "level":
            return (Step("marker" if marker else "number", value, word),)
    return (Step("marker" if marker else "number", value, name),)


def is_relative(place: Place) -> bool:
    return Cited(place).relative


def nest(outer: Place, inner: Place) -> Place:
    """What `inner` names when it is said within `outer`."""
    if not outer or not inner:
        return outer or inner
    head = inner[0]
    if head.kind in ("GR", "SR", "Chapter", "Appendix"):
        return inner
    if head.kind == "rule":
        if outer[0].kind in RULE_KINDS:
            kind = "SR" if outer[0].value and _is_subsidiary(head) else outer[0].kind
            return (replace(head, kind=kind, word=head.word or outer[0].word), *inner[1:])
        if outer[0].kind == "Chapter" or not head.value or re.match(r"\d+\.0\d", head.value):
            return inner
        return (*(step for step in outer if step.kind not in ("rule", "number", "Note") and not _is_item(step)), *inner)
    same = next((at for at, step in enumerate(outer) if _same_level(step, head)), len(outer))
    return outer[:same] + inner


def _is_subsidiary(rule: Step) -> bool:
    """A GR's number has only two parts."""
    return len(re.findall(r"\d+", rule.value)) > 2


def _is_item(step: Step) -> bool:
    return step.kind == "marker" and not step.value.isupper()


def _same_level(one: Step, other: Step) -> bool:
    if one.kind in ("Annexure", "Part", "Note", "proviso"):
        return one.kind == other.kind
    return one.word == other.word and one.word in ("subrule", "clause", "subclause")


def inside(outer: Place, inner: Place) -> Place:
    """As `nest`, where the last steps may be said twice: a row for "4.08(2)" may speak of "sub-rule (2)"."""
    is_repeated = [step.value for step in outer[-len(inner) :]] == [step.value for step in inner] != [""]
    return outer if is_relative(inner) and is_repeated else nest(outer, inner)


def beside(sibling: Place, place: Place) -> Place:
    """What "(5)" names in "SR 2.05.1(2) is renumbered as (5)"."""
    if not is_relative(place) or not sibling:
        return nest(sibling, place)
    if sibling[-1].kind in RULE_KINDS and len(sibling) == 1:
        return _continued(sibling, place) or sibling + place
    return nest(sibling[: max(len(sibling) - len(place), 1)], place)


def same_list(one: Step, other: Step) -> bool:
    """Whether two markers may stand close together in one list: "(b)" and "(c)", but not "(b)" and "(i)"."""
    if not {one.kind, other.kind} <= {"marker", "number"}:
        return False
    return any(
        first.style == second.style and abs(second.value - first.value) <= 2
        for first in readings(one.value)
        for second in readings(other.value)
    )


def locate(place: Place) -> tuple[str, Part | None] | None:
    """The citation of a place, and the part of it that is meant. None where the place lies in no named rule."""
    if not place or is_relative(place):
        return None
    head, *steps = place
    if head.kind in RULE_KINDS:
        if not head.value:
            return None if steps else (head.kind.replace("rule", ""), None)
        head = replace(head, value=spell_number(head.value))
        if head.kind == "rule" and _is_subsidiary(head):
            head = replace(head, kind="SR")
        elif head.kind == "rule" and head.word == "rule":
            head = replace(head, kind="GR")
    steps = [replace(step, kind="number") if step.kind == "rule" else step for step in steps]
    part = None
    if steps and (part := _part(steps[-1], steps[-2] if len(steps) > 1 else head)):
        steps.pop()
        if part.kind == "row" and steps and steps[-1].word == "table":
            steps.pop()
    if any(_part(step, head) and step.word not in ("row", "para") for step in steps):
        return None  # a part of a part, as in "the last sentence of the second paragraph"
    if part and part.kind == "sentence" and head.kind != "Appendix" and steps and _part(steps[-1], head):
        return None
    return Cited((head, *steps)).citation, part


def _part(step: Step, owner: Step) -> Part | None:
    if step.kind == "proviso" and step.value:
        return Part("proviso", step.value)
    if step.kind != "number":
        return None
    if step.word == "para" and owner.kind not in ("Appendix", "Annexure", "Part", "Note") and step.value.isdigit():
        return Part("paragraph", step.value)
    match step.word:
        case "title" | "table" | "row" | "sentence" | "figure" | "paragraph":
            return Part(step.word, step.value)
    return None
