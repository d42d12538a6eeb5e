"""Lecture 12: what a sheath and a stray capacitance do to the sweep of a short probe."""

from sympy import Expr, Rational

from derivations import feed
from derivations import symbols as s
from plasmasym.antennas.formulas.sheath import sheathed_impedance
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure

_RADIUS_MM = Rational(5, 2)


@live_figure(
    "Arms of 1 m, radius 2.5 mm; cold plasma of 10¹¹ m⁻³, no static field or sheath waves",
    b_mm=Control("radius of the sheath", "mm", 3, 20, 1, start=12),
    log10_nu=Control("collision rate", "s⁻¹", 4, 7, 0.25, start=4.5, logarithmic=True),
    stray_pF=Control("stray capacitance", "pF", 0, 10, 0.5, start=3),
)
def figure(sheet: Sheet, b_mm: Expr, log10_nu: Expr, stray_pF: Expr) -> Panel:
    """The size of a short probe's impedance from 0.3 to 5 MHz. Bare, it peaks at the plasma frequency, 2.84 MHz. A
    sheath adds a dip below the peak, which moves up as the sheath thickens. A stray capacitance leaves the dip where
    it is, and pulls the peak down towards it."""
    megahertz = sheet.span(Rational(3, 10), 5, 941)
    frequency = 10**6 * megahertz
    plasma = {"frequency": frequency, "density": 1e11, "collision_rate": 10**log10_nu}
    bare, sheathed = (
        sheet.call(sheathed_impedance, **plasma, arm_length=1, radius=_RADIUS_MM / 1000, sheath_thickness=mm / 1000)
        for mm in (0, b_mm - _RADIUS_MM)
    )
    circuit = {s.f: frequency, s.Z_A: sheathed, feed.C_stray: stray_pF / 10**12, feed.s_C: 1, feed.n_arms: 2}
    admittance = sheet.phasor(sheet.unfolded(feed.terminal_admittance(), circuit))
    sizes = {"no sheath": abs(bare), "with the sheath": abs(sheathed), "with the stray too": 1 / abs(admittance)}
    curves = [Curve(name, megahertz, size) for name, size in sizes.items()]
    return Panel(Axis("frequency (MHz)"), Axis("|Z| (Ω)", 10, 1e7, log=True), curves)
