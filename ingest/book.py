"""Reads one edition of a book from its files."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ingest.blocks import Document
from ingest.read import read_document
from ingest.segment.checks import misprinted_labels, unplaced_text
from ingest.segment.heads import Rank, candidates, in_order, with_subheads
from ingest.segment.imprint import Imprint, holds_rules, is_slip, read_imprint
from ingest.segment.indented import held_to_indents, is_own_edition
from ingest.segment.lines import Line, lines_of, without
from ingest.segment.matter import matter
from ingest.segment.outline import outline, with_translation
from ingest.segment.styled import is_styled, styled_outline
from ingest.segment.subsidiary import subsidiary_heads
from rulebook.edition import Edition, Progress, SetAside, Source, no_progress
from rulebook.errors import Refusal
from rulebook.findings import Finding
from rulebook.markers import Steps, steps
from rulebook.naming import named
from rulebook.provision import Provision

MOST_LEVELS = 20

_Place = tuple[Rank, Steps]


@dataclass(frozen=True)
class _File:
    source: Source
    document: Document
    lines: list[Line]  # of its rules
    matter: list[SetAside]  # the rest of its blocks
    rank: _Place | None  # of its first heading, or else its first SR


def read_edition(
    sources: Sequence[Source],
    book: str,
    corrected_to: int | None = None,
    date: datetime.date | None = None,
    progress: Progress = no_progress,
) -> tuple[Edition, dict[str, Source]]:
    """The edition, and its pictures by SHA-256. The files may be given in any order."""
    if not sources:
        raise Refusal("No file was given to read the book from.")
    distinct = {source.sha256: source for source in sources}.values()
    files = _in_reading_order([_read_file(source, read_document(source, progress)) for source in distinct])
    translation = [block for file in files for block in file.document.translation]
    tree = named(with_translation(_tree(files), lines_of(translation)), book)
    set_aside = [line for file in files for line in (*file.matter, *file.document.set_aside)]
    imprint = read_imprint(set_aside, tree)
    blocks = [block for file in files for block in file.document.blocks] + translation
    findings = [
        *(finding for file in files for finding in file.document.findings),
        *misprinted_labels(tree),
        *unplaced_text(blocks, tree, (line for file in files for line in file.matter)),
        *([_assumed(imprint)] if corrected_to is None else []),
    ]
    edition = Edition(
        book,
        tree,
        imprint.corrected_to if corrected_to is None else corrected_to,
        date or datetime.date.min,
        imprint.title,
        imprint.year,
        tuple(file.source.sha256 for file in files),
        tuple(set_aside),
        tuple(findings),
    )
    pictures = {key: picture for file in files for key, picture in file.document.pictures.items()}
    return edition, {one.picture: pictures[one.picture] for one in tree.walk() if one.picture in pictures}


def _read_file(source: Source, document: Document) -> _File:
    lines = lines_of(document.blocks)
    reasons = {} if is_styled(lines) else matter(lines)
    kept = without(lines, reasons)
    heads = in_order(candidates(kept))
    first = next((at for at, line in enumerate(lines) if heads and line.block is kept[heads[0].at].block), len(lines))
    if is_slip(lines[:first], document.set_aside, heads):
        raise Refusal(f"{source.name} is an amendment slip, not a rule book: give it to gsr amend.")
    set_aside = [_set_aside(lines[at], reason) for at, reason in sorted(reasons.items())]
    rank: _Place | None = (heads[0].rank, ()) if heads else None
    if srs := subsidiary_heads(kept[: heads[0].at] if heads else kept, ""):
        chapter, rule, *rest = steps(srs[0].label.number)
        rank = min(filter(None, (rank, ((chapter, rule, ""), (0, *rest)))))
    return _File(source, document, kept, [line for line in set_aside if line.text], rank)


def _set_aside(line: Line, reason: str) -> SetAside:
    words = " ".join([line.table.text if line.table else line.text, *(note.text for note in line.notes)]).strip()
    return SetAside(reason, words, line.block.origin.page, line.block.origin.source)


def _in_reading_order(files: list[_File]) -> list[_File]:
    """A file with no heading and no SR goes on from the file given before it. One of front matter alone is first."""
    ranked = []
    last: _Place = ((0, 0, ""), ())
    for file in files:
        last = file.rank or last
        ranked.append(replace(file, rank=last if file.lines else None))
    return sorted(ranked, key=lambda file: file.rank or ())


def _tree(files: Sequence[_File]) -> Provision:
    lines = [line for file in files for line in file.lines]
    if is_styled(lines):
        tree = styled_outline(lines)
    else:
        tree = outline(lines, with_subheads(lines, in_order(candidates(lines))))
        if all(is_own_edition(file.document) for file in files):
            tree = held_to_indents(tree)
    names = {file.source.sha256: file.source.name for file in files}
    if not holds_rules(tree):
        which = files[0].source.name if len(files) == 1 else f"{files[0].source.name} or the files given with it"
        raise Refusal(f"No numbered rule, such as 3.01, was found in {which}, so there is no book to store.")
    for lineage in tree.lineages():
        if len(lineage) > MOST_LEVELS + 1:
            origin = lineage[-1].origin
            name = names.get(origin.source, files[0].source.name)
            raise Refusal(f"{name} nests its provisions more than {MOST_LEVELS} levels deep, on page {origin.page}.")
    return tree


def _assumed(imprint: Imprint) -> Finding:
    if imprint.evidence:
        message = f"The book is taken as corrected up to AS {imprint.corrected_to}, from {imprint.evidence}."
    else:
        message = "The book names no slip, so it is taken to hold none."
    return Finding("corrected-to-assumed", f"{message} Give --corrected-to if that is wrong.")
