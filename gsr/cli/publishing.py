"""gsr publish, and the saving of any file that a command writes."""

from __future__ import annotations

from datetime import date
from pathlib import Path

import click

from gsr.cli import options
from gsr.cli.terminal import count, print_json, say
from kb.disk import write_whole
from kb.reader import Library, reading
from rulebook.edition import Source
from rulebook.errors import Refusal

EDITIONS = (".pdf", ".docx", ".html", ".xml", ".json", ".db")
STATEMENTS = (".pdf", ".docx", ".html")


def suffix_of(library: Library, output: Path, known: tuple[str, ...], *inputs: Path) -> str:
    """The format to write. Refuses, before the work is done, an output that cannot or must not be written."""
    if output.is_file():
        if any(path.exists() and output.samefile(path) for path in (library.path, *inputs)):
            raise Refusal(f"{output} is an input of this command, and will not be overwritten.")
        if library.file_name(Source(output.name, output.read_bytes()).sha256):
            raise Refusal(f"{output} is a source of {library.path}, and will not be overwritten.")
        if output.suffix.lower() == ".db" and not _is_compact(output):
            raise Refusal(f"{output} exists and is not a published copy, so it will not be overwritten.")
    if output.suffix.lower() not in known:
        raise Refusal(f"{output} has no ending that names a format. Use {', '.join(known)}.")
    if not output.parent.is_dir():
        raise Refusal(f"{output} cannot be written: there is no folder {output.parent}.")
    return output.suffix.lower()


def _is_compact(path: Path) -> bool:
    try:
        with reading(path) as library:
            return library.is_compact
    except Refusal:
        return not path.stat().st_size


def save(output: Path, data: bytes, as_json: bool, **more: object) -> None:
    write_whole(output, data)
    if as_json:
        print_json({"file": str(output), "bytes": len(data), "sha256": Source(output.name, data).sha256, **more})
    else:
        say(f"Wrote {output} ({count(len(data), 'byte')}).")


@click.command()
@options.database
@click.option(
    "-o",
    "--output",
    type=options.FILE,
    required=True,
    metavar="FILE",
    help="Ends in .pdf, .docx, .html, .xml (Akoma Ntoso), .json or .db.",
)
@options.as_of
@click.option("--draft", is_flag=True, help="Publish while items are held, marked as a draft and listing them.")
@click.option("--chapter", metavar="NUMBER", help='Only this chapter or appendix: 4, IV or "Appendix II".')
@options.book
@options.as_json
def publish(
    db: Path, output: Path, as_of: date | None, draft: bool, chapter: str | None, code: str | None, as_json: bool
) -> None:
    """Write a consolidated edition. Refused while an item is held."""
    from gsr.pipeline.publishing import edition_file

    with reading(db, detached=True) as library:
        book = library.book(code)
        data = edition_file(book, suffix_of(library, output, EDITIONS), as_of, draft=draft, chapter=chapter)
    save(output, data, as_json)
