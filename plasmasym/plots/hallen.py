"""Hallén's α₁ and β₁ against the arm length in wavelengths, as in Figs. I.4 and I.5 of the preprint."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike
from sympy import Expr

from derivations import hallen_functions
from derivations.symbols import L, k
from plasmasym.engine.numerics.primitives import lambdified


def _curves(ax: Axes, name: str, derived: Expr, arm_in_wavelengths: ArrayLike) -> Axes:
    ratio = np.asarray(arm_in_wavelengths, dtype=float)
    if not np.all(np.isfinite(ratio) & (ratio > 0)):
        raise ValueError("arm_in_wavelengths must be positive and finite")
    function = lambdified(k, hallen_functions.in_closed_form(derived).subs(L, 1))
    values = function(2 * np.pi * ratio)
    ax.plot(ratio, values.real, label=f"Re {name}")
    ax.plot(ratio, values.imag, "--", label=f"Im {name}")
    ax.set(xlabel="arm length over wavelength, L/λ", ylabel=f"{name}, for Ω = 2 ln(2L/a)")
    ax.grid(alpha=0.3)
    ax.legend()
    return ax


def alpha(ax: Axes, *, arm_in_wavelengths: ArrayLike) -> Axes:
    """Both parts of α₁ in a transparent plasma, in King's convention."""
    return _curves(ax, "α₁", hallen_functions.alpha(), arm_in_wavelengths)


def beta(ax: Axes, *, arm_in_wavelengths: ArrayLike) -> Axes:
    """Both parts of β₁ at the feed in a transparent plasma, in King's convention."""
    return _curves(ax, "β₁", hallen_functions.beta(), arm_in_wavelengths)
