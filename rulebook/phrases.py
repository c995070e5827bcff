"""The grammar of citations in running text: lists, ranges, inside out, in the Gazette's order, and relative.

A phrase is a chain of groups. A group is a word and a list: "clauses (a) to (c)", "SRs 3.75/1 & 3.75/2".
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import islice, product
from typing import Literal, cast

from rulebook.citation import spell_number
from rulebook.cited import RULE_KINDS, Cited, Step, StepKind, between, continue_markers, continue_number
from rulebook.numerals import to_roman

Path = tuple[Step, ...]
Direction = Literal["", "above", "below"]

_GAP = r"[ \xa0]{0,3}"
_DASH = "[-–—‐‑]"
_MOST_MEMBERS = 200
_MOST_GROUPS = 8
_ORDINALS = ("first", "second", "third", "fourth", "fifth")

_WORD = rf"""(?<![^\W\d_])(?:
      (?P<GR>     (?<![&.])(?-i:G\.?\ ?R(?!\.?\ ?[&/]\ ?S\.?R)|g\.r|gr(?=\ ?\d))(?:['’]?s)?
                | General\ Rules? | Genl?\.\ ?Rules? )
    | (?P<SR>     (?<![&.])(?<!G\ &\ )(?-i:S\.?\ ?R|s\.r|sr(?=\ ?\d))(?:['’]?s)? | Subsidiary\ Rules? )
    | (?P<rule>   Rules? | G\.?\ ?(?:&|R\.?\ ?[&/])\ ?S\.?\ ?R(?:\ (?:Rule|para))? )
    | (?P<inner>  (?P<sub>sub{_GAP}{_DASH}?{_GAP})? (?P<level>rule|clause|para|item|section) (?:graph)?s? )
    | (?P<Chapter>Chapters?) | (?P<Appendix>Appendix|Appendices|Appx) | (?P<Annexure>Annexures?) | (?P<Part>Parts?)
    | (?P<Note>   (?:foot\ ?)?Notes?)
    | (?:(?P<ordinal>(?a:{"|".join(_ORDINALS)}))\ )? (?P<proviso>provisos?)
    )(?:(?![^\W\d_])|(?=No\b))"""  # G. R.   Subsidiary Rules   sub–rule   Appendix   second proviso
_GROUP_WORD = re.compile(_WORD, re.I | re.X)
_AFTER_WORD = re.compile(rf"[ \xa0.:]{{0,4}}(?:(?:Nos?|numbers?)\b[ \xa0.:]{{0,4}})?(?:{_DASH}{{1,2}}{_GAP})?", re.I)
_START = re.compile(  # the first letters spare most places the long list of words
    rf"(?=[(0-9acfginprst]) (?: (?=[gsr]|ap|an|c[hl]|f[io]|it|no|p[ar]|th) {_WORD} | \( | (?<![\w./-])[0-9] )",
    re.I | re.X,
)

_NUMBER = re.compile(  # 7   4.6   3.75/5   4.09-1   3.78A   8. 11
    r"""[0-9]{1,4} (?:[A-Z]\b)?
        (?: (?: \. | \ \.\ ? | \.\ (?![0-9]{1,3}\.?\)?\ [A-Z][a-z]|[0-9]{1,2}\.[0-9]{2})
              | \ ?/\ ?(?![0-9]{1,2}\.[0-9]{2}) | -(?![0-9]{1,2}\.[0-9]{2}) )
            [0-9]{1,3} (?![0-9]) (?:[A-Z]\b)? ){0,12} (?![0-9])""",
    re.X,
)
_COUNTER = r"(?:[0-9]{1,3}(?:\.[0-9]{1,3}){0,8}\ ?[A-Za-z]?|[ivxl]{1,7}[a-z]?|[IVXL]{1,7}|[A-Za-z]|aa|bb|cc|dd)"
_MARKER = re.compile(  # (1)   ( b )   .(a)   /(2), but not a marker that opens the next sentence
    rf"(?: \.\ (?!\(\w{{1,4}}\)\ [A-Z][a-z]) | [./] | {_GAP} ) \(\ ?(?P<counter>{_COUNTER})\ ?\)", re.X
)
_BRACKETED_LIST = re.compile(rf"{_GAP}\(({_COUNTER}(?:\ ?(?:,|&|and)\ ?{_COUNTER}){{1,9}})\)")  # (1 & 2)
_LONE_COUNTER = re.compile(r"(?P<counter>[ivx]{2,5}|[b-z])(?:\)|(?![\w.’'/-]))|['‘“\"](?P<quoted>[a-z])['’”\"]")
_DIVISION_NUMBER = re.compile(r"['‘‗“\"]?([IVXL]{1,7}|[0-9]{1,3}|[A-Z])(?!\w|[./][0-9])(?:['’‘”\"](?!\w))?")
_ROMAN = re.compile(r"[IVX]{2,5}\b|I\b(?! [a-z]{3})")
_SEPARATOR = re.compile(
    rf"""\.?{_GAP} (?: (?P<range>to\b|{_DASH}(?=\(|[0-9]{{1,2}}\.[0-9]{{2}}))
                     | (?:,{_GAP})?(?:and/or|and\b|or\b|&)
                     | (?P<comma>[,/]|(?<=[0-9]\.\ )(?=[0-9]{{1,2}}\.[0-9]{{2}}(?:,|\ &))) ) {_GAP}""",
    re.X | re.I,
)
_OUTWARD = re.compile(  # the "of" in "clause (b) of sub-rule (1)"
    rf"\.?{_GAP} (?P<link>of|under|below|to|in) \ (?:the\ )? (?:(?:existing|said|new)\ )?", re.I | re.X
)
_INWARD = re.compile(rf"\.?,?{_GAP}(?:{_DASH}{{1,2}}{_GAP})?(?:in\ (?:the\ )?)?", re.I)  # "rule 3.75, in sub-rule (2)"
_DIRECTION = re.compile(rf"\.?{_GAP}(above|below)\b(?!\ (?:the|rail|ground)\b(?!\ [A-Z]))", re.I)
_MEASURE = re.compile(  # what shows that a number in a list is a quantity
    r"\ ?(?:%|(?:k?m|mts?|mtrs?|kms|kmph|kgs?|met(?:re|er)s?|kilo\w+|min\w*|sec(?:ond)?s?|h(?:ou)?rs?|days?|months?"
    r"|years?|detonators?)\b)",
    re.I,
)
_DEPTH = {"Chapter": 0, "Appendix": 0, "Part": 1, "Section": 1, "Annexure": 1, "GR": 2, "SR": 2, "rule": 2}


@dataclass(frozen=True, slots=True)
class Phrase:
    """A stretch of text that names one provision or several."""

    start: int
    end: int
    members: tuple[Cited, ...]  # a range gives every member
    direction: Direction = ""
    uncounted: bool = False  # it holds a range that cannot be counted out, of which only the ends are given

    @property
    def citations(self) -> tuple[str, ...]:
        return tuple(member.citation for member in self.members)


@dataclass(frozen=True, slots=True)
class _Group:
    end: int
    members: tuple[Cited, ...]
    worded: bool
    uncounted: bool = False

    @property
    def head(self) -> Step:
        return self.members[0].steps[0]


def find_phrases(text: str, *, bare: bool = False, series: str = "") -> list[Phrase]:
    """Every phrase in the text, in order.

    With `bare`, a dotted number with no word before it is a rule too. A rule of unsaid series takes `series`.
    """
    phrases = []
    at = 0
    while start := _START.search(text, at):
        phrase, at = _read(text, start.start(), bare, series)
        if phrase:
            phrases.append(phrase)
        at = max(at, start.end())
    return phrases


def phrase_at(text: str, start: int = 0, *, bare: bool = False, series: str = "") -> Phrase | None:
    """The phrase that begins exactly at `start`."""
    return _read(text, start, bare, series)[0]


def _read(text: str, start: int, bare: bool, series: str) -> tuple[Phrase | None, int]:
    """The phrase at `start`, and where to look for the next."""
    first = _group(text, start, outer=False)
    if first and bare and not first.worded and _is_rule_number(first.head):
        rules = _group(text, start, outer=False, assumed="rule")
        first = rules and replace(rules, worded=True)
    if not first:
        return None, start
    groups, end, direction = _chain(text, first)
    if not _stands_alone(groups, direction, text[max(0, start - 8) : start]):
        return None, first.end
    combinations = islice(product(*(group.members for group in groups)), _MOST_MEMBERS)
    members = tuple(_join(parts, bare, series) for parts in combinations)
    return Phrase(start, end, members, direction, any(group.uncounted for group in groups)), end


def _chain(text: str, first: _Group) -> tuple[list[_Group], int, Direction]:
    """The groups that go with the first, outermost first."""
    groups, end = [first], first.end
    direction = ""
    while len(groups) < _MOST_GROUPS:
        link = _OUTWARD.match(text, end)
        if link and (outer := _group(text, link.end(), outer=True)) and _holds(outer, groups[0], link["link"].lower()):
            groups.insert(0, outer)
            end = outer.end
        elif (inner := _inner_group(text, end, groups[-1])) and not groups[0].members[0].relative:
            groups.append(inner)
            end = inner.end
        elif not direction and (pointer := _DIRECTION.match(text, end)):
            direction, end = pointer[1].lower(), pointer.end()
        else:
            break
    return groups, end, cast(Direction, direction)


def _holds(outer: _Group, inner: _Group, link: str) -> bool:
    """Whether "INNER link OUTER" names a part of OUTER."""
    if not inner.members[0].relative:
        return False
    if link in ("to", "below") and inner.head.kind not in ("Note", "proviso", "Annexure"):
        return False
    if not outer.worded:
        return inner.worded and (outer.head.kind == "marker" or "." in outer.head.value)
    return _DEPTH.get(outer.head.kind, 3) <= _DEPTH.get(inner.head.kind, 3)


def _inner_group(text: str, at: int, outer: _Group) -> _Group | None:
    """The "sub-rule (2)" of "rule 3.75, in sub-rule (2)", unless it goes on to name an owner of its own."""
    link = _INWARD.match(text, at)
    if len(outer.members) > 1 or not link or link[0].startswith(". "):
        return None
    inner = _group(text, link.end(), outer=False)
    if not inner or not inner.worded or not inner.members[0].relative:
        return None
    if outer.head.kind in RULE_KINDS and inner.head.kind in _DEPTH:
        return None
    if not inner.members[0].steps[-1].value and re.match(
        r"\ ?:|\ [a-z]{0,3}(?:that|down|the)\b", text[inner.end : inner.end + 9]
    ):
        return None
    onward = _OUTWARD.match(text, inner.end)
    owner = onward and _group(text, onward.end(), outer=True)
    return None if onward and owner and _holds(owner, inner, onward["link"].lower()) else inner


def _stands_alone(groups: list[_Group], direction: str, before: str) -> bool:
    """A bare "(b)", "2.1" or "Note" is a citation only with an owner, a direction or a word such as "vide"."""
    if len(groups) > 1:
        return groups[0].worded or bool(groups[-1].worded and groups[-1].head.value) or _is_rule_number(groups[0].head)
    steps = groups[0].members[0].steps
    if groups[0].worded:
        return bool(steps[-1].value or direction)
    if direction:
        return (
            steps[-1].kind == "marker" or "." in steps[0].value or before.endswith(("from ", "in ", "under ", "per "))
        )
    return "." in steps[0].value and before.endswith(("under ", "vide ", "as per "))


def _is_rule_number(step: Step) -> bool:
    """Whether a number has the shape of a rule's, and is no date."""
    shaped = re.match(r"[0-9]{1,2}\.[0-9]{2}(?![0-9])", step.value)
    return step.kind == "number" and bool(shaped)


def _join(parts: tuple[Cited, ...], bare: bool, series: str) -> Cited:
    head, *rest = (step for part in parts for step in part.steps)
    if bare and not head.word and _is_rule_number(head):
        head = Step("rule", spell_number(head.value))
    if head.kind == "rule" and series:
        head = replace(head, kind=cast(StepKind, series))
    return Cited((head, *rest), any(part.implied for part in parts))


def _group(text: str, at: int, *, outer: bool, assumed: StepKind = "number") -> _Group | None:
    """A word and its list. An outer group ends where the word is said again, since that begins another phrase."""
    word = _GROUP_WORD.match(text, at)
    first = _worded_member(text, word) if word else _member(text, at, Step(assumed))
    if not first:
        return None
    path, end = first
    members, uncounted = [Cited(path)], False
    if (listed := _BRACKETED_LIST.match(text, end)) and word:
        counters = re.split(r" ?(?:,|&|and) ?", listed[1])
        return _Group(listed.end(), tuple(Cited((*path, Step("marker", one.strip()))) for one in counters), True)
    while len(members) < _MOST_MEMBERS and (separator := _SEPARATOR.match(text, end)):
        following = _next_member(text, separator, path, outer)
        if not following:
            break
        if separator["range"]:
            inside = between(path, following[0])
            uncounted |= inside is None
            members += [Cited(steps, implied=True) for steps in inside or ()]
        path, end = following
        members.append(Cited(path))
    return _Group(end, tuple(members), bool(word), uncounted)


def _worded_member(text: str, word: re.Match[str]) -> tuple[Path, int] | None:
    gap = _AFTER_WORD.match(text, word.end())
    at = gap.end() if gap else word.end()
    if word["proviso"]:
        which = str(_ORDINALS.index(word["ordinal"].lower()) + 1) if word["ordinal"] else ""
        markers, end = _markers(text, word.end())
        return (Step("proviso", which), *markers), end
    if word["Note"]:
        labelled = re.search("[:.–—-]", text[word.end() : at]) and "no" not in text[word.end() : at].lower()
        labelled = labelled and not text.endswith((" in ", " per ", " see ", " vide "), 0, word.start())
        numbered = None if labelled else _member(text, at, Step("number"))
        return ((Step("Note"), *numbered[0]), numbered[1]) if numbered else ((Step("Note"),), word.end())
    if word["inner"]:
        name = f"{'sub-' if word['sub'] else ''}{word['level'].lower()}"
        like = Step("Section") if name == "section" else Step("number", word=name)
    else:
        like = Step(cast(StepKind, word.lastgroup))
    # "these rules. (2) The" and "the block section. 4. The" end a sentence.
    if text.startswith(". ", word.end()) and like.kind not in RULE_KINDS and not like.word.endswith("para"):
        return None
    if member := _member(text, at, like):
        return member
    if like.kind == "rule" and word[0][0] in "rR" and not text.startswith((".", ":"), word.end()):
        return _member(text, at, Step("number", word="rule"))
    return None


def _member(text: str, at: int, like: Step) -> tuple[Path, int] | None:
    """One number with the markers after it, of the kind that `like` has."""
    if like.kind in _DEPTH and like.kind not in RULE_KINDS:
        if not (division := _DIVISION_NUMBER.match(text, at)):
            return None
        value = division[1]
        if like.kind in ("Chapter", "Appendix") and value.isdigit():
            value = to_roman(int(value)) or value
        markers, end = _markers(text, division.end())
        return (replace(like, value=value), *markers), end
    if number := _NUMBER.match(text, at):
        value = number[0].replace(" ", "")
        is_date = re.match(r"[./-][0-9]{4}", text[number.end() : number.end() + 5])
        if is_date or ("." not in value if like.kind in RULE_KINDS else _MEASURE.match(text, number.end())):
            return None
        markers, end = _markers(text, number.end())
        return (replace(like, value=spell_number(value) if like.kind in RULE_KINDS else value), *markers), end
    if like.kind in RULE_KINDS:
        return None
    markers, end = _markers(text, at) if text.startswith("(", at) else ((), at)
    if markers:
        return (replace(markers[0], word=like.word), *markers[1:]), end
    if like.word == "para" and (part := _ROMAN.match(text, at)):
        return _member(text, part.start(), Step("Part"))
    if like.word not in ("", "rule") and (lone := _LONE_COUNTER.match(text, at)):
        return (Step("marker", lone["counter"] or lone["quoted"], like.word),), lone.end()
    return None


def _markers(text: str, at: int) -> tuple[Path, int]:
    markers: list[Step] = []
    while len(markers) < _MOST_GROUPS and (marker := _MARKER.match(text, at)):
        markers.append(Step("marker", marker["counter"].replace(" ", "")))
        at = marker.end()
    return tuple(markers), at


def _next_member(text: str, separator: re.Match[str], before: Path, outer: bool) -> tuple[Path, int] | None:
    """The member after a separator, which inherits what it leaves unsaid from the one before."""
    at, head = separator.end(), before[0]
    if word := _GROUP_WORD.match(text, at):
        again = None if outer else _worded_member(text, word)
        if not again or not before[-1].value:
            return None
        other = again[0][0]
        alike = (head.kind in RULE_KINDS and other.kind in RULE_KINDS) or (head.word, head.kind) == (
            other.word,
            other.kind,
        )
        return again if alike else None
    if text.startswith("(", at):
        markers, end = _markers(text, at)
        path = continue_markers(before, markers) if markers else None
        return (path, end) if path else None
    if head.kind == "Note":
        member = _member(text, at, Step("number")) if len(before) > 1 else None
        return ((head, *member[0]), member[1]) if member else None
    if head.kind in _DEPTH and head.kind not in RULE_KINDS:
        member = _member(text, at, head)
        return member if member and member[0][0].value.isdigit() == head.value.isdigit() else None
    member = _member(text, at, Step("number")) if head.kind != "marker" else None
    if not member:
        return None
    (number, *rest), end = member
    if separator["comma"] and "." in head.value and "." not in number.value and not _SEPARATOR.match(text, end):
        return None
    if not (value := continue_number(head, number.value)):
        return None
    return (replace(head, value=spell_number(value) if head.kind in RULE_KINDS else value), *rest), end
