"""Where things have gone since release 0.1.0. A pickle names the module of each class and function in it."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Within plasmasym. The modules of an old package go with it, unless they have a line of their own.
MOVED = {
    "checking": "engine.checking",
    "codegen": "engine.codegen",
    "formulas": "engine.numerics",
    "formulas.catalogue": "antennas.formulas",
    "formulas.presets": "antennas.presets",
    "judge": "engine.judge",
    "preprint.audit": "preprint",
    "preprint.outcome": "engine.audit.outcome",
    "solvers": "antennas.solvers",
}


def _home(module: str) -> str | None:
    old = max((old for old in MOVED if f"{module}.".startswith(f"plasmasym.{old}.")), key=len, default=None)
    return old and module.replace(f".{old}", f".{MOVED[old]}", 1)


def _of_the_preprint(equation: type) -> type:
    """An ``Equation`` did not say which paper it was from."""

    def restore(self: Any, state: dict[str, Any]) -> None:
        vars(self).update(state, _paper=import_module("plasmasym.preprint").HOME)
        object.__setattr__(self, "__class__", equation)

    return type("Equation", (equation,), {"__setstate__": restore})


class OldNames:
    """Python asks this last, for a module that it has not found. Our own code is told that there is none."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if not _home(name):
            return None
        caller = sys._getframe(1)
        while caller.f_back and caller.f_globals.get("__name__", "").startswith(("importlib", "_frozen_importlib")):
            caller = caller.f_back
        ours = caller.f_globals.get("__name__", "").partition(".")[0] == "plasmasym"
        return None if ours else ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        package, home = import_module("plasmasym"), import_module(str(_home(module.__name__)))

        def moved(name: str) -> Any:
            if name.startswith("__"):
                raise AttributeError(name)
            found = getattr(package if name in package.__all__ else home, name)
            return _of_the_preprint(found) if name == "Equation" else found

        vars(module)["__getattr__"] = moved


sys.meta_path.append(OldNames())
