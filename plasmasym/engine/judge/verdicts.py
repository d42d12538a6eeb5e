"""The judge itself."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from plasmasym.engine.judge import inequalities
from plasmasym.engine.judge.claims import Claim, Inequality
from plasmasym.engine.judge.comparison import Mismatch, agrees, mismatches, needs_quadrature, order_of_error, proved
from plasmasym.engine.judge.counterexample import counterexample
from plasmasym.engine.judge.diagnosis import diagnose
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, common, dimension
from plasmasym.engine.judge.points import NoValue
from plasmasym.engine.judge.remarks import Kind, Remark, sentence
from plasmasym.engine.notation import SUPERSCRIPTS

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
    method = "numeric" if needs_quadrature(claim) else "symbolic"
    if mismatch := next(mismatches(claim), None):
        return Finding(Verdict.WRONG, method, mismatch=mismatch)
    if proved(claim):
        return Finding(Verdict(claim.role), "symbolic")
    if mismatch := next(mismatches(claim, points=16 if method == "numeric" else 40), None):
        return Finding(Verdict.WRONG, method, mismatch=mismatch)
    said = "the two sides agree at every point tried, but no proof was found"
    return Finding.saying(Verdict.UNDECIDED, "numeric", Kind.NO_PROOF, said)


def _of_inequality(claim: Inequality) -> Finding:
    mismatch = next(inequalities.violations(claim, 4), None)
    if not mismatch and inequalities.is_proved(claim):
        return Finding(Verdict(claim.role), "symbolic")
    if mismatch := mismatch or next(inequalities.violations(claim, 16 if needs_quadrature(claim) else 200), None):
        found = "equal to" if mismatch.size < 1e-25 else "greater than" if claim.sign in "<≤" else "less than"
        remark = Remark(Kind.UNEXPLAINED, f"the left side can be {found} the right")
        return Finding(Verdict.WRONG, "numeric", (remark,), mismatch=mismatch)
    said = "it is true at every point tried, but no proof was found"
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
    if not claim.domain.cases:
        return Finding.saying(Verdict.UNDECIDED, "symbolic", Kind.NO_PROOF, "no values meet the conditions")
    try:
        if isinstance(claim, Inequality):
            return _of_inequality(claim)
        finding = _exactly(claim)
        return _in_limit(claim, _to_rounding(claim, finding) if finding.verdict == Verdict.WRONG else finding)
    except NoValue as reason:
        return Finding.saying(Verdict.UNDECIDED, "numeric", Kind.NO_PROOF, f"it could not be evaluated: {reason}")


def judge(claim: Claim, subject: str = "as transcribed") -> Finding:
    """The verdict, and for a wrong claim the diagnosis and a counterexample."""
    finding = decide(claim)
    if finding.mismatch is None:
        return finding
    remarks = finding.remarks or tuple(
        diagnose(claim, finding.mismatch, "it" if subject == "as transcribed" else subject)
    )
    example = counterexample(claim, finding.mismatch, subject)
    return Finding(finding.verdict, finding.method, remarks, example, finding.mismatch)
