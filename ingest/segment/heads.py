"""Finds where chapters, sections, General Rules, appendices and their annexures and parts begin."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ingest.segment import labels
from ingest.segment.labels import Label
from ingest.segment.lines import Line
from rulebook.markers import number_key
from rulebook.numerals import from_roman

Rank = tuple[int, int, str]  # chapter, rule, suffix. Appendices rank after every chapter.

APPENDICES = 10_000
TITLE_END = re.compile(r"(?:[.:] ?){1,9}[—–―-]+|[—–―]{2,}|--+|[—―]|[:.]?\s?[—–―-]$|:$|(?<=\w\w)\.(?= ?\(1\))")
TITLE_DASH = re.compile(r"\. ?[—–―-]|[—―]|––")  # few things but the title of a rule end so
_PARA = re.compile(r"(\d{1,2})\.([1-9]\d?)(?![.\d]*\d)")
_MAY_HEAD = re.compile(r"\W?(?:\d|g\.? ?r|general r|rule|chap|app)", re.I)  # spares the other lines a closer look
_SURE = 6.0  # the weight of a heading that stands even out of order
_TITLE_LINES = 3


class Head(NamedTuple):
    at: int  # the line
    label: Label
    weight: float = 0

    @property
    def rank(self) -> Rank:
        kind, number = self.label[:2]
        if kind == "chapter":
            return labels.ordinal(number), 0, "" if from_roman(number) else number[-1]
        if kind == "appendix":
            place = labels.ordinal(number)
            return APPENDICES, place, "" if place and from_roman(number) else number[-1]
        (chapter, _), (rule, suffix) = number_key(number)[:2]
        return chapter, rule, suffix


def candidates(lines: Sequence[Line]) -> list[Head]:
    """Every line that might start a chapter, a General Rule or an appendix, with the weight of the evidence."""
    found = []
    paras: set[tuple[int, int]] = set()  # numbered 7.1, 7.2 since the last head, after which 7.10 is no rule
    for at, line in enumerate(lines):
        if not _MAY_HEAD.match(line.text) or not line.is_text or line.is_indic:
            continue
        if (para := _PARA.match(line.text)) and line.fresh >= 0.7:
            outer, inner = int(para[1]), int(para[2])
            if inner < 10 or ((outer, inner - 1) in paras and not TITLE_DASH.search(line.text)):
                paras.add((outer, inner))
                continue
        if (label := labels.division(line.text)) and label.kind in ("chapter", "appendix"):
            weight = _division_weight(line, label)
        elif label := labels.general_rule(line.text):
            weight = _rule_weight(lines, at, label)
        else:
            continue
        if weight > 0:
            found.append(Head(at, label, weight))
            paras.clear()
    return found


def _division_weight(line: Line, label: Label) -> float:
    rest = line.text[label.length :]
    capitals = line.text[:4].isupper()
    set_apart = line.block.heading or line.block.centred or line.is_bold
    if line.text[0].islower() or rest[:1].islower() or rest[:1] in (",", ")", "&") or len(rest) > 160:
        return 0
    if not capitals and (line.fresh < 0.7 or (not set_apart and (line.text.endswith(".") or len(rest) > 60))):
        return 0
    return 2 + 3 * capitals + 2 * set_apart + line.fresh


def _rule_weight(lines: Sequence[Line], at: int, label: Label) -> float:
    line = lines[at]
    rest = line.text[label.length :].lstrip()
    following = [other.text for other in lines[at + 1 : at + _TITLE_LINES] if other.is_text]
    if not rest.strip(". ") and line.notes:  # nothing is left of it but the remark that it was deleted
        return 4 * line.fresh - 2
    if not rest and following:
        rest = following.pop(0)
    if first := labels.marker(rest):
        rest = rest[first.length :].lstrip() if first.number in ("1", "a") and first.shape != "bare" else rest
    initial = rest.lstrip("‘’“”'\"([")[:1]
    titled = bool(TITLE_END.search(rest[:200])) or any(TITLE_END.search(text[:100]) for text in following[:1])
    set_apart = line.bold > 0 or line.block.heading
    if not initial.isalpha() or (label.shape == "named" and not (titled and line.fresh >= 0.7)):
        return 0
    if initial.islower() and not (line.fresh >= 0.7 if titled else line.fresh == 1 and not rest.endswith(".")):
        return 0
    return (
        4 * line.fresh
        - 2
        - 1.5 * initial.islower()
        + 2.5 * titled
        + 1.5 * bool(TITLE_DASH.search(rest[:200]))
        + 2.5 * set_apart
    )


def in_order(found: Sequence[Head]) -> list[Head]:
    """The heads that fit the order of their neighbours, and those too plainly headings to be anything else."""
    found = _without_paras(found)
    chain = _heaviest_chain(found)
    chosen = {head.at for head in chain}
    heads, inside = [], ""
    for head in found:
        if head.at in chosen:
            inside = "appendix" if head.label.kind == "appendix" else "chapter"
            heads.append(head)
        elif head.weight >= _SURE and _stands_out_of_order(head, heads, inside):
            heads.append(head)
    return heads


def _stands_out_of_order(head: Head, earlier: list[Head], inside: str) -> bool:
    if head.label.kind == "gr":
        return inside == "chapter"
    # A division's heading that is printed again above its later pages starts nothing.
    last = next((one for one in reversed(earlier[-500:]) if one.label.kind == head.label.kind), None)
    return head.weight > _SURE + 1 and inside == head.label.kind and not (last and last.rank == head.rank)


def _without_paras(found: Sequence[Head]) -> list[Head]:
    """In an appendix, 2.10 is a para. It lasts until a chapter's heading."""
    kept, in_appendix = [], False
    for head in found:
        if head.label.kind != "gr" and head.weight >= _SURE - 0.5:
            in_appendix = head.label.kind == "appendix"
        if not (in_appendix and head.label.kind == "gr"):
            kept.append(head)
    return kept


def _heaviest_chain(found: Sequence[Head]) -> list[Head]:
    """The rising run of heads with the most weight. A Fenwick tree gives the best run that ends below each rank."""
    ranks = sorted({head.rank for head in found})
    best = [(0.0, 0)] * (len(ranks) + 1)  # weight, and the negated place of the last head, from 1: the earlier wins
    before: list[int] = []

    def best_below(place: int) -> tuple[float, int]:
        result = (0.0, 0)
        while place:
            result, place = max(result, best[place]), place & (place - 1)
        return result

    for index, head in enumerate(found, 1):
        place = bisect_left(ranks, head.rank)
        weight, last = best_below(place)
        before.append(-last)
        place += 1
        while place <= len(ranks):
            best[place] = max(best[place], (weight + head.weight, -index))
            place += place & -place
    chain, index = [], -best_below(len(ranks))[1]
    while index:
        chain.append(found[index - 1])
        index = before[index - 1]
    return chain[::-1]


def with_subheads(lines: Sequence[Line], heads: Sequence[Head]) -> list[Head]:
    """Add the sections of chapters, and the annexures and parts of appendices."""
    found, letter = [], "@"
    for head, end in zip(heads, [*(one.at for one in heads[1:]), len(lines)], strict=False):
        found.append(head)
        if head.label.kind in ("appendix", "annexure", "part"):
            found += _annexures_and_parts(lines, head.at + 1, end)
            continue
        letter = "@" if head.label.kind == "chapter" else letter
        if end < len(lines) and labels.general_rule(lines[end].text) and (one := _section(lines, head.at, end, letter)):
            outer = _section(lines, head.at, one.at, letter) if "." in one.label.number else None
            found += filter(None, (outer, one))
            letter = one.label.number[0]
    return found


def _section(lines: Sequence[Line], start: int, end: int, letter: str) -> Head | None:
    """A lettered heading just above a General Rule."""
    above = [at for at in range(max(start + 1, end - 6), end) if lines[at].text and not lines[at].is_indic]
    for at in reversed(above[-_TITLE_LINES:]):
        line = lines[at]
        if not line.is_text or labels.subsidiary_rule(line.text):
            return None
        if (label := labels.section(line.text)) and len(line.text) < 200:
            step = ord(label.number[0]) - ord(letter) + ("." in label.number)
            # The last member of a list lettered A, B, C is no section, though it stands above a rule.
            listed = chr(ord(label.number[0]) - 1) in {
                other.number for one in lines[start + 1 : at] if (other := labels.section(one.text))
            }
            if (
                line.fresh >= 0.6
                and (step in (1, 1 + ("." in label.number)) or line.is_heading)
                and (not listed or line.block.centred)
            ):
                return Head(at, label)
            return None
    return None


def _annexures_and_parts(lines: Sequence[Line], start: int, end: int) -> list[Head]:
    found: list[Head] = []
    numeral = 0  # of the last heading numbered I, II, III in the appendix itself
    for at in range(start, end):
        line = lines[at]
        if not line.is_text or line.is_indic or line.fresh < 0.5:
            continue
        label = labels.division(line.text)
        in_annexure = bool(found) and found[-1].label.kind == "annexure"
        if label and label.kind in ("annexure", "part"):
            rest = line.text[label.length :]
            named = line.opens >= 0.9 and label.kind == "annexure" and "shall" not in rest
            is_heading = not rest or line.text[:4].isupper() or line.is_bold or line.block.heading or named
            again = bool(found) and found[-1].label[:2] == label[:2]
            if is_heading and line.text[0].isupper() and not rest[:1].islower() and not again:
                found.append(Head(at, label))
        elif (label := labels.marker(line.text)) and label.shape == "stop" and label.number.isupper():
            is_part = line.after(label.length).text.isupper() if in_annexure else not (numeral == 0 and found)
            if from_roman(label.number) == numeral + 1 and is_part and (numeral or not in_annexure):
                if numeral == 0 and _follows_letter_h(lines, start, at):
                    continue
                numeral += 1
                found.append(Head(at, label._replace(kind="part")))
    # One heading numbered I is no series of parts.
    return _without_listed([head for head in found if numeral > 1 or head.label.shape != "stop"])


def _without_listed(found: list[Head]) -> list[Head]:
    """An appendix may list its annexures or parts, one below the other, before it prints them."""
    last = {head.label[:2]: head.at for head in found}
    close = {at for one, other in pairwise(found) if other.at - one.at <= 3 for at in (one.at, other.at)}
    return [head for head in found if last[head.label[:2]] == head.at or head.at not in close]


def _follows_letter_h(lines: Sequence[Line], start: int, at: int) -> bool:
    return any(line.text.startswith("H. ") for line in lines[max(start, at - 200) : at])
