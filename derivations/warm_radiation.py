"""What the elementary dipole radiates in a warm plasma."""

from typing import NamedTuple

from sympy import Expr, conjugate, exp, factor

from derivations import cold_plasma, dispersion, energy, fluid, warm_dipole, warm_fields
from derivations import symbols as s
from derivations.averages import near_source, over_sphere, real_part, real_part_below_cutoff
from derivations.coordinates import components
from derivations.dipole import of_dipole
from derivations.far_zone import far
from derivations.medium import VACUUM, wavenumber, with_impedance, with_one_root
from derivations.radiation import as_resistance, peak, work
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import S_R, W_0, E, E_z, H, R, W, Z_c, epsilon, f_long, f_tr, k, k_s, nu, p, p_e, theta, v


class TwoWaves(NamedTuple):
    transverse: Expr
    longitudinal: Expr


def _in_impedance_terms(expr: Expr) -> Expr:
    """Let Z_c, k, k_s and ε stand in for every property of the plasma."""
    return with_impedance(warm_fields.with_wavenumbers(fluid.in_wave_terms(expr)))


def _complex_flux(electric: Expr, magnetic: Expr, velocity: Expr, pressure: Expr) -> Expr:
    """Radial flux of the energy law. The mean of a product of two amplitudes is ½ Re(a·b*)."""
    values = {E: electric, H: conjugate(magnetic), v: conjugate(velocity), p_e: pressure}
    return components(energy.energy_law().flux, {F: _in_impedance_terms(x) for F, x in values.items()})[0] / 2


@derivation
def patterns(step: Recorder) -> TwoWaves:
    """Power that each wave carries into unit solid angle, for ε > 0: W = Z_c·(kp)²·sin²(θ)/(32π²);
    W = Z_c·(1 − ε)·k_s³·p²·cos²θ/(32π²k)."""
    fields, motion = warm_dipole.far_fields(), warm_fields.motion()
    velocity, pressure = (of_dipole(far(field)) for field in (motion.v, motion.p_e))
    mean = real_part(_complex_flux(fields.E, fields.H, velocity, pressure)).expand()
    step("The mean flux of the energy law, far away", S_R, mean)
    if mean.has(exp):
        raise DerivationError("the two waves interfere, so neither has a pattern of its own")
    transverse, longitudinal = (R**2 * mean).expand().as_independent(k_s, as_Add=True)
    transverse = step("The transverse wave's share, per solid angle", W, factor(transverse))
    return TwoWaves(transverse, step("The plasma wave's share", W, factor(longitudinal)))


@derivation
def normalized_patterns(step: Recorder) -> TwoWaves:
    """Normalized patterns of the two waves: f_tr = sin²θ; f_long = cos²θ."""
    pairs = zip((f_tr, f_long), patterns(), strict=True)
    return TwoWaves(*(step("Divide by the peak", name, pattern / peak(pattern)) for name, pattern in pairs))


def with_speeds(ratio: Expr) -> Expr:
    """A ratio of the two waves' strengths, in terms of ω_p and the two speeds."""
    ratio = ratio.subs({k_s: dispersion.longitudinal().wavenumber, k: wavenumber()}).subs(VACUUM)
    return factor(with_one_root(ratio).subs(epsilon, cold_plasma.permittivity().subs(nu, 0)))


@derivation
def radiated_power(step: Recorder) -> Expr:
    """Mean power of both waves, from the flux through a large sphere:
    W₀ = Z_c·(kp)²/(12π)·(1 + (ω_p/ω)²·(c/C_s)³/2)."""
    transverse, longitudinal = map(over_sphere, patterns())
    return step("Integrate over all directions", W_0, transverse * (1 + with_speeds(longitudinal / transverse)))


@derivation
def field_at_source(step: Recorder) -> Expr:
    """The dipole's own field in a warm plasma, on its axis and close to it:
    E_z = −Z_c·k²p/(2π)·(iε/(kR)³ + i/(2kR) + 1/3 + (1 − ε)·(k_s/k)³/6)."""
    return step("Expand in R", E_z, near_source(with_impedance(warm_dipole.fields().E_R.subs(theta, 0))))


@derivation
def power_from_work(step: Recorder) -> Expr:
    """The same power, from the work done on the source: W₀ = Z_c·(kp)²/(12π)·(1 + (ω_p/ω)²·(c/C_s)³/2)."""
    total = real_part(work(field_at_source()))
    cold = total.subs(k_s, 0)
    return step("Only the finite part is in phase with the current", W_0, cold * (1 + with_speeds(total / cold - 1)))


@derivation
def power_residuals(step: Recorder) -> list[Expr]:
    """The flux of both waves equals the work done on the source."""
    step("Both ways must agree", radiated_power(), power_from_work())
    return [radiated_power() - power_from_work()]


@derivation
def power_below_cutoff(step: Recorder) -> Expr:
    """Mean power of both waves below the plasma frequency: W₀ = 0."""
    return step("For ε < 0 the field does no work", W_0, real_part_below_cutoff(work(field_at_source())))


@derivation
def resistance(step: Recorder) -> Expr:
    """Radiation resistance of the elementary dipole in a warm plasma, for ε > 0:
    R_Σ = Z₀·√ε·(k₀l)²/(6π)·(1 + (ω_p/ω)²·(c/C_s)³/2)."""
    bracket, cold = radiated_power().as_independent(k, Z_c, p)
    found = with_one_root(as_resistance(cold)) * bracket
    return step("Put p = I₀l, and compare with a resistor", s.R_Sigma, found)
