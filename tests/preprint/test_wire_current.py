"""(I.61)–(I.97): the verdicts, and the derivations behind them."""

import mpmath as mp
import pytest
from sympy import Derivative, Eq, I, Integral, Rational, cot, lambdify, log, pi

import plasmasym as ps
from derivations import premises, wire_equation, wire_quasistatic, wire_series
from derivations.algebra import is_zero
from derivations.steps import DerivationError, supposing
from derivations.symbols import B, E, E_z, H, L, Z_c, a, current, k, mu_0, omega, z, z_source
from derivations.wire_functionals import MOMENTS, normal_form, wire_residuals
from derivations.wire_symbols import E_s, I_source, I_tip, helmholtz
from plasmasym.engine.audit.judging import audited
from plasmasym.preprint.paper import PREPRINT

EXPECTED = {f"I.{n}": ("holds", "") for n in (*range(61, 98), "88a", "97a", "97b")}
EXPECTED |= dict.fromkeys(["I.62", "I.69", "I.89"], ("premise", ""))
EXPECTED |= dict.fromkeys(["I.65", "I.71", "I.74", "I.85"], ("definition", ""))
EXPECTED |= {
    "I.61": ("wrong", "it has the opposite sign"),
    "I.70": ("wrong", "from z to L has the opposite sign. For F(z′): the last exponent has a stray factor z′"),
    "I.72": ("wrong", "opposite sign, and the z − z′ added to the root should be |z − z′|"),
    "I.73": ("approximate", "order ka"),
    "I.81a": ("wrong", "so I₀ = 0"),
    "I.86": ("approximate", "order kΔz"),
    "I.88": ("approximate", "order 1/Ω"),
    "I.95": ("wrong", "the term −E_z(ℓ*) has the opposite sign"),
    "I.96": ("wrong", "opposite sign; the error is inherited from (I.95)"),
}
IMPEDANCE = I * Z_c / pi * log(k * a) * cot(k * L)


@pytest.mark.parametrize("number", EXPECTED)
def test_verdict(number):
    found, (verdict, diagnosis) = ps.equation(number), EXPECTED[number]
    assert found.verdict == verdict
    assert diagnosis in found.diagnosis
    assert bool(found.counterexample) == (verdict == "wrong")


def by_quadrature(potential):
    """The value for one lopsided current in a lossy medium, with no use of the normal form."""
    flow, here = (1 - z**2) * (2 + z), Rational(3, 10)
    values = wire_equation.distances() | {current: flow, I_source: flow.subs(z, z_source)}
    expr = potential.xreplace(values).replace(Derivative, lambda f, *by: f.diff(*by))
    expr = expr.subs({L: 1, a: Rational(1, 20), k: 2 - I / 3, z: here})

    def integrated(integrand, limits):
        return mp.quad(lambdify(z_source, integrand, "mpmath"), sorted({*limits[1:], here}))

    return complex(expr.replace(Integral, integrated))


def test_the_rearranged_equations_agree_by_quadrature():
    plain = by_quadrature(wire_equation.reduced_equation().potential)
    for form in (wire_equation.over_logarithm(), wire_equation.by_parts()):
        assert by_quadrature(form.potential) == pytest.approx(plain, rel=1e-10)
    local = wire_equation.by_parts().potential.coeff(current) * current
    assert by_quadrature(local + wire_equation.remainder().potential) == pytest.approx(plain, rel=1e-10)
    assert wire_equation.remainder().strength == -wire_equation.reduced_equation().strength


def test_the_normal_form_keeps_the_terms_from_the_ends_of_an_integral():
    assert normal_form(Integral(Derivative(I_source, z_source), (z_source, -L, z))) == current
    twice = Derivative(Integral(abs(z - z_source) * I_source, (z_source, -L, L)), (z, 2))
    assert normal_form(twice) == 2 * current
    assert normal_form(Integral(I_source, (z_source, z, L))) == MOMENTS[-1]
    with pytest.raises(ValueError, match="between its tips"):
        normal_form(Integral(I_source, (z_source, 0, L)))


def test_the_results_satisfy_their_equations():
    assert is_zero(wire_residuals())
    assert is_zero(wire_series.response_residuals())


def test_a_short_wire_in_vacuum_is_a_capacitor():
    value = complex(wire_series.impedance().subs({Z_c: 377, k: 1, L: 0.1, a: 1e-4}))
    assert value == pytest.approx(-11016j, rel=1e-3)


def test_a_changed_boundary_condition_changes_both_routes():
    before = wire_quasistatic.current_equation().rhs
    with supposing(wire_equation.perfect_conductor, Eq(E_z, -2 * E_s)):
        assert is_zero(wire_series.impedance() - IMPEDANCE / 2)
        assert is_zero(wire_quasistatic.current_equation().rhs - before.subs(E_s, 2 * E_s))
        assert audited(PREPRINT.entries()["I.64"]).verdict == "wrong"
        assert audited(PREPRINT.entries()["I.63"]).verdict == "holds"


def test_a_current_at_the_tips_adds_terms_that_the_series_has_no_place_for():
    plain = wire_equation.reduced_equation()
    with supposing(wire_equation.open_ends, Eq(I_tip, omega)):
        assert wire_equation.by_parts().potential.has(omega)
        assert is_zero(normal_form(wire_equation.by_parts().potential - plain.potential).subs(z, L / 3))
        with pytest.raises(DerivationError, match="more is left"):
            wire_series.impedance()
        assert wire_equation.reduced_equation() == plain


def test_the_other_time_factor_conjugates_the_impedance():
    with supposing(premises.time_factor, Eq(premises.time_factor().lhs, -I * omega * E)):
        assert is_zero(wire_series.impedance() + IMPEDANCE)


def test_a_magnetic_medium_changes_faradays_law_but_not_the_near_fields():
    before = wire_quasistatic.near_fields(), wire_quasistatic.radial_slope()
    with supposing(premises.magnetic_response, Eq(B, 4 * mu_0 * H)):
        assert wire_quasistatic.near_fields() == before[0]
        assert wire_quasistatic.radial_slope() == before[1].subs(mu_0, 4 * mu_0)
        assert wire_quasistatic.current_equation().lhs == helmholtz(current)
