"""Whatever is evaluated names the derived result that it equals, and each of its branches is proved equal to that.

Two kinds of branch are no identities. A series under ``by_precision`` has its remainder bounded in test_series.py, and
the value at a singular point is held to the limit in test_singular_points.py.
"""

from functools import partial

import pytest
import sympy as sp
from sympy import Dummy, Eq, I, Piecewise, S, exp, log, pi, sqrt
from sympy.codegen.cfunctions import expm1, hypot

from derivations import line_model, magnetized
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.primitives import decaying_sqrt, scaled_e1
from derivations.relations import unfold
from derivations.steps import used_derivations
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.antennas.formulas import ions, regular, stix
from plasmasym.antennas.solvers.sleeve import ive, kve
from plasmasym.antennas.solvers.tube import ellipkm1
from plasmasym.engine.numerics.parts import Forms
from plasmasym.engine.numerics.primitives.special import complex_number, exp_remainder
from plasmasym.engine.numerics.program import actual, by_precision

Re, Im = sp.symbols("Re Im", cls=sp.Function)  # which SymPy does not multiply out
z, t = sp.Wild("z"), sp.Wild("t")
# What the proofs take as known. test_accuracy.py compares the values of all these forms with the derived ones.
LEMMAS = [
    (complex_number(Re(z), Im(z)), z),
    (complex_number(0, Im(z)), z),  # below cut-off a wire radiates nothing
    (complex_number(1 - Re(z), -sp.Abs(Im(z))), 1 - z),  # the plasma only absorbs, so Im n² ≤ 0
    (Im(exp(-z) * scaled_e1(z)), sp.Si(-I * z) - pi / 2),  # DLMF 6.5.5
]
SPELT_OUT = {
    Re: sp.re,
    Im: sp.im,
    actual: lambda x: x,
    complex_number: lambda x, y: x + I * y,
    exp_remainder: lambda z: (exp(z) - 1 - z) / z**2,
    expm1: lambda z: exp(z) - 1,
    hypot: lambda x, y: sqrt(x**2 + y**2),
    sp.sinc: lambda x: sp.sin(x) / x,
    ellipkm1: lambda p: sp.elliptic_k(1 - p),
    ive: lambda n, z: sp.besseli(n, z) * exp(-sp.re(z)),
    kve: lambda n, z: sp.besselk(n, z) * exp(z),
    exp: lambda z: exp(sp.radsimp(z)),
    # Each root lies in the fourth quadrant, so the logarithm of a product of them splits: see balmain.impedance.
    log: lambda z: sp.expand_log(log(z), force=True).replace(log(decaying_sqrt(t)), log(t) / 2),
    sp.elliptic_k: lambda m: sp.elliptic_k(sp.factor(m)),
}
POSITIVE = Dummy("epsilon", positive=True)


def exact(expr):
    expr = expr.replace(sp.re, Re).replace(sp.im, Im)
    return expr.replace(by_precision, lambda series, closed: closed).xreplace({actual(s.epsilon): s.epsilon})


def is_singular(test):
    """Whether the condition puts some argument at 0, other than the collision rate alone."""
    if isinstance(test, sp.And | sp.Or):
        return (any if isinstance(test, sp.And) else all)(map(is_singular, test.args))
    return isinstance(test, Eq) and test != regular.vanishes(s.nu)


def branches(pair, helpers, known=()):
    """Each choice among the pieces, with the conditions that lead to it. A helper is written out when it is met."""
    for node in sp.preorder_traversal(pair):
        if isinstance(node, Piecewise):
            (value, test), *rest = node.args
            test = sp.Or(*(x for x in sp.Or.make_args(test) if not is_singular(x)))
            for holds, piece in ((test, value), (~test, Piecewise(*rest))):
                if holds is not S.false and ~holds not in known and piece is not S.NaN:
                    yield from branches(pair.xreplace({node: piece}), helpers, (*known, holds))
            return
    if met := {x: exact(helpers[x]) for x in pair.free_symbols & helpers.keys()}:
        yield from branches(pair.xreplace(met), helpers, known)
    else:
        yield pair, {part for test in known for part in sp.And.make_args(test)}


def is_proved(pair, known, definitions):
    """The definitions are opened in layers, since a proof over fewer symbols is quicker."""
    where = {s.nu: S.Zero} if any(regular.vanishes(s.nu) in sp.Or.make_args(test) for test in known) else {}
    if known & {s.epsilon > 0, s.epsilon >= 0, Re(regular.omega2_epsilon) > 0}:
        where |= {s.epsilon: POSITIVE, s.omega_p: s.omega * sqrt(1 - POSITIVE)}
    if pair[1].has(s.S_stix):  # its forms are proved with stix_parameters
        pair = pair.xreplace({form: s.S_stix for form, _ in stix.evaluated().S.args[1:]})
    for pattern, value in LEMMAS:
        pair = pair.replace(pattern, value, exact=False)
    medium = [s.epsilon, s.omega_p, s.omega, s.C_s]
    for closed in (definitions, [*medium, *s.CODATA], [*medium[1:], *s.CODATA], []):
        opened = unfold(pair, {x: value for x, value in definitions.items() if x not in closed} | where)
        for function, meaning in SPELT_OUT.items():
            opened = opened.replace(function, meaning)
        if (not closed or opened[0].free_symbols == opened[1].free_symbols) and is_zero(opened[0] - opened[1]):
            return True
    return False


def unproved(declare, definitions):
    """The branches that are not shown to equal the result that the declaration names."""
    with used_derivations() as used:
        forms = declare()
    assert used, "it names no derived result"
    results, helpers = forms.rearranged() if forms.rearranged else (forms.cases or forms.textbook, {})
    with_ions = {ions.evaluated().S: s.S_stix, ions.evaluated().P: s.P_stix}  # proved with stix_parameters_with_ions
    helpers = {x: with_ions.get(form, form) for x, form in helpers.items()}
    named = zip(results, (forms.rearranged and forms.cases) or forms.textbook, strict=True)
    found = [branch for pair in named for branch in branches(exact(sp.Tuple(*pair)), helpers)]
    assert len(found) >= len(results)
    return [pair for pair, known in found if not is_proved(pair, known, definitions(forms.definitions))]


@pytest.mark.parametrize("formula", CATALOGUE.formulas.values(), ids=CATALOGUE.formulas)
def test_a_formula(formula):
    symbols = {name: parameter.symbol for name, parameter in formula.parameters.items()}
    definitions = partial(CATALOGUE.derived, symbols.values())
    assert not unproved(partial(formula._declaration, **symbols), definitions)


@pytest.mark.parametrize("kernel", CATALOGUE.solvers and CATALOGUE.kernels, ids=lambda kernel: kernel.name)
def test_a_solvers_kernel(kernel):
    assert not unproved(kernel.forms, dict)


@pytest.mark.parametrize("arguments", [[], [s.nu]], ids=["lossless", "lossy"])
def test_the_forms_that_formulas_share(arguments):
    meanings = CATALOGUE.derived(arguments, {})
    for symbol, form in {**CATALOGUE.rearranged(arguments), **regular.WAVE_IMPEDANCE}.items():
        assert symbol in meanings, f"{symbol} names no derived result"
        found = [*branches(exact(sp.Tuple(form, meanings[symbol])), {})]
        assert found and all(is_proved(pair, known, meanings) for pair, known in found), symbol
    assert is_zero(unfold(stix.GYROFREQUENCY - magnetized.gyrofrequency(), meanings))


def test_a_form_that_names_no_derived_result_fails():
    with pytest.raises(AssertionError, match="names no derived result"):
        unproved(lambda: Forms([s.k * s.L], lambda: ([s.L * s.k], {})), dict)


@pytest.mark.parametrize("spoil", [lambda x: -x, lambda x: Piecewise((x, s.k < 1), (2 * x, True)), sp.conjugate])
def test_a_wrong_form_fails(spoil):
    def declare():
        return Forms([line_model.impedance()], lambda: ([spoil(line_model.impedance())], {}))

    assert len(unproved(declare, dict)) == 1
