"""Where the dipole's power goes, and how much of it there is. Arguments are SI numbers."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.projections.polar import PolarAxes
from numpy.typing import ArrayLike, NDArray

import plasmasym as ps

_ANGLES = np.radians(np.arange(181))


def _lobes(ax: PolarAxes, patterns: dict[str, NDArray[np.float64]]) -> PolarAxes:
    """Draw each pattern over its own peak, on both sides of the antenna's axis."""
    if not isinstance(ax, PolarAxes):
        raise ValueError('a pattern needs polar axes: make them with projection="polar"')
    for label, power in patterns.items():
        ax.plot(np.r_[_ANGLES, 2 * np.pi - _ANGLES[::-1]], np.r_[power, power[::-1]] / power.max(), label=label)
    ax.set_theta_zero_location("N")
    ax.set_theta_direction(-1)
    ax.set_thetagrids(range(0, 360, 45), [f"{min(angle, 360 - angle)}°" for angle in range(0, 360, 45)])
    ax.set(yticks=[0.5, 1], xlabel="angle θ from the antenna's axis", title="Power per solid angle, over its peak")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return ax


def _require_waves(frequency: float, density: float) -> None:
    if not frequency > ps.plasma_frequency(density=density):
        raise ValueError("frequency must be above the plasma frequency: below it no power leaves, so it has no pattern")


def power_pattern(ax: PolarAxes, *, frequency: float, density: float, r: float) -> PolarAxes:
    """The cold dipole's pattern, from the mean Poynting flux through a sphere of radius r."""
    _require_waves(frequency, density)
    fields = ps.dipole_fields(frequency=frequency, density=density, r=r, theta=_ANGLES)
    return _lobes(ax, {f"R = {r:g} m": (fields.E_theta * fields.H_phi.conjugate()).real})


def two_patterns(ax: PolarAxes, *, frequency: float, density: float, temperature: float) -> PolarAxes:
    """The patterns of the transverse wave and of the plasma wave, from the fields far away."""
    _require_waves(frequency, density)
    k, k_s = ps.wavenumbers(frequency=frequency, density=density, temperature=temperature)
    r = 1e7 * abs(k_s / k**2)  # the plasma wave's E_θ falls as 1/R², but outweighs the other's up to R ~ k_s/k²
    fields = ps.warm_dipole_fields(frequency=frequency, density=density, temperature=temperature, r=r, theta=_ANGLES)
    return _lobes(ax, {"transverse wave": abs(fields.E_theta) ** 2, "plasma wave": abs(fields.E_r) ** 2})


def resistance_curve(
    ax: Axes, *, frequency: ArrayLike, density: float, effective_length: float, temperature: float | None = None
) -> Axes:
    """Radiation resistance against frequency; the plasma is cold unless it has a temperature. Each call adds a curve.

    For a short wire, ``effective_length`` is one arm, not the whole length.
    """
    if temperature is None:
        ohms = ps.radiation_resistance(frequency=frequency, density=density, effective_length=effective_length)
        label = f"cold, {density:g} m⁻³" if density else "vacuum"
    else:
        ohms = ps.warm_radiation_resistance(
            frequency=frequency, density=density, temperature=temperature, effective_length=effective_length
        )
        label = f"{temperature:g} K, {density:g} m⁻³"
    ax.plot(np.asarray(frequency) / 1e6, ohms, label=label)
    ax.set(xlabel="frequency (MHz)", ylabel="radiation resistance (Ω)")
    ax.legend()
    return ax
