"""The double integrals of Galerkin's method over a mesh, each reduced to one integral over z − z′."""

from functools import cache
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev, legendre
from numpy.typing import NDArray

from plasmasym.antennas.solvers import tube
from plasmasym.antennas.solvers.mesh import Mesh


def matrices(mesh: Mesh, reach: float, longest: float, count: int) -> NDArray[Any]:
    """A matrix for each term of the kernel: first between the currents, then between their slopes."""
    elements, orders = len(mesh.nodes) - 1, mesh.degree + 1
    i, j = np.tril_indices(elements)
    low, high = mesh.nodes[:-1], mesh.nodes[1:]
    # The current is even, so each element acts together with its mirror image.
    targets = np.tile(low[i], 2), np.tile(high[i], 2)
    sources = np.r_[low[j], -high[j]], np.r_[high[j], -low[j]]
    pair, u, weight = _separations(mesh, targets, sources, reach)
    overlaps = _overlaps(mesh, [x[pair, None] for x in (*targets, *sources)], u) * weight
    panels = overlaps.transpose(1, 0, 2) @ _kernels(mesh, u, longest, count).transpose(1, 2, 0)
    present, first = np.unique(pair, return_index=True)
    blocks = np.zeros((2 * len(i), orders**2, count + 1))
    blocks[present] = np.add.reduceat(panels, first)
    direct, mirrored = blocks.reshape(2, len(i), orders, orders, count + 1).transpose(0, 1, 4, 2, 3)
    mirrored = mirrored * (-1.0) ** np.arange(orders) * np.where(i == j, 0.5, 1)[:, None, None, None]

    def assembled(blocks: NDArray[Any], functions: NDArray[Any]) -> NDArray[Any]:
        lower = np.zeros((count + 1, elements, orders, elements, orders))
        lower[:, i, :, j] = blocks
        flat = functions.reshape(elements * orders, -1)
        half = flat.T @ lower.reshape(count + 1, len(flat), len(flat)) @ flat
        return half + half.transpose(0, 2, 1)

    return np.vstack([assembled(direct + mirrored, mesh.basis), assembled(direct - mirrored, mesh.slopes)])


@cache
def _gauss(count: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """Points and weights from 0 to 1."""
    points, weights = legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def _separations(mesh: Mesh, targets: Any, sources: Any, reach: float) -> tuple[Any, Any, Any]:
    """Gauss panels in u = z − z′ ≥ 0: their pair, points and weights. They end at kinks, and shrink towards u = 0."""
    kinks = np.sort([z - source for z in targets for source in sources], axis=0).T.clip(0, reach)
    start, stop = kinks[:, :-1].ravel(), kinks[:, 1:].ravel()
    (piece,) = np.nonzero(stop > start)
    start, stop = start[piece], stop[piece]
    floor = np.maximum(start, np.minimum(stop, mesh.radius) * 1e-3 / 30**mesh.refinement)
    counts = np.maximum(np.ceil(np.log(stop / floor) / np.log(5)), 1).astype(int)
    of = np.repeat(np.arange(len(piece)), counts)
    index = np.arange(len(of)) - (np.cumsum(counts) - counts)[of]
    ratio = ((stop / floor) ** (1 / counts))[of]
    left = np.where(index == 0, start[of], floor[of] * ratio**index)
    width = np.where(index == counts[of] - 1, stop[of], floor[of] * ratio ** (index + 1)) - left
    points, weights = _gauss(6 + 3 * mesh.refinement)
    return piece[of] // 3, left[:, None] + width[:, None] * points, width[:, None] * weights


def _overlaps(mesh: Mesh, ends: list[NDArray[Any]], u: NDArray[Any]) -> NDArray[Any]:
    """∫ P_m(z)·P_n(z − u) dz for the Legendre polynomials of two elements, with m and n flattened."""
    low, high, source_low, source_high = ends
    shift = source_low - low + u  # where the source starts, seen from the target's start
    start = np.maximum(shift, 0)
    width = np.minimum(shift + (source_high - source_low), high - low) - start
    points, weights = _gauss(mesh.degree + 1)
    overlaps = np.zeros((mesh.degree + 1, mesh.degree + 1, *u.shape))
    for point, weight in zip(points, weights, strict=True):
        along = width * point
        target = legendre.legvander((start + along) * (2 / (high - low)) - 1, mesh.degree)
        source = legendre.legvander((start - shift + along) * (2 / (source_high - source_low)) - 1, mesh.degree)
        source = source.transpose(2, 0, 1) * (width * weight)
        for row, polynomial in zip(overlaps, target.transpose(2, 0, 1), strict=True):
            row += polynomial * source
    return overlaps.reshape(-1, *u.shape)


def _kernels(mesh: Mesh, u: NDArray[Any], longest: float, count: int) -> NDArray[Any]:
    """Means round the tube: of 1/R, which is an elliptic integral, and of each Chebyshev polynomial of R."""
    kernels = np.zeros((count + 1, *u.shape))
    (kernels[0],) = tube.static(u, mesh.radius)
    ka = mesh.fastest * mesh.radius
    if ka < 0.01 and not mesh.refinement:  # one angle is exact to second order in the radius
        angles, weights = np.array([0.5]), np.array([1.0])
    else:
        angles, weights = _gauss(6 + int(ka) + 4 * mesh.refinement)
    for angle, weight in zip(angles, weights, strict=True):
        (R,) = tube.distance(u, mesh.radius, np.pi * angle)
        kernels[1:] += weight * chebyshev.chebvander(2 * R / longest - 1, count - 1).transpose(2, 0, 1)
    return kernels
