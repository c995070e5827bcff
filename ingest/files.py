"""Finding files, loading them, and telling what they are from their contents rather than their names."""

from __future__ import annotations

import codecs
import io
import re
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

from ingest import limits
from rulebook.edition import Source
from rulebook.errors import Refusal

FileKind = Literal["pdf", "docx", "text", "image"]

# What is taken from a folder. An old .doc is taken so that it is refused by name rather than passed over.
_DOCUMENT_SUFFIXES = {
    ".pdf", ".docx", ".doc", ".odt", ".rtf", ".txt", ".text", ".md", ".markdown",
    ".jpg", ".jpeg", ".png", ".tif", ".tiff",
}  # fmt: skip
_TIFF_SIGNATURES = (b"II*\x00", b"MM\x00*")
_IMAGE_SIGNATURES = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff", *_TIFF_SIGNATURES)
_OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark begins it
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE_BYTES = 8192
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_LINE_END = re.compile("\r\r\n|\r\n|[\r\v\x85\u2028\u2029]")
_WEB_PAGE = re.compile(rb"\s*<(!doctype\s+html|html[\s>]|\?xml\s)", re.IGNORECASE)


def load(path: Path | str) -> Source:
    path = Path(path)
    try:
        if path.is_dir():
            raise Refusal(f"{path} is a folder, where one file is needed.")
        if path.stat().st_size > limits.MAX_FILE_BYTES:
            raise _too_large(path.name, limits.MAX_FILE_BYTES)
        with path.open("rb") as file:
            # A pipe or a device reports no size, so its reading is bounded too.
            data = file.read() if path.is_file() else file.read(limits.MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise Refusal(f"{path} does not exist.") from None
    except OSError as error:
        raise Refusal(f"{path} cannot be read: {(error.strerror or str(error)).lower()}.") from None
    if len(data) > limits.MAX_FILE_BYTES:
        raise _too_large(path.name, limits.MAX_FILE_BYTES)
    if not data:
        raise Refusal(f"{path} is empty.")
    # A name in another encoding holds surrogates, which can be neither stored nor printed.
    return Source(path.name.encode(errors="replace").decode(), data)


def expand(paths: Iterable[Path | str]) -> list[Path]:
    """The files named, with each folder replaced by the documents in and under it. A file named twice counts once."""
    files: dict[Path, Path] = {}
    for path in map(Path, paths):
        try:
            if not path.exists():
                raise Refusal(f"{path} does not exist.")
            found = _documents_in(path) if path.is_dir() else [path]
        except OSError as error:
            raise Refusal(f"{path} cannot be read: {(error.strerror or str(error)).lower()}.") from None
        if not found:
            raise Refusal(f"The folder {path} holds no PDF, Word, text or picture files.")
        for file in found:
            files.setdefault(file.resolve(), file)
    return list(files.values())


def kind_of(source: Source) -> FileKind:
    head = source.data[:_SAMPLE_BYTES]
    if not head:
        raise Refusal(f"{source.name} is empty.")
    if head.startswith(b"PK\x03\x04"):
        return _kind_of_archive(source)
    if head.startswith(_TIFF_SIGNATURES) and _has_several_pages(source):
        raise Refusal(f"{source.name} is a TIFF of several pages; save it as a PDF.")
    if head.startswith(_IMAGE_SIGNATURES):
        return "image"
    if head.startswith(_OLD_OFFICE_SIGNATURE):
        # Word wraps a .docx that has a password in the old container.
        if "EncryptedPackage".encode("utf-16-le") in source.data:
            raise Refusal(f"{source.name} is protected by a password; save a copy without one.")
        raise Refusal(f"{source.name} is an old Word (.doc) or Office file; save it as .docx or PDF.")
    if head.startswith(b"SQLite format 3\x00"):
        raise Refusal(f"{source.name} is an SQLite database, not a book or a slip.")
    if head.startswith(b"{\\rtf"):
        raise Refusal(f"{source.name} is in Rich Text Format; save it as .docx or PDF.")
    if b"%PDF-" in head[:1024]:
        return "pdf"
    if _WEB_PAGE.match(head.removeprefix(codecs.BOM_UTF8)):
        raise Refusal(f"{source.name} is a web page or XML, not a PDF, Word, text or picture file.")
    suffix = Path(source.name).suffix.lower()
    if suffix in (".pdf", ".docx"):
        raise Refusal(f"{source.name} is damaged, or is not the {suffix} file that its name says.")
    if not _wide_or_marked_encoding(head) and len(_CONTROL.findall(head)) > len(head) // 100:
        raise Refusal(f"{source.name} is not a PDF, Word, text or picture file.")
    return "text"


def decode(source: Source) -> str:
    """The text of a file in UTF-8, UTF-16 or Windows-1252, with its lines ended by "\\n"."""
    if len(source.data) > limits.MAX_TEXT_BYTES:
        raise _too_large(source.name, limits.MAX_TEXT_BYTES)
    declared = _wide_or_marked_encoding(source.data[:_SAMPLE_BYTES])
    try:
        text = source.data.decode(declared or "utf-8")
    except UnicodeDecodeError:
        text = "" if declared else _as_windows_text(source.data)
        if not text:
            raise Refusal(f"{source.name} is damaged, or is not in UTF-8, UTF-16 or Windows-1252.") from None
    return _LINE_END.sub("\n", text)


def _as_windows_text(data: bytes) -> str:
    """Empty where that reading would garble words, as it would for UTF-8 with a stray byte in it."""
    as_utf8 = data.decode(errors="replace")
    faults = as_utf8.count("\ufffd")
    sound = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) - faults
    try:
        return data.decode("cp1252") if sound < faults else ""
    except UnicodeDecodeError:
        return ""


def _wide_or_marked_encoding(head: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    # English in UTF-16 without a mark has a zero in every other byte.
    even, odd, quarter = head[0::2].count(0), head[1::2].count(0), len(head) / 4
    if odd > quarter and even < odd / 20:
        return "utf-16-le"
    if even > quarter and odd < even / 20:
        return "utf-16-be"
    return None


def _has_several_pages(tiff: Source) -> bool:
    """Its first directory, of entries of twelve bytes, ends with the place of the next one."""

    def number(start: int, length: int) -> int:
        return int.from_bytes(tiff.data[start : start + length], "little" if tiff.data.startswith(b"II") else "big")

    first = number(4, 4)
    return number(first + 2 + 12 * number(first, 2), 4) > 0


def _kind_of_archive(source: Source) -> FileKind:
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            names = archive.namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise Refusal(f"{source.name} is cut short or damaged; get a fresh copy.") from None
    if any(name.startswith("word/document") for name in names):
        return "docx"
    if "content.xml" in names:
        raise Refusal(f"{source.name} is an OpenDocument file; save it as .docx or PDF.")
    raise Refusal(f"{source.name} is a ZIP archive, not a Word document; unpack it and give the files in it.")


def _documents_in(folder: Path) -> list[Path]:
    def is_document(path: Path) -> bool:
        # "~$slip.docx" is the lock that Word leaves beside an open file.
        hidden = any(part.startswith((".", "~$", "__MACOSX")) for part in path.relative_to(folder).parts)
        return not hidden and path.suffix.lower() in _DOCUMENT_SUFFIXES and path.is_file()

    return sorted(filter(is_document, folder.rglob("*")), key=_natural_order)


def _natural_order(path: Path) -> list[str]:
    """Puts "slip 2" before "slip 10"."""
    return [re.sub(r"\d+", lambda number: number[0].zfill(12), part.casefold()) for part in path.parts]


def _too_large(name: str, limit: int) -> Refusal:
    return Refusal(f"{name} is larger than the limit of {limit // limits.MEGABYTE} MB.")
