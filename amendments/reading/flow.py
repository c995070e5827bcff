"""A slip as a flow of paragraphs and table rows, whatever kind of file it came from."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from ingest.blocks import STRUCK, UNSTRUCK
from rulebook.provision import PICTURE, Box

WRAP = "\v"  # where a printed line ends within a paragraph

_STRUCK_WORDS = re.compile(f"{STRUCK}[^{STRUCK}{UNSTRUCK}]*{UNSTRUCK}")
_WRAP_AT_HYPHEN = re.compile(rf"(?<=[^\W\d_]-){WRAP}(?=[^\W\d_])")
_PICTURE_NAME = re.compile(rf"{PICTURE}([0-9a-f]{{64}})")


@dataclass(frozen=True, slots=True)
class Paragraph:
    """A picture is PICTURE and its SHA-256. A row of a table within a cell is a paragraph with tabs."""

    marked: str  # with WRAP, STRUCK and UNSTRUCK
    boxes: tuple[Box, ...] = ()
    page: int = 1

    @property
    def text(self) -> str:
        return plain(self.marked)


@dataclass(frozen=True, slots=True)
class Field:
    """A cell. Its edges are fractions of the table's width."""

    paragraphs: tuple[Paragraph, ...]
    left: float
    right: float

    @property
    def marked(self) -> str:
        return "\n".join(paragraph.marked for paragraph in self.paragraphs)

    @property
    def text(self) -> str:
        return " ".join(plain(self.marked).split())


@dataclass(frozen=True, slots=True)
class Row:
    fields: tuple[Field, ...]
    boxes: tuple[Box, ...] = ()
    page: int = 1

    def flattened(self) -> Paragraph:
        """As a row of a rule's own table."""
        cells = (re.sub(r"[\n\t]+", " ", field.marked).strip() for field in self.fields)
        return Paragraph("\t".join(cells), self.boxes, self.page)

    def paragraphs(self) -> Iterator[Paragraph]:
        return (paragraph for field in self.fields for paragraph in field.paragraphs)


Piece = Paragraph | Row


def unmarked(marked: str) -> str:
    """With the struck words as ordinary ones."""
    return marked.replace(STRUCK, "").replace(UNSTRUCK, "")


def unstruck(marked: str) -> str:
    """Without the struck words."""
    if STRUCK not in marked:
        return marked
    kept = re.sub(rf"{STRUCK}(?:[ {WRAP}]?{STRUCK})+", STRUCK, _STRUCK_WORDS.sub(STRUCK, marked))
    kept = re.sub(rf"[ {WRAP}]{STRUCK}(?=[.,;:])", "", kept)
    lines = (re.sub(rf"[ {WRAP}]{{2,}}", " ", unmarked(line)).strip(f" {WRAP}") for line in kept.split("\n"))
    return "\n".join(filter(None, lines))


def plain(marked: str) -> str:
    """A line for each paragraph, with no marks."""
    text = _PICTURE_NAME.sub(PICTURE, _WRAP_AT_HYPHEN.sub("", unmarked(marked))).replace(WRAP, " ")
    return "\n".join(filter(str.strip, (re.sub(" {2,}", " ", line).strip(" ") for line in text.split("\n"))))


def pictures_in(marked: str) -> tuple[str, ...]:
    return tuple(_PICTURE_NAME.findall(marked))


def run_on(earlier: str, later: str) -> str:
    """Join the text of two pages, as one paragraph where the sentence plainly goes on."""
    if not earlier or not later:
        return earlier or later
    last, first = unmarked(earlier[-200:]).rstrip(), unmarked(later[:200])
    is_open = not re.search(r"[.:;?–—-]['’”\")]?$", last) and "\t" not in last.rpartition("\n")[2]
    is_marker = (
        re.match(r"\(\w{1,4}\)|(?:\d{1,2}|\w|[ivx]{2,4})[).]|[ivx]{1,4} ", first) or "\t" in first.partition("\n")[0]
    )
    goes_on = first[:1].islower() or (is_open and re.search(r"\b[a-z]+,?$", last) and PICTURE not in last + first[:1])
    return earlier + (WRAP if goes_on and not is_marker else "\n") + later


def by_page(boxes: Iterable[Box]) -> tuple[Box, ...]:
    """One box for each page, around all that are on it."""
    pages: dict[int, Box] = {}
    for box in boxes:
        one = pages.get(box.page, box)
        pages[box.page] = replace(
            one, x0=min(one.x0, box.x0), y0=min(one.y0, box.y0), x1=max(one.x1, box.x1), y1=max(one.y1, box.y1)
        )
    return tuple(pages.values())
