"""Times and weighs a command."""

from __future__ import annotations

import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass

import psutil


@dataclass(frozen=True)
class Job:
    arguments: tuple[object, ...]  # to Python
    before: Callable[[], object] = lambda: None  # puts back the files that it starts from; not measured

    def start(self) -> subprocess.Popen[bytes]:
        command = [sys.executable, *map(str, self.arguments)]
        return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def finish(self, process: subprocess.Popen[bytes]) -> None:
        if process.wait() not in (0, 3):
            raise SystemExit(f"python {' '.join(map(str, self.arguments))} exited with {process.returncode}")

    def seconds(self) -> float:
        self.before()
        began = time.perf_counter()
        self.finish(self.start())
        return time.perf_counter() - began

    def mebibytes(self) -> float:
        """The peak of the resident memory of the process and its workers together. A run of its own: looking costs."""
        self.before()
        process, peak = self.start(), 0
        top = psutil.Process(process.pid)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(one.memory_info().rss for one in (top, *top.children(recursive=True))))
            time.sleep(0.02)
        self.finish(process)
        return peak / 2**20


def gsr(*arguments: object, before: Callable[[], object] = lambda: None) -> Job:
    return Job(("-m", "gsr", *arguments), before)


def medians(jobs: Mapping[str, Job], rounds: int) -> dict[str, float]:
    """The jobs take turns, so that a slow spell of the machine falls on all of them."""
    timings = [{name: job.seconds() for name, job in jobs.items()} for _ in range(rounds)]
    return {name: statistics.median(one[name] for one in timings) for name in jobs}
