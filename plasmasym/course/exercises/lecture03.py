"""Exercises on the elementary dipole's fields."""

from math import pi

import plasmasym as ps
from derivations import dipole, medium
from derivations import symbols as s
from plasmasym.course.exercise import Exercise
from plasmasym.course.varied import Worked


def _screened_field(moment: float, megahertz: float, distance: float) -> Worked:
    place = {"frequency": megahertz * 1e6, "r": distance, "theta": pi / 2, "current_moment": moment}
    field, in_vacuum = (abs(ps.dipole_fields(**place, density=density).E_theta) for density in (1e11, 0))
    epsilon = ps.relative_permittivity(frequency=megahertz * 1e6, density=1e11).real
    depths = 2 * pi * megahertz * 1e6 / float(s.CODATA[s.c]) * (-epsilon) ** 0.5 * distance  # |k|R
    if depths > 4:  # the hint says that it is not large
        return None
    return field, {
        in_vacuum: "that is the field in vacuum, and here ε is negative",
        field / (1 + 1 / depths + 1 / depths**2): "kR is not large here, so keep the near-field terms",
    }


def exercises() -> dict[str, Exercise]:
    return {
        "3.1": Exercise(
            r"Derive the ratio $E_\theta/H_\varphi$ at any distance, in terms of $Z_c$, $k$ and $R$. Is the near "
            r"field mostly electric or mostly magnetic?",
            lambda: medium.with_impedance(dipole.fields().E_theta / dipole.fields().H_phi),
            kind="derive",
            name=s.E_theta / s.H_phi,
            in_terms_of=[s.Z_c, s.k, s.R],
            slips={
                "Z_c": "that is only the limit of the far zone; keep every term",
                r"\frac{Z_c}{i k R}": "that is only the limit of the near zone; keep every term",
            },
        ),
        "3.2": Exercise.varied(
            r"A dipole with the moment <<moment>> A·m works at <<megahertz>> MHz among $10^{11}$ electrons per m³, "
            r"with no collisions. Compute the amplitude of its electric field <<distance>> m away, broadside.",
            _screened_field,
            {"moment": (0.1, 0.1, 0.5, 0.05), "megahertz": (2.5, 1.8, 2.5, 0.1), "distance": (100, 50, 120, 5)},
            kind="compute",
            name=s.E_theta,
            unit="V/m",
            tolerance=0.02,
        ),
        "3.4": Exercise(
            r"For $\epsilon < 0$, a student puts the principal root $k = +ik_0\sqrt{-\epsilon}$ into (I.50), and "
            r"finds $H_\varphi = p\,(1 - k_0R\sqrt{-\epsilon})\,e^{k_0R\sqrt{-\epsilon}}\sin(\theta)/(4\pi R^2)$. It "
            r"belongs to a solution of Maxwell's equations, yet it is wrong. Give the right $H_\varphi$ in the same "
            r"symbols.",
            lambda: dipole.fields().H_phi.subs(s.k, medium.wavenumber()),
            kind="find the error",
            name=s.H_phi,
            domain="opaque",
            in_terms_of=[s.p, s.k_0, s.R, s.epsilon, s.theta],
            slips={
                r"\frac{p \sin(\theta) (1 - k_0 R \sqrt{-\epsilon}) \exp(k_0 R \sqrt{-\epsilon})}{4 \pi R^2}": (
                    "that is the student's field, which grows with distance"
                ),
                r"\frac{p \sin(\theta) (1 - k_0 R \sqrt{-\epsilon}) \exp(-k_0 R \sqrt{-\epsilon})}{4 \pi R^2}": (
                    "the root stands in the bracket too, not only in the exponent"
                ),
            },
        ),
    }
