"""Reads a file as an amendment slip."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from amendments.reading.content.files import Content, opening_of, read_content
from amendments.reading.flow import Paragraph, Piece, Row
from amendments.reading.heading import has_title, read_heading, titled
from amendments.reading.language import formulae
from amendments.reading.language.item_numbers import ItemLabel
from amendments.reading.language.orders import gives_whole_order, named_in
from amendments.reading.meaning.items import ItemReader, with_doubt
from amendments.reading.meaning.strays import stray_at_end
from amendments.reading.outline.draft import Draft
from amendments.reading.outline.splitter import Outline
from rulebook.edition import Progress, Source, no_progress
from rulebook.errors import Refusal
from rulebook.findings import Finding
from rulebook.numerals import to_roman
from rulebook.slips import Item, Slip

_OPENING_PIECES = 200  # paragraphs and rows, among which a long slip has its title
_HEADING = "a heading such as “Amendment Slip No. 12”"


class _Number(NamedTuple):
    part: int
    number: int
    letter: str = ""


def read_slip(
    source: Source, progress: Progress = no_progress, *, correction: bool = False
) -> tuple[Slip, dict[str, Source]]:
    """The slip in a PDF, Word, text or picture file, and the pictures in its new text by their SHA-256.

    An editorial correction needs no heading, and its number is 0 where it gives none.
    """
    no_slip = Refusal(f"{source.name} is not an amendment slip: it does not open with {_HEADING}.")
    if not correction and (opening := opening_of(source)) is not None and not has_title(opening):
        raise no_slip
    content = read_content(source, progress)
    start = (piece.flattened() if isinstance(piece, Row) else piece for piece in content.pieces[:_OPENING_PIECES])
    if not correction and len(content.pieces) > _OPENING_PIECES and not has_title("\n".join(one.text for one in start)):
        raise no_slip
    outline = Outline(content.pieces)
    heading = read_heading([one.text for one in outline.before], [one.text for one in outline.after])
    if any("draft" in words.replace(" ", "").casefold() for words in content.watermarks):
        heading = replace(heading, doubt="the slip is marked as a draft")
    if heading.number is None and not correction:
        raise Refusal(f"{source.name} gives no slip number; it needs {_HEADING}.") if outline.items else no_slip
    _require_one_slip(source.name, content.pieces, outline, heading.number or 0)
    reader = ItemReader(source.sha256, content.scanned, outline.opening)
    drafts = outline.items or _whole_body(outline)
    labelled = [(draft.label, with_doubt(item, heading.doubt)) for draft in drafts for item in reader.read(draft)]
    if not labelled:
        raise Refusal(f"{source.name} holds no amendments: it has no item, instruction or table of amendments.")
    if outline.after and isinstance(drafts[-1].pieces[-1], Paragraph):
        labelled = [(label, _ended(item, drafts[-1].pieces[-1])) for label, item in labelled]
    numbered = any(label for label, _ in labelled)
    forgotten = reader.forgotten([item for _, item in labelled], outline.before, numbered)
    labelled += [(None, with_doubt(item, heading.doubt)) for item in forgotten]
    items, findings = _numbered(labelled, outline.first_number)
    items = [replace(item, effective=item.effective or heading.item_dates.get(item.number)) for item in items]
    for page, _ in content.missing:
        items = _cut_short(items, page, outline)
    number = heading.number or 0
    findings += _findings(source.name, content, outline, len(items))
    slip = Slip(
        number,
        heading.dated or content.signed,
        tuple(items),
        heading.zone,
        heading.effective if heading.effective != heading.dated else None,
        heading.manual,
        heading.edition_year,
        source.sha256,
        correction,
        findings=tuple(replace(finding, source=source.sha256, slip=number) for finding in findings),
    )
    used = {picture for item in items for operation in item.operations for picture in operation.pictures}
    used.update(picture for item in items for picture in item.pictures)
    return slip, {name: picture for name, picture in content.pictures.items() if name in used}


def _ended(item: Item, last: Paragraph) -> Item:
    """The item, doubted if it has the last paragraph above the signature and that may be the letter's."""
    if item.doubt or not item.operations or not item.text.endswith(last.text):
        return item
    operation = item.operations[-1]
    is_quoted = last.text in (operation.old_text or "")
    return with_doubt(item, "" if is_quoted else stray_at_end(operation.new_text or "", item.text))


def _require_one_slip(name: str, pieces: list[Piece], outline: Outline, number: int) -> None:
    """The items under a later slip's title would otherwise take this slip's number and date."""
    starts = {id(draft.pieces[0]) for draft in outline.items}
    first, *later = [at for at, piece in enumerate(pieces) if id(piece) in starts] or [0]
    for piece in pieces[first + 1 : later[-1]] if later and number else []:
        other = titled(piece.text) if isinstance(piece, Paragraph) else None
        if other and other > number:
            raise Refusal(f"{name} holds more than one slip, AS {number} and AS {other}; give each as its own file.")


def _whole_body(outline: Outline) -> list[Draft]:
    """Where nothing reads as an item, what follows the title is one, so that a person sees it."""
    title = next((at for at, paragraph in enumerate(outline.before) if has_title(paragraph.text)), -1)
    body: list[Paragraph] = []
    for paragraph in outline.before[title + 1 :]:
        text = paragraph.text
        if body and formulae.is_closing(text):
            break
        if body or (
            (named_in(text) or gives_whole_order(text) or re.match(r"1[.)] ", text))
            and not formulae.REFERENCE.match(text)
        ):
            body.append(paragraph)
    return [Draft(None, (), list(body), body)] if body else []


def _numbered(labelled: list[tuple[ItemLabel | None, Item]], first: int) -> tuple[list[Item], list[Finding]]:
    """The items under their printed numbers, and what is amiss with those."""
    numbers = [_Number(1, first - 1)]
    for label, _ in labelled:
        last = numbers[-1]
        number, letter = (label.number, label.letter) if label else (last.number + 1, "")
        numbers.append(_Number(last.part + (number == 1 <= last.number and letter <= "a"), number, letter))
    items: list[Item] = []
    findings, seen = [], Counter[str]()
    for (_, item), (last, own) in zip(labelled, pairwise(numbers), strict=True):
        name = (
            f"{to_roman(own.part)}." * (numbers[-1].part > 1) + str(own.number) + f"({own.letter})" * bool(own.letter)
        )
        seen[name] += 1
        if seen[name] > 1:
            findings.append(Finding("repeated-item", f"Two items are numbered {name}; both are kept.", item=name))
            name = f"{name} [{seen[name]}]"
        if own.part == last.part and own.number > last.number + 1:
            lost = str(last.number + 1) + f" to {own.number - 1}" * (own.number > last.number + 2)
            message = f"There is no item {lost} before item {name}."
            findings.append(Finding("missing-item", message, page=item.origin.page, item=name))
            if items and re.search(rf"(?m)^(?:Item\D{{0,6}})?{last.number + 1}\b.*\d\.\d\d", items[-1].text):
                items[-1] = with_doubt(items[-1], f"there is no item {lost}, whose words may be among this item's")
        items.append(replace(item, number=name))
    return items, findings


def _cut_short(items: list[Item], page: int, outline: Outline) -> list[Item]:
    """The last item before a missing page may go on there, unless the slip's closing words follow it."""
    last = next((item for item in reversed(items) if item.origin.page <= page), None)
    if any(paragraph.page == page and formulae.CLOSING.match(paragraph.text) for paragraph in outline.after):
        return items
    doubt = f"the page after page {page} is missing, and the item may go on there"
    return [with_doubt(item, doubt) if item is last else item for item in items]


def _findings(name: str, content: Content, outline: Outline, count: int) -> list[Finding]:
    findings = [
        Finding("missing-page", f"The page after page {page} of {name} is missing: {sign}.", page=page)
        for page, sign in content.missing
    ]
    for paragraph in outline.after:
        if (said := formulae.COUNT.match(paragraph.text)) and int(said["count"]) != count:
            message = f"{name} says that it has {said['count']} amendments, and {count} were found."
            findings.append(Finding("item-count", message, page=paragraph.page))
    if outline.unread:
        message = (
            f"{name} prints amendments after its signature, which were taken for a copy of its items and not read."
        )
        findings.append(Finding("after-signature", message, page=outline.unread[0].page))
    for paragraph in outline.unplaced:
        message = f"{name} has words outside its table that belong to no item: “{paragraph.text[:80]}…”"
        findings.append(Finding("unplaced-text", message, page=paragraph.page))
    for paragraph in outline.winding_up:
        message = f"{name} ends with words that were taken for the letter's, and not a rule's: “{paragraph.text}”"
        findings.append(Finding("unplaced-text", message, page=paragraph.page))
    if len(content.hindi) > 1:  # more than a letterhead
        findings.append(Finding("hindi-text", f"The Hindi text of {name} was not read.", page=content.hindi[0].page))
    return findings
