"""How the symbols of the medium depend on each other."""

from collections.abc import Mapping
from typing import Any

from sympy import Expr, S, Symbol, pi, sqrt

from derivations import cold_plasma, dispersion, medium, premises
from derivations import symbols as s
from derivations.operators import solved_for


def definitions(plasma_wave: bool = True) -> dict[Symbol, Expr]:
    """Each symbol by simpler ones, down to frequency, density, temperature and the constants.

    Only k_s takes a long derivation, so it can be left out.
    """
    warm = {s.k_s: dispersion.longitudinal().wavenumber} if plasma_wave else {}
    plasma = {
        s.omega: 2 * pi * s.f,
        s.omega_p: cold_plasma.plasma_frequency(),
        s.f_p: s.omega_p / (2 * pi),
        s.epsilon: cold_plasma.permittivity(),
        s.k: medium.wavenumber(),
        s.Z_c: medium.wave_impedance(),
        s.wavelength: 2 * pi / s.k,
        s.C_s: sqrt(premises.sound_speed().rhs),
        s.beta_T: s.C_s / s.c,
        s.rho_0: s.m_e * s.N_0,
        s.p_0: s.N_0 * s.k_B * s.T_e,
    }
    return medium.VACUUM | warm | plasma


def reductions(plasma_wave: bool = True) -> dict[Symbol, Expr]:
    """The same relations, leading down to ω, ε, ω_p and C_s instead: the symbols of a proof."""
    found = definitions(plasma_wave)
    for name in (s.omega, s.omega_p, s.epsilon, s.C_s):
        del found[name]
    return found | {
        s.f: s.omega / (2 * pi),
        s.N_0: cold_plasma.density(),
        s.T_e: solved_for(s.T_e, premises.zero(premises.sound_speed)),
    }


def lossless() -> dict[Symbol, Expr]:
    """With no collisions, ε fixes the plasma frequency."""
    square = solved_for(s.omega_p**2, cold_plasma.permittivity().subs(s.nu, 0) - s.epsilon)
    return {s.nu: S.Zero, s.omega_p: s.omega * sqrt((square / s.omega**2).expand())}


def unfold(expr: Any, relations: Mapping[Symbol, Expr]) -> Any:
    """Apply the relations until none of their symbols is left."""
    while expr.free_symbols & relations.keys():
        expr = expr.xreplace(relations)
    return expr


def in_terms_of_permittivity(expr: Any) -> Any:
    """An expression for a plasma with no collisions, over ω, ε, C_s and the constants."""
    return unfold(expr, reductions() | lossless())
