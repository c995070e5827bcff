"""The conditions that stand ahead of what a sentence lays down: "If the lamp fails, …", "On single line, …"."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nlp.limits.clauses import balanced, trim

_FLAGS = re.I | re.X
_MOST_WORDS = 60
_MOST_CONDITIONS = 8

_CLAUSE_OPENER = r"""
      if(?!\ any\b(?:\ (?:may|are|is|being|shall)|,|\Z)) | when(?:ever)? | while | unless | except(?!\ that)
    | where(?:ver)?(?!\ (?:upon|provided,|prescribed,|necessary|required|desirable))
    | provided\ that(?!,?\ (?:on|in|at|for|if|when|where)\b)
    | in\ (?:the\ )?(?:cases?|event) | at\ (?:all\ )?(?:stations|places)\ where | so\ long\ as | (?-i:Should)"""
_GAUGE = r"(?:on|for|in)\ (?:the\ )?(?:(?-i:[BMN]\.?\ ?G\b\.?)|(?:Broad|Met(?:re|er)|Narrow)\ Gauge)"
CIRCUMSTANCE = rf"""(?:
      (?:{_CLAUSE_OPENER})\b | during | (?:by|at)\ (?:day|night) | {_GAUGE}
    | (?:over|on)\ (?:the\ |an?\ )?
      (?:straight|curve|turn|(?:facing\ )?points|cross|single|double|road|rail\ in|rail\ and|ghat|fractured)
    | under\ (?:clear|poor|normal) | at\ (?:stations|(?:non-)?interlocked)
    | in\ (?!rear|advance|front|all\ |either|each|the\ (?:same\ )?direction) (?:[\w/-]{{1,18}}\ ){{0,7}}?
      (?:signall?ing|territor|weather|block\ system|overlap|direction(?!\ from))
    | (?:both\ )?for\ (?:[\w-]{{1,12}}\ ){{0,3}}? (?:trains?|locomotives?|[MD]?EMUs?|Key\ ?man)\b(?!\ to) )"""
_LEADING = re.compile(  # a condition that opens a sentence or a clause: "On single line", ", if"
    rf"""(?: \A\W{{0,3}} | [,;:(–—]\ ? | \b(?:and|but|that|However),?\  | \ (?=if\ |when\ |whenever\ |in\ case\ ) )
         (?!provided\ that)
         (?P<condition> (?P<clause>(?:{_CLAUSE_OPENER})\b) | {CIRCUMSTANCE}
           | (?: (?<![a-z,]\ )(?-i:On|At|In|For|After|Before) | (?<=However,\ )(?:on|at|in|for) )
             \ (?! no\b | all\b | order | addition | this | such\ (?:a\ )?case | least | doing
                 | (?:the\ )?purpose | the\ (?:mean|same|end|circumstances)
                 | [^,]{{1,40}},\ it\ shall\ be\ stated ) )""",
    _FLAGS,
)
_COMMA = re.compile(r",(?![0-9])")
_GOES_ON = re.compile(r", ?(?:\w+ )?(?:and|or|but)\b")
_PAUSE = re.compile(r",(?![0-9]| \w+(?:,| or | and ))|[;)]|:(?![0-9])")
_INSIDE_SUBJECT = re.compile(r"\w(?<!\band)(?<!\bbut) \Z")  # "The speed [when the Guard is in front] shall"
_MODAL = re.compile(r"\b(?:shall|should|must|will)\b")
_WEAK_MODAL = re.compile(
    r"(?<!case )\b(?:may|can)\b|\b(?:is|are) (?=to be|permitted|authori[sz]ed to (?!be))|\bnot to\b"
)
_NEW_SUBJECT = re.compile(r", ?(?:then )?(?:the|he|it|they|no|such(?! as)|speed)\b")
_NEXT_SUBJECT = re.compile(r" and (?:his|the) \w+ [a-z]+s ")  # "In fog[ and the bell rings]"
_OTHER_CASE = re.compile(r" and (?:in|at|to) [^,;0-9]{1,25} (?=when )")  # "low when dry[ and at full ]when wet"
_SHORT_SUBJECT = re.compile(r", (?:(?:[\w/-]{1,20} ){1,6}|the [^,]{1,90})\Z")
_NOT_AFTER = "of to in on at by for and or from with without into over if all between when unless where that half"
_OPENS_SUBJECT = re.compile(  # "if the view is poor[ the] speed"
    "(?= [thians])(?<!ing)"
    + "".join(rf"(?<!\b{word})" for word in _NOT_AFTER.split())
    + r" (?:then )?(?:the|he|it|they|an?|no|such)\b"
)
_AFTERTHOUGHT = re.compile(r",? (?:i\.e\b|as the case may be\Z)")
_FRAGMENT = re.compile(  # what has lost its verb or its object: "if the engine is", "while the mid-point"
    r"\b(?:is|are|that|than|within|without|regarding|in case|following values)\Z|\A(?:when|while|if) the [\w-]+\Z"
)


def as_condition(words: str) -> str:
    """The words as a label. Empty where they are too broken to be relied on."""
    kept = trim(balanced(_AFTERTHOUGHT.split(words)[0])).split()
    label = " ".join(kept[:_MOST_WORDS]) + " …" * (len(kept) > _MOST_WORDS)
    label = label[:1].lower() + label[1:] if label[1:2].islower() else label
    return "" if _FRAGMENT.search(label) else label


def conditions_in(sentence: str, before: int) -> Iterator[str]:
    """Those that begin before an offset."""
    at = 0
    for _ in range(_MOST_CONDITIONS):
        if not (opener := _LEADING.search(sentence, at, before)):
            return
        start, lead = opener.start("condition"), sentence[: opener.start("condition")]
        end = _main_clause(sentence, opener.end())
        if not lead.strip(" (*–—-") or lead.rstrip(" ,").endswith(("that", "However")):
            # Without a conjunction, words that hold the quantity itself are no condition on it.
            if not opener["clause"] and end > before:
                joint = _NEXT_SUBJECT.search(sentence, opener.end(), before)
                end = joint.start() if joint else _pause(sentence, opener.end(), end)
            wanted = bool(opener["clause"]) or end <= before
        elif (modal := _MODAL.search(sentence)) and start < modal.start() < before and _INSIDE_SUBJECT.search(lead):
            end, wanted = _pause(sentence, opener.end(), modal.start()), bool(opener["clause"])
        else:
            end = _pause(sentence, opener.end(), end)
            wanted = bool(opener["clause"]) and (end > before or _ends_cleanly(sentence, end))
        if other := _OTHER_CASE.search(sentence, opener.end(), end):
            end = other.start()
        if wanted and " " in (condition := as_condition(sentence[start:end])):
            yield condition
        at = max(end, opener.end())


def opening_of(sentence: str) -> str:
    """The condition that the sentence begins with."""
    opener = _LEADING.match(sentence)
    return next(conditions_in(sentence, len(sentence)), "") if opener else ""


def _pause(sentence: str, start: int, end: int) -> int:
    pause = _PAUSE.search(sentence, start, end)
    return pause.start() if pause else end


def _ends_cleanly(sentence: str, end: int) -> bool:
    return sentence.startswith(",", end) or bool(_OPENS_SUBJECT.match(sentence, end))


def _main_clause(sentence: str, start: int) -> int:
    """Where "If the view is not clear, the speed shall …" stops being a condition."""
    modal, weak = _MODAL.search(sentence, start), _WEAK_MODAL.search(sentence, start)
    if weak and (not modal or (weak.start() < modal.start() and _SHORT_SUBJECT.search(sentence, start, weak.start()))):
        modal = weak
    limit = modal.start() if modal else len(sentence)
    if subjects := [subject.start() for subject in _NEW_SUBJECT.finditer(sentence, start, limit)]:
        return subjects[-1]
    if not modal:
        return limit
    commas = [comma.start() for comma in _COMMA.finditer(sentence, start, limit)]
    # An aside may part the subject from its verb: "the Guard, on hearing it, shall".
    if commas and not sentence[commas[-1] + 1 : limit].strip():
        commas, limit = commas[:-2], commas[-2:][0]
    if commas and len(sentence[commas[-1] : limit].split()) < 14 and not _GOES_ON.match(sentence, commas[-1]):
        return commas[-1]
    subjects = [subject.start() for subject in _OPENS_SUBJECT.finditer(sentence, start, limit)]
    if subjects:
        return subjects[-1]
    return commas[0] if len(commas) == 1 and not _GOES_ON.match(sentence, commas[0]) else limit
