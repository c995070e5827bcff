"""The conditions that a quantity takes from outside its sentence: from headings, lead-ins and the sentences before."""

from __future__ import annotations

import re
from functools import lru_cache

from nlp.limits.openings import as_condition, conditions_in, opening_of
from nlp.limits.setting import Setting
from nlp.sentences import last_sentence

_FLAGS = re.I | re.X

_SITUATION = re.compile(  # what makes a heading say when its rules hold: "Working [during] fog", "Train [parting]"
    r"""\b(?: (?P<opener> during | when | while | in\ case | in\ the\ event | in\ an\ emergency | in\ (?:thick|fog)\w*
                        | on\ (?:a\ )?(?:single|double|multiple)\ line | on\ gradients | at\ (?:a\ )?class
                        | (?:in|on)\ (?:(?!of\b)[\w-]{1,14}\ ){1,4}?(?:territor\w+|System)
                        | (?:within|outside)\ station | Category\ (?-i:\(?[A-Z]{1,3}\b) )
            | without | other\ than | fail(?:ure|s|ed) | defective | obstruct\w+ | parting | pushing | foremost
            | stopped | held\ up | delayed | left\ in | dead\ (?:loco|engine)\w* | following\ (?:a|one)
            | at\ [‘'"“]on | single\ line | (?:Block|Guard|Ticket|Trains|Only)\ System | non-interlocked | resumption
            | (?:ordinary|intensive|special|monsoon|security)\ patrolling )\b""",
    _FLAGS,
)
_FORMALITY = re.compile(  # "[Rules and regulations for ]single line working[ - Precautions]"
    r"""\A(?:Rules(?:\ and\ regulations)?|Procedure|Conditions|Essentials|Limits\ of\ speed)\ (?:(?:for|of)\ )?
      | \ [-–]\ \w+\Z""",
    _FLAGS,
)
_SYSTEM = re.compile(r"(?:The )?([\w -]{3,40} System)\.?", re.I)
_KIND_OF_LINE = re.compile(r"on (?:[\w/]{1,20} ){1,3}lines?", re.I)  # it only narrows the situation of the GR
_PURPOSE = re.compile(  # "The following steps shall be taken for [working without a Guard]"
    r"The following \w+ (?:shall|should|will) be \w+ (?:for|to permit|regarding) (.{3,150})"
)
_CLASS = re.compile(r"((?:Class|Category|Group) \S{1,5}(?: [a-z]{1,12})?) ?[:–—-] ")  # "Class ‘A’ lamps: "
_HEADING_LINE = re.compile(r"[^\n]{3,400}?(?=[ .]?[-–—:]{1,3}\n)")
_CARRIES_ON = re.compile(
    r"\W{0,2}(?:In such|In this case|Then|Thereafter|He|They|This|These|In addition|The (?:Loco Pilot|Guard))\b"
)
_SENTENCES_BACK = 3


def from_surroundings(setting: Setting, *, has_own: bool) -> list[str]:
    """The outermost first. `has_own` says that the quantity's sentence sets out a case of its own."""
    passage, start = setting.passage, setting.quantity.start
    headings = passage.headings
    if headings and start < len(headings[0]) and passage.text.startswith(headings[0]):
        headings = headings[1:]
    found = list(_situations(headings, passage.title, passage.chapter))
    completed = passage.lead_in and setting.before.startswith(passage.lead_in[:20])
    for sentence in (*reversed(passage.premises[:3]), "" if completed else passage.lead_in, setting.lead_in):
        found.append(_governing(sentence))
    if (line := _HEADING_LINE.match(passage.text)) and line.end() < start:
        found.append(opening_of(line[0]))
    if label := _CLASS.match(setting.before):
        found.append(label[1])
    return found if has_own else [*found, _from_earlier(setting)]


@lru_cache(64)
def _situations(headings: tuple[str, ...], title: str, chapter: str) -> tuple[str, ...]:
    """What the nearest heading that names a situation says. An SR with a heading may have left its GR's subject."""
    topics = [heading for heading in headings if not opening_of(heading)]
    nearest = next(filter(None, map(_situation, topics or [title])), "")
    if not nearest:
        system = _SYSTEM.fullmatch(chapter)
        return (f"on the {system[1].title()}",) if system else ()
    return (_situation(title), nearest) if _KIND_OF_LINE.fullmatch(nearest) else (nearest,)


def _situation(heading: str) -> str:
    if not (situation := _SITUATION.search(heading)):
        return ""
    words = _FORMALITY.sub("", heading[situation.start() :] if situation["opener"] else heading)
    return as_condition(words.lower() if words.isupper() else words)


@lru_cache(64)
def _governing(lead_in: str) -> str:
    """Its first condition governs a lead-in's whole list. A later one may be about something else."""
    purpose = _PURPOSE.fullmatch(lead_in.rstrip(" .:–—-"))
    return next(conditions_in(lead_in, len(lead_in)), "") or (_situation(purpose[1]) if purpose else "")


def _from_earlier(setting: Setting) -> str:
    """The case that an earlier sentence took up, where every sentence since goes on with it."""
    earlier, sentence = setting.earlier, setting.before
    for _ in range(_SENTENCES_BACK):
        if not _CARRIES_ON.match(sentence) or earlier.endswith("\n"):
            break
        earlier = earlier.rstrip(" .")
        sentence = last_sentence(earlier)
        if condition := opening_of(sentence):
            return condition
        earlier = earlier.removesuffix(sentence)
    return ""
