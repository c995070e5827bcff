"""The signs by which a paragraph or a row is told to be an item, a part of one, or none."""

from __future__ import annotations

import re
from dataclasses import replace

from amendments.reading.flow import Field, Paragraph, Row, unmarked
from amendments.reading.language import formulae
from amendments.reading.language.dates import IN_FORCE
from amendments.reading.language.labels import is_headed, is_same, label_of
from amendments.reading.language.orders import (
    find_instruction,
    gives_whole_order,
    named_in,
    sounds_like_order,
)
from amendments.reading.language.places import Place, read_places
from amendments.reading.outline.columns import Columns
from amendments.reading.outline.draft import Draft

_IN_FORCE = re.compile(IN_FORCE, re.I | re.X)
_BLANK = re.compile(r"_{3}|\.{5}|…{2}")


def says_when(text: str) -> bool:
    """Whether a paragraph gives the date of effect of the slip, or of some of its items."""
    return bool((formulae.OF_THE_SLIP.match(text) or formulae.OF_SOME_ITEMS.match(text)) and _IN_FORCE.search(text))


def orders_something(draft: Draft) -> bool:
    """Whether an item is more than a paragraph of a letter, or a sentence that announces text and has none."""
    text = "\n".join(paragraph.text for paragraph in draft.paragraphs[:6])
    instruction = find_instruction(text)
    if draft.entries or draft.is_letter or not instruction:
        return (
            bool(draft.entries)
            or is_headed(text)
            or sounds_like_order(text)
            or bool(draft.label and draft.label.explicit)
        )
    needs_text = all(
        clause.action in ("add", "substitute") and "NEW" not in clause.slots for clause in instruction.clauses
    )
    return not needs_text or instruction.end < len(text)


def only_announces(draft: Draft, text: str) -> bool:
    """Whether a sentence with no text of its own names the rule that the next paragraph amends."""
    named = named_in(draft.paragraphs[0].text) if draft.paragraphs else []
    return not orders_something(draft) and any(is_same(one, other) for one in named for other in named_in(text)[:1])


def heads_rows(cells: list[Field]) -> Place:
    """The rule whose number is all that a row says, in each of its columns."""
    named = [read_places(cell.text) for cell in cells]
    if len(cells) < 2 or not all(
        one and not cell.text[one[1] :].strip(" .:–—-") for one, cell in zip(named, cells, strict=True)
    ):
        return ()
    places = {place for one in named if one for place in one[0]}
    return places.pop() if len(places) == 1 and is_headed(cells[0].text) else ()


def is_printed_in(text: str, draft: Draft) -> bool:
    return bool(draft.paragraphs) and " ".join(text.split()).endswith(" ".join(draft.paragraphs[0].text.split()))


def holds_item(text: str, draft: Draft | None) -> bool:
    """Whether the second cell of a row holds an item. After one such row, it need not be understood."""
    return gives_whole_order(text) or bool(draft and isinstance(draft.pieces[0], Row) and sounds_like_order(text))


def without_label(paragraph: Paragraph, length: int) -> list[Paragraph]:
    """The paragraph without its first characters, which are a label."""
    marked = paragraph.marked
    rest = (marked if unmarked(marked[:length]) == marked[:length] else unmarked(marked))[length:].strip()
    if not rest:
        return []
    return [replace(paragraph, marked=rest) if length else paragraph]


def resumes(row: Row, columns: Columns, draft: Draft | None) -> bool:
    """Whether a row that has the next item's number belongs to the table of amendments, not to a rule's own."""
    rule = columns.share(row).get("rule")
    return columns.fits(row) and (not draft or bool(rule and read_places(rule.text)))


def is_of_a_form(text: str, draft: Draft) -> bool:
    """A form in a rule may have its own "Copy to", among blanks to fill in."""
    near = text + "".join(paragraph.marked for paragraph in draft.paragraphs[-1:])
    return text.lower().startswith(("cop", "no", "date")) and bool(_BLANK.search(near))


def sounds_like_rule(text: str) -> bool:
    words = text.split()
    return len(words) > 6 and "shall" in words and (len(words) > 25 or bool(label_of(text)) or text[0].islower())
