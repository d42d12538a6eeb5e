"""The elementary dipole's field: its lines, and how it falls with distance. Arguments are SI numbers."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray

import plasmasym as ps


def flux_through_cap(*, frequency: float, density: float, r: ArrayLike, theta: ArrayLike) -> NDArray[np.complex128]:
    """Flux of E, in V·m, through the cap of a sphere from the axis to θ. It is constant along a field line."""
    on_axis = ps.dipole_fields(frequency=frequency, density=density, r=r, theta=0).E_r
    return np.pi * (np.asarray(r) * np.sin(theta)) ** 2 * on_axis  # E_r varies as cos θ


def field_lines(ax: Axes, *, frequency: float, density: float, extent: float, spacing: float) -> Axes:
    """Electric field lines of a 1 A·m dipole out to ``extent``, as its charge peaks, ``spacing`` V·m of flux apart."""
    grid = np.linspace(-extent, extent, 240)  # an even count misses the source
    x, z = np.meshgrid(grid, grid)
    flux = flux_through_cap(frequency=frequency, density=density, r=np.hypot(x, z), theta=np.arctan2(abs(x), z))
    levels = spacing * (np.arange(-8, 8) + 0.5)
    # The charge peaks a quarter period after the current, when exp(iωt) = i.
    ax.contour(x, z, (1j * flux).real, levels, colors=["C0" if level > 0 else "C3" for level in levels], linewidths=0.9)
    ax.plot([0], [0], "k|", markersize=10, markeredgewidth=2)
    ax.set(xlabel="x (m)", ylabel="z (m)", aspect="equal", title=f"{frequency / 1e6:g} MHz")
    return ax


def field_decay(ax: Axes, *, frequency: float, density: float, r: ArrayLike, collision_rate: float = 0) -> Axes:
    """Amplitude of E broadside to a 1 A·m dipole, against distance. Each call adds a curve."""
    fields = ps.dipole_fields(frequency=frequency, density=density, r=r, theta=np.pi / 2, collision_rate=collision_rate)
    collisions = f", {collision_rate:g} collisions/s" if collision_rate else ""
    ax.loglog(r, abs(fields.E_theta), label=f"{frequency / 1e6:g} MHz{collisions}")
    ax.set(xlabel="distance R (m)", ylabel=r"$|E_\theta|$ (V/m)")
    ax.legend()
    return ax
