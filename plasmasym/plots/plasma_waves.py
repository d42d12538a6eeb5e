"""Where the point dipole and the fluid model end. Arguments are SI numbers."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.projections.polar import PolarAxes
from numpy.typing import ArrayLike
from sympy import cos, sin

from derivations import warm_radiation
from derivations import wire_plasma_waves as wire
from derivations.symbols import theta
from plasmasym.antennas.formulas.antenna import radiation_resistance, warm_radiation_resistance
from plasmasym.antennas.formulas.plasma import branch_frequencies, plasma_frequency, wavenumbers
from plasmasym.antennas.formulas.plasma_waves import plasma_wave_resistance, uniform_plasma_wave_resistance
from plasmasym.antennas.solvers.landau import landau_frequency
from plasmasym.engine.numerics.primitives import lambdified
from plasmasym.plots.patterns import two_patterns

_OUTSIDE = {"color": "0.92", "zorder": 0}


def resistance_against_length(
    ax: Axes, *, arm_length: ArrayLike, frequency: float, density: float, temperature: float
) -> Axes:
    """Plasma-wave resistance of both currents (solid), and the second term of (2.31) for each (dashed)."""
    L = np.asarray(arm_length, dtype=float)
    if not frequency > plasma_frequency(density=density) > 0:
        raise ValueError(
            "frequency must be above the plasma frequency, and density above 0: else no plasma wave travels"
        )
    cold = {"frequency": frequency, "density": density}
    warm = cold | {"temperature": temperature}
    currents = [("triangular", plasma_wave_resistance, 1, "L"), ("uniform", uniform_plasma_wave_resistance, 2, "2L")]
    for name, formula, arms, length in currents:
        point = {"effective_length": arms * L}
        both = warm_radiation_resistance.evaluate(warm | point).values[0]
        (line,) = ax.loglog(L, formula.evaluate(warm | {"arm_length": L}).values[0], label=f"{name} current")
        second_term = both - radiation_resistance.evaluate(cold | point).values[0]
        ax.loglog(L, second_term, "--", color=line.get_color(), label=f"(2.31), l = {length}")
    if (outside := L[~warm_radiation_resistance.valid(**warm, effective_length=L)]).size:
        ax.axvspan(outside.min(), outside.max(), label="(2.31) invalid at l = L", **_OUTSIDE)  # type: ignore[arg-type]
    ax.set(xlabel="arm length L (m)", ylabel="plasma-wave resistance (Ω)")
    ax.legend()
    return ax


def three_patterns(
    ax: PolarAxes, *, arm_length: float, frequency: float, density: float, temperature: float
) -> PolarAxes:
    """The point dipole's two patterns, and the plasma wave's pattern of a triangular current, each over its peak."""
    plasma = {"frequency": frequency, "density": density, "temperature": temperature}
    size = wavenumbers(**plasma).longitudinal.real * arm_length
    if not arm_length > 0 or size > 200:
        raise ValueError("arm_length must be above 0, and k_s·L at most 200: finer lobes cannot be drawn")
    two_patterns(ax, **plasma)
    spectrum = wire.triangular_spectrum().replace(cos, lambda a: 1 - 2 * sin(a / 2) ** 2).expand()  # no cancellation
    pattern = warm_radiation.normalized_patterns().longitudinal * spectrum.subs(wire.u, cos(theta)) ** 2
    angles = np.linspace(0, 2 * np.pi, 3600)
    power = lambdified((theta, wire.size), pattern)(angles, size)
    ax.plot(angles, power / power.max(), "k", label=f"plasma wave, L = {arm_length:g} m")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return ax


def landau_root(ax: Axes, *, wavenumber: ArrayLike, density: float, temperature: float) -> Axes:
    """Both parts of Landau's root, beside the fluid's plasma wave."""
    k = np.asarray(wavenumber, dtype=float)
    case = {"wavenumber": k, "density": density, "temperature": temperature}
    root, fluid = landau_frequency(**case), branch_frequencies.evaluate(case)
    ax.plot(k, root.real / 1e6, label="Landau root, real part")
    ax.plot(k, root.imag / 1e6, label="Landau root, imaginary part")
    ax.plot(k, fluid.values[1] / 1e6, "k--", label="fluid, (2.17) with γ = 3")
    if (outside := k[~fluid.valid]).size:
        ax.axvspan(outside.min(), outside.max(), label="fluid invalid", **_OUTSIDE)  # type: ignore[arg-type]
    ax.set(xlabel="wavenumber (rad/m)", ylabel="frequency (MHz)")
    ax.legend()
    return ax
