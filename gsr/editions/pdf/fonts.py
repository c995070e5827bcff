"""The fonts of a PDF. None is downloaded: Typst brings the book face, and PyMuPDF a Noto face for each script."""

from __future__ import annotations

import json
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pymupdf
import typst

_BOOK_FACE = "Libertinus Serif"
# Preferred where installed, since the Noto face that PyMuPDF brings has no bold.
_HINDI_FACES = ("Noto Serif Devanagari", "Noto Sans Devanagari", "Nirmala UI", "Mangal", "Kohinoor Devanagari")
_SCRIPTS = (
    "DEVANAGARI", "BENGALI", "GUJARATI", "GURMUKHI", "KANNADA", "MALAYALAM", "ORIYA", "TAMIL", "TELUGU", "ARABIC",
)  # fmt: skip
_PROBE = b"""
#let data = json("data.json")
#set text(font: data.fonts)
#for letter in data.letters { page(width: 60pt, height: 60pt, margin: 10pt, [#letter #strong(letter)]) }
"""


@dataclass(frozen=True)
class Fonts:
    available: typst.Fonts
    families: list[str]  # in order of preference

    def compile(self, files: dict[str, bytes], data: dict[str, Any], stamp: datetime | None = None) -> bytes:
        """Set main.typ, one of `files`, which finds `data` in data.json."""
        with TemporaryDirectory() as folder:
            Path(folder, "data.json").write_text(json.dumps({**data, "fonts": self.families}), "utf-8")
            for name, content in files.items():
                Path(folder, name).write_bytes(content)
            pdf = typst.compile(Path(folder, "main.typ"), font_paths=self.available, timestamp=stamp)
        assert isinstance(pdf, bytes)
        return pdf

    def lacking(self, letters: Iterable[str]) -> list[str]:
        """Typst gives no warning of a missing glyph, so each letter is set on a page to see what is drawn."""
        printed = sorted(letter for letter in letters if unicodedata.category(letter)[0] != "Z" and not _steers(letter))
        if not printed:
            return []
        with pymupdf.open(stream=self.compile({"main.typ": _PROBE}, {"letters": printed})) as probe:
            return [
                letter
                for letter, page in zip(printed, probe, strict=True)
                if any(glyph == 0 for span in page.get_texttrace() for _, glyph, *_ in span["chars"])
            ]


@contextmanager
def fonts_for(letters: Iterable[str]) -> Iterator[Fonts]:
    """Left to itself, Typst sets Hindi in its mathematics font, which cannot join the letters."""
    used = {unicodedata.name(letter, "").partition(" ")[0] for letter in letters}
    with TemporaryDirectory() as folder:
        for script in used.intersection(_SCRIPTS):
            face = pymupdf.Font(script=getattr(pymupdf, f"UCDN_SCRIPT_{script}"))
            Path(folder, f"{script}.otf").write_bytes(face.buffer)
        brought = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[folder])
        available = typst.Fonts(font_paths=[folder])
        bold = {font.family for font in available.fonts() if font.weight >= 600}
        hindi = [family for family in _HINDI_FACES if family in bold]
        yield Fonts(available, [_BOOK_FACE, *hindi, *sorted(brought.families())])


def _steers(letter: str) -> bool:
    """Whether it only guides the setting of its neighbours, as a zero-width joiner does."""
    return unicodedata.category(letter) == "Cf"
