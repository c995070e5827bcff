"""An item that prints the existing wording above the amended one, each under a heading."""

from __future__ import annotations

import re

from amendments.reading.flow import WRAP
from amendments.reading.language.formulae import AMENDING
from amendments.reading.language.labels import is_headed

_NOUN = r"(?:\ (?:rule|provision|text|para|wording|[GS]\.?R\.?)s?)?"
_BELOW = r"(?:\ (?:reads?|is|stands|shall\ read))?(?:\ (?:as\ under|as\ follows|as\ below|given\ below|as))?"
_ENDS = r"\ ?(?:[:–—-]+\s*|\.?$)"
_EXISTING = re.compile(rf"(?:(?:The\ )?(?:Existing|Present){_NOUN}{_BELOW}|For){_ENDS}", re.I | re.X)  # Existing rule:
_AMENDED = re.compile(  # Revised:   Read as -   The above is amended as under:
    rf"""(?: (?:The\ )?(?:Revised|Amended|Modified|Proposed|New){_NOUN}{_BELOW} | Read(?:\ as)?
           | (?:The\ (?:above|same){_NOUN}\ |This\ |It\ )?(?:is|may\ be|shall\ be)\ (?:now\ )?
             (?:amended|revised|modified|read){_BELOW}
         ){_ENDS}""",
    re.I | re.X,
)
_BEFORE_CITATION = re.compile(
    r"(?:The )?(?:(?P<old>Existing|Present)|Revised|Amended|Modified|Proposed)[ :–-]{1,3}", re.I
)
_TAGGED = re.compile(  # SR 2.05/1 (Existing)
    r"(?P<cited>.{5,40}?) ?\((?:(?P<old>Existing|Present|Old)|Revised|Amended|Modified|Proposed)\)\W{0,3}", re.I
)
_AFTER_CITATION = re.compile(r" (?:(?:reads?|is) )?as (?:under|follows)\W*$", re.I)


def side_of(paragraph: str) -> tuple[str, str]:
    """ "existing" or "amended" where the paragraph heads one, and its words after that heading."""
    text = paragraph.replace(WRAP, " ")
    for side, pattern in (("existing", _EXISTING), ("amended", _AMENDED)):
        if heading := pattern.match(text):
            return side, paragraph[heading.end() :]
    if (tagged := _TAGGED.fullmatch(text)) and is_headed(tagged["cited"]):
        return "existing" if tagged["old"] else "amended", tagged["cited"]
    heading = _BEFORE_CITATION.match(text)  # Existing SR 4.08/1
    cited = _AFTER_CITATION.sub("", text[heading.end() :]) if heading else ""
    if heading and is_headed(cited) and not AMENDING.search(cited[:120]):
        return "existing" if heading["old"] else "amended", cited
    return "", paragraph


def awaits_amended(paragraphs: list[str]) -> bool:
    """Whether an existing wording has been printed, and its amended one not yet."""
    return next((side for text in reversed(paragraphs) if (side := side_of(text)[0])), "") == "existing"


def unstack(text: str) -> tuple[str, list[tuple[str, str]]] | None:
    """What stands before the first heading, and each existing wording with its amended one."""
    stretches: list[list[str]] = [[]]
    for paragraph in text.split("\n"):
        side, rest = side_of(paragraph)
        if side == ("existing" if len(stretches) % 2 else "amended"):
            stretches.append([rest] if rest else [])
        else:
            stretches[-1].append(paragraph)
    lead, *sides = ("\n".join(stretch) for stretch in stretches)
    return (lead, list(zip(sides[::2], sides[1::2], strict=True))) if sides and len(sides) % 2 == 0 else None
