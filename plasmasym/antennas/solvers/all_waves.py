"""The integrals over the wavenumber, ∫F/ε_L dk and its noise, for many frequencies at once.

The rule is the trapezoidal one in ln u, so that one table of the permittivity serves every frequency. A plasma wave is
a pole that may lie on the path to rounding. No rule resolves that, but this rule's error there is known exactly.
"""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plasmasym.antennas.solvers import electrons as plasma
from plasmasym.antennas.solvers.electrons import Electrons
from plasmasym.antennas.solvers.responses import FINE, STEP, Response, on_nodes

MARGIN = 8  # in ln k, past the last scale of the problem. The integrands fall at least as exp(−2·MARGIN) by then
AT_CUTOFF = 1e-12  # at a smaller ε, rounding would decide where the plasma wave is, and whether there is one
_JUST_BELOW = 1 + 1e-15  # the X that is taken then
_BLOCK = 64  # frequencies at a time, so that the arrays stay in the processor's cache


@lru_cache(maxsize=8)
def _table(electrons: Electrons, low: int, high: int) -> tuple[NDArray[Any], ...]:
    """t from high down to low in half steps, and there P, dP/dt and the waves' temperature."""
    t = high - np.arange(round(2 * (high - low) / STEP)) * STEP / 2
    return t, *plasma.response(electrons, t), plasma.wave_temperature(electrons, t)


@lru_cache(maxsize=64)
def _in_vacuum(response: Response) -> float:
    return response.in_vacuum()


def _span(electrons: Electrons, X: NDArray[Any], transit: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The least and the greatest t that count, from the antenna's length, the thermal speeds and the plasma wave."""
    slowest = np.log(plasma.narrowest(electrons)) - np.log(np.maximum(X, 1)) / 2
    fastest = 1 - np.log(np.minimum(abs(1 - X), 1)) / 2
    return np.minimum(slowest, transit) - MARGIN, np.maximum(fastest, transit) + 0.75 * MARGIN


def integrals(electrons: Electrons, response: Response, X: NDArray[Any], transit: NDArray[Any]) -> tuple[Any, Any]:
    """∫F/ε_L dx, and the imaginary part of it with each wave weighted by its temperature.

    X is (ω_p/ω)², and transit is ln(ωL) in the electrons' unit of speed, so that ln x = transit − t.
    """
    X = np.where((X > 1 - AT_CUTOFF) & (X < _JUST_BELOW), _JUST_BELOW, X)
    return _integrals(electrons, response, X.tobytes(), transit.tobytes())


@lru_cache(maxsize=8)  # the impedance and the noise of one spectrum are usually asked for in turn
def _integrals(electrons: Electrons, response: Response, *arrays: bytes) -> tuple[Any, Any]:
    X, transit = (np.frombuffer(x) for x in arrays)
    low, high = _span(electrons, X, transit)
    t, P, slope, temperature = _table(electrons, int(np.floor(low.min())), int(np.ceil(high.max())))
    which, root, slope = plasma.zeros(electrons, X, t[::2], P[::2], slope[::2])

    halves = np.zeros(len(X), np.intp)
    by_damping = np.argsort(-root.imag)  # the sharpest pole comes last, and decides
    halves[which[by_damping]] = plasma.farther_half(root.real[by_damping], STEP)

    whole, noise = np.empty(len(X), complex), np.empty(len(X))
    first = int((transit.min() - t[0] - STEP) * FINE / STEP)
    table = response.entries(first, int((np.ptp(transit) + np.ptp(t) + 5 * STEP) * FINE / STEP))
    for half in (0, 1):
        (rows,) = np.nonzero(halves == half)
        for block in (rows[start : start + _BLOCK] for start in range(0, len(rows), _BLOCK)):
            begin, end = (2 * int((t[0] - x) / STEP) + half for x in (high[block].max(), low[block].min()))
            nodes = slice(begin, end, 2)
            F = on_nodes(table, (transit[block] - t[begin]) * FINE / STEP - first, len(t[nodes]))
            whole[block], noise[block] = _sums(F, X[block], P[nodes], temperature[nodes])

    # In ln k = −t the poles lie below the path, and 1/ε_L has the residue 1/(X·dP/dt).
    seen, lost = response.at_pole(np.exp(transit[which] - root))
    missed = seen * plasma.missed(halves[which] * STEP / 2 - root, STEP) - 2j * np.pi * lost
    missed = np.where(np.isfinite(missed), missed, 0) / (X[which] * slope)  # F overflows only where its share is nil
    np.add.at(whole, which, missed)
    np.add.at(noise, which, (missed * plasma.wave_temperature(electrons, root)).imag)
    return whole + _in_vacuum(response), noise


def _sums(F: NDArray[Any], X: NDArray[Any], P: NDArray[Any], temperature: NDArray[Any]) -> tuple[Any, Any]:
    """The rule for F·(1/ε_L − 1), and for the noise. The small imaginary parts are sums of positive terms."""
    real, imaginary = 1 - np.outer(X, P.real), np.outer(X, P.imag)
    over_square = F / (real * real + imaginary * imaginary)
    loss, noise = STEP * X * (over_square @ np.stack([P.imag, P.imag * temperature], axis=1)).T
    return STEP * (over_square * real - F).sum(axis=1) + 1j * loss, noise
