"""Figures with sliders. Each is declared once, in ``figures/NAME.py``, for a notebook and for a page."""

from importlib import import_module
from pkgutil import iter_modules

from plasmasym.engine.numerics.inputs import suggestion
from plasmasym.plots.live import figures
from plasmasym.plots.live.figure import LiveFigure, live_figure
from plasmasym.plots.live.parts import Axis, Control, Curve, Map, Panel
from plasmasym.plots.live.sheet import Sheet

__all__ = ["Axis", "Control", "Curve", "LiveFigure", "Map", "Panel", "Sheet", "live", "live_figure", "names"]


def names() -> list[str]:
    """The name of every live figure."""
    return sorted(module.name for module in iter_modules(figures.__path__) if not module.name.startswith("_"))


def live(name: str) -> LiveFigure:
    """The live figure of that name, with its ``draw``, ``sliders`` and ``curves``."""
    if name not in names():
        raise ValueError(f"there is no live figure {name!r}; {suggestion(str(name), names())}")
    return import_module(f"{figures.__name__}.{name}").figure
