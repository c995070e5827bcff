"""How a rule's table is laid out, whatever the format."""

from __future__ import annotations

from dataclasses import dataclass

from rulebook.provision import Cell, Table

PADDING = 4.0  # points, on each side of a cell
_SIZES = (10.0, 9.0, 8.0, 7.0)
_LONGEST_WORD = 22  # a longer one is a form's dotted line, and may be broken
_SLACK = 0.2  # ems, for a short word in bold
_LONGEST_HEADING = 600  # characters; more would crowd out the rows if it were repeated on each page
_BLANK = "0" * 8  # room to write in a form's empty column


@dataclass(frozen=True, slots=True)
class Fit:
    size: float  # of the type
    widths: list[float]


def ems(text: str) -> float:
    """A generous guess at the width of text in a book face, in units of the type size."""
    return sum(
        0.31 if letter in " .,:;'‘’!|ilj" else 0.4 if letter in "()[]/-frtI" else 0.98 if letter in "MW—…%&m"
        else 0.74 if letter.isupper() or letter == "w" else 0.56
        for letter in text
    )  # fmt: skip


def places(cell: Cell) -> list[tuple[int, int]]:
    rows, columns = range(cell.row, cell.row + cell.row_span), range(cell.column, cell.column + cell.column_span)
    return [(row, column) for row in rows for column in columns]


def full_rows(table: Table) -> list[list[Cell]]:
    """The rows, with an empty cell in each place that no cell covers."""
    covered = {place for cell in table.cells for place in places(cell)}
    rows, width = table.rows(), table.width
    for number, row in enumerate(rows):
        row += [Cell("", number, column) for column in range(width) if (number, column) not in covered]
        row.sort(key=lambda cell: cell.column)
    return rows


def heading_rows(table: Table) -> int:
    """How many rows to repeat on each page. They are never all the rows, and never cut a cell."""
    count = table.header_rows
    for cell in table.cells:
        if cell.row < count:
            count = max(count, cell.row + cell.row_span)
    length = sum(len(cell.text) for cell in table.cells if cell.row < count)
    return count if count < len(table.rows()) and length <= _LONGEST_HEADING else 0


def fit(table: Table, room: float, largest: float = _SIZES[0]) -> Fit:
    """The largest type in which no word is broken, with the spare width given to the wordy columns."""
    least, most = _column_ems(table)
    spare = room - 2 * PADDING * len(least)
    size = next((size for size in _SIZES if size <= largest and sum(least) * size <= spare), _SIZES[-1])
    least, most = ([width * size + 2 * PADDING for width in widths] for widths in (least, most))
    if sum(most) <= room:
        return Fit(size, most)
    if sum(least) >= room:
        return Fit(size, [width * room / sum(least) for width in least])
    # Less than in proportion, or one long cell would squeeze the other columns to a word a line.
    wants = [(high - low) ** 0.7 for low, high in zip(least, most, strict=True)]
    share = (room - sum(least)) / sum(wants)
    return Fit(size, [low + want * share for low, want in zip(least, wants, strict=True)])


def fit_legend(table: Table, room: float) -> Fit:
    """Equal columns after the first, so that each stays under the signal that it explains."""
    least, most = ([width * _SIZES[0] + 2 * PADDING for width in widths] for widths in _column_ems(table))
    others = table.width - 1
    if not others or most[0] > room / 4 or most[0] + others * max(least[1:]) > room:
        return fit(table, room)
    return Fit(_SIZES[0], [most[0], *[min((room - most[0]) / others, max(*most[1:], room / 4))] * others])


def lines_in(text: str, room: float) -> int:
    """About how many lines the text takes in a measure of `room` ems."""
    return sum(int(ems(line) / max(room, 1)) + 1 for line in text.split("\n"))


def row_heights(table: Table, fitted: Fit) -> list[float]:
    """In lines."""
    heights = [1.0] * len(table.rows())
    for cell in table.cells:
        room = sum(fitted.widths[cell.column : cell.column + cell.column_span]) - 2 * PADDING
        for row in range(cell.row, cell.row + cell.row_span):
            heights[row] = max(heights[row], lines_in(cell.text, room / fitted.size) / cell.row_span)
    return heights


def _column_ems(table: Table) -> tuple[list[float], list[float]]:
    """For each column, the width of its longest word and of its longest line."""
    least, most = [1.0] * table.width, [1.0] * table.width
    for cell in sorted(table.cells, key=lambda cell: cell.column_span):
        word = _SLACK + max((ems(word[:_LONGEST_WORD]) for word in cell.text.split()), default=0)
        line = max(ems(line) for line in (cell.text or _BLANK).split("\n"))
        columns = range(cell.column, cell.column + cell.column_span)
        for widths, needed in ((least, word), (most, line)):
            short = max(0, needed - sum(widths[column] for column in columns))
            for column in columns:
                widths[column] += short / cell.column_span
    return least, [max(pair) for pair in zip(least, most, strict=True)]
