"""Chooses a writer by a file's suffix. Each is imported only when it is wanted, since some are slow to load."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from gsr.editions.model import Publication
from gsr.editions.statement import Statement
from rulebook.errors import Refusal

EDITIONS = {
    ".pdf": "pdf.edition",
    ".docx": "word.edition",
    ".html": "html.edition",
    ".xml": "akoma_ntoso",
    ".json": "json_edition",
}
STATEMENTS = {".pdf": "pdf.statement", ".docx": "word.statement", ".html": "html.statement"}


def edition_writer(suffix: str) -> Callable[[Publication], bytes]:
    return _writer(EDITIONS, suffix, "An edition")


def statement_writer(suffix: str, what: str = "A statement") -> Callable[[Statement], bytes]:
    return _writer(STATEMENTS, suffix, what)


def _writer(modules: Mapping[str, str], suffix: str, what: str) -> Callable[[Any], bytes]:
    if suffix.lower() not in modules:
        asked = f"a {suffix} file" if suffix else "a file without a suffix"
        raise Refusal(f"{what} cannot be written as {asked}. Use one of {', '.join(modules)}.")
    write: Callable[[Any], bytes] = import_module(f"{__package__}.{modules[suffix.lower()]}").write
    return write
