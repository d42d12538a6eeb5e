"""The parameters of any antenna, against known values and against other routes to them."""

from itertools import pairwise, product

import pytest
from sympy import I, Rational, cos, pi, sin

from derivations import effective_size, finite_length, matching, pattern, plasma_wave_sources, radiation, warm_response
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.operators import Div, Grad, Laplacian
from derivations.relations import in_terms_of_permittivity


def test_the_general_pattern_gives_the_dipoles():
    """The dipole's own pattern comes from its exact fields, not from the far zone."""
    assert is_zero(pattern.power_pattern().subs(pattern.ACROSS, (s.p * sin(s.theta)) ** 2) - radiation.pattern())


def test_directivity_of_the_half_wave_dipole():
    shape = (cos(pi / 2 * cos(s.theta)) / sin(s.theta)) ** 2
    total = pattern.total_power()
    power = 2 * pi * total.func(total.function.subs(s.W, shape), total.limits[0]).evalf(8)
    assert float(pattern.directivity().subs({s.W_max: 1, s.W_0: power})) == pytest.approx(1.6409, abs=1e-4)


def test_no_load_on_a_grid_beats_the_matched_one():
    antenna = {s.U: 3 + 4 * I, s.R_A: 70, s.X_A: 40}
    powers = {
        (R, X): abs((3 + 4j) / (70 + 40j + R + 1j * X)) ** 2 * R / 2
        for R, X in product(range(10, 150, 10), range(-80, 90, 10))
    }
    best = max(powers, key=powers.get)
    assert best == tuple(matching.best_load()[part].subs(antenna) for part in (matching.R_H, matching.X_H))
    assert float(matching.available_power().subs(antenna)) == pytest.approx(powers[best], rel=1e-14)


def test_effective_area_of_the_elementary_dipole():
    area = effective_size.effective_area().subs({s.directivity: radiation.directivity(), s.wavelength: 1})
    assert area == 3 / (8 * pi)


def test_the_displacement_of_a_plasma_wave_vanishes():
    along_the_wave = {Grad(Div(s.E)): -(s.k_s**2) * s.E, Laplacian(s.E): -(s.k_s**2) * s.E}
    assert is_zero(in_terms_of_permittivity(warm_response.displacement().subs(along_the_wave)))


def test_the_plasma_waves_share_falls_at_every_size_tried():
    shares = [finite_length.uniform_factor().subs({s.k_s: 1, s.l: Rational(j, 2)}).evalf(20) for j in range(1, 60)]
    assert all(longer < shorter for shorter, longer in pairwise(shares))
    assert plasma_wave_sources.trend_with_size() == -1


def test_the_two_waves_compared():
    plasma = {s.omega: 2, s.omega_p: 1, s.c: 10, s.C_s: 1}
    assert plasma_wave_sources.power_ratio().subs(plasma) == Rational(8, 1000)
    assert abs(plasma_wave_sources.amplitude_ratio().subs(plasma)) == Rational(4, 100)
