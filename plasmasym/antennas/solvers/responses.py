"""An antenna's response F, as a factor for its length times one for its radius, ready for a rule in ln k.

Each factor oscillates ever faster in ln k. Against a smooth function those ripples cancel, so they are faded out before
they outrun the rule. They matter only at a pole, where their integral is a residue.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from sympy import Add, Dummy, Expr, I, Si, besselj, cos, exp, expint, hankel1, hankel2, pi, sin

from derivations.kinetic import antenna
from derivations.probe_symbols import d_spheres
from derivations.steps import remembered
from derivations.symbols import L, a, q
from derivations.wire_plasma_waves import size
from plasmasym.antennas.formulas.plasma_waves import SERIES_BELOW, TERMS, coefficients
from plasmasym.engine.numerics.primitives import lambdified

STEP = 1 / 32  # of the rule, in ln k
FINE = 8  # entries of a table in each step
FADE, FADING = 60, 8  # the phase at which half of a ripple is left, and the width of the fade
BEGINS, ENDS = FADE - 5 * FADING, FADE + 5 * FADING
_E_FOLD = round(FINE / STEP)  # entries
_TABLE = -12 * _E_FOLD, 16 * _E_FOLD  # the ends of a table. Past them a factor is a power of its argument
_TAPS = np.arange(-2, 4)  # of Lagrange's interpolation
_LAGRANGE = np.linalg.inv(np.vander(_TAPS, increasing=True))


def in_waves(factor: Expr) -> tuple[Expr, Expr, Expr]:
    """A function of x as its smooth part, its ripples in exp(−ix) and their harmonics, and those in exp(+ix)."""
    turn = Dummy()  # marks a factor exp(ix)

    def marked(x: Expr, rising: Expr, falling: Expr) -> Expr:
        return (rising * turn ** (x / size) + falling / turn ** (x / size)) / 2

    found = factor.replace(cos, lambda x: marked(x, exp(I * x), exp(-I * x)))
    found = found.replace(sin, lambda x: marked(x, exp(I * x), -exp(-I * x)) / I)
    found = found.replace(Si, lambda x: pi / 2 + marked(x, -expint(1, -I * x), expint(1, I * x)) / I)  # DLMF 6.5.5
    found = found.replace(besselj, lambda n, x: marked(x, hankel1(n, x), hankel2(n, x)))  # DLMF 10.4.4
    terms = [term.as_coeff_exponent(turn) for term in Add.make_args(found.expand())]
    smooth, falling, rising = (Add(*(c for c, n in terms if np.sign(int(n)) == side)) for side in (0, -1, 1))
    return smooth, falling, rising


def kept(phase: Any) -> Any:
    """The share of a ripple that the rule sees."""
    from scipy.special import erfc

    return erfc((phase - FADE) / FADING) / 2


@dataclass(frozen=True)
class Factor:
    """A derived function of x."""

    derived: Expr
    rate: int  # the phase of its slowest ripple, over x
    cancels: bool  # at small x, where it goes as x²

    @cached_property
    def _functions(self) -> list[Callable[..., Any]]:
        from scipy import special

        known = {"Si": lambda x: special.sici(x)[0], "expint": lambda _, x: special.exp1(x), "besselj": special.jv}
        known |= {"hankel1": special.hankel1, "hankel2": special.hankel2}
        return [lambdified([size], x, known, cse=True) for x in (self.derived, *in_waves(self.derived)[:2])]

    @cached_property
    def _series(self) -> NDArray[Any]:
        return np.array([0, *coefficients(self.derived / size**2, TERMS)], float)

    def faded(self, x: NDArray[Any]) -> NDArray[Any]:
        """With its ripples faded out, at real or complex x."""
        whole, smooth, _ = self._functions
        phase, found = self.rate * x, np.zeros(x.shape, complex)
        small = (abs(x) < SERIES_BELOW) & self.cancels
        near, far = (phase.real < ENDS) & ~small, phase.real > BEGINS
        found[near] = whole(x[near])
        if small.any():
            found[small] = x[small, None] ** (2 * np.arange(len(self._series))) @ self._series
        if far.any():
            share = np.where(near[far], kept(phase[far]), 0)
            found[far] = share * found[far] + (1 - share) * smooth(x[far])
        return found

    def lost(self, x: NDArray[Any]) -> NDArray[Any]:
        """What the fade took of the ripples that die out below the real axis."""
        phase, found = self.rate * x, np.zeros(x.shape, complex)
        far = (phase.real > BEGINS) & (phase.imag > -40)
        if far.any():
            found[far] = np.where(phase[far].real < ENDS, 1 - kept(phase[far]), 1) * self._functions[2](x[far])
        return found

    @cached_property
    def _table(self) -> NDArray[Any]:
        return self.faded(np.exp(np.arange(_TABLE[0], _TABLE[1] + 1) * STEP / FINE)).real

    def entries(self, first: int, count: int) -> NDArray[Any]:
        """The faded factor at ln x = n·STEP/FINE, from n = first."""
        table, wanted = self._table, np.arange(first, first + count) - _TABLE[0]
        found = table.take(wanted, mode="clip")
        for past, end, inner in ((-wanted, 0, _E_FOLD), (wanted - len(table) + 1, -1, -1 - _E_FOLD)):
            power = np.round(np.log(table[end] / table[inner]))
            found[past > 0] *= np.exp(power * STEP / FINE * past[past > 0])
        return found


def _taps(place: Any) -> tuple[Any, Any]:
    """The first entry of a table that gives its value at this place, and the shares of the entries from there on."""
    whole = np.floor(place).astype(int)
    return whole + _TAPS[0], np.power.outer(place - whole, np.arange(len(_TAPS))) @ _LAGRANGE


def on_nodes(table: NDArray[Any], places: NDArray[Any], count: int) -> NDArray[Any]:
    """A row for each place in a table: the value there, and at each whole step after it."""
    first, shares = _taps(places)
    steps, within = np.divmod(first - first.min(), FINE)
    # All of a row's nodes have the same shares, so one product of matrices interpolates them.
    spread, rows = np.zeros((len(places), FINE + len(_TAPS))), np.arange(len(places))
    spread[rows[:, None], within[:, None] + np.arange(len(_TAPS))] = shares
    pieces = sliding_window_view(table[first.min() :], spread.shape[1])[::FINE][: steps.max() + count]
    return sliding_window_view(spread @ pieces.copy().T, count, axis=1)[rows, steps]


@dataclass(frozen=True)
class Response:
    """F as a function of x, which is k times the antenna's length."""

    length: Factor
    radius: Factor
    ratio: float  # the radius over the length

    def entries(self, first: int, count: int) -> NDArray[Any]:
        """x·F, faded, as a table."""
        ln_x = np.arange(first, first + count) * STEP / FINE
        start, shares = _taps(first + np.log(self.ratio) * FINE / STEP)
        radius = np.correlate(self.radius.entries(start, count + len(_TAPS) - 1), shares)
        return np.exp(ln_x) * self.length.entries(first, count) * radius

    def in_vacuum(self) -> float:
        """∫F dx."""
        steps = int((36 - np.log(self.ratio)) / STEP)
        return STEP * float(self.entries(int(-10 * FINE / STEP), steps * FINE)[::FINE].sum())

    def at_pole(self, x: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
        """x·F as the rule sees it, and the part of the rest that dies out below the real axis."""
        length, radius = self.length.faded(x), self.radius.faded(self.ratio * x)
        first, second = self.length.lost(x), self.radius.lost(self.ratio * x)
        mirrored = self.radius.lost(self.ratio * x.conj()).conj() if second.any() else 0
        return x * length * radius, x * (first * (radius + second + mirrored) + length * second)


@remembered
def factors(spheres: bool) -> tuple[Factor, Factor]:
    """The factors of the length and of the radius, for two spheres or for a wire."""
    length = antenna.pair_response() if spheres else antenna.line_response()
    radius = antenna.shell_factor() if spheres else antenna.tube_factor()
    of_size = length.subs(q, size / (d_spheres if spheres else L)), radius.subs(q, size / a)
    return Factor(of_size[0], 1, cancels=True), Factor(of_size[1], 2, cancels=False)
