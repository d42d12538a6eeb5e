"""A wire dipole with its source and field points, and the current on four wires."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import Rectangle

from plasmasym.antennas.formulas.plasma import plasma_frequency
from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, GREY, INK, RED
from plasmasym.plots.currents import current_shape, shape_error


def wire() -> None:
    ax = pen.canvas((-5.4, 5.6), (-2.1, 2.5))
    pen.plasma(ax, (-5.4, 5.6), (-2.1, 2.5))
    for start in (-4.2, 0.2):
        ax.add_patch(Rectangle((start, -0.35), 4, 0.7, facecolor="#d5d5d5", edgecolor=INK))
    pen.arrow(ax, (-4.6, 0), (5.3, 0), GREY)
    pen.line(ax, (-0.2, -0.35), (-0.2, -0.6), (-0.7, -0.6), (-0.7, -1.1))
    pen.line(ax, (0.2, -0.35), (0.2, -0.6), (0.7, -0.6), (0.7, -1.1))
    pen.part(ax, "source", (0.7, -1.1), (-0.7, -1.1), "$U$")
    z = np.linspace(-4.2, 4.2, 101)
    ax.plot(z, 0.9 + 1.5 * np.sin(0.27 * (4.2 - abs(z))), color=BLUE)
    pen.line(ax, (-4.2, 0.9), (4.2, 0.9), color=BLUE, linestyle=":", linewidth=0.8)
    pen.line(ax, (1.1, 0), (3.3, 0.35), color=RED, marker="o", markersize=4)
    pen.dimension(ax, (-4.45, 0), (-4.45, 0.35), "$a$", (-0.3, 0))
    for at, text in (((1.1, -0.65), "$z'$"), ((3.3, -0.65), "$z$"), ((2.1, 0.6), "$d$")):
        pen.label(ax, at, text, RED)
    pen.label(ax, (-4.2, -0.7), "$-L$")
    pen.label(ax, (4.2, -0.7), "$L$")
    pen.label(ax, (2.3, 2), "$I(z)$", BLUE)
    pen.label(ax, (-2.2, -0.65), "$E_z = 0$")
    pen.label(ax, (-4.3, 2.1), r"plasma, $\epsilon$", BLUE)


def four_wires() -> list[float]:
    """Returns the sinusoid's largest error on each."""
    dipole, cutoff = {"density": 1e12, "arm_length": 15, "radius": 0.015}, plasma_frequency(density=1e12)
    phases = {"short, kL = 0.3": 0.3, "half a wave, kL = π/2": np.pi / 2, "a whole wave, kL = π": np.pi}
    cases = {title: float(np.hypot(cutoff, 299792458 * kL / (30 * np.pi))) for title, kL in phases.items()}
    cases["below the cut-off, 2 MHz"] = 2e6
    _, axes = plt.subplots(2, 2, figsize=(7.5, 5), layout="constrained")
    for ax, (title, frequency) in zip(axes.flat, cases.items(), strict=True):
        current_shape(ax, frequency=frequency, **dipole).set_title(title)
        ax.label_outer()
    return [shape_error(frequency=frequency, **dipole) for frequency in cases.values()]
