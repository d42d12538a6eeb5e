"""Whether the units of a user's arguments give the unit of the result. It is only ever a warning: 8.98·√n is fair."""

from collections.abc import Mapping
from typing import Any

import sympy as sp
from sympy import Expr, S, Symbol

from derivations.primitives import decaying_sqrt
from derivations.quantities import BASE_UNITS, UNITS, dimension_of_unit
from plasmasym.engine.files.spelling import plain_unit
from plasmasym.engine.notation import text, unit_text

_KEEPING = (sp.Abs, sp.re, sp.im, sp.conjugate, sp.UnevaluatedExpr, sp.Sum)
_ALIKE = (sp.Add, sp.Min, sp.Max, sp.Mod)
_OF_ANY_UNIT = (sp.sign, sp.arg, sp.Heaviside)


class UnitWarning(UserWarning):
    """The units of a formula's arguments do not give the unit of its result."""


class _Mismatch(Exception):
    pass


def mismatch(expr: Expr, units: Mapping[Symbol, str], unit: str | None) -> str:
    """A sentence, or nothing if they fit. A result's unit that is missing, or is not SI, is compared with nothing."""
    try:
        found = _dimension(expr, {symbol: dimension_of_unit(x) for symbol, x in units.items()})
        wanted = found if unit is None else dimension_of_unit(plain_unit(unit))
    except _Mismatch as fault:
        return f"{fault}. That is fair only if a number in it carries a unit."
    except ValueError:
        return ""
    if found is None or found == wanted:
        return ""
    return (
        f"its arguments give {_said(found)}, not {_said(wanted) if unit == '1' else unit_text(unit or '')}. "
        f"That is fair only if a number in it carries the unit {_said(wanted / found)}."
    )


def _said(dimension: Expr) -> str:
    if dimension == 1:
        return "a pure number"
    if named := [name for name, x in UNITS.items() if x == dimension and name != "Hz"]:
        return unit_text(named[0])
    powers = dimension.as_powers_dict()
    parts = [(x.name.strip("[]"), powers[x]) for x in BASE_UNITS if x in powers]
    return "·".join(x if n == 1 else unit_text(f"{x}^{n}") if n.is_Integer else f"{x}^({n})" for x, n in parts)


def _dimension(expr: Any, known: Mapping[Symbol, Expr]) -> Any:
    """None for what fits any unit, as 0 does."""
    if expr in (S.Zero, S.NaN, S.Infinity, S.NegativeInfinity) or (expr.is_Float and expr.is_zero):
        return None
    if expr.is_Atom:
        return known.get(expr, S.One)
    if isinstance(expr, (*_ALIKE, sp.Piecewise, sp.atan2)):
        parts = [x.expr for x in expr.args] if isinstance(expr, sp.Piecewise) else expr.args
        found = {unit: x for x in parts if (unit := _dimension(x, known)) is not None}
        if len(found) > 1:
            (first, a), (second, b), *_ = found.items()
            raise _Mismatch(f"{text(a)} ({_said(first)}) and {text(b)} ({_said(second)}) should have the same unit")
        return S.One if isinstance(expr, sp.atan2) else next(iter(found), None)
    if isinstance(expr, _KEEPING):
        return _dimension(expr.args[0], known)
    if isinstance(expr, _OF_ANY_UNIT):
        return S.One
    if isinstance(expr, sp.Product):
        return _dimension(expr.doit(), known)
    if isinstance(expr, decaying_sqrt) or (expr.is_Pow and expr.exp.is_Number):
        power = sp.nsimplify(expr.exp, rational=True) if expr.is_Pow else S.Half
        return (_dimension(expr.args[0], known) or S.One) ** power
    units = [_dimension(x, known) for x in expr.args]
    if expr.is_Mul:
        return None if None in units else sp.Mul(*units)
    for x, unit in zip(expr.args, units, strict=True):
        if unit not in (None, 1) and not isinstance(expr, sp.log):  # log a − log b is fair
            raise _Mismatch(f"in {text(expr)}, {text(x)} should be a pure number, and is in {_said(unit)}")
    return S.One
