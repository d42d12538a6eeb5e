"""Where a spectrum's fit starts. The model is too slow for a blind search, and its peak looks like a burst."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product

import numpy as np

from plasmasym.antennas.probes.ranges import density_at
from plasmasym.antennas.probes.setup import Setup
from plasmasym.engine.fitting.problem import Array, Problem
from plasmasym.engine.fitting.search import descend

_BLUR = 0.15  # the noise that is assumed here, so that only the broad shape counts
_GRID = {"density": 8, "temperature": 6}  # values that are tried first


def usual(setup: Setup, values: Mapping[str, float]) -> dict[str, float]:
    """Starts as in the solar wind, for what a spectrum depends on weakly."""
    core = values.get("temperature") or setup.rough("temperature") or 1e5
    found = {"halo_fraction": 0.04, "halo_temperature": 7 * core, "proton_temperature": core}
    return found | {"kappa": 6, "halo_kappa": 6, "flow_speed": 4e5}


def starts(setup: Setup, frequency: Array, problem: Problem) -> list[Array]:
    """The tail gives the pressure. At that pressure the peak is moved through the band, and then channel by channel,
    since χ² jumps wherever the plasma frequency passes one."""
    blurred = replace(problem, sigma=np.maximum(problem.sigma, _BLUR))
    few, grid = blurred.thinned(32), _grid(setup, problem)
    rough = descend(few, grid[blurred.thinned(12).costs(grid, robust=True).argmin()], robust=True).point
    if "density" not in problem.values(rough):
        return [rough]
    channels = density_at(1) * np.unique(frequency) ** 2
    gaps = np.sqrt(channels[1:] * channels[:-1])
    points = _at_one_pressure(setup, problem, rough, np.geomspace(gaps[0], gaps[-1], 40))
    # A peak that is a little out of place stands above the data, which is forgiven here.
    moved = descend(few, points[np.log1p(few.misses(points) ** 2).sum(axis=1).argmin()], robust=True).point
    found = np.array([rough, moved])
    best = found[blurred.costs(found, robust=True).argmin()]
    near = gaps[abs(np.log(gaps / max(problem.values(best)["density"], 1e-300))) < 0.35]
    points = np.array([best, *_at_one_pressure(setup, problem, best, near[:: len(near) // 16 + 1])])
    return list(points[np.argsort(problem.costs(points, robust=True))[:2]])


def _grid(setup: Setup, problem: Problem) -> Array:
    axes = {x.name: np.geomspace(*x.span, _GRID[x.name]) for x in problem.unknowns if x.name in _GRID and not x.prior}
    cases = [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]
    means = {name: mean for name, (mean, _) in setup.priors.items()}
    return np.array([problem.point(usual(setup, case) | means | case) for case in cases])


def _at_one_pressure(setup: Setup, problem: Problem, point: Array, densities: Array) -> Array:
    values = problem.values(point)
    every = {**setup.known, **values}
    share = every.get("halo_fraction", 0) if "halo_temperature" in setup.known else 0
    halo = share * every.get("halo_temperature", 0)  # its part of the mean temperature, if that is fixed
    mean = (1 - share) * every["temperature"] + halo
    points = []
    for density in densities:
        wanted = mean * values["density"] / density
        factor = max(wanted - halo, wanted / 10) / max(mean - halo, 1e-300)
        warmed = {name: x * factor for name, x in values.items() if "temperature" in name and name not in setup.priors}
        points.append(problem.point(values | warmed | {"density": density}))
    return np.array(points)
