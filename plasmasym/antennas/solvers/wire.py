"""A centre-fed wire dipole, solved numerically."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from derivations import symbols as s
from plasmasym.antennas.catalogue import solver
from plasmasym.antennas.formulas import wire_limits
from plasmasym.antennas.solvers import medium, moments, tube
from plasmasym.antennas.solvers.mesh import Mesh
from plasmasym.engine.numerics.parameters import Share, Values

_GAP = Share(2, "arm_length", 41)


@solver(s.Z_A, *wire_limits.SOLVER, equations=["I.64"], complex_valued=True)
def wire_impedance(
    *,
    frequency: Values,
    density: Values,
    arm_length: Values,
    radius: Values,
    collision_rate: Values = 0,
    gap: Values = _GAP,
) -> Any:
    """Input impedance of a wire dipole, by the method of moments.

    It is the voltage over the current at the centre, with a uniform field across the gap. An arm may be up to 10
    wavelengths long, and no shorter than 5 radii.
    """
    k, Z_c_over_k = medium.waves(frequency, density, collision_rate)
    return tube.strength() * Z_c_over_k / (arm_length * shape(k, arm_length, radius, gap, np.zeros_like(gap)))


@solver(s.current, *wire_limits.SOLVER, equations=["I.64"], complex_valued=True)
def wire_current(
    *,
    frequency: Values,
    density: Values,
    arm_length: Values,
    radius: Values,
    z: Values,
    collision_rate: Values = 0,
    gap: Values = _GAP,
) -> Any:
    """Current along a wire dipole that is fed with 1 V, by the method of moments.

    It is 0 at the ends and beyond them. The limits are those of wire_impedance.
    """
    k, Z_c_over_k = medium.waves(frequency, density, collision_rate)
    k_over_Z_c = np.where(np.isinf(Z_c_over_k), 0, 1 / Z_c_over_k)
    return arm_length / tube.strength() * k_over_Z_c * shape(k, arm_length, radius, gap, z)


def shape(k: Any, L: Any, radius: Any, gap: Any, z: Any, refinement: int = 0) -> NDArray[Any]:
    """The current of (I.64) in units of 4πkL·U/(iZ_c). It is NaN for a wire with no length or no radius."""
    found = np.full(len(k), complex(np.nan, np.nan))
    (exists,) = np.nonzero((L > 0) & (radius > 1e-200 * L) & np.isfinite(k))
    kL, a, edge, place = (k * L)[exists], (radius / L)[exists], (gap / L / 2)[exists], abs(z / L)[exists]
    _refuse_past_limits(kL, a, edge)
    # A point's mesh depends on that point alone, so its result is the same in any array.
    fastest = 2 ** np.ceil(np.log2(np.maximum(abs(kL), 4)))
    damping = np.where(abs(kL.imag) < 4, 0, 2 ** np.floor(np.log2(np.maximum(abs(kL.imag), 4))))
    keys = np.stack([_rounded(a), _rounded(edge), fastest, damping])
    order = np.lexsort(keys)
    for members in np.split(order, np.flatnonzero(np.diff(keys[:, order]).any(axis=0)) + 1) if len(order) else []:
        a_1, edge_1, fastest_1, damping_1 = keys[:, members[0]].tolist()
        mesh = Mesh(a_1, edge_1, fastest_1, damping_1, refinement)
        distinct, which = np.unique(kL[members], return_inverse=True)
        current = mesh.current(moments.amplitudes(mesh, distinct), which, np.minimum(place[members], 1))
        found[exists[members]] = np.where(place[members] < 1, current, 0)
    return found


def _rounded(ratio: NDArray[Any]) -> NDArray[Any]:
    """To 40 bits, so that wires of one shape share a mesh whatever their size."""
    mantissa, exponent = np.frexp(ratio)
    return np.ldexp(np.round(mantissa * 2.0**40), exponent - 40)


def _refuse_past_limits(kL: NDArray[Any], a: NDArray[Any], edge: NDArray[Any]) -> None:
    wavelengths = kL.real / (2 * np.pi)
    undamped = np.where(kL.real > 2 * abs(kL.imag), wavelengths, 0)
    for value, limit, sentence in [
        (a, 1 / 5, "the wire is too thick for the model: radius is {:.3g} of arm_length, and the limit is {:g}"),
        (undamped, 10, "the wire is too long: arm_length is {:.4g} wavelengths in the plasma, and the limit is {:g}"),
        (kL.real * a, 1, "the wire is too thick for the model: Re k·radius is {:.3g}, and the limit is {:g}"),
        (abs(kL) * a, 20, "the wire is too thick for the model: |k|·radius is {:.3g}, and the limit is {:g}"),
        (abs(kL), 1e6, "the wire is too long: |k|·arm_length is {:.3g}, and the limit is {:g}"),
        (edge, 1, "gap is wider than the dipole: gap/(2·arm_length) is {:.6g}, and the limit is {:g}"),
        (0.5 / edge, 1e12, "gap is too narrow: arm_length/gap is {:.3g}, and the limit is {:g}"),
    ]:
        if (value > limit * (1 + 1e-9)).any():
            raise ValueError(sentence.format(value.max(), limit) + ".")
