"""The paragraphs, fields, tables and pictures of a Word file.

Elements are made directly, since python-docx searches the whole document for each one that it adds.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from io import BytesIO
from typing import Any

import docx
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.shape import CT_Inline
from docx.shared import Pt
from lxml.etree import SubElement

from gsr.editions.pictures import Picture
from gsr.editions.tables import full_rows, heading_rows
from gsr.editions.word.styles import Styles, twips
from gsr.editions.wording import legible
from rulebook.provision import Cell, Table

Element = Any

_TABS = re.compile("(\t)")
_SHORT_ROW = 500  # characters; such a row is kept on one page


def add(parent: Element, tag: str, **attributes: object) -> Element:
    return SubElement(parent, qn(f"w:{tag}"), {qn(f"w:{name}"): str(value) for name, value in attributes.items()})


class WordFile:
    def __init__(self, title: str, author: str) -> None:
        self.document = docx.Document()
        self.styles = Styles(self.document)
        self.body: Element = OxmlElement("w:body")
        self._count = 0
        about = self.document.core_properties
        about.title, about.author, about.comments, about.language = legible(title)[:255], legible(author), "", "en-IN"
        about.created = about.modified = datetime.now(UTC)
        for setting in self.document.settings.element.iter(qn("w:compatSetting")):
            if setting.get(qn("w:name")) == "compatibilityMode":
                setting.set(qn("w:val"), "15")
        # A label wider than its hanging indent is then followed by a small gap.
        self.document.settings.element.find(qn("w:defaultTabStop")).set(qn("w:val"), str(twips(8)))

    def flush(self) -> None:
        """Move what has been written into the document's last section."""
        end = self.document.element.body.sectPr
        for element in list(self.body):
            end.addprevious(element)

    def save(self) -> bytes:
        self.flush()
        file = BytesIO()
        self.document.save(file)
        return file.getvalue()

    def paragraph(self, style: str, text: str = "", parent: Element = None) -> Element:
        paragraph = add(self.body if parent is None else parent, "p")
        add(add(paragraph, "pPr"), "pStyle", val=self.styles.id_of(style))
        self.run(paragraph, text)
        return paragraph

    def run(self, parent: Element, text: str, style: str = "", *, look: str = "") -> None:
        """`look` is direct formatting: "b" or "strike"."""
        if not text:
            return
        run = add(parent, "r")
        if style or look:
            properties = add(run, "rPr")
            if style:
                add(properties, "rStyle", val=self.styles.id_of(style))
            if look:
                add(properties, look)
        for piece in filter(None, _TABS.split(legible(text))):
            if piece == "\t":
                add(run, "tab")
            else:
                words = add(run, "t")
                words.text = piece
                words.set(qn("xml:space"), "preserve")

    def field(self, parent: Element, instruction: str, shown: str = "") -> None:
        add(add(parent, "r"), "fldChar", fldCharType="begin")
        add(add(parent, "r"), "instrText").text = instruction
        add(add(parent, "r"), "fldChar", fldCharType="separate")
        self.run(parent, shown)
        add(add(parent, "r"), "fldChar", fldCharType="end")

    def update_fields_on_opening(self) -> None:
        """Only a word processor can know its page numbers."""
        settings = self.document.settings.element
        settings.find(qn("w:compat")).addprevious(add(settings, "updateFields", val="true"))

    def bookmark(self, paragraph: Element, name: str) -> None:
        self._count += 1
        add(paragraph, "bookmarkStart", id=self._count, name=name)
        add(paragraph, "bookmarkEnd", id=self._count)

    def picture(self, paragraph: Element, picture: Picture, room: float, words: str = "") -> None:
        self._count += 1
        relation, image = self.document.part.get_or_add_image(BytesIO(picture.data))
        width = picture.width_within(room)
        size = Pt(width), Pt(width * picture.height / picture.width)
        inline = CT_Inline.new_pic_inline(self._count, relation, image.filename, *size)
        inline.docPr.set("descr", legible(words))
        add(add(paragraph, "r"), "drawing").append(inline)

    def table(
        self,
        table: Table,
        widths: Sequence[float],
        fill: Callable[[Element, Cell, bool], None],
        parent: Element = None,
        indent: float = 0,
    ) -> Element:
        """`fill` writes at least one paragraph into a cell, and is told whether that is a heading."""
        element = add(self.body if parent is None else parent, "tbl")
        properties = add(element, "tblPr")
        add(properties, "tblStyle", val=self.styles.id_of("Table Grid"))
        add(properties, "tblW", w=twips(sum(widths)), type="dxa")
        add(properties, "tblInd", w=twips(indent), type="dxa")
        add(properties, "tblLayout", type="fixed")
        margins = add(properties, "tblCellMar")
        for side in ("left", "right"):
            add(margins, side, w=twips(4), type="dxa")
        grid = add(element, "tblGrid")
        for width in widths:
            add(grid, "gridCol", w=twips(width))
        headings = heading_rows(table)
        running: list[Cell] = []
        for number, cells in enumerate(full_rows(table)):
            row = add(element, "tr")
            row_properties = add(row, "trPr")
            if all(len(cell.text) < _SHORT_ROW for cell in cells):
                add(row_properties, "cantSplit")
            if number < headings:
                add(row_properties, "tblHeader")
            running = [cell for cell in running if cell.row + cell.row_span > number] + cells
            for cell in sorted(running, key=lambda cell: cell.column):
                box = _cell(row, cell, widths, first=cell.row == number, shaded=number < headings)
                fill(box, cell if cell.row == number else Cell("", number, cell.column), number < headings)
        return element


def _cell(row: Element, cell: Cell, widths: Sequence[float], *, first: bool, shaded: bool) -> Element:
    box = add(row, "tc")
    properties = add(box, "tcPr")
    add(properties, "tcW", w=twips(sum(widths[cell.column : cell.column + cell.column_span])), type="dxa")
    if cell.column_span > 1:
        add(properties, "gridSpan", val=cell.column_span)
    if cell.row_span > 1:
        add(properties, "vMerge", val="restart" if first else "continue")
    if shaded:
        add(properties, "shd", val="clear", color="auto", fill="EEEEEE")
    return box
