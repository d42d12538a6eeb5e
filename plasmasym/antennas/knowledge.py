"""What the judge is told about a typed equation: relations, roundings, limits and the usual mistakes."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from sympy import Expr, Rational, Symbol, cos, pi, sin, sqrt

from derivations import symbols as s
from derivations.quantities import QUANTITIES
from plasmasym.antennas.domains import MISTAKES
from plasmasym.engine.judge.domain import SMALL, Domain, Limit, Mistake, Rounding

RELATIONS = {s.p: s.I_0 * s.l, s.n_1: s.k / s.k_0, s.n_s: s.k_s / s.k_0, s.rho_e: s.m_e * s.n_e}
WARM = {s.T_e, s.C_s, s.beta_T, s.k_s, s.n_s}
COLLISIONLESS = {s.omega_p, s.f_p, s.N_0}  # with no ν beside them, they mean ε = 1 − ω_p²/ω²
INDEPENDENT = {s.x, s.y, s.z, s.t, s.R, s.r, s.theta, s.phi, s.L, s.a, s.b, s.q}

# What a result's symbol means if nothing else says so: in a cold plasma, and in a warm one.
USUAL = {
    s.R_Sigma: ("I.57", "2.31"),
    s.W_0: ("I.56", "2.30"),
    **dict.fromkeys((s.E_R, s.E_theta, s.H_phi), ("I.50", "warm_dipole_fields")),
    **{name: (number, number) for name, number in [(s.S_R, "I.52"), (s.W, "I.52'"), (s.directivity, "I.55")]},
    **{name: (number, number) for name, number in [(s.f_tr, "I.54"), (s.f_long, "2.29"), (s.E_Rp, "2.26")]},
    **{name: (number, number) for name, number in [(s.w, "2.9"), (s.rho_g, "I.109")]},
    **dict.fromkeys((s.v_g1, s.v_gs), ("group_speeds", "group_speeds")),
}

_OLD_MU_0 = 4 * pi / 10**7
OLDER_SI = Rounding("μ₀ is rounded to 4π·10⁻⁷ H/m", {s.mu_0: _OLD_MU_0})  # tables before 2019 have it so
ROUNDINGS = (
    Rounding("Z₀ is rounded to 377 Ω", {s.mu_0: 377 / s.c}),
    OLDER_SI,
    Rounding("c is rounded to 3·10⁸ m/s, and μ₀ to 4π·10⁻⁷ H/m", {s.mu_0: _OLD_MU_0, s.c: Rational(3 * 10**8)}),
)

FAR_ZONE = Limit("the far zone, |k|R ≫ 1", "1/(kR)", {s.R: s.R / SMALL})
LIMITS = {  # each with the symbol that the derived result must hold
    s.R: (FAR_ZONE, Limit("the near zone, |k|R ≪ 1", "kR", {s.R: s.R * SMALL})),
    s.L: (Limit("a short antenna, |k|L ≪ 1", "kL", {name: name * SMALL for name in (s.L, s.a, s.b)}),),
    s.nu: (Limit("rare collisions, ν ≪ ω", "ν/ω", {s.nu: s.nu * SMALL}),),
    s.C_s: (Limit("slow electrons, C_s ≪ c", "C_s/c", {s.C_s: s.C_s * SMALL}),),
}


def ties(symbols: set[Symbol]) -> dict[Symbol, Expr]:
    """Relations outside the medium's own. Each is given only where it is needed, so that other proofs stay short."""
    found: dict[Symbol, Expr] = {}
    if s.lambda_D in symbols:
        from derivations.vlasov import debye_length

        found[s.lambda_D] = debye_length()
    if {s.omega_H, s.B_0} <= symbols:
        from derivations.magnetized import gyrofrequency

        found[s.omega_H] = gyrofrequency()
    if sum(bool(symbols & system) for system in ({s.x, s.y, s.z}, {s.r}, {s.phi}, {s.R, s.theta})) > 1:
        found |= {s.x: s.r * cos(s.phi), s.y: s.r * sin(s.phi), s.z: s.R * cos(s.theta), s.r: s.R * sin(s.theta)}
    return found


def _scaled(text: str, factors: Iterable[Expr]) -> list[Mistake]:
    return [Mistake(text, lambda expr, factor=factor: expr * factor, kind="peak") for factor in factors]  # type: ignore[misc]


def _mistakes(name: Expr) -> list[Mistake]:
    unit = QUANTITIES[name].unit if name in QUANTITIES else ""
    to_si = s.c / (4 * pi) if unit == "A/m" else 1
    found = [
        *MISTAKES,
        Mistake(
            "it is right in Gaussian units; ours are SI",
            lambda expr: to_si * expr.xreplace({s.H: 4 * pi * s.H / s.c}),
            {s.mu_0: 4 * pi / s.c**2},
            "gaussian",
        ),
        Mistake("it is right only for γ_e = 3", lambda expr: expr.xreplace({s.T_e: s.gamma_e * s.T_e / 3})),
    ]
    if unit in ("W", "W/sr", "W/m^2", "J/m^3", "ohm"):
        found += _scaled("a factor of 2 may be peak against RMS values; ours are peak", (Rational(2), Rational(1, 2)))
    if unit in ("V/m", "A/m", "A", "V"):
        found += _scaled("a factor of √2 may be peak against RMS values; ours are peak", (sqrt(2), 1 / sqrt(2)))
    for length in (s.l, s.L):
        said = f"that is half-length against length: {length} is one arm of a wire dipole, not the whole"
        found += [Mistake(said, _stretched(length, factor), kind="half-length") for factor in (2, Rational(1, 2))]
    return found


def _stretched(length: Symbol, factor: Expr) -> Callable[[Expr], Expr]:
    return lambda expr: expr.xreplace({length: factor * length})


def for_typed(domain: Domain, name: Expr, units: dict[Symbol, Expr]) -> Domain:
    """The domain, with what we know of typed equations. ``name`` is what the equation is for."""
    missing = {symbol: value for symbol, value in RELATIONS.items() if symbol not in domain.cases[0].relations}
    roundings = (*domain.roundings, *ROUNDINGS) if domain.roundings else ()
    return replace(domain.where("", missing), roundings=roundings, mistakes=tuple(_mistakes(name)), units=units)
