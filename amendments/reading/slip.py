"""Reads a file as an amendment slip."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import pairwise

from amendments.reading import formulae
from amendments.reading.drafts import Draft, Drafts
from amendments.reading.flow import Piece
from amendments.reading.heading import has_title, read_heading
from amendments.reading.items import ItemReader, Read
from amendments.reading.sentences import named_in
from amendments.reading.typed import flow_of
from ingest.files import decode, kind_of
from rulebook.edition import Progress, Source, no_progress
from rulebook.errors import Refusal
from rulebook.findings import Finding
from rulebook.numerals import to_roman
from rulebook.slips import Item, Slip

_OPENING_PAGES = 3  # a slip's title is on one of these, after any covering letter
_OPENING_CHARACTERS = 12_000


@dataclass
class _Content:
    pieces: list[Piece]
    pictures: dict[str, Source] = field(default_factory=dict)
    scanned: set[int] = field(default_factory=set)
    missing: list[tuple[int, str]] = field(default_factory=list)
    signed: date | None = None


def read_slip(
    source: Source, progress: Progress = no_progress, *, correction: bool = False
) -> tuple[Slip, dict[str, Source]]:
    """The slip in a PDF, Word, text or picture file, and the pictures in its new text by their SHA-256.

    An editorial correction needs no heading, and its number is 0 where it gives none.
    """
    content = _content(source, progress, correction)
    drafts = Drafts(content.pieces)
    before = [paragraph.text for paragraph in drafts.before]
    heading = read_heading(before, [paragraph.text for paragraph in drafts.after])
    if heading.number is None and not correction:
        raise _no_slip(source, has_items=bool(drafts.items))
    found = drafts.items or _whole_body(drafts)
    if not found:
        raise Refusal(
            f"{source.name} holds no amendments: no item, instruction or table of amendments was found in it."
        )
    announcing = [text for text in before if formulae.AMENDING.search(text) and not formulae.REFERENCE.match(text)]
    opening = next((text for text in reversed(announcing) if named_in(text)), announcing[-1] if announcing else "")
    reader = ItemReader(source.sha256, content.scanned, opening)
    reads = [read for draft in found for read in reader.read(draft)]
    items, findings = _numbered(reads, drafts.first_number)
    for page, sign in content.missing:
        findings.append(
            Finding("missing-page", f"The page after page {page} of {source.name} is missing: {sign}.", page=page)
        )
        items = [_cut_short(item, page, content, drafts) if _is_last_on(item, page, items) else item for item in items]
    if drafts.unread:
        message = f"{source.name} has more amendments after its signature, which were taken for a copy and not read."
        findings.append(Finding("after-signature", message, page=drafts.unread[0].page))
    number = heading.number or 0
    slip = Slip(
        number,
        heading.date or content.signed,
        tuple(items),
        heading.zone,
        heading.effective if heading.effective != heading.date else None,
        heading.manual,
        heading.edition_year,
        source.sha256,
        correction,
        findings=tuple(replace(finding, source=source.sha256, slip=number) for finding in findings),
    )
    used = {picture for item in items for operation in item.operations for picture in operation.pictures}
    return slip, {name: picture for name, picture in content.pictures.items() if name in used}


def _no_slip(source: Source, has_items: bool = False) -> Refusal:
    if has_items:
        return Refusal(f"{source.name} gives no slip number; it needs a heading such as “Amendment Slip No. 12”.")
    return Refusal(
        f"{source.name} is not an amendment slip: it does not open with a heading such as “Amendment Slip No. 12”."
    )


def _content(source: Source, progress: Progress, correction: bool) -> _Content:
    kind = kind_of(source)
    if kind in ("pdf", "image"):
        if kind == "pdf" and not correction and _is_plainly_no_slip(source):
            raise _no_slip(source)
        return _printed(source, progress)
    if kind == "docx":
        from ingest.word import read_word

        document = read_word(source, styles=True)
        return _Content(flow_of(document.blocks), document.pictures)
    from ingest.text import text_blocks

    text = decode(source)
    if (
        len(text) > _OPENING_CHARACTERS
        and not correction
        and not has_title(re.sub(r"[*#]", "", text[:_OPENING_CHARACTERS]))
    ):
        raise _no_slip(source)
    # A picture that Markdown only links to is not in the file.
    return _Content(flow_of(replace(block, picture="") for block in text_blocks(text, styles=True)))


def _is_plainly_no_slip(source: Source) -> bool:
    """Saves reading the whole of a book that was given in mistake."""
    from ingest.pdf.opening import PDF_ERRORS, open_pdf

    with open_pdf(source) as document:
        if document.page_count <= 10 * _OPENING_PAGES:
            return False
        try:
            texts = [document[index].get_text() for index in range(_OPENING_PAGES)]
        except PDF_ERRORS:
            return False
    return all(text.strip() for text in texts) and not any(map(has_title, texts))


def _printed(source: Source, progress: Progress) -> _Content:
    from amendments.reading.furniture import strip_furniture
    from amendments.reading.printed import PageFlow
    from ingest.pdf.pages import read_pages

    stripped = strip_furniture(read_pages(source, progress, styles=True))
    pictures: dict[str, Source] = {}
    pieces = [piece for page in stripped.pages for piece in PageFlow(page, pictures).pieces()]
    scanned = {page.number for page in stripped.pages if page.ocr}
    return _Content(pieces, pictures, scanned, stripped.missing, stripped.signed)


def _whole_body(drafts: Drafts) -> list[Draft]:
    """Where nothing reads as an item, what follows the title is one, so that a person sees it."""
    title = next((at for at, paragraph in enumerate(drafts.before) if has_title(paragraph.text)), -1)
    body = []
    for paragraph in drafts.before[title + 1 :]:
        if formulae.is_closing(paragraph.text) and body:
            break
        if body or named_in(paragraph.text) or re.match(r"1[.)] ", paragraph.text):
            body.append(paragraph)
    return [Draft(None, (), "", pieces=list(body), paragraphs=body)] if body else []


def _numbered(reads: list[Read], first: int) -> tuple[list[Item], list[Finding]]:
    """The items under their printed numbers, and what is missing from those."""
    counted: list[tuple[int, int, str]] = []  # the part, the number and any letter
    for read in reads:
        label = read.draft.label
        part, last, _ = counted[-1] if counted else (1, first - 1, "")
        number = label.number if label else last + 1
        restarts = bool(counted) and number == 1 and not (label and label.letter > "a")
        counted.append((part + restarts, number, label.letter if label else ""))
    has_parts = counted[-1][0] > 1
    items, seen = [], Counter[str]()
    for read, (part, number, letter) in zip(reads, counted, strict=True):
        name = f"{to_roman(part)}." * has_parts + str(number) + f"({letter})" * bool(letter)
        seen[name] += 1
        items.append(replace(read.item, number=name if seen[name] == 1 else f"{name} [{seen[name]}]"))
    findings = [
        Finding("repeated-item", f"Two items are numbered {name}; both are kept.", item=name)
        for name in seen
        if seen[name] > 1
    ]
    for item, (before, after) in zip(items, pairwise([(1, first - 1, ""), *counted]), strict=True):
        if before[0] == after[0] and after[1] > before[1] + 1:
            lost = str(before[1] + 1) + f" to {after[1] - 1}" * (after[1] > before[1] + 2)
            findings.append(
                Finding(
                    "missing-item",
                    f"There is no item {lost} before item {item.number}.",
                    page=item.origin.page,
                    item=item.number,
                )
            )
    return items, findings


def _is_last_on(item: Item, page: int, items: list[Item]) -> bool:
    return item is next((one for one in reversed(items) if one.origin.page <= page), None)


def _cut_short(item: Item, page: int, content: _Content, drafts: Drafts) -> Item:
    """The last item before a missing page may go on there, unless the slip's closing words follow it."""
    if any(paragraph.page == page and formulae.CLOSING.match(paragraph.text) for paragraph in drafts.after):
        return item
    doubt = f"the page after page {page} is missing, and the item may go on there"
    return replace(item, doubt="; ".join(filter(None, (item.doubt, doubt))))
