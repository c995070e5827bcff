"""Diagrams, and the size at which to print them."""

from __future__ import annotations

from base64 import b64encode
from dataclasses import dataclass, field
from math import isclose

import pymupdf

from rulebook.provision import Box

_POINTS_A_PIXEL = 72 / 150
_TALLEST = 560  # points; leaves room on an A4 page for the words that introduce it


@dataclass(frozen=True, slots=True)
class Picture:
    data: bytes = field(repr=False)
    format: str  # "png" or "jpeg"
    width: float  # in points
    height: float

    @classmethod
    def of(cls, data: bytes, printed: Box | None = None) -> Picture:
        """At the size that it was printed at, where that is known."""
        pixels = pymupdf.Pixmap(data)
        shape = pixels.height / pixels.width
        width = pixels.width * _POINTS_A_PIXEL
        # A slip gives the box of the whole item, which says nothing about a picture within it.
        if printed and isclose(printed.y1 - printed.y0, (printed.x1 - printed.x0) * shape, rel_tol=0.1):
            width = printed.x1 - printed.x0
        if data.startswith(b"\xff\xd8"):
            return cls(data, "jpeg", width, width * shape)
        return cls(data if data.startswith(b"\x89PNG") else pixels.tobytes("png"), "png", width, width * shape)

    def width_within(self, room: float) -> float:
        return min(self.width, room, _TALLEST * self.width / self.height)

    @property
    def address(self) -> str:
        return f"data:image/{self.format};base64,{b64encode(self.data).decode()}"
