"""Whether a deletion that quotes its text takes all of the target, or only that passage."""

from __future__ import annotations

from dataclasses import replace

from amendments.labels import without_headings
from amendments.replay.editing import delete_passage, quoted_passage
from amendments.replay.holding import Remarks
from amendments.replay.merging import Merger, own_words
from amendments.replay.wording import trim_dots
from amendments.words import keys
from rulebook.provision import Lineage, Provision
from rulebook.slips import Operation


def after_deleting_quoted(lineage: Lineage, operation: Operation, remarks: Remarks) -> Provision | None:
    """The target without the quoted passage, or None where the deletion takes all of it."""
    target = lineage[-1]
    if not keys(operation.old_text or ""):
        return None
    (quotation,) = without_headings([operation.old_text or ""], lineage)
    match = quoted_passage(lineage, quotation, remarks)
    from_start = all(match.printed.piece(at).slot in ("title", "label") for at in range(match.span.start))
    if from_start and not operation.part:
        if not trim_dots(quotation)[2] and _leaves_a_rule(target, Merger(match.covered(), remarks)):
            remarks.doubts.append(
                f"it deletes {target.citation} and quotes only its opening; accepting deletes all of it, "
                "and accepting with --text-file leaves that wording instead"
            )
        return None
    if not operation.part:
        remarks.warnings.append(f"Only the quoted passage of {target.citation} is deleted.")
    remainder = delete_passage(target, match)
    return remainder if own_words(remainder) or remainder.children else None


def _leaves_a_rule(target: Provision, merger: Merger) -> bool:
    """Whether what is not quoted could stand by itself. Clauses cannot, without the words that lead into them."""
    clauses = [one for one in target.children if one.kind in ("item", "paragraph", "table")]
    left = [one for one in clauses if merger.spares(one)]
    return merger.spares_own(replace(target, title="")) or (bool(left) and (left != clauses or not target.text))
