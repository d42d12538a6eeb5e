import mpmath
import pytest
from sympy import Abs, I, Integral, Rational, Si, cos, cot, coth, exp, gamma, pi, sin, sqrt

from derivations import dipole, radiation
from derivations.operators import Grad, Rot
from derivations.primitives import decaying_sqrt
from derivations.symbols import Z_0, E, H, L, Phi, R, R_Sigma, Z_c, epsilon, k, k_0, l, mu_0, omega, theta, z
from plasmasym.antennas.domains import any_plasma, lossless, transparent
from plasmasym.engine.judge.claims import definition, result
from plasmasym.engine.judge.domain import SMALL, Limit
from plasmasym.engine.judge.verdicts import judge

root = decaying_sqrt(epsilon)


def test_other_variables_hold():
    assert judge(result(k, omega * mu_0 / Z_c, k, any_plasma())).verdict == "holds"


def test_the_principal_root_is_wrong_only_below_the_plasma_frequency():
    found = judge(result(k, k_0 * sqrt(epsilon), k, lossless()))
    assert found.verdict == "wrong"
    assert "right above the plasma frequency, but wrong below" in found.diagnosis


@pytest.mark.parametrize("excess", [Rational(1, 10**6), Rational(1, 10**40)])
def test_no_difference_is_too_small(excess):
    assert judge(result(mu_0, mu_0 * (1 + excess), mu_0, transparent())).verdict == "wrong"


def test_a_difference_below_the_working_precision_never_holds():
    assert judge(result(k, k * (1 + exp(-1000 * k * R - 500)), k, transparent())).verdict == "undecided"


def test_agreement_without_proof_is_undecided():
    stated, true = gamma(epsilon) * gamma(1 - epsilon), pi / sin(pi * epsilon)
    assert judge(result(epsilon, stated, true, transparent())).verdict == "undecided"


def test_what_has_no_value_is_undecided():
    assert judge(result(k, 1 / (Z_c * root - Z_0), 1 / (Z_0 - Z_c * root), transparent())).verdict != "holds"


def test_a_rounding_cannot_hide_a_large_error():
    stated = radiation.resistance() * (1 + 1000 * (Z_0 / (120 * pi) - 1))
    assert judge(result(R_Sigma, stated, radiation.resistance(), transparent())).verdict == "wrong"


def test_an_integral_is_proved_by_differentiating_and_refuted_by_quadrature():
    integral = Integral(sin(k * z) / z, (z, 0, L))
    found = judge(result(epsilon, Si(k * L), integral, transparent()))
    assert (found.verdict, found.method) == ("holds", "symbolic")
    assert judge(result(epsilon, Si(k * L) * (1 + Rational(1, 10**20)), integral, transparent())).verdict == "wrong"


def test_a_limit_gives_the_order_of_the_error():
    short = Limit("kL ≪ 1", "kL", {L: L * SMALL})
    found = judge(result(epsilon, k * L, sin(k * L), lossless(), limit=short))
    assert found.verdict == "approximate"
    assert "order (kL)²" in found.diagnosis
    assert judge(result(epsilon, 2 * k * L, sin(k * L), lossless(), limit=short)).verdict == "wrong"


@pytest.mark.parametrize(
    ("stated", "true", "said"),
    [
        (20 * epsilon * (k_0 * l) ** 2, radiation.resistance, "times √ε; Z₀ is rounded"),
        (Z_0 * root * (k_0 * l) ** 2 / 6, radiation.resistance, "times π"),
        (Z_c / mu_0, lambda: Z_c, "differ by m/H"),
        (lambda: dipole.fields().H_phi.subs(I, -I), lambda: dipole.fields().H_phi, "exp(−iωt)"),
        (1 - I * k * R + cos(theta), lambda: 1 + I * k * R + cos(theta), "exp(−iωt)"),
        (1 + k * R + cos(theta), lambda: 1 + k * R - cos(theta), "cos(θ) has the opposite sign"),
        (1 + 3 * k * R, lambda: 1 + k * R, "must be multiplied by 1/3"),
        (cot(Abs(k) * L), lambda: coth(Abs(k) * L), "should be coth"),
        (exp(-I * k_0 * R), lambda: exp(-I * k * R), "k₀ should be k"),
    ],
)
def test_diagnosis(stated, true, said):
    found = judge(
        result(R_Sigma, stated() if callable(stated) and not hasattr(stated, "args") else stated, true(), transparent())
    )
    assert found.verdict == "wrong"
    assert said in found.diagnosis


def test_a_definition_has_its_dimensions_checked():
    assert judge(definition(E, -Grad(Phi), any_plasma())).verdict == "definition"
    found = judge(definition(E, Rot(H), any_plasma()))
    assert (found.verdict, found.method) == ("wrong", "dimensional")


def test_the_callers_precision_is_left_alone():
    before = mpmath.mp.prec
    judge(result(k, 2 * k, k, transparent()))
    assert mpmath.mp.prec == before
