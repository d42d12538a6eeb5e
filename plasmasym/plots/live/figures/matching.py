"""Lecture 4: the load of a short dipole."""

from sympy import Expr

from derivations import matching
from derivations import symbols as s
from plasmasym.antennas.formulas.antenna import radiation_resistance
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure


@live_figure(
    "Arms of 1 m, at 5 MHz; cold plasma of 10¹¹ m⁻³, no static field or collisions",
    ohms_left=Control("reactance left over", "Ω", 0, 20, 0.1, start=10),
)
def figure(sheet: Sheet, ohms_left: Expr) -> Panel:
    """The share of the available power that a load takes, against its resistance. With the reactance cancelled, it
    reaches 1 at the antenna's own 0.18 Ω. With some left over, the peak is far lower and lies at a larger load."""
    ohms = sheet.call(radiation_resistance, frequency=5e6, density=1e11, effective_length=1)
    load = 10 ** sheet.span(-2, 4, 601)
    share = (matching.load_power() / matching.available_power()).xreplace({s.R_A: ohms, matching.R_H: load})
    reactances = {"reactance cancelled": 0, "reactance left over": ohms_left}
    curves = [Curve(name, load, share.xreplace({s.X_A: X, matching.X_H: 0})) for name, X in reactances.items()]
    return Panel(Axis("load resistance (Ω)", log=True), Axis("share of the available power", 1e-4, 2, log=True), curves)
