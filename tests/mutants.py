"""Claims with one slip each, to show that the judge catches them."""

from collections.abc import Iterator

from sympy import Expr

from derivations.operators import is_vector
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.edits import sites


def slips(expr: Expr) -> Iterator[Expr]:
    """The expression with one sign, one factor or one exponent changed."""
    for site in sites(expr):
        part = site.part
        if site.parent is None or site.is_term:
            yield from (site.put(-part), site.put(2 * part))
        if part.is_Pow and part.exp.is_Rational:
            yield site.put(part.base ** (part.exp + 1))
        elif part.is_Symbol and not is_vector(part) and not (site.parent is not None and site.parent.is_Pow):
            yield site.put(part**2)


def corrected(claim: Claim) -> Claim:
    left, right = claim.correct
    return claim.but(left=left, right=right)


def mutants(claim: Claim) -> Iterator[Claim]:
    for side in ("right",) if claim.has_derived_value else ("right", "left"):
        original = getattr(claim, side)
        yield from (claim.but(**{side: slip}) for slip in dict.fromkeys(slips(original)) if slip != original)
