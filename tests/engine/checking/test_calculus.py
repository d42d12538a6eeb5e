"""Typed calculus, vectors, matrices, inequalities and conditions, from the text to the verdict."""

import re

import pytest
import sympy as sp

import plasmasym as ps
from derivations import medium
from derivations.symbols import L, a, k
from plasmasym.engine.checking.misprints import judged
from plasmasym.engine.checking.report import verdict_on
from plasmasym.engine.checking.session import Session
from plasmasym.preprint.paper import PREPRINT


def verdict(typed):
    session = Session(PREPRINT)
    return judged(session, session.read_all(typed)).verdict


# In «right¦wrong¦wrong», the first makes an identity, and each of the others a mutant of it.
IDENTITIES = [
    r"d/d«x¦z» sin(k*x) = «k¦-k¦2*k¦1»*cos(k*x)",
    r"\partial_«t¦z» e^{i\omega t} = «i¦-i¦2i»\omega e^{i\omega t}",
    r"\left(\frac{d^2}{d«z¦x»^2} «+¦-» k^2\right)\sin kz = 0",
    r"\frac{dk_0}{d\omega} = «1/c¦0¦-1/c»",
    r"J_0'(x) = «-¦+¦-2»J_«1¦2»(x)",
    r"J_0'(2x) = «-¦-2»J_1(2x)",
    r"\int x \cos x d«x¦y» = x\sin x «+¦-¦+ 2» \cos x",
    r"\int_«0¦1»^{«\pi¦2\pi»} \sin^3\theta\, d«\theta¦\varphi» = «4¦2¦-4»/3",
    r"integrate(sin(x), (x, «0¦-pi», «pi¦pi/2»)) = «2¦-2»",
    r"\int_«0¦1»^«x¦y» \frac{\sin t}{t} dt = «¦-¦2»Si(x)",
    r"\int_0^«a¦L» \int_0^L «x¦y» \, dx dy = a L^2/«2¦3»",
    r"\int_{-\infty}^{\infty} \delta(x «-¦+» a) x^3 dx = «¦2»a^3",
    r"\sum_{n=«1¦2»}^{N} n = N(N «+¦-» 1)/«2¦4»",
    r"\sum_{n=«1¦2»}^{«\infty¦9»} 1/n^2 = \pi^2/«6¦8»",
    r"\prod_{n=«1¦3»}^{«4¦5»} n = «24¦-24»",
    r"\lim_{«x¦y» \to «0¦1¦\infty»} \frac{\sin «¦2»x}{x} = «1¦-1»",
    r"\nabla \times (\nabla \times \vec{E}) = «¦2»\nabla(\nabla\cdot\vec{«E¦H»}) «-¦+» \nabla^2 \vec{E}",
    r"div(E × H) = H·rot E «-¦+» E·rot «H¦E»",
    r"\vec{E}\times\vec{H} = «-¦+»\vec{H}\times\vec{E}",
    r"\nabla^2 \frac{e^{-ikR}}{R} = «-¦+»k^2 \frac{e^{«-¦+»ikR}}{R}",
    r"\epsilon_{ijk}\epsilon_{«ijk¦jik»} = «6¦3»",
    r"\langle \cos^«2¦4»(\omega t) \rangle = «1¦-1»/2",
    r"«Re¦Im»(e^{i\theta}) = «¦-»cos(theta)",
    r"\Gamma(«1¦3»/2) = \sqrt{\pi}",
    r"\det \begin{pmatrix} a & L \\ «L¦a» & a \end{pmatrix} = a^2 «-¦+» L^2",
    r"[[a, L], [0, a]]^«T¦2» = [[a, 0], [«L¦-L», a]]",
    r"|x| = \begin{cases} x & x \ge 0 \\ «-¦+¦-2»x & x<0 \end{cases}",
]
CHOICE = re.compile("«(.*?)»")


def identity(template):
    return CHOICE.sub(lambda choice: choice[1].split("¦")[0], template)


@pytest.mark.parametrize("template", IDENTITIES)
def test_an_identity_holds_and_its_mutants_are_wrong(template):
    assert verdict(identity(template)) == "holds"
    mutants = [
        identity(template[: choice.start()] + slip + template[choice.end() :])
        for choice in CHOICE.finditer(template)
        for slip in choice[1].split("¦")[1:]
    ]
    assert mutants
    found = {typed: verdict_on(Session(PREPRINT).read(typed)) for typed in mutants}  # with no diagnosis, which is slow
    assert found == dict.fromkeys(mutants, "wrong")


VERDICTS = {
    "holds": [
        "div rot A = 0",
        "curl grad Phi = 0",
        r"\vec{E}\cdot(\vec{E}\times\vec{H}) = 0",
        r"\frac{\partial E_z}{\partial z} = \partial_z E_z",
        r"I^{\prime\prime}(z) = \frac{d^2 I}{dz^2}",
        r"\nabla (1/R) = -\vec{R}/R^3",
        r"a^2+L^2 \ge 2aL",
    ],
    "approximate": [
        r"\sin(kL) \approx kL, \quad kL \ll 1",
        r"\cos(kL) = 1 - (kL)^2/2, kL \ll 1",
        r"\sin(kL) \sim kL, kL \to 0",
        r"\sqrt{a^2+L^2} \approx L, a \ll L",
        r"\int_0^{\pi} \frac{\cos^2(\frac{\pi}{2}\cos\theta)}{\sin\theta} d\theta \approx 1.2188",
    ],
    "wrong": [
        r"rot rot E = grad div E + \Delta E",
        r"\frac{d\epsilon}{d\omega} = 0",
        r"\omega_p > 2\omega_p",
        r"\sin(kL) \approx kL, kL \gg 1",
        r"\cos(kL) \approx 1 + (kL)^2/2, kL \ll 1",
        r"\sqrt{a^2+L^2} \approx a, a \ll L",
        r"\int_0^{\pi} \frac{\cos^2(\frac{\pi}{2}\cos\theta)}{\sin\theta} d\theta \approx 1.3188",
    ],
    "undecided": [  # laws of fields and conditions, which are true of some fields and some values
        r"\nabla\times\vec{E} = -i\omega\mu_0\vec{H}",
        r"\vec B = \mu_0 \vec H",
        r"\Delta \vec E + k^2 \vec E = 0",
        "div E = 0",
        r"\frac{\partial E_z}{\partial z} = 0",
        r"\frac{dI}{dz}=0",
        r"I^{\prime\prime}(z) + k^2 I(z) = 0",
        r"a \ll L",
        "a < L",
    ],
}


@pytest.mark.parametrize(("typed", "expected"), [(x, name) for name in VERDICTS for x in VERDICTS[name]])
def test_verdicts(typed, expected):
    assert verdict(typed) == expected


@pytest.mark.parametrize("right", [r"\vec{R}/R^3", r"-2\vec{R}/R^3", r"-\vec{R}/R^2"])
def test_a_slip_beside_the_position_vector_is_not_accepted(right):
    assert verdict_on(Session(PREPRINT).read(rf"\nabla (1/R) = {right}")) in ("wrong", "undecided")


x, u, n, N = sp.symbols("x xi n N")
f, square = sp.Function("f"), sp.ImmutableMatrix([[a, L], [0, a]])


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (sp.Derivative(sp.sin(k * x), x, 2), -(k**2) * sp.sin(k * x)),
        (sp.Derivative(f(x) ** 2, x), 2 * f(x) * f(x).diff(x)),
        (sp.Integral(sp.exp(-(u**2)), (u, -sp.oo, sp.oo)), sp.sqrt(sp.pi)),
        (sp.Integral(sp.cos(x), x), sp.sin(x)),
        (sp.Sum(n, (n, 1, N)), N * (N + 1) / 2),
        (sp.Product(n, (n, 1, 4)), 24),
        (sp.Limit(abs(x) / x, x, 0, "-"), -1),
        (sp.Derivative(sp.besselj(0, x), x), -sp.besselj(1, x)),
        (sp.Max(a, L) + sp.Min(a, L), a + L),
        (sp.Piecewise((x, x > 0), (-x, True)), abs(x)),
        (sp.Determinant(square), a**2),
        (sp.MatMul(square, square), sp.Matrix([[a**2, 2 * a * L], [0, a**2]])),
    ],
    ids=str,
)
def test_sympy_objects(left, right):
    assert ps.check(sp.Eq(left, right, evaluate=False)).verdict == "holds"
    assert ps.check(sp.Eq(left, 2 * right, evaluate=False)).verdict == "wrong"


def test_sympy_inequalities_keep_their_sign():
    found = [ps.check(sp.Rel(a + L, a, sign, evaluate=False)) for sign in (">", ">=", "!=", "<", "<=")]
    assert [x.verdict for x in found] == ["holds"] * 3 + ["wrong"] * 2
    assert found[1].read_as == "L + a ≥ a"


@pytest.mark.parametrize(
    ("expr", "cause"),
    [
        (sp.Eq(sp.Derivative(f(x), (x, n)), 0), "whole number"),
        (sp.Eq(sp.Derivative(f(x), (x, 500)), 0), "limit"),
        (sp.Eq(sp.Function("epsilon")(x), 0), "not supported"),
        (sp.And(x > 0, x < a), "one relation"),
    ],
    ids=str,
)
def test_sympy_objects_that_are_refused(expr, cause):
    found = ps.check(expr)
    assert (found.verdict, cause in found.diagnosis) == ("unreadable", True)


def test_a_tilde_is_refused_with_the_sign_to_use():
    found = ps.check("a ~ L")
    assert (found.verdict, "∼" in found.diagnosis) == ("unreadable", True)


ROOT = "sqrt(omega^2 - omega_p^2)/c"


@pytest.mark.parametrize(
    "answer",
    [
        *(f"k {sign} {ROOT}" for sign in ("<", ">=", "<=", "!=", "≤", "≠", "≪", "∼", "∝", r"\ge", r"\sim")),
        *(f"k = {ROOT}{more}" for more in (" > 0", ", omega > omega_p", " for omega >> omega_p", ", nu = 0")),
        "k = omega/c, omega_p = 0",
        sp.Ge(k, sp.sqrt(ps.symbols.omega**2 - ps.symbols.omega_p**2) / ps.symbols.c, evaluate=False),
    ],
    ids=str,
)
def test_an_answer_with_an_inequality_or_a_condition_is_not_right(answer):
    exercise = ps.Exercise("Derive k.", medium.wavenumber, name=k)
    assert exercise.check(f"k = {ROOT}")
    assert exercise.check(answer).verdict in ("wrong", "unreadable")
