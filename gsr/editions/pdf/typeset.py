"""Runs Typst on one of our templates. Text reaches it as JSON data, so none of it can become markup."""

from __future__ import annotations

import re
import unicodedata
from datetime import UTC, date, datetime, time
from hashlib import sha256
from importlib.resources import files
from typing import Any

import typst

from gsr.editions.pdf.fonts import Fonts, fonts_for
from gsr.editions.pictures import Picture
from gsr.editions.tables import ems
from gsr.editions.wording import legible, spelled_code
from rulebook.errors import Refusal

Data = dict[str, Any]

# A symbol font's private code would print as whatever our own font keeps there.
_UNPRINTABLE = re.compile("[\x7f-\x9f\ue000-\uf8ff]")
_LONG_WORD = re.compile(r"\S{8,}")
_BREAK = "\u200b"


class Typesetter:
    """Collects the text and pictures of one document, then sets it."""

    def __init__(self) -> None:
        self._files: dict[str, bytes] = {}
        self._first_use: dict[str, str] = {}
        self.place = "the front matter"  # what is being prepared, for a refusal to name

    def text(self, words: str, room: float = 24) -> str:
        """Words ready to set in a measure of `room` ems. One that is longer may break, or it would leave the page."""
        words = _UNPRINTABLE.sub(spelled_code, legible(words)).replace("\t", " ")
        if not words.isascii():
            for letter in set(words):
                self._first_use.setdefault(letter, self.place)
        return _LONG_WORD.sub(lambda word: _BREAK.join(word[0]) if _overflows(word[0], room) else word[0], words)

    def picture(self, picture: Picture, room: float) -> Data:
        name = f"{sha256(picture.data).hexdigest()}.{picture.format}"
        self._files[name] = picture.data
        return {"file": name, "width": picture.width_within(room)}

    def set(self, template: str, data: Data, day: date | None = None) -> bytes:
        """Dated `day` rather than now, so that the same book gives the same bytes."""
        folder = files(__package__)
        project = {"main.typ": folder.joinpath(template), "common.typ": folder.joinpath("common.typ")}
        sources = {name: file.read_bytes() for name, file in project.items()}
        stamp = datetime.combine(day, time(), UTC) if day and day.year >= 1970 else None
        with fonts_for(self._first_use) as fonts:
            self._require_glyphs(fonts)
            try:
                return fonts.compile({**sources, **self._files}, data, stamp)
            except typst.TypstError as error:
                raise Refusal(f"The PDF could not be typeset: {error.message}.") from error

    def _require_glyphs(self, fonts: Fonts) -> None:
        if lacking := fonts.lacking(self._first_use):
            letter = lacking[0]
            name = f"U+{ord(letter):04X} {unicodedata.name(letter, '')}".strip()
            others = f" and {len(lacking) - 1} other characters" if len(lacking) > 1 else ""
            raise Refusal(
                f"The PDF cannot be made: no font on this computer can print {name} in {self._first_use[letter]}"
                f"{others}. Install one that can, or write a .docx or .html file."
            )


def _overflows(word: str, room: float) -> bool:
    # Breaking an Indian script between any two characters would part a vowel sign from its letter.
    return ems(word) > room + 0.01 and not any(unicodedata.category(letter)[0] == "M" for letter in word)
