"""Bessel functions of whole order and real argument.

All four come from K₀ and K₁, of a real argument for I and K and of an imaginary one for J and Y. The order is raised
by the recurrence where that is stable, and elsewhere the Wronskian gives one kind from the other.
"""

from functools import partial
from math import factorial
from typing import Any

import sympy as sp
from sympy import Abs, Eq, EulerGamma, Expr, Piecewise, Rational, S, exp, harmonic, log, oo, pi, sqrt

from plasmasym.engine.numerics.primitives.recipes import Complex, Let, Real, loop, negated, primitive, routine
from plasmasym.engine.numerics.primitives.special import complex_number
from plasmasym.engine.numerics.series import horner

MAX_ORDER = 100  # Yₙ(1) overflows from n = 150 or so
_STEP, _NODES = Rational(3, 20), 43  # the rule's error, exp(−2π/step), and the tail that it leaves out are under 1e-18
_DEPTH = 180  # of the fraction: enough up to where Iₙ overflows
_ORDINARY, _MODIFIED = -1, 1  # the sign by which their recurrences and series differ


@loop
def _k_integral(let: Let, k: Real, total: Complex, n: Real, z: Complex) -> Complex:
    """The midpoint rule on DLMF 10.32.9 for n = 0 or 1, after putting cosh(t) = 1 + s^2 / z."""
    square = let("square", let("s", _STEP * let("place", k - S.Half)) ** 2)
    return total + exp(-square) * (1 + n * square / z) / sqrt(z + square / 2)


@routine
def _scaled_k01(let: Let, n: Real, z: Complex) -> Complex:
    """exp(z) Kn(z) for n = 0 or 1 and Re z >= 0. Inside the unit circle it is by DLMF 10.31.1."""
    quarter, logarithm = let("quarter", z**2 / 4), let("logarithm", log(z) - log(2) + EulerGamma)

    def series(n: int) -> Expr:
        plain = [Rational(1, factorial(k) * factorial(k + n)) for k in range(10)]
        weighted = [c * (harmonic(k) + harmonic(k + n)) / 2 for k, c in enumerate(plain)]
        return let("series", horner(weighted, quarter) - logarithm * let("plain", horner(plain, quarter)))

    small = let("small", Piecewise((series(0), n < 1), (1 / z - z * series(1) / 2, True)))
    return Piecewise((exp(z) * small, Abs(z) < 1), (sqrt(2) * _STEP * _k_integral(_NODES, 0, n, z), True))


@loop
def _raised(let: Let, k: Real, total: Complex, n: Real, x: Real, kind: Real) -> Complex:
    """DLMF 10.6.1 or 10.29.1. The total holds two orders in a row, from 0 and 1 up to n and n + 1."""
    lower, upper = let.parts(total, "lower upper")
    following = let("factor", 2 * let("order", n - k + 1) / x) * upper + kind * lower
    return complex_number(upper, Piecewise((upper, let("size", Abs(upper)) >= oo), (following, True)))


@loop
def _order_ratio(let: Let, k: Real, total: Real, n: Real, x: Real, kind: Real) -> Real:
    """J or I of order n + 1 over that of order n, by DLMF 10.10.1 or 10.33.1."""
    return x / (2 * (n + k) + kind * x * total)


@loop
def _leading_term(let: Let, k: Real, total: Real, x: Real) -> Real:
    """Multiplies by (x / 2)^n / n!."""
    return total * x / (2 * k)


@loop
def _bessel_series(let: Let, k: Real, total: Real, n: Real, quarter: Real) -> Real:
    """DLMF 10.2.2 or 10.25.2, from its last term."""
    return 1 + quarter * total / (k * (n + k))


def _small(n: Expr, x: Expr, kind: int) -> Expr:
    return _leading_term(n, _bessel_series(10, 1, n, kind * x**2 / 4), x)


def _is_odd(n: Expr, x: Expr) -> Expr:
    return (x < 0) & (2 * sp.floor(n / 2, evaluate=False) < n)


def _ordinary(let: Let, n: Expr, x: Expr) -> tuple[Expr, Expr]:
    """J and Y, each of the orders n and n + 1, by DLMF 10.27.8. J is sound only for x > n."""
    wave = let("wave", -2 / pi * exp(complex_number(0, x)))
    a, b = let.parts(let("zeroth", wave * _scaled_k01(0, complex_number(0, -x))), "a b")
    c, d = let.parts(let("first", wave * _scaled_k01(1, complex_number(0, -x))), "c d")
    return _raised(n, complex_number(-b, c), n, x, _ORDINARY), _raised(n, complex_number(a, d), n, x, _ORDINARY)


def _scaled_k(n: Expr, x: Expr) -> Expr:
    """exp(x)·K of the orders n and n + 1."""
    return _raised(n, complex_number(*(sp.re(_scaled_k01(m, x), evaluate=False) for m in (0, 1))), n, x, _MODIFIED)


def _precise_second_kind(kind: int, mp: Any, n: Any, x: Any) -> Any:
    """By DLMF 10.8.1 or 10.31.1. mpmath takes a limit in the order, which is up to a hundred times slower."""
    if not 0 < abs(x) < mp.prec / 2:
        return (mp.besselk if kind == _MODIFIED else mp.bessely)(n, x)
    with mp.extraprec(3 * int(abs(x)) + 40):  # what cancels
        n, half, quarter = int(n), mp.mpf(x) / 2, kind * mp.mpf(x) ** 2 / 4
        poles = mp.fsum((-quarter) ** k * factorial(n - k - 1) / factorial(k) for k in range(n)) / (2 * half**n)
        term, weight = half**n / factorial(n), mp.log(half) + mp.euler - mp.harmonic(n) / 2
        k, series, least = 0, mp.zero, abs(term) * mp.eps
        while abs(term) > least:
            series, k = series + term * weight, k + 1
            term, weight = term * quarter / (k * (n + k)), weight - mp.mpf(n + 2 * k) / (2 * k * (n + k))
        return poles - (-1) ** n * series if kind == _MODIFIED else 2 * (series - poles) / mp.pi


def _is_right(n: Expr, x: Expr) -> bool | None:
    return x.is_extended_nonnegative


@primitive(sp.besselj, "besselj", max_order=MAX_ORDER)
def besselj(let: Let, n: Real, x: Real) -> Real:
    """Jn(x). Below x = n it is from the Wronskian, DLMF 10.5.2."""
    size = let("size", Abs(x))
    j, y = _ordinary(let, n, size)
    this, following = let.parts(y, "y y_next")
    below = 2 / (pi * size * (_order_ratio(_DEPTH, 0, n, size, _ORDINARY) * this - following))
    cases = (_small(n, size, _ORDINARY), size < 1), (0, size >= oo), (sp.re(j, evaluate=False), size > n), (below, True)
    return negated(let("right", Piecewise(*cases)), _is_odd(n, x))


@primitive(sp.besseli, "besseli", max_order=MAX_ORDER)
def besseli(let: Let, n: Real, x: Real) -> Real:
    """In(x), from the Wronskian, DLMF 10.28.2."""
    size = let("size", Abs(x))
    (this, following), half = let.parts(_scaled_k(n, size), "k k_next"), let("half", exp(size / 2))
    halfway = let("halfway", half / (size * (_order_ratio(_DEPTH, 0, n, size, _MODIFIED) * this + following)))
    cases = (_small(n, size, _MODIFIED), size < 1), (oo, size >= oo), (halfway * half, True)
    return negated(let("right", Piecewise(*cases)), _is_odd(n, x))


@primitive(sp.bessely, partial(_precise_second_kind, _ORDINARY), max_order=MAX_ORDER, real_where=_is_right)
def bessely(let: Let, n: Real, x: Real) -> Complex:
    """Yn(x), for negative x by DLMF 10.11.6."""
    size = let("size", Abs(x))
    y = Piecewise((-oo, Eq(size, 0)), (0, size >= oo), (sp.re(_ordinary(let, n, size)[1], evaluate=False), True))
    return complex_number(negated(let("right", y), _is_odd(n, x)), Piecewise((2 * besselj(n, x), x < 0), (0, True)))


@primitive(sp.besselk, partial(_precise_second_kind, _MODIFIED), max_order=MAX_ORDER, real_where=_is_right)
def besselk(let: Let, n: Real, x: Real) -> Complex:
    """Kn(x), for negative x by DLMF 10.34.5."""
    size = let("size", Abs(x))
    k = Piecewise((oo, Eq(size, 0)), (0, size >= oo), (exp(-size) * sp.re(_scaled_k(n, size), evaluate=False), True))
    return complex_number(
        negated(let("right", k), _is_odd(n, x)), Piecewise((-pi * besseli(n, size), x < 0), (0, True))
    )
