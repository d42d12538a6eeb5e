"""Effective length and effective area of any antenna, for ε > 0."""

from typing import NamedTuple

from sympy import Dummy, Eq, Expr, ImmutableMatrix, factor, pi, sqrt

from derivations import dipole, far_zone, matching, pattern, premises, radiation
from derivations.averages import real_part
from derivations.coordinates import SPHERICAL, components
from derivations.medium import with_impedance
from derivations.moves import pull_out, wave_in
from derivations.operators import solved_for
from derivations.quantities import quantity
from derivations.steps import Recorder, derivation, premise
from derivations.symbols import I_0, R_A, W_0, E, I_k, R_Sigma, U, W_max, Z_c, k, l, n, p, wavelength
from derivations.symbols import directivity as D_0

h_g = quantity("h_g", "m", "effective length of any antenna", positive=True)
F = quantity("F", "1", "complex pattern of the field, of size 1 at its peak", vector=True)
E_inc = quantity("E_inc", "V/m", "amplitude of the incident wave", positive=True)
S_eff = quantity("S_eff", "m^2", "effective area", positive=True)

IN_WAVELENGTHS = {k: 2 * pi / wavelength}


class FieldPattern(NamedTuple):
    length: Expr
    shape: ImmutableMatrix


@premise
def reciprocity() -> Eq:
    """An antenna receives with the effective length with which it transmits."""
    return Eq(U, E_inc * h_g)


@derivation
def far_field(step: Recorder) -> Expr:
    """Far field in terms of the effective length: E = Z_c·I₀·h_g·F·exp(−ikR)/(2λR)."""
    broadside = {n: dipole.RADIAL, I_k: ImmutableMatrix([0, I_0 * h_g, 0])}
    field = components(with_impedance(far_zone.fields().E), broadside, SPHERICAL)[1]
    step("h_g is the length of a uniform current I₀ with the same peak field, which is", E, field)
    wave = wave_in(field)
    number, size = pull_out(field / wave, *field.free_symbols)
    amplitude = (abs(number) * size).subs(IN_WAVELENGTHS)
    return step("F takes the direction, and the constant phase", E, amplitude * wave * F)


@derivation
def of_elementary_dipole(step: Recorder) -> FieldPattern:
    """Effective length and complex pattern of the elementary dipole: h_g = l; F along θ = i·sin θ."""
    unit = (far_field() / (h_g * F)).subs(wavelength, 2 * pi / k)
    both = step("Compare its far field with the general form", h_g * F, dipole.far_fields().E.subs(p, I_0 * l) / unit)
    length = step("F is 1 in size at its peak", h_g, sqrt(radiation.peak(both.dot(both.conjugate()))))
    return FieldPattern(length, step("What is left", F, both / length))


@derivation
def effective_area(step: Recorder) -> Expr:
    """Effective area of any lossless antenna: S_eff = D₀λ²/(4π)."""
    peak = step("At its peak the pattern is", W_max, pattern.power_pattern().subs(pattern.ACROSS, (I_0 * h_g) ** 2))
    power = 1 / solved_for(1 / W_0, pattern.directivity() - D_0)
    resistance = solved_for(R_Sigma, premises.zero(premises.radiation_resistance)).subs(W_0, power.subs(W_max, peak))
    step("So the directivity fixes the radiation resistance", R_Sigma, resistance)
    received = matching.available_power().subs(U, reciprocity().rhs).subs(R_A, resistance)
    step("A matched load takes", matching.P_max, received)
    incident = real_part(radiation.complex_flux(dipole.DipoleFields(0, E_inc, E_inc / Z_c)))
    step("The incident wave has the flux", Dummy("S"), incident)
    return step("The area through which that power arrives", S_eff, factor(received / incident).subs(IN_WAVELENGTHS))
