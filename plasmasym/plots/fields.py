"""The elementary dipole's field: its lines, and how it falls with distance. Arguments are SI numbers."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from numpy.typing import ArrayLike, NDArray

import plasmasym as ps

_COLOURS = "#b8352b", "#1b5fa6"  # of negative and of positive flux


def flux_through_cap(*, frequency: float, density: float, r: ArrayLike, theta: ArrayLike) -> NDArray[np.complex128]:
    """Flux of E, in V·m, through the cap of a sphere from the axis to θ. It is constant along a field line."""
    on_axis = ps.dipole_fields(frequency=frequency, density=density, r=r, theta=0).E_r
    return np.pi * (np.asarray(r) * np.sin(theta)) ** 2 * on_axis  # E_r varies as cos θ


def field_lines(
    ax: Axes, *, frequency: float, density: float, extent: float, spacing: float, phase: float = np.pi / 2
) -> Axes:
    """Electric field lines of a 1 A·m dipole out to ``extent``, ``spacing`` V·m of flux apart.

    ``phase`` is ωt in radians: the current peaks at 0, and the charge at π/2. The colours tell the sense of a loop.
    """
    grid = np.linspace(-extent, extent, 300)  # an even count misses the source
    x, z = np.meshgrid(grid, grid)
    flux = flux_through_cap(frequency=frequency, density=density, r=np.hypot(x, z), theta=np.arctan2(abs(x), z))
    flux_lines(ax, grid, (np.exp(1j * phase) * flux).real, spacing)
    ax.plot([0], [0], "k|", markersize=12, markeredgewidth=2.5)
    ax.set(xlabel="x (m)", ylabel="z (m)", aspect="equal", title=f"{frequency / 1e6:g} MHz")
    return ax


def flux_lines(ax: Axes, grid: NDArray[np.float64], flux: NDArray[np.float64], spacing: float) -> None:
    """The lines of constant flux, which is given on a square with ``grid`` along each side."""
    levels = spacing * (np.arange(-10, 10) + 0.5)
    shades = ["white" if n == 0 else to_rgba(_COLOURS[n > 0], 0.06 * abs(n)) for n in range(-10, 11)]
    ax.contourf(grid, grid, flux, levels, colors=shades, extend="both")
    ax.contour(grid, grid, flux, levels, colors=[_COLOURS[int(level > 0)] for level in levels], linewidths=0.8)
    for level in levels[[8, 11]]:
        _arrows(ax, grid, flux[len(grid) // 2], level)


def _arrows(ax: Axes, x: NDArray[np.float64], flux: NDArray[np.float64], level: float) -> None:
    """Mark the direction of one line where it crosses the equator: E points up where the flux grows outwards."""
    for i in np.flatnonzero(np.diff(flux > level)):
        slope = (flux[i + 1] - flux[i]) / (x[i + 1] - x[i])
        place = x[i] + (level - flux[i]) / slope
        ax.plot(place, 0, "^" if slope * place > 0 else "v", color=_COLOURS[int(level > 0)], markersize=4)


def field_decay(ax: Axes, *, frequency: float, density: float, r: ArrayLike, collision_rate: float = 0) -> Axes:
    """Amplitude of E broadside to a 1 A·m dipole, against distance. Each call adds a curve."""
    fields = ps.dipole_fields(frequency=frequency, density=density, r=r, theta=np.pi / 2, collision_rate=collision_rate)
    collisions = f", {collision_rate:g} collisions/s" if collision_rate else ""
    ax.loglog(r, abs(fields.E_theta), label=f"{frequency / 1e6:g} MHz{collisions}")
    ax.set(xlabel="distance R (m)", ylabel=r"$|E_\theta|$ (V/m)")
    ax.legend()
    return ax
