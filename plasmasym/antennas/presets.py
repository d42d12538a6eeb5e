"""Plasmas of typical magnitudes. They are illustrative: real ones vary by decades with place and time."""

from dataclasses import dataclass
from typing import Any

_ARGUMENTS = ("density", "temperature", "collision_rate", "magnetic_field")


@dataclass(frozen=True)
class Preset:
    """Round, illustrative values in SI."""

    description: str
    density: float
    temperature: float
    collision_rate: float
    magnetic_field: float

    @property
    def values(self) -> dict[str, float]:
        """All four, by name."""
        return {name: getattr(self, name) for name in _ARGUMENTS}

    def arguments(self, formula: Any) -> dict[str, float]:
        """Those of the four values that this formula or solver takes."""
        return {name: x for name, x in self.values.items() if name in formula.parameters}


PRESETS = {
    "e_region": Preset("the ionosphere's E region by day (illustrative)", 1e11, 300.0, 3e4, 5e-5),
    "f_region": Preset("the ionosphere's F region by day (illustrative)", 1e12, 1500.0, 1e3, 4e-5),
    "plasmasphere": Preset("the plasmasphere at three Earth radii (illustrative)", 1e9, 5000.0, 0.1, 1e-6),
    "solar_wind": Preset("the solar wind at the Earth's orbit (illustrative)", 5e6, 1.5e5, 1e-5, 5e-9),
    "laboratory": Preset("a low-pressure laboratory discharge (illustrative)", 1e16, 3e4, 1e7, 1e-2),
}


def preset(name: str) -> Preset:
    """An illustrative plasma: e_region, f_region, plasmasphere, solar_wind or laboratory."""
    key = "_".join(str(name).lower().replace("-", " ").split())
    if key not in PRESETS:
        raise ValueError(f"there is no preset {str(name)[:40]!r}; choose from {', '.join(PRESETS)}.")
    return PRESETS[key]
