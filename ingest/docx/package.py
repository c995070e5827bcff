"""The archive that a Word file is, and the XML in it."""

from __future__ import annotations

import io
import posixpath
import zipfile
import zlib
from typing import Any

from lxml import etree

from ingest import limits
from rulebook.edition import Source
from rulebook.errors import Refusal

Element = Any  # lxml has no type hints

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"

# Word can save the same markup under the names of the "strict" standard.
_STRICT = {
    b"http://purl.oclc.org/ooxml/wordprocessingml/main": W[1:-1].encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": R[1:-1].encode(),
}
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError, etree.LxmlError)


def value(element: Element, name: str) -> str | None:
    """The `w:val` of a child, which is "" where the child gives none; None where there is no such child."""
    child = None if element is None else element.find(W + name)
    return None if child is None else str(child.get(W + "val", ""))


def number(text: str | None, default: int = 0) -> int:
    try:
        return int(text or "")
    except ValueError:
        return default


class Package:
    def __init__(self, source: Source) -> None:
        self._damaged = Refusal(f"{source.name} is cut short or damaged; get a fresh copy.")
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(source.data))
        except _DAMAGE:
            raise self._damaged from None
        # zipfile never unpacks more than the size that a part declares, so the declared sizes can be trusted.
        parts = self._archive.infolist()
        for counted, limit, what in (
            (parts, limits.MAX_UNPACKED_BYTES, "unpacks to"),
            ([p for p in parts if p.filename.endswith((".xml", ".rels"))], limits.MAX_WORD_XML_BYTES, "has text of"),
        ):
            if sum(part.file_size for part in counted) > limit:
                raise Refusal(f"{source.name} {what} more than the limit of {limit // limits.MEGABYTE} MB.")
        self._names = set(self._archive.namelist())
        main = min((name for name in self._names if name.startswith("word/document")), default="")
        document = self.xml(main)
        self.body: Element = None if document is None else document.find(W + "body")
        if self.body is None:
            raise self._damaged
        related = self.xml(f"word/_rels/{posixpath.basename(main)}.rels")
        self._targets = {
            link.get("Id"): posixpath.normpath(posixpath.join("word", link.get("Target", ""))).lstrip("/")
            for link in (() if related is None else related)
            if link.get("TargetMode") != "External"
        }

    def xml(self, name: str) -> Element:
        """None where the file has no such part."""
        data = self._read(name)
        if data is None:
            return None
        for strict, usual in _STRICT.items():
            data = data.replace(strict, usual)
        try:
            return etree.fromstring(
                data, etree.XMLParser(resolve_entities=False, remove_comments=True, remove_pis=True)
            )
        except _DAMAGE:
            raise self._damaged from None

    def related(self, identifier: str) -> Source | None:
        """A picture, where it is in the file and not merely linked."""
        name = self._targets.get(identifier, "")
        data = self._read(name)
        return Source(posixpath.basename(name), data) if data else None

    def margins(self) -> list[Element]:
        """Its headers and footers."""
        names = (name for name in sorted(self._names) if name.startswith(("word/header", "word/footer")))
        return [self.xml(name) for name in names if name.endswith(".xml")]

    def _read(self, name: str) -> bytes | None:
        try:
            return self._archive.read(name) if name in self._names else None
        except _DAMAGE:
            raise self._damaged from None
