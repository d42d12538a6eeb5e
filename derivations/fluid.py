"""The warm electron fluid with Maxwell's equations, and the wave equations that follow."""

from typing import NamedTuple

from sympy import Eq, Expr, factor

from derivations import cold_plasma, premises
from derivations.medium import VACUUM
from derivations.moves import source_to_right
from derivations.operators import Div, Laplacian, Rot, coefficient_of, collected, expanded, solved_for
from derivations.potentials import wavenumber_squared
from derivations.premises import harmonic, using, zero
from derivations.steps import Recorder, derivation
from derivations.symbols import N_0, E, H, epsilon, epsilon_0, k, n_e, nu, omega_p, p_e, v

TITLES = {
    "ampere": "Ampère's law",
    "faraday": "Faraday's law",
    "euler": "Euler's equation",
    "continuity": "the continuity equation",
    "adiabatic": "the adiabatic law",
}


class FluidLaws(NamedTuple):
    """Five expressions that vanish."""

    ampere: Expr
    faraday: Expr
    euler: Expr
    continuity: Expr
    adiabatic: Expr


class FluidMotion(NamedTuple):
    v: Expr
    n_e: Expr
    p_e: Expr


def laws() -> FluidLaws:
    """The five equations for E, H, v, n_e and p_e, in place and time."""
    return FluidLaws(
        using(zero(premises.ampere_with_electrons), premises.electron_current),
        using(zero(premises.faraday), premises.magnetic_response),
        using(zero(premises.euler)),
        using(zero(premises.continuity)),
        using(zero(premises.adiabatic)),
    )


def harmonic_laws() -> FluidLaws:
    """The same for complex amplitudes."""
    return FluidLaws(*map(harmonic, laws()))


def in_wave_terms(expr: Expr) -> Expr:
    """Let ε and c stand in for the density and ε₀."""
    lossless = cold_plasma.permittivity().subs(nu, 0)
    expr = expr.subs(N_0, cold_plasma.density()).subs(omega_p**2, solved_for(omega_p**2, lossless - epsilon))
    return expr.subs(epsilon_0, VACUUM[epsilon_0])


@derivation
def motion(step: Recorder) -> FluidMotion:
    """The fluid's motion in terms of the electric field: n_e = (i·div j_s/ω − ε₀·div E)/e;
    p_e = m_e·C_s²·(i·div j_s/ω − ε₀·div E)/e; v = i·e·E/(m_e·ω) − C_s²·(iωε₀·∇div E + ∇div j_s)/(e·N₀·ω²)."""
    law = harmonic_laws()
    compression = solved_for(Div(v), Div(law.ampere))
    density = collected(solved_for(n_e, law.continuity).subs(Div(v), compression))
    step("The divergence of Ampère's law gives the density", n_e, density)
    pressure = step("Hence the pressure", p_e, collected(solved_for(p_e, law.adiabatic).subs(n_e, density)))
    velocity = step("Euler's equation gives the velocity", v, solved_for(v, law.euler.subs(p_e, pressure)))
    return FluidMotion(velocity, density, pressure)


@derivation
def magnetic_field(step: Recorder) -> Expr:
    """The magnetic field in terms of the electric: H = i·rot E/(ωμ₀)."""
    return step("Faraday's law", H, solved_for(H, harmonic_laws().faraday))


def _wave_form(law: Expr, field: Expr) -> Eq:
    """Scale a law to start with Δ, name its k², and move the source to the right."""
    law = collected(in_wave_terms(law / coefficient_of(Laplacian(field), law)))
    square = coefficient_of(field, law)
    law = law - square * field + factor(square / in_wave_terms(wavenumber_squared())) * k**2 * field
    return source_to_right(law, field)


@derivation
def electric_wave_equation(step: Recorder) -> Eq:
    """Wave equation for E in a warm plasma: ΔE + k²E − (1 − C_s²/c²)·∇div E = iωμ₀·(j_s + C_s²·∇div j_s/ω²)."""
    law = expanded(harmonic_laws().ampere.subs({H: magnetic_field(), v: motion().v}))
    return step.equation("Put H and v into Ampère's law", _wave_form(law, E))


@derivation
def magnetic_wave_equation(step: Recorder) -> Eq:
    """Wave equation for H in a warm plasma: ΔH + k²H = −rot j_s."""
    law = expanded(Rot(harmonic_laws().ampere.subs(v, motion().v)))
    law = expanded(law.subs(Rot(E), solved_for(Rot(E), harmonic_laws().faraday)))
    law = expanded(law.subs(Div(H), expanded(Div(magnetic_field()))))
    return step.equation("The curl of Ampère's law loses the pressure", _wave_form(law, H))
