"""When a quantity holds, in the book's own words: "when the view is clear", "on the Broad Gauge"."""

from __future__ import annotations

import re
from collections.abc import Iterator

from nlp.limits.bounds import continues
from nlp.limits.clauses import trim
from nlp.limits.setting import Setting

_FLAGS = re.I | re.X
_MOST_WORDS = 45
_MOST_CONDITIONS = 8

_CLAUSE_OPENER = r"""
      if(?!\ any\b(?:\ (?:may|are|is|being|shall)|,|\Z)) | when(?:ever)? | while | unless | except(?!\ that)
    | where(?:ver)?(?!\ (?:upon|provided,|prescribed,|necessary))
    | provided\ that(?!,?\ (?:on|in|at|for|if|when|where)\b)
    | in\ (?:the\ )?(?:case|event) | so\ long\ as | (?-i:Should)"""
_GAUGE = r"(?:on|for|in)\ (?:the\ )?(?:(?-i:[BMN]\.?\ ?G\b\.?)|(?:Broad|Met(?:re|er)|Narrow)\ Gauge)"
_CIRCUMSTANCE = rf"""(?:
      (?:{_CLAUSE_OPENER})\b | during | (?:by|at)\ (?:day|night) | {_GAUGE}
    | (?:over|on)\ (?:the\ |an?\ )?
      (?:straight|curve|turn|(?:facing\ )?points|cross|single|double|road|rail\ in|rail\ and|ghat)
    | under\ (?:clear|poor|normal) | at\ (?:stations|(?:non-)?interlocked)
    | in\ (?!rear|advance|front|all\ |either|each|the\ (?:same\ )?direction) (?:[\w/-]{{1,18}}\ ){{0,7}}?
      (?:signall?ing|territor|weather|block\ system|overlap|direction(?!\ from))
    | (?:both\ )?for\ (?:[\w-]{{1,12}}\ ){{0,3}}? (?:trains?|locomotives?|Key\ ?man)\b(?!\ to) )"""
_TRAILING = re.compile(rf"(?<![\w-]){_CIRCUMSTANCE}", _FLAGS)  # "15 KMPH [by night]"
_TRAILING_END = re.compile(  # where the condition gives way to the next step of the rule: "by night[, and proceed]"
    r""" ; | :\  | ,\ (?!\w+(?:\ \w+)?(?:,|\ or\b|\ and\b))
       | \ (?: shall|should|must|will|so\ as|so\ that|irrespective|respectively|specified|subject\ to|duly|plainly
             | to\ (?:ascertain|enable|avoid|ensure) | otherwise(?=\ at) | (?:has|have)\ to\ be | observ\w+
             | from\ the | in\ rear\ of | ahead\ and | up\ ?to\ the )\b
       | \ (?:and|or)\ (?: (?:then|to|at|not|be|he|three|two|an?)\ | the\ (?:speed|Loco|Guard)
                         | place|report|proceed|sound|always|again|thereafter|acknowledge )""",
    _FLAGS,
)
_NEXT_STEP = re.compile(r"[;:]|\b(?:and|but|which|who|shall|should|will|must|so|to (?!the))\b", re.I)
_LEADING = re.compile(  # a condition that opens a sentence or a clause: "On single line", ", if"
    rf"""(?: \A\W{{0,3}} | [,;:(–—]\ ? | \b(?:and|but|that|However),?\  | \ (?=if\ |when\ |whenever\ ) )
         (?!provided\ that)
         (?P<condition> (?P<clause>(?:{_CLAUSE_OPENER})\b) | {_CIRCUMSTANCE}
           | (?<![a-z,]\ ) (?-i:On|At|In|For|After)
             \ (?! no\b | all\b | order | addition | this | such\ (?:a\ )?case | least | doing
                 | (?:the\ )?purpose | the\ (?:mean|same|end) ) )""",
    _FLAGS,
)
_COMMA = re.compile(r",(?![0-9])")
_GOES_ON = re.compile(r", ?(?:\w+ )?(?:and|or|but)\b")
_PAUSE = re.compile(r",(?![0-9]| \w+(?:,| or | and ))|[;:)]")
_INSIDE_SUBJECT = re.compile(r"\w(?<!\band)(?<!\bbut) \Z")  # "The speed [when the Guard is in front] shall"
_MODAL = re.compile(r"\b(?:shall|should|must|will)\b")
_WEAK_MODAL = re.compile(r"(?<!case )\b(?:may|can)\b|\b(?:is|are) (?=to be|permitted)|\bnot to\b")
_NOT_AFTER = "of to in on at by for and or from with if all between when unless where"
_OPENS_SUBJECT = re.compile(  # "if the view is poor[ the] speed"
    "(?= [thians])"
    + "".join(rf"(?<!\b{word})" for word in _NOT_AFTER.split())
    + r" (?:then )?(?:the|he|it|they|an?|no|such)\b"
)


def find_conditions(settings: list[Setting]) -> list[str | None]:
    conditions = []
    leading: list[str] = []
    for at, setting in enumerate(settings):
        shared = setting.previous if continues(setting) else None
        leading.append(_leading(setting) if shared is None else leading[shared])
        following = next((one for one in settings[at + 1 : at + 6] if one.previous == at), None)
        own = _trailing(setting, following)
        parts = [_from_table(setting), leading[at], _interposed(setting), own]
        conditions.append("; ".join(dict.fromkeys(filter(None, parts))) or None)
    return conditions


def _cut(words: str) -> str:
    kept = trim(words).split()
    label = " ".join(kept[:_MOST_WORDS]) + " …" * (len(kept) > _MOST_WORDS)
    return label[:1].lower() + label[1:] if label[1:2].islower() else label


def _from_table(setting: Setting) -> str:
    passage = setting.passage
    if not setting.fills_cell or setting.quantity.dimension == "count":
        return ""
    row_is_subject = re.search(r"speed|distance|pressure", passage.row, re.I) and not re.search(
        "speed", passage.column, re.I
    )
    return trim(passage.column if row_is_subject else passage.row)


def _trailing(setting: Setting, following: Setting | None) -> str:
    """The condition that follows the quantity, before the sentence moves on."""
    words = setting.until_next
    opener = _TRAILING.search(words)
    if not opener:
        return ""
    between = words[: opener.start()]
    if _NEXT_STEP.search(between) or len(between.split()) > 11:
        return ""
    # "The point where" names a place, and "3 detonators on the curve" says where they go.
    if between.strip(" .,") and (opener[0].lower() == "where") != (setting.quantity.dimension == "count"):
        return ""
    end = _TRAILING_END.search(words, opener.end())
    condition = words[opener.start() : end.start() if end else None]
    if following and not continues(following) and not end:
        condition = re.split(r" (?:and|or)\b(?!.* (?:and|or)\b)", condition)[0]
    return _cut(condition)


def _interposed(setting: Setting) -> str:
    """The "in any other vehicle" of "25 KMPH and, in any other vehicle, 8 KMPH"."""
    aside = re.search(r"\b(?:and|or), ([^,]{1,40}), \Z", setting.since_previous[-60:])
    return aside[1] if aside else ""


def _leading(setting: Setting) -> str:
    """The conditions that stand before the quantity or around it in its sentence, or else in the lead-in."""
    before = setting.before.rsplit(";", 1)[-1]
    sentence = f"{before}{setting.quantity.quote}{setting.after}"
    found = list(_conditions_in(sentence, len(before)))
    # What trails the quantity before is that one's condition, unless a new clause begins with it.
    if setting.previous is not None:
        trailing = re.split(r"\b(?:and|but),? (?=if|when|where|in case)", setting.since_previous)[0]
        found = [one for one in found if one[1:20] not in trailing]
    if not found:
        found = list(_conditions_in(setting.lead_in, len(setting.lead_in)))
    return "; ".join(found[-2:])


def _conditions_in(sentence: str, before: int) -> Iterator[str]:
    """Those that begin before an offset."""
    at = 0
    for _ in range(_MOST_CONDITIONS):
        if not (opener := _LEADING.search(sentence, at, before)):
            return
        start, lead = opener.start("condition"), sentence[: opener.start("condition")]
        end = _main_clause(sentence, opener.end())
        if not lead.strip(" (*–—-") or lead.rstrip(" ,").endswith(("that", "However")):
            # Without a conjunction, words that hold the quantity itself are no condition on it.
            end = end if opener["clause"] or end <= before else _pause(sentence, opener.end(), end)
            wanted = bool(opener["clause"]) or end <= before
        elif (modal := _MODAL.search(sentence)) and start < modal.start() < before and _INSIDE_SUBJECT.search(lead):
            end, wanted = _pause(sentence, opener.end(), modal.start()), bool(opener["clause"])
        else:
            end = _pause(sentence, opener.end(), end)
            wanted = bool(opener["clause"]) and (end > before or _ends_cleanly(sentence, end))
        if wanted and " " in sentence[start:end].strip():
            yield _cut(sentence[start:end])
        at = max(end, opener.end())


def _pause(sentence: str, start: int, end: int) -> int:
    pause = _PAUSE.search(sentence, start, end)
    return pause.start() if pause else end


def _ends_cleanly(sentence: str, end: int) -> bool:
    return sentence.startswith(",", end) or bool(_OPENS_SUBJECT.match(sentence, end))


def _main_clause(sentence: str, start: int) -> int:
    """Where "If the view is not clear, the speed shall …" stops being a condition."""
    modal, weak = _MODAL.search(sentence, start), _WEAK_MODAL.search(sentence, start)
    if weak and (not modal or (weak.start() < modal.start() and ", the " in sentence[start : weak.start()][-40:])):
        modal = weak
    if not modal:
        return len(sentence)
    commas = [comma.start() for comma in _COMMA.finditer(sentence, start, modal.start())]
    # An aside may part the subject from its verb: "the Guard, on hearing it, shall".
    if commas and not sentence[commas[-1] + 1 : modal.start()].strip():
        aside = commas[-2:][0]
        commas, limit = commas[:-2], aside
    else:
        limit = modal.start()
    if commas and len(sentence[commas[-1] : limit].split()) < 14 and not _GOES_ON.match(sentence, commas[-1]):
        return commas[-1]
    subjects = [subject.start() for subject in _OPENS_SUBJECT.finditer(sentence, start, limit)]
    return subjects[-1] if subjects else limit
