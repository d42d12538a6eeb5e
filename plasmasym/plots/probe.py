"""An impedance probe's sweep: the readings beside a model, and what a fit leaves over. Arguments are SI numbers."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike


def _megahertz(frequency: ArrayLike, *curves: ArrayLike) -> np.ndarray:
    if np.ndim(frequency) != 1 or any(np.shape(curve) != np.shape(frequency) for curve in curves):
        raise ValueError("frequency must be a list of values, and every curve must have one value for each")
    return np.asarray(frequency, dtype=float) / 1e6


def magnitude(
    ax: Axes, frequency: ArrayLike, *, readings: Mapping[str, ArrayLike], models: Mapping[str, ArrayLike]
) -> Axes:
    """|Z| against frequency: dots for the readings and lines for the models. Each maps a label to impedances."""
    megahertz = _megahertz(frequency, *readings.values(), *models.values())
    for curves, style in ((readings, "."), (models, "-")):
        for label, impedance in curves.items():
            ax.semilogy(megahertz, np.abs(np.asarray(impedance)), style, markersize=4, label=label)
    ax.set(xlabel="frequency, MHz", ylabel="|Z|, Ω")
    ax.grid(alpha=0.3)
    ax.legend()
    return ax


def residuals(ax: Axes, frequency: ArrayLike, misfit: ArrayLike, *, noise: float) -> Axes:
    """Measured less fitted admittance, over the standard deviation of each part. The band is ±2 of those."""
    if not 0 < noise < np.inf:
        raise ValueError("noise must be positive and finite")
    megahertz, scaled = _megahertz(frequency, misfit), np.asarray(misfit) / noise
    ax.axhspan(-2, 2, color="0.88")
    ax.plot(megahertz, scaled.real, ".", markersize=4, label="conductance")
    ax.plot(megahertz, scaled.imag, ".", markersize=4, label="susceptance")
    ax.set(xlabel="frequency, MHz", ylabel="reading less fit, in standard deviations")
    ax.legend()
    return ax
