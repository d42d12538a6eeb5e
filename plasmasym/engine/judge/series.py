"""Whether what is stated is the start of a series of the true value, and in what small parameter."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations
from typing import Any

from sympy import Abs, Add, Dummy, Expr, Function, Mul, Rational, Symbol, cos, default_sort_key, exp, sin, sqrt

from derivations.primitives import decaying_sqrt
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, dimension
from plasmasym.engine.judge.domain import SMALL, Case, Limit
from plasmasym.engine.judge.points import NoValue, Point
from plasmasym.engine.notation import SUPERSCRIPTS, text

POINTS = 8  # in each case; a slip may need one sign of a coordinate to show
MOST_OPERATIONS = 200
STEEP = 40  # an order past this is lost in the arithmetic
DIGITS = 400


@dataclass(frozen=True)
class Series:
    """The orders are powers of the parameter, counted from the first term."""

    parameter: Expr
    kept: Rational
    error: Rational | None  # None if it falls too fast to measure

    def _power(self, order: Rational) -> str:
        name = text(self.parameter)
        base = name if self.parameter.is_Symbol else f"({name})"
        if order == 1:
            return name
        return base + str(order).translate(SUPERSCRIPTS) if order.is_Integer else f"{base}^({order})"

    def __str__(self) -> str:
        name = text(self.parameter) if self.parameter.is_nonnegative else f"|{text(self.parameter)}|"
        kept = f"the series to relative order {self._power(self.kept)}" if self.kept else "the leading term"
        error = "that vanishes rapidly" if self.error is None else f"of order {self._power(self.error)}"
        return f"true for {name} ≪ 1: it is {kept}, with a relative error {error}"


def _powers(expr: Expr, case: Case, limit: Limit) -> list[Rational]:
    """The powers of the small parameter in an expression; none unless it is a finite sum of them."""

    def root(inside: Expr) -> Expr:
        rest, power = inside.factor().as_coeff_exponent(SMALL)
        return decaying_sqrt(rest) * sqrt(SMALL) ** power

    moved = case.unfold(expr).xreplace(limit.scaling).replace(decaying_sqrt, root)
    if moved == 0 or moved.count_ops() > MOST_OPERATIONS or any(call.has(SMALL) for call in moved.atoms(exp, sin, cos)):
        return []
    terms = [term.factor().as_coeff_exponent(SMALL) for term in Add.make_args(moved.expand(power_exp=False))]
    if any(rest.has(SMALL) or not power.is_Rational for rest, power in terms):
        return []
    return sorted({power for _, power in terms})


def _order(expr: Expr, point: Point, limit: Limit) -> float:
    """The power of the small parameter with which an expression falls."""
    near, nearer = (abs(point.towards(limit, Rational(1, 10**n))(expr)) for n in (5, 9))
    return min(STEEP, float(point.mp.log10(near / nearer)) / 4) if near and nearer else STEEP


def _parameters(claim: Claim, limit: Limit) -> Iterator[Expr]:
    """Pure numbers that the claim is written in: arguments of functions, and ratios of terms or of symbols."""
    sides = [*claim.sides, *claim.pairs[0]]
    found = [call.args[0] for side in sides for call in side.atoms(Function)]
    found += [one / other for side in sides for terms in side.atoms(Add) for one, other in permutations(terms.args, 2)]
    symbols = {*limit.scaling, *claim.domain.vocabulary}.union(*(side.free_symbols for side in sides))
    spare = [*symbols, *(x for one, other in permutations(symbols, 2) for x in (one * other, one / other))]
    for group in (found, spare):
        numbers = {Mul(*(x for x in Mul.make_args(part) if not x.is_number)) for part in group} - {1}
        numbers = {_lowest_power(number) for number in numbers if not number.has(Add, Dummy)}
        for number in sorted(numbers, key=lambda x: (x.count_ops(), default_sort_key(x))):
            try:
                if dimension(number, claim.domain.units) == 1:
                    yield from (number, 1 / number)
            except (DimensionError, UnknownUnit):
                pass


def _lowest_power(number: Expr) -> Expr:
    """kL for k²L²."""
    powers = number.as_powers_dict()
    sizes = {Abs(power) for power in powers.values()}
    if len(sizes) > 1 or not (size := sizes.pop()).is_Integer:
        return number
    return Mul(*(base ** (power / size) for base, power in powers.items()))


def _calls(side: Expr) -> set[Expr]:
    return {call for call in side.atoms(Function) if not isinstance(call, decaying_sqrt | Abs)}


def _hides_a_slip(claim: Claim, side: Expr, point: Point, limit: Limit, error: float, is_long: bool) -> bool:
    """Whether a typed term is as small as the error, so that any coefficient would pass, and is not simply dropped."""
    other = claim.right if side is claim.left else claim.left

    def order(gap: Expr) -> float:
        return _order(claim.work_out(gap)[0], point, limit)

    def is_lost(part: Expr, changed: Expr) -> bool:
        return order(side - side.xreplace({part: changed})) > error - 0.3

    if error == STEEP:
        return False
    own = _calls(side) - _calls(other) if _calls(other) else ()
    if any(is_lost(call, call.func(*(2 * x for x in call.args))) for call in own):
        return True
    if side is claim.left and _calls(side):
        return False  # it is the function that is expanded
    sums = ({side} if is_long else side.atoms(Add)) - other.atoms(Add)
    kept = {x: Add(*(term for term in x.args if not is_lost(x, x + term))) for x in sums if x.is_Add}
    shorter = side.xreplace({x: rest for x, rest in kept.items() if rest != x})
    return bool(shorter != side) and order(shorter - other) < STEEP


def _in_limit(claim: Claim, limit: Limit, stated: Expr, true: Expr, backwards: bool) -> Series | None:
    """The error must be smaller than the last term kept, or any coefficient of that term would pass."""
    cases = claim.domain.cases
    points = [Point(claim.domain, case, index, DIGITS) for index in range(1, POINTS + 1) for case in cases]
    if _order(stated - true, points[0], limit) < min(_order(stated, points[0], limit) + 0.3, STEEP):
        return None  # not even the leading term is right
    powers = [_powers(stated, case, limit) for case in cases]
    if (backwards or not all(powers)) and _powers(true, cases[0], limit):
        return None
    if all(powers):
        first, last = min(found[0] for found in powers), max(found[-1] for found in powers)
    elif _calls(claim.left) and _calls(claim.right):  # sin θ ≈ tan θ: two series that start alike
        first = last = Rational(round(2 * _order(stated, points[0], limit)), 2)
    else:
        return None
    error: Any = STEEP
    for point in points:
        if (error := min(error, _order(stated - true, point, limit))) < last + 0.3:
            return None
    if any(_hides_a_slip(claim, side, points[0], limit, error, first < last) for side in (claim.left, claim.right)):
        return None
    for parameter in _parameters(claim, limit):
        pace = Rational(round(2 * _order(parameter, points[0], limit)), 2)
        if 0 < pace < STEEP:
            measured = None if error == STEEP else (Rational(round(2 * error), 2) - first) / pace
            return Series(parameter, (last - first) / pace, measured)
    return None


def series(claim: Claim, variables: list[set[Symbol]]) -> Series | None:
    """The series that one side is of the other, as one of these sets of independent symbols grows small or large."""
    if len(claim.pairs) > 1:
        return None
    for backwards in (False, True):
        stated, true = claim.pairs[0][:: -1 if backwards else 1]
        for scale in (SMALL, 1 / SMALL):
            for together in variables:
                try:
                    limit = Limit("", "", {x: x * scale for x in together})
                    if found := _in_limit(claim, limit, stated, true, backwards):
                        return found
                except NoValue:
                    continue
    return None
