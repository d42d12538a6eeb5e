"""Links whose sign is no equality: <, ≠, ≪, ∼ and ∝."""

from dataclasses import replace

from sympy import Function, S, Symbol

from plasmasym.engine.checking.excuses import excused
from plasmasym.engine.checking.links import Link
from plasmasym.engine.judge.claims import Claim, Inequality
from plasmasym.engine.judge.diagnosis import dimension_fault
from plasmasym.engine.judge.points import NoValue, Point
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.judge.verdicts import Finding, Verdict, decide
from plasmasym.engine.notation import text

MUCH = 10  # the least ratio that ≪ stands for, and the largest that ∼ allows
_OPPOSITE = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "≠": ""}
_CONDITION = "it is a condition, which is true for some values and false for others; put it after an equation"


def _saying(verdict: Verdict, kind: str, said: str) -> Finding:
    return Finding.saying(verdict, "numeric", kind, said)


def _inequality(link: Link, claim: Claim, sign: str) -> tuple[Claim, Finding]:
    fields = {name: getattr(claim, name) for name in ("left", "right", "domain", "given", "system", "then")}
    whole = Inequality(**fields, derived=None, sign=sign)
    finding = decide(whole)
    is_plain = not any(side.has(Function) or side.is_Add for side in (claim.left, claim.right))
    may_be_condition = finding.verdict == Verdict.WRONG and is_plain and not (link.statement.conditions or link.target)
    if may_be_condition and (not _OPPOSITE[sign] or decide(whole.but(sign=_OPPOSITE[sign])).verdict == Verdict.WRONG):
        return whole, _saying(Verdict.UNDECIDED, Kind.NO_RELATION, _CONDITION)
    return whole, finding


def _ratio(claim: Claim) -> tuple[set[Symbol], float]:
    """The free symbols on which the ratio of the sides may depend, and its size at one point."""
    if len(claim.pairs) > 1:
        raise NoValue("only scalars can be compared in size")
    (right, left), domain = claim.pairs[0], claim.domain
    symbols = set().union(*(case.unfold(left / right).free_symbols for case in domain.cases)) - domain.constants.keys()
    return symbols, float(abs(Point(domain, domain.cases[0], 1)(left / right)))


def _proportional(link: Link, claim: Claim) -> tuple[Claim, Finding]:
    """The ratio of the sides does not change with any symbol of the right side."""
    (right, left), steady = claim.pairs[0], []
    for case in claim.domain.cases:
        ratio, shown = case.unfold(left / right), case.unfold(right).free_symbols - claim.domain.constants.keys()
        steady += [Claim(S.Zero, ratio.diff(x), None, claim.domain.only(case)) for x in sorted(shown, key=str)]
    verdicts = {decide(part).verdict for part in steady}
    if not steady or Verdict.UNDECIDED in verdicts:
        return claim, _saying(Verdict.UNDECIDED, Kind.NO_PROOF, "the ratio of the sides could not be shown constant")
    if Verdict.WRONG in verdicts:
        return claim, _saying(Verdict.WRONG, Kind.FACTOR, f"the ratio of the sides changes with {text(claim.right)}")
    if link.sign == "∝":
        return claim, Finding(Verdict.HOLDS, "symbolic")
    return claim, _saying(Verdict.APPROXIMATE, Kind.NOTE, "the two sides are proportional")


def compared(link: Link, claim: Claim) -> tuple[Claim, Finding]:
    claim = claim.but(derived=None)
    if link.sign not in "∼∝" and (fault := dimension_fault(claim)):
        return claim, _saying(Verdict.WRONG, Kind.DIMENSIONS, fault)
    if link.sign in _OPPOSITE:
        return _inequality(link, claim, link.sign)
    symbols, size = _ratio(claim)
    said = f"the left side is {size:.3g} times the right"
    if link.sign in "≪≫":
        if symbols:
            return claim, _saying(Verdict.UNDECIDED, Kind.NO_RELATION, _CONDITION)
        size = size if link.sign == "≪" else 1 / size
        verdict = Verdict.HOLDS if size <= 1 / MUCH else Verdict.WRONG if size >= 1 else Verdict.UNDECIDED
        return claim, _saying(verdict, Kind.NUMBER, said)
    if link.sign == "∼":
        if (finding := decide(claim)).verdict != Verdict.WRONG or (
            finding := excused(replace(link, sign="≈"), claim) or finding
        ).verdict != Verdict.WRONG:
            return claim, finding
        if not symbols:
            return claim, _saying(Verdict.APPROXIMATE if 1 / MUCH < size < MUCH else Verdict.WRONG, Kind.NUMBER, said)
    return _proportional(link, claim)
