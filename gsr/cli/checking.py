"""gsr check."""

from __future__ import annotations

from pathlib import Path

import click

from gsr.cli import options
from gsr.cli.terminal import AWAITING, count, held_back, print_json, say
from kb.reader import reading
from rulebook.errors import Refusal


@click.command()
@options.database
@click.option(
    "--verify", is_flag=True, help="Also replay the stored inputs, and confirm that the file agrees with them."
)
@click.option(
    "-o",
    "--output",
    type=options.FILE,
    metavar="FILE",
    help="Write the findings and the audit as a report: .pdf, .docx or .html.",
)
@options.book
@options.as_json
def check(db: Path, verify: bool, output: Path | None, code: str | None, as_json: bool) -> None:
    """List the findings: what an editor should look at."""
    if verify:
        _verify(db, code)
    with held_back(), reading(db, detached=bool(output)) as library:
        book = library.book(code)
        findings, held = book.findings(), book.held()
        if output:
            from gsr.cli.publishing import STATEMENTS, save, suffix_of
            from gsr.editions.report import report

            save(output, report(book, suffix_of(library, output, STATEMENTS)), as_json)
        elif as_json:
            names = ("name", "citation", "message", "page", "slip", "item")
            print_json([{**{n: getattr(f, n) for n in names}, "source": library.file_name(f.source)} for f in findings])
        else:
            for name in dict.fromkeys(finding.name for finding in findings):
                alike = [finding for finding in findings if finding.name == name]
                say(f"{name} ({len(alike)})", bold=True)
                for f in alike:
                    where = " ".join(filter(None, (library.file_name(f.source), f"page {f.page}" if f.page else "")))
                    place = f"{f.citation}: " if f.citation not in f.message else ""
                    say(f"{place}{f.message}{where and f' [{where}]'}", 2, hang=2)
            aside = book.set_aside()
            reasons = ", ".join(f"{lines:,} {reason}" for reason, lines in aside.items())
            say(f"\n{count(len(findings), 'finding')}. Set aside as not rule text: {reasons or 'nothing'}.")
            if verify:
                say("Verified: the versions, annotations and search index agree with a fresh replay.")
    raise SystemExit(AWAITING if held else 0)


def _verify(db: Path, code: str | None) -> None:
    from gsr.pipeline.derive import derive
    from kb.store import changing

    with changing(db, trial=True) as store:
        book = store.book(code).code
        derived, _ = derive(store.edition(book), store.inputs(book), {})
        disagreements = store.disagreements(derived)
    if disagreements:
        advice = "It was edited by hand, damaged, or last written by another release. `gsr build` derives it anew."
        raise Refusal(
            "\n".join([f"{db} does not agree with a replay of its inputs:", *(f"  {d}" for d in disagreements), advice])
        )
