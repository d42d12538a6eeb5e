"""The declared formulas, one topic a module."""

from typing import Any

from plasmasym.formulas.catalogue import antenna, energy, plasma
from plasmasym.formulas.formula import Formula
from plasmasym.formulas.inputs import suggestion

FORMULAS: dict[str, Formula[Any]] = {
    name: value
    for module in (plasma, antenna, energy)
    for name, value in vars(module).items()
    if isinstance(value, Formula)
}


def find(name: str) -> Formula[Any]:
    if name not in FORMULAS:
        raise ValueError(f"there is no formula {name!r}; {suggestion(name, list(FORMULAS))}")
    return FORMULAS[name]
