"""From a quantity of Pint, astropy or unyt to its bare magnitude in an SI unit. None of them is imported for it."""

import re
from typing import Any, Protocol

import numpy as np
from sympy import Expr, Mul, Rational, pi

from derivations.quantities import UNITS, dimension_of_unit

JOULES_PER_KELVIN, JOULES_PER_EV = Rational("1.380649e-23"), Rational("1.602176634e-19")  # exact in the SI
ATOMIC_MASS_UNIT = Rational("1.66053906892e-27")  # in kg, CODATA 2022
_PINT = {"gram": "kg", "meter": "m", "second": "s", "ampere": "A", "kelvin": "K", "radian": "rad"}
_UNYT = {"mass": "kg", "length": "m", "time": "s", "current_mks": "A", "temperature": "K", "angle": "rad"}
_GAUSS = {"kg": 0.5, "m": -0.5, "s": -1}  # Pint's gauss is Gaussian, and no multiple of its tesla
_TURNS = re.compile(r"cycle|turn|\brev|\brp[ms]\b")
MAY_COUNT_RADIANS = ("rad", "m^-1", "s^-1", "rad/s", "rad/m")


class Wanted(Protocol):
    """What a value is called in errors, and its SI unit."""

    @property
    def name(self) -> str: ...

    @property
    def unit(self) -> str: ...

    def __hash__(self) -> int: ...


def is_quantity(value: Any) -> bool:
    return _converter(value) is not None


def magnitude(quantity: Any, wanted: Wanted) -> Any:
    number, factor = _converter(quantity)(quantity, wanted)
    return number * float(factor)


def _converter(value: Any) -> Any:
    kind = type(value)  # and not the value, since pandas and xarray give their labels as attributes
    if hasattr(kind, "to_root_units"):
        return _from_pint
    if hasattr(kind, "in_mks"):
        return _from_unyt
    if hasattr(kind, "to_value") or (hasattr(kind, "quantity") and getattr(value, "unit", None) is not None):
        return _from_astropy
    return None


def _doubles(number: Any) -> Any:
    """Converting would round or overflow in single precision, or in integers."""
    return number.astype(np.result_type(number.dtype, float)) if hasattr(number, "astype") else number * 1.0


def _from_pint(quantity: Any, wanted: Wanted) -> tuple[Any, Expr]:
    return pint_parts(type(quantity)(_doubles(quantity.magnitude), quantity.units), wanted, str(quantity.units))


def pint_parts(quantity: Any, wanted: Wanted, shown: str) -> tuple[Any, Expr]:
    """A magnitude, and the exact factor that turns it into SI."""
    root = quantity.to_root_units()
    powers = {_PINT.get(name, name): power for name, power in root.unit_items() if name != "count"}
    if powers == _GAUSS and wanted.unit == "T":
        return quantity.to("gauss").magnitude, Rational(1, 10000)
    return root.magnitude, _factor(powers, wanted, shown) / Rational(1000) ** int(powers.get("kg", 0))


def _from_astropy(quantity: Any, wanted: Wanted) -> tuple[Any, Expr]:
    from astropy import units

    quantity = _doubles(getattr(quantity, "quantity", quantity))  # a table's column
    if isinstance(quantity.unit, units.UnrecognizedUnit):
        raise ValueError(f"{wanted.name} has the unit {str(quantity.unit)!r}, which astropy does not know.")
    shown = str(quantity.unit)
    quantity = getattr(quantity, "physical", quantity)  # a logarithm, such as Dex
    if quantity.unit.physical_type == "temperature":
        quantity = quantity.to(units.K, equivalencies=units.temperature())
    base = quantity.decompose()
    powers = dict(zip(map(str, base.unit.bases), base.unit.powers, strict=True))
    return base.value * base.unit.scale, _factor(powers, wanted, shown)


def _from_unyt(quantity: Any, wanted: Wanted) -> tuple[Any, Expr]:
    shown, quantity = str(quantity.units), _doubles(quantity)
    try:
        base = quantity.in_mks()
    except Exception:  # unyt's errors share no class
        raise ValueError(f"{wanted.name} is in {shown}, which unyt cannot turn into SI.") from None
    dimensions = base.units.dimensions.as_powers_dict().items()
    powers = {_UNYT.get(str(name).strip("()"), str(name)): power for name, power in dimensions if name != 1}
    return base.value * base.units.base_value, _factor(powers, wanted, shown)


def _factor(powers: dict[str, Any], wanted: Wanted, shown: str) -> Expr:
    """What turns a value in these powers of the base units into the wanted unit."""
    name, unit, radians = wanted.name, wanted.unit, powers.get("rad", 0)
    if powers.keys() <= UNITS.keys():
        dimension = Mul(*(UNITS[base] ** Rational(power) for base, power in powers.items()))
        if dimension == dimension_of_unit(unit):
            if radians == 1 and _TURNS.search(shown):  # the libraries count a cycle as 2π radians
                if unit == "Hz":
                    return 1 / (2 * pi)
                if unit == "s^-1":
                    raise ValueError(f"{name} is in {shown}, and a cycle may count as 1 or as 2π: give it in s^-1.")
            if unit == "rad/s" and re.search("Hz|hertz", shown):
                raise ValueError(f"{name} must be in rad/s, not {shown}: multiply a frequency in Hz by 2π.")
            if not radians or (radians == 1 and unit in MAY_COUNT_RADIANS):
                return Rational(1)
            if unit == "Hz" and radians == 1:
                raise ValueError(f"{name} must be in Hz, not {shown}: divide an angular frequency in rad/s by 2π.")
        if unit == "K" and dimension == UNITS["J"] and not radians:
            return 1 / JOULES_PER_KELVIN
    kind = "a pure number" if unit == "1" else f"in {unit} or a unit of the same kind"
    raise ValueError(f"{name} must be {kind}, not {shown or 'a pure number'}.")
