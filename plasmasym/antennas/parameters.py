"""The arguments that formulas take. Each is declared once, and shared by name."""

from dataclasses import replace
from math import pi

from derivations import symbols as s
from plasmasym.engine.numerics.parameters import Parameter


def _components(name: str, largest: float, meaning: str) -> list[Parameter]:
    return [
        Parameter(f"{name}_{x}", getattr(s, f"{name}_{x}"), "real", (-largest, largest), f"{meaning}, along {x}")
        for x in "xyz"
    ]


_LENGTH = "length of a uniform current with the same moment; for a short wire one arm, not the whole length"
PARAMETERS = {
    parameter.name: replace(parameter, owners=("electron", "el", "e"))
    for parameter in [
        Parameter("frequency", s.f, "nonnegative", (1e4, 1e10), "frequency, never angular"),
        Parameter("density", s.N_0, "nonnegative", (1e6, 1e18), "electron density; 0 is vacuum"),
        Parameter("temperature", s.T_e, "nonnegative", (1e2, 1e6), "electron temperature"),
        Parameter("collision_rate", s.nu, "nonnegative", (1, 1e8), "collision rate of an electron", ("nu", "ν")),
        Parameter(
            "adiabatic_index", s.gamma_e, "positive", (1, 3), "3 for plasma waves, 1 if isothermal", ("gamma", "γ")
        ),
        Parameter("wavenumber", s.q, "nonnegative", (1e-4, 1e4), "2π over the wavelength"),
        Parameter("r", s.R, "nonnegative", (1e-3, 1e4), "distance from the dipole"),
        Parameter(
            "theta", s.theta, "real", (0, pi), "angle from the dipole's axis, or of a wave from the static field"
        ),
        Parameter("current_moment", s.p, "real", (1e-3, 1e2), "peak current times effective length", ("il",)),
        Parameter("effective_length", s.l, "nonnegative", (1e-3, 1e1), _LENGTH),
        Parameter("arm_length", s.L, "nonnegative", (1e-2, 1e2), "length of one arm, half of the dipole"),
        Parameter("radius", s.a, "nonnegative", (1e-5, 1e-3), "radius of the wire"),
        Parameter("spacing", s.b, "nonnegative", (1e-2, 1e2), "distance between the two parallel dipoles"),
        Parameter("gap", s.gap, "positive", (1e-4, 1e-2), "whole width of the feed gap"),
        Parameter("z", s.z, "real", (-1e-2, 1e-2), "place along the wire, from its centre"),
        Parameter("magnetic_field", s.B_0, "nonnegative", (1e-9, 1e-1), "strength of the static magnetic field"),
        Parameter("field_angle", s.alpha, "real", (0, pi), "angle between the antenna and the static field"),
        Parameter("pressure", s.p_e, "real", (-1e-10, 1e-10), "perturbation of the electron pressure"),
        *_components("E", 1, "electric field"),
        *_components("H", 1e-2, "magnetic field"),
        *_components("v", 1e4, "velocity of the electrons"),
    ]
}
