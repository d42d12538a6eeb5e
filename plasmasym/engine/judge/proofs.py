"""Proof that a difference is zero, when it holds integrals, sums, limits or cases."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Abs, Add, Dummy, Expr, Heaviside, Integral, Max, Min, Piecewise, S, Sum, Symbol
from sympy.core.relational import Relational

from derivations.algebra import is_zero
from derivations.coordinates import UNIT_VECTORS
from derivations.operators import OverRegion
from plasmasym.engine.judge.closed_forms import CALCULUS, closed
from plasmasym.engine.judge.conditions import assuming
from plasmasym.engine.judge.domain import Case
from plasmasym.engine.judge.integrals import at_end, between, is_unbroken, outermost, pulled
from plasmasym.engine.judge.signs import is_positive, root

MOST_SPLITS = 4


def vanishes(gap: Expr, case: Case) -> bool:
    """Whether an unfolded difference is proved to be zero wherever the case's conditions are met."""
    if is_zero(gap):
        return True
    if case.conditions:
        # A series says when it converges in the symbols that the conditions use, so it is summed before they go.
        summed = gap.replace(lambda node: isinstance(node, Sum), closed)
        return all(vanishes(form, replace(case, conditions=())) for form in assuming(summed, case))
    if not gap.has(*CALCULUS, OverRegion):
        return in_every_case(gap, is_zero)
    gap = gap.replace(lambda node: isinstance(node, Integral), pulled)
    ways = (_under_one_sign, _by_variable_limit, _by_induction)
    if any(way(gap, case) for way in ways):
        return True
    done = closed(gap)
    return done != gap and (in_every_case(done, is_zero) or any(way(done, case) for way in ways))


def in_every_case(expr: Expr, test: Callable[[Expr], bool], splits: int = MOST_SPLITS) -> bool:
    """Whether the test is passed on each side of every |u|, sign or case, and for odd and even whole numbers."""
    if test(expr):
        return True
    forms = next(_splits(expr), None) if splits else None
    return bool(forms) and all(in_every_case(form, test, splits - 1) for form in forms or ())


def _splits(expr: Expr) -> Iterator[list[Expr]]:
    for switch in sp.ordered(expr.atoms(Relational, Abs, sp.sign, Heaviside, Min, Max, sp.KroneckerDelta)):
        has_two = not isinstance(switch, Abs | sp.sign | Heaviside)
        whole = sp.factor(switch.args[0] - (switch.args[1] if has_two else 0))
        for test in sp.Mul.make_args(whole):
            for u in sorted(sp.ordered(test.free_symbols & expr.free_symbols), key=lambda x: bool(x.is_nonnegative)):
                line = root(test, u) if u.is_real and not (test.is_positive or test.is_negative) else None
                if line and line[0].is_real and line[0].free_symbols <= expr.free_symbols:
                    edge, d = line[0], Dummy(positive=True, integer=(u.is_integer and line[0].is_integer) or None)
                    below = edge / (1 + d) if u.is_positive and not d.is_integer else edge - d
                    values = [edge + d] + [below] * (not (u.is_nonnegative and edge == 0))
                    values += [edge] * bool(has_two or u.is_integer)  # the value of a step at its jump is a convention
                    yield [expr.subs(u, value) for value in values]
    for n in sp.ordered(expr.free_symbols):
        if n.is_integer and not n.name.startswith("half") and expr.has(sp.pi, S.NegativeOne):
            half = Dummy("half", integer=True, positive=n.is_positive or None, nonnegative=n.is_nonnegative or None)
            odd = 2 * half - 1 if n.is_positive else 2 * half + 1
            yield [expr.subs(n, value).replace(sp.exp, lambda u: sp.exp(sp.expand(u))) for value in (2 * half, odd)]


def _linear(gap: Expr, nodes: list[Any]) -> tuple[list[Expr], Expr] | None:
    """The coefficients of these parts, and the rest."""
    weights = [Dummy() for _ in nodes]
    plain = gap.xreplace(dict(zip(nodes, weights, strict=True)))
    factors = [plain.diff(weight) for weight in weights]
    if any(factor.has(*weights) for factor in factors):
        return None
    return factors, plain.xreplace(dict.fromkeys(weights, S.Zero))


def _outer(expr: Expr, kinds: Any) -> list[Any]:
    found = expr.atoms(*kinds)
    return [node for node in sp.ordered(found) if not any(other != node and other.has(node) for other in found)]


def _under_one_sign(gap: Expr, case: Case) -> bool:
    """Integrals or sums over the same range are gathered into one, whose body must vanish."""
    nodes = _outer(gap, (Integral, Sum, OverRegion))
    if not nodes or not (split := _linear(gap, nodes)) or not is_zero(split[1]):
        return False
    bodies: dict[Any, Expr] = defaultdict(lambda: S.Zero)
    shared = {Integral: Dummy(real=True), Sum: Dummy(integer=True)}
    for factor, node in zip(split[0], nodes, strict=True):
        if isinstance(node, OverRegion):
            if factor.has(*UNIT_VECTORS):
                return False
            bodies[node.func] += factor * node.args[0]
            continue
        body, u, low, high = outermost(node)
        if isinstance(node, Integral) and sp.default_sort_key(low) > sp.default_sort_key(high):
            factor, low, high = -factor, high, low
        own = shared[node.func] if u.is_real else shared.setdefault(None, Dummy())
        bodies[node.func, low, high] += factor * body.subs(u, own)
    return all(vanishes(body, case) for body in bodies.values())


def _moving(gap: Expr, kind: Any) -> Iterator[tuple[Symbol, Expr, Expr]]:
    """A symbol in a limit, the value at which that integral or sum is empty, and the gap without its factor."""
    nodes = _outer(gap, (kind,))
    split = _linear(gap, nodes) if nodes else None
    for factor, node in zip(split[0], nodes, strict=True) if split else ():
        _, _, low, high = outermost(node)
        for u in sp.ordered(low.free_symbols | high.free_symbols):
            if low.is_infinite or high.is_infinite:
                start = (high if low == u else low) if u in (low, high) else None
            else:
                start = line[0] if (line := root(high - low + int(kind is Sum), u)) else None
            if start is not None and factor != 0 and not any(u in outermost(x)[0].free_symbols for x in nodes):
                shares = (x * other / factor for x, other in zip(nodes, split[0], strict=True))  # type: ignore[index]
                yield u, start, Add(*shares, split[1] / factor)  # type: ignore[index]


def _by_variable_limit(gap: Expr, case: Case) -> bool:
    """Its derivative by a limit is zero, it has no jump, and it is zero where the integral is empty."""
    for u, start, scaled in _moving(gap, Integral):
        inside = [node for node in _outer(scaled, (Integral,)) if u in node.free_symbols]
        split = _linear(scaled, inside)
        if u.is_integer or not split or any(u in factor.free_symbols for factor in split[0]):
            continue
        place, rest = between(start, u), split[1]
        integrands = [outermost(node) for node in inside]
        if not is_unbroken(rest, u, place) or not vanishes(scaled.diff(u), case):
            continue
        # The derivative must vanish all the way, and not only where the signs of the symbols put u.
        on_the_way = Dummy(real=True) if u.is_real else Dummy()
        leaves_its_sign = u.is_nonpositive or (u.is_nonnegative and not start.is_extended_nonnegative)
        if leaves_its_sign and not vanishes(scaled.subs(u, on_the_way).diff(on_the_way), case):
            continue
        if len(inside) > 1 and not all(is_unbroken(f, x, Dummy(real=True)) for f, x, _, _ in integrands):
            continue
        first = at_end(rest, u, start, u)
        ends = [(f, x, low.subs(u, start), high.subs(u, start)) for f, x, low, high in integrands]
        left = (c * Integral(f, span) for c, (f, *span) in zip(split[0], ends, strict=True) if span[1] != span[2])
        if first is not None and vanishes(first + Add(*left), case):
            return True
    return False


def _by_induction(gap: Expr, case: Case) -> bool:
    """One sum up to N: the formula is zero for no terms, and grows by the next term."""
    sums = _outer(gap, (Sum,))
    for n, start, scaled in _moving(gap, Sum) if len(sums) == 1 else ():
        term, index, _, high = outermost(sums[0])
        formula, m = sums[0] - scaled, Dummy(integer=True)
        if n.is_integer and (high - n).is_Integer and start.is_integer and not formula.has(Sum, Piecewise, Abs):
            step = formula.subs(n, m) - formula.subs(n, m - 1) - term.subs(index, high.subs(n, m))
            if vanishes(formula.subs(n, start), case) and vanishes(step, case):
                return True
    return False


def has_sign(size: Expr, or_zero: bool, case: Case) -> bool:
    """Whether an unfolded expression is proved positive wherever the case's conditions are met."""
    return all(in_every_case(closed(form), lambda x: is_positive(x, or_zero)) for form in assuming(size, case))
