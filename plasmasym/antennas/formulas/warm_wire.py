"""Past the preprint: the Debye length, and the whole impedance of a short dipole in the warm fluid."""

from sympy import Abs, Expr, I, Piecewise, Rational, Symbol, integrate

from derivations import symbols as s
from derivations import vlasov
from derivations.kinetic import fluid_impedance as fluid
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import magnetized_dipole as dipole
from plasmasym.antennas.formulas import wire_limits
from plasmasym.antennas.formulas.regular import VACUUM, omega2_epsilon, omega_p2, vanishes
from plasmasym.engine.numerics import series
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Assumption, Forms, Rearranged
from plasmasym.engine.numerics.program import by_precision

# Below this |k_s|·L the closed form cancels. The first term left out of the series is under 1e-18 of its sum.
SERIES_BELOW, TERMS = 2, 28


@formula(s.lambda_D, assume.WARM, assume.NONRELATIVISTIC, assume.MAXWELLIAN, *assume.PLASMA)
def debye_length(*, density: Values, temperature: Values) -> Forms:
    """Debye length of the electrons.

    Not from the preprint. It is infinite in vacuum.
    """
    return Forms([vlasov.debye_length()])


def coefficients(terms: int) -> list[Expr]:
    """W/y² in powers of y, from the series of (1 − exp(−yu))/2u. Its constant gives nothing: the wire is neutral."""
    u = fluid.apart
    moments = (sum(integrate(weight * u**n, (u, *ends)) for *ends, weight in fluid.PAIRS) for n in range(1, terms + 1))
    return [-c * moment / 2 for c, moment in zip(series.exponential(-1, terms + 2)[2:], moments, strict=True)]


def _evaluated() -> Rearranged:
    """1/ε − 1 is −(ω_p·L/C_s)²/y², so the result is finite at the plasma frequency."""
    y, ratio = Symbol("iksL"), Symbol("W_over_y2")
    terms, closed = coefficients(TERMS), fluid.screened_logarithm().subs(fluid.size, y) / y**2
    rounded = Piecewise((series.horner(terms, y), Abs(y) < SERIES_BELOW), (closed, True))
    screened = Piecewise((0, VACUUM), (-omega_p2 * (s.L / s.C_s) ** 2 * ratio, True))
    helpers = {
        y: I * s.k_s * s.L,
        ratio: Piecewise((terms[0], vanishes(omega2_epsilon)), (by_precision(rounded, closed), True)),
    }
    return [fluid.impedance().subs(s.epsilon, Rational(1, 2)).xreplace({fluid.W: screened})], helpers  # 1/ε − 1 = 1


@formula(
    s.Z_A,
    Assumption(
        "the wire is thin against the plasma wave, |k_s|·radius < 0.1 (for 1%)",
        (Abs(s.k_s) * s.a < Rational(1, 10)) | VACUUM,
    ),
    *(wire_limits.THIN, dipole.NOT_STATIC, assume.SHORT_IN_ANY_PLASMA, dipole.TRIANGULAR),
    *(assume.WARM, assume.NONRELATIVISTIC, assume.UNDAMPED_IF_ANY, assume.FLUID),
    *(assume.NO_COLLISIONS, assume.IONS_AT_REST, assume.NO_SHEATH, *assume.PLASMA),
    complex_valued=True,
)
def warm_impedance(
    *,
    frequency: Values,
    density: Values,
    temperature: Values,
    arm_length: Values,
    radius: Values,
    adiabatic_index: Values = 3,
) -> Forms:
    """Input impedance of a short, thin dipole in the warm fluid.

    Not from the preprint. Its real part is plasma_wave_resistance, and it is finite at the plasma frequency. A fluid
    has no resistance below that frequency, and real electrons do: kinetic_impedance has it.
    """
    screened = fluid.screened_logarithm().subs(fluid.size, I * s.k_s * s.L)
    return Forms([fluid.impedance()], _evaluated, {fluid.W: screened})
