"""Dirac's δ, which never has a value: an integral sifts it, and elsewhere its coefficients are compared."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import sympy as sp
from sympy import Abs, Add, DiracDelta, Expr, Heaviside, Integral, Mul, S, Symbol

from derivations.coordinates import UNIT_VECTORS, t
from plasmasym.engine.judge.domain import NoValue
from plasmasym.engine.judge.integrals import NOT_FINITE, outermost
from plasmasym.engine.judge.signs import root


def _terms(expr: Expr) -> Iterator[Expr]:
    """The terms, multiplied out only as far as δ needs."""
    if expr.is_Add and expr.has(DiracDelta):
        for term in expr.args:
            yield from _terms(term)
    elif expr.is_Mul and (sums := [part for part in expr.args if part.is_Add and part.has(DiracDelta)]):
        for term in sums[0].args:
            yield from _terms(Mul(*(part for part in expr.args if part is not sums[0])) * term)
    else:
        yield expr


def _spikes(term: Expr, u: Symbol) -> Iterator[tuple[Expr, int, Expr]]:
    """A term with δ(…u…) as a sum of c·δ⁽ⁿ⁾(u − a), where c is free of u. It yields c, n and a."""
    delta = next((x for x in Mul.make_args(term) if isinstance(x, DiracDelta) and x.has(u)), None)
    if delta is None:
        raise NoValue("a power or a function of δ has no meaning")
    inside, order, rest = delta.args[0], int(delta.args[1]) if delta.args[1:] else 0, term / delta
    factors = [inside] if root(inside, u) else [x for x in Mul.make_args(sp.factor(inside)) if x.has(u)]
    lines = [root(factor, u) for factor in factors]
    if None in lines or (order and len(lines) > 1):
        raise NoValue("the zeros of the argument of δ could not be found")
    for place, _ in filter(None, lines):
        slope = inside.diff(u).subs(u, place)
        if any(step.args[0].subs(u, place) == 0 for step in rest.atoms(Heaviside, sp.sign, DiracDelta)):
            raise NoValue("δ times a jump at the same place has no meaning")
        for j in range(order + 1):
            size = (-1) ** j * sp.binomial(order, j) * rest.diff(u, j).subs(u, place) / (Abs(slope) * slope**order)
            if size.has(*NOT_FINITE):
                raise NoValue("δ is multiplied by something that has no value at its place")
            yield size, order - j, place


def sifted(node: Integral) -> Expr:
    """A definite integral with δ in it, done as far as δ does it."""
    body, u, low, high = outermost(node)
    body = sifted(body) if isinstance(body, Integral) else body
    spiked = [term for term in _terms(body) if any(delta.has(u) for delta in term.atoms(DiracDelta))]
    if not spiked:
        return Integral(body, (u, low, high))
    plain = Add(*(term for term in _terms(body) if term not in spiked))
    total = Integral(plain, (u, low, high)) if plain != 0 else S.Zero
    for size, order, place in (spike for term in spiked for spike in _spikes(term, u)):
        if place in (low, high):
            raise NoValue("δ lies at an end of the integral, where conventions differ")
        if place.is_real is False or not all(end.is_infinite or (end - place).is_real for end in (low, high)):
            raise NoValue("the argument of δ must be real")
        below, above = (Heaviside(end if end.is_infinite else end - place) for end in (low, high))
        total += size * (above - below) if order == 0 else 0
    return total


def variables(sides: Sequence[Expr]) -> list[Symbol]:
    """What the δ's are functions of, the likeliest first: in δ(ax) = δ(x)/|a| it is x."""
    seen = Counter(x for side in sides for delta in side.atoms(DiracDelta) for x in delta.free_symbols)
    return sorted(sp.ordered(seen), key=lambda x: (x not in (*UNIT_VECTORS, t), -seen[x], bool(x.is_positive)))


def coefficients(expr: Expr, order: Sequence[Symbol]) -> dict[Any, Expr]:
    """{a product of δ's: its coefficient}, with 1 for the ordinary part."""
    found: dict[Any, Expr] = defaultdict(lambda: S.Zero)
    for term in _terms(expr):
        u = next((x for x in order if any(delta.has(x) for delta in term.atoms(DiracDelta))), None)
        if u is None:
            found[S.One] += term
            continue
        for size, n, place in _spikes(term, u):
            delta = DiracDelta(u - sp.expand(place), *[n] * bool(n), evaluate=False)
            for others, coefficient in coefficients(size, order).items():
                found[delta * others] += coefficient
    return found
