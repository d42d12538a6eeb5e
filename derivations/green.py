"""The Green's function, and with it the potentials and fields of any current."""

from typing import Any

from sympy import Expr, Symbol, exp, integrate, pi, roots, sqrt

from derivations.coordinates import SPHERICAL, components
from derivations.moves import of_one_element, pull_out
from derivations.operators import OverSource, expanded
from derivations.potentials import Fields, fields_from_vector_potential, scalar_wave_equation, wave_equation
from derivations.premises import time_rate
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import A, E, G, H, Phi, R, distance, j_s, j_source, k, rho_s, rho_source, x, y, z


@derivation
def green_function(step: Recorder) -> Expr:
    """Green's function: the outgoing solution of ΔG + k²G = −δ: G = exp(−ikR)/(4πR)."""
    rate = Symbol("s")
    trial = exp(rate * R) / R
    residual = components(wave_equation().lhs, {A: trial}, SPHERICAL)
    characteristic = (residual / trial).expand()
    step("Away from the source, exp(sR)/R solves the wave equation if", characteristic, 0)
    # The phase of exp(iωt + sR) moves outwards when s/k and iω have opposite signs.
    outgoing = [root for root in roots(characteristic, rate) if (root / k / time_rate()).is_negative]
    if len(outgoing) != 1:
        raise DerivationError("these premises single out no outgoing wave")
    wave = trial.subs(rate, outgoing[0])
    outflow = (4 * pi * R**2 * wave.diff(R)).expand().subs(R, 0)
    text = "Keep the outgoing root, and scale it so that the flux of ∇G from a small sphere is −1"
    return step(text, G, -wave / outflow)


def spread(density: Expr, wavenumber: Expr = k) -> Expr:
    """The solution U of ΔU + k²U = −density: the Green's function summed over the source."""
    constant, kernel = pull_out(green_function().subs({R: distance, k: wavenumber}), distance)
    return constant * OverSource(density * kernel)


@derivation
def vector_potential(step: Recorder) -> Expr:
    """Vector potential of any current: A = μ₀/(4π)·∫j_s′·exp(−ikd)/d dV′."""
    strength = -wave_equation().rhs / j_s
    return step("Sum over the source points, at the distance d = |R − R′|", A, strength * spread(j_source))


@derivation
def scalar_potential(step: Recorder) -> Expr:
    """Scalar potential of any charge: Φ = 1/(4πεε₀)·∫ρ_s′·exp(−ikd)/d dV′."""
    strength = -scalar_wave_equation().rhs / rho_s
    return step("Sum over the source points", Phi, strength * spread(rho_source))


@derivation
def fields(step: Recorder) -> Fields:
    """Fields of any current: E = −iω·(A + ∇div A/k²); H = rot A/μ₀."""
    electric, magnetic = (expanded(F.subs(A, vector_potential())) for F in fields_from_vector_potential())
    return Fields(step("Put in the potential", E, electric), step("Likewise", H, magnetic))


@derivation
def green_residuals(step: Recorder) -> list[Any]:
    """Both potentials of a source element, put back into their wave equations, off the source and across it."""
    residuals = []
    for name, potential, equation, source in (
        (A, vector_potential(), wave_equation(), {j_s: j_source}),
        (Phi, scalar_potential(), scalar_wave_equation(), {rho_s: rho_source}),
    ):
        step("Off the source, this must vanish", equation.lhs, 0)
        residuals.append(components(equation.lhs, {name: potential, distance: sqrt(x**2 + y**2 + z**2)}))
        step.equation("Over any ball around the source, both sides must have the same integral", equation)
        element = of_one_element(potential).subs(distance, R)
        inside = integrate((4 * pi * R**2 * k**2 * element).expand(), R, conds="none")
        outflow = 4 * pi * R**2 * element.diff(R)  # the integral of the Laplacian, by Gauss's theorem
        residuals.append(outflow + inside - inside.subs(R, 0) - equation.rhs.subs(source))
    return residuals
