"""The protons' noise, by the trapezoidal rule in the logarithm of the wavenumber across the flow."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import cos, sin

from derivations import symbols as s
from derivations.kinetic import protons
from derivations.kinetic.permittivity import lambda_s
from derivations.probe_symbols import T_p, V_flow
from derivations.steps import remembered
from derivations.wire_plasma_waves import size
from plasmasym.antennas.catalogue import kernel
from plasmasym.antennas.formulas import regular
from plasmasym.antennas.solvers.responses import ENDS, STEP, kept
from plasmasym.engine.numerics.parts import Forms
from plasmasym.engine.numerics.primitives import lambdified

_ANGLES = (np.arange(96) + 0.5) * np.pi / 192  # the midpoint rule on these is exact to rounding up to x = ENDS
_FIRST, _LAST = -30, 80  # ln x
_BLOCK = 64  # frequencies at a time


@remembered
def _ring() -> tuple[NDArray[Any], NDArray[Any]]:
    """The nodes x = q_⊥·L, and there F_⊥ with its ripples faded out."""
    phase = size * cos(s.phi)
    wave = lambdified([size, s.phi], protons.ring_integrand().subs(cos(phase), 1 - 2 * sin(phase / 2) ** 2))
    x = np.exp(np.arange(_FIRST, _LAST, STEP))
    found, near = lambdified([size], protons.long_wire_response())(x), x < ENDS
    share = kept(x[near])
    found[near] = share * wave(x[near, None], _ANGLES).mean(axis=1) + (1 - share) * found[near]
    return x, found


@kernel(protons.across, s.omega, s.N_0, lambda_s, V_flow, T_p)
def _ring_noise() -> Forms:
    """Per unit of F_⊥ and of ln q_⊥."""
    per_response = protons.proton_noise().subs(protons.F_across, 1)
    return Forms([protons.across * per_response], definitions={s.epsilon_0: regular.meanings()[s.epsilon_0]})


def proton_noise(omega: Any, density: Any, screening: Any, L: Any, flow: Any, warmth: Any) -> NDArray[Any]:
    """For flat arrays. ``warmth`` is the protons' temperature."""
    found = np.zeros(len(omega))
    (rows,) = np.nonzero((density > 0) & (flow > 0) & (warmth > 0))
    x, F = _ring()
    knee = np.nan_to_num(np.log(L * np.hypot(omega / flow, 1 / screening)))
    for block in (rows[start : start + _BLOCK] for start in range(0, len(rows), _BLOCK)):
        # The integrand rises as x⁴. It falls as 1/x³, but only as 1/x until cold protons cease to screen.
        ends = min(knee[block].min(), 0) - 5, max(knee[block].max(), 0) + 12
        nodes = slice(*np.searchsorted(x, np.exp(ends)))
        arm, *plasma = (_column(y[block]) for y in (L, omega, density, screening, flow, warmth))
        found[block] = STEP * _ring_noise(x[nodes] / arm, *plasma)[0] @ F[nodes]
    return found


def _column(values: NDArray[Any]) -> Any:
    """One number if they are all the same, which spares most of the arithmetic."""
    return values[0] if (values == values[0]).all() else values[:, None]
