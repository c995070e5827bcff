"""Sets aside what a railway binds in with its rules: cover, preface, register of slips, contents, index, ornaments."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import dropwhile, pairwise

from ingest.segment import labels
from ingest.segment.heads import Head, candidates, in_order
from ingest.segment.lines import Line
from ingest.segment.running import running_heads
from ingest.segment.subsidiary import subsidiary_heads
from rulebook.provision import Table

_ORNAMENT = re.compile(r"(?:\\?[*∗⁎❖♦] ?){3,40}|-{2,20} ?[xXoO0*]{1,9} ?-{2,20}")
_CONTENTS = re.compile(
    r"(?:table of |list of )?contents|(?:alphabetical |subject |general )?index|arrangement of rules", re.I
)
_FRONT = re.compile(  # a line of a cover, or the heading of a preface
    r"""\W{0,3} (?: preface | foreword | introduction | (?:table\ of\ )?contents
                  | government\ of\ india | for\ official\ use
                  | (?:general\ (?:and|&)\ subsidiary|general)\ rules | (?:[a-z]{1,12}\ ){1,3} railways? $
                  | (?:register|record|list)\ of\ (?:amendment|correction) )""",
    re.I | re.X,
)
_ABOVE_SRS = re.compile(r"SUBSIDIARY RULES?\W{0,3}|Subsidiary Rules ?:-?")
_PREFACE = re.compile(r"(?:preface|foreword)\W{0,3}$", re.I)
_PLAIN_HEAD = 3  # the weight of one that is at least bold, or has a title
_FILLER = re.compile(r"(?:This )?[Ss]pace (?:is )?(?:saved|(?:left|kept) (?:blank|for blank|intentionally))\b")
_PAGE_NUMBER = re.compile(r"[a-z.…)’ ] ?\d{1,4}(?: ?[-–] ?\d{1,4}|-?[A-Z])?$")
_BINDS = re.compile(r"\b(?:shall|means|deleted|omitted)\b", re.I)
_LONGEST_ENTRY = 8  # lines, with any headings of sections and pages that follow it


def matter(lines: Sequence[Line]) -> dict[int, str]:
    """The lines of one file that are not rule text, each with the reason."""
    reasons = {at: "ornament" for at, line in enumerate(lines) if line.is_text and _ORNAMENT.fullmatch(line.text)}
    reasons.update(dict.fromkeys(_fillers(lines), "filler"))
    reasons.update(
        (at, "heading")
        for at, (line, below) in enumerate(pairwise(lines))
        if _ABOVE_SRS.fullmatch(line.text) and line.opens >= 0.5 and labels.subsidiary_rule(below.text)
    )
    reasons.update(dict.fromkeys(running_heads(lines), "running-head"))
    found = [head for head in candidates(lines) if head.at not in reasons]
    for start, end in _contents(lines, found):
        reasons.update(dict.fromkeys(range(start, end), "contents"))
    heads = in_order([head for head in found if head.at not in reasons])
    if any(_PREFACE.match(line.text) for line in lines[: heads[0].at if heads else 0]):
        heads = list(dropwhile(lambda head: head.weight < _PLAIN_HEAD, heads))  # a preface may name rules
    reasons.update(dict.fromkeys(range(_index_start(lines, heads), len(lines)), "index"))
    front = range(_front_matter_end(lines, heads, "contents" in reasons.values()))
    reasons.update({at: "front-matter" for at in front if at not in reasons and not lines[at].is_indic})
    return reasons


def _fillers(lines: Sequence[Line]) -> Iterator[int]:
    """The printer's remarks on why part of a page is empty."""
    for at, line in enumerate(lines):
        if line.fresh >= 0.7 and _FILLER.match(line.text) and len(line.text) < 160 and "shall" not in line.text:
            yield at
            if at + 1 < len(lines) and lines[at + 1].text[:1].islower() and not labels.marker(lines[at + 1].text):
                yield at + 1


def _contents(lines: Sequence[Line], found: Sequence[Head]) -> Iterator[tuple[int, int]]:
    """Runs of headings in rising order that have no words under them."""
    printed = Counter(head.rank for head in found)
    ends = [*(head.at for head in found[1:]), len(lines)]
    run: list[Head] = []
    for head, end in zip(found, ends, strict=False):
        if run and head.rank <= run[-1].rank:
            yield from _as_contents(lines, run, head.at, printed)
            run = []
        if _is_bare(lines[head.at : min(end, head.at + _LONGEST_ENTRY + 1)]):
            run.append(head)
        elif run:
            # The last entry may be followed by anything.
            listed = _ends_in_page(lines[head.at]) or (printed[head.rank] > 1 and printed[run[-1].rank] > 1)
            yield from _as_contents(lines, [*run, head] if listed else run, head.at + listed, printed)
            run = []
    yield from _as_contents(lines, run, len(lines), printed)


def _is_bare(entry: Sequence[Line]) -> bool:
    return len(entry) <= _LONGEST_ENTRY and all(
        _lists_rules(line.table)
        if line.table
        else not (len(line.text) > 250 or _BINDS.search(line.text) or line.text.startswith(("(1)", "(a)")))
        for line in entry
    )


def _lists_rules(table: Table) -> bool:
    """Contents may be ruled, as a table of rules and their pages under each chapter's heading."""
    rows = [row for row in table.rows() if row]
    return 2 * sum(bool(labels.general_rule(row[0].text)) and row[-1].text[:1].isdigit() for row in rows) > len(rows)


def _ends_in_page(line: Line) -> bool:
    label = labels.division(line.text) or labels.general_rule(line.text)
    return bool(_PAGE_NUMBER.search(line.text[label.length if label else 0 :][-20:]))


def _as_contents(
    lines: Sequence[Line], run: list[Head], end: int, printed: Counter[tuple[int, int, str]]
) -> Iterator[tuple[int, int]]:
    if not run:
        return
    above = range(max(0, run[0].at - 6), min(len(lines), run[0].at + 4))
    heading = next((at for at in above if _CONTENTS.fullmatch(lines[at].text.strip(" :"))), None)
    listed = sum(printed[head.rank] > 1 or _ends_in_page(lines[head.at]) for head in run)
    certain = all(printed[head.rank] > 1 and _ends_in_page(lines[head.at]) for head in run)
    if not certain and (len(run) < (4 if heading is None else 2) or (heading is None and listed < 0.7 * len(run))):
        return
    start = run[0].at if heading is None else min(heading, run[0].at)
    # A chapter may list its own rules under its heading.
    chapters = [head for head in run if head.label.kind != "gr"]
    if chapters == run[:1] and printed[run[0].rank] == 1 and not _ends_in_page(lines[run[0].at]):
        start = heading if heading is not None and heading > run[0].at else run[1].at
    if end > run[-1].at + 1 and labels.section(lines[end - 1].text):
        end -= 1  # that is the first section itself
    yield start, end


def _index_start(lines: Sequence[Line], heads: Sequence[Head]) -> int:
    """Of an alphabetical index after the last rule, whose lines end in numbers."""
    start, entries = len(lines), 0
    last = max((head.at for head in heads if head.weight >= _PLAIN_HEAD), default=-1)
    for at in range(len(lines) - 1, last, -1):
        line = lines[at]
        if (
            "index" in line.text[:24].lower()
            and _CONTENTS.fullmatch(line.text.strip(" :"))
            and entries >= 0.4 * (len(lines) - at)
        ):
            start = at
        entries += bool(line.table) or any(map(str.isdigit, line.text[-6:]))
    return start


def _front_matter_end(lines: Sequence[Line], heads: Sequence[Head], has_contents: bool) -> int:
    """0 where the file starts in the middle of a rule."""
    first = heads[0].at if heads else len(lines)
    if heads and heads[0].rank == (1, 0, ""):
        return first
    srs = subsidiary_heads(lines[:first], "")
    opening = lines[: srs[0].at if srs else first]
    titled = has_contents or any(
        len(line.text) < 90 and _FRONT.match(line.text) and line.is_heading for line in opening[:12]
    )
    if not titled:
        return 0
    if heads and heads[0].label.kind != "gr" and not srs:
        return first
    if not heads and not srs:
        return len(lines)
    # Under a title, a fragment may still begin with the end of a rule.
    return next((at for at, line in enumerate(opening) if not line.is_heading and len(line.text) > 60), len(opening))
