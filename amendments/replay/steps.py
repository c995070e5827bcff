"""Fixes what each operation means, in the book as it stood before the slip."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from amendments.labels import leading_marker, without_labels
from amendments.quoting import Printed, find, scope
from amendments.replay.holding import Held, NotFound, Remarks, listed
from amendments.replay.losses import doubt_subject
from amendments.replay.parts import find_aside, narrowed
from amendments.words import keys
from rulebook.citation import key, rule_of
from rulebook.index import Index
from rulebook.markers import follows, place_among, read_list
from rulebook.outcomes import Candidate
from rulebook.provision import Lineage
from rulebook.slips import Operation, Part

_ASIDE = re.compile(r" (?P<kind>Note|proviso)(?:\((?P<which>\w+)\))?$")
_ROMAN_PARA = re.compile(r" para \(?([IVX]{1,5})\b\)?")
_LAST_MARKER = re.compile(r"\((\w{1,5})\)$")
_REPEAT = re.compile(r" \[\d+\]")
_SERIES = re.compile(r"\W{0,3}([GS])\.? ?R")
THROUGHOUT = ("GR", "SR", "")


@dataclass(frozen=True)
class Step:
    operation: Operation
    lineage: Lineage = ()  # the target; empty for a provision that is to be added
    beside: str = ""  # the uid of the anchor

    @property
    def is_throughout(self) -> bool:
        return self.operation.everywhere and self.operation.action != "add" and bool(self.operation.old_text)

    @property
    def own_clause(self) -> str:
        """The marker, where a provision's words are to become its own first clause."""
        own, to = self.lineage[-1].citation if self.lineage else "", self.operation.to or ""
        last = _LAST_MARKER.search(to)
        return last[1] if last and self.operation.action == "renumber" and to[: last.start()] == own else ""

    @property
    def new_citation(self) -> str | None:
        """The citation that the step fills."""
        if self.operation.action == "renumber":
            return None if self.own_clause else self.operation.to
        return None if self.lineage else self.operation.target


def steps_of(operations: tuple[Operation, ...], index: Index, remarks: Remarks) -> list[Step]:
    # An operation that quotes nothing means the same provision as its fellow that does.
    quotes = {one.target: one.old_text for one in operations if one.old_text}
    return [_step(one, index, quotes.get(one.target), remarks) for one in operations]


def _step(operation: Operation, index: Index, quote: str | None, remarks: Remarks) -> Step:
    if operation.everywhere and operation.target in THROUGHOUT:
        if operation.action == "add" or not operation.old_text:
            raise Held("it does not say which words are to change throughout the book")
        return Step(operation, (index.tree,))
    if not operation.target:
        raise NotFound("it names no place in the book; accept it with the provision in --target")
    operation = as_row(_as_list_item(operation, index), index)
    anchor = operation.anchor
    beside = index.find(anchor.citation) if anchor and anchor.citation else []
    if operation.action == "add":
        operation = _as_meant(operation, index)
        if not operation.part:
            remarks.doubts += _misplaced(operation, beside[0]) if beside else []
            return Step(operation, (), beside[0][-1].uid if beside else "")
    lineage = locate(operation.target, index, quote, remarks)
    doubt_subject(lineage, operation.subject, remarks)
    if operation.action == "renumber":
        to = operation.to or ""
        if not to:
            raise Held(f"it does not say what number {operation.target} is to take")
        operation = replace(operation, to=f"{lineage[-1].citation[:2]} {to}" if to[0].isdigit() else to)
    lineage, operation = narrowed(lineage, operation, remarks)
    return Step(operation, lineage, beside[0][-1].uid if beside else "")


def _misplaced(addition: Operation, beside: Lineage) -> list[str]:
    """A new GR or appendix stands beside another. Anything less stands beside something of its own rule."""
    rule, anchor, last = rule_of(addition.target), beside[-1].citation, _LAST_MARKER.search(addition.target)
    if last and beside[-1].kind == "item" and addition.target[: last.start()] == beside[-2].citation:
        numbers = [one.number for one in beside[-2].children if one.kind == "item"]
        if last[1] not in numbers and place_among(last[1], numbers) > numbers.index(beside[-1].number) + 1:
            return [f"it puts {addition.target} beside {anchor}, where that number cannot be; accepting goes by it"]
    if not rule or rule == rule_of(anchor) or addition.target in (rule, f"GR {rule}"):
        return []
    return [f"it puts {addition.target} beside {anchor}, which is of another rule; accepting goes by the number"]


def _as_list_item(operation: Operation, index: Index) -> Operation:
    """A serial number is an item, where the book prints a numbered list and no table."""
    part = operation.part
    for *_, owner in index.find(operation.target) if part and part.kind == "row" and not operation.anchor else ():
        is_list = any(one.kind == "item" and one.number.isdigit() for one in owner.children)
        if part and part.which.isdigit() and is_list and not any(one.table for one in scope(owner)):
            text = operation.new_text and operation.new_text.replace("\t", " ")
            return replace(operation, target=f"{owner.citation}({part.which})", part=None, new_text=text)
    return operation


def as_row(operation: Operation, index: Index) -> Operation:
    """A slip may cite a row of a table as if it were a clause: "(f)" where the rows run from (a) to (e)."""
    last = _LAST_MARKER.search(operation.target)
    is_whole = operation.part in (None, Part("table"))
    if not last or not is_whole or operation.action == "renumber" or index.find(operation.target):
        return operation
    for *_, owner in index.find(operation.target[: last.start()]):
        tables = [child.table for child in owner.children if child.table]
        serials = ["".join(keys(cell.text)) for table in tables for cell in table.cells if cell.column == 0]
        *known, new = read_list([*serials, last[1]])
        is_next = operation.action == "add" and new and any(one and follows(one, new) for one in known)
        if (last[1].lower() in serials or is_next) and not any(child.kind == "item" for child in owner.children):
            return replace(operation, target=owner.citation, part=Part("row", last[1]), anchor=None)
    return operation


def _as_meant(operation: Operation, index: Index) -> Operation:
    """Spell an addition as a part of an existing target, or else with its own full citation."""
    target, text = operation.target, operation.new_text or ""
    if (aside := _ASIDE.search(target)) and not aside["which"]:
        return replace(operation, target=target[: aside.start()], part=Part("note" if "N" in aside[0] else "proviso"))
    if operation.part:
        return operation
    if operation.anchor and operation.anchor.words:
        return replace(operation, part=Part("words"))
    if target[0].isdigit():
        named = _SERIES.match(text) or _SERIES.match(operation.anchor.citation if operation.anchor else "")
        series = f"{named[1]}R" if named else "SR" if re.search(r"\.\d+[A-Z]?[./-]\d", target) else ""
        return replace(operation, target=f"{series} {target}".strip())
    found = index.find(target)
    if found and (marker := leading_marker(text)) and without_labels(text, found[0]) == text.strip():
        *earlier, new = read_list([*(one.number for one in found[0][-1].children if one.kind == "item"), marker])
        if new and any(one and follows(one, new) for one in earlier):
            return replace(operation, target=f"{target}({marker})")
    return operation


def found_as(citation: str, index: Index) -> list[Lineage]:
    """As `Index.find`, knowing that a slip may call a part of an appendix its "para II"."""
    return index.find(citation) or index.find(_ROMAN_PARA.sub(r" Part \1", citation))


def locate(citation: str, index: Index, quote: str | None, remarks: Remarks) -> Lineage:
    """The one provision that a target names. Between several, the quoted text decides."""
    found = found_as(citation, index)
    if not found and (aside := _ASIDE.search(citation)):
        owner = locate(citation[: aside.start()], index, None, remarks)
        return find_aside(owner, aside["kind"].lower(), aside["which"] or "")
    if not found:
        raise NotFound(f"the book has no {citation}")
    if "[" not in citation:
        within = index.within(rule_of(citation))
        wanted = key(found[0][-1].citation)
        found += [one for name, one in within.items() if "[" in name and key(_REPEAT.sub("", name)) == wanted]
    if len(found) > 1 and quote and keys(quote):
        matches = [(find(Printed(one[-1]), without_labels(quote, one)), one) for one in found]
        best = max((match.likeness for match, _ in matches if match), default=None)
        found = [one for match, one in matches if match and match.likeness == best] or found
    names = [one[-1].citation for one in found]
    if len(found) > 1 and names[0] == citation:
        remarks.doubts.append(f"the book prints {citation} more than once ({listed(names)}); accepting takes the first")
    elif len(found) > 1:
        raise Held(
            f"{citation} may be {listed(names).replace(' and ', ' or ')}; accept it with one of them in --target",
            [Candidate(name, "has that number") for name in names],
        )
    elif twin := _twin(citation, found[0], index, quote):
        remarks.doubts.append(
            f"{citation} may be {names[0]} or {twin}; "
            "accept it with one of them in --target, or as it stands for the first"
        )
    return found[0]


def _twin(citation: str, found: Lineage, index: Index, quote: str | None) -> str:
    """What a bare or oddly separated number names in the other series, unless the quoted text rules that out."""
    own = found[-1].citation
    other = {"GR ": "SR ", "SR ": "GR "}.get(own[:3])
    if not other or citation.lower() == own.lower():
        return ""
    number = citation if citation[0].isdigit() else citation[3:]
    for twin in index.find(other + number):
        # A dotted number for a list item is the same citation, unless something else is printed just so.
        is_dotted_item = number != citation and found[-1].kind == "item" and number.count(".") > own.count(".")
        if is_dotted_item and twin[-1].citation != other + number:
            continue
        if not (quote and keys(quote)) or find(Printed(twin[-1]), without_labels(quote, twin), whole_sentences=False):
            return twin[-1].citation
    return ""
