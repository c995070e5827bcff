"""What slips after the one being audited did to a passage."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from amendments.labels import lies_within
from amendments.quoting import Printed, find, scope
from rulebook.citation import key, rule_of
from rulebook.index import Index
from rulebook.provision import Lineage, Mark
from rulebook.slips import Operation, Slip


class Later:
    """The operations of the audited slips, by the rule that they concern."""

    def __init__(self, slips: Iterable[Slip]) -> None:
        self._by_rule: dict[str | None, dict[int, list[tuple[Mark, Operation]]]] = {}
        for slip in slips:
            for item in slip.items:
                for operation in item.operations:
                    for rule in {rule_of(operation.target), rule_of(operation.to or operation.target)}:
                        self._by_rule.setdefault(rule, {}).setdefault(slip.number, []).append(
                            (slip.mark(item), operation)
                        )

    def _of(self, slip: int, citation: str) -> list[tuple[Mark, Operation]]:
        return self._by_rule.get(rule_of(citation), {}).get(slip, [])

    def _after(self, slip: int, citation: str) -> int | None:
        return min((number for number in self._by_rule.get(rule_of(citation), {}) if number > slip), default=None)

    def renumbered(self, slip: int, citation: str) -> str:
        """The citation once a slip's own renumberings are made."""
        moves = [one for _, one in self._of(slip, citation) if one.to and lies_within(citation, one.target)]
        move = max(moves, key=lambda one: len(key(one.target)), default=None)
        if not move or not move.to:
            return citation
        if key(move.target) == key(citation):
            return move.to
        return move.to + citation.removeprefix(move.target) if citation.startswith(move.target) else citation

    def fills(self, slip: int, citation: str) -> bool:
        """Whether that slip or a later one puts a provision under this number, or in it."""
        slips = self._by_rule.get(rule_of(citation), {})
        new = (
            one.to or one.target for at in slips if at >= slip for _, one in slips[at] if one.to or one.action == "add"
        )
        return any(lies_within(one, citation) for one in new)

    def _steps(self, slip: int, citation: str) -> Iterator[tuple[int, str]]:
        """Each later slip that concerns the rule, with the citation as that slip found it."""
        while (following := self._after(slip, citation)) is not None:
            slip = following
            yield slip, citation
            citation = self.renumbered(slip, citation)

    def now(self, slip: int, citation: str) -> str:
        """A citation as a slip left it, followed to the edition."""
        for number, then in self._steps(slip, citation):
            citation = self.renumbered(number, then)
        return citation

    def changes(self, slip: int, citation: str) -> list[tuple[Mark, Operation, str]]:
        """Each later change of words in or around a provision, with its target as the edition numbers it."""
        return [
            (mark, one, self.now(number, one.target if one.action == "add" else self.renumbered(number, one.target)))
            for number, then in self._steps(slip, citation)
            for mark, one in self._of(number, then)
            if one.action != "renumber" and (lies_within(then, one.target) or lies_within(one.target, then))
        ]


def reach(operation: Operation, citation: str, index: Index) -> set[str]:
    """The uids of the provisions whose words a later operation, at its citation in the edition, may have changed."""
    if operation.action == "delete":
        owners = (
            index.find(citation[:at].rstrip()) for at in range(len(citation), 0, -1) if citation[at : at + 1] in "(./- "
        )
        owner = next(filter(None, owners), None)
        return {one.uid for one in scope(owner[0][-1]) if one.kind != "sr" or one is owner[0][-1]} if owner else set()
    for *_, target in index.find(citation):
        match = find(Printed(target), operation.new_text or "", whole_sentences=False)
        return {uid for uid, _ in match.covered()} if match else {one.uid for one in scope(target)}
    return set()


def noted_after(slip: int, place: Lineage) -> list[int]:
    """The later slips that the book's history notes name in a provision, or on those above it in its GR or SR."""
    top = max((at for at, one in enumerate(place) if one.kind in ("gr", "sr", "appendix")), default=len(place) - 1)
    around = [*place[top:-1], *(one for one in scope(place[-1]) if one is place[-1] or one.kind != "sr")]
    return sorted({note.slip for one in around for note in one.history if note.slip and note.slip > slip})
