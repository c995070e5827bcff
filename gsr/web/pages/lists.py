"""The lists that are drawn from the text: quantities and forms."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from itertools import groupby

from datasette.utils.asgi import Response

from gsr.web.answers import Problem
from gsr.web.site import Shelf, Visit
from gsr.web.standing import Contents
from kb import browse

_A_PAGE = 60
_FORM_STEP = re.compile(r"[a-z]|[0-9]+")


@dataclass(frozen=True)
class Kind:
    name: str
    unit: str = ""  # that a reader filters in
    base_units: float = 1  # in one of those


KINDS = {
    "speed": Kind("Speeds", "km/h"),
    "distance": Kind("Distances", "metres"),
    "time": Kind("Times", "minutes", 60),
    "other": Kind("Others"),
}


def quantities(visit: Visit) -> Response:
    shelf = visit.shelf
    known = shelf.remembered(Contents.of)
    kind = visit.asked("kind") if visit.asked("kind") in KINDS else "speed"
    least, most = _number(visit, "least", -math.inf), _number(visit, "most", math.inf)
    scale, words = KINDS[kind].base_units, visit.asked("words").casefold().split()

    def wanted(one: browse.Quantity) -> bool:
        if (one.dimension if one.dimension in KINDS else "other") != kind:
            return False
        around = f"{one.mention.place.citation} {known.title(one.mention.place.rule)} {one.mention.text} {one.about}"
        return one.high >= least * scale and one.low <= most * scale and all(w in around.casefold() for w in words)

    found = [one for one in shelf.remembered(browse.quantities) if wanted(one)]
    start = int(min(max(_number(visit, "start", 0), 0), len(found)))
    mentions = [one.mention for one in found[start : start + _A_PAGE]]
    return shelf.render(
        "quantities.html",
        kinds=KINDS,
        kind=kind,
        asked={name: visit.asked(name) for name in ("words", "least", "most")},
        total=len(found),
        start=start,
        end=start + len(mentions),
        rules=_by_rule(mentions),
        contents=known,
    )


def _number(visit: Visit, name: str, otherwise: float) -> float:
    typed = visit.asked(name)
    if not typed:
        return otherwise
    if not re.fullmatch(r"[0-9]{0,9}\.?[0-9]{1,9}", typed):
        raise Problem(400, f"“{typed}” is not a number.")
    return float(typed)


def _by_rule(mentions: list[browse.Mention]) -> list[tuple[str | None, list[browse.Mention]]]:
    return [(rule, list(some)) for rule, some in groupby(mentions, key=lambda mention: mention.place.rule)]


def _form_key(name: str) -> list[str]:
    """The same however a form is typed: "T/369(3b)", "form t 369 3b"."""
    return _FORM_STEP.findall(name.casefold().strip().removeprefix("form"))


def form_named(shelf: Shelf, typed: str) -> str | None:
    if not any(map(str.isdigit, typed)):
        return None
    key = _form_key(typed)
    return next((name for name in shelf.remembered(browse.form_mentions) if _form_key(name) == key), None)


def forms(visit: Visit) -> Response:
    shelf = visit.shelf
    mentions = shelf.remembered(browse.form_mentions)

    def by_number(name: str) -> tuple[bool, list[int], str]:
        return not name.startswith("T/"), [int(part) for part in _form_key(name) if part.isdigit()], name

    listed = [(name, len({one.place.rule for one in mentions[name]})) for name in sorted(mentions, key=by_number)]
    return shelf.render("forms.html", forms=listed)


def form(visit: Visit) -> Response:
    shelf, typed = visit.shelf, visit.step("form").replace("_", " ")
    name = form_named(shelf, typed)
    if name is None:
        raise Problem(404, f"No rule of {shelf.book.code} names a form “{typed}”.")
    rules = _by_rule(shelf.remembered(browse.form_mentions)[name])
    return shelf.render("form.html", name=name, rules=rules, contents=shelf.remembered(Contents.of))
