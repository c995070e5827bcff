"""Draws the missing lines of a table of amendments whose columns are parted only by white space."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from amendments.reading.flow import Field, Paragraph, Row
from amendments.reading.language.formulae import is_closing
from amendments.reading.language.item_numbers import cell_label
from amendments.reading.language.labels import is_headed
from amendments.reading.language.places import is_relative, read_places
from amendments.reading.outline.columns import read_columns
from ingest.page import Line, Page
from ingest.pdf.geometry import holds, middle_x
from ingest.pdf.grid import find_grids
from ingest.pdf.rows import group_rows, joined, words_of
from rulebook.provision import Box


def with_rulings(pages: list[Page]) -> list[Page]:
    ruled = []
    gutters: list[float] = []  # of a table that ran to the foot of the page before
    for page in pages:
        if not gutters and not any("existing" in line.text.lower() for line in page.lines):
            ruled.append(page)
            continue
        tables = [grid.box for grid in find_grids(page.rulings) if len(grid.xs) > 2]
        rows = group_rows(
            line for line in page.lines if line.text.strip() and not any(holds(box, line.box) for box in tables)
        )
        heading = next((at for at, row in enumerate(rows) if _is_heading(row)), None)
        if heading is not None:
            rows = rows[heading:]
            gutters = _gutters(rows)
        closing = next((at for at, row in enumerate(rows) if is_closing(words_of(joined(row)))), len(rows))
        body = rows[: min(closing, _clear_for(rows, gutters))] if gutters else []
        ruled.append(replace(page, rulings=_rulings(page, body, gutters, heading is not None)) if body else page)
        gutters = gutters if len(body) == len(rows) else []
    return ruled


def _is_heading(row: list[Line]) -> bool:
    fields = tuple(Field((Paragraph(words_of(line)),), 0, 0) for line in row)
    columns = read_columns(Row(fields)) if len(row) > 1 else None
    return columns is not None and {"existing", "amended"} <= set(columns.roles)


def _clear_for(rows: list[list[Line]], xs: list[float]) -> int:
    """How many rows there are before one is printed across any of these places."""
    crossed = (at for at, row in enumerate(rows) if any(line.box.x0 < x < line.box.x1 for line in row for x in xs))
    return next(crossed, len(rows))


def _gutters(rows: list[list[Line]]) -> list[float]:
    """Between each two headings, the place that stays clear of text for longest. Empty where one does not."""
    gutters = []
    for left, right in pairwise(rows[0]):
        starts = {line.box.x0 - 2 for row in rows for line in row if left.box.x1 < line.box.x0 <= right.box.x0}
        clear = {x: _clear_for(rows, [x]) for x in sorted(starts)}
        if not clear or max(clear.values()) < 2:
            return []
        gutters.append(max(clear, key=clear.__getitem__))
    return gutters


def _rulings(page: Page, body: list[list[Line]], gutters: list[float], has_heading: bool) -> tuple[Box, ...]:
    lines = [line for row in body for line in row]
    left, right = min(line.box.x0 for line in lines) - 15, max(line.box.x1 for line in lines) + 7
    top, foot = min(line.box.y0 for line in body[0]), max(line.box.y1 for line in body[-1])
    starts = [row for at, row in enumerate(body) if at and ((at == 1 and has_heading) or _starts_row(row, gutters))]
    ys = [top, *(min(line.box.y0 for line in row) for row in starts), foot]
    xs = [min(left, gutters[0] - 15), *gutters, max(right, gutters[-1] + 15)]
    others = [box for box in page.rulings if not top - 8 < box.y0 < foot + 8]
    across = [Box(page.number, xs[0], y, xs[-1], y) for y in ys]
    return (*others, *across, *(Box(page.number, x, top, x, foot) for x in xs))


def _starts_row(row: list[Line], gutters: list[float]) -> bool:
    first = " ".join(words_of(line) for line in row if middle_x(line.box) < gutters[0])
    places, end = read_places(first) or ([()], 0)
    is_citation = end >= len(first.rstrip(" .:-")) > 0 and not is_relative(places[0])  # Note below SR 4.08
    return (
        is_headed(first)
        or is_citation
        or first.lower().strip(" .-") == "nil"
        or (len(gutters) > 1 and bool(cell_label(first)))
    )
