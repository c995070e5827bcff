"""The arguments that commands share."""

from __future__ import annotations

import re
from datetime import date
from pathlib import Path
from typing import Any

import click

_DAY_FIRST = re.compile(r"(\d{1,2})[./-](\d{1,2})[./-](\d{4}|\d{2})")  # 12.08.2020   12-8-20
_IN_WORDS = re.compile(r"(\d{1,2})(?:st|nd|rd|th)?[\s.-]+([a-z]{3,9})[\s.,-]+(\d{4})", re.I)  # 12th August, 2020
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")


class Day(click.ParamType):  # type: ignore[type-arg]
    name = "date"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> date:
        typed = str(value).strip()
        try:
            if found := _DAY_FIRST.fullmatch(typed):
                return date(int(found[3]) + 2000 * (len(found[3]) == 2), int(found[2]), int(found[1]))
            if found := _IN_WORDS.fullmatch(typed):
                return date(int(found[3]), _MONTHS.index(found[2][:3].lower()) + 1, int(found[1]))
            return date.fromisoformat(typed)
        except ValueError:
            self.fail(f"{typed!r} is not a date. Write 2020-08-12, or 12.08.2020 with the day first.", param, ctx)


DAY = Day()
FILE = click.Path(path_type=Path, readable=False)

database = click.argument("db", type=FILE)
book = click.option("--book", "code", metavar="CODE", help="Which book, where the file holds several.")
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON alone.")
as_of = click.option("--as-of", type=DAY, help="The book as it stood on this date, not today.")
why = click.option("--why", default="", metavar="TEXT", help="The reason, kept on record.")
