"""Finds the amounts that go with units. Rule numbers, dates and clock times are none."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from nlp.amounts import AMOUNT, value_of
from nlp.units import BASE_UNITS, UNITS, Unit, in_base_unit
from rulebook.annotations import Parameter

_FLAGS = re.I | re.X
_REACH = 70  # how far before its unit a list of amounts may begin


class UnitAt(NamedTuple):
    """A unit where it is printed."""

    unit: Unit
    start: int
    end: int


_AMOUNT_BEFORE_UNIT = re.compile(  # "15 consecutive ", "2 (two) ", "ten (10) "
    rf"""(?P<amount>{AMOUNT}) (?:\ ?\(\ ?{AMOUNT}\ ?\))? [\ \xa0]{{0,2}} (?:-\ ?)?
         (?:(?: more|consecutive|clear|fresh|calendar|working|full|continuous|further|additional|extra|live|such
              | nos?\.?(?:\ of)? )\ )? \Z""",
    _FLAGS,
)
_EARLIER_AMOUNT = re.compile(  # the "600 or " of "600 or 400 metres"
    rf"(?P<amount>{AMOUNT}) \ ?(?:(?P<range>to|[-–—])|or|(?P<both>and|&)|/|x|×)\ ?\Z", _FLAGS
)
# An article counts as one only in a threshold. "Wait for a minute" and "once a day" are turns of speech.
_ONE_BEFORE = re.compile(r"\b(?P<limit>(?:than|within|least) )?(?P<amount>an?) \Z", re.I)
_COUNT_AFTER = re.compile(
    rf"\ ?(?:[-–—:]{{1,2}}|\()\ ?(?P<amount>{AMOUNT})(?:\ ?nos?\b)?(?=\ ?(?:[).,;\n]|\Z|[0-9]|[A-Z]))", _FLAGS
)
_COUNT_PLACED = re.compile(  # "carry detonators[ and place two] on the rail"
    r" and (?:shall )?place (?P<amount>one|two|three|four|[1-4])(?= (?:of them|on|upon|at)\b)"
)
_LABEL_BEFORE = re.compile(  # what makes a number a name: "line No. 2", "WDM-2", "class 3"
    r"(?:(?i:\b(?:no|class|road|line|platform|page|chapter|at\ km)\.?\ ?)(?<!line\ )|[A-Z]{2}[-/]|\bT/|[0-9]:|mm-)\Z",
    re.X,
)
_WAITING = re.compile(  # "mts" is metres, but minutes in "wait for 5 mts"
    r"\b(?:wait(?:ing)?(?: there)? for|lapse of|period of|detention of|detained for) [a-z ]{0,14}[0-9]{1,3} ?\Z",
    re.I,
)
_CLOCK_BEFORE = re.compile(r"\b(?:at|by|from|till|until|between|later than|before|after|upto)\ \Z", re.I)
_RATIO = re.compile(  # 1 in 400   1:8.5   1 in 8 ½
    rf"(?<![0-9.:/])\b(?:1|one)\ ?(?:in|:)\ ?(?P<amount>{AMOUNT})(?![.:/]?[0-9])", _FLAGS
)
_TURNOUT = re.compile(r"turn[- ]{0,2}outs?|switch|cross[- ]?over|symmetrical|diamond|points|crossing", re.I)
_SLOPE = re.compile(r"grad|steep|flat|slope|incline|fall|ris(?:e|ing)", re.I)
_TURNOUT_SIZES = (8.5, 12, 16, 20, 24)
_WHOLE_CELL = re.compile(  # "Up to 110", "15-30"
    rf"""(?:[a-z\ .]{{0,20}}?(?:to|than|exceeding|above|over|below|least|max\.?|min\.?)\ )?
         (?P<all>(?P<amount>{AMOUNT})(?:\ ?(?:to|[-–])\ ?(?P<top>{AMOUNT}))?)[\ *.]{{0,3}}""",
    _FLAGS,
)


def find_quantities(text: str, units: list[UnitAt]) -> list[Parameter]:
    """Each quantity in reading order, as yet with no bound, subject or condition."""
    found = [quantity for unit in units for quantity in _with_unit(text, unit)]
    taken = {quantity.start for quantity in found}
    found += [ratio for ratio, amount_start in _ratios(text) if amount_start not in taken]
    return _join_ranges(text, sorted(found, key=lambda quantity: quantity.start))


def bare_cell(text: str, unit: Unit) -> list[Parameter]:
    """The quantity in a cell that holds only a number, whose unit stands in a heading."""
    cell = _WHOLE_CELL.fullmatch(text)
    if not cell:
        return []
    top = value_of(cell["top"]) if cell["top"] else None
    return [_quantity(text, *cell.span("all"), value_of(cell["amount"]), unit, top)]


def _quantity(text: str, start: int, end: int, value: float, unit: Unit, top: float | None = None) -> Parameter:
    return Parameter(
        start, end, text[start:end], value, unit.name, value_max=top,
        dimension=unit.dimension, base_unit=BASE_UNITS[unit.dimension], base_value=in_base_unit(value, unit),
        base_value_max=None if top is None else in_base_unit(top, unit),
    )  # fmt: skip


def _with_unit(text: str, at: UnitAt) -> Iterator[Parameter]:
    unit, reach = at.unit, max(0, at.start - _REACH)
    if text[at.start : at.end].lower() == "mts" and _WAITING.search(text, reach, at.start):
        unit = UNITS["min"]
    if unit.name == "detonator" and (count := _COUNT_AFTER.match(text, at.end)):
        yield _quantity(text, at.start, count.end("amount"), value_of(count["amount"]), unit)
        return
    if unit.name == "detonator" and (count := _COUNT_PLACED.match(text, at.end)):
        yield _quantity(text, *count.span("amount"), value_of(count["amount"]), unit)
    amount = _AMOUNT_BEFORE_UNIT.search(text, reach, at.start)
    if not amount:
        one = unit.dimension == "time" and unit.name != "s" and _ONE_BEFORE.search(text, reach, at.start)
        if one and (one["limit"] or text.startswith((" or less", " or more"), at.end)):
            yield _quantity(text, one.start("amount"), at.end, 1, unit)
        return
    start, value = amount.start(), value_of(amount["amount"])
    earlier = _EARLIER_AMOUNT.search(text, reach, start)
    if earlier and (_is_name(text, earlier.start()) or (earlier["range"] and value_of(earlier["amount"]) >= value)):
        earlier = None
    if _is_name(text, start) or not _suits(text, amount, at) or (unit.name == "h" and _is_clock(text, amount, at)):
        return
    if not earlier:
        yield _quantity(text, start, at.end, value, unit)
    elif earlier["range"] or (earlier["both"] and text.endswith("between ", 0, earlier.start())):
        yield _quantity(text, earlier.start(), at.end, value_of(earlier["amount"]), unit, value)
    else:
        yield _quantity(text, *earlier.span("amount"), value_of(earlier["amount"]), unit)
        yield _quantity(text, start, at.end, value, unit)


def _is_name(text: str, start: int) -> bool:
    return text[start].isdigit() and bool(_LABEL_BEFORE.search(text, max(0, start - 12), start))


def _suits(text: str, amount: re.Match[str], at: UnitAt) -> bool:
    """Whether a spelling that is also a word or a letter is a unit here."""
    spelling, figures = text[at.start : at.end], amount["amount"][0].isdigit()
    if re.match(r" ?gauge|/[A-Za-z]?\.? ?[0-9]{3}|[&/.][A-Z]\b", text[at.end : at.end + 8], re.I) and at.unit.name in (
        "m",
        "t",
    ):
        return False
    if len(spelling) == 1 and spelling.isalpha():
        whole = at.unit.name != "V" or (amount["amount"].isdigit() and value_of(amount["amount"]) >= 6)
        return figures and whole and spelling in ("m", "M", "t", "V")
    if at.unit.name == "detonator":
        return value_of(amount["amount"]).is_integer()
    return spelling.lower() not in ("hourly", "yearly") or amount["amount"].lower() != "half"


def _is_clock(text: str, amount: re.Match[str], at: UnitAt) -> bool:
    """The time of day, as in "16.00 hours", "0600 hrs", "by 12 hours" and "from 6 hrs to 18 hrs"."""
    figures = amount["amount"]
    if re.fullmatch(r"[0-2]?[0-9]\.[0-5][0-9]|[0-2][0-9][0-5][0-9]|0[0-9]", figures):
        return True
    if not figures.isdigit() or int(figures) > 24:
        return False
    before = text[max(0, amount.start() - 30) : amount.start()]
    if re.search(r"(?:(?:from|between) |\()[0-9.]{1,5} ?(?:h[a-z]{1,4}\.? )?(?:to|and) \Z", before):
        return True
    if not (cue := _CLOCK_BEFORE.search(before)):
        return False
    if cue[0].lower().startswith(("later", "before", "after", "upto")):
        return bool(re.match(r"\.? (?:on|every|daily|of the)\b", text[at.end : at.end + 12]))
    return True


def _ratios(text: str) -> Iterator[tuple[Parameter, int]]:
    for ratio in _RATIO.finditer(text):
        value = value_of(ratio["amount"])
        around = text[max(0, ratio.start() - 60) : ratio.end() + 40]
        sloping = _SLOPE.search(around)
        if value in _TURNOUT_SIZES and (_TURNOUT.search(around) or not sloping):
            name = "turnout"
        elif value >= 1 and (sloping or (value >= 25 and ":" not in ratio[0])):
            name = "gradient"
        else:
            continue
        yield _quantity(text, *ratio.span(), value, UNITS[name]), ratio.start("amount")


def _join_ranges(text: str, quantities: list[Parameter]) -> list[Parameter]:
    """Make one of "380 mm to 500 mm". "From 30 to 15 KMPH" is a change, and no range."""
    joined: list[Parameter] = []
    for quantity in quantities:
        low = joined[-1] if joined else None
        if low and low.unit == quantity.unit and low.value_max is None and low.value < quantity.value:
            link = text[low.end : min(quantity.start, low.end + 8)].strip(" .")
            if link in ("to", "-", "–") or (link == "and" and text.endswith("between ", 0, low.start)):
                joined[-1] = replace(
                    low, end=quantity.end, quote=text[low.start : quantity.end],
                    value_max=quantity.value, base_value_max=quantity.base_value,
                )  # fmt: skip
                continue
        joined.append(quantity)
    return joined
