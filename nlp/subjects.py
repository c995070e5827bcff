"""What a quantity limits, as a short label: "speed of Motor Trolley", "spacing of detonators"."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

from nlp.bounds import continues
from nlp.clauses import gist, last_subject, tidy
from nlp.setting import Setting

_FLAGS = re.I | re.X

_VEHICLE = r"""(?:(?:first|following|subsequent|goods|passenger|material|mixed|coaching|light|relief|motor|push|cycle
                  |empty|dead|steam|electric|coupled|track|tower)\ ){0,2}
    (?:trains?|engines?|loco(?:motive)?s?(?![\ -]{0,2}pilot)|troll(?:e?ys?|ies)|lorr(?:y|ies)|wagons?|machines?|[MD]?EMUs?|RRV|rakes?)
    \b(?!\ (?:manager|signal|examin|staff))"""
_FIXTURE = r"""(?:(?!(?:the|an?|of|to|at|and|or|be|his|its|by|with|on|in|two|three|one|place|placing|showing|plant|such|this|that|until|[0-9]+)\ )
                  [\w’'‘/-]{1,14}\ ){0,2}
    (?:detonators?|flags?|signals?|boards?|indicators?|posts?|lights?|VTO|discs?|poles?|bars?|plates?|sockets?|boxes)\b
    (?!\ (?:post|board|man|men|engine|hours))"""
_PERSON = r"(?:Assistant\ )?(?:Loco\ Pilot|Guard|Train\ Manager|Station\ Master|\w{3,10}m[ae]n|railway\ servant|person|staff)\b"
_VEHICLES = re.compile(rf"\b{_VEHICLE}", _FLAGS)
_THINGS = re.compile(rf"\b(?:{_VEHICLE}|{_PERSON}|{_FIXTURE})", _FLAGS)
_PEOPLE = re.compile(rf"\b{_PERSON}", _FLAGS)
_GOVERNED = re.compile(  # what follows a preposition is a landmark, not the thing measured
    r"\b(?:from|(?<!consist\ )(?<!consists\ )of|on|to|at|(?<!Proceed\ )with|following|in|beyond|for|under|towards|near|behind|by|over|past)\ (?:(?:the|an?|his|such|that|this)\ )?(?:[\w-]+\ |hand\ signals\ and\ )?\Z",
    re.I,
)
_MEASURE_WORD = re.compile(
    r"\b(?:speeds?|distance|clearance|life|size|height|length|pressure|interval|gradient|percentage|power|capacity|load"
    r"|weight|detention|beats?|gap|validity|duration|time|period|visibility|voltage)\b",
    re.I,
)
_NAMED_MEASURE = re.compile(  # "a safety margin of at least"
    r"""\b(?P<name>(?:safety|adequate|braking|working|wheel|setting|gross|sighting)\ (?:radius|margin|distance|clearance|base|load|weight)
                |clearance|radius|height|length|width|gap|stretch|fracture|variation)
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
    r"|at|for|by|upto|up|about|until|unless|duly|plainly|that|(?!cross|opp|lead|follow|approach|shunt|warn|fac|adjoin)[a-z]+ing)\b"
)
_LEADS_UP = re.compile(  # the "for a period of not more than" before a time
    r"""(?:\b(?:for|a|an|the|period|duration|of|not|more|less|longer|than|at|least|about|over|up|to|upto|within|once|in|every
               |next|maximum|minimum|exceeding|only|intervals?|after|lapse|time|by|bare|approximately|another)\b\ ?){1,9}\Z""",
    _FLAGS,
)
_ESCORTED = re.compile(  # "a man shall follow the Lorry at"
    rf"\b(?:follow|preced)\w*\ (?:the|an?)\ (?P<vehicle>{_VEHICLE})\ at\ [a-z\ ]{{0,30}}\Z", _FLAGS
)
_PAPER = re.compile(r"(?:competency |power |safety )?certificate(?: of competency)?|circular notice|BPC", re.I)


def find_subjects(settings: list[Setting]) -> list[str | None]:
    subjects: list[str | None] = []
    for at, setting in enumerate(settings):
        if at and setting.before.endswith(f"{settings[at - 1].quantity.quote} ("):
            subjects.append(subjects[-1])
            continue
        if setting.previous is not None and continues(setting) and not _EXTENT.match(setting.after):
            subjects.append(subjects[setting.previous])
            continue
        dimension = setting.quantity.dimension
        describe = _DESCRIBERS.get(dimension, _general)
        alternatives = [one for one in settings[at + 1 : at + 3] if one.previous == at and continues(one)]
        if alternatives and len(setting.until_next) < 6 and dimension != "time":
            setting = replace(setting, after=alternatives[0].after)  # "52/60 kg rails": what follows is said of both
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
        moves = words.startswith((" moving", " running"), thing.end())
        if moves or not (free and _GOVERNED.search(words, max(0, thing.start() - 30), thing.start())):
            return tidy(thing[0])
    return ""


def _measured_subject(setting: Setting, measure: str) -> str:
    """The clause's own subject, where it names the measure: "The speed of a Lorry shall not exceed"."""
    subject = last_subject(setting.before)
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
    vehicle = _last(_VEHICLES, setting.before) or _last(_VEHICLES, last_subject(setting.before), free=False)
    special = _last(_VEHICLES, passage.heading, free=False)
    if not vehicle and re.search(r"\bwalk", setting.before):
        return _of("walking speed", _last(_PEOPLE, setting.before))
    return _of(
        "speed",
        vehicle or (special if re.search(r"troll|lorr|wagon|machine|material|RRV|EMU", special, re.I) else "train"),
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
    thing = _last(_THINGS, before) or _last(_THINGS, setting.earlier) or _last(_THINGS, setting.lead_in)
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
    if subject := _measured_subject(setting, "distance|clearance|size|height|length|beats?|gap|gradient"):
        return subject
    if between := re.search(
        r"\bdistance between [^,;]{3,140}?(?= (?:is|shall|should|exceeds)\b[a-z ]{0,30}\Z)", before
    ):
        return between[0]
    if re.search(r"\bvalid", before[-30:]):
        return _validity(setting)
    if re.search(r"\b(?:run(?:ning)?|walk|work) (?:for )?(?:more than|about|at least) (?:\w+ \w+/ ?)?\Z", before[-50:]):
        return "distance travelled"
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
    elif led := _ESCORTED.search(before):
        return f"distance of protection from {led['vehicle']}"
    landmark = _landmark(setting)
    if not thing or (not landmark and not re.search(r"\b(?:at|point|distance)\b[a-z ]{0,26}\Z", before[-50:])):
        return _described("distance", setting)
    return f"{_of('distance', thing)} {landmark}".strip()


def _validity(setting: Setting) -> str:
    papers = _PAPER.findall(f"{setting.earlier} {setting.before}")
    return _of("validity", tidy(papers[-1]) if papers else last_subject(setting.before))


def _time(setting: Setting) -> str:
    before, after = setting.before, setting.after
    near = before[-60:]
    if re.search(r"\bvalid(?:ity)?\b[^,;]{0,45}\Z", near):
        return _validity(setting)
    if setting.quantity.quote.endswith("ly"):
        return f"interval: {tidy(_PHRASE_END.split(after)[0], most=8)}"
    if re.search(r"\bwait(?:ing)?\b[^,;]{0,35}\Z", near):
        return _of("waiting time", "Loco Pilot" if "signal" in before + after else _last(_PEOPLE, before))
    if re.search(r"\bdetention\b[^,;]{0,45}\Z", near):
        return "detention"
    if re.search(r"\bintervals? of [a-z ]{0,14}\Z", near) and re.search(r"\btrains?\b", before + after[:60]):
        return "interval between trains"
    if subject := _measured_subject(setting, "life|interval|time|duration|period|validity"):
        return subject
    if re.search(r"\b(?:once|twice|every|intervals? of)\b[a-z ]{0,16}\Z", near, re.I):
        measure = "interval"
    elif re.match(r"\.?’? ?(?:clear |prior |advance )?(?:notice|in advance|before (?:the|it))", after):
        measure = "time in advance"
    elif near.endswith(("within ", "within the next ")):
        measure = "time limit"
    else:
        measure = "duration"
    return _described(measure, setting)


def _described(measure: str, setting: Setting) -> str:
    """Where no label suits, the measure with the words of its clause."""
    words = gist(_LEADS_UP.sub("", setting.before), setting.after)
    if len(words.split()) < 2 or setting.passage.column:
        words = tidy(setting.passage.column if len(setting.passage.text) < 80 else words) or tidy(
            setting.passage.heading
        )
    return f"{measure}: {words}" if words else measure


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
    if named := re.search(r"flash point|resistance|gross (?:load|weight)|brake (?:power|percentage)", before, re.I):
        return named[0]
    subject = last_subject(setting.before)
    return subject if _MEASURE_WORD.search(subject) else _described(dimension, setting)


_DESCRIBERS: dict[str, Callable[[Setting], str]] = {
    "speed": _speed,
    "distance": _distance,
    "time": _time,
    "count": _count,
    "gradient": lambda _: "gradient of the line",
    "turnout": lambda _: "size of turnout",
}
