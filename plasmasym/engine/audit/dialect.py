"""Between what is typed and the way in which a claim is declared."""

from collections.abc import Iterable, Mapping
from typing import Any

from sympy import Derivative, Dummy, Expr, Pow, S, Symbol, Tuple, conjugate, sqrt
from sympy.core.function import AppliedUndef

from derivations.operators import Dot, OverSource, OverVolume
from derivations.primitives import decaying_sqrt
from derivations.quantities import QUANTITIES, Vector
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.reading.reader import with_notation
from plasmasym.engine.reading.vocabulary import Vocabulary
from plasmasym.engine.subject import Subject


def name_of(claim: Claim) -> Any:
    """Its left side as it is typed: I(z) is the symbol I."""
    name = claim.left
    if isinstance(name, AppliedUndef) and all(
        x.is_Symbol and x in QUANTITIES and QUANTITIES[x].varies for x in name.args
    ):
        return next((symbol for symbol in QUANTITIES if symbol.name == name.name), name)
    return name


def _named_in(expr: Expr) -> set[Symbol]:
    return set(expr.free_symbols).union(*(slope.variables for slope in expr.atoms(Derivative)))


def symbols_of(claims: Iterable[Claim]) -> set[Symbol]:
    parts = [part for claim in claims for part in (name_of(claim), claim.right, *claim.correct)]
    return {x for part in parts for x in _named_in(part) if not x.is_Dummy}


def vocabulary_of(subject: Subject, claims: Iterable[Claim], notation: Mapping[str, Any]) -> Vocabulary:
    """The subject's symbols, with those of these claims and the letters that people use for them."""
    claims = list(claims)
    symbols, results = symbols_of(claims), {name for name in map(name_of, claims) if name.is_Symbol}
    given = [name for claim in claims for name in claim.given if name.is_Symbol]
    known = subject.vocabulary.including([*given, *sorted(symbols, key=str)])
    return with_notation(known.aliasing(subject.aliases(symbols, results)), notation)


def with_plain_roots(typed: Expr, derived: Expr = S.One) -> Expr:
    """A typed root is the decaying one, unless it is of something positive, or is a root of the derived result."""
    if not typed.has(decaying_sqrt):
        return typed
    principal = {power.base.expand() for power in derived.atoms(Pow) if power.exp.is_Rational and power.exp.q == 2}
    positive = {x: Dummy(positive=True) for x in typed.free_symbols if x.is_nonnegative}  # 1/N₀ has no known sign

    def root(x: Expr) -> Expr:
        is_plain = x.xreplace(positive).is_nonnegative or (principal and x.expand() in principal)
        return sqrt(x) if is_plain else decaying_sqrt(x)

    return typed.replace(decaying_sqrt, root)


def in_terms_of(claim: Claim, typed: Expr) -> Expr:
    """A typed side with the claim's roots, its volume for any volume, and its real fields."""
    derived = claim.right if claim.derived is None else claim.derived
    if derived.has(OverSource):
        typed = typed.xreplace({volume: OverSource(*volume.args) for volume in typed.atoms(OverVolume)})
    real = [x for x in derived.atoms(Vector) if derived.has(Dot(x, x)) and not derived.has(conjugate(x))]
    return with_plain_roots(typed.xreplace({conjugate(x): x for x in real}), Tuple(derived, claim.right))
