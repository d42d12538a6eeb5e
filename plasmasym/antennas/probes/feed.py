"""The feed's arguments, and the impedance that an instrument sees through it."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from sympy import I

from derivations import feed, line_model
from derivations import symbols as s
from plasmasym.antennas.catalogue import kernel
from plasmasym.engine.numerics.parameters import Parameter
from plasmasym.engine.numerics.parts import Forms

FEED = {
    parameter.name: parameter
    for parameter in [
        Parameter("capacitance_scale", feed.s_C, "positive", (0.5, 2), "multiplies the antenna's admittance"),
        Parameter("stray_capacitance", feed.C_stray, "nonnegative", (1e-13, 1e-10), "across the terminals"),
        Parameter("cable_delay", feed.tau_cable, "nonnegative", (1e-10, 1e-7), "one way"),
        Parameter("cable_impedance", feed.Z_cable, "positive", (30, 300), "characteristic impedance"),
        Parameter("cable_loss", feed.A_cable, "nonnegative", (0, 3), "one way, in dB at the highest frequency"),
    ]
}
DEFAULTS = {
    "capacitance_scale": (1, 0.03),
    "stray_capacitance": 0,
    "cable_delay": 0,
    "cable_impedance": 50,
    "cable_loss": 0,
}


@kernel(s.Z_A, s.f, s.omega, feed.f_max, feed.n_arms, *(parameter.symbol for parameter in FEED.values()))
def through_feed() -> Forms:
    parts = {feed.Y_T: feed.terminal_admittance(), feed.psi_cable: feed.cable_phase()}
    return Forms([feed.seen_impedance()], definitions=parts)


@kernel(s.k, s.L)
def length_effect() -> Forms:
    """The open line's impedance over that of its capacitance alone."""
    line = line_model.impedance()
    return Forms([line * I * s.k * s.L / s.rho_g])


def seen(impedance: Any, frequency: Any, highest: float, monopole: bool, values: Mapping[str, Any]) -> Any:
    """``values`` has the arguments of ``FEED``, and ``highest`` is the frequency at which the loss is given."""
    arms = 1 if monopole else 2
    return through_feed(impedance, frequency, 2 * np.pi * frequency, highest, arms, *(values[name] for name in FEED))[0]
