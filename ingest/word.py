"""A Word file as blocks: paragraphs with their automatic numbers, tables and pictures."""

from __future__ import annotations

import io
from collections.abc import Iterator
from dataclasses import replace

from ingest import limits
from ingest.blocks import STRUCK, UNSTRUCK, Block, Document
from ingest.cues import is_closed
from ingest.docx.numbering import Numbering
from ingest.docx.package import Element, Package, W, number, value
from ingest.docx.runs import EDITOR_STYLE, Content, read_content
from ingest.docx.styles import Styles, is_on
from ingest.markdown import words_from
from ingest.tabular import header_rows, lays_out_rules
from rulebook.edition import SetAside, Source
from rulebook.findings import Finding
from rulebook.provision import PICTURE, Cell, Origin, Table

_TWIPS_TO_A_POINT = 20
_MOST_COLUMNS = 63  # that Word allows
_LONGEST_LABEL = 20
_WRAPPERS = {W + name for name in ("sdt", "sdtContent", "customXml", "ins", "moveTo", "del", "moveFrom")}


def read_word(source: Source, *, styles: bool = False) -> Document:
    """Tracked changes are taken as accepted, and struck words are set aside.

    With `styles`, as a slip needs, struck and deleted words stay between STRUCK and UNSTRUCK, and a picture in a cell
    stays there as a line of PICTURE and its SHA-256.
    """
    return _Reader(source, styles).read()


def _children(parent: Element, *names: str) -> Iterator[Element]:
    for child in parent:
        if child.tag in _WRAPPERS:
            yield from _children(child, *names)
        elif str(child.tag).removeprefix(W) in names:
            yield child


class _Reader:
    def __init__(self, source: Source, mark_struck: bool) -> None:
        self._source, self._mark_struck = source, mark_struck
        self._package = Package(source)
        self._styles = Styles(self._package.xml("word/styles.xml"))
        self._numbering = Numbering(self._package.xml("word/numbering.xml"), self._styles)
        self._notes = {
            (kind, note.get(W + "id")): note
            for kind in ("footnote", "endnote")
            if (notes := self._package.xml(f"word/{kind}s.xml")) is not None
            for note in notes
        }
        self._document = Document()
        self._origin = Origin(source.sha256)
        self._in_body = False

    def read(self) -> Document:
        self._document.blocks = list(self._blocks(self._package.body))
        for margin in self._package.margins():
            for paragraph in margin.iter(W + "p"):
                self._set_aside("running-head", words_from(read_content(paragraph, self._styles, False).runs).text)
        if not self._mark_struck:
            changed = any(True for _ in self._package.body.iter(W + "ins", W + "del"))
            if changed:
                self._doubt("tracked-changes", "has tracked changes, which were read as if all were accepted")
            if struck := [line.text for line in self._document.set_aside if line.reason == "struck"]:
                self._doubt(
                    "struck-words", f"has words struck through, which were left out: “{' '.join(struck)[:120]}”"
                )
        return self._document

    def _blocks(self, parent: Element) -> Iterator[Block]:
        carried: list[tuple[str, bool]] = []
        for element in _children(parent, "p", "tbl"):
            first = next(element.iter(W + "p"), None)
            style = "" if first is None else self._styles.name(self._styles.of(first))
            if style.startswith(EDITOR_STYLE) or style.casefold().startswith("toc "):
                self._set_editorial_aside(element, style)
            elif element.tag == W + "tbl":
                yield from self._table(element, style)
            else:
                content = read_content(element, self._styles, self._mark_struck)
                content.runs[:0] = carried
                # A paragraph whose end is deleted runs into the next, and has no number of its own.
                merges = element.find(f"{W}pPr/{W}rPr/{W}del") is not None and not self._mark_struck
                carried = content.runs if merges and _is_paragraph(element.getnext()) else []
                if not carried and not (merges and not content.runs):
                    yield from self._paragraph(element, content, style)
                yield from self._objects(content)

    def _set_editorial_aside(self, element: Element, style: str) -> None:
        reason = (
            "contents" if style.casefold().startswith("toc ") else "editorial-mark" if self._in_body else "front-matter"
        )
        for paragraph in element.iter(W + "p"):
            self._set_aside(reason, " ".join(text for run in paragraph.iter(W + "t") if (text := run.text)))

    def _paragraph(self, paragraph: Element, content: Content, style: str) -> Iterator[Block]:
        """A block for each line that a break within the paragraph begins."""
        label, level = self._numbering.label(paragraph)
        look = self._styles.paragraph_format(paragraph)
        runs = content.runs
        if label.strip():
            runs = [(label + "\t", next((bold for text, bold in runs if text.strip()), False)), *runs]
        words = words_from(runs, keep_tabs=True)
        indented = look.get("ind")
        if level is not None and paragraph.find(f"{W}pPr/{W}ind") is None:
            indented = level.find(f"{W}pPr/{W}ind")
        outline = number(look["outlineLvl"].get(W + "val"), 9) if "outlineLvl" in look else 9
        block = Block(
            "",
            self._origin,
            indent=_indent(indented),
            centred="jc" in look and look["jc"].get(W + "val") == "center",
            heading=outline < 9 or style.casefold().startswith(("heading", "title")),
            style=style,
        )
        start, before = 0, ""
        for line in words.text.split("\n"):
            if text := line.strip():
                self._in_body = True
                opens = 1 if not before else 0.1 if text[0].islower() and not is_closed(before) else 0.8
                yield replace(block, text=text, opens=opens, bold=min(max(words.bold - start, 0), len(text)))
                before = text
            start += len(line) + 1

    def _objects(self, content: Content) -> Iterator[Block]:
        """What a paragraph carries beside its own words."""
        for reason, words in content.left_out:
            self._set_aside(reason, words)
        for identifier in content.pictures:
            picture = _displayable(self._package.related(identifier))
            if picture:
                self._document.pictures[picture.sha256] = picture
                yield Block("", self._origin, picture=picture.sha256)
            else:
                self._doubt("missing-picture", "has a picture that is linked, or in a format that cannot be shown")
        if content.drawn:
            self._doubt("missing-picture", "has lines or shapes drawn in Word, which only a PDF of it would keep")
        for box in content.boxes:
            yield from self._blocks(box)
        for key in content.notes:
            if (note := self._notes.pop(key, None)) is not None:
                yield from self._blocks(note)

    def _table(self, table: Element, style: str) -> Iterator[Block]:
        rows = [row for row in _children(table, "tr") if self._mark_struck or row.find(f"{W}trPr/{W}del") is None]
        if all(len(list(_children(row, "tc"))) == 1 for row in rows) and "Table" not in style:
            # One column is a frame around text.
            yield from (block for row in rows for cell in _children(row, "tc") for block in self._blocks(cell))
            return
        first_row = ["".join(text.text or "" for text in cell.iter(W + "t")) for cell in _children(rows[0], "tc")]
        if not self._mark_struck and "Table" not in style and lays_out_rules(first_row):
            for row in rows:
                yield from _labels_joined([list(self._blocks(cell)) for cell in _children(row, "tc")])
            return
        cells: list[Cell] = []
        pictures: list[Block] = []
        above: dict[int, int] = {}  # for each column, the index of the last cell that began in it
        for at, row in enumerate(rows):
            column = min(max(number(value(row.find(W + "trPr"), "gridBefore")), 0), _MOST_COLUMNS)
            cells += [Cell("", at, 0, 1, column)] if column else []
            for element in _children(row, "tc"):
                look = element.find(W + "tcPr")
                span = min(max(number(value(look, "gridSpan"), 1), 1), _MOST_COLUMNS)
                text = self._cell_text(element, pictures)
                top = cells[above[column]] if column in above else None
                if value(look, "vMerge") in ("", "continue") and top and top.row + top.row_span == at:
                    cells[above[column]] = replace(top, text=f"{top.text}\n{text}".strip(), row_span=top.row_span + 1)
                else:
                    above[column] = len(cells)
                    cells.append(Cell(text, at, column, 1, span))
                column += span
        if any(cell.text for cell in cells):
            marked = sum(is_on(row.find(f"{W}trPr/{W}tblHeader")) for row in rows)
            whole = Table(tuple(cells), marked or header_rows(cells))
            yield Block(whole.text, self._origin, style=style, table=whole)
        yield from pictures

    def _cell_text(self, cell: Element, pictures: list[Block]) -> str:
        """A line for each paragraph, and for each row of a table within the cell."""
        lines = []
        for block in self._blocks(cell):
            if not block.picture:
                lines.append(block.text if block.table else block.text.replace("\t", " "))
            elif self._mark_struck:
                lines.append(PICTURE + block.picture)
            else:
                pictures.append(block)
        return "\n".join(lines).replace(STRUCK + UNSTRUCK, "")

    def _set_aside(self, reason: str, words: str) -> None:
        if words.strip():
            self._document.set_aside.append(SetAside(reason, " ".join(words.split()), 1, self._source.sha256))

    def _doubt(self, name: str, what: str) -> None:
        finding = Finding(name, f"{self._source.name} {what}.", source=self._source.sha256)
        if finding not in self._document.findings:
            self._document.findings.append(finding)


def _labels_joined(cells: list[list[Block]]) -> list[Block]:
    """The blocks of a row, where a label that has a cell to itself starts the first block of the next."""
    blocks: list[Block] = []
    label = ""
    for cell in filter(None, cells):
        if label and not (cell[0].table or cell[0].picture):
            bold = blocks.pop().bold
            cell[0] = replace(
                cell[0], text=f"{label}\t{cell[0].text}", bold=len(label) + 1 + cell[0].bold if cell[0].bold else bold
            )
        blocks += cell
        label = cell[0].text if len(cell) == 1 and len(cell[0].text) <= _LONGEST_LABEL and not cell[0].picture else ""
    return blocks


def _is_paragraph(element: Element) -> bool:
    return element is not None and bool(element.tag == W + "p")


def _indent(element: Element) -> float:
    """Of the first line, in points."""
    if element is None:
        return 0
    left, first, hanging = (number(element.get(W + name)) for name in ("left", "firstLine", "hanging"))
    return ((left or number(element.get(W + "start"))) + first - hanging) / _TWIPS_TO_A_POINT


def _displayable(picture: Source | None) -> Source | None:
    """As PNG or JPEG."""
    if picture is None or picture.data.startswith((b"\x89PNG", b"\xff\xd8")):
        return picture
    from PIL import Image

    packed = io.BytesIO()
    try:
        with Image.open(io.BytesIO(picture.data), formats=("GIF", "BMP", "TIFF", "WEBP")) as image:
            if image.width * image.height > limits.MAX_PAGE_PIXELS:
                return None
            image.convert("RGBA").save(packed, "PNG")
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return None
    return Source(f"{picture.name.rpartition('.')[0]}.png", packed.getvalue())
