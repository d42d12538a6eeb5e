"""The Green's function, and with it the potentials and fields of any current."""

from sympy import Dummy, Expr, exp, pi, roots

from derivations.coordinates import SPHERICAL, components
from derivations.operators import OverSource, expanded, solved_for
from derivations.potentials import Fields, fields_from_vector_potential, scalar_wave_equation, wave_equation
from derivations.premises import time_rate
from derivations.steps import Recorder, derivation
from derivations.symbols import A, E, G, H, Phi, R, distance, j_s, j_source, k, rho_s, rho_source


@derivation
def green_function(step: Recorder) -> Expr:
    """Green's function: the outgoing solution of ΔG + k²G = −δ."""
    rate = Dummy("s")
    trial = exp(rate * R) / R
    residual = components(wave_equation().lhs, {A: trial}, SPHERICAL)
    characteristic = (residual / trial).expand()
    step("Away from the source, exp(sR)/R solves the wave equation if", characteristic, 0)
    # The phase of exp(iωt + sR) moves outwards when s/k and iω have opposite signs.
    (outgoing,) = (root for root in roots(characteristic, rate) if (root / k / time_rate()).is_negative)
    wave = trial.subs(rate, outgoing)
    outflow = (4 * pi * R**2 * wave.diff(R)).expand().subs(R, 0)
    text = "Keep the outgoing root, and scale it so that the flux of ∇G from a small sphere is −1"
    return step(text, G, -wave / outflow)


def spread(density: Expr, wavenumber: Expr = k) -> Expr:
    """The solution U of ΔU + k²U = −density: the Green's function summed over the source."""
    constant, kernel = green_function().subs({R: distance, k: wavenumber}).as_independent(distance)
    return constant * OverSource(density * kernel)


@derivation
def vector_potential(step: Recorder) -> Expr:
    """Vector potential of any current."""
    strength = -wave_equation().rhs / j_s
    return step("Sum over the source points, at the distance d = |R − R′|", A, strength * spread(j_source))


@derivation
def scalar_potential(step: Recorder) -> Expr:
    """Scalar potential of any charge."""
    strength = 1 / solved_for(rho_s, scalar_wave_equation().rhs + 1)
    return step("Sum over the source points", Phi, strength * spread(rho_source))


@derivation
def fields(step: Recorder) -> Fields:
    """Fields of any current."""
    electric, magnetic = (expanded(F.subs(A, vector_potential())) for F in fields_from_vector_potential())
    return Fields(step("Put in the potential", E, electric), step("Likewise", H, magnetic))
