"""Integrals of a mesh's polynomials against exponentials, in closed form. Lengths are in arm lengths."""

from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from plasmasym.antennas.solvers.mesh import Mesh

_STEEP = 20  # from this rate up, integration by parts does not cancel
_POINTS, _WEIGHTS = legendre.leggauss(32)


def moments(rate: NDArray[Any], count: int) -> NDArray[Any]:
    """∫ P_n(x)·exp(−rate·(1 + x)) dx from −1 to 1, along a new last axis, for Re rate ≥ 0."""
    found, steep = np.empty((*rate.shape, count), complex), abs(rate) > _STEEP
    weighted = _WEIGHTS[:, None] * legendre.legvander(_POINTS, count - 1)
    found[~steep] = np.exp(-rate[~steep, None] * (1 + _POINTS)) @ weighted
    start, end = _derivatives_at_ends(count)
    powers = (1 / rate[steep, None]) ** np.arange(1, count + 1)
    found[steep] = powers @ start - np.exp(-2 * rate[steep, None]) * (powers @ end)
    return found


@cache
def _derivatives_at_ends(count: int) -> NDArray[Any]:
    """By end, order of the derivative, and polynomial."""
    return np.array([[legendre.legval(x, legendre.legder(np.eye(count), n)) for n in range(count)] for x in (-1, 1)])


@cache
def _overlaps(count: int) -> NDArray[Any]:
    """Legendre coefficients over u − 1 of ∫ P_m(x)·P_n(x − u) dx, with its transpose added."""
    x, weights = legendre.leggauss(2 * count)
    u, half = 1 + x[:, None], (1 - x[:, None]) / 2
    ahead = u - 1 + half * (1 + x)
    first, second = (legendre.legvander(place, count - 1) for place in (ahead, ahead - u))
    values = np.einsum("ux,uxm,uxn->umn", half * weights, first, second)
    return np.linalg.solve(legendre.legvander(x, 2 * count - 1), (values + values.swapaxes(1, 2)).reshape(len(x), -1))


def spectra(mesh: Mesh, q: NDArray[Any]) -> NDArray[Any]:
    """∫ I·cos(qz) dz over both arms, by real q and by current."""
    half = np.diff(mesh.nodes) / 2
    parts = moments(1j * q[:, None] * half, mesh.degree + 1)
    parts *= (half * np.exp(-1j * q[:, None] * mesh.nodes[:-1]))[..., None]
    return 2 * parts.real.reshape(len(q), -1) @ mesh.basis.reshape(parts[0].size, -1)


def between_slopes(mesh: Mesh, rate: complex) -> NDArray[Any]:
    """∬ I′(z)·exp(−rate·|z − z′|)·J′(z′) dz dz′ over both arms, for each two currents I and J."""
    low, high, count = mesh.nodes[:-1], mesh.nodes[1:], mesh.degree
    half, each = (high - low) / 2, np.arange(len(low))
    long = moments(rate * half, 2 * count)
    from_low = long[:, :count] * half[:, None]
    from_high = from_low * (-1.0) ** np.arange(count)
    # Between two elements the exponential is a product of one factor for each.
    apart = np.tril(np.exp(-rate * abs(low[:, None] - high)), -1)
    blocks = np.einsum("im,ij,jn->imjn", from_low, apart, from_high)
    blocks = blocks + blocks.transpose(2, 3, 0, 1)
    blocks[each, :, each] = (long @ _overlaps(count) * half[:, None] ** 2).reshape(-1, count, count)
    to_centre = (from_low * np.exp(-rate * low)[:, None]).ravel()  # the other arm's slope is the opposite
    whole = blocks.reshape(len(to_centre), -1) - np.outer(to_centre, to_centre)
    slopes = mesh.slopes[:, :count].reshape(len(to_centre), -1)
    return 2 * (slopes.T @ whole.real @ slopes + 1j * (slopes.T @ whole.imag @ slopes))
