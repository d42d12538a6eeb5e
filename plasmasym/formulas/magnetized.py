"""What the formulas of a cold magnetized plasma share: Stix's parameters as evaluated, and the assumptions.

The evaluated forms are over the arguments and the symbols of ``regular.py`` alone, so a condition may use them too.
The tests prove them equal to the derived ones.
"""

from sympy import Abs, Expr, Piecewise, Rational, S, Symbol

from derivations import magnetized
from derivations import symbols as s
from derivations.magnetized import Stix
from plasmasym.formulas import assumptions as assume
from plasmasym.formulas.parts import Assumption
from plasmasym.formulas.program import actual, complex_number
from plasmasym.formulas.regular import VACUUM, is_zero, omega_p2

GYROFREQUENCY = s.CODATA[s.e] / s.CODATA[s.m_e] * s.B_0  # ω_H, with one rounding
NO_FIELD = is_zero(s.B_0)
_PROTON = 1836  # its mass over the electron's


def definitions() -> dict[Symbol, Expr]:
    """ω_H, S, D and P in their textbook forms."""
    names = s.S_stix, s.D_stix, s.P_stix
    return {s.omega_H: magnetized.gyrofrequency(), **dict(zip(names, magnetized.stix(), strict=True))}


def evaluated(collisions: bool = True) -> Stix:
    """S, D and P as evaluated; ``collisions`` says whether the formula takes a collision rate.

    Im S and Im P are products of terms of one sign, so they are never positive. With no collisions all three are real.
    """
    below, above = s.omega - GYROFREQUENCY, s.omega + GYROFREQUENCY
    across = [(1 - omega_p2 / (below * above), is_zero(s.nu) if collisions else S.true)]
    gyration = [(-omega_p2 * GYROFREQUENCY / (s.omega * below * above), across[0][1])]
    if collisions:
        scale = omega_p2 / ((below**2 + s.nu**2) * (above**2 + s.nu**2))
        loss = scale * s.nu * (s.omega**2 + s.nu**2 + GYROFREQUENCY**2) / s.omega
        across.append((complex_number(1 - scale * (below * above + s.nu**2), -loss), S.true))
        turn = scale * GYROFREQUENCY
        gyration.append((complex_number(turn * (s.nu**2 - below * above) / s.omega, -2 * turn * s.nu), S.true))
    isotropic = VACUUM | NO_FIELD
    return Stix(Piecewise((s.epsilon, isotropic), *across), Piecewise((0, isotropic), *gyration), s.epsilon)


# ω_LH² = Ω² + ω_pi²·ω_H²/(ω_p² + ω_H²) for protons, of gyrofrequency Ω. They would change S by about (ω_LH/ω)².
_lower_hybrid2 = GYROFREQUENCY**2 / _PROTON * (Rational(1, _PROTON) + omega_p2 / (omega_p2 + GYROFREQUENCY**2))
IONS_AT_REST = Assumption(
    "the ions are at rest: the frequency is above the lower-hybrid range of protons, f > 3·f_LH",
    (actual(s.omega) ** 2 > 9 * _lower_hybrid2) | (VACUUM & (actual(s.omega) > 0)),
)
OFF_CUTOFF = Assumption("the frequency is clear of the plasma frequency, |P| > 0.001", assume.OFF_CUTOFF.condition)
UNIFORM_FIELD = Assumption("the static magnetic field is uniform")
PLASMA = (IONS_AT_REST, assume.NO_PRESSURE, assume.UNIFORM, UNIFORM_FIELD, assume.LINEAR)


def off_gyroresonance(collisions: bool = True) -> Assumption:
    """Nearer than this, the electrons' thermal motion matters, however cold they are."""
    detuning2 = (actual(s.omega) - GYROFREQUENCY) ** 2 + (s.nu**2 if collisions else 0)
    return Assumption(
        "the frequency is clear of the gyro-resonance, |ω − ω_H − iν| > 0.001·ω_H",
        (detuning2 > GYROFREQUENCY**2 / 1000**2) | VACUUM,
    )


def off_resonances(collisions: bool = True) -> tuple[Assumption, ...]:
    """A band around each of the gyro-resonance, S = 0 and P = 0."""
    off_hybrid = Assumption(
        "the frequency is clear of the upper-hybrid resonance, |S| > 0.001",
        Abs(actual(evaluated(collisions).S)) > Rational(1, 1000),
    )
    return off_gyroresonance(collisions), off_hybrid, OFF_CUTOFF
