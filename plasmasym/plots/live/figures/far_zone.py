"""Lecture 2: where the far zone of a line of current begins."""

from typing import Any

import numpy as np
from sympy import Expr

from plasmasym.antennas.solvers.medium import waves
from plasmasym.plots.far_zone import summed_potential
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure


def _on_sphere(r: Any, degrees: Any) -> Any:
    k = waves(np.array(12e6), np.array(1e12), np.zeros(()))[0].real
    return abs(summed_potential(2 * np.pi / k, 80, r * np.sin(np.radians(degrees)), r * np.cos(np.radians(degrees))))


@live_figure(
    "160 m of uniform current, at 12 MHz; cold plasma of 10¹² m⁻³, no static field",
    metres=Control("distance R", "m", 100, 3000, 50, start=200),
)
def figure(sheet: Sheet, metres: Expr) -> Panel:
    """The size of the vector potential against the angle from a line of current, at 1000 km and on a nearer sphere.
    Far away it has one main lobe and sharp nulls. Close by, the lobe is broad and the nulls are filled."""
    degrees = sheet.span(0, 180, 361)
    radii = {"at 1000 km": 10**6, "at the distance R": metres}
    curves = [Curve(name, degrees, sheet.solved(_on_sphere, r=r, degrees=degrees)) for name, r in radii.items()]
    return Panel(Axis("angle θ from the axis (degrees)"), Axis("potential, 4πR·|A| / μ₀p", 0, 1.05), curves)
