"""The likeliest places for an item whose target, or whose quoted text, is not where it says."""

from __future__ import annotations

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise

from rapidfuzz import fuzz, process

from amendments.quoting import Match, Printed, find
from amendments.replay.trees import rules
from amendments.words import keys
from rulebook.citation import key, rule_of
from rulebook.index import Index
from rulebook.outcomes import Candidate
from rulebook.provision import Lineage, Provision

_PLAIN_WORD = re.compile(r"[a-z]{4,}")
_MOST = 3
_TELLING = 3  # words; fewer are found all over a book


class Finder:
    """Searches a whole book for a passage. The rules that share its rarest pairs of words are read closely."""

    def __init__(self) -> None:
        # By identity, which is sound while the provision is kept, so that later states cost only what changed.
        self._rules: dict[int, _Rule] = {}

    def places(self, index: Index, text: str, near: str = "") -> list[tuple[Lineage, Match]]:
        """The smallest provision around each passage like the text, the likest first."""
        nearby = [one for one in index.within(rule_of(near)).values() if one[-1].kind in ("gr", "appendix")]
        found = [place for lineage in nearby for place in _places_in(lineage, text)] if near else []
        if not any(not match.gaps for _, match in found) and len(keys(text)) >= _TELLING:
            others = [one for one in self._likely(index.tree, text) if all(one[-1] is not seen[-1] for seen in nearby)]
            found += [place for lineage in others for place in _places_in(lineage, text)]
        return sorted(found, key=lambda place: (-place[1].likeness, len(place[1].gaps)))[:_MOST]

    def _likely(self, tree: Provision, text: str) -> list[Lineage]:
        wanted = set(pairwise(_PLAIN_WORD.findall(text.lower())))
        shared = []
        for lineage in rules(tree):
            rule = self._rules.get(id(lineage[-1])) or self._rules.setdefault(id(lineage[-1]), _Rule(lineage[-1]))
            shared.append((lineage, wanted & rule.pairs))
        spread = Counter(pair for _, pairs in shared for pair in pairs)
        shared = [one for one in shared if one[1] and 2 * len(one[1]) >= len(wanted)]
        shared.sort(key=lambda one: -sum(1 / spread[pair] for pair in one[1]))
        return [lineage for lineage, _ in shared[:_MOST]]

    def candidates(self, index: Index, target: str, quoted: str, new: str) -> list[Candidate]:
        found = [
            Candidate(
                lineage[-1].citation, "contains the quoted text, " + ("nearly" if match.gaps else "word for word")
            )
            for lineage, match in (self.places(index, quoted, target) if quoted else ())
        ]
        if not found and len(keys(new)) >= 2 * _TELLING:
            places = self.places(index, new, target)
            found = [Candidate(lineage[-1].citation, "reads much like the new text") for lineage, _ in places]
        if not found and target and not index.find(target):
            found = [Candidate(name, "has a like number") for name in _like_numbers(index, target)]
        return found


class _Rule:
    def __init__(self, provision: Provision) -> None:
        self.provision = provision

    @cached_property
    def pairs(self) -> set[tuple[str, str]]:
        text = " ".join(f"{one.title} {one.text}" for one in self.provision.walk())
        return set(pairwise(_PLAIN_WORD.findall(text.lower())))


def _places_in(rule: Lineage, text: str) -> list[tuple[Lineage, Match]]:
    subsidiary = [(*rule, child) for child in rule[-1].children if rule[-1].kind == "gr" and child.kind == "sr"]
    found = []
    for lineage in (rule, *subsidiary):
        if match := find(Printed(lineage[-1]), text, whole_sentences=False):
            found.append((around(lineage, match), match))
    return found


def around(lineage: Lineage, match: Match) -> Lineage:
    """The smallest provision that holds all of a passage."""
    uids = {uid for uid, _ in match.covered()}
    while inner := [one for one in lineage[-1].children if uids <= {under.uid for under in one.walk()}]:
        lineage = (*lineage, inner[0])
    return lineage


def _like_numbers(index: Index, target: str) -> list[str]:
    known = [name for name, one in index.within(rule_of(target)).items() if one[-1].number]
    spelled = [" ".join(key(name)) for name in reversed(known)]
    best = process.extract(" ".join(key(target)), spelled, scorer=fuzz.ratio, limit=_MOST, score_cutoff=70)
    return [known[-1 - at] for _, _, at in best]
