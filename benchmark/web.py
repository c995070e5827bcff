"""Times the pages of a real `gsr serve` on the loopback address."""

from __future__ import annotations

import random
import re
import sqlite3
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from urllib.parse import quote, urlencode

from datasette.utils import tilde_encode

from gsr.web.addresses import Addresses, data_name, step

HOST = "127.0.0.1"
READERS = 20
REQUESTS = 200  # of each kind in each round
ROUNDS = 3  # the kinds take turns, so that a busy moment falls on all alike


@dataclass(frozen=True)
class Server:
    port: int
    sign_in: str  # the path of the link; empty without the desk

    @property
    def address(self) -> str:
        return f"http://{HOST}:{self.port}"


@contextmanager
def serving(db: Path, *, desk: bool = False) -> Iterator[Server]:
    command = [sys.executable, "-m", "gsr", "serve", str(db), "--host", HOST, "--port", "0", *["--desk"] * desk]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout
            printed = "".join(process.stdout.readline() for _ in range(1 + desk))
            port, link = re.search(r":(\d+)/", printed), re.search(r"/desk/\S+", printed)
            if port is None:
                raise RuntimeError(f"gsr serve {db} did not start")
            yield Server(int(port[1]), link[0] if link else "")
        finally:
            process.terminate()


def measure(db: Path) -> dict[str, float]:
    """The errors, and the 95th percentile in seconds of a rule's page, of search and of Datasette's page for a row."""
    paths = _paths(db)
    times: dict[str, list[float | None]] = {kind: [] for kind in paths}
    with serving(db) as server, ThreadPoolExecutor(READERS) as readers:
        for some in paths.values():
            _read(server, some[-3:])  # templates are compiled on first use
        for start in range(0, ROUNDS * REQUESTS, REQUESTS):
            for kind, some in paths.items():
                shares = [some[start + reader : start + REQUESTS : READERS] for reader in range(READERS)]
                times[kind] += [one for taken in readers.map(_read, [server] * READERS, shares) for one in taken]
    figures = {kind: statistics.quantiles(list(filter(None, taken)), n=20)[-1] for kind, taken in times.items()}
    return {"errors": sum(taken.count(None) for taken in times.values()), **figures}


def rule_page_seconds(db: Path, book: str) -> float:
    """The median for one reader, over many rules."""
    paths = _paths(db, book)["rule"][:REQUESTS]
    with serving(db) as server:
        taken = _read(server, paths)
    if None in taken:
        raise RuntimeError(f"{paths[taken.index(None)]} failed")
    return statistics.median(filter(None, taken))


def _paths(db: Path, book: str | None = None) -> dict[str, list[str]]:
    """Every rule in turn, queries of two to eight words from all over the book, and rows of provisions."""
    with closing(sqlite3.connect(db)) as connection:
        book = book or connection.execute("select min(book) from books").fetchone()[0]
        sql = "select rule, text, version_id from provisions where book = ? and rule is not null order by position"
        rows = connection.execute(sql, [book]).fetchall()
    chance, many = random.Random(0), ROUNDS * REQUESTS + 3
    rules = list(dict.fromkeys(row[0] for row in rows))
    chance.shuffle(rules)
    queries = []
    for words in chance.choices([row[1].split() for row in rows if len(row[1].split()) >= 8], k=many):
        start = chance.randrange(len(words) - 7)
        queries.append(" ".join(words[start : start + chance.randint(2, 8)]))
    return {
        "rule": [Addresses(book).of("rules", step(rules[n % len(rules)])) for n in range(many)],
        "search": [f"/search?{urlencode({'q': query, 'book': book}, quote_via=quote)}" for query in queries],
        "row": [f"/{tilde_encode(data_name(db))}/versions/{row[2]}" for row in chance.choices(rows, k=many)],
    }


def _read(server: Server, paths: list[str]) -> list[float | None]:
    """The seconds that each took, or None for an error. A query that is a citation is rightly sent onward."""
    times: list[float | None] = []
    with closing(HTTPConnection(HOST, server.port, timeout=60)) as connection:
        for path in paths:
            start = time.perf_counter()
            try:
                connection.request("GET", path, headers={"accept-encoding": "gzip"})
                response = connection.getresponse()
                response.read()
                times.append(time.perf_counter() - start if response.status in (200, 303) else None)
            except (OSError, HTTPException):
                connection.close()
                times.append(None)
    return times
