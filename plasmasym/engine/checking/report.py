"""From the findings on a statement's steps to one verdict and its diagnosis."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from sympy import Function, S

from derivations.coordinates import COORDINATES
from plasmasym.engine.checking.checked import Checked
from plasmasym.engine.checking.excuses import as_series, limit_of_agreement
from plasmasym.engine.checking.findings import found, matches_scan
from plasmasym.engine.checking.links import Link, field_operators, is_calculus
from plasmasym.engine.checking.sense import misfit_unit, undefined
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.checking.targets import Target, target
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.dimensions import DimensionError, common, dimension
from plasmasym.engine.judge.remarks import Kind, Remark
from plasmasym.engine.judge.verdicts import Finding, Verdict, judge, worst
from plasmasym.engine.notation import text
from plasmasym.engine.reading.showing import joined


def _senseless(statement: Statement, finding: Finding) -> Checked:
    against = statement.target
    name, kinds = against.name if against else None, tuple(remark.kind for remark in finding.remarks)
    return Checked(
        str(finding.verdict), statement.read_as, finding.diagnosis, "", name, latex=statement.latex, _kinds=kinds
    )


def on_definition(statement: Statement) -> Checked:
    units = statement.units
    try:
        dimensions = [dimension(side, units) for side in statement.sides]
        common([units.get(statement.defines), *dimensions], "the symbol and its definition")
    except DimensionError as fault:
        return Checked("wrong", statement.read_as, str(fault), latex=statement.latex)
    if statement.target:
        said = f"a definition is not compared with {statement.target.label}: write = for :="
        return Checked("undecided", statement.read_as, said, against=statement.target.name, latex=statement.latex)
    if len(statement.sides) > 1:
        return on_steps(statement)
    if finding := misfit_unit(statement) or undefined(statement, []):
        return _senseless(statement, finding)
    return Checked("definition", statement.read_as, latex=statement.latex)


def _aimed(statement: Statement) -> Statement:
    """With nothing to check against, an equation for a result is about the usual one."""
    usual = not statement.target and statement.paper.subject.usual(statement.sides[0], statement.symbols)
    return replace(statement, target=target(statement.paper, usual)) if usual else statement


def _steps(statement: Statement) -> list[Link]:
    names = [claim.left for claim in statement.target.claims] if statement.target else []
    if len(statement.sides) == 1:
        return [Link(None, statement.sides[0], statement)]
    steps = []
    for (left, right), sign in zip(pairwise(statement.sides), statement.relations, strict=True):
        if right in names and left not in names and sign in ("=", "≈"):
            left, right = right, left
        steps.append(Link(left, right, statement, sign))
    return steps


def _missing_result(statement: Statement, against: Target) -> str:
    """The target's result, if the equation neither has it nor is tied to it by the medium's relations."""
    names = set().union(
        *(
            (claim.left if claim.has_derived_value else claim.left - claim.right).free_symbols
            for claim in against.claims
        )
    )
    typed, subject = statement.symbols, statement.paper.subject
    related = {*subject.for_typed(against.claims[0].domain, S.One).cases[0].relations, *subject.tied}
    if len(statement.sides) == 1 or names & typed or (names & related and typed & related):
        return ""
    return " or ".join(sorted(map(text, names)))


def _sentences(statement: Statement, judged: list[tuple[Claim, Finding]], verdict: Verdict) -> list[str]:
    """What the steps with this verdict say, each with its place in the chain."""
    if verdict == Verdict.HOLDS:
        claim = min((claim for claim, _ in judged), key=lambda claim: len(claim.domain.cases))
        judged = [(claim, Finding.saying(verdict, "symbolic", Kind.NOTE, f"domain: {claim.domain.text}"))]
    said = []
    for number, (claim, finding) in enumerate(judged, 1):
        step = (
            f"step {number}, {joined(statement.texts[number - 1 : number + 1], statement.relations[number - 1 :])}: "
            if len(judged) > 1
            else ""
        )
        name = f"as {text(claim.left)}, " if len(statement.sides) == 1 else ""
        said += [step + name + finding.diagnosis] if finding.verdict == verdict else []
    return said


def _diagnosed(step: Link, claim: Claim) -> Finding:
    finding = judge(claim, "yours")
    if step.sign not in ("=", "≈") or is_calculus(claim.left) or is_calculus(claim.right):
        return finding
    if step.roughly:
        said = "≈ needs a limit or a rounding in which it is true, and none was found"
    elif claim.left.has(Function) and not claim.right.has(Function) and (said := as_series(step, claim)):
        said = f"with ≈ for = it is {said}"
    else:
        said = limit_of_agreement(step, claim)
    return replace(finding, remarks=(*finding.remarks, Remark(Kind.NOTE, said)))


def _judged(steps: list[Link]) -> list[tuple[Claim, Finding]]:
    """In a chain that starts from a result, a later side may be compared with that result instead of its neighbour."""
    judged = [found(step) for step in steps]
    for place, step in enumerate(steps[1:], 1):
        if (
            steps[0].results
            and not step.results
            and step.sign in ("=", "≈")
            and judged[place][1].verdict != Verdict.HOLDS
        ):
            direct = found(anew := replace(step, left=steps[0].left))
            if (
                list(Verdict).index(direct[1].verdict) > list(Verdict).index(judged[place][1].verdict)
                and direct[1].verdict != Verdict.UNDECIDED
            ):
                steps[place], judged[place] = anew, direct
    return judged


def verdict_on(statement: Statement) -> Verdict:
    """The verdict alone, which is quick."""
    steps = _steps(_aimed(statement))
    return worst(finding.verdict for _, finding in _judged(steps))


def all_of(parts: Iterable[tuple[bool | None, str]]) -> bool | None:
    """Whether the whole matches the scan. A part of which that can't be told is passed over, unless it is wrong."""
    told = {match for match, verdict in parts if match is not None or verdict == Verdict.WRONG}
    return False if False in told else True if told == {True} else None


def together(parts: list[Checked]) -> Checked:
    """The verdict on equations that stand side by side is that of the worst."""
    if len(parts) == 1:
        return parts[0]
    verdict = worst(Verdict(part.verdict) for part in parts)
    chosen = [part for part in parts if part.verdict == verdict]
    said = [part.diagnosis if verdict == Verdict.HOLDS else f"in {part.read_as}: {part.diagnosis}" for part in chosen]
    return replace(
        chosen[0],
        read_as="; ".join(part.read_as for part in parts),
        latex=r"; \quad ".join(part.latex for part in parts),
        diagnosis="\n".join(dict.fromkeys(said)),
        matches_transcription=all_of((part.matches_transcription, part.verdict) for part in parts),
    )


def on_steps(statement: Statement) -> Checked:
    is_aimed, statement = bool(statement.target), _aimed(statement)
    against = statement.target
    if against and (missing := _missing_result(statement, against)):
        said = f"it has no {missing}, so it cannot be compared with {against.label}"
        return Checked("undecided", statement.read_as, said, against=against.name, latex=statement.latex)
    steps = _steps(statement)
    judged = _judged(steps)
    claims = [claim for claim, _ in judged]
    if fault := misfit_unit(statement) or undefined(statement, claims):
        return _senseless(statement, fault)
    judged = [
        (claim, _diagnosed(step, claim) if end.mismatch else end)
        for step, (claim, end) in zip(steps, judged, strict=True)
    ]
    verdict = worst(finding.verdict for _, finding in judged)
    sentences = _sentences(statement, judged, verdict)
    ends = zip(steps, judged, strict=True) if is_aimed and verdict != Verdict.UNDECIDED else ()
    matches = all_of((matches_scan(step), finding.verdict) for step, (_, finding) in ends)
    kinds = tuple(remark.kind for _, finding in judged if finding.verdict == verdict for remark in finding.remarks)
    if against and matches and len(steps) == 1 and Kind.UNEXPLAINED in kinds:
        sentences = [statement.paper.equation(against.name).diagnosis]  # the scan's own errors are known
    if verdict != Verdict.WRONG:
        sentences += [f"mind: {caveat}" for step in steps for claim in step.results for caveat in claim.caveats]
        cases = (claim.when for claim, _ in judged if claim.when is not None and not statement.conditions)
        sentences += [f"mind: it is for {text(when)}" for when in cases]
    if verdict == Verdict.HOLDS and any(field_operators(side) for side in statement.sides):
        poles = {x for divisor in statement.divisors for x in divisor.free_symbols if x.is_positive} & {*COORDINATES}
        sentences += [f"mind: it says nothing of {text(x)} = 0, where a δ may stand" for x in sorted(poles, key=str)]
    taken = {name: source for step in steps for name, source in step.borrowed.items() if name in step.symbols}
    taken |= {statement.sides[0]: against} if against and not is_aimed else {}
    sentences += [f"{text(name)} is taken from {source.label}" for name, source in taken.items()]
    example = next((finding.counterexample for _, finding in judged if finding.counterexample), "")
    diagnosis = "; ".join(dict.fromkeys(sentences))
    name = against.name if against else None
    return Checked(str(verdict), statement.read_as, diagnosis, example, name, matches, statement.latex, _kinds=kinds)
