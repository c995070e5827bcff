"""make docs: rewrites the parts of docs/ that the code describes. A test fails when they are stale."""

from __future__ import annotations

from pathlib import Path

import click

from gsr.cli import cli
from kb.views import VIEWS

DOCS = Path(__file__).resolve().parents[1] / "docs"
MARK = "<!-- Below this line, `make docs` writes the page. -->"


def commands() -> str:
    sections, parent = [], click.Context(cli, info_name="gsr", terminal_width=100, **cli.context_settings)
    for name, command in cli.commands.items():
        context = click.Context(command, parent, info_name=name)
        sections.append(f"## gsr {name}\n\n```text\n{command.get_help(context)}\n```")
    return "\n\n".join(sections)


def views() -> str:
    sections, earlier = [], {}
    for view in VIEWS:
        is_twin = view.description.startswith("As `")
        columns = {name: about for name, about in view.described.items() if not (is_twin and name in earlier)}
        rows = "\n".join(f"| `{name}` | {about} |" for name, about in columns.items())
        sections.append(f"### `{view.name}`\n\n{view.description}\n\n| Column | Meaning |\n| --- | --- |\n{rows}")
        earlier = view.described
    return "\n\n".join(sections)


def pages() -> dict[Path, str]:
    parts = {DOCS / "commands.md": commands(), DOCS / "database.md": views()}
    return {
        path: f"{path.read_text(encoding='utf-8').split(MARK)[0]}{MARK}\n\n{part}\n" for path, part in parts.items()
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
