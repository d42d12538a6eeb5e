"""The functions beyond the elementary ones. A class that a derivation needs is in ``derivations.primitives``."""

from math import factorial
from typing import Any

import numpy as np
from sympy import Function

from derivations.primitives import decaying_sqrt, scaled_e1
from plasmasym.engine.numerics.primitives.elementary import has_real_root
from plasmasym.engine.numerics.primitives.record import Primitive

_REMAINDER_SERIES = [1 / factorial(n + 2) for n in reversed(range(19))]  # to rounding, for |z| < 1
_EIN_SERIES = [(-1) ** (n + 1) / (n * factorial(n)) for n in reversed(range(1, 20))]  # (E₁ + γ + ln z)/z, likewise
_FRACTION_DEPTH = 190  # to rounding at z = ±i, where it converges most slowly


class complex_number(Function):
    """x + iy from real x and y. Unlike the sum, it keeps x when y is infinite."""


class exp_remainder(Function):
    """(exp(z) − 1 − z)/z², which is 1/2 at z = 0."""


def _complex_number(x: Any, y: Any) -> Any:
    z = np.empty(np.broadcast(x, y).shape, dtype=complex)
    z.real, z.imag = x.real, y.real
    return z


def _decaying_sqrt(z: Any) -> Any:
    if has_real_root(z):
        return np.sqrt(z) + 0.0
    if isinstance(z, float):
        return np.complex128(complex(0, -np.sqrt(-z)))
    root = np.sqrt(np.asarray(z, dtype=complex))
    return np.where(root.imag > 0, -root, root) + 0.0  # adding zero clears the sign of a zero


def _exp_remainder(z: Any) -> Any:
    return np.where(np.abs(z) < 1, np.polyval(_REMAINDER_SERIES, z), (np.exp(z) - 1 - z) / z**2)


def _precise_exp_remainder(mp: Any, z: Any) -> Any:
    if not z:
        return mp.mpf(1) / 2
    if not mp.isfinite(z):
        return mp.nan
    with mp.extraprec(2 * max(0, -mp.mag(z)) + 10):  # what the subtraction loses
        return (mp.exp(z) - 1 - z) / z**2


def _scaled_e1(z: Any) -> Any:
    """For Re z ≥ 0, by DLMF 6.6.2 inside the unit circle and the even part of DLMF 6.9.1 outside it."""
    z = np.asarray(z, dtype=complex)
    result = np.full(z.shape, np.nan, dtype=complex)
    near, far = (np.abs(z) < 1) & (z != 0), (np.abs(z) >= 1) & (z.real >= 0) & np.isfinite(z)
    with np.errstate(under="ignore"):
        if (x := z[near]).size:
            result[near] = np.exp(x) * (x * np.polyval(_EIN_SERIES, x) - np.euler_gamma - np.log(x))
        if (x := z[far]).size:
            tail = np.zeros_like(x)
            for n in range(_FRACTION_DEPTH, 0, -1):
                tail = n * n / (x + (2 * n + 1) - tail)
            result[far] = 1 / (x + 1 - tail)
    result[z == 0], result[np.isinf(z)] = np.inf, 0
    return result


def _precise_scaled_e1(mp: Any, z: Any) -> Any:
    if not mp.isfinite(z):
        return mp.zero if mp.isinf(z) else mp.nan
    return mp.exp(z) * mp.e1(z) if z else mp.inf


RECORDS = (
    Primitive(complex_number, _complex_number, "mpc", arity=2, domain="real", values="complex"),
    Primitive(decaying_sqrt, _decaying_sqrt, decaying_sqrt.in_mpmath, values="complex"),
    Primitive(exp_remainder, _exp_remainder, _precise_exp_remainder, values="complex"),
    Primitive(
        scaled_e1, _scaled_e1, _precise_scaled_e1, domain="right half-plane", values="complex", infinite_at_zero=True
    ),
)
