"""Reads an edited copy of a book, and tells which part of the book and which state of it the copy is of."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date

from amendments.drafting.artefacts import without_artefacts
from amendments.drafting.likeness import says_the_same, substance
from amendments.replay.trees import mapped
from amendments.words import excerpt
from gsr.editions.formats import edition_writer
from gsr.editions.publish import publication
from ingest.book import read_edition
from ingest.files import kind_of
from kb.reader import Book
from kb.records import ItemRecord
from rulebook.edition import Edition, Source
from rulebook.errors import Refusal
from rulebook.naming import named
from rulebook.provision import Provision

_FOOT = re.compile(  # SCR · Corrected up to AS 21 · As in force on 21.12.2026
    r"""(?P<code>.{1,40}?) \ ·\ (?: Corrected\ up\ to\ AS\ (?P<slip>\d+) | Without\ amendment\ slips ) [^·]{0,400}
        ·\ As\ in\ force\ on\ (?P<day>\d\d)\.(?P<month>\d\d)\.(?P<year>\d{4})""",
    re.X,
)
_OUR_REMARK = re.compile(  # The former SR 3.01.2 was deleted by AS 4 item 1.
    r"""(?: The\ former\ .{1,200}?\ by\ | \[? ) (?:AS|editorial\ correction)\ \d+\ item\ [\w.()]{1,12}(?:\ \[\d+\])?
        (?: \] | \ is\ held\ for\ a\ decision,\ and\ may\ change\ this\ text\. )?
      | \[?read\ by\ OCR\]?""",
    re.X,
)
_LOSSES = ("missing-picture", "unplaced-text")
_OF_THE_BOOK = ("corrected-to-assumed", "misprinted-label")  # findings that say nothing of how the file was read


@dataclass
class EditedCopy:
    name: str
    tree: Provision  # the whole book, with the edits
    pictures: dict[str, Source]
    matter: list[str]  # what it prints beside the rules
    warnings: list[str] = field(default_factory=list)


def read_copy(book: Book, tree: Provision, source: Source, day: date) -> EditedCopy:
    """`tree` is the book on the day. Raises Unprovable too."""
    if kind_of(source) not in ("docx", "text"):
        raise Refusal(f"{source.name} is not a Word, Markdown or text file. Edit the .docx that gsr publish writes.")
    edition, pictures = read_edition([source], book.code)
    _require_all_read(source.name, edition)
    copy = EditedCopy(source.name, edition.tree, pictures, [one.text for one in edition.set_aside])
    copy.warnings += [one.message for one in edition.findings if one.name not in _OF_THE_BOOK]
    _complete(copy, tree)
    if kind_of(source) == "docx":
        copy.tree = without_artefacts(tree, _read_back(book, tree, copy.tree, day), copy.tree)
    copy.tree = named(mapped(copy.tree, lambda one: replace(one, uid="")), book.code)
    return copy


def _require_all_read(name: str, edition: Edition) -> None:
    if lost := next((one for one in edition.findings if one.name in _LOSSES), None):
        raise Refusal(f"No slip was written, as some of {name} could not be read. {lost.message}")
    for line in edition.set_aside:
        if line.reason == "editorial-mark" and (typed := _OUR_REMARK.sub("", line.text).strip()):
            raise Refusal(
                f"{name} has the words {excerpt(typed)} in a style that is kept for remarks, and is not read as a "
                "rule. Give them the style of the rule's text, or take them out."
            )


def _complete(copy: EditedCopy, tree: Provision) -> None:
    """Put in the chapters and appendices that the copy leaves out. Only a whole edition of ours can delete one."""
    parts = {part.citation: part for part in copy.tree.children}
    known = [part.citation for part in tree.children]
    if not parts.keys() & set(known):
        raise Refusal(f"{copy.name} has none of the chapters of the book. Keep the heading of each that is edited.")
    is_part = len(parts) == 1 or any(line in parts for line in copy.matter[:4])
    if _foot(copy) and not is_part:
        return
    if not is_part and (absent := [citation for citation in known if citation not in parts]):
        copy.warnings.append(f"{copy.name} lacks {', '.join(absent)}, which the slip leaves alone.")
    if len(set(known)) < len(known) or len(parts) < len(copy.tree.children) or parts.keys() >= set(known):
        return
    children = list(copy.tree.children)
    for at, part in enumerate(tree.children):
        if part.citation not in parts:
            children.insert(
                1 + max((n for n, one in enumerate(children) if one.citation in known[:at]), default=-1), part
            )
    copy.tree = replace(tree, children=tuple(children))


def _read_back(book: Book, tree: Provision, edited: Provision, day: date) -> Provision:
    """The book as it is read from a Word edition that nobody has edited. Only the parts that differ are tried."""
    parts = {part.citation: part for part in edited.children}
    tried = tuple(one for one in tree.children if one.citation in parts and not says_the_same(one, parts[one.citation]))
    if not tried:
        return tree
    data = edition_writer(".docx")(replace(publication(book, day), tree=replace(tree, children=tried)))
    read = read_edition([Source("edition.docx", data)], book.code)[0].tree
    again = {part.citation: part for part in read.children}
    return replace(tree, children=tuple(again.get(part.citation, part) for part in tree.children))


def _foot(copy: EditedCopy) -> re.Match[str] | None:
    return next(filter(None, map(_FOOT.match, copy.matter)), None)


def check_state(book: Book, copy: EditedCopy, day: date) -> None:
    """Refuse a copy from another state of the book, whose differences would pass for edits. Warn where unsure."""
    foot = _foot(copy)
    last = book.last_slip(day)[0]
    if foot and foot["code"].strip() != book.code and foot["code"].strip() in [b.code for b in book.library.books()]:
        raise Refusal(f"{copy.name} is an edition of {foot['code'].strip()}, not of {book.code}.")
    if foot and int(foot["slip"] or 0) > last:
        raise Refusal(
            f"{copy.name} is corrected up to AS {foot['slip']}, and on {day} the book is corrected only up to "
            f"AS {last}. Give a later date, or publish the book again and edit that."
        )
    for record, is_undone in _altered(book, copy.tree, day):
        mark = record.outcome.mark
        if foot and _predates(book, copy, foot, record):
            raise Refusal(
                f"{copy.name} was published before {mark} was applied, and the slip would undo that item. "
                "Publish the book again, and make the edits in that file."
            )
        if is_undone:
            copy.warnings.append(f"The slip undoes {mark}. Check that {copy.name} is not an older copy of the book.")


def _altered(book: Book, edited: Provision, day: date) -> Iterator[tuple[ItemRecord, bool]]:
    """Each item whose work stands in the book and not in the copy, and whether the copy reads as before it."""
    standing, copied = ({(one.citation, substance(one)) for one in tree.walk()} for tree in (book.tree(day), edited))
    wordings = {words for _, words in copied}
    for record in book.items():
        effects = record.outcome.effects if record.outcome.effective <= day else ()
        before = {(one.before.citation, substance(one.before)) for one in effects if one.before}
        after = {(one.after.citation, substance(one.after)) for one in effects if one.after}
        is_back = bool((before & copied) - standing)
        if is_back or any(words not in wordings for _, words in after & standing):
            yield record, is_back


def _predates(book: Book, copy: EditedCopy, foot: re.Match[str], record: ItemRecord) -> bool:
    mark, matter = record.outcome.mark, "\n".join(copy.matter)
    slip = book.slip(f"{'C' * mark.correction}{mark.slip}")
    lists_files = any(file.sha256 in matter for file in book.sources())
    return (
        (not mark.correction and mark.slip > int(foot["slip"] or 0))
        or (lists_files and slip.file.sha256 not in matter)
        or record.outcome.effective.isoformat() > f"{foot['year']}-{foot['month']}-{foot['day']}"
        or (f"\n{mark}\n" in matter.partition("\nItems held\n")[2].partition("\nRegister of")[0])
    )
