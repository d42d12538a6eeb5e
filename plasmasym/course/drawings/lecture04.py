"""The dipole as a radiator, as a circuit, and as one end of a link."""

import numpy as np
from matplotlib.patches import Circle

from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, GREY, RED


def sphere() -> None:
    """The dipole inside the sphere on which its power is counted."""
    ax = pen.canvas((-4.4, 4.4), (-2.7, 2.9), width=6)
    pen.plasma(ax, (-4.4, 4.4), (-2.7, 2.9))
    ax.add_patch(Circle((0, 0), 2.3, fill=False, color=GREY, linestyle="--"))
    theta = np.linspace(0, 2 * np.pi, 200)
    ax.fill(2 * np.sin(theta) ** 3, 2 * np.sin(theta) ** 2 * np.cos(theta), color=RED, alpha=0.15, linewidth=0)
    pen.line(ax, (0, 0.7), (0, 2.7), color=GREY, linestyle=":")
    pen.dipole(ax, (0, 0), 0.7)
    pen.line(ax, pen.polar(0.15, 40), pen.polar(2.3, 40), color=GREY)
    pen.angle(ax, (0, 0), 1.0, (40, 90), r"$\theta$")
    for degrees in (40, 0, -40, -65, 115, 140, 180, 220, 245):
        pen.arrow(ax, pen.polar(2.3, degrees), pen.polar(2.4 + 1.1 * np.cos(np.radians(degrees)) ** 2, degrees), RED)
    pen.label(ax, (0.2, 2.65), "$z$")
    pen.label(ax, (1.25, 1.35), "$R$")
    pen.label(ax, (2.95, 2.1), r"flux $S_R$", RED)
    pen.label(ax, (-1.1, 0), "pattern", RED)
    pen.label(ax, (0, -1.1), "$p = I_0 l$")
    pen.label(ax, (-3.4, 2.5), r"plasma, $\epsilon$", BLUE)


def receiver() -> None:
    """A receiving antenna and its load, as a circuit."""
    ax = pen.canvas((-1.4, 8), (-0.8, 3.3), width=6)
    pen.plasma(ax, (-1.2, 4.3), (-0.7, 3.2))
    pen.part(ax, "source", (0, 0), (0, 2), "$U$")
    pen.part(ax, "resistor", (0, 2), (2, 2), "$R_A$")
    pen.part(ax, "capacitor", (2, 2), (4.3, 2), "$X_A$")
    pen.part(ax, "coil", (4.3, 2), (6.6, 2), "$X_H$")
    pen.part(ax, "resistor", (6.6, 2), (6.6, 0), "$R_H$")
    pen.line(ax, (6.6, 0), (0, 0))
    ax.plot([4.3, 4.3], [0, 2], "o", color=pen.INK, markerfacecolor="white")
    pen.arrow(ax, (3.2, 0.3), (2.2, 0.3), RED)
    pen.label(ax, (2.7, 0.6), "$I$", RED)
    pen.label(ax, (1.6, -0.4), "antenna", BLUE)
    pen.label(ax, (5.5, -0.4), "load")
