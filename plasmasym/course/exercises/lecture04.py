"""Exercises on the pattern, the radiation resistance and matching."""

from sympy import Expr, integrate, pi, sin

import plasmasym as ps
from derivations import dipole, effective_size, matching, radiation
from derivations import symbols as s
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _share_in_cone() -> Expr:
    inside = integrate(radiation.normalized_pattern() * sin(s.theta), s.theta)
    return (inside - inside.subs(s.theta, 0)) / (inside.subs(s.theta, pi) - inside.subs(s.theta, 0))


def _short_wire(length: float, megahertz: float) -> Worked:
    wire = {"frequency": megahertz * 1e6, "effective_length": length / 2}
    resistance = ps.radiation_resistance(**wire, density=1e12)
    return resistance, {
        4 * resistance: "the current is triangular, so the effective length is one arm and not the whole",
        ps.radiation_resistance(**wire, density=0): "that is the resistance in vacuum",
    }


def _link(megahertz: float, kilometres: float) -> Worked:
    in_vacuum = s.CODATA[s.c] / (megahertz * 1e6)
    epsilon = ps.relative_permittivity(frequency=megahertz * 1e6, density=1e12).real
    gain = radiation.directivity()
    area = effective_size.effective_area().subs({s.directivity: gain, s.wavelength: in_vacuum / epsilon**0.5})
    received = float(gain * area / (4 * pi * (1e3 * kilometres) ** 2))
    return received, {
        received * epsilon: "the wavelength is that in the plasma",
        received / float(gain): "both antennas have a gain",
    }


def exercises() -> dict[str, Exercise]:
    return {
        "4.1": Exercise(
            r"Derive the share of the dipole's power that leaves within the angle $\theta$ of the $+z$ axis.",
            _share_in_cone,
            kind="derive",
            domain="transparent",
            slips={
                r"\sin(\theta)^2": "that is the pattern itself; integrate it over the cone",
                r"(1 - \cos(\theta))/2": "that is the share for a source that radiates alike in all directions",
            },
        ),
        "4.2": Exercise.varied(
            r"A wire dipole is <<length>> m from tip to tip. Compute its radiation resistance at <<megahertz>> MHz, "
            r"among $10^{12}$ electrons per m³.",
            _short_wire,
            {"length": (2, 0.8, 2, 0.1), "megahertz": (10, 10.5, 14, 0.5)},
            kind="compute",
            name=s.R_Sigma,
            spellings=["R_A"],
            unit="ohm",
            tolerance=0.01,
        ),
        "4.4": Exercise(
            r"For our dipole, (I.44) as transcribed gives the far field as "
            r"$E_\theta = iZ_cI_0l\sin\theta/(2\lambda)$, where $\lambda = 2\pi/k$. Check its units, ask what power "
            r"it would send through a large sphere, and give the right $E_\theta$.",
            lambda: dipole.far_fields().E_theta.subs(s.p, s.I_0 * s.l),
            kind="find the error",
            name=s.E_theta,
            domain="transparent",
            slips={
                r"\frac{i Z_c I_0 l k \sin(\theta)}{4 \pi}": (
                    "that is the transcribed form, which does not fall with distance"
                ),
                r"\frac{i Z_c I_0 l k \sin(\theta)}{4 \pi R}": (
                    "the size is right, but a wave's phase changes with distance"
                ),
            },
        ),
        "4.5": Exercise(
            r"Derive the mean power in a matched load, in terms of $R_A$ and the peak open-circuit voltage. "
            r"$U$ is complex, so write its size as $|U|$.",
            matching.available_power,
            kind="derive",
            slips={
                r"\frac{|U|^2}{4 R_A}": "U is a peak value, not an RMS one",
                r"\frac{U^2}{8 R_A}": "U is complex, and a power is real: write its size as |U|",
                r"\frac{|U|^2}{2 R_A}": "the load gets only a part of the voltage, since it is in series with R_A",
            },
        ),
        "4.6": Exercise.varied(
            r"Two short dipoles stand side by side, <<kilometres>> km apart, among $10^{12}$ electrons per m³. Both "
            r"are lossless and matched, and there is no static field. One is fed 1 W at <<megahertz>> MHz. Compute "
            r"the power that the other receives.",
            _link,
            {"megahertz": (12, 11, 14, 0.5), "kilometres": (10, 4, 30, 1)},
            kind="compute",
            unit="W",
            tolerance=0.02,
        ),
    }
