"""From no guess to the minima of χ². A local fit alone fails from half of its starts, so scans choose them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

import numpy as np
from scipy.optimize import differential_evolution, least_squares

from plasmasym.engine.fitting.problem import Array, Problem

_POINTS = 48  # of the data, that a scan looks at
ROUNDS = 4


class Minimum(NamedTuple):
    cost: float
    point: Array


def descend(problem: Problem, start: Array, robust: bool = False, held: int | None = None) -> Minimum:
    """The nearest minimum, with one coordinate perhaps held where it is."""
    point = np.clip(start, *problem.bounds)
    moving = np.array([i for i in range(len(point)) if i != held], int)
    if not len(moving):
        return Minimum(float(problem.costs(point[None], robust)[0]), point)
    low, high = problem.bounds[:, moving]
    # The optimizer's first step is as long as its start is far from 0, so that start is put at 1.
    origin = np.clip(point[moving], low + 1e-4, high - 1e-4) - 1

    def whole(part: Array) -> Array:
        moved = point.copy()
        moved[moving] = origin + part
        return moved

    @lru_cache(maxsize=1)
    def residuals(*part: float) -> Array:
        return problem.residuals(whole(np.array(part))[None], robust)[0]

    found = least_squares(
        lambda part: residuals(*part),
        np.ones(len(moving)),
        lambda part: problem.jacobian(whole(part), moving, robust, residuals(*part)),
        bounds=(low - origin, high - origin),
        ftol=(3e-3 if problem.slow else 1e-3) if robust else min(1e-5, 1e-2 / len(problem.used)),
        xtol=1e-10,
        max_nfev=(25 if robust else 60) // (2 if problem.slow else 1),
    )
    return Minimum(2 * found.cost, whole(found.x))


def minima(problem: Problem, known: Sequence[Array] = (), rounds: int = ROUNDS) -> Iterator[list[Minimum]]:
    """After each stage of the search, all that have been found, with the best first."""
    found: list[Minimum] = []
    for starts in islice(_rounds(problem, known), rounds):
        for start in starts:
            rough = descend(problem, start, robust=True)
            found.append(rough if problem.bursts else descend(problem, rough.point))
        found.sort(key=lambda minimum: minimum.cost)
        yield found
        if not problem.bursts and (freed := _freed(problem, found[0].point)).cost < found[0].cost - 1:
            found.insert(0, freed)
            yield found


def _rounds(problem: Problem, known: Sequence[Array]) -> Iterator[list[Array]]:
    rng, few = np.random.default_rng(0), problem.thinned(_POINTS)  # seeded, so that a fit can be repeated
    if problem.slow and known:
        yield list(known)
        yield list(_scanned(few, rng))
        return
    yield [*known, *_scanned(few, rng)]
    for effort in range(1, 2 if problem.slow else ROUNDS):
        yield list(_evolved(few, rng, effort))


def _freed(problem: Problem, point: Array) -> Minimum:
    """A sharp resonance on the wrong side of a point can't cross it, until the worst points are set aside."""
    order = np.argsort(abs(problem.misses(point[None])[0]))
    most = replace(problem, used=np.sort(problem.used[order[: len(order) * 9 // 10]]))
    return descend(problem, descend(most, point, robust=True).point)


def completed(problem: Problem, values: Mapping[str, float]) -> Array:
    """The point with these values, and with the best of a scan for each unknown that has none."""
    point, few = problem.point(values), problem.thinned(_POINTS // 2 if problem.slow else _POINTS)
    for index, unknown in enumerate(problem.unknowns):
        if unknown.name not in values and not unknown.prior:
            point = _along(few, point, index).point
    return point


def _random(problem: Problem, rng: np.random.Generator, count: int) -> Array:
    """A Latin hypercube over the spans."""
    spans = [x.coordinate(x.span) for x in problem.unknowns]
    return np.array([rng.permutation(np.linspace(low, high, 2 * count + 1)[1::2]) for low, high in spans]).T


def _along(problem: Problem, point: Array, index: int) -> Minimum:
    """The best point on the line through this one."""
    line = np.append(problem.unknowns[index].scan(), point[index])
    points = np.repeat(point[None], len(line), axis=0)
    points[:, index] = line
    costs = problem.costs(points, robust=True)
    return Minimum(costs.min(), points[costs.argmin()])


def _scanned(problem: Problem, rng: np.random.Generator) -> Iterator[Array]:
    """The best of some random points, each improved by scans of one unknown after another."""
    wanted = sum(x.wanted for x in problem.unknowns)
    points = _random(problem, rng, (30 if problem.slow else 200) * max(wanted, 1))
    order = sorted(range(len(problem.unknowns)), key=lambda i: problem.unknowns[i].step)
    for point in points[np.argsort(problem.costs(points, robust=True))[: 1 if problem.slow else 3]]:
        for index in order if problem.slow else [*order, order[0]]:
            point = _along(problem, point, index).point
        yield point


def _evolved(problem: Problem, rng: np.random.Generator, effort: int) -> Iterator[Array]:
    found = differential_evolution(
        lambda columns: problem.costs(columns.T, robust=True),
        [x.coordinate(x.span) for x in problem.unknowns],
        strategy="best1bin" if effort == 1 else "rand1bin",
        init=_random(problem, rng, 20 if problem.slow else 60),
        maxiter=15 if problem.slow else 30 * effort,
        recombination=0.9,
        seed=rng,
        polish=False,
        vectorized=True,
        updating="deferred",
    )
    yield found.x
