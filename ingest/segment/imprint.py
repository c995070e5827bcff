"""What a file says of itself: its title and year, the last slip that it holds, or that it is a slip."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from ingest.segment.heads import Head
from ingest.segment.lines import Line
from rulebook.edition import SetAside
from rulebook.provision import Provision

_TITLE = re.compile(  # General and Subsidiary Rules, 2019   G&SR 2019
    r"""(?: General \ (?:Rules\ (?:\d{4}\ )?)? (?:and|&|with) \ Subsidiary\ Rules | \b G\ ?&\ ?SR )
        (?: [ ,(–-]{1,4} (?:edition\ )? (?P<year>(?:19|20)\d\d) \b )?""",
    re.I | re.X,
)
_SLIP = r"(?:(?-i:A\.?\ ?S\.?|A?C\.?S\.?)|(?:amendment|correction)\ slips?) [ .:–-]{0,3} (?:nos?|number)? [ .:–-]{0,3}"
_CORRECTED = re.compile(  # corrected up to Amendment Slip No. 21   incorporating correction slips 1 to 14
    rf"""(?: up\ ?to | incorporating | including | embodying ) \ (?: and\ including\  | all\  )?
         {_SLIP} (?: 1\ ?(?:to|-)\ ? )? (\d{{1,3}}) \b""",
    re.I | re.X,
)
_SLIP_TITLE = re.compile(
    rf"(?:(?:amendment|correction)\ slip [ .:–-]{{0,3}} (?:no|number)? [ .:–-]{{0,3}} | ^\W{{0,3}}{_SLIP}) \d",
    re.I | re.X,
)
_OF_A_BOOK = re.compile(r"up ?to|incorporat|includ|embod|corrected|page", re.I)
_BOOK_HEADING = re.compile(r"(?:preface|foreword|contents)\W{0,3}$|(?:register|record|list) of ", re.I)
_RAILWAY = re.compile(r"\b(?:trains?|signals?|stations?|railways?|shunting|loco)\b", re.I)
_COVER_LINES = 60


class Imprint(NamedTuple):
    title: str
    year: int | None
    corrected_to: int
    evidence: str  # where `corrected_to` was found; empty where nothing names a slip


def read_imprint(set_aside: Sequence[SetAside], tree: Provision) -> Imprint:
    cover = " ".join([line.text for line in set_aside if line.reason == "front-matter"][:_COVER_LINES])
    cover = " ".join(cover.split())
    margins = [
        " ".join(line.text.split()) for line in set_aside if line.reason not in ("front-matter", "contents", "index")
    ]
    titles = [match for text in (cover, *margins) for match in _TITLE.finditer(text)]
    year = next((int(match["year"]) for match in titles if match["year"]), None)
    title = f"General and Subsidiary Rules {year or ''}".strip() if titles else ""
    if stated := _CORRECTED.search(cover):
        return Imprint(title, year, int(stated[1]), "the title page")
    noted = max((note.slip or 0 for provision in tree.walk() for note in provision.history), default=0)
    replaced = max((int(match[1]) for text in margins for match in _CORRECTED.finditer(text)), default=0)
    evidence = "the history notes" if noted >= replaced else "the remarks on replacement pages"
    return Imprint(title, year, max(noted, replaced), evidence if noted or replaced else "")


def is_slip(lines: Sequence[Line], set_aside: Sequence[SetAside], heads: Sequence[Head]) -> bool:
    """Whether the file is headed as an amendment slip. `lines` are those above its first head."""
    if [head.rank[:2] for head in heads[:2]] == [(1, 0), (1, 1)]:
        return False
    opening = takewhile(lambda line: not _BOOK_HEADING.match(line.text), lines[:25])
    texts = [(line.table.text if line.table else line.text)[:300] for line in opening]
    texts += [line.text for line in set_aside[:6] if line.page == 1]
    pairs = [" ".join(f"{before} {text}".split()) for before, text in zip(["", *texts], texts, strict=False)]
    return any(
        _SLIP_TITLE.search(" ".join(text.split())) and not _OF_A_BOOK.search(pair[: -len(text) // 2])
        for text, pair in zip(texts, pairs, strict=True)
    )


def holds_rules(tree: Provision) -> bool:
    """Any report may have a paragraph 3.12 and an appendix. Few have a 3.02, or an SR, or speak of trains."""
    heads = [one for one in tree.walk() if one.kind in ("gr", "sr", "appendix") and (one.text or one.children)]
    if any(one.kind == "sr" or (one.kind == "gr" and ".0" in one.number) for one in heads):
        return True
    return any(_RAILWAY.search(f"{one.title} {one.text}") for head in heads for one in head.walk())
