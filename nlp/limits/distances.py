"""What a length is the length of: "distance of banner flag from the obstruction", "height of pole"."""

from __future__ import annotations

import re

from nlp.limits.setting import Setting
from nlp.limits.things import THINGS, VEHICLE, described, first_phrase, last_named, measure_of, stated_measure, validity

_FLAGS = re.I | re.X

_EXTENTS = {
    "long": "length", "length": "length", "wide": "width", "width": "width", "high": "height", "height": "height",
    "deep": "depth", "depth": "depth", "thick": "thickness", "diameter": "diameter", "diametre": "diameter",
    "square": "side", "side": "side", "sides": "side", "gap": "gap",
}  # fmt: skip
EXTENT = re.compile(  # " high black figures"
    rf""",?\ (?:in\ )? (?P<extent>{"|".join(_EXTENTS)})\b
         (?:\ (?!and|by|at|from|of|or|in|with|fish) (?P<thing>[a-z]+(?<!ed)(?<!ing)\b(?:\ (?:figures|rails))?))?""",
    re.X,
)
_LANDMARK = re.compile(  # " on the BG [from the obstruction]"
    r"""\.? (?: \ (?:on|for)\ (?:the\ )? (?:[BMN]\.?\ ?G\.?(?:/NG)?|\w+\ Gauge(?:\ and\ (?:the\ )?Narrow\ Gauge)?)
              | \ \([^()]{1,12}\) | \ or\ more | \ distance | \ point | \ respectively,? ){0,4}
        \ (?P<landmark> (?: (?:away\ |ahead\ )?from | (?:in\ (?:rear|advance|front)|short|ahead|on\ either\ side)\ of
                          | beyond|outside|above|below|between|behind|of ) \ [^,;.()]{2,70} )""",
    _FLAGS,
)
_NAMED = re.compile(  # "a safety margin of at least "
    r"""\b(?P<name> (?:safety|adequate|braking|working|wheel|setting|sighting)
                    \ (?:radius|margin|distance|clearance|base)
                  | clearance|radius|height|length|width|gap|stretch|fracture|variation )
        (?:\ of)? (?:\ [a-z]{1,9}){0,3} (?<!and)(?<!\ or)\ \Z""",
    _FLAGS,
)
_APART = re.compile(r"\.? (?:apart|among|between)")
_SPACED = re.compile(r"detonators|troll\w+|lorries|machines|units|trains", re.I)
_BETWEEN = re.compile(r"\bdistance between [^,;]{3,140}?(?= (?:is|shall|should|exceeds)\b[a-z ]{0,30}\Z)")
_TRAVELLED = re.compile(r"\b(?:run(?:ning)?|walk|work) (?:for )?(?:more than|about|at least) (?:\w+ \w+/ ?)?\Z")
_SEEN = re.compile(r"\b(?:visib\w+|see ahead|view ahead)\b[^,;]{0,60}\Z")
_CLEAR = re.compile(r"\b(?:clear|free)\b[^;]{0,40}\bfor [^,;]{0,30}\Z")
_ESCORTED = re.compile(rf"\b(?:follow|preced)\w*\ (?:the|an?)\ (?P<vehicle>{VEHICLE})\ at\ [a-z\ ]{{0,30}}\Z", _FLAGS)
_GOES_TO = re.compile(r"\b(?:proceed|to) [^,;]{0,12}(?:point|distance of) \Z")
_TO_PLACE_DETONATORS = re.compile(r"\bplace\b.{0,30}detonator")
_STANDS_AT = re.compile(r"\b(?:at|point|distance)\b[a-z ]{0,26}\Z")


def landmark(setting: Setting) -> str:
    """What the distance is counted from."""
    found = _LANDMARK.match(setting.after)
    phrase = first_phrase(re.sub(r"\Aof ", "from ", found["landmark"]), skip=4) if found else ""
    return phrase if " " in phrase else ""


def distance_subject(setting: Setting) -> str:
    before, after = setting.before, setting.after
    thing = last_named(THINGS, before) or last_named(THINGS, setting.earlier) or last_named(THINGS, setting.lead_in)
    if _APART.match(after):
        spaced = _SPACED.findall(f"{setting.passage.heading} {setting.earlier} {before}")
        return measure_of("spacing", spaced[-1] if spaced else thing)
    if extent := EXTENT.match(after):
        return measure_of(_EXTENTS[extent["extent"]], extent["thing"] or thing)
    if label := stated_measure(setting, "distance|clearance|size|height|length|beats?|gap|gradient") or _kind(setting):
        return label
    origin = landmark(setting)
    if named := _NAMED.search(before[-50:]):
        return f"{named['name'].lower()} {origin}" if origin else described(named["name"].lower(), setting)
    if _GOES_TO.search(before) and _TO_PLACE_DETONATORS.search(after):
        thing = "detonator"
    if not thing or not (origin or _STANDS_AT.search(before[-50:])):
        return described("distance", setting)
    return f"distance of {thing} {origin}".strip()


def _kind(setting: Setting) -> str:
    """The label of a distance that is not where some thing stands."""
    before = setting.before[-200:]
    if between := _BETWEEN.search(before):
        return between[0]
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
