"""Galerkin's method for a wire in a sheath, whose kernel is known over q. Lengths are in arm lengths.

The matrix is the integral over q of the kernel times the spectra of two currents. Up to a turning point past every
wavenumber it runs along the real axis. There cos(qu) splits into two exponentials, and each follows a ray on which
it dies out, so the cost does not grow as the sheath gets thin. The kernel's pole is taken out, and integrated exactly.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev, legendre
from numpy.typing import NDArray

from plasmasym.antennas.solvers import exponentials
from plasmasym.antennas.solvers.mesh import Mesh
from plasmasym.antennas.solvers.sleeve import Sleeve

_RAY = np.exp(1j * np.pi / 6)  # the kernel's other poles lie much closer to the imaginary axis


def amplitudes(mesh: Mesh, sleeves: Sequence[Sleeve]) -> NDArray[Any]:
    """For each sleeve, the mesh's amplitudes of the I whose spectrum times the kernel is that of 1 V across the gap."""
    turn = 1.5 * mesh.fastest
    count = int(0.6 * turn) + 20  # a spectrum is smooth, so a Chebyshev series holds it to rounding
    points = chebyshev.chebpts1(count)
    spectra = np.linalg.solve(
        chebyshev.chebvander(points, count - 1), exponentials.spectra(mesh, turn * (points + 1) / 2)
    )
    ray, steps = _ray(mesh, turn)
    on_ray = np.array([exponentials.between_slopes(mesh, -1j * q).ravel() for q in ray])
    on_ray = np.vstack([on_ray.real, on_ray.imag])
    found = []
    for sleeve in sleeves:
        real, weights = _axis(sleeve, turn, mesh.refinement)
        q = np.concatenate([real, ray, ray.conj()])
        kernel, matrix = sleeve.kernel(q), np.zeros((spectra.shape[1],) * 2, complex)
        if pole := sleeve.pole():
            place, residue = pole
            kernel -= residue * q**2 / (q**2 - place**2)
            rate = -1j * place  # it is a backward wave, so collisions move it above the axis
            matrix += residue * np.pi / (2 * rate) * exponentials.between_slopes(mesh, rate)
        along, above, below = np.split(kernel, [len(real), len(real) + len(ray)])
        values = chebyshev.chebvander(2 * real / turn - 1, count - 1) @ spectra
        matrix += (values.T * (weights * along)) @ values
        above, below = above * (steps / ray**2) / 2, below * (steps / ray**2).conj() / 2
        factors = np.concatenate([above + below, 1j * (above - below)])
        matrix += (factors.real @ on_ray + 1j * (factors.imag @ on_ray)).reshape(matrix.shape)
        found.append(np.linalg.solve(matrix / np.pi, 2 * mesh.feed))
    return np.array(found)


def _axis(sleeve: Sleeve, turn: float, refinement: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """Gauss points and weights from 0 to the turn. The panels shrink towards the branch point at k."""
    size = max(abs(sleeve.k), 1e-3 * sleeve.k_0, 1e-30)
    away = size * 4.0 ** np.arange(-3 - refinement, np.log(turn / size) / np.log(4))
    ends = np.r_[np.linspace(0, turn, int(turn / 3) + 1), sleeve.k.real + np.r_[0, away, -away]]
    ends = np.unique(ends.clip(0, turn))
    points, weights = legendre.leggauss(10 + 4 * refinement)
    half = np.diff(ends)[:, None] / 2
    return (ends[:-1, None] + half * (1 + points)).ravel(), (half * weights).ravel()


def _ray(mesh: Mesh, turn: float) -> tuple[NDArray[Any], NDArray[Any]]:
    """Points and weights of the trapezoidal rule along the upper ray, in a variable that is ln(q − turn) far out."""
    furthest = min(1e6 / min(mesh.radius, np.diff(mesh.nodes).min()), 1e8 / mesh.radius)  # SciPy's functions end at 1e9
    step = 0.2 / (1 + mesh.refinement)
    v = np.arange(-3.2, np.log(furthest), step)
    away = _RAY * np.exp(v - np.exp(-v))
    return turn + away, step * away * (1 + np.exp(-v))
