"""Turns what is printed for each item into an Item."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from amendments.reading.columns import Columns
from amendments.reading.drafts import Draft, Entry
from amendments.reading.entries import EntryReader, order
from amendments.reading.flow import Paragraph, Piece, Row, by_page, plain, unmarked, unstruck
from amendments.reading.formulae import AMENDING
from amendments.reading.grammar import read_instruction
from amendments.reading.labels import label_of, lies_within
from amendments.reading.letters import Headed, announced, split_letter
from amendments.reading.operations import Reading, Setting, carry_out
from amendments.reading.passages import Unclear, name, rules_in
from amendments.reading.places import Place, is_relative, nest, read_places
from amendments.reading.sentences import gives_order, named_in, read_sentences, without_remarks
from rulebook.provision import Origin
from rulebook.slips import Item

_NOUN = r"(?:\ (?:rule|provision|text|para|wording|[GS]\.?R\.?)s?)?"
_CITED = r"(?=\ ?[GS]\.?\ ?R\.?\ ?\d)"
# The headings of an item that prints the two wordings one above the other
_EXISTING = re.compile(
    rf"^(?:(?:Existing|Present){_NOUN}(?:\ reads)?(?:\ as\ under)?|For)\ ?(?:[:–—-]+\s*|\n)|^Existing\ {_CITED}(?!.{{0,80}}\b(?:is|are)\ \w+ed\b)",
    re.I | re.X | re.M,
)
_AMENDED = re.compile(
    rf"^(?:(?:Revised|Amended|Modified|Proposed|New){_NOUN}(?:\ as(?:\ under)?)?|Read(?:\ as)?)\ ?(?:[:–—-]+\s*|\n)|^(?:Revised|Amended|Modified)\ {_CITED}",
    re.I | re.X | re.M,
)
_STACKED = Columns(("existing", "amended"), (), "", False)


@dataclass(frozen=True, slots=True)
class Read:
    """An item before it has its final number."""

    draft: Draft
    item: Item


class ItemReader:
    def __init__(self, source: str, scanned: set[int], opening: str) -> None:
        self._source, self._scanned, self._opening = source, scanned, opening
        self._entries = EntryReader()
        self._earlier: list[Reading] = []

    def read(self, draft: Draft) -> Iterator[Read]:
        """One item, or one for each rule of a letter."""
        opening, body = self._as_letter(draft)
        parts = split_letter(opening, body, draft.within) if body else []
        if not parts:
            yield Read(draft, self._item(draft.pieces, partial(self._read, draft)))
        for at, part in enumerate(parts):
            lead = [] if at or draft.opening else draft.pieces[:1]
            pieces: list[Piece] = [*lead, *part.paragraphs] or draft.pieces[:1]
            item = self._item(pieces, partial(self._read_headed, part, draft.within))
            yield Read(draft, item if part.paragraphs else replace(item, text=plain(opening)))

    def _as_letter(self, draft: Draft) -> tuple[str, list[Paragraph]]:
        """The opening sentence and the body of an unnumbered item that prints several rules under their headings."""
        if draft.label or draft.entries or _stacked(draft.marked):
            return "", []
        if draft.opening:
            return draft.opening, draft.paragraphs
        first, *body = draft.paragraphs
        instruction = read_instruction(first.text)
        if (
            not instruction
            or first.text[instruction.end :]
            or any(c.action in ("renumber", "scope", "reword") for c in instruction.clauses)
        ):
            return "", []
        named = {name(place[:1]) for place, _ in announced(first.text)}
        headed = rules_in([paragraph.text for paragraph in body], draft.within)
        has_anchor = any("BY" in clause.slots or "TO" in clause.slots for clause in instruction.clauses)
        return (first.text, body) if max(len(named), len(headed)) > 1 and headed and not has_anchor else ("", [])

    def _item(self, pieces: list[Piece], read: Callable[[Reading], None]) -> Item:
        reading = Reading()
        try:
            read(reading)
        except Unclear as unclear:
            reading = Reading(doubts=[str(unclear)], effective=reading.effective)
        if not (reading.operations or reading.cancels or reading.doubts):
            reading.doubts.append("it gives no instruction")
        self._earlier.append(reading)
        origin = Origin(
            self._source,
            pieces[0].page,
            boxes=by_page(box for piece in pieces for box in piece.boxes),
            ocr=any(piece.page in self._scanned for piece in pieces),
        )
        text = "\n".join(filter(None, map(_words, pieces)))
        doubt = "; ".join(dict.fromkeys(reading.doubts))
        return Item("", tuple(reading.operations), text, origin, reading.effective, tuple(reading.cancels), doubt)

    def _read(self, draft: Draft, reading: Reading) -> None:
        text = draft.marked
        entries = _side_by_side(draft.entries, reading)
        if not entries and (stacked := _stacked(text)):
            text, pairs = stacked
            entries = [Entry(_STACKED, draft.within, False, {"existing": old, "amended": new}) for old, new in pairs]
        if entries:
            heading = _heading(text, draft.within)
            for entry in entries:
                self._entries.read(entry, heading, self._earlier, reading)
        elif gives_order(unstruck(text)) or not (headed := self._under_heading(text, draft.within, reading)):
            read_sentences(text, Setting(draft.within), reading)
        else:
            self._read_headed(headed, draft.within, reading)
        if not draft.label and not draft.opening and not entries:
            self._check_announced(reading)

    def _under_heading(self, text: str, within: Place, reading: Reading) -> Headed | None:
        """An item that opens with a rule's number: an instruction follows, or the slip's opening sentence gives one."""
        first, _, rest = unmarked(text).partition("\n")
        named, label = read_places(first), label_of(first)
        if not named or is_relative(named[0][0]) or len(named[0]) > 1:
            return None
        place = nest(within, named[0][0])
        if rest and gives_order(rest) and len(first.split()) < 15 and not AMENDING.search(first):
            return Headed(place, "", (Paragraph(text.partition("\n")[2]),))
        if (
            not label
            or AMENDING.search(first[:200])
            or not re.search(r"(?i)following|as under|as follows|below", self._opening)
        ):
            return None
        parts = split_letter(self._opening, [Paragraph(text)], within)
        return parts[0] if parts else None

    def _read_headed(self, part: Headed, within: Place, reading: Reading) -> None:
        reading.doubts += filter(None, [part.doubt])
        text = Draft(None, within, "", paragraphs=list(part.paragraphs)).marked
        label = label_of(text)
        setting = Setting(within, (part.place,), headed=True)
        if gives_order(rest := text[label.end if label else 0 :].strip()):
            read_sentences(rest, setting, reading)
        elif part.action:
            carry_out(order(part.action), without_remarks(unstruck(text), reading), setting, reading)

    def _check_announced(self, reading: Reading) -> None:
        named = [place for place, _ in announced(self._opening)]
        for operation in reading.operations:
            ends = [found[0][0] for one in (operation.target, operation.to) if one and (found := read_places(one))]
            if (
                named
                and ends
                and not any(lies_within(one, end) or lies_within(end, one) for one in named for end in ends)
            ):
                listed = ", ".join(dict.fromkeys(map(name, named)))
                reading.doubts.append(f"it names {operation.target}, but the opening sentence names {listed}")


def _words(piece: Piece) -> str:
    if isinstance(piece, Row):
        return "\n".join(filter(None, (plain(field.marked) for field in piece.fields)))
    return piece.text


def _heading(text: str, within: Place) -> tuple[Place, ...]:
    """What the sentence above a pair of wordings names."""
    text = plain(text)
    instruction = read_instruction(text)
    if instruction and any(clause.action not in ("substitute", "add", "scope") for clause in instruction.clauses):
        raise Unclear("it has both an instruction and a table of wordings")
    direct = read_places(text)
    places = direct[0] if direct else (instruction and instruction.clauses[0].places("AT")) or named_in(text)
    return tuple(nest(within, place) for place in places)


def _stacked(text: str) -> tuple[str, list[tuple[str, str]]] | None:
    """What stands before the heading "Existing", and each existing wording with the amended one below it."""
    lead, *stretches = _EXISTING.split(text)
    pairs = [_AMENDED.split(stretch) for stretch in stretches]
    if not pairs or any(len(pair) != 2 for pair in pairs):
        return None
    return lead, [(old.strip(), new.strip()) for old, new in pairs]


def _side_by_side(entries: list[Entry], reading: Reading) -> list[Entry]:
    """Pair the rows of a table that prints the existing wording above the amended, each under its own heading."""
    olds = [entry for entry in entries if "amended" not in entry.columns.roles and "existing" in entry.columns.roles]
    news = [entry for entry in entries if "existing" not in entry.columns.roles and "amended" in entry.columns.roles]
    if not olds or not news:
        return entries
    if len(olds) != len(news):
        reading.doubts.append(f"it quotes {len(olds)} passages as existing and gives {len(news)} in their place")
    return [
        Entry(replace(old.columns, roles=(*old.columns.roles, "amended")), old.within, False, new.cells | old.cells)
        for old, new in zip(olds, news, strict=False)
    ]
