"""What a PDF page draws, turned upright: its lines of text, rulings, shapes and images."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import pymupdf

from ingest.page import Line
from ingest.pdf.geometry import holds, turned
from ingest.pdf.grid import strokes
from ingest.pdf.lines import Raw, TextLines, lone_spaces
from ingest.pdf.stationery import TEXT, VECTOR, Stationery
from ingest.pdf.vectors import THICKEST_RULING, WHITE, Edges, is_net, sort_vectors
from rulebook.provision import Box

EDITOR_COLOUR = 0x1F4E79  # of all that `gsr publish` adds to the book's own words

# One pass over the page gives both text and rulings. Images are left out, since asking for them re-encodes them.
_FLAGS = pymupdf.TEXT_COLLECT_VECTORS | pymupdf.TEXT_MEDIABOX_CLIP
_OUTLINED_TEXT = b"2 Tr"  # the command to fill letters and then stroke them
_MOST_PATCHES = 100
_TURNS = {(1, 0): 0, (0, -1): 90, (-1, 0): 180, (0, 1): 270}  # that make text of each direction read from the left


@dataclass
class Layer:
    number: int
    width: float
    height: float
    turn: int  # from the page as displayed
    lines: list[Line] = field(default_factory=list)  # in the order in which the file draws them
    rulings: list[Box] = field(default_factory=list)
    shapes: list[Box] = field(default_factory=list)  # curves and slanting lines
    panels: list[Box] = field(default_factory=list)  # filled rectangles
    images: list[Box] = field(default_factory=list)
    fonts: set[str] = field(default_factory=set)
    stamps: list[tuple[str, str]] = field(default_factory=list)


def blocks_of(page: pymupdf.Page) -> list[Raw]:
    """Its text and its vectors, in the order in which they are drawn."""
    return list(page.get_textpage(flags=_FLAGS).extractDICT()["blocks"])


def read_layer(
    page: pymupdf.Page, images: list[Box], content: bytes, stationery: Stationery, *, styles: bool, own_edition: bool
) -> Layer:
    """`images` lie on the page before any rotation; `content` is its stream of drawing commands."""
    # MuPDF can read bold that is drawn twice as one, but takes four times as long, so it is asked only where needed.
    for flags in (_FLAGS, _FLAGS | pymupdf.TEXT_COLLECT_STYLES)[_OUTLINED_TEXT in content :]:
        text_page = page.get_textpage(flags=flags)
        blocks = text_page.extractDICT()["blocks"]
        printed = [line for block in blocks if block["type"] == TEXT for line in block["lines"]]
        if not _is_overprinted(printed):
            break
    turn = _commonest_turn(printed, page.rotation)
    width, height = page.rect.width, page.rect.height
    if page.rotation % 180:
        width, height = height, width
    upright = (height, width) if turn % 180 else (width, height)
    layer = Layer(page.number + 1, *upright, (turn - page.rotation) % 360)

    def place(x0: float, y0: float, x1: float, y1: float) -> Box:
        box = Box(layer.number, x0, y0, x1, y1)
        return turned(box, turn, width, height) if turn else box

    drawn = [block for block in blocks if block["type"] == VECTOR and block["alpha"]]
    drawn = drawn if own_edition else stationery.without_emblems(drawn, printed, is_net(page))
    vectors = sort_vectors(page, [b for b in drawn if not (own_edition and b["color"] == EDITOR_COLOUR)], place)
    layer.rulings, layer.shapes, layer.panels = vectors.rulings, vectors.shapes, vectors.panels
    layer.images = [place(box.x0, box.y0, box.x1, box.y1) for box in images]

    across, down = strokes(layer.rulings, 1)
    skipped = EDITOR_COLOUR if own_edition else None
    text = TextLines(text_page, place, across if styles else [], down, bool(images), skipped, lone_spaces(printed))
    kept_before = []
    for index, line in enumerate(printed):
        kept_before.append(len(text.lines))
        direction = _turn_of(line)
        if line["spans"] and stationery.is_watermark(line, height):
            layer.stamps.append(("watermark", "".join(span["text"] for span in line["spans"]).strip()))
            continue
        if own_edition:
            marks = (span["text"] for span in line["spans"] if span["color"] == EDITOR_COLOUR)
            layer.stamps.append(("editorial-mark", "".join(marks).strip()))
        text.add(index, line, direction, sideways=direction != turn)
    layer.lines = text.lines
    layer.fonts = {span["font"] for line in printed for span in line["spans"] if span["text"].strip()}
    _lift_covered(layer, [(place(*edges), kept_before[after]) for edges, after in _patches(blocks, len(printed))])
    layer.stamps = [stamp for stamp in layer.stamps if stamp[1]]
    if text.strikes:
        layer.rulings = [ruling for ruling in layer.rulings if not text.is_strike(ruling)]
    return layer


def _is_overprinted(lines: list[Raw]) -> bool:
    """Whether a line starts upon another, with a word that the other has."""
    placed = sorted(
        (round(line["bbox"][3]), line["bbox"][0], line["bbox"][2], line["spans"][0]["text"])
        for line in lines
        if line["spans"] and line["spans"][0]["text"].strip()
    )
    return any(
        y - top <= 1 and left - 1 < x < right - 5 and text.split()[0] in under
        for (top, left, right, under), (y, x, _, text) in pairwise(placed)
    )


def _turn_of(line: Raw) -> int | None:
    """None for a line that slants."""
    x, y = line["dir"]
    if x == 1:
        return 0
    return _TURNS.get((round(x), round(y))) if min(abs(x), abs(y)) < 0.1 else None


def _commonest_turn(lines: list[Raw], rotation: int) -> int:
    if all(line["dir"][0] == 1 for line in lines):
        return 0 if lines else rotation
    letters: Counter[int] = Counter({rotation: 0})
    for line in lines:
        if (turn := _turn_of(line)) is not None:
            letters[turn] += sum(len(span["text"].strip()) for span in line["spans"])
    return letters.most_common(1)[0][0]


def _patches(blocks: list[Raw], total: int) -> Iterator[tuple[Edges, int]]:
    """White that is laid on between two of the page's lines, with the number of lines that were drawn before it."""
    before = 0
    for block in blocks:
        if block["type"] == TEXT:
            before += len(block["lines"])
        elif block["type"] == VECTOR and block["color"] == WHITE and block["alpha"] and 0 < before < total:
            x0, y0, x1, y1 = block["bbox"]
            if not block["stroked"] and min(x1 - x0, y1 - y0) > THICKEST_RULING:
                yield block["bbox"], before


def _lift_covered(layer: Layer, patches: list[tuple[Box, int]]) -> None:
    """A page is corrected by pasting white over a line and printing another on it. The old one is still in the file.

    The order matters: Word lays white under a line too, and a stamp may then fall on it.
    """
    covered: dict[int, Line] = {}
    for patch, before in patches[-_MOST_PATCHES:]:
        for at, old in enumerate(layer.lines[:before]):
            if holds(patch, old.box) and any(
                holds(new.box, old.box) and holds(old.box, new.box) for new in layer.lines[before:]
            ):
                covered[at] = old
    layer.lines = [line for at, line in enumerate(layer.lines) if at not in covered]
    layer.stamps += [("covered", old.text.strip()) for old in covered.values()]
