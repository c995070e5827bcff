"""The one place that makes the eIds of Akoma Ntoso, which are also the anchors of the HTML edition."""

from __future__ import annotations

import re
from collections import Counter

from rulebook.provision import Provision

_PREFIXES = {"chapter": "chp", "section": "sec", "appendix": "app", "annexure": "annex", "paragraph": "para"}
_NUMBERED_THROUGHOUT = ("chapter", "appendix", "gr", "sr")
_UNSAFE = re.compile(r"[^A-Za-z0-9.-]")


def identifiers(tree: Provision) -> dict[str, str]:
    """By uid: "gr_3.74__item_1", "sr_3.75.5", "sr_3.75-by-5". A number printed twice ends in "_2" the second time."""
    found: dict[str, str] = {}
    seen: Counter[str] = Counter()
    for *above, provision in tree.lineages():
        if not above:
            continue
        stem = _PREFIXES.get(provision.kind, provision.kind)
        if provision.number:
            stem += "_" + _UNSAFE.sub(_spelled, provision.number)
        if provision.kind not in _NUMBERED_THROUGHOUT and above[-1] is not tree:
            stem = f"{found[above[-1].uid]}__{stem}"
        seen[stem] += 1
        if provision.number:
            found[provision.uid] = stem if seen[stem] == 1 else f"{stem}_{seen[stem]}"
        else:
            found[provision.uid] = f"{stem}_nn{seen[stem]}"
    return found


def _spelled(sign: re.Match[str]) -> str:
    return "-by-" if sign[0] == "/" else f"-u{ord(sign[0]):x}-"
