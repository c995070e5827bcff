"""An invented book, slips for it, and ways to run gsr on them."""

import json
import sqlite3
from contextlib import closing

from click.testing import CliRunner

from gsr.cli import cli

BOOK = """\
# CHAPTER I

## PRELIMINARY

**1.01. Definitions.—**

**(1) “ferry line” means a line that ends at a river bank;**

**(2) “marshal” means the person who lines up wagons for the ferry.**

# CHAPTER II

## FERRY LINES

**2.01. Approach to the ramp.—**

**(1) A train shall stop 200 metres short of the ramp.**

**(2) The marshal shall walk ahead of it.**

S.R.2.01.1. The speed on the ramp shall not exceed 10 kmph.

S.R.2.01.2. The Guard shall chock each wagon on deck –

(a) at its leading wheels, and

(b) at its trailing wheels, as in (a) above.

S.R.2.01.3. A torn chock shall be thrown away.

**2.02. Tides.—**

**No train shall board at the turn of the tide.**

S.R.2.02.1. At spring tide the Loco Pilot shall halve the speed given in SR 2.01.1 and watch the chocks of SR 2.01.2.

S.R.2.02.2. The tide gauge shall be read as shown here:

| Tide | Reading |
| --- | --- |
| Neap | Once an hour |
| Spring | Twice an hour |
"""
BUILD = ("--book", "NCR", "--corrected-to", "4", "--edition-date", "2020-01-01")
SLOWER = "In SR 2.01.1, for the words “10 kmph” substitute “5 kmph”."
MISQUOTED = "In SR 2.01.3, for the words “frayed chock” substitute “split chock”."


def slip(folder, number, dated, *items, name=None):
    path = folder / (name or f"as-{number}.txt")
    numbered = "\n\n".join(f"{n}. {item}" for n, item in enumerate(items, 1))
    path.write_text(f"Amendment Slip No.{number}, dated {dated} to the G&SR of NCR\n\n{numbered}\n", encoding="utf-8")
    return path


def gsr(*arguments, exits=(0, 3)):
    result = CliRunner().invoke(cli, [str(one) for one in arguments], catch_exceptions=False)
    assert result.exit_code in exits, result.output
    return result


def as_json(*arguments):
    return json.loads(gsr(*arguments, "--json").stdout)


def refused(*arguments):
    """The message."""
    return gsr(*arguments, exits=(1,)).stderr


def rows(db, sql, *values):
    with closing(sqlite3.connect(db)) as connection, connection:
        return connection.execute(sql, values).fetchall()


def text_of(db, citation):
    return next((text for (text,) in rows(db, "select text from provisions where citation = ?", citation)), None)


def state(db):
    """All that the file says, but for when it was told."""
    views = ("provision_versions", "amendments", "cross_reference_versions", "parameter_versions", "findings")
    return {view: sorted(rows(db, f"select * from {view}"), key=repr) for view in views}
