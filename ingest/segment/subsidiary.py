"""Finds where the Subsidiary Rules begin, among the lines of one General Rule."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterator, Sequence
from itertools import takewhile, zip_longest

from ingest.segment import labels
from ingest.segment.heads import Head
from ingest.segment.labels import Label
from ingest.segment.lines import Line
from rulebook.markers import Steps, comes_next, steps

_PATH = re.compile(r"(?: ?\( ?\w{1,6} ?\)\.?){0,12} ?")
_ALSO_DELETED = re.compile(  # the rest of "S.R. 2.01/3 & 2.01/4 - Deleted."
    r"(?: (?:,|&|and|to) \ ? (?:S\.?\ ?R\.?\ ?)? [\d./-]{1,20} \ ? ){1,9} \W{0,4} (?:Deleted|Omitted) \W{0,2}", re.X
)
_SEPARATOR = re.compile(r"([./-])")
_MOST_LISTED = 50


def subsidiary_heads(lines: Sequence[Line], rule: str, after_sr: str = "") -> list[Head]:
    """`rule` is the General Rule's number, if the lines stand under one. `after_sr` is the SR that they start in."""
    found = [
        (at, label)
        for at, line in enumerate(lines)
        if line.is_text
        and (label := labels.subsidiary_rule(line.text) or _path_label(line, rule))
        and not line.is_indic
    ]
    heads: list[Head] = []
    sub_rules: list[Head] = []
    last = steps(after_sr or rule)
    for index, (at, label) in enumerate(found):
        own = steps(label.number)
        after = [steps(other.number) for _, other in found[index + 1 : index + 3]]
        if label.kind != "sr":
            marker = labels.marker(lines[at].after(label.length).text)
            if heads and last == own and not label.shape:
                heads.append(Head(at, label._replace(kind="sr")))
            elif marker and not heads:
                length = len(lines[at].text) - len(lines[at].after(label.length).text) + marker.length
                sub_rules.append(Head(at, marker._replace(length=length)))
        elif heads and own == last and _has_path(lines[at], label):
            heads.append(Head(at, label))
        elif rule and not heads and _is_sub_rule(lines, at, label, rule):
            sub_rules.append(Head(at, Label("item", str(own[2]), label.length, "stop")))
        elif _evidence(lines, at, label) + _fit(own, last, after, steps(rule), label, bool(heads)) > 0:
            heads.append(Head(at, label))
            last = own
    return [
        *sub_rules,
        *(one for head, below in zip_longest(heads, heads[1:]) for one in _with_tails(lines, head, below)),
    ]


def _path_label(line: Line, rule: str) -> Label | None:
    """The rule's own number, printed again before one of its markers: "2.01(3) Every lamp"."""
    label = labels.general_rule(line.text) if rule and rule in line.text[:16] else None
    return label if label and label.number == rule and _has_path(line, label) else None


def _has_path(line: Line, label: Label) -> bool:
    rest = line.text[label.length :]
    path = _PATH.match(rest)
    return bool(line.fresh >= 0.7 and path and "(" in path[0] and rest[path.end() :][:1].isupper())


def _with_tails(lines: Sequence[Line], head: Head, below: Head | None) -> Iterator[Head]:
    """The SR, and those after it that print only the end of their number: "S.R.2.01.1.", then "2.", "2.1", "3."."""
    yield head
    parts = _SEPARATOR.split(head.label.number)  # steps, with the separators between them
    last, stem = steps(head.label.number), ""
    if len(last) < 3 or "(" in head.label.number:
        return
    listed: deque[Steps] = deque(maxlen=_MOST_LISTED)  # the numbers of the items since the last SR
    for at in range(head.at, below.at if below else len(lines)):
        line = lines[at].after(head.label.length) if at == head.at else lines[at]
        label = labels.marker(line.text) if line.text[:1].isdigit() and line.is_text else None
        if not label or label.shape not in ("stop", "dotted", "bare"):
            continue
        tail = steps(label.number)
        in_list = len(tail) == 1 and (tail == (1,) or (bool(listed) and not stem))
        could_be_item = in_list or any(comes_next(item, tail) for item in listed)
        stems = [stem] if stem else ["".join(parts[:length]) for length in range(4, len(parts), 2)]
        fitting = [one for one in stems if _is_tail(one, tail, last, first=not stem)]
        opens = at > head.at and line.fresh >= 0.7 and line.after(label.length).text[:1].isupper()
        is_printed = bool(below and fitting and steps(fitting[-1] + label.number) >= steps(below.label.number))
        if fitting and opens and not (could_be_item or is_printed):
            stem, last = fitting[-1], (*steps(fitting[-1]), *tail)
            listed.clear()
            yield Head(at, Label("sr", stem + label.number, label.length))
        else:
            listed.append(tail)


def _is_tail(stem: str, tail: Steps, last: Steps, *, first: bool) -> bool:
    """The first must stand beside an SR that is open, since one inside it could as well be an item."""
    own = (*steps(stem), *tail)
    return comes_next(last, own) and not (first and own[: len(last)] == last)


def _is_sub_rule(lines: Sequence[Line], at: int, label: Label, rule: str) -> bool:
    """A sub-rule may be numbered like an SR, without its "S.R.", and be known only by its bold type."""
    own = steps(label.number)
    if label.shape == "named" or len(own) != 3 or own[:2] != steps(rule) or lines[at].fresh < 0.7:
        return False
    paragraph = [lines[at], *takewhile(lambda line: line.opens < 0.5, lines[at + 1 : at + 4])]
    return len(paragraph) > 1 and all(line.is_bold for line in paragraph[:-1]) and paragraph[-1].bold > 0


def _evidence(lines: Sequence[Line], at: int, label: Label) -> float:
    line = lines[at]
    rest = line.text[label.length :]
    words = rest[path.end() :] if (path := _PATH.match(rest)) else rest
    weight = 6 * line.fresh - 3
    if labels.goes_on(words) and not _ALSO_DELETED.fullmatch(words):
        return weight - 5
    if not words.strip(". "):  # alone on its line, it is a label or the end of a sentence
        return weight if line.fresh >= 0.7 else weight - 3
    return weight - 2 if words[0].islower() and words == rest.lstrip() else weight + 0.5


def _fit(own: Steps, last: Steps, after: list[Steps], rule: Steps, label: Label, any_before: bool) -> float:
    named = label.shape == "named"
    in_rule = own[:2] == (rule or last)[:2]
    if in_rule and (comes_next(last, own) or (own == rule and not any_before)):
        return (1 if own in after else 3) if named else (0 if own in after else 1.5)
    if in_rule and own >= last:
        fits = not after or any(own <= later for later in after)
        return (0.5 if fits else -1) if named else (-1 if fits and own != last else -4)
    if not named:
        return -2 if not last and any(comes_next(own, later) for later in after) else -9
    return -1.5 if rule or in_rule else 0
