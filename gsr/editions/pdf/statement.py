"""A statement as a PDF, and the tables that it shares with an edition."""

from __future__ import annotations

from collections.abc import Callable

from gsr.editions.pdf.typeset import Data, Typesetter
from gsr.editions.pictures import Picture
from gsr.editions.statement import Content, InnerTable, Schedule, Statement, blocks
from gsr.editions.tables import PADDING, Fit, fit, full_rows, heading_rows
from rulebook.provision import Cell, Table

_MEASURE = 740  # points across a landscape A4 page
_SIZE = 10
_UNBROKEN = 900  # characters; a longer row may run on to the next page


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
        rows.append({"cells": cells, "long": any(map(_is_long, row))})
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

    def placed(cell: Cell) -> Data:
        width = sum(fitted.widths[cell.column : cell.column + cell.column_span]) - 2 * PADDING
        return {
            "at": [cell.column, cell.row, cell.column_span, cell.row_span],
            "content": content(cell, width / fitted.size),
            # Judged by its height, since a cell that is kept whole and outgrows the page would lose its end.
            "long": cell.row_span > 6 or len(cell.text) * fitted.size / max(width, 1) + 2 * cell.text.count("\n") > 24,
        }

    return {
        "size": fitted.size,
        "widths": fitted.widths,
        "heading": [placed(cell) for row in rows[:heading] for cell in row],
        "body": [placed(cell) for row in rows[heading:] for cell in row],
    }


def _is_long(content: Content) -> bool:
    return sum(
        100 + sum(len(run.text) for run in block) if isinstance(block, list) else _UNBROKEN + 1
        for block in blocks(content)
    ) > _UNBROKEN  # fmt: skip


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
