"""Two dipoles side by side, and their coupling."""

import matplotlib.pyplot as plt
import numpy as np

from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, RED
from plasmasym.plots import arrays


def pair() -> None:
    """The three waves from the second dipole, at one point of the first."""
    ax = pen.canvas((-4.4, 4.4), (-3, 2.5), width=6)
    pen.plasma(ax, (-4.4, 4.4), (-3, 2.5))
    point = (-2, 1.2)
    for height, name, at in ((-2, "$R_1$", (0.2, -0.95)), (0, "$R_0$", (0.6, 0.7)), (2, "$R_2$", (0, 1.9))):
        pen.line(ax, (2, height), point, color=RED, linestyle="--", marker="o", markersize=4)
        pen.label(ax, at, name, RED)
    for number, side in ((1, -1), (2, 1)):
        pen.dipole(ax, (2 * side, 0), 2, feed=0.2)
        pen.arrow(ax, (2.35 * side, -1.3), (2.35 * side, -0.5), BLUE)
        pen.label(ax, (2.7 * side, -0.9), f"$I_{number}$", BLUE)
        pen.label(ax, (2.6 * side, 0), f"$U_{number}$")
    pen.label(ax, (-2.35, 1.2), "$z$", RED)
    pen.dimension(ax, (-2, -2.35), (2, -2.35), "$b$", (0, -0.3))
    pen.dimension(ax, (3.3, 0), (3.3, 2), "$L$", (0.3, 0))
    pen.label(ax, (-3.4, 2.15), r"plasma, $\epsilon$", BLUE)


def coupling(*, density: float, arm_length: float) -> None:
    """Above the cut-off and below it."""
    _, axes = plt.subplots(1, 2, figsize=(7.5, 3), layout="constrained")
    for ax, megahertz in zip(axes, (12, 6), strict=True):
        spacing = np.linspace(0.2, 80, 300)
        arrays.coupling(ax, frequency=1e6 * megahertz, density=density, arm_length=arm_length, spacing=spacing)
        ax.set_title(f"{megahertz} MHz")
