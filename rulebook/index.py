"""Finds provisions in a tree."""

from __future__ import annotations

from rulebook.citation import best_matches, readings, rule_of
from rulebook.provision import Lineage, Provision

_DIVISIONS = ("book", "chapter", "section")


class Index:
    """Cheap to make: a rule is only walked when something in it is asked for."""

    def __init__(self, tree: Provision) -> None:
        self.tree = tree
        self._heads: dict[str | None, list[Lineage]] = {}
        self._within: dict[str | None, dict[str, Lineage]] = {}
        self._enter((tree,))

    def _enter(self, lineage: Lineage) -> None:
        for child in lineage[-1].children:
            self._heads.setdefault(rule_of(child.citation), []).append((*lineage, child))
            if child.kind in _DIVISIONS:
                self._enter((*lineage, child))

    def within(self, rule: str | None) -> dict[str, Lineage]:
        """Each provision of a rule by its citation, in reading order. None gives those that lie in no rule."""
        if rule not in self._within:
            self._within[rule] = {
                lineage[-1].citation: lineage
                for head in self._heads.get(rule, ())
                for lineage in ([head] if head[-1].kind in _DIVISIONS else head[-1].lineages(head[:-1]))
            }
        return self._within[rule]

    def find(self, citation: str) -> list[Lineage]:
        """What a citation names, as `best_matches` decides."""
        known = self.within(rule_of(citation))
        exact = [one for one in readings(citation) if one in known]
        return [known[one] for one in exact or best_matches(citation, list(known))]
