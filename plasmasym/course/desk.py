"""All that a lecture needs, for one line of imports."""
# ruff: noqa: F401  (they are here to be imported)

from importlib import import_module
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import sympy as sp
from sympy import Eq, I, cos, exp, log, pi, sin, sqrt

import plasmasym as ps
from derivations import symbols as s
from derivations.algebra import is_zero
from plasmasym.course.board import confirm, confirm_number
from plasmasym.plots.live import live


class _Shelf:
    """A package whose modules load when they are first named, as in ``derived.radiation.resistance()``."""

    def __init__(self, package: str) -> None:
        self._package = package

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        module = import_module(f"{self._package}.{name}")
        return _Shelf(module.__name__) if hasattr(module, "__path__") else module


derived, drawings, plots = _Shelf("derivations"), _Shelf("plasmasym.course.drawings"), _Shelf("plasmasym.plots")
