"""The permittivity of a cold plasma, from the motion of one electron."""

from sympy import Expr, factor, factor_terms, solve, sqrt

from derivations import premises
from derivations.operators import solved_for, varies
from derivations.premises import harmonic, using, zero
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import N_0, epsilon, j_e, nu, omega, omega_p, v


@derivation
def electron_response(step: Recorder) -> Expr:
    """Permittivity in terms of the electron density: ε = 1 − N₀e²/(ε₀·m_e·ω·(ω − iν))."""
    velocity = solved_for(v, harmonic(zero(premises.electron_motion)))
    step("Solve for the amplitude of the electron's velocity", v, velocity)
    current = step("The electrons' current", j_e, premises.electron_current().rhs.subs(v, velocity))
    counted_apart = harmonic(premises.ampere_with_electrons().rhs).subs(j_e, current)
    counted_in_D = harmonic(using(premises.ampere().rhs, premises.electric_response))
    found = solved_for(epsilon, counted_in_D - counted_apart)
    if varies(found):
        raise DerivationError("no permittivity makes the two forms of Ampère's law agree")
    vacuum = factor(found.subs(N_0, 0))
    electrons = 1 / factor_terms((1 / factor(vacuum - found)).expand())
    return step("Both forms of Ampère's law must agree", epsilon, vacuum - electrons)


@derivation
def plasma_frequency(step: Recorder) -> Expr:
    """Angular plasma frequency: ω_p = √(N₀e²/(ε₀·m_e))."""
    square = solved_for(omega**-2, electron_response().subs(nu, 0)) ** -1
    return step("With no collisions, ε vanishes at", omega_p, sqrt(square))


@derivation
def density(step: Recorder) -> Expr:
    """Electron density in terms of the plasma frequency: N₀ = ε₀·m_e·ω_p²/e²."""
    (found,) = solve(plasma_frequency() ** 2 - omega_p**2, N_0, check=False, simplify=False)
    return step("Solve for the density", N_0, found)


@derivation
def permittivity(step: Recorder) -> Expr:
    """Relative permittivity of a cold plasma, with collisions: ε = 1 − ω_p²/(ω·(ω − iν))."""
    return step("In terms of the plasma frequency", epsilon, electron_response().subs(N_0, density()))
