"""Finds what a passage cites: provisions, forms, and other manuals and Acts."""

from __future__ import annotations

import re
from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from nlp.passage import Passage
from rulebook.annotations import Field
from rulebook.cited import Cited
from rulebook.phrases import Direction, Phrase, find_phrases


@dataclass(frozen=True, slots=True)
class Mention:
    """A cross-reference as it is printed, before it is looked up in the book."""

    start: int
    end: int
    quote: str
    kind: Literal["provision", "form", "external"]
    names: tuple[str, ...] = ()  # of forms, or of another manual and the place in it
    members: tuple[Cited, ...] = ()
    direction: Direction = ""
    field: Field = "text"


_TRAFFIC_FORM = re.compile(  # T/369 (3b)   T/A.602   T.806   T/369(3)(b)   T/A to T/C 602
    r"""(?:\b(?i:form)\ ?(?i:No\.?)?\ ?|(?<![\w/&])(?<![A-Z]\.))
        (?P<others>(?:T\ ?/\ ?[A-Z]\ ?(?:to|and|or|&|,)\ ?){1,8})?
        T\ ?[/.-]\ ? (?:(?P<letter>[A-Z])\ ?[./–-]?\ ?)? (?P<number>[0-9]{3,4}) (?![0-9])
        (?:\ ?\(\ ?(?P<part>[0-9])\ ?(?:\)\ ?\(|[.-])?(?P<subpart>[a-zA-Z])?\ ?\))?""",
    re.X,
)
_FORM_CUE = re.compile(r"T ?[/.-]")
_TRACTION_FORM = re.compile(r"E ?[/-] ?Tr\.? ?D ?[/-] ?(?P<number>[0-9]{1,2})\b")  # E/Tr. D/2
_OTHER_FORM = re.compile(  # Form No. E.B. 9   form TR-4
    r"\b(?i:form) ?(?i:No\.?)? ?(?!No\b|NO\b)(?P<letters>[A-Z](?:\.?[A-Z]){0,3}) ?[./-]? ?(?P<number>[0-9]{1,4})\b"
)

_SHORT_NAMES = {
    "Act": "Railways Act",
    "ACTM": "AC Traction Manual",
    "BWM": "Block Working Manual",
    "BWMD": "Block Working Manual",
    "BWMS": "Block Working Manual",
    "IRBM": "Indian Railways Bridge Manual",
    "IRCA": "IRCA Conference Rules",
    "IRPWM": "Indian Railways Permanent Way Manual",
    "IRSEM": "Signal Engineering Manual",
    "IRSOD": "Schedule of Dimensions",
    "IRTMM": "Indian Railways Track Machine Manual",
    "SEM": "Signal Engineering Manual",
    "WTT": "Working Time Table",
}
_NAME_WORD = r"(?!(?:The|This|That|These|Such|Any|An?|In|Of|See|Refer|All|No|By|For|[IVX]+)\ )[A-Z][A-Za-z]{1,20}"
_MANUAL = re.compile(  # Accident Manual   Railways Act, 1989   IRPWM   the Act
    rf"""\b(?: (?P<named> (?:Indian\ Railways?\ )? (?:(?:Way|Signal|Carriage)\ (?:&|and)\ )? (?:{_NAME_WORD}\ ){{1,4}}
                   (?: Manuals?\b(?!\ (?:[Ss]top|[Ss]ignal|[Oo]perat|[Mm]ode|[Bb]lock))
                     | Act\b(?:,?\ ?[12][0-9]{{3}})? | Tariff\b )
             | Manual\ of\ AC\ Traction | Working\ Time\ ?[Tt]ables? | Schedule\ of\ Dimensions
             | (?:Engineering|Establishment|Penal)\ Code
             | (?:Indian\ )?(?:Electricity|Explosives?|Petroleum|Conference)\ Rules )
           | (?<=[Tt]he\ )(?P<act>Act)\b
           | (?P<short>{"|".join(name for name in _SHORT_NAMES if name.isupper())})\b(?:\ [Rr]ules)? )""",
    re.X,
)
_MANUAL_CUE = re.compile(r"Manual|Act\b|Tariff|Time|Dimensions|Code|(?:ty|es?|um|ce) Rules|ACTM|BWM|IR[A-Z]|SEM|WTT")
_FARTHEST_MANUAL = 200
_OF_MANUAL = re.compile(r"\.? ?(?:of|in|to) (?:the )?(?:said )?")
_BESIDE = re.compile(r",? ?\(?")  # Annexure 3, IRPWM
_OF_PART_OF_MANUAL = re.compile(
    r" of (?:[Pp]ar[at]|[Vv]ol|[Cc]hapter|[0-9])(?:(?!shall|[a-z]\. [A-Z]|G ?& ?SR)[^;\n]){0,80}"
)
_OF_LOCAL_RULES = re.compile(r"\.? ?of (?:the )?(?:SWRs?\b|Station Working Rules?)")
_AFTER_LABEL = re.compile(r"\.? ?[:–—-]? [A-Z][a-z]")
_OF_OTHER_PAPER = re.compile(  # "item 2 of AS 12", "para 3 of Board's letter"
    r" ?(?:of|in|for) (?:[IVX]{1,4} of )?(?:the |this )?"
    r"(?:A\.? ?[Ss]\b(?! [a-z])|C\.? ?S\b|[Aa]mendment|[Cc]orrection|(?:Railway )?Board)"
)
_RULE_COLUMN = re.compile(r"\b(?:rules?|[GS]\.? ?Rs?)\b", re.I)


def find_mentions(passage: Passage) -> list[Mention]:
    """The mentions in reading order. None overlaps another."""
    text = passage.text
    manuals = _manuals(text) if _MANUAL_CUE.search(text) else []
    phrases = find_phrases(text, bare=bool(_RULE_COLUMN.search(passage.column)))
    cited = [_whose(text, phrase, manuals) for phrase in phrases if _is_citation(text, phrase)]
    mentions: list[Mention] = []
    for mention in sorted([*_forms(text), *cited, *manuals], key=lambda one: (one.start, -one.end)):
        if not mentions or mention.start >= mentions[-1].end:
            mentions.append(mention)
    return mentions


def _is_citation(text: str, phrase: Phrase) -> bool:
    """A remark on which slip changed the text cites nothing, nor does a label that opens a line."""
    opens_line = phrase.start == 0 or text[phrase.start - 1] == "\n"
    is_label = opens_line and len(phrase.members) == 1 and _AFTER_LABEL.match(text, phrase.end)
    return not is_label and not _OF_OTHER_PAPER.match(text, phrase.end)


def _forms(text: str) -> list[Mention]:
    forms = []
    for form in _TRAFFIC_FORM.finditer(text) if _FORM_CUE.search(text) else ():
        part = f"({form['part']}{(form['subpart'] or '').lower()})" if form["part"] else ""
        names = tuple(f"Form T/{letter}{form['number']}{part}" for letter in _letters(form))
        forms.append(Mention(*form.span(), form[0], "form", names))
    for form in _TRACTION_FORM.finditer(text):
        forms.append(Mention(*form.span(), form[0], "form", (f"Form E/Tr.D/{form['number']}",)))
    for form in _OTHER_FORM.finditer(text) if "orm" in text or "ORM" in text else ():
        name = f"Form {form['letters'].replace('.', '')} {form['number']}"
        forms.append(Mention(*form.span(), form[0], "form", (name,)))
    return forms


def _letters(form: re.Match[str]) -> list[str]:
    """The letters of the forms that share one number, each with the space after it."""
    if not form["letter"]:
        return [""]
    listed = [*re.findall(r"/ ?([A-Z]) ?(to)?", form["others"] or ""), (form["letter"], "")]
    letters = []
    for (letter, ranges), (following, _) in pairwise(listed):
        letters += [letter, *map(chr, range(ord(letter) + 1, ord(following) if ranges else 0))]
    return [f"{letter} " for letter in (*letters, form["letter"])]


def _manuals(text: str) -> list[Mention]:
    manuals = []
    for manual in _MANUAL.finditer(text):
        name = _SHORT_NAMES.get(manual["short"] or manual["act"]) or manual["named"]
        name = re.sub(r"Time ?[Tt]ables?", "Time Table", name.replace("Manuals", "Manual"))
        name = re.sub(r"(?:Indian )?Railways Act.*", "Railways Act", name)
        manuals.append(Mention(*manual.span(), manual[0], "external", (name,)))
    return manuals


def _whose(text: str, phrase: Phrase, manuals: list[Mention]) -> Mention:
    """Decide whose provisions the phrase names: this book's, or those of a manual named near it."""
    start, end = phrase.start, phrase.end
    place = text[start:end]
    head = phrase.members[0].steps[0]
    at = bisect_left(manuals, end, key=lambda manual: manual.start)
    earlier, later = (manuals[at - 1] if at else None), (manuals[at] if at < len(manuals) else None)
    since = text[earlier.end : start] if earlier and 0 <= start - earlier.end < 4 else None
    until = text[end : later.start] if later and later.start - end < _FARTHEST_MANUAL else None
    # No book of general rules has a hundred chapters.
    foreign_rule = head.kind == "rule" and len(head.value.split(".")[0]) > 2
    if head.kind in ("GR", "SR"):
        name = ""
    elif (
        later
        and until is not None
        and (_OF_MANUAL.fullmatch(until) or (head.kind != "rule" and _BESIDE.fullmatch(until)))
    ):
        end, name = later.end, later.names[0]
    elif later and until is not None and (foreign_rule or _OF_PART_OF_MANUAL.fullmatch(until)):
        name = later.names[0]
    elif earlier and since is not None and head.kind != "rule" and not since.strip(" ,-–("):
        start, name = earlier.start, earlier.names[0]
    elif local := _OF_LOCAL_RULES.match(text, end):
        end, name = local.end(), "Station Working Rules"
    elif (head.kind == "Section" and head.value.isdigit()) or head.word == "sub-section":
        name = "Railways Act"
    else:
        name = "Another manual" if foreign_rule else ""
    if not name:
        return Mention(start, end, place, "provision", members=phrase.members, direction=phrase.direction)
    return Mention(start, end, text[start:end], "external", (f"{name}, {place}",))
