"""Our formulas and solvers, and what the engine is told about them."""

from pkgutil import iter_modules
from typing import Any

import numpy as np
from sympy import S

from derivations import symbols as s
from plasmasym.antennas import formulas, solvers
from plasmasym.antennas.formulas import regular
from plasmasym.antennas.parameters import PARAMETERS
from plasmasym.engine.numerics.catalogue import Catalogue
from plasmasym.engine.numerics.parameters import between

_MODULES = [x.name for folder in (formulas, solvers) for x in iter_modules(folder.__path__, f"{folder.__name__}.")]


def _favour_regimes(columns: dict[str, Any], rng: Any) -> None:
    """Moves the test points of exported code to where the physics changes."""
    count = len(next(iter(columns.values())))

    def put(name: str, share: float, values: Any, anywhere: bool = False) -> None:
        if name in columns:
            low, high = PARAMETERS[name].typical
            chosen = (rng.random(count) < share) & (anywhere | ((low <= values) & (values <= high)))
            np.copyto(columns[name], values, where=chosen)

    put("collision_rate", 0.4, 0.0, anywhere=True)
    put("magnetic_field", 0.05, 0.0, anywhere=True)
    put("theta", 0.06, rng.choice([0, 0, np.pi], count))
    if not {"frequency", "density"} <= set(columns):
        return
    cutoff = CATALOGUE.find("plasma_frequency").evaluate({"density": columns["density"]}).values[0]
    put("frequency", 0.3, cutoff * between(0.1, 10, count, rng))
    put("frequency", 0.12, cutoff * (1 + rng.choice([-1, 1], count) * between(1e-7, 0.1, count, rng)))
    put("density", 0.08, 0.0, anywhere=True)
    plasma = {name: columns.get(name, 1.0) for name in ("frequency", "density", "temperature")}
    k, k_s = np.abs(CATALOGUE.find("wavenumbers").evaluate(plasma).values)
    wave = np.where(("temperature" in columns) & (rng.random(count) < 0.6), k_s, k)
    for name in ("r", "arm_length", "effective_length"):  # from the near zone to the far one
        put(name, 0.85, between(0.01, 20, count, rng) / wave)
    if "arm_length" in columns:
        put("spacing", 0.6, columns["arm_length"] * between(0.1, 20, count, rng))


CATALOGUE = Catalogue(
    parameters=PARAMETERS,
    constants=s.CODATA,
    definitions=regular.meanings,
    rearranged=lambda arguments: regular.regular_definitions(s.nu in arguments),
    absent={s.nu: S.Zero},
    conventions="SI units, peak amplitudes, time factor exp(+iωt), and Im √ε ≤ 0 so that waves decay.",
    favour=_favour_regimes,
    modules=sorted(_MODULES, key=lambda name: not name.endswith(".plasma")),  # the plasma's own formulas come first
)
formula, solver, kernel, find = CATALOGUE.formula, CATALOGUE.solver, CATALOGUE.kernel, CATALOGUE.find
