"""Where the two waves of a cold magnetized plasma travel."""

from pathlib import Path

from matplotlib.figure import Figure

from plasmasym.plots.magnetized import cma_diagram
from plasmasym.plots.saving import save


def draw(path: Path) -> None:
    figure = Figure(figsize=(8.5, 4.4), layout="constrained")
    cma_diagram(figure.subplots())
    save(figure, path, dpi=90)
