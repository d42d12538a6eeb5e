"""Before an equation is called wrong: would it be right if a letter or a root had its other usual meaning?"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice

from sympy import Derivative, Expr, Integral, Symbol, sqrt

from derivations.primitives import decaying_sqrt
from derivations.quantities import QUANTITIES
from plasmasym.engine.checking.checked import Checked
from plasmasym.engine.checking.report import verdict_on
from plasmasym.engine.checking.session import Session
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, common, dimension
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.judge.verdicts import Verdict
from plasmasym.engine.notation import text
from plasmasym.engine.reading.traces import Numeral
from plasmasym.engine.reading.tree import Unreadable
from plasmasym.engine.subject import Meaning

MOST_ROOTS = 3
MOST_READINGS = 200
MOST_LETTERS = 5


def _said(meaning: Meaning) -> str:
    meant = meaning.said or f"{text(meaning.theirs)}, the {QUANTITIES[meaning.theirs].meaning}"
    return f"{text(meaning.ours)} is read as {meant}"


def _measured(statement: Statement) -> set[Symbol]:
    """The symbols whose unit a closing unit states, so that they can have no other."""
    sides = [side for side in statement.sides if side.free_symbols]
    if not (statement.unit and statement.relations and sides):
        return set()
    return {*sides[0].free_symbols, *(side for side in sides if side.is_Symbol)}


def _choices(statement: Statement, in_units: bool) -> Iterator[tuple[Meaning, ...]]:
    """Meanings for some of the letters, fewest first. No letter takes the meaning of another that was typed."""
    typed = statement.reading.symbols if statement.reading else set()
    free = typed - set(statement.target.symbols if statement.target else ())
    free -= {x for side in statement.sides for node in side.atoms(Derivative, Integral) for x in node.free_symbols}
    measured = _measured(statement)

    def is_possible(x: Meaning) -> bool:
        if x.is_unit:
            return in_units and x.ours in typed - measured
        is_own_quantity = not (x.theirs.is_Symbol or x.theirs.has(x.ours))  # the period 1/f may stand beside f
        is_taken = (x.theirs.free_symbols - {x.ours}) & typed and not is_own_quantity
        return x.ours in free and not is_taken and bool(x.beside & typed or not x.beside)

    meanings = list(filter(is_possible, statement.paper.subject.meanings))
    for count in range(1, MOST_LETTERS + 1):
        for chosen in combinations(meanings, count):
            values = {x.theirs for x in chosen}
            is_whole = all(x.only_with is None or x.only_with in values for x in chosen)
            if len({x.ours for x in chosen}) == len(values) == count and is_whole:
                yield chosen


def _letters(statement: Statement, session: Session) -> Iterator[tuple[tuple[Meaning, ...], Statement]]:
    """The other readings that could be right, as far as their dimensions tell."""
    numerals = (numeral for side in statement.numerals.values() for numeral in side.atoms(Numeral))
    has_number = any(numeral.digits > 1 or numeral.value > 8 for numeral in numerals)
    in_units = has_number and not _has_one_dimension(statement)
    for chosen in islice(_choices(statement, in_units), MOST_READINGS):
        try:
            other = session.reread(statement, {x.ours: x.theirs for x in chosen})
        except Unreadable:
            continue
        if (in_units and all(x.in_formulary or x.is_unit for x in chosen)) or (
            _has_one_dimension(other) and not any(x.is_unit for x in chosen)
        ):
            yield chosen, other


def _has_one_dimension(statement: Statement) -> bool:
    sides = statement.sides
    if len(sides) == 1 and statement.target:
        sides += (statement.target.claims[0].left,)
    try:
        common([dimension(side, statement.units) for side in sides], "")
    except (DimensionError, UnknownUnit):
        return False
    return True


def _roots(statement: Statement) -> Iterator[tuple[str, tuple[Expr, ...]]]:
    if statement.target and all(len(claim.domain.cases) == 1 for claim in statement.target.claims):
        return  # in one case alone, the other root would excuse any wrong sign
    roots = sorted(set().union(*(side.atoms(decaying_sqrt) for side in statement.sides)), key=str)[:MOST_ROOTS]
    for chosen in (some for count in range(len(roots)) for some in combinations(roots, count + 1)):
        said = f"here every root is the decaying one, Im ≤ 0, but with the principal {' and '.join(map(text, chosen))}"
        yield said, tuple(_principal(side, chosen) for side in statement.sides)


def _principal(expr: Expr, roots: tuple[Expr, ...]) -> Expr:
    if expr in roots:
        return sqrt(_principal(expr.args[0], roots))
    return expr.func(*(_principal(part, roots) for part in expr.args)) if expr.has(*roots) else expr


def _in_reading(chosen: tuple[Meaning, ...], statement: Statement, session: Session) -> Checked:
    found = session.judge(statement)
    diagnosis = "; ".join(filter(None, [*map(_said, chosen), found.diagnosis]))
    return replace(found, diagnosis=diagnosis, _kinds=(Kind.READING, *found._kinds))


def reconsidered(checked: Checked, statement: Statement, session: Session) -> Checked:
    """The verdict on the first usual reading that is right, which is then the reading shown."""
    if checked.verdict not in (Verdict.WRONG, Verdict.UNDECIDED) or statement.defines is not None:
        return checked
    if Kind.UNDEFINED in checked._kinds:
        return checked
    right = (Verdict.HOLDS, Verdict.APPROXIMATE)
    sensible = []  # wrong too, but with letters that make its dimensions agree
    for chosen, other in _letters(statement, session):
        if (verdict := verdict_on(other)) in right:
            return _in_reading(chosen, other, session)
        if verdict == Verdict.WRONG and all(x.theirs.is_Symbol for x in chosen) and _has_one_dimension(other):
            sensible.append((chosen, other))
    if checked.verdict == Verdict.UNDECIDED:
        return checked
    for said, sides in _roots(statement):  # the other root would look the same, so this reading cannot be shown
        if (verdict := verdict_on(replace(statement, sides=sides))) in right:
            said += " it holds" if verdict == Verdict.HOLDS else " it is approximate"
            return replace(
                checked, verdict="undecided", diagnosis=said, matches_transcription=None, _kinds=(Kind.READING,)
            )
    if sensible and not _has_one_dimension(statement):
        return _in_reading(*sensible[0], session)
    return checked
