"""Sets invented wording as a PDF that looks like a railway's own.

The wording is a little of Markdown: paragraphs parted by blank lines, `#` headings, `**bold**`, `~~struck~~` and
pipe tables. Two spaces indent a paragraph by one level, `---` ends a page and `![name]` is a diagram.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, groupby

import pymupdf

from gsr.sample.diagrams import DIAGRAMS

FICTION = "FICTION: an invented sample, not the rules of any railway"
WIDTH, HEIGHT = 595, 842
LEFT, RIGHT, TOP, FOOT = 72, 523, 84, 770
SIZE, LEADING, PARAGRAPH_GAP, INDENT, CELL_PADDING = 10.5, 13.5, 5.5, 24, 5
HEADING_SIZES = {"#": 20, "##": 13, "###": 11}
GR_HEADING = re.compile(r"\*\*\d+\.\d+\. ")  # **3.02. Working in fog.—**
MARKER = re.compile(r"\(\w{1,4}\) |\d+\.\d+ ")  # "(iv) " or "2.1 ", which hangs to the left of its paragraph


@dataclass(frozen=True, slots=True)
class _Word:
    text: str  # with the space after it
    bold: bool
    struck: bool


@cache
def _font(bold: bool) -> pymupdf.Font:
    return pymupdf.Font("hebo" if bold else "helv")


@cache
def _length(text: str, bold: bool) -> float:
    """In type one point high."""
    return float(_font(bold).text_length(text, 1))


def _words(text: str, *, bold: bool = False) -> list[_Word]:
    words, struck = [], False
    for piece in re.split(r"(\*\*|~~)", text):
        if piece == "**":
            bold = not bold
        elif piece == "~~":
            struck = not struck
        else:
            words += [_Word(word, bold, struck) for word in re.findall(r"\S+ *| +", piece)]
    return words


def _wrapped(words: list[_Word], first_width: float, width: float) -> list[list[_Word]]:
    lines: list[list[_Word]] = [[]]
    room = first_width
    for word in words:
        if lines[-1] and lines[-1][-1].text.endswith(" ") and _length(word.text.rstrip(), word.bold) * SIZE > room:
            lines.append([])
            room = width
        lines[-1].append(word)
        room -= _length(word.text, word.bold) * SIZE
    return lines


class _Press:
    """Fills pages from the top down."""

    def __init__(self, head: str, *, cover: bool) -> None:
        self.document = pymupdf.open()
        self.head = head
        self.unnumbered = int(cover)
        self.start_page()

    def start_page(self) -> None:
        self.page = self.document.new_page(width=WIDTH, height=HEIGHT)
        self.writer = pymupdf.TextWriter(self.page.rect)
        number = len(self.document) - self.unnumbered
        self.y: float = TOP if number else HEIGHT / 4
        self.put(_words(FICTION), RIGHT - _length(FICTION, False) * 8.5, 40, 8.5)
        if number:
            self.put(_words(self.head), LEFT, 40, 8.5)
            self.put(_words(str(number)), WIDTH / 2 - 3, HEIGHT - 48, 9)

    def end_page(self) -> None:
        self.writer.write_text(self.page)

    def make_room(self, height: float) -> None:
        if self.y + height > FOOT:
            self.end_page()
            self.start_page()

    def put(self, words: list[_Word], x: float, top: float, size: float = SIZE) -> None:
        for (bold, struck), run in groupby(words, lambda word: (word.bold, word.struck)):
            texts = [word.text for word in run]
            end = x + sum(_length(text, bold) for text in texts) * size
            self.writer.append((x, top + size), "".join(texts), _font(bold), size)
            if struck:
                self.page.draw_line((x, top + size * 0.7), (end, top + size * 0.7), width=0.7)
            x = end

    def heading(self, text: str, size: float) -> None:
        self.make_room(6 * LEADING)
        self.put(_words(text, bold=True), (WIDTH - _length(text, True) * size) / 2, self.y + size / 3, size)
        self.y += size * 2.2

    def paragraph(self, text: str) -> None:
        left = LEFT + INDENT * (len(text) - len(text.lstrip())) // 2
        marker = MARKER.match(text.lstrip(" *"))
        hang = _length(marker[0], "**" in text) * SIZE if marker else INDENT * text.startswith("SR ")
        if GR_HEADING.match(text):
            self.y += PARAGRAPH_GAP
            self.make_room(4 * LEADING)
        for index, line in enumerate(_wrapped(_words(text.strip()), RIGHT - left, RIGHT - left - hang)):
            self.make_room(LEADING)
            self.put(line, left + hang * bool(index), self.y)
            self.y += LEADING
        self.y += PARAGRAPH_GAP

    def table(self, text: str) -> None:
        header, _, *body = ([cell.strip() for cell in line.strip("|").split("|")] for line in text.splitlines())
        shares = [min(max(map(len, column)), 34) + 4 for column in zip(header, *body, strict=True)]
        edges = [LEFT + (RIGHT - LEFT) * share / sum(shares) for share in accumulate(shares, initial=0)]
        self.make_room(5 * LEADING)
        for row in (header, *body):
            rooms = [edges[column + 1] - edges[column] - 2 * CELL_PADDING for column in range(len(row))]
            cells = [
                _wrapped(_words(cell, bold=row is header), room, room) for cell, room in zip(row, rooms, strict=True)
            ]
            height = max(map(len, cells)) * LEADING + 2 * CELL_PADDING
            self.make_room(height)
            shape = self.page.new_shape()
            for column, lines in enumerate(cells):
                shape.draw_rect((edges[column], self.y, edges[column + 1], self.y + height))
                for index, line in enumerate(lines):
                    self.put(line, edges[column] + CELL_PADDING, self.y + CELL_PADDING + index * LEADING)
            shape.finish(width=0.6)
            shape.commit()
            self.y += height
        self.y += 2 * PARAGRAPH_GAP

    def diagram(self, name: str) -> None:
        self.make_room(HEIGHT / 5)
        self.y += DIAGRAMS[name](self.page, self.y + PARAGRAPH_GAP) + 2 * PARAGRAPH_GAP


def typeset(wording: str, head: str = "", *, cover: bool = False) -> bytes:
    """`head` runs over each page, beside the notice that it is fiction. A cover has no page number."""
    press = _Press(head, cover=cover)
    for block in wording.strip("\n").split("\n\n"):
        hashes, _, title = block.partition(" ")
        if block == "---":
            press.make_room(HEIGHT)
        elif hashes in HEADING_SIZES:
            press.heading(title, HEADING_SIZES[hashes])
        elif block.startswith("|"):
            press.table(block)
        elif block.startswith("!["):
            press.diagram(block[2:-1])
        else:
            press.paragraph(block)
    press.end_page()
    with press.document as document:
        return bytes(document.tobytes(garbage=1, deflate=True, no_new_id=True))
