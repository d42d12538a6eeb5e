"""A line that is opened into a dipole, and the methods for its impedance."""

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import ArrayLike

from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, GREY, RED
from plasmasym.plots import hallen, impedance_methods


def opened_line() -> None:
    ax = pen.canvas((-6, 5), (-2.7, 2.7))
    pen.plasma(ax, (-6, 5), (-2.7, 2.7))
    pen.part(ax, "source", (-4.9, -0.5), (-4.9, 0.5), "$U$")
    pen.dipole(ax, (2, 0), 2.4, feed=0.25)
    for side, sign in ((1, "+"), (-1, "−")):
        pen.line(ax, (-4.9, 0.5 * side), (-2.5, 0.5 * side), linewidth=3.5)
        pen.arrow(ax, (-3.9 - 0.5 * side, 1.2 * side), (-3.9 + 0.5 * side, 1.2 * side), BLUE)
        pen.arrow(ax, (1.4, 1.1 * side - 0.5), (1.4, 1.1 * side + 0.5), BLUE)
        for along in (1, 1.6, 2.2):
            pen.label(ax, (-4.9 + along, 0.8 * side), sign, RED)
            pen.label(ax, (2.3, along * side), sign, RED)
    pen.arrow(ax, (-2.9, 0.4), (-2.9, -0.4), RED)
    pen.label(ax, (-3.2, 0), "$V$", RED)
    pen.label(ax, (-3.9, 1.55), "$I$", BLUE)
    pen.label(ax, (1.1, 1.1), "$I$", BLUE)
    pen.label(ax, (1.45, 0), "$U$")
    pen.arrow(ax, (-1.7, 0), (0.3, 0), GREY)
    pen.label(ax, (-0.7, 0.35), "open it out", GREY)
    pen.dimension(ax, (-4.9, -1.7), (-2.5, -1.7), "$L$", (0, -0.3))
    pen.dimension(ax, (3, 0), (3, 2.4), "$L$", (0.3, 0))
    pen.label(ax, (3.9, -2.3), r"plasma, $\epsilon$", BLUE)


def corrections() -> None:
    _, axes = plt.subplots(1, 2, figsize=(7.5, 3), layout="constrained")
    for ax, plot in zip(axes, (hallen.alpha, hallen.beta), strict=True):
        plot(ax, arm_in_wavelengths=np.linspace(0.01, 1, 100))


def contest(frequency: ArrayLike, found: impedance_methods.Impedances) -> None:
    _, (top, bottom) = plt.subplots(2, 1, figsize=(7, 5.6), layout="constrained", sharex=True)
    impedance_methods.resistance(top, frequency, found).label_outer()
    impedance_methods.reactance(bottom, frequency, found).legend().remove()
