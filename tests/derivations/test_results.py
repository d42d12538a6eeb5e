"""The results against textbook forms typed here, and put back into their equations."""

import subprocess
import sys

import pytest
from sympy import I, ImmutableMatrix, Rational, cos, exp, pi, sin, sqrt

from derivations import (
    cold_plasma,
    dipole,
    dispersion,
    energy,
    fluid,
    green,
    medium,
    radiation,
    steps,
    warm_dipole,
    warm_radiation,
)
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.operators import Cross, Dot
from derivations.primitives import decaying_sqrt
from derivations.relations import definitions, unfold
from derivations.symbols import C_s, E, H, R, Z_c, c, epsilon, k, k_s, omega, omega_p, p, p_e, q, theta, v

ROOT = decaying_sqrt(epsilon)
WAVE = p * exp(-I * k * R) / (4 * pi)
IMPEDANCE = k / (omega * epsilon * s.epsilon_0)
COLD = s.Z_0 * ROOT * (s.k_0 * s.l) ** 2 / (6 * pi)
MASS = s.m_e * s.N_0
CLOSED_FORMS = [
    (cold_plasma.permittivity, 1 - omega_p**2 / (omega**2 + s.nu**2) * (1 + I * s.nu / omega)),
    (cold_plasma.plasma_frequency, sqrt(s.N_0 * s.e**2 / (s.epsilon_0 * s.m_e))),
    (green.green_function, exp(-I * k * R) / (4 * pi * R)),
    (medium.wavenumber, s.k_0 * ROOT),
    (medium.wave_impedance, s.Z_0 / ROOT),
    (
        dipole.fields,
        [
            2 * IMPEDANCE * WAVE * cos(theta) / R**2 * (1 + 1 / (I * k * R)),
            I * IMPEDANCE * k * WAVE * sin(theta) / R * (1 + 1 / (I * k * R) - 1 / (k * R) ** 2),
            I * k * WAVE * sin(theta) / R * (1 + 1 / (I * k * R)),
        ],
    ),
    (dipole.far_fields, [0, I * Z_c * k * WAVE * sin(theta) / R, I * k * WAVE * sin(theta) / R]),
    (radiation.radiated_power, Z_c * (k * p) ** 2 / (12 * pi)),
    (radiation.directivity, Rational(3, 2)),
    (radiation.resistance, COLD),
    (radiation.power_below_cutoff, 0),
    (
        energy.energy_law,
        [
            (s.epsilon_0 * Dot(E, E) + s.mu_0 * Dot(H, H) + MASS * Dot(v, v) + p_e**2 / (MASS * C_s**2)) / 2,
            Cross(E, H) + p_e * v,
        ],
    ),
    (warm_radiation.normalized_patterns, [sin(theta) ** 2, cos(theta) ** 2]),
    (warm_radiation.resistance, COLD * (1 + (omega_p / omega) ** 2 * (c / C_s) ** 3 / 2)),
    (warm_radiation.power_below_cutoff, 0),
]


def full_name(value):
    return f"{value.__module__}.{value.name}" if isinstance(value, steps.Derivation) else ""


@pytest.mark.parametrize(("result", "expected"), CLOSED_FORMS, ids=full_name)
def test_closed_form(result, expected):
    pairs = zip(result(), expected, strict=True) if isinstance(expected, list) else [(result(), expected)]
    assert is_zero([found - typed for found, typed in pairs])
    assert result.steps and all(step.text and step.latex for link in result.chain for step in link.steps)


@pytest.mark.parametrize(
    ("branch", "speed", "axes"),
    [(dispersion.transverse, c, [[1, 0, 0], [0, 1, 0]]), (dispersion.longitudinal, C_s, [[0, 0, 1]])],
)
def test_branch(branch, speed, axes):
    wave = branch()
    assert is_zero(wave.omega_squared - omega_p**2 - (speed * q) ** 2)
    assert is_zero([wave.wavenumber - omega * ROOT / speed, wave.phase_speed - speed / ROOT])
    assert is_zero(wave.group_speed - speed * ROOT)
    assert [list(direction) for direction in wave.polarization] == axes


# (the residuals, a result that they check, a way to break it)
BROKEN = [
    (dipole.maxwell_residuals, dipole.fields, lambda fields: fields._replace(H_phi=-fields.H_phi)),
    (dipole.maxwell_residuals, dipole.fields, lambda fields: fields._replace(E_R=0 * R)),
    (green.green_residuals, green.green_function, lambda G: 4 * pi * G),
    (green.green_residuals, green.green_function, lambda G: G.subs(k, 2 * k)),
    (green.green_residuals, green.scalar_potential, lambda potential: epsilon * potential),
    (energy.energy_residuals, energy.energy_law, lambda law: law._replace(flux=Cross(E, H))),
    (energy.energy_residuals, energy.energy_law, lambda law: law._replace(density=law.density.subs(p_e, 0))),
    (radiation.power_residuals, radiation.flux, lambda flux: 2 * flux),
    (warm_dipole.fluid_residuals, warm_dipole.fields, lambda _: dipole.fields()),
    (warm_dipole.fluid_residuals, warm_dipole.motion, lambda motion: motion._replace(p_e=-motion.p_e)),
    (warm_radiation.power_residuals, warm_radiation.patterns, lambda waves: waves._replace(longitudinal=0 * R)),
]


@pytest.mark.parametrize(("residuals", "result", "spoil"), BROKEN, ids=full_name)
def test_residuals_vanish_for_the_result_and_not_for_a_broken_one(residuals, result, spoil, monkeypatch):
    assert residuals() and is_zero(residuals())
    kept = {link: found for link, found in steps._done.items() if result not in link.chain}
    monkeypatch.setattr(steps, "_done", kept | {result: (spoil(result()), steps.Recorder())})
    assert not is_zero(residuals())


def value(expr, frequency, rate=0):
    point = {s.f: frequency, s.N_0: 10**11, s.nu: rate, s.T_e: 1500, s.gamma_e: 3, s.l: Rational(1, 100)}
    return complex(unfold(expr, definitions()).subs(point | s.CODATA | {R: 10, theta: Rational(1, 2), p: 1}).evalf(25))


def test_values_on_both_sides_of_the_plasma_frequency():
    def near(number):
        return pytest.approx(number, rel=1e-13, abs=0)

    assert value(radiation.resistance(), 2_900_000) == near(1.502660234619842448e-6)
    assert value(warm_radiation.resistance(), 2_900_000) == near(1089.456854367717159)
    assert value(dipole.fields().E_theta, 5_000_000) == near(0.07422742541281268 - 0.1663278000971255j)
    assert value(dipole.fields().E_R, 2_000_000) == near(1.152618964882633j)


@pytest.mark.parametrize(("frequency", "rate"), [(2_000_000, 0), (2_000_000, 10**6), (5_000_000, 10**6)])
def test_waves_decay_and_go_out(frequency, rate):
    for wavenumber in (value(name, frequency, rate) for name in (k, k_s)):
        assert wavenumber.imag < 0 <= wavenumber.real


def test_no_sign_is_assumed_for_the_medium():
    assert all(symbol.is_real is None for symbol in (epsilon, k, k_s, Z_c))


def test_the_warm_fields_become_the_cold_ones_with_no_electrons():
    pairs = zip(warm_dipole.fields(), dipole.fields(), strict=True)
    assert is_zero([(warm - cold).subs(epsilon, 1) for warm, cold in pairs])


def test_the_magnetic_field_does_not_feel_the_temperature():
    assert not fluid.magnetic_wave_equation().has(C_s)
    assert is_zero(warm_dipole.fields().H_phi - dipole.fields().H_phi)


def test_a_component_is_dropped_only_if_it_vanishes():
    with pytest.raises(steps.DerivationError, match="around the axis"):
        dipole.record(steps.Recorder(), "", ImmutableMatrix([R, R, R]), ImmutableMatrix([0, 0, R]))


def test_nothing_is_derived_at_import():
    code = (
        "import importlib, pkgutil, derivations\n"
        "for module in pkgutil.iter_modules(derivations.__path__):\n"
        "    importlib.import_module('derivations.' + module.name)\n"
        "print(len(derivations.steps._done))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "0\n"
