"""Finds where the Subsidiary Rules begin, among the lines of one General Rule."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

from ingest.segment import labels
from ingest.segment.heads import Head
from ingest.segment.labels import Label
from ingest.segment.lines import Line
from rulebook.markers import Steps, comes_next, steps

_PATH = re.compile(r"(?: ?\( ?\w{1,6} ?\)\.?){0,12} ?")


def subsidiary_heads(lines: Sequence[Line], rule: str, after_sr: str = "") -> list[Head]:
    """`rule` is the General Rule's number, if the lines stand under one. `after_sr` is the SR that they start in."""
    found = [
        (at, label)
        for at, line in enumerate(lines)
        if line.is_text and (label := labels.subsidiary_rule(line.text)) and not line.is_indic
    ]
    heads: list[Head] = []
    sub_rules: list[Head] = []
    last = steps(after_sr or rule)
    for index, (at, label) in enumerate(found):
        own = steps(label.number)
        after = [steps(other.number) for _, other in found[index + 1 : index + 3]]
        if rule and not heads and _is_sub_rule(lines, at, label, rule):
            sub_rules.append(Head(at, Label("item", str(own[2]), label.length, "stop")))
        elif _evidence(lines, at, label) + _fit(own, last, after, steps(rule), label, bool(heads)) > 0:
            heads.append(Head(at, label))
            last = own
    return [*sub_rules, *heads]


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
    if labels.goes_on(words):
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
