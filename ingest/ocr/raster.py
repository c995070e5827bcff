"""Grey images of a page, and the marks of ink on them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

Image = NDArray[Any]  # one byte a pixel: grey with white paper, or a mask with 255 for ink
Floats = NDArray[Any]

PAPER = 255
INK_BELOW = 165
FAINT_INK_BELOW = 215  # hairlines of a table fade long before letters do


@dataclass(frozen=True, slots=True)
class Area:
    """A rectangle in pixels. The right and lower edges are just outside it."""

    x0: int
    y0: int
    x1: int
    y1: int

    @property
    def width(self) -> int:
        return self.x1 - self.x0

    @property
    def height(self) -> int:
        return self.y1 - self.y0

    @property
    def x(self) -> float:
        return (self.x0 + self.x1) / 2

    @property
    def y(self) -> float:
        return (self.y0 + self.y1) / 2

    def of(self, image: Image) -> Image:
        """A view of this part of the image."""
        return image[max(self.y0, 0) : max(self.y1, 0), max(self.x0, 0) : max(self.x1, 0)]

    def grown(self, across: int, down: int) -> Area:
        return Area(self.x0 - across, self.y0 - down, self.x1 + across, self.y1 + down)

    def holds(self, other: Area) -> bool:
        """Is the middle of the other within this one?"""
        return self.x0 <= other.x <= self.x1 and self.y0 <= other.y <= self.y1

    def __or__(self, other: Area) -> Area:
        return Area(min(self.x0, other.x0), min(self.y0, other.y0), max(self.x1, other.x1), max(self.y1, other.y1))


def even_light(grey: Image) -> Image:
    """White paper and black ink, whatever the shadows and however unevenly the print has faded."""
    size = grey.shape[::-1]
    small = cv2.resize(grey, None, fx=1 / 4, fy=1 / 4, interpolation=cv2.INTER_AREA)
    closed = cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((13, 13), np.uint8))
    # Blurring alone would draw a line along the edge of a shadow, or of the sheet.
    paper = cv2.resize(np.minimum(cv2.erode(closed, np.ones((3, 3), np.uint8)), cv2.blur(closed, (7, 7))), size)
    even = cv2.divide(grey, paper, scale=PAPER)
    even[paper < 0.3 * np.percentile(closed, 90)] = PAPER  # the desk on which the sheet lies
    darkness = cv2.subtract(np.full_like(even, np.percentile(even[::4, ::4], 30)), even)
    darkest = cv2.dilate(cv2.blur(darkness, (2, 2)), np.ones((41, 61), np.uint8))[::4, ::4]
    # What is fainter than any print is grain, or shows through from the back, and is not strengthened.
    gain = np.interp(cv2.blur(darkest, (9, 9)), (45, 90, 130, 180, PAPER), (1, 2.4, 1.9, 1.4, 1)).astype(np.float32)
    return cv2.bitwise_not(cv2.multiply(darkness, cv2.resize(gain, size), dtype=cv2.CV_8U))


def ink_of(grey: Image, below: int = INK_BELOW) -> Image:
    return (grey < below).astype(np.uint8) * 255


def runs(mask: Image, across: int, down: int) -> Image:
    """What is left of a mask where a bar of this size fits within it."""
    return cv2.morphologyEx(mask, cv2.MORPH_OPEN, np.ones((down | 1, across | 1), np.uint8))


def bridged(mask: Image, across: int, down: int) -> Image:
    """A mask with its gaps up to this size filled."""
    return cv2.morphologyEx(mask, cv2.MORPH_CLOSE, np.ones((down | 1, across | 1), np.uint8))


def spread(mask: Image, across: int, down: int) -> Image:
    return cv2.dilate(mask, np.ones((2 * down + 1, 2 * across + 1), np.uint8))


def blobs(mask: Image) -> tuple[Image, list[Area]]:
    """The connected marks of a mask. The pixels of the nth are labelled n, counting from 1."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats(mask)
    return labels, [Area(x, y, x + width, y + height) for x, y, width, height, _ in stats[1:].tolist()]


def letters_of(ink: Image) -> tuple[Image, list[Area]]:
    """The marks that are the size of a letter or a short word, as a mask and one by one."""
    labels, marks = blobs(ink)
    largest = max(ink.shape) / 30
    keep = [min(m.width, m.height) >= 3 and 8 <= max(m.width, m.height) <= largest for m in marks]
    mask = np.array([False, *keep], np.uint8)[labels] * 255
    return mask, [mark for mark, kept in zip(marks, keep, strict=True) if kept]


def letter_height(letters: list[Area]) -> int:
    """About the height of a small letter of the body text: the unit in which a page is measured."""
    return max(int(np.median([letter.height for letter in letters])), 8) if letters else 16
