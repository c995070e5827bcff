"""Finds the provision that some words name, seen from the provision that they stand in."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple
from weakref import WeakKeyDictionary

from rulebook.citation import key, readings, rule_of
from rulebook.cited import Cited, Step
from rulebook.index import Index
from rulebook.numerals import from_roman, to_roman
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
        # SR 2.14 is cited as a whole where a book prints only SR 2.14.1 and SR 2.14.2.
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
        return _under_lone_item(citation, rule)
    tail = _key(Cited((last,)).citation)
    stem = _key(citation)[: -len(tail)]
    deeper = [
        provision
        for tokens, provision in rule.keyed
        if tokens[: len(stem)] == stem and tokens[-len(tail) :] == tail and len(tokens) > len(stem)
        if last.kind in ("Note", "proviso") or len(tokens) <= len(stem) + len(tail) + 1 or "Part" in tokens
        if last.kind in ("Note", "proviso") or not _is_in_another_sr(provision, citation)
    ]
    if len(deeper) == 1 or (deeper and last.kind == "Note"):
        return _resolved(deeper[0])
    # The first sub-rule goes without saying: it was often the only one when the words were written.
    if len(stem) == 3 and last.value.isalpha() and (first := rule.named.get((*stem, "1", *tail))):
        return _resolved(first)
    owner = rule.named.get(stem)
    return Place(citation, "resolved", owner.uid) if owner and _prints(owner, last) else None


def _is_in_another_sr(provision: Provision, citation: str) -> bool:
    """SR 2.14(2) is not SR 2.14.3(2): an SR's number is never left out."""
    return citation.startswith("SR") and provision.citation.partition("(")[0] != citation.partition("(")[0]


def _under_lone_item(citation: str, rule: _Rule) -> Place | None:
    """The last figure of an SR's number may count in the list of its only item."""
    *stem, counter = _key(citation)
    owner = rule.named.get(tuple(stem))
    if not owner or owner.kind != "sr" or [child.kind for child in owner.children] != ["item"]:
        return None
    item = rule.named.get((*_key(owner.children[0].citation), counter))
    return Place(citation, "resolved", item.uid) if item else None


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
    here, head = lineage[-1], cited.steps[0]
    ancestors = [above for above in lineage if rule_of(above.citation)]
    if head.kind == "Section":
        chapter = next((above.citation for above in lineage if above.kind == "chapter"), "")
        return _rule(index, chapter).at(_key(cited.under(chapter)))
    if not ancestors:
        return None
    rule = _rule(index, ancestors[0].citation)
    own = {above.uid for above in lineage}

    def fits(place: Place) -> bool:
        ahead = rule.order.get(place.target, -1) > rule.order.get(here.citation, 0)
        return place.uid not in own and (not direction or ahead == (direction == "below"))

    cited = _without_repeats(cited)
    places = list(_candidates(cited, ancestors, rule))
    if not places and head.kind == "marker" and here.text.count(f"({head.value})") > 1:
        return None  # it points at a list within its own sentence
    places = places or list(_candidates(_other_numerals(cited), ancestors, rule))
    places += _nearest(cited, direction, ancestors, rule)
    if place := next(filter(fits, places), None) or next(iter(places), None):
        return None if place.uid in own and head.kind in ("Part", "Annexure") else place
    return _as_rule(cited, index) or _nowhere(cited, ancestors)


def _candidates(cited: Cited, ancestors: list[Provision], rule: _Rule) -> Iterator[Place]:
    """The places that a relative citation names when it is read under each provision around it, the likeliest first."""
    head = cited.steps[0]
    outward = [_key(above.citation) for above in reversed(ancestors)]
    number = next((_key(above.citation) for above in reversed(ancestors) if above.kind == "sr"), ())
    # SRs cite each other by the end of their numbers: para 3.1 in SR 2.14.5 is SR 2.14.3.1.
    shortened = [number[:length] for length in range(3, len(number))]
    within_sr = [stem for stem in outward if stem[: len(number)] == number]
    if head.word == "sub-rule" and head.kind == "marker":
        stems = [*within_sr, outward[-1], *shortened] if number else outward[::-1]
    elif head.kind == "number":
        bearers = ((stem, rule.named.get((*stem, *_key(head.value)))) for stem in within_sr)
        printed_so = [stem for stem, bearer in bearers if bearer and bearer.number == head.value]
        # A para is a main division of its SR. What lies in a list further down is called a clause or an item.
        stems = (printed_so[::-1] if head.word == "para" else printed_so) + shortened + outward[::-1]
    elif head.word == "para" and head.value.isdigit() and not number:
        stems = outward[::-1]
    else:
        stems = within_sr + shortened[::-1] + outward
    steps = _key(cited.citation)
    yield from filter(None, (rule.at((*stem, *steps)) for stem in stems))
    if len(cited.steps) == 1 and len(ancestors) > 1 and _prints(ancestors[-2], head):
        yield Place(cited.under(ancestors[-2].citation), "resolved", ancestors[-2].uid)


def _nearest(cited: Cited, direction: Direction, ancestors: list[Provision], rule: _Rule) -> list[Place]:
    """What bears the number in another branch of the same GR, SR or appendix, the nearest first."""
    head, *rest = cited.steps
    kind = {"Note": "note", "proviso": "proviso", "Annexure": "annexure", "Part": "part"}.get(head.kind, "item")
    at = rule.order.get(ancestors[-1].citation, 0)
    bearers = [
        lineage[-1].citation
        for lineage in rule.numbered.get(head.value, ())
        if lineage[-1].kind == kind and _owner(lineage) is _owner(ancestors)
    ]
    bearers.sort(key=lambda one: ((rule.order[one] > at) != (direction == "below"), abs(rule.order[one] - at)))
    below = _key(Cited(tuple(rest)).citation) if rest else ()
    return [place for citation in bearers[:3] if (place := rule.at((*_key(citation), *below)))]


def _owner(lineage: Sequence[Provision]) -> Provision:
    return next((above for above in reversed(lineage) if above.kind in ("gr", "sr", "appendix")), lineage[0])


def _without_repeats(cited: Cited) -> Cited:
    """Para "3 (3.1)" is para 3.1."""
    kept = (step for step, inner in pairwise(cited.steps) if not inner.value.startswith(f"{step.value}."))
    return replace(cited, steps=(*kept, cited.steps[-1]))


def _other_numerals(cited: Cited) -> Cited:
    """A list that was renumbered is often still cited as before: (ii) for 2, or 4.2 for 4(ii)."""
    last = cited.steps[-1]
    stem, _, counter = last.value.rpartition(".")
    if last.kind == "number" and stem and counter.isdigit() and (roman := to_roman(int(counter))):
        return replace(cited, steps=(*cited.steps[:-1], replace(last, value=stem), Step("marker", roman.lower())))
    value = from_roman(last.value) if last.kind == "marker" and not last.value.strip("ivx") else None
    return replace(cited, steps=(*cited.steps[:-1], replace(last, value=str(value)))) if value else cited


def _as_rule(cited: Cited, index: Index) -> Place | None:
    """A rule is sometimes called a para, with its number in full."""
    head, *rest = cited.steps
    if head.kind != "number" or not re.match(r"[0-9]+\.[0-9]{2}", head.value):
        return None
    place = _absolute(Cited((Step("rule", head.value), *rest)), index)
    return place if place.status == "resolved" else None


def _nowhere(cited: Cited, ancestors: list[Provision]) -> Place | None:
    """A citation that dangles. Without a word such as "clause" it may never have been one."""
    head = cited.steps[0]
    if head.kind == "Annexure" and ancestors[0].kind == "appendix":
        return Place(cited.under(ancestors[0].citation), "dangling")
    if not head.word:
        return None
    owner = _owner(ancestors)
    if owner.kind == "sr" and head.kind == "number":
        whole = Step("SR", f"{rule_of(owner.citation)}.{head.value}")
        return Place(Cited((whole, *cited.steps[1:])).citation, "dangling")
    return Place(cited.under(owner.citation), "dangling")
