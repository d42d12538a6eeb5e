"""The plasmas that the problems use, their usual first steps, and estimates of what a simple model leaves out."""

from typing import Any

from sympy import Abs, Dummy, Expr, Symbol, log, pi, sqrt

from derivations import cold_plasma, dispersion, magnetized, medium
from derivations import symbols as s
from derivations.primitives import decaying_sqrt
from plasmasym.course.problems.working import Working

# Round, illustrative values. Venus has no field of its own, so its ionosphere is nearly isotropic.
VENUS = {s.N_0: 1e11, s.T_e: 3000, s.nu: 100, s.B_0: 1e-7}
AFTERGLOW = {s.N_0: 1e17, s.T_e: 1200, s.nu: 1e8, s.B_0: 5e-5}

DEBYE = sqrt(s.epsilon_0 * s.k_B * s.T_e / (s.N_0 * s.e**2), evaluate=False)
SOUND = sqrt(3 * s.k_B * s.T_e / s.m_e)
THICKNESS = log(s.L / s.a) - 1
_SHEATH = 5 * DEBYE  # about what surrounds a floating wire
_X = cold_plasma.plasma_frequency() ** 2 / s.omega**2


class _Letter(Dummy):
    """It is no symbol of the course, but is printed in its place among them, so that 4πE₀ is not 4E₀π."""

    def sort_key(self, order: str | None = None) -> Any:
        return Symbol(self.name).sort_key(order)


def named(*names: str) -> list[Symbol]:
    """Positive symbols of a problem's own. A name is LaTeX."""
    return [_Letter(name, positive=True) for name in names]


def above_cutoff(expr: Expr) -> Expr:
    return expr.replace(decaying_sqrt, sqrt)


def in_hertz(expr: Expr) -> Expr:
    return expr.subs({s.omega: 2 * pi * s.f, s.omega_p: 2 * pi * s.f_p})


def tune(w: Working, hertz: float) -> None:
    w.given({s.f: hertz, s.omega: 2 * pi * s.f, s.k_0: s.omega / s.c})


def find_plasma_frequency(w: Working) -> None:
    w.find("The density fixes the plasma frequency", s.f_p, cold_plasma.plasma_frequency() / (2 * pi), "Hz")
    w.given({s.omega_p: 2 * pi * s.f_p})


def find_permittivity(w: Working) -> None:
    find_plasma_frequency(w)
    w.find("With no collisions", s.epsilon, in_hertz(cold_plasma.permittivity().subs(s.nu, 0)))


def find_wavenumber(w: Working) -> None:
    find_permittivity(w)
    w.find("The wave is longer than in vacuum", s.k, above_cutoff(dispersion.transverse().wavenumber), "m⁻¹")


def find_wave_impedance(w: Working) -> None:
    w.find("The wave impedance is above that of vacuum", s.Z_c, above_cutoff(medium.wave_impedance()), "Ω")


def neglect_in_medium(w: Working) -> None:
    """For an electromagnetic wave, on which the pressure has no hold."""
    gyro = magnetized.gyrofrequency() / s.omega
    w.neglect("the static field's share of ε", _X * gyro / (1 - gyro) / s.epsilon, 0.03)
    w.neglect("the collisions' share of ε", _X * s.nu / s.omega / s.epsilon, 0.05)
    w.neglect("the thermal motion's share of ε", _X * s.k_B * s.T_e / (s.m_e * s.c**2), 0.01)


def neglect_around_current(w: Working) -> None:
    """For the electromagnetic field of a current that is given."""
    neglect_in_medium(w)
    w.neglect("a sheath of five Debye lengths against the wave's scale 1/k", _SHEATH * s.k_0 * sqrt(Abs(s.epsilon)))


def neglect_around_wire(w: Working) -> None:
    """For the impedance of a wire. A sheath, and the layer that the pressure makes, are in series with the plasma."""
    neglect_in_medium(w)
    w.neglect("the share of a sheath of five Debye lengths in the impedance", _X * log(1 + _SHEATH / s.a) / THICKNESS)
    neglect_pressure(w)


def neglect_pressure(w: Working) -> None:
    depth = SOUND / (s.omega * sqrt(Abs(s.epsilon)))
    w.neglect("the share of the electrons' pressure in the impedance", _X * depth / (2 * s.a * THICKNESS))
