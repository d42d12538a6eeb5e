"""Two worked-out sides, turned into pairs that have values and must be equal."""

from functools import cache
from itertools import combinations
from typing import Any

import sympy as sp
from sympy import DiracDelta, Dummy, Expr, Function, Integral, Limit, S, Symbol
from sympy.core.function import AppliedUndef

from derivations.algebra import is_zero
from derivations.operators import OverRegion
from plasmasym.engine.judge import deltas
from plasmasym.engine.judge.closed_forms import BINDERS
from plasmasym.engine.judge.domain import Domain, NoValue
from plasmasym.engine.notation import text

Part = tuple[str, Expr, Expr]  # what is compared, in words, and its stated and true values


def parts(stated: Expr, true: Expr, domain: Domain) -> list[Part]:
    both, name = sp.Tuple(stated, true), ""
    if not both.has(*BINDERS, DiracDelta, OverRegion):
        return [(name, stated, true)]
    if both.has(OverRegion) and not is_zero((stated - true).xreplace(dict.fromkeys(both.atoms(OverRegion), S.Zero))):
        raise NoValue("it depends on the region of integration, which is not given")
    for _ in range(4):
        if open_ones := [node for node in sp.ordered(both.atoms(Integral)) if len(node.limits[-1]) == 1]:
            both, name = _differentiated(both, open_ones[-1]), "the derivative"
    if any(len(span) != 3 for node in both.atoms(Integral) for span in node.limits):
        raise NoValue("an indefinite integral stands where its constant matters")
    both = _sampled(both.replace(lambda node: isinstance(node, BINDERS), _own_variables))
    both = both.replace(lambda node: isinstance(node, Integral) and node.has(DiracDelta), deltas.sifted)
    stated, true = both
    return _by_delta(stated, true, domain) if both.has(DiracDelta) else [(name, stated, true)]


def _differentiated(both: Any, integral: Integral) -> Any:
    """An indefinite integral is known but for a constant, so the derivatives are compared."""
    u, weight = integral.limits[-1][0], Dummy()
    factor = (both[0] - both[1]).xreplace({integral: weight}).diff(weight)
    if factor.has(weight, Integral):
        raise NoValue("an indefinite integral stands where its constant matters")
    factor = factor if factor.has(u) else 1
    return sp.Tuple(*(sp.expand_mul(side / factor, deep=False).diff(u) for side in both))


@cache
def _bound(name: str, kind: str) -> Dummy:
    return Dummy(name, **{kind: True})


def _own_variables(node: Any) -> Expr:
    """A bound variable is real, or whole, and has nothing to do with the symbol of the same name outside."""
    if isinstance(node, Limit):
        own = _bound(node.args[1].name, "real")
        return Limit(node.args[0].subs(node.args[1], own), own, *node.args[2:])
    body = node.function
    for variable, low, high in node.limits:
        is_real = all(end.is_extended_real for end in (low, high))
        own = _bound(variable.name, "integer" if not isinstance(node, Integral) else "real" if is_real else "complex")
        body = node.func(body.subs(variable, own), (own, low, high))
    return body


def _sampled(both: Any) -> Any:
    """Mark the arbitrary functions, if one value of each will not do."""
    if not any(node.has(AppliedUndef) for node in both.atoms(*BINDERS)):
        return both
    return both.replace(
        lambda node: isinstance(node, AppliedUndef),
        lambda call: Function(call.name, **{**call.func._kwargs, "is_sampled": True})(*call.args),
    )


def _by_delta(stated: Expr, true: Expr, domain: Domain) -> list[Part]:
    if stated.has(*BINDERS) or true.has(*BINDERS):
        raise NoValue("an integral, a sum or a limit that gives δ has no value to compare")
    order: list[Symbol] = deltas.variables([stated, true])
    if any(condition.has(order[0]) for condition in domain.conditions if order):
        raise NoValue("δ is not compared under a condition on its variable")
    sides = [deltas.coefficients(side, order) for side in (stated, true)]
    spikes = list(sp.ordered({*sides[0], *sides[1]} - {S.One}))
    for one, other in combinations(set().union(*(spike.atoms(DiracDelta) for spike in spikes)), 2):
        apart = one.args[0] - other.args[0]
        if apart != 0 and any(is_zero(case.unfold(apart)) for case in domain.cases):
            raise NoValue("two δ's are written differently, but lie at the same place")
    named = [(f"the coefficient of {text(spike)}", sides[0][spike], sides[1][spike]) for spike in spikes]
    return [("the part without δ", sides[0][S.One], sides[1][S.One]), *named]
