"""The best fit, with the points and the noise that it is finally weighed by."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from plasmasym.engine.fitting import scatter
from plasmasym.engine.fitting.problem import Array, Problem
from plasmasym.engine.fitting.search import ROUNDS, descend, minima

FAR = 3.0  # standard deviations from a prior
_FINEST = 1e-7  # the least noise that is estimated: below it lie the model's own rounding errors


@dataclass(frozen=True, eq=False)
class Solution:
    problem: Problem
    point: Array
    others: Sequence[Array] = ()  # where the search's other descents ended

    @cached_property
    def misses(self) -> Array:
        return self.problem.misses(self.point[None])[0]

    @cached_property
    def cost(self) -> float:
        return float(self.problem.costs(self.point[None])[0])

    @property
    def values(self) -> dict[str, float]:
        return self.problem.values(self.point)

    @property
    def dof(self) -> int:
        """Each prior counts as one more measurement."""
        measured = len(self.misses) * (1 + np.iscomplexobj(self.misses))
        return int(measured + len(self.problem.priors) - len(self.point))

    @property
    def excess(self) -> float:
        """How many times larger the residuals are than the noise."""
        return float(np.sqrt(scatter.variance(self.misses, len(self.point) - len(self.problem.priors))))

    @property
    def too_large(self) -> bool:
        return scatter.too_large(self.misses, len(self.point) - len(self.problem.priors))

    @cached_property
    def has_structure(self) -> bool:
        return scatter.has_structure(self.misses)

    @property
    def pulled(self) -> dict[str, float]:
        """What lies far from its prior, and by how many standard deviations."""
        pulls = {x.name: (self.values[x.name] - x.prior[0]) / x.prior[1] for x in self.problem.unknowns if x.prior}
        return {name: pull for name, pull in pulls.items() if abs(pull) > FAR}

    @property
    def is_good(self) -> bool:
        return not (self.has_structure or self.pulled or self.excess > 3)

    def refitted(self, problem: Problem) -> "Solution":
        return Solution(problem, descend(problem, self.point).point, self.others)

    def rescaled(self, factor: float | Array) -> "Solution":
        """The same fit with larger or smaller noise at the points in use, which shifts the weight of the priors."""
        used = self.problem.used
        everywhere = np.interp(np.arange(len(self.problem.sigma)), used, np.broadcast_to(factor, len(used)))
        sigma = np.maximum(self.problem.sigma * everywhere, _FINEST)
        return self.refitted(replace(self.problem, sigma=sigma))


def solve(problem: Problem, known: Sequence[Array] = (), rounds: int = ROUNDS) -> Solution:
    """Search for the best fit, harder and harder until it is good. ``known`` are points to start from as well."""
    for best, *others in minima(problem, known, rounds):
        found = replace(without_bursts(problem, best.point), others=[x.point for x in others])
        if found.is_good and not is_swamped(problem, found):
            break
    return found


def without_bursts(problem: Problem, point: Array) -> Solution:
    """Leave out the points that stand too high, and fit the rest, until the same points are left out twice."""
    solution = Solution(problem, point)
    for turn in range(6) if problem.bursts else ():
        misses = problem.misses(solution.point[None])[0]
        # Noise that is larger than was stated is no burst.
        kept = problem.used[~scatter.raised(misses / max(scatter.roughness(np.minimum(misses, 4)) / 1.25, 1))]
        if len(kept) < len(point) + 4 or (turn and np.array_equal(kept, solution.problem.used)):
            break
        solution = solution.refitted(replace(problem, used=kept))
    return solution


def is_swamped(problem: Problem, solution: Solution) -> bool:
    return len(solution.problem.used) < len(problem.used) / 2


def with_own_noise(solution: Solution, stated: bool, whole: Problem | None = None) -> Solution:
    """Weigh the points by their scatter, if the noise was not stated, or is plainly not even as was stated.

    ``whole`` has the points that were left out as bursts too.
    """
    if whole and not stated:  # bursts made the first estimate too high, and so the weaker ones were missed
        sigma = whole.sigma * min(solution.excess, 1)
        solution = replace(
            without_bursts(replace(whole, sigma=np.maximum(sigma, _FINEST)), solution.point), others=solution.others
        )
    for _ in range(0 if stated else 3):
        if abs(solution.excess - 1) < 0.003:
            break
        solution = solution.rescaled(solution.excess)
    if not solution.too_large and (local := scatter.uneven(solution.misses)) is not None:
        weighed = solution.rescaled(np.maximum(local, 1) if stated else local)
        weighed = weighed if stated else weighed.rescaled(weighed.excess)
        if not weighed.has_structure:
            return weighed
    return solution
