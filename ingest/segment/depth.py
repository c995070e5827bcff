"""Solves the depth of a rule's items: of all readings of its markers, the one with the fewest irregularities.

A beam search walks the markers in order. Its state is the stack of open provisions, and each move has a cost.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf
from typing import Literal, NamedTuple

from ingest.segment import costs
from ingest.segment.costs import Frame, Stack, Token
from ingest.segment.labels import Label
from rulebook.markers import Reading, comes_next, follows, readings

DEEPEST = 24  # a little past the limit on a book's depth, so that a book beyond it is seen to be
_BEAM = 10
_MARGIN = 7.0  # readings that cost this much more than the best are dropped


class Move(NamedTuple):
    """What a token turned out to be."""

    action: Literal["text", "open", "again"]  # "again" repeats the label of a provision that is open
    depth: int = 0  # how many open provisions stand above it, within its GR or SR
    resumes: bool = False  # it returns from an SR to the General Rule, or from that to the SR


class State(NamedTuple):
    open: Stack = ()
    suspended: Stack | None = None  # within an SR, what was open in its General Rule
    under: int = 0  # the depth at which a chained marker stands; -1 where the one before it was text
    form: str | None = None  # within a printed form, whose numbered lines are no provisions, the last such number
    left: Stack = ()  # in a General Rule that has gone on after an SR, what was open in that SR


Trail = tuple[Move, "Trail"] | None
Option = tuple[float, Move, State]
Place = tuple[float, int, bool]  # its cost, its depth, and whether it starts a list
_TEXT = Move("text")


def solve(tokens: Sequence[Token], *, mid_rule: bool = False) -> list[Move]:
    """A move for each token. `mid_rule` says that the passage may start anywhere in a list."""
    beam: list[tuple[State, tuple[float, Trail]]] = [(State(), (0.0, None))]
    for token in tokens:
        reached: dict[State, tuple[float, Trail]] = {}
        best = inf
        for state, (spent, trail) in beam:
            for cost, move, after in _options(state, token, mid_rule, best + _MARGIN - spent):
                if after not in reached or spent + cost < reached[after][0]:
                    reached[after] = (spent + cost, (move, trail))
                    best = min(best, spent + cost)
        ranked = sorted(reached.items(), key=lambda entry: entry[1][0])[:_BEAM]
        beam = [entry for entry in ranked if entry[1][0] <= best + _MARGIN]
    _, (_, trail) = min(
        beam, key=lambda end: end[1][0] + costs.closing(end[0].open) + costs.closing(end[0].suspended or ())
    )
    moves = []
    while trail:
        move, trail = trail
        moves.append(move)
    return moves[::-1]


def _options(state: State, token: Token, mid_rule: bool, budget: float) -> Iterator[Option]:
    """Every move, though one that costs more than `budget` may be left out."""
    stack, suspended, under, form, left = state
    form = "" if token.starts_form else None if token.after_form else form
    in_form = form is not None and not _ends_form(stack, token.label, form)
    if token.label.kind == "sr":
        if token.again and suspended is None:
            yield 0, Move("again", resumes=True), State(left, stack, 0)
        elif token.again:
            yield 0, Move("again"), State(stack, suspended, 0)
        elif suspended is None:
            yield 0, Move("open"), State((), stack, 0)
        else:
            yield costs.closing(stack), Move("open"), State((), suspended, 0)
        return
    if token.chained and under < 0:
        yield 0, _TEXT, state
        return
    if in_form:
        yield min(token.as_text, costs.FORM_LINE), _TEXT, State(stack, suspended, -1, token.label.number, left)
    else:
        yield token.as_text, _TEXT, State(stack, suspended, -1, form, left)
    if token.label.kind != "item":
        depth = next((at for at, frame in enumerate(stack) if not frame.reading), len(stack))
        if token.leads and depth + 1 < len(stack) and stack[depth].shape == token.label.kind == "note":
            yield token.as_label, Move("again", depth), State(stack, suspended, depth + 1, None, left)  # "Note 2."
        if token.chained or (token.label.kind == "proviso" and depth < len(stack) and stack[depth].shape == "note"):
            depth = min(len(stack), DEEPEST)
        frame = Frame(None, token.label.kind, token.indent, token.bold, False)
        cost = token.as_label + costs.closing(stack[depth:])
        yield cost, Move("open", depth), State((*stack[:depth], frame), suspended, depth + 1, None, left)
        return
    for rank, reading in enumerate(readings(token.label.number)):
        for cost, depth, alone in _places(stack, token, reading, under, mid_rule and suspended is None):
            cost += token.as_label + 0.1 * rank + costs.LIST_IN_FORM * in_form
            if cost <= budget:
                frame = Frame(reading, token.label.shape, token.indent, token.bold, alone, token.hangs, token.titled)
                yield cost, Move("open", depth), State((*stack[:depth], frame), suspended, depth + 1, None, left)
        for depth, frame in enumerate(stack if token.leads else ()):
            if frame.reading == reading and (depth == under or not token.chained):
                cost = token.as_label + 0.3 * (not token.chained)
                yield cost, Move("again", depth), State(stack, suspended, depth + 1, None, left)
        if suspended is not None and not token.chained and not (in_form and token.label.shape != "enclosed"):
            yield from _resumptions(stack, suspended, token, reading)


def _ends_form(stack: Stack, label: Label, last_in_form: str) -> bool:
    """Whether the marker goes on with a list of the rule, and not with one of the form."""
    own = readings(label.number)
    if any(follows(earlier, reading) for earlier in readings(last_in_form) for reading in own):
        return False
    lasts = [frame.reading for frame in stack if frame.reading]
    return any(last.style == one.style and comes_next(last.steps, one.steps) for last in lasts for one in own)


def _resumptions(stack: Stack, suspended: Stack, token: Token, reading: Reading) -> Iterator[Option]:
    """An SR may be printed between the sub-rules of its General Rule, which then goes on."""
    for depth, frame in enumerate(suspended):
        if frame.reading and frame.reading.style == reading.style and frame.reading < reading:
            cost = token.as_label + costs.closing((*stack, *suspended[depth + 1 :])) + 1.5 * depth
            after = (*suspended[:depth], Frame(reading, token.label.shape, token.indent, token.bold, False))
            cost += costs.resuming(frame, frame.reading, token, reading, stack)
            yield cost, Move("open", depth, resumes=True), State(after, None, depth + 1, None, stack)


def _places(stack: Stack, token: Token, reading: Reading, under: int, mid_rule: bool) -> Iterator[Place]:
    closed = 0.0
    for depth in range(min(len(stack), DEEPEST), -1, -1):
        if not token.chained or depth == under:
            for cost, alone in _ways(stack, depth, token, reading, mid_rule):
                yield closed + cost, depth, alone
        if depth < len(stack) and stack[depth].alone:
            closed += costs.closing(stack[depth : depth + 1])


def _ways(stack: Stack, depth: int, token: Token, reading: Reading, mid_rule: bool) -> Iterator[tuple[float, bool]]:
    """Of standing at one depth, each with its cost and whether it starts a list."""
    above = stack[depth - 1] if depth else None
    extends = costs.extends(above, reading)
    if depth == len(stack):
        flush = costs.flush(above, token) if above and not extends else 0
        yield (0, False) if mid_rule and not depth else (costs.starting(stack, token, reading) + flush, True)
        return
    earlier, last = stack[depth], stack[depth].reading
    if extends:  # 7.1 may follow the clauses of 7
        restart = costs.closing((earlier,)) + (costs.RESTART if last else 0)
        yield costs.starting(stack[:depth], token, reading) + restart, True
    if last and last.style == reading.style and (extends or not costs.extends(above, last)):
        # A passage is likelier to hold an item's children than its siblings.
        yield costs.following(above, earlier, last, token, reading) + 0.2 * (mid_rule and not depth), False
    elif token.chained or all(step == 1 for step in reading.steps):
        cost = costs.starting(stack[:depth], token, reading) + costs.supplanting(stack[depth:], token)
        yield cost + costs.RESTART * mid_rule, True
    elif mid_rule and not depth:  # the passage goes on to a sibling of its parent
        yield costs.GAP + 0.5, False
