"""The tensor and the waves, put back into the equations that they should solve."""

import pytest
from sympy import Eq, I, Matrix, Rational, cancel, cos, eye, sin, sqrt

from derivations import cold_plasma, magnetized
from derivations import magnetized_waves as waves
from derivations import symbols as s
from derivations.operators import Cross
from derivations.steps import supposing


def test_the_tensors_current_obeys_the_equation_of_motion():
    E = Matrix([s.E_x, s.E_y, s.E_z])
    named = {s.omega_H: s.e * s.B_0 / s.m_e, s.omega_p: sqrt(s.N_0 * s.e**2 / (s.m_e * s.epsilon_0))}
    v = I * s.omega * s.epsilon_0 * (magnetized.dielectric_tensor().subs(named) - eye(3)) * E / (-s.e * s.N_0)
    force = -s.e * (E + v.cross(Matrix([0, 0, s.B_0]))) - s.m_e * s.nu * v
    assert (I * s.omega * s.m_e * v - force).applyfunc(cancel).is_zero_matrix


def test_with_no_field_it_is_the_permittivity():
    found = magnetized.dielectric_tensor().subs(s.omega_H, 0) - cold_plasma.permittivity() * eye(3)
    assert found.applyfunc(cancel).is_zero_matrix


def test_a_changed_premise_changes_the_result():
    law, force = magnetized.magnetized_motion(), s.e * Cross(s.v, magnetized.static_field)
    S, D, P = magnetized.stix()
    with supposing(magnetized.magnetized_motion, Eq(law.lhs, law.rhs + 2 * force)):
        assert [cancel(a / b) for a, b in zip(magnetized.stix(), (S, D, P), strict=True)] == [1, -1, 1]
    with supposing(magnetized.magnetized_motion, Eq(law.lhs, law.rhs - force)):
        assert magnetized.gyrofrequency() == 2 * s.e * s.B_0 / s.m_e


@pytest.mark.parametrize("mode", [0, 1])
def test_each_index_makes_the_matrix_singular(mode):
    point = {waves.X: Rational(7, 5), waves.Y: Rational(3, 5), waves.U: 1 - I / 7, s.theta: Rational(2, 3)}
    n = sqrt(waves.squared_indices()[mode].subs(point).evalf(40))
    matrix = waves.in_ratios(waves.wave_matrix()).subs(point)
    at_root, beside = (abs(matrix.subs(waves.index, x).evalf(40).det().evalf(40)) for x in (n, 2 * n))
    assert at_root < 1e-30 * beside


def test_cutoffs_resonance_and_cone():
    Y = waves.Y
    assert waves.cutoffs() == (1 + Y, 1, 1 - Y)
    assert cancel(waves.resonance() - (1 - Y**2) / (1 - Y**2 * cos(s.theta) ** 2)) == 0
    assert (waves.resonant_direction(), waves.resonance_cone()) == (-s.P_stix / s.S_stix, -s.S_stix / s.P_stix)
    assert (
        waves.by_sine(waves.dispersion_relation().A - s.S_stix * sin(s.theta) ** 2 - s.P_stix * cos(s.theta) ** 2) == 0
    )
