"""How much of an antenna's available power a load takes. Arguments are in ohms."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from derivations import matching
from derivations import symbols as s
from plasmasym.engine.numerics.primitives import lambdified


def load_share(ax: Axes, *, antenna_resistance: float, net_reactance: float, load_resistance: ArrayLike) -> Axes:
    """Power in the load over that in a matched one. ``net_reactance`` is X_A + X_H. Each call adds a curve."""
    if not antenna_resistance > 0:
        raise ValueError("antenna_resistance must be positive: with none, no load is matched")
    share = (matching.load_power() / matching.available_power()).subs(
        {s.R_A: antenna_resistance, s.X_A: net_reactance, matching.X_H: 0}
    )
    ohms = np.asarray(load_resistance, dtype=float)
    ax.loglog(ohms, lambdified(matching.R_H, share)(ohms), label=f"$X_A + X_H$ = {net_reactance:.3g} Ω")
    ax.set(xlabel="load resistance $R_H$ (Ω)", ylabel="share of the available power", ylim=(1e-4, 2))
    ax.legend(loc="upper right")
    return ax
