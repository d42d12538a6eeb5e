"""Each problem is worked again here, in plain floats or by the library, and with none of its own code."""

from cmath import exp as cexp
from functools import cache
from math import acos, asin, exp, hypot, log, log10, pi, sin, sinh, sqrt, tanh

import pytest
from scipy.constants import c, e, m_e, mu_0
from scipy.constants import epsilon_0 as e0
from scipy.constants import k as kB

import plasmasym as ps
from plasmasym.course.exercise import lectures
from plasmasym.course.problems import papers
from plasmasym.course.problems.working import quantity

Z0, ALL = mu_0 * c, {x.solve.__name__: x for x in [*papers.BANK, *papers.QUESTIONS]}
VENUS = {"frequency": 4e6, "density": 1e11}


def fp(density):
    return sqrt(density * e**2 / (e0 * m_e)) / (2 * pi)


def density(hertz):
    return (hertz / fp(1)) ** 2


def eps(hertz, density):
    return 1 - (fp(density) / hertz) ** 2


def k(hertz, density):
    return 2 * pi * hertz / c * sqrt(abs(eps(hertz, density)))


def debye(density, kelvin):
    return sqrt(kB * kelvin / m_e) / (2 * pi * fp(density))


def gyro(tesla):
    return e * tesla / (2 * pi * m_e)


def broadside(hertz, density, r, moment):
    return ps.dipole_fields(frequency=hertz, density=density, r=r, theta=pi / 2, current_moment=moment)


def warm(ratio):
    return {"frequency": ratio * fp(1e11), "density": 1e11, "temperature": 3000}


def cold(ratio):
    return {"frequency": ratio * fp(1e11), "density": 1e11}


def whistler_time():
    def phase(f):
        return 2e7 * f / c * sqrt(ps.stix_parameters(frequency=f, density=1e9, magnetic_field=1e-6)[0].real + d(f))

    def d(f):
        return ps.stix_parameters(frequency=f, density=1e9, magnetic_field=1e-6)[1].real

    return (phase(4001) - phase(3999)) / 2


def reflector():
    arm = pi / (2 * k(4e9, 1e17))
    wire = {"frequency": 4e9, "density": 1e17, "arm_length": arm}
    own, mutual = ps.induced_emf_impedance(**wire, radius=1e-5), ps.mutual_impedance(**wire, spacing=arm)
    m = -mutual / own
    return {"Z_A": own + m * mutual, "F": abs(1 + m * cexp(-0.5j * pi)) / abs(1 + m * cexp(0.5j * pi))}


def plasma_wave():
    omega = 2 * pi * fp(1e16) * sqrt(1 + 3 * (2 * pi / 5e-3 * debye(1e16, 3e4)) ** 2)
    group = 3 * kB * 3e4 / m_e * (2 * pi / 5e-3) / omega
    energy = e0 * 200**2 / 2 * (omega / (2 * pi * fp(1e16))) ** 2
    return {"omega": omega, "S_z": energy * group}


def corrected_density():
    share = log(1 + 5 * debye(density(3e9) * 0.6, 1200) / 6e-5) / (log(4 / 0.06) - 1)
    return density(3e9) * 1.5 / (2.5 - share)


FAR, X_CUT = broadside(4e6, 1e11, 20, 0.5), 6.7e6 - 36e12 / 6.7e6
BY_HAND = {
    "hop": lambda: {"N_0": density(8e6), r"f_{\max}": 8e6 * hypot(400, 300) / 300},
    "late_signal": lambda: {"tau": 3e5 / c * (1 / sqrt(eps(150e6, 1e12)) - 1), r"\Delta R": 40.3 * 3e17 / 150e6**2},
    "absorption": lambda: {
        "A": -8.686
        * 4e4
        * 1e7
        * pi
        / c
        * (ps.relative_permittivity(frequency=5e6, density=1e9, collision_rate=2e6) ** 0.5).imag
    },
    "far_zone": lambda: {"R": 2 * 300**2 * k(4e6, 1e11) / (2 * pi)},
    "line_of_current": lambda: {
        "theta": acos(2 * pi / k(5e6, 1e11) / 200),
        "S_R": (lambda x: (x.E_theta * x.H_phi.conjugate()).real / 2)(broadside(5e6, 1e11, 2e4, 40)),
    },
    "between_zones": lambda: {
        "H_0": abs(FAR.H_phi),
        "E_0": abs(FAR.E_theta),
        "S_R": (FAR.E_theta * FAR.H_phi.conjugate()).real / 2,
    },
    "screened_dipole": lambda: {
        "H_0": abs(broadside(2e6, 1e11, 60, 0.5).H_phi),
        r"H_{\text{vac}}": abs(broadside(2e6, 0, 60, 0.5).H_phi),
    },
    "beacon": lambda: {
        "R_Sigma": ps.radiation_resistance(**VENUS, effective_length=3),
        "I_0": 1e-4 / abs(broadside(4e6, 1e11, 1e4, 3).E_theta),
        "W_0": 1e-8 * sqrt(eps(4e6, 1e11)) / (2 * Z0) * 4 * pi * 1e8 / 1.5,
    },
    "receiver": lambda: {
        "P_1": abs(2e-3 / (70 - 400j)) ** 2 * 25,
        "G": 10 * log10(abs(70 - 400j) ** 2 / (4 * 20 * 50)),
    },
    "link": lambda: {"P_r": 10 * 0.015**2 / (2 * k(5e6, 1e11) * 2e4) ** 2},
    "standing_wave": lambda: {"Q_L": 0.02 / sin(k(4e9, 1e17) * 0.035) * sqrt(eps(4e9, 1e17)) / c},
    "opaque_wire": lambda: {
        "l": 2 * tanh(k(2e9, 1e17) * 0.025) / k(2e9, 1e17),
        "I/I_0": sinh(k(2e9, 1e17) * 0.025) / sinh(k(2e9, 1e17) * 0.05),
    },
    "short_dipole": lambda: {
        "X_A": -Z0 * (log(60) - 1) / (pi * eps(2.4e9, 1e17) * k(2.4e9, 0) * 0.012),
        "L_p": m_e * (log(60) - 1) / (pi * 0.012 * 1e17 * e**2),
    },
    "tuning": lambda: {
        "Z_A": ps.line_model_impedance(frequency=4e9, density=1e17, arm_length=0.012, radius=2e-4),
        "f_1": hypot(fp(1e17), c / 0.048),
    },
    "reflector": reflector,
    "steered_beam": lambda: {
        "varphi": asin(pi / 3 / (30 * k(4e6, 1e11))),
        "N_1": density(4e6) * (1 - (c / (6 * 30 * 4e6)) ** 2),
    },
    "inside_a_wave": plasma_wave,
    "energy_budget": lambda: {
        "v_g": c * sqrt(eps(4e9, 1e17)),
        "d": c * sqrt(eps(4e9, 1e17)) / 1e8 / (1 - eps(4e9, 1e17)),
    },
    "slow_pulse": lambda: {"t": 50 / ps.group_speeds(**warm(1.04))[1], "k_s": ps.wavenumbers(**warm(1.04))[1]},
    "landau": lambda: {
        "lambda": 2 * pi * debye(1e11, 3000) / 0.22,
        "gamma": sqrt(pi / 8) * 2 * pi * fp(1e11) / 0.22**3 * exp(-(1 + 3 * 0.22**2) / (2 * 0.22**2)),
    },
    "point_source": lambda: {"R_p": ps.warm_radiation_resistance(**warm(1.04), effective_length=0.02)},
    "long_wire": lambda: {  # the exact resistance is lower by the next term, which the solution states
        "R_p": ps.plasma_wave_resistance(**warm(1.05), arm_length=3) / (1 - 3 / (pi * 46.39)),
        "R_Sigma": ps.radiation_resistance(**cold(1.05), effective_length=3),
    },
    "cone": lambda: {
        "theta": asin(120e6 * sqrt(fp(1e15) ** 2 + gyro(0.01) ** 2 - 120e6**2) / (fp(1e15) * gyro(0.01))),
        r"f_{\text{UH}}": hypot(fp(1e15), gyro(0.01)),
    },
    "whistler": lambda: {"t": whistler_time(), "f_n": gyro(1e-6) / 4},
    "rocket": lambda: {
        "N_0": density(3.2e6) - density(gyro(5e-5)),
        r"\Delta N/N": density(3.2e6) * (1.005**2 - 0.995**2) / (density(3.2e6) - density(gyro(5e-5))),
    },
    "sheath": lambda: {"b": 0.01 * (100 / exp(1)) ** (2.1 / 2.84) ** 2, "lambda_D": debye(density(2.84e6), 3000)},
    "listening": lambda: {"N_0": density(3e4), "T_e": 4.2e-16 / (4 * kB) * 2 * e0 * 24 * 50 * 2 * pi * 1.5e5},
    "blackout": lambda: {"A": 8.686 * k(2.2e9, 4e17) * 0.06, "N_1": density(2.2e9)},
    "radiator": lambda: {"W_0": ps.radiation_resistance(frequency=4.5e6, density=1e11, effective_length=2.5) / 8},
    "probe": lambda: {
        "C_0": pi * e0 * 4e-3 / (log(4 / 0.06) - 1),
        "N_0": 0.6 * density(3e9),
        "N_1": corrected_density(),
    },
    "thermometer": lambda: {"T_e": (1.06**2 - 1) / 3 * (4e-3 / (2 * pi * debye(1e16, 1))) ** 2},
    "two_traces": lambda: {"B_0": X_CUT / gyro(1), "f_z": 6.7e6 - X_CUT, r"f_{\text{UH}}": hypot(6e6, X_CUT)},
}
every_problem = pytest.mark.parametrize("name", ALL)


@cache
def with_public_numbers(name):
    return ALL[name].worked()


@every_problem
@pytest.mark.filterwarnings("error::plasmasym.ValidityWarning")
def test_a_solution_agrees_with_another_route(name):
    working, expected = with_public_numbers(name), BY_HAND[name]()
    rounding = 0.01 if name == "reflector" else 0.003  # it states its impedances to two digits
    assert {x: working.results[x] for x in expected} == pytest.approx(expected, rel=rounding, abs=0)
    assert working.is_sound, working.neglected
    assert len(working.parts) >= 3
    assert all(part.marks for part in working.parts)


@every_problem
def test_a_student_gets_other_numbers_that_make_the_same_sense(name, sample):
    public = with_public_numbers(name)
    for own in map(ALL[name].worked, sample([f"student {n}" for n in range(20)], 1, name)):
        assert (own.is_sound, own.marks) == (True, public.marks)
        assert own.results != public.results
        for symbol, value in public.results.items():  # no root turns imaginary, and no sign changes
            assert type(own.results[symbol]) is type(value)
            assert isinstance(value, complex) or own.results[symbol] * value > 0


def test_every_lecture_has_a_problem_and_the_exam_takes_two_hours():
    assert {problem.lecture for problem in papers.BANK} >= set(lectures())
    assert "120 minutes for 60 marks" in papers.exam()


@pytest.mark.parametrize(
    ("value", "unit", "digits", "shown"),
    [
        (1e-7, "T", 2, r"100\ \text{nT}"),
        (999.96, "m", 4, r"1.000\ \text{km}"),
        (7 - 1e-4j, "", 2, r"(7.0 - 0.00010\,i)"),
    ],
)
def test_a_number_has_no_computers_exponent(value, unit, digits, shown):
    assert quantity(value, unit, digits) == shown
