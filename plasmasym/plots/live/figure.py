"""A live figure: its numbers, its picture and its sliders."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from inspect import getdoc
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from sympy import Symbol

from plasmasym.engine.numerics.inputs import check_names
from plasmasym.plots.live.parts import Control, Panel
from plasmasym.plots.live.sheet import Sheet

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Line(NamedTuple):
    x: NDArray[np.float64]
    y: NDArray[np.float64]


class Surface(NamedTuple):
    x: NDArray[np.float64]
    y: NDArray[np.float64]
    values: NDArray[np.float64]  # a row for each y


class LiveFigure:
    """``alt`` describes the picture, ``setting`` says what is fixed and left out, and ``controls`` are the sliders."""

    def __init__(self, declaration: Callable[..., Any], setting: str, controls: dict[str, Control]) -> None:
        self.name, self.controls, self._declaration = declaration.__module__.split(".")[-1], controls, declaration
        self.setting, self.alt = setting, " ".join((getdoc(declaration) or "").split())
        if not self.alt:
            raise ValueError(f"the live figure {self.name} needs a docstring, which is its alt text.")

    def curves(self, **controls: float) -> dict[str, Any]:
        """The picture's numbers, in the units of its axes: (x, y) by a curve's name, or (x, y, values) of a map."""
        known = self.sheet.run(self._chosen(controls), self.drawn)
        found: dict[str, Any] = {}
        for panel in self.panels:
            for curve in panel.curves:
                x, y = (known[x] if isinstance(x, str) else x for x in (curve.x, curve.y))
                found[curve.name] = Line(*map(np.array, np.broadcast_arrays(np.atleast_1d(x), y)))
            if panel.map:
                found[panel.map.name] = _mirrored(known[panel.map.values], panel.x.high)
        return found

    def figure(self, **controls: float) -> "Figure":
        """The picture as a Matplotlib figure, which is not shown."""
        from matplotlib.figure import Figure

        return self._drawn(Figure, controls)

    def draw(self, **controls: float) -> None:
        """Show the picture. A control that is not given is at its start."""
        import matplotlib.pyplot as plt

        self._drawn(plt.figure, controls)
        plt.show()

    def sliders(self) -> None:
        """Show the picture under its sliders, in a notebook."""
        try:
            from IPython.display import display
            from ipywidgets import SelectionSlider, interactive
        except ImportError:
            raise ImportError("sliders need ipywidgets: pip install ipywidgets") from None

        look = {"continuous_update": False, "style": {"description_width": "14em"}, "layout": {"width": "38em"}}
        sliders: dict[str, Any] = {
            name: SelectionSlider(
                options=[(x.readout(value), value) for value in x.positions], value=x.start, description=x.label, **look
            )
            for name, x in self.controls.items()
        }
        display(interactive(self.draw, **sliders))

    @property
    def sheet(self) -> Sheet:
        return self._declared[0]

    @property
    def panels(self) -> list[Panel]:
        """With a name on the sheet, or a number, in place of each expression."""
        return self._declared[1]

    @property
    def drawn(self) -> list[str]:
        """The names on the sheet that the panels show."""
        shown = [x for panel in self.panels for curve in panel.curves for x in (curve.x, curve.y)]
        return [x for x in shown + [panel.map.values for panel in self.panels if panel.map] if isinstance(x, str)]

    @cached_property
    def _declared(self) -> tuple[Sheet, list[Panel]]:
        sheet = Sheet()
        found = self._declaration(sheet, **{name: Symbol(name, real=True) for name in self.controls})
        panels = list(_named(sheet, [found] if isinstance(found, Panel) else found))
        names = [part.name for panel in panels for part in (*panel.curves, panel.map) if part]
        if len(set(names)) < len(names):
            raise ValueError(f"two curves of the live figure {self.name} have the same name.")
        return sheet, panels

    def _chosen(self, given: Mapping[str, Any]) -> dict[str, float]:
        check_names(self.name, given, list(self.controls), self.controls)
        return {name: x.checked(name, given.get(name, x.start)) for name, x in self.controls.items()}

    def _drawn(self, new_figure: Callable[..., "Figure"], controls: Mapping[str, Any]) -> "Figure":
        from plasmasym.plots.live.drawing import drawn

        chosen = self._chosen(controls)
        shown = [f"{x.label} = {x.readout(chosen[name])}" for name, x in self.controls.items()]
        title = "\n".join(";  ".join(shown[n : n + 2]) for n in range(0, len(shown), 2))
        return drawn(new_figure, self.panels, self.curves(**chosen), title, self.setting)

    def __repr__(self) -> str:
        return f"<live figure {self.name}({', '.join(f'{name}={x.start:g}' for name, x in self.controls.items())})>"


def live_figure(setting: str, /, **controls: Control) -> Callable[[Callable[..., Any]], LiveFigure]:
    """Declare a figure. The function takes a sheet and a symbol for each control, and returns a panel or a list."""
    return lambda declaration: LiveFigure(declaration, setting, controls)


def _named(sheet: Sheet, panels: list[Panel]) -> Iterator[Panel]:
    for panel in panels:
        curves = [
            replace(x, x=sheet.name(x.x), y=sheet.name(x.y), colour=place if x.colour is None else x.colour)
            for place, x in enumerate(panel.curves)
        ]
        yield replace(panel, curves=curves, map=panel.map and replace(panel.map, values=sheet.name(panel.map.values)))


def _mirrored(quadrant: NDArray[np.float64], extent: Any) -> Surface:
    count = round(np.sqrt(quadrant.size))
    places = extent * (np.arange(-count, count) + 0.5) / count
    return Surface(places, places, np.pad(quadrant.reshape(count, count), (count, 0), mode="symmetric"))
