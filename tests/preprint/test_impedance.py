"""(I.106)–(I.115), and the impedances of the line model and of induced EMF."""

import mpmath
import numpy as np
import pytest
from sympy import DiracDelta, Eq, I, conjugate, cot, log, pi, tan

from derivations import coupled_dipoles, induced_emf, line_model, wire_premises
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.steps import supposing
from plasmasym.antennas.formulas.plasma import plasma_frequency
from plasmasym.antennas.formulas.wire import induced_emf_impedance, line_model_impedance, mutual_impedance
from plasmasym.preprint import equation

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
Z_0 = 1.25663706127e-6 * 299792458
VERDICTS = {
    "holds": "I.106 I.108 I.110 I.111 I.111a I.112 I.114a I.114b I.114d I.114e I.115a",
    "approximate": "I.109",
    "premise": "I.113",
}
WRONG = {
    "I.106a": ["open line"],
    "I.107": ["I₀", "divided by 2"],
    "I.114": ["opposite sign"],
    "I.114c": ["inductive"],
    "I.115": ["ln(L/a) − 1", "coth"],
}


def medium(size, epsilon):
    """Arms of 1 m with |k|L = size, for ε = 1 or −1."""
    frequency = size * 299792458 / (2 * np.pi)
    return {
        "frequency": frequency,
        "density": (1 - epsilon) * (frequency / plasma_frequency(density=1)) ** 2,
        "arm_length": 1,
    }


@pytest.mark.parametrize(("number", "verdict"), [(n, v) for v, numbers in VERDICTS.items() for n in numbers.split()])
def test_verdict(number, verdict):
    assert equation(number).verdict == verdict


@pytest.mark.parametrize("number", WRONG)
def test_every_error_is_named(number):
    found = equation(number)
    assert found.verdict == "wrong"
    assert found.counterexample
    assert all(words in found.diagnosis for words in WRONG[number])


def test_reference_values():
    half_wave = medium(np.pi / 2, 1)
    assert induced_emf_impedance(**half_wave, radius=1e-12) == pytest.approx(73.0790 + 42.5151j, abs=5e-5)
    assert mutual_impedance(**half_wave, spacing=2) == pytest.approx(-12.5 - 29.9j, abs=0.05)  # Carter, 1932
    assert line_model_impedance(**medium(2, -1), radius=1e-3) == pytest.approx(734.9j, abs=0.05)


@pytest.mark.parametrize(
    ("size", "epsilon", "b"), [(0.1, 1, 0.5), (0.2, 1, 9), (2.2, 1, 0.7), (0.1, -1, 2), (10, -1, 0.3)]
)
def test_mutual_impedance_equals_the_double_integral_over_the_potentials(size, epsilon, b):
    k, Z_c = (size, Z_0) if epsilon > 0 else (-1j * size, 1j * Z_0)
    nodes, weights = np.polynomial.legendre.leggauss(80)
    z, weights = np.concatenate([nodes - 1, nodes + 1]) / 2, np.tile(weights, 2) / 2
    flow, slope = np.sin(k * (1 - abs(z))) * weights, -np.sign(z) * np.cos(k * (1 - abs(z))) * weights
    d = np.hypot(b, z[:, None] - z)
    g = np.exp(-1j * k * d) / (4 * np.pi * d)
    expected = 1j * Z_c * k * (flow @ g @ flow - slope @ g @ slope) / np.sin(k) ** 2
    assert mutual_impedance(**medium(size, epsilon), spacing=b) == pytest.approx(expected, rel=1e-10, abs=0)


@pytest.mark.parametrize("epsilon", [1, -1])
@pytest.mark.parametrize("size", [1e-7, 1e-3, 0.299, 0.301, 2])
def test_each_series_keeps_the_digits_of_the_closed_form(size, epsilon):
    for b in (1e-5, 0.5, 4.99, 5.01, 100):
        case = medium(size, epsilon) | {"spacing": b}
        ours, exact = mutual_impedance(**case), complex(mutual_impedance.precise(digits=17, **case))
        assert ours == pytest.approx(exact, rel=1e-11, abs=0)
        assert ours.real == pytest.approx(exact.real, rel=1e-10, abs=0)


def test_a_short_dipole_has_the_resistance_of_an_elementary_one():
    assert induced_emf_impedance(**medium(1e-5, 1), radius=1e-3).real == pytest.approx(
        Z_0 * 1e-10 / (6 * np.pi), rel=1e-9, abs=0
    )


def test_far_below_cutoff_the_dipole_is_an_endless_wire_with_no_resistance():
    case = medium(800, -1) | {"radius": 1e-3}
    Z = induced_emf_impedance(**case)
    assert Z.real == line_model_impedance(**case).real == 0
    assert Z.imag == pytest.approx(Z_0 / np.pi * float(mpmath.e1(0.8)), rel=1e-12)


def test_the_antiderivative_is_one():
    assert is_zero(coupled_dipoles.antiderivative_residuals())


def changed(law, right):
    return supposing(law, Eq(law().lhs, right, evaluate=False))


def test_changed_premises_of_the_line():
    with changed(line_model.shunt_capacitance, 2 * line_model.shunt_capacitance().rhs):
        assert is_zero(line_model.characteristic_impedance() - s.Z_c * (log(s.L / s.a) - 1) / (2 * pi))
    inductance = line_model.line_constants()[line_model.L_g]
    with changed(line_model.series_inductance, 2 * line_model.series_inductance().rhs):
        assert is_zero(line_model.line_constants()[line_model.L_g] - inductance / 2)
    with changed(line_model.open_end, line_model.U_H / s.rho_g):  # a matched load
        assert is_zero(line_model.impedance() - s.rho_g)
    assert (line_model.impedance(), line_model.shorted_impedance()) == (
        -I * s.rho_g * cot(s.k * s.L),
        I * s.rho_g * tan(s.k * s.L),
    )


def test_changed_premises_of_induced_emf():
    mutual, power = coupled_dipoles.coefficients(), induced_emf.induced_power()
    with changed(wire_premises.narrow_gap, s.U * DiracDelta(s.z)):
        assert is_zero([c + mutual[n] for n, c in coupled_dipoles.coefficients().items()])
    with changed(induced_emf.generator_power, s.U * conjugate(induced_emf.I_n[1])):
        assert induced_emf.induced_power() == 2 * power
        assert coupled_dipoles.coefficients() == mutual
