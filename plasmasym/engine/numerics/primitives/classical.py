"""The gamma function of a real argument, and the complete elliptic integrals of the parameter m = k²."""

from typing import Any

import mpmath
import sympy as sp
from sympy import Abs, Eq, Expr, Piecewise, Rational, S, oo, pi, sqrt

from plasmasym.engine.numerics.primitives.recipes import Complex, Let, Real, loop, primitive
from plasmasym.engine.numerics.series import horner

_FACTORS = 180  # past this many, the gamma function overflows or underflows
_MEANS = 13  # bring together two numbers whose ratio is the root of any double


def _reciprocal_gamma(terms: int) -> list[Expr]:
    """The series of 1/Γ(1 + t), by DLMF 5.7.2."""
    mp = mpmath.MPContext()
    mp.dps = 50
    zetas, found = [mp.euler, *(mp.zeta(j) for j in range(2, terms))], [mp.one]
    for k in range(1, terms):
        found.append(sum((-1) ** j * zetas[j] * found[k - 1 - j] for j in range(k)) / k)
    return [Rational(mp.nstr(c, 20)) for c in found]


@loop
def _gamma_factors(let: Let, k: Real, total: Real, n: Real, t: Real) -> Real:
    """From gamma(1 + t) to gamma(n + t), by DLMF 5.5.1."""
    j = let("j", _FACTORS - k)
    return Piecewise((total * (t + j), (j > 0) & (j < n)), (total / (t - j), j + n < 1), (total, True))


def _precise_gamma(mp: Any, x: Any) -> Any:
    return mp.inf if x <= 0 and mp.isint(x) else mp.gamma(x)


@primitive(sp.gamma, _precise_gamma, infinite_at_zero=True)
def gamma(let: Let, x: Real) -> Real:
    """The gamma function, from its series about 1."""
    n = let("n", sp.floor(x + S.Half, evaluate=False))
    t = let("offset", x - n)
    stepped = _gamma_factors(_FACTORS, 1 / let("series", horner(_reciprocal_gamma(22), t)), n, t)
    return Piecewise((oo, (x > 172) | (Eq(sp.floor(x, evaluate=False), x) & (x <= 0))), (stepped, True))


def _means(let: Let, m: Expr) -> list[tuple[Expr, Expr]]:
    """The arithmetic and geometric means, from 1 and √(1 − m): DLMF 19.8.1."""
    pairs = [(S.One, let("b", sqrt(1 - m)))]
    for _ in range(_MEANS):
        a, b = pairs[-1]
        pairs.append((let("a", (a + b) / 2), let("b", sqrt(let("product", a * b)))))
    return pairs


def _is_at_most_one(m: Expr) -> bool | None:
    return (1 - m).is_extended_nonnegative


@primitive(sp.elliptic_k, "ellipk", real_where=_is_at_most_one)
def elliptic_k(let: Let, m: Complex) -> Complex:
    """K(m), by DLMF 19.8.5."""
    return Piecewise((oo, Eq(Abs(let("rest", 1 - m)), 0)), (pi / (2 * _means(let, m)[-1][0]), True))


@primitive(sp.elliptic_e, "ellipe", real_where=_is_at_most_one)
def elliptic_e(let: Let, m: Complex) -> Complex:
    """E(m), by DLMF 19.8.6."""
    _, *pairs, (mean, _) = _means(let, m)
    total = pairs[0][0] ** 2
    for n, (a, b) in enumerate(pairs):
        total = let("total", total - 2**n * let("gap", a - b) ** 2 / 2)
    return Piecewise((1, Eq(Abs(let("rest", 1 - m)), 0)), (pi * total / (2 * mean), True))
