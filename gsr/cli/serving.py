"""gsr serve and gsr demo."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from gsr.cli import options
from gsr.cli.amending import amend
from gsr.cli.building import build
from gsr.cli.looking import show
from gsr.cli.terminal import quoted, say

_host = click.option("--host", default="127.0.0.1", help="The address to listen on; 127.0.0.1 if not given.")
_port = click.option("--port", type=click.IntRange(0, 65535), default=8001, metavar="PORT", help="8001 if not given.")
_desk = click.option("--desk", is_flag=True, help="Let the rules cell upload slips and decide items, after signing in.")


@click.command()
@options.database
@_host
@_port
@_desk
def serve(db: Path, host: str, port: int, desk: bool) -> None:
    """Serve the books to browsers and programs, with Datasette. Read-only without --desk."""
    from gsr.web.server import serve as run

    run(db, host, port, desk=desk)


@click.command()
@click.option("--folder", type=options.FILE, default="gsr-demo", help="Where its files go; gsr-demo if not given.")
@click.option("--no-serve", is_flag=True, help="Stop before serving.")
@_host
@_port
@_desk
@click.pass_context
def demo(ctx: click.Context, folder: Path, no_serve: bool, host: str, port: int, desk: bool) -> None:
    """Build an invented book, amend it, and serve it."""
    from gsr.sample import write_sample

    def step(command: click.Command, *arguments: Any) -> None:
        say(f"\n$ gsr {command.name} {' '.join(map(quoted, arguments))}", bold=True, colour="cyan")
        # A held item ends a command with a status of its own, and one is part of the demonstration.
        with suppress(SystemExit), command.make_context(command.name, [str(one) for one in arguments], ctx) as inner:
            command.invoke(inner)

    sample, db = write_sample(folder), folder / "demo.db"
    step(
        build,
        db,
        sample.book,
        "--book",
        sample.code,
        "--corrected-to",
        sample.corrected_to,
        "--edition-date",
        sample.edition_date,
        "--replace",
    )
    step(amend, db, *sample.slips)
    step(show, db, "SR 3.02.1")
    step(show, db, "SR 3.02.1", "--as-of", sample.edition_date)
    if no_serve:
        say(f"\nTo read it in a browser: gsr serve {quoted(db)}")
    else:
        step(serve, db, "--host", host, "--port", port, *["--desk"] * desk)
