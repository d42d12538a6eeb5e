"""From a value that states its unit, in a text such as ``2.9MHz`` or in an array, to SI."""

import re
import sys
import warnings
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache
from traceback import walk_stack
from typing import Any, NamedTuple

import numpy as np
from sympy import Expr, Rational, pi

from plasmasym.engine.files import quantities
from plasmasym.engine.files.numbers import Typed, read_number
from plasmasym.engine.files.quantities import Wanted
from plasmasym.engine.files.spelling import plain_unit

_FACTOR = re.compile(r"(^|[*/])([^\W\d]+|°[CF]?|%)(?:\^(-?\d))?")
_SIGNS = {"°": "degree", "%": "percent", "rev": "revolution"}
_IN_ONE_LINE = str.maketrans("₀₁₂₃₄₅₆₇₈₉⁺", "0123456789+", " _{}$\\")
_PREFIXES = {"G": 9, "M": 6, "k": 3, "": 0, "c": -2, "m": -3}


class _Named(NamedTuple):
    name: str
    unit: str


def one_value(value: Any, name: str, unit: str) -> complex:
    """A text, a number or a quantity, in the SI ``unit``. An error is a ValueError about ``name``."""
    wanted = _Named(name, unit)
    if isinstance(value, str):
        typed = read_number(value, name)
        return complex(converted(typed.number, typed.unit, wanted))
    bare = in_si(value, wanted)
    try:
        (number,) = np.ravel(bare)
        if isinstance(number, np.bool_ | bool | str | bytes) or np.ma.is_masked(bare):
            raise TypeError
        return complex(number)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be one number.") from None


def read(text: str, wanted: Wanted) -> Expr:
    """The exact SI value of a text that must be real."""
    if (value := by_name(text, wanted)) is not None:
        return value
    typed = read_real(text, wanted)
    return converted(typed.number, typed.unit, wanted)


def by_name(text: str, wanted: Wanted) -> Expr | None:
    """The SI value that a text names, if the argument has such names. Case and typesetting do not count."""
    if not (named := getattr(wanted, "named", ())):
        return None
    spelt = text.strip().translate(_IN_ONE_LINE).replace("^+", "+").casefold()
    return next((value for name, value in named if name.casefold() == spelt), None)


def read_real(text: str, wanted: Wanted, mark: str | None = None) -> Typed:
    try:
        typed = read_number(text, wanted.name, mark)
    except ValueError as error:
        if not (named := getattr(wanted, "named", ())):
            raise
        raise ValueError(f"{error} It may also be one of {', '.join(name for name, _ in named)}.") from None
    if not typed.number.is_real:
        raise ValueError(f"{wanted.name} must be a real number, but {text[:60]!r} is complex.")
    # Only a unit, or the argument's own letter, shows that another name means the same thing.
    letter = str(getattr(wanted, "symbol", ""))[:1].lower()
    if typed.label not in ("", wanted.name) and not typed.unit and typed.label.split("_")[0].lower() != letter:
        raise ValueError(f"{wanted.name} is given a value of {typed.label}: write the value alone.")
    return typed


def converted(number: Expr, unit: str, wanted: Wanted) -> Expr:
    factor, offset = scale(unit, wanted)
    return number * factor + offset


def in_si(value: Any, wanted: Wanted) -> Any:
    """The value without its unit, or its items without theirs, since NumPy would drop them without a word."""
    if isinstance(value, str | bytes | range) or type(value) in (float, int):
        return value
    if quantities.is_quantity(value):
        bare = quantities.magnitude(value, wanted)
        # An astropy table's column loses its mask with its unit.
        return np.ma.masked_array(bare, np.ma.getmaskarray(value)) if np.ma.isMaskedArray(value) else bare
    if np.ma.isMaskedArray(value) and quantities.is_quantity(value.data):
        return np.ma.masked_array(in_si(value.data, wanted), np.ma.getmaskarray(value))
    if isinstance(value, Sequence) and not isinstance(value, memoryview):
        return [x if type(x) in (float, int) else in_si(x, wanted) for x in value]
    if type(value) is np.ndarray and value.dtype == object:
        return in_si(value.tolist(), wanted)
    if hasattr(type(value), "iloc"):
        return _from_pandas(value, wanted)
    if hasattr(type(value), "isel") and quantities.is_quantity(getattr(value, "data", None)):  # inside an xarray
        return value.copy(data=in_si(value.data, wanted))
    return _from_label(value, wanted)


def _label(value: Any) -> Any:
    attributes = getattr(value, "attrs", None)
    if isinstance(attributes, Mapping):  # CDF files have UNITS
        return next((x for key, x in attributes.items() if str(key).lower() in ("units", "unit")), None)
    return next((x for key in ("units", "unit") if (x := getattr(value, key, None)) is not None), None)


def _from_label(value: Any, wanted: Wanted) -> Any:
    """An array of xarray, netCDF or HDF5 has its unit as text. Any other kind of unit is refused."""
    label, is_xarray = _label(value), hasattr(type(value), "isel")
    label = label.decode(errors="replace") if isinstance(label, bytes) else label
    if label is None or (isinstance(label, str) and label.strip() in ("", "1", wanted.unit)):
        return value
    if not (is_xarray or (isinstance(label, str) and hasattr(value, "__array__"))):
        raise ValueError(
            f"{wanted.name} is a {type(value).__name__} with the unit {str(label)[:60]!r}, which cannot be read:"
            f" pass plain numbers in {wanted.unit}, or a quantity of Pint, astropy or unyt."
        )
    factor, offset = scale(str(label), wanted)
    array = value if is_xarray or np.ma.isMaskedArray(value) else np.asarray(value)
    if array.dtype.kind not in "iufcO":
        return array  # it is refused as text, or as whatever it is
    bare = array.astype(np.result_type(array.dtype, float)) * float(factor) + float(offset)
    if is_xarray:
        bare.attrs = {}
    return bare


def _from_pandas(table: Any, wanted: Wanted) -> Any:
    """pandas keeps ``attrs`` through arithmetic, so a unit there may be out of date, and only gets a warning."""
    kinds = list(table.dtypes) if table.ndim == 2 else [table.dtype]
    if unit := next((kind.units for kind in kinds if hasattr(kind, "units")), None):
        raise ValueError(f"{wanted.name} is a pandas column in {unit}: pass its quantity, as in .pint.quantity.")
    label, names = _label(table), table.columns if table.ndim == 2 else [table.name]
    for unit in [label.get(name) for name in names] if isinstance(label, Mapping) else [label]:
        if unit is not None and not is_si(str(unit), wanted):
            warnings.warn(
                f"{wanted.name} is read in {wanted.unit}, though its attrs say {unit}, since pandas keeps attrs through"
                " arithmetic. Convert it if you have not, and clear its attrs.",
                stacklevel=_outside_the_package(),
            )
    if any(kind == np.dtype(object) for kind in kinds):
        return table.map(lambda x: np.asarray(in_si(x, wanted))[()] if _label(x) is not None else x)
    return table


def _outside_the_package() -> int:
    """The stack level of the user's own line."""
    modules = (frame.f_globals.get("__name__", "") for frame, _ in walk_stack(sys._getframe(1)))
    return next((level for level, name in enumerate(modules, 1) if not name.startswith("plasmasym.")), 1)


def fits(unit: str, wanted: Wanted) -> bool:
    try:
        return bool(scale(unit, wanted))
    except ValueError:
        return False


def is_si(unit: str, wanted: Wanted) -> bool:
    return fits(unit, wanted) and scale(unit, wanted) == (1, 0)


@cache
def scale(unit: str, wanted: Wanted) -> tuple[Expr, Expr]:
    """The exact factor and offset in SI = factor · number + offset. Letter case is mended where it leaves no doubt."""
    unit, known = plain_unit(unit[:200]), everyday_units(wanted.unit)
    if unit in ("1", "-") and wanted.unit == "1":
        return known[""], Rational(0)
    if unit in known:
        return known[unit], Rational(0)
    try:
        offset = read_with_pint(Fraction(0), unit, wanted)
        return read_with_pint(Fraction(1), unit, wanted) - offset, offset
    except ValueError:
        spellings = [*known, *["degrees", "radians"] * (wanted.unit == "rad")]
        alike = [x for x in spellings if x.lower() == unit.lower()]
        if len(alike) > 1:
            raise ValueError(f"the unit {unit!r} may be {' or '.join(alike)}: write it in its own case.") from None
        if not alike:
            raise
        return scale(alike[0], wanted)


@cache
def everyday_units(unit: str) -> dict[str, Expr]:
    """The commonest multiples of an SI unit, which spare a command the half second that Pint takes to load."""
    if unit == "1" or ("^" in unit and {"*", "/"} & set(unit)):  # the k of km/s^2 is not under the power
        return {"": Rational(1)}
    if unit == "kg":  # it has a prefix already
        return {"": Rational(1), "kg": Rational(1)} | dict.fromkeys(("u", "amu", "Da"), quantities.ATOMIC_MASS_UNIT)
    power = int(unit.partition("^")[2] or 1)  # a prefix is inside the power: cm^-3
    multiples = {prefix + unit: Rational(10) ** (n * power) for prefix, n in _PREFIXES.items()}
    others = {"K": {"eV": quantities.JOULES_PER_EV / quantities.JOULES_PER_KELVIN}, "rad": {"deg": pi / 180}}
    return {"": Rational(1), **multiples, **others.get(unit, {})}


def read_with_pint(number: Fraction, unit: str, wanted: Wanted) -> Expr:
    magnitude, factor = quantities.pint_parts(_quantity(number, unit, wanted), wanted, unit)
    if number and wanted.unit in (*quantities.MAY_COUNT_RADIANS, "Hz"):  # Pint's degree has π to 50 digits only
        turns = Fraction(magnitude) / number / Fraction(_registry().Quantity(1, "pi").to_root_units().magnitude)
        if turns.denominator < 10**12 and turns.numerator < 10**12:
            return Rational(number * turns) * pi * factor
    return Rational(magnitude) * factor


def _quantity(number: Fraction, unit: str, wanted: Wanted) -> Any:
    from pint import PintError

    unreadable = ValueError(f"{wanted.name} has the unknown unit {unit!r}; its SI unit is {wanted.unit}.")
    factors = re.sub("^1/", "/", unit)
    if len(unit) > 40 or _FACTOR.sub("", factors):
        raise unreadable
    powers: dict[str, int] = {}
    try:
        for operator, name, power in _FACTOR.findall(factors):
            name = _registry().get_name(_SIGNS.get(name, name))
            powers[name] = powers.get(name, 0) + int(power or 1) * (-1 if operator == "/" else 1)
        quantity = _registry().Quantity(number, _registry().UnitsContainer(powers))
        if any(_registry()._units[name].is_logarithmic for name in powers):
            raise ValueError(f"{wanted.name} has the logarithmic unit {unit}: give the value itself.")
        quantity.to_root_units()
    except (PintError, TypeError, KeyError):
        raise unreadable from None
    return quantity


@cache
def _registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry(non_int_type=Fraction)
