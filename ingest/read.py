"""Any file of a book as a document."""

from __future__ import annotations

import base64
import re
from dataclasses import replace

from ingest.blocks import STRUCK, UNSTRUCK, Document
from ingest.converted import without_layout_tables, without_list_numbers
from ingest.files import decode, kind_of
from ingest.text import text_blocks
from rulebook.edition import Progress, SetAside, Source, no_progress
from rulebook.findings import Finding
from rulebook.provision import Origin

_EMBEDDED = ("data:image/png;base64,", "data:image/jpeg;base64,")
_STRIKES = re.compile(r"~~|<(?:s|del)\b", re.I)
_STRUCK_WORDS = re.compile(f"{STRUCK}([^{STRUCK}{UNSTRUCK}]+)")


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
    document, text = Document(), decode(source)
    _account_for_struck(document, text, source)
    for block, number in without_list_numbers(without_layout_tables(text_blocks(text, Origin(source.sha256)))):
        if number:
            document.set_aside.append(SetAside("list-number", number, 1, source.sha256))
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


def _account_for_struck(document: Document, text: str, source: Source) -> None:
    if not _STRIKES.search(text):
        return
    struck = [words for block in text_blocks(text, styles=True) for words in _STRUCK_WORDS.findall(block.text)]
    document.set_aside += [SetAside("struck", words, 1, source.sha256) for words in struck]
    if struck:
        message = f"{source.name} has words struck through, which were left out: “{' '.join(struck)[:120]}”."
        document.findings.append(Finding("struck-words", message, source=source.sha256))


def _embedded(address: str) -> Source | None:
    if not address.startswith(_EMBEDDED):
        return None
    try:
        data = base64.b64decode(address.partition(",")[2])
    except ValueError:
        return None
    suffix = "png" if data.startswith(b"\x89PNG") else "jpg" if data.startswith(b"\xff\xd8") else ""
    return Source(f"picture.{suffix}", data) if suffix else None
