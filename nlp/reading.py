"""Reads what provisions cite, measure and define. A reading does not depend on the rest of the book."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import sha256

from nlp.mentions import Mention
from nlp.passage import passages
from rulebook.annotations import Parameter, Term
from rulebook.provision import Lineage

_VERSION = 2  # raise it when the same words would be read differently, so that stored readings are made again


@dataclass(frozen=True, slots=True)
class Reading:
    """What one provision's own words say. `nlp.resolve` turns its mentions into references."""

    mentions: tuple[Mention, ...] = ()
    parameters: tuple[Parameter, ...] = ()
    terms: tuple[Term, ...] = ()


def reading_key(lineage: Lineage) -> str:
    """The same for any two provisions that must read alike."""
    return sha256(ascii([_VERSION, *map(tuple, passages(lineage))]).encode()).hexdigest()[:24]


def read(lineages: Iterable[Lineage]) -> list[Reading]:
    """A reading of the last provision of each lineage."""
    texts = [passages(lineage) for lineage in lineages]
    if not any(texts):
        return [Reading() for _ in texts]
    from nlp.pipeline import annotate  # loading spaCy takes over a second

    return [Reading(*annotate(provision)) for provision in texts]
