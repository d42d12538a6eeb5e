"""What the residuals say: whether they are noise, how large that is, and where a burst has raised the data."""

import numpy as np
from scipy.fft import dct
from scipy.ndimage import binary_dilation, binary_propagation, uniform_filter1d
from scipy.special import chdtrc, ndtr

from plasmasym.engine.fitting.problem import Array

CHANCE = 0.002  # at which each test rejects the right model
QUIETEST = 0.3  # noise is not believed to be smaller than this share of what was stated


def _parts(misses: Array) -> Array:
    return np.array([misses.real, misses.imag] if np.iscomplexobj(misses) else [misses])


def variance(misses: Array, unknowns: int = 0) -> float:
    """Of each real part."""
    parts = _parts(misses)
    return float((parts**2).sum() / max(parts.size - unknowns, 1))


def too_large(misses: Array, unknowns: int) -> bool:
    dof = _parts(misses).size - unknowns
    return bool(chdtrc(dof, dof * variance(misses, unknowns)) < CHANCE)


def has_structure(misses: Array) -> bool:
    """Whether noise would hardly give these: a slow trend, a bump of any width, or neighbours that are alike."""
    parts = _parts(misses) / max(np.sqrt(variance(misses)), QUIETEST)
    kinds, count = parts.shape
    waves = np.cumsum((dct(parts, norm="ortho") ** 2).sum(axis=0))
    orders = [n for n in (2, 4, 8, 16, 32) if n < count / 2]
    trend = min((chdtrc(kinds * n, waves[n - 1]) * len(orders) for n in orders), default=1)
    sums = np.cumsum(np.pad(parts, ((0, 0), (1, 0))), axis=1)
    widths = [n for n in (1, 2, 4, 8, 16) if n < count / 2]
    bumps = [chdtrc(kinds, ((sums[:, n:] - sums[:, :-n]) ** 2).sum(axis=0).max() / n) * count for n in widths]
    alike = ndtr(-(parts[:, 1:] * parts[:, :-1]).sum() / np.sqrt(parts.size))
    return bool(min(trend, min(bumps, default=1) * len(widths), alike) < CHANCE)


def roughness(values: Array) -> float:
    """The standard deviation of each part's noise, from the second differences of a smooth curve."""
    bends = _parts(np.diff(values, 2))
    return float(np.median(abs(bends)) / 0.6745 / np.sqrt(6)) if bends.size else 0.0


def uneven(misses: Array) -> Array | None:
    """The local size of the noise, if it changes along the data. Differences are used, since they hide a misfit."""
    kinds, count = _parts(misses).shape
    if (blocks := min(count // 20, 8)) < 2:
        return None
    squares = (_parts(misses) ** 2).mean(axis=0) + 1e-12
    sizes = np.array([block.mean() for block in np.array_split(squares, blocks)])
    bartlett = kinds * count * (np.log(sizes.mean()) - np.log(sizes).mean())
    if chdtrc(blocks - 1, bartlett) > CHANCE:
        return None
    steps = (np.diff(_parts(misses)) ** 2).mean(axis=0) / 2
    return np.sqrt(uniform_filter1d(np.append(steps, steps[-1]), 41 // kinds | 1, mode="reflect") + 1e-12)


def raised(misses: Array) -> Array:
    """Where the data stand too high: single points, and wider bursts down to the feet of their slopes."""
    spikes = misses > 3.3
    (rest,) = np.nonzero(~spikes)
    cores = uniform_filter1d(spikes * 1.0, 3, mode="constant") > 0.99
    for width in (3, 9) if len(rest) else ():
        cores[rest] |= uniform_filter1d(misses[rest], width, mode="constant") * np.sqrt(width) > 3.7
    # The first point below the model goes too, or those that are left would be low on average.
    slopes = binary_propagation(cores, mask=cores | (misses > 0) | (uniform_filter1d(np.minimum(misses, 3.3), 5) > 0.7))
    return spikes | binary_dilation(slopes)
