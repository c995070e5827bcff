"""A statement as a Word file, and the tables that it shares with an edition."""

from __future__ import annotations

from docx.enum.section import WD_ORIENT
from docx.shared import Mm, Pt

from gsr.editions.pictures import Picture
from gsr.editions.statement import Content, InnerTable, Schedule, Statement, blocks
from gsr.editions.tables import PADDING, fit
from gsr.editions.word.writing import Element, WordFile
from rulebook.provision import Cell, Table

_MEASURE = 740  # points across a landscape A4 page
_LOOKS = {"same": "", "dropped": "strike", "added": "b"}


def write(statement: Statement) -> bytes:
    file = WordFile(statement.title, statement.railway)
    page = file.document.sections[0]
    page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Pt(51)
    page.footer_distance = Pt(26)
    foot = page.footer.paragraphs[0]._p
    file.run(foot, "Page ")
    file.field(foot, "PAGE", "1")
    file.paragraph("Statement Railway", statement.railway.upper())
    file.paragraph("Statement Title", statement.title)
    for line in statement.lines:
        file.paragraph("Normal", line)
    for schedule in statement.schedules:
        if schedule.heading:
            file.paragraph("Statement Heading", schedule.heading)
        if schedule.note:
            file.paragraph("Normal", schedule.note)
        add_rows(file, schedule, _MEASURE, "Table Text")
    file.paragraph("Normal")
    for line in statement.closing:
        file.paragraph("Statement Closing", line)
    return file.save()


def add_rows(file: WordFile, schedule: Schedule, measure: float, style: str) -> None:
    if not schedule.rows:
        return
    widths = schedule.widths(measure)
    rows = [[column.name for column in schedule.columns], *schedule.rows]
    cells = (Cell(_sized(content), y, x) for y, row in enumerate(rows) for x, content in enumerate(row))

    def fill(box: Element, cell: Cell, heading: bool) -> None:
        if heading:
            file.run(file.paragraph(style, parent=box), cell.text, look="b")
        elif schedule.columns[cell.column].code:
            file.run(file.paragraph(style, parent=box), cell.text, "Checksum")
        else:
            _fill(file, box, rows[cell.row][cell.column], widths[cell.column] - 2 * PADDING, style)

    file.table(Table(tuple(cells)), widths, fill)


def _sized(content: Content) -> str:
    """The words, by whose length a row is kept whole or not."""
    pieces = blocks(content)
    return "\n".join(
        "".join(run.text for run in block) if isinstance(block, list) else block.table.text
        for block in pieces
        if not isinstance(block, Picture)
    )


def _fill(file: WordFile, box: Element, content: Content, room: float, style: str) -> None:
    pieces = blocks(content)
    for block in pieces:
        if isinstance(block, InnerTable):
            _inner_table(file, box, block, room, style)
            continue
        paragraph = file.paragraph(style, parent=box)
        if isinstance(block, Picture):
            file.picture(paragraph, block, min(room, 380 * block.width / block.height))
        else:
            for run in block:
                file.run(paragraph, run.text, look=_LOOKS[run.kind])
    if not pieces:
        file.paragraph(style, parent=box)


def _inner_table(file: WordFile, box: Element, inner: InnerTable, room: float, style: str) -> None:
    words = dict(zip(inner.table.cells, inner.words, strict=True))
    widths = fit(inner.table, room).widths
    file.table(inner.table, widths, lambda within, cell, _: _fill(file, within, words.get(cell, ""), room, style), box)
    # Word wants a paragraph after a table, and would join two tables that had none between them.
    file.paragraph(style, parent=box)
