"""The resonance cone of a dipole along and across the static field, and a wire's impedance through both cone bands."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from plasmasym.plots import cone
from plasmasym.plots.saving import save

PLASMA = {"density": 1e11, "magnetic_field": 5e-5, "collision_rate": 3e4}


def draw(path: Path) -> None:
    figure = Figure(figsize=(8, 6.4), layout="constrained")
    axes = figure.subplot_mosaic([["along", "across"], ["wire", "wire"]])
    for name, angle in (("along", 0), ("across", np.pi / 2)):
        cone.potential(axes[name], frequency=3e6, field_angle=angle, **PLASMA).set_title(f"Dipole {name}, 3 MHz")
    sweep = np.linspace(0.2e6, 4e6, 2000)
    cone.impedance(axes["wire"], frequency=sweep, arm_length=1, radius=0.01, field_angle=np.pi / 4, **PLASMA)
    axes["wire"].set_title("Wire at 45°, L = 1 m, a = 1 cm")
    save(figure, path, dpi=90)
