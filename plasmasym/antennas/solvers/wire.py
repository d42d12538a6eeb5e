"""A centre-fed wire dipole, solved numerically."""

from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from derivations import symbols as s
from plasmasym.antennas.catalogue import solver
from plasmasym.antennas.formulas import wire_limits
from plasmasym.antennas.formulas.sheath_limits import FINEST
from plasmasym.antennas.solvers import medium, moments, sleeve, spectral, tube
from plasmasym.antennas.solvers.mesh import Mesh
from plasmasym.antennas.solvers.sleeve import Sleeve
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
    sheath_thickness: Values = 0,
) -> Any:
    """Input impedance of a wire dipole, by the method of moments.

    It is the voltage over the current at the centre, with a uniform field across the gap. An arm may be up to 10
    wavelengths long, and no shorter than 5 radii. A sheath is a vacuum cylinder, which goes on past the ends.
    """
    wire = frequency, density, collision_rate, arm_length, radius, gap, np.zeros_like(gap), sheath_thickness
    per_volt, found = _solved(*wire)
    return per_volt / found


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
    sheath_thickness: Values = 0,
) -> Any:
    """Current along a wire dipole that is fed with 1 V, by the method of moments.

    It is 0 at the ends and beyond them. The limits are those of wire_impedance.
    """
    per_volt, found = _solved(frequency, density, collision_rate, arm_length, radius, gap, z, sheath_thickness)
    return np.where(np.isinf(per_volt), 0, 1 / per_volt) * found


def _solved(f: Any, density: Any, nu: Any, L: Any, radius: Any, gap: Any, z: Any, t: Any) -> tuple[Any, Any]:
    """An impedance, and the current in units of 1 V over it."""
    k, Z_c_over_k = medium.waves(f, density, nu)
    unit, found, bare = tube.strength() * Z_c_over_k / L, np.empty(len(f), complex), t == 0
    unit[np.isinf(Z_c_over_k)] = np.inf
    found[bare] = shape(*(x[bare] for x in (k, L, radius, gap, z)))
    if not bare.all():
        omega, k_0, epsilon = medium.beside_vacuum(f[~bare], density[~bare], nu[~bare])
        unit[~bare] = sleeve.strength(omega)[0] / L[~bare]
        found[~bare] = sheathed_shape(k_0, epsilon, *(x[~bare] for x in (L, radius, t, gap, z)))
    return unit, found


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


def sheathed_shape(
    k_0: Any, epsilon: Any, L: Any, radius: Any, thickness: Any, gap: Any, z: Any, refinement: int = 0
) -> NDArray[Any]:
    """The current in a sheath, in units of 2πiωε₀L·U. It is NaN with no length, no radius or no frequency."""
    found = np.full(len(L), complex(np.nan, np.nan))
    (exists,) = np.nonzero((L > 0) & (radius > 0) & (k_0 * L > 1e-100) & (abs(epsilon) < 1e200))
    a, t, edge, place = (abs(x / L)[exists] for x in (radius, thickness, gap / 2, z))
    k_0, epsilon = (k_0 * L)[exists], epsilon[exists] + 0j
    _refuse_past_limits(k_0 * np.sqrt(epsilon), a, edge)
    _refuse(
        (
            a + t,
            1 / 2,
            "the sheath is too thick for the model: its radius is {:.3g} of arm_length, and the limit is {:g}",
        ),
        (
            k_0 * (a + t),
            1,
            "the sheath is too thick for the model: k₀ times its radius is {:.3g}, and the limit is {:g}",
        ),
        (1 / a, 1e12, "the wire is too thin for a sheath: arm_length/radius is {:.3g}, and the limit is {:g}"),
        (
            np.maximum(k_0, k_0 * np.sqrt(epsilon).real) / (2 * np.pi),
            10,
            "the wire is too long for a sheath: arm_length is {:.4g} wavelengths, and the limit is {:g}",
        ),
    )
    points: dict[tuple[Sleeve, float], list[int]] = defaultdict(list)
    for i, (a_1, edge_1) in enumerate(zip(_rounded(a).tolist(), _rounded(edge).tolist(), strict=True)):
        points[Sleeve(a_1, float(t[i]), float(k_0[i]), complex(epsilon[i])), edge_1].append(i)
    meshes: dict[Mesh, list[Sleeve]] = defaultdict(list)
    for one, edge_1 in points:
        fastest = np.clip(max(one.shortest_wave(4 * FINEST), abs(one.k), one.k_0), 4, FINEST)
        meshes[Mesh(one.radius, edge_1, 2 ** np.ceil(np.log2(fastest)), 0, refinement)].append(one)
    for mesh, sleeves in meshes.items():
        members = [points[one, mesh.edge] for one in sleeves]
        which, flat = np.repeat(np.arange(len(sleeves)), [len(x) for x in members]), np.concatenate(members)
        current = mesh.current(spectral.amplitudes(mesh, sleeves), which, np.minimum(place[flat], 1))
        found[exists[flat]] = np.where(place[flat] < 1, current, 0)
    return found


def _rounded(ratio: NDArray[Any]) -> NDArray[Any]:
    """To 40 bits, so that wires of one shape share a mesh whatever their size."""
    mantissa, exponent = np.frexp(ratio)
    return np.ldexp(np.round(mantissa * 2.0**40), exponent - 40)


def _refuse_past_limits(kL: NDArray[Any], a: NDArray[Any], edge: NDArray[Any]) -> None:
    wavelengths = kL.real / (2 * np.pi)
    undamped = np.where(kL.real > 2 * abs(kL.imag), wavelengths, 0)
    _refuse(
        (a, 1 / 5, "the wire is too thick for the model: radius is {:.3g} of arm_length, and the limit is {:g}"),
        (undamped, 10, "the wire is too long: arm_length is {:.4g} wavelengths in the plasma, and the limit is {:g}"),
        (kL.real * a, 1, "the wire is too thick for the model: Re k·radius is {:.3g}, and the limit is {:g}"),
        (abs(kL) * a, 20, "the wire is too thick for the model: |k|·radius is {:.3g}, and the limit is {:g}"),
        (abs(kL), 1e6, "the wire is too long: |k|·arm_length is {:.3g}, and the limit is {:g}"),
        (edge, 1, "gap is wider than the dipole: gap/(2·arm_length) is {:.6g}, and the limit is {:g}"),
        (0.5 / edge, 1e12, "gap is too narrow: arm_length/gap is {:.3g}, and the limit is {:g}"),
    )


def _refuse(*limits: tuple[NDArray[Any], float, str]) -> None:
    for value, limit, sentence in limits:
        if (value > limit * (1 + 1e-9)).any():
            raise ValueError(sentence.format(value.max(), limit) + ".")
