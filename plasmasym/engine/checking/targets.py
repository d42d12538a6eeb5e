"""What an equation can be checked against: a scalar equation of the preprint, or a formula."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache

from sympy import Derivative, Expr, ImmutableMatrix, Integral, Limit, Symbol, pi
from sympy.core.function import AppliedUndef

from derivations import symbols as s
from derivations.operators import Dot, Operator, is_vector
from derivations.quantities import QUANTITIES
from plasmasym.antennas import domains
from plasmasym.engine.audit.entries import find
from plasmasym.engine.judge.claims import Claim, Condition, result

_KEPT_LETTERS = {"k", "omega", "epsilon", "mu", "C", "beta"}  # too common to stand for anything else
_USUAL_NAMES = {s.p_e: "p", s.R: "r", s.q: "k", s.f_long: "f_p", s.W_0: "P", s.Z_A: "Z_in", s.n_s: "n_se"}


@dataclass(frozen=True)
class Target:
    name: str
    claims: tuple[Claim, ...]
    in_preprint: bool

    @property
    def label(self) -> str:
        return f"({self.name})" if self.in_preprint else self.name

    @property
    def symbols(self) -> list[Symbol]:
        parts = [part for claim in self.claims for part in (claim.left, claim.right, *claim.correct)]
        return sorted(set().union(*(part.free_symbols for part in parts)), key=str)

    @property
    def readings(self) -> list[tuple[str, str]]:
        return find(self.name).shown_readings if self.in_preprint else []

    @property
    def aliases(self) -> dict[str, Symbol]:
        """Bare letters, as people write them here: R for R_Σ, unless the distance R appears too."""
        names = {claim.left for claim in self.claims if claim.left.is_Symbol}
        found = _by_letter(self.symbols, _KEPT_LETTERS | {"f", "Z", "m"}) | _by_letter(names, _KEPT_LETTERS)
        found |= {_USUAL_NAMES[symbol]: symbol for symbol in self.symbols if symbol in _USUAL_NAMES}
        found |= {"I": s.I_0} if s.p in self.symbols else {}  # as in the moment I·l
        taken = {symbol.name for symbol in self.symbols}
        return {letter: symbol for letter, symbol in found.items() if letter not in taken}


def _by_letter(symbols: Collection[Symbol], kept: set[str]) -> dict[str, Symbol]:
    letters = [symbol.name.partition("_")[0] for symbol in symbols]
    pairs = zip(letters, symbols, strict=True)
    return {x: symbol for x, symbol in pairs if x.isalpha() and letters.count(x) == 1 and x not in kept}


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


def _of_equation(number: str) -> Target:
    claims = [_as_result(claim) for claim in find(number).claims() if not isinstance(claim, Condition)]
    scalar = tuple(claim for claim in claims if all(map(_can_be_typed, claim.correct)))
    if not scalar:
        raise ValueError(
            f"({number}) is a condition, or has vectors, derivatives or integrals, and only scalar equations can be "
            f"typed; for the audit's verdict on it, run: plasmasym show {number}"
        )
    return Target(number, scalar, in_preprint=True)


def _of_formula(name: str) -> Target:
    from plasmasym.antennas.solvers import find as find_formula
    from plasmasym.engine.numerics.formula import Formula

    formula = find_formula(name)
    if not isinstance(formula, Formula):
        raise ValueError(f"{name} is solved numerically, so it has no formula to compare with.")
    if "collision_rate" in formula.parameters:
        domain = domains.any_plasma()
    else:  # a real result, such as a resistance, is derived for waves that travel
        domain = domains.lossless() if formula.complex_valued else domains.transparent()
    medium = {*domain.cases[0].relations, *domain.constants, s.omega, s.C_s}
    domain = domain.where("", {symbol: value for symbol, value in formula.definitions.items() if symbol not in medium})
    named = [(found.symbol, value) for found, value in formula.expressions.items()]
    for found, value in formula.expressions.items():  # the names that people give one of several branches
        if found.symbol in (s.f_1, s.f_s):
            named += [(s.f, value), (s.f**2, value**2), (s.omega, 2 * pi * value), (s.omega**2, (2 * pi * value) ** 2)]
        named += [(s.v_g, value)] * (found.symbol in (s.v_g1, s.v_gs))
    vectors = {F: ImmutableMatrix([getattr(s, f"{F}_{axis}") for axis in "xyz"]) for F in (s.E, s.H, s.v)}
    given = vectors if "E_x" in formula.parameters else {}
    return Target(name, tuple(result(left, value, value, domain, given=given) for left, value in named), False)


@cache
def target(against: str) -> Target:
    if not isinstance(against, str):
        raise ValueError(f"against must be a formula's name or an equation's number as text, not {against!r}.")
    is_name = re.fullmatch(r"[A-Za-z]{2}\w*", against.strip())
    return _of_formula(against.strip()) if is_name else _of_equation(find(against).id)
