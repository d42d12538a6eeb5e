"""The primitives in NumPy, in double precision."""

from functools import lru_cache
from math import factorial
from typing import Any

import numpy as np

_REMAINDER_SERIES = [1 / factorial(n + 2) for n in reversed(range(19))]  # to rounding, for |z| < 1
_EIN_SERIES = [(-1) ** (n + 1) / (n * factorial(n)) for n in reversed(range(1, 20))]  # (E₁ + γ + ln z)/z, likewise
_FRACTION_DEPTH = 190  # to rounding at z = ±i, where it converges most slowly


def _complex_number(x: Any, y: Any) -> Any:
    z = np.empty(np.broadcast(x, y).shape, dtype=complex)
    z.real, z.imag = x.real, y.real
    return z


def _sides(condition: Any) -> tuple[bool, bool]:
    """Whether a condition's first branch is needed, and whether its second is."""
    if not isinstance(condition, np.ndarray):
        return (True, False) if condition else (False, True)
    count = int(np.count_nonzero(condition))
    return count > 0, count < max(condition.size, 1)


def _where(condition: Any, yes: Any, no: Any) -> Any:
    if not isinstance(condition, np.ndarray):
        return yes if condition else no
    first, second = _sides(condition)
    return np.where(condition, yes, no) if first and second else yes if first else no


def _both(a: Any, b: Any) -> Any:
    """A scalar may decide it alone, and then the branch is chosen for the whole array."""
    if not isinstance(a, np.ndarray):
        return b if a else a
    return a & b if isinstance(b, np.ndarray) else a if b else b


def _either(a: Any, b: Any) -> Any:
    if not isinstance(a, np.ndarray):
        return a if a else b
    return a | b if isinstance(b, np.ndarray) else b if b else a


def _has_real_root(z: Any) -> Any:
    return not z < 0 if isinstance(z, float) else not (np.iscomplexobj(z) or np.any(z < 0))


def _sqrt(z: Any) -> Any:
    return np.sqrt(z if _has_real_root(z) else np.asarray(z, dtype=complex) + 0.0)  # −0i would cross the cut


def _log(z: Any) -> Any:
    return np.log(z if _has_real_root(z) else np.asarray(z, dtype=complex) + 0.0)


def _decaying_sqrt(z: Any) -> Any:
    if _has_real_root(z):
        return np.sqrt(z) + 0.0
    if isinstance(z, float):
        return np.complex128(complex(0, -np.sqrt(-z)))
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


def _tanh(z: Any) -> Any:
    with np.errstate(under="ignore"):
        return np.tanh(z)


NUMPY: dict[str, Any] = {
    "I": np.complex128(1j),
    "pi": np.float64(np.pi),
    "euler": np.float64(np.euler_gamma),
    "inf": np.float64("inf"),
    "nan": np.float64("nan"),
    "exp": np.exp,
    "log": _log,
    "sqrt": _sqrt,
    "sin": np.sin,
    "cos": np.cos,
    "tan": _tan,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": _tanh,
    "atan": np.arctan,
    "conjugate": np.conj,
    "Abs": abs,
    "re": np.real,
    "im": np.imag,
    "where": _where,
    "rational": lru_cache(4096)(lambda p, q: np.float64(p / q)),
    "reciprocal": lambda x: 1 / x,
    "complex_number": _complex_number,
    "decaying_sqrt": _decaying_sqrt,
    "both": _both,
    "either": _either,
    "exact": False,
    "sides": _sides,
    "scaled_e1": _scaled_e1,
    "exp_remainder": _exp_remainder,
}
