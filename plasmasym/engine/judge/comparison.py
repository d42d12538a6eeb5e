"""Whether two sides are equal: disproved by a point, proved by a normal form, or true in a limit."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sympy import Integral, Rational

from derivations.algebra import is_zero
from derivations.operators import Operator, expanded
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.domain import Case, Limit
from plasmasym.engine.judge.points import NoValue, Point

POINTS = 4  # in each case of the domain
QUADRATURE_DIGITS = 35
QUADRATURE_TOLERANCE = 1e-26


@dataclass(frozen=True)
class Mismatch:
    point: Point
    component: int
    stated: Any
    true: Any

    @property
    def size(self) -> Any:
        """The relative difference. It may be past the range of a float."""
        return abs(self.stated - self.true) / (abs(self.true) or abs(self.stated))


def figure(value: Any, digits: int) -> str:
    """A real number of any size, to so many digits."""
    if 1e-300 < abs(value) < 1e300 or not value:
        return f"{float(value):.{digits}g}"
    return str(value.context.nstr(value, digits))


def needs_quadrature(claim: Claim) -> bool:
    return any(side.has(Integral) for pair in claim.pairs for side in pair)


def _mismatch_at(claim: Claim, case: Case, index: int) -> Mismatch | None:
    """Rounding noise changes with the precision, and a real difference does not. That needs no tolerance."""
    quadrature = needs_quadrature(claim)
    point = Point(claim.domain, case, index, QUADRATURE_DIGITS if quadrature else 50)
    finer = Point(claim.domain, case, index, 90)
    for component, (stated, true) in enumerate(claim.pairs):
        gap = point(stated) - point(true)
        if quadrature:
            real = abs(gap) > QUADRATURE_TOLERANCE * max(abs(point(stated)), abs(point(true)))
        else:
            real = gap != 0 and abs(finer(stated) - finer(true) - gap) < 1e-6 * abs(gap)
        if real:
            return Mismatch(point, component, point(stated), point(true))
    return None


def mismatches(claim: Claim, points: int = POINTS) -> Iterator[Mismatch]:
    """The points at which the sides differ. Raises NoValue if most of a case cannot be evaluated."""
    for case in claim.domain.cases:
        failures = []
        for index in range(points):
            try:
                if found := _mismatch_at(claim, case, index):
                    yield found
            except NoValue as failure:
                failures.append(failure)
        if 2 * len(failures) >= points:
            raise failures[0]


def agrees(claim: Claim, points: int = 3) -> bool:
    """Numerical agreement only: enough for a diagnosis, never for "holds"."""
    try:
        return next(mismatches(claim, points), None) is None
    except NoValue:
        return False


def proved(claim: Claim) -> bool:
    stated, true = claim.sides

    def vanishes(gap: Any) -> bool:
        constants = claim.domain.constants  # c = 299792458 is true by the value of c alone
        return is_zero(gap) or (gap.free_symbols <= constants.keys() and is_zero(gap.xreplace(constants)))

    def in_case(case: Case) -> bool:
        # A proof in vector notation, where there is one, is far shorter than one in components.
        in_notation = not (stated.is_Matrix or true.is_Matrix or any(x in case.relations for x in claim.given))
        if in_notation and stated.has(Operator) and is_zero(case.unfold(expanded(stated - true))):
            return True
        return all(vanishes(case.unfold(left - right)) for left, right in claim.pairs)

    return all(in_case(case) for case in claim.domain.cases)


def relative_error(claim: Claim, point: Point) -> Any:
    gap = point.mp.norm([point(stated) - point(true) for stated, true in claim.pairs])
    return gap / (point.mp.norm([point(true) for _, true in claim.pairs]) or 1)


def order_of_error(claim: Claim, limit: Limit) -> int:
    """The power of the small parameter with which the relative error falls: the least over the points."""
    orders = []
    digits = QUADRATURE_DIGITS if needs_quadrature(claim) else 120
    for case in claim.domain.cases:
        for index in range(1, POINTS):
            point = Point(claim.domain, case, index, digits)
            near, nearer = (relative_error(claim, point.towards(limit, Rational(1, 10**n))) for n in (3, 7))
            if near > 10 ** (10 - digits):
                orders.append(
                    round(float(point.mp.log10(near / max(nearer, point.mp.eps))) / 4) if nearer < 1e-3 else 0
                )
    return max(0, min(orders, default=0))
