"""Whether a quantity is a limit, and of which kind."""

from __future__ import annotations

import re

from nlp.limits.setting import Setting
from rulebook.annotations import Bound

_FLAGS = re.I | re.X
_REACH = 130

# What may stand between a cue and its quantity: "exceed [a speed of] 25", "at least [one mast or] 75".
_FILLER = r"""[\ :,(–—-]{0,4}
    (?: (?:(?:an?|the)\ )? (?:[a-z]{1,12}\ ){0,2}?
        (?:speed|distance|period|radius|zone|interval|limit|height|length|duration|gradient|grade
          | maximum|minimum)\ of\ ?
      | (?:the\ next|the|a\ further|another|every)\x20
      | (?:[\w()]{1,12}\ ){1,4} or\  | [0-9]{1,4}\ [a-z]{1,8}\ ?/\ ? )? \Z"""
_NOT_A_POINTER = r"(?<!as\ )(?<!ed\ )(?<!en\ )(?<!wn\ )(?<![0-9)]\ )\b"  # "as given below" compares nothing
_CUE = re.compile(
    rf"""(?: (?P<more>  (?:more|greater|higher|longer|steeper|later|faster|heavier|farther)\ ?than
                      | exceed(?:s|ing|ed)? | in\ excess\ of | {_NOT_A_POINTER}above
                      | (?:for|speeds?|of|is|are|be|\A)\ ?\bover | (?:increased|raised|(?<=not\ ))\ ?beyond | > )
           | (?P<less>  (?:less(?:er)?|lower|shorter|fewer|flatter|easier|earlier|nearer|closer)\ ?than
                      | {_NOT_A_POINTER}below | (?:is|are|\A)\ ?\bunder | < )
           | (?P<often> at\ ?least\ once\ (?:in|every)(?:\ every)? )
           | (?P<min>   at\ ?least | minimum(?:\ of)? | \bmin\. | ≥ )
           | (?P<max>   with\ ?in | (?<!buil[dt]\ )up\ ?to(?:\ and\ including)? | at\ (?:the\ )?most
                      | maximum(?:\ of)? | \bmax\.? | ≤
                      | (?:restricted|limited)\ to | (?:restrict|limit)(?:s|ing)?\ (?:[\w’']{{1,12}}\ ){{1,6}}?to
                      | (?:restrictions?|(?-i:SR)|limit|restricted\ speed|caution\ order|speed\ board)\ of
                      | observe(?=\ (?:the\ |a\ )?(?:speed|\Z)) )
           | (?P<about> about | approximately(?:\ another)? | approx\.? | around | nearly | roughly | more\ or\ less )
         ) {_FILLER}""",
    _FLAGS,
)
_CUE_AFTER = re.compile(  # "15 days or more", "6 metres (maximum)"
    r"""\.?\ ?
        (?: (?P<min> (?:or|and|&)\ (?:more|over|above|steeper|longer|higher|greater|upwards)\b(?!\ (?:the|than|a)\b)
                   | \(min(?:imum|\.)?\) | at\ least(?=[,;.]|\Z) )
          | (?P<max> (?:or|and|&)\ (?:less|below|under|flatter|easier|lower|shorter)\b(?!\ (?:the|than|a)\b)
                   | \(max(?:imum|\.)?\) | at\ (?:the\ )?most | (?:shall|should|must)\ not\ be\ exceeded
                   | ,?\ ?(?:or\ such|whichever\ is)\ (?:less|lower) )
          | (?P<about> \(?approx ) )""",
    _FLAGS,
)
_NEGATION = re.compile(  # "[shall in no case ]exceed"
    r"""\b(?: not | never | cannot | no(?:\ (?:case|circumstances?|account|time))? ),?\ ?
        (?:(?:be|to|\w{2,12}ly|in\ any\ case|ever),?\ ?){0,3} \Z""",
    _FLAGS,
)
_ENSURE_NOT = re.compile(r"\b(?:ensured?|taken) that [^,;]{0,50}\bnot\b[^,;]{0,75}\Z")
_NAMED_LATER = re.compile(r"[^,;]{0,120}? is the (?:(?P<min>minimum)|(?P<max>maximum))\b(?! [a-z]{6})")
_NOT_BEFORE = re.compile(r"\b(?:before|earlier than) \Z")
_EXTREME = re.compile(  # "the maximum speed over such points should be", "a minimum clearance of"
    r"""\b(?: (?P<max>maximum|max\.|permissible\ speed|allowable\ speed|speed\ potential) | (?P<min>minimum) )
        (?: \ (?:[\w-]{1,14}\ ){0,3}of | \ (?:[a-z]{1,14}\ )?(?:speed|distance|height|period)[\ :–-]{0,3}
          | [^,;0-9]{0,90}\b(?:be|is|are) )\ ?\Z""",
    _FLAGS,
)
_EXTREME_IN_HEADING = re.compile(
    r"\b(?:(?P<max>max|permissible|allowable|restrict|limit)|(?P<min>minimum|min\.))", re.I
)
_EXTREME_IN_CAPTION = re.compile(
    r"\b(?:max|min)imum\b[^,;]{0,30}(?:speed|pressure|power|percentage|distance|load)", re.I
)
_PROHIBITION = re.compile(
    r"\b(?:shall|should|must|will|may|can)(?: ?not|,? never)\b|\bno [^,;]{0,60}\b(?:shall|should|must)\b", re.I
)
_NEW_CLAUSE = re.compile(
    r";|\b(?:if|when|where|which|who|that|unless|but|having|booked|except|with|and \w+ (?:shall|is))\b", re.I
)
_CONTINUES = re.compile(  # the second of "15 KMPH by day and [to] 10 KMPH by night"
    r"(?:(?:\band|\bor|&|/|\bx)(?:,[^,]{1,40},)?|(?P<comma>,)) ?(?:to |of |the )?\Z", re.I
)
_OPPOSITE: dict[str, tuple[Bound, Bound]] = {"more": ("above", "max"), "less": ("below", "min")}
_NAMED: dict[str | None, Bound] = {"min": "min", "max": "max", "often": "max", "about": "about"}


def continues(setting: Setting) -> bool:
    """Whether the quantity is an alternative to its fellow before, and so shares the words that led up to that."""
    link = _CONTINUES.search(setting.since_previous[-60:])
    if not link or re.match(r"\.? apart", setting.after):
        return False
    return not link["comma"] or (setting.quantity.dimension == "speed" or len(setting.since_previous) < 4)


def find_bounds(settings: list[Setting]) -> list[Bound]:
    bounds: list[Bound] = []
    for setting in settings:
        bound = _stated(setting)
        if not bound and setting.previous is not None and continues(setting):
            bound = bounds[setting.previous]
        bounds.append(bound or _from_heading(setting) or "exact")
    return bounds


def _stated(setting: Setting) -> Bound | None:
    before = setting.before
    reach = max(0, len(before) - _REACH)
    if setting.quantity.dimension == "turnout":
        return None
    # The ends of a range whose units differ: "6 months to 2 years".
    if setting.until_next == " to " and not before.endswith("from "):
        return "min"
    if setting.since_previous == " to " and "from " not in before[-25:]:
        return "max"
    if after := _CUE_AFTER.match(setting.after):
        return _NAMED[after.lastgroup]
    if cue := _CUE.search(before, reach):
        if cue.lastgroup in _OPPOSITE:
            return _OPPOSITE[cue.lastgroup][_is_negated(before[: cue.start()])]
        return _NAMED[cue.lastgroup]
    if _NOT_BEFORE.search(before, reach) and _is_negated(before):
        return "min"
    extreme = _EXTREME.search(before, reach) or _NAMED_LATER.match(setting.after)
    return _NAMED[extreme.lastgroup] if extreme else None


def _is_negated(before: str) -> bool:
    """A limit is set by "shall not run at a speed exceeding", but not by "has not worked for over"."""
    clause = _NEW_CLAUSE.split(before)[-1]
    return bool(_NEGATION.search(before[-60:]) or _PROHIBITION.search(clause) or _ENSURE_NOT.search(before[-150:]))


def _from_heading(setting: Setting) -> Bound | None:
    passage = setting.passage
    if not setting.fills_cell:
        return None
    extreme = _EXTREME_IN_HEADING.search(f"{passage.column} {passage.row}")
    if not extreme and _EXTREME_IN_CAPTION.search(passage.caption):
        extreme = _EXTREME_IN_HEADING.search(passage.caption)
    return _NAMED[extreme.lastgroup] if extreme else None
