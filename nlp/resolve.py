"""Turns the mentions of a reading into references, by looking them up in one tree."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from nlp.locate import Place, locate
from nlp.mentions import Mention
from nlp.reading import Reading
from rulebook.annotations import Reference
from rulebook.cited import Cited
from rulebook.index import Index
from rulebook.provision import Lineage


def resolve(reading: Reading, lineage: Lineage, index: Index) -> tuple[Reference, ...]:
    """A reference for each target of each mention, in reading order. None is "moved": one tree cannot tell."""
    return tuple(
        Reference(mention.start, mention.end, mention.quote, place.target, place.status, place.uid, mention.field)
        for mention in reading.mentions
        for place in dict.fromkeys(_places(mention, lineage, index))
    )


def _places(mention: Mention, lineage: Lineage, index: Index) -> Iterator[Place]:
    for name in mention.names:
        yield Place(name, "resolved" if mention.kind == "form" else "external")
    for member in mention.members:
        place = locate(member, mention.direction, lineage, index)
        if place and place.status == "dangling" and (parts := _run_together(member, mention)):
            places = [locate(part, mention.direction, lineage, index) for part in parts]
            if all(one and one.status == "resolved" for one in places):
                yield from filter(None, places)
                continue
        # A range may pass over numbers that the book does not use.
        if place and not (member.implied and place.status == "dangling"):
            yield place


def _run_together(member: Cited, mention: Mention) -> list[Cited]:
    """The paras of a list that is printed with dots for commas: "paras 2.3.7 and 8"."""
    step, last = member.steps[0], mention.members[-1].steps[0]
    counters = [*step.value.split("."), last.value]
    if len(member.steps) > 1 or step.kind != "number" or step is last or not all(map(str.isdecimal, counters)):
        return []
    rising = all(int(one) < int(other) for one, other in pairwise(counters))
    return [Cited((replace(step, value=counter),)) for counter in counters[:-1]] if rising else []
