"""Turns what is printed for each item into an Item, by the reader that suits its shape."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from amendments.reading.flow import Paragraph, Piece, Row, by_page, pictures_in, plain, unmarked, unstruck
from amendments.reading.language.dates import date_of_effect
from amendments.reading.language.formulae import AMENDING, CITES_A_LETTER
from amendments.reading.language.labels import is_headed
from amendments.reading.language.orders import find_instruction, gives_order, named_in, sounds_like_order
from amendments.reading.language.places import Place, is_relative, nest, read_places
from amendments.reading.meaning.entries import EntryReader
from amendments.reading.meaning.letters import against_opening, announced, left_out, read_headed, split_letter
from amendments.reading.meaning.operations import Places
from amendments.reading.meaning.passages import rules_in
from amendments.reading.meaning.reading import Reading, Setting, Unclear, name
from amendments.reading.meaning.sentences import read_sentences
from amendments.reading.outline.columns import Columns
from amendments.reading.outline.draft import Draft, Entry, running_text
from amendments.reading.outline.stacked import unstack
from rulebook.provision import Origin
from rulebook.slips import Item, Operation

_STACKED = Columns(("existing", "amended"), (), "", paged=False)
_ANNOUNCES = re.compile(r"following|as under|as follows|below", re.I)
# The headings of two columns, read as one line
_MINGLED = re.compile(
    r"^(?:\w{1,4}\.? ){0,4}Existing(?: \w+){0,2} (?:Revised|Amended|Modified|Proposed)(?: \w+){0,2}$", re.I | re.M
)
_LONGEST_HEADING = 15  # words


class ItemReader:
    """`opening` is the sentence that announces the slip's amendments."""

    def __init__(self, source: str, scanned: set[int], opening: str) -> None:
        self._source, self._scanned, self._opening = source, scanned, opening
        self._announced = announced(opening)
        self._entries = EntryReader()

    def read(self, draft: Draft) -> list[Item]:
        """One item, or one for each rule of a letter. They are not yet numbered."""
        opening, body = self._as_letter(draft)
        items = []
        for at, part in enumerate(split_letter(opening, body, draft.within) if body else []):
            lead = [] if draft.is_letter or (at and part.paragraphs) else draft.pieces[:1]
            item = self._item([*lead, *part.paragraphs] or draft.pieces[:1], partial(read_headed, part, draft.within))
            item = replace(item, effective=item.effective or (None if draft.is_letter else date_of_effect(opening)))
            items.append(item if part.paragraphs else replace(item, text=plain(opening)))
        items = items or [self._item(draft.pieces, partial(self._read, draft))]
        return [*items[:-1], with_doubt(items[-1], draft.doubt)]

    def forgotten(self, items: list[Item], before: list[Paragraph], numbered: bool) -> list[Item]:
        """An item for each rule that a sentence above the items deletes or amends, and that no item touches."""
        given = [place for item in items for place in (*named_in(item.text[:200]), *_ends(item.operations))]
        has_misfit = any(item.doubt for item in items)
        forgotten = []
        for paragraph in before:
            text = paragraph.text
            if text != self._opening and (not sounds_like_order(text) or CITES_A_LETTER.search(text)):
                continue
            # A GR is often named only as the occasion of a slip, and a numbered slip speaks for itself.
            named = [
                (place, action)
                for place, action in announced(text)
                if action == "delete" or (place[0].kind == "SR" and not numbered)
            ]
            is_plain = text == self._opening and not numbered
            for part in left_out(named, given, has_misfit):
                item = self._item([paragraph], partial(read_headed, part, ()))
                forgotten.append(with_doubt(item, "" if is_plain else "it stands above the items, and is none of them"))
                given.append(part.place)
        return forgotten

    def _as_letter(self, draft: Draft) -> tuple[str, list[Paragraph]]:
        """The opening sentence and the body of an unnumbered item that prints several rules under their headings."""
        text = running_text(draft.paragraphs)
        if draft.label or draft.entries or not text or unstack(text) or _MINGLED.search(plain(text)):
            return "", []
        if draft.is_letter:
            return self._opening, draft.paragraphs
        first, *body = draft.paragraphs
        instruction = find_instruction(first.text)
        if not instruction or first.text[instruction.end :]:
            return "", []
        if any(set(clause.slots) - {"AT"} or clause.action == "scope" for clause in instruction.clauses):
            return "", []
        named = {name(place[:1]) for place, _ in announced(first.text)}
        headed = rules_in([paragraph.text for paragraph in body], draft.within) or split_letter(first.text, body, ())
        return (first.text, body) if headed and max(len(named), len(headed)) > 1 else ("", [])

    def _item(self, pieces: list[Piece], read: Callable[[Reading], None]) -> Item:
        reading = Reading()
        try:
            read(reading)
        except Unclear as unclear:
            reading = Reading(doubts=[str(unclear)], effective=reading.effective)
        if not (reading.operations or reading.cancels or reading.doubts):
            reading.doubts.append("it gives no instruction")
        self._entries.earlier.append(reading)
        boxes = by_page(box for piece in pieces for box in piece.boxes)
        origin = Origin(self._source, pieces[0].page, "", boxes, any(piece.page in self._scanned for piece in pieces))
        text = "\n".join(filter(None, map(_words, pieces)))
        doubt = "; ".join(dict.fromkeys(reading.doubts))
        pictures = () if reading.operations else tuple(one for piece in pieces for one in _pictures(piece))
        operations, cancels = tuple(reading.operations), tuple(reading.cancels)
        return Item("", operations, text, origin, reading.effective, cancels, doubt, pictures)

    def _read(self, draft: Draft, reading: Reading) -> None:
        text = running_text(draft.paragraphs)
        entries = _side_by_side(draft.entries, reading)
        if _MINGLED.search(plain(text)):
            raise Unclear("its existing and amended wordings stand side by side, and could not be told apart")
        if not entries and (stacked := unstack(text)):
            text, pairs = stacked
            entries = [Entry(_STACKED, draft.within, {"existing": old, "amended": new}) for old, new in pairs]
        if entries:
            heading = _heading(plain(text), draft.within)
            if (
                not heading
                and len(self._announced) == 1
                and not draft.label
                and self._announced[0][0][0].kind != "Appendix"
            ):
                heading = (self._announced[0][0],)
            for entry in entries:
                self._entries.read(entry, heading, reading)
        elif gives_order(unstruck(text)) or not self._read_under_heading(text, draft.within, reading):
            read_sentences(text, Setting(draft.within), reading)
        if not draft.label and (entries or isinstance(draft.pieces[0], Paragraph)):
            self._check_announced(reading)

    def _read_under_heading(self, text: str, within: Place, reading: Reading) -> bool:
        """Read an item that opens with a rule's number. An instruction follows, or the opening sentence gives one."""
        first, _, rest = text.partition("\n")
        places, _ = read_places(unmarked(first)) or ([], 0)
        if not places or is_relative(places[0]):
            return False
        if gives_order(rest) and len(first.split()) < _LONGEST_HEADING and not AMENDING.search(first):
            subjects = tuple(nest(within, place) for place in places)
            read_sentences(rest, Setting(within, subjects, headed=True), reading)
            return True
        if not is_headed(first) or AMENDING.search(first[:200]) or not _ANNOUNCES.search(self._opening):
            return False
        parts = split_letter(self._opening, [Paragraph(text)], within)
        if parts:
            read_headed(parts[0], within, reading)
        return bool(parts)

    def _check_announced(self, reading: Reading) -> None:
        for operation in reading.operations:
            doubts = [against_opening(end, self._announced) for end in _ends([operation])]
            reading.doubts += doubts[:1] if all(doubts) else []


def with_doubt(item: Item, doubt: str) -> Item:
    return replace(item, doubt="; ".join(filter(None, (item.doubt, doubt))))


def _ends(operations: Iterable[Operation]) -> list[Place]:
    """Each target, and each new number."""
    return [found[0][0] for one in operations for end in (one.target, one.to) if end and (found := read_places(end))]


def _pictures(piece: Piece) -> tuple[str, ...]:
    return pictures_in("".join(field.marked for field in piece.fields) if isinstance(piece, Row) else piece.marked)


def _words(piece: Piece) -> str:
    if isinstance(piece, Row):
        return "\n".join(filter(None, (plain(field.marked) for field in piece.fields)))
    return piece.text


def _heading(text: str, within: Place) -> Places:
    """What the sentence above a pair of wordings names."""
    instruction = find_instruction(text)
    if instruction and any(clause.action not in ("substitute", "add", "scope") for clause in instruction.clauses):
        raise Unclear("it has both an instruction and a table of wordings")
    places, _ = read_places(text) or (instruction and instruction.clauses[0].places("AT"), 0)
    return tuple(nest(within, place) for place in places or named_in(text))


def _side_by_side(entries: list[Entry], reading: Reading) -> list[Entry]:
    """Pair the rows of a table that prints the existing wording above the amended, each under its own heading."""
    olds = [entry for entry in entries if "amended" not in entry.columns.roles and "existing" in entry.columns.roles]
    news = [entry for entry in entries if "existing" not in entry.columns.roles and "amended" in entry.columns.roles]
    if not olds or not news:
        return entries
    if len(olds) != len(news) or len(olds) > 1:
        reading.doubts.append(f"it quotes {len(olds)} passages as existing, and gives {len(news)} in their place")
    return [replace(old, cells=new.cells | old.cells) for old, new in zip(olds, news, strict=False)]
