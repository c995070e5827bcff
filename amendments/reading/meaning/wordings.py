"""The existing or the amended wording in a cell, which may open with its rule's number or be only a word like "NIL"."""

from __future__ import annotations

import re
from dataclasses import dataclass

from amendments.reading.flow import WRAP, plain
from amendments.reading.language.formulae import CHAPTER_OR_PAGE, CONTINUED, LABEL_REMARK
from amendments.reading.language.labels import is_rule_number, label_of
from amendments.reading.language.places import Place, is_relative, nest
from amendments.reading.language.vocabulary import tokens
from amendments.reading.meaning.passages import is_title_above

_NIL = r"nil|none|n\.?\ ?a\.?|not\ applicable"
NIL = re.compile(rf"[\W_]*+(?:{_NIL})[\W_]*+", re.I | re.X)
# What the existing column says of a rule that is new
IS_NEW = re.compile(
    rf"""[\W_]*+ (?: {_NIL} | blank | non[\ -]?existent | (?:does\ not|not)\ (?:exists?|existing|available|provided)
        | no\ (?:existing\ |such\ )?(?:provision|rule|[GS]R|para)s?(?:\ exists?)?
        | (?:newly\ |to\ be\ )?(?:added|inserted) | addition
        | new (?:\ (?:sub[\ -]?)?(?:[GS]\.?R|rule|para|provision|clause|note|item|proviso|appendix)s?)?
              (?:\ (?:added|inserted|addition|insertion|in\ place\ of\ [\w\ ]{{1,30}}))?
    )? [\W_]*+""",
    re.I | re.X,
)
IS_WHOLE = re.compile(  # The whole rule
    r"\W*+(?:the )?(?:entire|whole|complete|all) (?:[\w&]+ ){0,3}"
    r"(?:rules?|SRs?|paras?|appendix|book|text)\W*+",
    re.I,
)
IS_UNQUOTED = re.compile(r"\W*+(?:existing(?: rule| SR| text)?|as (?:in|per) (?:the )?(?:book|G ?& ?SR))\W*+", re.I)
UNCHANGED = re.compile(r"\W*+(?:no change|unchanged|same|retained|do|same as existing)\W*+", re.I)
_SECOND = {"1": "2", "a": "b", "i": "ii", "A": "B", "I": "II"}
_LETTER_SPACED = re.compile(r"(?:[A-Z] ){2,9}[A-Z]")  # N I L
_PREFIX = re.compile(r"(?:existing|present|revised|amended|modified|(?P<new>new))\s", re.I)
# A clause that goes on from its lead-in starts in lower case, and so would pass for a sentence that cites it.
_BEFORE_LOWER_CASE = re.compile(
    r"^([GS]\.? ?R\.? ?\d[\d./-]{3,30}) "
    r"(?!(?:is|are|has|have|of|and|to|or|shall|may|at|on|in|stands?|reads?)\b)(?=[a-z])"
)


@dataclass(frozen=True, slots=True)
class Wording:
    text: str  # with any label, but without a citation that has a line to itself
    places: tuple[Place, ...] = ()  # that it opens by naming
    words: str = ""  # after the citation or the label
    says_new: bool = False


def read_wording(marked: str, within: Place) -> Wording:
    text = "\n".join(line for line in marked.strip().split("\n") if not CONTINUED.fullmatch(line.replace(WRAP, " ")))
    while "\n" in text and CHAPTER_OR_PAGE.fullmatch(plain(text.partition("\n")[0])):
        text = text.partition("\n")[2]
    text = text.replace(" ", "") if _LETTER_SPACED.fullmatch(text) else text
    text = _BEFORE_LOWER_CASE.sub(r"\1: ", text)
    title, _, below = text.partition("\n")
    text = below if is_title_above(plain(title), plain(below[:200])) else text
    prefix = _PREFIX.match(text)
    bare = text[prefix.end() :] if prefix else text
    says_new = bool(prefix and prefix["new"])
    first, _, rest = bare.partition("\n")
    if places := _only_citations(plain(first), within):
        return Wording(rest, places, rest, says_new)
    bare = _first_clause_apart(bare)
    label = label_of(bare)
    if label and _is_citation(label.place, within):
        page = LABEL_REMARK.match(bare, label.end)
        words = bare[page.end() if page else label.end :]
        return Wording(bare[: label.end] + words, (nest(within, label.place),), words.strip(), says_new)
    label = label_of(text)
    return Wording(text, (), text[label.end :].strip() if label else text)


def _first_clause_apart(text: str) -> str:
    """In "SR 2.05 (a) Oil it. (b) Trim it.", the number is the rule's and (a) only opens its list."""
    label = label_of(text)
    second = _SECOND.get(label.place[-1].value) if label and len(label.place) > 1 else None
    if not label or not second or is_relative(label.place):
        return text
    later = (one.place[0].value for one in map(label_of, text.split("\n")[1:]) if one)
    if next((value for value in later if value in (second, label.place[-1].value)), None) != second:
        return text
    at = text.rindex("(", 0, label.end)
    return f"{text[:at].rstrip()}\n{text[at:]}"


def _is_citation(place: Place, within: Place) -> bool:
    head = place[0]
    is_para = head.kind == "rule" and bool(within) and within[0].kind == "Appendix"
    return is_rule_number(head) or is_para or (head.kind == "Appendix" and within[:1] != place[:1])


def _only_citations(line: str, within: Place) -> tuple[Place, ...]:
    """The places in a line that says nothing else, but for a page."""
    found = list(tokens(line))
    lists = [token.places for token in found if token.places]
    others = [token for token in found if token.word not in ("place", "stop", "comma")]
    has_words = any(token.word or not re.search(r"\d", line[token.start : token.end]) for token in others)
    if len(lists) != 1 or has_words or line[found[-1].end :].strip(" .:–—-)"):
        return ()
    head = lists[0][0]
    is_citation = not is_relative(head) and (head[0].kind == "Appendix" or _is_citation(head, within))
    return tuple(nest(within, place) for place in lists[0]) if is_citation and head[0].value else ()
