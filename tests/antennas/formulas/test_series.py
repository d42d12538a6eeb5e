"""What each series leaves out is bounded. test_every_form.py proves the closed forms."""

from math import factorial

import pytest
import sympy as sp
from sympy import Dummy, I, S, cos, exp, log, sin, sqrt

import plasmasym as ps
from derivations import coupled_dipoles as coupled
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.hallen_functions import Ein
from derivations.primitives import scaled_e1
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.antennas.formulas import hallen, short_dipoles
from plasmasym.engine.numerics import series
from plasmasym.engine.numerics.precision import MPMATH
from plasmasym.engine.numerics.program import Program
from plasmasym.manual.accuracy import ULP

x = sp.Symbol("x")


def inlined(expr, definitions):
    while expr.free_symbols & set(definitions):
        expr = expr.xreplace(definitions)
    return expr


def own_definitions(formula):
    shared = {*CATALOGUE.evaluated([s.nu]), s.Omega}
    return {name: value for name, value in formula.program.assignments if name not in shared}


def test_hallens_series_are_put_together_like_the_scaled_form():
    definitions = own_definitions(ps.hallen_impedance)
    whole = {sp.Symbol(f"{n}_series"): sp.Symbol(f"{n}_scaled") for n in ("cosine", "alpha")}
    whole |= {sp.Symbol(f"{n}_series"): sp.Symbol(f"{n}_scaled") / (I * s.k * s.L) for n in ("sine", "beta")}
    assert is_zero(definitions[hallen.SERIES].xreplace(whole) - definitions[hallen.SCALED])


@pytest.mark.parametrize(("name", "first"), [("cosine", 0), ("alpha", 0), ("sine", 1), ("beta", 1)])
def test_the_remainder_of_hallens_series(name, first):
    """It is below one ulp of (kL)³, the order of the resistance, on the whole disc."""
    part, z, count = hallen.parts()[name], hallen.ikL, 50
    ring = sp.ring([z, sp.Symbol("log2")], sp.QQ)[0]
    waves = {w: sum(w.exp**n / factorial(n) for n in range(count)) for w in part.atoms(exp)}
    eins = {e: -sum((-e.args[0]) ** n / (n * factorial(n)) for n in range(1, count)) for e in part.atoms(Ein)}
    definitions = {key: value for key, value in own_definitions(ps.hallen_impedance).items() if key != z}
    used = z**first * inlined(sp.Symbol(f"{name}_series"), definitions)
    left_out = ring.from_expr((part.xreplace(waves | eins) - used).xreplace({log(2): sp.Symbol("log2")}))
    assert min(n for n, _ in left_out) >= hallen.TERMS
    near = sum(abs(float(c)) * float(hallen.SHORT) ** (n - first - 3) for (n, _), c in left_out.items())
    far = 10 * float(5 * hallen.SHORT) ** count / factorial(count) * 2**5  # no coefficient is above 10·5ⁿ/n!
    assert near + far < ULP


def test_the_series_themselves():
    assert sp.expand(series.horner([2, 3, 5], x)) == 2 + 3 * x + 5 * x**2
    assert sp.expand(series.horner(series.ein(2, 9), x).diff(x)) == ((1 - exp(-2 * x)) / x).series(x, 0, 8).removeO()
    j_2 = sp.expand_func(sp.jn(2, x)) / x**2
    assert sp.expand(series.horner(series.bessel(2, 4), x**2)) == j_2.series(x, 0, 8).removeO()


def test_gausss_rule_is_exact_up_to_its_degree():
    nodes, weights = series.gauss_rule(12)
    errors = [abs(sum(w * t**n for t, w in zip(nodes, weights, strict=True)) - S.One / (n + 1)) for n in range(25)]
    assert max(errors[:24]) < 1e-22 < errors[24]


def mutual(symbol, kept):
    definitions = short_dipoles.mutual()[1]
    return inlined(symbol, {name: value for name, value in definitions.items() if name not in kept})


def test_the_mutual_impedance_over_ein():
    """E₁(ik·path) is Ein − ln(path/b) − ln(ikb) − γ, and path(−n)·path(n) = b²."""
    constant, logs = Dummy(), {n: log(coupled.path(abs(n)) / s.b) * sp.sign(n) for n in short_dipoles.EIN}
    assert is_zero([coupled.path(n) * coupled.path(-n) - s.b**2 for n in logs])
    phases = {n: I * s.k * coupled.path(n) for n in logs}
    e1 = {
        scaled_e1(w): exp(I * s.k * (coupled.reach(n) + n * s.L)) * (short_dipoles.EIN[n] - logs[n] - constant)
        for n, w in phases.items()
    }
    assert is_zero([(coupled.path(n) - coupled.reach(n) - n * s.L).xreplace(coupled.DISTANCES) for n in logs])
    close = mutual(short_dipoles.CLOSE, kept=[*short_dipoles.EIN.values(), *coupled.DISTANCES])
    assert is_zero(close - coupled.mutual_impedance().xreplace(e1))
    w, n = float(short_dipoles.VERY_SHORT * (2 + sqrt(5))), short_dipoles.EIN_TERMS
    assert w**n / (n * factorial(n)) / (1 - w / n) < ULP / 2  # the tail of Ein, at the largest phase


@pytest.mark.parametrize("n", [0, 1, 2, 7])
def test_the_recurrence_of_the_moments(n):
    definitions, t = short_dipoles.mutual()[1], Dummy("t")

    def moment(n):  # by parts to the end, since the bracket is a polynomial
        bracket = sp.Poly((1 + t) ** (2 * n) + (1 - t) ** (2 * n) - 2 * t ** (2 * n) * cos(x), t)
        F = sum((-1) ** m * bracket.diff((t, 2 * m)).as_expr() / x ** (2 * m + 2) for m in range(n + 1))
        return F.subs(t, 1) - F.subs(t, 0) * cos(x) - F.diff(t).subs(t, 0) * sin(x) / x

    this, following = short_dipoles.MOMENTS[n : n + 2]
    step = mutual(definitions[this], kept=[following]).xreplace({following: moment(n + 1)})
    assert is_zero((step - moment(n)).subs(x, s.k * s.L))


def test_the_taylor_coefficients_of_the_wave():
    d, definitions = Dummy(positive=True), short_dipoles.mutual()[1]
    expected, wave = {}, exp(-I * s.k * d) / d
    for n, name in enumerate(short_dipoles.TAYLOR[:7]):
        expected[name] = wave.xreplace({d: s.b})
        assert is_zero(mutual(definitions[name], kept=short_dipoles.TAYLOR).xreplace(expected) - expected[name])
        wave = sp.expand(s.L**2 * wave.diff(d) / (2 * d * (n + 1)))  # d/d(u/L)²


@pytest.mark.parametrize(
    ("name", "edge"),
    [
        ("FAR", [(size * turn, apart) for size in (1e-3, 0.5, 1) for turn in (1, -1j) for apart in (4, 6, 30)]),
        ("GAUSS", [(k, b) for k in (1e-3, 1, -1j) for b in (1, 2, 4)]),
        ("RADIATED", [(1, 0.001), (1, 2), (1, 4), (0.5, 8), (1e-3, 4000)]),
    ],
)
def test_what_the_mutual_series_leave_out_at_the_edge_of_their_range(name, edge):
    """Run with no rounding to speak of, so that the difference is the remainder. It grows towards the edge."""
    outputs = [getattr(short_dipoles, name), coupled.mutual_impedance()]
    run = Program.of([s.k, s.L, s.b, s.Z_c], outputs, short_dipoles.mutual()[1]).compile(MPMATH)
    context = MPMATH["I"].context
    with context.workdps(80):
        for k, b in edge:
            cut, whole = run(*map(context.convert, (k, 1, b, 1)))
            whole = whole.real if name == "RADIATED" else whole
            assert 0 < abs(cut / whole - 1) < ULP, (k, b)
