"""Shares a slip's flow among its items, and what stands before, between and after them."""

from __future__ import annotations

import re
from dataclasses import replace

from amendments.reading.flow import WRAP, Paragraph, Piece, Row, unmarked
from amendments.reading.language import formulae
from amendments.reading.language.books import manual_after
from amendments.reading.language.item_numbers import ItemLabel, cell_label, item_label
from amendments.reading.language.labels import is_headed
from amendments.reading.language.orders import (
    LIST_MARKER,
    gives_whole_order,
    named_in,
    sounds_like_order,
)
from amendments.reading.language.places import Place, nest
from amendments.reading.outline import overruns, signs
from amendments.reading.outline.columns import Columns, is_numbering, read_columns
from amendments.reading.outline.draft import Draft, Entry
from amendments.reading.outline.headings import heads_items, is_banner, within_after
from amendments.reading.outline.stacked import awaits_amended, side_of

_ANNOUNCES_TEXT = re.compile(r"following|as under|as follows|below|namely|[:–—-]$", re.I)
_MAKES_CHANGES = re.compile(r"following (?:changes?|corrections?|alterations?)", re.I)
_BULLET = re.compile(r"(?:[•●▪➢*\uf0b7\uf0d8]|\d{1,2}\.\d\.?\s(?![a-z]))\s*")  # • or 1.2, before an instruction
_LEAD_IN = re.compile(r"in\b.{0,200}[,:] ?[—–-]*$", re.I)  # In rule 3.75,—


class Outline:
    def __init__(self, pieces: list[Piece]) -> None:
        self.items: list[Draft] = []
        self.before: list[Paragraph] = []
        self.after: list[Paragraph] = []  # and between
        self.unread: list[Piece] = []  # what looks like amendments, after the signature
        self.unplaced: list[Paragraph] = []  # what looks like rule text, between the rows of a table
        self.winding_up: list[Paragraph] = []  # what was taken for the letter's last words, by its topics alone
        self.first_number = 1
        self._pieces = pieces
        self._open: Draft | None = None
        self._closed = False  # by a signature or a closing phrase
        self._listing = False  # the distribution list has begun
        self._columns: Columns | None = None
        self._in_table = False
        self._within: Place = ()
        self._expected = 1  # the number of the next item
        self._first_label: ItemLabel | None = None
        self._inner = 0  # the last number of a list within the open item's text
        self._manual = ""  # another book, that a heading has turned to
        self._at = 0
        for at, piece in enumerate(pieces):
            self._at = at
            if isinstance(piece, Row):
                self._row(piece)
            else:
                self._paragraph(piece)
        self._finish()

    @property
    def opening(self) -> str:
        """The sentence that announces the amendments, by preference one that names their rules."""
        texts = [one.text for one in self.before if not formulae.REFERENCE.match(one.text)]
        announcing = [text for text in texts if formulae.AMENDING.search(text) or _MAKES_CHANGES.search(text)][::-1]
        return next(filter(named_in, announcing), announcing[0] if announcing else "")

    @property
    def _running(self) -> Draft | None:
        """The open item, while it is running text."""
        return self._open if self._open and not self._open.entries else None

    def _next(self, count: int) -> list[Piece]:
        return self._pieces[self._at + 1 : self._at + 1 + count]

    def _start(self, label: ItemLabel | None, piece: Piece) -> Draft:
        self._finish()
        self._open = Draft(label, self._within, [piece])
        if self._manual and not re.search(
            r"\b[GS]\.? ?R", (piece.flattened() if isinstance(piece, Row) else piece).text[:200]
        ):
            self._open.doubt = f"it stands under a heading of amendments to the {self._manual}"
        self.items.append(self._open)
        self._closed = self._listing = False
        self._inner = 0
        self._expected = (label.number if label else self._expected) + 1
        self._first_label = self._first_label or label
        return self._open

    def _finish(self, signed: bool = False) -> None:
        """End the open item, without any ornament at its end or the name above a signature."""
        draft, self._open = self._open, None
        while draft and len(draft.paragraphs) > 1 and draft.pieces[-1] is draft.paragraphs[-1]:
            text = draft.paragraphs[-1].text
            if not (formulae.ORNAMENT.fullmatch(text) or (signed and formulae.NAME.fullmatch(text))):
                break
            draft.pieces.pop()
            self.after.append(draft.paragraphs.pop())

    def _aside(self, paragraph: Paragraph) -> None:
        (self.after if self.items else self.before).append(paragraph)

    def _was_opening(self) -> None:
        """An unnumbered sentence with no text, before the first item, only announces the items."""
        draft = self._running
        if draft and not draft.label and len(self.items) == len(draft.paragraphs) == 1:
            self.items.clear()
            self.before += draft.paragraphs
            self._within = within_after(draft.paragraphs[0].text, self._within)
            self._open, self._expected = None, self.first_number

    def _paragraph(self, paragraph: Paragraph) -> None:
        if (bullet := _BULLET.match(paragraph.marked)) and gives_whole_order(paragraph.marked[bullet.end() :]):
            paragraph = replace(paragraph, marked=paragraph.marked[bullet.end() :])
        text = unmarked(paragraph.marked).replace(WRAP, " ")
        label = item_label(text) if "\t" not in text else None
        if self._closed and gives_whole_order(text[label.end if label else 0 :]):
            self._reopen(paragraph, text)
        # An item that is printed in a row ends with its table.
        draft = self._running if self._running and isinstance(self._running.pieces[0], Paragraph) else None
        if signs.says_when(text):
            self._aside(paragraph)
        elif draft and signs.winds_up(text[label.end if label else 0 :], draft, self._next(3)):
            self.winding_up.append(paragraph)
            self._close(paragraph)
        elif label and self._opens_item(label, text[label.end :]):
            if not self._first_label:
                self._was_opening()
            self._in_table = False
            self._start(label, paragraph).paragraphs.extend(signs.without_label(paragraph, label.end))
        elif formulae.CONTINUED.fullmatch(text) or formulae.PAGE_NUMBER.fullmatch(text):
            self._aside(paragraph)
        elif formulae.is_closing(text) and not (draft and signs.is_of_a_form(text, draft)):
            self._close(paragraph)
        elif self._closed:
            self._after_closing(paragraph, text[label.end if label else 0 :])
        elif (start := self._unnumbered_start(text, draft)) is not None:
            if draft and signs.only_announces(draft, text):
                self._was_opening()
            self._in_table = False
            self._start(None, paragraph).paragraphs.extend(signs.without_label(paragraph, start))
        elif draft and not heads_items(text, self._next(2)):
            self._inner = label.number if label and not label.bracketed else self._inner
            draft.pieces.append(paragraph)
            draft.paragraphs.append(paragraph)
        elif not self.items and self._starts_letter(text):
            draft = self._start(None, paragraph)
            draft.is_letter, draft.paragraphs = True, [paragraph]
        else:
            if draft or is_headed(text):
                self._finish()
            if self._open and signs.sounds_like_rule(text) and not formulae.AMENDING.search(text):
                self.unplaced.append(paragraph)
            self._within = within_after(text, self._within)
            self._manual = manual_after(text[:300], self._manual)
            self._aside(paragraph)

    def _reopen(self, piece: Piece, text: str) -> None:
        """Amendments follow a signature. What came before was a covering letter, or more items, or this is a copy."""
        if not any(map(signs.orders_something, self.items)):
            self.before += [one for draft in self.items for one in draft.paragraphs] + self.after
            self.items, self.after, self._first_label = [], [], None
            self._closed, self._expected = False, self.first_number
        elif (
            self.unread or isinstance(piece, Row) or any(signs.is_printed_in(text, draft) for draft in self.items[:50])
        ):
            self.unread.append(piece)
        else:
            self._closed = False

    def _close(self, paragraph: Paragraph) -> None:
        self._closed = bool(self.items)
        self._listing |= self._closed and bool(formulae.DISTRIBUTION.match(paragraph.text))
        self._finish(signed=bool(formulae.SIGNATORY.fullmatch(paragraph.text)))
        self._aside(paragraph)

    def _after_closing(self, paragraph: Paragraph, text: str) -> None:
        self.after.append(paragraph)
        if not self._listing and not self.unread and not self.items[-1].entries and signs.sounds_like_rule(text):
            self.items[-1].doubt = f"words that may belong to it stand after the slip's closing words: “{text[:60]}…”"

    def _opens_item(self, label: ItemLabel, rest: str) -> bool:
        """Whether a number is an item's, and not that of a paragraph of a rule, a reference or an addressee."""
        is_next = label.number == self._expected
        if label.explicit:
            return is_next or not (self._closed or rest[:1].islower())
        if formulae.SHORT_TITLE.match(rest) and not self.items:  # the Gazette's first paragraph
            self.first_number = self._expected = label.number + 1
            return False
        if (self._first_label and self._first_label.bracketed != label.bracketed) or (self._closed and not is_next):
            return False
        later = [piece.marked for piece in self._next(3) if isinstance(piece, Paragraph)]
        text = "\n".join([rest, *later]).strip()
        if gives_whole_order(text):
            return True
        if self._closed or formulae.is_closing(rest) or formulae.OF_THE_SLIP.match(rest):
            return False
        if not self.items:
            is_item = sounds_like_order(rest) or is_headed(text) or named_in(rest[:120]) or self._second_item_follows()
            return is_next and bool(is_item) and not label.bracketed and not formulae.CITES_A_LETTER.search(rest[:80])
        if not self._first_label:
            draft = self._running
            return label.number == 1 and bool(draft and len(draft.paragraphs) == 1) and is_headed(text)
        return is_next and (sounds_like_order(rest) or self._cannot_be_text(label, text))

    def _second_item_follows(self) -> bool:
        for piece in self._next(200):
            if isinstance(piece, Paragraph) and (label := item_label(piece.text)) and label.number <= 2:
                return label.number == 2 and gives_whole_order(piece.text[label.end :])
        return False

    def _cannot_be_text(self, label: ItemLabel, text: str) -> bool:
        """Whether a paragraph with the next item's number, and no instruction, is no part of the open item."""
        draft = self._running
        if not draft or is_headed(text):
            return is_headed(text)
        if self._inner == label.number - 1 or label.bracketed or (draft.label and draft.label.explicit):
            return False
        is_awaited = len(draft.paragraphs) == 1 and _ANNOUNCES_TEXT.search(draft.paragraphs[0].text)
        return bool(draft.paragraphs) and not is_awaited

    def _unnumbered_start(self, text: str, draft: Draft | None) -> int | None:
        """Where the instruction starts, in a paragraph that opens an item with no number, or with "(ii)"."""
        if (
            draft
            and (draft.label or _LEAD_IN.match(draft.paragraphs[0].text))
            and not self._is_second_lead(text, draft)
        ):
            return None
        if draft and signs.belongs_under(text, draft.paragraphs):
            return None
        side, rest = side_of(text)
        if side == "amended" and draft and awaits_amended([one.text for one in draft.paragraphs[-200:]]):
            return None
        if side == "existing":
            has_one = draft and any(side_of(one.text)[0] for one in draft.paragraphs[:3])
            return 0 if not draft or (has_one and is_headed(rest)) else None
        marker = LIST_MARKER.match(text)
        starts = [0, marker.end()] if marker else [0]
        return next((start for start in starts if gives_whole_order(text[start:])), None)

    def _is_second_lead(self, text: str, draft: Draft) -> bool:
        return (
            not draft.label and not LIST_MARKER.match(text) and bool(named_in(text[:60])) and len(draft.paragraphs) > 1
        )

    def _starts_letter(self, text: str) -> bool:
        """Whether a paragraph is the first heading of a letter whose opening sentence has announced it."""
        is_above_table = any(isinstance(piece, Row) and read_columns(piece) for piece in self._next(2))
        return is_headed(text) and not sounds_like_order(text) and not is_above_table and bool(self.opening)

    def _row(self, row: Row) -> None:
        if columns := read_columns(row):
            if self._closed:
                self._reopen(row, "")
            # Later pages often head the rule's column without "(Page)".
            self._columns = replace(columns, paged=columns.paged or bool(self._columns and self._columns.paged))
            self._in_table = True
            if len(named := set(named_in(row.flattened().text))) == 1:  # Existing SR 4.08 | Revised SR 4.08
                self._within = nest(self._within, *named)
            return
        label = cell_label(row.fields[0].text)
        is_next = label is not None and label.number == self._expected
        draft, columns = self._running, self._columns
        closing = next((one for one in row.paragraphs() if formulae.is_closing(one.text)), None)
        if self._closed and not (is_next and not self.unread and (columns or (label and label.explicit))):
            self.after += row.paragraphs()
        elif (
            columns
            and (self._in_table or (is_next and signs.resumes(row, columns, draft)))
            and not (closing and not columns.fits(row))
        ):
            self._in_table = True
            self._entry(row, columns)
        elif len(row.fields) == 2 and ((label and label.explicit) or signs.holds_item(row.fields[1].marked, draft)):
            self._start(label, row).paragraphs.extend(row.fields[1].paragraphs)
        elif draft and len(row.fields) == 2 and not row.fields[0].text and isinstance(draft.pieces[0], Row):
            draft.pieces.append(row)
            draft.paragraphs.extend(row.fields[1].paragraphs)
        elif draft and not (closing and len(row.fields) <= 3 and not label and not isinstance(draft.pieces[-1], Row)):
            self._text_row(row, draft, label)
        else:  # a letterhead or a signature, laid out in cells
            for paragraph in row.paragraphs():
                if paragraph is closing:
                    self._close(paragraph)
                else:
                    self._within = within_after(paragraph.text, self._within)
                    self._aside(paragraph)

    def _text_row(self, row: Row, draft: Draft, label: ItemLabel | None) -> None:
        """A row of a rule's own table. An item with no number may have it there, under the heading "Item"."""
        above = draft.pieces[-1]
        draft.pieces.append(row)
        is_under_item = isinstance(above, Row) and above.fields[0].text.lower().startswith("item")
        if is_under_item and label and not draft.label and self._first_label and label.number == self._expected - 1:
            draft.label = label
            row = replace(row, fields=row.fields[1:])
        draft.paragraphs.append(row.flattened())

    def _entry(self, row: Row, columns: Columns) -> None:
        cells = columns.share(row)
        number = cells["item"].text if "item" in cells else ""
        label = cell_label(number)
        filled = [cell for cell in cells.values() if cell.text]
        if not number and len(filled) == 1 and len(row.fields) < len(columns.roles) and is_banner(filled[0].text):
            self._within = within_after(filled[0].text, self._within)
            self.after += filled[0].paragraphs
            return
        if is_numbering(row):
            return
        if "item" not in cells and (place := signs.heads_rows(filled)):
            self._within = nest(self._within, place)
            self.after += row.paragraphs()
            self._finish()
            return
        draft = self._open
        if not number and draft and draft.label and self._is_skipped(cells, draft):
            label = draft.label._replace(number=self._expected)
        if draft and draft.entries and self._is_of_open_item(draft, row, label, cells):
            last = draft.entries[-1]
            is_more = (
                overruns.says_continued(cells)
                or draft.pieces[-1].page != row.page
                or "rule" not in cells
                or not cells["rule"].text
            )
            if not (is_more and overruns.is_same_rule(cells, last) and last.columns.roles == columns.roles):
                draft.entries.append(Entry(columns, self._within))
            draft.pieces.append(row)
        else:
            if "item" in cells or (draft and draft.paragraphs and len(named_in(draft.paragraphs[0].text)) > 1):
                self._was_opening()
            draft = self._open
            # Rows without numbers belong to the sentence above them: "2. SR 4.08/1 is amended as under".
            if draft and "item" not in cells and 0 < len(draft.paragraphs) <= 2:
                draft.pieces.append(row)
            else:
                draft = self._start(label, row)
            draft.entries.append(Entry(columns, self._within))
        overruns.fill(draft.entries[-1], {role: cell for role, cell in cells.items() if role != "item"})

    def _is_skipped(self, cells: overruns.Cells, draft: Draft) -> bool:
        """Whether a row with a rule of its own has lost its number, as the number of the next row shows."""
        if "item" not in cells or not draft.entries or overruns.is_same_rule(cells, draft.entries[-1]):
            return False
        later = (piece for piece in self._next(8) if isinstance(piece, Row))
        label = next(filter(None, (cell_label(one.fields[0].text) for one in later)), None)
        return label is not None and label.number > self._expected

    def _is_of_open_item(self, draft: Draft, row: Row, label: ItemLabel | None, cells: overruns.Cells) -> bool:
        turns_page = draft.pieces[-1].page != row.page
        if label:
            is_same = bool(draft.label and draft.label.is_same(label))
            return is_same and (
                turns_page or overruns.says_continued(cells) or "amended" not in draft.entries[-1].cells
            )
        if "item" in cells:
            number = cells["item"].text
            if not number and draft.label is None and not turns_page:
                return False  # no row has a number
            return (not re.search(r"\d", number) and (not number or turns_page)) or overruns.says_continued(cells)
        return turns_page and not overruns.starts_afresh(cells, draft.entries[-1])
