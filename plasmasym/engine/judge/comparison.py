"""Whether two sides are equal: disproved by a point, proved by a normal form, or true in a limit."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sympy import Dummy, Expr, Integral, Rational, acot, arg, atan, atan2

from derivations.algebra import is_zero
from derivations.operators import Operator, expanded
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.closed_forms import BINDERS
from plasmasym.engine.judge.domain import Case, Limit
from plasmasym.engine.judge.integrals import is_unbroken
from plasmasym.engine.judge.points import NoValue, Point
from plasmasym.engine.judge.proofs import vanishes

POINTS = 4  # in each case of the domain
QUADRATURE_DIGITS = 35


@dataclass(frozen=True)
class Mismatch:
    point: Point
    component: int
    stated: Any
    true: Any

    @property
    def size(self) -> Any:
        """The relative difference. It may be past the range of a float."""
        return abs(self.stated - self.true) / (abs(self.true) or abs(self.stated) or 1)


def figure(value: Any, digits: int) -> str:
    """A real number of any size, to so many digits."""
    if 1e-300 < abs(value) < 1e300 or not value:
        return f"{float(value):.{digits}g}"
    return str(value.context.nstr(value, digits))


def needs_quadrature(claim: Claim) -> bool:
    return any(side.has(*BINDERS) for pair in claim.pairs for side in pair)


def difference(gap: Expr, point: Point, finer: Point, less: Any = 0) -> Any:
    """Rounding noise changes with the precision, and a real difference does not. That needs no tolerance."""
    value = point(gap) - point(less)
    return value if value != 0 and abs(finer(gap) - finer(less) - value) < 1e-6 * abs(value) else 0


def _mismatch_at(claim: Claim, case: Case, index: int) -> Mismatch | None:
    point, finer = (Point(claim.domain, case, index, digits) for digits in (50, 90))
    for component, (stated, true) in enumerate(claim.pairs):
        if difference(stated, point, finer, true):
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


def _has_needless_jump(claim: Claim) -> bool:
    """An arctangent that jumps has the right derivative, but is no antiderivative of something smooth."""
    anywhere = Dummy(real=True)
    for node in (node for side in claim.sides for node in side.atoms(Integral) if len(node.limits[-1]) == 1):
        u = node.limits[-1][0]
        angles = [x for side in claim.sides for x in side.atoms(atan, acot, atan2, arg) if x.has(u)]
        smooth = (isinstance(x, atan) and is_unbroken(x.args[0], u, anywhere) for x in angles)
        if u.is_real and not u.is_positive and is_unbroken(node.function, u, anywhere) and not all(smooth):
            return True
    return False


def proved(claim: Claim) -> bool:
    stated, true = claim.sides

    def is_nothing(gap: Any, case: Case) -> bool:
        constants = claim.domain.constants  # c = 299792458 is true by the value of c alone
        return vanishes(gap, case) or (gap.free_symbols <= constants.keys() and is_zero(gap.xreplace(constants)))

    def in_case(case: Case) -> bool:
        # A proof in vector notation, where there is one, is far shorter than one in components.
        in_notation = not (stated.is_Matrix or true.is_Matrix or any(x in case.relations for x in claim.given))
        in_notation &= not (claim.by_components or stated.has(*BINDERS) or true.has(*BINDERS))
        if in_notation and stated.has(Operator) and is_zero(case.unfold(expanded(stated - true))):
            return True
        return all(is_nothing(case.unfold(left - right), case) for left, right in claim.pairs)

    return claim.is_evident() or (all(map(in_case, claim.domain.cases)) and not _has_needless_jump(claim))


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
