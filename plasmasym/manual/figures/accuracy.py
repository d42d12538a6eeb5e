"""The error of the small part that carries the power: the textbook form in double precision, beside ours."""

from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.manual.accuracy import ULP, textbook
from plasmasym.plots.saving import save

_PLASMA = {"frequency": 5e6, "density": 1e11, "temperature": 1500.0}
_DOUBLE = 15  # digits, for which mpmath takes 53 bits
# The formula, its real part that is drawn, the wave and the name of the phase, and each length per unit of it.
_PANELS: list[tuple[str, str, int, str, dict[str, float]]] = [
    ("dipole_fields", "$E_r$", 0, "$kr$", {"r": 1}),
    ("warm_dipole_fields", "$E_r$", 1, "$k_s r$", {"r": 1}),
    ("mutual_impedance", "$Z_{12}$", 0, "$kL$, at a spacing of $L$", {"arm_length": 1, "spacing": 1}),
]


def _errors(name: str, lengths: dict[str, Any]) -> list[float]:
    formula = CATALOGUE.find(name)
    case = {key: x for key, x in {**_PLASMA, "theta": 0.5, **lengths}.items() if key in formula.parameters}
    exact, rounded = (textbook(formula, case, digits) for digits in (110, _DOUBLE))
    assert exact and rounded
    found = rounded[0], complex(formula.evaluate(case).values[0])
    return [max(float(abs((x.real - exact[0].real) / exact[0].real)), ULP / 4) for x in found]


def draw(path: Path) -> None:
    figure = Figure(figsize=(10, 3.4), layout="constrained")
    phases, wavenumbers = np.logspace(-8, 0.3, 140), CATALOGUE.find("wavenumbers").evaluate(_PLASMA).values
    panels = figure.subplots(1, len(_PANELS), sharey=True)
    for ax, (name, result, wave, label, lengths) in zip(panels, _PANELS, strict=True):
        sizes = phases / abs(wavenumbers[wave])
        errors = np.array([_errors(name, {key: x * size for key, x in lengths.items()}) for size in sizes])
        ax.loglog(phases, errors, ".", markersize=4, label=["textbook form", "plasmasym"])
        ax.set(xlabel=label, title=f"Re {result} of {name}", ylim=(2e-17, 1e2))
        ax.grid(alpha=0.3)
    panels[0].set_ylabel("relative error")
    panels[0].legend()
    save(figure, path, dpi=90)
