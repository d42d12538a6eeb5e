"""Four approximations for the input impedance of a wire dipole against the solver, in a plasma with no collisions."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray
from sympy import Abs, log

from derivations import wire_series
from derivations.symbols import L, Z_c, a, k
from plasmasym.antennas.formulas.hallen import hallen_impedance
from plasmasym.antennas.formulas.wire import induced_emf_impedance, line_model_impedance
from plasmasym.antennas.formulas.wire_limits import TOLERANCE
from plasmasym.antennas.solvers.medium import waves
from plasmasym.antennas.solvers.wire import wire_impedance
from plasmasym.engine.numerics.formula import Formula
from plasmasym.engine.numerics.primitives import lambdified

Impedances = dict[str, NDArray[Any]]
_STYLES: dict[str, dict[str, Any]] = {
    "solver": {"color": "0.75", "linewidth": 4},
    "1/Ω series": {"color": "C0", "linestyle": ":"},
    "line model": {"color": "C1", "linestyle": "--"},
    "Hallén": {"color": "C2", "linestyle": "-."},
    "induced EMF": {"color": "C3", "linewidth": 1},
}


def impedances(*, frequency: ArrayLike, density: float, arm_length: float, radius: float) -> Impedances:
    """Z in ohms by each method, also outside its limits and with no warning. The series takes ln|ka|."""
    frequency = np.asarray(frequency, dtype=float)
    wire: dict[str, Any] = {"frequency": frequency, "density": density, "arm_length": arm_length, "radius": radius}
    found = {"solver": wire_impedance.evaluate(wire).values[0]}
    wavenumber, ratio = waves(frequency, np.asarray(density, float), np.zeros(()))
    # Below the cut-off the phase of k, inside the logarithm, would make a negative resistance.
    series = lambdified([k, Z_c, L, a], wire_series.impedance().replace(log, lambda x: log(Abs(x))))
    with np.errstate(all="ignore"):
        found["1/Ω series"] = series(wavenumber, ratio * wavenumber, arm_length, radius)
    formulas: dict[str, Formula[Any]] = {
        "line model": line_model_impedance,
        "Hallén": hallen_impedance,
        "induced EMF": induced_emf_impedance,
    }
    return found | {name: formula.evaluate(wire).values[0] for name, formula in formulas.items()}


def _curves(ax: Axes, frequency: ArrayLike, curves: Impedances, label: str) -> Axes:
    for name, values in curves.items():
        ax.plot(np.asarray(frequency) / 1e6, values, label=name, **_STYLES[name])
    ax.set(xlabel="frequency (MHz)", ylabel=label)
    ax.grid(alpha=0.3)
    ax.legend(fontsize="small")
    return ax


def resistance(ax: Axes, frequency: ArrayLike, found: Impedances) -> Axes:
    """Re Z of a result of `impedances`, up to a little above the solver's largest."""
    ax = _curves(ax, frequency, {name: Z.real for name, Z in found.items()}, "resistance (Ω)")
    top = 2 * max(np.nanmax(found["solver"].real), 1)
    ax.set(ylim=(-0.03 * top, top))
    return ax


def reactance(ax: Axes, frequency: ArrayLike, found: Impedances, *, limit: float = 4000) -> Axes:
    """Im Z of a result of `impedances`, between ±limit ohms."""
    # A gap in place of each pole, which a line would cross as if it were a zero.
    curves = {name: np.where(abs(Z.imag) < 1.5 * limit, Z.imag, np.nan) for name, Z in found.items()}
    ax = _curves(ax, frequency, curves, "reactance (Ω)")
    ax.set(ylim=(-limit, limit))
    return ax


def errors(ax: Axes, frequency: ArrayLike, found: Impedances) -> Axes:
    """Each method's distance from the solver in percent of |Z|, with a line at the tolerance of `.valid`."""
    with np.errstate(all="ignore"):
        curves = {name: 100 * abs(Z / found["solver"] - 1) for name, Z in found.items() if name != "solver"}
    ax.axhline(100 * TOLERANCE, color="black", linewidth=0.6)
    ax.set(yscale="log", ylim=(0.1, 300))
    return _curves(ax, frequency, curves, "distance from the solver (% of |Z|)")
