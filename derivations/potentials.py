"""From Maxwell's equations to one wave equation for the vector potential."""

from typing import NamedTuple

from sympy import Dummy, Eq, Expr

from derivations import premises
from derivations.moves import source_to_right
from derivations.operators import Div, Grad, Laplacian, Rot, coefficient_of, collected, expanded, solved_for
from derivations.premises import harmonic, using, zero
from derivations.steps import Derivation, DerivationError, Recorder, derivation
from derivations.symbols import A, B, E, H, Phi, epsilon_0, k, rho_s


class Fields(NamedTuple):
    E: Expr
    H: Expr


def in_medium(law: Derivation[Eq]) -> Expr:
    """One of Maxwell's equations for the amplitudes E and H, as something that vanishes."""
    return harmonic(using(zero(law), premises.electric_response, premises.magnetic_response))


def with_fields(expr: Expr, fields: Fields) -> Expr:
    return expanded(expr.xreplace({E: fields.E, H: fields.H}))


@derivation
def fields_from_potentials(step: Recorder) -> Fields:
    """The fields in terms of both potentials: E = −iωA − ∇Φ; H = rot A/μ₀."""
    induction = step("A field with no divergence is a curl", B, Rot(A))
    if expanded(zero(premises.no_monopoles).subs(B, induction)) != 0:
        raise DerivationError("B is a curl only if its divergence vanishes")
    magnetic = solved_for(H, zero(premises.magnetic_response)).subs(B, induction)
    share = Dummy()
    trial = Fields(share * A - Grad(Phi), step("Its magnetic field", H, magnetic))
    electric = trial.E.subs(share, solved_for(share, with_fields(in_medium(premises.faraday), trial)))
    if electric.has(Rot):
        raise DerivationError("Faraday's law allows no E made of A and a gradient")
    return Fields(step("Faraday's law fixes E up to a gradient", E, electric), magnetic)


@derivation
def ampere_for_potentials(step: Recorder) -> Expr:
    """Ampère's law in terms of the potentials: 0 = ΔA − ∇div A + εε₀μ₀·(ω²A − iω·∇Φ) + μ₀·j_s."""
    law = with_fields(in_medium(premises.ampere), fields_from_potentials())
    law = collected(law / coefficient_of(Laplacian(A), law))
    step("Put the potentials into Ampère's law", law, 0)
    return law


@derivation
def gauge(step: Recorder) -> Expr:
    """The scalar potential in the Lorenz gauge: Φ = i·div A/(ωεε₀μ₀)."""
    law = ampere_for_potentials()
    chosen = -coefficient_of(Grad(Div(A)), law) / coefficient_of(Grad(Phi), law) * Div(A)
    return step("Choose div A so that the two gradients cancel", Phi, chosen)


@derivation
def wavenumber_squared(step: Recorder) -> Expr:
    """Square of the wavenumber in the medium: k² = ω²εε₀μ₀."""
    return step("Name the coefficient of A", k**2, coefficient_of(A, ampere_for_potentials()))


def with_wavenumber(expr: Expr) -> Expr:
    """Let k stand in for ε₀."""
    return collected(expr.subs(epsilon_0, solved_for(epsilon_0, wavenumber_squared() - k**2)))


@derivation
def wave_equation(step: Recorder) -> Eq:
    """Wave equation for the vector potential: ΔA + k²A = −μ₀·j_s."""
    law = with_wavenumber(expanded(ampere_for_potentials().subs(Phi, gauge())))
    return step.equation("In this gauge", source_to_right(law, A))


@derivation
def scalar_wave_equation(step: Recorder) -> Eq:
    """Wave equation for the scalar potential: ΔΦ + k²Φ = −ρ_s/(εε₀)."""
    law = with_fields(in_medium(premises.gauss), fields_from_potentials())
    law = law.subs(Div(A), solved_for(Div(A), gauge() - Phi))
    wave, source = source_to_right(collected(law / coefficient_of(Laplacian(Phi), law)), Phi).args
    return step.equation("Put the potentials into Gauss's law", Eq(with_wavenumber(wave), source))


@derivation
def source_charge(step: Recorder) -> Expr:
    """The antenna's charge follows from its current: ρ_s = i·div j_s/ω."""
    law = harmonic(expanded(Div(zero(premises.ampere)))).subs(premises.gauss().lhs, premises.gauss().rhs)
    return step("Take the divergence of Ampère's law, and use Gauss's", rho_s, solved_for(rho_s, law))


@derivation
def fields_from_vector_potential(step: Recorder) -> Fields:
    """The fields in terms of the vector potential alone: E = −iω·(A + ∇div A/k²); H = rot A/μ₀."""
    both = fields_from_potentials()
    electric = with_wavenumber(expanded(both.E.subs(Phi, gauge())))
    return Fields(step("Remove Φ by the gauge", E, electric), both.H)
