"""The plasma's numbers for a solver, from the same definitions that the formulas evaluate."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from derivations import symbols as s
from derivations.steps import remembered
from plasmasym.antennas.catalogue import CATALOGUE
from plasmasym.antennas.formulas.regular import WAVE_IMPEDANCE
from plasmasym.engine.numerics.floats import NUMPY
from plasmasym.engine.numerics.program import Program


@remembered
def _compiled() -> Callable[..., list[Any]]:
    ratio = (s.Z_c / s.k).xreplace(WAVE_IMPEDANCE)
    return Program.of([s.f, s.N_0, s.nu], [s.k, ratio, s.omega, s.k_0, s.epsilon], CATALOGUE.evaluated([s.nu])).compile(
        NUMPY
    )


def waves(frequency: Any, density: Any, collision_rate: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """k, and Z_c/k. Unlike Z_c, the ratio is exactly real with no collisions, on both sides of the cut-off."""
    with np.errstate(all="ignore"):
        k, ratio, *_ = _compiled()(frequency, density, collision_rate)
    return np.asarray(k, complex), np.asarray(ratio, complex)


def beside_vacuum(frequency: Any, density: Any, collision_rate: Any) -> list[NDArray[Any]]:
    """ω, k₀ and ε."""
    return [np.broadcast_to(x, frequency.shape) for x in _compiled()(frequency, density, collision_rate)[2:]]
