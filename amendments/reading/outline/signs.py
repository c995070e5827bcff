"""The signs by which a paragraph or a row is told to be an item, a part of one, or none."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import takewhile

from amendments.reading.flow import Field, Paragraph, Piece, Row, unmarked
from amendments.reading.language import formulae
from amendments.reading.language.dates import IN_FORCE
from amendments.reading.language.labels import is_headed, is_same, label_of
from amendments.reading.language.office import is_office_prose, may_be_office_prose
from amendments.reading.language.orders import (
    find_instruction,
    gives_whole_order,
    named_in,
    sounds_like_order,
)
from amendments.reading.language.places import Place, read_places
from amendments.reading.language.vocabulary import LIMITING
from amendments.reading.outline.columns import Columns
from amendments.reading.outline.draft import Draft

_IN_FORCE = re.compile(IN_FORCE, re.I | re.X)
_PREFIX = re.compile(r"^(?:new|revised|amended|modified) ", re.I)
_TAGGED = re.compile(rf".{{5,30}}{formulae.ACTION_TAG}", re.I)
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


def belongs_under(text: str, above: list[Paragraph]) -> bool:
    """Whether an instruction is that of the heading above it, or a heading of the letter that announces it."""
    if not above:
        return False
    if not named_in(text):
        return _said_in_heading(above[-1].text) == ""
    named = named_in(above[0].text)
    is_announced = len(named) > 1 and any(is_same(named_in(text)[0], one) for one in named)
    said = _said_in_heading(text) if is_announced and not is_headed(above[0].text) else None
    return said is not None and (said.lower() in ("", "deleted", "omitted") or bool(_TAGGED.match(text)))


def _said_in_heading(text: str) -> str | None:
    """The words after a rule's number, without any page or tag. None where the text is no heading."""
    bare = _PREFIX.sub("", text)
    label = label_of(bare) if is_headed(bare) else None
    return formulae.LABEL_REMARK.sub("", bare[label.end :]).strip(" .") if label else None


def winds_up(text: str, draft: Draft, later: list[Piece]) -> bool:
    """Whether a paragraph between an item's last sentence and the signature is plainly the letter's."""
    following = [one.text for one in later if isinstance(one, Paragraph)]
    if not following or not draft.paragraphs or not any(map(formulae.is_closing, following)):
        return False
    is_complete = draft.paragraphs[-1].text.endswith((".", "”", ")", "]")) and (
        draft.is_letter or orders_something(draft)
    )
    between = takewhile(lambda one: not formulae.is_closing(one), following)
    is_last = all(formulae.NAME.fullmatch(one) or may_be_office_prose(one, "") for one in between)
    if not is_complete or not is_last or label_of(text) or named_in(text) or formulae.is_closing(text):
        return False
    if not text[:1].isupper() or sounds_like_order(text) or LIMITING.search(text):
        return False
    return is_office_prose(text, " ".join(one.text for one in draft.paragraphs[not draft.is_letter :][-3:]))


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
