"""A probe in its sheath with its circuit, and fits to its sweep."""

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import FancyBboxPatch

import plasmasym as ps
from plasmasym.course.drawings import sketch as pen
from plasmasym.course.drawings.sketch import BLUE, GREY
from plasmasym.engine.fitting.result import Fit
from plasmasym.plots.probe import magnitude


def probe() -> None:
    ax = pen.canvas((-2.2, 10.6), (-2.8, 2.8))
    pen.plasma(ax, (-2.2, 2.2), (-2.8, 2.8), electrons=350)
    ax.add_patch(FancyBboxPatch((-0.2, -2), 0.4, 4, boxstyle="round,pad=0.45", facecolor="white", edgecolor=GREY))
    pen.dipole(ax, (0, 0), 2, feed=0.22)
    pen.dimension(ax, (0, 1.2), (0.65, 1.2), "$b$", (0, 0.3))
    pen.dimension(ax, (-1, 0), (-1, 2), "$L$", (-0.3, 0))
    pen.line(ax, (0.4, -1.2), (0.9, -1.5), color=GREY)
    pen.label(ax, (1.45, -1.75), "sheath")
    pen.plasma(ax, (6.7, 10.5), (-2.5, 2.2))
    pen.part(ax, "capacitor", (4.2, -1.6), (4.2, 1.6))
    pen.part(ax, "capacitor", (4.2, 1.6), (7.4, 1.6), "")
    pen.part(ax, "capacitor", (7.4, 1.6), (7.4, -1.6), "$C_0$")
    pen.part(ax, "coil", (9, 1.6), (9, 0))
    pen.part(ax, "resistor", (9, 0), (9, -1.6))
    pen.line(ax, (3, 1.6), (4.2, 1.6), marker="o", markevery=[0], markerfacecolor="white")
    pen.line(ax, (3, -1.6), (9, -1.6), marker="o", markevery=[0], markerfacecolor="white")
    pen.line(ax, (7.4, 1.6), (9, 1.6))
    for at, text in (((3.4, 0), "stray"), ((5.8, 2.2), "sheath"), ((9.85, 0.8), "inertia"), ((9.7, -0.8), "loss")):
        pen.label(ax, at, text)
    pen.label(ax, (8.6, -2.1), "plasma", BLUE)


def against_solver(**dipole: float) -> float:
    """Returns the frequency of the solver's highest peak."""
    kilohertz = np.r_[1000:1550:50, 1550:2100:5, 2100:2700:40, 2700:2900:5, 2900:4000:50]  # finest at the resonances
    frequency = 1e3 * kilohertz
    models: dict[str, Any] = {"series model": ps.sheathed_impedance, "solver": ps.wire_impedance}
    found = {name: model.evaluate({"frequency": frequency, **dipole}).values[0] for name, model in models.items()}
    _, ax = plt.subplots(figsize=(6.5, 3.5), layout="constrained")
    magnitude(ax, frequency, readings={}, models=found)
    return float(frequency[abs(found["solver"]).argmax()])


def fits(found: Mapping[str, Fit]) -> None:
    _, axes = plt.subplots(2, 2, figsize=(7.5, 4.8), layout="constrained", sharex=True, height_ratios=(3, 2))
    for (top, bottom), (title, fit) in zip(axes.T, found.items(), strict=True):
        magnitude(top, fit.frequency, readings={"simulated": fit.measured}, models={"fit": fit.fitted})
        top.set(title=title, xlabel="")
        bottom.axhspan(-2, 2, color="0.88")
        bottom.plot(fit.frequency / 1e6, np.c_[fit.residuals.real, fit.residuals.imag], ".", markersize=3)
        bottom.set(xlabel="frequency, MHz", ylabel="residual over the noise")
