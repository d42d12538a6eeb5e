"""Where each approximation for a wire dipole holds."""

from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from plasmasym.antennas.formulas.hallen import hallen_impedance
from plasmasym.antennas.formulas.wire import induced_emf_impedance, line_model_impedance
from plasmasym.plots.saving import save
from plasmasym.plots.wire import accuracy_map


def draw(path: Path) -> None:
    figure = Figure(figsize=(10, 3.6), layout="constrained")
    panels = figure.subplots(1, 3, sharey=True)
    approximations: list[Any] = [line_model_impedance, hallen_impedance, induced_emf_impedance]
    for ax, approximation in zip(panels, approximations, strict=True):
        accuracy_map(ax, approximation).label_outer()
    figure.colorbar(panels[0].collections[0], ax=panels, label="error (% of |Z|)")
    figure.suptitle("Error against wire_impedance. Each formula is valid inside its red line.")
    save(figure, path, dpi=85)
