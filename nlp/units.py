"""The units that rule books print, and what each is worth in the base unit of its dimension."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Unit:
    name: str
    dimension: str
    worth: float  # in the base unit
    spellings: str = ""  # separated by commas, in lower case


BASE_UNITS = {
    "speed": "km/h", "distance": "m", "time": "s", "pressure": "kg/cm2", "weight": "kg",
    "voltage": "V", "power": "W", "resistance": "ohm", "volume": "l", "share": "%", "angle": "degree",
    "temperature": "°C",
    "gradient": "%", "turnout": "turnout", "count": "detonator",
}  # fmt: skip

_DAY = 86_400
_KILOMETRE = "km,kms,k.m,kilometre,kilometres,kilometer,kilometers,kilo metre,kilo metres,kilo meter,kilo meters"
_AN_HOUR = (" an hour", " per hour", " per hr", "/h", "/hr", "/hour", " ph")
_PER_AREA = ("/cm2", "/cm²", "/cm 2", "/cm", "/sq.cm", "/sq cm", " per sq.cm", " per sq cm", " per cm2")
_PER_AREA_IN_FULL = (" per square centimetre", " per square centimeter", " per square cm")


def _each(spellings: str, endings: tuple[str, ...]) -> str:
    return ",".join(spelling + ending for spelling in spellings.split(",") for ending in endings)


UNITS = {
    unit.name: unit
    for unit in (
        Unit("km/h", "speed", 1, f"kmph,kmphs,km.p.h,k.m.p.h,kph,kmh,{_each(_KILOMETRE, _AN_HOUR)}"),
        Unit("km", "distance", 1000, _KILOMETRE),
        Unit("m", "distance", 1, "m,metre,metres,meter,meters,mtr,mtrs,mts"),
        Unit("cm", "distance", 0.01, "cm,cms,centimetre,centimetres,centimeter,centimeters"),
        Unit("mm", "distance", 0.001, "mm,millimetre,millimetres,millimeter,millimeters"),
        Unit("ft", "distance", 0.3048, "ft,foot,feet"),
        Unit("in", "distance", 0.0254, "inch,inches"),
        Unit("s", "time", 1, "second,seconds,sec,secs"),
        Unit("min", "time", 60, "minute,minutes,min,mins"),
        Unit("h", "time", 3600, "hour,hours,hr,hrs,hourly"),
        Unit("day", "time", _DAY, "day,days"),
        Unit("week", "time", 7 * _DAY, "week,weeks"),
        Unit("fortnight", "time", 14 * _DAY, "fortnight"),
        Unit("month", "time", 30 * _DAY, "month,months,monthly"),
        Unit("year", "time", 365 * _DAY, "year,years,yrs,yearly"),
        Unit("kg/cm2", "pressure", 1, f"ksc,{_each('kg,kgs,kgf', _PER_AREA + _PER_AREA_IN_FULL)}"),
        Unit("kg", "weight", 1, "kg,kgs,kilogram,kilograms,kilogramme,kilogrammes"),
        Unit("t", "weight", 1000, "t,tonne,tonnes,ton,tons"),
        Unit("kV", "voltage", 1000, "kv,kvac,k.v,kilovolt,kilovolts,kilo volts"),
        Unit("V", "voltage", 1, "v,volt,volts"),
        Unit("W", "power", 1, "watt,watts"),
        Unit("ohm", "resistance", 1, "ohm,ohms"),
        Unit("l", "volume", 1, "litre,litres,liter,liters"),
        Unit("%", "share", 1, "%,percent,per cent"),
        Unit("degree", "angle", 1, "°,º,degree,degrees"),
        Unit("°C", "temperature", 1, "°c,° c,ºc,degrees celsius,degrees centigrade"),
        Unit("detonator", "count", 1, "detonator,detonators,fog signals,detonating signals"),
        Unit("gradient", "gradient", 1),
        Unit("turnout", "turnout", 1),
    )
}  # fmt: skip


def in_base_unit(value: float, unit: Unit) -> float:
    """A gradient becomes its rise in per cent, so that the steeper is the greater, as its bound has it."""
    return round(100 / value if unit.name == "gradient" else value * unit.worth, 6)
