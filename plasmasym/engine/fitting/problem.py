"""What is fitted: the unknowns, each with its range and perhaps a prior, and the residuals that they leave."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
_HOPELESS = 1e6  # the residual where a model has no value
_AT_ONCE = 8192  # values of the model, which then stay in the processor's cache
_STEP = 1e-5  # of a coordinate, for a derivative


@dataclass(frozen=True)
class Unknown:
    """The optimizers see its coordinate, asinh(value/knee): a logarithm for large values, that still reaches zero."""

    name: str
    unit: str
    span: tuple[float, float]  # that is searched
    bounds: tuple[float, float]  # that it never leaves
    knee: float
    step: float = 0.25  # of the coordinate, in a scan
    negligible: float = 0.0  # an uncertainty that is small, however small the value
    prior: tuple[float, float] | None = None  # its mean and standard deviation
    wanted: bool = True  # or it is fitted only since it is not known exactly
    endless: bool = True  # or the upper bound is a true one

    def coordinate(self, value: Any) -> Any:
        return np.arcsinh(np.divide(value, self.knee))

    def value(self, coordinate: Any) -> Any:
        return np.clip(self.knee * np.sinh(coordinate), *self.bounds)

    def scan(self) -> Array:
        low, high = self.coordinate(self.span)
        return np.linspace(low, high, int(np.clip((high - low) / self.step, 5, 600)))


@dataclass(frozen=True, eq=False)
class Problem:
    """``compare`` gives data less model, real or complex: a row for each row of the values, a column for each point."""

    unknowns: tuple[Unknown, ...]
    compare: Callable[[Mapping[str, Array], Array], Array]
    sigma: Array  # of each real part, at every point
    used: Array  # the indices of the points that count
    bursts: bool = False  # whether interference may have raised some of the data
    slow: bool = False  # whether the search must spare the model

    @cached_property
    def bounds(self) -> Array:
        return np.array([x.coordinate(x.bounds) for x in self.unknowns]).T

    @cached_property
    def priors(self) -> list[int]:
        return [i for i, x in enumerate(self.unknowns) if x.prior]

    def values(self, point: Array) -> dict[str, float]:
        return {x.name: float(x.value(u)) for x, u in zip(self.unknowns, point, strict=True)}

    def point(self, values: Mapping[str, float]) -> Array:
        """An unknown with no value starts at its prior, or just inside its span: at zero there may be no slope."""
        starts = [values.get(x.name, x.prior[0] if x.prior else x.value(x.scan()[1])) for x in self.unknowns]
        return np.clip([x.coordinate(start) for x, start in zip(self.unknowns, starts, strict=True)], *self.bounds)

    def thinned(self, count: int) -> "Problem":
        return replace(self, used=self.used[:: max(len(self.used) // count, 1)])

    def misses(self, points: Array) -> Array:
        """Data less model in standard deviations, for each row of coordinates."""
        values = {x.name: x.value(points[:, i, None]) for i, x in enumerate(self.unknowns)}
        with np.errstate(all="ignore"):
            found = self.compare(values, self.used) / self.sigma[self.used]
        return np.broadcast_to(np.where(np.isfinite(found), found, -_HOPELESS), (len(points), len(self.used)))

    def residuals(self, points: Array, robust: bool = False) -> Array:
        """Real parts, imaginary parts and then the priors' pulls. Their squares add up to χ²."""
        if len(points) > (rows := max(_AT_ONCE // len(self.used), 1)):
            return np.vstack([self.residuals(points[i : i + rows], robust) for i in range(0, len(points), rows)])
        misses = self.misses(points)
        if robust:  # a resonance in the wrong place must not outweigh all the other points
            size = abs(misses) + 1e-9
            tamed = 5 * np.arcsinh(size / 5)
            misses = misses / size * (np.where(misses > 0, np.sqrt(np.log1p(size**2)), tamed) if self.bursts else tamed)
        parts = [misses.real, misses.imag] if np.iscomplexobj(misses) else [misses]
        pulls = [
            (x.value(points[:, i, None]) - x.prior[0]) / x.prior[1] for i, x in enumerate(self.unknowns) if x.prior
        ]
        return np.hstack([*parts, *pulls])

    def costs(self, points: Array, robust: bool = False) -> Array:
        return (self.residuals(points, robust) ** 2).sum(axis=1)

    def jacobian(self, point: Array, which: Array, robust: bool = False, here: Array | None = None) -> Array:
        """By central differences, in one call of the model. Given the residuals ``here``, one side is enough."""
        steps = _STEP * np.eye(len(point))[which]
        if here is not None:
            steps *= np.where(point + _STEP > self.bounds[1], -1, 1)
            return (self.residuals(point + steps, robust) - here).T / steps.sum(axis=1)
        above, below = np.clip(point + steps, *self.bounds), np.clip(point - steps, *self.bounds)
        upper, lower = np.split(self.residuals(np.vstack([above, below]), robust), 2)
        return (upper - lower).T / (above - below).sum(axis=1)
