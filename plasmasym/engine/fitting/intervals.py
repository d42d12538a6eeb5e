"""95% intervals. The curvature of χ² gives them where it can be trusted, and the profile of χ² everywhere else."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from plasmasym.engine.fitting.problem import Array
from plasmasym.engine.fitting.search import Minimum, descend
from plasmasym.engine.fitting.solution import Solution


@dataclass(frozen=True)
class Estimate:
    """The errors are standard deviations: from the noise, and from the priors. The interval has both, at 95%."""

    value: float
    statistical: float
    systematic: float
    interval: tuple[float, float]
    unit: str = "1"


class Errors(NamedTuple):
    estimates: dict[str, Estimate]
    correlation: Array
    partners: dict[str, list[str]]  # what must move with an unknown, for it to reach the ends of its interval
    limiting: dict[str, str]  # the prior that gives the most of its systematic error
    lowest: Minimum  # of all that the profiles met


def errors(solution: Solution, reach: float) -> Errors:
    """``reach`` is the half-width of an interval in standard deviations."""
    problem, point = solution.problem, solution.point
    names, jacobian = [x.name for x in problem.unknowns], problem.jacobian(point, np.arange(len(point)))
    # The width of the bounds stands in for what the data leave wholly free.
    _, singular, axes = np.linalg.svd(np.vstack([jacobian, np.diag(1 / np.ptp(problem.bounds, axis=0))]), False)
    covariance = (axes.T / singular**2) @ axes
    sigma = np.sqrt(np.diag(covariance))
    from_priors = (covariance @ jacobian[len(jacobian) - len(problem.priors) :].T) ** 2
    found = Errors({}, covariance / np.outer(sigma, sigma), {}, {}, Minimum(solution.cost, point))
    for i, unknown in enumerate(problem.unknowns):
        met: list[Minimum] = []
        ends = [
            _end(solution, i, covariance[i] / covariance[i, i], side * reach * sigma[i], reach, met) for side in (-1, 1)
        ]
        found = found._replace(lowest=min([found.lowest, *met], key=lambda minimum: minimum.cost))
        value, low, high = (float(unknown.value(x[i])) for x in (point, *ends))
        bounded = [abs(end[i] - bound) < 1e-9 for end, bound in zip(ends, problem.bounds[:, i], strict=True)]
        low, high = unknown.bounds[0] if bounded[0] else low, np.inf if bounded[1] and unknown.endless else high
        total = (max(high - value, value - low) if any(bounded) else (high - low) / 2) / reach
        share = min(from_priors[i].sum() / sigma[i] ** 2, 1)
        statistical, systematic = (float(total * np.sqrt(x)) if x > 1e-12 else 0.0 for x in (1 - share, share))
        found.estimates[unknown.name] = Estimate(value, statistical, systematic, (low, high), unknown.unit)
        effects = [np.linalg.norm(_alone(solution, end), axis=1) for end in ends]
        effect = np.max(effects, axis=0)
        moved = [j for j in np.argsort(-effect) if j != i and effect[j] > max(2 * reach, effect[i] / 20)]
        tied = abs(found.correlation[i])
        moved = sorted([j for j in moved if tied[j] > 0.5] or moved, key=lambda j: -round(tied[j], 2))
        found.partners[unknown.name] = [names[j] for j in moved]
        if problem.priors:
            found.limiting[unknown.name] = names[problem.priors[from_priors[i].argmax()]]
    return found


def _alone(solution: Solution, end: Array) -> Array:
    """What each coordinate's move to this point would do to the residuals, if the others stayed."""
    residuals = solution.problem.residuals(np.vstack([solution.point, solution.point + np.diag(end - solution.point)]))
    return residuals[1:] - residuals[0]


def _end(solution: Solution, i: int, direction: Array, guess: float, reach: float, met: list[Minimum]) -> Array:
    """Where χ² has risen by reach², with the other unknowns fitted again. ``guess`` is the move by the curvature."""
    problem, best = solution.problem, solution.point

    def rise(cost: float) -> float:
        return float(np.sqrt(max(cost - solution.cost, 0)))

    straight = best + direction * guess
    inside = np.array_equal(straight, np.clip(straight, *problem.bounds))
    if inside and abs(rise(problem.costs(straight[None])[0]) / reach - 1) < 0.04:
        return straight
    side = np.sign(guess)
    room = abs(problem.bounds[int(side > 0), i] - best[i])
    inner, outer = (0.0, 0.0, best), None  # each a distance, its rise and its point
    distance = min(abs(guess), 0.5)
    for _ in range(14):
        distance = min(distance, room)
        start = inner[2] + direction * side * (distance - inner[0])
        plain = np.where(np.arange(len(best)) == i, start, inner[2])
        starts = np.clip([start, plain], *problem.bounds)
        met.append(descend(problem, starts[problem.costs(starts).argmin()], held=i))
        here = distance, rise(met[-1].cost), met[-1].point
        if abs(here[1] / reach - 1) < 0.02 or (here[1] < reach and distance == room):
            return here[2]
        if here[1] < reach:
            direction = (here[2] - inner[2]) / (side * (distance - inner[0]))
        inner, outer = (here, outer) if here[1] < reach else (inner, here)
        if outer is None:
            distance *= min(reach / max(here[1], 1e-9), 2.5)
        else:
            distance = inner[0] + (outer[0] - inner[0]) * np.clip(
                (reach - inner[1]) / (outer[1] - inner[1]), 0.05, 0.95
            )
    return (outer or inner)[2]
