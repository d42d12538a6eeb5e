"""The cold plasma: its permittivity, and a plane wave in it. Arguments are SI numbers."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

import plasmasym as ps
from derivations import medium
from derivations import symbols as s


def permittivity_curves(ax: Axes, *, frequency: ArrayLike, density: float, collision_rate: float = 0) -> Axes:
    """Real and imaginary parts of ε against frequency, with the opaque band shaded."""
    epsilon = ps.relative_permittivity(frequency=frequency, density=density, collision_rate=collision_rate)
    megahertz = np.asarray(frequency) / 1e6
    ax.plot(megahertz, epsilon.real, label="Re ε")
    ax.plot(megahertz, epsilon.imag, "--", label="Im ε")
    ax.axvspan(0, ps.plasma_frequency(density=density) / 1e6, color="0.92", label="below the plasma frequency")
    ax.set(xlabel="frequency (MHz)", ylabel="relative permittivity ε", xlim=(0, megahertz.max()), ylim=(-4, 1.2))
    ax.grid(alpha=0.4)
    ax.legend(loc="lower right")
    return ax


def plane_wave(ax: Axes, *, frequency: float, density: float, extent: float, collision_rate: float = 0) -> Axes:
    """A plane wave of 1 V/m at z = 0: its field at one instant, and its envelope."""
    epsilon = complex(ps.relative_permittivity(frequency=frequency, density=density, collision_rate=collision_rate))
    k = complex(medium.wavenumber().subs({s.epsilon: epsilon, s.k_0: 2 * np.pi * frequency / s.CODATA[s.c]}))
    z = np.linspace(0, extent, 601)
    field = np.exp(-1j * k * z)
    ax.plot(z, field.real)
    ax.fill_between(z, -abs(field), abs(field), color="C0", alpha=0.12, linewidth=0)
    title = f"{frequency / 1e6:g} MHz, " + (f"ν = {collision_rate:.2g} s⁻¹" if collision_rate else "no collisions")
    ax.set(xlabel="distance z (m)", ylabel="$E_x$ (V/m)", xlim=(0, extent), ylim=(-1.1, 1.1), title=title)
    return ax
