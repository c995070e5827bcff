"""What each irregularity in a list costs. A list in order, with its markers alike and aligned, costs nothing."""

from __future__ import annotations

from typing import NamedTuple

from ingest.segment.labels import Label
from rulebook.markers import Reading, comes_next, follows

GAP = 3.0
RESTART = 4.5
FORM_LINE = 0.6  # to keep a numbered line of a printed form as text
LIST_IN_FORM = 7.0  # so that a long list is one after all
_LONE_ITEM = 1.6  # a list of one
_REPEAT = 4.0
_LATE_START = 4.0  # a list that does not start at its first marker
_RESTART_AFTER_WORDS = 1.5
_TOP_RESTART = 2.5  # more, where the list is the outermost
_SAME_STYLE_INSIDE = 1.5
_OTHER_SHAPE = 0.8
_UNDER_CLOSED = 3.0  # a list inside an item that a heading has closed
_FLUSH = 1.3


class Token(NamedTuple):
    """A possible label, with the evidence around it."""

    label: Label  # of an item, a note, a proviso or an SR
    as_label: float = 0  # the cost of taking it for one
    as_text: float = 99
    indent: float | None = None  # unknown for a label that does not start its line
    bold: bool = False
    chained: bool = False  # it directly follows another label on its line
    leads: bool = False  # another marker directly follows it
    refers: bool = False  # the words after it show it to be a reference
    introduced: bool = False  # the words before it end as those above a list do
    after_words: bool = False  # an unnumbered paragraph stands between it and the last label
    after_heading: bool = False  # one of those paragraphs reads like a heading
    titled: bool = False  # so do its own words
    words_indent: float | None = None  # of that paragraph
    hangs: bool = False  # its own words go on to the right of it
    starts_form: bool = False  # the heading of a printed form stands between it and the last label
    after_form: bool = False  # or the signature that ends one
    again: bool = False  # an SR's label that repeats the one before, to give the path of an item


class Frame(NamedTuple):
    reading: Reading | None  # None for a note or proviso
    shape: str
    indent: float | None
    bold: bool
    alone: bool  # it has no sibling yet
    hangs: bool = False
    titled: bool = False


Stack = tuple[Frame, ...]


def extends(above: Frame | None, reading: Reading) -> bool:
    """Whether the number begins with that of the item above, as 7.3 does with 7."""
    if not above or not above.reading or above.reading.style != "1":
        return False
    return reading.stem[: len(above.reading.steps)] == above.reading.steps


def closing(frames: Stack) -> float:
    return _LONE_ITEM * sum(frame.alone for frame in frames)


def starting(stack: Stack, token: Token, reading: Reading) -> float:
    """A list, under the last of the open provisions."""
    above = stack[-1] if stack else None
    if above and above.reading and extends(above, reading):
        late = _late_start(reading.steps[len(above.reading.steps) :], reading)
        return (late - 2 if late else 0) - 0.5
    cost = _late_start(reading.steps, reading)
    if not above:
        return cost
    cost += _style_inside(above, token, reading) + _outdent(above, token) + _after_heading(stack, token, reading)
    if above.reading and any(not frame.reading for frame in stack):
        cost += 1  # the items of a Note seldom have items
    if not (token.chained or token.introduced):
        cost += 0.2 if above.reading else 1.7
    return cost


def _late_start(steps: tuple[int, ...], reading: Reading) -> float:
    skipped = sum(abs(step - 1) for step in steps)
    return _LATE_START + min(1.5, 0.25 * skipped) if skipped or reading.suffix else 0


def _style_inside(above: Frame, token: Token, reading: Reading) -> float:
    if not above.reading:
        return 0
    if above.reading.style != reading.style:
        # Numbers seldom stand under letters, so words between the two have likely closed the letters.
        # Without indents to go by, the same is taken of any list.
        unlikely = reading.style == "1" or (token.indent is None and token.introduced)
        return 1.3 * (token.after_words and not above.titled and unlikely and above.reading.style in "ai")
    if reading.stem:
        return _SAME_STYLE_INSIDE
    return 0 if above.reading.stem else _SAME_STYLE_INSIDE if above.shape == token.label.shape else 0.3


def _outdent(above: Frame, token: Token) -> float:
    if token.indent is None or above.indent is None:
        return 0
    outdent = above.indent - token.indent
    cost = 2.5 if outdent > 20 else 0.8 if outdent > 6 else 0
    # Words that stand left of an item's own have closed it.
    if token.words_indent is not None and token.words_indent < above.indent + (4 if above.hangs else -6):
        cost += 0.5 if above.titled and token.after_heading else 2
    return cost


def _after_heading(stack: Stack, token: Token, reading: Reading) -> float:
    """A heading closes the item before it, and one that is numbered like an earlier heading stands beside that."""
    if stack[-1].titled:
        return 0
    alike = token.titled and any(
        frame.titled and frame.reading and (frame.reading.style, frame.shape) == (reading.style, token.label.shape)
        for frame in stack
    )
    return _UNDER_CLOSED * (token.after_heading or alike)


def flush(item: Frame, token: Token) -> float:
    """A list inside an item and not indented from it. A book without indents has all its lists at the margin."""
    if not item.reading or item.indent is None or token.indent is None or token.indent > item.indent + 4:
        return 0
    return _FLUSH * (abs(item.indent - token.indent) < 0.5 and item.indent > 10) + 2 * (token.bold > item.bold)


def following(above: Frame | None, earlier: Frame, last: Reading, token: Token, reading: Reading) -> float:
    """Going on with a list, whose last item is `earlier`, read as `last`."""
    cost = _sequence(above, earlier, last, token, reading) + _misalignment(earlier, token)
    if earlier.shape != token.label.shape and not (reading.stem or last.stem):
        bare_letter = reading.style != "1" and "bare" in (earlier.shape, token.label.shape)  # "a" is also a word
        cost += _OTHER_SHAPE + 1.5 * (bare_letter and last.value == 1)
    if above and above.reading == last and above.shape == earlier.shape:
        # (4) could follow either of two items (3). A long inner list is likelier to go on.
        cost += 0.05 if 2 < reading.value < 6 else -0.05
    return cost + 0.3 * (earlier.bold != token.bold)


def _sequence(above: Frame | None, earlier: Frame, last: Reading, token: Token, reading: Reading) -> float:
    if follows(last, reading):
        return 0
    before, own = last.steps, reading.steps
    if own == before:
        return _REPEAT
    if own > before:
        gap = GAP + min(3, 0.4 * abs(own[-1] - before[-1])) + (len(own) != len(before))
        return 0.4 if comes_next(before, own) else gap
    if any(step != 1 for step in own):
        return _REPEAT + 1.5
    cost = (_RESTART_AFTER_WORDS if token.after_words else RESTART) + _LONE_ITEM * earlier.alone
    if above:  # the heading may as well have closed that too
        return cost + 0.5 * (token.after_heading and not above.titled)
    return cost + _TOP_RESTART * (not reading.stem and (earlier.titled or not token.after_heading))


def _misalignment(sibling: Frame, token: Token) -> float:
    if token.indent is None or sibling.indent is None:
        return 0
    return min(1.0, max(0, abs(token.indent - sibling.indent) - 4) / 20)


def supplanting(closed: Stack, token: Token) -> float:
    """A new list in another style, beside the first of those that it closes and not inside it."""
    earlier, innermost = closed[0], closed[-1]
    if not earlier.reading:
        return 0.5
    outdented = token.indent is not None and innermost.indent is not None and token.indent < innermost.indent - 20
    cost = 1.0 if token.after_words or token.bold > earlier.bold else 2.0 if outdented else RESTART
    return cost + 0.3 * (len(closed) - 1) + _LONE_ITEM * earlier.alone + 0.5 * _misalignment(earlier, token)


def resuming(earlier: Frame, last: Reading, token: Token, reading: Reading, in_sr: Stack) -> float:
    """Going on with a General Rule's list after an SR. Bold type, where the book has it, all but decides."""
    cost = (0 if follows(last, reading) else GAP + 1) + _OTHER_SHAPE * (earlier.shape != token.label.shape)
    if earlier.bold != token.bold:
        return cost + (3 if earlier.bold and token.indent is None else 5)  # a converter loses some of the bold type
    if not token.bold:
        return cost + 1
    return cost - (3 if follows(last, reading) and not any(frame.bold for frame in in_sr) else 1)
