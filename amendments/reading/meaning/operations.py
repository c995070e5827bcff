"""From an instruction and the text printed after it to operations."""

from __future__ import annotations

import re
from dataclasses import replace

from amendments.reading.flow import pictures_in, plain
from amendments.reading.language.grammar import Clause, Instruction
from amendments.reading.language.labels import is_same, lies_within, unquoted
from amendments.reading.language.places import EVERYWHERE, Place, beside, inside, is_relative, locate, nest, same_list
from amendments.reading.language.vocabulary import SLIP, is_remark
from amendments.reading.meaning.additions import additions
from amendments.reading.meaning.passages import existing_texts, new_texts
from amendments.reading.meaning.reading import Order, Reading, Setting, Unclear, name, quoted
from amendments.reading.meaning.strays import stray_in
from rulebook.slips import Action, Cancellation, Operation, Part

Places = tuple[Place, ...]

_SLIP_NUMBER = re.compile(rf"{SLIP}(\d+)", re.I | re.X)
_ITEM_NUMBERS = re.compile(r"(?:item|S[lr]?\.? ?No)\D{0,9}(\d[\d(), &]*(?:and [\d()]+)?)", re.I)  # items 2, 3 and 5


def implied(action: str) -> Instruction:
    """The instruction that a row or a heading gives by its shape alone."""
    return Instruction((Clause(action),), 0)


def scope_of(scopes: tuple[Places, ...], outer: Places) -> Places:
    """Where a clause applies that says "in" each of `scopes`, when it is said within `outer`."""
    if len(scopes) > 1 and is_relative(scopes[0][0]) and not is_relative(scopes[-1][0]):
        scopes = scopes[::-1]  # "in clause (b), in rule 3.75"
    for named in scopes:
        outer = tuple(dict.fromkeys(inside(place, one) for place in outer or ((),) for one in named))
    return outer


def carry_out(instruction: Instruction, text: str, setting: Setting, reading: Reading) -> None:
    """Add the instruction's operations to the reading. Raises Unclear."""
    reading.effective = reading.effective or instruction.effective
    scopes = setting.subjects or ((setting.within,) if setting.within else ())
    subjects = setting.subjects  # what a clause is about where it does not say
    orders: list[Order] = []
    for clause in instruction.clauses:
        if clause.action == "cancel":
            reading.cancels += _cancellations(clause.slots["SLIP"].text)
            continue
        if clause.scopes:
            subjects = scopes = scope_of(clause.scopes, _around(scopes, clause) if orders else scopes)
        if clause.action == "add":
            orders += additions(clause, instruction.flags, text, scopes, orders, setting)
            continue
        if clause.places("AT"):
            subjects = _subjects(clause.places("AT"), scopes, orders)
            if setting.headed and not orders and not reading.operations:
                reading.doubts += _against_heading(subjects, setting.subjects)
        is_everywhere = clause.everywhere and not subjects
        orders += _orders(
            clause, (scopes or (EVERYWHERE,)) if is_everywhere else subjects, "whole" in instruction.flags
        )
    orders, existing, text = _with_text(_merged(orders), text, instruction.flags, setting, reading)
    new, old = new_texts(text, orders, reading), existing_texts(existing, orders)
    for order in orders:
        operation = _operation(order, old.get(order, order.old), new.get(order, order.new), reading)
        operation = replace(operation, leaves_rest=reading.leaves_rest, subject=instruction.subject)
        if operation.action != "delete" or operation not in reading.operations:  # a heading may say it first
            reading.operations.append(operation)
        reading.doubts += filter(None, [stray_in(operation.new_text or "", plain(existing)) if order in new else ""])


def _around(scopes: Places, clause: Clause) -> Places:
    """The scope that a later clause's own "in ..." is said within: a sibling takes the place of the last step."""
    head = clause.scopes[0][0][0]
    return tuple(place[:-1] if len(place) > 1 and same_list(place[-1], head) else place for place in scopes)


def _subjects(named: Places, scopes: Places, orders: list[Order]) -> Places:
    has_scope = bool(scopes and scopes[0][0].value)
    if not is_relative(named[0]):
        return tuple(nest(scopes[0] if scopes else orders[-1].place if orders else (), place) for place in named)
    if has_scope or not orders:
        return tuple(inside(scope, place) for scope in scopes or ((),) for place in named)
    # Said after another place, it is a sibling where the two are of one list, and else a part of it.
    earlier, head = orders[-1].place, named[0][0]
    is_sibling = len(earlier) > 1 and (same_list(earlier[-1], head) or earlier[-1].word == head.word != "")
    return tuple((beside if is_sibling else nest)(earlier, place) for place in named)


def _against_heading(places: Places, headed: Places) -> list[str]:
    if not headed or any(lies_within(one, other) or lies_within(other, one) for one in places for other in headed):
        return []
    return [f"it is headed {name(headed[0])}, but its instruction names {name(places[0])}"]


def _cancellations(words: str) -> list[Cancellation]:
    slip, items = _SLIP_NUMBER.search(words), _ITEM_NUMBERS.search(words)
    if not slip:
        raise Unclear("it does not say which slip it cancels")
    numbers = [str(int(number)) for number in re.findall(r"\d+", items[1])] if items else [""]
    return [Cancellation(int(slip[1]), number) for number in numbers]


def _orders(clause: Clause, subjects: Places, whole: bool) -> list[Order]:
    if not subjects:
        raise Unclear("it does not say which rule it amends")
    if "OLD" in clause.slots:
        action: Action = "delete" if clause.action == "delete" else "substitute"
        pairs = [(clause.quote(old), clause.quote(new)) for old, new in (("OLD", "NEW"), ("OLD2", "NEW2"))]
        everywhere = clause.everywhere or not subjects[0][0].value  # "in the Subsidiary Rules"
        words = Order(action, (), part=Part("words"), everywhere=everywhere)
        return [replace(words, place=place, old=old, new=new) for place in subjects for old, new in pairs if old]
    if clause.everywhere:
        raise Unclear("it does not quote the words that are to change")
    numbers = clause.places("TO")
    match clause.action:
        case "delete":
            return [Order("delete", place, whole=whole) for place in subjects]
        case "swap" if len(subjects) == 2:
            return [Order("renumber", *subjects), Order("renumber", *subjects[::-1])]
        case "renumber" if len(numbers) == len(subjects):
            return [Order("renumber", place, beside(place, to)) for place, to in zip(subjects, numbers, strict=True)]
        case "substitute" if numbers and len(numbers) != len(subjects):
            return _exchanged(subjects, [beside(subjects[0], number) for number in numbers])
        case "substitute":
            moves = [Order("renumber", place, beside(place, to)) for place, to in zip(subjects, numbers, strict=False)]
            moves = [move for move in moves if move.to[-1].value and not is_same(move.place, move.to)]
            return moves + [Order("substitute", place, whole=whole) for place in subjects]
        case "renumber" | "swap":
            raise Unclear("its old and new numbers do not pair off")
    raise Unclear("it names a rule but gives no instruction")


def _exchanged(old: Places, new: list[Place]) -> list[Order]:
    """One run of provisions in place of another of a different length."""
    dropped = [Order("delete", place) for place in old if not any(is_same(place, one) for one in new)]
    return dropped + [
        Order("substitute", place, whole=True) if any(is_same(place, one) for one in old) else Order("add", place)
        for place in new
    ]


def _merged(orders: list[Order]) -> list[Order]:
    """A deletion with new text for the same place is one substitution. A place is renumbered before it is reworded."""
    merged: list[Order] = []
    for order in orders:
        same = next(
            (one for one in reversed(merged) if is_same(one.place, order.place) and _part(one) == _part(order)), None
        )
        last = merged[-1] if merged else None
        if same and order.needs_text and order.old is None and same.action in ("delete", "substitute"):
            merged[merged.index(same)] = Order("substitute", same.place, whole=same.whole or same.action == "delete")
        elif same and order.action == "renumber" and same.action == "delete":
            raise Unclear(f"it both deletes and renumbers {name(order.place)}")
        elif same and order.action == "renumber":
            merged.insert(merged.index(same), order)
        elif not same and last and last.to and order.action == "substitute" and is_same(last.to, order.place):
            merged.append(replace(order, place=last.place))  # "is renumbered as X, and X is amended"
        else:
            merged.append(order)
    return merged


def _part(order: Order) -> Part | None:
    located = locate(order.place)
    return order.part or (located[1] if located else None)


def _with_text(
    orders: list[Order], text: str, flags: frozenset[str], setting: Setting, reading: Reading
) -> tuple[list[Order], str, str]:
    """The orders, the existing text and the new, once text that no order asks for has been accounted for."""
    text, existing = text.strip(), setting.existing
    if any(order.needs_text for order in orders):
        if not text:
            raise Unclear("it gives no new text")
        is_quoted = existing and all(order.action == "add" and not _part(order) for order in orders)
        if is_quoted and any(is_same(orders[0].place, subject) for subject in setting.subjects):
            reading.doubts.append(f"it adds {name(orders[0].place)}, but quotes it as existing")
        return orders, existing, text
    actions = {order.action for order in orders}
    if not text or is_remark(text):
        return orders, existing, ""
    if (
        len(orders) == 1
        and actions == {"delete"}
        and not existing
        and flags & {"follows", "words", "sentence", "paragraph"}
    ):
        part = Part("words") if flags & {"words", "sentence"} else orders[0].part
        return [replace(orders[0], part=part)], unquoted(text), ""
    if actions == {"renumber"} and "same" in flags:
        return orders, existing or text, ""
    if actions == {"renumber"} and (setting.headed or "follows" in flags):
        return orders + [Order("substitute", order.place) for order in orders], existing, text
    reading.doubts.append(f"its instruction does not account for the words after it: {quoted(text)}")
    return orders, existing, ""


def _operation(order: Order, old: str | None, new: str | None, reading: Reading) -> Operation:
    located = locate(order.place)
    if not located or not (order.place[0].value or order.everywhere):
        raise Unclear("it does not say which rule it amends, or which part of it")
    target, part = located
    to = None
    if order.action == "renumber":
        target, to, part = _numbered(order.place), _numbered(order.to), None
    if order.everywhere and part:
        reading.doubts.append(f"it changes words only in one {part.kind} of {target}")
    # Words are replaced within the part that is named. Other changes of words have only their own quotation to go by.
    is_within = order.action == "substitute" and part and part.kind in ("title", "sentence", "paragraph", "row")
    is_division = not old and not part and order.place[-1].kind in ("Appendix", "Annexure")
    return Operation(
        order.action,
        target,
        to,
        plain(old) if old else None,
        plain(new) if new else None,
        part if is_within else order.part or part,
        order.anchor,
        order.everywhere,
        order.whole or (order.action == "substitute" and is_division),
        pictures_in(new or ""),
    )


def _numbered(place: Place) -> str:
    """The citation of what is renumbered. A paragraph or a row that has a number is an item."""
    target, part = locate(place) or ("", None)
    if not target or (part and not (part.kind in ("paragraph", "row") and part.which.isdigit())):
        raise Unclear("it renumbers something that has no number of its own")
    return f"{target}({part.which})" if part else target
