"""As much grammar as rules need, without a parser: who or what a clause speaks of, and what is done."""

from __future__ import annotations

import re

_FLAGS = re.I | re.X
_GIST = 18  # words
_ASIDE = re.compile(r" ?\([^()]{5,60}\)")
_FINITE = re.compile(r"\b(?:shall|should|must|will|(?<!case )may|can|cannot|is|are|has|have|does|exceeds|means)\b")
_BOUNDARY = re.compile(
    r"""[,;:–—] | \((?!\w{1,4}\)) | \s-\s
      | \b(?:if|when|whenever|where|wherever|that|unless|until|till|whereupon|then|but|whether|while)\b
      | \b(?:and|or)(?=\ (?:the|an?|such|he|they|it|no|this|speed)\b|\ ?\Z)""",
    _FLAGS,
)
_PRONOUN = re.compile(r"(?:he|she|he/she|they|it|this|you|which|who|there|also|however|thereafter|and|or|)\Z", re.I)
_ARTICLE = re.compile(r"\A(?:(?:the|an?|any|such|each|every|all|this|these|and|or|also|however|his|then),? )+", re.I)


def tidy(words: str, most: int = 14) -> str:
    """Some words as a label: without an opening article, loose punctuation or a dangling small word."""
    return trim(balanced(" ".join(_ARTICLE.sub("", words.strip(" .,;:–—-*")).split()[:most])))


def balanced(words: str) -> str:
    """The words as far as a bracket that has lost its fellow."""
    if words.count("(") > words.count(")"):
        return words[: words.rindex("(")]
    return words[: words.rindex(")")] if words.count(")") > words.count("(") else words


def trim(words: str) -> str:
    kept = words.strip(" .,;:–—-/&").split()
    while kept and kept[-1].lower().strip(",") in _LOOSE_ENDS:
        kept.pop()
    return " ".join(kept).strip(" .,;:–—-/&")


_LOOSE_ENDS = frozenset(
    ("and", "or", "the", "a", "an", "of", "to", "at", "in", "on", "for", "by", "with", "but", "from", "upto", "when")
)


def last_subject(before: str) -> str:
    """The subject of the clause that the words end in. A pronoun gives way to the subject of an earlier clause."""
    verbs = list(_FINITE.finditer(before))
    for at in reversed(range(len(verbs))):
        words = before[verbs[at - 1].end() if at else 0 : verbs[at].start()].rstrip(" ,")
        subject = tidy(_BOUNDARY.split(_ASIDE.sub("", words))[-1], most=24)
        follows_verb = at > 0 and not _BOUNDARY.search(words)
        if not follows_verb and not _PRONOUN.match(subject) and not subject.endswith((" he", " it", " they")):
            return re.split(r" (?:which|who|as)\b", subject)[0]
    return ""


def gist(before: str, after: str) -> str:
    """The clause around a gap in the book's own words, shortened: "lamps shall be cleaned"."""
    stretches = [stretch for stretch in _BOUNDARY.split(_ASIDE.sub("", before)) if stretch.strip(" )")]
    words = stretches[-1].split() if stretches else []
    if (
        len(words) < 3
        and not _FINITE.search(" ".join(words))
        and (not stretches or _FINITE.search(after[:60].split(",")[0]))
    ):
        return tidy(f"{' '.join(words)} {_BOUNDARY.split(after.lstrip(' ,.'))[0]}".removeprefix(" of"), most=_GIST)
    if len(words) < 3 and len(stretches) > 1:
        words = stretches[-2].split() + words
    if len(words) > _GIST:
        # The quantity belongs to the last of the things to be done.
        last = max((at for at, word in enumerate(words) if word == "and"), default=0)
        tail = words[last + 1 :] if _GIST // 2 <= last < len(words) - 3 else words[-_GIST // 2 :]
        words = [*words[: _GIST // 2], "…", *tail[:_GIST]]
    lacks_subject = words and (words[0].lower() in ("he", "she", "they", "it") or _FINITE.match(words[0]))
    if lacks_subject and (subject := last_subject(before)):
        words = [tidy(subject, most=8), *words[not _FINITE.match(words[0]) :]]
    return tidy(" ".join(words), most=2 * _GIST)
