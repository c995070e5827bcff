"""The marks within a line of Markdown: bold, italics, struck words, escapes, links and pictures.

A full Markdown parser would read "1." and "(a)" as list syntax and drop them, and the blanks of a form as emphasis.
"""

from __future__ import annotations

import html
import re
from dataclasses import dataclass

from ingest.blocks import STRUCK, UNSTRUCK
from ingest.mending import mend, mend_raised

_PICTURE = r"!\[(?P<caption>[^\[\]]{0,2000})\]\((?P<address>[^()]*)\)"
_TOKEN = re.compile(
    rf"""
      \\ (?P<escaped> [!-/:-@\[-`{{-~] )                          # \*
    | {_PICTURE}                                                 # ![A signal](signal.png)
    | \[ (?P<link> [^\[\]]{{1,500}} ) \] \( (?: https?: | \# ) [^()\s]{{0,2000}} \)
    | (?P<entity> & (?: amp | lt | gt | quot | apos | nbsp | [mn]dash | deg | [lr][sd]quo | \#\d{{2,5}} ) ; )
    | <sup> (?P<raised> [^<]{{1,20}} ) </sup>
    | (?P<line_break> <br \s? /?> )
    | (?P<tag> </? (?: b | strong | i | em | u | sub | s | del | span | p ) > | <span\ [^<>]{{0,200}} >
              | <!-- [^<>]{{0,500}} --> )
    | (?P<mark> \*+ | _+ | ~~ )
    """,
    re.VERBOSE,
)
_PICTURES = re.compile(_PICTURE)
_CLAUSE_END = re.compile(r"(?:[.,;:–—-]| and| or)$")
_TAG_MARKS = {"b": "**", "strong": "**", "s": "~~", "del": "~~"}


@dataclass(frozen=True, slots=True)
class Words:
    text: str
    bold: int  # how many characters at its start


@dataclass(slots=True)
class _Token:
    text: str
    line: int
    may_open: bool = False
    may_close: bool = False
    paired: int = 0  # 1 where it opens a pair of marks, -1 where it closes one
    stray: bool = False  # if it finds no partner, it is half of a pair that a converter broke, and no footnote's mark


def pictures_in(line: str) -> list[tuple[str, str]]:
    """The caption and address of each."""
    return [(" ".join(found["caption"].split()), found["address"].strip() or "?") for found in _PICTURES.finditer(line)]


def inline(lines: list[str], styles: bool = False) -> list[Words]:
    """The words of each line of a paragraph. Struck words are dropped, or with `styles` marked."""
    tokens = [token for number, line in enumerate(lines) for token in _tokens(line, number)]
    _pair(tokens)
    runs: list[list[tuple[str, bool]]] = [[] for _ in lines]
    bold = struck = 0
    for token in tokens:
        if token.paired and token.text == "~~":
            struck += token.paired
        elif token.paired:
            bold += token.paired * (len(token.text) > 1)
        elif token.stray:
            continue
        elif not struck:
            runs[token.line].append((token.text, bold > 0))
        elif styles:
            runs[token.line].append((STRUCK + token.text + UNSTRUCK, bold > 0))
    return [words_from(line) for line in runs]


def words_from(runs: list[tuple[str, bool]], *, keep_tabs: bool = False) -> Words:
    """From runs of text that are bold or not. Light punctuation between bold words counts as bold."""

    def tidy(text: str) -> str:
        lines = text.replace(UNSTRUCK + STRUCK, "").split("\n")
        parts = [line.split("\t") if keep_tabs else [line] for line in lines]
        return "\n".join("\t".join(" ".join(part.split()) for part in line) for line in parts).strip()

    text = tidy("".join(text for text, _ in runs))
    last_bold = -1
    for index, (part, bold) in enumerate(runs):
        if bold and part.strip():
            last_bold = index
        elif any(map(str.isalnum, part)):
            return Words(text, len(tidy("".join(part for part, _ in runs[: last_bold + 1]))))
    return Words(text, len(text) if last_bold >= 0 else 0)


def _tokens(line: str, number: int) -> list[_Token]:
    tokens, position = [], 0
    for found in _TOKEN.finditer(line):
        if found.start() > position:
            tokens.append(_Token(line[position : found.start()], number))
        position = found.end()
        before, after = line[found.start() - 1 : found.start()], line[position : position + 1]
        if mark := found["mark"]:
            tokens.append(_mark(mark, before, after, number))
            ends_clause = not after and bool(_CLAUSE_END.search(line[: found.start()][-5:]))
            tokens[-1].stray = mark == "**" and (ends_clause or (not found.start() and after == "("))
        elif found["tag"] and (mark := _TAG_MARKS.get(found["tag"].strip("</>"))):
            tokens.append(_Token(mark, number, "/" not in found["tag"], "/" in found["tag"]))
        elif found["raised"]:
            tokens.append(_Token(mend_raised(before, found["raised"], after), number))
        elif found["entity"]:
            tokens.append(_Token(mend(html.unescape(found["entity"])), number))
        elif text := "\n" if found["line_break"] else found["escaped"] or found["link"]:
            tokens.append(_Token(text, number))
    if position < len(line):
        tokens.append(_Token(line[position:], number))
    return tokens


def _mark(mark: str, before: str, after: str, line: int) -> _Token:
    if len(mark) > 3 or mark == "___":
        return _Token(mark, line)
    if mark in ("**", "~~"):  # people leave spaces inside these
        return _Token(mark, line, True, True)
    # Neither 2*3*4 nor a blank to be filled, as in No.__, is emphasis.
    opening = bool(after.strip()) and not before.isalnum() and (mark[0] == "*" or before in " (")
    return _Token(mark, line, opening, bool(before.strip()) and not after.isalnum())


def _pair(tokens: list[_Token]) -> None:
    """A mark with no partner is text, such as the asterisk of a footnote."""
    waiting: dict[str, _Token] = {}
    for token in tokens:
        if token.may_close and token.text in waiting:
            waiting.pop(token.text).paired, token.paired = 1, -1
        elif token.may_open:
            waiting[token.text] = token
