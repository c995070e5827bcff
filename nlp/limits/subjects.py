"""What a quantity limits, as a short label: "speed of Motor Trolley", "validity of certificate"."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

from nlp.limits.bounds import continues
from nlp.limits.clauses import last_subject, tidy
from nlp.limits.distances import EXTENT, distance_subject, landmark
from nlp.limits.setting import Setting
from nlp.limits.things import (
    PEOPLE,
    VEHICLES,
    described,
    first_phrase,
    last_named,
    measure_of,
    stated_measure,
    validity,
)

_FLAGS = re.I | re.X

_MEASURE = re.compile(
    r"""\b(?: speeds?|distance|clearance|life|size|height|length|pressure|interval|gradient|percentage|power|capacity
            | load|weight|detention|gap|validity|duration|time|period|visibility|voltage )\b""",
    _FLAGS,
)
_NEW_MEASURE = re.compile(r"\band the (?:speed|distance) (?:of|over|between)\b")
_WHICH_TRAIN = re.compile(  # but not the train that only brings word for a caution order
    r"(?<!following the )\b(?:first|subsequent|following) (?:[a-z]{1,10} )?trains?\b(?!.{0,150}issue of)", re.I
)
_RESTRICTION = re.compile(r"\b(?:restrictions?|board|indicators?)(?: with speed)? of [a-z ]{0,14}\Z")
_SPEED_OVER = re.compile(  # "speed over facing points[ being]"
    r"\bspeeds? (?:over|during|while|through) [^,;]{3,50}?(?=,| (?:shall|should|is|being|can)\b)", re.I
)
_SPECIAL_VEHICLE = re.compile(r"troll|lorr|wagon|machine|material|RRV|EMU", re.I)
_VALID = re.compile(r"\bvalid(?:ity)?\b[^,;]{0,45}\Z")
_WAIT = re.compile(r"\b(?:wait(?:ing)?|after stopping)\b[^,;]{0,35}\Z")
_DETENTION = re.compile(r"\bdetention\b[^,;]{0,45}\Z")
_INTERVAL_OF = re.compile(r"\bintervals? of [a-z ]{0,14}\Z")
_TRAIN_MOVE = re.compile(r"train|engine")
_SPAN = re.compile(
    r"The ((?:interval|time|period) (?:from|between) [^;]{3,160}?) (?:shall|should|must)\b[a-z ]{0,24}\Z"
)
_RECURRING = re.compile(r"\b(?:once|twice|every|intervals? of)\b[a-z ]{0,16}\Z", re.I)
_AHEAD = re.compile(r"\.?’? ?(?:clear |prior |advance )?(?:notice|in advance|before (?:the|it))")
_EVENT = re.compile(r" (before the (?:\w+ )?(?:commencement|arrival|departure|passage)\b[^,;]{0,40})")
_DONE_WITH_DETONATORS = {
    "test": "tested", "explod": "exploded", "pick": "picked up", "remov": "picked up", "leav": "left on the line",
    "plac": "placed",
}  # fmt: skip
_DETONATOR_VERB = re.compile(rf"\b({'|'.join(_DONE_WITH_DETONATORS)})")
_PIPE = re.compile(r"\b(?:BP|FP|MR|BC|brake pipe|feed pipe|brake cylinder|main reservoir)\b", re.I)
_RATED = re.compile(r"\.? ((?:live |A\.?C\.? )?(?:overhead equipment|conductor|part|traction|rails|electrified line))")
_PROPERTY = re.compile(r"flash point|resistance|gross (?:load|weight)|brake (?:power|percentage)", re.I)


def find_subjects(settings: list[Setting]) -> list[str]:
    subjects: list[str] = []
    for at, setting in enumerate(settings):
        if at and setting.before.endswith(f"{settings[at - 1].quantity.quote} ("):
            subjects.append(subjects[-1])
        elif setting.passage.in_figure:
            subjects.append(f"{setting.quantity.dimension} marked on the figure")
        elif setting.previous is not None and continues(setting) and not _has_own_subject(setting):
            subjects.append(subjects[setting.previous])
        else:
            alternatives = (one for one in settings[at + 1 : at + 3] if one.previous == at and continues(one))
            subjects.append(_subject(setting, next(alternatives, None)))
    return subjects


def _has_own_subject(setting: Setting) -> bool:
    return bool(EXTENT.match(setting.after) or _NEW_MEASURE.search(setting.since_previous))


def _subject(setting: Setting, alternative: Setting | None) -> str:
    """What follows an alternative is said of both: "52/60 kg rails", "600 m or 400 m from the signal"."""
    dimension = setting.quantity.dimension
    if alternative and len(setting.until_next) < 6 and dimension != "time":
        setting = replace(setting, after=alternative.after)
    subject = _from_table(setting) or _LABELLERS.get(dimension, _other)(setting)
    if alternative and subject.startswith("distance of") and not landmark(setting) and " from " not in subject:
        return f"{subject} {landmark(alternative)}".strip()
    return subject


def _from_table(setting: Setting) -> str:
    passage = setting.passage
    if not setting.fills_cell or setting.quantity.dimension == "count":
        return ""
    return tidy(passage.row if _MEASURE.search(passage.row) and not _MEASURE.search(passage.column) else passage.column)


def _speed(setting: Setting) -> str:
    before = setting.before
    if subject := stated_measure(setting, "speeds?"):
        return subject
    if re.search(r"\bwind\b", before, re.I):
        return "wind speed"
    if _RESTRICTION.search(before[-60:]):
        return "speed restriction"
    if over := _SPEED_OVER.search(before[-110:]):
        return over[0].lower()
    if which := _WHICH_TRAIN.findall(before if len(setting.earlier) > 60 else setting.earlier + before):
        return f"speed of {which[-1]}"
    if vehicle := last_named(VEHICLES, before) or last_named(VEHICLES, last_subject(before), landmarks=True):
        return f"speed of {vehicle}"
    if "walk" in before:
        return measure_of("walking speed", last_named(PEOPLE, before))
    for heading in (*setting.passage.headings, setting.passage.title):
        if special := dict.fromkeys(filter(_SPECIAL_VEHICLE.search, VEHICLES.findall(heading))):
            return f"speed of {' or '.join(special)}"
    return "speed of train"


def _time(setting: Setting) -> str:
    before, after = setting.before, setting.after
    near = before[-60:]
    if _VALID.search(near):
        return validity(setting)
    if setting.quantity.quote.endswith("ly"):
        return f"interval: {first_phrase(after)}".strip(": ")
    if _WAIT.search(near):
        return measure_of("waiting time", "Loco Pilot" if "signal" in before + after else last_named(PEOPLE, before))
    if _DETENTION.search(near):
        return "detention"
    if _INTERVAL_OF.search(near) and _TRAIN_MOVE.search(before + after[:60]):
        return "interval between trains"
    if span := _SPAN.match(before):
        return tidy(span[1], most=30)
    if subject := stated_measure(setting, "life|interval|time|duration|period|validity"):
        return subject
    if _RECURRING.search(near):
        return described("interval", setting)
    if _AHEAD.match(after) and not near.endswith("only for "):
        event = _EVENT.match(after)
        return described(f"time {first_phrase(event[1], skip=7)}" if event else "time in advance", setting)
    return described("time limit" if near.endswith(("within ", "within the next ")) else "duration", setting)


def _count(setting: Setting) -> str:
    earlier, later = _DETONATOR_VERB.findall(setting.before[-120:])[::-1], _DETONATOR_VERB.findall(setting.after[:40])
    verbs = (
        later + earlier if setting.after.startswith((" shall", " should", " has", " have", " of")) else earlier + later
    )
    return f"number of detonators {_DONE_WITH_DETONATORS[verbs[0]]}" if verbs else "number of detonators"


def _pressure(setting: Setting) -> str:
    pipes = _PIPE.findall(setting.before[-80:])
    pipe = following[0] if (following := _PIPE.match(setting.after, 1)) else pipes[-1] if pipes else ""
    return f"{pipe} pressure" if pipe else described("pressure", setting)


def _other(setting: Setting) -> str:
    dimension, after = setting.quantity.dimension, setting.after
    if after.startswith(" reduction in "):
        return first_phrase(after.split(",")[0], skip=len(" reduction in"))
    if rated := _RATED.match(after):
        return measure_of(dimension, rated[1])
    if named := _PROPERTY.search(setting.before[-80:]):
        return named[0]
    subject = last_subject(setting.before)
    return subject if _MEASURE.search(subject) else described(dimension, setting)


_LABELLERS: dict[str, Callable[[Setting], str]] = {
    "speed": _speed,
    "distance": distance_subject,
    "time": _time,
    "count": _count,
    "pressure": _pressure,
    "gradient": lambda _: "gradient of the line",
    "turnout": lambda _: "size of turnout",
}
