"""Prints. Words from files are shown as text: none can steer the terminal."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click
import msgspec

from rulebook.edition import Progress

if TYPE_CHECKING:
    from amendments.diff import Run

AWAITING = 3  # the exit status when items await a decision

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


_held_back: list[list[str]] = []


@contextmanager
def held_back() -> Iterator[None]:
    """Prints only after the block. A pager that stops reading would otherwise keep the database locked."""
    _held_back.append([])
    try:
        yield
    finally:
        lines = _held_back.pop()
    if lines:
        _print("\n".join(lines))


def _print(line: str) -> None:
    if _held_back:
        _held_back[-1].append(line)
    else:
        click.echo(line)


def plain(text: str) -> str:
    return _CONTROL.sub("\ufffd", text)


def say(text: str = "", indent: int = 0, *, bold: bool = False, colour: str | None = None, hang: int = 0) -> None:
    """Wrapped on a terminal; elsewhere a paragraph stays one line, for grep."""
    for line in plain(text).split("\n"):
        wrapped = _wrapped(line, indent, hang)
        _print(click.style(wrapped, bold=bold or None, fg=colour) if bold or colour else wrapped)


def _wrapped(line: str, indent: int, hang: int) -> str:
    if not sys.stdout.isatty() or line.startswith("gsr "):
        return " " * indent + line
    width = max(min(shutil.get_terminal_size().columns, 110), indent + hang + 30)
    margins = {"initial_indent": " " * indent, "subsequent_indent": " " * (indent + hang)}
    return textwrap.fill(line, width, break_on_hyphens=False, break_long_words=False, **margins)  # type: ignore[arg-type]


def say_redline(runs: Iterable[Run], indent: int) -> None:
    styles = {"same": ("{}", None), "dropped": ("[-{}-]", "red"), "added": ("{{+{}+}}", "green")}
    parts = [(styles[run.kind][0].format(plain(run.text)), styles[run.kind][1]) for run in runs]
    for line in "".join(click.style(text, fg=colour) if colour else text for text, colour in parts).split("\n"):
        _print(_wrapped(line, indent, 0))


def tell(text: str) -> None:
    """On standard error, which --json leaves to people."""
    click.echo(plain(text), err=True)


def print_json(value: object) -> None:
    encoded = msgspec.json.format(msgspec.json.encode(value), indent=2).decode()
    _print(_CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", encoded))


def quoted(argument: object) -> str:
    """As it would be typed in a command."""
    text = str(argument)
    if re.fullmatch(r"[\w./:-]+", text):
        return text
    return shlex.quote(text) if os.name != "nt" and re.search(r'["$`\\!]', text) else f'"{text}"'


def count(number: int, thing: str) -> str:
    plural = {"appendix": "appendices"}.get(thing, f"{thing}s")
    return f"{number:,} {thing if number == 1 else plural}"


def shortened(text: str, length: int = 400) -> str:
    words = " ".join(text.split())
    return words if len(words) <= length else f"{words[:length].rsplit(' ', 1)[0]} …"


@contextmanager
def progress() -> Iterator[Progress]:
    """A bar on a terminal. Elsewhere a line as each stage starts, and at each quarter of a long one."""
    if sys.stderr.isatty():
        from rich import progress as bars
        from rich.console import Console

        columns = (bars.TextColumn("{task.description}", markup=False), bars.BarColumn(), bars.MofNCompleteColumn())
        with bars.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task("", total=None)
            yield lambda stage, done, total: bar.update(task, description=plain(stage), completed=done, total=total)
        return
    told: set[tuple[str, int]] = set()

    def line(stage: str, done: int, total: int) -> None:
        quarter = done * 4 // total if total >= 40 else 0
        if (stage, quarter) not in told:
            told.add((stage, quarter))
            tell(f"{stage}: {done} of {total}" if quarter else f"{stage} …")

    yield line
