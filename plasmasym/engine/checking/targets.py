"""What an equation can be checked against: a scalar equation of the paper, or a formula."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from sympy import Derivative, Expr, Integral, Limit, Symbol
from sympy.core.function import AppliedUndef

from derivations.operators import Dot, Operator, is_vector
from derivations.quantities import QUANTITIES
from derivations.steps import remembered
from plasmasym.engine.audit.entries import Entry
from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.judge.claims import Claim, Condition


@dataclass(frozen=True)
class Target:
    name: str
    claims: tuple[Claim, ...]
    in_paper: bool = False
    readings: Sequence[tuple[str, str]] = ()

    @property
    def label(self) -> str:
        return f"({self.name})" if self.in_paper else self.name

    @property
    def symbols(self) -> list[Symbol]:
        parts = [part for claim in self.claims for part in (claim.left, claim.right, *claim.correct)]
        return sorted(set().union(*(part.free_symbols for part in parts)), key=str)

    @property
    def results(self) -> set[Symbol]:
        return {claim.left for claim in self.claims if claim.left.is_Symbol}


def _can_be_typed(expr: Expr) -> bool:
    operators = [part for part in expr.atoms(Operator) if not isinstance(part, Dot)]
    return not (is_vector(expr) or operators or expr.has(Derivative, Integral, Limit, AppliedUndef))


def _as_result(claim: Claim) -> Claim:
    """A definition is its own derived value, and I(z) on the left is the symbol I."""
    name = claim.left
    if isinstance(name, AppliedUndef) and all(argument.is_Symbol for argument in name.args):
        name = next((symbol for symbol in QUANTITIES if symbol.name == name.name), name)
    derived = claim.right if claim.is_only_stated else claim.derived
    return claim.but(left=name, derived=derived, role="holds", inherits=None)


def _of_equation(entry: Entry) -> Target:
    number = entry.id
    claims = [_as_result(claim) for claim in entry.claims() if not isinstance(claim, Condition)]
    scalar = tuple(claim for claim in claims if all(map(_can_be_typed, claim.correct)))
    if not scalar:
        raise ValueError(
            f"({number}) is a condition, or has vectors, derivatives or integrals, and only scalar equations can be "
            f"typed; for the audit's verdict on it, run: plasmasym show {number}"
        )
    return Target(number, scalar, True, entry.shown_readings)


def _of_formula(paper: Paper, name: str) -> Target:
    formula = paper.subject.formula(name)
    if formula.kind != "formula":
        raise ValueError(f"{name} is solved numerically, so it has no formula to compare with.")
    return Target(name, tuple(paper.subject.claims_of(formula)))


@remembered
def target(paper: Paper, against: str) -> Target:
    if not isinstance(against, str):
        raise ValueError(f"against must be a formula's name or an equation's number as text, not {against!r}.")
    is_name = re.fullmatch(r"[A-Za-z]{2}\w*", against.strip())
    return _of_formula(paper, against.strip()) if is_name else _of_equation(paper.find(against))
