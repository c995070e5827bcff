"""What a quantity limits, as a short label: "speed of Motor Trolley", "spacing of detonators"."""

from __future__ import annotations

import re
from collections.abc import Callable

from nlp.bounds import continues
from nlp.clauses import last_clause, tidy
from nlp.setting import Setting

_FLAGS = re.I | re.X

_VEHICLE = r"""(?:(?:first|following|subsequent|goods|passenger|material|mixed|coaching|light|relief|motor|push|cycle
                  |empty|dead|steam|electric|coupled|track|tower)\ ){0,2}
    (?:trains?|engines?|loco(?:motive)?s?(?![\ -]{0,2}pilot)|troll(?:e?ys?|ies)|lorr(?:y|ies)|wagons?|machines?|[MD]?EMUs?|RRV|rakes?)
    \b(?!\ (?:manager|signal|examin|staff))"""
_FIXTURE = r"""(?:(?!(?:the|an?|of|to|at|and|or|be|his|its|by|with|on|in|two|three|one|place|placing|showing|plant|such|this|that)\ )
                  [\w’'‘/-]{1,14}\ ){0,2}
    (?:detonators?|flags?|signals?|boards?|indicators?|posts?|lights?|VTO|discs?|poles?|bars?|plates?|sockets?|boxes)\b
    (?!\ (?:post|board|man|men|engine|hours))"""
_PERSON = r"(?:Assistant\ )?(?:Loco\ Pilot|Guard|Train\ Manager|Station\ Master|\w{3,10}m[ae]n|railway\ servant|person|staff)\b"
_VEHICLES = re.compile(rf"\b{_VEHICLE}", _FLAGS)
_THINGS = re.compile(rf"\b(?:{_VEHICLE}|{_PERSON}|{_FIXTURE})", _FLAGS)
_PEOPLE = re.compile(rf"\b{_PERSON}", _FLAGS)
_GOVERNED = re.compile(  # what follows a preposition is a landmark, not the thing measured
    r"\b(?:from|of|on|to|at|with|in|beyond|for|under|towards|near|behind|by|over|past)\ (?:(?:the|an?|his|such|that|this)\ )?(?:[\w-]+\ )?\Z",
    re.I,
)
_MEASURE_WORD = re.compile(
    r"\b(?:speeds?|distance|clearance|life|size|height|length|pressure|interval|gradient|percentage|power|capacity|load"
    r"|weight|detention|beats?|gap|validity|duration|time|period|visibility|voltage)\b",
    re.I,
)
_NAMED_MEASURE = re.compile(  # "a safety margin of at least"
    r"""\b(?P<name>(?:safety|adequate|braking|working|wheel|setting|gross|sighting)\ (?:radius|margin|distance|clearance|base|load|weight)
                |clearance|radius|height|length|width|side|gap|stretch|fracture|variation)
        (?:\ of)?(?:\ [a-z]{1,9}){0,3}\ \Z""",
    _FLAGS,
)
_EXTENT = re.compile(
    r",? (?:in )?(long|length|wide|width|high|height|deep|depth|thick|diamet[er]{2}|square|sides?|gap)\b"
)
_EXTENT_NAMES = {"long": "length", "wide": "width", "high": "height", "deep": "depth", "thick": "thickness",
                 "square": "side", "sides": "side", "diametre": "diameter"}  # fmt: skip
_LANDMARK = re.compile(  # "[on the BG] from the obstruction"
    r"""\.?(?:\ (?:on|for)\ (?:the\ )?(?:[BMN]\.?\ ?G\.?(?:/NG)?|\w+\ Gauge(?:\ and\ (?:the\ )?Narrow\ Gauge)?)|\ \([^()]{1,12}\)|\ or\ more|\ distance|\ point|\ respectively,?)*
        \ (?P<landmark>(?:(?:away\ |ahead\ )?from|beyond|(?:in\ (?:rear|advance|front)|short|ahead|on\ either\ side)\ of|outside|above|below|between|behind|of)
        \ [^,;.()]{2,70})""",
    _FLAGS,
)
_PHRASE_END = re.compile(
    r" (?:and|or|which|who|when|where|if|to|shall|should|will|is|are|so|as|with|before|after|on|in(?! rear| advance| front)"
    r"|at|for|by|until|unless|duly|plainly|that|(?!cross|opp|lead|follow|approach|shunt|warn|fac|adjoin)[a-z]+ing)\b"
)
_VERB_END = re.compile(
    r"[,;(]| (?:and|or|which|who|when|where|if|at|within|once|for|after|before|every|in|by|from|on|not|upto|up to|only|so)\b"
)


def find_subjects(settings: list[Setting]) -> list[str | None]:
    subjects: list[str | None] = []
    for at, setting in enumerate(settings):
        if setting.previous is not None and continues(setting) and not _EXTENT.match(setting.after):
            subjects.append(subjects[setting.previous])
            continue
        dimension = setting.quantity.dimension
        describe = _DESCRIBERS.get(dimension, _general)
        alternatives = [one for one in settings[at + 1 : at + 3] if one.previous == at and continues(one)]
        subject = _from_table(setting) or describe(setting)
        if dimension == "distance" and alternatives and not _landmark(setting) and subject.startswith("distance"):
            subject = f"{subject} {_landmark(alternatives[0])}".strip()
        subjects.append(subject or dimension)
    return subjects


def _from_table(setting: Setting) -> str:
    """A cell that holds little but its quantity is described by a heading."""
    passage = setting.passage
    if len(passage.text) - len(setting.quantity.quote) > 20 or setting.quantity.dimension == "count":
        return ""
    if _MEASURE_WORD.search(passage.row) and not _MEASURE_WORD.search(passage.column):
        return tidy(passage.row)
    return tidy(passage.column)


def _of(measure: str, thing: str) -> str:
    return f"{measure} of {thing}" if thing else measure


def _last(pattern: re.Pattern[str], words: str, *, free: bool = True) -> str:
    """The last thing of a kind that the words name; with `free`, not one that follows a preposition."""
    for thing in reversed(list(pattern.finditer(words))):
        if not (free and _GOVERNED.search(words, max(0, thing.start() - 30), thing.start())):
            return tidy(thing[0])
    return ""


def _measured_subject(setting: Setting, measure: str) -> str:
    """The clause's own subject, where it names the measure: "The speed of a Lorry shall not exceed"."""
    subject = last_clause(setting.before).subject
    named = re.search(rf"\b(?:{measure})\b", " ".join(subject.split()[:4]), re.I)
    return subject if named and subject[named.end() :].strip() else ""


def _speed(setting: Setting) -> str:
    if subject := _measured_subject(setting, "speeds?"):
        return subject
    passage, near = setting.passage, setting.before[-110:]
    if re.search(r"\bwind\b", setting.before, re.I):
        return "wind speed"
    if re.search(r"\b(?:restrictions?|board|indicators?)(?: with speed)? of [a-z ]{0,14}\Z", near):
        return "speed restriction"
    if over := re.search(
        r"\bspeeds? (?:over|during|while|through) [^,;]{3,50}?(?=,| (?:shall|should|is|being|can)\b)", near, re.I
    ):
        return over[0].lower()
    vehicle = _last(_VEHICLES, setting.before) or _last(_VEHICLES, last_clause(setting.before).subject, free=False)
    special = _last(_VEHICLES, passage.heading, free=False)
    if not vehicle and re.search(r"\bwalk", setting.before):
        return _of("walking speed", _last(_PEOPLE, setting.before))
    return _of(
        "speed", vehicle or (special if re.search(r"troll|lorr|wagon|machine|material", special, re.I) else "train")
    )


def _landmark(setting: Setting) -> str:
    found = _LANDMARK.match(setting.after)
    if not found:
        return ""
    words = found["landmark"]
    end = _PHRASE_END.search(words, 4)
    return tidy(re.sub(r"\Aof ", "from ", words[: end.start()] if end else words), most=10)


def _distance(setting: Setting) -> str:
    before, after = setting.before, setting.after
    clause = last_clause(before)
    thing = _last(_THINGS, before) or clause.subject or _last(_THINGS, setting.earlier)
    if re.match(r"\.? (?:apart|among|between)", after):
        spaced = re.findall(
            r"detonators|troll\w+|lorries|machines|units|trains",
            f"{setting.passage.heading} {setting.earlier} {before}",
            re.I,
        )
        return _of("spacing", spaced[-1] if spaced else thing)
    if extent := _EXTENT.match(after):
        following = re.match(
            r" (?!and|by|at|from|of|or|in|with)([a-z]+(?: (?:figures|rails|letters?))?)\b", after[extent.end() :]
        )
        measured = following[1] if following and not following[1].endswith(("ed", "ing", "fish")) else thing
        return _of(_EXTENT_NAMES.get(extent[1], extent[1]), measured)
    if subject := _measured_subject(setting, "distance|clearance|size|height|length|beats?|gap|visibility"):
        return subject
    if re.search(r"\b(?:visib\w+|see ahead|view ahead)\b[^,;]{0,60}\Z", before):
        return "visibility distance"
    if re.search(r"\bclear for [^,;]{0,30}\Z", before):
        return f"distance that is clear {_landmark(setting)}".strip()
    if re.search(r"\blive\b", after[:45]):
        return "distance from live equipment"
    if (named := _NAMED_MEASURE.search(before[-50:])) and not before.endswith(("and ", "or ")):
        return (
            f"{named['name'].lower()} {_landmark(setting)}".strip() if _landmark(setting) else _of(named["name"], thing)
        )
    if re.search(r"\b(?:proceed|to) [^,;]{0,12}(?:point|distance of) \Z", before) and re.search(
        r"\bplace\b.{0,30}detonator", after
    ):
        thing = "detonator"
    return f"{_of('distance', thing)} {_landmark(setting)}".strip()


def _action(setting: Setting) -> str:
    """What is done in the quantity's clause: "SWR issued afresh", "Guard to send his report"."""
    clause = last_clause(setting.before)
    if not clause.predicate:
        clause = last_clause(f"{setting.before} … {setting.after[:120]}")
    end = _VERB_END.search(clause.predicate)
    done = tidy(clause.predicate[: end.start()] if end else clause.predicate, most=7)
    return (
        f"{tidy(clause.subject, most=9)} {done}".strip()
        if clause.passive or not clause.subject
        else f"{tidy(clause.subject, most=9)} to {done}"
    )


def _time(setting: Setting) -> str:
    before, after = setting.before, setting.after
    near = before[-60:]
    clause = last_clause(before)
    if re.search(r"\bvalid(?:ity)?\b[^,;]{0,45}\Z", near):
        paper = re.findall(
            r"(?:\w+ )?certificate(?: of competency)?|circular notice|BPC|permit", f"{setting.earlier} {before}", re.I
        )
        return _of("validity", tidy(paper[-1]) if paper else clause.subject)
    if re.search(r"\bwait(?:ing)?\b[^,;]{0,35}\Z", near):
        return _of("waiting time", _last(_PEOPLE, before) or "Loco Pilot" * ("signal" in before + after))
    if re.search(r"\bdetention\b[^,;]{0,45}\Z", near):
        return "detention"
    if re.search(r"\bintervals? of [a-z ]{0,14}\Z", near) and re.search(r"\btrains?\b", before + after[:60]):
        return "interval between trains"
    if subject := _measured_subject(setting, "life|interval|time|duration|period|validity"):
        return subject
    if re.search(r"\b(?:once|twice|every|intervals? of)\b[a-z ]{0,16}\Z", near, re.I):
        measure = "interval"
    elif re.match(r"\.?’? ?(?:clear |prior |advance )?(?:notice|in advance|before the)", after):
        measure = "notice"
    elif near.endswith(("within ", "within the next ")):
        measure = "time limit"
    else:
        measure = "duration"
    action = _action(setting)
    return f"{measure}: {action}" if action else _of(measure, tidy(setting.passage.heading))


def _count(setting: Setting) -> str:
    words = f"{setting.before[-70:]}|{setting.after[:40]}"
    uses = (
        ("test", "tested"),
        ("explod", "exploded"),
        ("pick|remov", "picked up"),
        ("leav", "left on the line"),
        ("plac|provid", "placed"),
    )
    for side in (
        reversed(words.split("|", 1))
        if re.match(r" (?:shall|should|has|have|of)", setting.after)
        else words.split("|", 1)
    ):
        found = [(match.start(), use) for verb, use in uses for match in re.finditer(rf"\b(?:{verb})", side)]
        if found:
            return f"number of detonators {max(found)[1]}"
    return "number of detonators"


def _general(setting: Setting) -> str:
    dimension = setting.quantity.dimension
    before, after = setting.before[-80:], setting.after[:40]
    if dimension == "pressure":
        named = r"\b(?:BP|FP|MR|BC|brake pipe|feed pipe|brake cylinder|main reservoir)\b"
        which = re.match(rf" ({named}) pressure", after, re.I) or re.search(rf".*({named})", before, re.I)
        return f"{which[1]} pressure" if which else "pressure"
    if dimension == "share" and (cut := re.match(r" reduction in [\w ]{3,40}", after)):
        return tidy(_PHRASE_END.split(cut[0].replace(" in ", " of ", 1))[0].split(" during")[0])
    if dimension in ("voltage", "weight") and (
        thing := re.match(
            r"\.? (?:live |A\.?C\.? )?(?:overhead equipment|conductor|part|traction|rails|electrified line|OHE)", after
        )
    ):
        return _of(dimension, tidy(thing[0]))
    if named := _NAMED_MEASURE.search(before):
        return named["name"]
    subject = last_clause(setting.before).subject
    return subject if _MEASURE_WORD.search(subject) else _of(dimension, tidy(subject, most=8))


_DESCRIBERS: dict[str, Callable[[Setting], str]] = {
    "speed": _speed,
    "distance": _distance,
    "time": _time,
    "count": _count,
    "gradient": lambda _: "gradient of the line",
    "turnout": lambda _: "size of turnout",
}
