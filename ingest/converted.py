"""Undoes what a converter adds when it turns a printed book into Markdown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from ingest.blocks import Block
from ingest.cues import MARKER, RULE_LABEL
from ingest.tabular import lays_out_rules

_COUNTED = re.compile(r"(?P<count>\d{1,3})\. (?P<label>\(\w{1,5}\)|S\.? ?R\.? ?\d)")  # 3. (b)   4. S.R.2.01
_FIRST_MARKERS = ("(1)", "(a)", "(i)", "(A)", "(I)")


def without_layout_tables(blocks: Iterable[Block]) -> Iterator[Block]:
    """A table that only sets rules beside their labels becomes their paragraphs."""
    for block in blocks:
        rows = [[cell.text for cell in row if cell.text] for row in block.table.rows()] if block.table else []
        if not (rows and lays_out_rules(rows[0]) and any(cell.endswith((".", "-", "—")) for cell in rows[0][1:])):
            yield block
            continue
        for row in rows:
            labelled = len(row) > 1 and len(row[0]) < 20 and (MARKER.match(row[0]) or RULE_LABEL.match(f"{row[0]} A"))
            cells = [f"{row[0]} {row[1]}", *row[2:]] if labelled else row
            yield from (Block(line, block.origin) for cell in cells for line in cell.splitlines())


def without_list_numbers(blocks: Iterable[Block]) -> Iterator[tuple[Block, str]]:
    """Each block, and the number taken off it: a converter may count clauses that have labels of their own."""
    for counted, group in groupby(blocks, key=lambda block: not block.table and bool(_COUNTED.match(block.text))):
        run = list(group)
        found = [match for block in run if counted and (match := _COUNTED.match(block.text))]
        in_order = all(int(match["count"]) == int(found[0]["count"]) + at for at, match in enumerate(found))
        # An item's first clause may share its line, but no later one does.
        if len(found) > 1 and in_order and any(match["label"] not in _FIRST_MARKERS for match in found[1:]):
            for block, match in zip(run, found, strict=True):
                cut = match.start("label")
                yield replace(block, text=block.text[cut:], bold=max(0, block.bold - cut)), match["count"]
        else:
            yield from ((block, "") for block in run)
