"""The command line. Each command imports what is slow only when it runs."""

from __future__ import annotations

import gc
import sys
from typing import Any

import click

from gsr.cli import (
    amending,
    building,
    checking,
    comparing,
    drafting,
    looking,
    publishing,
    reviewing,
    searching,
    serving,
)
from gsr.cli.terminal import tell
from rulebook.errors import Refusal


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except Refusal as refusal:
            tell(str(refusal))
        except BrokenPipeError:
            raise  # click ends quietly, as `gsr show ... | head` needs
        except OSError as error:
            tell(f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}.")
        raise SystemExit(1)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="Exit status: 0 success; 1 refused, and no file changed; 2 a mistake in the command; 3 items are held.",
    commands=[
        serving.demo,
        building.build,
        amending.slip,
        amending.amend,
        reviewing.review,
        reviewing.withdraw,
        looking.show,
        looking.history,
        comparing.diff,
        searching.search,
        checking.check,
        publishing.publish,
        drafting.draft,
        serving.serve,
    ],
)
@click.version_option(package_name="gsr-kb", prog_name="gsr")
def cli() -> None:
    """Keep a railway's General and Subsidiary Rules, with every amendment slip, in one SQLite file."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows is otherwise in a code page that has no curly quotation marks or Hindi.
        stream.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    gc.set_threshold(50_000, 20, 20)  # a book is a great many small objects, and almost none is garbage
    cli(prog_name="gsr")
