"""The changes that the desk can make. Each is tried on a copy first, and both times it is the commands' own code."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Literal

from amendments.diff import compare
from gsr.pipeline.impact import Impact, impact, new_findings
from gsr.pipeline.inputs import SlipFile, add_slips, decide, latest, withdraw
from gsr.pipeline.publishing import edition_file
from kb.reader import Book, reading
from kb.records import ItemRecord, SlipRecord, dump
from kb.store import Store, changing
from rulebook.edition import Source
from rulebook.errors import Refusal
from rulebook.findings import Finding
from rulebook.outcomes import Effect


@dataclass(frozen=True)
class Concerned:
    """The slips that a change is about, or one item of one."""

    slips: list[SlipRecord]
    item: str | None = None
    is_new: bool = True


@dataclass(frozen=True)
class Upload:
    sources: tuple[Source, ...]
    correction: bool
    effective: date | None
    accept_ocr: bool = True  # a preview shows what a scan would do; whoever saves it says whether to trust it
    files: tuple[SlipFile, ...] = ()

    def read(self) -> Upload:
        return replace(self, files=tuple(SlipFile.read(one, correction=self.correction) for one in self.sources))

    def make(self, store: Store, book: Book) -> Concerned:
        added = add_slips(store, book, self.files, accept_ocr=self.accept_ocr, effective=self.effective)
        return Concerned([slip for slip, _ in added], is_new=any(is_new for _, is_new in added))


@dataclass(frozen=True)
class Confirmation:
    """That all the text of a scanned slip was read rightly."""

    slip: str

    def make(self, store: Store, book: Book) -> Concerned:
        record = book.slip(self.slip)
        source = store.file(record.file.sha256)
        if source is None:
            raise Refusal(f"{store.path} lacks the file of {record.name}. Run gsr check --verify.")
        file = SlipFile(source, store.inputs(book.code).slips[record.id], {})
        return Concerned([record], is_new=add_slips(store, book, [file], accept_ocr=True)[0][1])


@dataclass(frozen=True)
class Ruling:
    slip: str
    item: str
    verdict: Literal["accept", "reject"]
    by: str
    why: str
    target: str | None = None
    text: str | None = None
    picture: Source | None = None

    def make(self, store: Store, book: Book) -> Concerned:
        slip = book.slip(self.slip)
        record = decide(
            store, book, slip, self.item, self.verdict,
            by=self.by, why=self.why, target=self.target, text=self.text, picture=self.picture,
        )  # fmt: skip
        return Concerned([slip], record.item.number)


@dataclass(frozen=True)
class Withdrawal:
    slip: str
    by: str
    why: str

    def make(self, store: Store, book: Book) -> Concerned:
        withdraw(store, book, book.slip(self.slip), by=self.by, why=self.why)
        return Concerned([])


Change = Upload | Confirmation | Ruling | Withdrawal


@dataclass(frozen=True)
class Review:
    """An item, with what it does beyond its own words."""

    record: ItemRecord
    impact: Impact

    @classmethod
    def of(cls, book: Book, record: ItemRecord) -> Review:
        return cls(record, impact(book, record.outcome))


@dataclass(frozen=True)
class Preview:
    change: Change  # with its files read
    basis: str  # names the inputs that it was tried on
    concerned: Concerned
    slips: list[tuple[SlipRecord, list[Review]]]
    others: list[Review]  # items elsewhere whose status it changes
    effects: list[Effect]  # of a ruling or a withdrawal, on the book's latest wording
    findings: list[Finding]
    held: int
    files: dict[str, Source]  # pictures and sources that are not saved yet

    @property
    def scanned(self) -> bool:
        records = [review.record for _, reviews in self.slips for review in reviews]
        return any(record.item.origin.ocr and not record.outcome.audited for record in records)


class OvertakenError(Refusal):
    """The book was changed between a preview and its saving."""


def _basis(store: Store, book: Book) -> str:
    edition = (book.corrected_to, book.edition_date, book.sources())
    return Source("", dump([edition, store.inputs(book.code)]).encode()).sha256


def preview(db: Path, code: str, change: Change) -> Preview:
    if isinstance(change, Upload) and not change.files:
        change = change.read()
    with changing(db, trial=True) as store:
        book = store.book(code)
        basis, before, known = _basis(store, book), book.items(), set(book.findings())
        tree = latest(book) if isinstance(change, Ruling | Withdrawal) else None
        concerned = change.make(store, book)
        slips = [
            (slip, [Review.of(book, r) for r in book.items(slip) if concerned.item in (None, r.item.number)])
            for slip in concerned.slips
        ]
        shown = {review.record.outcome.mark for _, reviews in slips for review in reviews}
        was, after = {record.outcome.mark: record.outcome.status for record in before}, book.items()
        others = [
            Review.of(book, record)
            for record in after
            if record.outcome.mark not in shown and was.get(record.outcome.mark) != record.outcome.status
        ]
        effects = compare(tree, latest(book)) if tree else []
        findings = new_findings(book, known)
        return Preview(change, basis, concerned, slips, others, effects, findings, len(book.held()), _files(change))


def _files(change: Change) -> dict[str, Source]:
    files: list[Source] = []
    if isinstance(change, Upload):
        files = [one for file in change.files for one in (file.source, *file.pictures.values())]
    elif isinstance(change, Ruling) and change.picture:
        files = [change.picture]
    return {file.sha256: file for file in files}


def save(db: Path, code: str, change: Change, basis: str) -> None:
    """Only on the inputs that it was previewed on, so that what is saved is what was seen."""
    with changing(db) as store:
        book = store.book(code)
        if _basis(store, book) != basis:
            raise OvertakenError("The book was changed after this preview was made, so nothing was saved.")
        change.make(store, book)


def document(db: Path, code: str, kind: str, suffix: str, as_of: date | None, draft: bool, chapter: str) -> bytes:
    """An edition, or the report of findings and audit."""
    from gsr.editions.report import report

    with reading(db, detached=True) as library:
        book = library.book(code)
        if kind == "report":
            return report(book, suffix)
        return edition_file(book, suffix, as_of, draft=draft, chapter=chapter or None)
