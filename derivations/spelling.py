"""One spelling for each function, so that the prover in ``algebra`` sees equal things as equal.

Every rule here holds on the principal branches, for all complex values.
"""

from functools import lru_cache
from typing import Any

import sympy as sp
from sympy import Abs, Dummy, Expr, I, Mul, Rational, conjugate, exp, log
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction
from sympy.functions.special.bessel import BesselBase

MOST_STEPS = 12  # of a recurrence
_DIVIDES_BY = {
    **dict.fromkeys((sp.tan, sp.sec), sp.cos),
    **dict.fromkeys((sp.cot, sp.csc), sp.sin),
    **dict.fromkeys((sp.tanh, sp.sech), sp.cosh),
    **dict.fromkeys((sp.coth, sp.csch), sp.sinh),
}


def without_floats(expr: Expr) -> Expr:
    """Rounding proves nothing: 0.5 is exactly 1/2, but 0.1 becomes an unknown real number."""
    exact = {number: Rational(number) for number in expr.atoms(sp.Float)}
    unknown = {abs(value): Dummy(positive=True) for value in sorted(exact.values()) if value.q > 1024}
    return expr.xreplace({number: sp.sign(x) * unknown.get(abs(x), abs(x)) for number, x in exact.items()})


def singularities(expr: Expr) -> list[Expr]:
    """What must not vanish identically, or the expression is 0/0 or the like."""
    found = {power.base for power in expr.atoms(sp.Pow) if not (power.exp.is_Rational and power.exp > 0)}
    found |= {node.args[-1] for node in expr.atoms(log, sp.Ci, sp.Ei, sp.expint)}
    found |= {_DIVIDES_BY[node.func](*node.args) for node in expr.atoms(*_DIVIDES_BY)}
    zeros = [zero for zero in sp.ordered(found) if not zero.is_Symbol]
    # |x| + x and |x| − x each vanish on half a line, and together everywhere.
    branched = [x for x in zeros if x.is_Add and (x.has(Abs) or any(not p.exp.is_Integer for p in x.atoms(sp.Pow)))]
    return [*zeros, Mul(*branched)]


@lru_cache(maxsize=4096)  # a root recurs many times in one expression
def factored(expr: Expr) -> Expr:
    """Factor an argument, so that equal arguments look alike and positive factors can leave a root."""
    if expr.is_Atom or not isinstance(expr, Expr):
        return expr
    top, bottom = (_factor_outside(sp.expand(part)) for part in sp.together(expr).as_numer_denom())
    return top / bottom


def _factor_outside(polynomial: Expr) -> Expr:
    """Factor, and leave i, roots and functions as they are: that is quick, and crosses no branch cut."""
    closed = polynomial.atoms(sp.Function, I) | {p for p in polynomial.atoms(sp.Pow) if not p.exp.is_Integer}
    names = {part: Dummy(f"u{j}") for j, part in enumerate(sp.ordered(closed))}
    return sp.factor(polynomial.xreplace(names)).xreplace({name: part for part, name in names.items()})


_ELEMENTARY = {  # the orders 1/2 and 3/2, without √(2/πz)
    sp.besselj: lambda z: (sp.sin(z), sp.sin(z) / z - sp.cos(z)),
    sp.bessely: lambda z: (-sp.cos(z), -sp.cos(z) / z - sp.sin(z)),
    sp.besseli: lambda z: (sp.sinh(z), sp.cosh(z) - sp.sinh(z) / z),
    sp.besselk: lambda z: (sp.pi / 2 * exp(-z), sp.pi / 2 * exp(-z) * (1 + 1 / z)),
}


def _bessel(kind: Any, order: Expr, z: Expr) -> Expr:
    """By the recurrences and the Wronskians, in terms of J and I of two orders, and Y and K of one."""
    shift = sp.floor(order.as_coeff_Add()[0])
    base, sign = order - shift, -1 if kind in (sp.besseli, sp.besselk) else 1
    low, high = kind(base, z), kind(base + 1, z)
    if base == sp.S.Half:
        low, high = (standard(sp.sqrt(2 / sp.pi) / sp.sqrt(z) * form) for form in _ELEMENTARY[kind](z))
    elif kind is sp.bessely:
        high = (sp.besselj(base + 1, z) * low - 2 / (sp.pi * z)) / sp.besselj(base, z)
    elif kind is sp.besselk:
        high = (1 / z - sp.besseli(base + 1, z) * low) / sp.besseli(base, z)
    turn = -1 if kind is sp.besseli else 1
    for n in range(1, shift + 1):
        low, high = high, turn * 2 * (base + n) / z * high - sign * low
    for n in range(0, shift, -1):
        low, high = sign * (turn * 2 * (base + n) / z * low - high), low
    return low


def _legendre(degree: Expr, z: Expr) -> Expr:
    shift = sp.floor(degree.as_coeff_Add()[0])
    base = degree - shift
    low, high = sp.legendre(base, z), sp.legendre(base + 1, z)
    for n in (base + j for j in range(1, shift + 1)):
        low, high = high, ((2 * n + 1) * z * high - n * low) / (n + 1)
    for n in (base + j for j in range(0, shift, -1)):
        low, high = ((2 * n + 1) * z * low - (n + 1) * high) / n, low
    return low


def _spherical(kind: Any, cylindrical: Any) -> Any:
    def spelt(n: Expr, z: Expr) -> Expr:
        return (
            sp.expand_func(kind(n, z))
            if n.is_Integer
            else sp.sqrt(sp.pi / 2) / sp.sqrt(z) * cylindrical(n + sp.S.Half, z)
        )

    return spelt


_IN_OTHERS = {
    sp.hankel1: lambda n, z: sp.besselj(n, z) + I * sp.bessely(n, z),
    sp.hankel2: lambda n, z: sp.besselj(n, z) - I * sp.bessely(n, z),
    sp.jn: _spherical(sp.jn, sp.besselj),
    sp.yn: _spherical(sp.yn, sp.bessely),
    sp.erfc: lambda z: 1 - sp.erf(z),
    sp.sinc: lambda z: sp.sin(z) / z,
    sp.factorial: lambda n: sp.gamma(n + 1),
    sp.binomial: lambda n, k: sp.gamma(n + 1) / (sp.gamma(k + 1) * sp.gamma(n - k + 1)),
}


def _special(expr: Expr) -> Expr | None:
    """A special function in terms of the fewest others."""
    if expr.func in _IN_OTHERS:
        return standard(_IN_OTHERS[expr.func](*expr.args))
    first = sp.expand(expr.args[0]) if isinstance(expr, BesselBase | sp.legendre | sp.gamma | sp.expint) else None
    if first is None or abs(first.as_coeff_Add()[0]) > MOST_STEPS:
        return None
    if isinstance(expr, sp.gamma):
        return sp.expand_func(sp.gamma(first))
    if expr.func not in (*_ELEMENTARY, sp.legendre, sp.expint):
        return None
    z = factored(standard(expr.args[1]))
    if isinstance(expr, sp.expint):
        return (
            standard((exp(-z) - z * sp.expint(first - 1, z)) / (first - 1)) if first.is_Integer and first > 1 else None
        )
    return _legendre(first, z) if isinstance(expr, sp.legendre) else _bessel(expr.func, first, z)


@lru_cache(maxsize=16384)
def standard(expr: Expr) -> Expr:
    """Exponentials for trigonometry and general powers, conjugates for re and im, factored arguments."""
    if not isinstance(expr, Expr) or isinstance(expr, AppliedUndef | sp.Piecewise):
        return expr
    if not (expr.is_Add or expr.is_Mul or expr.is_Pow or expr.is_Function):
        return expr
    if isinstance(expr, sp.re | sp.im):
        z, mirrored = standard(expr.args[0]), standard(conjugate(expr.args[0]))
        return (z + mirrored) / 2 if isinstance(expr, sp.re) else (z - mirrored) / (2 * I)
    if expr.is_Function and (simpler := _special(expr)) is not None:
        return simpler
    parts = [standard(part) for part in expr.args]
    if isinstance(expr, TrigonometricFunction | HyperbolicFunction):
        angle = Dummy()
        return expr.func(angle).rewrite(exp).xreplace({angle: parts[0]})
    if isinstance(expr, Abs):
        return sp.sqrt(factored(parts[0] * standard(conjugate(expr.args[0]))))
    if expr.is_Pow and not expr.exp.is_Rational:
        return exp(parts[1] * standard(log(expr.base)))
    if expr.is_Pow and not expr.exp.is_Integer:
        return factored(parts[0]) ** parts[1]
    if isinstance(expr, log):
        return sp.expand_log(log(factored(parts[0])), factor=True)
    if expr.is_Function and not isinstance(expr, exp):
        return expr.func(*map(factored, parts))
    return expr.func(*parts)
