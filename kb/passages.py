"""Cuts each rule into the passages that search ranks."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from kb.records import iso
from kb.timeline import Step
from rulebook.changes import own_words
from rulebook.index import Index, rule_in
from rulebook.provision import Lineage, Provision

_PASSAGE = 700  # characters: a provision no longer than this is ranked together with its clauses
_HEADING = 130  # a line no longer than this, with more under it, is taken to say what that is about
_WORD = re.compile(r"[a-z]{3,}")

Row = list[Any]


def search_rows(steps: list[Step], first_id: int) -> dict[str, list[tuple[Any, ...]]]:
    """The rows of `passages`, `rule_texts` and `spellings`. A row lasts until its words change."""
    tables: dict[str, list[Row]] = {"passages": [], "rule_texts": []}
    live: dict[tuple[str, str], dict[tuple[str, ...], Row]] = defaultdict(dict)
    index = None
    for step in steps:
        index, day = Index(step.state.tree, index), iso(step.state.date)
        for rule in step.rules:
            if rule is None:
                continue
            for table, documents in zip(tables, _documents(rule, index), strict=True):
                before, now = live[table, rule], {}
                for document in documents:
                    if document not in before:
                        uid, citation, *words = document
                        before[document] = [first_id + len(tables[table]), uid, citation, rule, day, None, *words]
                        tables[table].append(before[document])
                    now[document] = before.pop(document)
                for row in before.values():
                    row[5] = day
                live[table, rule] = now
    spellings = Counter(_WORD.findall(" ".join(f"{row[6]} {row[8]}" for row in tables["passages"]).lower()))
    return {
        **{table: [tuple(row) for row in rows] for table, rows in tables.items()},
        "spellings": [(number, *pair) for number, pair in enumerate(sorted(spellings.items()), first_id)],
    }


def _documents(rule: str, index: Index) -> tuple[list[tuple[str, ...]], list[tuple[str, ...]]]:
    """The rule's passages, and the rule as one document, each as uid, citation, title, heading and body."""
    lineages = list(index.within(rule).values())
    if not lineages:
        return [], []
    tops = [one for one in lineages if rule_in(one[:-1]) is None]
    top = tops[0][-1]
    passages: list[tuple[str, ...]] = [
        (p.uid, p.citation, top.title, heading, body) for one in tops for p, heading, body in _passages(one[-1], "")
    ]
    headings = [_heading(one[-1]) for one in lineages if one[-1] is not top]
    body = "\n".join(passage[-1] for passage in passages)
    return passages, [
        (top.uid, top.citation, top.title, "\n".join(filter(None, (*_divisions(tops[0]), *headings))), body)
    ]


def _divisions(lineage: Lineage) -> list[str]:
    return [above.title for above in lineage[1:-1]]


def _heading(provision: Provision) -> str:
    if provision.title or provision.kind in ("table", "figure"):
        return provision.title
    first, more, _ = provision.text.partition("\n")
    return first if len(first) <= _HEADING and (more or provision.children) else ""


def _passages(provision: Provision, above: str) -> Iterator[tuple[Provision, str, str]]:
    is_top = provision.kind in ("gr", "appendix")
    heading = above if is_top else "\n".join(filter(None, (above, _heading(provision))))
    clauses = [child for child in provision.children if child.kind != "sr"]
    own = provision.text if is_top else own_words(provision)
    whole = "\n".join(filter(None, (own, *(own_words(p) for clause in clauses for p in clause.walk()))))
    together = len(whole) <= _PASSAGE
    if body := (whole if together else own) or provision.title:
        yield provision, heading, body
    for child in provision.children:
        if child.kind == "sr" or not together:
            yield from _passages(child, heading)
