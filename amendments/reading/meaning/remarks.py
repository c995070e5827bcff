"""What a drafter writes after an item's text: the authority for it, or its own date of effect."""

from __future__ import annotations

import re

from amendments.reading.flow import plain
from amendments.reading.language import formulae
from amendments.reading.language.dates import date_of_effect
from amendments.reading.language.office import may_be_office_prose
from amendments.reading.language.orders import named_in
from amendments.reading.meaning.reading import Reading

_LONGEST = 4  # paragraphs of one remark
_SAYS_WHAT_WAS_DONE = re.compile(rf"(?<=[a-z]{{2}}\.)\s{formulae.ACTION_TAG}\.?$", re.I)
_AUTHORITY = re.compile(
    r"\s?[(\[] ?(?:(?:Ref(?:erence)?|Authority|Auth) ?[.:–-]|(?<=\.\s.)(?:Railway|Rly|Board|Bd))", re.I
)
_INNER_BRACKET = re.compile(r"\([^()]*\)|\s[ivx]{1,3}\)")


def without_remarks(text: str, reading: Reading) -> str:
    """A date of effect goes to the reading."""
    paragraphs = text.split("\n")
    while paragraphs:
        last = plain(paragraphs[-1])
        counts = range(1, min(_LONGEST, len(paragraphs)) + 1)
        is_short = len(last) < 120 and not named_in(last)
        if is_short and formulae.OF_THE_ITEM.match(last) and (effective := date_of_effect(last)):
            reading.effective = effective
            paragraphs.pop()
        elif len(paragraphs) > 1 and formulae.REST_UNCHANGED.fullmatch(last):
            reading.leaves_rest = True
            paragraphs.pop()
        elif _gives_grounds(last):
            paragraphs.pop()
        elif count := next((count for count in counts if _is_remark("\n".join(paragraphs[-count:]))), 0):
            del paragraphs[-count:]
        elif (cut := _without_authority(paragraphs[-1])) != paragraphs[-1]:
            paragraphs[-1] = cut
        else:
            break
    return _SAYS_WHAT_WAS_DONE.sub("", "\n".join(paragraphs))


def _without_authority(marked: str) -> str:
    """Without a letter that is cited in brackets at the end of the line. "(Ref: SR 2.05)" is the rule's own."""
    for opening in list(_AUTHORITY.finditer(marked))[-1:]:
        remark = marked[opening.start() :].lstrip()
        if opening.start() and _is_remark(remark) and may_be_office_prose(plain(remark), ""):
            words = marked[: opening.start()]
            return words + "." * (remark.endswith(".") and words[-1].isalnum())
    return marked


def _gives_grounds(text: str) -> bool:
    is_authority = formulae.REFERENCE.match(text) and formulae.CITES_A_LETTER.search(text)
    return bool(is_authority or formulae.GIVES_REASON.match(text))


def _is_remark(marked: str) -> bool:
    if not marked.startswith(("(", "[")):
        return False
    text = plain(marked).rstrip(". ")
    return bool(formulae.DRAFTERS_REMARK.fullmatch(text)) and ")" not in _INNER_BRACKET.sub("", text[1:-1])
