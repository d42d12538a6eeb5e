"""How far an approximation for a wire dipole is from the solver."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm

from derivations.symbols import CODATA, c
from plasmasym.antennas.formulas.plasma import plasma_frequency
from plasmasym.antennas.formulas.wire_limits import TOLERANCE
from plasmasym.antennas.solvers.wire import wire_impedance
from plasmasym.engine.numerics.formula import Formula

_LEVELS = [0, 2, 5, 100 * TOLERANCE, 25, 50]


def _wires(signed_kL: Any, slenderness: Any) -> dict[str, Any]:
    """Arms of 1 m: in vacuum for a positive kL, and at ε = −1 for a negative one."""
    frequency = abs(signed_kL) * float(CODATA[c]) / (2 * np.pi)
    density = np.where(signed_kL < 0, 2 * (frequency / plasma_frequency(density=1)) ** 2, 0)
    return {"frequency": frequency, "density": density, "arm_length": 1, "radius": 1 / slenderness[:, None]}


def accuracy_map(ax: Axes, approximation: Formula[Any]) -> Axes:
    """The error in percent of |Z| over length and thickness, with a red line round where the formula is valid."""
    kL, slenderness = np.linspace(-6, 5, 200), np.geomspace(30, 1e5, 30)
    wires = _wires(kL, slenderness)
    error = 100 * abs(approximation.evaluate(wires).values[0] / wire_impedance.evaluate(wires).values[0] - 1)
    norm = BoundaryNorm(_LEVELS, 256, extend="max")
    ax.contourf(kL, slenderness, error, _LEVELS, cmap=colormaps["YlGnBu"], norm=norm, extend="max")
    fine = np.geomspace(30, 1e5, 200)
    ax.contour(kL, fine, approximation.valid(**_wires(kL, fine)).astype(float), [0.5], colors="crimson")
    ax.axvline(0, color="grey", linewidth=0.6)
    ax.set(yscale="log", xlabel="−|k|L if ε < 0, kL if ε > 0", ylabel="L/a", title=approximation.name)
    return ax
