"""Energy of the fields and the electron fluid, at one place and instant."""

from typing import Annotated, Any, NamedTuple

from sympy import Abs, Dummy, Matrix, Piecewise, S

from derivations import symbols as s
from derivations.coordinates import components
from derivations.energy import energy_law
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas.regular import vanishes
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Assumption, Forms

_FIELDS = {s.E: Matrix([s.E_x, s.E_y, s.E_z]), s.H: Matrix([s.H_x, s.H_y, s.H_z]), s.v: Matrix([s.v_x, s.v_y, s.v_z])}
_SMALL = Assumption("the pressure changes little, |p_e| ≤ 0.1·N·k_B·T", Abs(s.p_e) <= s.p_0 / 10)
_SLOW = Assumption("the electrons are slow, |v| < 0.1·c", s.v_x**2 + s.v_y**2 + s.v_z**2 < s.c**2 / 100)


class Flux(NamedTuple):
    S_x: Annotated[Any, s.S_x]
    S_y: Annotated[Any, s.S_y]
    S_z: Annotated[Any, s.S_z]


def _at_a_point(expr: Any) -> Any:
    pressure = Dummy()  # left as it is, p_e would become a function of place and time
    return components(expr, {**_FIELDS, s.p_e: pressure}).xreplace({pressure: s.p_e})


@formula(s.w, _SMALL, _SLOW, assume.NONRELATIVISTIC, assume.FLUID, *assume.PLASMA, equations=["2.9"])
def energy_density(
    *,
    density: Values,
    temperature: Values,
    E_x: Values = 0,
    E_y: Values = 0,
    E_z: Values = 0,
    H_x: Values = 0,
    H_y: Values = 0,
    H_z: Values = 0,
    v_x: Values = 0,
    v_y: Values = 0,
    v_z: Values = 0,
    pressure: Values = 0,
    adiabatic_index: Values = 3,
) -> Forms:
    """Energy density of a wave in a warm plasma.

    It is electric, magnetic, kinetic and of compression. The arguments are instantaneous values, not amplitudes.
    """
    derived = _at_a_point(energy_law().density)
    cases = [Piecewise((derived.xreplace({s.p_e: S.Zero}), vanishes(s.p_e)), (derived, True))]
    return Forms([derived], cases=cases)


@formula(Flux, _SLOW, assume.FLUID, *assume.PLASMA, equations=["2.10"])
def energy_flux(
    *,
    E_x: Values = 0,
    E_y: Values = 0,
    E_z: Values = 0,
    H_x: Values = 0,
    H_y: Values = 0,
    H_z: Values = 0,
    v_x: Values = 0,
    v_y: Values = 0,
    v_z: Values = 0,
    pressure: Values = 0,
) -> Forms:
    """Energy flux of a wave in a warm plasma.

    It is Poynting's plus the work of the pressure. The arguments are instantaneous values, not amplitudes.
    """
    return Forms(list(_at_a_point(energy_law().flux)))
