"""From the findings on a statement's steps to one verdict and its diagnosis."""

from itertools import pairwise
from typing import TYPE_CHECKING

from sympy import Expr, Symbol

from plasmasym.checking import knowledge
from plasmasym.checking.checked import Checked
from plasmasym.checking.steps import Step, found, matches_scan
from plasmasym.checking.targets import Target, target
from plasmasym.judge.dimensions import DimensionError, common, dimension
from plasmasym.judge.verdicts import Verdict, judge, worst
from plasmasym.notation import text

if TYPE_CHECKING:
    from plasmasym.checking.session import Statement


def on_definition(statement: "Statement", units: dict[Symbol, Expr]) -> Checked:
    try:
        dimensions = [dimension(side, units) for side in statement.sides]
        common([units.get(statement.defines), *dimensions], "the symbol and its definition")
    except DimensionError as fault:
        return Checked("wrong", statement.read_as, str(fault), latex=statement.latex)
    if len(statement.sides) > 1:
        return on_steps(statement, list(pairwise(statement.sides)), units)
    return Checked("definition", statement.read_as, latex=statement.latex)


def _usual_target(statement: "Statement") -> Target | None:
    """With nothing to check against, R_Σ = … is about the elementary dipole."""
    if statement.sides[0] not in knowledge.USUAL:
        return None
    warm = any(side.free_symbols & knowledge.WARM for side in statement.sides)
    return target(knowledge.USUAL[statement.sides[0]][warm])


def on_steps(statement: "Statement", pairs: list[tuple[Expr | None, Expr]], units: dict[Symbol, Expr]) -> Checked:
    against = statement.target or _usual_target(statement)
    names = [claim.left for claim in against.claims] if against else []
    steps = [
        Step(
            *((right, left) if right in names and left is not None and left not in names else (left, right)),
            against,
            units,
            sign == "≈",
        )
        for (left, right), sign in zip(pairs, statement.relations or ("=",), strict=True)
    ]
    judged = [found(step) for step in steps]
    verdict = worst(finding.verdict for _, finding in judged)
    said, examples = [], []
    for number, (claim, finding) in enumerate(judged, 1):
        if finding.verdict == verdict != Verdict.HOLDS:
            if verdict == Verdict.WRONG:
                finding = judge(claim, "yours")
            place = f"step {number}, {' = '.join(statement.texts[number - 1 : number + 1])}: " if len(steps) > 1 else ""
            name = f"as {text(claim.left)}, " if steps[0].left is None and len(set(names)) > 1 else ""
            said.append(place + name + finding.diagnosis)
            examples.append(finding.counterexample)
    if verdict == Verdict.HOLDS:
        narrowest = min((claim for claim, _ in judged), key=lambda claim: len(claim.domain.cases))
        said.append(
            f"{'as ' + text(narrowest.left) + '; ' if steps[0].left is None else ''}domain: {narrowest.domain.text}"
        )
    said += _notes(statement, steps, against)
    return Checked(
        str(verdict),
        statement.read_as,
        "; ".join(said),
        next(filter(None, examples), ""),
        against.name if against else None,
        matches_scan(steps[0]) if statement.target else None,
        statement.latex,
    )


def _notes(statement: "Statement", steps: list[Step], against: Target | None) -> list[str]:
    """What was taken for granted."""
    taken = {name: source for step in steps for name, source in step.borrowed.items() if name in step.symbols}
    if against and not statement.target:
        taken[statement.sides[0]] = against
    notes = [f"{text(name)} is taken from {source.label}" for name, source in taken.items()]
    if against:
        notes += dict.fromkeys(
            f"mind: {caveat}" for step in steps for claim in step.results for caveat in claim.caveats
        )
        names = set().union(*(claim.left.free_symbols for claim in against.claims))
        if steps[0].left is not None and not any(names & step.symbols for step in steps):
            notes.append(
                f"it has no {' or '.join(sorted(map(text, names)))}, so it was not compared with {against.label}"
            )
    return notes
