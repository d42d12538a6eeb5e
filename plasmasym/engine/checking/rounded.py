"""Whether an equation would be exact if its typed numbers had all their digits."""

from collections.abc import Iterator
from itertools import islice, product
from math import floor
from typing import Any

from sympy import Expr, S, log, pi, sqrt

from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.points import NoValue, Point
from plasmasym.engine.reading.traces import Numeral

DIGITS = 90  # a typed number has up to 60
MOST_NUMERALS = 8
COARSEST = 0.02  # 9 may stand for 8.85, but 3 not for 3.4
COARSEST_ROUGHLY = 0.05  # after ≈, 3 may stand for π
_CONSTANTS = (pi, 2 * pi, sqrt(2), sqrt(3), log(2), S.Exp1)
Values = dict[Numeral, Any]


def _rounds_to(true: Any, numeral: Numeral, point: Point, roughly: bool) -> bool:
    """After ≈ or before dots, a decimal may also be cut short."""
    typed = point(numeral.value)
    last_place = point.mp.mpf(10) ** (floor(point.mp.log10(typed) + 1e-70) + 1 - numeral.digits)
    fits = -0.5 <= (true - typed) / last_place <= (0.999 if roughly and "." in numeral.name else 0.5)
    return bool(fits and abs(true / typed - 1) < (COARSEST_ROUGHLY if roughly else COARSEST))


def _gap(claim: Claim, point: Point, values: Values) -> Any:
    stated, true = claim.pairs[0]
    return point.with_values(values)(stated - true)


def _solved(claim: Claim, numeral: Numeral, point: Point, typed: Values) -> Any:
    """The value near the typed one that closes the gap at this point, by the secant method."""
    old, new = typed[numeral] * 1.001, typed[numeral]
    old_gap = _gap(claim, point, typed | {numeral: old})
    for _ in range(12):
        if (gap := _gap(claim, point, typed | {numeral: new})) == old_gap:
            break
        old, old_gap, new = new, gap, point.mp.re(new - gap * (new - old) / (gap - old_gap))
        if abs(new / typed[numeral] - 1) > 0.5 or abs(new / old - 1) < 1e-80:
            break
    return new


def _guesses(claim: Claim, point: Point, typed: Values, known: tuple[Expr, ...], roughly: bool) -> Iterator[Values]:
    """Several numbers at once may be roundings of known constants. One alone may be a rounding of anything."""
    choices = []
    for numeral, value in typed.items():
        scaled = (point(x) * point(S(10) ** round(point.mp.log10(value / point(x)))) for x in known)
        choices.append([value, *(true for true in scaled if _rounds_to(true, numeral, point, roughly))])
    for values in islice(product(*choices), 1, 100):
        yield {numeral: true for numeral, true in zip(typed, values, strict=True) if true != typed[numeral]}
    most = max(numeral.digits for numeral in typed)  # or a coarse number would take the blame for a wrong one
    for numeral in (numeral for numeral in typed if numeral.digits == most):
        if _rounds_to(true := _solved(claim, numeral, point, typed), numeral, point, roughly):
            yield {numeral: true}


def unrounded(claim: Claim, known: tuple[Expr, ...], roughly: bool) -> str:
    """Which numerals of the claim are rounded, and from what. Empty unless that mends it at every point tried."""
    numerals = sorted(set().union(*(side.atoms(Numeral) for side in claim.pairs[0])), key=str)
    if not 0 < len(numerals) <= MOST_NUMERALS or len(claim.pairs) > 1:
        return ""
    points = [Point(claim.domain, case, index, DIGITS) for index in range(1, 9) for case in claim.domain.cases]
    typed = {numeral: points[0](numeral.value) for numeral in numerals}
    try:
        for guess in _guesses(claim, points[0], typed, (*known, *_CONSTANTS), roughly):
            if all(abs(_gap(claim, p, typed | guess)) < 1e-15 * abs(_gap(claim, p, typed)) for p in points):
                return "; ".join(_said(numeral, true, points[0]) for numeral, true in guess.items())
    except NoValue:
        pass
    return ""


def _said(numeral: Numeral, true: Any, point: Point) -> str:
    error = point(numeral.value) / true - 1
    size = f"{float(abs(error)):.1e}".replace("e-0", "e-")
    exact = point.mp.nstr(true, numeral.digits + 3)
    return f"{numeral.name} is rounded from {exact}, and is {size} too {'high' if error > 0 else 'low'}"
