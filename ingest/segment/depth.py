"""Solves the depth of a rule's items: of all readings of its markers, the one with the fewest irregularities.

A beam search walks the markers in order. Its state is the stack of open provisions, and each move has a cost.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf
from typing import Literal, NamedTuple

from ingest.segment.labels import Label
from rulebook.markers import Reading, comes_next, follows, readings

DEEPEST = 24  # a little past the limit on a book's depth, so that a book beyond it is seen to be
_BEAM = 10
_MARGIN = 7.0  # readings that cost this much more than the best are dropped

_LONE_ITEM = 1.6  # a list of one
_GAP = 3.0
_REPEAT = 4.0
_LATE_START = 4.0  # a list that does not start at its first marker
_RESTART = 4.5
_RESTART_AFTER_WORDS = 1.5
_TOP_RESTART = 2.5  # more, where the list is the outermost
_SAME_STYLE_INSIDE = 1.5
_OTHER_SHAPE = 0.8
_FLUSH = 1.3
_FORM_LINE = 0.6
_LIST_IN_FORM = 7.0  # so that a long list is one after all


class Token(NamedTuple):
    """A possible label, with the evidence around it."""

    label: Label  # of an item, a note, a proviso or an SR
    as_label: float = 0  # the cost of taking it for one
    as_text: float = 99
    indent: float | None = None  # unknown for a label that does not start its line
    bold: bool = False
    chained: bool = False  # it directly follows another label on its line
    leads: bool = False  # another marker directly follows it
    introduced: bool = False  # the words before it end as those above a list do
    after_words: bool = False  # an unnumbered paragraph stands between it and the last label
    words_indent: float | None = None  # of that paragraph
    hangs: bool = False  # its own words go on to the right of it
    starts_form: bool = False  # the heading of a printed form stands between it and the last label
    again: bool = False  # an SR's label that repeats the one before, to give the path of an item


class Move(NamedTuple):
    """What a token turned out to be."""

    action: Literal["text", "open", "again"]  # "again" repeats the label of a provision that is open
    depth: int = 0  # how many open provisions stand above it, within its GR or SR
    resumes: bool = False  # it returns from an SR to the General Rule


class Frame(NamedTuple):
    reading: Reading | None  # None for a note or proviso
    shape: str
    indent: float | None
    bold: bool
    alone: bool  # it has no sibling yet
    hangs: bool = False


Stack = tuple[Frame, ...]


class State(NamedTuple):
    open: Stack = ()
    suspended: Stack | None = None  # within an SR, what was open in its General Rule
    under: int = 0  # the depth at which a chained marker stands; -1 where the one before it was text
    form: str | None = None  # within a printed form, whose numbered lines are no provisions, the last such number


Trail = tuple[Move, "Trail"] | None
Option = tuple[float, Move, State]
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
    _, (_, trail) = min(beam, key=lambda end: end[1][0] + _closing(end[0].open) + _closing(end[0].suspended or ()))
    moves = []
    while trail:
        move, trail = trail
        moves.append(move)
    return moves[::-1]


def _options(state: State, token: Token, mid_rule: bool, budget: float) -> Iterator[Option]:
    """Every move, though one that costs more than `budget` may be left out."""
    stack, suspended, under, form = state
    form = "" if token.starts_form else form
    in_form = form is not None and not _ends_form(stack, token.label, form)
    if token.label.kind == "sr":
        if token.again:
            yield 0, Move("again"), State(stack, suspended, 0)
        elif suspended is None:
            yield 0, Move("open"), State((), stack, 0)
        else:
            yield _closing(stack), Move("open"), State((), suspended, 0)
        return
    if token.chained and under < 0:
        yield 0, _TEXT, state
        return
    if in_form:
        yield min(token.as_text, _FORM_LINE), _TEXT, State(stack, suspended, -1, token.label.number)
    else:
        yield token.as_text, _TEXT, State(stack, suspended, -1, form)
    if token.label.kind != "item":
        depth = next((at for at, frame in enumerate(stack) if not frame.reading), len(stack))
        if token.chained or (token.label.kind == "proviso" and depth < len(stack) and stack[depth].shape == "note"):
            depth = min(len(stack), DEEPEST)
        frame = Frame(None, token.label.kind, token.indent, token.bold, False)
        cost = token.as_label + _closing(stack[depth:])
        yield cost, Move("open", depth), State((*stack[:depth], frame), suspended, depth + 1)
        return
    for rank, reading in enumerate(readings(token.label.number)):
        for cost, depth, alone in _places(stack, token, reading, under, mid_rule and suspended is None):
            cost += token.as_label + 0.1 * rank + _LIST_IN_FORM * in_form
            if cost <= budget:
                frame = Frame(reading, token.label.shape, token.indent, token.bold, alone, token.hangs)
                yield cost, Move("open", depth), State((*stack[:depth], frame), suspended, depth + 1)
        for depth in [under] if token.chained else range(len(stack)) if token.leads else ():
            if depth < len(stack) and stack[depth].reading == reading and token.leads:
                yield (
                    token.as_label + 0.3 * (not token.chained),
                    Move("again", depth),
                    State(stack, suspended, depth + 1),
                )
        if suspended is not None and not token.chained and not (in_form and token.label.shape != "enclosed"):
            yield from _resumptions(stack, suspended, token, reading)


def _ends_form(stack: Stack, label: Label, last_in_form: str) -> bool:
    """Whether the marker goes on with a list of the rule, and not with one of the form."""
    own = readings(label.number)
    if any(follows(earlier, reading) for earlier in readings(last_in_form) for reading in own):
        return False
    earlier_steps = [(frame.reading, (*frame.reading.stem, frame.reading.value)) for frame in stack if frame.reading]
    return any(
        earlier.style == reading.style and comes_next(steps, (*reading.stem, reading.value))
        for earlier, steps in earlier_steps
        for reading in own
    )


def _resumptions(stack: Stack, suspended: Stack, token: Token, reading: Reading) -> Iterator[Option]:
    """An SR may be printed between the sub-rules of its General Rule, which then goes on."""
    for depth, frame in enumerate(suspended):
        if frame.reading and frame.reading.style == reading.style and frame.reading < reading:
            cost = token.as_label + _closing(stack) + _closing(suspended[depth + 1 :]) + 1.5 * depth
            cost += 0 if follows(frame.reading, reading) else _GAP + 1
            cost += (frame.shape != token.label.shape) * _OTHER_SHAPE
            cost += 5 if frame.bold != token.bold else -1 if token.bold else 1
            after = (*suspended[:depth], Frame(reading, token.label.shape, token.indent, token.bold, False))
            yield cost, Move("open", depth, resumes=True), State(after, None, depth + 1)


def _places(
    stack: Stack, token: Token, reading: Reading, under: int, mid_rule: bool
) -> Iterator[tuple[float, int, bool]]:
    """Each depth at which a marker may stand, with its cost and whether it starts a list."""
    steps = (*reading.stem, reading.value)
    closing = 0.0
    for depth in range(min(len(stack), DEEPEST), -1, -1):
        if not token.chained or depth == under:
            above = stack[depth - 1] if depth else None
            extends = bool(above and _extends(above, reading))
            if depth == len(stack) or extends:
                cost = _cost_of_starting(stack[:depth], token, reading, extends, mid_rule)
                if depth < len(stack):
                    cost += closing + _LONE_ITEM * stack[depth].alone + (_RESTART if stack[depth].reading else 0)
                elif above and not extends:
                    cost += _cost_of_flush(above, token)
                yield cost, depth, not (mid_rule and not depth)
            if depth < len(stack):
                earlier = stack[depth]
                stays_inside = not (above and earlier.reading and _extends(above, earlier.reading)) or extends
                if earlier.reading and earlier.reading.style == reading.style and stays_inside:
                    cost = _cost_of_following(earlier, earlier.reading, token, reading)
                    cost += 0 if depth else _TOP_RESTART * (steps == (1,)) + 0.2 * mid_rule
                    if above and above.reading == earlier.reading and above.shape == earlier.shape:
                        # (4) could follow either of two items (3). A long inner list is likelier to go on.
                        cost += 0.05 if 2 < reading.value < 6 else -0.05
                    yield closing + cost, depth, False
                elif all(step == 1 for step in steps) or token.chained:
                    cost = _cost_of_starting(stack[:depth], token, reading, False, mid_rule)
                    yield closing + cost + _cost_of_supplanting(stack[depth:], token) + mid_rule * _RESTART, depth, True
                elif mid_rule and not depth:  # the passage goes on to a sibling of its parent
                    yield closing + _GAP + 0.5, depth, False
        if depth < len(stack):
            closing += _LONE_ITEM * stack[depth].alone


def _cost_of_flush(item: Frame, token: Token) -> float:
    """Of a list inside an item and not indented from it. A book without indents has all its lists at the margin."""
    if not item.reading or item.indent is None or token.indent is None or token.indent > item.indent + 4:
        return 0
    return _FLUSH * (abs(item.indent - token.indent) < 0.5 and item.indent > 10) + 2 * (token.bold > item.bold)


def _extends(above: Frame, reading: Reading) -> bool:
    """Whether the number begins with that of the item above, as 7.3 does with 7."""
    if not above.reading or above.reading.style != "1":
        return False
    steps = (*above.reading.stem, above.reading.value)
    return reading.stem[: len(steps)] == steps


def _cost_of_starting(stack: Stack, token: Token, reading: Reading, extends: bool, mid_rule: bool) -> float:
    above = stack[-1] if stack else None
    own = (*reading.stem, reading.value)
    if extends and above and above.reading:
        own = own[len(above.reading.stem) + 1 :]
    cost = -0.5 if extends else 0.0
    if any(step != 1 for step in own) or reading.suffix:
        cost += 0.5 if mid_rule and not stack else _LATE_START + min(1.5, 0.25 * sum(step - 1 for step in own))
        cost -= 2 * extends
    if not above or extends:
        return cost
    if reading.stem:
        cost += 1.5 * (above.reading is not None and above.reading.style == "1")
    elif above.reading and above.reading.style == reading.style and not above.reading.stem:
        cost += _SAME_STYLE_INSIDE if above.shape == token.label.shape else 0.3
    if token.indent is not None and above.indent is not None:
        outdent = above.indent - token.indent
        cost += 2.5 if outdent > 20 else 0.8 if outdent > 6 else 0
        # Words that stand left of an item's own have closed it.
        if token.words_indent is not None and token.words_indent < above.indent + (4 if above.hangs else -6):
            cost += 2
    if above.reading and any(not frame.reading for frame in stack):
        cost += 1  # the items of a Note seldom have items
    if not above.reading and not (token.chained or token.introduced):
        cost += 1.5
    return cost + (0 if token.chained or token.introduced else 0.2)


def _cost_of_following(earlier: Frame, last: Reading, token: Token, reading: Reading) -> float:
    before, own = (*last.stem, last.value), (*reading.stem, reading.value)
    if follows(last, reading):
        cost = 0.0
    elif comes_next(before, own):
        cost = 0.4
    elif own == before:
        cost = _REPEAT
    elif own > before:
        cost = _GAP + min(3, 0.4 * abs(own[-1] - before[-1])) + (len(own) != len(before))
    elif all(step == 1 for step in own):
        cost = (_RESTART_AFTER_WORDS if token.after_words else _RESTART) + _LONE_ITEM * earlier.alone
    else:
        cost = _REPEAT + 1.5
    if earlier.shape != token.label.shape and not (reading.stem or last.stem):
        bare_letter = reading.style != "1" and "bare" in (earlier.shape, token.label.shape)  # "a" is also a word
        cost += _OTHER_SHAPE + 1.5 * bare_letter * (last.value == 1)
    return cost + _misalignment(earlier, token) + 0.3 * (earlier.bold != token.bold)


def _misalignment(sibling: Frame, token: Token) -> float:
    if token.indent is None or sibling.indent is None:
        return 0
    return min(1.0, max(0, abs(token.indent - sibling.indent) - 4) / 20)


def _cost_of_supplanting(closed: Stack, token: Token) -> float:
    """A new list in another style, beside the last one and not inside it."""
    earlier, innermost = closed[0], closed[-1]
    if not earlier.reading:
        return 0.5
    outdented = token.indent is not None and innermost.indent is not None and token.indent < innermost.indent - 20
    cost = 1.0 if token.after_words or token.bold > earlier.bold else 2.0 if outdented else _RESTART
    cost += 0.3 * (len(closed) - 1)
    return cost + _LONE_ITEM * earlier.alone + 0.5 * _misalignment(earlier, token)


def _closing(stack: Stack) -> float:
    return _LONE_ITEM * sum(frame.alone for frame in stack)
