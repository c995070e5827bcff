"""Words for an item that the commands and the pages share."""

from __future__ import annotations

from rulebook.slips import Item


def instruction(item: Item) -> str:
    """What an item asks for, in a line."""
    steps = [
        " ".join(
            filter(
                None,
                (o.action, f"{o.part.kind} {o.part.which}".strip() + " in" if o.part else "", o.target or "the book"),
            )
        )
        + (f" as {o.to}" if o.to else "")
        for o in item.operations
    ]
    steps += [f"cancel AS {c.slip}" + (f" item {c.item}" if c.item else "") for c in item.cancels]
    return "; ".join(steps) or "no instruction understood"
