"""The primitives in NumPy, in double precision."""

from math import factorial
from typing import Any

import numpy as np

_REMAINDER_SERIES = [1 / factorial(n + 2) for n in reversed(range(19))]  # to rounding, for |z| < 1
_EIN_SERIES = [(-1) ** (n + 1) / (n * factorial(n)) for n in reversed(range(1, 20))]  # (E₁ + γ + ln z)/z, likewise
_FRACTION_DEPTH = 190  # to rounding at z = ±i, where it converges most slowly


def _complex_number(x: Any, y: Any) -> Any:
    z = np.empty(np.broadcast(x, y).shape, dtype=complex)
    z.real, z.imag = x, y
    return z


def _decaying_sqrt(z: Any) -> Any:
    root = np.sqrt(np.asarray(z, dtype=complex))
    return np.where(root.imag > 0, -root, root) + 0.0  # adding zero clears the sign of a zero


def _exp_remainder(z: Any) -> Any:
    return np.where(np.abs(z) < 1, np.polyval(_REMAINDER_SERIES, z), (np.exp(z) - 1 - z) / z**2)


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


def _tan(z: Any) -> Any:
    with np.errstate(under="ignore"):  # far from the real axis it is ±i
        return np.tan(z)


NUMPY: dict[str, Any] = {
    "I": np.complex128(1j),
    "pi": np.float64(np.pi),
    "euler": np.float64(np.euler_gamma),
    "inf": np.float64("inf"),
    "nan": np.float64("nan"),
    "exp": np.exp,
    "log": np.emath.log,
    "sqrt": np.emath.sqrt,
    "sin": np.sin,
    "cos": np.cos,
    "tan": _tan,
    "Abs": np.abs,
    "re": np.real,
    "im": np.imag,
    "where": np.where,
    "rational": lambda p, q: np.float64(p / q),
    "reciprocal": lambda x: 1 / x,
    "complex_number": _complex_number,
    "decaying_sqrt": _decaying_sqrt,
    "by_precision": lambda rounded, exact: rounded,
    "scaled_e1": _scaled_e1,
    "exp_remainder": _exp_remainder,
}
