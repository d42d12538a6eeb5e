"""Whether a statement makes sense at all: it has a value on its domain, and its unit is that of its sides."""

from collections.abc import Mapping
from contextlib import suppress

from sympy import Add, Expr, Function, Rational, S, Symbol, pi

from derivations.quantities import QUANTITIES, dimension_of_unit
from plasmasym.engine.checking.links import Link, claims_of, is_calculus
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.comparison import agrees
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, dimension, unit_name
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.judge.verdicts import Finding, Verdict
from plasmasym.engine.notation import text, unit_text

POINTS = 12  # |z| − z is zero at half of them


def undefined(statement: Statement, claims: list[Claim]) -> Finding | None:
    """A divisor that is zero throughout a case in which these claims were judged. SymPy may have cancelled it."""
    subject = statement.paper.subject
    judged = {case.text for claim in claims for case in claim.domain.cases}
    for divisor in statement.divisors:
        if is_calculus(divisor):
            continue
        if divisor != 0 and not divisor.has(Add, Function, S.NaN, *subject.vanishing):
            continue
        claim = next(claims_of(Link(S.Zero, divisor, statement)))
        cases = [case for case in claim.domain.cases if case.text in judged or not claims]
        if divisor != 0 and divisor.xreplace(dict.fromkeys(subject.optional, S.Zero)) == 0:
            cases = [claim.domain.cases[-1]]  # whoever divides by it means that it is there
        zero = [case.text for case in cases if agrees(claim.but(domain=claim.domain.only(case)), POINTS)]
        if zero:
            where = "everywhere" if len(zero) == len(cases) else " and ".join(zero)
            said = "it has no value" + f", since {text(divisor)} is zero {where}" * (divisor != 0)
            return Finding.saying(Verdict.UNDECIDED, "numeric", Kind.UNDEFINED, said)
    return None


def misfit_unit(statement: Statement) -> Finding | None:
    """A closing unit is that of the first side that has symbols, or of the result that a bare expression is for."""
    if not statement.unit:
        return None
    against, units = statement.target, statement.units
    sides = [side for side in statement.sides if side.free_symbols]
    if against and len(statement.sides) == 1:
        choices = [[claim.left, claim.correct[1]] for claim in against.claims]
    else:
        choices = [[statement.defines, *sides] if statement.defines in units else sides]
    found = [known for choice in choices if (known := _first_dimension(choice, units)) is not None]
    if dimension_of_unit(statement.unit) in found:
        return _misfit_turns(statement.unit, [side for choice in choices for side in choice])
    typed = unit_text(statement.unit)
    if not found:
        said = f"no side has a known unit to compare with {typed}"
        return (
            None
            if statement.defines is not None
            else Finding.saying(Verdict.UNDECIDED, "dimensional", Kind.NO_RELATION, said)
        )
    true = "a pure number" if found[0] == 1 else f"in {unit_name(found[0])}"
    said = f"the dimensions differ: the unit given is {typed}, but the quantity is {true}"
    return Finding.saying(Verdict.WRONG, "dimensional", Kind.DIMENSIONS, said)


def _misfit_turns(unit: str, sides: list[Expr]) -> Finding | None:
    """Hz and rad/s have one dimension. A side tells which it is in if it has only one kind, and no factor like 2π."""
    other = "rad/s" if "Hz" in unit else "Hz" if "rad" in unit else ""
    for side in sides:
        kinds = {QUANTITIES[x].unit if x in QUANTITIES else None for x in side.free_symbols}
        if kinds == {other} and not side.has(pi) and all(abs(x.p) * x.q <= 4 for x in side.atoms(Rational)):
            said = f"the unit given is {unit_text(unit)}, but {text(min(side.free_symbols, key=str))} is in {other}"
            return Finding.saying(Verdict.WRONG, "dimensional", Kind.DIMENSIONS, f"{said}, which differs by 2π")
    return None


def _first_dimension(sides: list[Expr], units: Mapping[Symbol, Expr]) -> Expr | None:
    for side in sides:
        with suppress(DimensionError, UnknownUnit):
            if (found := dimension(side, units)) is not None:
                return found
    return None
