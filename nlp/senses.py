"""Whether words that spell a defined term are used in its sense. A definition shown on the wrong use misleads."""

from __future__ import annotations

import re

from rulebook.annotations import Term

_FLAGS = re.I | re.X
_REACH = 40

# The rule books define some everyday words. In these patterns "@" stands for the word.
_ONLY = {
    "day": r"""\b(?:by|during|in)\ ?(?:the\ )?@(?!\ (?:to|of|shift)) | @[\ -]?(?:time|light)
             | @\ ?(?:and|or|/|&|as\ well\ as)\ ?(?:by\ |at\ )?night | night\ ?(?:and|or|/|&)\ ?@""",
    "connections": r"\b(?:line|points|sidings?|crossings?)\b.{0,25}@ | @.{0,25}\b(?:running|main)\ line",
    "running train": r"\b(?:a|the|every|any|no|each|in|of\ a)\ @",
    "act": r"\b(?:the|this|said|Railways)\ @",
    "danger": r"\b(?:without|of|against)\ @(?!\ (?:signal|disc|lamp|board|level))",
}
_NEVER = {
    "controller": r"\b(?:power|loco|crew|master|brake|circuit|engineering)\ @ | @\ handle",
    "guard": r"\b(?:pilot|bridge|cutting|cattle)\ @ | @\ (?:rail|wagon|wire|comm)",
    "isolation": r"""\b(?:brake|electrical|stock|fault|immediate|necessitating)\b.{0,20}@
                   | @.{0,30}(?:valve|volt|OHE|switch)""",
    "station": r"\b(?:sub|grid|switching|generating|power|police|fire|pumping)[\ –-]{1,3}@",
    "train": r"\b(?:to\ @\ (?:the|them|staff)) | @[\ –-]{1,3}staff\ (?:ticket|system|and\ ticket|station)",
    "line clear": r"\b(?:keep|kept|keeping|leave|leaving)\ the\ @",
    "circuit": r"\b(?:short|track)[\ -]@",
    "lc": r"@\ (?:token|ticket|enquiry)",
}
_SENSES = {
    word: (re.compile(pattern, _FLAGS), wanted)
    for patterns, wanted in ((_ONLY, True), (_NEVER, False))
    for word, pattern in patterns.items()
}
_NAME_BEFORE = re.compile(  # "Relief [Train]", but not the capital that opens a sentence
    r"(?:[a-z,/] ?\b(?!The |An? )[A-Z][a-z]{2,20}|\bAssistant)[ -]\Z"
)
_NAME_AFTER = re.compile(r"[ -](?!The |Signature)[A-Z][a-z]{2}")  # "[Train] Register"


def is_meant(term: Term, text: str, start: int, end: int) -> bool:
    """False in a longer name, after "non-", and where an everyday word has its everyday sense."""
    if text.endswith(("non-", "Non-", "non ", "non- "), 0, start):
        return False
    reach = max(0, start - _REACH)
    if sense := _SENSES.get(term.term.lower()):
        pattern, wanted = sense
        if bool(pattern.search(f"{text[reach:start]}@{text[end : end + _REACH]}")) != wanted:
            return False
        if wanted:
            return True
    if term.kind == "abbreviation" or not text[start].isupper():
        return True
    return not (_NAME_AFTER.match(text, end) or _NAME_BEFORE.search(text, max(0, start - 24), start))
