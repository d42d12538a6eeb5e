"""Lecture 10: the patterns of the transverse wave and the plasma wave."""

from sympy import Expr, cos, pi, re, sin

from derivations import warm_radiation
from derivations import wire_plasma_waves as wire
from derivations.symbols import theta
from plasmasym.antennas.formulas.plasma import wavenumbers
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure


@live_figure(
    "At 2.9 MHz; warm fluid of 10¹¹ m⁻³ and 1500 K, no static field or sheath",
    arm_cm=Control("arm length L", "cm", 1, 200, 1, start=50),
)
def figure(sheet: Sheet, arm_cm: Expr) -> Panel:
    """Three patterns round an upright dipole. A point sends its transverse wave broadside and its plasma wave along the
    axis. As the arms grow, the plasma wave's lobes narrow and swing round towards broadside."""
    k_s = re(sheet.call(wavenumbers, frequency=2.9e6, density=1e11, temperature=1500).longitudinal)
    point, angle = warm_radiation.normalized_patterns(), sheet.span(0, 2 * pi, 1440)  # an even count misses u = 0
    spectrum = wire.triangular_spectrum().replace(cos, lambda a: 1 - 2 * sin(a / 2) ** 2).expand()  # no cancellation
    real = point.longitudinal * spectrum.subs({wire.u: cos(theta), wire.size: k_s * arm_cm / 100}) ** 2
    patterns = {"transverse wave": point.transverse, "plasma wave of a point": point.longitudinal}
    curves = [Curve(name, angle, power.subs(theta, angle)) for name, power in patterns.items()]
    real = real.subs(theta, angle)
    curves.append(Curve("plasma wave of the dipole", angle, real / sheet.peak(real), colour="ink"))
    axes = Axis("angle θ from the antenna's axis"), Axis("Power per solid angle over its peak", 0, 1.05)
    return Panel(*axes, curves, polar="axis")
