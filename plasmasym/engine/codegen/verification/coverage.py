"""The branches of a formula, and a search for points in those that random points miss."""

from functools import reduce
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from sympy import And, Basic, Not, Piecewise, S, Symbol

from plasmasym.engine.codegen.routine import settled, substituted
from plasmasym.engine.codegen.verification.points import Points, bounds
from plasmasym.engine.numerics.floats import NUMPY
from plasmasym.engine.numerics.program import Program

Branch = tuple[Symbol, bool]  # a step that chooses, and the value of its condition
_CLIMBERS, _TRIES, _ROUNDS, _PATIENCE = 8, 96, 120, 8


class Coverage:
    """How far each point is from running each branch: 0 if it does, else the gap that its comparisons must close."""

    def __init__(self, formula: Any, pool: Points) -> None:
        steps, self._outputs = formula.program.steps()
        self._steps = {step.symbol: step.expr for step in steps}
        self._tests = [symbol for symbol, expr in self._steps.items() if expr.is_Relational]
        arguments, sides = formula.program.arguments, [x for test in self._tests for x in self._steps[test].args]
        self._sides = Program.of(arguments, sides, self._steps).compile(NUMPY, arguments)
        self._bounds, self._pool, self._gaps_in_pool = bounds(formula), pool, self._gaps(pool)
        self._scales = [np.median(abs(x[np.isfinite(x) & (x != 0)]).tolist() or 1) for x in self._gaps_in_pool]
        self.branches: list[Branch] = []
        for step in (step for step in steps if isinstance(step.expr, Piecewise)):
            (yes, test), (no, _) = step.expr.args
            known = settled(step.needed_if, self._steps)  # a side that the way here rules out is no branch
            ends = [side for value, side in ((yes, True), (no, False)) if self._is_end(value)]
            self.branches += [(step.symbol, side) for side in ends if known.get(test, side) == side]

    def _is_end(self, value: Basic) -> bool:
        """NaN or infinity is nothing to compare, and a further choice has branches of its own."""
        further = self._steps.get(value)
        return value not in (S.NaN, S.Infinity, S.NegativeInfinity) and not (
            isinstance(further, Piecewise) and value.name == "t"
        )

    def _gaps(self, points: Points) -> list[Points]:
        with np.errstate(all="ignore"):
            sides = [np.real(x) + np.zeros(len(points)) for x in self._sides(*points.T)]
            return [np.where(a == b, 0, a - b) for a, b in zip(sides[::2], sides[1::2], strict=True)]

    @np.errstate(all="ignore")
    def distances(self, points: Points, branches: list[Branch]) -> list[Points]:
        gaps = dict(zip(self._tests, zip(self._gaps(points), self._scales, strict=True), strict=True))

        def distance(test: Basic, wanted: bool) -> Any:
            if test not in self._steps:
                return 0.0 if bool(test) == wanted else np.inf
            expr = self._steps[test]
            if isinstance(expr, Not):
                return distance(expr.args[0], not wanted)
            if test not in gaps:
                join = np.hypot if isinstance(expr, And) == wanted else np.minimum
                return reduce(join, (distance(part, wanted) for part in expr.args))
            gap, scale = gaps[test]
            holds = np.where(gap > 0, expr.func(1, 0) is S.true, expr.func(-1, 0) is S.true) & ~np.isnan(gap)
            holds = np.where(gap == 0, expr.func(0, 0) is S.true, holds)
            return np.where(holds == wanted, 0, np.nan_to_num(abs(gap) / scale, nan=np.inf) + 1e-300)

        needed = dict.fromkeys(self._outputs, np.zeros(len(points)))
        found: dict[Branch, Points] = {}
        for symbol, expr in reversed(self._steps.items()):
            uses = [(part, needed[symbol]) for part in expr.free_symbols]
            if isinstance(expr, Piecewise):
                (yes, test), (no, _) = expr.args
                found |= {(symbol, side): np.hypot(needed[symbol], distance(test, side)) for side in (True, False)}
                uses = [(test, needed[symbol]), (yes, found[symbol, True]), (no, found[symbol, False])]
            for part, far in uses:
                needed[part] = np.minimum(needed.get(part, np.inf), far)
        return [found[branch] for branch in branches]

    def missed(self, points: Points, branches: list[Branch]) -> list[Branch]:
        return [branch for branch, far in zip(branches, self.distances(points, branches), strict=True) if far.all()]

    def reaching(self, tested: Points, rng: Generator) -> Points:
        """More points, for each branch that none of these takes."""
        found, left = tested[:0], self.missed(tested, self.branches)
        while left:
            found = np.vstack([found, self._search(left[0], rng)])
            left = self.missed(found, left[1:])
        return found

    def _search(self, branch: Branch, rng: Generator) -> Points:
        """From the nearest points of the pool, keep whichever of many small and large moves comes closest."""
        (far,) = self.distances(self._pool, [branch])
        nearest = np.argsort(far, kind="stable")[:_CLIMBERS]
        best, far, stalled = self._pool[nearest], far[nearest], 0
        for _ in range(_ROUNDS):
            if np.count_nonzero(far) <= _CLIMBERS // 2 or stalled == _PATIENCE:
                break
            tried = self._moved(np.repeat(best, _TRIES, axis=0), rng)
            (new,) = self.distances(tried, [branch])
            chosen = new.reshape(-1, _TRIES).argmin(axis=1) + _TRIES * np.arange(_CLIMBERS)
            stalled = 0 if (new[chosen] < 0.99 * far).any() else stalled + 1
            best, far = np.where((new[chosen] < far)[:, None], tried[chosen], best), np.minimum(new[chosen], far)
        return np.unique(best[far == 0], axis=0)

    @np.errstate(all="ignore")
    def _moved(self, points: Points, rng: Generator) -> Points:
        """Some arguments shifted, and some rounded to a few digits or to 0, where equalities usually hold."""
        (low, high), count = self._bounds, len(points)
        size = np.where(rng.random(points.shape) < 0.7, abs(points), high - low) * 10 ** rng.uniform(-16, 1, (count, 1))
        rounded = np.vectorize(lambda x, digits: float(f"{x:.{digits}g}") if digits else 0.0)
        moved, kind = points + size * rng.normal(size=points.shape), rng.random(points.shape)
        if (chosen := kind < 0.1).any():
            moved[chosen] = rounded(points[chosen], rng.integers(0, 12, chosen.sum()))
        return np.clip(np.where(kind < 0.6, moved, points), low, high)

    def borders(self, each: int = 4) -> Points:
        """Points just on either side of where a comparison changes."""
        pairs = []
        for i, gap in enumerate(self._gaps_in_pool):
            sides = zip(self._pool[gap < 0][:each], self._pool[gap > 0][:each], strict=False)
            pairs += [(i, below, above) for below, above in sides]
        if not pairs:
            return self._pool[:0]
        tests, below, above = map(np.array, zip(*pairs, strict=True))
        for _ in range(36):
            middle = below / 2 + above / 2
            under = (np.array(self._gaps(middle))[tests, np.arange(len(tests))] < 0)[:, None]
            below, above = np.where(under, middle, below), np.where(under, above, middle)
        return np.vstack([below, above])

    def unreached(self, compared: NDArray[Any]) -> tuple[str, ...]:
        """Each branch that none of these points takes, in words."""
        written: dict[Basic, Basic] = {}
        for symbol, expr in self._steps.items():
            inline = symbol.name == "t" and not isinstance(expr, Piecewise)
            written[symbol] = substituted(expr, written) if inline else Symbol(symbol.name)
        said = []
        for symbol, side in self.missed(compared, self.branches):
            (yes, test), (no, _) = self._steps[symbol].args
            value, test = (_short(written.get(x, x)) for x in (yes if side else no, test))
            said.append(f"the value {value}, taken where {test} is {'true' if side else 'false'}")
        return tuple(dict.fromkeys(said))


def _short(expr: Basic) -> str:
    text = str(expr)
    return text if len(text) <= 200 else f"{text[:200]}..."
