"""The declared formulas, one topic a module."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from plasmasym.antennas import formulas
from plasmasym.engine.numerics.formula import Formula
from plasmasym.engine.numerics.inputs import suggestion

# Every module here is loaded, with the plasma's own formulas first.
_TOPICS = sorted((module.name for module in iter_modules(formulas.__path__)), key=lambda name: name != "plasma")
FORMULAS: dict[str, Formula[Any]] = {
    name: value
    for topic in _TOPICS
    for name, value in vars(import_module(f"{formulas.__name__}.{topic}")).items()
    if isinstance(value, Formula)
}


def find(name: str) -> Formula[Any]:
    if name not in FORMULAS:
        raise ValueError(f"there is no formula {name!r}; {suggestion(name, list(FORMULAS))}")
    return FORMULAS[name]
