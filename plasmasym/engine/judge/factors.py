"""Recognising a ratio as something simple, such as 4π, R² or √ε, from its values at a few points."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import combinations, product
from typing import Any

import numpy as np
from sympy import Expr, I, Mul, Rational, pi, sqrt

from derivations.primitives import decaying_sqrt
from plasmasym.engine.judge.domain import Case, Domain
from plasmasym.engine.judge.points import NoValue, Point


def scattered(domain: Domain, case: Case, digits: int) -> list[Point]:
    """Points at which the constants of nature vary too, so that a stray μ₀ can be told from a number."""
    points = []
    for index in range(1, 7):
        point = Point(domain, case, index, digits)
        free = [name for name in domain.constants if name not in case.relations]
        jitter = {name: 1 + point.mp.sin((index + 2) ** 2 * (place + 1.3)) / 5 for place, name in enumerate(free)}
        points.append(point.with_values({name: point(name) * jitter[name] for name in free}))
    return points


def simple_number(value: Any, mp: Any, noise: float = 1e-20) -> Expr | None:
    """The value as a small fraction times powers of π, √2 and i."""
    for power, root, unit in product((0, 1, -1, 2, -2), (1, 2), (1, I)):
        rest = value / (mp.pi**power * mp.sqrt(root) * (1 if unit == 1 else mp.j))
        if 1e-4 < abs(rest) < 1e4:
            near = Fraction(float(mp.re(rest))).limit_denominator(1000)
            if abs(rest - mp.mpf(near.numerator) / near.denominator) < noise * abs(rest):
                return Rational(near) * pi**power * sqrt(root) * unit
    return None


def _power(base: Expr, halves: int) -> Expr:
    return base ** (halves // 2) if halves % 2 == 0 else decaying_sqrt(base) ** halves


def simple_factor(
    ratio: Callable[[Point], Any], points: Sequence[Point], candidates: Sequence[Expr], most: int, noise: float
) -> Expr | None:
    """A simple number times at most ``most`` of the candidates, to whole or half powers, equal to the ratio."""
    mp = points[0].mp

    def logs(value: Callable[[Point], Any]) -> Any:
        try:
            found = np.array([float(mp.log(abs(value(point)))) for point in points])
        except (NoValue, ZeroDivisionError):
            return None
        return found[1:] - found[0] if np.isfinite(found).all() else None

    target = logs(ratio)
    if target is None:
        return None
    columns = {part: logs(lambda point, part=part: point(part)) for part in candidates}  # type: ignore[misc]
    usable = [part for part, column in columns.items() if column is not None and column.any()]
    for count in range(most + 1):
        fits = []
        for chosen in combinations(usable, count):
            matrix = np.array([columns[part] for part in chosen]).reshape(count, len(target)).T
            halves = np.rint(2 * np.linalg.lstsq(matrix, target)[0]) if count else np.zeros(0)
            if np.abs(matrix @ halves / 2 - target).max() < 1e-9 and halves.all() and (np.abs(halves) <= 12).all():
                fits.append((np.abs(halves).sum() + (halves % 2).sum() / 2, chosen, halves))
        for _, chosen, halves in sorted(fits, key=lambda fit: fit[0]):
            monomial = Mul(*(_power(part, int(half)) for part, half in zip(chosen, halves, strict=True)))
            if (number := simple_number(ratio(points[0]) / points[0](monomial), mp, noise)) is not None:
                return number * monomial
    return None
