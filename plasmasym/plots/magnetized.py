"""The two waves of a cold magnetized plasma. Arguments are SI numbers."""

import numpy as np
from matplotlib.axes import Axes

from derivations import magnetized_waves as waves
from derivations import symbols as s
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.engine.numerics.primitives import lambdified

_CUTOFFS = (("L = 0", "C0"), ("P = 0", "C2"), ("R = 0", "C4"))
_SHADES = ("0.72", "0.88", "white")  # by the number of waves that travel


def cma_diagram(ax: Axes, *, largest_X: float = 3, largest_Y: float = 2) -> Axes:
    """The Clemmow-Mullaly-Allis diagram: cut-offs and resonances over X = ω_p²/ω² and Y = ω_H/ω, with no collisions.

    It is white where two waves travel, light where one does and dark where none does, at some angle to the field.
    """
    if not (0 < largest_X < np.inf and 0 < largest_Y < np.inf):
        raise ValueError("largest_X and largest_Y must be positive and finite")
    cells = (np.arange(600) + 0.5) / 600
    X, Y = np.meshgrid(largest_X * cells, largest_Y * cells)
    stix = [waves.in_ratios(x).subs(waves.U, 1) for x in (s.S_stix, s.D_stix, s.P_stix)]
    squares = [x.subs(waves.U, 1) for x in waves.squared_indices()]
    with np.errstate(all="ignore"):  # on a boundary
        S, _, P = lambdified([waves.X, waves.Y], stix)(X, Y)
        at = lambdified([waves.X, waves.Y, s.theta], squares)
        count = (np.maximum(at(X, Y, 0), at(X, Y, np.pi / 2)) > 0).sum(axis=0)  # n² is extreme on the axes
    ax.contourf(X, Y, count, levels=[-0.5, 0.5, 1.5, 2.5], colors=_SHADES)
    ax.contourf(X, Y, 1.0 * (S * P < 0), levels=[0.5, 1.5], colors="none", hatches=[".."])
    y = np.linspace(0, largest_Y, 200)
    for cutoff, (name, color) in zip(waves.cutoffs(), _CUTOFFS, strict=True):
        ax.plot(np.broadcast_to(lambdified(waves.Y, cutoff)(y), y.shape), y, color=color, label=f"cut-off {name}")
    hybrid = lambdified([waves.Y, s.theta], waves.resonance())(y, np.pi / 2)
    ax.plot(hybrid, y, "--", color="C3", label="upper-hybrid resonance S = 0")
    ax.axhline(1, linestyle="--", color="C1", label="gyro-resonance")
    for name, shade in zip(("no wave", "one wave", "two waves"), _SHADES, strict=True):
        ax.fill([], [], facecolor=shade, edgecolor="0.4", label=name)
    ax.fill([], [], facecolor="none", edgecolor="0.2", hatch="..", label="resonance cone, SP < 0")
    ax.set(xlabel=r"$X = \omega_p^2/\omega^2$", ylabel=r"$Y = \omega_H/\omega$")
    ax.set(xlim=(0, largest_X), ylim=(0, largest_Y))
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return ax


def index_surfaces(ax: Axes, *, frequency: float, density: float, magnetic_field: float) -> Axes:
    """Sections of the two index surfaces, with the static field upwards. One that is open is cut near its cone."""
    theta = np.linspace(0, 2 * np.pi, 1441)
    plasma = {"frequency": frequency, "density": density, "magnetic_field": magnetic_field}
    formula = CATALOGUE.find("refractive_indices")
    indices = np.real(formula.evaluate({**plasma, "theta": theta}).values)
    travels = np.isfinite(indices) & (indices > 0)
    if not travels.any():
        raise ValueError("no wave travels at this frequency, density and magnetic_field")
    on_axes = indices[:, ::360][travels[:, ::360]]
    shown = travels & (indices < 4 * on_axes.max(initial=0.25))
    for result, n, where in zip(formula.results, indices, shown, strict=True):
        if where.any():
            radius = np.where(where, n, np.nan)
            ax.plot(radius * np.sin(theta), radius * np.cos(theta), label=result.name)
    ax.set(xlabel="n across the field", ylabel="n along the field", aspect="equal")
    ax.legend()
    return ax
