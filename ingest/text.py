"""Plain text and Markdown as blocks."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import groupby

from ingest.blocks import Block
from ingest.cues import MARKER, RULE_LABEL, is_closed
from ingest.markdown import Words, inline, pictures_in
from ingest.mending import mend
from ingest.tabular import table_of
from rulebook.provision import Origin

_POINTS_TO_A_SPACE = 6
_SHORTEST_WRAP, _LONGEST_WRAP = 45, 135  # characters to a line, in text that was wrapped by hand
_HEADING = re.compile(r"#{1,6}(?: +|$)")
_QUOTED = re.compile(r"(?:> ?)+(?![\d=])")
_BULLET = re.compile(r"[-*+] +(?=\S)")
# "---", "* * *", and a converter's "{4}------" or "--- end of page=3 ---"
_RULED_OFF = re.compile(r"(?:\{\d{1,4}\})?[-*_=]{3,}|(?:[-*_] ){2,}[-*_]|```\w*|--- end of page[\w.=]{1,20} ---")
_PIPE = re.compile(r"(?<!\\)\|")
_PIPE_RULE = re.compile(r"[-:| ]+")
# "S.R.3.75/5.", "Note:", "5" before a tab
_LABEL_ALONE = re.compile(r"(?:[SG]\.? ?R\.? ?)?\d[\d./ -]{0,20}(?:\(\w{1,4}\) ?){0,4}|(?i:note)[ \d:.–-]{0,6}|[-+]")


def text_blocks(text: str, origin: Origin = Origin(), *, styles: bool = False) -> list[Block]:
    """A block for each line, table or picture. With `styles`, struck words are kept between STRUCK and UNSTRUCK.

    A Markdown picture gives a block whose `picture` is its address, for the caller to resolve.
    """
    lines = [mend(line).rstrip(" ") for line in text.replace("\f", "\n").splitlines()]
    width = _wrap_width(lines)
    blocks: list[Block] = []
    for filled, group in groupby(lines, key=lambda line: bool(line.strip())):
        if filled:
            blocks += _paragraph(list(group), origin, width, styles)
    return blocks


def _wrap_width(lines: list[str]) -> int:
    """The width at which the text was wrapped, or 0 where each paragraph is one line."""
    lengths = sorted(len(line) for line in lines if line.strip() and "\t" not in line and "|" not in line)
    width = lengths[len(lengths) * 49 // 50] if lengths else 0
    return width if _SHORTEST_WRAP <= width <= _LONGEST_WRAP else 0


def _paragraph(lines: list[str], origin: Origin, width: int, styles: bool) -> list[Block]:
    """The blocks of lines that have no blank line between them."""
    blocks: list[Block] = []
    for kind, group in groupby(zip(_kinds(lines), lines, strict=True), key=lambda pair: pair[0]):
        run = [line for _, line in group]
        if kind == "text":
            blocks += _lines(run, origin, width, styles)
        elif rows := [_cells(line, kind, styles) for line in run if not (kind == "pipes" and _is_pipe_rule(line))]:
            table = table_of(rows)
            blocks.append(Block(table.text, origin, table=table))
    return blocks


def _is_pipe_rule(line: str) -> bool:
    return "|" in line and "--" in line and bool(_PIPE_RULE.fullmatch(line))


def _kinds(lines: list[str]) -> list[str]:
    """For each line "pipes", "tabs" or "text". A tab after a marker or a label makes no table."""
    piped = any(map(_is_pipe_rule, lines))
    kinds: list[str] = []
    for index, line in enumerate(lines):
        bare = line.strip()
        cells = [cell.strip("* ") for cell in bare.split("\t") if cell.strip()]
        words = [cell for cell in cells if not (MARKER.fullmatch(cell) or _LABEL_ALONE.fullmatch(cell))]
        under_row = kinds[-1:] == ["tabs"] and line.count("\t") == lines[index - 1].count("\t")
        labelled = RULE_LABEL.match(" ".join(cells)) and len(words) < 2
        if "|" in line and (piped or (len(bare) > 1 and bare[0] == bare[-1] == "|")):
            kinds.append("pipes")
        elif len(cells) > 1 and (len(words) > 1 or words == cells[:1]) and not labelled:
            kinds.append("tabs")
        else:
            kinds.append("tabs" if under_row and not labelled else "text")
    for index, kind in enumerate(kinds):
        # One line with a tab in it is a table only if it has several cells.
        alone = kind == "tabs" and "tabs" not in kinds[max(index - 1, 0) : index] + kinds[index + 1 : index + 2]
        if alone and (len(lines[index].strip().split("\t")) < 3 or RULE_LABEL.match(lines[index].replace("\t", " "))):
            kinds[index] = "text"
    return kinds


def _cells(line: str, kind: str, styles: bool) -> list[str]:
    cells = line.split("\t") if kind == "tabs" else _PIPE.split(line.strip().removeprefix("|").removesuffix("|"))
    return [inline([cell], styles)[0].text for cell in cells]


def _lines(lines: list[str], origin: Origin, width: int, styles: bool) -> list[Block]:
    bare = [_without_structure(line) for line in lines]
    blocks: list[Block] = []
    before: tuple[str, Words] | None = None
    for line, (text, heading, bullet), words in zip(lines, bare, inline([b[0] for b in bare], styles), strict=True):
        if not text and line.strip()[0] in "=-" and before and len(lines) == 2:
            blocks[-1] = replace(blocks[-1], heading=True)
        if words.text:
            shown = words.text.replace("\n", " ")
            plain_bullet = bullet and not (MARKER.match(shown) or RULE_LABEL.match(shown) or shown.startswith("Note"))
            evidence = 1.0 if heading or bullet or before is None else _opens(*before, shown, width)
            indent = _POINTS_TO_A_SPACE * (len(line.expandtabs(4)) - len(line.expandtabs(4).lstrip()))
            shown, bold = (f"• {shown}", words.bold and words.bold + 2) if plain_bullet else (shown, words.bold)
            blocks.append(Block(shown, origin, evidence, bold, indent, heading=heading))
        blocks += [Block(caption, origin, picture=address) for caption, address in pictures_in(text)]
        before = (line, words) if words.text and not heading else None
    return blocks


def _without_structure(line: str) -> tuple[str, bool, bool]:
    """The line's words, whether it is a heading, and whether it has a bullet."""
    text = line.strip()
    if _RULED_OFF.fullmatch(text):
        return "", False, False
    if quoted := _QUOTED.match(text):
        text = text[quoted.end() :]
    if heading := _HEADING.match(text):
        return text[heading.end() :].rstrip("# "), True, False
    if bullet := _BULLET.match(text):
        return text[bullet.end() :], False, True
    return text, False, False


def _opens(line_before: str, before: Words, text: str, width: int) -> float:
    closed = is_closed(before.text)
    labelled = MARKER.match(text) or RULE_LABEL.match(text)
    if text[0].islower() and not labelled and not closed:
        return 0.1
    wrapped = width and len(line_before) + len(text.partition(" ")[0]) >= 0.92 * width
    if wrapped:
        return 0.7 if closed and labelled else 0.4 if closed else 0.2
    return 1.0 if closed or labelled else 0.7
