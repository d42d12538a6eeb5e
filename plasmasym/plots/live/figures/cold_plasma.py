"""Lecture 1: a plane wave, above and below its cut-off."""

from sympy import Expr, I, exp, re

from derivations import medium
from derivations import symbols as s
from plasmasym.antennas.formulas.plasma import relative_permittivity
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure


@live_figure(
    "Cold plasma of 10¹¹ m⁻³, no static field",
    megahertz=Control("frequency", "MHz", 1, 8, 0.1, start=3.2),
    nu_per_us=Control("collision rate", "µs⁻¹", 0, 10, 0.5, start=0),
)
def figure(sheet: Sheet, megahertz: Expr, nu_per_us: Expr) -> Panel:
    """The field of a plane wave along 300 m of a plasma with its cut-off at 2.84 MHz, inside its envelope. The wave
    stretches as its frequency falls, and below the cut-off it only dies away. Collisions damp it."""
    frequency, density = 10**6 * megahertz, 1e11
    epsilon = sheet.call(relative_permittivity, frequency=frequency, density=density, collision_rate=10**6 * nu_per_us)
    k = sheet.phasor(sheet.unfolded(medium.wavenumber(), {s.epsilon: epsilon, s.f: frequency}))
    z = sheet.span(0, 300, 601)
    field = sheet.phasor(exp(-I * k * z))
    curves = [Curve("field", z, re(field)), Curve("envelope", z, abs(field), "band", colour=0)]
    return Panel(Axis("distance z (m)"), Axis("electric field (V/m)", -1.1, 1.1), curves)
