"""What the formulas of a cold magnetized plasma share: Stix's parameters as evaluated, and the assumptions.

The evaluated forms are over the arguments and the symbols of ``regular.py`` alone, so a condition may use them too.
Such a condition is a function, since nothing is derived at import.
"""

from sympy import (
    Abs,
    Add,
    And,
    Basic,
    Dummy,
    Expr,
    Mul,
    Piecewise,
    Rational,
    S,
    Symbol,
    cos,
    expand,
    factor_list,
    fraction,
    im,
    re,
    sin,
    sqrt,
    together,
)

from derivations import magnetized
from derivations import symbols as s
from derivations.magnetized import Stix
from derivations.steps import remembered
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas.regular import VACUUM, e_over_m, omega_p2, vanishes
from plasmasym.engine.numerics.parts import Assumption
from plasmasym.engine.numerics.primitives.special import complex_number
from plasmasym.engine.numerics.program import actual

GYROFREQUENCY = e_over_m * s.B_0  # ω_H
NO_FIELD = vanishes(s.B_0)
_PROTON = 1836  # its mass over the electron's


def definitions() -> dict[Symbol, Expr]:
    """ω_H, S, D and P in their textbook forms."""
    names = s.S_stix, s.D_stix, s.P_stix
    return {s.omega_H: magnetized.gyrofrequency(), **dict(zip(names, magnetized.stix(), strict=True))}


@remembered
def _parts(collisions: bool) -> list[tuple[Expr, Expr]]:
    """The real and imaginary parts of S, then of D, as products. Written over ω ± ω_H, no factor cancels."""
    below, above = Dummy(), Dummy()
    sides = {s.omega: (above + below) / 2, s.omega_H: (above - below) / 2}
    known = {below: s.omega - GYROFREQUENCY, above: s.omega + GYROFREQUENCY, s.omega_H: GYROFREQUENCY}

    def product(part: Expr) -> Expr:
        number, factors = factor_list(expand(part))
        shortest = (min(x, x.xreplace(sides).expand(), key=lambda x: len(Add.make_args(x))) ** n for x, n in factors)
        return Mul(number, *shortest).xreplace(known | {s.omega_p: sqrt(omega_p2)})

    derived = [x.xreplace({} if collisions else {s.nu: S.Zero}) for x in magnetized.stix()[:2]]
    found = []
    for vacuum, whole in zip((1, 0), derived, strict=True):
        top, bottom = fraction(together(whole - vacuum))
        size = product(bottom * bottom.conjugate())
        real, imaginary = expand(top * bottom.conjugate()).as_real_imag()
        found.append((vacuum + product(real) / size, product(imaginary) / size))
    return found


def evaluated(collisions: bool = True) -> Stix:
    """S, D and P as evaluated; ``collisions`` says whether the formula takes a collision rate.

    Im S and Im P are products of terms of one sign, so they are never positive. With no collisions all three are real.
    """
    lossless = vanishes(s.nu) if collisions else S.true
    across, gyration = (
        Piecewise((isotropic, VACUUM | NO_FIELD), (real, lossless), (complex_number(*lossy), True))
        for isotropic, (real, _), lossy in zip((s.epsilon, 0), _parts(False), _parts(True), strict=True)
    )
    return Stix(across, gyration, s.epsilon)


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

    def off_hybrid() -> Basic:
        real, imaginary = _parts(collisions)[0]  # Abs would multiply S out, and lose its digits
        return (actual(real) ** 2 + imaginary**2 > Rational(1, 1000) ** 2) | VACUUM

    text = "the frequency is clear of the upper-hybrid resonance, |S| > 0.001"
    return off_gyroresonance(collisions), Assumption(text, off_hybrid), OFF_CUTOFF


def _off_cone() -> Basic:
    (real, imaginary), across, along = _parts(True)[0], sin(s.theta) ** 2, cos(s.theta) ** 2
    size2 = actual(real * across + re(s.epsilon) * along) ** 2 + (imaginary * across + im(s.epsilon) * along) ** 2
    return ((1000**2 * size2 > 1) & (1000**2 * size2 > (Abs(s.epsilon) * along) ** 2)) | VACUUM


def _short() -> Basic:
    """Outside the cone's bands, n² is largest along the field or across it."""
    across, gyration, along = evaluated(False)
    right, left = across + gyration, across - gyration
    limit = (Rational(27, 100) / (s.k_0 * s.l)) ** 2
    return And(*(actual(square) < limit for square in (right, left, along, right * left / across)))


# The first is for a formula with collisions, and the other two for one without.
OFF_CONE = Assumption("the wave is clear of its resonance, |S·sin²θ + P·cos²θ| > 0.001·max(1, |P|·cos²θ)", _off_cone)
OUTSIDE_CONE_BANDS = Assumption(
    "there is no resonance cone, S·P > 0 (inside its bands a point dipole radiates without limit)",
    lambda: actual(evaluated(False).S * s.epsilon) > 0,
)
SHORT = Assumption("the antenna is short against both waves, k·l < 0.27 along the field and across it", _short)
