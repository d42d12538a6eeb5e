"""The short wire dipole in a cold magnetized plasma."""

from sympy import Abs, And, Basic, Expr, Piecewise, Rational, S, Symbol, cos, sin

from derivations import balmain
from derivations import symbols as s
from derivations.balmain import G_alpha, a_eff
from derivations.magnetized import Stix, stix
from derivations.primitives import decaying_sqrt
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import stix as magnetized
from plasmasym.antennas.formulas import wire_limits
from plasmasym.antennas.formulas.regular import VACUUM, omega2_epsilon, vanishes
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Assumption, Forms, Rearranged
from plasmasym.engine.numerics.program import actual


def _size(value: Expr) -> Expr:
    return Abs(value, evaluate=False)  # or SymPy multiplies it out, which is slow and loses digits


def off_cone(parameters: Stix) -> Basic:
    """The tests hold these typed sizes to the derived a_eff and u₀."""
    across, _, along = map(actual, parameters)
    G = actual(along * sin(s.alpha) ** 2 + across * cos(s.alpha) ** 2)
    radius = _size(decaying_sqrt(along) * (decaying_sqrt(across) + decaying_sqrt(G))) / 2  # |G·a_eff|/a
    shift = _size((along - across) * sin(s.alpha) * cos(s.alpha))  # |G·u₀|/a
    room = _size(G) * s.L * (1 + Rational(1, 10**8))  # rounding must not decide a round ratio
    return And(*(actual(50 * s.a * size) <= actual(room) for size in (radius, shift)))


def short(parameters: Stix) -> Basic:
    """Outside the cone bands n² is monotonic in the angle, so its values along and across the field bound it."""
    across, gyration, along = map(actual, parameters)
    squares = across + gyration, across - gyration, along, (across + gyration) * (across - gyration) / across
    return And(*(actual(_size(n2) * (s.k_0 * s.L) ** 2) < Rational(27, 100) ** 2 for n2 in squares))


OFF_CONE = Assumption(
    "the wire is clear of the resonance cone, and thin as the plasma sees it: L/|a_eff| ≥ 50 and L/|u₀| ≥ 50",
    lambda: off_cone(magnetized.evaluated()),
)
# With no field, kL·cot kL is then within 2.5% of 1.
SHORT = Assumption(
    "the dipole is short for both modes, |k|L < 0.27 along and across the static field",
    lambda: short(magnetized.evaluated()),
)
GYRORESONANCE = vanishes(s.omega - magnetized.GYROFREQUENCY) & vanishes(s.nu) & ~VACUUM  # S is infinite
TRIANGULAR = Assumption("the wire conducts perfectly, and its current is triangular")
NOT_STATIC = Assumption("the frequency and the length are not zero", actual(s.omega * s.L) > 0)


def definitions() -> dict[Symbol, Expr]:
    """S, D, P and G in their textbook forms."""
    return magnetized.definitions() | {G_alpha: balmain.kernel().weight}


def at_zero_frequency(across: Expr, along: Expr) -> Expr:
    """With no collisions it is S and ω²P that stay finite, so G tends to P sin²α. These two are the arguments."""
    slowest = {s.omega: S.One, s.S_stix: actual(across), G_alpha: actual(along * sin(s.alpha) ** 2)}
    return balmain.thin_wire_impedance().xreplace(slowest | {a_eff: s.a / (2 * Abs(sin(s.alpha)))})


def evaluated() -> Rearranged:
    """With one logarithm, which keeps a lossless result imaginary, and with the limits that exist."""
    thin, derived, numeric = balmain.thin_wire_impedance(), stix(), magnetized.evaluated()
    static, lossless = vanishes(s.omega), vanishes(s.nu)
    used = {x: Symbol(f"{x}_used") for x in (s.S_stix, s.P_stix, G_alpha, s.omega)}
    helpers = {
        used[s.omega]: Piecewise((1, static), (s.omega, True)),
        used[G_alpha]: balmain.kernel().weight.xreplace(used),
        a_eff: balmain.effective_radius().xreplace(used),
    }
    # Z depends on ωS and ωP alone, and collisions keep these finite at zero frequency.
    for name, textbook, value in ((s.S_stix, derived.S, numeric.S), (s.P_stix, derived.P, numeric.P)):
        helpers[used[name]] = Piecewise(((s.omega * (textbook - 1)).subs(s.omega, 0), static), (value, True))
    slowest = at_zero_frequency(derived.S.subs(s.nu, 0).subs(s.omega, 0), omega2_epsilon)
    cases = (0, GYRORESONANCE), (slowest, static & lossless), (thin.xreplace(used), True)
    return [Piecewise(*cases)], helpers


@formula(
    s.Z_A,
    OFF_CONE,
    SHORT,
    wire_limits.THIN,
    NOT_STATIC,
    *magnetized.off_resonances(),
    TRIANGULAR,
    assume.NO_SHEATH,
    *magnetized.PLASMA,
    complex_valued=True,
)
def magnetized_impedance(
    *,
    frequency: Values,
    density: Values,
    magnetic_field: Values,
    arm_length: Values,
    radius: Values,
    field_angle: Values,
    collision_rate: Values = 0,
) -> Forms:
    """Input impedance of a short, thin dipole at any angle to the static field of a cold plasma.

    Not from the preprint: it is the quasi-static result of Balmain (1964). With no collisions the resistance is exactly
    0, except where S and P differ in sign and the resonance cone carries power away.
    """
    return Forms([balmain.impedance()], evaluated, definitions())
