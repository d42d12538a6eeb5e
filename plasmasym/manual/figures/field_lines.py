"""The elementary dipole's electric field lines, above and below the plasma frequency."""

from io import BytesIO
from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image

import plasmasym as ps
from plasmasym.engine.files.folders import write_file
from plasmasym.plots.fields import field_lines

DENSITY = 1e11
PANELS = {5e6: "above cut-off: loops break away", 2e6: "below cut-off: the field dies out"}


def draw(path: Path) -> None:
    figure = Figure(figsize=(9, 5.15), layout="constrained")
    for ax, (frequency, title) in zip(figure.subplots(1, 2, sharey=True), PANELS.items(), strict=True):
        field_lines(ax, frequency=frequency, density=DENSITY, extent=125, spacing=40)
        ax.set_title(f"{frequency / 1e6:g} MHz, {title}")
        ax.label_outer()
    cutoff = ps.plasma_frequency(density=DENSITY) / 1e6
    figure.suptitle(f"Electric field lines of a short dipole, in a plasma with its cut-off at {cutoff:.2f} MHz")
    figure.savefig(drawn := BytesIO(), dpi=115)
    with Image.open(drawn) as picture:
        few_colours = picture.convert("RGB").quantize(256)  # for a small file
    few_colours.save(small := BytesIO(), "png", optimize=True)
    write_file(path, small.getvalue())
