"""The plasma-wave resistance of a real dipole, against quadrature over its charge and against its limits."""

import mpmath
import numpy as np
import pytest
from sympy import Eq

import plasmasym as ps
from derivations import symbols as s
from derivations import wire_plasma_waves as wire
from derivations import wire_premises
from derivations.algebra import is_zero
from derivations.steps import DerivationError, supposing
from plasmasym.antennas.formulas import plasma_waves
from plasmasym.antennas.formulas.plasma_waves import plasma_wave_resistance as triangular
from plasmasym.antennas.formulas.plasma_waves import uniform_plasma_wave_resistance as uniform
from plasmasym.manual.accuracy import misses

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
COLD = {"frequency": 3e6, "density": 1e11}
CASE = COLD | {"temperature": 1500}
EPSILON_0, OMEGA = 8.8541878188e-12, 2 * np.pi * 3e6


def k_s():
    return ps.wavenumbers(**CASE).longitudinal.real


@pytest.mark.parametrize("x", [0.01, 1.999, 2.001, 7, 40])
@pytest.mark.parametrize("formula", [triangular, uniform], ids=str)
def test_against_the_work_done_on_the_charge(formula, x):
    """The pole of 1/ε_L in the electrostatic energy: no far field, pattern or spectrum of ours enters."""
    epsilon = ps.relative_permittivity(**COLD).real
    charge = (lambda t: 2 * (1 - mpmath.cos(t)) / t) if formula is triangular else (lambda t: 2 * mpmath.sin(t))
    mean = float(mpmath.quad(lambda u: charge(x * u) ** 2, np.linspace(0, 1, 12), method="gauss-legendre"))
    expected = (1 - epsilon) / epsilon * k_s() * mean / (4 * np.pi * EPSILON_0 * OMEGA)
    assert formula(**CASE, arm_length=x / k_s()) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize(("formula", "arms"), [(triangular, 1), (uniform, 2)], ids=str)
def test_a_short_dipole_gives_the_second_term_of_2_31(formula, arms):
    length = {"effective_length": arms * 1e-9}
    second = ps.warm_radiation_resistance(**CASE, **length) - ps.radiation_resistance(**COLD, **length)
    assert formula(**CASE, arm_length=1e-9) == pytest.approx(second, rel=1e-13, abs=0)


@pytest.mark.parametrize("formula", [triangular, uniform], ids=str)
def test_digits_are_kept_at_every_length(formula):
    for x in [*np.logspace(-9, 9, 19), 1.999, 2.001]:
        case = CASE | {"arm_length": x / k_s()}
        assert formula(**case) == pytest.approx(float(formula.precise(digits=18, **case)), rel=2e-14, abs=0)


@pytest.mark.parametrize(("formula", "x"), [(triangular, 2.2950796), (uniform, np.pi / 2)], ids=str)
def test_digits_are_kept_where_the_slope_in_epsilon_vanishes(formula, x):
    """There the result is well conditioned however near the plasma frequency, though ε itself is not."""
    for offset in np.logspace(-7, -4, 7):
        case = CASE | {"frequency": float(ps.plasma_frequency(density=1e11)) * (1 + offset)}
        (miss,) = misses(formula, case | {"arm_length": x / float(ps.wavenumbers(**case).longitudinal.real)})
        assert miss.condition < 10 and miss.ulps <= 20, miss


@pytest.mark.parametrize("ratio", [wire.triangular_factor, wire.uniform_factor])
def test_the_remainder_of_the_series(ratio):
    count, x = plasma_waves.TERMS, plasma_waves.SERIES_BELOW
    terms = [c * x ** (2 * n) for n, c in enumerate(plasma_waves.coefficients(ratio(), count + 1))]
    exact = ratio().subs(wire.size, x).evalf(50)
    assert abs(sum(terms[:count]) - exact) < abs(terms[count]) < 1e-18 * exact


@pytest.mark.parametrize("formula", [triangular, uniform], ids=str)
def test_exact_zeros_and_validity(formula):
    cases = {"frequency": [0, 2e6, 2e6, 3e6, 0], "density": [1e11, 1e11, 1e11, 0, 0], "temperature": [1, 1500, 0, 0, 9]}
    assert (formula(**cases, arm_length=1) == 0).all()
    valid = formula.valid(**CASE | {"frequency": [2.9e6, 3e6, 3.3e6, 3e6]}, arm_length=[10, 10, 1, 20])
    assert valid.tolist() == [True, True, False, False]


def test_zero_temperature():
    epsilon = ps.relative_permittivity(**COLD).real
    limit = (1 - epsilon) / (2 * EPSILON_0 * epsilon * OMEGA)
    assert triangular(**COLD, temperature=[0, 1e-20], arm_length=1) == pytest.approx(limit, rel=1e-10)
    assert uniform(**COLD, temperature=0, arm_length=1) == np.inf


def test_the_point_formula_names_this_one():
    with pytest.warns(ps.ValidityWarning, match="use plasma_wave_resistance"):
        ps.warm_radiation_resistance(**CASE, effective_length=1)


def test_the_result_follows_the_premise():
    before = wire.triangular_factor()
    with supposing(wire_premises.triangular_current, Eq(s.current, 3 * wire_premises.triangular_current().rhs)):
        assert is_zero(wire.triangular_factor() - 9 * before)
    for shape in (1 - (s.z / s.L) ** 2, 1 - abs(s.z) / (2 * s.L)):
        with supposing(wire_premises.triangular_current, Eq(s.current, s.I_0 * shape)), pytest.raises(DerivationError):
            wire.triangular_factor()
