"""Where a new or renumbered provision goes in the book."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple, cast

from amendments.replay.holding import Held
from amendments.replay.trees import ASIDES, end_of_words, mapped, rules, with_children
from rulebook.citation import key, rule_of
from rulebook.index import Index
from rulebook.markers import follows, number_key, place_among, read_list
from rulebook.numerals import from_roman
from rulebook.provision import Kind, Lineage, Provision

_LAST_STEP = re.compile(  # SR 4.22(a)   Appendix II para 5.3   GR 3.74(1) proviso   Appendix II Annexure IV
    r"""(?:\ para\ \(?(?P<para>[\w.]{1,40})\)?
        | \((?P<marker>[\w.-]{1,40})\)
        | \ (?P<aside>Note|proviso)
        | (?:^|\ )(?P<name>Chapter|Appendix|Annexure|Part|Section)\ (?P<number>\w{1,9})
    )$""",
    re.X,
)
_RULE = re.compile(r"(?P<series>[GS]R) (?P<number>(?P<rule>(?P<chapter>\d+)\.\d+[A-Z]?)(?P<further>[./-].+)?)")
_ADVICE = "accept it with the full citation in --target"


class Home(NamedTuple):
    """What a citation makes of a provision, and under what."""

    parent: Lineage
    kind: Kind
    number: str


class NoParent(Held):
    """The provision that a citation lies under is not in the book."""

    def __init__(self, citation: str, parent: str) -> None:
        super().__init__(f"there is no {parent} for {citation} to stand under")
        self.parent = parent


def home_of(index: Index, citation: str) -> Home:
    def owner(name: str) -> Lineage:
        found = index.find(name) if name else [(index.tree,)]
        if len(found) != 1:
            raise NoParent(citation, name)
        return found[0]

    if step := _LAST_STEP.search(citation):
        parent = owner(citation[: step.start()])
        if number := step["para"] or step["marker"]:
            return Home(_with_fellows(index, citation, "item") or _holder_of_para(parent, number), "item", number)
        return Home(parent, cast(Kind, (step["aside"] or step["name"]).lower()), step["number"] or "")
    rule = _RULE.fullmatch(citation)
    if not rule:
        raise Held(f"it does not say whether {citation} is a GR or an SR; {_ADVICE}")
    if rule["series"] == "GR" and not rule["further"]:
        return Home(_division_for(index, rule["rule"], rule["chapter"]), "gr", rule["rule"])
    *_, last = re.split(r"[./-]", rule["number"])
    stem = index.find(citation[: -len(last) - 1]) if rule["further"] else []
    if rule["series"] == "GR":
        return Home(owner(citation[: -len(last) - 1]), "item", last)
    if stem and _continues_list(stem[0][-1], last):
        return Home(stem[0], "item", last)
    if rule["further"] and (parent := _with_fellows(index, citation, "sr")):
        return Home(parent, "sr", rule["number"])
    parent = owner(f"GR {rule['rule']}")
    while above := [one for one in parent[-1].children if one.kind == "sr" and _begins(one.number, rule["number"])]:
        parent = (*parent, max(above, key=lambda one: len(one.number)))
    return Home(parent, "sr", rule["number"])


def _with_fellows(index: Index, citation: str, kind: Kind) -> Lineage:
    """The parent of the neighbour in the same series, as 5.2 is of 5.3, wherever the book has hung that."""
    stem = key(citation)[:-1]
    fellows = [
        lineage
        for name, lineage in index.within(rule_of(citation)).items()
        if lineage[-1].kind == kind and "." in lineage[-1].number and key(name)[:-1] == stem and key(name)[-1].isdigit()
    ]
    if not key(citation)[-1].isdigit() or "." not in citation.rsplit(" ", 1)[-1].rsplit("(", 1)[-1]:
        return ()
    earlier = [lineage for lineage in fellows if number_key(lineage[-1].citation) < number_key(citation)]
    return next((lineage[:-1] for lineage in earlier[-1:] or fellows[:1]), ())


def _begins(shorter: str, longer: str) -> bool:
    return key(longer)[: len(key(shorter))] == key(shorter) != key(longer) and not longer[len(shorter) :][:1].isalpha()


def _continues_list(provision: Provision, last: str) -> bool:
    """Whether a dotted number names the next item of a numbered list, rather than a new SR."""
    if provision.kind == "item":
        return True
    numbers = [child.number for child in provision.children if child.kind == "item"]
    if any(child.kind == "sr" for child in provision.children) or not last.isdecimal():
        return False
    return any(number in numbers for number in (str(int(last) - 1), str(int(last) + 1)))


def _holder_of_para(parent: Lineage, number: str) -> Lineage:
    """5.3 stands under 5, and a para under the part that has its neighbours."""
    if parent[-1].kind == "appendix" and not any(one.kind == "item" for one in parent[-1].children):
        parts = [one for one in parent[-1].children if one.kind == "part"]
        first = number_key(number)[:1]
        fitting = [
            part for part in parts if any(number_key(one.number)[:1] <= first for one in part.children if one.number)
        ]
        parent = (*parent, *fitting[-1:])
    while above := [one for one in parent[-1].children if one.kind == "item" and number.startswith(f"{one.number}.")]:
        parent = (*parent, above[-1])
    return parent


def _division_for(index: Index, number: str, chapter: str) -> Lineage:
    """A new GR joins the section of the rule before it."""
    fellows = [
        lineage
        for lineage in rules(index.tree)
        if lineage[-1].kind == "gr" and key(lineage[-1].number)[0] == key(chapter)[0]
    ]
    earlier = [lineage for lineage in fellows if number_key(lineage[-1].number) < number_key(number)]
    if neighbour := earlier[-1:] or fellows[:1]:
        return neighbour[0][:-1]
    for one in index.tree.children:
        if one.kind == "chapter" and _rank(one.number) == _rank(chapter):
            return (index.tree, one)
    raise NoParent(f"GR {number}", f"chapter {chapter}")


def _rank(number: str) -> tuple[tuple[int, str], ...]:
    return number_key(number) or ((from_roman(number) or 0, number if not from_roman(number) else ""),)


def settle(home: Home, provision: Provision, follower_of: Collection[str] = ()) -> Provision:
    """The parent with the provision in its place.

    The number decides the place. Where that leaves a choice, as among the sub-rules of a GR, the provision comes
    after the last of `follower_of`, which are uids.
    """
    parent = home.parent[-1]
    children = parent.children
    peers = [at for at, child in enumerate(children) if child.kind == home.kind]
    numbers = [children[at].number for at in peers]
    if home.kind in ("item", "section"):
        earlier = place_among(home.number, numbers)
    else:
        earlier = max((at + 1 for at, one in enumerate(numbers) if _rank(one) <= _rank(home.number)), default=0)
    least = peers[earlier - 1] + 1 if earlier else 0
    most = peers[earlier] if earlier < len(peers) else len(children)
    wanted = max((at + 1 for at, child in enumerate(children) if child.uid in follower_of), default=None)
    if wanted is None:
        wanted = _usual_place(parent, home.kind, least if earlier else most if peers else None)
    at = min(max(wanted, least), most)
    if home.kind == "sr":
        own = [one for one in children if one.kind == "sr" and _begins(home.number, one.number)]
        provision = replace(provision, children=(*provision.children, *own))
        at -= sum(one in own for one in children[:at])
        parent = replace(parent, children=tuple(one for one in children if one not in own))
    return with_children(parent, at, [provision])


def _usual_place(parent: Provision, kind: Kind, by_peers: int | None) -> int:
    if by_peers is None:
        closing = {"item": ("sr", "annexure", *ASIDES), "proviso": ("sr", "note"), "note": ("sr", "annexure")}
        return end_of_words(parent, {**closing, "chapter": ("appendix",)}.get(kind, ()))
    if kind == "item":  # a Note or table between clauses belongs to the clause before it
        later = [at for at, one in enumerate(parent.children) if at >= by_peers and one.kind == "item"]
        return later[0] if later else by_peers
    return by_peers


def gap_before(lineage: Lineage) -> str:
    """A warning where a provision's number does not follow its neighbour's."""
    parent, provision = lineage[-2:]
    peers = [one.number for one in parent.children if one.kind == provision.kind]
    at = peers.index(provision.number) if provision.number in peers else 0
    if at and provision.kind in ("sr", "item"):
        before, new = read_list(peers)[at - 1 : at + 1]
        if before and new and before.stem == new.stem and not follows(before, new):
            return f"The numbers now go from {peers[at - 1]} to {provision.number}."
    return ""


def with_words_as_clause(provision: Provision, marker: str) -> Provision:
    """The provision with all that it says made into one clause, beside which others can be added."""
    if any(one.kind == "item" and one.number == marker for one in provision.children):
        raise Held(f"the book has {provision.citation}({marker}) already")
    inner = tuple(one for one in provision.children if one.kind != "sr")
    clause = Provision("item", marker, f"({marker})", text=provision.text, children=inner)
    return replace(provision, text="", children=(clause, *(one for one in provision.children if one.kind == "sr")))


def label_for(home: Home) -> str:
    """A label in the style of the provision's neighbours."""
    model = next((one for one in home.parent[-1].children if one.kind == home.kind and one.number in one.label), None)
    if model and model.number:
        return _relabelled(model.label, model.number, home.number)
    if home.kind == "item":
        return home.number if "." in home.number else f"({home.number})"
    usual = {"sr": f"SR {home.number}", "gr": f"{home.number}.", "note": "Note:", "proviso": ""}
    return usual.get(home.kind, f"{home.kind.upper()} {home.number}")


def _relabelled(label: str, old: str, new: str) -> str:
    before, found, after = label.rpartition(old)
    return before + new + after if found else ""


def renumbered(provision: Provision, home: Home) -> Provision:
    """The provision under its new number, which the SRs and dotted paras under it follow."""
    old = provision.number
    if provision.kind != home.kind:
        if home.kind not in ("sr", "item", "note", "part", "annexure") or provision.kind in ("gr", "table", "figure"):
            raise Held(f"{provision.citation} cannot become that kind of provision; reject it, and enter a correction")
        if any(one.kind == "sr" for one in provision.children):
            raise Held(f"{provision.citation} has SRs under it, which would have no number in its new place")

    def follow(one: Provision) -> Provision:
        is_under = one.kind == "sr" or (one.kind == provision.kind == home.kind == "item" and "." in one.number)
        if not (is_under and (_begins(old, one.number) or (one.number == old and provision.kind == "gr"))):
            return one
        number = home.number + one.number[len(old) :]
        label = _relabelled(one.label, one.number, number) or (f"SR {number}" if one.kind == "sr" else number)
        return replace(one, number=number, label=label)

    label = _relabelled(provision.label, old, home.number) if provision.kind == home.kind and old else ""
    children = tuple(mapped(child, follow) for child in provision.children)
    return replace(provision, kind=home.kind, number=home.number, label=label or label_for(home), children=children)
