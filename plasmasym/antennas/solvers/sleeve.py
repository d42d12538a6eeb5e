"""The kernel of a tube in its sheath, from its derivation, over the wavenumber q along the wire."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import Expr, Function, Symbol, besseli, besselk, exp, re

from derivations.probe_symbols import t_s
from derivations.sheath import two_layers
from derivations.sheath.series import EDGE
from derivations.sheath.two_layers import p, p_0
from derivations.symbols import a, epsilon, epsilon_0, omega
from plasmasym.antennas.catalogue import kernel
from plasmasym.antennas.formulas.regular import unfolded
from plasmasym.engine.numerics.parts import Forms, Rearranged

ive, kve = Function("ive"), Function("kve")  # SciPy's I_n(x)·exp(−Re x) and K_n(x)·exp(x), which do not overflow
_FADED = 40  # the echo is dropped where it has decayed by exp(−40)


def _scaled(derived: Expr, growth: Expr) -> Rearranged:
    """With the exponentials of all the Bessel functions gathered into one. Each function is evaluated once."""
    names = {x: Symbol(f"bessel_{n}") for n, x in enumerate(sorted(derived.atoms(besseli, besselk), key=str))}
    helpers = {name: (ive if isinstance(x, besseli) else kve)(*x.args) for x, name in names.items()}
    return [derived.xreplace(names) * exp(growth)], helpers


@kernel(omega)
def strength() -> Forms:
    return Forms([unfolded(two_layers.kernel().strength, [epsilon_0])])


@kernel(p_0, a)
def direct() -> Forms:
    derived = two_layers.kernel().direct
    return Forms([derived], lambda: _scaled(derived, (re(p_0) - p_0) * a))


@kernel(p_0, p, epsilon, a, t_s)
def reflected() -> Forms:
    derived = two_layers.kernel().reflected
    return Forms([derived], lambda: _scaled(derived, (re(p_0) - p_0) * EDGE - 2 * re(p_0) * t_s))


@dataclass(frozen=True)
class Sleeve:
    """A wire, its sheath and the plasma at one frequency. Lengths are in arm lengths."""

    radius: float
    thickness: float
    k_0: float
    epsilon: complex

    @property
    def k(self) -> complex:
        """Up to the sign of its imaginary part."""
        return complex(self.k_0 * np.sqrt(self.epsilon))

    def kernel(self, q: NDArray[Any]) -> NDArray[Any]:
        """p₀²·(direct + reflected)."""
        inside = np.sqrt(q**2 - self.k_0**2 + 0j)
        inside[inside == 0] = 1e-8 * self.k_0  # the kernel is smooth there
        square = q**2 - self.k_0**2 * self.epsilon
        outside = np.where(square.imag == 0, np.sqrt(square.real + 0j), np.sqrt(square))  # a wave goes outwards
        (found,), near = direct(inside, self.radius), 2 * inside.real * self.thickness < _FADED
        found[near] += reflected(inside[near], outside[near], self.epsilon, self.radius, self.thickness)[0]
        found *= inside**2
        # Where nothing absorbs or radiates, rounding must leave no resistance.
        return np.where((np.imag(q) == 0) & (outside.imag == 0) & (self.epsilon.imag == 0), found.real, found)

    def shortest_wave(self, limit: float) -> float:
        """The largest q, up to about ``limit``, at which a current needs little field: a wave along the wire."""
        q = np.geomspace(1, 1.3 * limit, 48)
        needed = abs(self.kernel(q)) / q**2
        dips = q[1:-1][(needed[1:-1] < needed[:-2]) & (needed[1:-1] < needed[2:])]
        return float(dips.max(initial=0))

    def pole(self) -> tuple[complex, complex] | None:
        """The wave that the sheath guides with no wire in it: its q, and the residue of kernel/q² over q².

        It exists for −1 < ε < 0, and is looked for only where it may lie near the real axis.
        """
        if not (self.epsilon.real < 0 and abs(self.epsilon) < 2):
            return None
        edge = self.radius + self.thickness
        # Past these bounds the echo has faded, or the plasma has no room for the wave.
        sizes = np.geomspace(1e-9, np.clip(_FADED * edge / self.thickness / 2, 10, 1e7), 40) / edge
        starts = np.outer(sizes, np.exp([0j, 0.5j, 1j])).ravel()
        q = starts[np.nanargmin(abs(self._mismatch(starts)))]
        for _ in range(40):  # Newton's method in ln q
            here, further = self._mismatch(q * np.exp([0, 1e-6]))
            step = -1e-6 * here / (further - here)
            q *= np.exp(step / max(abs(step), 1))
            if not (abs(np.angle(q)) < 1.4 and 1e-10 < abs(q) * edge < 1e8):
                return None
            if abs(step) < 1e-13 * (1 + abs(q) * edge):
                break
        else:
            return None
        q = q if self.epsilon.imag else complex(q.real)
        around = q + 1e-3 * min(abs(q), 1 / self.thickness) * np.array([1, 1j, -1, -1j])
        residue = np.mean(self.kernel(around) / around**2 * (around**2 - q**2))
        return q, residue if self.epsilon.imag else residue.real

    def _mismatch(self, q: NDArray[Any]) -> NDArray[Any]:
        inside, outside = np.sqrt(q**2 - self.k_0**2), np.sqrt(q**2 - self.k_0**2 * self.epsilon)
        return np.log(resonance(inside, outside, self.epsilon, self.radius, self.thickness)[0])


@kernel(p_0, p, epsilon, a, t_s)
def resonance() -> Forms:
    """It is 1 where the echo is infinite."""
    derived = two_layers.resonance()
    return Forms([derived], lambda: _scaled(derived, 0))
