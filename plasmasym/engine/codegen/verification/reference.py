"""The expected values, from the closed forms in mpmath, and the error that each may have in doubles."""

from functools import lru_cache
from math import log2
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plasmasym.engine.codegen.verification.points import Points, evaluate, nudged
from plasmasym.engine.numerics.precision import MPMATH, _lock, _mp
from plasmasym.engine.numerics.primitives import PRIMITIVES

DIGITS = 50
STRICT = 1e-12
ULPS = 20  # times the condition number, where that allows more than STRICT
LOOSEST = 1e-6  # a result that would be allowed more proves too little, and need only be finite
UNDERFLOW = 1e-300
NOT_COMPARED, ANY_FINITE = -1.0, 1.0  # in place of an allowance
TOLERANCE = (
    f"relative error, on the complex norm, within {STRICT:g}, or within {ULPS} ulp times the point's condition number"
    f" where that is more, but never over {LOOSEST:g}; past that, any finite number will do;"
    f" a difference under {UNDERFLOW:g} counts as none"
)

_ULP = 2.0**-52
_LARGEST = np.finfo(float).max * (1 - LOOSEST)  # rounding may take a value over this to infinity
_JUMP = 1e20  # a condition number that only a step in the formula gives
_WORKING = (75, 90, 180, 400, 800, 1600)  # digits, tried until two in a row agree
_PAST_UNDERFLOW = 400  # with fewer digits, a zero may be a cancellation that hides a number


class Reference:
    """A formula's exact program, run at the exact values of doubles."""

    def __init__(self, formula: Any) -> None:
        self._formula, self._singular = formula, False
        singular = [primitive.name for primitive in PRIMITIVES.values() if primitive.infinite_at_zero]
        watched = {name: self._watching(MPMATH[name]) for name in ("reciprocal", *singular)}
        self._function = formula.program.compile(
            MPMATH | watched | {"rational": lambda p, q: _rational(p, q, _mp.prec)}
        )

    def _watching(self, function: Any) -> Any:
        """A function that is infinite at zero, noting when it is taken there."""

        def watched(x: Any) -> Any:
            self._singular |= not x
            return function(x)

        return watched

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
            for i in np.flatnonzero((~sound & ~(abs(values) + abs(floats) <= UNDERFLOW)).any(axis=1)):
                allowances[i] = self._allowances(points[i], floats[i], *exact[i])
            allowances[~(allowances <= LOOSEST)] = ANY_FINITE
            wrong = np.isfinite(values) & ~_close(floats, values, allowances)
            for i in np.flatnonzero((wrong | (np.isfinite(floats) & ~np.isfinite(values))).any(axis=1)):
                self._as_decimals(points[i], floats[i], values[i], allowances[i])
            allowances[~(abs(values) < _LARGEST)] = NOT_COMPARED
        allowances[np.isnan(values) & np.isnan(floats) & (points != 0).all(axis=1, keepdims=True)] = 0
        return values, allowances

    def _as_decimals(self, point: Points, floats: NDArray[Any], values: NDArray[Any], allowances: NDArray[Any]) -> None:
        """Where doubles miss the exact value, see whether that is because the double 0.1 is not one tenth.

        At one tenth the formula may take another branch, whose value is then due. Or it may divide by zero, and
        no limit is promised there. Overflow is no such excuse.
        """
        self._singular = False
        meant = np.array([complex(x) for x in self._at([repr(x) for x in point.tolist()], _PAST_UNDERFLOW)])
        if self._singular:
            allowances[~np.isfinite(floats)] = NOT_COMPARED
        other = (
            _close(floats, meant, STRICT)
            & np.isfinite(meant)
            & ~_close(values, meant, LOOSEST)
            & (allowances != ANY_FINITE)
        )
        values[other], allowances[other] = meant[other], STRICT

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

    def _allowances(self, point: Points, floats: NDArray[Any], exact: list[Any], working: int) -> NDArray[np.float64]:
        """From the condition number Σ|x·∂f/∂x|/|f| over the arguments x, for each result f."""
        _mp.dps = working
        step, total = _mp.mpf(10) ** -25, [_mp.zero] * len(exact)
        for i in np.flatnonzero(point):
            moved = self._at([*point[:i], _mp.mpf(point[i]) * (1 + step), *point[i + 1 :]], working)
            total = [t + abs(x - y) / step for t, x, y in zip(total, moved, exact, strict=True)]
        found = []
        for change, x, y in zip(total, floats, exact, strict=True):
            if not abs(y) > UNDERFLOW:  # a zero, such as sin π, which the rounding of an argument may miss
                found.append(ANY_FINITE if UNDERFLOW < abs(x) <= ULPS * _ULP * change else STRICT)
            elif change > _JUMP * abs(y) and _close(x, complex(y), STRICT):  # on a step, as where Eq(x, 1) holds
                found.append(STRICT)
            else:
                found.append(_allowance(float(change / abs(y))))
        return np.array(found)


@lru_cache(4096)
def _rational(p: int, q: int, precision: int) -> Any:
    return _mp.fdiv(p, q, prec=precision)


def compared(allowances: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Where a result is held to a number."""
    return (allowances > 0) & (allowances <= LOOSEST)


def _close(floats: Any, values: Any, allowance: Any) -> Any:
    return abs(floats - values) <= np.maximum(allowance * abs(values), UNDERFLOW)


def _allowance(condition: Any) -> Any:
    return np.maximum(STRICT, ULPS * _ULP * condition)


def _agree(before: Any, after: Any) -> bool:
    if not (_mp.isfinite(before) and _mp.isfinite(after)):
        return not _mp.isfinite(before) and not _mp.isfinite(after)
    # Exponents are far quicker than sizes. They may be two bits too large, which the three spare bits make up for.
    return bool(_mp.mag(before - after) + DIGITS * log2(10) + 3 <= max(_mp.mag(after), log2(UNDERFLOW)))
