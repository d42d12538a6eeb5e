"""Landau damping: who takes the wave's energy, and how fast. Arguments are SI numbers."""

import numpy as np
from matplotlib.axes import Axes

import plasmasym as ps
from derivations import vlasov
from derivations.symbols import CODATA, T_e, k_B, m_e, v_z
from plasmasym.engine.numerics.primitives import lambdified


def _root(wavenumber: float, density: float, temperature: float) -> complex:
    if not (wavenumber > 0 and density > 0 and temperature > 0):
        raise ValueError("wavenumber, density and temperature must be above 0: else no plasma wave travels")
    return complex(ps.landau_frequency(wavenumber=wavenumber, density=density, temperature=temperature))


def resonant_electrons(ax: Axes, *, wavenumber: float, density: float, temperature: float) -> Axes:
    """The Maxwellian over its peak, with the speed of the plasma wave's crests marked on it."""
    crests = 2 * np.pi * _root(wavenumber, density, temperature).real / wavenumber
    bell = vlasov.maxwellian().rhs
    shape = lambdified(v_z, (bell / bell.subs(v_z, 0)).subs(CODATA | {T_e: temperature}))
    speeds = np.linspace(0, 8, 201) * np.sqrt(float(CODATA[k_B] / CODATA[m_e]) * temperature)
    ax.semilogy(speeds / 1e3, shape(speeds), label="electrons")
    ax.axvline(crests / 1e3, color="C3", label="speed of the crests")
    ax.set(xlabel="velocity along the wave (km/s)", ylabel="distribution, over its peak")
    ax.legend(loc="lower left")
    return ax


def damped_wave(ax: Axes, *, wavenumber: float, density: float, temperature: float, periods: float = 10) -> Axes:
    """The field at one place by Landau's root, and its envelope, over so many plasma periods."""
    root = _root(wavenumber, density, temperature)
    t = np.linspace(0, periods / ps.plasma_frequency(density=density), 1001)
    field = np.exp(2j * np.pi * root * t)
    ax.plot(t * 1e6, field.real, label="field")
    ax.plot(t * 1e6, abs(field), "k--", label="amplitude")
    ax.set(xlabel="time (µs)", ylabel="field, over its first value", ylim=(-1.1, 1.1))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    return ax
