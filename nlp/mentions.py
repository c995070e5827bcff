"""Finds what a passage cites: provisions, forms, and other manuals and Acts."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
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
    name: str = ""  # of a form, or of another manual and the place in it
    members: tuple[Cited, ...] = ()
    direction: Direction = ""
    field: Field = "text"


_TRAFFIC_FORM = re.compile(  # T/369 (3b)   T/A.602   T.806   T/369(3)(b)
    r"""(?:\b(?i:form)\ ?(?i:No\.?)?\ ?|(?<![\w/&.]))
        T\ ?[/.-]\ ? (?:(?P<letter>[A-Z])\ ?[./-]?\ ?)? (?P<number>[0-9]{3,4}) (?![0-9])
        (?:\ ?\(\ ?(?P<part>[0-9])\ ?(?:\)\ ?\(|[.-])?(?P<subpart>[a-zA-Z])?\ ?\))?""",
    re.X,
)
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
_NAME_WORD = r"(?!(?:The|This|That|These|Such|Any|An?|In|Of|See|Refer|All|No|By|For)\ )[A-Z][A-Za-z.&]{0,20}"
_MANUAL = re.compile(  # Accident Manual   Railways Act, 1989   IRPWM   the Act
    rf"""\b(?: (?P<named> {_NAME_WORD}\ (?:(?:(?:&|and|of)\ )??{_NAME_WORD}\ ){{0,4}}
                   (?: Manuals?\b(?!\ (?:[Ss]top|[Ss]ignal|[Oo]perat|[Mm]ode|[Bb]lock)) | Act\b(?:,?\ ?[12][0-9]{{3}})?
                     | Tariff\b )
             | Working\ Time\ ?[Tt]ables? | Schedule\ of\ Dimensions | (?:Engineering|Establishment|Penal)\ Code
             | (?:Indian\ )?(?:Electricity|Explosives?|Petroleum|Conference)\ Rules )
           | (?<=[Tt]he\ )(?P<act>Act)\b
           | (?P<short>{"|".join(name for name in _SHORT_NAMES if name.isupper())})\b(?:\ [Rr]ules)? )""",
    re.X,
)
_MANUAL_CUE = re.compile(r"Manual|Act\b|Tariff|Time|Dimensions|Code|(?:ty|es?|um|ce) Rules|ACTM|BWM|IR[A-Z]|SEM|WTT")
_OF_MANUAL = re.compile(r"\.?,? ?(?:(?:of|in|to|under) (?:the )?(?:said )?|\()?")
_OF_LOCAL_RULES = re.compile(r"\.?,? ?(?:of|in|to) (?:the )?(?:SWRs?\b|Station Working Rules?)")
_OF_OTHER_PAPER = re.compile(  # "item 2 of AS 12", "para 3 of Board's letter"
    r" ?(?:of|in|for) (?:[IVX]{1,4} of )?(?:the |this )?(?:A\.? ?S\b|C\.? ?S\b|[Aa]mendment|[Cc]orrection|(?:Railway )?Board)"
)
_RULE_COLUMN = re.compile(r"\b(?:rules?|[GS]\.? ?Rs?)\b", re.I)


def find_mentions(passage: Passage) -> list[Mention]:
    """The mentions in reading order. None overlaps another."""
    text = passage.text
    forms = _forms(text)
    manuals = _manuals(text) if _MANUAL_CUE.search(text) else []
    starting = {manual.start: manual for manual in manuals}
    ending = {manual.end: manual for manual in manuals}
    column = _RULE_COLUMN.search(passage.column)
    series = "SR" if re.search(r"Subsidiary|\bS\.? ?R", passage.column) and "G" not in passage.column else ""
    cited = [
        _place(text, phrase, starting, ending)
        for phrase in find_phrases(text, bare=bool(column), series=series)
        if not _OF_OTHER_PAPER.match(text, phrase.end)
    ]
    mentions: list[Mention] = []
    for mention in sorted([*forms, *cited, *manuals], key=lambda one: (one.start, -one.end)):
        if not mentions or mention.start >= mentions[-1].end:
            mentions.append(mention)
    return mentions


def _forms(text: str) -> list[Mention]:
    forms = []
    for form in _TRAFFIC_FORM.finditer(text):
        letter = f"{form['letter']} " if form["letter"] else ""
        part = f"({form['part']}{(form['subpart'] or '').lower()})" if form["part"] else ""
        forms.append(Mention(*form.span(), form[0], "form", f"Form T/{letter}{form['number']}{part}"))
    for form in _OTHER_FORM.finditer(text):
        forms.append(
            Mention(*form.span(), form[0], "form", f"Form {form['letters'].replace('.', '')} {form['number']}")
        )
    return forms


def _manuals(text: str) -> list[Mention]:
    manuals = []
    for manual in _MANUAL.finditer(text):
        name = _SHORT_NAMES.get(manual["short"] or manual["act"]) or manual["named"]
        name = re.sub(r"Time ?[Tt]ables?", "Time Table", name.replace("Manuals", "Manual"))
        name = re.sub(r"(?:Indian )?Railways Act.*", "Railways Act", name)
        manuals.append(Mention(*manual.span(), manual[0], "external", name))
    return manuals


def _place(text: str, phrase: Phrase, starting: dict[int, Mention], ending: dict[int, Mention]) -> Mention:
    """Decide whose provisions the phrase names: this book's, or those of a manual named beside it."""
    start, end = phrase.start, phrase.end
    place = text[start:end]
    ours = Mention(start, end, place, "provision", members=phrase.members, direction=phrase.direction)
    head = phrase.members[0].steps[0]
    if head.kind in ("GR", "SR"):
        return ours
    link = _OF_MANUAL.match(text, end)
    manual = starting.get(link.end()) if link and (head.kind != "rule" or link[0].strip(".,( ")) else None
    if not manual and head.kind != "rule":
        before = len(text[max(0, start - 3) : start]) - len(text[max(0, start - 3) : start].rstrip(" ,-–("))
        manual = ending.get(start - before)
    if manual:
        start, end, name = min(start, manual.start), max(end, manual.end), manual.name
    elif local := _OF_LOCAL_RULES.match(text, end):
        end, name = local.end(), "Station Working Rules"
    elif (head.kind == "Section" and head.value.isdigit()) or head.word == "sub-section":
        name = "Railways Act"
    else:
        return ours
    return replace(
        ours, start=start, end=end, quote=text[start:end], kind="external", name=f"{name}, {place}", members=()
    )
