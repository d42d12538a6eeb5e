"""Dimensions of an expression, from the units of its symbols."""

from collections.abc import Mapping
from itertools import product
from typing import Any

import sympy as sp
from sympy import Abs, Add, Derivative, Expr, Integral, Mul, Piecewise, S, Sum, Symbol, conjugate, im, log, re, sign
from sympy.core.function import AppliedUndef

from derivations import operators as op
from derivations.operators import Div, Dt, Grad, Laplacian, OverSource, Product, Rot
from derivations.primitives import decaying_sqrt
from derivations.quantities import QUANTITIES, UNITS, dimension_of_unit
from plasmasym.engine.notation import text, unit_text

_m, _s = UNITS["m"], UNITS["s"]
_OPERATORS = {Grad: 1 / _m, Div: 1 / _m, Rot: 1 / _m, Laplacian: _m**-2, Dt: 1 / _s, OverSource: _m**3}
_OPERATORS |= dict.fromkeys((Abs, conjugate, re, im), S.One)
_OPERATORS |= {op.Mean: S.One, op.Component: S.One, op.OverVolume: _m**3, op.Circulation: _m}
_OPERATORS |= dict.fromkeys((op.Flux, op.ClosedFlux, op.OverSurface), _m**2)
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
    if expr == 0 or expr in (S.Infinity, S.NegativeInfinity):
        return None
    if expr.is_Symbol or isinstance(expr, AppliedUndef):
        return _declared(expr, units or {})
    if expr.is_Atom:
        return S.One
    if expr.is_Matrix or isinstance(expr, Piecewise):
        values = list(expr) if expr.is_Matrix else [value for value, _ in expr.args]
        return common([dimension(value, units) for value in values], "its parts")
    if isinstance(expr, Derivative | Integral | Sum | sp.Product | sp.Limit | sp.Subs):
        return _of_calculus(expr, dict(units or {}))
    if expr.is_Add and len(logs := [term for term in expr.args if term.as_coeff_Mul()[1].func is log]) > 1:
        whole = Mul(*(call.args[0] ** power for power, call in (term.as_coeff_Mul() for term in logs)))
        return dimension(expr - Add(*logs) + log(whole, evaluate=False), units)  # ln L − ln a is ln(L/a)
    parts = [dimension(part, units) for part in expr.args]
    if expr.is_Add or type(expr).__name__ in ("Min", "Max"):
        return common(parts, f"the terms of {text(expr)}" if len(text(expr)) < 40 else "the terms of a sum")
    is_product = expr.is_Mul or isinstance(expr, Product | op.Along | op.Acting)
    if parts[0] is None or (is_product and None in parts):
        return None if is_product or expr.is_Pow or expr.func in _OPERATORS else S.One
    if is_product:
        return Mul(*parts) / (_m if isinstance(expr, op.Along) else 1)
    if expr.is_Pow and expr.exp.is_number:
        return parts[0] ** expr.exp.doit()
    if isinstance(expr, decaying_sqrt):
        return parts[0] ** S.Half
    if expr.func in _OPERATORS:
        return parts[0] * _OPERATORS[expr.func]
    if type(expr).__name__ == "DiracDelta":
        return parts[0] ** -(1 + sum(expr.args[1:]))
    if isinstance(expr, sp.atan2):
        return common(parts, f"the arguments of {text(expr)}") and S.One
    for argument, found in zip(expr.args, parts, strict=True):
        if found not in (None, S.One) and expr.func not in (sign, sp.Heaviside, sp.arg):
            raise DimensionError(f"{text(argument)} must be a pure number there, but is in {unit_name(found)}")
    return S.One


def _of_calculus(expr: Any, units: dict[Symbol, Expr]) -> Expr | None:
    if isinstance(expr, Sum | sp.Product):
        units |= dict.fromkeys(expr.variables, S.One)
    for u, *ends in expr.limits if isinstance(expr, Integral) else ():
        if (
            u not in units
            and u not in QUANTITIES
            and (found := common([dimension(x, units) for x in ends], "the limits"))
        ):
            units[u] = found  # a variable that is only integrated over needs no unit of its own
    inner = dimension(expr.args[0], units)
    if inner is None:
        return None
    if isinstance(expr, Derivative):
        return inner / Mul(*(_declared(u, units) ** times for u, times in expr.variable_count))
    if isinstance(expr, sp.Product):
        return inner ** Mul(*(high - low + 1 for _, low, high in expr.limits)) if inner != 1 else inner
    return inner * Mul(*(_declared(u, units) for u in expr.variables)) if isinstance(expr, Integral) else inner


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
