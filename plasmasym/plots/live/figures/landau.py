"""Lecture 9: Landau damping of a plasma wave."""

from sympy import Expr, I, exp, pi, re

from derivations import symbols as s
from derivations import vlasov
from plasmasym.antennas.presets import preset
from plasmasym.antennas.solvers.landau import landau_frequency
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure


@live_figure(
    "Maxwellian electrons of 10¹² m⁻³ and 1500 K; the wave runs along any static field",
    q_debye=Control("wavenumber × Debye length", "", 0.15, 0.7, 0.025, start=0.35),
)
def figure(sheet: Sheet, q_debye: Expr) -> list[Panel]:
    """First, the Maxwellian distribution of the electrons, with the speed of a plasma wave's crests marked on it.
    Second, the wave's field over ten plasma periods. A shorter wave has slower crests, meets more electrons, and dies
    sooner."""
    plasma = preset("f_region")
    values = {s.N_0: plasma.density, s.T_e: plasma.temperature}
    debye, omega_p = (float(sheet.unfolded(x, values)) for x in (vlasov.debye_length(), s.omega_p))
    q = q_debye / debye
    root = sheet.call(landau_frequency, wavenumber=q, density=plasma.density, temperature=plasma.temperature)

    bell, km_per_s = vlasov.maxwellian().rhs, sheet.span(0, 8 * debye * omega_p / 1000, 201)
    electrons = sheet.unfolded(bell / bell.subs(s.v_z, 0), values | {s.v_z: 1000 * km_per_s})
    crests = Curve("speed of the crests", 2 * pi * re(root) / q / 1000, sheet.span(1e-14, 3, 2), colour=3)
    speeds = [Curve("electrons", km_per_s, electrons), crests]

    microseconds = sheet.span(0, 10**7 * 2 * pi / omega_p, 1001)
    field = sheet.phasor(exp(2 * pi * I * root * microseconds / 10**6))
    wave = [Curve("field", microseconds, re(field)), Curve("amplitude", microseconds, abs(field), "dashed", "ink")]
    return [
        Panel(Axis("velocity along the wave (km/s)"), Axis("distribution, over its peak", 1e-14, 3, log=True), speeds),
        Panel(Axis("time (µs)"), Axis("field, over its first value", -1.1, 1.1), wave),
    ]
