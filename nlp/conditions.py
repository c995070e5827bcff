"""When a quantity holds, in the book's own words: "when the view is clear", "on the Broad Gauge"."""

from __future__ import annotations

import re

from nlp.bounds import continues
from nlp.clauses import trim
from nlp.setting import Setting

_FLAGS = re.I | re.X
_MOST_WORDS = 32

_CLAUSE_OPENER = (
    r"if|when(?:ever)?|where(?:ver)?|while|unless|except|provided\ that|in\ (?:the\ )?(?:case|event)|so\ long\ as"
)
_GAUGE = r"(?:on|for|in)\ (?:the\ )?(?:(?-i:[BMN]\.?\ ?G\b\.?)|(?:Broad|Met(?:re|er)|Narrow)\ Gauge)"
_CIRCUMSTANCE = rf"""(?:{_CLAUSE_OPENER} | during | (?:by|at)\ (?:day|night) | {_GAUGE}
    | (?:over|on)\ (?:the\ |an?\ )?(?:straight|curve|turn|(?:facing\ )?points|cross|single|double|road|rail\ in|rail\ and|ghat)
    | under\ (?:clear|poor|normal) | at\ (?:stations|(?:non-)?interlocked)
    | in\ (?:the\ |an?\ )?(?:[\w/-]{{1,12}}\ ){{0,5}}?(?:signall?ing|territor|weather|block\ system|overlap|direction(?!\ from))
    | (?:both\ )?for\ (?:the\ |every\ )?(?:[\w-]{{1,12}}\ ){{0,2}}?(?:trains?|locomotives?|Key\ ?man)\b(?!\ to) )"""
_TRAILING = re.compile(rf"(?<![\w-]){_CIRCUMSTANCE}", _FLAGS)
_TRAILING_END = re.compile(  # where the condition gives way to the next step of the rule
    r""" ; | :\  | ,\ (?!(?:\w+\ ?){1,2}(?:,|\ or\b|\ and\b)) | \ (?:shall|should|must|will|so\ as|so\ that|subject\ to|otherwise|observ\w+|duly|plainly)\b
       | \ (?:and|or)\ (?:then|to|at|not|be|he|the\ (?:speed|Loco|Guard)|place|report|proceed|sound|always|three|two|an?\ |again|thereafter|acknowledge)
       | \ (?:from\ the|in\ rear\ of|ahead\ and|up\ ?to\ the)\b""",
    _FLAGS,
)
_NEXT_STEP = re.compile(r"[;:]|\b(?:and|but|which|who|shall|should|will|must|so|to (?!the))\b", re.I)
_LEADING = re.compile(
    rf"""(?:\A\W{{0,3}}|[,;:(–—]\ ?|\b(?:and|but|that|However)\ )
         (?P<condition>(?:{_CIRCUMSTANCE}|(?<![a-z]\ )(?<!,\ )(?-i:On|At|In|For|After)\ (?!no\b|all\b|order|addition|this|such|the\ mean|least|doing)))""",
    _FLAGS,
)
_MAIN_CLAUSE = re.compile(  # where "If the view is not clear[, the speed shall]" ends
    r""",?\ (?:then\ )?(?:the|he|it|they|an?|no|such|speed)\b(?:(?!\ the\ (?!train|following|engine)|\ an?\ |\ he\ |\ it\ )[^,;]){0,70}?,?\ (?:shall|should|must|will|may)\b
      | ,\ (?:[^,;]{0,50}\ )?(?:shall|should|must|will|may)\b""",
    re.X,
)


def find_conditions(settings: list[Setting]) -> list[str | None]:
    conditions = []
    for at, setting in enumerate(settings):
        first = setting
        while first.previous is not None and continues(first):
            first = settings[first.previous]
        following = next((one for one in settings[at + 1 : at + 6] if one.previous == at), None)
        own = _trailing(setting, following)
        parts = [_from_table(setting), _leading(first), _interposed(setting), own]
        conditions.append("; ".join(dict.fromkeys(filter(None, parts))) or None)
    return conditions


def _cut(words: str) -> str:
    kept = trim(words).split()
    label = " ".join(kept[:_MOST_WORDS]) + " …" * (len(kept) > _MOST_WORDS)
    return label[:1].lower() + label[1:] if label[1:2].islower() else label


def _from_table(setting: Setting) -> str:
    passage = setting.passage
    if len(passage.text) - len(setting.quantity.quote) > 20 or setting.quantity.dimension == "count":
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
    if (
        _NEXT_STEP.search(between)
        or len(between.split()) > 9
        or (setting.quantity.dimension == "count" and between.strip())
    ):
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
    """The conditions that stand before the quantity in its sentence, or in a lead-in that ends in one."""
    before = setting.before.rsplit(";", 1)[-1]
    found = []
    at = 0
    while opener := _LEADING.search(before, at):
        start = opener.start("condition")
        at = opener.end()
        is_clause = re.match(_CLAUSE_OPENER, opener["condition"], _FLAGS)
        main = _MAIN_CLAUSE.search(before, at)
        comma = before.find(",", at)
        if not is_clause and comma > 0 and (not main or comma < main.start()):
            at = comma
        elif main:
            at = main.start()
        else:
            continue
        found.append(_cut(before[start:at]))
    lead_in = setting.passage.lead_in
    if not found and (opener := _LEADING.match(lead_in)) and not setting.before.startswith(lead_in[:20]):
        main = _MAIN_CLAUSE.search(lead_in, opener.end())
        found.append(_cut(lead_in[opener.start("condition") : main.start() if main else None]))
    return "; ".join(found[-2:])
