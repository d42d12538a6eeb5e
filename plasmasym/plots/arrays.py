"""Dipoles side by side: their mutual impedance, and what it does to the pattern of an array."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import EngFormatter, MaxNLocator
from numpy.typing import ArrayLike

from plasmasym.antennas.formulas.wire import mutual_impedance
from plasmasym.antennas.solvers.arrays import array_pattern
from plasmasym.antennas.solvers.medium import waves


def coupling(ax: Axes, *, frequency: float, density: float, arm_length: float, spacing: ArrayLike) -> Axes:
    """Both parts of Z₁₂ against the spacing."""
    spacing = np.asarray(spacing, dtype=float)
    Z = mutual_impedance(frequency=frequency, density=density, arm_length=arm_length, spacing=spacing)
    ax.plot(spacing, Z.real, label="resistance")
    ax.plot(spacing, Z.imag, "--", label="reactance")
    ax.set(xlabel="spacing, b (m)", ylabel="mutual impedance (Ω)")
    ax.grid(alpha=0.3)
    ax.legend()
    return ax


def azimuth_pattern(ax: Axes, *, x: ArrayLike, voltages: ArrayLike, **wire: float) -> Axes:
    """On polar axes, the pattern of a row of dipoles in the plane across them, with their coupling and without it.

    The wire is given as to `array_pattern`.
    """
    if ax.name != "polar":
        raise ValueError('azimuth_pattern needs polar axes: pass subplot_kw={"projection": "polar"} to plt.subplots')
    phi, x, voltages = np.linspace(0, 2 * np.pi, 361), np.atleast_1d(x), np.asarray(voltages)
    coupled = array_pattern(**wire, x=x, voltages=voltages, theta=np.pi / 2, phi=phi)
    alone = array_pattern(**wire, x=0, voltages=1, theta=np.pi / 2)
    k = waves(np.asarray(wire["frequency"], float), np.asarray(wire["density"], float), np.zeros(()))[0].real
    factor = (voltages * np.exp(1j * k * np.outer(np.cos(phi), x))).sum(axis=1)
    ax.plot(phi, coupled, label="with coupling")
    ax.plot(phi, alone * abs(factor) ** 2, "--", label="coupling ignored")
    ax.set(xlabel="azimuth φ from the row", ylim=(0, None))
    ax.yaxis.set_major_locator(MaxNLocator(4))
    ax.yaxis.set_major_formatter(EngFormatter("W/sr"))
    ax.set(rlabel_position=140)
    ax.legend(loc="upper left", bbox_to_anchor=(0.95, 1.08), fontsize="small")
    return ax
