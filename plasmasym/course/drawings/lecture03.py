"""The elementary dipole, and its field lines in motion."""

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import Ellipse

from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, GREEN, GREY, RED
from plasmasym.plots.fields import field_decay, flux_through_cap


def geometry() -> None:
    """The three components of the field, at one point."""
    ax = pen.canvas((-3.6, 4.6), (-1.3, 3.8), width=6)
    pen.plasma(ax, (-3.6, 4.6), (-1.3, 3.8))
    point = pen.polar(3.3, 42)
    pen.arrow(ax, (0, 0.8), (0, 3.6), GREY)
    pen.dipole(ax, (0, 0), 0.8)
    pen.line(ax, pen.polar(0.15, 42), point, color=GREY)
    pen.angle(ax, (0, 0), 1.1, (42, 90), r"$\theta$")
    ax.add_patch(Ellipse((0, point[1]), 2 * point[0], 0.8, fill=False, color=GREEN, linestyle="--"))
    pen.arrow(ax, (-1.2, point[1] - 0.35), (-0.7, point[1] - 0.385), GREEN)
    pen.arrow(ax, point, pen.polar(1.1, 42, point), RED)
    pen.arrow(ax, point, pen.polar(1.1, -48, point), RED)
    pen.arrow(ax, (0.3, -0.7), (0.3, -0.1), BLUE)
    pen.label(ax, (0.25, 3.5), "$z$")
    pen.label(ax, (1.6, 1.1), "$R$")
    pen.label(ax, (3.55, 3.1), "$E_R$", RED)
    pen.label(ax, (3.5, 1.25), r"$E_\theta$", RED)
    pen.label(ax, (-1.3, 1.5), r"$H_\varphi$", GREEN)
    pen.label(ax, (-0.4, 0.8), "$+q$")
    pen.label(ax, (-0.4, -0.8), "$-q$")
    pen.label(ax, (1.05, -0.45), "$p = I_0 l$", BLUE)
    pen.label(ax, (-2.7, 3.4), r"plasma, $\epsilon$", BLUE)


def leaving(*, density: float) -> None:
    """Field lines through one period, above and below the cut-off."""
    x, z = np.meshgrid(*[np.linspace(-120, 120, 120)] * 2)
    place = {"r": np.hypot(x, z), "theta": np.arctan2(abs(x), z)}
    levels = 70 * (np.arange(-8, 8) + 0.5)
    figure, axes = plt.subplots(1, 2, figsize=(6.6, 3.5), layout="constrained", sharey=True)
    fluxes = [flux_through_cap(frequency=frequency, density=density, **place) for frequency in (5e6, 2e6)]
    for ax, title in zip(axes, ("5 MHz", "2 MHz"), strict=True):
        ax.plot([0], [0], "k|", markersize=12, markeredgewidth=2.5)
        ax.set(xlabel="x (m)", aspect="equal", title=title)
    axes[0].set_ylabel("z (m)")

    def draw(phase: float) -> None:
        for ax, flux in zip(axes, fluxes, strict=True):
            for old in ax.collections:
                old.remove()
            ax.contour(x, z, (np.exp(1j * phase) * flux).real, levels, colors=[RED] * 8 + [BLUE] * 8, linewidths=0.9)

    pen.animate(figure, draw, np.pi / 2 + np.arange(20) * np.pi / 10, seconds=3)


def decay(*, density: float) -> None:
    _, ax = plt.subplots(figsize=(6, 3.5), layout="constrained")
    for frequency in (5e6, 2e6):
        field_decay(ax, frequency=frequency, density=density, r=np.geomspace(0.1, 3000, 200))
    ax.set_ylim(1e-8, 1e6)
