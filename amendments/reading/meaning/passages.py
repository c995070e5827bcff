"""Shares a slip's text among the provisions that its instruction names, by the labels in it."""

from __future__ import annotations

import re
from itertools import pairwise

from amendments.reading.language.formulae import CHAPTER_OR_PAGE, LABEL_REMARK
from amendments.reading.language.labels import Label, is_rule_number, is_same, label_of, lies_within, spelling, unquoted
from amendments.reading.language.places import Place, is_relative, locate, nest, same_list
from amendments.reading.meaning.reading import Order, Reading, Unclear, name
from rulebook.markers import follows, readings
from rulebook.slips import Part

Numbers = tuple[Place, ...]  # all that one target may be printed under: its old number and its new

_NUMBERED_NOTE = re.compile(r"^Note ?(\d\d?) ?[:.–—-]{1,2} ?", re.I | re.M)
_SERIES_IN_FULL = re.compile(r"^([GS])(?:eneral|ubsidiary)\sRule(?:\sNo\.?)?", re.I)
_LONGEST_HEADING = 20  # in words


def new_texts(text: str, orders: list[Order], reading: Reading) -> dict[Order, str]:
    """The text of each order that needs one."""
    waiting = [order for order in orders if order.needs_text]
    if all(order.part == Part("words") for order in waiting):
        return dict.fromkeys(waiting, unquoted(text))
    if len(waiting) > 1 and all(order.place[-1].word == "row" for order in waiting) and "\n" not in text:
        return dict.fromkeys(waiting, text)  # one entry, in several lists
    numbers = [_numbers(order, orders) for order in waiting]
    texts = dict(zip(waiting, divide(text, numbers), strict=True))
    for (order, own), named in zip(texts.items(), numbers, strict=True):
        if not own.strip():
            raise Unclear(f"it gives no new text for {name(order.place)}")
        reading.doubts += filter(None, [_disagreement(own, named)])
    return {order: _without_column_headings(own, order.place) for order, own in texts.items()}


def existing_texts(existing: str, orders: list[Order]) -> dict[Order, str]:
    """What the slip quotes of each target."""
    quoting = [order for order in orders if order.action in ("substitute", "delete") and order.old is None]
    if not quoting and len(orders) == 1 and orders[0].action == "renumber":
        quoting = orders
    if not existing or not quoting:
        return {}
    try:
        texts = divide(existing, [_numbers(order, orders) for order in quoting])
    except Unclear:
        if len(quoting) > 1:
            raise Unclear("its existing text does not show where each of its rules starts") from None
        texts = [existing]
    return {order: text for order, text in zip(quoting, texts, strict=True) if text}


def _numbers(order: Order, orders: list[Order]) -> Numbers:
    moves = [one for one in orders if one.to and order.action != "add" and lies_within(order.place, one.place)]
    return (order.place, *(move.to + order.place[len(move.place) :] for move in moves))


def divide(text: str, targets: list[Numbers]) -> list[str]:
    """The text of each target, in order. Raises Unclear."""
    paragraphs = _without_context(unquoted(text).split("\n"), targets[0])
    starts = [0]
    for numbers in targets[1:]:
        start = next((at for at in range(starts[-1] + 1, len(paragraphs)) if _opens(paragraphs[at], numbers)), None)
        if start is None:
            raise Unclear(f"its text does not show where {name(numbers[-1])} starts")
        starts.append(start)
    stretches = ("\n".join(paragraphs[start:end]) for start, end in pairwise([*starts, len(paragraphs)]))
    return [_own_text(stretch, numbers) for stretch, numbers in zip(stretches, targets, strict=True)]


def _cited(label: Label | None, near: Place) -> Place:
    """The place that a label gives in full. Empty for a marker, or a number that only counts within the text."""
    if not label or is_relative(label.place):
        return ()
    head = label.place[0]
    if near and near[0].kind == "Appendix":
        if head.kind == "rule":
            return nest(near, label.place) if any(step.kind == "rule" for step in near) else ()
        return label.place if head.kind == "Appendix" and len(near) > 1 else ()
    return label.place if is_rule_number(head) else ()


def _opens(paragraph: str, numbers: Numbers) -> bool:
    """Whether the paragraph opens with the label of one of these, in full or only its last step."""
    label = label_of(paragraph)
    if not label:
        return False
    if place := _cited(label, numbers[0]):
        return any(lies_within(place, number) for number in numbers)
    steps = [step.value or step.kind for step in label.place]
    return any(steps == [step.value or step.kind for step in number[-len(steps) :]] for number in numbers)


def _without_context(paragraphs: list[str], numbers: Numbers) -> list[str]:
    """Without the number and heading of the rule that the target lies in, which are printed to show the place."""
    label = label_of(paragraphs[0])
    place = _cited(label, numbers[0])
    if len(paragraphs) > 1 and numbers[0][0].kind in ("GR", "SR") and CHAPTER_OR_PAGE.fullmatch(paragraphs[0]):
        return _without_context(paragraphs[1:], numbers)
    is_title = len(paragraphs) > 1 and is_title_above(paragraphs[0], paragraphs[1])
    if is_title and (not _opens(paragraphs[0], numbers) or numbers[0][0].kind == "SR"):
        return paragraphs[1:]
    if not label or not place or _opens(paragraphs[0], numbers) or not any(lies_within(one, place) for one in numbers):
        return paragraphs
    words = paragraphs[0][label.end :].strip()
    rest = unquoted("\n".join([words, *paragraphs[1:]])).split("\n")
    if not words or _opens(rest[0], numbers):
        return rest
    if len(rest) > 1 and _opens(rest[1], numbers) and len(words.split()) <= _LONGEST_HEADING:
        return unquoted("\n".join(rest[1:])).split("\n")
    raise Unclear(f"it names {name(numbers[0])}, but its text is headed {name(place)}")


def is_title_above(paragraph: str, following: str) -> bool:
    """Whether a paragraph is only the number and title of the GR under which the next, an SR, stands."""
    title, label = label_of(paragraph), label_of(following)
    if not title or not label or len(paragraph.split()) > _LONGEST_HEADING or " shall " in paragraph:
        return False
    is_above = title.place[0].kind in ("GR", "rule") and len(title.place) == 1 and label.place[0].kind == "SR"
    return is_above and spelling(title.place) == spelling(label.place)[:2]


def _own_text(text: str, numbers: Numbers, repeats: int = 0) -> str:
    """One target's text, with a full citation at its head cut down to the label that the book would print."""
    label = label_of(text)
    if label and len(label.place) == 2 and label.place[0].kind == "Note" and _opens(text, numbers):  # Note 2-
        return _NUMBERED_NOTE.sub(r"(\1) ", f"({label.place[1].value}) {text[label.end :]}")
    if numbers[0][-1].kind == "Note" and _NUMBERED_NOTE.match(text):
        return _NUMBERED_NOTE.sub(r"(\1) ", text)
    place = _cited(label, numbers[0])
    if not label or not place or not any(is_same(place, number) for number in numbers):
        return unquoted(text)
    page = LABEL_REMARK.match(text, label.end)
    rest = unquoted(text[page.end() if page else label.end :])
    if not rest or (repeats < 3 and _opens(rest, numbers)):  # the label is printed twice, first as a heading
        return rest and _own_text(rest, numbers, repeats + 1)
    printed = _SERIES_IN_FULL.sub(lambda series: f"{series[1].upper()}R", text[: label.end].rstrip())
    return f"({place[-1].value}) {rest}" if place[-1].kind == "marker" else f"{printed} {rest}"


def _disagreement(text: str, numbers: Numbers) -> str:
    """How the labels in a target's text are at odds with the instruction. Empty where they are not."""
    target = numbers[-1]
    for at, paragraph in enumerate(text.split("\n")):
        label = label_of(paragraph) if "\t" not in paragraph else None
        place = _cited(label, target)
        if place and not any(lies_within(place, number) or lies_within(number, place) for number in numbers):
            if at == 0:
                return f"it names {name(target)}, but its text is headed {name(place)}"
            if place[0].kind in ("GR", "SR") or spelling(place)[:2] == spelling(target)[:2]:
                return f"its text goes on to {name(place)}, which its instruction does not name"
        if at == 0 and label and not _opens(paragraph, numbers) and _is_sibling(label.place, target):
            return f"it names {name(target)}, but its text is marked ({label.place[0].value})"
    return ""


def _is_sibling(label: Place, target: Place) -> bool:
    """A list that starts afresh, or the marker of the clause around the target, is no sibling."""
    marker, last = label[0], target[-1]
    if marker.kind != "marker" or last.kind != "marker" or any(step.value == marker.value for step in target):
        return False
    return same_list(marker, last) or (marker.value.isdigit() and last.value.isdigit() and marker.value != "1")


def labelled(text: str, holder: Place, sibling: Place) -> list[Place]:
    """The provisions that an addition brings, by the labels in its text. It goes in `holder`, or beside `sibling`."""
    paragraphs = unquoted(text).split("\n")
    label = label_of(paragraphs[0])
    if label and (place := _cited(label, holder)) and locate(holder) and lies_within(holder, place):
        rest = unquoted("\n".join([paragraphs[0][label.end :], *paragraphs[1:]])).split("\n")
        paragraphs = rest if label_of(rest[0]) or len(rest) == 1 else rest[1:]
        label = label_of(paragraphs[0])
    if label and not is_relative(label.place):
        return rules_in(paragraphs, holder)
    if not label or not holder:
        return []
    if label.place[0].kind != "marker":
        return [holder + label.place]
    if len(sibling) > 1 and same_list(sibling[-1], label.place[0]):
        holder = sibling[:-1]
    markers = [label.place[0]]
    for later in filter(None, map(label_of, paragraphs[1:])):
        before = readings(markers[-1].value)[:1]
        if any(follows(one, other) for one in before for other in readings(later.place[0].value)):
            markers.append(later.place[0])
    return [(*holder, marker) for marker in markers]


def rules_in(paragraphs: list[str], within: Place) -> list[Place]:
    """The numbered rules in a text, without those that stand under an earlier one."""
    places: list[Place] = []
    for paragraph in paragraphs:
        label = label_of(paragraph) if "\t" not in paragraph else None
        if label and not places and not is_relative(label.place):
            places.append(nest(within, label.place))
        elif places and is_next_rule(label, places[-1]):
            places.append(nest(places[-1], _cited(label, places[-1])))
    return places


def is_next_rule(label: Label | None, current: Place) -> bool:
    """Whether a label ends the text of the current rule. One without "SR" must be of a sibling."""
    place = _cited(label, current)
    if not place or lies_within(place, current):
        return False
    return place[0].kind in ("GR", "SR") or spelling(place)[:-1] == spelling(current)[:-1]


def _without_column_headings(text: str, target: Place) -> str:
    """The new row of a table, without the caption and the headings that are printed above it."""
    *above, row = text.split("\n")
    rows = [line for line in above if "\t" in line]
    is_row = any(step.word == "row" for step in target) and "\t" in row and len(rows) == 1 and rows[0] == above[-1]
    is_headed = is_row and not re.search(r"\d", rows[0]) and len(" ".join(above[:-1]).split()) <= _LONGEST_HEADING
    return row if is_headed else text
