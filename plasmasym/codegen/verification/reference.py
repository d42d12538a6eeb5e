"""The expected values, from the closed forms in mpmath, and the error that each may have in doubles."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plasmasym.codegen.verification.points import Points, evaluate, nudged
from plasmasym.formulas.precision import MPMATH, _lock, _mp

DIGITS = 50
STRICT = 1e-12
ULPS = 20  # times the condition number, where that allows more than STRICT
LOOSEST = 1e-6  # a result that would be allowed more proves too little, and is not compared
UNDERFLOW = 1e-300
NOT_COMPARED = -1.0
TOLERANCE = (
    f"relative error, on the complex norm, within {STRICT:g}, or within {ULPS} ulp times the point's condition number"
    f" where that is more, but never over {LOOSEST:g}; a difference under {UNDERFLOW:g} counts as none"
)

_ULP = 2.0**-52
_WORKING = (75, 90, 180, 400, 800, 1600)  # digits, tried until two in a row agree
_PAST_UNDERFLOW = 400  # with fewer digits, a zero may be a cancellation that hides a number


class Reference:
    """A formula's exact program, run at the exact values of doubles."""

    def __init__(self, formula: Any) -> None:
        self._formula, self._function = (
            formula,
            formula.program.compile(MPMATH | {"rational": lambda p, q: _rational(p, q, _mp.prec)}),
        )

    def expected(self, points: Points) -> tuple[NDArray[np.complex128], NDArray[np.float64]]:
        """A value and an allowance for each point and result. Where NaN is due, the allowance is 0."""
        floats = self._floats(points)
        with _lock, _mp.workdps(DIGITS), np.errstate(all="ignore"):
            exact = [self._settled(point) for point in points]
            values = np.array([[complex(x) for x in row] for row, _ in exact]).reshape(floats.shape)
            # Rounding noise in a difference grows as its step shrinks, so two steps that agree can be trusted.
            fine, coarse = (_allowance(self._rough_condition(points, floats, 2.0**-bits)) for bits in (40, 35))
            sound = (abs(fine - coarse) <= 0.05 * coarse) & (abs(floats - values) <= coarse * abs(values))
            allowances = np.where(sound, np.minimum(fine, coarse), STRICT)
            for i in np.flatnonzero((~sound & (abs(values) > UNDERFLOW)).any(axis=1)):
                allowances[i] = _allowance(self._condition(points[i], *exact[i]))
            allowances[~(abs(values) < 1 / UNDERFLOW) | ~(allowances <= LOOSEST)] = NOT_COMPARED
        allowances[np.isnan(values) & np.isnan(floats) & (points != 0).all(axis=1, keepdims=True)] = 0
        return values, allowances

    def reached(self, points: Points) -> NDArray[np.bool_]:
        """Where plasmasym's own doubles are finite, as they are at a singular point that has a limit."""
        return np.isfinite(self._floats(points))

    def _floats(self, points: Points) -> NDArray[Any]:
        return np.column_stack(evaluate(self._formula, points).values)

    def _rough_condition(self, points: Points, floats: NDArray[Any], step: float) -> Any:
        return sum(abs(self._floats(moved) - floats) for moved in nudged(points, step)) / abs(floats) / step

    def _at(self, point: Any, working: int) -> list[Any]:
        _mp.dps = working
        values = self._function(*map(_mp.mpf, point))
        return [_mp.convert(x) if self._formula.complex_valued else _mp.re(x) for x in values]

    def _settled(self, point: Points) -> tuple[list[Any], int]:
        """The values to DIGITS, and a working precision that is enough for them."""
        before, enough = self._at(point, _WORKING[0]), _WORKING[0]
        for working in _WORKING[1:]:
            if 0 in before and working < _PAST_UNDERFLOW:
                continue
            after = self._at(point, working)
            if all(map(_agree, before, after)):
                return after, enough
            before, enough = after, working
        where = dict(zip(self._formula.parameters, point.tolist(), strict=True))
        raise ValueError(f"{self._formula.name} does not settle to {DIGITS} digits at {where}.")

    def _condition(self, point: Points, values: list[Any], working: int) -> NDArray[np.float64]:
        """Σ|x·∂f/∂x|/|f| over the arguments x, for each result f."""
        _mp.dps = working
        step, total = _mp.mpf(10) ** -25, np.zeros(len(values))
        for i in np.flatnonzero(point):
            moved = self._at([*point[:i], _mp.mpf(point[i]) * (1 + step), *point[i + 1 :]], working)
            pairs = zip(moved, values, strict=True)
            total += [float(abs(x - y) / abs(y) / step) if abs(y) > UNDERFLOW else 0.0 for x, y in pairs]
        return total


@lru_cache(4096)
def _rational(p: int, q: int, precision: int) -> Any:
    return _mp.fdiv(p, q, prec=precision)


def _allowance(condition: Any) -> Any:
    return np.maximum(STRICT, ULPS * _ULP * condition)


def _agree(before: Any, after: Any) -> bool:
    if not (_mp.isfinite(before) and _mp.isfinite(after)):
        return not _mp.isfinite(before) and not _mp.isfinite(after)
    return bool(abs(before - after) * 10**DIGITS <= max(abs(after), UNDERFLOW))
