"""Gaps and repeats in a book's numbering."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from rulebook.citation import rule_of
from rulebook.findings import Finding
from rulebook.markers import Reading, number_key, read_list, spell
from rulebook.provision import Provision

Steps = tuple[int, ...]


def irregularities(tree: Provision) -> list[Finding]:
    """What an editor should check in the numbers of a named tree."""
    found = [finding for provision in tree.walk() for finding in _among_children(provision)]
    found += _among_rules([provision for provision in tree.walk() if provision.kind == "gr"])
    return found


def _among_children(owner: Provision) -> Iterator[Finding]:
    for child in owner.children:
        if child.number and child.citation.endswith("]") and not _restarts(owner, child):
            first = child.citation.rpartition(" [")[0]
            yield _finding(
                "numbering-repeat", f"{first} is printed twice. The later is cited as {child.citation}.", child
            )
    yield from _among_items([child for child in owner.children if child.kind == "item"], owner)
    if owner.kind == "gr":
        yield from _among_rules([one for one in owner.walk() if one.kind == "sr"], owner)


def _restarts(owner: Provision, item: Provision) -> bool:
    """Whether it is a later member of a second list under one owner. Only that list's first item is reported."""
    if item.kind != "item":
        return False
    place = next(at for at, child in enumerate(owner.children) if child is item)
    earlier = next((child for child in reversed(owner.children[:place]) if child.kind == "item"), None)
    return bool(earlier and earlier.citation.endswith("]") and earlier.number != item.number)


def _among_items(items: list[Provision], owner: Provision) -> Iterator[Finding]:
    last: Reading | None = None
    for item, reading in zip(items, read_list(item.number for item in items), strict=True):
        if reading and not reading.suffix and not item.citation.endswith("]"):
            same_list = last is not None and (last.style, last.stem) == (reading.style, reading.stem)
            expected = last.value + 1 if last and same_list else 1
            if reading.value > expected and (same_list or (not last and owner.kind not in ("book", "part"))):
                missing = [spell(reading._replace(value=value)) for value in (expected, reading.value - 1)]
                yield _gap(item, *(f"({number})" for number in missing))
        last = reading


def _among_rules(rules: list[Provision], general: Provision | None = None) -> Iterator[Finding]:
    """GRs in the order of the book, or the SRs of one GR. One whose number is misprinted stands in for a missing one."""
    numbers = [tuple(value for value, _ in number_key(rule.number)) for rule in rules]
    if general and rules:
        rules, numbers = [general, *rules], [tuple(value for value, _ in number_key(general.number)), *numbers]
    for (before, own), (earlier, rule) in zip(pairwise(numbers), pairwise(rules), strict=True):
        if general and not (rule_of(rule.citation) == rule_of(earlier.citation) == rule_of(general.citation)):
            continue
        shared = next((at for at, pair in enumerate(zip(before, own, strict=False)) if pair[0] != pair[1]), len(before))
        if shared >= len(own) or shared == 0 or (general and _follows_sub_rules(general)):
            continue
        expected = before[shared] + 1 if shared < len(before) else 1
        if own[shared] > expected and not any(one[: shared + 1] == (*own[:shared], expected) for one in numbers[:2000]):
            message = f"{rule.citation} follows {earlier.citation}: a number is missing between them."
            yield _finding("numbering-gap", message, rule)


def _follows_sub_rules(general: Provision) -> bool:
    """SRs that are printed between the sub-rules take their numbers from those, and so skip some."""
    kinds = [child.kind for child in general.children]
    return "sr" in kinds and "item" in kinds[kinds.index("sr") :]


def _gap(item: Provision, first: str, last: str) -> Finding:
    missing = f"{first} is" if first == last else f"{first} to {last} are"
    return _finding("numbering-gap", f"{missing} missing before {item.citation}.", item)


def _finding(name: str, message: str, provision: Provision) -> Finding:
    return Finding(name, message, provision.citation, provision.origin.page, provision.origin.source)
