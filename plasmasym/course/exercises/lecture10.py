"""Exercises of lecture 10: radiation in a warm plasma."""

from math import pi

from scipy.optimize import brentq
from sympy import Expr

import plasmasym as ps
from derivations import symbols as s
from derivations import warm_dipole
from derivations import wire_plasma_waves as wire
from plasmasym.antennas.formulas.plasma_waves import coefficients
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _shortfall() -> Expr:
    return -coefficients(wire.triangular_factor(), 2)[1] * (s.k_s * s.L) ** 2


def _probe_resistance(arm: float, megahertz: float) -> Worked:
    tube, length = ps.preset("laboratory"), arm / 100
    plasma = {"frequency": megahertz * 1e6, "density": tube.density, "temperature": tube.temperature}
    phase = ps.wavenumbers(**plasma)[1].real * length  # k_s·L
    point = ps.plasma_wave_resistance(**plasma, arm_length=1e-6 * length) * 1e12  # the same moment, with no extent
    return ps.plasma_wave_resistance(**plasma, arm_length=length), {
        point: "that is the point dipole's value, and k_s·L is far from small here",
        point * 6 * pi / phase**3: "it is close, but that is only the leading term for a long wire",
    }


def _density(megahertz: float, kiloohms: float) -> Worked:
    """Any wire is long beside the plasma wave if the electrons are cool enough."""
    probe = {"frequency": megahertz * 1e6, "arm_length": 0.04, "temperature": 1e-2}
    critical = (probe["frequency"] / ps.plasma_frequency(density=1)) ** 2

    def excess(share: float) -> float:
        return (
            float(ps.plasma_wave_resistance.evaluate(probe | {"density": share * critical}).values[0]) - 1e3 * kiloohms
        )

    return critical * brentq(excess, 0.5, 0.999), {critical: "that density has its cut-off at the working frequency"}


def exercises() -> dict[str, Exercise]:
    return {
        "10.1": Exercise(
            "By what fraction does the plasma-wave resistance of a triangular current fall short of the point "
            r"dipole's, when $k_sL$ is small? Derive the leading term, in terms of $k_s$ and $L$.",
            _shortfall,
            kind="derive",
            domain="transparent",
            in_terms_of=[s.k_s, s.L],
            spellings=["1 - R/R_0", "(R_0 - R)/R_0"],
            slips={
                "k_s^2 L^2/6": "that is the shortfall along the axis; average it over the pattern",
                "k_s^2 L^2/20": "the resistance goes as the square of the spectrum",
            },
        ),
        "10.2": Exercise.varied(
            "A dipole with <<arm>> cm arms and a triangular current is driven at <<megahertz>> MHz in the `laboratory` "
            "preset, with no static field. Compute its plasma-wave resistance from that of a point, by integrating"
            " the squared spectrum yourself.",
            _probe_resistance,
            {"arm": (1, 0.6, 1.4, 0.05), "megahertz": (950, 925, 970, 5)},
            kind="compute",
            name=s.R_p,
            spellings=["R_s", "R_A", "R_Sigma"],
            unit="ohm",
            tolerance=0.02,
        ),
        "10.4": Exercise(
            "In our symbols, the transcription's (2.26) gives the plasma wave's far field as "
            r"$$E_{Rp} = \frac{ikZ_c}{4\pi}\,\frac{c^2}{C_s^2}\,\frac{\omega_p^2}{\omega^2}\,p\cos\theta\,"
            r"\frac{e^{-ik_sR}}{R}.$$ It yields the right power, and yet it is wrong. Give the right field.",
            lambda: warm_dipole.far_fields().E[0],
            kind="find the error",
            name=s.E_Rp,
            domain="transparent",
            slips={
                r"\frac{i k Z_c c^2 \omega_p^2 p \cos(\theta) \exp(-i k_s R)}{4 \pi C_s^2 \omega^2 R}": (
                    "that is the transcribed form; look for an error that squaring would hide"
                )
            },
        ),
        "10.5": Exercise.varied(
            "A thin dipole with 4 cm arms has a resistance of <<kiloohms>> kΩ at <<megahertz>> MHz, in a discharge with"
            " few collisions and no static field. Nobody knows the temperature, but the arms are many plasma waves"
            " long. Compute the electron density.",
            _density,
            {"megahertz": (600, 450, 800, 10), "kiloohms": (2.5, 2.4, 4, 0.1)},
            kind="compute",
            name=s.N_0,
            spellings=["n_e"],
            unit="m^-3",
            tolerance=0.01,
        ),
    }
