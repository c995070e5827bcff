"""The zones of Indian Railways, and the other railways that issue a G&SR."""

from __future__ import annotations

import re

ZONES = {
    "CR": "Central Railway",
    "ER": "Eastern Railway",
    "ECR": "East Central Railway",
    "ECoR": "East Coast Railway",
    "NR": "Northern Railway",
    "NCR": "North Central Railway",
    "NER": "North Eastern Railway",
    "NFR": "Northeast Frontier Railway",
    "NWR": "North Western Railway",
    "SR": "Southern Railway",
    "SCR": "South Central Railway",
    "SCoR": "South Coast Railway",
    "SER": "South Eastern Railway",
    "SECR": "South East Central Railway",
    "SWR": "South Western Railway",
    "WR": "Western Railway",
    "WCR": "West Central Railway",
    "MR": "Metro Railway",
    "KR": "Konkan Railway",
}

_RAILWAY = re.compile(r"\b(?:Railways?|Rly)\b", re.I)
_LONGEST_NAME = 4  # in words, as in "S. E. C." or "North East Frontier"


def _letters(text: str) -> str:
    return re.sub(r"railways?|rly", "r", re.sub(r"[^a-z]", "", text.lower()))


_BY_LETTERS = {_letters(spelling): code for code, name in ZONES.items() for spelling in (code, name)} | {
    "krcl": "KR",
    "nefr": "NFR",
    "northfrontierr": "NFR",
    "ecoastr": "ECoR",
    "metrorkolkata": "MR",
}


def zone_code(name: str) -> str | None:
    """The code for a name or a code in any spelling: "S.C. Rly", "scr" and "South Central Railway" give "SCR"."""
    return _BY_LETTERS.get(_letters(name))


def zone_named_in(text: str) -> str | None:
    """The first zone that the text names with the word "Railway" or "Rly"."""
    for railway in _RAILWAY.finditer(text):
        words = re.findall(r"[A-Za-z]+", text[max(railway.start() - 40, 0) : railway.start()])[-_LONGEST_NAME:]
        for first in range(len(words)):
            if code := zone_code("".join(words[first:]) + "r"):
                return code
    return None
