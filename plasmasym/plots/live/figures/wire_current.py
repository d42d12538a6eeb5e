"""Lecture 5: the current on a dipole. With no collisions, its shape depends on kL and L/a alone."""

from typing import Any

import numpy as np
from sympy import Expr

from derivations import coupled_dipoles
from derivations import symbols as s
from plasmasym.antennas.solvers.wire import wire_current
from plasmasym.plots.live import Axis, Control, Curve, Panel, Sheet, live_figure

ARM = 15


def _size(kL: Any, slenderness: Any, z: Any) -> Any:
    frequency = float(s.CODATA[s.c]) * kL / (2 * np.pi * ARM)
    wire = {"frequency": frequency, "density": 0, "arm_length": ARM, "radius": ARM / slenderness, "z": z}
    return abs(wire_current.evaluate(wire).values[0])


@live_figure(
    "Arms of 15 m; vacuum, or a cold plasma with no static field, sheath or collisions",
    kL=Control("electrical length kL", "", 0.2, 8, 0.1, start=4.7),
    log10_L_a=Control("slenderness L/a", "", 2, 6, 0.5, start=2.5, logarithmic=True),
)
def figure(sheet: Sheet, kL: Expr, log10_L_a: Expr) -> Panel:
    """The size of the current along a wire dipole, from the solver and as a sinusoid. The two are close on a thin
    wire, but the true current never falls to zero between its lobes."""
    z, fine = sheet.span(-ARM, ARM, 161), sheet.span(-ARM, ARM, 801)
    solved = sheet.solved(_size, kL=kL, slenderness=10**log10_L_a, z=z)
    standing = coupled_dipoles.current_shape().as_independent(s.z)[1]  # its denominator vanishes at kL = π
    sinusoid = abs(standing.xreplace({s.k: kL / ARM, s.L: ARM, s.z: abs(fine)}))
    curves = [
        Curve("solver", z, solved / sheet.peak(solved)),
        Curve("sinusoid", fine, sinusoid / sheet.peak(sinusoid), "dashed"),
    ]
    return Panel(Axis("place on the wire, z (m)"), Axis("|I| / max |I|", 0, 1.05), curves)
