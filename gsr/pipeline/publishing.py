"""An edition in any format, as the bytes of its file."""

from __future__ import annotations

from datetime import date

from kb.reader import Book
from kb.store import compact_copy
from rulebook.errors import Refusal


def edition_file(
    book: Book, suffix: str, as_of: date | None = None, *, draft: bool = False, chapter: str | None = None
) -> bytes:
    if suffix != ".db":
        from gsr.editions.publish import publish

        return publish(book, suffix, book.day(as_of), draft=draft, chapter=chapter)
    if chapter or book.day(as_of) != date.today():
        raise Refusal("A .db copy holds the whole book on every date, so it takes neither --chapter nor --as-of.")
    if (held := book.held()) and not draft:
        items = ", ".join(str(record.outcome.mark) for record in held)
        raise Refusal(f"{book.code} is not published while items are held: {items}. See `gsr review`, or give --draft.")
    return compact_copy(book.library, [book.code])
