"""The domains on which the preprint's claims are judged, and the settings that several of them share."""

from collections.abc import Iterator, Mapping
from typing import Any

from sympy import Dummy, Expr, I, ImmutableMatrix, Integral, Rational, Symbol, cos, pi, sin, sqrt

from derivations import cold_plasma, dispersion, far_zone, probe_symbols, relations
from derivations import symbols as s
from derivations.quantities import quantity
from derivations.steps import remembered, used_derivations
from plasmasym.engine.judge.domain import SMALL, Case, Domain, Limit, Mistake, Range, Rounding

_ABOVE, _BELOW = Dummy("epsilon", positive=True), Dummy("|epsilon|", positive=True)
_MOMENT = [quantity(f"p_{axis}", "A*m", "moment of a current element") for axis in "xyz"]
_half, _tenth = Rational(1, 2), Rational(1, 10)

# k₀ is near 1 m⁻¹, C_s is not far below c and ions are light, so that no term is negligible beside another.
RANGES = {
    s.omega: Range(s.c / 2, 2 * s.c, s.c),
    s.omega_p: Range(s.c / 4, 3 * s.c, s.c / 2),
    s.nu: Range(s.c / 50, s.c, s.c / 10),
    s.omega_H: Range(s.c / 4, 3 * s.c, s.c / 3),
    s.B_0: Range(Rational(1, 2500), Rational(1, 200), Rational(1, 1000)),  # the same ω_H
    _ABOVE: Range(Rational(1, 20), Rational(19, 20), Rational(1, 4)),
    _BELOW: Range(_tenth, 6, 4),
    s.C_s: Range(s.c / 20, s.c / 2, s.c / 10),
    s.gamma_e: Range(1, 3, 3),
    probe_symbols.m_i: Range(2 * s.m_e, 8 * s.m_e, 4 * s.m_e),
    probe_symbols.m_2: Range(2 * s.m_e, 8 * s.m_e, 5 * s.m_e),
    probe_symbols.eta_2: Range(_tenth, 1 - _tenth, Rational(1, 4)),
    s.R: Range(_half, 10, 2),
    s.theta: Range(0, pi, _half),
    s.phi: Range(0, 2 * pi, 1),
    s.l: Range(Rational(1, 100), 1, _tenth),
    s.L: Range(_half, 4, 1),
    s.a: Range(Rational(1, 1000), Rational(1, 20), Rational(1, 100)),
    s.b: Range(_half, 4, 1),
    s.p: Range(-3, 3, 1),
    s.I_0: Range(_tenth, 3, 1),
    **{name: Range(-3, 3, value) for name, value in zip((s.x, s.y, s.z, *_MOMENT), (1, 2, 2, 0, 0, 1), strict=True)},
    **{name: Range(-1, 1, 0) for name in (s.x_source, s.y_source, s.z_source)},
}
ROUNDINGS = (Rounding("Z₀ is rounded to 120π Ω (and Z₀/6π to 20)", {s.mu_0: 120 * pi / s.c}),)
MISTAKES = (
    Mistake(
        "it is written for the time factor exp(−iωt); ours is exp(+iωt)",
        lambda expr: expr.subs(I, -I),
        kind="time factor",
    ),
)
VOCABULARY = (s.epsilon, s.k_0, s.k, s.omega, s.c, s.mu_0, s.epsilon_0, s.Z_0, s.Z_c, s.beta_T)


class _Relations(Mapping[Symbol, Expr]):
    """The relations of a case. That for k_s is derived only when a claim asks for it."""

    def __init__(self, cheap: Mapping[Symbol, Expr]) -> None:
        self._cheap = cheap

    def __getitem__(self, name: Symbol) -> Expr:
        if name != s.k_s:
            return self._cheap[name]
        with used_derivations():
            return dispersion.longitudinal().wavenumber

    def __contains__(self, name: object) -> bool:
        return name in self._cheap or name == s.k_s

    def __iter__(self) -> Iterator[Symbol]:
        return iter([*self._cheap, s.k_s])

    def __len__(self) -> int:
        return len(self._cheap) + 1


@remembered
def _cases() -> dict[str, Case]:
    with used_derivations():  # or they would count among the steps of whichever equation came first
        common = relations.reductions(plasma_wave=False)
        lossless = common | relations.lossless()
        lossy = common | {s.epsilon: cold_plasma.permittivity()}
    return {
        "above": Case("above the plasma frequency", _Relations(lossless | {s.epsilon: _ABOVE})),
        "below": Case("below the plasma frequency", _Relations(lossless | {s.epsilon: -_BELOW})),
        "lossy": Case("with collisions", _Relations(lossy)),
    }


def _domain(text: str, *cases: str) -> Domain:
    chosen = tuple(_cases()[name] for name in cases)
    return Domain(text, chosen, s.CODATA, RANGES, ROUNDINGS, MISTAKES, vocabulary=VOCABULARY)


def any_plasma() -> Domain:
    return _domain("any ε, real or complex", "above", "below", "lossy")


def lossless() -> Domain:
    return _domain("no collisions, on either side of the plasma frequency", "above", "below")


def with_collisions() -> Domain:
    return _domain("with collisions", "lossy")


def transparent() -> Domain:
    return _domain("ε > 0: above the plasma frequency, with no collisions", "above")


def opaque() -> Domain:
    return _domain("ε < 0: below the plasma frequency, with no collisions", "below")


FAR = Limit("the far zone", "1/R", {name: name / SMALL for name in (s.x, s.y, s.z, s.R)})


def any_current() -> dict[Any, Any]:
    """One arbitrary element of current, anywhere. The equations are linear, so it stands for any current."""
    place, source = ImmutableMatrix([s.x, s.y, s.z]), ImmutableMatrix([s.x_source, s.y_source, s.z_source])
    radius = sqrt(place.dot(place))
    offset = place - source
    geometry = {s.R: radius, s.n: place / radius, s.R_source: source, s.distance: sqrt(offset.dot(offset))}
    return geometry | far_zone.spectra() | {s.j_source: ImmutableMatrix(_MOMENT)}


def angles_integrated(expr: Expr) -> Expr:
    """Do the integrals of polynomials in an angle's sine and cosine. SymPy may hang on others, so they stay."""

    def integrated(integrand: Expr, *limits: Any) -> Expr:
        left = []
        for angle, low, high in limits:
            circle = {sin(angle): Dummy(), cos(angle): Dummy()}
            plain = integrand.xreplace(circle)
            if plain.has(angle) or not plain.is_polynomial(*circle.values()):
                left.append((angle, low, high))
            else:
                integrand = integrand.expand().integrate((angle, low, high))
        return Integral(integrand, *left) if left else integrand

    return expr.replace(Integral, integrated)
