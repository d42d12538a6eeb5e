"""A cold magnetized plasma whose ions move, and the short dipole in it."""

from sympy import Abs, Add, And, Basic, Expr, Piecewise, Rational, Symbol

from derivations import balmain, magnetized
from derivations import symbols as s
from derivations.kinetic import ions
from derivations.magnetized import Stix
from derivations.probe_symbols import eta_2, m_2, m_i
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import magnetized_dipole as dipole
from plasmasym.antennas.formulas import stix as electrons
from plasmasym.antennas.formulas import wire_limits
from plasmasym.antennas.formulas.magnetized import StixParameters
from plasmasym.antennas.formulas.regular import VACUUM, omega_p2, vanishes
from plasmasym.antennas.formulas.stix import GYROFREQUENCY, NO_FIELD
from plasmasym.engine.numerics.parameters import Same, Values
from plasmasym.engine.numerics.parts import Assumption, Forms, Rearranged
from plasmasym.engine.numerics.primitives.special import complex_number
from plasmasym.engine.numerics.program import actual

_SAME_ION = Same("ion_mass")
_KINDS = ((1 - eta_2, s.m_e / m_i), (eta_2, s.m_e / Piecewise((m_i, vanishes(m_2)), (m_2, True))))  # share, m_e/m


def _detuning(ratio: Expr) -> Expr:
    """ω² − Ω² for one kind of ion."""
    return actual(s.omega - ratio * GYROFREQUENCY) * actual(s.omega + ratio * GYROFREQUENCY)


def evaluated() -> Stix:
    """In D the drifts of the ions and the electrons cancel at a low frequency, so the two are joined beforehand."""
    across, _, along = electrons.evaluated()
    across -= omega_p2 * Add(*(share * ratio / _detuning(ratio) for share, ratio in _KINDS))
    along -= omega_p2 * Add(*(share * ratio for share, ratio in _KINDS)) / s.omega**2

    def gyration(damped: Expr) -> Expr:  # ω − iν
        joined = (
            share * (ratio**2 * damped * (damped / s.omega) - s.omega) / _detuning(ratio) for share, ratio in _KINDS
        )
        return omega_p2 * GYROFREQUENCY * Add(*joined) / ((damped - GYROFREQUENCY) * (damped + GYROFREQUENCY))

    lossy = gyration(complex_number(s.omega, -s.nu))
    return Stix(
        Piecewise((1, VACUUM), (across, True)),
        Piecewise((0, VACUUM | NO_FIELD), (gyration(s.omega), vanishes(s.nu)), (lossy, True)),
        Piecewise((1, VACUUM), (along, True)),
    )


def _clear_of_gyration(share: Expr, ratio: Expr) -> Basic:
    return (Abs(actual(s.omega - ratio * GYROFREQUENCY)) > ratio * GYROFREQUENCY / 1000) | vanishes(share)


def _clear_of_zeros() -> Basic:
    across, _, along = evaluated()
    return And(*(Abs(actual(x), evaluate=False) > Rational(1, 1000) for x in (across, along)))


OFF_GYRORESONANCES = (
    electrons.off_gyroresonance(),
    Assumption(
        "the frequency is clear of the ions' gyrofrequencies Ω, |ω − Ω| > 0.001·Ω",
        And(*(_clear_of_gyration(*kind) for kind in _KINDS)) | VACUUM,
    ),
)
COLD_IONS = Assumption("the ions are cold and singly charged, and do not collide")
PLASMA = (COLD_IONS, assume.NO_PRESSURE, assume.UNIFORM, electrons.UNIFORM_FIELD, assume.LINEAR)


@formula(StixParameters, *OFF_GYRORESONANCES, *PLASMA, complex_valued=True)
def stix_parameters_with_ions(
    *,
    frequency: Values,
    density: Values,
    magnetic_field: Values,
    ion_mass: Values,
    collision_rate: Values = 0,
    second_ion_mass: Values = _SAME_ION,
    second_ion_fraction: Values = 0,
) -> Forms:
    """Stix's S, D and P, with one or two kinds of ion.

    Not from the preprint. The tensor is that of stix_parameters. The ions are together as many as the electrons, and
    only the electrons collide.
    """
    return Forms(ions.stix(), lambda: (evaluated(), {}), {s.omega_H: magnetized.gyrofrequency()})


def _lower_hybrid() -> Rearranged:
    return [Piecewise((0, NO_FIELD), (ions.lower_hybrid_frequency(), True))], {}


@formula(
    ions.f_LH,
    Assumption("there is a plasma and a field, or S has no such zero", (actual(s.N_0) > 0) & (actual(s.B_0) > 0)),
    assume.NO_COLLISIONS,
    *PLASMA,
)
def lower_hybrid_frequency(*, density: Values, magnetic_field: Values, ion_mass: Values) -> Forms:
    """Lower hybrid frequency of a plasma with one kind of ion.

    Not from the preprint. It is the exact zero of S, which lies between the ions' gyrofrequency in a thin plasma and
    the geometric mean of the two gyrofrequencies in a dense one.
    """
    return Forms([ions.lower_hybrid_frequency()], _lower_hybrid, {s.omega_H: magnetized.gyrofrequency()})


def _impedance() -> Rearranged:
    used = {x: Symbol(f"{x}_used") for x in (s.S_stix, s.P_stix, balmain.G_alpha, s.omega)}
    static, lossless = vanishes(s.omega), vanishes(s.nu)
    across, _, along = evaluated()
    # At zero frequency S and ω²P are finite with no collisions, so Z has the limit that it has without ions.
    slowest = -omega_p2 * (1 + Add(*(share * ratio for share, ratio in _KINDS)))
    helpers = {used[s.omega]: s.omega, used[s.S_stix]: across, used[s.P_stix]: along}
    thin = balmain.thin_wire_impedance()
    helpers |= {used[balmain.G_alpha]: balmain.kernel().weight.xreplace(used)}
    helpers |= {balmain.a_eff: balmain.effective_radius().xreplace(used)}
    cases = (
        (0, dipole.GYRORESONANCE | (static & ~VACUUM & (NO_FIELD | ~lossless))),
        (dipole.at_zero_frequency(used[s.S_stix], slowest), static & ~VACUUM),
        (thin.xreplace(used), True),
    )
    return [Piecewise(*cases)], helpers


@formula(
    s.Z_A,
    Assumption(dipole.OFF_CONE.text, lambda: dipole.off_cone(evaluated())),
    Assumption(dipole.SHORT.text, lambda: dipole.short(evaluated())),
    *(wire_limits.THIN, dipole.NOT_STATIC, *OFF_GYRORESONANCES),
    Assumption("the frequency is clear of the hybrid resonances and the cut-off, |S| and |P| > 0.001", _clear_of_zeros),
    *(dipole.TRIANGULAR, assume.NO_SHEATH, *PLASMA),
    complex_valued=True,
)
def magnetized_impedance_with_ions(
    *,
    frequency: Values,
    density: Values,
    magnetic_field: Values,
    arm_length: Values,
    radius: Values,
    field_angle: Values,
    ion_mass: Values,
    collision_rate: Values = 0,
    second_ion_mass: Values = _SAME_ION,
    second_ion_fraction: Values = 0,
) -> Forms:
    """Input impedance of a short, thin dipole in a cold magnetized plasma whose ions move.

    Not from the preprint. It is magnetized_impedance with the S and P of stix_parameters_with_ions, and so holds
    through the lower hybrid frequency, where the resonance cone closes.
    """
    named = dipole.definitions() | dict(zip(ions.NAMES, ions.stix(), strict=True))
    return Forms([ions.impedance()], _impedance, named)
