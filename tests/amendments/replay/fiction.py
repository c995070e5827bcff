"""An invented book, and short ways to write slips for it. No railway has these rules."""

from datetime import date
from functools import cache

from amendments.replay.run import replay
from ingest.book import read_edition
from rulebook.edition import Source
from rulebook.index import Index
from rulebook.provision import passage
from rulebook.slips import Decision, Item, Operation, Slip

BOOK = """\
## CHAPTER I

### LAMPS

**1.01. Lighting of lamps.—**

**(1) Lamps shall be lit at dusk.**

**(2) A lamp that fails shall be replaced –**

**(a) within 10 minutes on a running line, and**

**(b) within 2 hours in a siding.**

**Provided that a torch may serve meanwhile.**

SR 1.01.1 The Porter shall trim the wick of each lamp daily. The Porter shall fill it with 1.5 litres of oil.

SR 1.01.2 Spare lamps shall be kept in the lamp room.

The key of the room shall hang in the office of the Station Master.

A register of spare lamps shall be signed every week.

SR 1.01.2.1 A cracked glass shall be returned to the depot.

SR 1.01.3 The Porter who finds a lamp out shall –

(a) relight it at once,

(b) tell the Station Master of the failure, and

(c) enter the time in the lamp book.

Note: The entry shall be made in green pencil.

SR 1.01.4 No lamp shall be filled near an open flame, unless the Inspector is present.

**1.02. Hand bells.—**

**A bell shall be rung before a ferry train leaves.**

SR 1.02 The bell shall be polished on Mondays.

SR 1.02.1 The codes of the bell are these:

Code\tBeats\tMeaning
1\tOne\tThe ferry is in sight.
2\tTwo\tThe ferry is moored.
3\tFour\tThe ramp is down.

SR 1.02.2 The ringer shall observe these precautions:

1. He shall stand clear of the ramp.

2. He shall wear gloves in frost.

## CHAPTER II

### RAMPS

**2.01. Speed on ramps.—**

**No wagon shall cross a ramp at more than 5 KMPH.**

SR 2.01.1 A ramp shall be sanded when it is wet.

SR 2.01.2 A tank wagon shall cross at 3 KMPH and a crane at 3 KMPH.

**2.03. Chains.—**

**Each wagon on the ferry shall be chained.**

## APPENDIX I

### TIDES

1. The tide table shall be posted at the jetty.

2. Loading shall stop in a spring tide.

2.1 The Inspector may allow one more wagon.

2.2 He shall record his reasons.
"""


@cache
def edition():
    return read_edition([Source("fiction.md", BOOK.encode())], "DEMO", 4, date(2020, 1, 1))[0]


def sub(target, new, old=None, **more):
    return Operation("substitute", target, old_text=old, new_text=new, **more)


def add(target, new, **more):
    return Operation("add", target, new_text=new, **more)


def delete(target, old=None, **more):
    return Operation("delete", target, old_text=old, **more)


def move(target, to, **more):
    return Operation("renumber", target, to, **more)


def slip(*items, number=5, **more):
    """Each item is an Item, an operation or a list of operations. The date follows from the number."""
    made = [
        one if isinstance(one, Item) else Item(str(at), tuple(one) if isinstance(one, list) else (one,))
        for at, one in enumerate(items, 1)
    ]
    return Slip(number, more.pop("date", date(2020 + number, 6, 1)), tuple(made), **more)


def decide(item="1", verdict="accept", slip=5, **more):
    return Decision(slip, item, verdict, "the clerk", "2030-01-01T00:00:00", **more)


def run(*slips, decisions=()):
    return replay(edition(), slips, decisions)


def statuses(result):
    return " ".join(outcome.status for outcome in result.outcomes)


def at(tree, citation):
    found = Index(tree).find(citation)
    return found[0][-1] if found else None


def reads(result, citation):
    """The provision's words in the latest book, with those under it, its lines parted by bars. None if it is gone."""
    provision = at(result.states[-1].tree, citation)
    return provision and passage(provision).removeprefix(provision.label).strip().replace("\n", " | ")
