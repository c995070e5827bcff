"""Runs slow work in another process: PyMuPDF is not thread-safe, and it and spaCy would hold up every reader."""

from __future__ import annotations

import asyncio
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from typing import ParamSpec, TypeVar

from gsr.web.answers import Problem

P = ParamSpec("P")
T = TypeVar("T")


class Worker:
    """One process, started when it is first needed, that does one job at a time."""

    def __init__(self) -> None:
        self._pool: ProcessPoolExecutor | None = None

    async def run(self, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        pool = self._pool = self._pool or ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _follow_parent)
        try:
            return await asyncio.wrap_future(pool.submit(partial(job, *args, **kwargs)))
        except BrokenProcessPool as error:
            if self._pool is pool:
                self._pool = None
            raise Problem(503, "The work stopped before its end, perhaps for want of memory. Try again.") from error

    def close(self) -> None:
        """A job under way is cut short. A change to the file is one transaction, so that leaves it whole."""
        if self._pool:
            for process in multiprocessing.active_children():
                process.terminate()
            self._pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Ctrl+C is the server's to answer, and a worker must not outlive a server that was killed."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=wait, daemon=True).start()
