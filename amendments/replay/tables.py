"""Changes the rows and cells of a table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from amendments.labels import after_words
from amendments.replay.holding import Held
from amendments.words import keys, squash, words
from rulebook.provision import Cell, Provision, Table

_ADVICE = "accept it with the row in --text-file, its cells parted by tabs"


def with_cells(provision: Provision, cells: Sequence[Cell]) -> Provision:
    header_rows = provision.table.header_rows if provision.table else 1
    table = Table(tuple(sorted(cells, key=lambda cell: (cell.row, cell.column))), header_rows)
    return replace(provision, table=table, text=table.text)


def cells_of(provision: Provision) -> tuple[Cell, ...]:
    return provision.table.cells if provision.table else ()


def rows_named(provision: Provision, which: str) -> list[range]:
    """Each run of rows that has this serial number, with the rows that continue it."""
    rows = provision.table.rows() if provision.table else []
    serials = [squash(row[0].text) if row and row[0].column == 0 else "" for row in rows]
    heads = [at for at, serial in enumerate(serials) if serial]
    runs = [range(at, stop) for at, stop in zip(heads, [*heads[1:], len(rows)], strict=False)]
    if which == "last":
        return runs[-1:]
    return [run for run in runs if serials[run.start] == squash(which)]


def replace_rows(provision: Provision, rows: range, new: Sequence[Cell]) -> Provision:
    """Put cells, whose rows count from 0, for some rows. With an empty range they are inserted."""
    height = max((cell.row + cell.row_span for cell in new), default=0)
    cells = [replace(cell, row=cell.row + rows.start) for cell in new]
    for cell in cells_of(provision):
        stop = cell.row + cell.row_span
        if stop <= rows.start:
            cells.append(cell)
        elif cell.row >= rows.stop:
            cells.append(replace(cell, row=cell.row + height - len(rows)))
        elif cell.row < rows.start or stop > rows.stop:
            raise Held(f"a merged cell of {provision.citation} runs through that row; accept it with the whole table")
    return with_cells(provision, cells)


def read_rows(provision: Provision, text: str, replaced: range, serial: str = "") -> list[Cell]:
    """The cells that the text gives for some rows of a table. A heading row that it repeats is left out."""
    table = provision.table or Table(())
    rows = table.rows()
    headings = {squash(" ".join(cell.text for cell in row)) for row in rows[: min(table.header_rows, replaced.start)]}
    lines = [line for line in text.split("\n") if line.strip() and squash(line) not in headings]
    old = [cell for cell in table.cells if cell.row in replaced]
    if not any("\t" in line for line in lines):
        return _fitted(old, "\n".join(lines), provision)
    grid = [[part.strip() for part in line.split("\t")] for line in lines]
    if len(grid) > 1 and _is_heading(grid[0], headings):
        grid = grid[1:]
    if serial and len(grid[0]) == table.width - 1 and squash(grid[0][0]) != squash(serial):
        grid = [[("" if at else old[0].text if old else serial), *row] for at, row in enumerate(grid)]
    model = [cell for cell in old if cell.row == replaced.start] or rows[max(replaced.start - 1, 0)]
    cells = []
    for at, row in enumerate(grid):
        if len(row) == table.width:
            cells += [Cell(part, at, column) for column, part in enumerate(row)]
        elif len(row) == len(model):
            cells += [replace(cell, text=part, row=at, row_span=1) for cell, part in zip(model, row, strict=True)]
        else:
            raise Held(f"its row has {len(row)} cells and {provision.citation} has {table.width} columns; {_ADVICE}")
    return cells


def laid_over(provision: Provision, text: str) -> Provision | None:
    """The table as the text prints it again, keeping the merged and blank cells that lines with tabs cannot show.

    None for a table that has no such cells, or where the lines do not fit its rows.
    """
    table = provision.table or Table(())
    if all(cell.text and cell.row_span == cell.column_span == 1 for cell in table.cells):
        return None
    rows = [row for row in table.rows() if any(cell.text.strip() for cell in row)]
    lines = [[" ".join(part.split()) for part in line.split("\t")] for line in text.split("\n") if line.strip()]
    olds = [tuple(" ".join(cell.text.split()) for cell in row if cell.text.strip()) for row in rows]
    matcher = SequenceMatcher(None, olds, [tuple(filter(None, line)) for line in lines], autojunk=False)
    for tag, start, stop, first, last in reversed(matcher.get_opcodes()):
        top = rows[start][0].row if start < len(rows) else len(table.rows())
        if stop - start == last - first:
            pairs = zip(rows[start:stop], lines[first:last], strict=True)
            refilled = [_refilled(row, line, is_last=line is lines[-1]) for row, line in pairs if tag != "equal"]
            if not all(refilled):
                return None
            changed = {(cell.row, cell.column): cell for row in refilled for cell in row}
            provision = with_cells(provision, [changed.get((one.row, one.column), one) for one in cells_of(provision)])
        elif start and all(len(line) == table.width for line in lines[first:last]):
            cells = [Cell(part, y, x) for y, line in enumerate(lines[first:last]) for x, part in enumerate(line)]
            provision = replace_rows(provision, range(top, rows[stop - 1][0].row + 1 if stop > start else top), cells)
        else:
            return None
    return provision


def _refilled(row: list[Cell], line: list[str], *, is_last: bool) -> list[Cell]:
    """Empty where the line does not fit. At the end of a text, the tabs of blank cells are lost."""
    rest = row[len(line) :]
    if len(line) > len(row) or (rest and (not is_last or any(cell.text for cell in rest))):
        return []
    pairs = zip(row, line, strict=False)
    return [cell if cell.text.split() == part.split() else replace(cell, text=part) for cell, part in pairs]


def _is_heading(row: list[str], headings: set[str]) -> bool:
    """Whether a row is the table's heading in other spelling: it has no figure, and most of its cells are in that."""
    if any(key.isdigit() for part in row for key in keys(part)):
        return False
    return any(2 * sum(bool(squash(part)) and squash(part) in one for part in row) > len(row) for one in headings)


def _fitted(old: list[Cell], text: str, provision: Provision) -> list[Cell]:
    """Share out text that has no tabs. That is certain only where all cells but one stay as they were."""
    first, stop = 0, len(old)
    while first < stop - 1:
        rest = after_words(text, old[first].text) if keys(old[first].text) else text
        if rest is None:
            break
        text, first = rest, first + 1
    while first < stop - 1:
        ending, found = keys(old[stop - 1].text), words(text)
        if ending and [word.key for word in found[-len(ending) :]] != ending:
            break
        text, stop = text[: found[-len(ending)].start].rstrip() if ending else text, stop - 1
    if stop - first != 1:
        raise Held(f"its new text does not show which words go in which column of {provision.citation}; {_ADVICE}")
    cells = [replace(cell, text=text) if at == first else cell for at, cell in enumerate(old)]
    return [replace(cell, row=cell.row - old[0].row) for cell in cells]
