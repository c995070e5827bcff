"""Gaps and repeats in a book's numbering."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from rulebook.citation import rule_of
from rulebook.findings import Finding
from rulebook.markers import Reading, Steps, comes_next, follows, readings, spell, steps
from rulebook.provision import Provision


def irregularities(tree: Provision) -> list[Finding]:
    """What an editor should check in the numbers of a named tree."""
    found: list[Finding] = []
    general_rules = []
    for provision in tree.walk():
        found += _repeats(provision)
        found += _gaps_in_lists(provision)
        if provision.kind == "gr":
            general_rules.append(provision)
            found += _gaps_among_srs(provision)
    return [*found, *_gaps_among_rules(general_rules)]


def _repeats(owner: Provision) -> Iterator[Finding]:
    """Of a whole list that is numbered like an earlier one, only the first item is reported."""
    in_second_list = False
    for child in owner.children:
        if not child.number:
            continue
        repeated = child.citation.endswith("]")
        if repeated and not (in_second_list and child.kind == "item" and child.number not in ("1", "a", "i")):
            first = child.citation.rpartition(" [")[0]
            yield _finding("numbering-repeat", f"{first} is printed again, and there cited as {child.citation}.", child)
        in_second_list = repeated


def _gaps_in_lists(owner: Provision) -> Iterator[Finding]:
    last: Reading | None = None
    for item in owner.children:
        if item.kind != "item" or not (options := readings(item.number)):
            continue
        in_second_list = item.citation.endswith("]")
        goes_on = [one for one in options if last and follows(last, one)]
        regular = goes_on or [one for one in options if one.value == 1]
        same_list = [one for one in options if last and (one.style, one.stem) == (last.style, last.stem)]
        reading = (regular or same_list or options)[0]
        # The paras of a part may go on from those of the part before.
        if not regular and (same_list or not (last or owner.kind == "part")):
            expected = last.value + 1 if last else 1
            if reading.value > expected:
                first, final = (spell(reading._replace(value=value)) for value in (expected, reading.value - 1))
                missing = f"({first}) is" if first == final else f"({first}) to ({final}) are"
                yield _finding("numbering-gap", f"{missing} missing before {item.citation}.", item)
        if last and not regular and not in_second_list and _goes_back(last, reading):
            yield _finding("numbering-order", f"{item.citation} is printed after ({spell(last)}), out of order.", item)
        last = reading


def _goes_back(last: Reading, reading: Reading) -> bool:
    return last.style == reading.style and reading.steps < last.steps


def _gaps_among_srs(rule: Provision) -> Iterator[Finding]:
    kinds = [child.kind for child in rule.children]
    # SRs that are printed between the sub-rules take their numbers from those, and so skip some.
    if "sr" in kinds and "item" not in kinds[kinds.index("sr") :]:
        yield from _gaps_among_rules([one for one in rule.walk() if one.kind in ("gr", "sr")])


def _gaps_among_rules(rules: list[Provision]) -> Iterator[Finding]:
    """A number that is only printed out of its place is not missing, nor is one that a misprint may stand for."""
    printed = {
        number[:length] for number in (steps(rule.number) for rule in rules) for length in range(len(number) + 1)
    }
    for earlier, rule in pairwise(rules):
        if "(" in rule.number:  # it is numbered after a sub-rule, and not every sub-rule has one
            continue
        if rule.kind == "sr" and not rule_of(rule.citation) == rule_of(earlier.citation) == rule_of(rules[0].citation):
            continue
        before = steps(earlier.number)
        missing = _first_missing(before, steps(rule.number))
        # Items 1 and 2 of an SR may be followed by its third as an SR.
        items = [item.number for item in earlier.children if item.kind == "item" and item.number.isdigit()]
        if items and rule.kind == earlier.kind == "sr" and comes_next((*before, *steps(items[-1])), steps(rule.number)):
            continue
        if len(missing) > 1 and missing not in printed:
            message = f"{rule.citation} follows {earlier.citation}: a number is missing between them."
            yield _finding("numbering-gap", message, rule)


def _first_missing(before: Steps, own: Steps) -> Steps:
    for at, step in enumerate(own):
        if at >= len(before) or step != before[at]:
            expected = before[at] + 1 if at < len(before) else 1
            return (*own[:at], expected) if step > expected else ()
    return ()


def _finding(name: str, message: str, provision: Provision) -> Finding:
    return Finding(name, message, provision.citation, provision.origin.page, provision.origin.source)
