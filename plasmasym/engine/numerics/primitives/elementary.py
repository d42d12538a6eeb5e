"""SymPy's elementary functions. sqrt and log are on the principal branch, whatever the sign of a zero."""

from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from plasmasym.engine.numerics.primitives.record import Primitive


class quotient(sp.Function):
    """x/y by one division, which is exact if the result is whole. The product 49·(1/49) is less than 1."""


def has_real_root(z: Any) -> Any:
    return not z < 0 if isinstance(z, float) else not (np.iscomplexobj(z) or np.any(z < 0))


def sqrt(z: Any) -> Any:
    return np.sqrt(z if has_real_root(z) else np.asarray(z, dtype=complex) + 0.0)  # −0i would cross the cut


def _log(z: Any) -> Any:
    return np.log(z if has_real_root(z) else np.asarray(z, dtype=complex) + 0.0)


def _saturating(function: Any, z: Any) -> Any:
    with np.errstate(under="ignore"):  # far from an axis, tan is ±i and tanh ±1
        return function(z)


def _whole(mp: Any, x: Any) -> Any:
    """The whole number that x is but for rounding, as 10·0.3 is, or None."""
    return mp.nint(x) if abs(x - mp.nint(x)) <= abs(x) * mp.eps * 1024 else None


def _precise_floor(mp: Any, x: Any) -> Any:
    return mp.floor(x) if (whole := _whole(mp, x)) is None else whole


def _precise_mod(mp: Any, x: Any, y: Any) -> Any:
    if not y:
        return mp.nan
    return x - y * mp.floor(x / y) if _whole(mp, x / y) is None else mp.zero


RECORDS = (
    Primitive(sp.exp, np.exp, "exp"),
    Primitive(
        sp.log, _log, "log", values="complex", real_if=lambda x: x.is_extended_nonnegative, infinite_at_zero=True
    ),
    Primitive(sp.sin, np.sin, "sin"),
    Primitive(sp.cos, np.cos, "cos"),
    Primitive(sp.tan, partial(_saturating, np.tan), "tan"),
    Primitive(sp.sinh, np.sinh, "sinh"),
    Primitive(sp.cosh, np.cosh, "cosh"),
    Primitive(sp.tanh, partial(_saturating, np.tanh), "tanh"),
    Primitive(sp.floor, np.floor, _precise_floor, domain="real"),
    Primitive(sp.Mod, np.mod, _precise_mod, arity=2, domain="real"),
    Primitive(quotient, np.divide, lambda mp, x, y: x / y if y else x * mp.inf, arity=2, domain="real"),
    Primitive(sp.Abs, abs, "fabs", values="real"),
    Primitive(sp.re, np.real, "re", values="real", of_real=lambda x: x),
    Primitive(sp.im, np.imag, "im", values="real", of_real=lambda x: sp.S.Zero),
    Primitive(sp.conjugate, np.conj, "conj", of_real=lambda x: x),
)
