"""A spacecraft among the electrons that it hears, and their spectrum."""

from typing import Any

import matplotlib.pyplot as plt
from matplotlib.patches import Arc, Circle, Rectangle

from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, GREY, INK, RED
from plasmasym.engine.fitting.result import Fit


def spacecraft() -> None:
    ax = pen.canvas((-5.4, 5.4), (-2.3, 3))
    pen.plasma(ax, (-5.4, 5.4), (-2.3, 3), electrons=150)
    pen.line(ax, (-4.8, 0), (4.8, 0), linewidth=2)
    ax.add_patch(Rectangle((-0.4, -0.35), 0.8, 0.7, facecolor="white", edgecolor=INK, zorder=3))
    pen.label(ax, (0, 0), "$V^2$")
    pen.dimension(ax, (0.4, -0.7), (4.8, -0.7), "$L$", (0, -0.3))
    ax.add_patch(Circle((-3, 0.5), 1, fill=False, color=GREY, linestyle="--"))
    pen.dimension(ax, (-3, 0.5), (-4, 0.5), r"$\lambda_D$", (0, 0.3))
    for start, end in (((-3, 0.5), (-2.3, 1.7)), ((-1.6, -1.3), (-1.2, -0.05)), ((3.2, 2.3), (5, 2.3))):
        ax.plot(*start, "o", color=BLUE)
        pen.arrow(ax, start, end, BLUE)
    for radius in (0.5, 0.9, 1.3, 1.7):
        ax.add_patch(Arc((3.2, 2.3), 2 * radius, 2 * radius, theta1=235, theta2=315, color=RED))
    pen.label(ax, (-3, 2.1), "passing: the plateau", BLUE)
    pen.label(ax, (-2.4, -1.7), "landing: shot noise", BLUE)
    pen.label(ax, (1.6, 2.5), "fast: the peak", BLUE)
    pen.label(ax, (1, 1.2), "plasma waves", RED)


def spectrum(fit: Fit, parts: Any) -> None:
    """The parts are those of ``noise_spectrum``, drawn as the receiver gets them."""
    _, ax = plt.subplots(figsize=(6.5, 4), layout="constrained")
    kilohertz = fit.frequency / 1e3
    ax.loglog(kilohertz, fit.measured, "o", color=INK, markersize=3, label="simulated")
    ax.loglog(kilohertz, fit.fitted, color=INK, linewidth=1, label="fit")
    for name, part in (("electrons", parts.electron), ("protons", parts.proton), ("shot noise", parts.shot)):
        ax.loglog(kilohertz, part * parts.gain, "--", label=name)
    ax.set(xlabel="frequency (kHz)", ylabel="noise at the receiver (V²/Hz)", ylim=(1e-17, None))
    ax.grid(alpha=0.3)
    ax.legend()
