"""The one place that makes citations and uids."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from hashlib import sha256

from rulebook.provision import Lineage, Provision

_OWN_NAME = {"chapter": "Chapter", "appendix": "Appendix", "gr": "GR", "sr": "SR"}
_HOLDS_PARAS = ("appendix", "annexure", "part")


def named(provision: Provision, first_seen: str, above: Lineage = ()) -> Provision:
    """Give the provision and all under it their citations, and a uid to each that has none.

    `first_seen` names the edition or the slip's item that brings the new ones: "SCR", "SCR AS 22 item 5".
    To name part of a book, pass a whole rule or appendix, since repeats are counted within what is passed.
    What needs no change is returned as the same object.
    """
    return _name(provision, above, first_seen, Counter())


def _name(provision: Provision, above: Lineage, first_seen: str, seen: Counter[str]) -> Provision:
    citation = _stem(provision, above, seen)
    seen[citation] += 1
    if provision.kind in ("paragraph", "table", "figure"):
        citation = f"{citation} {seen[citation]}".strip()
    elif seen[citation] > 1:
        citation = f"{citation} [{seen[citation]}]"
    uid = provision.uid or sha256(f"{first_seen}\n{citation}".encode()).hexdigest()[:16]
    if (citation, uid) != (provision.citation, provision.uid):
        provision = replace(provision, citation=citation, uid=uid)
    children = tuple(_name(child, (*above, provision), first_seen, seen) for child in provision.children)
    if any(new is not old for new, old in zip(children, provision.children, strict=True)):
        provision = replace(provision, children=children)
    return provision


def _stem(provision: Provision, above: Lineage, seen: Counter[str]) -> str:
    kind, number = provision.kind, provision.number
    if kind == "book":
        return ""
    if kind in _OWN_NAME:
        return f"{_OWN_NAME[kind]} {number}"
    if kind == "item":
        return _item_stem(number, above, seen)
    if kind == "section" and above and above[-1].kind == "section":
        above = above[:-1]
    owner = above[-1].citation if above else ""
    if kind in ("section", "annexure", "part"):
        return f"{owner} {kind.capitalize()} {number}".strip()
    return f"{owner} {'Note' if kind == 'note' else kind}".strip()


def _item_stem(number: str, above: Lineage, seen: Counter[str]) -> str:
    # 7.3 stands under 7, and is cited without it.
    while len(above) > 1 and above[-1].kind == "item" and number.startswith(f"{above[-1].number}."):
        above = above[:-1]
    if not above or above[-1].kind not in _HOLDS_PARAS:
        return f"{above[-1].citation if above else ''}({number})"
    para = f"para {number if number[:1].isdigit() else f'({number})'}"
    # A part is named only to tell apart two paras of one number.
    if above[-1].kind == "part" and len(above) > 1:
        plain, own = f"{above[-2].citation} {para}", f"{above[-1].citation}\n{para}"
        if seen[own] or not seen[plain]:
            seen[own] += 1
            return plain
    return f"{above[-1].citation} {para}"
