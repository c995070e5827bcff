"""Any file of a book as a document."""

from __future__ import annotations

import base64
from dataclasses import replace

from ingest.blocks import Document
from ingest.files import decode, kind_of
from ingest.text import text_blocks
from rulebook.edition import Progress, Source, no_progress
from rulebook.findings import Finding
from rulebook.provision import Origin

_EMBEDDED = ("data:image/png;base64,", "data:image/jpeg;base64,")


def read_document(source: Source, progress: Progress = no_progress) -> Document:
    """The body of a PDF, Word, text or picture file, with its page furniture set aside."""
    match kind_of(source):
        case "text":
            return _read_text(source)
        case "docx":
            from ingest.word import read_word

            return read_word(source)
        case _:
            from ingest.pdf.body import document_of
            from ingest.pdf.pages import read_pages

            return document_of(read_pages(source, progress, styles=True), source)


def _read_text(source: Source) -> Document:
    """A picture that Markdown only links to is not fetched: the file is all that was given."""
    document = Document()
    for block in text_blocks(decode(source), Origin(source.sha256)):
        if not block.picture:
            document.blocks.append(block)
        elif picture := _embedded(block.picture):
            document.pictures[picture.sha256] = picture
            document.blocks.append(replace(block, picture=picture.sha256))
        else:
            message = (
                f"{source.name} names a picture that is not in it ({block.picture[:80]}); only its caption is kept."
            )
            document.findings.append(Finding("missing-picture", message, source=source.sha256))
            if block.text:
                document.blocks.append(replace(block, picture=""))
    return document


def _embedded(address: str) -> Source | None:
    if not address.startswith(_EMBEDDED):
        return None
    try:
        data = base64.b64decode(address.partition(",")[2])
    except ValueError:
        return None
    suffix = "png" if data.startswith(b"\x89PNG") else "jpg" if data.startswith(b"\xff\xd8") else ""
    return Source(f"picture.{suffix}", data) if suffix else None
