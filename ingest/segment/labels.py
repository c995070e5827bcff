"""What a label looks like at the start of a line. Whether it is one is decided by `heads` and `depth`."""

from __future__ import annotations

import re
from typing import NamedTuple

from rulebook.markers import readings
from rulebook.numerals import from_roman, to_roman
from rulebook.provision import Kind

DASHES = "—–―-"

_DIVISION = re.compile(  # CHAPTER - III   Annexure ‘A’   PART II: Signals
    rf"""(?P<kind>(?i:chapter|appendix|annexure|annex|part)) [ .:{DASHES}]{{0,5}} [‘'“"]?
         (?P<number>[IVXL]{{1,7}}(?:-?[A-H]\b)?|\d{{1,2}}|[A-Z]) [’'”"]? (?![\w(]|\.\d) [ .:{DASHES}]{{0,5}}""",
    re.X,
)
_SECTION = re.compile(
    rf"(?:(?i:section) )?(?:(?P<number>[A-Z](?:\.\d)?) ?[.:{DASHES}]{{1,3}}|\((?P<enclosed>[A-Z])\)) ?(?=[A-Z‘'])"
)
_GENERAL = re.compile(  # 3.74.   G.R. 4.09   3.78A   3.78-A:
    rf"""[‘“"']? (?P<series> G\.?\ ?R[. ]{{0,3}} | (?i:(?:general\ )?rule)\  )?
         (?P<number> \d{{1,3}} \ ?\.\ ? \d{{2,3}}
             (?: -?[A-Z](?=[ .:]|$)(?!\ [a-z]) | \ [A-Z](?=\.\ [A-Z]) | \([A-Z]\)(?=\.\ [A-Z]) )? )
         (?! \d | \ ?[./-]\d )
         (?: \ ?[.:{DASHES}]{{1,3}} )?""",
    re.X,
)
_SUBSIDIARY = re.compile(  # S.R.3.73.2.   SR 3.75/5-   S. R. 4 32.10   4.09-1   SR 1.02(5).01
    rf"""(?: [‘“"'*] | [A-Z]\ (?=S\.\ ?R\.)  # a stray letter
           | (?P<counted>\d\d?)\.?\ (?=S\.?\ ?R) )?  # a word processor's list number
         (?P<series> (?:U\.?\ ?|Unified\ )? S\.?\ ?R[. :{DASHES}]{{0,4}} (?:No\.?\ ?)? | (?i:subsidiary\ rule)\  )?
         (?P<chapter>\d{{1,3}})
         (?: \ ?\.\ ? | (?(series) (?: , | \ (?=\d\d\.\d) ) | (?!) ) )
         (?P<rule> \d{{1,3}} (?: [A-Z] (?= [./-]\d | [ .:]\ ?[A-Z(] ) )? )
         (?P<steps> (?:
             (?: \ ?[./-] | –(?=\d\d?(?!\.?\d)) | \ ?/\  | (?:\ ?\(\w{{1,4}}\)){{1,3}} \. (?=0\d|\d\d\b)
               | \.\ (?=\d\d?(?:\.|\ [A-Z])) | \ [–-]\ (?=\d\d?(?:[.(]|\ [A-Z(])) )
             \d{{1,3}} (?!\d) (?: [A-Z] (?= \. | \ [A-Z(] | $ ) )?
         ){{0,24}} ) (?!\d)
         (?: \ ?[.:{DASHES}] ){{0,4}}""",
    re.X,
)
_MARKER = re.compile(  # (a)   iv)   7.3.   28(A).   (b(a))   [2]
    r"""[‘“"'*]? (?:
        (?P<split>\d{1,3}) \((?P<suffix>[A-Z])\) \.
      | \( (?P<outer>[a-z]|\d{1,3}) \ ? \((?P<inner>[A-Za-z])\)\)
      | \( \ ? (?P<enclosed> \d{1,3}(?:\.\d{1,3}){0,8} (?:[ -]?[A-Za-z])? | [A-Za-z]{1,7} (?:-[A-Za-z]|\d)? )
        \.?\ ? \) \.?
      | \[ (?P<square> \d{1,2} | [a-z]{1,5} ) \]
      | (?P<half> \d{1,3}(?:\.\d{1,3}){0,8} [A-Za-z]? | [A-Za-z]{1,7} ) (?: \.?\) | \ \) ) \.?
      | (?P<dotted> \d{1,3} (?:\.\d{1,3}){1,8} [A-Z]?? ) (?: \ ?\.(?!\d) | (?=[ (:]|$|[A-Z][a-z]) )
      | (?P<stop> \d{1,3}[A-Z]? | [A-Za-z]{1,7} ) \ ?\. (?! \d | [A-Za-z]\. | \.\. )
      | (?P<bare> \d{1,2} | [ivx]{1,5} | [a-z] | [IVX]{1,4} ) (?=\ |$)
    ) (?: (?<=\)) : )?""",
    re.X,
)
_NOTE = re.compile(  # Note:-   NOTE 2.   Explanation.—   Note (i)
    rf"""(?: Notes? | NOTES? | N\.\ ?B\b | Explanation | EXPLANATION )
         (?: (?:\ ?[.:;{DASHES}]){{1,5}} | (?=\ ?\(\w{{1,4}}\)|\ \d{{1,2}}\ ?[.:){DASHES}]|$) )""",
    re.X,
)
_NOTE_NUMBER = re.compile(rf"(\d\d?)(?: ?[.:{DASHES}]){{1,3}}(?!\d|(?<=\d-)[a-z])")
_PROVISO = re.compile(r"[‘“\"]?[Pp]rovided,? ?(?:that|further|also|however|always)\b|PROVIDED\b")
_INTRODUCES = re.compile(r"(?:[:—–―-]|\b(?:below|under|follows|namely|following|Notes?|NOTES?)\W{0,3})$")
_REFERS = re.compile(  # what follows the (a) of "(a) and (b)", "(a) above", "(a) of sub-rule (1)"
    r"""[,;)&] | (?:and|or|to) \ ? (?:\(|\d+\.\d) | (?:above|below) (?:[ ,.;)]|$)
      | of\ (?:this\ |the\ )? (?:sub-|rule|clause|para|[GS]\.?\ ?R)""",
    re.X,
)
_GOES_ON = re.compile(r"[,;)&]|(?:and|or|to|above|below|of|shall|is|are|for|in|etc|also|refers?|will|applies|may)\b")
_IN_SENTENCE = re.compile(r"\b(?:shall|should|will|must|is|are|following|follows|under|below|namely|viz)\b|__|…")
_NAMES: dict[str, Kind] = {"c": "chapter", "ap": "appendix", "an": "annexure", "p": "part"}


class Label(NamedTuple):
    kind: Kind
    number: str
    length: int  # of the text that it takes up
    # For a rule, "named" where GR or SR stands before its number. For an item, how it is punctuated.
    shape: str = ""


def division(text: str) -> Label | None:
    """A chapter, appendix, annexure or part."""
    if not (match := _DIVISION.match(text)):
        return None
    name, number = match["kind"].lower(), match["number"]
    kind = _NAMES.get(name[:2]) or _NAMES[name[0]]
    if number.isdigit() and int(number) and kind in ("chapter", "appendix"):
        number = to_roman(int(number))
    return Label(kind, number.replace("-", ""), match.end()) if kind != "chapter" or ordinal(number) else None


def ordinal(number: str) -> int:
    """The place of a division in its series: 3 for "III", "3" and "IIIA". Else 0, as for a lettered appendix."""
    if number.isdecimal():
        return int(number)
    return (from_roman(number) or from_roman(number[:-1]) or 0) if number[:1] in "IVXL" else 0


def section(text: str) -> Label | None:
    match = _SECTION.match(text)
    return Label("section", match["number"] or match["enclosed"], match.end()) if match else None


def general_rule(text: str) -> Label | None:
    if not (match := _GENERAL.match(text)):
        return None
    return Label("gr", re.sub("[ ()-]", "", match["number"]), match.end(), "named" if match["series"] else "")


def subsidiary_rule(text: str) -> Label | None:
    """One with its "S.R.", or a number with a step more than a General Rule's."""
    match = _SUBSIDIARY.match(text)
    if not match or not (match["series"] or match["steps"]):
        return None
    steps = match["steps"].replace(" ", "").replace("–", "-")
    if match["counted"] and not steps.endswith(match["counted"]):
        return None
    return Label("sr", f"{match['chapter']}.{match['rule']}{steps}", match.end(), "named" if match["series"] else "")


def marker(text: str) -> Label | None:
    if not (match := _MARKER.match(text)):
        return None
    if inserted := "".join(filter(None, match.group("split", "suffix", "outer", "inner"))):
        return Label("item", inserted, match.end(), "enclosed")
    shape = match.lastgroup or ""
    number = re.sub("[ -]", "", match[shape])
    options = () if ".0" in number[:-1] else readings(number)  # 3.02 is a rule's number
    # "No." and "(SM)" are words. (bb) is a marker, and so is (ba), which was put in after (b).
    inserts = shape == "enclosed" and number[1:] in ("a", "b", "c") and number.islower()
    if not options or (options[0].style in "aA" and number[1:].isalpha() and number[1:] != number[0] and not inserts):
        return None
    return Label("item", number, match.end(), shape)


def aside(text: str) -> Label | None:
    """A Note, or a proviso, whose opening words stay in its text."""
    if note := _NOTE.match(text):
        return Label("note", "", note.end())
    return Label("proviso", "", 0) if _PROVISO.match(text) else None


def note_number(text: str) -> Label | None:
    """What follows the word in "Note 2:" or "Note-2 -"."""
    match = _NOTE_NUMBER.match(text)
    return Label("item", match[1], match.end(), "stop") if match else None


def introduces(text: str) -> bool:
    """Whether the words end as those above a list or a table do."""
    return bool(_INTRODUCES.search(text[-16:]))


def refers(after_marker: str) -> bool:
    """Whether the words show that the marker before them is a reference."""
    return bool(_REFERS.match(after_marker))


def goes_on(after_number: str) -> bool:
    """Whether the words go on with a sentence that the rule's number before them is part of."""
    return bool(_GOES_ON.match(after_number))


def is_subheading(text: str) -> bool:
    """Whether the words read like one, whatever their type: "Double line:", "Beyond the station section"."""
    short = 3 < len(text) < (100 if text.endswith(":") else 70) and text.lstrip("‘“")[:1].isupper()
    return short and not text.endswith((".", ",", ";", " and", " or")) and not _IN_SENTENCE.search(text)
