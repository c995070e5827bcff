"""Starts Datasette with the plugin."""

from __future__ import annotations

import errno
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

import uvicorn
from datasette.app import Datasette
from datasette.database import Database
from datasette.plugins import pm

from gsr.web import plugin
from gsr.web.metadata import SETTINGS, metadata
from gsr.web.site import Site
from kb.browse import public_connection, tables
from kb.reader import reading
from rulebook.errors import Refusal

_ANY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1", "": "127.0.0.1"}


class LiveFile(Database):  # type: ignore[misc]
    """Read-only, and neither immutable nor tied to the copy that was there at the start."""

    def __init__(self, datasette: Datasette, path: Path) -> None:
        super().__init__(datasette, str(path), is_mutable=True)
        self._file = path
        self._inode = path.stat().st_ino

    def connect(self, write: bool = False) -> Any:
        return public_connection(self._file)

    async def execute_fn(self, fn: Any) -> Any:
        # Datasette keeps a connection in each thread, so a newer copy that takes the file's name needs new threads.
        if (inode := self._file.stat().st_ino) != self._inode:
            self._inode, former = inode, self.ds.executor
            self.ds.executor = ThreadPoolExecutor(self.ds.setting("num_sql_threads"))
            former.shutdown(wait=False)
        return await super().execute_fn(fn)


def datasette_for(site: Site) -> Datasette:
    with reading(site.db) as library:
        described = metadata(site.data_name, tables(library))
    if not pm.is_registered(plugin):
        pm.register(plugin)
    # Where Rich is installed, Datasette spends a second on each mistyped address, printing every local variable.
    pm.get_plugin("datasette.handle_exception").rich = None
    datasette = plugin.RuleBooks(site, metadata=described, settings=SETTINGS)
    datasette.remove_database("_memory")
    datasette.add_database(LiveFile(datasette, site.db), name=site.data_name)
    return datasette


def serve(db: Path, host: str, port: int, *, desk: bool) -> None:
    """Runs until it is interrupted."""
    with reading(db) as library:
        codes = ", ".join(book.code for book in library.books())
        if desk and library.is_compact:
            raise Refusal(f"{db} is a compact copy, which cannot be amended. Serve it without --desk.")
    with closing(_listen(host, port)) as listener, closing(Site(db, desk=desk)) as site:
        config = uvicorn.Config(datasette_for(site).app(), log_level="warning", timeout_graceful_shutdown=2)
        name = _ANY_ADDRESS.get(host, host)
        address = f"http://{f'[{name}]' if ':' in name else name}:{listener.getsockname()[1]}"
        others = ", and to other machines on that port" * (host in _ANY_ADDRESS)
        print(f"Serving {codes} at {address}/{' here' * bool(others)}{others} (Ctrl+C stops it)", flush=True)
        if site.desk:
            print(f"Sign in to the desk, and keep this link secret: {address}{site.desk.keys.link}", flush=True)
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the workers are stopped too
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise Refusal(f"Port {port} is in use on {host}. Choose another with --port.") from error
        cause = "permission is denied" if isinstance(error, PermissionError) else "it is no address of this machine"
        raise Refusal(f"Cannot listen on {host} port {port}: {cause}.") from error
    # Without this, which connections inherit, each answer waits 40 ms between its headers and its body.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
