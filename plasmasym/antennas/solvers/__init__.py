"""What has no closed form. Every function here that ``@solver`` decorates joins the formulas' catalogue."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from plasmasym.antennas.catalogue import FORMULAS
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.inputs import suggestion
from plasmasym.engine.numerics.solver import Solver

SOLVERS: dict[str, Solver[Any]] = {
    name: value
    for module in iter_modules(__path__)
    for name, value in vars(import_module(f"{__name__}.{module.name}")).items()
    if isinstance(value, Solver)
}
EVALUATORS: dict[str, Evaluator[Any]] = {**FORMULAS, **SOLVERS}


def find(name: str) -> Evaluator[Any]:
    if name not in EVALUATORS:
        raise ValueError(f"there is no formula {name!r}; {suggestion(name, list(EVALUATORS))}")
    return EVALUATORS[name]
