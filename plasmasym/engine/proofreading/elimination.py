"""Solves equations one after another, each for one unknown, so that what is left of the symbols is free."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import sympy as sp
from sympy import Dummy, Expr, Symbol
from sympy.core.function import AppliedUndef

from plasmasym.engine.judge.closed_forms import BINDERS, closed
from plasmasym.engine.judge.comparison import difference
from plasmasym.engine.judge.domain import Case, Domain, NoValue
from plasmasym.engine.judge.points import Point
from plasmasym.engine.proofreading.scopes import Fact
from plasmasym.engine.proofreading.varying import Jet

MOST_OPERATIONS = 250  # of what is factored
_INVERSES = {sp.sin: sp.asin, sp.cos: sp.acos, sp.tan: sp.atan, sp.exp: sp.log, sp.log: sp.exp}
_FREE = Domain("", (Case("", {}),))


@lru_cache(maxsize=4096)
def is_nil(expr: Expr) -> bool:
    """Whether it is zero at a generic point."""
    try:
        return not difference(expr, *(Point(_FREE, _FREE.cases[0], 1, digits) for digits in (30, 50)))
    except NoValue:
        return False


@lru_cache(maxsize=4096)
def _factors(gap: Expr) -> list[Expr]:
    """Those of the numerator. It is factored only if no symbol stands in just one term, since that takes long."""
    top = gap.as_numer_denom()[0]
    if top.count_ops() < MOST_OPERATIONS:
        top = sp.expand(top)
        terms = sp.Add.make_args(top)
        counts = Counter(x for term in terms for x in term.free_symbols)
        is_prime = any(counts[x] == 1 for term in terms for x in sp.Mul.make_args(term))
        if is_prime and not set.intersection(*({x.as_base_exp()[0] for x in sp.Mul.make_args(t)} for t in terms)):
            return [top]
        top = sp.factor_terms(top) if is_prime else sp.factor(top)
    else:
        top = sp.factor_terms(top)
    return [x.base if x.is_Pow and x.exp.is_positive else x for x in sp.Mul.make_args(top) if x.free_symbols]


@dataclass
class Solved:
    variables: Collection[Symbol]  # no constant may depend on these
    amplitudes: Collection[str]  # the names of the components of vectors, which may well be zero
    kept: Mapping[Symbol, int]  # those of the line to be judged are solved for last, and its left side before its right
    rooted: str | None = None  # the symbol that this line gives as a root
    values: dict[Symbol, Expr] = field(default_factory=dict)
    sources: dict[Symbol, set[Fact]] = field(default_factory=dict)
    unsolved: set[Fact] = field(default_factory=set)

    def unfold(self, expr: Expr) -> tuple[Expr, set[Fact]]:
        """It in the free symbols, and the lines that this took."""
        used: set[Fact] = set()
        while found := {x: self.values[x] for x in expr.free_symbols if x in self.values}:
            expr, used = expr.xreplace(found), used.union(*(self.sources[x] for x in found))
        return expr, used

    def add(self, gap: Expr, lines: set[Fact], fact: Fact) -> None:
        gap, used = self.unfold(gap)
        gap = gap if gap.has(AppliedUndef) or not gap.has(*BINDERS) else closed(gap)
        if gap == 0 or is_nil(gap):
            return
        if found := None if gap.has(sp.nan, sp.zoo) else next(self._solutions(gap, fact.passing), None):
            self.values[found[0]], self.sources[found[0]] = found[1], used | lines
        else:
            self.unsolved.add(fact)

    def _is_amplitude(self, x: Expr) -> bool:
        return isinstance(x, Jet) or (x.is_Symbol and x.name in self.amplitudes)

    def _solutions(self, gap: Expr, is_local: bool) -> Iterator[tuple[Symbol, Expr]]:
        factors = _factors(gap)
        # A symbol or a wave that multiplies the whole equation is not zero, unless nothing else can be.
        sums = [x for x in factors if x.is_Add]
        steady = [x for x in sums if not any(self._is_amplitude(u) or u in self.variables for u in x.free_symbols)]
        lone = [x for x in factors if self._is_amplitude(x) or (is_local and x.is_Symbol)]
        slopes = [x for x in lone if x.name.startswith("∂")]
        chosen = (sums if len(sums) == 1 else steady) if sums else slopes or lone
        if len(chosen) != 1:
            return
        top = chosen[0]
        bound = set().union(*(x.free_symbols for x in top.atoms(*BINDERS, AppliedUndef)))
        unknowns = {x for x in top.free_symbols - bound if not x.is_integer}
        if not is_local and any(isinstance(x, Jet) or x in self.variables for x in top.free_symbols):
            unknowns = {x for x in unknowns if isinstance(x, Jet)}
        ranked = sorted(
            unknowns,
            key=lambda x: (-x.name.count("∂"), not self._is_amplitude(x), bool(x.is_real), self.kept.get(x, 0), x.name),
        )
        for unknown in (x for x in ranked if x.name == self.rooted and set(ranked) <= self.kept.keys()):
            if (value := _quadratic(top, unknown)) is not None:
                yield unknown, value
        for way in (_linear, _quadratic, _inverted):
            for unknown in ranked:
                if (value := way(top, unknown)) is not None and not (unknown.is_real and value.has(sp.I)):
                    yield unknown, value


@lru_cache(maxsize=4096)
def _coefficients(top: Expr, unknown: Symbol, degree: int) -> list[Any] | None:
    """Those of a polynomial of this degree, the lowest first."""
    if not top.is_polynomial(unknown):
        return None
    found = [top]
    for n in range(1, degree + 1):
        found.append(found[-1].diff(unknown) / n)
    return None if found[-1].has(unknown) or is_nil(found[-1]) else [x.xreplace({unknown: sp.S.Zero}) for x in found]


def _linear(top: Expr, unknown: Symbol) -> Expr | None:
    found = _coefficients(top, unknown, 1)
    return None if found is None else -found[0] / found[1]


def _quadratic(top: Expr, unknown: Symbol) -> Expr | None:
    if (found := _coefficients(top, unknown, 2)) is None:
        return None
    c, b, a = found
    if b == 0:
        return sp.sqrt(-c / a) * (-1 if unknown.is_negative else 1)
    return None if unknown.is_positive or unknown.is_negative else (sp.sqrt(b**2 - 4 * a * c) - b) / (2 * a)


def _inverted(top: Expr, unknown: Symbol) -> Expr | None:
    """The unknown stands in one function or power only, as an angle does in Snell's law."""
    for call in sp.ordered(x for x in top.atoms(sp.Pow, *_INVERSES) if x.args[0].has(unknown)):
        outer = top.xreplace({call: (whole := Dummy())})
        value = None if outer.has(unknown) else _linear(outer, whole) or _quadratic(outer, whole)
        if value is not None and not value.is_number:
            inner = value ** (1 / call.exp) if call.is_Pow else _INVERSES[call.func](value)
            return _linear(call.args[0] - inner, unknown) or _quadratic(call.args[0] - inner, unknown)
    return None
