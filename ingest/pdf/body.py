"""From printed pages to the blocks of a book."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from ingest.blocks import Block, Document
from ingest.page import Page
from ingest.pdf.arrange import Figure, Piece, TextLine, arrange
from ingest.pdf.furniture import Stripped, strip_furniture
from ingest.pdf.geometry import displayed, middle_x
from ingest.pdf.paragraphs import bold_start, leading, opens
from ingest.pdf.rows import size_of, words_of
from ingest.pdf.tables import PrintedTable, continued
from ingest.pdf.translation import TYPEWRITER_HINDI, translated_pages
from rulebook.edition import SetAside, Source
from rulebook.findings import Finding
from rulebook.provision import Origin

_NEIGHBOURS = (-4, -2, 0, 2, 4)  # pages on the same side of the spread, which share their margins
_SURE = 0.7  # the confidence of OCR
_MARGIN_REACH = 60  # points by which all the text of a page may be indented

Margins = tuple[float, float]  # left and right


def document_of(pages: list[Page], source: Source) -> Document:
    """Each language is read by itself, so that a rule or a table runs on over the Hindi page that interrupts it."""
    translated = translated_pages(pages)
    document = _in_one_language([page for page in pages if page.number not in translated], source)
    if translated:
        hindi = _in_one_language([page for page in pages if page.number in translated], source)
        document.translation = hindi.blocks
        document.set_aside += hindi.set_aside
        document.pictures |= hindi.pictures
        what = f"has {len(translated)} page(s) in Hindi or another script, kept as paragraphs at the end of the book"
        if any("\ufffd" in block.text for block in hindi.blocks):
            what += "; what could not be read there is shown as \ufffd"
        document.findings += [
            Finding("translation", f"{source.name} {what}.", page=min(translated), source=source.sha256),
            *(finding for finding in hindi.findings if "\ufffd" not in finding.message),
        ]
    return document


def _in_one_language(pages: list[Page], source: Source) -> Document:
    sheets = strip_furniture(pages)
    arranged = [arrange(sheet.page) for sheet in sheets]
    usual_leading = leading(piece for pieces in arranged for piece in pieces)
    margins = [_margins(pieces) for pieces in arranged]
    widest = [_widest(margins[side::2]) for side in (0, 1)]
    body = _Body(source)
    for index, (sheet, pieces) in enumerate(zip(sheets, arranged, strict=True)):
        if sheet.page.own_edition:
            pieces = _between(pieces, *widest[index % 2])
        elif own := margins[index]:
            nearby = [margins[index + step] for step in _NEIGHBOURS if 0 <= index + step < len(margins)]
            pieces = _between(pieces, *_true_margins(pieces, own, [found for found in nearby if found]))
        body.add_page(sheet, pieces, leading(pieces, usual_leading))
    if garbled := [page for page in pages if any(map(TYPEWRITER_HINDI.search, page.fonts))]:
        what = f"is the first of {len(garbled)} with Hindi in a font older than Unicode, which is read as Latin letters"
        body.doubt("unreadable-text", garbled[0], what)
    return body.document


def _margins(pieces: list[Piece]) -> Margins | None:
    return next(((p.left, p.right) for p in pieces if isinstance(p, TextLine) and not p.column), None)


def _widest(margins: list[Margins | None]) -> Margins:
    """The furthest left margin, and the commonest right one."""
    known = [found for found in margins if found] or [(0, 0)]
    return min(left for left, _ in known), Counter(right for _, right in known).most_common(1)[0][0]


def _true_margins(pieces: list[Piece], own: Margins, nearby: list[Margins]) -> Margins:
    """A page of indented clauses, or of short lines, does not show its own margins. Its neighbours do."""
    left = min(left for left, right in nearby if abs(right - own[1]) < 5 and own[0] - left < _MARGIN_REACH)
    full_lines = sum(isinstance(piece, TextLine) and piece.box.x1 > own[1] - 25 for piece in pieces)
    return left, own[1] if full_lines > 2 else max(own[1], _widest([*nearby])[1])


def _between(pieces: list[Piece], left: float, right: float) -> list[Piece]:
    return [TextLine(p.line, left, right) if isinstance(p, TextLine) and not p.column else p for p in pieces]


class _Body:
    """Gathers blocks page by page, remembering what came last: paragraphs and tables run over pages."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self.document = Document()
        self._last: Piece | None = None

    def add_page(self, sheet: Stripped, pieces: list[Piece], usual_leading: float) -> None:
        page, blocks = sheet.page, self.document.blocks
        for reason, words in sheet.furniture:
            self._set_aside(reason, words, page.number)
        for piece in pieces:
            box = displayed(page, piece.box)
            origin = Origin(self._source.sha256, page.number, sheet.printed_page, (box,), page.ocr)
            if isinstance(piece, TextLine):
                blocks.append(self._line(piece, origin, usual_leading, page.own_edition))
            elif isinstance(piece, Figure):
                blocks.append(self._figure(piece, origin))
            elif whole := self._continued(piece, origin, first=piece is pieces[0]):
                self._last = whole
                continue
            else:
                table = piece.table
                blocks.append(Block(table.text, origin, table=table))
            self._last = piece
        self._note_doubts(page)

    def _line(self, piece: TextLine, origin: Origin, usual_leading: float, own_edition: bool) -> Block:
        line, last = piece.line, self._last
        text = words_of(line)
        evidence = 1.0
        if isinstance(last, TextLine):
            evidence = opens(last, self.document.blocks[-1].text, piece, text, usual_leading)
            # An edition indents no first line, so one that starts further left than the last starts a paragraph.
            if own_edition and line.box.x0 - piece.left < last.box.x0 - last.left - 6:
                evidence = 1.0
        indent, width = line.box.x0 - piece.left, piece.right - piece.left
        off_centre = abs(middle_x(line.box) - (piece.left + piece.right) / 2)
        centred = off_centre < 0.045 * width and min(indent, piece.right - line.box.x1) > 0.07 * width
        if centred and isinstance(last, TextLine) and not self.document.blocks[-1].centred:
            # An indented clause, or its last line, may happen to leave as much room on either side.
            centred = evidence > 0.3 and not text.startswith("(") and abs(line.box.x0 - last.box.x0) > 1
        return Block(text, origin, evidence, bold_start(line, text), round(indent, 1), round(size_of(line), 1), centred)

    def _figure(self, figure: Figure, origin: Origin) -> Block:
        suffix = "png" if figure.picture.data.startswith(b"\x89PNG") else "jpg"
        picture = Source(f"page-{origin.page}.{suffix}", figure.picture.data)
        self.document.pictures.setdefault(picture.sha256, picture)
        return Block(figure.words, origin, picture=picture.sha256)

    def _continued(self, table: PrintedTable, origin: Origin, *, first: bool) -> PrintedTable | None:
        """Adds a table at the top of a page to the one that ended the page before, if they are one."""
        if not (first and isinstance(self._last, PrintedTable) and (both := continued(self._last, table))):
            return None
        whole, headings = both
        for heading in headings:
            self._set_aside("repeated-heading", heading, origin.page)
        start, cells = self.document.blocks[-1].origin, whole.table
        start = replace(start, boxes=start.boxes + origin.boxes, ocr=start.ocr or origin.ocr)
        self.document.blocks[-1] = Block(cells.text, start, table=cells)
        return whole

    def _set_aside(self, reason: str, words: str, page: int) -> None:
        self.document.set_aside.append(SetAside(reason, words, page, self._source.sha256))

    def _note_doubts(self, page: Page) -> None:
        spans = [span for line in page.lines for span in line.spans]
        if struck := " ".join(span.text.strip() for span in spans if span.struck):
            self.doubt("struck-words", page, f"has words struck through, which are kept as text: “{struck[:120]}”")
        if doubtful := [s.text.strip() for s in spans if 0 < s.confidence < _SURE and any(map(str.isdigit, s.text))]:
            self.doubt("doubtful-number", page, f"has numbers that OCR was unsure of: {', '.join(doubtful[:12])}")
        if unknown := sum(span.text.count("\ufffd") for span in spans):
            self.doubt(
                "unreadable-text", page, f"has text that could not be read in {unknown} place(s), shown as \ufffd"
            )

    def doubt(self, name: str, page: Page, what: str) -> None:
        message = f"Page {page.number} of {self._source.name} {what}."
        self.document.findings.append(Finding(name, message, page=page.number, source=self._source.sha256))
