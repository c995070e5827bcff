"""Shares a slip's new text among the provisions that its instruction names."""

from __future__ import annotations

import re

from amendments.reading.flow import plain
from amendments.reading.labels import Label, is_same, label_of, lies_within, spelling, unquoted
from amendments.reading.places import Place, is_relative, locate, nest, same_list
from rulebook.markers import follows, readings

_LONGEST_HEADING = 20  # in words


class Unclear(Exception):
    """An item that cannot be understood. The message is a clause that reads after "is held: "."""


def name(place: Place) -> str:
    located = locate(place)
    return located[0] if located else "a place that it does not name"


def divide(text: str, targets: list[tuple[Place, ...]]) -> list[str]:
    """The text of each target. A target comes with all the numbers that it may be printed under."""
    paragraphs = _without_context(unquoted(text).split("\n"), targets[0])
    starts = [0]
    for numbers in targets[1:]:
        found = (at for at in range(starts[-1] + 1, len(paragraphs)) if _labels(paragraphs[at], numbers))
        start = next(found, None)
        if start is None:
            raise Unclear(f"its text does not show where {name(numbers[-1])} starts")
        starts.append(start)
    stretches = (paragraphs[start:end] for start, end in zip(starts, [*starts[1:], len(paragraphs)], strict=True))
    return [_own_text(stretch, numbers) for stretch, numbers in zip(stretches, targets, strict=True)]


def _place_of(label: Label, target: Place) -> Place | None:
    """Where a label with a full number lies. None for a marker, or a number that counts within the text."""
    head = label.place[0]
    if is_relative(label.place):
        return None
    if target[0].kind == "Appendix":
        if head.kind == "rule":
            return nest(target, label.place) if any(step.kind == "rule" for step in target) else None
        return label.place if head.kind == "Appendix" and len(target) > 1 else None
    if head.kind == "Appendix" or (head.kind == "rule" and not re.match(r"\d+\.\d\d", head.value)):
        return None
    return label.place


def _labels(paragraph: str, numbers: tuple[Place, ...]) -> bool:
    """Whether the paragraph opens with the label of one of these."""
    label = label_of(paragraph)
    if not label:
        return False
    for number in numbers:
        if place := _place_of(label, number):
            if lies_within(place, number):
                return True
        elif [(step.value or step.kind) for step in label.place] == [
            (step.value or step.kind) for step in number[-len(label.place) :]
        ]:
            return True
    return False


def _without_context(paragraphs: list[str], numbers: tuple[Place, ...]) -> list[str]:
    """Without the number and heading of the rule that the target lies in, which are printed to show the place."""
    label = label_of(paragraphs[0])
    place = _place_of(label, numbers[0]) if label else None
    if not label or not place or _labels(paragraphs[0], numbers):
        return paragraphs
    if not any(lies_within(number, place) for number in numbers):
        return paragraphs
    rest = unquoted("\n".join([paragraphs[0][label.end :], *paragraphs[1:]])).split("\n")
    if _labels(rest[0], numbers) or not paragraphs[0][label.end :].strip():
        return rest
    if len(rest) > 1 and _labels(rest[1], numbers):
        if len(rest[0].split()) > _LONGEST_HEADING:
            raise Unclear(f"it names {name(numbers[0])}, but also prints words of {name(place)}")
        return unquoted("\n".join(rest[1:])).split("\n")
    raise Unclear(f"it names {name(numbers[0])}, but its text is headed {name(place)}")


def _own_text(paragraphs: list[str], numbers: tuple[Place, ...]) -> str:
    """One target's text, with a full citation at its head cut down to the label that the book would print."""
    label = label_of(paragraphs[0])
    place = _place_of(label, numbers[0]) if label else None
    text = "\n".join(paragraphs)
    if label and place and any(is_same(place, number) for number in numbers):
        rest = unquoted(text[label.end :])
        if _labels(rest, numbers) and not is_relative(label.place) and _heads_again(rest, place):
            return _own_text(rest.split("\n"), numbers)
        if place[-1].kind == "marker":
            return f"({place[-1].value}) {rest}" if rest else ""
        return f"{text[: label.end].rstrip()} {rest}" if rest else ""
    return unquoted(text)


def _heads_again(text: str, place: Place) -> bool:
    label = label_of(text)
    return label is not None and (is_relative(label.place) or lies_within(label.place, place))


def disagreement(text: str, numbers: tuple[Place, ...]) -> str:
    """How the labels in a target's text are at odds with the instruction. Empty where they are not."""
    target = numbers[-1]
    for at, paragraph in enumerate(text.split("\n")):
        label = label_of(paragraph) if "\t" not in paragraph else None
        if not label:
            continue
        place = _place_of(label, target)
        if place and not any(lies_within(place, number) or lies_within(number, place) for number in numbers):
            if at == 0:
                return f"it names {name(target)}, but its text is headed {name(place)}"
            if place[0].kind in ("GR", "SR") or spelling(place)[:2] == spelling(target)[:2]:
                return f"its text goes on to {name(place)}, which its instruction does not name"
        is_item = target[-1].kind == "marker" and label.place[0].kind == "marker"
        if at == 0 and is_item and not _labels(paragraph, numbers) and _is_sibling(label.place, target):
            return f"it names {name(target)}, but its text is marked ({label.place[0].value})"
    return ""


def _is_sibling(marker: Place, target: Place) -> bool:
    """A list that starts afresh, or the marker of the clause around the target, is no sibling."""
    value = marker[0].value
    if any(step.value == value for step in target) or (
        value in ("1", "a", "i") and not same_list(marker[0], target[-1])
    ):
        return False
    return same_list(marker[0], target[-1]) or value.isdigit() == target[-1].value.isdigit() is True


def labelled(text: str, holder: Place, sibling: Place) -> list[Place]:
    """The provisions that an addition brings, by the labels in its text. It goes in `holder`, or beside `sibling`."""
    paragraphs = unquoted(text).split("\n")
    label = label_of(paragraphs[0])
    place = _place_of(label, holder) if label and holder else label.place if label else None
    if label and place and holder and locate(holder) and lies_within(holder, place):
        rest = unquoted("\n".join([paragraphs[0][label.end :], *paragraphs[1:]])).split("\n")
        paragraphs = rest if label_of(rest[0]) or len(rest) == 1 else rest[1:]
        label = label_of(paragraphs[0])
    if not label:
        return []
    if not is_relative(label.place):
        return rules_in(paragraphs, holder)
    if label.place[0].kind != "marker":
        return [holder + label.place] if holder else []
    if sibling and len(sibling) > 1 and same_list(sibling[-1], label.place[0]):
        holder = sibling[:-1]
    markers = [label.place[0]]
    for paragraph in paragraphs[1:]:
        later = label_of(paragraph)
        if later and later.place[0].kind == "marker" and _comes_next(markers[-1].value, later.place[0].value):
            markers.append(later.place[0])
    return [(*holder, marker) for marker in markers] if holder else []


def _comes_next(earlier: str, later: str) -> bool:
    return any(follows(one, other) for one in readings(earlier)[:1] for other in readings(later))


def rules_in(paragraphs: list[str], within: Place) -> list[Place]:
    """The numbered rules in a text, without those that stand under an earlier one."""
    places: list[Place] = []
    for paragraph in paragraphs:
        label = label_of(paragraph) if "\t" not in paragraph else None
        if not label or is_relative(label.place):
            continue
        if not places:
            is_sr = len(spelling(label.place[:1])) > 2 and within and within[0].kind == "GR"
            places.append(label.place if is_sr else nest(within, label.place))
        elif place := _place_of(label, places[-1]):
            is_near = place[0].kind in ("GR", "SR") or spelling(place)[:-1] == spelling(places[-1])[:-1]
            if is_near and not lies_within(place, places[-1]):
                places.append(nest(places[-1], place))
    return places


def table_row(text: str, target: Place) -> str:
    """The new row of a table, without the caption and column headings printed above it."""
    if not any(step.word == "row" for step in target):
        return text
    lines = text.split("\n")
    rows = [line for line in lines if "\t" in line]
    if len(rows) == 2 and lines[-1] == rows[-1] and not re.search(r"\d", rows[0]):
        return rows[-1] if len(plain("\n".join(lines[:-2])).split()) <= _LONGEST_HEADING else text
    return text
