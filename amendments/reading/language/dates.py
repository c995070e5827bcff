"""Dates as railway offices write them, always day first."""

from __future__ import annotations

import re
from datetime import date

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]{{0,6}}"
_DAY = r"\d{1,2}(?:\ ?(?:st|nd|rd|th))?"

DATE = rf"""(?<!\d)(?:
      \d{{1,2}} \ ?[./–-]\ ? \d{{1,2}} \ ?[./–-]\ ? (?:\d{{4}}|\d\d)            # 02.03.2031   2-3-31
    | \d{{4}} [./-] \d\d [./-] \d\d                                           # 2031-03-02
    | {_DAY} (?:\ day)? (?:\ of)? [\ ./-]{{0,2}} {_MONTH} [\ .,/'’-]{{0,3}} (?:\d{{4}}|\d\d)  # 2nd March, 2031
    | {_MONTH} [\ .]{{1,2}} {_DAY} [\ ,]{{1,2}} \d{{4}}                          # March 2, 2031
    )(?!\d)"""

# The words before a date of effect.
IN_FORCE = r"""(?: with\ effect\ (?:from|on) | w\.?\ ?e\.?\ ?f\b\.? | effective\ (?:from|on|date) | date\ of\ effect
    | (?: in(?:to|\ to)?\ (?:force|effect|operation) | takes?\ effect | applicable | implemented | operative | apply )
      \ (?:only\ )? (?:on\ and\ from|from|on)
    ) [\ :–-]{0,4} (?:the\ )? (?:\d\d[.:]?\d\d\ ?h(?:ou)?rs\.?\ (?:of|on)\ )?"""

_DATE = re.compile(DATE, re.I | re.X)
_EFFECTIVE = re.compile(rf"{IN_FORCE} (?P<date>{DATE})", re.I | re.X)


def read_date(text: str) -> date | None:
    """The first date in the text. None where it has none, or names a day that does not exist."""
    found = _DATE.search(text)
    if not found:
        return None
    numbers = [int(digits) for digits in re.findall(r"\d+", found[0])]
    if named := re.search("|".join(_MONTHS), found[0].lower()):
        numbers.insert(1, _MONTHS.index(named[0]) + 1)
    day, month, year = numbers[::-1] if numbers[0] > 1000 else numbers
    if year < 100:
        year += 1900 if year >= 76 else 2000  # the General Rules date from 1976
    try:
        return date(year, month, day) if year >= 1900 else None
    except ValueError:
        return None


def date_of_effect(text: str) -> date | None:
    """The date after such words as "with effect from"."""
    found = _EFFECTIVE.search(text)
    return read_date(found["date"]) if found else None
