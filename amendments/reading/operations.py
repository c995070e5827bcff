"""From an instruction and the text printed after it to operations."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal

from amendments.reading.flow import pictures_in, plain
from amendments.reading.grammar import Clause, Instruction
from amendments.reading.labels import is_same, label_of, lies_within, unquoted
from amendments.reading.passages import Unclear, disagreement, divide, labelled, name, table_row
from amendments.reading.places import Place, beside, is_relative, locate, nest, same_list
from amendments.reading.vocabulary import SLIP, is_remark
from rulebook.cited import Step
from rulebook.slips import Action, Anchor, Cancellation, Operation, Part

_SLIP_NUMBER = re.compile(rf"{SLIP}(\d+)", re.I | re.X)
_ITEM_NUMBERS = re.compile(r"(?:item|S[lr]?\.? ?No)[^\d]{0,9}((?:\d+\)? ?(?:,|&|and)? ?\(?)+)", re.I)
_BREAKS_OFF = re.compile(r"(?:…|\.\.\.)[.… ]*$")
_DIVISIONS = ("Appendix", "Annexure")
_Side = Literal["after", "before"]


@dataclass
class Reading:
    """What is understood of one item."""

    operations: list[Operation] = field(default_factory=list)
    cancels: list[Cancellation] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    effective: date | None = None


@dataclass(frozen=True, slots=True)
class Setting:
    """What is known before an instruction is read."""

    within: Place = ()  # from the headings above it
    subjects: tuple[Place, ...] = ()  # what its row or its heading names
    existing: str = ""  # the wording that the slip quotes as existing
    headed: bool = False  # the subjects are all that it may amend, and a rule that it adds is one of them


@dataclass(frozen=True, slots=True)
class _Order:
    """An operation that may still need its text."""

    action: Action
    place: Place
    to: Place = ()
    anchor: Anchor | None = None
    part: Part | None = None
    old: str | None = None
    new: str | None = None
    everywhere: bool = False
    whole: bool = False

    @property
    def needs_text(self) -> bool:
        return self.action in ("add", "substitute") and self.new is None


def scope_of(scopes: tuple[tuple[Place, ...], ...], outer: tuple[Place, ...]) -> tuple[Place, ...]:
    """Where a clause applies that says "in" each of `scopes`, when it is said within `outer`."""
    if len(scopes) > 1 and is_relative(scopes[0][0]) and not is_relative(scopes[-1][0]):
        scopes = scopes[::-1]  # "in clause (b), in rule 3.75"
    for named in scopes:
        outer = tuple(dict.fromkeys(_inside(place, one) for place in outer or ((),) for one in named))
    return outer


def _inside(outer: Place, inner: Place) -> Place:
    if is_relative(inner) and [step.value for step in outer[-len(inner) :]] == [step.value for step in inner] != [""]:
        return outer  # said twice, as where a row's number ends in the clause that its instruction names
    return nest(outer, inner)


def carry_out(instruction: Instruction, text: str, setting: Setting, reading: Reading) -> None:
    """Add the instruction's operations to the reading. Raises Unclear."""
    reading.effective = reading.effective or instruction.effective
    base = scopes = setting.subjects or ((setting.within,) if setting.within else ())
    subjects = setting.subjects
    orders: list[_Order] = []
    for clause in instruction.clauses:
        if clause.action == "cancel":
            reading.cancels += _cancellations(clause.slots["SLIP"].text)
            continue
        if clause.scopes:
            subjects = scopes = scope_of(clause.scopes, _around(scopes, clause) if orders else base)
        if clause.action == "add":
            orders += _additions(clause, instruction, text, scopes, subjects if not orders else (), orders, setting)
            continue
        if named := clause.places("AT"):
            holders = scopes if scopes and locate(scopes[0]) and scopes[0][0].value else subjects or scopes
            holders = holders if is_relative(named[0]) else (subjects or scopes)[:1]
            subjects = tuple(_inside(holder, place) for holder in holders or ((),) for place in named)
            if is_relative(named[0]) and not clause.scopes and orders and not (scopes and scopes[0][0].value):
                subjects = tuple(_near(orders[-1].place, place) for place in named)
            _check_row(subjects, setting, reading)
        orders += _orders(clause, subjects or (((Step("rule"),),) if clause.everywhere else ()), scopes, instruction)
    _finish(_merged(orders), text, instruction, setting, reading)


def _around(scopes: tuple[Place, ...], clause: Clause) -> tuple[Place, ...]:
    """The scope that a later clause's own "in ..." is said within: a sibling takes the place of the last step."""
    head = clause.scopes[0][0][0]
    return tuple(place[:-1] if len(place) > 1 and same_list(place[-1], head) else place for place in scopes)


def _near(earlier: Place, place: Place) -> Place:
    """A place said after another: its sibling where the two are of one list, else a part of it."""
    is_sibling = len(earlier) > 1 and (same_list(earlier[-1], place[0]) or earlier[-1].word == place[0].word != "")
    return beside(earlier, place) if is_sibling else nest(earlier, place)


def _check_row(places: tuple[Place, ...], setting: Setting, reading: Reading) -> None:
    related = any(lies_within(one, other) or lies_within(other, one) for one in places for other in setting.subjects)
    if setting.headed and setting.subjects and not related and not reading.operations and not reading.doubts:
        reading.doubts.append(f"it is headed {name(setting.subjects[0])}, but its instruction names {name(places[0])}")


def _cancellations(words: str) -> list[Cancellation]:
    slip, items = _SLIP_NUMBER.search(words), _ITEM_NUMBERS.search(words)
    if not slip:
        raise Unclear("it does not say which slip it cancels")
    numbers = [str(int(number)) for number in re.findall(r"\d+", items[1])] if items else [""]
    return [Cancellation(int(slip[1]), number) for number in numbers]


def _orders(
    clause: Clause, subjects: tuple[Place, ...], scopes: tuple[Place, ...], instruction: Instruction
) -> list[_Order]:
    old, new, whole = clause.quote("OLD"), clause.quote("NEW"), "whole" in instruction.flags
    if old and not subjects:
        subjects = scopes
    if not subjects:
        raise Unclear("it does not say which rule it amends")
    if old is not None:
        action: Action = "delete" if clause.action == "delete" else "substitute"
        words = _Order(action, (), part=Part("words"), old=old, new=new, everywhere=clause.everywhere)
        return [replace(words, place=place) for place in subjects]
    if clause.everywhere:
        raise Unclear("it does not quote the words that are to change")
    if clause.action == "delete":
        return [_Order("delete", place, whole=whole) for place in subjects]
    if clause.action not in ("renumber", "substitute"):
        raise Unclear("it names a rule but gives no instruction")
    numbers = clause.places("TO")
    if numbers and len(numbers) != len(subjects):
        if clause.action == "renumber":
            raise Unclear(f"it renumbers {len(subjects)} provisions with {len(numbers)} numbers")
        added = [beside(subjects[0], number) for number in numbers]
        return _exchanged(list(subjects), added)
    orders = []
    for at, place in enumerate(subjects):
        to = beside(place, numbers[at]) if numbers else place
        if clause.action == "renumber" or not (is_same(to, place) or not numbers[at:] or not to[-1].value):
            orders.append(_Order("renumber", place, to))
        if clause.action == "substitute":
            orders.append(_Order("substitute", place, whole=whole))
    return orders


def _exchanged(old: list[Place], new: list[Place]) -> list[_Order]:
    """One run of provisions in place of another of a different length."""
    dropped = [_Order("delete", place) for place in old if not any(is_same(place, one) for one in new)]
    return dropped + [
        _Order("substitute", place, whole=True) if any(is_same(place, one) for one in old) else _Order("add", place)
        for place in new
    ]


def _additions(
    clause: Clause,
    instruction: Instruction,
    text: str,
    scopes: tuple[Place, ...],
    subjects: tuple[Place, ...],
    earlier: list[_Order],
    setting: Setting,
) -> list[_Order]:
    side: _Side = "before" if clause.side in ("before", "first") else "after"
    near, words = clause.quote("NEAR"), clause.quote("NEW")
    if near or words or ("words" in instruction.flags and not clause.places("AT")):
        if not scopes and not clause.everywhere:
            raise Unclear("it does not say which rule it amends")
        order = _Order("add", (), anchor=Anchor(side, words=near or ""), part=Part("words"), new=words)
        return [replace(order, place=place, everywhere=clause.everywhere) for place in scopes or ((Step("rule"),),)]
    if len(scopes) > 1 and not setting.subjects:
        raise Unclear("it adds one text to several rules")
    scope = scopes[0] if scopes else ()
    if earlier and not (scope and scope[0].value):
        scope = earlier[-1].place
    by = _inside(scope, clause.places("BY")[0]) if "BY" in clause.slots else ()
    holder = by or scope
    sibling = holder if clause.side not in ("under", "to") or earlier else ()
    deleted = [order.place for order in earlier if order.action == "delete"]
    if named := clause.places("AT"):
        kind = clause.places("KIND")
        kinds = kind[0] if kind and kind[0][-1].kind in ("Note", "proviso") and is_relative(named[0]) else ()
        places = [_added(nest(holder, kinds), sibling, place) for place in named]
    elif deleted and not by:
        places = deleted
    elif (
        setting.headed
        and setting.subjects
        and not by
        and not clause.side
        and not clause.scopes
        and not setting.existing
    ):
        places = [_with_aside(place, text) for place in subjects]
    else:
        places = labelled(text, holder, sibling)
    if not places:
        return [_unnumbered(holder, side, instruction, bool(clause.side))]
    is_beside = by and clause.side not in ("under", "to") and not lies_within(places[0], by)
    anchor = Anchor(side, name(by)) if is_beside and not any(is_same(by, place) for place in places) else None
    # Only the first stands by the anchor; the rest follow by their numbers.
    return [_Order("add", place, anchor=None if at else anchor) for at, place in enumerate(places)]


def _added(holder: Place, sibling: Place, place: Place) -> Place:
    if not is_relative(place):
        is_sr = holder and holder[0].kind == "GR" and (locate(place) or ("",))[0].startswith("SR")
        return place if is_sr else nest(holder, place)
    if len(sibling) > 1 and sibling == holder and same_list(sibling[-1], place[0]):
        return beside(sibling, place)
    return _inside(holder, place)


def _with_aside(place: Place, text: str) -> Place:
    """The Note or proviso of a place, where the text is one."""
    label = label_of(text)
    is_aside = label and label.place[0].kind in ("Note", "proviso")
    return place + label.place if label and is_aside and all(s.kind != label.place[0].kind for s in place) else place


def _unnumbered(holder: Place, side: _Side, instruction: Instruction, placed: bool) -> _Order:
    if not holder or not holder[0].value:
        raise Unclear("it gives no number for the text that it adds")
    if not placed and not instruction.flags & {"sentence", "paragraph"}:
        raise Unclear(f"it does not say where in {name(holder)} its text goes")
    located = locate(holder)
    part = Part("sentence" if "sentence" in instruction.flags else "paragraph")
    if located and located[1]:  # beside a paragraph or a row
        raise Unclear(f"it adds unnumbered text beside a {located[1].kind} of {located[0]}")
    return _Order("add", holder, anchor=Anchor(side), part=part)


def _merged(orders: list[_Order]) -> list[_Order]:
    """A deletion with new text for the same place is one substitution."""
    merged: list[_Order] = []
    for order in orders:
        same = [one for one in merged if is_same(one.place, order.place) and _part(one) == _part(order)]
        moved = [one for one in merged if one.action == "renumber" and is_same(one.to, order.place)]
        if order.needs_text and order.old is None and same and same[-1].action in ("delete", "substitute"):
            whole = same[-1].whole or same[-1].action == "delete"
            merged.remove(same[-1])
            merged.append(_Order("substitute", same[-1].place, whole=whole))
        elif order.action == "renumber" and same and same[-1].action == "delete":
            raise Unclear(f"it both deletes and renumbers {name(order.place)}")
        elif order.action == "substitute" and moved and not same and moved[-1] is merged[-1]:
            merged.append(replace(order, place=moved[-1].place))  # "renumbered as X, and X is amended"
        else:
            merged.append(order)
    return (
        sorted(merged, key=lambda order: order.action != "renumber")
        if len(merged) == 2 and merged[0].action == "substitute"
        else merged
    )


def _part(order: _Order) -> Part | None:
    located = locate(order.place)
    return order.part or (located[1] if located else None)


def _finish(orders: list[_Order], text: str, instruction: Instruction, setting: Setting, reading: Reading) -> None:
    """Give each order its share of the new and the existing text."""
    text = "" if is_remark(text) and not any(order.needs_text for order in orders) else text.strip()
    existing = setting.existing
    if text and not any(order.needs_text for order in orders):
        if len(orders) == 1 and orders[0].action == "delete" and "follows" in instruction.flags and not existing:
            existing = unquoted(text)
            if instruction.flags & {"words", "sentence"}:
                orders = [replace(orders[0], part=Part("words"))]
        elif (
            orders
            and all(order.action == "renumber" for order in orders)
            and (setting.headed or "follows" in instruction.flags)
        ):
            if "same" not in instruction.flags:
                orders += [_Order("substitute", order.place) for order in orders]
        else:
            reading.doubts.append(f"words follow its instruction that it does not account for: “{plain(text)[:60]}”")
    waiting = [order for order in orders if order.needs_text]
    if waiting and not text:
        raise Unclear("it gives no new text")
    new = _shared(text, waiting, orders, reading)
    quoting = [order for order in orders if order.action in ("substitute", "delete") and order.old is None]
    quoting = quoting or [order for order in orders if order.action == "renumber"][: len(orders) == 1]
    old = _shared_existing(existing, quoting, orders)
    if existing and waiting and all(order.action == "add" and not order.part for order in orders):
        reading.doubts += [f"it adds {name(orders[0].place)}, but quotes it as existing"] * any(
            is_same(orders[0].place, subject) for subject in setting.subjects
        )
    for order in orders:
        reading.operations.append(_operation(order, old.get(order, order.old), new.get(order, order.new), reading))


def _numbers(order: _Order, orders: list[_Order]) -> tuple[Place, ...]:
    """The numbers that an order's text may be printed under: the old one and the new."""
    moves = [one for one in orders if one.action == "renumber" and lies_within(order.place, one.place)]
    return (order.place, *(move.to + order.place[len(move.place) :] for move in moves if order.action != "add"))


def _shared(text: str, waiting: list[_Order], orders: list[_Order], reading: Reading) -> dict[_Order, str]:
    if not waiting:
        return {}
    if all(order.part == Part("words") for order in waiting):
        return dict.fromkeys(waiting, unquoted(text))
    if (
        len(waiting) > 1
        and all(order.place[-1].word == "row" for order in waiting)
        and not label_of(text)
        and "\n" not in text
    ):
        return dict.fromkeys(waiting, text)  # one entry, in several lists
    numbers = [_numbers(order, orders) for order in waiting]
    texts = divide(text, numbers)
    for order, own, named in zip(waiting, texts, numbers, strict=True):
        if not own.strip():
            raise Unclear(f"it gives no new text for {name(order.place)}")
        reading.doubts += filter(None, [disagreement(own, named)])
    return {order: table_row(own, order.place) for order, own in zip(waiting, texts, strict=True)}


def _shared_existing(existing: str, quoting: list[_Order], orders: list[_Order]) -> dict[_Order, str]:
    if not existing or not quoting:
        return {}
    try:
        texts = divide(existing, [_numbers(order, orders) for order in quoting])
    except Unclear:
        if len(quoting) > 1:
            raise Unclear("its existing text does not show where each of its rules starts") from None
        texts = [existing]
    return {order: text for order, text in zip(quoting, texts, strict=True) if text}


def _operation(order: _Order, old: str | None, new: str | None, reading: Reading) -> Operation:
    located, to = locate(order.place), locate(order.to)
    if not located or (order.to and not to) or not (order.place[0].value or order.everywhere):
        raise Unclear("it does not say which rule it amends, or which part of it")
    target, part = located
    if order.action == "renumber" and (part or (to and to[1])):
        if not (part and to and to[1] and {part.kind, to[1].kind} <= {"paragraph", "row"}):
            raise Unclear(f"it renumbers a part of {target} that has no number")
        target, to, part = f"{target}({part.which})", (f"{to[0]}({to[1].which})", None), None
    if order.part and part and part.kind in ("title", "sentence", "row", "proviso") and order.everywhere:
        reading.doubts.append(f"it changes words only in one {part.kind} of {target}")
    if new and not old and _BREAKS_OFF.search(new[-20:]) and not re.search(r"…|\.{4}|__", new.rstrip(". …")):
        reading.doubts.append("its new text breaks off in dots, and it quotes no existing text to show where it ends")
    return Operation(
        order.action,
        target,
        to[0] if to else None,
        plain(old) if old else None,
        plain(new) if new else None,
        order.part or part,
        order.anchor,
        order.everywhere,
        order.whole or (order.action == "substitute" and not old and not part and order.place[-1].kind in _DIVISIONS),
        pictures_in(new or ""),
    )
