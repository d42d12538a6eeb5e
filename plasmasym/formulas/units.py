"""From astropy and Pint quantities, and from text such as ``2.9MHz``, to a parameter's SI unit."""

import re
from fractions import Fraction
from functools import cache
from typing import Any

from sympy import Expr, Mul, Rational, pi

from derivations.quantities import UNITS, dimension_of_unit
from derivations.symbols import CODATA, e, k_B
from plasmasym.formulas.parameters import Parameter

_ROOTS = {"gram": "kg", "meter": "m", "second": "s", "ampere": "A", "kelvin": "K", "radian": "rad"}
_GAUSS = {"kg": 0.5, "m": -0.5, "s": -1}  # Pint's gauss is Gaussian, and no multiple of its tesla
_MAY_COUNT_RADIANS = ("rad", "m^-1", "s^-1")
_NUMBER = re.compile(r"([+-]?(?:\d+\.?\d*|\.\d+))(?:[eE]([+-]?\d+))?\s*(.*)", re.ASCII | re.DOTALL)
_FACTOR = re.compile(r"\s*([*/.]?)\s*([^\W\d]+|°[CF]?)(?:\^?([+-]?\d))?")
_PLAIN = str.maketrans("−·⁻¹²³", "-*-123")
_PREFIXES = {"G": 9, "M": 6, "k": 3, "": 0, "c": -2, "m": -3}
MAX_CHARACTERS = 2000


def has_unit(value: Any) -> bool:
    return hasattr(value, "to_root_units") or hasattr(getattr(value, "unit", None), "decompose")


def in_si(quantity: Any, parameter: Parameter) -> Any:
    """The bare magnitude of a Pint or astropy quantity, in the parameter's unit."""
    if hasattr(quantity, "to_root_units"):
        magnitude, factor = _from_pint(quantity * 1.0 if quantity._is_multiplicative else quantity, parameter)
    else:
        magnitude, factor = _from_astropy(quantity, parameter)
    return magnitude * float(factor)


def _from_pint(quantity: Any, parameter: Parameter, shown: str = "") -> tuple[Any, Expr]:
    root = quantity.to_root_units()
    powers = {_ROOTS.get(name, name): power for name, power in root.unit_items() if name != "count"}
    if powers == _GAUSS and parameter.unit == "T":
        return quantity.to("gauss").magnitude, Rational(1, 10000)
    factor = _factor(powers, parameter, shown or str(quantity.units))
    return root.magnitude, factor / Rational(1000) ** int(powers.get("kg", 0))


def _from_astropy(quantity: Any, parameter: Parameter) -> tuple[Any, Expr]:
    from astropy import units

    quantity = getattr(quantity, "quantity", quantity)  # a table's column
    if quantity.unit.physical_type == "temperature":
        quantity = quantity.to(units.K, equivalencies=units.temperature())
    base = quantity.decompose()
    powers = dict(zip(map(str, base.unit.bases), base.unit.powers, strict=True))
    return base.value * base.unit.scale, _factor(powers, parameter, str(quantity.unit) or "a pure number")


def _factor(powers: dict[str, Any], parameter: Parameter, shown: str) -> Expr:
    """What turns a value in these powers of the base units into the parameter's unit."""
    name, unit, radians = parameter.name, parameter.unit, powers.get("rad", 0)
    if powers.keys() <= UNITS.keys():
        dimension = Mul(*(UNITS[base] ** Rational(power) for base, power in powers.items()))
        if dimension == dimension_of_unit(unit):
            if not radians or (radians == 1 and unit in _MAY_COUNT_RADIANS):
                return Rational(1)
            if unit == "Hz":
                raise ValueError(f"{name} must be in Hz, not {shown}: divide an angular frequency by 2π.")
        if unit == "K" and dimension == UNITS["J"] and not radians:
            return 1 / CODATA[k_B]
    wanted = "a pure number" if unit == "1" else f"in {unit} or a unit of the same kind"
    raise ValueError(f"{name} must be {wanted}, not {shown}.")


def split(text: str, parameter: Parameter) -> tuple[Fraction, str]:
    """The exact number that a text starts with, and the rest."""
    if len(text) > MAX_CHARACTERS:
        raise ValueError(f"{parameter.name} is longer than the limit of {MAX_CHARACTERS} characters.")
    found = _NUMBER.fullmatch(text.strip().translate(_PLAIN).replace("**", "^"))
    if not found or found[3].startswith(","):
        raise ValueError(f"{parameter.name} must be a number such as 2.5e3, with or without a unit, not {text!r}.")
    exponent = int(found[2] or 0)
    if abs(exponent) <= MAX_CHARACTERS:
        number = Fraction(found[1]) * Fraction(10) ** exponent
        if not number or 1e-300 <= abs(number) <= 1e300:
            return number, found[3]
    raise ValueError(f"{parameter.name} must be 0 or from 1e-300 to 1e300 in size, not {text}.")


def read(text: str, parameter: Parameter) -> Expr:
    """The exact SI value of a text: a rational, or for an angle a rational multiple of π."""
    number, unit = split(text, parameter)
    if factor := everyday_units(parameter.unit).get(unit):
        return Rational(number) * factor
    return read_with_pint(number, unit, parameter)


@cache
def spelt(unit: str, parameter: Parameter) -> str:
    """A unit from a table, as ``read`` takes it. Wrong letter case is mended only where it leaves no doubt."""
    unit = re.sub(r"^1\s*/", "/", re.sub(r"[{}]", "", unit)).translate(_PLAIN).replace("**", "^")
    if unit in ("1", "-") and parameter.unit == "1":
        return ""
    try:
        read(f"1 {unit}", parameter)
    except ValueError:
        known = [*everyday_units(parameter.unit), *["degrees", "radians"] * (parameter.unit == "rad")]
        alike = [x for x in known if x.lower().replace("^", "") == unit.lower().replace("^", "")]
        if len(alike) > 1:
            raise ValueError(f"the unit {unit!r} may be {' or '.join(alike)}: write it in its own case.") from None
        if not alike:
            raise
        return alike[0]
    return unit


@cache
def everyday_units(unit: str) -> dict[str, Expr]:
    """The commonest multiples of an SI unit, which spare a command the half second that Pint takes to load."""
    if unit == "1" or ("^" in unit and {"*", "/"} & set(unit)):  # the k of km/s^2 is not under the power
        return {"": Rational(1)}
    power = int(unit.partition("^")[2] or 1)  # a prefix is inside the power: cm^-3
    multiples = {prefix + unit: Rational(10) ** (n * power) for prefix, n in _PREFIXES.items()}
    others = {"K": {"eV": CODATA[e] / CODATA[k_B]}, "rad": {"deg": pi / 180}}
    return {"": Rational(1), **multiples, **others.get(unit, {})}


def read_with_pint(number: Fraction, unit: str, parameter: Parameter) -> Expr:
    magnitude, factor = _from_pint(_quantity(number, unit, parameter), parameter, unit)
    if number and parameter.unit in _MAY_COUNT_RADIANS:  # Pint's degree has π to 50 digits only
        turns = Fraction(magnitude) / number / Fraction(_registry().Quantity(1, "pi").to_root_units().magnitude)
        if turns.denominator < 10**12 and turns.numerator < 10**12:
            return Rational(number * turns) * pi
    return Rational(magnitude) * factor


def _quantity(number: Fraction, unit: str, parameter: Parameter) -> Any:
    from pint import PintError

    unreadable = ValueError(f"{parameter.name} has the unknown unit {unit!r}; its SI unit is {parameter.unit}.")
    if len(unit) > 40 or _FACTOR.sub("", unit):
        raise unreadable
    powers: dict[str, int] = {}
    try:
        for operator, name, power in _FACTOR.findall(unit):
            name = _registry().get_name("degree" if name == "°" else name)
            powers[name] = powers.get(name, 0) + int(power or 1) * (-1 if operator == "/" else 1)
        quantity = _registry().Quantity(number, _registry().UnitsContainer(powers))
        quantity.to_root_units()
    except (PintError, TypeError, KeyError):
        raise unreadable from None
    return quantity


@cache
def _registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry(non_int_type=Fraction)
