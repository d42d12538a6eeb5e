"""The two waves that a dipole sends into a warm plasma."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import Arc

from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, RED
from plasmasym.plots.plasma_waves import resistance_against_length


def two_waves() -> None:
    """Not to scale: the plasma wave is about a thousand times shorter."""
    ax = pen.canvas((-5.2, 5.2), (-2.9, 2.9))
    pen.plasma(ax, (-5.2, 5.2), (-2.9, 2.9))
    pen.dipole(ax, (0, 0), 0.7)
    for radii, directions, color in (([1.6, 3, 4.4], (0, 180), RED), (np.arange(1.2, 2.7, 0.16), (90, 270), BLUE)):
        for radius in radii:
            for way in directions:
                ax.add_patch(Arc((0, 0), 2 * radius, 2 * radius, theta1=way - 27, theta2=way + 27, color=color))
    pen.arrow(ax, (3.7, -0.5), (3.7, 0.5), RED, heads="<|-|>")
    pen.arrow(ax, pen.polar(1.6, 54), pen.polar(2.6, 54), BLUE, heads="<|-|>")
    pen.label(ax, (3.35, 0), r"$E_\theta$", RED)
    pen.label(ax, (1.65, 1.55), "$E_R$", BLUE)
    pen.label(ax, (0.4, 0.7), "$+q$")
    pen.label(ax, (0.4, -0.7), "$-q$")
    pen.label(ax, (-2.5, 2.45), "plasma wave, $k_s$", BLUE)
    pen.label(ax, (3.7, -2.45), "radio wave, $k$", RED)


def against_length(**plasma: float) -> Any:
    """Returns the lengths, and the triangular current's resistance at each."""
    _, ax = plt.subplots(figsize=(6.5, 4), layout="constrained")
    return resistance_against_length(ax, arm_length=np.geomspace(1e-3, 10, 401), **plasma).lines[0].get_data()
