"""Conditions on a domain: which cases can meet them, and what a proof may take from them."""

from collections import ChainMap
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Abs, And, Dummy, Eq, Expr, Ne, Or, Piecewise, S, Symbol
from sympy.core.relational import Relational

from derivations.algebra import is_zero
from plasmasym.engine.judge.domain import Case, Domain, NoValue
from plasmasym.engine.judge.points import Point
from plasmasym.engine.judge.signs import excess, is_positive, root
from plasmasym.engine.notation import text


def narrowed(domain: Domain, condition: Any) -> Iterator[Case]:
    """Each case with each alternative of the condition, but for those that cannot be."""
    alternatives = Or.make_args(sp.to_dnf(sp.to_nnf(condition)))
    for whole in domain.cases:
        for alternative in sp.ordered(alternatives):
            name = ", ".join(filter(None, (whole.text, f"for {text(alternative)}" * (len(alternatives) > 1))))
            case: Case | None = replace(whole, text=name)
            for part in sorted(sp.ordered(And.make_args(alternative)), key=lambda part: not isinstance(part, Eq)):
                case = case and _with(domain, case, part)
            if case and not any(_is_false(part, case) for part in case.conditions):
                yield case


def _related(case: Case, more: dict[Symbol, Expr]) -> Case:
    return replace(case, relations=ChainMap(more, case.relations))  # type: ignore[arg-type]


def _with(domain: Domain, case: Case, condition: Any) -> Case | None:
    if not isinstance(condition, Relational):
        return case if condition == S.true else None
    gap = case.unfold(condition.lhs - condition.rhs)
    if isinstance(condition, Eq):
        if is_zero(gap):
            return case
        for unknown in sorted(sp.ordered(gap.free_symbols), key=lambda x: (bool(x.is_real), x != condition.lhs)):
            line = unknown not in domain.constants and root(gap, unknown)
            if line and line[1].is_zero is False and _may_stand_for(line[0], unknown):
                solved = _related(case, {unknown: line[0]})
                kept = [sp.Gt(line[0], 0)] * bool(unknown.is_positive) or [sp.Ge(line[0], 0)] * bool(
                    unknown.is_nonnegative
                )
                return _with(domain, solved, kept[0]) if kept else solved
    elif not isinstance(condition, Ne):
        bare = gap.replace(lambda node: isinstance(node, Abs | sp.re | sp.im | sp.arg), lambda node: Dummy(real=True))
        complex_ones = [x for x in sp.ordered(bare.free_symbols) if x.is_real is None]  # only real numbers compare
        case = _related(case, {x: Dummy(x.name, real=True) for x in complex_ones})
        if _is_never_real(condition.lhs - condition.rhs, domain, case):
            return None
    return replace(case, conditions=(*case.conditions, condition))


def _may_stand_for(value: Expr, unknown: Symbol) -> bool:
    return bool((value.is_real or not unknown.is_real) and (value.is_integer or not unknown.is_integer))


def _is_never_real(expr: Expr, domain: Domain, case: Case) -> bool:
    """As ε is with collisions. A root may be real in a corner that no point visits, so it never counts."""
    unfolded = case.unfold(expr)
    if not unfolded.is_rational_function() or not unfolded.has(sp.I):
        return False
    try:
        values = [Point(domain, case, index)(expr) for index in range(1, 6)]
    except NoValue:
        return False
    return all(abs(value.imag) > 1e-25 * abs(value) for value in values)


def _is_false(condition: Any, case: Case) -> bool:
    gap = case.unfold(condition.lhs - condition.rhs)
    if isinstance(condition, Ne):
        return is_zero(gap)
    if isinstance(condition, Eq):
        return is_positive(gap) or is_positive(-gap)
    size, or_zero = excess(condition)
    others = replace(case, conditions=tuple(other for other in case.conditions if other != condition))
    return all(is_positive(-form, not or_zero) for form in assuming(case.unfold(size), others))


def assuming(expr: Expr, case: Case) -> list[Expr]:
    """An unfolded expression in new symbols, whose signs make the conditions true: x < y gives y = x + d with d > 0.

    There is a form for each part of the region. Together they cover it, and may cover more.
    """
    sizes = [excess(part) for part in case.conditions if not isinstance(part, Eq | Ne)]
    pending = [(case.unfold(size), or_zero) for size, or_zero in sizes]
    if pending:
        expr = expr.replace(Piecewise, lambda *pieces: _chosen(pieces, pending))
    return _reworded(expr, pending)


def _chosen(pieces: Any, known: list[tuple[Expr, bool]]) -> Expr:
    """A list of cases, less what the conditions settle."""

    def settled(test: Any) -> Any:
        size, or_zero = excess(test)
        for given, given_zero in known:
            if is_positive(size - given, or_zero or not given_zero):
                return S.true
            if is_positive(-size - given, not (or_zero and given_zero)):
                return S.false
        return test

    def is_inequality(node: Any) -> bool:
        return isinstance(node, Relational) and not isinstance(node, Eq | Ne)

    return Piecewise(*((value, when.replace(is_inequality, settled)) for value, when in pieces))


def _reworded(expr: Expr, pending: list[tuple[Expr, bool]]) -> list[Expr]:
    if not pending:
        return [expr]
    (size, or_zero), rest = pending[0], pending[1:]
    for unknown in sorted(sp.ordered(size.free_symbols), key=lambda x: bool(x.is_nonnegative)):
        if values := _values(size, unknown, or_zero):
            later = [[(other.subs(unknown, value), zero) for other, zero in rest] for value in values]
            return [
                form
                for value, more in zip(values, later, strict=True)
                for form in _reworded(expr.subs(unknown, value), more)
            ]
    return _reworded(expr, rest)


def _values(size: Expr, unknown: Symbol, or_zero: bool) -> list[Expr]:
    """All the values of the unknown that make ``size`` positive, in terms of a new positive symbol."""
    if not unknown.is_real or is_positive(size):
        return []
    d, modulus = Dummy(positive=True), Dummy(positive=True)
    folded = size.xreplace({Abs(unknown): modulus}) if not unknown.is_nonnegative else size
    is_modulus = folded != size and not folded.has(unknown)
    line = root(folded, modulus) if is_modulus else root(sp.together(size).as_numer_denom()[0], unknown)
    if not line or not line[0].is_real or not sp.together(size).as_numer_denom()[1].is_positive:
        return []
    edge, slope = line
    if unknown.is_integer:
        step = Dummy(integer=True, nonnegative=True) + int(not or_zero)
        return [edge + slope * step] if edge.is_integer and slope in (1, -1) and not is_modulus else []
    if slope.is_positive:
        values = [edge + d]
    elif slope.is_negative and (unknown.is_nonnegative or is_modulus):
        values = [edge / (1 + d)] + [S.Zero] * (not unknown.is_positive)
    elif slope.is_negative:
        values = [edge - d]
    else:
        return []
    values += [edge] * or_zero
    return list(dict.fromkeys(values + [-value for value in values] * is_modulus))
