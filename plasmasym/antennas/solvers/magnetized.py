"""The radiation resistance of an elementary dipole in a cold magnetized plasma, as an integral over both waves."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import Dummy, cos, sin

from derivations import magnetized_radiation as derived
from derivations import symbols as s
from derivations.magnetized_waves import dispersion_relation
from derivations.steps import remembered
from plasmasym.antennas.catalogue import CATALOGUE, solver
from plasmasym.antennas.formulas import assumptions as assume
from plasmasym.antennas.formulas import stix as shared
from plasmasym.engine.numerics.parameters import Values
from plasmasym.engine.numerics.primitives import lambdified

# The trapezoidal rule in ln tan θ resolves a peak beside either axis, however narrow. The integrand's singularities
# stay π/4 from the real line of that variable, so the error falls as exp(−π²/(2·step)).
_STEP = 1 / 8
_TANGENT = np.exp(np.arange(-38, 56, _STEP))
_COSINE = 1 / np.hypot(1, _TANGENT)
_SINE = _TANGENT * _COSINE
_BLOCK = 64  # points at a time, to bound the memory


@solver(
    s.R_Sigma,
    *(shared.OUTSIDE_CONE_BANDS, *shared.off_resonances(collisions=False), shared.SHORT),
    *(assume.NO_COLLISIONS, assume.NO_SHEATH, *shared.PLASMA),
)
def magnetized_radiation_resistance(
    *, frequency: Values, density: Values, magnetic_field: Values, effective_length: Values, field_angle: Values
) -> Any:
    """Radiation resistance of an elementary dipole in a cold magnetized plasma, both waves together.

    Not from the preprint. It is infinite where S and P differ in sign, since waves near the resonance cone are shorter
    than any antenna: use magnetized_impedance there. It is 0 where no wave propagates. For a short wire
    effective_length is one arm, not the whole length.
    """
    plasma = {"frequency": frequency, "density": density, "magnetic_field": magnetic_field}
    S, D, P = (x.real for x in CATALOGUE.find("stix_parameters").evaluate(plasma).values)
    vacuum = {"frequency": frequency, "density": 0, "effective_length": effective_length}
    (R_0,) = CATALOGUE.find("radiation_resistance").evaluate(vacuum).values
    ratio = over_vacuum(S, D, P, field_angle)
    return np.select([effective_length == 0, np.isinf(ratio)], [0, np.inf], R_0 * ratio)


def over_vacuum(S: NDArray[Any], D: NDArray[Any], P: NDArray[Any], angle: NDArray[Any]) -> NDArray[Any]:
    """R/R₀ for flat, real arrays. It is NaN on the edge of a cone's band, where it has no limit."""
    found = np.select([(D == 0) & (S <= 0) & (P <= 0), S * P < 0], [0, np.inf], np.nan)
    (finite,) = np.nonzero((S * P > 0) & np.isfinite(S * P * D))
    for start in range(0, len(finite), _BLOCK):
        block = finite[start : start + _BLOCK]
        with np.errstate(all="ignore"):  # in the integrand that a point does not use
            found[block] = _integral(*(x[block, None] for x in (S, D, P, angle)))
    return found


def _integral(*medium: NDArray[Any]) -> Any:
    biquadratic, one, both = _compiled()
    point = (*medium, _SINE, _COSINE)
    A, B, C, discriminant = biquadratic(*point)
    half_sum = (B + np.copysign(np.sqrt(discriminant), B)) / 2  # neither root cancels
    high, low = np.maximum(half_sum / A, C / half_sum), np.minimum(half_sum / A, C / half_sum)
    integrands = both(*point, np.sqrt(high), np.sqrt(low)), one(*point, np.sqrt(high), low)
    return _STEP * (np.select([low > 0, high > 0], integrands, 0) * _SINE * _COSINE).sum(axis=1)


@remembered
def _compiled() -> tuple[Callable[..., Any], ...]:
    names = {sin(s.theta): Dummy(), cos(s.theta): Dummy()}  # cos θ keeps its digits near π/2, and θ does not
    point = [s.S_stix, s.D_stix, s.P_stix, s.alpha, *names.values()]
    coefficients = [*map(derived.by_tangent, dispersion_relation()), derived.discriminant()]
    one, both = (x.xreplace(names) for x in derived.integrands())
    return (
        lambdified(point, [x.xreplace(names) for x in coefficients], cse=True),
        lambdified([*point, derived.n_a, derived.other2], one, cse=True),
        lambdified([*point, derived.n_a, derived.n_b], both, cse=True),
    )
