"""Each claim, in its correct form, is broken one term at a time. The judge must catch every break."""

import pytest
from mutants import corrected, mutants
from sympy import simplify

from plasmasym.engine.judge.claims import Condition
from plasmasym.engine.judge.verdicts import decide
from plasmasym.preprint.paper import PREPRINT

TRIED = 3  # mutants of one claim, unless pytest is given --exhaustive


def equivalent(one, other):
    """Decided by SymPy's simplify, which shares no code with the judge."""
    if isinstance(one, Condition):
        return simplify(one.left / one.right * other.right / other.left).is_number
    if not one.has_derived_value and simplify((one.left - one.right) / (other.left - other.right)).is_number:
        return True
    return all(
        simplify(case.unfold(a - b - c + d)) == 0
        for (a, b), (c, d) in zip(one.pairs, other.pairs, strict=True)
        for case in one.domain.cases
    )


@pytest.mark.sampled(60)
@pytest.mark.parametrize("number", PREPRINT.entries())
def test_every_slip_is_found_wrong(number, sample):
    claims, caught = list(PREPRINT.entries()[number].claims()), 0
    for claim in claims:
        if claim.is_only_stated:  # only a change of dimension can show
            assert decide(claim.but(right=claim.right * claim.domain.vocabulary[1])).verdict == "wrong"
            caught += 1
            continue
        correct, verdict = claim, decide(claim).verdict
        if verdict == "wrong":
            verdict = decide(correct := corrected(claim)).verdict
        assert verdict not in ("wrong", "undecided")
        every = mutants(correct) if correct.right != 0 or not claim.has_derived_value else [claim.but(right=1)]
        for mutant in sample(every, TRIED, number, lambda x: (x.left, x.right)):
            if decide(mutant).verdict == "wrong":
                caught += 1
            else:
                assert equivalent(mutant, correct), f"{mutant.left} = {mutant.right} was not caught"
    assert caught >= len(claims)
