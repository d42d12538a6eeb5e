"""The limit of the point formula, and the example that the audit quotes, against quadrature in plain numbers."""

import math

import pytest
from scipy import constants
from scipy.integrate import quad

from derivations import finite_length


def share(size):
    """A uniform current's plasma-wave power over a point current's: the pattern cos²θ times the squared spectrum."""
    return 3 * quad(lambda u: (2 * math.sin(size * u / 2) / size) ** 2, 0, 1, limit=200)[0]


def test_at_the_limit_the_point_formula_is_one_percent_too_high():
    assert 1 / share(float(finite_length.one_percent_limit())) == pytest.approx(1.01, rel=1e-10)


def test_the_worked_example():
    omega = 2 * math.pi * 3e6
    X = 1e11 * constants.e**2 / (constants.epsilon_0 * constants.m_e * omega**2)
    sound = math.sqrt(3 * constants.k * 1500 / constants.m_e)
    plasma_wave = X * (constants.c / sound) ** 3 / 2  # over the transverse wave's power
    expected = (1 + plasma_wave) / (1 + plasma_wave * share(10 * omega * math.sqrt(1 - X) / sound))
    assert finite_length.worked_example() == pytest.approx(expected, rel=1e-6)  # SciPy's constants may be of 2018
