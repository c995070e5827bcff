"""Finds the provision that some words name, seen from the provision that they stand in."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

from rulebook.citation import key, readings, rule_of
from rulebook.cited import Cited, Step
from rulebook.index import Index
from rulebook.phrases import Direction
from rulebook.provision import Lineage, Provision

Key = tuple[str, ...]


class Place(NamedTuple):
    target: str
    status: Literal["resolved", "external", "dangling"]
    uid: str | None = None


def _key(citation: str) -> Key:
    return tuple(token for token in key(citation) if token != "para")


class _Rule:
    """The provisions of one rule or appendix, by keys that forgive how a citation is punctuated."""

    def __init__(self, lineages: dict[str, Lineage]) -> None:
        self.order = {citation: at for at, citation in enumerate(lineages)}
        self.keyed = [(_key(citation), lineage[-1]) for citation, lineage in lineages.items()]
        self.named: dict[Key, Provision] = {}
        self.begun: dict[Key, Provision] = {}  # the first whose key begins so
        self.numbered: dict[str, list[Lineage]] = {}
        for (tokens, provision), lineage in zip(self.keyed, lineages.values(), strict=True):
            self.named.setdefault(tokens, provision)
            self.numbered.setdefault(provision.number, []).append(lineage)
            for length in range(3, len(tokens)):
                self.begun.setdefault(tokens[:length], provision)

    def at(self, tokens: Key) -> Place | None:
        if provision := self.named.get(tokens):
            return _resolved(provision)
        # SR 4.12 is cited as a whole where the book prints only SR 4.12.1 and SR 4.12.2.
        if (first := self.begun.get(tokens)) and first.kind == "sr":
            citation = first.citation
            while len(_key(citation)) > len(tokens):
                citation = citation[:-1]
            return Place(citation.rstrip("./- ["), "resolved", first.uid)
        return None


_RULES: WeakKeyDictionary[Index, dict[str | None, _Rule]] = WeakKeyDictionary()


def _rule(index: Index, citation: str) -> _Rule:
    rules, name = _RULES.setdefault(index, {}), rule_of(citation)
    if name not in rules:
        rules[name] = _Rule(index.within(name))
    return rules[name]


def _resolved(provision: Provision) -> Place:
    return Place(provision.citation, "resolved", provision.uid)


def locate(cited: Cited, direction: Direction, lineage: Lineage, index: Index) -> Place | None:
    """Where the words lead. None where they prove to name no provision."""
    if cited.relative:
        return _relative(cited, direction, lineage, index)
    return _absolute(cited, index)


def _absolute(cited: Cited, index: Index) -> Place:
    head = cited.steps[0]
    candidates = readings(cited.citation)
    rule = _rule(index, cited.citation)
    if head.kind == "rule" and len(key(head.value)) > 2 and not head.value[-1].isalpha():
        candidates = candidates[::-1]
    for citation in candidates:
        if exact := index.within(rule_of(citation)).get(citation):
            return _resolved(exact[-1])
        if place := rule.at(_key(citation)) or _loosely(citation, cited.steps[-1], rule):
            return place
    if head.kind == "Appendix" and _is_foreign_letter(head.value, index):
        return Place(f"Appendix {head.value}", "external")
    return Place(candidates[0], "dangling")


def _is_foreign_letter(number: str, index: Index) -> bool:
    """Station Working Rules letter their appendices, so "Appendix G" is not of a book that numbers its own."""
    return len(number) == 1 and number not in "IVX" and not index.within("Appendix A")


def _loosely(citation: str, last: Step, rule: _Rule) -> Place | None:
    """Forgive letter case, a level left out, and a clause that runs on inside its parent's words."""
    wanted = _key(citation.lower())
    if same := [provision for tokens, provision in rule.keyed if _lower(tokens) == wanted]:
        return _resolved(same[0])
    if last.kind in ("GR", "SR", "rule", "Chapter", "Appendix"):
        return None
    tail = _key(Cited((last,)).citation)
    stem = _key(citation)[: -len(tail)]
    deeper = [
        provision
        for tokens, provision in rule.keyed
        if tokens[: len(stem)] == stem and tokens[-len(tail) :] == tail and len(tokens) > len(stem)
        if last.kind in ("Note", "proviso") or len(tokens) <= len(stem) + len(tail) + 1 or "Part" in tokens
    ]
    if len(deeper) == 1 or (deeper and last.kind == "Note"):
        return _resolved(deeper[0])
    owner = rule.named.get(stem)
    return Place(citation, "resolved", owner.uid) if owner and _prints(owner, last) else None


def _lower(tokens: Key) -> Key:
    return tuple(token.lower() for token in tokens)


def _prints(owner: Provision, step: Step) -> bool:
    """Whether the step is a marker in the provision's own words, a row of its table, or one of its paragraphs."""
    if step.kind == "proviso":
        return "provided" in owner.text.lower()
    if step.kind == "marker" and f"{step.value})" in owner.text:
        return True
    if step.word == "para" and step.value.isdigit() and 1 < owner.text.count("\n") + 1 >= int(step.value):
        return True
    cells = (cell for child in owner.children if child.table for cell in child.table.cells)
    return any(cell.column == 0 and cell.text.strip("(). ") == step.value for cell in cells)


def _relative(cited: Cited, direction: Direction, lineage: Lineage, index: Index) -> Place | None:
    here = lineage[-1]
    rule = _rule(index, here.citation)
    head = cited.steps[0]
    if head.kind == "Section":
        chapter = next((above.citation for above in lineage if above.kind == "chapter"), "")
        return _rule(index, chapter).at(_key(cited.under(chapter)))
    places = list(_candidates(cited, direction, lineage, rule))
    own = {above.uid for above in lineage}

    def fits(place: Place) -> bool:
        if place.uid in own:
            return False
        ahead = rule.order.get(place.target, -1) > rule.order.get(here.citation, 0)
        return not direction or ahead == (direction == "below")

    if place := next(filter(fits, places), None) or next(iter(places), None):
        return None if place.uid == here.uid and head.kind in ("Part", "Annexure") else place
    if not head.word and head.kind != "Annexure":
        return None
    owner = next((above for above in reversed(lineage) if above.kind in ("gr", "sr", "annexure", "appendix")), here)
    if head.kind == "Annexure":
        owner = next((above for above in lineage if above.kind == "appendix"), owner)
    return Place(cited.under(owner.citation), "dangling")


def _candidates(cited: Cited, direction: Direction, lineage: Lineage, rule: _Rule) -> Iterator[Place]:
    """Every place that a relative citation could name, the likeliest first."""
    head = cited.steps[0]
    steps = _key(_without_repeats(cited).citation)
    ancestors = [above for above in lineage if rule_of(above.citation)]
    if not ancestors:
        return
    outward = [_key(above.citation) for above in reversed(ancestors)]
    # The numbers of the SR that we are in: para 7.1 in SR 11.05.8 is SR 11.05.7.1.
    number = next((_key(above.citation) for above in reversed(ancestors) if above.kind == "sr"), ())
    from_the_rule = [number[:length] for length in range(3, len(number))]
    if head.word == "sub-rule" and not number:
        stems = outward[::-1]
    elif "." in head.value:
        stems = [
            stem
            for stem in outward
            if (named := rule.named.get((*stem, *_key(head.value)))) and named.number == head.value
        ]
        stems += from_the_rule + outward[::-1]
    else:
        own_items = [stem for stem in outward if stem[: len(number)] == number]
        stems = own_items + (from_the_rule if head.kind == "number" else from_the_rule[::-1]) + outward
        if head.word == "sub-rule" and head.kind == "marker":
            stems = own_items + outward[-1:] + stems
    yield from filter(None, (rule.at((*stem, *steps)) for stem in stems))
    for stem in _nearest(head, direction, lineage[-1], rule):
        if place := rule.at((*stem, *steps[len(_key(Cited((head,)).citation)) :])):
            yield place
    for above in reversed(ancestors[-2:]):
        if len(cited.steps) == 1 and above is not lineage[-1] and _prints(above, head):
            yield Place(cited.under(above.citation), "resolved", above.uid)


def _without_repeats(cited: Cited) -> Cited:
    """ "3 (3.1)" names para 3.1."""
    steps = cited.steps
    kept = (step for step, inner in zip(steps, steps[1:], strict=False) if not inner.value.startswith(f"{step.value}."))
    return replace(cited, steps=(*kept, steps[-1]))


def _nearest(head: Step, direction: Direction, here: Provision, rule: _Rule) -> list[Key]:
    """The items anywhere in the rule that bear the number, the nearest in the right direction first."""
    kind = {"Note": "note", "proviso": "proviso", "Annexure": "annexure", "Part": "part"}.get(head.kind, "item")
    at = rule.order.get(here.citation, 0)
    bearers = [lineage[-1].citation for lineage in rule.numbered.get(head.value, ()) if lineage[-1].kind == kind]
    bearers.sort(key=lambda one: ((rule.order[one] > at) != (direction == "below"), abs(rule.order[one] - at)))
    return [_key(citation) for citation in bearers[:3]]
