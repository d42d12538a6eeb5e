"""Large arrays are evaluated a block at a time, which keeps the work in the cache and the scratch memory small."""

from collections.abc import Iterator, Sequence
from math import prod
from typing import Any

import numpy as np

POINTS = 32768
_SCRATCH = 12_000_000  # bytes, if every value that a program holds at once were a complex block


def size_for(steps: int) -> int:
    return max(1, min(POINTS, _SCRATCH // (16 * (steps + 8))))


def blocks(arrays: Sequence[Any], shape: tuple[int, ...], size: int) -> Iterator[tuple[Any, list[Any]]]:
    """Each block's index in the result, and its arguments as doubles. These still broadcast, as on a grid."""
    if not prod(shape):
        return
    padded = [x[(None,) * (len(shape) - x.ndim)] if x.size > 1 else _number(x) for x in arrays]
    for index in _indices(shape, size):
        yield (*index, ...), [_part(x, index) if x.ndim else x for x in padded]


def _indices(shape: tuple[int, ...], size: int) -> Iterator[tuple[slice, ...]]:
    if not shape:
        yield ()
        return
    axis = next(i for i in range(len(shape)) if prod(shape[i + 1 :]) <= size)
    rows = size // prod(shape[axis + 1 :])
    for flat in range(prod(shape[:axis])):
        outer = [slice(int(i), int(i) + 1) for i in np.unravel_index(flat, shape[:axis])]
        for start in range(0, shape[axis], rows):
            yield (*outer, slice(start, start + rows))


def _number(x: Any) -> Any:
    return np.float64(x.item()) + 0.0


def _part(x: Any, index: tuple[slice, ...]) -> Any:
    part = x[tuple(cut if n > 1 else slice(None) for cut, n in zip(index, x.shape, strict=False))]
    return np.add(part, 0.0, dtype=float)  # adding zero clears the sign of a zero


def missing(points: Sequence[Any]) -> Any:
    """Where an argument is NaN, or None if none is."""
    found = None
    for x in points:
        nan = x != x
        if nan.any() if x.ndim else nan:
            found = nan if found is None else found | nan
    return found
