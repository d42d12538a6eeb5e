"""Integrals along a wire and the coupling of its elements, worked out for cases that are known."""

import mpmath
import pytest
from sympy import Rational, asinh, cos, pi, sin

from derivations import dipole, hallen, induced_emf, medium, wire_kernel, wire_premises
from derivations import symbols as s
from derivations.algebra import is_zero


def test_the_potential_of_a_steady_current_is_that_of_a_straight_segment():
    point = {s.k: 0, s.mu_0: 4 * pi, s.L: 1, s.a: Rational(1, 2), s.z: Rational(1, 4)}
    potential = hallen.potential_of_wire().subs(s.distance, hallen.AXIS_TO_SURFACE).subs(hallen.current(s.z_source), 1)
    segment = asinh((s.L - s.z) / s.a) + asinh((s.L + s.z) / s.a)
    assert float(potential.subs(point).evalf()) == pytest.approx(float(segment.subs(point)), rel=1e-12)


def test_the_field_of_the_gap_gives_back_its_voltage():
    shape = 1 - s.z**2 / s.L**2
    voltage = induced_emf.feed_voltage().xreplace({s.E_z: wire_premises.narrow_gap().rhs, induced_emf.shape: shape})
    assert voltage.doit() == s.U


def test_a_uniform_field_drives_the_whole_length():
    assert induced_emf.feed_voltage().xreplace({induced_emf.shape: 1}).doit() == -2 * s.L * s.E_z


def test_two_elements_couple_through_the_field_of_the_elementary_dipole():
    """Reciprocity alone would hold for many a wrong field. Element 2 is the dipole, and element 1 lies along x."""
    coupling, fields = induced_emf.element_couplings()[0], dipole.fields()
    extents = {x: {"h_1x": 1, "h_2z": s.p}.get(x.name, 0) for x in coupling.free_symbols if x.name.startswith("h_")}
    place = {s.x: s.R * sin(s.theta), s.y: 0, s.z: s.R * cos(s.theta)}
    along_x = fields.E_R * sin(s.theta) + fields.E_theta * cos(s.theta)
    assert is_zero(medium.with_permittivity(coupling.subs(extents | place)) + along_x)


def test_the_mean_of_the_static_kernel_round_the_tube():
    """Between points on two circles of radius 1, which are 1/2 apart, by quadrature."""
    summed = mpmath.quad(lambda angle: 1 / mpmath.hypot(abs(1 - mpmath.expj(angle)), 0.5), [0, mpmath.pi]) / mpmath.pi
    mean = wire_kernel.static_mean()[1].subs({s.a: 1, s.z: Rational(1, 2), s.z_source: 0})
    assert complex(mean.evalf()) == pytest.approx(float(summed), rel=1e-12)
