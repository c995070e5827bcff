"""Finds the Note, paragraph or table that an instruction names within its target."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

from amendments.quoting import Printed, scope
from amendments.replay.holding import Held, Remarks, listed
from amendments.replay.splicing import splice
from amendments.replay.tables import rows_named
from amendments.replay.trees import place_of
from amendments.words import excerpt
from rulebook.outcomes import Candidate
from rulebook.provision import Lineage, Provision
from rulebook.slips import Operation, Part

# A stop after an initial or an abbreviation, as in "S.R." or "No.", ends no sentence.
_SENTENCE_END = re.compile(r"(?<=[\w)’”]{2}[.?])(?<!\bNo\.)(?<!\bSr\.)(?<!\bDy\.)(?<!\bviz\.)\s+(?=[A-Z“‘])|\n")
_FEW_WORDS = 6


def narrowed(lineage: Lineage, operation: Operation, remarks: Remarks) -> tuple[Lineage, Operation]:
    """Say the same with a deeper target, or with the words meant, so that it holds whatever the slip does first."""
    part = operation.part
    if not part or part.kind in ("words", "title"):
        return lineage, operation
    if operation.action == "add" and part.kind != "row":
        return lineage, operation
    whole = replace(operation, part=None)
    if part.kind in ("paragraph", "sentence"):
        if operation.old_text:
            _doubt_elsewhere(lineage, operation, part, remarks)
            return lineage, _words_in_passage(lineage, operation, part) or whole
        return _passage(lineage, operation, part, remarks)
    try:
        if part.kind == "row":
            return _table_with_row(lineage, operation, part), operation
        return find_aside(lineage, part.kind, part.which), whole
    except Held:
        if operation.old_text and operation.action != "renumber":
            return lineage, whole
        raise


def _within(lineage: Lineage, kind: str) -> list[Lineage]:
    reach = {one.uid for one in scope(lineage[-1])}
    return [one for one in lineage[-1].lineages(lineage[:-1]) if one[-1].kind == kind and one[-1].uid in reach]


def find_aside(lineage: Lineage, kind: str, which: str = "") -> Lineage:
    """The Note, proviso, table or figure of a provision: its own, else one further in, else the one printed next."""
    target, name = lineage[-1], "Note" if kind == "note" else kind
    inside = [one for one in _within(lineage, kind) if all(step.kind != "sr" for step in one[len(lineage) :])]
    found = [one for one in inside if len(one) <= len(lineage) + 1] or inside
    if not found and target.kind == "item":
        following = lineage[-2].children[place_of(target, lineage[-2]) + 1 :][:1]
        found = [(*lineage[:-1], one) for one in following if one.kind == kind]
    numbered = [
        (*one, child) for one in found for child in one[-1].children if child.kind == "item" and child.number == which
    ]
    if which:
        found = numbered or [one for one in found if one[-1].number == which] or _nth(found, which)
    if len(found) == 1:
        return found[0]
    candidates = [Candidate(one[-1].citation, f"is a {name} there") for one in found or _within(lineage, kind)]
    if not found:
        raise Held(f"{target.citation} has no {name} {which}".strip(), candidates)
    raise Held(f"{target.citation} has more than one {name}, and it does not say which", candidates)


def _nth(found: list[Lineage], which: str) -> list[Lineage]:
    return found[-1:] if which == "last" else found[int(which) - 1 : int(which)] if which.isdecimal() else []


def _table_with_row(lineage: Lineage, operation: Operation, part: Part) -> Lineage:
    tables = _within(lineage, "table")
    if operation.action != "add" or len(tables) > 1:
        tables = [one for one in tables if rows_named(one[-1], part.which)] or (
            tables if operation.action == "add" else []
        )
    if not tables:
        raise Held(f"{lineage[-1].citation} has no table with a row {part.which}".strip())
    if len(tables) > 1:
        raise Held(
            f"the row may be in {listed(one[-1].citation for one in tables)}, and it does not say which",
            [Candidate(one[-1].citation, "is a table there") for one in tables],
        )
    return tables[0]


def paragraphs(target: Provision) -> list[str]:
    """The unnumbered paragraphs of a provision, those that close its list included."""
    owners = [target, *(child for child in target.children if child.kind == "paragraph")]
    return [line for owner in owners for line in owner.text.split("\n") if line.strip()]


def _doubt_elsewhere(lineage: Lineage, operation: Operation, part: Part, remarks: Remarks) -> None:
    """A long quotation finds its own place, however paragraphs are counted. A few words must be where it is said."""
    old, target = operation.old_text or "", lineage[-1]
    if len(old.split()) > _FEW_WORDS or target.children or not Printed(target).occurrences(old):
        return
    with suppress(Held):
        unit = _passage(lineage, replace(operation, old_text=None), part, Remarks())[1].old_text or ""
        if not Printed(Provision("paragraph", text=unit)).occurrences(old):
            remarks.doubts.append(f"{target.citation} has {excerpt(old)}, but not in {part.kind} {part.which}")


def _words_in_passage(lineage: Lineage, operation: Operation, part: Part) -> Operation | None:
    """Where quoted words stand twice in the target, the paragraph or sentence that is named tells which are meant."""
    old = operation.old_text or ""
    if len(Printed(lineage[-1]).occurrences(old)) < 2 or operation.action == "renumber":
        return None
    unit = _passage(lineage, replace(operation, old_text=None), part, Remarks())[1].old_text or ""
    printed = Printed(Provision("paragraph", text=unit))
    spans = printed.occurrences(old)
    if len(spans) != 1:
        return None
    new = splice(
        unit, printed.place(spans[0].start).start, printed.place(spans[0][-1]).end, operation.new_text or "", old
    )
    return replace(operation, action="substitute", old_text=unit, new_text=new, part=Part("words"))


def _passage(lineage: Lineage, operation: Operation, part: Part, remarks: Remarks) -> tuple[Lineage, Operation]:
    target = lineage[-1]
    units = paragraphs(target)
    if part.kind == "sentence":
        units = [sentence for line in units for sentence in _SENTENCE_END.split(line)]
    at = len(units) if part.which == "last" else int(part.which) if part.which.isdecimal() else 0
    at = at or int(len(units) == 1 and not part.which)
    items = [child for child in target.children if child.kind == "item"]
    numbered = [child for child in items if child.number == part.which and part.kind == "paragraph"]
    if numbered:
        if len(units) > 1 and 0 < at <= len(units):
            remarks.doubts.append(
                f"para {part.which} may be {numbered[0].citation} or an unnumbered paragraph; accepting takes the first"
            )
        return (*lineage, numbered[0]), replace(operation, part=None)
    if not 0 < at <= len(units):
        count = f"{len(units)} {part.kind}{'s' * (len(units) != 1)}"
        raise Held(
            f"it names {part.kind} {part.which or '(which, it does not say)'}, and {target.citation} has {count}"
        )
    if items and (at > 1 or part.which == "last") and units[at - 1] in target.text:
        remarks.warnings.append(f"The clauses of {target.citation} were not counted as {part.kind}s.")
        if part.which == "last":
            remarks.doubts.append(f"the last {part.kind} of {target.citation} may be that of its last clause")
    return lineage, replace(operation, old_text=units[at - 1], part=Part("paragraph", str(at)))
