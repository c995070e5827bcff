"""The names of the G&SR, and of the other books to which railways issue slips."""

from __future__ import annotations

import re

GSR = re.compile(
    r"""G\.?\ ?(?:&|and)\ ?S\.?\ ?Rs?\b\.? | \bGRS\b
      | General\ (?:Rules\ )?(?:and|&)\ Subsidiary\ Rules? | (?:General|Subsidiary)\ Rules""",
    re.I | re.X,
)
MANUAL = re.compile(
    r"""Working\ Time\ ?Table | Schedule\ of\ Dimensions | Station\ Working\ Rules | Red\ Tariff
      | (?-i:(?:[A-Z][\w&]{0,20}\ ){1,5}(?:Manual|MANUAL|Code|CODE))
      | \b(?-i:WTT|BWM[SD]?|IRPWM|IRSEM|SEM|ACTM|IRSOD|SWR(?!\ ?G)(?=\ of))\b""",
    re.I | re.X,
)
_AMENDS = re.compile(r"\b(?:amendments?|corrections?|changes) (?:are made )?(?:to|in) (?:the )?", re.I)


def manual_after(text: str, manual: str) -> str:
    """The other book that items amend after this paragraph, as after "B. Amendments to the Accident Manual"."""
    if GSR.search(text):
        return ""
    said = _AMENDS.search(text)
    other = said and MANUAL.match(text, said.end())
    return other[0] if other else manual
