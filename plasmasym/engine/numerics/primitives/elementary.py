"""SymPy's elementary functions. sqrt and log are on the principal branch, whatever the sign of a zero."""

from functools import partial
from typing import Any

import numpy as np
import sympy as sp

from plasmasym.engine.numerics.primitives.record import Primitive


def has_real_root(z: Any) -> Any:
    return not z < 0 if isinstance(z, float) else not (np.iscomplexobj(z) or np.any(z < 0))


def sqrt(z: Any) -> Any:
    return np.sqrt(z if has_real_root(z) else np.asarray(z, dtype=complex) + 0.0)  # −0i would cross the cut


def _log(z: Any) -> Any:
    return np.log(z if has_real_root(z) else np.asarray(z, dtype=complex) + 0.0)


def _saturating(function: Any, z: Any) -> Any:
    with np.errstate(under="ignore"):  # far from an axis, tan is ±i and tanh ±1
        return function(z)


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
    Primitive(sp.atan, np.arctan, "atan", domain="real"),
    Primitive(sp.Abs, abs, "fabs", values="real"),
    Primitive(sp.re, np.real, "re", values="real", of_real=lambda x: x),
    Primitive(sp.im, np.imag, "im", values="real", of_real=lambda x: sp.S.Zero),
    Primitive(sp.conjugate, np.conj, "conj", of_real=lambda x: x),
)
