"""Lecture 12: a probe with arms 1 m long and 2.5 mm in radius, at the E region's density with no static field."""

from sympy import Expr, Rational, cot

from derivations import line_model
from derivations import symbols as s
from plasmasym.antennas.formulas.plasma import relative_permittivity
from plasmasym.antennas.presets import preset
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure


@live_figure(
    b_mm=Control("radius of the sheath", "mm", 3, 20, 1, start=12),
    log10_nu=Control("collision rate", "s⁻¹", 4, 7, 0.25, start=4.5, logarithmic=True),
)
def figure(sheet: Sheet, b_mm: Expr, log10_nu: Expr) -> Panel:
    """The size of a short probe's impedance from 0.3 to 5 MHz, bare and in a sheath. Both curves peak at the plasma
    frequency, 2.84 MHz. The sheath adds a dip below it, which moves up as the sheath thickens."""
    megahertz = sheet.span(Rational(3, 10), 5, 941)
    frequency, density = 10**6 * megahertz, preset("e_region").density
    plasma = sheet.call(relative_permittivity, frequency=frequency, density=density, collision_rate=10**log10_nu)
    line = line_model.impedance().subs(s.rho_g, line_model.characteristic_impedance())
    short = line.replace(cot, lambda phase: 1 / phase).subs(s.Z_c, s.k / (s.omega * s.epsilon * s.epsilon_0))

    def capacitor(radius: Expr, epsilon: Expr) -> Expr:
        return sheet.unfolded(short, {s.f: frequency, s.L: 1, s.a: radius, s.epsilon: epsilon})

    a, b = Rational(25, 10000), b_mm / 1000
    sheath = capacitor(a, 1) - capacitor(b, 1)  # what the thinner wire has more, in vacuum
    impedances = {"no sheath": capacitor(a, plasma), "with the sheath": sheath + capacitor(b, plasma)}
    curves = [Curve(name, megahertz, abs(sheet.phasor(Z))) for name, Z in impedances.items()]
    return Panel(Axis("frequency (MHz)"), Axis("|Z| (Ω)", 1, 1e8, log=True), curves)
