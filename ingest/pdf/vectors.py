"""What a page draws besides text and images, sorted into rulings, panels and shapes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache

import pymupdf

from ingest.pdf.lines import Raw
from rulebook.provision import Box

WHITE = 0xFFFFFF
THICKEST_RULING = 3.5  # points
_DOT = 1.6  # Word draws one wherever rulings meet

Edges = tuple[float, float, float, float]


@dataclass
class Vectors:
    rulings: list[Box] = field(default_factory=list)
    shapes: list[Box] = field(default_factory=list)  # curves and slanting lines
    panels: list[Box] = field(default_factory=list)  # filled rectangles


def sort_vectors(page: pymupdf.Page, blocks: list[Raw], place: Callable[[float, float, float, float], Box]) -> Vectors:
    """`blocks` are the page's vectors as its text page lists them: a box for each, and whether it is a rectangle."""
    found = Vectors()
    nets: list[tuple[Edges, list[Edges]]] | None = None
    for block in blocks:
        edges: Edges = block["bbox"]
        x0, y0, x1, y1 = edges
        rulings: list[Edges] = []
        if min(x1 - x0, y1 - y0) <= THICKEST_RULING:
            rulings = [edges] if max(x1 - x0, y1 - y0) > _DOT else []
        elif block["color"] == WHITE:
            continue
        elif not block["stroked"]:
            (found.panels if block["isrect"] else found.shapes).append(place(*edges))
        elif block["isrect"]:
            rulings = _sides(edges)
        else:
            # Some programs draw all the lines of a table as one path, which only a second pass can take apart.
            nets = list(_nets(page)) if nets is None else nets
            net = next((net for net in nets if _is_outline_of(edges, net[0])), None)
            if net:
                nets.remove(net)
                rulings = net[1]
            else:
                found.shapes.append(place(*edges))
        found.rulings += [place(*ruling) for ruling in rulings]
    return found


def is_net(page: pymupdf.Page) -> Callable[[Raw], bool]:
    """A test of whether a vector of the page is only level and upright lines, such as those of a table."""
    outlines = cache(lambda: [outline for outline, _ in _nets(page)])
    return lambda vector: vector["stroked"] and any(_is_outline_of(vector["bbox"], net) for net in outlines())


def _sides(rectangle: Edges) -> list[Edges]:
    x0, y0, x1, y1 = rectangle
    return [(x0, y0, x1, y0), (x0, y1, x1, y1), (x0, y0, x0, y1), (x1, y0, x1, y1)]


def _is_outline_of(outline: Edges, path: Edges) -> bool:
    """MuPDF allows for the sharpest corner that a stroke could have."""
    return all(abs(a - b) <= 12 for a, b in zip(outline, path, strict=True))


def _nets(page: pymupdf.Page) -> Iterator[tuple[Edges, list[Edges]]]:
    """The stroked paths that have only level and upright lines, each with those lines."""
    for path in page.get_cdrawings():
        lines: list[Edges] = []
        for kind, *points in path["items"] if "s" in path["type"] else ():
            if kind == "re":
                lines += _sides(tuple(pymupdf.Rect(points[0]).normalize()))
            elif kind == "qu" and pymupdf.Quad(points[0]).is_rectangular:
                lines += _sides(tuple(pymupdf.Quad(points[0]).rect))
            elif kind == "l" and min(abs(a - b) for a, b in zip(*points, strict=True)) < 1:
                lines.append(tuple(pymupdf.Rect(*points[0], *points[1]).normalize()))
            else:
                break
        else:
            if lines:
                yield path["rect"], lines
