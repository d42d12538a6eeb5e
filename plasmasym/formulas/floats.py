"""The primitives in NumPy, in double precision."""

from math import factorial
from typing import Any

import numpy as np

_REMAINDER_SERIES = [1 / factorial(n + 2) for n in reversed(range(19))]  # to rounding, for |z| < 1


def _complex_number(x: Any, y: Any) -> Any:
    z = np.empty(np.broadcast(x, y).shape, dtype=complex)
    z.real, z.imag = x, y
    return z


def _decaying_sqrt(z: Any) -> Any:
    root = np.sqrt(np.asarray(z, dtype=complex))
    return np.where(root.imag > 0, -root, root) + 0.0  # adding zero clears the sign of a zero


def _exp_remainder(z: Any) -> Any:
    return np.where(np.abs(z) < 1, np.polyval(_REMAINDER_SERIES, z), (np.exp(z) - 1 - z) / z**2)


NUMPY: dict[str, Any] = {
    "I": np.complex128(1j),
    "pi": np.float64(np.pi),
    "inf": np.float64("inf"),
    "nan": np.float64("nan"),
    "exp": np.exp,
    "log": np.emath.log,
    "sqrt": np.emath.sqrt,
    "sin": np.sin,
    "cos": np.cos,
    "Abs": np.abs,
    "re": np.real,
    "im": np.imag,
    "where": np.where,
    "rational": lambda p, q: np.float64(p / q),
    "reciprocal": lambda x: 1 / x,
    "complex_number": _complex_number,
    "decaying_sqrt": _decaying_sqrt,
    "exp_remainder": _exp_remainder,
}
