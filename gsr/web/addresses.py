"""Makes the address of every page."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from urllib.parse import quote, urlencode

from kb.browse import Place
from kb.records import SlipRecord
from rulebook.provision import Mark, Origin

# The first step of each of our addresses.
SECTIONS = ("rules", "search", "history", "printed", "slips", "forms", "quantities", "sources", "pictures", "desk")
_CHAPTER = re.compile(r"Chapter \w+(?: \[\d+\])?")  # Chapter IV   Chapter IV [2]


def data_name(db: Path) -> str:
    """What Datasette calls the file."""
    return f"{db.stem}-db" if db.stem in (*SECTIONS, "-") or db.stem.startswith("_") else db.stem


def anchor(citation: str) -> str:
    return citation.replace(" ", "_")


def item_anchor(item: str) -> str:
    return f"item-{anchor(item)}"


def step(words: str) -> str:
    """Part of a path. Brackets and strokes stay, so that a citation can be read in its address."""
    return quote(anchor(words), safe="()/")


def slip_name(slip: SlipRecord | Mark) -> str:
    return f"{'C' * slip.correction}{slip.slip if isinstance(slip, Mark) else slip.number}"


def page_image(origin: Origin, page: int, *, crop: bool = False) -> str:
    boxes = [("box", f"{b.x0:.0f},{b.y0:.0f},{b.x1:.0f},{b.y1:.0f}") for b in origin.boxes if b.page == page]
    query = urlencode(boxes + [("crop", "1")] * crop, safe=",")
    return f"/sources/{origin.source}/{page}.png{'?' * bool(query)}{query}"


@dataclass(frozen=True)
class Addresses:
    """Those of one book. A reader who has chosen a date keeps it from page to page."""

    book: str
    as_of: date | None = None

    def on(self, day: date | None) -> Addresses:
        return replace(self, as_of=day)

    def of(self, section: str, rest: str = "", **query: object) -> str:
        path = f"/{section}/{quote(self.book, safe='')}{'/' * bool(rest)}{rest}"
        if not (query or self.as_of):
            return path
        given = urlencode({name: value for name, value in {**query, "as_of": self.as_of}.items() if value})
        return f"{path}{'?' * bool(given)}{given}"

    def cited(self, citation: str) -> str:
        """Leads to what the citation names, even when that has been renumbered or deleted."""
        return self.of("rules", step(citation))

    def place(self, place: Place, **query: object) -> str:
        """The page that a provision stands on, and the spot on it."""
        chapter = _CHAPTER.match(place.citation)
        page = place.rule or (chapter[0] if chapter else "")
        at_top = place.citation in (page, f"GR {page}")
        return self.of("rules", step(page), **query) + ("" if at_top else f"#{step(place.citation)}")

    def slip(self, slip: SlipRecord | Mark) -> str:
        spot = f"#{quote(item_anchor(slip.item))}" if isinstance(slip, Mark) else ""
        return self.of("slips", slip_name(slip)) + spot

    def printed_item(self, mark: Mark) -> str:
        return self.of("slips", f"{slip_name(mark)}/printed", item=mark.item)

    def desk(self, rest: str = "", **query: object) -> str:
        return self.on(None).of("desk/books", rest, **query)

    def desk_slip(self, slip: SlipRecord | Mark) -> str:
        return self.desk(f"slips/{slip_name(slip)}")

    def desk_item(self, mark: Mark) -> str:
        return self.desk(f"slips/{slip_name(mark)}/decision", item=mark.item)
