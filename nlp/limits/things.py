"""The things that rules set quantities for, and labels made of their names."""

from __future__ import annotations

import re

from nlp.limits.clauses import gist, last_subject, tidy
from nlp.limits.setting import Setting

_FLAGS = re.I | re.X

VEHICLE = r"""
    (?: (?: first|following|subsequent|goods|passenger|material|mixed|coaching|light|relief|motor|push|cycle
          | empty|dead|steam|electric|coupled|track|tower )\x20 ){0,2}
    (?: trains? | engines? | loco(?:motive)?s?(?![\ -]{0,2}pilot) | troll(?:e?ys?|ies) | lorr(?:y|ies) | wagons?
      | machines? | [MD]?EMUs? | RRV | rakes? )
    \b (?!\ (?:manager|signal|examin|staff))"""  # Motor Trolley, but not Train Manager
_FIXTURE = r"""
    (?: (?!(?: the|an?|of|to|at|and|or|be|his|its|by|with|on|in|such|this|that|until
             | one|two|three|[0-9]+|place|placing|showing|plant|type|met(?:re|er) )\ )
        [\w’'‘/-]{1,14}\x20 ){0,2}
    (?:detonators?|flags?|signals?|boards?|indicators?|posts?|lights?|VTO|discs?|poles?|bars?|plates?|sockets?|boxes)\b
    (?!\ (?:post|board|man|men|engine|hours))"""  # red banner flag
_PERSON = r"""(?:Assistant\ )?
    (?:Loco\ Pilot|Guard|Train\ Manager|Station\ Master|\w{3,10}m[ae]n|railway\ servant|person|staff)\b"""

VEHICLES = re.compile(rf"\b{VEHICLE}", _FLAGS)
PEOPLE = re.compile(rf"\b{_PERSON}", _FLAGS)
THINGS = re.compile(rf"\b(?:{VEHICLE}|{_PERSON}|{_FIXTURE})", _FLAGS)

_GOVERNED = re.compile(  # what follows "from the" is a landmark, not the thing measured
    r"""\b(?: from | (?<!consist\ )(?<!consists\ )of | (?<!Proceed\ )with
            | on|to|at|following|in|beyond|for|under|towards|near|behind|by|over|past )
        \ (?:(?:the|an?|his|such|that|this)\ )? (?:[\w-]+\ |hand\ signals\ and\ )? \Z""",
    _FLAGS,
)
_PHRASE_END = re.compile(  # "from the signal[ showing …]"
    r"""\ (?: and|or|which|who|when|where|if|to|shall|should|will|is|are|so|as|with|before|after|on|at|for|by
            | upto|up|about|until|unless|duly|plainly|that|during | in(?!\ rear|\ advance|\ front)
            | (?!cross|opp|lead|follow|approach|shunt|warn|fac|adjoin)[a-z]+ing )\b""",
    re.X,
)
_LEADS_UP = re.compile(  # the "for a period of not more than" before a quantity
    r"""(?: \b(?: for|a|an|the|period|duration|of|not|more|less|longer|than|at|least|about|over|up|to|upto|within
                | once|in|every|next|maximum|minimum|exceeding|only|intervals?|after|lapse|time|by|bare
                | approximately|another )\b\ ? ){1,9} \Z""",
    _FLAGS,
)
_SENTENCE_OF_ITS_OWN = re.compile(r"(?:[A-Za-z]{1,20} ){4}")
_PAPER = re.compile(r"(?:competency |power |safety )?certificate(?: of competency)?|circular notice|BPC", re.I)


def last_named(kind: re.Pattern[str], words: str, *, landmarks: bool = False) -> str:
    """The last thing of a kind that the words name. One that follows a preposition counts only with `landmarks`."""
    for thing in reversed(list(kind.finditer(words))):
        moves = words.startswith((" moving", " running", " walking", " which are", " which is"), thing.end())
        if landmarks or moves or not _GOVERNED.search(words, max(0, thing.start() - 30), thing.start()):
            return name_of(thing)
    return ""


def name_of(thing: re.Match[str]) -> str:
    return tidy(re.sub(r"[‘’'](?!s\b)", "", thing[0]))


def first_phrase(words: str, skip: int = 0) -> str:
    """The words as far as they stay one phrase. The first `skip` characters never end it."""
    end = _PHRASE_END.search(words, skip)
    return tidy(words[: end.start()] if end else words, most=10)


def measure_of(measure: str, thing: str) -> str:
    return f"{measure} of {thing}" if thing else measure


def stated_measure(setting: Setting, measures: str) -> str:
    """The clause's own subject, where it names one of the measures: "The speed of a crane shall not exceed"."""
    subject = last_subject(setting.before)
    named = re.search(rf"\b(?:{measures})\b", " ".join(subject.split()[:4]), re.I)
    rest = subject[named.end() :].strip() if named else ""
    return "" if re.match(r"\Z|of(?: [0-9]|\Z)", rest) else subject


def validity(setting: Setting) -> str:
    papers = _PAPER.findall(f"{setting.earlier} {setting.before}")
    return measure_of("validity", tidy(papers[-1]) if papers else last_subject(setting.before))


def described(measure: str, setting: Setting) -> str:
    """Where no label suits, the measure with the words of its clause, or else with a heading."""
    passage = setting.passage
    if passage.column and len(passage.text) < 80 and not _SENTENCE_OF_ITS_OWN.match(setting.before):
        return f"{measure}: {tidy(passage.column)}"
    words = gist(_LEADS_UP.sub("", setting.before), setting.after)
    if " " not in words:
        words = tidy(passage.heading)
    elif words.startswith(("shall ", "is ", "must ", "be ")):
        words = f"{tidy(passage.heading)} … {words}".lstrip(" …")
    return f"{measure}: {words}" if words else measure
