"""What a length is the length of: "distance of banner flag from the obstruction", "height of pole"."""

from __future__ import annotations

import re

from nlp.limits.clauses import last_subject, tidy
from nlp.limits.setting import Setting
from nlp.limits.things import (
    PEOPLE,
    THINGS,
    VEHICLE,
    described,
    first_phrase,
    last_named,
    measure_of,
    name_of,
    stated_measure,
    validity,
)

_FLAGS = re.I | re.X

_EXTENTS = {
    "long": "length", "length": "length", "wide": "width", "width": "width", "high": "height", "height": "height",
    "deep": "depth", "depth": "depth", "thick": "thickness", "diameter": "diameter", "diametre": "diameter",
    "square": "side", "side": "side", "sides": "side", "gap": "gap",
}  # fmt: skip
EXTENT = re.compile(  # " high black figures"
    rf"""[.,]? (?:\ \([^()]{{1,12}}\))? \ (?:in\ )? (?P<extent>{"|".join(_EXTENTS)})\b
         (?:\ (?!and|by|at|from|of|or|in|with|fish|shall|should|(?:is|are)\b)
            (?P<thing>[a-z]+(?<!ed)(?<!ing)\b(?:\ (?:figures|rails))?))?""",
    re.X,
)
_LANDMARK = re.compile(  # " on the BG [from the obstruction]"
    r"""\.? (?: \ (?:on|for)\ (?:the\ )? (?:[BMN]\.?\ ?G\.?(?:/NG)?|\w+\ Gauge(?:\ and\ (?:the\ )?Narrow\ Gauge)?)
              | \ \([^()]{1,12}\) | \ or\ more | \ distance | \ point | \ respectively,? ){0,4}
        \ (?P<landmark> (?: (?:away\ |ahead\ )?from | (?:in\ (?:rear|advance|front)|short|ahead|on\ either\ side)\ of
                          | beyond|outside|after|before|above|below|between|behind|of ) \ [^,;.()]{2,70} )""",
    _FLAGS,
)
_NAMED = re.compile(  # "a safety margin of at least "
    r"""\b(?P<name> (?:safety|adequate|braking|working|wheel|setting|sighting)
                    \ (?:radius|margin|distance|clearance|base)
                  | clearance|radius|height|length|width|gap|stretch|fracture|variation )
        (?:\ of|,\ which\ shall\ \w{3,5}\ be)? (?:\ [a-z]{1,9}){0,3} (?<!and)(?<!\ or)\ \Z""",
    _FLAGS,
)
_SIDE = re.compile(r"\b(?:each side of|of side) \Z")
_NAMED_AFTER = re.compile(r" (safety (?:radius|margin|distance))")
_MEASURED = re.compile(  # "[poles] not less than 2 m high"
    r"\b(?!be\b|not\b|and\b|than\b|about\b|least\b|with\b)([a-z]{3,20}(?<!ing)(?<!ed))(?: of)?"
    r" (?:(?:not )?(?:less|more) than |about |at least )\Z|\bon (post|pole) \Z"
)
_ASIDE = re.compile(r" ?\([^()]{12,400}\)")
_KEPT_BETWEEN = re.compile(r"[^,;0-9]{0,60} (?:maintained|kept) (between [^,;]{3,70})")
_PUT = re.compile(  # "[The board in rear of the signal] is provided at a distance of "
    r"\b(?:is|are|be) (?:[a-z]+ly )?(?:provided|placed|located|situated|erected|fixed)"
    r"(?: at [a-z ]{0,32}| [a-z ]{0,14})\Z"
)
_BY = re.compile(r"\b(?:preceded|followed|protected) by (an? [a-z ]{3,30}) at [a-z ]{0,20}\Z")
_PURPOSE = re.compile(r"\b(for [a-z]{2,15}ing [^,;]{3,50}?) (?:is|shall)\b")
_PROTECTED = re.compile(rf"\b(?P<vehicle>{VEHICLE})\ shall\ be\ protected\b", _FLAGS)
_APART = re.compile(r"\.? (?:apart|among|between)")
_SPACED = re.compile(r"detonators|troll\w+|lorries|machines|units|trains", re.I)
_BETWEEN = re.compile(r"\bdistance between [^,;]{3,140}?(?= (?:is|shall|should|exceeds)\b[a-z ]{0,30}\Z)")
_TRAVELLED = re.compile(
    r"\b(?:(?:run(?:ning)?|walk|work) (?:for )?(?:more than|about|at least) (?:\w+ \w+/ ?)?|proceeding |passed )\Z"
)
_SEEN = re.compile(r"\b(?:visib\w+|see ahead|view ahead)\b[^,;]{0,60}\Z")
_CLEAR = re.compile(r"\b(?:clear|free)\b[^;]{0,40}\bfor [^,;]{0,30}\Z")
_ESCORTED = re.compile(rf"\b(?:follow|preced)\w*\ (?:the|an?)\ (?P<vehicle>{VEHICLE})\ at\ [a-z\ ]{{0,30}}\Z", _FLAGS)
_GOES_TO = re.compile(r"\b(?:proceed|to) [^,;]{0,12}(?:point|distance of) \Z")
_TO_PLACE_DETONATORS = re.compile(r"\bplace\b.{0,30}detonator")
_STANDS_AT = re.compile(r"\b(?:at|point|(?<!within a )distance|placed? (?:\w+ )?detonators? on)\b[a-z ]{0,26}\Z")


def landmark(setting: Setting) -> str:
    """What the distance is counted from."""
    found = _LANDMARK.match(setting.after)
    phrase = first_phrase(re.sub(r"\Aof ", "from ", found["landmark"]), skip=4) if found else ""
    return phrase if " " in phrase else ""


def distance_subject(setting: Setting) -> str:
    before, after = setting.before, setting.after
    thing = _thing(setting)
    if _APART.match(after):
        spaced = _SPACED.findall(f"{setting.passage.heading} {setting.earlier} {before}")
        return measure_of("spacing", spaced[-1] if spaced else thing)
    if extent := EXTENT.match(after):
        measured = _MEASURED.search(before[-50:])
        return measure_of(
            _EXTENTS[extent["extent"]], extent["thing"] or (measured and (measured[1] or measured[2])) or thing
        )
    if _SIDE.search(before[-20:]):
        return measure_of("side", thing)
    if label := stated_measure(setting, "distance|clearance|size|height|length|beats?|gap|gradient") or _kind(setting):
        return label
    origin = landmark(setting)
    if named := _NAMED.search(before[-50:]):
        name = named["name"].lower()
        return f"{name} {origin}".strip() if origin or " " in name else described(name, setting)
    if _GOES_TO.search(before) and _TO_PLACE_DETONATORS.search(after):
        thing = "detonator"
    if not thing or not (origin or after.startswith(" away") or _STANDS_AT.search(before[-50:]) or _PUT.search(before)):
        return described(f"distance {origin}" if len(origin.split()) > 2 else "distance", setting)
    if (protected := _PROTECTED.search(before)) and protected["vehicle"] == thing:
        return f"distance of protection from {thing}"
    return f"distance of {thing} {origin}".strip()


def _thing(setting: Setting) -> str:
    """What stands at the distance, or has the size."""
    before = setting.before
    if "his stand" in before[-60:] and (person := last_named(PEOPLE, before)):
        return person
    if _PUT.search(before[-70:]) and " which " not in before[-40:]:
        subject = last_subject(setting.earlier if before.startswith("It ") else before)
        things = [thing for thing in THINGS.finditer(subject) if not thing[0].isupper() or len(thing[0]) < 4]
        if things and subject in setting.passage.text:
            return name_of(things[0])
    if (by := _BY.search(before[-70:])) and (thing := THINGS.search(by[1])):
        return name_of(thing)
    return last_named(THINGS, before) or last_named(THINGS, setting.earlier) or last_named(THINGS, setting.lead_in)


def _kind(setting: Setting) -> str:
    """The label of a distance that is not where some thing stands."""
    before = _ASIDE.sub("", setting.before)[-200:]
    if between := _BETWEEN.search(before):
        return between[0]
    if kept := _KEPT_BETWEEN.match(_ASIDE.sub("", setting.after)):
        return f"distance {tidy(kept[1], most=8)}"
    if named := _NAMED_AFTER.match(setting.after):
        return named[1]
    if before == "The distance of " and (purpose := _PURPOSE.search(setting.after)):
        return f"distance {purpose[1]}"
    if "above distance" in before and setting.passage.heading.startswith("Distance"):
        return tidy(setting.passage.heading)
    if "valid" in before[-30:]:
        return validity(setting)
    if _TRAVELLED.search(before):
        return "distance travelled"
    if _SEEN.search(before):
        return "visibility distance"
    if _CLEAR.search(before):
        return f"distance that is clear {landmark(setting)}".strip()
    if " live " in setting.after[:50]:
        return "distance from live equipment"
    escorted = _ESCORTED.search(before)
    return f"distance of protection from {escorted['vehicle']}" if escorted else ""
