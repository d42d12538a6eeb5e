"""Where (2.31) and the fluid model end."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from plasmasym.plots.plasma_waves import landau_root, resistance_against_length
from plasmasym.plots.saving import save


def draw(path: Path) -> None:
    figure = Figure(figsize=(10, 4), layout="constrained")
    left, right = figure.subplots(1, 2)
    plasma = {"density": 1e11, "temperature": 1500.0}
    resistance_against_length(left, arm_length=np.geomspace(1e-3, 10, 600), frequency=3e6, **plasma)
    landau_root(right, wavenumber=np.linspace(0, 120, 241), **plasma)
    left.set(title="A dipole of real length, at 3 MHz", xmargin=0, ylim=(10, 1e7))
    right.set(title="Landau damping; 1/λ_D is 118 rad/m", xmargin=0, ylim=(-0.2, 7))
    figure.suptitle("1e11 m⁻³ and 1500 K")
    save(figure, path, dpi=85)
