"""The permittivity of a core and a halo as ε_L = 1 − P(u)·(ω_p/ω)², and its zeros beside the real axis.

Speeds are in units of √(k_B·T/m) of the hotter population, and t = ln u. P does not depend on the frequency.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sympy import Dummy, Expr, Function, expand_log, factor, gamma, log, sqrt

from derivations import symbols as s
from derivations import vlasov
from derivations.kinetic import distributions, noise, permittivity
from derivations.kinetic.distributions import g, v
from derivations.kinetic.permittivity import u
from derivations.probe_symbols import kappa
from derivations.steps import remembered
from plasmasym.engine.numerics.primitives import lambdified

STEP = 1 / 6  # in ln v. A Maxwellian is bounded within π/4 of the real line, so the error is exp(−π²/(2·STEP))
MAXWELLIAN = 1e17  # a larger kappa differs from infinity by less than rounding
NEAR = 0.3  # a zero that is farther than this from the real line of t does no harm to the integral over k
_REACH = 1.5 * NEAR  # of the search for them
_UNITS = {s.m_e: 1, s.k_B: 1, s.N_0: 1, s.omega_p: 1}
poch, log1p = Function("poch"), Function("log1p")


class Population(NamedTuple):
    share: float
    temperature: float  # over that of the hotter one
    kappa: float

    @property
    def width(self) -> float:
        """About where its distribution begins to fall."""
        return float(np.sqrt(self.temperature * (1 - 1 / (self.kappa - 0.5))))


Electrons = tuple[Population, ...]


def missed(offset: Any, step: float) -> Any:
    """An integral less its trapezoidal sum, for a pole of unit residue this far from a node, that is passed above."""
    turn = np.exp(-2j * np.pi / step * offset)
    return 2j * np.pi * turn / (1 - turn)


def farther_half(place: Any, step: float) -> NDArray[np.intp]:
    """0 for the nodes at whole steps, and 1 for those between them: whichever keep clear of this place."""
    return (abs(place / step - np.round(place / step)) < 0.25).astype(np.intp)


def for_any_kappa(derived: Expr) -> Expr:
    """With no gamma function, which would overflow, and with ln(1 + x) taken whole."""
    found = derived.replace(gamma, lambda x: gamma(kappa - 1) * poch(kappa - 1, x - kappa + 1))
    return expand_log(found, force=True).replace(
        lambda x: isinstance(x, log) and x.has(v), lambda x: log1p(x.args[0] - 1)
    )


@remembered
def _population(maxwellian: bool) -> tuple[Callable[..., Any], Callable[..., Any]]:
    """ln g and, over g: g′, the weight per unit ln v, and its slope in ln v. Then two of its moments."""
    from scipy import special

    found = distributions.maxwellian() if maxwellian else distributions.kappa_distribution()
    rate = factor(expand_log(log(found), force=True).diff(v))
    weight = factor((v * permittivity.weight()).subs(g(v).diff(v), rate))
    parts = [log(found), rate, weight, v * (weight.diff(v) + rate * weight)]
    flux = noise.maxwellian_flux() if maxwellian else noise.kappa_flux()
    screening = vlasov.debye_length() ** 2 if maxwellian else permittivity.screening_length()
    parts, moments = (
        [distributions.by_temperature(for_any_kappa(x)).subs(_UNITS) for x in group]
        for group in (parts, [flux, 1 / screening])
    )
    functions = {"poch": special.poch, "log1p": special.log1p}
    return lambdified([v, s.T_e, kappa], parts, functions, cse=True), lambdified([s.T_e, kappa], moments, functions)


@remembered
def _derived() -> tuple[Callable[..., Any], Callable[..., Any]]:
    """The resonance over u², from u² and v²; and the waves' temperature, from u, g and g′."""
    u2, v2, height, slope = (Dummy(positive=True) for _ in range(4))
    resonance = 1 / (u**2 / permittivity.resonance()).expand().subs({u: sqrt(u2), v: sqrt(v2)})
    temperature = noise.wave_temperature().subs(g(u).diff(u), slope).subs(g(u), height).subs(_UNITS)
    return lambdified([u2, v2], resonance), lambdified([u, height, slope], temperature)


def _summed(electrons: Electrons, speed: Any) -> tuple[Any, ...]:
    """A scale's logarithm, and over that scale g, g′, the weight and its slope. So their ratios outlive underflow."""
    parts = [_population(x.kappa > MAXWELLIAN)[0](speed, x.temperature, x.kappa) for x in electrons]
    logs = [np.log(x.share) + part[0] for x, part in zip(electrons, parts, strict=True)]
    scale = np.max(np.real(logs), axis=0)
    heights = np.exp(logs - scale)
    return scale, heights.sum(axis=0), *(heights[:, None] * [part[1:] for part in parts]).sum(axis=0)


def weights(electrons: Electrons, speed: Any) -> tuple[Any, Any]:
    """The weight of each speed per unit ln v, and its slope."""
    scale, _, _, weight, slope = _summed(electrons, speed)
    return np.exp(scale) * weight, np.exp(scale) * slope


def wave_temperature(electrons: Electrons, t: Any) -> Any:
    speed = np.exp(t)
    return _derived()[1](speed, *_summed(electrons, speed)[1:3])


def moments(electrons: Electrons) -> NDArray[Any]:
    """The flux to a surface over the density, and 1/(ω_p·λ_s)² for the screening length λ_s."""
    each = [_population(x.kappa > MAXWELLIAN)[1](x.temperature, x.kappa) for x in electrons]
    return np.array([x.share for x in electrons]) @ each


def narrowest(electrons: Electrons) -> float:
    return min(x.width for x in electrons)


@lru_cache(maxsize=16)
def _nodes(electrons: Electrons, half: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """v² at the nodes, and what the rule multiplies there for P, P − 1 and dP/dt."""
    speed = np.exp(STEP * (np.arange(np.floor((np.log(narrowest(electrons)) - 34) / STEP), 24 / STEP) + half / 2))
    weight, slope = weights(electrons, speed)
    kept = slice(np.flatnonzero(weight > 1e-22)[-1] + 1)
    return speed[kept] ** 2, STEP * np.stack([weight, weight * speed**2, slope * speed**2], axis=1)[kept]


def response(electrons: Electrons, t: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """P and dP/dt at real or complex t: by the trapezoidal rule in ln v, with that rule's exact error at the pole."""
    speed, halves = np.exp(t), farther_half(t.real, STEP)
    sums, width = np.empty((len(t), 3), t.dtype), narrowest(electrons)
    slowest = 1e-5 * width * np.min(abs(speed) / width, initial=1) ** (2 / 3)  # slower ones add under 1e-15 of P
    for half in (0, 1):
        squares, factors = _nodes(electrons, half)
        first = np.searchsorted(squares, slowest**2)
        sums[halves == half] = _derived()[0](speed[halves == half, None] ** 2, squares[first:]) @ factors[first:]
    slow = speed**2 * sums[:, 0]
    weight, slope = weights(electrons, speed)
    pole = -missed(t - halves * STEP / 2, STEP) / 2
    return np.where(abs(slow) < 0.5, slow, 1 + sums[:, 1]) + pole * weight, sums[:, 2] + pole * slope


def _starts(electrons: Electrons, X: NDArray[Any], t: NDArray[Any], P: Any, slope: Any) -> tuple[Any, Any]:
    """Indices in X and in t from which Newton's first step is short, and shorter than from the neighbours."""
    (close,) = np.nonzero((abs(P.imag) < _REACH * abs(slope)) & (t > np.log(narrowest(electrons) / 2)))
    P, steepness = P[close], abs(slope[close])
    least, most = (P.real - _REACH * steepness).min(initial=1), (P.real + _REACH * steepness).max(initial=1)
    (rows,) = np.nonzero((least * X <= 1) & (most * X >= 1))
    lengths = np.full((len(rows), len(close) + 2), np.inf)
    lengths[:, 1:-1] = ((1 / X[rows, None] - P.real) ** 2 + P.imag**2) / steepness**2
    inner = lengths[:, 1:-1]
    which, start = np.nonzero((inner < _REACH**2) & (inner < lengths[:, :-2]) & (inner <= lengths[:, 2:]))
    return rows[which], close[start]


def zeros(electrons: Electrons, X: NDArray[Any], t: NDArray[Any], P: Any, slope: Any) -> tuple[Any, Any, Any]:
    """Each zero of 1 − X·P near the real line: its index in X, its t, and dP/dt there. P is given on a grid of t.

    A hot halo has a second one below the plasma frequency, which is the electron-acoustic wave.
    """
    which, start = _starts(electrons, X, t, P, slope)
    target, bend, slope = 1 / X[which], np.gradient(slope, t[1] - t[0])[start], slope[start]
    move = _halley(target - P[start], slope, bend)
    root, moving, found = t[start] + move, np.arange(len(which)), np.zeros(len(which), bool)
    for _ in range(12):
        if not len(moving):
            break
        value, new = response(electrons, root[moving])
        last = move[moving]
        bend[moving] = np.where(abs(last) > 1e-6, (new - slope[moving]) / last, bend[moving])
        move[moving], slope[moving] = _halley(target[moving] - value, new, bend[moving]), new
        root[moving] += move[moving]
        height = abs(root[moving].imag)  # a zero far from the line needs few digits
        unsettled = abs(move[moving] * last) > 1e-8 * np.exp(40 * np.minimum(height, NEAR))
        found[moving] = ~unsettled & (height < NEAR)
        # One that strays would reach a zero late and roughly, and that zero has a nearer start.
        moving = moving[unsettled & (height < _REACH) & (abs(root[moving].real - t[start[moving]]) < _REACH)]
    which, root, slope = which[found], root[found], (slope + bend * move)[found]
    order = np.lexsort([root.real, which])
    new = order[(np.diff(which[order], prepend=-1) != 0) | (abs(np.diff(root[order], prepend=0)) > 0.01)]
    return which[new], root[new], slope[new]


def _halley(gap: Any, slope: Any, bend: Any) -> Any:
    """Newton's step, corrected for the curve's second derivative."""
    return gap / (slope + bend * gap / (2 * slope))
