"""What the engines are told about antennas in plasma: relations, roundings, limits and the usual mistakes."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Set
from dataclasses import replace
from typing import Any

from sympy import Expr, ImmutableMatrix, Rational, S, Symbol, cos, pi, sin, sqrt

from derivations import symbols as s
from derivations.quantities import QUANTITIES
from plasmasym.antennas import domains, letters
from plasmasym.engine.judge.claims import Claim, result
from plasmasym.engine.judge.domain import SMALL, Case, Domain, Limit, Mistake, Rounding
from plasmasym.engine.subject import Subject

RELATIONS = {s.p: s.I_0 * s.l, s.n_1: s.k / s.k_0, s.n_s: s.k_s / s.k_0, s.rho_e: s.m_e * s.n_e}
COLLISIONLESS = {s.omega_p, s.f_p, s.N_0}  # with no ν beside them, they mean ε = 1 − ω_p²/ω²
_KEPT_LETTERS = {"k", "omega", "epsilon", "mu", "C", "beta"}  # too common to stand for anything else
_USUAL_NAMES = {s.p_e: "p", s.R: "r", s.q: "k", s.f_long: "f_p", s.W_0: "P", s.Z_A: "Z_in", s.n_s: "n_se"}
_SPHERICAL = {s.E_R, s.E_theta, s.H_phi, s.S_R, s.E_Rp}  # beside these, textbooks write r for R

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

_LIMITS = {
    s.R: (
        Limit("the far zone, |k|R ≫ 1", "1/(kR)", {s.R: s.R / SMALL}, of_wave=True),
        Limit("the near zone, |k|R ≪ 1", "kR", {s.R: s.R * SMALL}),
    ),
    s.L: (Limit("a short antenna, |k|L ≪ 1", "kL", {name: name * SMALL for name in (s.L, s.a, s.b)}),),
    s.nu: (Limit("rare collisions, ν ≪ ω", "ν/ω", {s.nu: s.nu * SMALL}),),
    s.C_s: (Limit("slow electrons, C_s ≪ c", "C_s/c", {s.C_s: s.C_s * SMALL}, hides_slips=True),),
}


class Antennas(Subject):
    vocabulary, meanings, limits, older_constants = letters.VOCABULARY, letters.MEANINGS, _LIMITS, OLDER_SI
    independent = frozenset({s.x, s.y, s.z, s.t, s.R, s.r, s.theta, s.phi, s.L, s.a, s.b, s.q})
    tied = frozenset({s.omega, s.C_s})
    basic = tied | {s.gamma_e, s.I_0, s.l, s.nu, s.omega_p}
    optional = frozenset({s.nu})
    vanishing = frozenset({s.E_phi, s.H_R, s.H_theta, s.H_z})
    always_derived = frozenset({s.rho_g})
    never_misread = frozenset({s.Z_0, s.k_B, s.c})
    known_numbers = (s.c, s.e, s.m_e, s.k_B, s.epsilon_0, s.mu_0, s.Z_0)

    def domain(self, symbols: Set[Symbol]) -> Domain:
        return domains.any_plasma() if s.nu in symbols else domains.lossless()

    def narrowed(self, domain: Domain, symbols: Set[Symbol], sides: tuple[Expr, Expr]) -> list[Case]:
        """With collisions only if the equation can speak of them."""
        cases, (lossy,), derived = list(domain.cases), domains.with_collisions().cases, sides[1].free_symbols
        if s.nu not in symbols | derived and symbols & COLLISIONLESS:
            cases = [case for case in cases if case.text != lossy.text]
        elif s.nu in symbols & derived and len(cases) == 2:
            cases.append(lossy)
        divides_by_nu = any(side.xreplace({s.nu: S.Zero}).has(S.ComplexInfinity, S.NaN) for side in sides)
        return [case for case in cases if case.text == lossy.text or not divides_by_nu]

    def for_typed(self, domain: Domain, name: Expr) -> Domain:
        missing = {symbol: value for symbol, value in RELATIONS.items() if symbol not in domain.cases[0].relations}
        roundings = (*domain.roundings, *ROUNDINGS) if domain.roundings else ()
        own = {mistake.text for mistake in domain.mistakes}  # one text may have two mistakes: twice, and half
        mistakes = (*domain.mistakes, *(mistake for mistake in _mistakes(name) if mistake.text not in own))
        return replace(domain.where("", missing), roundings=roundings, mistakes=mistakes)

    def ties(self, symbols: Set[Symbol]) -> dict[Symbol, Expr]:
        from derivations import magnetized, vlasov

        found = {s.lambda_D: vlasov.debye_length()} if s.lambda_D in symbols else {}
        found |= {s.omega_H: magnetized.gyrofrequency()} if {s.omega_H, s.B_0} <= symbols else {}
        if sum(bool(symbols & system) for system in ({s.x, s.y, s.z}, {s.r}, {s.phi}, {s.R, s.theta})) > 1:
            found |= {s.x: s.r * cos(s.phi), s.y: s.r * sin(s.phi), s.z: s.R * cos(s.theta), s.r: s.R * sin(s.theta)}
        return found

    def calculus(
        self, domain: Domain, symbols: Set[Symbol]
    ) -> tuple[Set[Symbol], Mapping[Symbol, Expr], Symbol | None]:
        """A derivative by ω is taken in one plasma: ω_p stays, and ε changes."""
        (lossy,) = self.for_typed(domains.with_collisions(), S.One).cases
        has_collisions = any(case.text == lossy.text for case in domain.cases)
        wanted = (x for x in lossy.relations if x != s.k_s or symbols & letters.WARM)  # k_s takes long to derive
        dependences = {x: lossy.relations[x] for x in wanted} | ({} if has_collisions else {s.nu: S.Zero})
        fields = {x for x in lossy.relations if QUANTITIES[x].varies}
        steady = {s.lambda_D, s.B_0, s.omega_H, s.alpha, s.U, s.gap, *letters.WAVE_VECTORS, *lossy.relations} - fields
        return super().calculus(domain, symbols)[0] - fields | steady, dependences, s.omega

    def usual(self, name: Symbol, beside: Set[Symbol]) -> str | None:
        return USUAL[name][bool(beside & letters.WARM)] if name in USUAL else None

    def series_in(self, claim: Claim, symbols: Set[Symbol]) -> list[tuple[Claim, list[set[Symbol]]]]:
        ((_, variables),) = super().series_in(claim, symbols)
        sizes = {x for case in claim.domain.cases for x in case.unfold(s.epsilon).free_symbols if x.is_Dummy}
        versions = [(claim, variables + [sizes] * bool(sizes and s.epsilon in symbols))]
        if symbols & (COLLISIONLESS | {s.epsilon, s.k, s.Z_c, s.n_1}) and len(claim.domain.cases) > 1:
            # Only in this case are ω and ω_p independent, so that one can be far below the other.
            domain = self.for_typed(domains.with_collisions(), claim.left)
            domain = domain.where("", {} if s.nu in symbols else {s.nu: S.Zero}, units=claim.domain.units)
            versions += super().series_in(claim.but(domain=domain), symbols)
        return versions

    def aliases(self, symbols: Set[Symbol], results: Set[Symbol]) -> dict[str, Symbol]:
        """Bare letters, as people write them here: R for R_Σ, unless the distance R appears too."""
        found = {"D": s.directivity} | _by_letter(symbols, _KEPT_LETTERS | {"f", "Z", "m"})
        found |= _by_letter(results, _KEPT_LETTERS) | {_USUAL_NAMES[x]: x for x in symbols if x in _USUAL_NAMES}
        found |= {"I": s.I_0} if s.p in symbols else {}  # as in the moment I·l
        return {letter: symbol for letter, symbol in found.items() if letter not in {x.name for x in symbols}}

    def respelt(self, doubtful: Set[Symbol], typed: Set[Symbol]) -> dict[str, Symbol]:
        return {"r": s.R} if s.r in doubtful and s.R not in typed and typed & _SPHERICAL else {}

    def as_scalars(self, typed: Set[Symbol], source: str) -> dict[Symbol, Expr]:
        has_arrow = re.search(r"(?:vec|mathbf|bm|boldsymbol)\W*n", source)
        return {s.n: s.N_0} if s.n in typed and s.N_0 not in typed and not has_arrow else {}

    def formula(self, name: str) -> Any:
        from plasmasym.antennas.catalogue import CATALOGUE

        return CATALOGUE.find(name)

    def claims_of(self, formula: Any) -> list[Claim]:
        if "collision_rate" in formula.parameters:
            domain = domains.any_plasma()
        else:  # a real result, such as a resistance, is derived for waves that travel
            domain = domains.lossless() if formula.complex_valued else domains.transparent()
        medium = {*domain.cases[0].relations, *domain.constants, *self.tied}
        domain = domain.where("", {x: value for x, value in formula.definitions.items() if x not in medium})
        named = [(found.symbol, value) for found, value in formula.expressions.items()]
        for name, value in list(named):  # the names that people give one of several branches
            if name in (s.f_1, s.f_s):
                named += [(s.f, value), (s.f**2, value**2)]
                named += [(s.omega, 2 * pi * value), (s.omega**2, (2 * pi * value) ** 2)]
            named += [(s.v_g, value)] * (name in (s.v_g1, s.v_gs))
        vectors = {F: ImmutableMatrix([getattr(s, f"{F}_{axis}") for axis in "xyz"]) for F in (s.E, s.H, s.v)}
        given = vectors if "E_x" in formula.parameters else {}
        return [result(left, value, value, domain, given=given) for left, value in named]


def _by_letter(symbols: Collection[Symbol], kept: set[str]) -> dict[str, Symbol]:
    heads = [symbol.name.partition("_")[0] for symbol in symbols]
    pairs = zip(heads, symbols, strict=True)
    return {x: symbol for x, symbol in pairs if x.isalpha() and heads.count(x) == 1 and x not in kept}


def _scaled(text: str, factors: Iterable[Expr]) -> list[Mistake]:
    return [Mistake(text, lambda expr, factor=factor: expr * factor, kind="peak") for factor in factors]  # type: ignore[misc]


def _mistakes(name: Expr) -> list[Mistake]:
    unit = QUANTITIES[name].unit if name in QUANTITIES else ""
    to_si = s.c / (4 * pi) if unit == "A/m" else 1
    found = [
        *domains.MISTAKES,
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


ANTENNAS = Antennas()
