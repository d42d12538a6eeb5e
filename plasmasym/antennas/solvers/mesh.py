"""The elements of one arm, and the polynomials on them. Lengths are in arm lengths."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray


@dataclass(frozen=True)
class Mesh:
    """All that a band of frequencies shares."""

    radius: float
    edge: float  # of the gap: half of its width
    fastest: float  # |k|L is at most this
    damping: float  # |Im k|L is at least this
    refinement: int = 0  # raised only to measure convergence

    @property
    def degree(self) -> int:
        return 3 + self.refinement

    @cached_property
    def nodes(self) -> NDArray[np.float64]:
        """Elements shrink towards the gap's edge and the wire's end, where the charge is singular."""
        shrink = 4.0**-self.refinement
        at_edge = shrink * min(self.edge, 1 / self.fastest) / 3
        at_end = shrink * min(max(self.radius, 1e-3), 2e-3, 0.5 / self.fastest)
        if self.edge > 1 - 1e-9:
            graded = _graded(0, 1, 1, at_end)
        else:
            graded = [*_graded(0, self.edge, 1, at_edge)[:-1], *_graded(self.edge, 1, 2 * at_edge, at_end)]
        nodes, longest = [0.0], (2 if self.fastest <= 4 else 1.4) / self.fastest  # errors add up along a long wire
        for start, stop in pairwise(graded):  # and none is long against a wave, where the wave reaches
            away = max(start - self.edge, self.edge - stop, 0)
            count = int((stop - start) / longest * np.exp(-self.damping * away / 2)) + 1
            nodes += [start + (stop - start) * i / count for i in range(1, count)] + [stop]
        return np.array(nodes)

    @cached_property
    def basis(self) -> NDArray[np.float64]:
        """Legendre coefficients, by element, order and function, of continuous currents that vanish at the end."""
        count, degree = len(self.nodes) - 1, self.degree
        basis, each = np.zeros((count, degree + 1, count * degree)), np.arange(count)
        basis[each, :2, each] = 0.5, -0.5  # a triangle on each node
        basis[each[:-1], :2, each[1:]] = 0.5, 0.5
        for order in range(2, degree + 1):  # and bumps inside each element
            basis[each, order, (order - 1) * count + each] = 1
            basis[each, order - 2, (order - 1) * count + each] = -1
        return basis

    @property
    def slopes(self) -> NDArray[np.float64]:
        """The same for dI/dz."""
        slopes = np.zeros_like(self.basis)
        slopes[:, :-1] = legendre.legder(self.basis, axis=1) * 2 / np.diff(self.nodes)[:, None, None]
        return slopes

    @property
    def feed(self) -> NDArray[np.float64]:
        """Each function's integral against the field of 1 V across the gap."""
        inside = np.diff(self.nodes) * (self.nodes[:-1] < min(self.edge, 1))
        return inside @ self.basis[:, 0] / (2 * inside.sum())

    def current(self, amplitudes: NDArray[Any], which: NDArray[Any], z: NDArray[Any]) -> NDArray[Any]:
        """At each z from 0 to 1, the sum of the functions with the amplitudes in row ``which``."""
        element = np.searchsorted(self.nodes[1:-1], z, side="right")
        start, stop = self.nodes[element], self.nodes[element + 1]
        flat = amplitudes[:, None] @ self.basis.reshape(-1, amplitudes.shape[1]).T
        coefficients = flat.reshape(len(amplitudes), -1, self.degree + 1)[which, element]
        return (coefficients * legendre.legvander(2 * (z - start) / (stop - start) - 1, self.degree)).sum(axis=1)


def _graded(start: float, stop: float, first: float, last: float) -> list[float]:
    """Nodes whose distances from each end grow by five, from ``first`` and ``last``."""
    span = stop - start

    def distances(smallest: float) -> list[float]:
        return [smallest * 5.0**i for i in range(int(np.ceil(np.log(0.4 * span / smallest) / np.log(5))))]

    return [start, *(start + d for d in distances(first)), *(stop - d for d in reversed(distances(last))), stop]
