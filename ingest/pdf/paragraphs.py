"""The evidence that a printed line starts a paragraph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

from ingest.cues import MARKER, RULE_LABEL, is_closed
from ingest.page import Line
from ingest.pdf.arrange import Piece, TextLine
from ingest.pdf.rows import size_of

_USUAL_LEADING = 1.17  # the distance between baselines, in sizes of type


def leading(pieces: Iterable[Piece], default: float = _USUAL_LEADING) -> float:
    """The usual distance between the lines of one paragraph, in sizes of type."""
    steps = Counter(
        round((line.box.y1 - before.box.y1) / size_of(line.line) * 25)
        for before, line in pairwise(pieces)
        if isinstance(before, TextLine) and isinstance(line, TextLine) and _plainly_runs_on(before, line)
    )
    usual = [step / 25 for step, count in steps.most_common(1) if count > 1 and 20 < step < 65]
    return usual[0] if usual else default


def _plainly_runs_on(before: TextLine, line: TextLine) -> bool:
    return (
        line.line.spans[0].text[:2].isalpha()
        and line.line.spans[0].text[0].islower()
        and before.box.x1 > before.right - 60
    )


def opens(before: TextLine, before_text: str, line: TextLine, text: str, usual_leading: float) -> float:
    """From 0, where the line plainly runs on from the one before, to 1."""
    size = size_of(line.line)
    labelled = bool(MARKER.match(text) or RULE_LABEL.match(text))
    lower = text[0].islower() and not labelled
    closed = is_closed(before_text)
    score = (0.5 if labelled else 0.3) if closed else 0.0
    if before.box.page == line.box.page and before.column == line.column:
        extra = (line.box.y1 - before.box.y1) / max(size, size_of(before.line)) - usual_leading
        score += 0.75 if extra > 0.9 else 0.6 if extra > 0.3 else 0.35 if extra > 0.15 else 0
        outdent = before.box.x0 - line.box.x0
    else:
        # A page break hides the gap that there may have been.
        score += 0.15 if closed else 0.5 if labelled and before_text.endswith(")") else 0
        outdent = (before.box.x0 - before.left) - (line.box.x0 - line.left)
    # The lines of a clause hang to the right of its marker, unless the line before is itself an indented first line.
    if labelled and outdent > size:
        score += 0.15 if MARKER.match(before_text) or RULE_LABEL.match(before_text) else 0.4
    room = _room(before, line, text)
    score += 0.75 if room > 9 * size else 0.6 if room > 4 * size else 0.4 if room > 0.5 * size else 0
    if _ends_bold(before.line) != line.line.spans[0].bold:
        score += 0.25
    if abs(size - size_of(before.line)) > 0.7:
        score += 0.1
    if lower:
        score -= 0.2 if closed or before_text.endswith(",") else 0.45
    return round(min(max(score, 0), 1), 2)


def _room(before: TextLine, line: TextLine, text: str) -> float:
    """What would have been left of the line before, had the first word of this one been put on it."""
    first = line.line.spans[0]
    letter = (first.box.x1 - first.box.x0) / max(len(first.text.strip()), 1)
    word = len(text.partition(" ")[0]) + 1
    # Two lines that end together are justified to a margin of their own.
    if abs(before.box.x1 - line.box.x1) < 1.5 and before.box.x1 > before.right - 80:
        return 0
    return before.right - before.box.x1 - 1.2 * letter * word


def _ends_bold(line: Line) -> bool:
    return next((span.bold for span in reversed(line.spans) if any(map(str.isalnum, span.text))), line.spans[-1].bold)


def bold_start(line: Line, text: str) -> int:
    """How many characters at the start of the line's text are bold. Light punctuation between bold words counts."""
    if len(line.spans) == 1:
        return len(text) if line.spans[0].bold else 0
    seen = bold = ""
    for span in line.spans:
        if not span.bold and any(map(str.isalnum, span.text)):
            return len(" ".join(bold.split()))
        seen += span.text
        bold = seen if span.bold else bold
    return len(text) if bold else 0
