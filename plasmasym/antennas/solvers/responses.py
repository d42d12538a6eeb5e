"""An antenna's response F, as a factor for its length times one for its radius, ready for a rule in ln k.

Each factor oscillates ever faster in ln k. Against a smooth function those ripples cancel, so they are faded out before
they outrun the rule. They matter only at a pole, where their integral is a residue.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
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
_ENDS = -12 * 256, 16 * 256  # of a table. Past them a factor is a power of its argument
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
        return self.faded(np.exp(np.arange(_ENDS[0], _ENDS[1] + 1) * STEP / FINE)).real

    def entries(self, first: int, count: int) -> NDArray[Any]:
        """The faded factor at ln x = n·STEP/FINE, from n = first."""
        table, wanted = self._table, np.arange(first, first + count) - _ENDS[0]
        found = table.take(wanted, mode="clip")
        for past, end, inner in ((-wanted, 0, 256), (wanted - len(table) + 1, -1, -257)):
            power = np.round(np.log(table[end] / table[inner]))
            found[past > 0] *= np.exp(power * STEP / FINE * past[past > 0])
        return found


def interpolated(entries: Callable[[int, int], Any], starts: NDArray[Any], count: int, stride: int) -> NDArray[Any]:
    """A row for each start: a table's function at ln x = start + j·stride·STEP/FINE, for j below count."""
    places = starts * FINE / STEP
    whole = np.floor(places).astype(int)
    span = (count - 1) * stride + len(_TAPS)
    table = entries(whole.min() + _TAPS[0], np.ptp(whole) + span)
    shares = (places - whole)[:, None] ** np.arange(len(_TAPS)) @ _LAGRANGE
    windows = np.lib.stride_tricks.as_strided(
        table, (np.ptp(whole) + 1, len(_TAPS), count), (table.itemsize, table.itemsize, stride * table.itemsize)
    )
    return (shares[:, None, :] @ windows[whole - whole.min()])[:, 0]


@dataclass(frozen=True)
class Response:
    """F as a function of x, which is k times the antenna's length."""

    length: Factor
    radius: Factor
    ratio: float  # the radius over the length

    def entries(self, first: int, count: int) -> NDArray[Any]:
        """x·F, faded, as a table."""
        ln_x = np.arange(first, first + count) * STEP / FINE
        (radius,) = interpolated(self.radius.entries, ln_x[:1] + np.log(self.ratio), count, 1)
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
