"""Finds provisions in a tree."""

from __future__ import annotations

from functools import cached_property

from rulebook.citation import best_matches, readings, rule_of
from rulebook.provision import Lineage, Provision

_DIVISIONS = ("book", "chapter", "section")


def rule_in(lineage: Lineage) -> str | None:
    """The rule that a provision stands in. That of a misprinted SR is not the one that its number gives."""
    return next((rule for provision in lineage if (rule := rule_of(provision.citation))), None)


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
        rule = rule_of(citation)
        return _among(citation, self.within(rule)) or _among(citation, self._strays.get(rule, {}))

    @cached_property
    def _strays(self) -> dict[str | None, dict[str, Lineage]]:
        """Misprinted SRs and all under them, by the rule that their number gives."""
        strays: dict[str | None, dict[str, Lineage]] = {}
        for rule, heads in self._heads.items():
            waiting = [head for head in heads if head[-1].kind == "gr"]
            for lineage in waiting:
                for child in lineage[-1].children:
                    if child.kind == "sr" and rule_of(child.citation) == rule:
                        waiting.append((*lineage, child))
                    elif child.kind == "sr":
                        found = strays.setdefault(rule_of(child.citation), {})
                        found.update({one[-1].citation: one for one in child.lineages(lineage)})
        return strays


def _among(citation: str, known: dict[str, Lineage]) -> list[Lineage]:
    exact = [one for one in readings(citation) if one in known]
    return [known[one] for one in exact or best_matches(citation, list(known))]
