"""The plasma and its two waves."""

from typing import Annotated, Any, NamedTuple

from sympy import Piecewise, nan, sqrt

from derivations import cold_plasma, dispersion
from derivations import symbols as s
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import regular
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Forms

_WARM_PLASMA = (assume.NONRELATIVISTIC, assume.FLUID, assume.NO_COLLISIONS, *assume.PLASMA)


class Wavenumbers(NamedTuple):
    transverse: Annotated[Any, s.k]
    longitudinal: Annotated[Any, s.k_s]


class Frequencies(NamedTuple):
    transverse: Annotated[Any, s.f_1]
    longitudinal: Annotated[Any, s.f_s]


class Speeds(NamedTuple):
    transverse: Annotated[Any, s.v_g1]
    longitudinal: Annotated[Any, s.v_gs]


def _branches() -> tuple[Any, Any]:
    return dispersion.transverse(), dispersion.longitudinal()


def _in_hertz(angular: Any) -> Any:
    return angular * s.f / regular.unfolded(s.omega, [s.omega])


@formula(s.f_p, *assume.PLASMA, equations=["2.0a"])
def plasma_frequency(*, density: Values) -> Forms:
    """Electron plasma frequency."""
    return Forms([_in_hertz(cold_plasma.plasma_frequency())])


@formula(s.epsilon, assume.IONS_AT_REST, assume.NO_PRESSURE, *assume.PLASMA, complex_valued=True, equations=["I.60"])
def relative_permittivity(*, frequency: Values, density: Values, collision_rate: Values = 0) -> Forms:
    """Relative permittivity of a cold plasma.

    Collisions make its imaginary part negative.
    """
    return Forms([cold_plasma.permittivity()], lambda: ([s.epsilon], {}))


@formula(
    Wavenumbers,
    *(assume.IONS_AT_REST, assume.OFF_CUTOFF, assume.WARM, assume.UNDAMPED, *_WARM_PLASMA),
    complex_valued=True,
    equations=["2.18", "2.19"],
)
def wavenumbers(*, frequency: Values, density: Values, temperature: Values, adiabatic_index: Values = 3) -> Forms:
    """Wavenumbers of the electromagnetic and the plasma wave.

    Below the plasma frequency both are negative imaginary, so that the waves decay.
    """
    derived = [branch.wavenumber for branch in _branches()]
    return Forms(derived, lambda: ([regular.wavenumber(wavenumber) for wavenumber in derived], {}))


@formula(Frequencies, assume.WARM, assume.UNDAMPED_WAVENUMBER, *_WARM_PLASMA, equations=["2.16", "2.17"])
def branch_frequencies(
    *, wavenumber: Values, density: Values, temperature: Values, adiabatic_index: Values = 3
) -> Forms:
    """Frequencies of the two waves at one wavenumber."""
    return Forms([_in_hertz(sqrt(branch.omega_squared)) for branch in _branches()])


@formula(Speeds, assume.PROPAGATING, assume.OFF_CUTOFF, assume.WARM, assume.UNDAMPED, *_WARM_PLASMA)
def group_speeds(*, frequency: Values, density: Values, temperature: Values, adiabatic_index: Values = 3) -> Forms:
    """Group speeds of the two waves.

    Below the plasma frequency nothing propagates, and both are NaN.
    """
    derived = [branch.group_speed for branch in _branches()]
    above = s.epsilon >= 0
    return Forms(derived, lambda: ([Piecewise((regular.above_cutoff(v), above), (nan, True)) for v in derived], {}))
