"""Carries out one operation within its target."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from rapidfuzz import fuzz

from amendments.labels import after_heading, after_words, leading_marker, without_headings, without_labels
from amendments.quoting import Match, Printed, find, own_pieces, scope
from amendments.replay import tables
from amendments.replay.holding import Held, NotFound, Remarks, listed
from amendments.replay.losses import doubt_partial
from amendments.replay.merging import Merger, own_cover, own_words, replaceable
from amendments.replay.phrases import rewritten, stands_twice
from amendments.replay.splicing import splice, widened
from amendments.replay.trees import ASIDES, end_of_words, mapped, put, with_children
from amendments.replay.wording import require_own_label, require_whole, require_words, segmented, trim_dots
from amendments.words import excerpt, keys, squash
from rulebook.provision import PICTURE, Lineage, Provision, passage
from rulebook.slips import Operation

_SENTENCES = re.compile(r"\n|(?<=[a-z]{2}\.)\s")
_DOUBLED = 90  # how alike, in per cent, a sentence that stays and a new one may be
_LONG_ENOUGH = 40  # letters; shorter sentences are repeated on purpose


def quoted_passage(lineage: Lineage, quotation: str, remarks: Remarks, *, words_only: bool = False) -> Match:
    """Where the target has the quoted text. A misquotation is a doubt, and text that is not there holds the item."""
    target = lineage[-1]
    printed = Printed(target)
    quotation, opens, closes = trim_dots(quotation)
    quotation = printed.without_remarks(quotation).strip()
    match = find(printed, quotation, whole_sentences=not (words_only or opens or closes))
    if match is None or (words_only and match.gaps and len(keys(quotation)) < 6):
        what = f"the words {excerpt(quotation)}" if words_only or len(quotation) < 60 else "the quoted text"
        raise NotFound(f"{target.citation} does not contain {what}")
    if match.times > 1:
        raise stands_twice(printed, printed.spelled(match.span), target)
    if grave := match.misquotations():
        shown = (f"{excerpt(one.slip_words, 90)} where the book has {excerpt(one.book_words, 90)}" for one in grave)
        remarks.doubts.append(f"it misquotes {target.citation}: it has {listed(shown, 3)}")
    else:
        remarks.warnings += [
            f"The slip quotes {excerpt(one.slip_words)} for the book's {excerpt(one.book_words)}."
            for one in match.differences()
        ]
    remarks.differences += match.differences()
    return match


def substitute(
    lineage: Lineage, operation: Operation, remarks: Remarks, *, new_citation: str | None, keep_notes: bool
) -> tuple[Provision, ...]:
    """What stands for the target: itself as amended, and any siblings that the new text goes on to."""
    target, part = lineage[-1], operation.part.kind if operation.part else ""
    old, new = operation.old_text or "", (operation.new_text or "").strip(" \n")
    if not keys(new) and not operation.pictures and part != "words":
        raise Held(f"it gives no new text for {target.citation}; accept it with the wording in --text-file")
    if part == "words":
        return (_change_words(lineage, old, new, remarks),)
    if part == "title" and keys(old) and Printed(heading := replace(target, text="", children=())).occurrences(old):
        title = _change_words((*lineage[:-1], heading), old, new, remarks).title
        return (replace(target, title=title.rstrip(" .:–—-")),)
    if part == "title" and keys(old) and target.title and len(keys(old)) <= len(keys(target.title)):
        remarks.doubts.append(f"the title of {target.citation} does not contain {excerpt(old)}")
    if part == "row" and target.table and operation.part and not keys(old):
        return (change_row(target, operation.part.which, new),)
    if (
        part == "row"
        and operation.part
        and (changed := _change_in_row(target, operation.part.which, old, new, remarks))
    ):
        return (changed,)
    if not keys(old) or squash(old) == squash(target.text):
        if target.table and not operation.pictures and (table := tables.laid_over(target, new)):
            require_whole(new, target.text, remarks)
            return (table,)
        if target.picture and target.text and len(operation.pictures) == 1 and new.startswith(PICTURE):
            return (replace(target, picture=operation.pictures[0], text=" ".join(new[1:].split())),)
    if not keys(old):
        (new,) = without_headings([new], lineage, new_citation)
        require_whole(new, passage(target), remarks)
        if part == "title":
            return (replace(target, title=" ".join(new.split()).rstrip(" .:–—-")),)
        return _replace_whole(target, require_own_label(new, target, remarks), operation, remarks, keep_notes)
    old, new = without_headings([old, new], lineage, new_citation)
    match = quoted_passage(lineage, old, remarks)
    if trim_dots(old)[1:] == trim_dots(new)[1:] and not trim_dots(passage(target))[2]:
        new = trim_dots(new)[0]
    require_whole(new, match.printed.spelled(match.span) + passage(target)[-12:], remarks)
    result = _replace_quoted(lineage, match, new, operation.pictures, remarks)
    _doubt_doubling(match, new, result, remarks)
    return result


def _change_words(lineage: Lineage, old: str, new: str, remarks: Remarks) -> Provision:
    if not keys(old):
        raise Held("it does not say which words are to change")
    match = quoted_passage(lineage, old, remarks, words_only=True)
    cover = match.covered()
    if len(cover) > 1:
        if not new:
            return delete_passage(lineage[-1], match)
        return _replace_quoted(lineage, match, new, (), remarks)[0]
    piece = match.printed.piece(match.span[-1])
    ((start, end),) = cover.values()
    if squash(new) != squash(old) and any(match.span.start in span for span in match.printed.occurrences(new)):
        is_shortened = squash(new) in squash(old)
        remarks.doubts += [] if is_shortened else [f"{piece.provision.citation} reads {excerpt(new)} already"]
    return rewritten(lineage[-1], piece, splice(piece.text, start, end, new, old))


def change_row(table: Provision, which: str, new: str) -> Provision:
    """Replace the row with a serial number, or with no new text delete it."""
    runs = tables.rows_named(table, which)
    if len(runs) != 1:
        raise Held(f"{table.citation} has {len(runs) or 'no'} rows numbered {which}")
    return tables.replace_rows(table, runs[0], tables.read_rows(table, new, runs[0], which) if new else [])


def _change_in_row(table: Provision, which: str, old: str, new: str, remarks: Remarks) -> Provision | None:
    """Change words that stand in one cell of the named row. None where the quotation is not of one cell there."""
    cells, rows = tables.cells_of(table), [row for run in tables.rows_named(table, which) for row in run]
    found = [
        (cells[piece.slot].row in rows, piece, printed.place(span.start).start, printed.place(span[-1]).end)
        for piece in own_pieces(table)
        if isinstance(piece.slot, int)
        for printed in [Printed(Provision("paragraph", text=piece.text))]
        for span in printed.occurrences(old)
    ]
    in_row = [one for one in found if one[0]]
    if found and rows and not in_row:
        remarks.doubts.append(f"{table.citation} has {excerpt(old)}, but not in row {which}")
    if len(in_row) != 1 or "\t" in new:
        return None
    ((_, piece, start, end),) = in_row
    return rewritten(table, piece, splice(piece.text, start, end, new, old))


def _replace_whole(
    target: Provision, new: str, operation: Operation, remarks: Remarks, keep_notes: bool
) -> tuple[Provision, ...]:
    if not keys(new) and target.kind != "figure":
        return (_add_pictures(target, operation.pictures, remarks),)
    spared = ["sr", *([] if operation.whole else ["figure"]), *(ASIDES if keep_notes else [])]
    first, *siblings = segmented(new, target, operation.pictures)
    if first.kind != target.kind:
        raise Held(f"its new text is not laid out as {target.citation} is; accept it with the wording in --text-file")
    doubt_partial(target, first, operation, remarks)
    merger = Merger(replaceable(target, spared), remarks)
    result = merger.merged(target, first)
    _require_rest(target, merger, [result])
    require_words(new, [result, *siblings])
    kept = {one.uid for one in result.walk()}
    asides = [one for one in scope(target) if one.kind in ASIDES and one is not target]
    mentions = {"note": keys(new).count("note"), "proviso": squash(new).count("providedthat")}
    vanished = [
        one.citation
        for one in asides
        if one.uid not in kept
        and mentions[one.kind] < sum(other.kind == one.kind for other in asides)
        and not (own_words(one) and own_words(one) in squash(new))
    ]
    if vanished and not operation.whole:
        remarks.doubts.append(
            f"{listed(vanished)} would vanish, though the slip does not say so; "
            "accept it with the wording in --text-file to keep that, or as it stands to lose it"
        )
    elif vanished:
        remarks.warnings.append(f"It replaces the whole of {target.citation}, so {listed(vanished)} goes too.")
    staying = [one.citation for one in scope(target) if one.kind in spared[1:] and one is not target]
    if staying and not operation.pictures:
        remarks.warnings.append(f"The new text leaves {listed(staying)} standing.")
    return result, *siblings


def _add_pictures(target: Provision, pictures: tuple[str, ...], remarks: Remarks) -> Provision:
    """A picture without words never takes the place of words."""
    remarks.doubts.append(f"it gives a picture and no words for {target.citation}; accepting adds it at the end")
    if figures := [one.citation for one in scope(target) if one.picture]:
        remarks.warnings.append(f"No picture was removed. To replace one, give it as the target: {listed(figures)}.")
    new = [Provision("figure", picture=picture) for picture in pictures]
    return with_children(target, end_of_words(target, ("sr",)), new)


def _replace_quoted(
    lineage: Lineage, match: Match, new: str, pictures: tuple[str, ...], remarks: Remarks
) -> tuple[Provision, ...]:
    target = lineage[-1]
    merger = Merger(match.covered(), remarks, match.quotation)
    if match.passed_over:
        remarks.warnings.append(f"It passes over {listed(one.citation for one in match.passed_over)}, which stays.")
    opening = f"{target.title} {target.text}"
    restates_opening = after_heading(new, opening) or leading_marker(after_words(new, opening) or "")
    if restates_opening and after_words(match.quotation, opening) is None:
        merger.cover = own_cover(target) | merger.cover
    path = _path_to_passage(target, merger)
    first = path[-1]
    if len(path) > 1 and (first.number or first.kind == "note"):
        new = without_labels(new, (*lineage[:-1], *path))
    if first.table and merger.spares_own(first) and len({uid for uid, _ in merger.cover}) == 1:
        return (put(path, [_change_cells(first, merger, new)]),)
    new = require_own_label(new, first, remarks)
    is_unsegmented = first.kind == "paragraph" and leading_marker(first.text) and "\t" not in new  # as in a form
    if len(merger.cover) == 1 and (is_unsegmented or (merger.spares_own(first) and _is_plain(new))):
        piece = next(piece for piece in own_pieces(first) if (first.uid, piece.slot) in merger.cover)
        start, end = widened(piece.text, *merger.cover[first.uid, piece.slot], new)
        if piece.slot != "title" or "\n" not in new:
            new = new.rstrip(" .:–—-") if piece.slot == "title" else after_heading(new, first.title) or new
            return (rewritten(target, piece, splice(piece.text, start, end, new, match.quotation)),)
    fresh = segmented(new, first, pictures)
    if len(path) == 1:
        result = (merger.merged(target, fresh[0]), *fresh[1:])
    else:
        result = (put(path[:-1], [replace(path[-2], children=merger.children(path[-2], fresh))]),)
    require_words(new, result)
    _require_rest(target, merger, result)
    return result


def _require_rest(target: Provision, merger: Merger, result: Sequence[Provision]) -> None:
    """A last check that nothing outside the replaced passage has lost a word."""
    now = {one.uid: own_words(one) for provision in result for one in provision.walk()}
    for one in target.walk():
        if not any(place in merger.cover for place in own_cover(one)) and own_words(one) not in now.get(one.uid, ""):
            raise Held(
                f"it would change {one.citation}, which it does not name; accept it with the exact clause in --target"
            )


def _path_to_passage(target: Provision, merger: Merger) -> Lineage:
    """From the target down to the provision with which the new text begins."""
    path: Lineage = (target,)
    while True:
        last = path[-1]
        touched = [child for child in last.children if merger.touches(child)]
        has_own = any(place in merger.cover for place in own_cover(last))
        rest = [child for child in last.children if child.kind not in ("sr", "figure", *ASIDES)]
        is_all = bool(rest) and not own_words(last) and not any(merger.spares(child) for child in rest)
        if has_own or is_all or not touched:
            return path
        path = (*path, touched[0])
        if len(touched) > 1:
            return path


def _is_plain(text: str) -> bool:
    """Whether text is running words, with no clause, Note, table or picture in it."""
    lines = text.split("\n")
    return not any(mark in text for mark in ("\t", PICTURE)) and not any(
        leading_marker(line) or line.lower().startswith(("note", "provided", "sr", "s.r")) for line in lines
    )


def _change_cells(table: Provision, merger: Merger, new: str) -> Provision:
    cells = tables.cells_of(table)
    quoted = [at for at in range(len(cells)) if (table.uid, at) in merger.cover]
    if len(quoted) == 1 and "\t" not in new:
        piece = next(piece for piece in own_pieces(table) if piece.slot == quoted[0])
        return rewritten(table, piece, splice(piece.text, *merger.cover[table.uid, quoted[0]], new, merger.quoted))
    rows = range(cells[quoted[0]].row, max(cells[at].row + cells[at].row_span for at in quoted))
    first = next(at for at, cell in enumerate(cells) if cell.row == rows.start)
    serial = cells[first].text if first not in quoted else ""
    return tables.replace_rows(table, rows, tables.read_rows(table, new, rows, serial))


def _doubt_doubling(match: Match, new: str, result: tuple[Provision, ...], remarks: Remarks) -> None:
    """Doubt new text that prints again a sentence which was not quoted, and which therefore stays."""
    fresh, quoted = squash(new), squash(match.quotation)
    now = squash("\n".join(map(passage, result)))
    for provision, _, text in match.printed.pieces:
        for sentence in _SENTENCES.split(text):
            staying = squash(sentence)
            if not _LONG_ENOUGH <= len(staying) <= len(fresh) or now.count(staying) <= fresh.count(staying):
                continue
            if now.count(staying) <= match.printed.squashed.count(staying) and staying in fresh:
                continue
            is_restated = fuzz.partial_ratio(staying, fresh, score_cutoff=_DOUBLED)
            if is_restated and not fuzz.partial_ratio(staying, quoted, score_cutoff=_DOUBLED - 10):
                remarks.doubts.append(
                    f"its new text repeats {excerpt(sentence)} of {provision.citation}, which it does not quote, "
                    "so that would stand twice"
                )
                return


def delete_passage(target: Provision, match: Match) -> Provision:
    """The target without the quoted words, and without any clause or row that they leave empty."""
    merger = Merger(match.covered(), Remarks())

    def cut(provision: Provision) -> Provision:
        cells = tables.cells_of(provision)
        rows = {cell.row for at, cell in enumerate(cells) if (provision.uid, at) in merger.cover}
        if rows and sum((provision.uid, at) in merger.cover for at in range(len(cells))) > 1:
            return tables.replace_rows(provision, range(min(rows), max(rows) + 1), [])
        for piece in own_pieces(provision):
            if stretch := merger.cover.get((provision.uid, piece.slot)):
                text = splice(piece.text, *stretch, "", match.quotation)
                provision = rewritten(provision, piece, text)
        return replace(provision, children=tuple(one for one in provision.children if one.uid not in emptied))

    emptied = {one.uid for one in target.walk() if merger.touches(one) and not merger.spares(one)}
    touched = {one.uid for one in target.walk() if merger.touches(one)}
    return mapped(target, lambda one: cut(one) if one.uid in touched else one)
