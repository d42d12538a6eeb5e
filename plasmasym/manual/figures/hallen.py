"""Figs. I.4 and I.5 of the preprint, redrawn from the derived α₁ and β₁."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from plasmasym.plots import hallen
from plasmasym.plots.saving import save


def draw(path: Path) -> None:
    figure = Figure(figsize=(8, 3.2), layout="constrained")
    left, right = figure.subplots(1, 2)
    ratio = np.linspace(0.001, 1.25, 400)
    hallen.alpha(left, arm_in_wavelengths=ratio).set_title("Fig. I.4, redrawn")
    hallen.beta(right, arm_in_wavelengths=ratio).set_title("Fig. I.5, redrawn")
    save(figure, path, dpi=90)
