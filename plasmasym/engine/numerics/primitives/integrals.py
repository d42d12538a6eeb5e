"""The error functions, and the exponential, sine and cosine integrals, over the whole complex plane."""

from typing import Any

import sympy as sp
from sympy import Abs, EulerGamma, Expr, Function, I, Piecewise, S, exp, log, oo, pi, sqrt

from derivations import primitives
from plasmasym.engine.numerics.primitives.recipes import Complex, Let, Real, loop, negated, primitive, routine
from plasmasym.engine.numerics.primitives.special import complex_number


class exponential_integral(Function):
    """E₁(z), which SymPy calls expint(1, z)."""


def _times_square(let: Let, value: Expr, half: Expr) -> Expr:
    """One factor at a time, since the square alone may overflow."""
    half = let("half", half)
    return let("halfway", half * value) * half


@routine
def _half_gaussian(let: Let, z: Complex) -> Complex:
    """exp(-z^2 / 2)."""
    x, y = let.parts(z)
    power = let("power", (y - x) * (y + x) / 2)
    return Piecewise((0, power < -400), (exp(complex_number(power, -x * y)), True))


@loop
def _over_nodes(let: Let, k: Real, total: Complex, z: Complex, shift: Real) -> Complex:
    """The sum of exp(-t^2) / (z^2 - t^2) over nodes half a unit apart."""
    node = let("node", (k - shift) / 2)
    return total + exp(-(node**2)) / let("gap", (z - node) * (z + node))


@routine
def _faddeeva_above(let: Let, z: Complex) -> Complex:
    """w(z) for Im z >= 0: the trapezoidal rule on DLMF 7.7.2, with nodes that avoid z, and its error at the pole."""
    x, y = let.parts(z)
    size, place = let("size", Abs(z)), let("place", 2 * x - sp.floor(2 * x, evaluate=False))
    between = (place > S(1) / 4) & (place < S(3) / 4)
    nodes = let("nodes", 2 * z * _over_nodes(13, 0, z, Piecewise((0, between), (S.Half, True))))
    rule = let("rule", Piecewise((nodes + 1 / z, between), (nodes, True))) * I / (2 * pi)
    wave = let("wave", exp(complex_number(4 * pi * y, -2 * pi * place)))
    pole = Piecewise((2 * _half_gaussian(z) ** 2 / (1 + negated(wave, between)), y < 2 * pi), (0, True))
    return Piecewise((0, size >= oo), (I / sqrt(pi) / z, size > 10**9), (rule + let("pole", pole), True))


def _precise_faddeeva(mp: Any, z: Any) -> Any:
    if mp.isinf(z):
        return mp.zero if mp.im(z) >= 0 else mp.nan
    with mp.extraprec(2 * max(0, mp.mag(z)) + 10):  # what the square loses
        if mp.im(z):
            return mp.exp(-z * z) * mp.erfc(-mp.j * z)
        return mp.exp(-z * z) * (1 + mp.j * mp.erfi(mp.re(z)))  # so that each part has its digits


@primitive(primitives.faddeeva, _precise_faddeeva)
def faddeeva(let: Let, z: Complex) -> Complex:
    """w(z) = exp(-z^2) erfc(-iz), below the real axis by DLMF 7.4.3."""
    below = sp.im(z) < 0
    above = let("above", _faddeeva_above(negated(z, below)))
    return Piecewise((2 * _half_gaussian(z) ** 2 - above, below), (above, True))


def _in_right_half(let: Let, z: Expr) -> tuple[Expr, Expr, Expr]:
    """Whether z lies to the left, and the parts of z or −z, whichever does not."""
    x, y = let.parts(z)
    return x < 0, let("u", Abs(x)), let("v", negated(y, x < 0))


@primitive(sp.erfc, "erfc", values="as given")
def erfc(let: Let, z: Complex) -> Complex:
    """erfc(z), from w by DLMF 7.5.1."""
    left, x, y = _in_right_half(let, z)
    tail = let("tail", _times_square(let, _faddeeva_above(complex_number(-y, x)), _half_gaussian(complex_number(x, y))))
    return Piecewise((2 - tail, left), (tail, True))


@loop
def _erf_series(let: Let, k: Real, total: Complex, square: Complex) -> Complex:
    """DLMF 7.6.1, from its last term."""
    return 1 / (2 * k - 1) - square * total / k


@primitive(sp.erf, "erf", values="as given")
def erf(let: Let, z: Complex) -> Complex:
    """erf(z), by its series where 1 - erfc(z) cancels."""
    left, x, y = _in_right_half(let, z)
    large = negated(let("large", 1 - erfc(complex_number(x, y))), left)
    return Piecewise((z * let("series", 2 / sqrt(pi) * _erf_series(19, 0, z**2)), Abs(z) < 1), (large, True))


@loop
def _ein_series(let: Let, k: Real, total: Complex, z: Complex) -> Complex:
    """DLMF 6.6.4, from its last term."""
    return z / k * (1 / k - total)


@loop
def _e1_fraction(let: Let, k: Real, total: Complex, z: Complex) -> Complex:
    """The even part of DLMF 6.9.1, from its tail."""
    return k**2 / (z + 2 * k + 1 - total)


@loop
def _e1_asymptote(let: Let, k: Real, total: Complex, z: Complex) -> Complex:
    """DLMF 6.12.1, from its last term."""
    return 1 - k * total / z


@primitive(exponential_integral, "e1", real_where=lambda x: x.is_extended_nonnegative, infinite_at_zero=True)
def e1(let: Let, z: Complex) -> Complex:
    """E1(z). The fraction converges slowly beside the cut, but there the series does not cancel."""
    (x, y), size = let.parts(z), let("size", Abs(z))
    beside = size + x < 1
    scaled = Piecewise((_e1_asymptote(39, 1, z) / z, beside), (1 / (z + 1 - _e1_fraction(190, 0, z)), True))
    far = let("far", _times_square(let, let("scaled", scaled), exp(complex_number(-x / 2, -y / 2))))
    return Piecewise(
        (0, (x > 750) | ((size >= oo) & (x >= 0))),
        (_ein_series(112, 0, z) - EulerGamma - log(z), beside & (size < 40)),
        (far + complex_number(0, negated(-pi, y < 0)), beside),
        (far, True),
    )


def _in_first_quadrant(let: Let, z: Expr) -> tuple[Expr, Expr, Expr, Expr]:
    """The parts of z, and E₁(iq) and E₁(−iq) at its mirror image q."""
    x, y = let.parts(z)
    return x, y, let("up", e1(complex_number(-Abs(y), Abs(x)))), let("down", e1(complex_number(Abs(y), -Abs(x))))


@loop
def _si_series(let: Let, k: Real, total: Complex, square: Complex) -> Complex:
    """DLMF 6.6.5, from its last term."""
    return 1 / (2 * k - 1) - square * total / let("pair", 2 * k * (2 * k + 1))


@primitive(sp.Si, "si", values="as given")
def Si(let: Let, z: Complex) -> Complex:
    """Si(z), by DLMF 6.5.5."""
    x, y, up, down = _in_first_quadrant(let, z)
    u, v = let.parts(let("difference", up - down), "u v")
    large = complex_number(negated((pi + v) / 2, x < 0), negated(-u / 2, y < 0))
    return Piecewise((z * _si_series(13, 0, z**2), Abs(z) < 2), (large, True))


@loop
def _cin_series(let: Let, k: Real, total: Complex, square: Complex) -> Complex:
    """The sum in DLMF 6.6.6, from its last term."""
    return square * (1 / (2 * k) - total) / let("pair", 2 * k * (2 * k - 1))


@primitive(sp.Ci, "ci", real_where=lambda x: x.is_extended_nonnegative, infinite_at_zero=True)
def Ci(let: Let, z: Complex) -> Complex:
    """Ci(z), by DLMF 6.5.6 and 6.4.6."""
    x, y, up, down = _in_first_quadrant(let, z)
    u, v = let.parts(let("right", -(up + down) / 2), "u v")
    large = complex_number(u, negated(let("upper", Piecewise((pi - v, x < 0), (v, True))), y < 0))
    return Piecewise((EulerGamma + log(z) - _cin_series(13, 0, z**2), Abs(z) < 2), (large, True))
