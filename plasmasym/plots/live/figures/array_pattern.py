"""Lecture 7: two dipoles side by side."""

import numpy as np
from sympy import Expr, I, Matrix, exp, pi, symbols

from derivations import symbols as s
from derivations import wire_pattern
from plasmasym.antennas.formulas.wire import induced_emf_impedance, mutual_impedance
from plasmasym.antennas.solvers.medium import waves
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure


@live_figure(
    "Half-wave dipoles with 1 V each, at 12 MHz; cold plasma of 10¹² m⁻³, no static field",
    spacing=Control("spacing b", "λ", 0.1, 1.5, 0.05, start=0.25),
    lag=Control("lag", "°", 0, 180, 5, start=90),
)
def figure(sheet: Sheet, spacing: Expr, lag: Expr) -> Panel:
    """The pattern of two dipoles side by side, seen from above, with their coupling and without it. A quarter of a wave
    apart and fed 90° apart, they would send nothing backwards, but the coupling fills that null."""
    density = 1e12
    k, Z_c_over_k = (float(x.real) for x in waves(np.array(12e6), np.array(density), np.zeros(())))
    wavelength, phi = 2 * np.pi / k, sheet.span(0, 2 * pi, 361)
    pair = {"frequency": 12e6, "density": density, "arm_length": wavelength / 4}
    own = sheet.call(induced_emf_impedance, **pair, radius=5e-3)
    mutual = sheet.call(mutual_impedance, **pair, spacing=spacing * wavelength)

    alone = wire_pattern.power_pattern().subs({s.theta: pi / 2, s.k: pi / 2 / s.L, s.Z_c: k * Z_c_over_k})
    lead = wire_pattern.array_phase().subs({s.theta: pi / 2, s.y: 0, s.k: 2 * pi, s.x: spacing, s.phi: phi})
    Z_A, Z_12, U = symbols("Z_A Z_12 U")
    currents = Matrix([[Z_A, Z_12], [Z_12, Z_A]]).inv() * Matrix([1, U])

    def pattern(coupling: Expr) -> Expr:
        first, second = map(sheet.phasor, currents.xreplace({Z_A: own, Z_12: coupling, U: exp(-I * pi * lag / 180)}))
        return 1000 * alone * abs(sheet.phasor(first + second * lead)) ** 2

    curves = [Curve("with coupling", phi, pattern(mutual)), Curve("coupling ignored", phi, pattern(0), "dashed")]
    return Panel(Axis("azimuth φ from the row"), Axis("Power per solid angle (mW/sr)"), curves, polar="azimuth")
