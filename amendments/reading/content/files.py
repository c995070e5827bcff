"""The flow of a file of any kind."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from datetime import date

from amendments.reading.content.typed import flow_of
from amendments.reading.flow import Paragraph, Piece, Row
from amendments.reading.language.formulae import CONTINUED
from ingest.files import decode, kind_of
from rulebook.edition import Progress, Source

_OPENING_PAGES = 3  # a slip's title is on one of these, after any covering letter
_OPENING_CHARACTERS = 12_000
_FEW_PAGES = 30  # that are read as quickly as they are looked into


@dataclass
class Content:
    pieces: list[Piece]
    pictures: dict[str, Source] = field(default_factory=dict)
    scanned: set[int] = field(default_factory=set)  # pages
    missing: list[tuple[int, str]] = field(default_factory=list)  # a page, and what shows that the next is missing
    signed: date | None = None  # digitally
    watermarks: list[str] = field(default_factory=list)
    hindi: list[Piece] = field(default_factory=list)  # the translation, which is not read


def read_content(source: Source, progress: Progress) -> Content:
    match kind_of(source):
        case "docx":
            from ingest.word import read_word

            document = read_word(source, styles=True)
            content = Content(flow_of(document.blocks), document.pictures)
        case "text":
            from ingest.text import text_blocks

            # A picture that Markdown only links to is not in the file.
            content = Content(flow_of(replace(block, picture="") for block in text_blocks(decode(source), styles=True)))
        case _:
            content = _printed(source, progress)
    last = content.pieces[-1] if content.pieces else None
    if isinstance(last, Paragraph) and CONTINUED.fullmatch(last.text) and not content.missing:
        content.missing.append((last.page, f"it ends with “{last.text}”"))
    english = [piece for piece in content.pieces if not _is_hindi(piece)]
    return replace(content, pieces=english, hindi=list(filter(_is_hindi, content.pieces)))


def _printed(source: Source, progress: Progress) -> Content:
    from amendments.reading.content.furniture import strip_furniture
    from amendments.reading.content.printed import PageFlow
    from amendments.reading.content.unruled import with_rulings
    from ingest.pdf.pages import read_pages

    pages = read_pages(source, progress, styles=True)
    stripped = strip_furniture(pages)
    watermarks = [words for page in pages for reason, words in page.stamps if reason == "watermark"]
    pictures: dict[str, Source] = {}
    pieces = [piece for page in with_rulings(stripped.pages) for piece in PageFlow(page, pictures).pieces()]
    scanned = {page.number for page in stripped.pages if page.ocr}
    return Content(pieces, pictures, scanned, stripped.missing, stripped.signed, watermarks)


def _is_hindi(piece: Piece) -> bool:
    text = piece.flattened().marked if isinstance(piece, Row) else piece.marked
    hindi = 0 if text.isascii() else len(re.findall("[\u0900-\u097f]", text))
    return hindi > 25 and hindi > 4 * len(re.findall("[A-Za-z]", text))


def opening_of(source: Source) -> str | None:
    """The first words of a long file, which are quick to get. None for a short file, a scan or a Word file."""
    kind = kind_of(source)
    if kind == "text":
        text = decode(source)
        return re.sub(r"[*#]", "", text[:_OPENING_CHARACTERS]) if len(text) > _OPENING_CHARACTERS else None
    if kind != "pdf":
        return None
    from ingest.pdf.opening import PDF_ERRORS, open_pdf

    with open_pdf(source) as document:
        try:
            texts = [document[at].get_text() for at in range(_OPENING_PAGES * (document.page_count > _FEW_PAGES))]
        except PDF_ERRORS:
            return None
    # A scan's own text layer, if it has one, is too poor to refuse it by.
    return "\n".join(texts) if texts and all(len(text.split()) > 3 for text in texts) else None
