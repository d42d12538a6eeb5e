"""The energy of a wave in a warm plasma. Arguments are SI numbers.

``fields`` holds instantaneous values under the names that ``energy_density`` takes: ``E_z``, ``v_z``, ``pressure``...
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray
from scipy.integrate import cumulative_simpson, simpson

import plasmasym as ps

_KINDS = {"electric": "E_", "magnetic": "H_", "kinetic": "v_", "compression": "pressure"}


def energy_shares(
    ax: Axes, *, z: NDArray[np.float64], fields: Mapping[str, Any], density: float, temperature: float
) -> Axes:
    """Each kind of energy density that the wave has, along z at one instant, and their total."""
    total = ps.energy_density(density=density, temperature=temperature, **fields)
    for kind, prefix in _KINDS.items():
        if own := {name: values for name, values in fields.items() if name.startswith(prefix)}:
            ax.plot(z, ps.energy_density(density=density, temperature=temperature, **own), label=kind)
    ax.plot(z, total, "k", label="total")
    ax.set(xlabel="z (m)", ylabel="energy density (J/m³)")
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return ax


def energy_balance(
    ax: Axes,
    *,
    t: NDArray[np.float64],
    z: NDArray[np.float64],
    fields: Mapping[str, Any],
    density: float,
    temperature: float,
) -> Axes:
    """The energy that a slab has gained, beside what came in through its faces z[0] and z[-1].

    The fields depend on z and t alone, and have a row for each time and a column for each place.
    """
    stored = simpson(ps.energy_density(density=density, temperature=temperature, **fields), x=z)
    _, _, flux = ps.energy_flux(**fields)
    received = cumulative_simpson(flux[:, 0] - flux[:, -1], x=t, initial=0)
    ax.plot(t * 1e9, stored - stored[0], linewidth=5, alpha=0.4, label="gained by the slab")
    ax.plot(t * 1e9, received, "k--", label="came in through its faces")
    ax.set(xlabel="time (ns)", ylabel="energy per area (J/m²)")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    return ax
