"""The book on each date, from its edition, its slips and what people decided."""

from collections.abc import Sequence

from rulebook.edition import Edition
from rulebook.outcomes import Outcome, Replay, State
from rulebook.slips import Decision, Slip


def replay(edition: Edition, slips: Sequence[Slip], decisions: Sequence[Decision]) -> Replay:
    """Slips come in any order, decisions oldest first."""
    outcomes = [
        Outcome(slip.mark(item), "held", slip.date or edition.date, "it cannot be applied yet")
        for slip in sorted(slips, key=lambda slip: slip.number)
        for item in slip.items
    ]
    return Replay((State(edition.date, edition.tree),), tuple(outcomes))
