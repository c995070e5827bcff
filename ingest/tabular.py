"""Tables, whatever kind of file they come from."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ingest.cues import RULE_LABEL
from rulebook.provision import Cell, Table

_SERIAL = re.compile(r"\(?(?:\d{1,3}|[aAiI])[.)]?(?:\s|$)")


def header_rows(cells: Sequence[Cell]) -> int:
    """The first row and those that it reaches into, with a row that numbers the columns; none for a bare list."""
    rows = Table(tuple(cells)).rows()
    if len(rows) < 2 or _SERIAL.match(next((cell.text for cell in rows[0] if cell.text), "1")):
        return 0
    depth = max(cell.row_span for cell in rows[0])
    if depth < len(rows) and len(rows[depth]) > 2:
        numbers = [cell.text.strip("(). ") for cell in rows[depth]]
        depth += numbers == [str(number + 1) for number in range(len(numbers))]
    return depth if depth < len(rows) else 1


def lays_out_rules(first_row: Sequence[str]) -> bool:
    """Whether a table only sets rules beside their labels, or beside their Hindi. It starts with one, not a heading."""
    return len(first_row) <= 3 and bool(RULE_LABEL.match(" ".join(first_row).strip()))


def table_of(rows: Sequence[Sequence[str]]) -> Table:
    """From the text of each cell. Short rows are filled out."""
    width = max(map(len, rows))
    cells = tuple(
        Cell(row[column] if column < len(row) else "", number, column)
        for number, row in enumerate(rows)
        for column in range(width)
    )
    return Table(cells, header_rows(cells))
