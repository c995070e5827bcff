"""The numbers that a slip gives its items."""

from __future__ import annotations

import re
from typing import NamedTuple

from amendments.reading.language.dates import DATE
from amendments.reading.language.formulae import CONTINUED
from amendments.reading.language.vocabulary import SLIP

_OF_SLIP = rf"""(?:\ of\ (?:part\ )?(?P<part>(?-i:[IVX]{{1,4}}))\b)?
    (?P<slip>\ (?:of|to)\ {SLIP}\ ?\d{{1,4}})? (?:[\ ,]{{1,2}}(?:dated|dt)[\ .:-]{{0,3}}{DATE})?"""
_WORD = r"(?:Item|S[lr]?\.?\ ?No|Amendment\ No|Correction\ No)[\ .:–-]{0,4}(?:No[\ .:–-]{0,4})?"
_EXPLICIT = re.compile(  # Item No. 3 of II of AS-7 dated 02.03.2031, but not "Item No. 3 of SR 4.08"
    rf"""{_WORD} \(?(?P<number>\d{{1,4}}+)\)? (?!\.\d) {_OF_SLIP}
        (?![\ .]{{0,2}}(?:of|in|under|and|&|to|is|are)\b) [\ .:–—)-]*""",
    re.I | re.X,
)
_PLAIN = re.compile(r"(?P<style>\(?)(?P<number>\d{1,4})(?:\.0?(?!\d)|\ ?\)|(?=\ [A-Z“\"])|$)[\ .:–—-]*", re.X)  # 3.  3)
_CELL = re.compile(  # 7.   1 of AS 7   II (3)   4(a)
    rf"""(?:{_WORD})? (?:(?P<lead>(?-i:[IVX]{{1,4}}))[\ .]{{1,2}})? \(?(?P<number>\d{{1,4}})\)?
        (?:\.?\ ?\(?(?P<letter>[a-z])\b\)?)? \.? {_OF_SLIP} [\ .]*""",
    re.I | re.X,
)
_IN_CELL = re.compile(r"(?:Item|no)[\ .:]{0,3}(?P<number>\d{1,4})(?!\.\d)", re.I | re.X)
_PART = re.compile(r"(?:Part[ –-]{1,3}(?P<named>[IVX]{1,4}|[A-D])\b|\(?(?P<bare>[IVX]{1,4}|[A-D])[.)] )")


class ItemLabel(NamedTuple):
    number: int
    end: int = 0
    explicit: bool = False  # it says "Item", so it cannot be a paragraph of a rule
    part: str = ""
    letter: str = ""
    bracketed: bool = False

    def is_same(self, other: ItemLabel) -> bool:
        return (self.part, self.number, self.letter) == (other.part, other.number, other.letter)


def item_label(paragraph: str) -> ItemLabel | None:
    """The number that a paragraph opens with, which may yet be a paragraph's own."""
    if found := _EXPLICIT.match(paragraph):
        return ItemLabel(int(found["number"]), found.end(), True, found["part"] or "")
    if found := _PLAIN.match(paragraph):
        return ItemLabel(int(found["number"]), found.end(), bracketed=bool(found["style"]))
    return None


def cell_label(cell: str) -> ItemLabel | None:
    """The number in a cell of the items' column."""
    text = CONTINUED.sub("", cell[:200]).strip()
    if found := _CELL.fullmatch(text):
        explicit = bool(found["slip"]) or text.lower().startswith("item")
        return ItemLabel(int(found["number"]), 0, explicit, found["part"] or found["lead"] or "", found["letter"] or "")
    found = _IN_CELL.search(text)  # among words that OCR has garbled
    return ItemLabel(int(found["number"])) if found and len(text) < 40 else None


def part_label(paragraph: str) -> str:
    """The "II" of "II. The following Subsidiary Rules ..."."""
    found = _PART.match(paragraph)
    return (found["named"] or found["bare"]) if found else ""
