"""The plasma's numbers for a solver, from the same definitions that the formulas evaluate."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from derivations import symbols as s
from derivations.primitives import decaying_sqrt
from plasmasym.formulas.floats import NUMPY
from plasmasym.formulas.program import Program
from plasmasym.formulas.regular import over_omega_epsilon, regular_definitions, unfolded


@cache
def _compiled() -> Callable[..., list[Any]]:
    ratio = unfolded(s.Z_c / s.k, [s.Z_c, s.k, s.k_0]).xreplace({decaying_sqrt(s.epsilon): s.n_1})
    regular = ratio.subs(s.n_1**2, 1 / (s.omega * over_omega_epsilon))
    return Program.of([s.f, s.N_0, s.nu], [s.k, regular], regular_definitions(True)).compile(NUMPY)


def waves(frequency: Any, density: Any, collision_rate: Any) -> tuple[NDArray[Any], NDArray[Any]]:
    """k, and Z_c/k. Unlike Z_c, the ratio is exactly real with no collisions, on both sides of the cut-off."""
    with np.errstate(all="ignore"):
        k, ratio = _compiled()(frequency, density, collision_rate)
    return np.asarray(k, complex), np.asarray(ratio, complex)
