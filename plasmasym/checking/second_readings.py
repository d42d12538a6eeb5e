"""Before an equation is called wrong: would it be right if a letter or a root had its other usual meaning?"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from sympy import E, Expr, Symbol, sqrt

from derivations import symbols as s
from derivations.operators import Dot
from derivations.primitives import decaying_sqrt
from derivations.quantities import QUANTITIES
from plasmasym.checking.checked import Checked
from plasmasym.checking.report import verdict_on
from plasmasym.checking.session import Statement
from plasmasym.judge.verdicts import Verdict
from plasmasym.notation import text

MOST_ROOTS = 3
_LETTERS = (  # our symbol, what others mean by its letter, and how that is written here
    (s.w, s.omega, "omega"),
    (s.nu, s.f, "f"),
    (s.q, s.e, "e"),
    (s.q, s.k, "k"),
    (s.e, E, "exp(1)"),
    (s.r, s.R, "R"),
    (s.n_e, s.N_0, "N_0"),
    (s.n, s.n_1, "n_1"),
    (s.current, s.I_0, "I_0"),
)


def _letters(statement: Statement) -> Iterator[tuple[str, tuple[Expr, ...]]]:
    typed = set().union(*(side.free_symbols for side in statement.sides))
    typed -= set(statement.target.symbols if statement.target else ())
    for ours, theirs, spelt in _LETTERS:
        if ours in typed and theirs not in typed:
            change = {Dot(ours, ours): theirs**2} if ours == s.n else {ours: theirs}
            said = f"here {text(ours)} is the {QUANTITIES[ours].meaning}, but with {spelt} in its place"
            yield said, tuple(side.xreplace(change) for side in statement.sides)


def _roots(statement: Statement) -> Iterator[tuple[str, tuple[Expr, ...]]]:
    if statement.target and all(len(claim.domain.cases) == 1 for claim in statement.target.claims):
        return  # on one side of the plasma frequency, the other root would excuse any wrong sign
    roots = sorted(set().union(*(side.atoms(decaying_sqrt) for side in statement.sides)), key=str)[:MOST_ROOTS]
    for chosen in (some for count in range(len(roots)) for some in combinations(roots, count + 1)):
        said = f"here every root is the decaying one, Im ≤ 0, but with the principal {' and '.join(map(text, chosen))}"
        yield said, tuple(_principal(side, chosen) for side in statement.sides)


def _principal(expr: Expr, roots: tuple[Expr, ...]) -> Expr:
    if expr in roots:
        return sqrt(_principal(expr.args[0], roots))
    return expr.func(*(_principal(part, roots) for part in expr.args)) if expr.has(*roots) else expr


def reconsidered(checked: Checked, statement: Statement, units: dict[Symbol, Expr]) -> Checked:
    """A second reading never makes an equation hold, since it is not the one shown."""
    if checked.verdict not in (Verdict.WRONG, Verdict.UNDECIDED) or statement.defines is not None:
        return checked
    roots = _roots(statement) if checked.verdict == Verdict.WRONG else ()
    for said, sides in (*_letters(statement), *roots):
        verdict = verdict_on(replace(statement, sides=sides), units)
        if verdict in (Verdict.HOLDS, Verdict.APPROXIMATE):
            outcome = "it holds" if verdict == Verdict.HOLDS else "it is approximate"
            return replace(checked, verdict="undecided", diagnosis=f"{said} {outcome}", matches_transcription=None)
    return checked
