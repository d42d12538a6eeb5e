"""Lecture 3: the electric field lines of a 1 A·m dipole."""

from sympy import Expr, I, exp, pi, re, sqrt

from plasmasym.antennas.formulas.dipole import dipole_fields
from plasmasym.plots.live import Axis, Control, Curve, Map, Panel, Sheet, live_figure


@live_figure(
    "A point dipole in a cold plasma of 10¹¹ m⁻³, no static field or collisions",
    megahertz=Control("frequency", "MHz", 1, 8, 0.1, start=5),
    degrees=Control("phase ωt", "°", 0, 360, 15, start=135),
)
def figure(sheet: Sheet, megahertz: Expr, degrees: Expr) -> Panel:
    """Electric field lines within 120 m of an upright dipole, coloured by their sense. Above the cut-off at 2.84 MHz,
    closed loops pinch off and travel outwards. Below it the lines stay on the dipole, and only swell and shrink."""
    x, z = sheet.quadrant(120, 64)
    plasma = {"frequency": 10**6 * megahertz, "density": 1e11}
    on_axis = sheet.call(dipole_fields, **plasma, r=sqrt(x**2 + z**2), theta=0).E_r
    # E_r varies as cos θ, so this is the flux through a sphere's cap, which is constant along a field line.
    flux = pi * x**2 * re(sheet.phasor(exp(I * pi * degrees / 180)) * on_axis)
    dipole = Curve("_dipole", 0, sheet.span(-5, 5, 2), "thick", colour="ink")
    return Panel(Axis("x (m)", -120, 120), Axis("z (m)", -120, 120), [dipole], map=Map("flux", flux, spacing=70))
