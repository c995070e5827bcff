"""When a quantity holds, in the book's own words: "when the view is clear", "on the Broad Gauge"."""

from __future__ import annotations

import re

from nlp.limits.bounds import continues
from nlp.limits.clauses import trim
from nlp.limits.openings import CIRCUMSTANCE, as_condition, conditions_in
from nlp.limits.setting import Setting
from nlp.limits.surroundings import from_surroundings

_FLAGS = re.I | re.X

_TRAILING = re.compile(rf"(?<![\w-]){CIRCUMSTANCE}", _FLAGS)  # "15 KMPH [by night]"
_TRAILING_END = re.compile(  # where the condition gives way to the next step of the rule: "by night[, and proceed]"
    r""" ; | :\  | ,\ (?!\w+(?:\ \w+)?(?:,|\ or\b|\ and\b))
       | \ (?: shall|should|must|will|so\ as|so\ that|irrespective|respectively|specified|subject\ to|duly|plainly
             | to\ (?:ascertain|enable|avoid|ensure) | otherwise(?=\ at) | (?:has|have)\ to\ be | observ\w+
             | from\ (?:the|a) | in\ rear\ of | (?:ahead\ and|and\ provided) | up\ ?to\ the
             | except\ (?:that|in\ cases\ where) )\b
       | \ (?:and|or)\ (?: (?:then|to|at|not|be|he|three|two|an?)\ | the\ (?:speed|Loco|Guard)
                         | place|report|proceed|sound|always|again|thereafter|acknowledge )""",
    _FLAGS,
)
_NEXT_STEP = re.compile(r"[;:]|\b(?:and|but|which|who|shall|should|will|must|so|to (?!the))\b|\bor (?=if)", re.I)
_NEW_CLAUSE = re.compile(r"\b(?:and|but),? (?=if|when|where|in case)")
_INTERPOSED = re.compile(r"\b(?:and|or), ([^,]{1,40}), \Z")  # "25 KMPH and[, in any other vehicle,] 8 KMPH"
_EXCEPTION = re.compile(  # "9 KMPH except [in case of cranes], when it shall be 5 KMPH"
    r"\bexcept ((?:in (?:the )?cases? (?:of|where)|where|when) [^;]{3,160}?),? (?:when|where|in which)\b[^;]{0,70}\Z"
)
_OTHERWISE = re.compile(r"[,;] (?:and )?otherwise\b")
_PAIR = re.compile(r"(\w+ (?:the )?)(.{1,30}?) (?:or|and) (.{1,30})")  # "on BG or MG"
_VALIDITY = re.compile(r"\bvalid")
_WORD = re.compile(r"[a-z]{3,}|[0-9]+|\b(?:no|[bmn]g)\b")
_NEGATIONS = frozenset(("not", "no", "unless", "except", "without", "otherwise"))
_MOSTLY = 0.8


def find_conditions(settings: list[Setting]) -> list[str | None]:
    """Each is the conditions that hold together, the widest first, parted by semicolons."""
    trailing = _all_trailing(settings)
    conditions = []
    leading: list[list[str]] = []
    for setting, own in zip(settings, trailing, strict=True):
        aside = _INTERPOSED.search(setting.since_previous[-60:])
        if setting.previous is not None and continues(setting):
            leading.append([aside[1]] if aside else leading[setting.previous])
        else:
            leading.append(_leading(setting))
        if not own and setting.previous is not None and _OTHERWISE.search(setting.since_previous):
            own = f"otherwise than {trailing[setting.previous]}".removesuffix(" than ")
        if exception := _EXCEPTION.search(setting.since_previous):
            leading[-1] = [*leading[-1], as_condition(exception[1])]
        # How long a paper is valid does not turn on the case that the rule is about.
        is_general = setting.passage.in_figure or _VALIDITY.search(setting.before[-60:])
        around = [] if is_general else from_surroundings(setting, has_own=bool(leading[-1]))
        conditions.append("; ".join(_distinct([*around, _from_table(setting), *leading[-1], own])) or None)
    return conditions


def _distinct(parts: list[str]) -> list[str]:
    """Leave out each that says little more than a longer one does."""
    words = {part: frozenset(_WORD.findall(part.lower())) for part in parts if part}

    def repeats(part: str, other: str) -> bool:
        own, shared = words[part], words[part] & words[other]
        is_alike = len(own) > 3 and len(shared) >= _MOSTLY * len(own) and not (own ^ words[other]) & _NEGATIONS
        begins_it = other.lower().startswith((f"{part.lower()} ", f"{part.lower()},"))
        return begins_it or (is_alike and len(other) > len(part))

    return [part for part in words if not any(repeats(part, other) for other in words)]


def _from_table(setting: Setting) -> str:
    passage = setting.passage
    if not setting.fills_cell or setting.quantity.dimension == "count":
        return ""
    row_is_subject = re.search(r"speed|distance|pressure", passage.row, re.I) and not re.search(
        "speed", passage.column, re.I
    )
    return trim(passage.column if row_is_subject else passage.row)


def _all_trailing(settings: list[Setting]) -> list[str]:
    """What follows "600 or 400 metres" holds for both, unless it is dealt out "respectively"."""
    found = [""] * len(settings)
    for at, setting in reversed(list(enumerate(settings))):
        near = range(at + 1, min(at + 6, len(settings)))
        following = next((one for one in near if settings[one].previous == at), None)
        if following is None or setting.until_next.strip() not in ("or", "and", "/"):
            found[at] = _trailing(setting, None if following is None else settings[following])
        elif "respectively" in settings[following].until_next and (pair := _PAIR.fullmatch(found[following])):
            found[at], found[following] = pair[1] + pair[2], pair[1] + pair[3]
        else:
            found[at] = found[following]
    return found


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
    return as_condition(condition)


def _holds(condition: str, quote: str) -> bool:
    return quote in re.split(r" (?:and|or) ", condition)[0]


def _leading(setting: Setting) -> list[str]:
    """The conditions that stand before the quantity or around it in its sentence."""
    before = setting.before.rsplit(";", 1)[-1]
    found = list(conditions_in(f"{before}{setting.quantity.quote}{setting.after}", len(before)))
    # What trails the quantity before is that one's condition, unless a new clause begins with it.
    if setting.previous is not None:
        trailing = _NEW_CLAUSE.split(setting.since_previous)[0]
        # A condition that holds the quantity is its own, and the one before it is its fellow's.
        own = [one for one in found[-1:] if _holds(one, setting.quantity.quote) and one[1:20] in trailing]
        found = own or [one for one in found if one[1:20] not in trailing]
    # A clause that completes a lead-in may begin with a case of its own: "(a) on double line, …".
    text = setting.passage.text[: setting.quantity.start]
    if len(text) < len(before) and _TRAILING.match(text) and "," in text:
        found.append(as_condition(text.partition(",")[0]))
    return found[-3:]
