"""Shows what an item did: dropped words struck through, and new words underlined."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from markupsafe import Markup

from amendments.diff import redline
from gsr.editions.tables import full_rows
from rulebook.changes import change_of, own_words
from rulebook.outcomes import Effect
from rulebook.provision import Cell, Provision, Table

Row = list[tuple[Cell, Markup]]

_TAGS = {"same": Markup("{}"), "dropped": Markup("<del>{}</del>"), "added": Markup("<ins>{}</ins>")}
_NOTHING = Provision("paragraph")


@dataclass
class Redline:
    change: str
    before: Provision | None
    after: Provision | None
    words: Markup = field(default_factory=Markup)
    tables: list[list[Row]] = field(default_factory=list)
    followers: int = 0  # provisions under it that were only renumbered with it


def words(old: str, new: str) -> Markup:
    return Markup().join(_TAGS[run.kind].format(run.text) for run in redline(old, new))


def redlines(effects: Sequence[Effect]) -> list[Redline]:
    shown: list[Redline] = []
    leader: Redline | None = None
    for effect in effects:
        line = Redline(change_of(effect.before, effect.after), effect.before, effect.after)
        old, new = effect.before or _NOTHING, effect.after or _NOTHING
        if line.change == "renumbered" and leader and _follows(line, leader):
            leader.followers += 1
            continue
        if line.change.startswith("renumbered") and not (leader and _follows(line, leader)):
            leader = line
        line.words = words(*(one.title if one.table else own_words(one) for one in (old, new)))
        line.tables = _tables(old.table, new.table)
        shown.append(line)
    return shown


def _follows(line: Redline, leader: Redline) -> bool:
    """Whether both its citations are the leader's with one and the same ending."""
    endings = {
        one.citation.removeprefix(above.citation)
        for one, above in ((line.before, leader.before), (line.after, leader.after))
        if one and above
    }
    return len(endings) == 1 and not endings.pop()[:1].isalnum()


def _tables(old: Table | None, new: Table | None) -> list[list[Row]]:
    """One table where its rows can be paired, or else the old and the new."""
    was, now = (full_rows(table) if table else [] for table in (old, new))
    if list(map(_shape, was)) == list(map(_shape, now)):
        return [[_paired(a, b) for a, b in zip(was, now, strict=True)]] if now else []
    if old and new and old.width == new.width and all(cell.row_span == 1 for cell in (*old.cells, *new.cells)):
        return [list(_aligned(was, now))]
    return [rows for rows in ([_dropped(row) for row in was], [_added(row) for row in now]) if rows]


def _aligned(was: list[list[Cell]], now: list[list[Cell]]) -> Iterator[Row]:
    old_texts, new_texts = (["\t".join(cell.text for cell in row) for row in rows] for rows in (was, now))
    for _, old_start, old_end, new_start, new_end in SequenceMatcher(None, old_texts, new_texts, False).get_opcodes():
        old, new = was[old_start:old_end], now[new_start:new_end]
        if list(map(_shape, old)) == list(map(_shape, new)):
            yield from map(_paired, old, new)
        else:
            yield from (*map(_dropped, old), *map(_added, new))


def _shape(row: list[Cell]) -> list[tuple[int, int, int]]:
    return [(cell.column, cell.row_span, cell.column_span) for cell in row]


def _paired(was: list[Cell], now: list[Cell]) -> Row:
    return [(new, words(old.text, new.text)) for old, new in zip(was, now, strict=True)]


def _dropped(row: list[Cell]) -> Row:
    return [(cell, words(cell.text, "")) for cell in row]


def _added(row: list[Cell]) -> Row:
    return [(cell, words("", cell.text)) for cell in row]
