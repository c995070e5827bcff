"""Finds provisions in a tree."""

from __future__ import annotations

from collections.abc import Iterator

from rulebook.citation import best_matches, readings, rule_of
from rulebook.provision import Lineage, Provision

_DIVISIONS = ("book", "chapter", "section")


def rule_in(lineage: Lineage) -> str | None:
    """The rule that a provision stands in. That of a misprinted SR is not the one that its number gives."""
    return next((rule for provision in lineage if (rule := rule_of(provision.citation))), None)


class Index:
    """Cheap to make: a rule is only walked when something in it is asked for."""

    def __init__(self, tree: Provision, earlier: Index | None = None) -> None:
        """With the index of an `earlier` state of the book, what the two share is not read again."""
        self.tree = tree
        self._within: dict[str | None, dict[str, Lineage]] = {}
        self._strays: dict[str | None, dict[str, Lineage]] = {}
        # By identity. Keeping the provision keeps its id from being used again.
        self._held: dict[tuple[int, bool], tuple[Provision, frozenset[str | None]]] = earlier._held if earlier else {}

    def _holds(self, provision: Provision, strays: bool) -> frozenset[str | None]:
        """The rules in a provision; with `strays`, also those that the numbers of its SRs give."""
        if (id(provision), strays) not in self._held:
            is_division = provision.kind in _DIVISIONS
            inner = [one for one in provision.children if is_division or (strays and one.kind == "sr")]
            rules = frozenset([rule_of(provision.citation)]).union(*(self._holds(one, strays) for one in inner))
            self._held[id(provision), strays] = provision, rules
        return self._held[id(provision), strays][1]

    def _heads(self, above: Lineage, rule: str | None, strays: bool) -> Iterator[Lineage]:
        """The divisions, GRs and appendices that hold a rule."""
        for child in above[-1].children:
            if rule in self._holds(child, strays):
                yield (*above, child)
                if child.kind in _DIVISIONS:
                    yield from self._heads((*above, child), rule, strays)

    def within(self, rule: str | None) -> dict[str, Lineage]:
        """Each provision of a rule by its citation, in reading order. None gives those that lie in no rule."""
        if rule not in self._within:
            self._within[rule] = {
                lineage[-1].citation: lineage
                for head in self._heads((self.tree,), rule, strays=False)
                if rule_of(head[-1].citation) == rule
                for lineage in ([head] if head[-1].kind in _DIVISIONS else head[-1].lineages(head[:-1]))
            }
        return self._within[rule]

    def find(self, citation: str) -> list[Lineage]:
        """What a citation names, as `best_matches` decides."""
        rule = rule_of(citation)
        return _among(citation, self.within(rule)) or _among(citation, self._misprinted(rule))

    def _misprinted(self, rule: str | None) -> dict[str, Lineage]:
        """The SRs that have this rule's number and stand in another, with all under them."""
        if rule not in self._strays:
            self._strays[rule] = {
                lineage[-1].citation: lineage
                for head in self._heads((self.tree,), rule, strays=True)
                if head[-1].kind == "gr" and rule_of(head[-1].citation) != rule
                for lineage in head[-1].lineages(head[:-1])
                if rule_of(lineage[-1].citation) == rule
            }
        return self._strays[rule]


def _among(citation: str, known: dict[str, Lineage]) -> list[Lineage]:
    exact = [one for one in readings(citation) if one in known]
    return [known[one] for one in exact or best_matches(citation, list(known))]
