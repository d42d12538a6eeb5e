"""The inverse trigonometric and hyperbolic functions, by DLMF 4.23 and 4.37, in forms that do not cancel.

They are built on the principal root and logarithm, so on a cut they take SymPy's side, whatever the sign of a zero.
"""

from typing import Any

import numpy as np
import sympy as sp
from sympy import Abs, Eq, Expr, Piecewise, log, sqrt

from plasmasym.engine.numerics.primitives.recipes import Complex, Let, Real, negated, primitive, routine
from plasmasym.engine.numerics.primitives.special import complex_number


def _angle(x: Expr, y: Expr) -> Expr:
    return sp.im(log(complex_number(x, y)), evaluate=False)


def _turned(let: Let, function: Any, z: Expr) -> Expr:
    """−i·f(iz)."""
    x, y = let.parts(z)
    u, v = let.parts(function(complex_number(-y, x)), "u v")
    return complex_number(v, -u)


def _is_within_one(x: Expr) -> bool:
    return bool(isinstance(x, sp.sin | sp.cos | sp.tanh) and x.args[0].is_real) or bool((1 - x**2).is_nonnegative)


@routine
def _log_of_1_plus(let: Let, x: Real) -> Real:
    """log(1 + x), corrected for the rounding of the sum."""
    rounded = let("rounded", 1 + x)
    return Piecewise((x, Eq(rounded, 1)), (log(Abs(rounded)) * let("ratio", x / (rounded - 1)), True))


@routine
def _asinh_of_real(let: Let, x: Real) -> Real:
    """asinh(x) for real x."""
    size = let("size", Abs(x))
    small = _log_of_1_plus(size + size**2 / (1 + sqrt(Abs(let("square", 1 + size**2)))))
    return negated(let("positive", Piecewise((log(Abs(size)) + log(2), size > 10**9), (small, True))), x < 0)


@primitive(sp.asin, "asin", real_where=_is_within_one)
def asin(let: Let, z: Complex) -> Complex:
    """asin(z), from the roots of 1 - z and 1 + z."""
    (a, b), (c, d) = let.parts(sqrt(1 - z), "a b"), let.parts(sqrt(1 + z), "c d")
    return complex_number(_angle(a * c - b * d, sp.re(z)), _asinh_of_real(a * d - b * c))


@primitive(sp.acos, "acos", real_where=_is_within_one)
def acos(let: Let, z: Complex) -> Complex:
    """acos(z), from the roots of 1 - z and 1 + z."""
    (a, b), (c, d) = let.parts(sqrt(1 - z), "a b"), let.parts(sqrt(1 + z), "c d")
    return complex_number(2 * _angle(c, a), _asinh_of_real(b * c - a * d))


@primitive(sp.acosh, "acosh", real_where=lambda x: (x - 1).is_nonnegative)
def acosh(let: Let, z: Complex) -> Complex:
    """acosh(z), from the roots of z - 1 and z + 1."""
    (a, b), (c, d) = let.parts(sqrt(z - 1), "a b"), let.parts(sqrt(z + 1), "c d")
    return complex_number(_asinh_of_real(a * c + b * d), 2 * _angle(c, b))


@primitive(sp.asinh, "asinh", values="as given")
def asinh(let: Let, z: Complex) -> Complex:
    """asinh(z) = -i asin(iz)."""
    return _turned(let, asin, z)


@primitive(sp.atanh, "atanh", real_where=_is_within_one)
def atanh(let: Let, z: Complex) -> Complex:
    """atanh(z) = (log(1 + z) - log(1 - z)) / 2."""
    x, y = let.parts(z)
    near, far = let("near", Abs(complex_number(1 - Abs(x), y))), let("far", Abs(complex_number(1 + Abs(x), y)))
    by_excess = _log_of_1_plus(4 * let("share", Abs(x) / near) / near) / 4
    real = let("size", Piecewise(((log(Abs(far)) - log(Abs(near))) / 2, near < sp.S.Half), (by_excess, True)))
    return complex_number(negated(real, x < 0), (_angle(1 + x, y) - _angle(1 - x, -y)) / 2)


@primitive(sp.atan, "atan", values="as given", numpy_of_real=np.arctan)
def atan(let: Let, z: Complex) -> Complex:
    """atan(z) = -i atanh(iz)."""
    return _turned(let, atanh, z)
