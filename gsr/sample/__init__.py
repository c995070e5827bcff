"""A small rule book and two slips of a railway that does not exist."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from importlib.resources import files
from pathlib import Path

from rulebook.errors import Refusal

CODE = "DEMO"


@dataclass(frozen=True)
class Sample:
    """The files, and what `gsr build` is to be told about the book."""

    book: Path
    slips: tuple[Path, ...]
    code: str
    corrected_to: int
    edition_date: date


def write_sample(folder: Path) -> Sample:
    """Typesets the book and its slips as PDFs, which come out the same every time."""
    from gsr.sample.typeset import typeset

    def write(name: str, wording: str, head: str, *, cover: bool = False) -> Path:
        text = (files(__name__) / "wording" / wording).read_text(encoding="utf-8")
        return save(folder / name, typeset(text, head, cover=cover))

    book = write("demo-gsr-2024.pdf", "book.md", "G&SR 2024", cover=True)
    slips = tuple(write(f"demo-as-{number:02}.pdf", f"as-{number:02}.md", "") for number in (3, 4))
    return Sample(book, slips, CODE, corrected_to=2, edition_date=date(2024, 1, 15))


def save(path: Path, data: bytes) -> Path:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    except OSError as error:
        raise Refusal(f"{path} cannot be written: {error.strerror}.") from error
    return path
