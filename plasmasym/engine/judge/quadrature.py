"""Integrals, series and limits in numbers. Each comes with a bound on its error, or raises NoValue."""

from collections.abc import Callable
from functools import cache
from itertools import count
from typing import Any

from plasmasym.engine.judge.domain import NoValue

DIGITS = 36
NOISE = 1e-30  # relative to the size of what is added up
LEVELS = 7  # halvings of the step
MOST_TERMS = 1500
Function = Callable[[Any], Any]


@cache
def _node(mp: Any, t: float, is_endless: bool) -> tuple[Any, Any]:
    """A double-exponential node, as its distance from the nearer end, and its weight."""
    grown, rate = mp.exp(mp.pi / 2 * mp.sinh(t)), mp.pi / 2 * mp.cosh(t)
    if is_endless:
        return grown, grown * rate
    near = 1 / (1 + max(grown, 1 / grown) ** 2)
    return near, 2 * rate * near * (1 - near)


def integral(mp: Any, f: Function, start: Any, end: Any, rough: bool) -> tuple[Any, Any]:
    """One end may be infinite, and either may be singular. ``rough`` is for an integral within another."""
    if mp.isinf(start):
        value, bound = integral(mp, f, end, start, rough)
        return -value, bound
    is_endless = mp.isinf(end)
    length = mp.sign(end) if is_endless else end - start
    total, size, last, negligible = mp.zero, mp.zero, None, 1e-14 if rough else NOISE / 1000
    for level in range(1, LEVELS + 1 - 2 * rough):
        step, cut = 0.5**level, mp.zero
        for side in (1, -1):
            term, quiet = mp.zero, 0
            for j in count(1, 2) if level > 1 else count(side < 0):
                distance, weight = _node(mp, side * j * step, is_endless)
                edge, way = (end, -1) if side > 0 and not is_endless else (start, 1)
                place = edge + way * length * distance
                if j * step > 5 or abs(place - edge) <= 100 * mp.eps * abs(edge) or quiet > 1:
                    break
                try:
                    term = f(place) * weight
                except NoValue:
                    if not quiet:
                        raise
                    break
                total, size = total + term, size + abs(term)
                quiet = quiet + 1 if j * step > 2 and abs(term) < negligible * size * step else 0
            cut += abs(term)  # what lies beyond the last node; it is not small if the integral diverges
        value, scale = total * step, size * step
        if level > 2 and cut > 1e-4 * scale:
            break
        if level > 2 and (change := abs(value - last)) <= (1e-7 if rough else 1e-16) * scale + cut:
            error = scale * (change / scale) ** 1.6 if scale else 0  # each halving nearly doubles the digits
            return value * length, (error + cut + NOISE * scale) * abs(length)
        last = value
    raise NoValue("an integral diverges, oscillates or is too singular to be evaluated")


def series(mp: Any, term: Function, first: int, step: int) -> tuple[Any, Any]:
    """An endless sum whose terms fall fast."""
    total, size, quiet = mp.zero, mp.zero, 0
    for j in range(MOST_TERMS):
        value = term(mp.mpf(first + step * j))
        total, size = total + value, size + abs(value)
        quiet = quiet + 1 if abs(value) < NOISE / 1000 * size else 0
        if quiet > 12:
            return total, NOISE * size
    raise NoValue("a series diverges, or converges too slowly to be added up")


def limit(mp: Any, f: Function, place: Any, sides: tuple[int, ...]) -> tuple[Any, Any]:
    """``mp`` must have hundreds of digits, since 0/0 loses many."""
    found = []
    for side in sides:
        steps = [mp.mpf(digits) * mp.mpf(10) ** -power for digits, power in (("1.37", 20), ("2.91", 40), ("7.3", 60))]
        far, near, nearest = (f(mp.sign(place) / h if mp.isinf(place) else place + side * h) for h in steps)
        change = abs(near - nearest)
        if change > 1e-8 * abs(far - near) + mp.mpf(10) ** -100 * abs(nearest):
            raise NoValue("a limit is infinite, does not exist, or is approached too slowly to be evaluated")
        found.append((nearest, change + NOISE * abs(nearest)))
    if abs(found[0][0] - found[-1][0]) > 10 * (found[0][1] + found[-1][1]):
        raise Disagreement("the limits from the two sides differ")
    return found[0]


class Disagreement(NoValue):
    """There is certainly no value, so it is no use to look for a formula."""
