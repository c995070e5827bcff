"""A page as printed, whether its words came from a text layer or from OCR."""

from __future__ import annotations

from dataclasses import dataclass

from rulebook.provision import Box


@dataclass(frozen=True, slots=True)
class Span:
    """A run of text in one style. It never crosses a vertical ruling."""

    text: str
    box: Box
    size: float = 0
    bold: bool = False
    italic: bool = False
    struck: bool = False
    raised: bool = False
    confidence: float = 1  # below 1 only from OCR


@dataclass(frozen=True, slots=True)
class Line:
    """Spans side by side, within one cell or column. Their texts hold the spaces between them."""

    spans: tuple[Span, ...]
    box: Box
    sideways: bool = False  # it runs in another direction than the rest of its page

    @property
    def text(self) -> str:
        return "".join(span.text for span in self.spans)


@dataclass(frozen=True, slots=True)
class Picture:
    box: Box
    data: bytes  # PNG or JPEG


@dataclass(frozen=True, slots=True)
class Page:
    """Upright, in points."""

    number: int
    width: float
    height: float
    lines: tuple[Line, ...]
    rulings: tuple[Box, ...] = ()  # horizontal and vertical lines, as thin boxes
    pictures: tuple[Picture, ...] = ()
    ocr: bool = False
    turn: int = 0  # degrees clockwise by which the displayed page was turned to stand upright
    own_edition: bool = False  # set by `gsr publish`: its tables are all ruled, and its furniture is all in `stamps`
    fonts: tuple[str, ...] = ()
    stamps: tuple[tuple[str, str], ...] = ()  # the reason and the words of each watermark or editor's mark
