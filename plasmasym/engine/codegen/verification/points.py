"""Where a formula is tested. Points are the rows of an array, with a column for each argument."""

from collections.abc import Iterator
from itertools import product
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from plasmasym.engine.numerics.parameters import between
from plasmasym.engine.numerics.parts import Evaluation

Points: TypeAlias = NDArray[np.float64]
_MARGIN = 1e-9  # relative distance from a boundary of validity, inside which rounding may decide
_CORNERS, _POOL = 256, 20_000


def evaluate(formula: Any, points: Points) -> Evaluation:
    found: Evaluation = formula.evaluate(dict(zip(formula.parameters, points.T, strict=True)))
    return found


def nudged(points: Points, step: float) -> Iterator[Points]:
    """The points with each argument in turn moved by a relative step."""
    for unit in np.eye(points.shape[1]):
        yield points * (1 + step * unit)


def seeded(formula: Any, count: int, rng: Generator) -> Points:
    """Over the typical ranges, with more points where the formula's catalogue wants them."""
    columns = {name: between(p.typical[0], p.typical[1], count, rng) for name, p in formula.parameters.items()}
    if formula.catalogue:
        formula.catalogue.favour(columns, rng)
    return np.column_stack(list(columns.values()))


def bounds(formula: Any) -> Points:
    """The least and the greatest value of each argument. A catalogue's formula also takes a limit at zero."""
    found = []
    for parameter in formula.parameters.values():
        low, high = parameter.typical
        found.append((min(low, 0) if parameter.domain != "positive" and formula.catalogue else low, high))
    return np.array(found, float).T


def edges(formula: Any, bases: Points) -> Points:
    """Each argument in turn at the ends of its range, and at zero if that is within its bounds."""
    found = []
    for i, (parameter, low, high) in enumerate(zip(formula.parameters.values(), *bounds(formula), strict=True)):
        found += [_with(bases, i, x) for x in dict.fromkeys([*parameter.typical, *[0.0] * bool(low <= 0 <= high)])]
    return np.vstack(found)


def corners(formula: Any, rng: Generator) -> Points:
    """Every argument at an end of its range at once: all such points, or a sample of them if there are too many."""
    ends = [parameter.typical for parameter in formula.parameters.values()]
    if 2 ** len(ends) <= _CORNERS:
        return np.array(list(product(*ends)), float)
    return np.vstack([np.transpose(ends), np.column_stack([rng.choice(x, _CORNERS - 2) for x in ends])])


def pool(formula: Any, rng: Generator) -> Points:
    """Far more points than mpmath has time for, to be sifted in doubles. Many lie on the faces of the ranges."""
    found = seeded(formula, _POOL, rng)
    for column, parameter in zip(found.T, formula.parameters.values(), strict=True):
        (low, high), kind, share = parameter.typical, rng.random(_POOL), rng.random(_POOL)
        column[:] = np.select(
            [kind < 0.1, kind < 0.2, kind < 0.5], [low, high, low * (1 - share) + high * share], column
        )
    return found


def not_finite(formula: Any, points: Points, most: int = 30) -> Points:
    """Some of the points at which doubles give inf or NaN, for each result."""
    return np.vstack([np.unique(points[~np.isfinite(x)][:most], axis=0) for x in evaluate(formula, points).values])


def with_defaults(formula: Any, bases: Points) -> Points:
    """Points for a call that leaves the defaults out."""
    for i, name in enumerate(formula.parameters):
        if name in formula.defaults:
            bases = _with(bases, i, formula.defaults[name])
    return bases if formula.defaults else bases[:0]


def unphysical(formula: Any, bases: Points) -> Points:
    """Each argument in turn not finite, or outside its domain."""
    found = []
    for i, parameter in enumerate(formula.parameters.values()):
        negative = -abs(parameter.typical[1]) or -1.0
        outside = {"real": [], "nonnegative": [negative], "positive": [negative, 0.0]}[parameter.domain]
        found += [_with(bases, i, x) for x in (np.nan, np.inf, -np.inf, *outside)]
    return np.vstack(found)


def _with(points: Points, column: int, value: float) -> Points:
    changed = points.copy()
    changed[:, column] = value
    return changed


def across_boundaries(formula: Any, rng: Generator, count: int = 600, each: int = 6) -> Points:
    """Pairs a few millionths apart, valid and not, for each assumption that moving one argument can break."""
    drawn = seeded(formula, 8 * count, rng)
    inside = drawn[evaluate(formula, drawn).valid]
    if not len(inside):
        return inside
    inside = inside[rng.integers(len(inside), size=count)]
    decades = np.eye(inside.shape[1])[rng.integers(inside.shape[1], size=count)] * rng.uniform(-9, 9, (count, 1))
    with np.errstate(over="ignore"):
        outside = np.clip(inside * 10**decades, -1e300, 1e300)
    crossing = ~evaluate(formula, outside).valid
    inside, outside = inside[crossing], outside[crossing]
    if not len(inside):
        return inside
    for _ in range(22):
        middle = np.where(inside == outside, inside, np.sign(inside) * np.sqrt(abs(inside)) * np.sqrt(abs(outside)))
        valid = evaluate(formula, middle).valid[:, None]
        inside, outside = np.where(valid, middle, inside), np.where(valid, outside, middle)
    broken = evaluate(formula, outside).violated.values()
    chosen = sorted({i for where in broken for i in np.flatnonzero(where)[:each]})
    return np.vstack([inside[chosen], outside[chosen]])


def validity(formula: Any, points: Points) -> NDArray[Any]:
    """1 or 0, and −1 at a point too near a boundary to say."""
    valid = evaluate(formula, points).valid
    around = [evaluate(formula, moved).valid for step in (_MARGIN, -_MARGIN) for moved in nudged(points, step)]
    return np.where((np.array(around) == valid).all(axis=0), valid, -1)
