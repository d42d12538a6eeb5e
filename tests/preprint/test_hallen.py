"""Hallén's equation: the verdicts, King's values, and the closed forms against quadrature."""

import mpmath
import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.integrate import quad
from scipy.special import exp1
from sympy import DiracDelta, Eq, I, N, Rational, lambdify, pi

import plasmasym as ps
from derivations import hallen, hallen_functions, wire_premises
from derivations import symbols as s
from derivations.hallen_functions import in_closed_form
from derivations.primitives import scaled_e1
from derivations.steps import supposing
from plasmasym.antennas.formulas.hallen import hallen_impedance
from plasmasym.engine.audit.judging import audited
from plasmasym.plots import hallen as plots
from plasmasym.preprint.paper import PREPRINT

pytestmark = pytest.mark.filterwarnings("ignore::plasmasym.ValidityWarning")
C = 299792458
ALPHA, BETA = -0.7090757881 + 1.218826697j, 1.815745303 + 1.142861264j  # at kL = π/2
WRONG = {
    "I.98": ["denominator z − z′"],
    "I.100": ["times ω²/k³"],
    "I.102": ["denominator z − z′", "inherited from (I.98)"],
    "I.103": ["opposite sign", "King's"],
    "I.104": ["opposite sign", "inherited from (I.103)"],
    "I.104a": ["opposite sign", "inherited from (I.104)"],
    "I.105": ["α₁ should be cos kL + α₁/Ω"],
}


def value(derived, kL, z=0):
    return N(in_closed_form(derived().subs({s.k: kL, s.L: 1, s.z: z})), 40)


@pytest.mark.parametrize("number", ["I.99", "I.101"])
def test_holds(number):
    assert ps.equation(number).verdict == "holds"


@pytest.mark.parametrize("number", WRONG)
def test_wrong(number):
    found = ps.equation(number)
    assert found.verdict == "wrong" and found.counterexample
    assert all(words in found.diagnosis for words in WRONG[number])


def test_a_verdict_follows_the_feed():
    with supposing(wire_premises.narrow_gap, Eq(s.E_z, -2 * s.U * DiracDelta(s.z))):
        assert "divided by 2" in audited(PREPRINT.entries()["I.101"]).diagnosis
    with supposing(wire_premises.narrow_gap, Eq(s.E_z, s.U * DiracDelta(s.z))):
        assert audited(PREPRINT.entries()["I.104"]).verdict == "holds"


def test_kings_values_for_a_half_wave_dipole():
    assert complex(value(hallen_functions.alpha, pi / 2)) == pytest.approx(ALPHA, abs=1e-9)
    assert complex(value(hallen_functions.beta, pi / 2)) == pytest.approx(BETA, abs=1e-9)
    Z = hallen_impedance(frequency=C / 4, density=0, arm_length=1, radius=1e-3)
    assert (round(Z.real, 2), round(Z.imag, 2)) == (67.53, 33.44)


@pytest.mark.parametrize("kL", [Rational(23, 10), -2 * I, 4 - I / 2])
def test_closed_forms_against_quadrature(kL):
    with mpmath.workdps(32):
        k, z = mpmath.mpmathify(N(kL, 40)), mpmath.mpf(3) / 8

        def correction(wave, at):
            def shape(x):
                return wave(k * abs(x)) - wave(k)

            def integrand(x):
                return (shape(x) * mpmath.exp(-1j * k * abs(x - at)) - shape(at)) / abs(x - at)

            local = shape(at) * mpmath.log(1 - at**2) if at < 1 else 0
            return -local - mpmath.quad(integrand, sorted({-1, 0, at, 1}), method="gauss-legendre")

        F, G = correction(mpmath.cos, 1), correction(mpmath.sin, 1)

        def beta(at):
            local = correction(mpmath.cos, at) * mpmath.sin(k) - correction(mpmath.sin, at) * mpmath.cos(k)
            return local + G * mpmath.cos(k * at) - F * mpmath.sin(k * at)

        for ours, expected in [
            (value(hallen_functions.alpha, kL), F),
            (value(hallen_functions.beta, kL), beta(0)),
            (value(hallen_functions.beta_along_wire, kL, Rational(-3, 8)), beta(z)),
        ]:
            assert abs(mpmath.mpmathify(ours) / expected - 1) < 1e-29


@pytest.mark.parametrize("convention", ["King's", "the preprint's"])
def test_the_current_solves_the_integral_equation_to_second_order(convention):
    """With the true kernel, C₁ comes out the same at two places, to within a multiple of 1/Ω²."""
    k = 1 - 0.25j
    if convention == "King's":
        current = hallen.first_order().current
        parts = {s.Omega: hallen_functions.thickness(), s.alpha_1: hallen_functions.alpha()}
        parts[s.beta_1] = hallen_functions.beta_along_wire()
    else:
        (claim,) = PREPRINT.entries()["I.103"].claims()
        current, parts = claim.derived, {x: claim.domain.cases[0].relations[x] for x in (s.Omega, s.alpha_1, s.beta_1)}
    closed = in_closed_form(current.xreplace(parts)).replace(scaled_e1, lambda x: scaled_e1(x).closed_form())
    at = lambdify([s.z, s.a, s.k, s.L, s.U, s.Z_c], closed, [{"expint": lambda _, x: exp1(x)}, "numpy"], cse=True)

    def constant(z, a):
        def integrand(x):  # less its peak, which is integrated exactly
            d = np.hypot(a, z - x)
            return (at(x, a, k, 1, 1, 1) * np.exp(-1j * k * d) - at(z, a, k, 1, 1, 1)) / d

        rest = quad(integrand, -1, 1, points=[0, z], complex_func=True, epsabs=1e-10)[0]
        integral = rest + at(z, a, k, 1, 1, 1) * (np.arcsinh((1 - z) / a) + np.arcsinh((1 + z) / a))
        return (1j / (4 * np.pi) * integral - np.sin(k * z) / 2) / np.cos(k * z)

    thin, thinner = (abs(constant(0.2, a) - constant(0.6, a)) for a in (1e-40, 1e-80))
    assert thin / thinner == pytest.approx(4, rel=0.05)


def test_it_is_finite_and_inductive_far_below_the_plasma_frequency():
    f = float(ps.plasma_frequency(density=1e11)) / 2**0.5  # ε = −1
    case = {"frequency": f, "density": 1e11, "arm_length": 800 * C / (2 * np.pi * f), "radius": 1e-3}
    Z = hallen_impedance(**case)
    assert Z.real == 0 and Z.imag > 0
    assert pytest.approx(complex(hallen_impedance.precise(**case)), rel=1e-13) == Z


@pytest.mark.parametrize("kL", [1e-8, 1e-4, 0.05, 0.3, 0.4, 0.5, 1])
def test_a_short_wire_keeps_the_digits_of_its_resistance(kL):
    case = {"frequency": kL * C / (2 * np.pi), "density": 0, "arm_length": 1, "radius": 1e-3}
    exact = hallen_impedance.precise(digits=200, **case)
    assert hallen_impedance(**case).real == pytest.approx(float(exact.real), rel=1e-11, abs=0)


@pytest.mark.parametrize(("plot", "expected"), [(plots.alpha, ALPHA), (plots.beta, BETA)])
def test_the_figures_pass_through_kings_values(plot, expected):
    real, imaginary = plot(Figure().subplots(), arm_in_wavelengths=[0.1, 0.25]).lines
    assert real.get_ydata()[1] + 1j * imaginary.get_ydata()[1] == pytest.approx(expected, abs=1e-9)
    with pytest.raises(ValueError, match="positive"):
        plot(Figure().subplots(), arm_in_wavelengths=[0, 1])
