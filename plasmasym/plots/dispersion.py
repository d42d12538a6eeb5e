"""The two branches of a warm plasma. Arguments are SI numbers."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

import plasmasym as ps

_NAMES = ("transverse wave", "plasma wave")


def branches(ax: Axes, *, wavenumber: ArrayLike, density: float, temperature: float) -> Axes:
    """Frequency against wavenumber on both branches, with the plasma frequency that they start from."""
    frequencies = ps.branch_frequencies(wavenumber=wavenumber, density=density, temperature=temperature)
    for name, frequency in zip(_NAMES, frequencies, strict=True):
        ax.semilogx(wavenumber, frequency / 1e6, label=name)
    ax.axhline(ps.plasma_frequency(density=density) / 1e6, color="gray", linestyle=":", label="plasma frequency")
    ax.set(xlabel="wavenumber (rad/m)", ylabel="frequency (MHz)")
    ax.legend()
    return ax


def speeds(ax: Axes, *, frequency: ArrayLike, density: float, temperature: float) -> Axes:
    """Phase speed (dashed) and group speed (solid) of both waves, above the plasma frequency."""
    hertz = np.asarray(frequency, dtype=float)
    if not np.all(hertz > ps.plasma_frequency(density=density)):
        raise ValueError("frequency must be above the plasma frequency: below it no wave travels")
    wavenumbers = ps.wavenumbers(frequency=hertz, density=density, temperature=temperature)
    group_speeds = ps.group_speeds(frequency=hertz, density=density, temperature=temperature)
    for name, k, group in zip(_NAMES, wavenumbers, group_speeds, strict=True):
        (line,) = ax.semilogy(hertz / 1e6, 2 * np.pi * hertz / k.real, "--", label=f"{name}, phase")
        ax.semilogy(hertz / 1e6, group.real, color=line.get_color(), label=f"{name}, group")
    ax.set(xlabel="frequency (MHz)", ylabel="speed (m/s)")
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return ax
