"""Dimensions of an expression, from the units of its symbols."""

from collections.abc import Mapping
from itertools import product
from typing import Any

from sympy import Abs, Add, Derivative, Expr, Integral, Mul, Piecewise, S, Sum, Symbol, conjugate, im, log, re, sign
from sympy.core.function import AppliedUndef

from derivations.operators import Div, Dt, Grad, Laplacian, OverSource, Product, Rot
from derivations.primitives import decaying_sqrt
from derivations.quantities import QUANTITIES, UNITS, dimension_of_unit
from plasmasym.engine.notation import text, unit_text

_m, _s = UNITS["m"], UNITS["s"]
_OPERATORS = {Grad: 1 / _m, Div: 1 / _m, Rot: 1 / _m, Laplacian: _m**-2, Dt: 1 / _s, OverSource: _m**3}
_OPERATORS |= dict.fromkeys((Abs, conjugate, re, im), S.One)
_NAMED = ("1", "ohm", "V", "A", "W", "H", "F", "J", "C", "T", "Pa", "kg", "K")


class DimensionError(ValueError):
    """Terms of different dimensions are added, or a function has an argument that is not a pure number."""


class UnknownUnit(LookupError):
    """A symbol has no declared unit."""


def unit_name(dimension: Expr) -> str:
    """The shortest familiar name: H/m, not kg·m/(s²·A²)."""
    fits = []
    for name, power in product(_NAMED, (1, -1)):
        rest, metres = (dimension / UNITS[name] ** power).as_coeff_exponent(_m)
        rest, seconds = rest.as_coeff_exponent(_s)
        if rest == 1 and metres in range(-4, 5) and seconds in range(-2, 3):
            length = (name != "1") + abs(int(metres)) + 1.5 * abs(int(seconds))
            fits.append((length, [(unit_text(name), power * (name != "1")), ("m", metres), ("s", seconds)]))
    if fits:
        powers = min(fits, key=lambda fit: fit[0])[1]
        return text(Mul(*(Symbol(unit) ** times for unit, times in powers if times), evaluate=False), as_written=True)
    return text(dimension).replace("[", "").replace("]", "")


def common(dimensions: list[Expr | None], what: str) -> Expr | None:
    """The one dimension that these share. None, the dimension of zero, goes with any."""
    known = [dimension for dimension in dimensions if dimension is not None]
    for other in known[1:]:
        if other != known[0]:
            raise DimensionError(f"the dimensions of {what} differ by {unit_name(other / known[0])}")
    return known[0] if known else None


def dimension(expr: Any, units: Mapping[Symbol, Expr] | None = None) -> Expr | None:
    """A product of base units, or None for zero. ``units`` has the symbols that the project doesn't know."""
    if expr == 0:
        return None
    if expr.is_Symbol or isinstance(expr, AppliedUndef):
        return _declared(expr, units or {})
    if expr.is_Atom:
        return S.One
    if expr.is_Matrix or isinstance(expr, Piecewise):
        values = list(expr) if expr.is_Matrix else [value for value, _ in expr.args]
        return common([dimension(value, units) for value in values], "its parts")
    if isinstance(expr, Derivative | Integral | Sum):
        inner = dimension(expr.args[0], units)
        power = {Derivative: -1, Integral: 1, Sum: 0}[type(expr)]
        return inner and inner * Mul(*(_declared(u, units or {}) ** power for u in expr.variables if power))
    if expr.is_Add and len(logs := [term for term in expr.args if term.as_coeff_Mul()[1].func is log]) > 1:
        whole = Mul(*(call.args[0] ** power for power, call in (term.as_coeff_Mul() for term in logs)))
        return dimension(expr - Add(*logs) + log(whole, evaluate=False), units)  # ln L − ln a is ln(L/a)
    parts = [dimension(part, units) for part in expr.args]
    if expr.is_Add or type(expr).__name__ in ("Min", "Max"):
        return common(parts, f"the terms of {text(expr)}" if len(text(expr)) < 40 else "the terms of a sum")
    if parts[0] is None or (expr.is_Mul and None in parts):
        return None if expr.is_Mul or expr.is_Pow or expr.func in _OPERATORS else S.One
    if expr.is_Mul or isinstance(expr, Product):
        return Mul(*parts)
    if expr.is_Pow and expr.exp.is_number:
        return parts[0] ** expr.exp.doit()
    if isinstance(expr, decaying_sqrt):
        return parts[0] ** S.Half
    if expr.func in _OPERATORS:
        return parts[0] * _OPERATORS[expr.func]
    if type(expr).__name__ == "DiracDelta":
        return 1 / parts[0]
    for argument, found in zip(expr.args, parts, strict=True):
        if found not in (None, S.One) and expr.func is not sign:
            raise DimensionError(f"{text(argument)} must be a pure number there, but is in {unit_name(found)}")
    return S.One


def _declared(name: Any, units: Mapping[Symbol, Expr]) -> Expr:
    """The unit of a symbol. A function such as I(z) has the unit of the symbol of that name."""
    if name in units:
        return units[name]
    if name in QUANTITIES:
        return dimension_of_unit(QUANTITIES[name].unit)
    for symbol in (*units, *QUANTITIES) if not name.is_Symbol else ():
        if symbol.name == name.name:
            return _declared(symbol, units)
    raise UnknownUnit(f"{text(name)} has no declared unit")
