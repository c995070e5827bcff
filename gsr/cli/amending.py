"""gsr slip and gsr amend."""

from __future__ import annotations

from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click

from gsr.cli import options
from gsr.cli.terminal import AWAITING, count, print_json, progress, say, tell
from kb.reader import reading
from rulebook.errors import Refusal

if TYPE_CHECKING:
    from gsr.pipeline.inputs import SlipFile


@click.command()
@click.argument("file", type=options.FILE)
@options.as_json
def slip(file: Path, as_json: bool) -> None:
    """Read an amendment slip and print it. No database is needed."""
    from amendments.reading.slip import read_slip
    from gsr.cli.items import item_json
    from gsr.pipeline.wording import instruction
    from ingest.files import load

    with progress() as shown:
        read, _ = read_slip(load(file), shown)
    if as_json:
        head = {"number": read.number, "date": read.date, "zone": read.zone, "effective": read.effective or read.date}
        print_json({**head, "items": [item_json(item) for item in read.items], "findings": read.findings})
        return
    about = [f"AS {read.number}", read.zone, read.manual, f"dated {read.date}" if read.date else "undated"]
    about.append(f"in effect from {read.effective}" if read.effective else "")
    say(f"{', '.join(filter(None, about))}: {count(len(read.items), 'item')}", bold=True)
    for item in read.items:
        say(
            f"\nItem {item.number} (page {item.origin.page}{', OCR' * item.origin.ocr}): {instruction(item)}", bold=True
        )
        if item.doubt:
            say(f"In doubt: {item.doubt}", 2, colour="yellow")
        if not item.operations:
            say(item.text, 4)
        for operation in item.operations:
            for name, text in (("Existing", operation.old_text), ("New", operation.new_text)):
                if text:
                    say(f"{name}:", 2)
                    say(text, 4)
    for finding in read.findings:
        say(f"\n{finding.message}", colour="yellow")


@click.command()
@options.database
@click.argument("slips", nargs=-1, type=options.FILE)
@click.option("--correction", "corrections", multiple=True, type=options.FILE, metavar="FILE",
              help="Mend a misprint or misreading in the base edition. Written as a slip's items are.")  # fmt: skip
@click.option("--dry-run", is_flag=True, help="Print the same report, and write nothing.")
@click.option("--accept-ocr", is_flag=True, help="Trust the text read from scans.")
@click.option("--effective", type=options.DAY, help="The date of effect, in place of the slip's own.")
@options.book
@options.as_json
def amend(
    db: Path,
    slips: tuple[Path, ...],
    corrections: tuple[Path, ...],
    dry_run: bool,
    accept_ocr: bool,
    effective: date | None,
    code: str | None,
    as_json: bool,
) -> None:
    """Apply amendment slips, and report what changed and what is held.

    SLIPS are PDF, Word, text or photographs, in any order, or a folder of them. A slip that the edition already
    holds is audited: compared with the book, and not applied.
    """
    if not slips and not corrections:
        raise click.UsageError("Give at least one slip, or --correction FILE.")
    with reading(db) as library:
        editions = {file.sha256 for file in library.book(code).sources()}

    from gsr.cli.items import SlipReport, review_command
    from gsr.pipeline.impact import new_findings
    from gsr.pipeline.inputs import add_slips
    from kb.store import changing

    files = _read(slips, corrections, editions)
    with changing(db, trial=dry_run, waiting=tell) as store:
        book = store.book(code)
        statuses, known = {record.outcome.mark: record.outcome.status for record in book.items()}, set(book.findings())
        added = add_slips(store, book, files, accept_ocr=accept_ocr, effective=effective)
        reports = [SlipReport.of(book, record, is_new) for record, is_new in added]
        reported = {record.outcome.mark for report in reports for record in report.records}
        others = [
            r.outcome
            for r in book.items()
            if r.outcome.mark not in reported and statuses.get(r.outcome.mark) != r.outcome.status
        ]
        findings = new_findings(book, known)
        held, command = len(book.held()), review_command(book)
    if as_json:
        also = [{"slip": o.mark.slip, "item": o.mark.item, "status": o.status, "reason": o.reason} for o in others]
        head = {"book": book.code, "dry_run": dry_run, "held_items": held}
        print_json({**head, "slips": [report.json() for report in reports], "other_items": also, "findings": findings})
    else:
        for report in reports:
            report.say()
            say()
        for outcome in others:
            say(f"{outcome.mark} is now {outcome.status}{': ' * bool(outcome.reason)}{outcome.reason.rstrip('.')}.")
        for finding in findings:
            say(finding.message, colour="yellow")
        if dry_run:
            say("This was a dry run: nothing was written.", bold=True)
        elif held:
            say(f"{count(held, 'item')} {'awaits' if held == 1 else 'await'} a decision: {command}", bold=True)
    if held:
        raise SystemExit(AWAITING)


def _read(slips: tuple[Path, ...], corrections: tuple[Path, ...], editions: set[str]) -> list[SlipFile]:
    """Reads every file before refusing, so that one run names all that are wrong."""
    from gsr.pipeline.inputs import SlipFile
    from ingest.files import expand, load

    files, refusals = [], []
    paths = [
        (path, is_correction)
        for given, is_correction in ((slips, False), (corrections, True))
        if given
        for path in expand(given)
    ]
    with progress() as shown:
        for path, is_correction in paths:
            try:
                source = load(path)
                if source.sha256 in editions and path not in (*slips, *corrections):
                    tell(f"Passing over {path.name}: it is the book itself.")
                else:
                    files.append(SlipFile.read(source, shown, correction=is_correction))
            except Refusal as refusal:
                refusals.append(str(refusal))
    if refusals or not files:
        raise Refusal("\n".join(refusals) or f"There is no slip in {', '.join(map(str, slips))}.")
    return files
