"""Galerkin's method for (I.64), with the exact kernel of a tube. Lengths are in arm lengths.

The kernel is the mean round the tube of 1/R + (exp(−ikR) − 1)/R. The second term is smooth in R, so a few samples
give it to rounding. The integrals are then done once for each sample, and a frequency only weights and sums them.
"""

from typing import Any

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from plasmasym.antennas.solvers import quadrature, tube
from plasmasym.antennas.solvers.mesh import Mesh

_FADED = 20  # the kernel is dropped where it has decayed by exp(−20)
_SAMPLES = np.array([-3j, 1, 2.2, 3.2, 4])  # of kL
_BATCH = 8000  # numbers in the matrices of the frequencies that are solved together


def amplitudes(mesh: Mesh, kL: NDArray[Any]) -> NDArray[Any]:
    """For each kL, the mesh's amplitudes of the I with (d²/dz² + k²) ∫ I·kernel dz′ = 1/gap in the gap, else 0."""
    reach = min(2, _FADED / mesh.damping) if mesh.damping else 2
    longest = np.hypot(reach, 2 * mesh.radius)
    count = int(0.6 * mesh.fastest * longest) + 8 + 4 * mesh.refinement
    points = chebyshev.chebpts1(count)
    R, to_series = longest * (points + 1) / 2, np.linalg.inv(chebyshev.chebvander(points, count - 1)).T
    integrals, feed = quadrature.matrices(mesh, reach, longest, count), mesh.feed
    if mesh.fastest > 4 or mesh.damping or mesh.refinement:
        return _solved(integrals, feed, _weights(kL, R, to_series))
    # On a wire this short every current is a blend of a few solutions, so each frequency needs only a small system.
    samples = _solved(integrals, feed, _weights(_SAMPLES, R, to_series))
    blends = np.linalg.qr(np.vstack([samples.real, samples[1:].imag]).T)[0]
    reduced = _solved(blends.T @ integrals @ blends, feed @ blends, _weights(kL, R, to_series))
    return (reduced[:, None] @ blends.T)[:, 0]


def _weights(kL: NDArray[Any], R: NDArray[Any], to_series: NDArray[Any]) -> NDArray[Any]:
    """What multiplies each matrix of integrals, for each kL."""
    k = kL[:, None]
    (on_currents,) = tube.retarded(k, R)
    on_charges, short = on_currents.copy(), abs(kL) < 0.1
    # A constant in the kernel does nothing to charges that sum to zero. Left in, it would drown a small resistance.
    constant, on_charges[short] = tube.retarded_apart(k[short], R)
    on_currents[short] = on_charges[short] + constant
    # Small products, here and below: one large product would wake threads that cost more than they save.
    of_currents, of_charges = (np.stack([on_currents, on_charges], axis=1) @ to_series).swapaxes(0, 1)
    return np.hstack([k**2, k**2 * of_currents, -np.ones_like(k), -of_charges])


def _solved(integrals: NDArray[Any], feed: NDArray[Any], weights: NDArray[Any]) -> NDArray[Any]:
    size, flat = len(feed), integrals.reshape(len(integrals), -1)
    found, step = np.empty((len(weights), size), complex), max(_BATCH // size**2, 1)
    for start in range(0, len(weights), step):
        batch = weights[start : start + step]
        matrices = batch.real.copy() @ flat + 1j * (batch.imag.copy() @ flat)
        found[start : start + step] = np.linalg.solve(matrices.reshape(-1, size, size), feed)
    return found
