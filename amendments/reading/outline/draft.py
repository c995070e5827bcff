"""What is printed for one item, before it is understood."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from amendments.reading.flow import Paragraph, Piece, run_on
from amendments.reading.language.item_numbers import ItemLabel
from amendments.reading.language.places import Place
from amendments.reading.outline.columns import Columns, Role

_LONGEST_INSTRUCTION = 150  # characters, of one that text in lower case may follow
_MID_SENTENCE = re.compile(r"[a-z]{2,}+ ")


@dataclass
class Entry:
    """A row of a table of amendments, with what runs over to later pages."""

    columns: Columns
    within: Place  # from the headings above it
    cells: dict[Role, str] = field(default_factory=dict)


@dataclass
class Draft:
    """Running text, rows, or a sentence and then rows."""

    label: ItemLabel | None
    within: Place
    pieces: list[Piece] = field(default_factory=list)  # all of it
    paragraphs: list[Paragraph] = field(default_factory=list)  # the running text, without the label
    entries: list[Entry] = field(default_factory=list)
    is_letter: bool = False  # it opens with a rule's heading, and the slip's opening sentence says what is done
    doubt: str = ""


def running_text(paragraphs: list[Paragraph]) -> str:
    """With each sentence that runs over a page made whole, and a table's heading not repeated on the next page."""
    lines: list[str] = []
    heading = ""
    for before, paragraph in zip([None, *paragraphs], paragraphs, strict=False):
        turns_page = before is not None and before.page != paragraph.page
        if "\t" in paragraph.marked and not (before and "\t" in before.marked):
            heading = paragraph.text
        elif turns_page and paragraph.text == heading:
            continue
        is_broken = turns_page or (
            before and len(before.marked) > _LONGEST_INSTRUCTION and _MID_SENTENCE.match(paragraph.marked)
        )
        lines.append(run_on(lines.pop(), paragraph.marked) if is_broken else paragraph.marked)
    return "\n".join(lines)
