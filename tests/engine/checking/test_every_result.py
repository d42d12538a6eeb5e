"""For every result: each generated mutant is wrong, and each generated equivalent form is accepted."""

import random
import re
from contextlib import suppress
from functools import cache
from pathlib import Path

import pytest
from mutants import slips
from sympy import Rational, Symbol, cos, exp, expand, pi, sin, together
from sympy.core.function import AppliedUndef

from derivations import relations
from derivations import symbols as s
from derivations.operators import is_vector
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.engine.checking.findings import found
from plasmasym.engine.checking.links import Link, is_calculus
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.checking.targets import target
from plasmasym.engine.judge.claims import Condition
from plasmasym.engine.judge.edits import sites
from plasmasym.preprint.paper import PREPRINT

MOST = 9  # mutants of one result
TRIED, FORMS = 2, 1  # of its mutants and of its equivalent forms, unless pytest is given --exhaustive


@cache
def results(name):
    with suppress(ValueError):  # a solver has no formula
        claims = [claim for claim in target(PREPRINT, name).claims if not isinstance(claim, Condition)]
        return [claim for claim in claims if claim.has_derived_value and claim.derived != 0]
    return []


def is_algebra(claim):
    return not any(x.is_Matrix or is_vector(x) or is_calculus(x) or x.has(AppliedUndef) for x in claim.correct)


def swaps(expr):
    for site in sites(expr):
        if isinstance(site.part, Symbol) and not is_vector(site.part):
            yield site.put({s.k: s.k_0, s.omega: s.omega_p, s.Z_c: s.Z_0, s.L: s.a}.get(site.part, s.beta_T))


def mutants(claim):
    """Some are the same result after all, such as cos(−kL). Vectors and calculus are slow, and get one."""
    if not is_algebra(claim):
        return [random.Random(str(claim.left)).choice([-1, 2]) * claim.derived]
    return slipped(claim.derived)


@cache
def slipped(result):
    every = [x for x in dict.fromkeys([*slips(result), *swaps(result)]) if x != result]
    return random.Random(237).sample(every, min(MOST, len(every)))


def equivalents(claim):
    if not is_algebra(claim):
        return [claim.derived]
    known = relations.reductions() | {s.Z_0: 1 / (s.epsilon_0 * s.c)}
    ours = {name: value for name, value in known.items() if name not in claim.given}
    once = claim.derived.xreplace(ours)
    forms = [claim.derived, once, once.xreplace(ours), claim.derived.xreplace({s.k: 2 * pi / s.wavelength})]
    if claim.derived.count_ops() < 60:
        forms += [expand(claim.derived), together(claim.derived)]
        forms += [claim.derived.rewrite(exp)] if claim.derived.has(sin, cos) else []
    return list(dict.fromkeys(forms))


def same(claim):
    """By SymPy's own evalf at one point of each case, so that the judge doesn't excuse itself."""
    if not is_algebra(claim):
        return claim.right == claim.derived
    dice = random.Random(1)
    for case in claim.domain.cases:
        stated, true = (case.unfold(side) for side in claim.pairs[0])
        unknowns = sorted((stated - true).atoms(Symbol, AppliedUndef) | true.atoms(Symbol, AppliedUndef), key=str)
        point = {x: Rational(dice.randint(100, 900), 1009) for x in unknowns}
        if not abs((stated / true).xreplace(point).evalf(40) - 1) < 1e-30:
            return False
    return True


def verdict(name, claim, typed):
    statement = Statement(PREPRINT, {}, (typed,), (), (), "", "", target(PREPRINT, name))
    return found(Link(claim.left, typed, statement))[1].verdict


NUMBERS = [number for number, entry in PREPRINT.entries().items() if not entry.title.startswith("In prose")]
NAMES = [*(pytest.param(number, marks=pytest.mark.sampled(50)) for number in NUMBERS), *CATALOGUE.formulas]


@pytest.mark.parametrize("name", NAMES)
def test_mutants_are_wrong_and_equivalents_accepted(name, sample):
    for claim in results(name):
        expected = "holds" if claim.exact is None else "approximate"
        seed = name, claim.left
        forms = sample(equivalents(claim), FORMS, seed)
        assert [form for form in forms if verdict(name, claim, form) != expected] == []
        parts = [other for other in results(name) if other.left == claim.left]
        passed = [mutant for mutant in sample(mutants(claim), TRIED, seed) if verdict(name, claim, mutant) != "wrong"]
        assert [x for x in passed if not any(same(part.but(right=x)) for part in parts)] == []


def test_the_counts_in_the_manual():
    claims = [claim for name in (*NUMBERS, *CATALOGUE.formulas) for claim in results(name)]
    counts = len(claims), sum(len(mutants(claim)) for claim in claims), sum(len(equivalents(claim)) for claim in claims)
    manual = " ".join((Path(__file__).parents[3] / "docs/checking.md").read_text("utf-8").split())
    stated = re.search(r"over (\d+) results, with over ([\d,]+) mutants and (\d+) equivalent forms", manual).groups()
    assert all(count > int(x.replace(",", "")) for count, x in zip(counts, stated, strict=True)), counts
