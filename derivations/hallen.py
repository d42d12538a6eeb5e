"""Hallén's integral equation for the current on a thin wire, and its solution to first order in 1/Ω.

The wire runs from −L to L. The convention is that of King and Harrison (Proc. IRE 31, 548, 1943): Ω = 2 ln(2L/a).
"""

from typing import NamedTuple

from sympy import Abs, DiracDelta, Eq, Expr, Function, Integral, Matrix, Symbol, cos, factor, factor_terms, sin, sqrt
from sympy.simplify.fu import TR8

from derivations import green, medium, potentials
from derivations.coordinates import components
from derivations.moves import before_integral, of_one_element, of_order, pull_out, weight_of
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import Z_A, A, E_z, L, Omega, U, a, alpha_1, beta_1, distance, j_source, k, z, z_source
from derivations.wire_premises import narrow_gap

# The braces keep these apart from other topics' constants, which have other units.
C_1 = quantity("C_{1}", "V", "constant of Hallén's equation, fixed by the ends of the wire")
A_z = quantity("A_{z}", "T*m", "vector potential along the wire", varies=True)
potential, current = Function(A_z.name), Function("I")
F_1, G_1 = Function("F_1"), Function("G_1")  # the first corrections to cos kz and to sin k|z|
AXIS_TO_SURFACE = sqrt(a**2 + (z - z_source) ** 2)


class Solution(NamedTuple):
    current: Expr  # over Ω, α₁ and β₁
    alpha: Expr  # these two over F₁ and G₁
    beta: Expr


@derivation
def potential_of_wire(step: Recorder) -> Expr:
    """Vector potential on the surface of a thin wire: A_z = μ₀/(4π)·∫I(z′)·exp(−ikd)/d dz′."""
    step("The current is taken to flow on the axis", distance, AXIS_TO_SURFACE)
    constant, element = pull_out(of_one_element(green.vector_potential()), j_source, distance)
    summed = constant * Integral(element.subs(j_source, current(z_source)), (z_source, -L, L))
    return step("Sum over the wire", potential(z), summed)


@derivation
def axial_field(step: Recorder) -> Expr:
    """Electric field along a straight wire, from its vector potential: E_z = −iω·(A_z″ + k²·A_z)/k²."""
    field = components(potentials.fields_from_vector_potential().E, {A: Matrix([0, 0, potential(z)])})[2]
    return step("A is along z, so ∇ div A adds its second derivative", E_z, factor(field))


@derivation
def potential_on_surface(step: Recorder) -> Expr:
    """Vector potential that the surface of a conducting wire allows: A_z = −i(k/ω)·(C₁·cos(kz) + (U/2)·sin(k|z|))."""
    for wave in (cos(k * z), sin(k * z)):
        if axial_field().subs(potential(z), wave).doit().expand() != 0:
            raise DerivationError("off the gap, cos kz and sin kz must give no field")
    curvature = axial_field().diff(potential(z).diff(z, 2))
    jump = step("The slope of A jumps across the gap", Symbol("jump"), narrow_gap().rhs / DiracDelta(z) / curvature)
    kink = jump / (2 * sin(k * z).diff(z).subs(z, 0))
    text = "Off the gap A is a standing wave, even in z; sin k|z| makes the jump, and C₁ is free"
    return step(text, potential(z), 2 * kink / U * (C_1 * cos(k * z) + U / 2 * sin(k * Abs(z))))


@derivation
def integral_equation(step: Recorder) -> Eq:
    """Hallén's equation: i·Z_c/(4π)·∫I(z′)·exp(−ikd)/d dz′ = C₁·cos(kz) + (U/2)·sin(k|z|)."""
    scale, waves = pull_out(potential_on_surface(), C_1)
    constant, integral = pull_out(potential_of_wire() / scale, Integral)
    return step.equation("Equate the two potentials", Eq(medium.with_impedance(constant) * integral, waves))


def _iterated(waves: Expr, place: Expr) -> Expr:
    """The right side of Hallén's equation at one place, with each wave corrected once."""
    corrections = {cos(k * z): F_1(place), sin(k * Abs(z)): G_1(place)}
    return (waves.subs(z, place) + waves.subs(corrections) / Omega).expand()


def _as_one_sine(waves: Expr) -> Expr:
    """sin kL·cos kz − cos kL·sin k|z| by the addition theorem. The cosine is even, so it may take |z| too."""
    return TR8(waves.subs(cos(k * z), cos(k * Abs(z)))).replace(sin, lambda phase: sin(factor_terms(phase)))


@derivation
def first_order(step: Recorder) -> Solution:
    """Current on a thin wire, to first order in 1/Ω: I(z) = 2πiU/(Z_c·Ω)·(sin(k(L − |z|)) + β₁/Ω)/(cos(kL) + α₁/Ω)."""
    equation = integral_equation()
    strength, drive = before_integral(equation.lhs), weight_of(sin(k * Abs(z)), equation.rhs)
    here, end = _iterated(equation.rhs, z), _iterated(equation.rhs, L)
    text = "The integral is Ω·I(z) and a rest of order one. Iterate once, from a current that vanishes at the ends"
    step(text, strength * Omega * current(z), here - end)
    step("C₁ is fixed at z = L, where the current vanishes", end, 0)
    # With that C₁, here − end is −drive·top/bottom.
    bottom = weight_of(C_1, end)
    top = (weight_of(C_1, here) * end.subs(C_1, 0) - here.subs(C_1, 0) * bottom) / drive
    alpha = step("Name the terms in 1/Ω", alpha_1, of_order(1, bottom, Omega))
    beta = step("Likewise; the second order is dropped", beta_1, of_order(1, top, Omega))
    ratio = (_as_one_sine(of_order(0, top, Omega)) + beta_1 / Omega) / (of_order(0, bottom, Omega) + alpha_1 / Omega)
    return Solution(step("Put in C₁", current(z), -drive / (strength * Omega) * ratio), alpha, beta)


@derivation
def impedance(step: Recorder) -> Expr:
    """Input impedance in Hallén's first order: Z_A = −i·Z_c·Ω/(2π)·(cos(kL) + α₁/Ω)/(sin(kL) + β₁/Ω)."""
    return step("Divide the voltage by the current at the feed", Z_A, U / first_order().current.subs(z, 0))
