"""Reading a long PDF on several cores.

Each worker is this module run as a program. It is sent the file and then page numbers, and ends when its input does,
so none outlives a command that is killed. Unlike `multiprocessing`, this asks nothing of the caller's main module.
A worker that fails costs only time: whatever it did not deliver, the caller reads itself.
"""

from __future__ import annotations

import os
import subprocess
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Thread
from typing import IO

import msgspec

from ingest.page import Page
from ingest.pdf.opening import open_pdf
from ingest.pdf.reader import PageReader
from rulebook.edition import Source

PAGES_FOR_A_WORKER = 60  # fewer are read before a worker has started
_MOST_WORKERS = 3
_MOST_BYTES = 150_000_000  # of all the workers' copies of the file
_BATCH = 4
_LENGTH_BYTES = 8

Read = dict[int, Page | None]  # by index; None for a scan, which is left to the caller


@contextmanager
def helping(source: Source, styles: bool, waiting: deque[int], read: Read) -> Iterator[None]:
    """While this is open, workers take pages from the end of `waiting` and put them in `read`."""
    count = min(_cores() - 1, _MOST_WORKERS, len(waiting) // PAGES_FOR_A_WORKER, _MOST_BYTES // len(source.data))
    workers: list[tuple[subprocess.Popen[bytes], Thread]] = []
    try:
        with suppress(OSError):
            for _ in range(count if sys.executable and not getattr(sys, "frozen", False) else 0):
                # -P keeps the user's folder, which may hold anything, off the import path.
                command = [sys.executable, "-P", "-m", __name__, *(["--styles"] if styles else [])]
                process = subprocess.Popen(
                    command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
                )
                workers.append((process, Thread(target=_feed, args=(process, source, waiting, read), daemon=True)))
                workers[-1][1].start()
        yield
    finally:
        for process, thread in workers:
            process.kill()
            thread.join()
            with suppress(OSError), process:
                pass  # leaving a process's context closes its pipes and waits for it


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _feed(process: subprocess.Popen[bytes], source: Source, waiting: deque[int], read: Read) -> None:
    assert process.stdin and process.stdout
    decoder = msgspec.msgpack.Decoder(Read)

    def ask() -> None:
        assert process.stdin
        batch: list[int] = []
        with suppress(IndexError):
            while len(batch) < _BATCH:
                batch.append(waiting.pop())
        _send(process.stdin, msgspec.msgpack.encode(batch))

    with suppress(OSError, EOFError, msgspec.DecodeError):
        _send(process.stdin, source.data)
        ask()  # one batch ahead, so that the worker never waits for the caller
        ask()
        while pages := decoder.decode(_receive(process.stdout)):
            ask()
            read.update(pages)


def _send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(_LENGTH_BYTES))
    pipe.write(message)
    pipe.flush()


def _receive(pipe: IO[bytes]) -> bytes:
    length = int.from_bytes(pipe.read(_LENGTH_BYTES))
    message = pipe.read(length) if length < _MOST_BYTES else b""
    if not message or len(message) < length:
        raise EOFError
    return message


def _work() -> None:
    # Anything that a library prints must not get among the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    with answers, suppress(EOFError), open_pdf(Source("", _receive(sys.stdin.buffer))) as document:
        reader = PageReader(document, "", "--styles" in sys.argv)
        while True:
            batch = msgspec.msgpack.decode(_receive(sys.stdin.buffer))
            _send(answers, msgspec.msgpack.encode({index: reader.read(index) for index in batch}))


if __name__ == "__main__":
    _work()
