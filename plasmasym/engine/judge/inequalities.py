"""The verdict on an inequality."""

from collections.abc import Iterator

from sympy import Expr, Ne

from derivations.algebra import is_zero
from plasmasym.engine.judge.claims import Inequality
from plasmasym.engine.judge.comparison import Mismatch, difference
from plasmasym.engine.judge.domain import Case, NoValue
from plasmasym.engine.judge.points import Point
from plasmasym.engine.judge.proofs import has_sign, vanishes
from plasmasym.engine.judge.signs import excess, is_positive


def _size(claim: Inequality) -> Expr:
    """What the claim says is positive, or not zero."""
    if len(claim.pairs) > 1:
        raise NoValue("vectors and matrices have no order")
    right, left = claim.pairs[0]
    return right - left if claim.sign in "<≤" else left - right


def violations(claim: Inequality, points: int) -> Iterator[Mismatch]:
    size, (right, left) = _size(claim), claim.pairs[0]
    for case in claim.domain.cases:
        for index in range(points):
            point, finer = (Point(claim.domain, case, index, digits) for digits in (50, 90))
            sides = point(right), point(left)
            if claim.sign != "≠" and any(abs(side.imag) > 1e-20 * abs(side) for side in sides):
                raise NoValue("a side is not real, and only real numbers have an order")
            gap = difference(size, point, finer)
            if gap:
                fails = claim.sign != "≠" and gap.real < 0
            else:  # too small to see is not yet equal
                fails = claim.sign in "<>≠" and vanishes(case.unfold(size), case)
            if fails:
                yield Mismatch(point, 0, *sides)


def is_proved(claim: Inequality) -> bool:
    def in_case(case: Case) -> bool:
        size, or_zero = case.unfold(_size(claim)), claim.sign in "≤≥"
        if claim.sign == "≠":
            stated = (case.unfold(x.lhs - x.rhs) for x in case.conditions if isinstance(x, Ne))
            is_given = any(is_zero(size - gap) or is_zero(size + gap) for gap in stated)
            return is_given or size.is_zero is False or has_sign(size, False, case) or has_sign(-size, False, case)
        known = (excess(x) for x in case.conditions if x.rel_op not in ("==", "!="))
        if any(is_positive(size - case.unfold(given), or_zero or not zero) for given, zero in known):
            return True
        if has_sign(size, or_zero, case):
            return True
        constants = {x: value for x, value in claim.domain.constants.items() if size.has(x)}
        return bool(constants) and has_sign(size.xreplace(constants), or_zero, case)

    return all(map(in_case, claim.domain.cases))
