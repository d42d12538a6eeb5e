"""How the waves from a line of uniform current settle into the far zone. Lengths are in metres."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray

from derivations import green
from derivations import symbols as s
from plasmasym.engine.numerics.primitives import lambdified


def summed_potential(wavelength: float, arm_length: float, x: ArrayLike, z: ArrayLike) -> NDArray[np.complex128]:
    """The potential, over the size that it would have with all the current at the centre."""
    if not (wavelength > 0 and 0 < arm_length <= 10 * wavelength):
        raise ValueError("wavelength and arm_length must be positive, and the arm at most 10 wavelengths long")
    wave, k = lambdified((s.R, s.k), green.green_function()), 2 * np.pi / wavelength
    nodes, weights = np.polynomial.legendre.leggauss(32 + int(2 * k * arm_length))
    heights = np.subtract.outer(z, arm_length * nodes)
    return wave(np.hypot(np.expand_dims(x, -1), heights), k) @ weights / (2 * abs(wave(np.hypot(x, z), k)))


def line_source_waves(ax: Axes, *, wavelength: float, arm_length: float, extent: float) -> Axes:
    """The vector potential at one instant, with its fall as 1/R taken out."""
    x, z = np.meshgrid(np.linspace(extent / 200, extent, 160), np.linspace(-extent / 2, extent / 2, 160))
    potential = summed_potential(wavelength, arm_length, x, z).real
    bands = ax.contourf(x, z, potential, np.linspace(-1.05, 1.05, 22), cmap="RdBu", extend="both")
    ax.figure.colorbar(bands, ax=ax, ticks=[-1, 0, 1], label=r"$4\pi R\,A_z/\mu_0 p$")
    ax.plot([0, 0], [-arm_length, arm_length], "k", linewidth=4, clip_on=False)
    ax.set(xlabel="x (m)", ylabel="z (m)", aspect="equal")
    return ax


def line_source_pattern(ax: Axes, *, wavelength: float, arm_length: float, r: float) -> Axes:
    """Size of the vector potential on a sphere of radius r, with no far-zone approximation. Each call adds a curve."""
    if not r >= 1.2 * arm_length:
        raise ValueError("r must be at least 1.2 arm lengths, so that the sphere clears the current")
    degrees = np.linspace(0, 180, 361)
    x, z = r * np.sin(np.radians(degrees)), r * np.cos(np.radians(degrees))
    ax.plot(degrees, abs(summed_potential(wavelength, arm_length, x, z)), label=f"R = {r:,.0f} m")
    ax.set(xlabel="angle θ from the axis (degrees)", ylabel=r"$4\pi R\,|A_z|/\mu_0 p$", xticks=range(0, 181, 30))
    ax.legend(loc="upper right")
    return ax
