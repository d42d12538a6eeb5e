"""Lecture 6: four formulas for the impedance of a dipole, against the solver."""

from typing import Any

from sympy import Expr

from plasmasym.antennas.formulas.wire_limits import TOLERANCE
from plasmasym.plots.impedance_methods import impedances
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure

_STYLES: dict[str, Any] = {"1/Ω series": "dotted", "line model": "dashed", "Hallén": "dashdot", "induced EMF": "solid"}


def _errors(frequency: Any, slenderness: Any) -> list[Any]:
    found = impedances(frequency=frequency, density=1e12, arm_length=15, radius=15 / slenderness)
    return [100 * abs(found[name] / found["solver"] - 1) for name in _STYLES]


@live_figure(
    "Arms of 15 m; cold plasma of 10¹² m⁻³, no static field, sheath or collisions",
    log10_L_a=Control("slenderness L/a", "", 2, 6, 0.5, start=3, logarithmic=True),
)
def figure(sheet: Sheet, log10_L_a: Expr) -> Panel:
    """How far four formulas for a dipole's impedance are from the solver, from 3 to 16 MHz, in a plasma with no static
    field and its cut-off at 9 MHz. The errors are largest near the resonances, and fall slowly as the wire thins."""
    megahertz = sheet.span(3, 16, 400)
    errors = sheet.solved(_errors, len(_STYLES), frequency=10**6 * megahertz, slenderness=10**log10_L_a)
    curves = [Curve(name, megahertz, y, style) for (name, style), y in zip(_STYLES.items(), errors, strict=True)]
    limit = Curve(f"{TOLERANCE:.0%}", sheet.span(3, 16, 2), 100 * TOLERANCE, colour="ink")
    return Panel(Axis("frequency (MHz)"), Axis("error (% of |Z|)", 0.1, 300, log=True), [*curves, limit])
