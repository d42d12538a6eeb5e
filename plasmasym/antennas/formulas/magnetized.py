"""A cold magnetized plasma and its two waves."""

from typing import Annotated, Any, NamedTuple

from sympy import Abs, Piecewise, Symbol, cos, im, re, sin, sqrt

from derivations import magnetized, magnetized_waves
from derivations import symbols as s
from derivations.primitives import decaying_sqrt
from plasmasym.antennas.catalogue import formula
from plasmasym.antennas.formulas import stix as shared
from plasmasym.antennas.formulas.regular import VACUUM, omega_p2
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.parts import Forms, Rearranged
from plasmasym.engine.numerics.primitives.special import complex_number


class StixParameters(NamedTuple):
    S: Annotated[Any, s.S_stix]
    D: Annotated[Any, s.D_stix]
    P: Annotated[Any, s.P_stix]


class Indices(NamedTuple):
    ordinary: Annotated[Any, magnetized_waves.n_O]
    extraordinary: Annotated[Any, magnetized_waves.n_X]


@formula(StixParameters, shared.off_gyroresonance(), *shared.PLASMA, complex_valued=True)
def stix_parameters(*, frequency: Values, density: Values, magnetic_field: Values, collision_rate: Values = 0) -> Forms:
    """Stix's S, D and P: the dielectric tensor of a cold magnetized plasma.

    Not from the preprint. With the field along z the tensor's rows are (S, iD, 0), (−iD, S, 0) and (0, 0, P).
    With no collisions D = XY/(Y² − 1), where X = ω_p²/ω² and Y = ω_H/ω. Collisions make Im S and Im P negative.
    """
    return Forms(magnetized.stix(), lambda: (shared.evaluated(), {}), {s.omega_H: magnetized.gyrofrequency()})


def _indices() -> Rearranged:
    X, U, rest, root = Symbol("X_ratio"), magnetized_waves.U, Symbol("U_less_X"), Symbol("root_sum")
    Y, across, along = shared.GYROFREQUENCY / s.omega, sin(s.theta) ** 2, cos(s.theta) ** 2
    # The ordinary wave takes the root less Y·sin²θ, which cancels; it is written with their sum instead.
    shifts = {
        Symbol("shift_O"): X / (U + 2 * Y * along * rest / root),
        Symbol("shift_X"): 2 * X * rest / (2 * U * rest - Y * root),
    }
    helpers = {X: omega_p2 / s.omega**2, rest: U - X, root: Y * across + sqrt((Y * across) ** 2 + 4 * along * rest**2)}
    # The plasma only absorbs, so Im n² ≤ 0; a rounding error of the other sign would turn the wave round.
    squares = [complex_number(1 - re(shift), -Abs(im(shift))) for shift in shifts]
    isotropic = s.epsilon, VACUUM | shared.NO_FIELD
    return [decaying_sqrt(Piecewise(isotropic, (square, True))) for square in squares], helpers | shifts


@formula(Indices, shared.off_gyroresonance(), shared.OFF_CUTOFF, shared.OFF_CONE, *shared.PLASMA, complex_valued=True)
def refractive_indices(
    *, frequency: Values, density: Values, magnetic_field: Values, theta: Values, collision_rate: Values = 0
) -> Forms:
    """Refractive indices of the two waves of a cold magnetized plasma.

    Not from the preprint. Here theta is the angle between the wave vector and the static field. The ordinary wave has
    the upper sign of the Appleton-Hartree formula, with the principal root: across the field its n² is P, and the
    extraordinary wave's is (S² − D²)/S. Each index has Im n ≤ 0, and is negative imaginary where its wave is cut off.
    """
    derived = [decaying_sqrt(square) for square in magnetized_waves.squared_indices()]
    return Forms(derived, _indices, {s.omega_H: magnetized.gyrofrequency(), **magnetized_waves.RATIOS})
