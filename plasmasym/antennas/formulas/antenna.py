"""The elementary dipole: its fields in warm plasma, and its radiation resistance in cold and in warm plasma."""

from sympy import Expr, Piecewise, S

from derivations import radiation, warm_dipole, warm_radiation
from derivations import symbols as s
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import regular, two_waves
from plasmasym.antennas.formulas.dipole import Fields
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Forms, Rearranged

_ANTENNA = (assume.IONS_AT_REST, assume.OFF_CUTOFF, assume.NO_SHEATH, *assume.PLASMA)
_WARM = (assume.WARM, assume.NONRELATIVISTIC, assume.UNDAMPED_IF_ANY, assume.FLUID, assume.NO_COLLISIONS)


def _resistance(derived: Expr, power_below_cutoff: Expr) -> Forms:
    below = 2 * power_below_cutoff / s.I_0**2

    def rearranged() -> Rearranged:
        above = regular.above_cutoff(derived)
        in_vacuum = above.xreplace({regular.X: S.Zero})
        return [Piecewise((in_vacuum, regular.VACUUM), (above, s.epsilon > 0), (below, True))], {}

    return Forms([derived], rearranged, cases=[regular.with_cutoff(derived, below)])


@formula(
    Fields, assume.OFF_SOURCE, assume.POINT_SOURCE, *_WARM, *_ANTENNA, complex_valued=True, equations=["2.14", "2.15"]
)
def warm_dipole_fields(
    *,
    frequency: Values,
    density: Values,
    temperature: Values,
    r: Values,
    theta: Values,
    current_moment: Values = 1,
    adiabatic_index: Values = 3,
) -> Forms:
    """Fields of an elementary dipole in a warm plasma.

    They are peak amplitudes under exp(+iωt), of both waves together, at any distance.
    """
    derived = warm_dipole.fields()
    return Forms(derived, lambda: two_waves.fields(dict(zip(Fields._fields, derived, strict=True))))


@formula(s.R_Sigma, assume.SHORT, assume.NO_PRESSURE, assume.NO_COLLISIONS, *_ANTENNA, equations=["I.57"])
def radiation_resistance(*, frequency: Values, density: Values, effective_length: Values) -> Forms:
    """Radiation resistance of a short dipole in a cold plasma.

    The expression is for ε > 0. Below the plasma frequency the result is exactly 0.
    """
    return _resistance(radiation.resistance(), radiation.power_below_cutoff())


@formula(s.R_Sigma, assume.SHORT_FOR_PLASMA_WAVE, assume.SHORT, *_WARM, *_ANTENNA, equations=["2.31"])
def warm_radiation_resistance(
    *, frequency: Values, density: Values, temperature: Values, effective_length: Values, adiabatic_index: Values = 3
) -> Forms:
    """Radiation resistance of a short dipole in a warm plasma.

    It counts both waves. The expression is for ε > 0. Below the plasma frequency the result is exactly 0.
    """
    return _resistance(warm_radiation.resistance(), warm_radiation.power_below_cutoff())
