"""Finds where each item of a slip starts and ends. What the items mean is left to others."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import count

from amendments.reading import formulae
from amendments.reading.columns import Columns, Role, read_columns, series_in
from amendments.reading.dates import date_of_effect
from amendments.reading.flow import WRAP, Field, Paragraph, Piece, Row, run_on, unmarked
from amendments.reading.labels import label_of
from amendments.reading.numbers import ItemLabel, cell_label, item_label, part_label
from amendments.reading.places import Place, is_relative, nest, read_places
from amendments.reading.sentences import gives_order, named_in, sounds_like_order
from rulebook.cited import Step

_LONGEST_HEADING = 30  # in words


@dataclass
class Entry:
    """A row of a table of amendments, with what runs over to later pages."""

    columns: Columns
    within: Place
    merged: bool
    cells: dict[Role, str] = field(default_factory=dict)


@dataclass
class Draft:
    """All that is printed for one item: running text, rows, or an instruction and then rows."""

    label: ItemLabel | None
    within: Place
    part: str
    opening: str = ""  # the sentence of a letter that names the rules, where the item gives no instruction of its own
    pieces: list[Piece] = field(default_factory=list)
    paragraphs: list[Paragraph] = field(default_factory=list)  # without the label
    entries: list[Entry] = field(default_factory=list)

    @property
    def marked(self) -> str:
        """The running text, with each sentence that runs over a page made whole."""
        parts: list[str] = []
        for before, paragraph in zip([None, *self.paragraphs], self.paragraphs, strict=False):
            is_broken = before and (before.page != paragraph.page or re.match(r"[a-z]{2,}+ ", paragraph.marked))
            parts.append(run_on(parts.pop(), paragraph.marked) if is_broken else paragraph.marked)
        return "\n".join(parts)


class Drafts:
    """A slip's flow, shared among what comes before its items, the items, and what stands between and after them."""

    def __init__(self, pieces: list[Piece]) -> None:
        self.items: list[Draft] = []
        self.before: list[Paragraph] = []
        self.after: list[Paragraph] = []
        self.unread: list[Piece] = []  # what looks like amendments, after the signature
        self.first_number = 1
        self._pieces = pieces
        self._open: Draft | None = None
        self._closed = False
        self._columns: Columns | None = None
        self._in_table = False
        self._within: Place = ()
        self._part = ""
        self._inner = 0  # the last number of a list within the open item's text
        self._paged = False
        for at, piece in enumerate(pieces):
            if isinstance(piece, Row):
                self._row(piece)
            else:
                self._paragraph(piece, at)
        self._trim()

    @property
    def _expected(self) -> int:
        labelled = (draft.label.number + later for later, draft in zip(count(1), reversed(self.items)) if draft.label)
        return next(labelled, self.first_number)

    def _start(self, label: ItemLabel | None, piece: Piece) -> Draft:
        self._trim()
        self._open = Draft(label, self._within, (label.part if label else "") or self._part, pieces=[piece])
        self._closed, self._inner = False, 0
        self.items.append(self._open)
        return self._open

    def _trim(self) -> None:
        """Take from the end of the open item the name above a signature, and any ornament."""
        draft = self._open
        while draft and len(draft.paragraphs) > 1 and draft.pieces[-1] is draft.paragraphs[-1]:
            text = draft.paragraphs[-1].text
            if not (formulae.ORNAMENT.fullmatch(text) or (self._closed and _is_name(text))):
                break
            draft.pieces.pop()
            self.after.append(draft.paragraphs.pop())

    def _aside(self, paragraph: Paragraph) -> None:
        (self.after if self.items else self.before).append(paragraph)

    def _paragraph(self, paragraph: Paragraph, at: int) -> None:
        text = unmarked(paragraph.marked).replace(WRAP, " ")
        label = item_label(text) if "\t" not in text else None
        draft = self._open if self._open and not self._open.entries else None
        if label and self._opens_item(label, text[label.end :], at):
            self._in_table = False
            self._start(label, paragraph).paragraphs.extend(_without_label(paragraph, text[: label.end]))
        elif formulae.CONTINUED.fullmatch(text):
            self._aside(paragraph)
        elif formulae.is_closing(text) and not (draft and _is_of_a_form(text, draft)):
            self._closed = bool(self.items)
            self._trim()
            self._open = None
            self._aside(paragraph)
        elif self._closed:
            self._aside(paragraph)
            self.unread += [paragraph] * gives_order(text[label.end if label else 0 :])
        elif formulae.OF_THE_SLIP.match(text) and date_of_effect(text):
            self._aside(paragraph)
        elif self._starts_unnumbered(text, draft):
            self._in_table = False
            self._start(None, paragraph).paragraphs.append(paragraph)
        elif draft and not self._heads_part(text, at):
            self._inner = label.number if label and not label.bracketed else self._inner
            draft.pieces.append(paragraph)
            draft.paragraphs.append(paragraph)
        elif not self.items and (opening := self._opening(text, at)) is not None:
            draft = self._start(None, paragraph)
            draft.opening = opening
            draft.paragraphs.append(paragraph)
        else:
            self._open = None if draft else self._open
            self._heading(text)
            self._aside(paragraph)

    def _following(self, at: int) -> str:
        """The text of the next few paragraphs."""
        later = [piece for piece in self._pieces[at + 1 : at + 4] if isinstance(piece, Paragraph)]
        return "\n".join(paragraph.text for paragraph in later)

    def _opens_item(self, label: ItemLabel, rest: str, at: int) -> bool:
        first = next((draft.label for draft in self.items if draft.label), None)
        is_next = label.number == self._expected
        text = f"{rest}\n{self._following(at)}".strip()
        if label.explicit:
            is_row = (
                not rest.lower().startswith("item") and self._pieces[at].__class__ is Paragraph and label.number == 0
            )
            return not is_row and (is_next or (not self._closed and not rest[:1].islower()))
        if formulae.SHORT_TITLE.match(rest) and not self.items:
            self.first_number = label.number + 1
            return False
        if (first and first.bracketed != label.bracketed) or (self._closed and not is_next):
            return False
        draft = self._open if self._open and not self._open.entries else None
        if (
            draft
            and not draft.label
            and len(draft.paragraphs) == 1
            and len(self.items) == 1
            and sounds_like_order(text)
        ):
            if not re.match(r"(?i)in the\b", draft.paragraphs[0].text) or not rest[:1].islower():
                self.items.clear()  # it was the letter's opening sentence
                self.before += draft.paragraphs
                self._open = None
            return True
        if gives_order(text, whole=not is_next or self._inner == label.number - 1 > 0):
            return True
        if not is_next or formulae.is_closing(rest) or formulae.OF_THE_SLIP.match(rest) or self._closed:
            return False
        if not self.items:
            return not formulae.CITES_A_LETTER.search(rest[:80]) and (sounds_like_order(rest) or _is_headed(rest))
        if not draft or not draft.label:
            return first is not None and (sounds_like_order(rest) or _is_headed(rest))
        if sounds_like_order(rest):
            return True
        is_text = (
            self._inner == label.number - 1 or len(draft.paragraphs) < 2 or draft.label.explicit or label.bracketed
        )
        return (
            not is_text
            or (_is_headed(rest) and self._inner != label.number - 1)
            or (self._inner != label.number - 1 and not draft.label.explicit and _needs_no_text(draft))
        )

    def _starts_unnumbered(self, text: str, draft: Draft | None) -> bool:
        if draft and (draft.label or _is_lead_in(draft)):
            return False
        return not formulae.REFERENCE.match(text) and gives_order(text, whole=True)

    def _heads_part(self, text: str, at: int) -> bool:
        """Whether a paragraph between items heads those that follow, as "II. Subsidiary Rules" does."""
        following = self._pieces[at + 1] if at + 1 < len(self._pieces) else None
        is_heading = part_label(text) or re.fullmatch(
            r"(?i)(?:amendments? (?:to|in) )?(?:the )?(?:general|subsidiary) rules\W*|chapter\W{1,3}\w+\b.{0,60}", text
        )
        if not is_heading or len(text.split()) > 2 * _LONGEST_HEADING or not following:
            return False
        if isinstance(following, Row):
            label = cell_label(following.fields[0].text)
            return bool(read_columns(following) or (label and label.explicit))
        label = item_label(following.text)
        return bool(label and (label.explicit or gives_order(following.text[label.end :], whole=True)))

    def _heading(self, text: str) -> None:
        """Note what a paragraph outside the items says of where those after it lie."""
        if formulae.REFERENCE.match(text):
            return
        self._part = part_label(text) or self._part
        places = named_in(text)
        rules = [place for place in places if place[0].kind in ("GR", "SR", "rule")]
        divisions = {place for place in places if place[0].kind in ("Appendix", "Annexure")}
        if len(divisions) == 1 and not rules:
            self._within = nest(self._within if self._within and self._within[0].kind == "Appendix" else (), *divisions)
        elif appendices := {place[:1] for place in divisions if place[0].kind == "Appendix"}:
            self._within = appendices.pop() if len(appendices) == 1 and not rules else ()
        elif rules or series_in(text) or re.search(r"(?i)\bchapter\b", text):
            series = series_in(text) if part_label(text) or len(text.split()) < 10 else ""
            self._within = (Step(series),) if series else ()

    def _opening(self, text: str, at: int) -> str | None:
        """Where a paragraph is the first heading of a letter, the sentences that announce it. Otherwise None."""
        if not _is_headed(text) or (formulae.AMENDING.search(text[:60]) and not text.lower().startswith("existing")):
            return None
        if any(isinstance(piece, Row) and read_columns(piece) for piece in self._pieces[at + 1 : at + 3]):
            return None
        announcing = [one.text for one in self.before if formulae.AMENDING.search(one.text)]
        naming = [one for one in announcing if named_in(one) and not formulae.REFERENCE.match(one)]
        return (naming or announcing)[-1] if announcing else None

    def _row(self, row: Row) -> None:
        if columns := read_columns(row):
            if self._closed:
                self.unread.append(row)
            self._paged |= columns.paged
            self._columns = Columns(columns.roles, columns.fields, columns.series, self._paged)
            self._in_table = True
            return
        label = cell_label(row.fields[0].text)
        is_next = label is not None and label.number == self._expected
        draft = self._open if self._open and not self._open.entries else None
        if self._closed and not (is_next and not self.unread and (self._columns or (label and label.explicit))):
            self.after.append(row.flattened())
        elif self._columns and (self._in_table or (is_next and self._resumes(row, draft))):
            self._in_table = True
            self._entry(row, self._columns, is_new_page=bool(self._open and self._open.pieces[-1].page != row.page))
        elif label and len(row.fields) == 2 and (label.explicit or gives_order(row.fields[1].marked, whole=True)):
            self._start(label, row).paragraphs.extend(row.fields[1].paragraphs)
        elif draft and len(row.fields) == 2 and not row.fields[0].text and isinstance(draft.pieces[0], Row):
            draft.pieces.append(row)
            draft.paragraphs.extend(row.fields[1].paragraphs)
        elif draft:
            self._text_row(row, draft, label)
        else:
            for paragraph in row.paragraphs():
                self._heading(paragraph.text)
                self._aside(paragraph)

    def _resumes(self, row: Row, draft: Draft | None) -> bool:
        """Whether a row that has the next item's number belongs to the table of amendments, not to a rule's own."""
        assert self._columns
        cells, _ = self._columns.share(row)
        rule = cells.get("rule")
        return self._columns.fits(row) and (not draft or bool(rule and read_places(rule.text)))

    def _text_row(self, row: Row, draft: Draft, label: ItemLabel | None) -> None:
        """A row of a rule's own table. An item with no number may have it there, under the heading "Item"."""
        heading = draft.pieces[-1]
        draft.pieces.append(row)
        is_headed = isinstance(heading, Row) and heading.fields[0].text.lower().startswith("item")
        if is_headed and label and not draft.label and len(self.items) > 1 and label.number == self._expected - 1:
            draft.label = label
            row = Row(row.fields[1:], row.boxes, row.page)
        draft.paragraphs.append(row.flattened())

    def _entry(self, row: Row, columns: Columns, is_new_page: bool) -> None:
        cells, merged = columns.share(row)
        number = cells.pop("item", Field((), 0, 0)).text
        label = cell_label(number)
        draft, rule = self._open, cells["rule"].text if "rule" in cells else ""
        filled = [cell for cell in cells.values() if cell.text]
        if not label and not number and len(filled) == 1 and _is_banner(filled[0].text, merged):
            self._heading(filled[0].text)
            self.after += filled[0].paragraphs
            return
        says_continued = any(formulae.CONTINUED.search(text) for text in (number, rule))
        if draft and draft.entries:
            is_same = bool(label and draft.label and label[3:5] + label[:1] == draft.label[3:5] + draft.label[:1])
            unnumbered = not label and "item" in columns.roles and (not number or says_continued)
            if is_same and not (is_new_page or says_continued or columns.roles != draft.entries[-1].columns.roles):
                draft = None
            elif is_same or unnumbered or (not label and is_new_page and not rule and _runs_over(cells)):
                last = draft.entries[-1]
                same_rule = _repeats(rule, last.cells.get("rule", ""))
                goes_on = (
                    says_continued
                    or not rule
                    or (is_new_page and (same_rule or not last.cells.get("rule") or not read_places(rule)))
                )
                if not goes_on or columns.roles != last.columns.roles:
                    draft.entries.append(Entry(columns, self._within, merged))
                draft.pieces.append(row)
                _fill(draft.entries[-1], cells)
                return
            elif "item" in columns.roles or not draft.paragraphs:
                draft = None
        elif draft and ("item" in columns.roles or len(draft.paragraphs) > 2):
            if not draft.label and len(self.items) == 1 and len(draft.paragraphs) == 1:
                self.before += self.items.pop().paragraphs  # it was the letter's opening sentence
            draft = None
        if draft:
            draft.pieces.append(row)
        else:
            draft = self._start(label, row)
        draft.entries.append(Entry(columns, self._within, merged))
        _fill(draft.entries[-1], cells)


def _fill(entry: Entry, cells: dict[Role, Field]) -> None:
    for role, cell in cells.items():
        earlier, text = entry.cells.get(role, ""), cell.marked
        if earlier and role == "rule":
            text = "" if formulae.CONTINUED.search(cell.text) or _repeats(text, earlier) else text
        elif earlier:
            # What is left of a cell that only says "5.1 (Contd)" is no text.
            opening = formulae.CONTINUED.match(text)
            text = text[opening.end() :].lstrip() if opening else text
            if formulae.CONTINUED.search(cell.text) and not re.search(
                "[A-Za-z]{2}", formulae.CONTINUED.sub("", cell.text)
            ):
                text = ""
        entry.cells[role] = run_on(earlier, text) if role != "rule" else WRAP.join(filter(None, (earlier, text)))


def _repeats(cell: str, earlier: str) -> bool:
    """Whether a rule's cell is that of the page before again, with or without "Contd"."""
    return re.sub(r"(?i)contd.*", "", re.sub(r"\W", "", cell)) == re.sub(r"\W", "", earlier)


def _runs_over(cells: dict[Role, Field]) -> bool:
    """Whether a row at the top of a page, in a table with no numbers, is the rest of the row before."""
    texts = [cells[role].text for role in ("existing", "amended") if role in cells]
    labels = [label_of(text) for text in texts]
    if any(label and not is_relative(label.place) for label in labels) or any(map(gives_order, texts)):
        return False
    return not (len(texts) == 2 and all(labels))


def _is_banner(text: str, merged: bool) -> bool:
    names_division = re.search(r"(?i)\b(?:chapter|appendix|annexure|(?:general|subsidiary) rules?)\b", text)
    return merged and bool(names_division) and len(text.split()) < 12 and not gives_order(text)


def _without_label(paragraph: Paragraph, label: str) -> list[Paragraph]:
    rest = (
        paragraph.marked[len(label) :].strip()
        if unmarked(paragraph.marked[: len(label)]) == paragraph.marked[: len(label)]
        else unmarked(paragraph.marked)[len(label) :]
    )
    return [Paragraph(rest, paragraph.boxes, paragraph.page)] if rest else []


def _is_headed(text: str) -> bool:
    """Whether the text opens with the number of a rule or an appendix, as a heading does."""
    label = label_of(re.sub(r"(?i)^(?:existing|new|revised|amended) ", "", text))
    if not label or is_relative(label.place):
        return False
    return label.place[0].kind != "rule" or bool(re.match(r"\d+\.\d\d", label.place[0].value))


def _is_name(text: str) -> bool:
    return bool(formulae.NAME.fullmatch(text)) or bool(re.fullmatch(r"(?:[A-Z][A-Za-z]*\.? ?){2,3}(?<!\.)", text))


def _is_of_a_form(text: str, draft: Draft) -> bool:
    """A form in a rule may have its own "Copy to", after blanks to fill in."""
    near = text + "".join(paragraph.marked for paragraph in draft.paragraphs[-1:])
    return text.lower().startswith(("cop", "no", "date")) and bool(re.search(r"_{3}|\.{5}|…{2}", near))


def _is_lead_in(draft: Draft) -> bool:
    """Whether the item opens with "In rule 3.75,—", so that the instructions after it are its own."""
    return bool(re.match(r"(?i)in\b.{0,200}[,:] ?[—–-]*$", draft.paragraphs[0].text)) and not formulae.AMENDING.search(
        draft.paragraphs[0].text
    )


def _needs_no_text(draft: Draft) -> bool:
    return (
        len(draft.paragraphs) == 1
        and draft.paragraphs[0].text.rstrip().endswith(".")
        and not re.search(r"(?i)following|as under|as follows", draft.paragraphs[0].text)
    )
