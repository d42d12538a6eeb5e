"""What the calculator knows of units. It is found by asking the one reader, so the two cannot disagree."""

import re
from functools import cache
from typing import Any, NamedTuple

from plasmasym.engine.files import units
from plasmasym.engine.files.spelling import plain_unit

_PREFIXES = ["", *"fpnµumcdkMGT"]
_OTHERS = """eV meV keV MeV °C degC °F kelvin G mG kG gauss tesla deg ° degree degrees radian radians rev % Hz kHz MHz
    GHz hertz 1/s s^-1 rad/s krad/s Mrad/s Grad/s rad*s^-1 rpm rad/m rad/cm rad/km 1/cc cc^-1 meter meters metre metres
    in inch ft mil km/h m*s^-1 km*s^-1 u amu Da g mbar bar torr A*cm A*mm V/cm mV/cm kV/cm V*m^-1 A/cm A*m^-1"""


class _Wanted(NamedTuple):
    unit: str
    name: str = "NAME"  # the page puts the argument's name here


@cache
def unit_table(unit: str) -> dict[str, Any]:
    """For each spelling, the factor and offset that lead to this SI unit, or the advice with which it is refused."""
    spellings = [prefix + unit for prefix in _PREFIXES] if unit != "1" else []
    spellings += [re.sub(r"^(\w+)\^-(\d)$", r"1/\1^\2", x).removesuffix("^1") for x in spellings]
    table = _asked(["", *spellings, *_OTHERS.split()], unit)
    return _asked([case(x) for x in table for case in (str.lower, str.upper, str.capitalize)], unit) | table


def _asked(spellings: list[str], unit: str) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for spelling in dict.fromkeys(map(plain_unit, spellings)):
        try:
            table[spelling] = [float(x) for x in units.scale(spelling, _Wanted(unit))]
        except ValueError as error:
            if ": " in str(error):  # advice follows a colon. The page has its own words for a unit of another kind
                table[spelling] = str(error)
    return table
