import cmath
import re

import numpy as np
import pytest

import plasmasym as ps


def test_a_delta_function_gets_no_value():
    said = ps.equation("I.61").counterexample
    assert said == "at I = 1.8 A, a = 0.01 m, in the factor of δ(r − a): as transcribed −28.6 A/m, derived 28.6 A/m"


@pytest.mark.parametrize("number", ["I.44", "I.72", "2.15", "2.21", "2.24", "2.26"])
def test_a_counterexample_names_few_values(number):
    assert len(re.findall(r" = [−(\d]", ps.equation(number).counterexample)) <= 6


def test_that_of_2_21_can_be_redone_from_what_it_prints():
    said = ps.equation("2.21").counterexample.replace("−", "-")

    def value(name):
        return np.array(re.search(re.escape(name) + r" = \(?([-\d.e+]+(?:, \d[\d.]*)*)", said)[1].split(", "), float)

    (beta,), (epsilon,), (omega,) = map(value, ("β_T", "ε", "ω"))
    moment, place = value("(p_x, p_y, p_z)"), value("(x, y, z)")
    assert not value("(x′, y′, z′)").any()
    k, R = omega / 299792458 * epsilon**0.5, np.linalg.norm(place)
    n = place / R
    across = np.cross(n, np.cross(n, moment)) * cmath.exp(-1j * k * R)
    along = (1 - epsilon) / beta**2 * n * (n @ moment) * cmath.exp(-1j * k / beta * R)
    printed = [complex(x.replace(" ", "").replace("i", "j")) for x in re.findall(r"\(([^()]*\di)\)", said)]
    front = 1j * k * 376.73 / epsilon**0.5 / (4 * np.pi * R)
    assert printed == pytest.approx([front * (across + sign * along)[0] for sign in (1, -1)], rel=5e-3)
