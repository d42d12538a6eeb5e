"""The judge's finding on one link, and whether the link says what the paper says."""

from dataclasses import replace

from sympy import Function, Symbol

from derivations.algebra import is_zero
from derivations.operators import expanded
from plasmasym.engine.audit.dialect import in_terms_of
from plasmasym.engine.checking import orders
from plasmasym.engine.checking.excuses import excused
from plasmasym.engine.checking.links import Link, claims_of, is_calculus, values_of
from plasmasym.engine.judge.claims import Claim, Condition
from plasmasym.engine.judge.diagnosis import dimension_fault
from plasmasym.engine.judge.points import NoValue
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.judge.verdicts import Finding, Verdict, decide


def _undecided(link: Link, reason: str) -> tuple[Claim, Finding]:
    claim = Claim(link.left or link.right, link.right, None, link.subject.domain(link.symbols))
    return claim, Finding.saying(Verdict.UNDECIDED, "symbolic", Kind.NO_RELATION, reason)


def found(link: Link) -> tuple[Claim, Finding]:
    """The reading of the link that fares best, and the finding on it."""
    order = list(Verdict)

    def merit(pair: tuple[Claim, Finding]) -> tuple[int, bool, int]:
        shared = pair[0].correct[1].atoms() | pair[0].correct[1].atoms(Function)
        is_wrong = pair[1].verdict == Verdict.WRONG
        rank = order.index(Verdict.UNREADABLE if pair[1].verdict == Verdict.UNDECIDED else pair[1].verdict)
        return rank, is_wrong and not dimension_fault(pair[0]), len(shared & link.right.atoms(Function, Symbol))

    try:
        claims = list(claims_of(link))
        if link.sign not in ("=", "≈") and not any(isinstance(claim, Condition) for claim in claims):
            return orders.compared(link, claims[0])
        claim, finding = max(((claim, decide(claim)) for claim in claims), key=merit)
    except NoValue as reason:
        return _undecided(link, str(reason))
    if finding.verdict != Verdict.WRONG or isinstance(claim, Condition):
        # One element of a source stands for its integral, which then shows in the unit alone.
        if link.target and is_calculus(claim.correct[1]) and (fault := dimension_fault(claim)):
            return claim, Finding.saying(Verdict.WRONG, "dimensional", Kind.DIMENSIONS, fault)
        return claim, finding
    try:
        return claim, excused(link, claim) or finding
    except NoValue:
        return claim, finding


def matches_scan(link: Link) -> bool | None:
    """Whether the link says what the paper says. None if it isn't about the paper's equation, or can't be told."""
    if not (link.target and link.target.entry):
        return None
    claims = link.target.claims
    if any(_is_rearranged(link, claim) for claim in claims):
        return True
    if not link.results and not set().union(*(claim.left.free_symbols for claim in claims)) & link.symbols:
        return None
    if not link.results and not values_of(claims):
        ours, papers = found(link)[1].verdict == Verdict.HOLDS, all(decide(c).verdict == Verdict.HOLDS for c in claims)
        return ours == papers if ours or papers else None
    try:
        plain = [c.but(limit=None, exact=None, domain=replace(c.domain, roundings=())) for c in claims_of(link, True)]
    except NoValue:
        return None
    verdicts = {decide(claim).verdict for claim in plain}
    return True if Verdict.HOLDS in verdicts else None if Verdict.UNDECIDED in verdicts else False


def _is_rearranged(link: Link, claim: Claim) -> bool:
    """It has the same terms as the paper's equation, on whichever side."""
    if link.left is None or any(side.is_Matrix for side in (link.left, link.right, claim.left, claim.right)):
        return False
    typed, printed = in_terms_of(claim, link.left - link.right), claim.left - claim.right
    return any(typed == gap or is_zero(expanded(typed - gap)) for gap in (printed, -printed))
