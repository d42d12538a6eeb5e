"""The kinetic antenna's derivations: against textbook forms, against their premises, and against the solvers."""

import mpmath
import numpy as np
import pytest
from scipy import special
from scipy.integrate import simpson
from sympy import Abs, Eq, I, Rational, Si, besselj, exp, lambdify, pi, sin

import plasmasym as ps
from derivations import cold_plasma, vlasov, wire_plasma_waves
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.kinetic import antenna, distributions, noise, permittivity, protons
from derivations.kinetic.antenna import F
from derivations.kinetic.distributions import by_temperature, g, v, with_distribution
from derivations.kinetic.permittivity import u
from derivations.probe_symbols import T_h, d_spheres, eta_h, kappa, kappa_h
from derivations.steps import DerivationError, supposing
from derivations.vlasov import epsilon_L

UNITS = {s.m_e: 1, s.k_B: 1}


def test_the_results_are_those_of_the_literature():
    x, ka, kd = s.q * s.L, s.q * s.a, s.q * d_spheres
    assert is_zero(antenna.impedance_density() - 4 * F / (I * pi**2 * s.epsilon_0 * s.omega * epsilon_L))
    source = s.omega_p**2 * g(u) / (s.q**3 * Abs(epsilon_L) ** 2)
    assert is_zero(noise.noise_density() - 16 * s.m_e / (pi * s.epsilon_0) * F * source)
    assert is_zero(
        antenna.wire_response() - besselj(0, ka) ** 2 * (Si(x) - Si(2 * x) / 2 - 2 * sin(x / 2) ** 4 / x) / x
    )
    assert is_zero(antenna.sphere_response() - (1 - sin(kd) / kd) * (sin(ka) / ka) ** 2 / 4)
    plasma_wave = wire_plasma_waves.triangular_factor().subs(wire_plasma_waves.size, x)  # from the fluid's far field
    assert is_zero(antenna.line_response() - x**2 * plasma_wave / 24)
    shape = (1 + s.m_e * v**2 / ((2 * kappa - 3) * s.k_B * s.T_e)) ** -kappa
    assert is_zero(by_temperature(distributions.kappa_shape()) - shape)


@pytest.mark.parametrize("check", [distributions.maxwellian_residuals, permittivity.maxwellian_residuals])
def test_the_maxwellian_is_a_special_case(check):
    assert check() and is_zero(check())


def test_core_and_halo_have_unit_integral_and_their_kinetic_temperatures():
    both = distributions.core_and_halo(distributions.maxwellian(), distributions.kappa_distribution())
    found = lambdify(v, both.subs(UNITS | {s.T_e: 2, T_h: 7, eta_h: Rational(1, 5), kappa_h: 3}), "mpmath")
    assert float(2 * mpmath.quad(found, [0, 5, mpmath.inf])) == pytest.approx(1, rel=1e-10)
    assert float(2 * mpmath.quad(lambda x: x**2 * found(x), [0, 5, mpmath.inf])) == pytest.approx(3, rel=1e-10)
    one = permittivity.susceptibility_density()
    core, halo = (with_distribution(one, x(v)) for x in (distributions.g_core, distributions.g_halo))
    assert is_zero(permittivity.core_and_halo() - (1 - eta_h) * core - eta_h * halo)


def test_the_closed_form_for_kappa_is_the_integral_over_the_velocities():
    """On a path that passes above the pole, so that it also tests the sign and the size of the damping."""
    point = {s.omega: 3, s.omega_p: 2, s.q: 2, u: Rational(3, 2), distributions.width: 2, kappa: Rational(7, 3)}
    density = with_distribution(permittivity.susceptibility_density(), distributions.kappa_distribution())
    summed = 1 + mpmath.quad(lambdify(v, density.subs(point), "mpmath"), [0, 1.5 + 0.75j, 4, mpmath.inf])
    assert complex(permittivity.kappa_permittivity().subs(point)) == pytest.approx(complex(summed), rel=1e-9)
    assert summed.imag < 0


def test_nyquists_law_follows_from_the_maxwellian():
    assert is_zero(noise.nyquist() - 4 * s.k_B * s.T_e * s.R_A)
    assert {noise.uncorrelated, permittivity.damping, antenna.impedance_density} <= set(noise.nyquist.chain)
    warmer = with_distribution(noise.wave_temperature(), distributions.kappa_distribution())
    assert is_zero(warmer - s.m_e * (distributions.width**2 + u**2) / (2 * kappa * s.k_B))


def test_each_premise_matters():
    law, impacts = noise.uncorrelated(), noise.random_impacts()
    shot, proton = noise.shot_noise(), protons.proton_noise()
    with supposing(noise.uncorrelated, Eq(law.lhs, 2 * law.rhs)):  # as if the electrons flew in pairs
        assert is_zero(noise.nyquist() - 8 * s.k_B * s.T_e * s.R_A)
        assert is_zero(protons.proton_noise() - 2 * proton)
    flat_top = supposing(vlasov.maxwellian, Eq(vlasov.at_rest, exp(-(s.v_z**4))))
    with flat_top, pytest.raises(DerivationError, match="the waves differ in temperature"):
        noise.nyquist()
    with supposing(noise.random_impacts, Eq(impacts.lhs, 3 * impacts.rhs)):
        assert is_zero(noise.shot_noise() - 3 * shot)
    shape = distributions.power_law()
    with supposing(distributions.power_law, shape.subs(kappa, kappa + 1)):
        assert is_zero(distributions.kappa_width() - (2 * kappa - 1) * s.k_B * s.T_e / s.m_e)


@pytest.mark.parametrize(("spheres", "length"), [(False, s.L), (True, d_spheres)], ids=["wire", "spheres"])
def test_the_solvers_integrate_what_is_derived(spheres, length):
    """The derived integrands as they stand, by Simpson's rule, where the plasma wave is well damped."""
    plasma = {"frequency": 3e4, "density": 5e6, "temperature": 1.2e5, "kappa": 3.3}
    point = {s.omega: 2 * pi * 3e4, s.N_0: 5e6, s.T_e: 1.2e5, kappa: 3.3, length: 20, s.a: 0.4}

    def at(derived, response=0, epsilon=0):
        derived = by_temperature(with_distribution(derived, distributions.kappa_distribution()))
        derived = derived.subs(u, s.omega / s.q).subs(s.omega_p, cold_plasma.plasma_frequency())
        known = {"hyper": lambda top, bottom, x: special.hyp2f1(*top, *bottom, x), "Si": lambda x: special.sici(x)[0]}
        numbers = derived.subs(s.epsilon_0, 8.8541878188e-12).subs(point | s.CODATA)
        return lambdify([s.q, F, epsilon_L], numbers, [known, "scipy"])(q, response, epsilon)

    q = np.geomspace(1e-4, 3e5, 40001)
    response = at(antenna.sphere_response() if spheres else antenna.wire_response())
    epsilon = at(permittivity.kappa_permittivity())
    assert ps.kappa_permittivity(wavenumber=q[::999], **plasma) == pytest.approx(epsilon[::999], rel=1e-9)
    densities = antenna.impedance_density(), noise.noise_density()
    Z, V2 = (simpson(q * at(x, response, epsilon), x=np.log(q)) for x in densities)
    solvers = (
        (ps.double_sphere_impedance, ps.double_sphere_noise) if spheres else (ps.kinetic_impedance, ps.thermal_noise)
    )
    found = [solver(**plasma, **{"separation" if spheres else "arm_length": 20}, radius=0.4) for solver in solvers]
    assert [found[0].real, found[0].imag, found[1]] == pytest.approx([Z.real, Z.imag, V2], rel=1e-5, abs=0)
