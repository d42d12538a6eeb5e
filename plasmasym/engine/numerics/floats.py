"""What a program runs on in NumPy, in double precision."""

from functools import lru_cache
from typing import Any

import numpy as np

from plasmasym.engine.numerics.primitives import PRIMITIVES
from plasmasym.engine.numerics.primitives.elementary import sqrt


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


NUMPY: dict[str, Any] = {
    "I": np.complex128(1j),
    "pi": np.float64(np.pi),
    "euler": np.float64(np.euler_gamma),
    "inf": np.float64("inf"),
    "nan": np.float64("nan"),
    "sqrt": sqrt,
    "where": _where,
    "rational": lru_cache(4096)(lambda p, q: np.float64(p / q)),
    "reciprocal": lambda x: 1 / x,
    "both": _both,
    "either": _either,
    "exact": False,
    "sides": _sides,
    **{primitive.name: primitive.numpy for primitive in PRIMITIVES.values()},
}
