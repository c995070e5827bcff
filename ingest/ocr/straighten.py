"""Turns a page upright, and takes out its skew and the bends of paper that was photographed."""

from __future__ import annotations

from dataclasses import dataclass, replace

import cv2
import numpy as np

from ingest.ocr.engine import read_letters
from ingest.ocr.raster import (
    FAINT_INK_BELOW,
    PAPER,
    Area,
    Floats,
    Image,
    blobs,
    bridged,
    ink_of,
    letter_height,
    letters_of,
    runs,
    spread,
)

# A bend is a polynomial: these are the powers of the distance along a line and of the distance across it.
POWERS = tuple((along, across) for along in (1, 2, 3) for across in (0, 1, 2, 3))
FLAT = (0.0,) * len(POWERS)
FEWEST_LETTERS = 12  # with fewer, nothing shows which way the lines run
FEWEST_SLOPES = 6
PROBED_LINES = 5
GRID = 16  # pixels between the points at which a bend is worked out


@dataclass(frozen=True)
class Geometry:
    """How the straightened page lies on the scan. Sizes are in pixels."""

    width: int
    height: int
    angle: float = 0  # of the lines of text, in degrees clockwise
    row_bend: tuple[float, ...] = FLAT
    column_bend: tuple[float, ...] = FLAT

    @property
    def upright_size(self) -> tuple[int, int]:
        return (self.height, self.width) if round(self.angle / 90) % 2 else (self.width, self.height)

    def on_scan(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Where points of the straightened page are on the scan."""
        width, height = self.upright_size
        half = max(width, height) / 2
        u, v = (x - width / 2) / half, (y - height / 2) / half
        u, v = (u + _bend(self.column_bend, v, u)) * half, (v + _bend(self.row_bend, u, v)) * half
        cos, sin = np.cos(np.radians(self.angle)), np.sin(np.radians(self.angle))
        return u * cos - v * sin + self.width / 2, u * sin + v * cos + self.height / 2

    def straightened(self, grey: Image) -> Image:
        width, height = self.upright_size
        columns, rows = -(-width // GRID) + 2, -(-height // GRID) + 2
        points = np.meshgrid((np.arange(columns) - 0.5) * GRID - 0.5, (np.arange(rows) - 0.5) * GRID - 0.5)
        x, y = (
            cv2.resize(places.astype(np.float32), None, fx=GRID, fy=GRID)[GRID : GRID + height, GRID : GRID + width]
            for places in self.on_scan(*points)
        )
        return cv2.remap(grey, x, y, cv2.INTER_CUBIC, borderValue=(PAPER,))


def find_geometry(grey: Image) -> Geometry:
    geometry = Geometry(grey.shape[1], grey.shape[0])
    _, letters = letters_of(ink_of(grey))
    if len(letters) < FEWEST_LETTERS:
        return geometry
    geometry = _right_way_up(grey, replace(geometry, angle=_line_angle(letters)))
    level = geometry.straightened(grey)
    mask, letters = letters_of(ink_of(level))
    unit = letter_height(letters)
    faint = ink_of(level, FAINT_INK_BELOW)
    bands = _text_bands(mask, unit)
    rows = _slopes(bands, 12 * unit, 2 * unit, 1) + _ruling_slopes(faint, unit)
    columns = _ruling_slopes(np.ascontiguousarray(faint.T), unit)
    if len(columns) < FEWEST_SLOPES * 2:
        columns += _margin_slopes(bands, unit)
    return replace(geometry, row_bend=_fit(rows, level.shape), column_bend=_fit(columns, level.shape[::-1]))


def _line_angle(letters: list[Area]) -> float:
    """The direction in which the letters fall most sharply into lines."""
    x, y = np.array([(letter.x, letter.y) for letter in letters]).T
    band = float(np.median([max(letter.width, letter.height) for letter in letters])) / 2

    def sharpness(angle: float) -> float:
        across = y * np.cos(np.radians(angle)) - x * np.sin(np.radians(angle))
        counts = np.bincount(((across - across.min()) / band).astype(int) + 1, minlength=3)
        return float(np.square(counts[2:] - counts[:-2]).sum())

    return float(max(np.arange(-45, 135, 0.25), key=sharpness))


def _right_way_up(grey: Image, geometry: Geometry) -> Geometry:
    """The quarter turn at which the longest lines can be read."""
    scores: dict[Geometry, float] = {}
    for turn in (0, 180, 90, 270):
        turned = replace(geometry, angle=(geometry.angle + turn) % 360)
        scores[turned] = _legibility(turned.straightened(grey))
        if scores[turned] > 0.9:
            break
    best = max(scores, key=scores.__getitem__)
    # A page in a script that the engine does not know is illegible every way, and is left as it came.
    return best if scores[best] > 0.4 else replace(geometry, angle=(geometry.angle + 45) % 90 - 45)


def _legibility(grey: Image) -> float:
    mask, letters = letters_of(ink_of(grey))
    unit = letter_height(letters)
    bands = [band for band in blobs(_text_bands(mask, unit))[1] if band.height < 3 * unit < band.width]
    longest = sorted(bands, key=lambda band: -band.width)[: 4 * PROBED_LINES : 4]
    pieces = [replace(band, x1=min(band.x1, band.x0 + 20 * unit)).grown(unit // 2, unit // 2) for band in longest]
    read = [letter for piece in pieces for letter in read_letters(piece.of(grey)) if letter.text != " "]
    expected = sum(piece.width for piece in pieces) / (2 * unit)
    return sum(letter.confidence > 0.9 for letter in read) / max(len(read), expected, 1)


def _text_bands(letters: Image, unit: int) -> Image:
    """Each line of text as a solid band, without the ascenders that would join it to the next."""
    return runs(bridged(letters, 2 * unit, 1), 3 * unit, unit // 3)


Slope = tuple[float, float, float, float]  # x, y, the slope there, and its weight


def _ruling_slopes(ink: Image, unit: int) -> list[Slope]:
    return _slopes(runs(spread(ink, 0, 1), 5 * unit, 1), 8 * unit, unit * 0.6, 3)


def _margin_slopes(bands: Image, unit: int) -> list[Slope]:
    """How the left margin leans, as it does in a photograph taken at an angle. Rows and columns change places."""
    starts = sorted((band.y, band.x0) for band in blobs(bands)[1] if band.width > 25 * unit)
    slopes: list[Slope] = [
        ((y + lower_y) / 2, x, (lower_x - x) / (lower_y - y), 1)
        for index, (y, x) in enumerate(starts)
        for lower_y, lower_x in starts[index + 1 : index + 6]
        if lower_y - y > 4 * unit and abs(lower_x - x) < min(0.12 * (lower_y - y), 1.5 * unit)
    ]
    # The starts of lines are ragged by a pixel or two, which must not bend a page that is flat.
    leans = len(slopes) >= FEWEST_SLOPES and abs(np.median([slope for _, _, slope, _ in slopes])) > 0.015
    return slopes if leans else []


def _slopes(bands: Image, length: int, thickest: float, weight: float) -> list[Slope]:
    """The slope of each stretch of the nearly level bands in a mask."""
    labels, areas = blobs(bands)
    slopes = []
    for label, area in enumerate(areas, 1):
        if area.width < length * 0.7:
            continue
        own = area.of(labels) == label
        thickness = own.sum(axis=0)
        middle = np.arange(area.height) @ own / thickness
        for stretch in np.array_split(np.arange(area.width), max(area.width // length, 1)):
            if np.percentile(thickness[stretch], 90) <= thickest:
                slope = float(np.polyfit(stretch, middle[stretch], 1)[0])
                slopes.append((area.x0 + stretch.mean(), area.y0 + middle[stretch].mean(), slope, weight))
    return slopes


def _fit(slopes: list[Slope], shape: tuple[int, ...]) -> tuple[float, ...]:
    """The gentlest bend with these slopes. Those that disagree with the rest, such as a signature's, count less."""
    if len(slopes) < FEWEST_SLOPES:
        return FLAT
    x, y, slope, weight = np.array(slopes).T
    along, across = (x - shape[1] / 2) / (max(shape) / 2), (y - shape[0] / 2) / (max(shape) / 2)
    terms = np.stack([i * along ** (i - 1) * across**j for i, j in POWERS], axis=1)
    stiffness = np.diag([0.01 * 2.0 ** (i + j) for i, j in POWERS])
    trust = weight
    for _ in range(5):
        bend = np.linalg.solve(terms.T @ (terms * trust[:, None]) + stiffness, terms.T @ (slope * trust))
        trust = weight / (1 + np.square((terms @ bend - slope) / 0.01))
    return tuple(bend.tolist())


def _bend(factors: tuple[float, ...], along: Floats, across: Floats) -> Floats:
    terms = (factor * along**i * across**j for factor, (i, j) in zip(factors, POWERS, strict=True))
    return sum(terms, np.zeros_like(along))
