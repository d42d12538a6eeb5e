"""The electrons of a plasma wave in motion, and the wave's books."""

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, GREY, INK, RED
from plasmasym.plots.energy import energy_balance


def plasma_wave() -> None:
    """Each electron is displaced by cos(ωt − qz), and the field is in step with that."""
    figure, (top, bottom) = plt.subplots(2, 1, figsize=(6.6, 3.8), layout="constrained", sharex=True)
    homes, rows = (grid.ravel() for grid in np.meshgrid(np.arange(-4, 53) / 24, np.arange(7)))
    top.plot(homes[::3], rows[::3] + 0.5, "+", color=RED, markersize=4, alpha=0.6)
    (electrons,) = top.plot(homes, rows, "o", color=BLUE, markersize=2.5)
    (marked,) = top.plot([1], [3], "o", color=INK, markersize=8)
    top.set(yticks=[], ylim=(-0.5, 6.3), title="electrons (dots) among fixed ions (+); the wave runs to the right")
    z = np.linspace(0, 2, 201)
    (density,) = bottom.plot(z, 0 * z, color=BLUE, label="ripple of density, $n_e$")
    (field,) = bottom.plot(z, 0 * z, "--", color=RED, label="field, $E_z$")
    bottom.axhline(0, color=GREY, linewidth=0.6)
    bottom.set(xlim=(0, 2), ylim=(-1.2, 2), yticks=[], xlabel="z, in wavelengths")
    bottom.legend(loc="upper center", ncols=2, frameon=False)

    def draw(phase: float) -> None:
        electrons.set_xdata(homes + 0.09 * np.cos(phase - 2 * np.pi * homes))
        marked.set_xdata([1 + 0.09 * np.cos(phase)])
        density.set_ydata(-np.sin(phase - 2 * np.pi * z))
        field.set_ydata(np.cos(phase - 2 * np.pi * z))

    pen.animate(figure, draw, np.arange(20) * np.pi / 10)


def books(waves: Mapping[str, Mapping[str, Any]], **slab: Any) -> list[float]:
    """Returns, for each wave, the largest difference between its two accounts, as a share of the first."""
    figure, axes = plt.subplots(1, 2, figsize=(7.5, 3.2), layout="constrained", sharey=True)
    for ax, (title, fields) in zip(axes, waves.items(), strict=True):
        energy_balance(ax, fields=fields, **slab).legend().remove()
        ax.set_title(title)
        ax.label_outer()
    figure.legend(handles=axes[0].lines, loc="outside lower center", ncols=2)
    accounts = np.array([[line.get_ydata() for line in ax.lines] for ax in axes])
    return [abs(gained - received).max() / abs(gained).max() for gained, received in accounts]
