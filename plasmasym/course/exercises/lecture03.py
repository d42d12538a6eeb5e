"""Exercises on the elementary dipole's fields."""

from math import pi

import plasmasym as ps
from derivations import dipole, medium
from derivations import symbols as s
from plasmasym.course.exercise import Exercise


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
        "3.2": Exercise(
            r"A dipole with the moment 0.1 A·m works at 2.5 MHz among $10^{11}$ electrons per m³, with no collisions. "
            r"Compute the amplitude of its electric field 100 m away, broadside.",
            lambda: abs(
                ps.dipole_fields(frequency=2.5e6, density=1e11, r=100, theta=pi / 2, current_moment=0.1).E_theta
            ),
            kind="compute",
            name=s.E_theta,
            unit="V/m",
            tolerance=0.02,
            slips={
                "1.54e-3 V/m": "that is the field in vacuum, and here ε is negative",
                "9.4e-5 V/m": "kR is not large here, so keep the near-field terms",
            },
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
