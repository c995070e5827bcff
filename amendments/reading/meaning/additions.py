"""Where an addition goes, and under what number."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

from amendments.reading.language.grammar import Clause
from amendments.reading.language.labels import is_same, label_of, lies_within
from amendments.reading.language.places import EVERYWHERE, Place, beside, inside, is_relative, locate, nest, same_list
from amendments.reading.meaning.passages import labelled
from amendments.reading.meaning.reading import Order, Setting, Unclear, name
from rulebook.slips import Anchor, Part

_FIRST_MARKERS = ("1", "a", "i", "A", "I")


def additions(
    clause: Clause, flags: frozenset[str], text: str, scopes: tuple[Place, ...], earlier: list[Order], setting: Setting
) -> list[Order]:
    """`earlier` holds the orders of the clauses before this one in its instruction."""
    if clause.quote("NEAR") or clause.quote("NEW") or ("words" in flags and not clause.places("AT")):
        return _words(clause, scopes)
    if len(scopes) > 1 and not setting.headed:
        raise Unclear("it adds one text to several rules")
    scope = scopes[0] if scopes else ()
    if earlier and not (scope and scope[0].value):
        scope = earlier[-1].place
    by = inside(scope, clause.places("BY")[0]) if "BY" in clause.slots else ()
    holder = by or scope
    is_beside = clause.side not in ("under", "to")
    deleted = [order.place for order in earlier if order.action == "delete"]
    if named := clause.places("AT"):
        kind = next((place for place in clause.places("KIND") if place[-1].kind in ("Note", "proviso")), ())
        places = [_named(nest(holder, kind), is_beside and not kind, place) for place in named]
    elif deleted and not by:
        places = deleted
    elif setting.headed and not (clause.side or clause.scopes or setting.existing):
        places = [_as_labelled(place, text) for place in setting.subjects]
    elif (located := locate(holder)) and located[1] and located[1].kind in ("row", "table") and "\t" in text:
        places = []
    else:
        places = labelled(text, holder, holder if is_beside else ())
    if not places:
        return [_unnumbered(holder, clause, flags, text)]
    is_moved = any(order.to and is_same(order.to, by) for order in earlier) if by else False
    has_anchor = by and is_beside and not is_moved and not any(lies_within(place, by) for place in places)
    # Only the first stands by the anchor. The rest follow by their numbers.
    anchor = Anchor(_side(clause), name(by)) if has_anchor else None
    return [Order("add", place, anchor=None if at else anchor) for at, place in enumerate(places)]


def _side(clause: Clause) -> Literal["after", "before"]:
    return "before" if clause.side in ("before", "first") else "after"


def _words(clause: Clause, scopes: tuple[Place, ...]) -> list[Order]:
    if not scopes and not clause.everywhere:
        raise Unclear("it does not say which rule it amends")
    anchor = Anchor(_side(clause), words=clause.quote("NEAR") or "")
    order = Order("add", (), anchor=anchor, part=Part("words"), new=clause.quote("NEW"), everywhere=clause.everywhere)
    return [replace(order, place=place) for place in scopes or (EVERYWHERE,)]


def _named(holder: Place, may_be_sibling: bool, place: Place) -> Place:
    if is_relative(place) and may_be_sibling and len(holder) > 1 and same_list(holder[-1], place[0]):
        return beside(holder, place)
    return inside(holder, place)


def _as_labelled(place: Place, text: str) -> Place:
    """A row names a rule and its text is a Note, a proviso or a later clause: then that is what is new."""
    label = label_of(text)
    if not label or not is_relative(label.place):
        return place
    head = label.place[0]
    if head.kind == "marker":
        is_own = (
            head.value in _FIRST_MARKERS or head.value == place[-1].value or place[-1].value.endswith(f".{head.value}")
        )
        return place if is_own or same_list(place[-1], head) else place + label.place
    return place if any(step.kind == head.kind for step in place) else place + label.place


def _unnumbered(holder: Place, clause: Clause, flags: frozenset[str], text: str) -> Order:
    located = locate(holder)
    if not located or not holder[0].value:
        raise Unclear("it gives no number for the text that it adds")
    target, part = located
    anchor = Anchor(_side(clause))
    if part and part.kind == "table":
        return Order("add", holder, anchor=anchor, part=Part("row"))
    if part and part.kind in ("row", "paragraph") and "BY" in clause.slots:
        return Order("add", holder, anchor=anchor)
    if part:
        raise Unclear(f"it adds unnumbered text within a {part.kind} of {target}")
    if not clause.side and not flags & {"sentence", "paragraph", "row"}:
        raise Unclear(f"it does not say where in {target} its text goes")
    kind: Literal["row", "sentence", "paragraph"] = "sentence" if "sentence" in flags else "paragraph"
    return Order("add", holder, anchor=anchor, part=Part("row" if "row" in flags and "\t" in text else kind))
