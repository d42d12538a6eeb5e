"""The current on a wire dipole: the solver's against the sinusoid of the first order in 1/Ω."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray

from derivations import coupled_dipoles
from derivations.symbols import L, k, z
from plasmasym.antennas.solvers.medium import waves
from plasmasym.antennas.solvers.wire import wire_current
from plasmasym.engine.numerics.primitives import lambdified


def _profiles(wire: dict[str, Any]) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """Places along one arm, and there |I| over its largest value: the solver's, then the sinusoid's."""
    places = np.linspace(0, wire["arm_length"], 101)
    solved = abs(wire_current.evaluate(wire | {"z": places}).values[0])
    wavenumber = waves(*(np.asarray(wire.get(x, 0), float) for x in ("frequency", "density", "collision_rate")))[0]
    # Without its denominator, which vanishes at kL = π.
    standing = lambdified([k, L, z], coupled_dipoles.current_shape().as_independent(z)[1])
    sinusoid = abs(standing(wavenumber, wire["arm_length"], places))
    return places, solved / solved.max(), sinusoid / sinusoid.max()


def shape_error(**wire: float) -> float:
    """The largest gap between the two curves of `current_shape`."""
    _, solved, sinusoid = _profiles(wire)
    return float(abs(solved - sinusoid).max())


def current_shape(ax: Axes, **wire: float) -> Axes:
    """|I(z)| over its largest value. The wire is given as to `wire_impedance`."""
    places, solved, sinusoid = _profiles(wire)
    both_arms = np.r_[-places[:0:-1], places]
    for values, style, label in ((solved, "-", "solver"), (sinusoid, "--", "sin k(L − |z|)")):
        ax.plot(both_arms, np.r_[values[:0:-1], values], style, label=label)
    ax.set(xlabel="place on the wire, z (m)", ylabel="|I| / max |I|", ylim=(0, 1.25))
    ax.grid(alpha=0.3)
    ax.legend(loc="upper center", ncols=2, fontsize="small")
    return ax


def shape_convergence(ax: Axes, *, slenderness: ArrayLike, **wire: float) -> Axes:
    """`shape_error` in percent, for each L/a. The wire is given without its radius."""
    ratios = np.asarray(slenderness, dtype=float)
    errors = [100 * shape_error(**wire, radius=wire["arm_length"] / ratio) for ratio in ratios]
    ax.semilogx(ratios, errors, "o-")
    ax.set(xlabel="arm length over radius, L/a", ylabel="largest error (% of the peak)", ylim=(0, None))
    ax.grid(alpha=0.3)
    return ax
