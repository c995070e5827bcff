"""Turns the mentions of a reading into references, by looking them up in one tree."""

from __future__ import annotations

from collections.abc import Iterator

from nlp.locate import Place, locate
from nlp.mentions import Mention
from nlp.reading import Reading
from rulebook.annotations import Reference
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
    if mention.kind != "provision":
        yield Place(mention.name, "resolved" if mention.kind == "form" else "external")
    for member in mention.members:
        place = locate(member, mention.direction, lineage, index)
        # A range may pass over numbers that the book does not use.
        if place and not (member.implied and place.status == "dangling"):
            yield place
