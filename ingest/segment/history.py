"""Finds the remarks in which a book says what slip changed a passage."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date

from rulebook.provision import HistoryNote

_BRACKETED = re.compile(  # brackets may hold brackets, one deep
    r"\(?\( (?:[^()]|\([^()\n]{1,12}\)){3,400}+ \)\)?  |  \[ [^\[\]]{3,400}+ \]",
    re.X,
)
_SLIP = re.compile(  # AS-12   A.S. No. 4   Correction Slip No.7   C/S 3
    r"""(?: (?<![A-Za-z]) (?:A\.?\ ?[S]|A?C\.?/?S|A/S) | (?<=of)AS | (?<=of\ )As
          | (?i:(?:amendment|correction)\s{1,3}(?:slips?|memos?)) )
        [\s.:–—-]{0,5} (?i:nos?|number)? [\s.:–—-]{0,5} (?P<slip>\d{1,3}) (?!\d) (?P<yearly> /\d{4} )?""",
    re.X,
)
_ITEM = re.compile(  # Item no. 3   S. Nos. 9 & 10   Item no.1 of II
    r"""(?: item \s{0,3} (?:nos?)? | (?<!A\.) \b S[lr]? \.? \s{0,3} nos? ) [\s.:-]{0,4}
        (?P<item> \d{1,3}[a-z]?? (?=of|\b) (?: \s{0,3} (?:,|&|and|to) \s{0,3} \d{1,3}\b ){0,12} )
        (?: \s{0,3} of \s{1,3} (?:part\s)? (?P<part>(?-i:[IVX]{1,4})) \b )?""",
    re.I | re.X,
)
_DATE = re.compile(  # dt. 01.02.2024   Dated: 1/2/24
    r"(?:dt|dated?|w\.?e\.?f) [\s.:–-]{0,5} (\d\d?) \s?[./-]\s? (\d\d?) \s?[./-]\s? (\d{4}|\d\d)", re.I | re.X
)
_UNCLOSED = re.compile(  # (Item No 2 AS 6 dated 01.02.24   with its closing bracket forgotten
    r"\( (?:item|S\.\ ?No) [^()\n]{1,60}? \d\d?\.\d\d?\.\d{2,4} \.? [ ]* $", re.I | re.X | re.M
)
_VOCABULARY = """acs added again all also amended amendment and are been board chapter corrected correction date dated
    deleted deletion duly earlier existing following for from grs has have incorporated inserted introduced issued item
    items letter memo modified new nos note number numbers old omitted para paras part per ref renumbered renumbering
    replaced revised rule rules shifted slip slips srs sub subsequent substituted the this under vide was were"""
_OWN_WORDS = frozenset(_VOCABULARY.split())
_WORD = re.compile(r"[^\W\d_]{3,}")
_ROMAN = re.compile(r"[ivx]+")
_STOP = re.compile(r" {0,2}\.(?!\.)")


def find_notes(text: str) -> Iterator[tuple[int, int, HistoryNote]]:
    """Each note in a passage, in order, with where it starts and ends."""
    end = 0
    found = sorted([*_BRACKETED.finditer(text), *_UNCLOSED.finditer(text)], key=lambda match: match.start())
    for match in found:
        if match.start() < end or not (note := _read(" ".join(match[0].split()))):
            continue
        start, end = match.span()
        if match[0].endswith("))") and not match[0].startswith("(("):
            end -= match[0].count(")") > match[0].count("(")  # that bracket closes the rule's own words
        before = text[max(0, start - 8) : start].rstrip()
        # A stop after the note is the note's own, unless the sentence before it still lacks one.
        if (stop := _STOP.match(text, end)) and not before[-1:].isalnum() and not before.endswith(")"):
            end = stop.end()
        yield start, end, note


def _read(remark: str) -> HistoryNote | None:
    slip = _SLIP.search(remark)
    if not slip or not _is_only_history(remark):
        return None
    item = ""
    # The item is named last before its slip: "S. No. 15 is deleted vide S. No. 5 of AS 8".
    if named := next(reversed(list(_ITEM.finditer(remark, 0, slip.start()))), None) or _ITEM.search(remark):
        numbers = [number.lstrip("0") or "0" for number in re.findall(r"\d+[a-z]?\b|\d+", named["item"])]
        if "to" in named["item"] and len(numbers) == 2 and all(map(str.isdigit, numbers)):
            numbers = [str(number) for number in range(int(numbers[0]), int(numbers[1]) + 1)] or numbers
        item = ", ".join(f"{named['part']}.{number}" if named["part"] else number for number in numbers)
    return HistoryNote(
        remark, None if slip["yearly"] and "memo" in slip[0].lower() else int(slip["slip"]), item, _date(remark)
    )


def _is_only_history(remark: str) -> bool:
    """A bracket that names a slip and also says something of its own is rule text."""
    words = (word.lower() for word in _WORD.findall(remark))
    foreign = [word for word in words if word not in _OWN_WORDS and not _ROMAN.fullmatch(word)]
    slips_of_the_pen = 1 if _ITEM.search(remark) or _DATE.search(remark) else 0
    return len(foreign) <= slips_of_the_pen and not {"not", "shall", "except", "see", "only", "until", "unless"} & set(
        foreign
    )


def _date(remark: str) -> date | None:
    if not (dated := _DATE.search(remark)):
        return None
    day, month, year = map(int, dated.groups())
    try:
        return date(year if year > 99 else year + (2000 if year < 70 else 1900), month, day)
    except ValueError:
        return None
