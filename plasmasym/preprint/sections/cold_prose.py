"""What section I.1 says in words about the elementary dipole, near and below the plasma frequency."""

from dataclasses import replace
from typing import Any

from sympy import Limit, pi, re

from derivations import dipole, medium, radiation, resonance
from derivations.averages import real_part_below_cutoff
from derivations.primitives import decaying_sqrt
from derivations.symbols import E_R, W_0, R_Sigma, Z_c, epsilon, k, k_0, l, p
from plasmasym.antennas.domains import any_plasma, lossless, opaque
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import result
from plasmasym.engine.judge.domain import Mistake
from plasmasym.preprint.paper import scan


class Tends(Limit):
    """A limit as the name of a quantity. It is shown, and never worked out."""

    def __new__(cls, value: Any, variable: Any, end: Any, side: Any = "+-") -> "Tends":
        return super().__new__(cls, value, variable, end, side)


@scan("I.51a", r"E_R = 0 \text{ to order } 1/R")
def transverse() -> Claims:
    """In prose: the dipole's far field is transverse."""
    yield result(E_R, 0, dipole.far_fields().E_R, any_plasma().where("only the terms in 1/R are kept"))


@scan("I.60a", r"1/E_R \to 0, \quad 1/E_\theta \to 0 \quad \text{as } \epsilon \to 0", formula="dipole_fields")
def singular_field() -> Claims:
    """In prose: the electric field is singular at the plasma frequency."""
    fixed = ("the current is held fixed", "the scan's E_x and E_y are taken for E_R and E_θ")
    for name, inverse in resonance.inverse_fields().items():
        yield result(Tends(1 / name, epsilon, 0), 0, inverse, lossless(), assumptions=fixed)


@scan("I.60b", r"W_0 \to 0 \text{ as } \omega \text{ falls to } \omega_p \text{ and below}")
def no_power() -> Claims:
    """In prose: the radiated power dies out at the plasma frequency."""
    yield result(Tends(W_0, epsilon, 0), 0, resonance.power(), lossless())
    yield result(W_0, 0, radiation.power_below_cutoff(), lossless(), assumptions=("W₀ = 0 is for ε < 0",))


@scan(
    "I.60c",
    r"W_0 = \frac{p^2 k^2 Z_c}{12\pi} \text{ and } R_\Sigma = 20 \sqrt{\epsilon} (k_0 l)^2 "
    r"\text{ are imaginary for } \epsilon < 0",
    formula="radiation_resistance",
)
def imaginary_power() -> Claims:
    """In prose: power and resistance turn imaginary below the plasma frequency."""
    said = (
        "a mean power is a real part, and so is a resistance: both are 0 for ε < 0. "
        "The imaginary values come from using (I.56) and (I.57), which need ε > 0"
    )
    domain, power = replace(opaque(), mistakes=(Mistake(said, re),)), radiation.power_below_cutoff()
    yield result(W_0, p**2 * k**2 * Z_c / (12 * pi), power, domain)
    yield result(R_Sigma, 20 * decaying_sqrt(epsilon) * (k_0 * l) ** 2, radiation.as_resistance(power), domain)


@scan("I.60d", r"\operatorname{Re} k = 0 \text{ for } \omega < \omega_p", formula="wavenumbers")
def no_wave() -> Claims:
    """In prose: no wave travels below the plasma frequency."""
    yield result(re(k), 0, real_part_below_cutoff(medium.wavenumber()), opaque())
