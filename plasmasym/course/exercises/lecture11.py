"""The magnetized plasma and the resonance cone."""

import math

from scipy.constants import atomic_mass
from scipy.optimize import brentq
from sympy import Expr, Symbol, asin, factor, sin, sqrt

from derivations import magnetized, quasistatic_field
from derivations import symbols as s
from derivations.probe_symbols import m_i
from plasmasym.antennas.catalogue import find
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _sine_squared(S: Expr, P: Expr) -> Expr:
    tangent = quasistatic_field.cone().subs({s.S_stix: S, s.P_stix: P})
    return factor(tangent / (1 + tangent))


def _cone() -> Expr:
    S, _, P = (x.subs(s.nu, 0) for x in magnetized.stix())
    return _sine_squared(S, P)


def _laboratory_angle(megahertz: float, millitesla: float) -> Worked:
    plasma = {"frequency": megahertz * 1e6, "density": 1e16, "magnetic_field": millitesla * 1e-3}
    S, _, P = find("stix_parameters").evaluate(plasma).values
    gyro = float(magnetized.gyrofrequency().subs(s.B_0, millitesla * 1e-3).subs(s.CODATA)) / (2 * math.pi)
    if megahertz * 1e6 > 0.85 * gyro:  # the cone closes at the gyrofrequency
        return None
    angle = float(asin(sqrt(_sine_squared(float(S.real), float(P.real)))))
    return angle, {
        math.pi / 2 - angle: "that is the angle from the plane across the field",
        math.asin(megahertz * 1e6 / gyro): "that is only the limit of a dense plasma; keep ω_p",
    }


def _ion_mass(megahertz: float, kilohertz: float) -> Worked:
    gyro = float(magnetized.gyrofrequency().subs(s.B_0, 30e-6).subs(s.CODATA)) / (2 * math.pi)
    upper, per_hertz_squared = megahertz * 1e6, 1 / find("plasma_frequency")(density=1) ** 2

    def mass(density: float) -> float:
        def excess(daltons: float) -> float:
            plasma = {"density": density, "magnetic_field": 30e-6, "ion_mass": daltons * atomic_mass}
            return find("lower_hybrid_frequency")(**plasma) - kilohertz * 1e3

        return brentq(excess, 0.5, 200) * atomic_mass

    dense = float(s.CODATA[s.m_e]) * (gyro / (kilohertz * 1e3)) ** 2
    return mass(per_hertz_squared * (upper**2 - gyro**2)), {dense: "that is the limit of a dense plasma; keep ω_p"}


def exercises() -> dict[str, Exercise]:
    return {
        "11.1": Exercise(
            r"Derive $\sin^2\theta$ of the resonance cone, with no collisions, in terms of $\omega$, $\omega_p$ and "
            r"$\omega_H$. It factors into something short, from which you can read the edges of both bands.",
            _cone,
            kind="derive",
            name=sin(s.theta) ** 2,
            in_terms_of=[s.omega, s.omega_p, s.omega_H],
            slips={
                "omega^2/omega_H^2": "that is only the limit of a dense plasma; keep every term",
                "1 - omega^2 (omega_p^2 + omega_H^2 - omega^2)/(omega_p^2 omega_H^2)": (
                    "that is cos²θ: the angle is measured from the static field"
                ),
            },
        ),
        "11.2": Exercise.varied(
            r"A small antenna is driven at <<megahertz>> MHz in a discharge of $10^{16}$ m$^{-3}$ and <<millitesla>> "
            "mT. Compute the angle from the static field at which a second antenna finds the strongest signal. Leave "
            "out collisions.",
            _laboratory_angle,
            {"megahertz": (150, 80, 300, 10), "millitesla": (10, 9, 16, 0.5)},
            kind="compute",
            name=s.theta,
            spellings=["alpha", "phi"],
            unit="rad",
            tolerance=0.01,
        ),
        "11.4": Exercise(
            r"For the circular wave that turns with the electrons, a student copies "
            r"$n^2 = 1 - \omega_p^2/[\omega(\omega + i\nu - \omega_H)]$ from a book, and finds that the wave grows as "
            r"it travels along the field. Give the right $n^2$ for this course, in terms of $\omega$, $\omega_p$, "
            r"$\omega_H$ and $\nu$.",
            lambda: magnetized.stix().S + magnetized.stix().D,
            kind="find the error",
            domain="any",
            name=Symbol("n") ** 2,
            in_terms_of=[s.omega, s.omega_p, s.omega_H, s.nu],
            slips={
                "1 - omega_p^2/(omega*(omega + i*nu - omega_H))": "check the sign of ν: the time factor is exp(+iωt)",
                "1 - omega_p^2/(omega*(omega - i*nu + omega_H))": "that is the wave that turns against the electrons",
                "1 - omega_p^2/(omega*(omega - omega_H))": "it is right only with no collisions",
            },
        ),
        "11.5": Exercise.varied(
            "A satellite's dipole lies along a field of 30 µT. Its impedance has two peaks, at <<megahertz>> MHz and at"
            " <<kilohertz>> kHz. Compute the mass that the ions would have if they were all of one kind.",
            _ion_mass,
            {"megahertz": (2, 1.4, 2.4, 0.05), "kilohertz": (9, 4.5, 14, 0.1)},
            kind="compute",
            name=m_i,
            spellings=["m_i", "M"],
            unit="kg",
            tolerance=0.02,
        ),
    }
