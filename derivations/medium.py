"""Wavenumber and wave impedance of the medium, and the vacuum values that they are measured by."""

from sympy import Expr, I, factor, sqrt

from derivations import premises
from derivations.operators import Cross, for_plane_wave, solved_for
from derivations.potentials import in_medium, wavenumber_squared
from derivations.primitives import decaying_sqrt
from derivations.steps import Recorder, derivation
from derivations.symbols import Z_0, E, H, Z_c, c, epsilon, epsilon_0, k, k_0, mu_0, n, omega

VACUUM = {epsilon_0: 1 / (mu_0 * c**2), Z_0: mu_0 * c, k_0: omega / c}  # what c, Z₀ and k₀ mean


def in_vacuum_terms(expr: Expr) -> Expr:
    """Let Z₀ and k₀ stand in for ε₀, μ₀ and ω."""
    return expr.subs(epsilon_0, VACUUM[epsilon_0]).subs({mu_0: Z_0 / c, omega: k_0 * c})


def with_one_root(expr: Expr) -> Expr:
    """Cancel ε against √ε."""
    root = decaying_sqrt(epsilon)
    cancelled = factor(expr.subs(root, sqrt(epsilon)))
    return cancelled.replace(lambda power: power.is_Pow and power.base == epsilon, lambda x: root ** (2 * x.exp))


def outgoing_root(square: Expr) -> Expr:
    """The wavenumber of a wave that goes out and decays. Under exp(−iωt) it would have Im ≥ 0."""
    return decaying_sqrt(square) if (premises.time_rate() / I).is_positive else I * decaying_sqrt(-square)


@derivation
def wavenumber(step: Recorder) -> Expr:
    """Wavenumber in the medium: k = k₀·√ε."""
    return step("Take the root that decays outwards", k, outgoing_root(in_vacuum_terms(wavenumber_squared())))


@derivation
def field_ratio(step: Recorder) -> Expr:
    """Ratio of E to H in a plane wave: Z_c = ωμ₀/k."""
    gradient = -premises.time_rate() / omega * k * n
    magnetic = solved_for(H, for_plane_wave(in_medium(premises.faraday), gradient))
    step("Faraday's law for a wave along n", H, magnetic)
    return step("E is across n, so n × E has the size of E", Z_c, Cross(n, E) / magnetic)


@derivation
def wave_impedance(step: Recorder) -> Expr:
    """Wave impedance of the medium: Z_c = Z₀/√ε."""
    return step("Put in the wavenumber", Z_c, in_vacuum_terms(field_ratio().subs(k, wavenumber())))


def with_impedance(expr: Expr) -> Expr:
    """Let Z_c and k stand in for ε₀ and μ₀."""
    expr = expr.subs(epsilon_0, solved_for(epsilon_0, wavenumber_squared() - k**2))
    return expr.subs(mu_0, solved_for(mu_0, field_ratio() - Z_c))


def with_permittivity(expr: Expr) -> Expr:
    """Let ε and ε₀ stand in for μ₀."""
    return expr.subs(mu_0, solved_for(mu_0, wavenumber_squared() - k**2))
