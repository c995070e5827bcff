"""The templates, and the words and filters that they share."""

from __future__ import annotations

from datetime import date
from hashlib import sha256
from itertools import groupby
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

from datasette.utils.asgi import Request
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from gsr.editions.naming import targets_of
from gsr.pipeline.wording import instruction
from gsr.web import addresses, inline, redlines
from kb.browse import Place
from rulebook.citation import parse
from rulebook.outcomes import cause
from rulebook.provision import PICTURE

_HERE = Path(__file__).parent
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_FIELDS = {"--target": "Apply it at", "--text-file": "New text", "--image": "Picture", "--effective": "Date of effect"}

STYLE = b"\n".join(path.read_bytes() for path in sorted((_HERE / "static").glob("[0-9]-*.css")))
DATASETTE_STYLE = (_HERE / "static" / "datasette.css").read_bytes()
ICON = (_HERE / "static" / "icon.svg").read_bytes()
VERSION = sha256(STYLE + DATASETTE_STYLE + ICON).hexdigest()[:12]  # in their addresses, so that they can be cached


def long_date(day: date) -> str:
    if day == date.min:  # an edition that was given no date
        return "the edition’s date"
    return f"{day.day} {_MONTHS[day.month - 1]} {day.year}"


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def sentence(words: object) -> str:
    """With a capital at its start, and other letters as they are."""
    text = str(words)
    return text[:1].upper() + text[1:]


def rule_name(rule: str) -> str:
    return f"Rule {rule}" if rule[0].isdigit() else rule


def slip_runs(numbers: list[int]) -> str:
    """Slips in order, with runs shortened: "AS 3, 5 to 9"."""
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    return "AS " + ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def for_today(request: Request) -> str:
    """The same address without its date."""
    query = urlencode([pair for pair in parse_qsl(request.query_string) if pair[0] != "as_of"])
    return f"{request.path}{'?' * bool(query)}{query}"


def advised(reason: str) -> str:
    """A reason with its advice, naming the desk's fields in place of the command's options."""
    for option, field in _FIELDS.items():
        reason = reason.replace(option, f"“{field}”")
    return reason.rstrip(".")


def as_printed(text: str) -> str:
    return text.replace(PICTURE, "[picture]").replace("\t", " | ")


TEMPLATES = Environment(
    loader=FileSystemLoader(_HERE / "templates"),
    autoescape=True,
    auto_reload=False,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
TEMPLATES.filters.update(
    advised=advised,
    anchor=addresses.anchor,
    as_printed=as_printed,
    cause=cause,
    count=count,
    date=long_date,
    excerpt=inline.excerpt,
    for_today=for_today,
    instruction=instruction,
    is_citation=parse,
    item_anchor=addresses.item_anchor,
    redlines=redlines.redlines,
    rule_name=rule_name,
    sentence=sentence,
    slip_runs=slip_runs,
    snippet=inline.snippet,
    step=addresses.step,
    targets=targets_of,
)
TEMPLATES.globals.update(
    Place=Place,
    page_image=addresses.page_image,
    redline=redlines.words,
    version=VERSION,
)
