"""What a live figure is declared with: its controls, and its panels with their axes and curves."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isclose
from numbers import Real
from typing import Any, Literal


@dataclass(frozen=True)
class Control:
    """A slider. If it is ``logarithmic``, its value is log₁₀ of the quantity that the label names."""

    label: str
    unit: str
    low: float
    high: float
    step: float
    start: float
    logarithmic: bool = False

    def __post_init__(self) -> None:
        if not (self.low < self.high and self.step > 0 and {self.high, self.start} <= set(self.positions)):
            raise ValueError(
                f"the steps of {self.label!r} must lead up from its low end to its start and its high end."
            )

    @property
    def positions(self) -> list[float]:
        return [round(self.low + n * self.step, 12) for n in range(round((self.high - self.low) / self.step) + 1)]

    def readout(self, value: float) -> str:
        number = f"{float(f'{10**value:.3g}'):,.10g}".replace(",", "\u202f") if self.logarithmic else f"{value:g}"
        return f"{number}{'' if self.unit in ('', '°') else ' '}{self.unit}"

    def checked(self, name: str, value: Any) -> float:
        """Any value between the ends will do, on a step or not."""
        if isinstance(value, bool) or not isinstance(value, Real):
            raise ValueError(f"{name} must be one plain number, not {value!r}.")
        if not (self.low <= float(value) <= self.high or isclose(value, self.low) or isclose(value, self.high)):
            raise ValueError(f"{name} must be from {self.low:g} to {self.high:g}, not {float(value):g}.")
        return float(value)


@dataclass(frozen=True)
class Axis:
    """An end that is None follows the curves."""

    label: str
    low: float | None = None
    high: float | None = None
    log: bool = False


@dataclass(frozen=True)
class Curve:
    """``x`` and ``y`` are expressions on the sheet. A name that starts with _ is left out of the legend."""

    name: str
    x: Any
    y: Any
    style: Literal["solid", "dashed", "dotted", "dashdot", "thick", "band", "arrow"] = "solid"  # a band is ±y
    colour: int | Literal["ink", "cyan", "lime"] | None = None  # a place in the palette; else the curve's own place


@dataclass(frozen=True)
class Map:
    """Values over ``Sheet.quadrant``, which are mirrored in both axes.

    With a ``spacing`` they are a flux, drawn as field lines so far apart. Else they are shown as brightness, on a
    logarithmic ``scale``.
    """

    name: str
    values: Any
    spacing: float | None = None
    scale: Axis | None = None


@dataclass(frozen=True)
class Panel:
    """On a polar panel x is the angle in radians: from the "axis", which is up, or an "azimuth" from the right."""

    x: Axis
    y: Axis
    curves: Sequence[Curve]
    polar: Literal["axis", "azimuth"] | None = None
    map: Map | None = None
