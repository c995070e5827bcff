"""The one replay: from a book's stored inputs to everything else."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from amendments.replay.run import replay
from gsr.pipeline.annotate import annotate
from kb.derived import Annotations, Derived
from kb.records import Inputs
from kb.store import Store
from kb.timeline import timeline
from rulebook.citation import key
from rulebook.edition import Edition
from rulebook.findings import Finding
from rulebook.numbering import irregularities
from rulebook.outcomes import Outcome, Replay


def derive(edition: Edition, inputs: Inputs, readings: dict[str, str]) -> tuple[Derived, dict[str, str]]:
    """Also gives the readings of the text, so that the next replay reads only what is new."""
    replayed = replay(edition, list(inputs.slips.values()), inputs.decisions)
    steps = timeline(replayed.states)
    annotations, readings = annotate(steps, readings)
    findings = [
        *_of_items(replayed, inputs),
        *replayed.findings,
        *_of_references(annotations),
        *irregularities(replayed.states[-1].tree),
        *edition.findings,
    ]
    outcomes = tuple(_shown_somewhere(outcome, inputs, annotations) for outcome in replayed.outcomes)
    return Derived(edition.book, inputs, steps, outcomes, annotations, findings, edition.set_aside), readings


def rederive(store: Store, book: str, edition: Edition | None = None) -> None:
    derived, readings = derive(edition or store.edition(book), store.inputs(book), store.readings(book))
    store.set_derived(derived)
    store.set_readings(book, readings)


def _shown_somewhere(outcome: Outcome, inputs: Inputs, annotations: Annotations) -> Outcome:
    """A held item that names a form and no rule is shown on the rules that call for the form."""
    if outcome.status != "held" or outcome.uids:
        return outcome
    words = " ".join(
        item.text for slip in inputs.slips.values() for item in slip.items if slip.mark(item) == outcome.mark
    )
    opening = f" {' '.join(key(words[:300].upper()))} "
    uids = [
        stint.version.provision.uid
        for stint in annotations.references
        for reference in stint.values
        if reference.target.startswith("Form ") and f" {' '.join(key(reference.target.upper())[1:])} " in opening
    ]
    return replace(outcome, uids=tuple(dict.fromkeys(uids)))


def _of_items(replayed: Replay, inputs: Inputs) -> Iterator[Finding]:
    items = {slip.mark(item): (slip, item) for slip in inputs.slips.values() for item in slip.items}
    for outcome in replayed.outcomes:
        slip, item = items[outcome.mark]
        if outcome.status == "differs":
            name, message = "departure", f"The book departs from {outcome.mark}: {outcome.reason}"
        elif outcome.status == "held" and outcome.audited:
            name, message = "unaudited-item", f"{outcome.mark} could not be checked against the book: {outcome.reason}"
        elif outcome.status == "held":
            name, message = "held-item", f"{outcome.mark} is held: {outcome.reason}"
        else:
            continue
        citation = next((operation.target for operation in item.operations), "")
        number = None if slip.correction else slip.number
        yield Finding(name, f"{message.rstrip('.')}.", citation, item.origin.page, slip.source, number, item.number)


def _of_references(annotations: Annotations) -> Iterator[Finding]:
    standing = [stint for stint in annotations.references if not (stint.valid_to or stint.version.valid_to)]
    for stint in sorted(standing, key=lambda stint: stint.version.position):
        citing = stint.version.provision
        for status, target, printed in dict.fromkeys((r.status, r.target, r.moved_from) for r in stint.values):
            if status == "dangling":
                message = f"{citing.citation} cites {target}, which does not exist or has been deleted."
            elif status == "moved":
                message = f"{citing.citation} still cites {printed}, which has been renumbered as {target}."
            else:
                continue
            yield Finding(f"{status}-reference", message, citing.citation, citing.origin.page, citing.origin.source)
