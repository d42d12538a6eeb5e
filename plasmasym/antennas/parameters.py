"""The arguments that formulas take. Each is declared once, and shared by name."""

from dataclasses import replace
from math import inf, nextafter, pi

from sympy import Rational, Symbol, oo

from derivations import probe_symbols as probe
from derivations import symbols as s
from plasmasym.engine.files.quantities import ATOMIC_MASS_UNIT
from plasmasym.engine.numerics.parameters import Bounds, Parameter

# In u, and right to 1e-4: of the commonest isotope, but of the natural mixture for krypton and xenon.
IONS = {"H+": "1.0072764666", "D+": "2.0136", "H2+": "2.0151", "He+": "4.0021", "N+": "14.003", "O+": "15.995"}
IONS |= {"H2O+": "18.010", "Ne+": "19.992", "N2+": "28.006", "NO+": "29.997", "O2+": "31.989", "Ar+": "39.962"}
IONS |= {"CO2+": "43.989", "Kr+": "83.797", "Xe+": "131.29"}
_ION_MASSES = tuple((name, Rational(mass) * ATOMIC_MASS_UNIT) for name, mass in IONS.items())
# No ion is near the upper bound, and a mass number or a molar mass is far above it.
_OF_AN_ION = Bounds(0, 1e-6, "must be the mass of one ion in kg, which may also be typed as 16u or O+")


def _components(name: str, largest: float, meaning: str) -> list[Parameter]:
    return [
        Parameter(f"{name}_{x}", getattr(s, f"{name}_{x}"), "real", (-largest, largest), f"{meaning}, along {x}")
        for x in "xyz"
    ]


def _kappa(name: str, symbol: Symbol, whose: str) -> Parameter:
    bounds = Bounds(nextafter(1.5, 2), inf, "must exceed 3/2, or the temperature would be infinite")
    meaning = f"kappa index of {whose}, above 3/2; inf is Maxwellian"
    named = tuple((x, oo) for x in ("inf", "infinity", "∞"))
    return Parameter(name, symbol, "positive", (2, 30), meaning, ("κ",) * (name == "kappa"), bounds=bounds, named=named)


def _fraction(name: str, symbol: Symbol, largest: float, meaning: str) -> Parameter:
    bounds = Bounds(0, 1, "must be from 0 to 1")
    return Parameter(name, symbol, "nonnegative", (0, largest), f"{meaning}, from 0 to 1", bounds=bounds)


_ION_MASS = Parameter(
    "ion_mass",
    probe.m_i,
    "positive",
    (1.6e-27, 2.2e-25),
    "mass of a singly charged ion",
    owners=("ion", "i"),
    bounds=_OF_AN_ION,
    named=_ION_MASSES,
)
_SECOND = "mass of a second kind of ion; 0 means the same as ion_mass"
_BASE = "capacitance across the antenna's terminals, the receiver's included"
_LENGTH = "length of a uniform current with the same moment; for a short wire one arm, not the whole length"
PARAMETERS = {
    parameter.name: replace(parameter, owners=parameter.owners or ("electron", "el", "e"))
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
        _kappa("kappa", probe.kappa, "the core electrons"),
        _fraction("halo_fraction", probe.eta_h, 0.2, "the halo's share of the density"),
        Parameter("halo_temperature", probe.T_h, "nonnegative", (1e3, 1e7), "temperature of the halo's electrons"),
        _kappa("halo_kappa", probe.kappa_h, "the halo"),
        Parameter("separation", probe.d_spheres, "nonnegative", (1e-1, 1e2), "distance between the spheres' centres"),
        Parameter("base_capacitance", probe.C_b, "nonnegative", (1e-12, 1e-10), _BASE),
        Parameter("flow_speed", probe.V_flow, "nonnegative", (1e3, 1e6), "speed of the plasma across the wire"),
        Parameter(
            "proton_temperature", probe.T_p, "nonnegative", (1e2, 1e6), "proton temperature", (), ("proton", "p")
        ),
        _ION_MASS,
        replace(_ION_MASS, name="second_ion_mass", symbol=probe.m_2, domain="nonnegative", help=_SECOND),
        _fraction("second_ion_fraction", probe.eta_2, 0.9, "the second kind's share of the ions"),
        Parameter("sheath_thickness", probe.t_s, "nonnegative", (1e-4, 1e-1), "thickness of the vacuum sheath"),
        *_components("E", 1, "electric field"),
        *_components("H", 1e-2, "magnetic field"),
        *_components("v", 1e4, "velocity of the electrons"),
    ]
}


def check_radians(*field_angles: float) -> None:
    """For advice and fits. A formula takes any angle, since a sweep may turn the antenna many times."""
    for angle in field_angles:
        if abs(angle) > 2 * pi * (1 + 1e-9):
            raise ValueError(
                f"field_angle is in radians, and {angle:g} is more than a full turn. If you mean degrees, give"
                f" {angle * pi / 180:.4g}, or {angle:g}deg on the command line."
            )
