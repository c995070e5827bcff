"""Parts the title of a rule or a division from the words that follow it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ingest.segment import labels
from ingest.segment.heads import TITLE_DASH, TITLE_END
from ingest.segment.lines import Line

_NO_TITLE = re.compile(r"\bshall\b|^\W?(?:Deleted|Omitted)\W{0,3}$")
_RUN_IN = re.compile(r"(?:(?<=[a-z]{3})\.|:| [–-]) (?=[A-Z(‘“])")  # "Lamps. Every", "Lamps - Every"
_LONGEST = 260
_MOST_LINES = 4


def rule_title(lines: Sequence[Line], *, labelled: bool = True) -> tuple[list[Line], list[Line]]:
    """The title and the rest, given a General Rule's lines without its label. The dash that ends a title is dropped."""
    lines = list(lines)
    start = 1 if not lines[0].text and len(lines) > 1 and lines[1].is_text else 0
    if not labelled and not TITLE_DASH.search(lines[start].text[:_LONGEST]):
        return [], lines
    first = labels.marker(lines[start].text)
    if not first or first.shape != "enclosed":
        title, rest = _split_at_dash(lines, start) or _split_at_line(lines, start)
        return ([], lines) if any(_NO_TITLE.search(line.text) for line in title) else (title, rest)
    # The title may be printed after the first marker, which then starts the rest.
    if not (split := _split_at_dash([*lines[:start], lines[start].after(first.length), *lines[start + 1 :]], start)):
        return [], lines
    return split[0], [lines[start]._replace(text=lines[start].text[: first.length], notes=(), fresh=1), *split[1]]


def _split_at_dash(lines: list[Line], start: int) -> tuple[list[Line], list[Line]] | None:
    length = 0
    for at, line in enumerate(lines[start : start + _MOST_LINES], start):
        if not line.is_text or (at > start and not _goes_on(lines[at - 1], line) and not _wraps(lines[at - 1], line)):
            return None
        end = TITLE_END.search(line.text[: _LONGEST - length + 1])
        broken_word = end and end[0] == "-" and line.text[-2:-1].isalpha() and _is_lower(lines[at + 1 : at + 2])
        if end and not broken_word and length + end.end() <= _LONGEST:
            rest = line.after(end.end())
            rest = rest.after(len(rest.text) - len(rest.text.lstrip(". :—–―-")))._replace(notes=(), opens=1, fresh=1)
            return [*lines[:at], line._replace(text=line.text[: end.start()].rstrip(" ."))], _opened(
                [rest, *lines[at + 1 :]]
            )
        length += len(line.text)
        if length >= _LONGEST:
            break
    return None


def _wraps(before: Line, line: Line) -> bool:
    """A converter may make a paragraph of each line of a title in capitals."""
    words = TITLE_END.split(line.text, 1)[0]
    return before.text.isupper() and before.text[-1].isalpha() and words.isupper() and words[:2].isalpha()


def _is_lower(lines: list[Line]) -> bool:
    return bool(lines) and lines[0].text[:1].islower()


def _goes_on(before: Line, line: Line) -> bool:
    if not line.text.strip(". :—–―-"):
        return True
    label = labels.marker(line.text)
    if before.text.endswith(".") or (label and label.shape != "bare") or labels.subsidiary_rule(line.text):
        return False
    return line.opens < 0.5 or line.text[0].islower() or (line.has_layout and len(before.text) > 55)


def _split_at_line(lines: list[Line], start: int) -> tuple[list[Line], list[Line]]:
    """Without a dash, the title is the first short paragraph, or the first sentence of a long one."""
    end = start + 1
    while end < min(len(lines), start + 2) and lines[end].is_text and _goes_on(lines[end - 1], lines[end]):
        end += 1
    line = lines[start]
    goes_on = line.text.endswith(".") or len(line.text) > 120 or end > start + 1
    if goes_on and (stop := _RUN_IN.search(line.text, 0, 100)):
        rest = line.after(stop.end())._replace(notes=(), opens=1, fresh=1)
        return [*lines[:start], line._replace(text=line.text[: stop.start()])], [rest, *lines[start + 1 :]]
    runs_on = end < len(lines) and lines[end].is_text and _goes_on(lines[end - 1], lines[end])
    if runs_on or sum(len(one.text) for one in lines[:end]) > 160 or not line.is_text:
        return [], lines
    return [*lines[: end - 1], lines[end - 1]._replace(text=lines[end - 1].text.rstrip(" ."))], _opened(lines[end:])


def _opened(lines: list[Line]) -> list[Line]:
    """Whatever follows a title starts a paragraph."""
    for at, line in enumerate(lines):
        if line.text:
            return [*lines[:at], line._replace(opens=1, fresh=1), *lines[at + 1 :]]
    return lines


def division_title(lines: Sequence[Line], *, all_heading: bool = False) -> tuple[list[Line], list[Line]]:
    """The title and the rest, given a division's lines without its label."""
    if all_heading and all(line.is_text or not line.text for line in lines) and len(lines) <= _MOST_LINES:
        return list(lines), []
    end, last = 0, None
    for line in lines[: _MOST_LINES + 2]:
        if line.table or line.block.picture or (line.text and not _is_title(line, last, end == 0)):
            break
        end, last = end + 1, line if line.text else last
    rest = list(lines[end:])
    if last and end < len(lines) and lines[end].is_text and lines[end].opens < 0.5 and lines[end].text[0].islower():
        return [], list(lines)  # it was the start of a sentence
    return list(lines[:end]), _opened(rest)


def _is_title(line: Line, last: Line | None, beside_label: bool) -> bool:
    label = labels.marker(line.text)
    if len(line.text) > _LONGEST or (label and label.shape != "bare") or labels.aside(line.text):
        return False
    if not last:
        deleted = line.text.lower().startswith("deleted")
        short = len(line.text) < 80 and line.text[-1] not in (".;" if beside_label else ".:;")
        return not deleted and (line.is_heading or short)
    if last.text.endswith((".", ":")) or line.text.endswith(":") or line.text.lower().startswith("deleted"):
        return False
    if line.is_indic and labels.general_rule(line.text):  # the first rule's heading, printed above the English one
        return False
    alike = line.text.isupper() == last.text.isupper() and line.is_heading
    return line.is_indic or last.is_indic or (alike and (line.opens < 0.5 or line.has_layout))
