"""Calculus: what is true is proved, its mutants never hold, and the traps get no false verdict."""

import random

import pytest
import sympy as sp
from sympy import (
    Abs,
    DiracDelta,
    Eq,
    Function,
    Heaviside,
    I,
    Integral,
    Limit,
    Piecewise,
    Sum,
    cos,
    exp,
    log,
    oo,
    pi,
    sin,
    sqrt,
)
from sympy import Derivative as D
from sympy import ImmutableMatrix as Matrix

from derivations import operators as op
from derivations import symbols as s
from derivations.coordinates import POSITION, UNIT_VECTORS, R, phi, r, t, theta, x, y, z
from derivations.operators import Cross, Div, Dot, Dt, Grad, Laplacian, Rot
from derivations.quantities import Vector
from plasmasym.antennas.domains import any_plasma, lossless, transparent
from plasmasym.engine.judge.claims import Claim, Inequality
from plasmasym.engine.judge.dimensions import dimension, unit_name
from plasmasym.engine.judge.domain import Case, Domain, NoValue
from plasmasym.engine.judge.edits import sites
from plasmasym.engine.judge.fields import in_context
from plasmasym.engine.judge.verdicts import decide, judge

ANY = Domain("any values", (Case("", {}),))
a, b, w = sp.symbols("a b w", positive=True)
u, v = sp.symbols("u v", real=True)
q, C, M, psi, chi = sp.symbols("q C M psi chi")
m, n, j = sp.symbols("m n j", integer=True)
N = sp.Symbol("N", integer=True, positive=True)
F, G, K = Vector("F"), Vector("G"), Vector("K")
f, g = Function("f"), Function("g")
e = UNIT_VECTORS
J, Y = sp.besselj, sp.bessely
half = sp.S.Half


def claim(left, right, *conditions):
    domain = ANY.provided(*conditions) if conditions else ANY
    return in_context(Claim(left, right, None, domain), {a, b, w, u, v, q, K}, {}, None)


TRUE = [
    (Integral(x**2, (x, 0, q)), q**3 / 3),
    (Integral(sin(a * x) / x, (x, 0, b)), sp.Si(a * b)),
    (Integral(exp(-a * x**2), (x, -oo, oo)), sqrt(pi / a)),
    (Integral(x * exp(-a * x), (x, 0, oo)), 1 / a**2),
    (Integral(exp(-u * x), (x, 0, oo)), 1 / u, u > 0),
    (Integral(sin(x) / x, (x, 0, oo)), pi / 2),
    (Integral(1 / (x**2 + a**2), (x, -oo, oo)), pi / a),
    (Integral(1 / sqrt(x), (x, 0, 1)), 2),
    (Integral(1 / sqrt(1 - x**2), (x, -1, 1)), pi),
    (Integral(log(x), (x, 0, 1)), -1),
    (Integral(exp(-a * Abs(x)), (x, -oo, oo)), 2 / a),
    (Integral(sin(theta) ** 3, (theta, 0, pi), (phi, 0, 2 * pi)), 8 * pi / 3),
    (Integral(x + y**2, (y, 0, x), (x, 0, 1)), sp.Rational(5, 12)),
    (Integral(sin(x), (x, 0, 2 * pi)), 0),
    (Integral(exp(I * (m - n) * x), (x, 0, 2 * pi)), Piecewise((2 * pi, Eq(m, n)), (0, True))),
    (Integral(sin(N * x) ** 2, (x, 0, pi)), pi / 2),
    (Integral(x * sin(N * x), (x, 0, pi)), -pi * (-1) ** N / N),
    (Integral(1 / sqrt(x**2 + a**2), (x, 0, b)), log((b + sqrt(a**2 + b**2)) / a)),
    (Integral(x * J(0, x), (x, 0, a)), a * J(1, a)),
    (Integral(exp(-(x**2)), (x, a, oo)), sqrt(pi) / 2 * sp.erfc(a)),
    (Integral(x * cos(x), x), x * sin(x) + cos(x) + C),
    (Integral(1 / q, q), log(Abs(q))),
    (Integral(1 / sqrt(x**2 + a**2), x), log(x + sqrt(x**2 + a**2))),
    (Integral(D(f(x), x), (x, u, v)), f(v) - f(u)),
    (Integral(f(x) * D(g(x), x), (x, u, v)), f(v) * g(v) - f(u) * g(u) - Integral(g(x) * D(f(x), x), (x, u, v))),
    (Integral(2 * f(x) + g(x), (x, 0, 1)), 2 * Integral(f(y), (y, 0, 1)) + Integral(g(x), (x, 0, 1))),
    (D(Integral(f(x), (x, 0, u**2)), u), 2 * u * f(u**2)),
    (D(f(x - a * t), (t, 2)), a**2 * D(f(x - a * t), (x, 2))),
    (sp.Subs(D(sin(a * x), x), x, 0), a),
    (Sum(j**2, (j, 1, N)), N * (N + 1) * (2 * N + 1) / 6),
    (Sum(q**j, (j, 0, M)), (1 - q ** (M + 1)) / (1 - q)),
    (Sum(q**j, (j, 0, oo)), 1 / (1 - q), Abs(q) < 1),
    (Sum(q**j / sp.factorial(j), (j, 0, oo)), exp(q)),
    (Sum(1 / j**2, (j, 1, oo)), pi**2 / 6),
    (sp.Product(j, (j, 1, N)), sp.factorial(N)),
    (Limit(sin(a * x) / x, x, 0, "+-"), a),
    (Limit((1 + u / x) ** x, x, oo), exp(u)),
    (Limit(Abs(x) / x, x, 0, "-"), -1),
    (Integral(f(x) * DiracDelta(x - u), (x, -oo, oo)), f(u)),
    (Integral(sin(x) * DiracDelta(x - u, 1), (x, -oo, oo)), -cos(u)),
    (DiracDelta(u * x), DiracDelta(x) / Abs(u)),
    (cos(x) * DiracDelta(x - u), cos(u) * DiracDelta(x - u)),
    (DiracDelta(x**2 - a**2), (DiracDelta(x - a) + DiracDelta(x + a)) / (2 * a)),
    (D(exp(-a * Abs(x)), (x, 2)), a**2 * exp(-a * Abs(x)) - 2 * a * DiracDelta(x)),
    (Abs(u), Piecewise((u, u > 0), (-u, True))),
    (sp.sign(u), 2 * Heaviside(u) - 1),
    (sp.Max(u, v), (u + v + Abs(u - v)) / 2),
    (Abs(u - v), v - u, u < v),
    (sqrt(q**2), -q, q < 0),
    (sin(u) + v, v, Eq(u, 0)),
    (J(q - 1, a) + J(q + 1, a), 2 * q / a * J(q, a)),
    (D(J(0, a * x), x), -a * J(1, a * x)),
    (J(1, a) * Y(0, a) - J(0, a) * Y(1, a), 2 / (pi * a)),
    (D(a * sp.besselk(1, a), a), -a * sp.besselk(0, a)),
    (sp.besseli(0, a) - sp.besseli(2, a), 2 * sp.besseli(1, a) / a),
    (sp.hankel2(0, a), J(0, a) - I * Y(0, a)),
    *(
        (kind(n + half, a), sqrt(2 / (pi * a)) * form)
        for kind, n, form in [
            (J, -1, cos(a)),
            (Y, -1, sin(a)),
            (sp.besseli, -1, sp.cosh(a)),
            (sp.besselk, 2, pi / 2 * exp(-a) * (1 + 3 / a + 3 / a**2)),
        ]
    ),
    (Integral(exp(I * a * cos(phi)), (phi, 0, 2 * pi)), 2 * pi * J(0, a)),
    (Integral(cos(a * sin(phi)), (phi, 0, pi)), pi * J(0, a)),
    (Integral(exp(I * a * z * cos(theta)), (z, -b, b)), 2 * sin(a * b * cos(theta)) / (a * cos(theta))),
    (Integral(1 / R**3, (z, -oo, oo)), 2 / r**2),
    (Sum(f(j + 1) - f(j), (j, 1, N)), f(N + 1) - f(1)),
    (D(psi * Abs(psi), x), 2 * psi * D(psi, x), psi > 0),
    (D((1 + chi) * psi, x), D(psi, x), Eq(chi, 0)),
    (D(z * psi, z), psi, Eq(z, 0)),
    (Abs(R - a) + x + y + z, R - a + x + y + z, a < R),
    (sp.jn(1, q), sin(q) / q**2 - cos(q) / q),
    (sp.gamma(q + 2), q * (q + 1) * sp.gamma(q)),
    ((N + 1) * sp.legendre(N + 1, u), (2 * N + 1) * u * sp.legendre(N, u) - N * sp.legendre(N - 1, u)),
    (Matrix([[cos(2 * u), 1], [0, 2 * u]]), Matrix([[1 - 2 * sin(u) ** 2, 1], [0, 2 * u]])),
    (D(R, x), x / R),
    (Grad(1 / R), -e[R] / R**2),
    (Div(POSITION), 3),
    (Laplacian(exp(-I * q * R) / R), -(q**2) * exp(-I * q * R) / R),
    (D(e[r], phi), e[phi]),
    (e[z], cos(theta) * e[R] - sin(theta) * e[theta]),
    (Grad(Dot(K, POSITION) / R), K / R - Dot(K, POSITION) * POSITION / R**3),
    (Div(F), sum(D(sp.Symbol(f"F_{c}"), c) for c in (x, y, z))),
    (Div(F), D(r * sp.Symbol("F_r"), r) / r + D(sp.Symbol("F_varphi"), phi) / r + D(sp.Symbol("F_z"), z)),
    (Div(psi * F), psi * Div(F) + Dot(F, Grad(psi))),
    (op.Along(F, F), Grad(Dot(F, F)) / 2 - Cross(F, Rot(F))),
    (op.Along(e[phi], e[phi]), -e[r] / r),
    (op.Component(op.Acting(Matrix([[a, b, 0], [0, a, 0], [0, 0, 1]]), F), 1), a * Dot(F, e[x]) + b * Dot(F, e[y])),
    (op.Mean(sp.re(Dot(F, e[x]) * exp(I * w * t), evaluate=False) ** 2), Abs(Dot(F, e[x])) ** 2 / 2),
    (op.Mean(cos(w * t + u) * cos(w * t)), cos(u) / 2),
    (op.OverVolume(Div(F)), op.ClosedFlux(F)),
    (op.Flux(Rot(F)), op.Circulation(F)),
    (Dt(op.Flux(a * F)), a * op.Flux(Dt(F))),
    (op.OverVolume(psi * Laplacian(chi) + Dot(Grad(psi), Grad(chi))), op.ClosedFlux(psi * Grad(chi))),
]


@pytest.mark.parametrize("case", TRUE, ids=str)
def test_what_is_true_is_proved(case):
    found = decide(claim(*case))
    assert (found.verdict, found.diagnosis) == ("holds", "")


@pytest.mark.sampled(30)
@pytest.mark.parametrize("case", [case for case in TRUE if case[1] != 0], ids=str)
def test_a_mutant_is_wrong(case):
    left, right, *conditions = map(sp.sympify, case)
    places = [site for site in sites(right) if site.parent is None or site.parent.is_Add or site.parent.is_Matrix]
    site = random.Random(str(case)).choice([site for site in places if site.part not in (0, C)])
    found = judge(claim(left, site.put(2 * site.part), *conditions))
    assert found.verdict == "wrong"
    assert found.counterexample


@pytest.mark.parametrize(
    ("case", "verdict"),
    [
        ((Integral(1 / x**2, (x, -1, 1)), -2), "undecided"),
        ((Integral(1 / x, (x, -1, 1)), 0), "undecided"),
        ((Integral(1 / x, (x, 1, oo)), 1), "undecided"),
        ((Integral(sin(x), (x, 0, oo)), 1), "undecided"),
        ((Integral(exp(-u * x), (x, 0, oo)), 1 / u), "undecided"),
        ((Integral(1 / (2 + cos(x)), (x, 0, 2 * pi)), 0), "wrong"),
        ((Integral(1 / (1 + x**2), x), -sp.atan(1 / x)), "undecided"),
        ((Integral(cos(x), (x, 0, u)), sin(u) + 1), "wrong"),
        ((Integral(exp(I * n * x), (x, 0, 2 * pi)), 0), "wrong"),
        ((Integral(x**x, (x, 0, 1)), Sum(-((-j) ** -j), (j, 1, oo))), "undecided"),
        ((Integral(f(x) * g(x), (x, 0, 1)), Integral(f(x), (x, 0, 1)) * Integral(g(x), (x, 0, 1))), "wrong"),
        ((Integral(D(f(x), x), (x, -oo, oo)), 0), "undecided"),
        ((Integral(psi, (x, 0, a)), a * psi), "wrong"),
        ((Sum(q**j, (j, 0, oo)), 1 / (1 - q)), "undecided"),
        ((Sum((-1) ** j, (j, 0, oo)), half), "undecided"),
        ((Sum(j, (j, 1, oo)), -half / 6), "undecided"),
        ((Limit(Abs(x) / x, x, 0, "+-"), 1), "undecided"),
        ((Limit(sin(1 / x), x, 0, "+"), 0), "undecided"),
        ((Laplacian(1 / R), -4 * pi * DiracDelta(x) * DiracDelta(y) * DiracDelta(z)), "undecided"),
        ((Integral(exp(I * u * x), (x, -oo, oo)), 2 * pi * DiracDelta(u)), "undecided"),
        ((Limit(a / (x**2 + a**2), a, 0, "+"), pi * DiracDelta(x)), "undecided"),
        ((DiracDelta(u * x), DiracDelta(x) / u), "wrong"),
        ((Integral(DiracDelta(x), (x, 0, 1)), 1), "undecided"),
        ((sin(pi * n / 2) ** 2, (1 - (-1) ** n) / 2), "holds"),
        ((f((u + 1) ** 2), f(u**2 + 2 * u + 1) + u - v, Eq(u, v)), "undecided"),
        ((Integral(Heaviside(x - 50), (x, 0, a)), 0), "undecided"),  # false only where no point is drawn
        ((Integral(1 / (x - 50) ** 2, (x, 0, a)), 1 / (50 - a) - half / 25), "undecided"),
        ((Integral(exp(I * (n - 9) * x), (x, 0, 2 * pi)), 0), "undecided"),
        ((D(psi, z), 0), "wrong"),
        ((op.ClosedFlux(e[R] / R**2), 0), "undecided"),
        ((op.ClosedFlux(Rot(F)), 0), "holds"),
        ((op.OverVolume(psi * chi), op.OverVolume(psi) * op.OverVolume(chi)), "wrong"),
        ((op.Mean(Dt(psi)), 0), "undecided"),
        ((Grad(psi), psi), "undecided"),
        ((u, v, u > 1, u < 0), "undecided"),
        ((Abs(u), u, (u > 1) | (u < -1)), "wrong"),
        ((Abs(u - 100), 100 - u, u > 200), "wrong"),
    ],
    ids=str,
)
def test_traps(case, verdict):
    found = judge(claim(*case))
    assert found.verdict == verdict
    assert found.diagnosis or verdict == "holds"


@pytest.mark.parametrize(
    ("left", "right", "said"),
    [
        (Integral(x - x**2, (x, 0, a)), a**2 / 2 + a**3 / 3, "has the opposite sign"),
        (sp.Si(a) + a, Integral(sin(x) / x - 1, (x, 0, a)), "has the opposite sign"),
        (Matrix([[1, u], [-u, 1]]), Matrix([[1, u], [u, 1]]), "the entry u has the opposite sign"),
        (Abs(u), Piecewise((u, u > 0), (-2 * u, True)), "the case −2·u must be multiplied by 1/2"),
        (a + 1, Limit(sin(a * x) / x - cos(x), x, 0), "the term −cos(x) has the opposite sign"),
        (Integral(sin(w * (b + Abs(z))), (z, -b, b)), 2 * (1 - cos(w * b)) / w, "|z| has the opposite sign"),
        (op.Flux(Rot(F)), -op.Circulation(F), "opposite sign"),
    ],
)
def test_the_slip_is_named(left, right, said):
    assert said in judge(claim(left, right)).diagnosis


def test_delta_is_given_no_number():
    found = judge(claim(DiracDelta(2 * x), DiracDelta(x)))
    assert "in the coefficient of" in found.counterexample


@pytest.mark.parametrize(
    ("left", "sign", "right", "conditions", "verdict"),
    [
        (u**2 + v**2, "≥", 2 * u * v, (), "holds"),
        (u**2 + v**2, "≥", 3 * u * v, (), "wrong"),
        (u**2, ">", 0, (), "undecided"),
        ((a + b) / 2, "≥", sqrt(a * b), (), "holds"),
        (Abs(sin(u)), "≤", 1, (), "holds"),
        (sin(u), "<", 1, (), "undecided"),
        (Abs(u + v), "≤", Abs(u) + Abs(v), (), "holds"),
        (u**2, "<", 1, (Abs(u) < 1,), "holds"),
        (u**2, "<", u, (u > 0,), "wrong"),
        (u, "<", u, (), "wrong"),
        (q**2, "≥", 0, (), "undecided"),
        (exp(q), "≠", 0, (), "holds"),
        (sin(u) ** 2, "≠", 1 - cos(u) ** 2, (), "wrong"),
    ],
)
def test_inequalities(left, sign, right, conditions, verdict):
    found = judge(Inequality(left, right, None, ANY.provided(*conditions), sign=sign))
    assert found.verdict == verdict
    assert bool(found.counterexample) == (verdict == "wrong")


@pytest.mark.parametrize(
    ("condition", "cases"),
    [(s.epsilon < 0, ["below"]), (s.omega > s.omega_p, ["above", "with"]), (Eq(s.nu, 0), ["above", "below", "with"])],
)
def test_cases_that_cannot_meet_a_condition_are_dropped(condition, cases):
    assert [case.text.split()[0] for case in any_plasma().provided(condition).cases] == cases


def test_a_condition_on_the_plasma():
    principal = s.k, s.k_0 * sqrt(s.epsilon), None
    assert decide(Claim(*principal, lossless().provided(s.omega > s.omega_p))).verdict == "holds"
    assert decide(Claim(*principal, lossless().provided(s.epsilon < 0))).verdict == "wrong"
    assert decide(Claim(*principal, transparent().provided(s.epsilon < 0))).verdict == "undecided"


def dispersive(left, right):
    dependences = {s.k: s.omega * sqrt(s.epsilon) / s.c, s.epsilon: 1 - s.omega_p**2 / s.omega**2}
    constant = {s.k, s.epsilon, s.omega, s.omega_p, s.c}
    return decide(in_context(Claim(left, right, None, transparent()), constant, dependences, s.omega)).verdict


def test_dependent_symbols_are_unfolded_under_a_derivative():
    assert dispersive(D(s.omega, s.k), s.c * sqrt(s.epsilon)) == "holds"
    assert dispersive(D(s.k, s.omega), 1 / (s.c * sqrt(s.epsilon))) == "holds"
    assert dispersive(D(s.k, s.omega), sqrt(s.epsilon) / s.c) == "wrong"
    assert dispersive(D(exp(-I * s.k * R), s.k), -I * R * exp(-I * s.k * R)) == "holds"
    with pytest.raises(NoValue, match="held fixed"):
        dispersive(D(s.k, s.epsilon), s.k / (2 * s.epsilon))


@pytest.mark.parametrize("left", [D(x, t), D(f(x, theta), x, theta)])
def test_an_unclear_derivative_is_refused(left):
    with pytest.raises(NoValue, match="fixed"):
        claim(left, 0)


@pytest.mark.parametrize(
    ("expr", "unit"),
    [
        (op.Circulation(s.E), "V"),
        (op.ClosedFlux(s.D), "C"),
        (op.Along(s.v, s.Phi), "V/s"),
        (Integral(s.E_z * Heaviside(u), (u, 0, s.L)), "V"),
        (Sum(j * s.U, (j, 1, oo)), "V"),
        (Limit(s.U * sin(s.k * z) / (s.k * z), z, 0), "V"),
    ],
)
def test_dimensions(expr, unit):
    assert unit_name(dimension(expr)) == unit
