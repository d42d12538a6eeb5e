"""The value of an integral, a sum, a product or a limit at a point."""

import random
from collections.abc import Callable
from functools import lru_cache, reduce
from itertools import pairwise
from operator import add, mul
from typing import TYPE_CHECKING, Any

import sympy as sp
from sympy import Add, Derivative, Expr, Integral, Limit, Product, Rational, Symbol, exp
from sympy.core.function import AppliedUndef

from plasmasym.engine.judge import quadrature
from plasmasym.engine.judge.closed_forms import BINDERS, closed
from plasmasym.engine.judge.domain import NoValue
from plasmasym.engine.judge.integrals import kinks, outermost, pulled

if TYPE_CHECKING:
    from plasmasym.engine.judge.points import Point

LIMIT_DIGITS = 500
_found: dict[Any, Any] = {}  # a diagnosis asks for the same integral many times
_formulas: dict[Expr, Expr] = {}


@lru_cache(maxsize=512)
def sample(node: Expr, index: int) -> Expr:
    """A seeded bell for an arbitrary function, since an integral needs all its values."""
    if isinstance(node, Derivative):
        return sample(node.expr, index).diff(*node.variable_count)
    dice = random.Random(f"{node.name} {index}")
    height, turn = (Rational(dice.randint(30, 300), 101) for _ in range(2))
    bell = exp(-Add(*((u - Rational(dice.randint(-99, 99), 103)) ** 2 / dice.randint(3, 9) for u in node.args)))
    return bell * (-height if node.is_nonpositive else height if node.is_real else height + turn * sp.I)


@lru_cache(maxsize=4096)
def _free(node: Expr) -> list[Symbol]:
    return sorted(node.free_symbols, key=sp.default_sort_key)


def value(point: "Point", node: Any) -> Any:
    """It is moved by its error bound, one way or another with the precision, so that the error counts as noise."""
    if isinstance(node, Integral) and (simpler := pulled(node)) != node:
        return point.value(simpler)
    values = [point.value(name) for name in _free(node)]
    key = node, *(point.mp.nstr(x, 33) for x in values), node.has(AppliedUndef) and point.index, point.rough
    if key not in _found:
        if len(_found) > 20_000:
            _found.clear()
        digits = LIMIT_DIGITS if isinstance(node, Limit) else quadrature.DIGITS
        try:
            rule = _limit if isinstance(node, Limit) else _integral if isinstance(node, Integral) else _sum
            _found[key] = rule(point.to_digits(digits), node)
        except NoValue as reason:
            _found[key] = reason.with_traceback(None)
    if isinstance(failure := _found[key], NoValue):
        if isinstance(failure, quadrature.Disagreement):
            raise failure
        return _by_formula(point, node, failure)
    total, bound = _found[key]
    return point.mp.convert(total) + point.mp.convert(bound) * point.mp.sin(point.mp.dps)


def _by_formula(point: "Point", node: Expr, failure: NoValue) -> Any:
    unfolded = point.case.unfold(node)
    if unfolded not in _formulas and not point.domain.thrifty and not (point.fixed.keys() & node.free_symbols):
        _formulas[unfolded] = closed(unfolded).replace(lambda part: isinstance(part, BINDERS), lambda part: sp.nan)
    formula = _formulas.get(unfolded, sp.nan)
    try:
        return point(formula)
    except NoValue:
        raise failure from None


def _function(point: "Point", node: Expr, variable: Symbol) -> Callable[[Any], Any]:
    """The expression as a function of one variable, with all the rest worked out once."""
    if node == variable:
        return lambda u: u
    if variable not in _free(node):
        steady = point.value(node)
        return lambda u: steady
    if isinstance(node, AppliedUndef) or (isinstance(node, Derivative) and isinstance(node.expr, AppliedUndef)):
        return _function(point, sample(node, point.index), variable)
    if (
        not (node.is_Add or node.is_Mul or node.is_Pow or node.is_Function)
        or isinstance(node, sp.Piecewise)
        or hasattr(node, "closed_form")
    ):
        return lambda u: point.with_values({variable: u}).value(node)
    parts = [_function(point, part, variable) for part in node.args]
    if node.is_Add or node.is_Mul:
        join = add if node.is_Add else mul
        return lambda u: reduce(join, [part(u) for part in parts])
    if node.is_Pow and node.exp.is_Integer and (power := int(node.exp)):
        return lambda u: parts[0](u) ** power
    return lambda u: point.applied(node, [part(u) for part in parts])


def _finite(point: "Point", node: Expr, variable: Symbol) -> Callable[[Any], Any]:
    f = _function(point, node, variable)
    return lambda u: point.checked(f, u)


def _integral(point: "Point", node: Integral) -> tuple[Any, Any]:
    """Split where the integrand bends, peaks or has a pole."""
    mp = point.mp
    integrand, variable, low, high = outermost(node)
    if any(variable in inner.free_symbols for inner in integrand.atoms(Integral)):
        if point.rough:
            raise NoValue("a triple integral takes too long to evaluate")
        point.rough = True
    stops = [point.value(low), point.value(high)]
    if not any(mp.im(end) for end in stops):
        ends = [mp.re(end) for end in stops]
        inside = {mp.re(point.value(kink)) for kink in kinks(integrand, variable)}
        inside = {x for x in inside if min(ends) < x < max(ends)} or ({mp.zero} if all(map(mp.isinf, ends)) else set())
        stops = sorted({*ends, *inside}, reverse=ends[0] > ends[1])
    f = _finite(point, integrand, variable)
    parts = [quadrature.integral(mp, f, *span, point.rough) for span in pairwise(stops)]
    return mp.fsum(part for part, _ in parts), mp.fsum(bound for _, bound in parts)


def _sum(point: "Point", node: Any) -> tuple[Any, Any]:
    mp = point.mp
    body, index, low, high = outermost(node)
    first, last = point.value(low), point.value(high)
    if not all(mp.isinf(end) or mp.isint(end) for end in (first, last)) or mp.re(last) < mp.re(first) - 1:
        raise quadrature.Disagreement("the bounds of a sum or product must be whole numbers, in order")
    term = _finite(point, body, index)
    if last - first < quadrature.MOST_TERMS:
        terms = [term(mp.mpf(j)) for j in range(int(first), int(last) + 1)]
        if isinstance(node, Product):
            return mp.fprod(terms), quadrature.NOISE * abs(mp.fprod(terms))
        return mp.fsum(terms), quadrature.NOISE * mp.fsum(terms, absolute=True)
    if isinstance(node, Product) or mp.isfinite(last - first):
        raise NoValue("a sum or product has too many terms to be evaluated")
    if any(index in inner.free_symbols for inner in body.atoms(sp.Sum, Integral)):
        raise NoValue("a series of sums or integrals takes too long to evaluate")
    runs = [(first, 1)] if mp.isfinite(first) else [(last, -1)] if mp.isfinite(last) else [(0, 1), (-1, -1)]
    parts = [quadrature.series(mp, term, int(start), step) for start, step in runs]
    return mp.fsum(part for part, _ in parts), mp.fsum(bound for _, bound in parts)


def _limit(point: "Point", node: Limit) -> tuple[Any, Any]:
    body, variable, place, way = node.args
    if body.has(Integral, sp.Sum, Product):  # their few digits would not survive 0/0
        raise NoValue("the limit of an integral or a sum could not be evaluated")
    sides = tuple(1 if sign == "+" else -1 for sign in str(way))
    return quadrature.limit(point.mp, _finite(point, body, variable), point.value(place), sides)
