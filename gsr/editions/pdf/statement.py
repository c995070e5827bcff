"""A statement as a PDF, and the tables that it shares with an edition."""

from __future__ import annotations

from collections.abc import Callable

from gsr.editions.pdf.typeset import Data, Typesetter
from gsr.editions.pictures import Picture
from gsr.editions.statement import Content, InnerTable, Schedule, Statement, blocks
from gsr.editions.tables import PADDING, Fit, fit, full_rows, heading_rows, lines_in, row_heights
from rulebook.provision import Cell, Table

_MEASURE = 740  # points across a landscape A4 page
_SIZE = 10
# Lines. More may run on to the next page: what is kept whole and outgrows a page would lose its end.
_UNBROKEN = 14


def write(statement: Statement) -> bytes:
    setter = Typesetter()
    data = {
        "railway": setter.text(statement.railway),
        "title": setter.text(statement.title),
        "lines": [setter.text(line) for line in statement.lines],
        "schedules": [schedule_data(setter, schedule, _MEASURE) for schedule in statement.schedules],
        "closing": [setter.text(line) for line in statement.closing],
    }
    return setter.set("statement.typ", data)


def schedule_data(setter: Typesetter, schedule: Schedule, measure: float) -> Data:
    widths = schedule.widths(measure)
    rows = []
    for number, row in enumerate(schedule.rows, 1):
        setter.place = f"row {number} of {schedule.heading or 'the table'}"
        cells = [_content(setter, content, width - 2 * PADDING) for content, width in zip(row, widths, strict=True)]
        rows.append({"cells": cells, "long": any(map(_is_long, row, widths))})
    return {
        "heading": setter.text(schedule.heading),
        "note": setter.text(schedule.note),
        "columns": [{"name": setter.text(column.name), "code": column.code} for column in schedule.columns],
        "widths": widths,
        "rows": rows,
    }


def table_data(table: Table, fitted: Fit, content: Callable[[Cell, float], object]) -> Data:
    """`content` gives the data of a cell that is so many ems wide."""
    rows, heading = full_rows(table), heading_rows(table)
    heights = row_heights(table, fitted)
    long = _long_rows(table, heights)

    def placed(cell: Cell) -> Data:
        width = sum(fitted.widths[cell.column : cell.column + cell.column_span]) - 2 * PADDING
        return {
            "at": [cell.column, cell.row, cell.column_span, cell.row_span],
            "content": content(cell, width / fitted.size),
            "long": cell.row in long,
        }

    return {
        "size": fitted.size,
        "short": sum(heights) <= _UNBROKEN,
        "widths": fitted.widths,
        "heading": [placed(cell) for row in rows[:heading] for cell in row],
        "body": [placed(cell) for row in rows[heading:] for cell in row],
    }


def _long_rows(table: Table, heights: list[float]) -> set[int]:
    """Those that may break. Rows that a cell spans are judged together, since Typst keeps them together."""
    long: set[int] = set()
    start = end = 0
    for number, row in enumerate(table.rows()):
        end = max(end, number + 1, *(cell.row + cell.row_span for cell in row))
        if end == number + 1:
            long.update(range(start, end) if sum(heights[start:end]) > _UNBROKEN else ())
            start = end
    return long


def _is_long(content: Content, room: float) -> bool:
    """Whatever has a picture or a table is."""
    pieces = blocks(content)
    paragraphs = ["".join(run.text for run in block) for block in pieces if isinstance(block, list)]
    return len(paragraphs) < len(pieces) or lines_in("\n".join(paragraphs), room / _SIZE) > _UNBROKEN


def _content(setter: Typesetter, content: Content, room: float, size: float = _SIZE) -> list[Data]:
    found: list[Data] = []
    for block in blocks(content):
        if isinstance(block, Picture):
            found.append({"picture": setter.picture(block, min(room, 380 * block.width / block.height))})
        elif isinstance(block, InnerTable):
            found.append({"table": _inner_table(setter, block, room)})
        else:
            found.append({"runs": [[run.kind, setter.text(run.text, room / size)] for run in block]})
    return found


def _inner_table(setter: Typesetter, inner: InnerTable, room: float) -> Data:
    words = dict(zip(inner.table.cells, inner.words, strict=True))
    fitted = fit(inner.table, room, largest=9)
    return table_data(inner.table, fitted, lambda cell, ems: _content(setter, words.get(cell, ""), ems, 1))
