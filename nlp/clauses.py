"""As much grammar as rules need, without a parser: who or what a clause speaks of, and what is done."""

from __future__ import annotations

import re
from typing import NamedTuple

_FLAGS = re.I | re.X
_FINITE = re.compile(r"\b(?:shall|should|must|will|(?<!case )may|can|cannot|is|are|has|have|does|exceeds|means)\b")
_BOUNDARY = re.compile(
    r"""[,;:(–—] | \s-\s | \b(?:if|when|whenever|where|wherever|that|unless|until|till|whereupon|then|but|whether|while)\b
      | \b(?:and|or)(?=\ (?:the|an?|such|he|they|it|no|this|speed)\b|\ ?\Z)""",
    _FLAGS,
)
_PRONOUN = re.compile(r"(?:he|she|he/she|they|it|this|you|which|who|there|also|however|thereafter|and|or|)\Z", re.I)
_ARTICLE = re.compile(
    r"\A(?:(?:the|an?|no|any|such|each|every|all|this|these|and|or|also|however|his|then)\b,? ?)+", re.I
)
_AUXILIARIES = re.compile(
    r"(?:,? ?\b(?:not|never|be|been|to|also|then|always|only|first|again|thereafter|however|\w+ly)\b,?)*,? ?", re.I
)


class Clause(NamedTuple):
    subject: str  # empty where only a pronoun is found
    predicate: str  # from the main verb on: "placed at a distance of"
    passive: bool


def tidy(words: str, most: int = 14) -> str:
    """Some words as a label: without an opening article, loose punctuation or a dangling small word."""
    label = " ".join(_ARTICLE.sub("", words.strip(" .,;:–—-*)")).split()[:most])
    if label.count("(") > label.count(")"):
        label = label[: label.rindex("(")]
    elif label.count(")") > label.count("("):
        label = label[: label.rindex(")")]
    return trim(label)


def trim(words: str) -> str:
    kept = words.strip(" .,;:–—-/&").split()
    while kept and kept[-1].lower().strip(",") in _LOOSE_ENDS:
        kept.pop()
    return " ".join(kept).strip(" .,;:–—-/&")


_LOOSE_ENDS = frozenset(
    ("and", "or", "the", "a", "an", "of", "to", "at", "in", "on", "for", "by", "with", "but", "from")
)


def last_clause(before: str) -> Clause:
    """The clause that the words end in. A pronoun gives way to the subject of an earlier clause."""
    verbs = list(_FINITE.finditer(before))
    if not verbs:
        return Clause("", "", False)
    rest = before[verbs[-1].end() :]
    auxiliaries = _AUXILIARIES.match(rest)
    helpers = auxiliaries[0] if auxiliaries else ""
    predicate = rest[len(helpers) :]
    passive = bool(re.search(r"\bbe(?:en)?\b", helpers)) or verbs[-1][0] in ("is", "are")
    for at in reversed(range(len(verbs))):
        words = before[verbs[at - 1].end() if at else 0 : verbs[at].start()].rstrip(" ,")
        subject = tidy(_BOUNDARY.split(re.sub(r" ?\([^()]{0,60}\)", "", words))[-1], most=20)
        follows_verb = at > 0 and not _BOUNDARY.search(words)
        if not follows_verb and not _PRONOUN.match(subject) and not subject.endswith((" he", " it", " they")):
            return Clause(re.split(r" (?:which|who)\b", subject)[0], predicate, passive)
    return Clause("", predicate, passive)
