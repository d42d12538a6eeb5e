"""The judge itself."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from sympy import default_sort_key
from sympy.core.function import AppliedUndef

from derivations.quantities import QUANTITIES
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.comparison import (
    Mismatch,
    agrees,
    figure,
    mismatches,
    needs_quadrature,
    order_of_error,
    proved,
)
from plasmasym.engine.judge.diagnosis import diagnose
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, common, dimension, unit_name
from plasmasym.engine.judge.points import NoValue
from plasmasym.engine.judge.remarks import Kind, Remark, sentence
from plasmasym.engine.notation import SUPERSCRIPTS, text, unit_text

LARGEST_ROUNDING = 1e-2


class Verdict(StrEnum):
    """An equation of several parts takes the first of these that any part has."""

    UNREADABLE = "unreadable"
    WRONG = "wrong"
    UNDECIDED = "undecided"
    APPROXIMATE = "approximate"
    HOLDS = "holds"
    DEFINITION = "definition"
    PREMISE = "premise"

    def __repr__(self) -> str:
        return repr(self.value)


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=list(Verdict).index)


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    method: str
    remarks: tuple[Remark, ...] = ()
    counterexample: str = ""
    mismatch: Mismatch | None = None

    @classmethod
    def saying(cls, verdict: Verdict, method: str, kind: str, said: str) -> "Finding":
        return cls(verdict, method, (Remark(kind, said),))

    @property
    def diagnosis(self) -> str:
        return sentence(self.remarks)


def _exactly(claim: Claim) -> Finding:
    """Wrong, holds or undecided, with no allowance for roundings or limits."""
    if mismatch := next(mismatches(claim), None):
        return Finding(Verdict.WRONG, "numeric" if needs_quadrature(claim) else "symbolic", mismatch=mismatch)
    if proved(claim):
        return Finding(Verdict(claim.role), "symbolic")
    if needs_quadrature(claim):
        return Finding(Verdict(claim.role), "numeric")
    if mismatch := next(mismatches(claim, points=40), None):
        return Finding(Verdict.WRONG, "symbolic", mismatch=mismatch)
    said = "the two sides agree at every point tried, but no proof was found"
    return Finding.saying(Verdict.UNDECIDED, "numeric", Kind.NO_PROOF, said)


def _to_rounding(claim: Claim, exact: Finding) -> Finding:
    for rounding in claim.domain.roundings:
        rounded = claim.but(domain=claim.domain.rounded(rounding))
        if agrees(rounded):
            largest = max(mismatches(claim), key=lambda mismatch: mismatch.size, default=exact.mismatch)
            finding = _exactly(rounded)
            if largest and largest.size < LARGEST_ROUNDING and finding.verdict != Verdict.WRONG:
                side = "high" if abs(largest.stated) > abs(largest.true) else "low"
                said = f"{rounding.text}, which makes it {float(largest.size):.1e} too {side}".replace("e-0", "e-")
                remarks = finding.remarks or (Remark(Kind.ROUNDING, said),)
                return Finding(worst([finding.verdict, Verdict.APPROXIMATE]), finding.method, remarks)
    return exact


def _in_limit(claim: Claim, finding: Finding) -> Finding:
    """Measure how the error falls in the claim's limit."""
    limit = claim.limit
    if limit is None or finding.verdict == Verdict.UNDECIDED:
        return finding
    if (finding.verdict == Verdict.WRONG) == (claim.exact is not None):
        return finding  # it misses the leading term, or needs no limit at all
    whole = claim if claim.exact is None else claim.but(derived=claim.exact)
    versions = [(whole, "")] + [
        (whole.but(domain=whole.domain.rounded(r)), f"; {r.text}") for r in whole.domain.roundings
    ]
    for version, rounding in versions:
        if (order := order_of_error(version, limit)) >= limit.order:
            size = limit.parameter if order == 1 else f"({limit.parameter}){str(order).translate(SUPERSCRIPTS)}"
            said = f"true for {limit.text}, with a relative error of order {size}{rounding}"
            method = "numeric" if claim.exact is None else finding.method
            return Finding.saying(Verdict.APPROXIMATE, method, Kind.LIMIT, said)
    if claim.exact is None:
        return finding
    said = f"it matches our own form for {limit.text}, but that failed its check"
    return Finding.saying(Verdict.UNDECIDED, "numeric", Kind.NO_PROOF, said)


def decide(claim: Claim) -> Finding:
    """The verdict, without looking into what is wrong."""
    if claim.is_only_stated:
        try:
            common([dimension(side, claim.domain.units) for side in (claim.left, claim.right)], "the two sides")
        except DimensionError as fault:
            return Finding.saying(Verdict.WRONG, "dimensional", Kind.DIMENSIONS, str(fault))
        except UnknownUnit as reason:
            return Finding.saying(Verdict.UNDECIDED, "dimensional", Kind.NO_PROOF, str(reason))
        return Finding(Verdict(claim.role), "dimensional")
    try:
        finding = _exactly(claim)
        return _in_limit(claim, _to_rounding(claim, finding) if finding.verdict == Verdict.WRONG else finding)
    except NoValue as reason:
        return Finding.saying(Verdict.UNDECIDED, "numeric", Kind.NO_PROOF, f"it could not be evaluated: {reason}")


def judge(claim: Claim, subject: str = "as transcribed") -> Finding:
    """The verdict, and for a wrong claim the diagnosis and a counterexample."""
    finding = decide(claim)
    if finding.mismatch is None:
        return finding
    remarks = tuple(diagnose(claim, finding.mismatch, "it" if subject == "as transcribed" else subject))
    example = _counterexample(claim, finding.mismatch, subject)
    return Finding(finding.verdict, finding.method, remarks, example, finding.mismatch)


def _number(value: Any, mp: Any, digits: int = 4) -> str:
    real, imaginary = (part if abs(part) > 1e-25 * abs(value) else 0 for part in (mp.re(value), mp.im(value)))
    if not imaginary:
        return figure(real, digits).replace("-", "−")
    both = f"({figure(real, digits)} {'-' if imaginary < 0 else '+'} {figure(abs(imaginary), digits)}i)"
    return (both if real else f"{figure(imaginary, digits)}i").replace("-", "−")


def _unit(symbol: Any) -> str:
    return unit_text(QUANTITIES[symbol].unit) if symbol in QUANTITIES else ""


def _counterexample(claim: Claim, mismatch: Mismatch, subject: str) -> str:
    point, pair = mismatch.point, claim.pairs[mismatch.component]
    constant = claim.domain.constants.keys()
    names = sorted(pair[0].free_symbols | pair[1].free_symbols, key=default_sort_key)
    values = [
        f"{text(name)} = {_number(point(name), point.mp)} {_unit(name)}"
        for name in names
        if not point.case.unfold(name).free_symbols <= constant or point.case.unfold(name).is_number
    ]
    fields = any(side.has(AppliedUndef) for side in pair)
    where = "for one choice of the fields" if fields else "at " + ", ".join(value.strip() for value in values)
    if len(claim.pairs) > 1:
        where += f", in the {text(claim.system.u[mismatch.component])} component"
    try:
        found = dimension(claim.sides[1], claim.domain.units)
        unit = "" if found in (None, 1) else f" {unit_name(found)}"
    except (DimensionError, UnknownUnit):
        unit = ""
    digits = 3 if mismatch.size > 0.02 else 2 - int(point.mp.floor(point.mp.log10(mismatch.size)))
    stated, true = (_number(value, point.mp, min(digits, 16)) + unit for value in (mismatch.stated, mismatch.true))
    both = (
        f"{subject} {stated}, derived {true}" if claim.has_derived_value else f"left side {true}, right side {stated}"
    )
    return both if where == "at " else f"{where}: {both}"
