"""Each way to change a book. Every one adds an input to an open store, and replays."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import Literal

from amendments.replay.admit import admit
from gsr.pipeline.derive import rederive
from kb.reader import Book
from kb.records import ItemRecord, SlipRecord
from kb.store import Store
from rulebook.citation import parse
from rulebook.edition import Edition, Progress, Source, no_progress
from rulebook.errors import Refusal
from rulebook.provision import Provision
from rulebook.slips import Decision, Slip

_CODE = re.compile(r"[^\s/\\?#%][^/\\?#%\x00-\x1f]{0,39}")  # it stands in addresses


@dataclass(frozen=True)
class SlipFile:
    """A slip that has been read. Reading comes before the store is opened, as OCR can take minutes."""

    source: Source
    slip: Slip
    pictures: dict[str, Source]

    @classmethod
    def read(cls, source: Source, progress: Progress = no_progress, *, correction: bool = False) -> SlipFile:
        from amendments.reading.slip import read_slip

        slip, pictures = read_slip(source, progress, correction=correction)
        return cls(source, replace(slip, source=source.sha256, correction=correction), pictures)


def _now() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")


def latest(book: Book) -> Provision:
    """The book with every slip, in force yet or not. Compared before and after a change, it shows what that does."""
    return book.tree(date.max)


def _signed(by: str) -> str:
    if not by.strip():
        raise Refusal("The name of the person who decides is needed.")
    return by.strip()


def check_code(code: str) -> None:
    if not _CODE.fullmatch(code):
        raise Refusal(f"{code!r} cannot be a book's code. Use up to 40 characters, without / \\ ? # or %.")


def add_edition(
    store: Store, edition: Edition, sources: Sequence[Source], pictures: dict[str, Source], *, replacing: bool = False
) -> Book:
    """Slips and decisions that the file holds for the book are kept, and replayed on this edition."""
    for book in store.books():
        same_files = {file.sha256 for file in book.sources()} == {source.sha256 for source in sources}
        if book.code == edition.book and not (same_files or replacing):
            names = ", ".join(file.name for file in book.sources())
            raise Refusal(
                f"{store.path} already holds {book.code}, built from {names}. "
                "Give --replace to put this edition in its place; its slips and decisions are kept."
            )
    store.add_files(sources)
    store.add_pictures(pictures.values())
    store.set_edition(edition)
    rederive(store, edition.book, edition)
    return store.book(edition.book)


def add_slips(
    store: Store, book: Book, files: Sequence[SlipFile], *, accept_ocr: bool = False, effective: date | None = None
) -> list[tuple[SlipRecord, bool]]:
    """Each slip's entry in the register, by number, and whether the file changed for it."""
    edition = store.edition(book.code)
    changed = {file.source.sha256 for file in files if _add_slip(store, book, edition, file, accept_ocr, effective)}
    if changed:
        rederive(store, book.code, edition)
    given = {file.source.sha256 for file in files}
    records = [record for record in book.slips() if record.file.sha256 in given]
    for record in records:
        # Whoever wrote a correction can mend it, so none is ever left waiting for a decision.
        held = [one.outcome for one in book.items(record, status="held")] if record.correction else []
        if held:
            reasons = " ".join(f"Item {outcome.mark.item}: {outcome.reason.rstrip('.')}." for outcome in held)
            raise Refusal(f"{record.file.name} cannot be carried out, and nothing was changed. {reasons}")
    return [(record, record.file.sha256 in changed) for record in records]


def _add_slip(
    store: Store, book: Book, edition: Edition, file: SlipFile, accept_ocr: bool, effective: date | None
) -> bool:
    slip, name = file.slip, file.source.name
    if effective and effective < edition.date and slip.number > edition.corrected_to:
        raise Refusal(f"{name} cannot take effect on {effective}: the edition is of {edition.date}.")
    register = book.slips(withdrawn=True)
    for record in (record for record in register if not record.withdrawn_at):
        if record.file.sha256 == slip.source:
            stored = store.inputs(book.code).slips[record.id]
            told = _as_told(stored, accept_ocr, effective)
            if told != stored:
                store.update_slip(record.id, told)
            return told != stored
        if not slip.correction and not record.correction and record.number == slip.number:
            raise Refusal(
                f"{name} is AS {slip.number}, and so is {record.file.name}, which is another file. To replace a slip, "
                f"first withdraw it: gsr withdraw {store.path} {slip.number} --by NAME"
            )
    if slip.correction:
        slip = replace(slip, number=1 + sum(record.correction for record in register))
    admit(edition, slip, name)
    store.add_files([file.source])
    store.add_pictures(file.pictures.values())
    store.add_slip(book.code, _as_told(slip, accept_ocr, effective), _now())
    return True


def _as_told(slip: Slip, accept_ocr: bool, effective: date | None) -> Slip:
    scanned = any(item.origin.ocr for item in slip.items)
    return replace(
        slip, ocr_accepted=slip.ocr_accepted or (accept_ocr and scanned), effective=effective or slip.effective
    )


def decide(
    store: Store,
    book: Book,
    slip: SlipRecord,
    item: str,
    verdict: Literal["accept", "reject"],
    *,
    by: str,
    why: str = "",
    target: str | None = None,
    text: str | None = None,
    picture: Source | None = None,
) -> ItemRecord:
    """Record a ruling, and give what became of the item. An accepted item may still be held."""
    if slip.correction:
        raise Refusal(
            f"An editorial correction is not reviewed. Withdraw it: gsr withdraw {store.path} C{slip.number} --by NAME"
        )
    number = book.item(slip, item).item.number
    citation = parse(target) if target else None
    if target and not citation:
        raise Refusal(f"{target!r} is not a citation. Write it like SR 4.23.2(5) or Appendix III para 4.6.")
    if text is not None and not text.strip():
        raise Refusal("The corrected text is empty.")
    if picture:
        from ingest.files import kind_of

        if kind_of(picture) != "image":
            raise Refusal(f"{picture.name} is not a picture. Give a .png or .jpg file.")
        store.add_pictures([picture])
    sha256 = picture.sha256 if picture else None
    store.add_decision(
        slip.id, Decision(slip.number, number, verdict, _signed(by), _now(), why, citation, text, sha256)
    )
    rederive(store, book.code)
    return book.item(slip, number)


def withdraw(store: Store, book: Book, slip: SlipRecord, *, by: str, why: str = "") -> None:
    store.withdraw_slip(slip.id, _signed(by), _now(), why)
    rederive(store, book.code)
