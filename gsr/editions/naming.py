"""What our documents call a book, and the rules that an item names."""

from __future__ import annotations

from kb.reader import Book
from rulebook.slips import Item
from rulebook.zones import ZONES, zone_code


def railway_of(book: Book) -> str:
    return ZONES.get(zone_code(book.code) or "", book.code)


def title_of(book: Book) -> str:
    title = book.title or "General and Subsidiary Rules"
    return f"{title} {book.year}" if book.year and str(book.year) not in title else title


def targets_of(item: Item) -> str:
    return ", ".join(dict.fromkeys(operation.target or "The whole book" for operation in item.operations))
