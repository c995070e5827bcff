"""Tells an office's prose from a rule's by the things that it speaks of, whatever its phrasing.

A letter speaks of the slip, of correspondence and of who is to be told. Rules seldom do, and hardly ever of two of
these in one sentence. A new topic is one more line.
"""

from __future__ import annotations

import re

from amendments.reading.language.dates import DATE

_TELLING = 2  # the weight from which a sentence is doubted
_CERTAIN = 3

_TOPICS = (  # the weight of each, and its words
    (2, r"(?:amendment|correction|the|this)\ slips? | corrigend\w+ | addend\w+"),
    (2, r"""(?:the|this|these|above|aforesaid)\ (?:amend(?:ments?|ed)|revis(?:ed|ion)|modifi(?:ed|cations?))
          | (?:this|these|above|aforesaid)\ (?:changes?|corrections?) | notes?\ the\ changes?
          | new\ (?:rules?|provisions?|SRs?)"""),
    (2, r"(?:Board|Bd)\S{0,3}\ (?:letter|L\b) | letters?\ (?:No|dated|dt|of\ even|cited|under) | Gazette | vide"),
    (2, r"(?<=[(\[])Auth(?:ority)?\ ?[.:–-]{1,2}\ ?\w+"),
    (2, r"this\ office | Hindi\ (?:version|translation) | web\ ?site | upload\w* | e-?Office | undersigned"),
    (2, r"please | kindly | noted?\ by\ all | all\ to\ note"),
    (1, DATE),
    (1, r"[\w.&()]{1,20}(?:/[\w.&()-]{1,20}){3}"),  # a file's number
    (1, r"G\ ?&\ ?SR | (?:rule\ )?books | pasted? | cop(?:y|ies) | pages? | edition | reprint\w*"),
    (1, r"DRMs? | Divisions | (?:DOM|DSO|DEE|DME)s | PCOM | competent\ authority | training\ (?:centre|school)s"),
    (1, r"(?:all|staff)\ concerned | concerned\ staff | (?:all|the)\ staff"),
    (1, r"counsel\w+ | educated | appris\w+ | circulat\w+ | publicity | conversant | sensiti[sz]\w+ | assurances?"),
    (1, r"acknowledg\w+ | (?<!on\ )receipt | compliance | confirm(?:ed|ation) | (?:the|their)\ notice"),
    (1, r"guidance | noted"),
    (1, r"accordingly | herewith | hereby | forthwith | immediate\ effect | at\ the\ earliest | the\ above"),
    (1, r"necessary\ (?:action|entr\w+|changes?|corrections?|instructions?) | incorporat\w+ | super[sc]e\w+"),
    (1, r"approval | concurrence | issued\ (?:with|in|as|on)"),
)  # fmt: skip
_PATTERNS = [(weight, re.compile(rf"\b(?:{words})(?![a-z])", re.I | re.X)) for weight, words in _TOPICS]
_BINDS = re.compile(r"\b(?:shall|must)\b")
_POINTS_BACK = re.compile(
    r"\b(?:slips?|(?:the|this|these|above) (?:amendment|revision|modification)s?|this office)\b|\baccordingly\W*$", re.I
)
_STEM = 5  # letters
_COMMONPLACE = re.compile(  # in letters and rules alike
    r"shall|shoul|will|th(?:is|at|eir|ese)|with|such|from|have|been|when|which|stati|maste|staff|train|loco|pilot|guard"
    r"|rules?|conce|railw|regis|ensur|advis|instr"
)
_SHARED = 0.25  # of a paragraph's words
_LONGEST = 600  # characters of a closing remark


def _topics(text: str) -> set[int]:
    return {at for at, (_, pattern) in enumerate(_PATTERNS) if pattern.search(text)}


def _weight(text: str, rule: str) -> int:
    """A topic of the rule itself counts for nothing, and "shall" counts against."""
    topics = _topics(text) if len(text) < _LONGEST else set()
    topics -= _topics(rule[-4 * _LONGEST :]) if topics else set()
    return sum(_PATTERNS[at][0] for at in topics) - bool(_BINDS.search(text))


def may_be_office_prose(text: str, rule: str) -> bool:
    """Whether words that follow those of `rule` may be the letter's."""
    return _weight(text, rule) >= _TELLING


def reads_as_more_of(text: str, rule: str) -> bool:
    """Whether a paragraph shows itself to be the rule's: it binds someone, or keeps to the rule's subject."""
    own = _stems(text)
    return bool(_BINDS.search(text)) or len(own & _stems(rule)) >= _SHARED * len(own)


def _stems(text: str) -> set[str]:
    stems = {word[:_STEM] for word in re.findall(r"[a-z]{4,}", text.lower())}
    return {stem for stem in stems if not _COMMONPLACE.fullmatch(stem)}


def is_office_prose(text: str, rule: str) -> bool:
    """Whether they plainly are: they are short, bind nobody, and point back to the slip."""
    return (
        len(text) < _LONGEST / 2
        and not _BINDS.search(text)
        and bool(_POINTS_BACK.search(text))
        and _weight(text, rule) >= _CERTAIN
    )
