"""The two waves of a warm plasma, and where the fluid ends."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np

import plasmasym as ps
from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, GREY, RED
from plasmasym.plots import dispersion, plasma_waves


def two_waves() -> None:
    ax = pen.canvas((-0.4, 11.4), (-2.9, 3.1))
    pen.plasma(ax, (-0.4, 11.4), (-2.9, 3.1))
    for z in np.arange(0.3, 9.4, 0.25):
        shift = 0.35 * np.sin(2 * np.pi * (z - 0.3) / 4.5)
        pen.line(ax, (z, 0.9 + shift), (z, 1.9 + shift), color=BLUE)
        pen.line(ax, (z + shift, -2), (z + shift, -1), color=BLUE)
    pen.arrow(ax, (10, 0.9), (10, 1.9), RED, heads="<|-|>")
    pen.arrow(ax, (9.8, -1.5), (10.9, -1.5), RED, heads="<|-|>")
    pen.label(ax, (10.7, 1.4), r"$E_x, v_x$", RED)
    pen.label(ax, (10.35, -1.1), r"$E_z, v_z$", RED)
    pen.label(ax, (4.8, 2.7), "transverse: the sheets of electrons slide")
    pen.label(ax, (4.8, -2.5), "longitudinal: they bunch")
    pen.arrow(ax, (0.3, -0.2), (9.3, -0.2), GREY)
    pen.label(ax, (9.6, -0.2), "$z$")


def branches(*, density: float, temperature: float) -> None:
    _, ax = plt.subplots(figsize=(6, 3.5), layout="constrained")
    dispersion.branches(ax, wavenumber=np.geomspace(3e-3, 70, 300), density=density, temperature=temperature)
    ax.set_ylim(8.9, 9.4)


def landau_root(*, density: float, temperature: float) -> list[Any]:
    """Returns the three curves over the plasma frequency, for q·λ_D from 0.05 to 0.6 in steps of 0.01."""
    _, ax = plt.subplots(figsize=(6, 3.5), layout="constrained")
    wavenumber = np.linspace(0.05, 0.6, 56) / ps.debye_length(density=density, temperature=temperature)
    plasma_waves.landau_root(ax, wavenumber=wavenumber, density=density, temperature=temperature)
    return [np.asarray(line.get_ydata()) * 1e6 / ps.plasma_frequency(density=density) for line in ax.lines]
