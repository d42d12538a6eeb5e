"""The gamma function of a real argument, and the complete elliptic integrals of the parameter m = k²."""

from typing import Any

import mpmath
import sympy as sp
from sympy import Abs, Eq, Expr, Piecewise, Rational, S, oo, pi, sqrt

from plasmasym.engine.numerics.primitives.recipes import Complex, Let, Real, loop, primitive
from plasmasym.engine.numerics.primitives.special import complex_number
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


def _means(let: Let, m: Expr, root: Any = sqrt) -> list[tuple[Expr, Expr]]:
    """The arithmetic and geometric means, from 1 and √(1 − m): DLMF 19.8.1."""
    pairs = [(S.One, let("b", root(let("rest", 1 - m))))]
    for _ in range(_MEANS):
        a, b = pairs[-1]
        pairs.append((let("a", (a + b) / 2), let("b", root(let("product", a * b)))))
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


def _real_root(x: Expr) -> Expr:
    return sqrt(Abs(x))


def _precise_third_kind(mp: Any, n: Any, m: Any) -> Any:
    """By DLMF 19.8.6 and 19.8.7, since mpmath's own takes a good part of a second."""
    if m > 1 or 1 in (n, m) or not mp.isfinite(n + m):
        return mp.inf if m <= 1 and 1 in (n, m) else mp.nan
    with mp.extraprec(max(0, mp.mag(n)) + 30):
        square, factor = (1 - n, n / (1 - n)) if n < 1 else (1 - m / n, m / (m - n))
        a, b, p, term, total = mp.one, mp.sqrt(1 - m), mp.sqrt(square), mp.one, mp.zero
        while abs(term) > mp.eps:
            total, term = total + term, term * (p * p - a * b) / (p * p + a * b) / 2
            a, b, p = (a + b) / 2, mp.sqrt(a * b), (p + a * b / p) / 2
        real = mp.ellipk(m) * ((n < 1) + factor * total / 2)
        return real if n < 1 else mp.mpc(real, -mp.pi / (2 * mp.sqrt((n - 1) * square)))


@primitive(sp.elliptic_pi, _precise_third_kind, real_where=lambda n, m: _is_at_most_one(n))
def elliptic_pi(let: Let, n: Real, m: Real) -> Complex:
    """Pi(n, m) for m <= 1, by Gauss's transformation. For n > 1 it is reflected by DLMF 19.6.5."""
    # The integrand is (u·t² + v·p)/((t² + p²)·√((t² + a²)(t² + b²))) for t > 0, and keeps that form as a and b meet.
    *pairs, (mean, _) = _means(let, m, _real_root)
    p = first = let("p", _real_root(let("square", Piecewise((let("excess", n - m) / n, n > 1), (1 - n, True)))))
    u, v = let("u", Piecewise((0, n > 1), (1, True))), let("v", let("top", Piecewise((-m / n, n > 1), (1, True))) / p)
    for a, b in pairs:
        g = let("g", let("product", a * b) / p)
        u, v, p = let("u", (u + v / p) / 2), let("v", (v + u * g) / 2), let("p", (p + g) / 2)
    real = let("integral", pi * let("share", (v + u * mean) / (mean + p)) / (2 * mean))
    imaginary = Piecewise((-pi / (2 * first * _real_root(let("beyond", n - 1))), n > 1), (0, True))
    return Piecewise((S.NaN, m > 1), (oo, Eq(m, 1) | Eq(n, 1)), (complex_number(real, imaginary), True))
