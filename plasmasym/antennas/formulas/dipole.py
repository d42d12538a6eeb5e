"""The fields of the elementary dipole in a cold plasma."""

from typing import Annotated, Any, NamedTuple

from derivations import dipole
from derivations import symbols as s
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import lossless_dipole
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Forms

_ANTENNA = (assume.IONS_AT_REST, assume.OFF_CUTOFF, assume.NO_SHEATH, *assume.PLASMA)


class Fields(NamedTuple):
    E_r: Annotated[Any, s.E_R]
    E_theta: Annotated[Any, s.E_theta]
    H_phi: Annotated[Any, s.H_phi]


@formula(
    Fields,
    *(assume.OFF_SOURCE, assume.POINT_SOURCE, assume.NO_PRESSURE, *_ANTENNA),
    complex_valued=True,
    equations=["I.50"],
)
def dipole_fields(
    *,
    frequency: Values,
    density: Values,
    r: Values,
    theta: Values,
    current_moment: Values = 1,
    collision_rate: Values = 0,
) -> Forms:
    """Fields of an elementary dipole in a cold plasma.

    They are peak amplitudes under exp(+iωt), at any distance.
    """
    return Forms(dipole.fields(), lambda: lossless_dipole.fields(dipole.fields()))
