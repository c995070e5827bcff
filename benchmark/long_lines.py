"""How the cost of build, slip and search grows with a long line of awkward text, or with very many short lines.

Ten times the length should take at most about ten times as long. Run it alone to see every case.
"""

from __future__ import annotations

import gc
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from click.testing import CliRunner

from gsr.cli import cli

LENGTH = 2000  # characters, of the shorter run
FILLERS = {
    "digits": "1",
    "dots": ".",
    "dotted numbers": "1.",
    "spaces": " ",
    "letters": "Ab",
    "words": "the train shall stop ",
    "open brackets": "(",
    "brackets": "(a) ",
    "dashes": "- ",
    "quotes": "“a ",
    "labels": "S.R.2.01.1. ",
    "references": "SR 2.01.1(a), ",
    "quantities": "10 kmph or ",
    "marks": "*_|",
    "short lines": "a\n",
    "markers": "(a) x\n",
    "rules": "S.R.2.01.1. Stop.\n\n",
}
BOOK = """\
CHAPTER II

2.01. Approach to the ramp.- A train shall stop short of the ramp.

S.R.2.01.1. The speed on the ramp shall not exceed 10 kmph {0} x.

{0} x

2.02. Tides {0} x.- No train shall board at the turn of the tide.
"""
SLIP = """\
Amendment Slip No. 5, dated 01.02.2021

1. In SR 2.01.1, for the words “10 kmph {0} x” substitute “5 kmph”.

2. SR 2.01.1 is substituted as under:

{0} x

3. In SR 2.01.1 {0} x is deleted.

| Item | Rule | Existing | Amended |
| --- | --- | --- | --- |
| 4 | SR 2.01.1 {1} x | {1} x | {1} x |
"""

Arguments = list[object]


def commands(folder: Path) -> dict[str, Callable[[str], Arguments]]:
    """For each command, what writes its input around a run of text and gives its arguments."""

    def build(run: str) -> Arguments:
        (folder / "book.txt").write_text(BOOK.format(run), encoding="utf-8")
        (folder / "built.db").unlink(missing_ok=True)
        return ["build", folder / "built.db", folder / "book.txt", "--book", "DEMO"]

    def slip(run: str) -> Arguments:
        (folder / "slip.md").write_text(SLIP.format(run, run.replace("\n", "<br>")), encoding="utf-8")
        return ["slip", folder / "slip.md"]

    seconds(build(""))
    searched = (folder / "built.db").rename(folder / "searched.db")
    return {"build": build, "slip": slip, "search": lambda run: ["search", searched, f"speed {run} x"]}


def seconds(arguments: Arguments) -> float:
    """Of CPU, in this process, so that starting Python does not hide the growth. A refusal is an answer too."""
    gc.collect()
    began = time.process_time()
    result = CliRunner().invoke(cli, list(map(str, arguments)), catch_exceptions=False)
    if result.exit_code not in (0, 1, 3):
        raise SystemExit(f"gsr {arguments[0]} exited with {result.exit_code}: {result.output[-200:]}")
    return time.process_time() - began


def cases(length: int = LENGTH) -> Iterator[tuple[str, str, float, float]]:
    """The command, the filler, and the seconds for this length and for ten times as much."""
    with tempfile.TemporaryDirectory() as scratch:
        for command, arguments in commands(Path(scratch)).items():
            seconds(arguments("the train "))  # imports and patterns are not counted
            for name, filler in FILLERS.items():
                run = filler * (length // len(filler))
                yield command, name, seconds(arguments(run)), seconds(arguments(run * 10))


def measure() -> dict[str, float]:
    """For build, slip and search: the worst ratio of CPU time for ten times the length."""
    worst: dict[str, float] = {}
    for command, _, short, long in cases():
        worst[command] = max(worst.get(command, 0), long / short)
    return worst


if __name__ == "__main__":
    for command, name, short, long in cases():
        print(f"{command:7}{name:16}{short:7.3f} s{long:8.3f} s{long / short:7.1f}", flush=True)
