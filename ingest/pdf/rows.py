"""Pieces of text that share a baseline, joined as one reads them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ingest.page import Line, Span
from ingest.pdf.geometry import around


def size_of(line: Line) -> float:
    """The size of most of the line's type."""
    span = line.spans[0] if len(line.spans) == 1 else max(line.spans, key=lambda span: len(span.text))
    return span.size or (line.box.y1 - line.box.y0) / 1.15


def level(one: Line, other: Line) -> bool:
    """Whether two pieces stand on one baseline, or nearly."""
    a, b = one.box, other.box
    return min(a.y1, b.y1) - max(a.y0, b.y0) > 0.55 * min(a.y1 - a.y0, b.y1 - b.y0)


def group_rows(lines: Iterable[Line]) -> list[list[Line]]:
    """From the top, each row from the left. A line that runs sideways is a row by itself."""
    rows: list[list[Line]] = []
    for line in sorted(lines, key=lambda line: line.box.y0 + line.box.y1):
        if rows and level(rows[-1][0], line) and not (line.sideways or rows[-1][0].sideways):
            rows[-1].append(line)
        else:
            rows.append([line])
    for row in rows:
        if len(row) > 1:
            row.sort(key=lambda line: line.box.x0)
    return rows


def joined(pieces: list[Line]) -> Line:
    """One line from pieces in reading order, with a space wherever one was printed."""
    if len(pieces) == 1:
        return pieces[0]
    spans: list[Span] = []
    for piece in pieces:
        if spans and not spans[-1].text.endswith(" ") and abs(piece.box.x0 - spans[-1].box.x1) > 0.12 * size_of(piece):
            spans[-1] = replace(spans[-1], text=spans[-1].text + " ")
        spans.extend(piece.spans)
    return Line(tuple(spans), around(piece.box for piece in pieces))


def join_rows(lines: Iterable[Line]) -> list[Line]:
    """The printed lines of one cell or column, from the top."""
    return [joined(row) for row in group_rows(lines)]


def words_of(line: Line) -> str:
    """The line's text with single spaces."""
    return " ".join(line.text.split())
