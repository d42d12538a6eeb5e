"""A source seen from far away."""

import matplotlib.pyplot as plt
import numpy as np

from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, GREY, RED
from plasmasym.plots.far_zone import line_source_waves


def source_and_observer() -> None:
    """Two paths to the observer: from the origin, and from one piece of the antenna."""
    ax = pen.canvas((-2, 9.6), (-2, 2.6))
    pen.plasma(ax, (-2, 9.6), (-2, 2.6))
    along = np.linspace(-1.7, 2.1, 60)
    ax.plot(1.3 * np.sin(along), along, color=pen.INK, linewidth=3.5)
    pen.dipole(ax, (0, 0), 0.15, feed=0.15)
    piece, observer = (1.3, np.pi / 2), (8.5, 0)
    pen.arrow(ax, (0.15, 0), observer, GREY)
    pen.arrow(ax, piece, observer, RED)
    pen.arrow(ax, (0, 0), piece, BLUE)
    pen.arrow(ax, (4.4, -0.3), (5.4, -0.3))
    pen.line(ax, piece, (1.3, -0.5), color=GREY, linestyle=":")
    ax.plot([piece[0], observer[0]], [piece[1], observer[1]], "o", color=RED)
    pen.angle(ax, (0, 0), 0.7, (0, 50), r"$\theta$")
    pen.dimension(ax, (0, -0.5), (1.3, -0.5), r"$b\,\cos\theta$", (0.1, -0.3))
    pen.label(ax, (-0.35, 1.15), r"$\vec R'$, of length $b$", BLUE)
    pen.label(ax, (1.7, 1.95), r"$\vec j_s$", RED)
    pen.label(ax, (4.9, 1.1), "$d$", RED)
    pen.label(ax, (3.4, 0.3), r"$\vec R$")
    pen.label(ax, (4.9, -0.65), r"$\vec n$")
    pen.label(ax, (8.5, -0.4), "observer")
    pen.label(ax, (-0.3, -1.6), "antenna")
    pen.label(ax, (8.4, 2.2), r"plasma, $\epsilon$", BLUE)


def waves() -> None:
    _, ax = plt.subplots(figsize=(6, 4.6), layout="constrained")
    line_source_waves(ax, wavelength=1, arm_length=2, extent=16)
