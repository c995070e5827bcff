"""What the start or the end of a line suggests about layout. The segmenter alone decides what a label is."""

from __future__ import annotations

import re

# "(a)", "iv)", "12.", "5.3", "•"
_MARKER = r"""
    \( \s? \w{1,5} \s? \)
  | (?: \d{1,3} | [A-Za-z] | [ivx]{2,5} | [IVX]{2,5} ) [.)] (?! \d )
  | \d{1,2} (?: \. \d{1,2} ){1,5} \.? (?= \s | $ )
  | [•■□*]
"""
MARKER = re.compile(_MARKER, re.VERBOSE)

# "S.R.3.73.2.", "SR 3.75/5", "3.74. Absence of ..."
RULE_LABEL = re.compile(
    r"""
      [SG] \.? \s? R \.? \s? [-:]? \s? \d{1,2} \s? \. \s? \d\d
    | \d{1,2} \. \d\d [A-Z]? \s? [.:–-]? \s{0,3} (?= [A-Z‘“\u0900-\u097f] )
    """,
    re.VERBOSE,
)

# "CHAPTER - XVI", "Appendix 2"
DIVISION = re.compile(r"(?i:chapter|appendix|annexure|part|अध्याय|परिशिष्ट)[\s.:–—-]{0,5}(?:[IVXL]{1,7}|\d{1,2}|[A-Z])\b")

INDIC = re.compile("[\u0900-\u0dff]")  # a letter of Hindi, or of another Indian script

_CLOSED = re.compile(r"(?:[.:;?!—–।-]|[;,] ?(?:and|or))[\s)\]’”'\"]{0,3}$")
_ABBREVIATED = re.compile(r"\b(?:[SG]\.? ?Rs?|[Nn]os?|[Dd]t|Sr|Dy|[Pp]ara|viz|i\.e|e\.g)\.$|\bAS ?[-–]$")


def is_closed(text: str) -> bool:
    """Whether the words end as a sentence, a clause of a list or the lead to one does."""
    end = text[-12:]
    return bool(_CLOSED.search(end)) and not _ABBREVIATED.search(end)


def run_on(before: str, after: str) -> str:
    """What stands between two lines of one paragraph: nothing within "multiple-aspect" or "kg/cm2"."""
    broken = before.endswith("/") or (before.endswith("-") and after[:1].islower())
    return "" if broken and before[-2:-1].isalnum() else " "
