"""What an equation can be checked against: an equation of the paper, or a formula."""

import re
from dataclasses import dataclass

from sympy import Symbol

from derivations.steps import remembered
from plasmasym.engine.audit.dialect import name_of, symbols_of
from plasmasym.engine.audit.entries import Entry
from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.judge.claims import Claim, Condition


@dataclass(frozen=True)
class Target:
    name: str
    claims: tuple[Claim, ...]
    entry: Entry | None = None

    @property
    def label(self) -> str:
        return f"({self.name})" if self.entry else self.name

    @property
    def symbols(self) -> set[Symbol]:
        return symbols_of(self.claims)

    @property
    def results(self) -> set[Symbol]:
        return {claim.left for claim in self.claims if claim.left.is_Symbol}


def _as_result(claim: Claim) -> Claim:
    """A definition, or a condition that is taken for granted, is its own derived value."""
    own = claim.left / claim.right if isinstance(claim, Condition) else claim.right
    derived = own if claim.is_only_stated else claim.derived
    return claim.but(left=name_of(claim), derived=derived, role="holds", inherits=None)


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
    if is_name:
        return _of_formula(paper, against.strip())
    entry = paper.find(against)
    return Target(entry.id, tuple(map(_as_result, entry.claims())), entry)
