"""(I.98)–(I.105): Hallén's equation and its first-order solution."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from sympy import Abs, Eq, Expr, I, Integral, cos, cot, exp, log, pi, sin

from derivations import green, hallen, hallen_functions
from derivations.hallen import AXIS_TO_SURFACE, C_1, A_z, current, potential
from derivations.quantities import quantity
from derivations.symbols import Z_A, E_z, L, Omega, U, Z_c, a, alpha_1, beta_1, distance, k, mu_0, p, z, z_source
from plasmasym.antennas.domains import any_plasma, transparent
from plasmasym.engine.audit.entries import Claims
from plasmasym.engine.judge.claims import Claim, law, printed, result
from plasmasym.engine.judge.domain import Case, Domain, Mistake, Range
from plasmasym.preprint.paper import PREPRINT
from plasmasym.preprint.wire_claims import whole_wire

C_2 = quantity("C_{2}", "V", "weight of sin k|z| in Hallén's equation")
PREPRINT_OMEGA = 2 * log(k * a)  # (I.71)
VOLTAGE = "ξ³ is the scan's name for the feed voltage U, not a cube"
ON_AXIS = "the current flows on the axis, so that d = √(a² + (z − z′)²)"
CONVENTION = (
    "Ω = 2 ln(ka), as in (I.71)",
    "the preprint gives no formula for α₁ and β₁; here they are the terms in 1/Ω for that Ω",
    "the steps use King's Ω; for (I.71), Ω, α₁ and β₁ change sign, and β₁ gains 2 ln(2kL)·sin k(L − |z|)",
)
CHECKS = [hallen_functions.antiderivative_residuals, hallen_functions.equation_residuals]

_DENOMINATOR = Mistake(
    "the denominator z − z′ should be the distance d = √(a² + (z − z′)²)",
    lambda expr: expr.xreplace({1 / (z - z_source): 1 / distance}),
)
NOTATION = {
    r"\xi^3": U,
    "I(z')": current(z_source),
    "C_1": C_1,
    "C_2": C_2,
    r"\alpha_1(z)": alpha_1,
    r"\beta_1(z)": beta_1,
}
scan = partial(PREPRINT.scan, notation=NOTATION)


def _other_sign(expr: Expr) -> Expr:
    """The same expansion in −Ω. Its first-order terms change sign with it."""
    return expr.xreplace({Omega: -Omega, alpha_1: -alpha_1, beta_1: -beta_1})


_KINGS_OMEGA = Mistake("it is right for King's positive Ω = 2 ln(2L/a), but (I.71) has Ω = 2 ln(ka) < 0", _other_sign)


@dataclass(frozen=True)
class LeftAtFault(Claim):
    """An equation whose left side is what it takes over from an earlier one."""

    @property
    def sides(self) -> tuple[Any, Any]:
        return (self.left, self.derived) if self.has_derived_value else super().sides


def _on_wire(*mistakes: Mistake) -> Domain:
    domain = any_plasma()
    ranges = {**domain.ranges, z: Range(-L, L, L / 2), z_source: Range(-L, L, 3 * L / 4)}
    return replace(domain, ranges=ranges, mistakes=mistakes or domain.mistakes)


def _one_element(given: dict[Any, Any] | None = None) -> dict[str, Any]:
    """One element of current, of moment p at z′. The equations are linear, so it stands for any current."""
    return {
        "given": {current(z_source): p, distance: AXIS_TO_SURFACE, **(given or {})},
        "then": lambda expr: expr.replace(Integral, lambda element, span: element * whole_wire(span)),
    }


def _expanded_in_preprint_omega(domain: Domain, beta: Expr, place: Expr) -> Domain:
    """Give Ω, α₁ and β₁ their values for (I.71). What −Ω lacks of King's Ω passes into β₁."""
    lacking = hallen_functions.thickness() + PREPRINT_OMEGA
    values = {alpha_1: -hallen_functions.alpha(), beta_1: lacking * sin(k * (L - Abs(place))) - beta}
    return domain.where("", {Omega: PREPRINT_OMEGA, **values})


def _at_feed(domain: Domain) -> Domain:
    return _expanded_in_preprint_omega(domain, hallen_functions.beta(), 0)


def _kernel_as_transcribed() -> Expr:
    return Integral(current(z_source) * exp(-I * k * distance) / (z - z_source), (z_source, -L, L))


def _impedance_as_transcribed() -> Expr:
    return -I * Z_c * Omega / (2 * pi) * (cos(k * L) + alpha_1 / Omega) / (sin(k * L) + beta_1 / Omega)


@scan(
    "I.98",
    r"A_z = \frac{\mu_0}{4\pi} \int_{-L}^L I(z') \frac{e^{-ikz}}{z - z'} dz'",
    {"e^{-ikz}": "e^{-ikd}"},
    checks=[green.green_residuals],
)
def potential_of_wire() -> Claims:
    """Vector potential of a wire."""
    stated, derived = mu_0 / (4 * pi) * _kernel_as_transcribed(), hallen.potential_of_wire()
    yield result(potential(z), stated, derived, _on_wire(_DENOMINATOR), assumptions=(ON_AXIS,), **_one_element())


@scan("I.99", r"E_z = -i \frac{\omega}{k^2} \left( \frac{\partial^2 A_z}{\partial z^2} + k^2 A_z \right)")
def axial_field() -> Claims:
    """Field along the wire."""
    yield printed(E_z, hallen.axial_field().xreplace({potential(z): A_z}), any_plasma())


@scan("I.100", r"A_z = -i \frac{\omega}{k^2} \left[ C_1 \cos(kz) + C_2 \sin(k|z|) \right]")
def standing_potential() -> Claims:
    """Vector potential on a conducting wire."""
    derived = hallen.potential_on_surface().subs(U, 2 * C_2)
    told = ("C₂ = U/2, as the preprint says next; if C₁ and C₂ were left free, they could absorb any factor",)
    yield printed(potential(z), derived, _on_wire(), caveats=told)


@scan("I.101", r"A_z = -i \frac{k}{\omega} \left[ C_1 \cos(kz) + \frac{1}{2} \xi^3 \sin(k|z|) \right]")
def driven_potential() -> Claims:
    """Vector potential on a wire with a narrow feed gap."""
    yield printed(potential(z), hallen.potential_on_surface(), _on_wire(), assumptions=(VOLTAGE,))


@scan(
    "I.102",
    r"i \frac{Z_e}{4\pi} \int_{-L}^L I(z') \frac{e^{-ikR}}{z - z'} dz' = C_1 \cos(kz) + \frac{1}{2} \xi^3 \sin(k|z|)",
    {"Z_e": "Z_c", "e^{-ikR}": "e^{-ikd}"},
)
def integral_equation() -> Claims:
    """Hallén's equation."""
    derived = hallen.integral_equation()
    constant = (derived.lhs - derived.rhs.subs(C_1, 0)) / derived.rhs.coeff(C_1)
    from_earlier = mu_0 / (4 * pi) * _kernel_as_transcribed() * derived.rhs / hallen.potential_on_surface()
    yield LeftAtFault(
        I * Z_c / (4 * pi) * _kernel_as_transcribed(),
        C_1 * cos(k * z) + U / 2 * sin(k * Abs(z)),
        derived,
        _on_wire(_DENOMINATOR),
        inherits=("I.98", from_earlier),
        assumptions=(ON_AXIS, VOLTAGE),
        **_one_element({C_1: constant}),
    )


@scan(
    "I.103",
    r"I(z) = i \frac{2\pi \xi^3}{Z_e \Omega} "
    r"\frac{\sin[k(L-|z|)] + 1/\Omega \beta_1(z)}{\cos(kL) + 1/\Omega \alpha_1(z)}",
    {"Z_e": "Z_c", r"1/\Omega": r"(1/\Omega)"},
    checks=CHECKS,
)
def first_order_current() -> Claims:
    """Current in Hallén's first order."""
    derived = _other_sign(hallen.first_order().current)
    domain = _expanded_in_preprint_omega(_on_wire(_KINGS_OMEGA), hallen_functions.beta_along_wire(), z)
    told = (*CONVENTION, "α₁ does not depend on z", VOLTAGE)
    yield printed(current(z), derived, domain, assumptions=told)


@scan(
    "I.104",
    r"Z_A = -L \frac{Z_c \Omega}{2\pi} \cdot \frac{\cos(kL) + \alpha_1(0)/\Omega}{\sin(kL) + \beta_1(0)/\Omega}",
    {r"L \frac": r"i \frac"},
    formula="hallen_impedance",
    checks=CHECKS,
)
def first_order_impedance() -> Claims:
    """Input impedance in Hallén's first order."""
    earlier = I * 2 * pi * U / (Z_c * Omega) * (sin(k * L) + beta_1 / Omega) / (cos(k * L) + alpha_1 / Omega)
    derived, domain = _other_sign(hallen.impedance()), _at_feed(_on_wire(_KINGS_OMEGA))
    inherits = ("I.103", U / earlier)
    yield printed(Z_A, derived, domain, inherits=inherits, assumptions=CONVENTION)


@scan(
    "I.104a",
    r"\text{(I.104)} \to \text{(I.88)} \quad \text{for } |\Omega| \gg 1, \quad L = m\lambda/2",
    {"L = m": r"L \neq m"},
    formula="hallen_impedance",
    checks=CHECKS,
)
def thin_limit() -> Claims:
    """In prose: for a very thin wire, (I.104) passes into (I.88)."""

    def leading(impedance: Expr) -> Expr:
        return impedance.xreplace({alpha_1: 0, beta_1: 0}).subs(sin(k * L), cos(k * L) / cot(k * L))

    stated, sinusoidal = leading(_impedance_as_transcribed()), I * Z_c / pi * log(k * a) * cot(k * L)
    derived = Eq(sinusoidal, leading(_other_sign(hallen.impedance())))
    domain = _on_wire(_KINGS_OMEGA).where("L ≠ mλ/2, since (I.88) is infinite there", {Omega: PREPRINT_OMEGA})
    told = ("the left side is (I.88), and the right side is (I.104) without its terms in 1/Ω", CONVENTION[0])
    yield law(sinusoidal, stated, derived, domain, inherits=("I.104", stated), assumptions=told)


@scan(
    "I.105",
    r"Z_A = -i \frac{\Xi_e \Omega^2 \alpha_1(0)}{2\pi V_1(0)}",
    {r"\Xi_e": "Z_c", "V_1": r"\beta_1"},
    formula="hallen_impedance",
    checks=CHECKS,
)
def tuned_impedance() -> Claims:
    """Input impedance when each arm is a whole number of half waves."""
    slips = Mistake(
        "α₁ should be cos kL + α₁/Ω, where cos kL = ±1 is the leading term; and the sign is opposite, as in (I.104)",
        lambda expr: -expr.subs(alpha_1, cos(k * L) + alpha_1 / Omega),
    )
    domain = _at_feed(transparent()).where("L = mλ/2, tried for m = 1, 2 and 3", mistakes=(slips,))
    cases = tuple(Case(f"for m = {m}", {**domain.cases[0].relations, L: m * pi / k}) for m in (1, 2, 3))
    derived = _other_sign(hallen.impedance()).subs(sin(k * L), 0)
    earlier = "I.104", _impedance_as_transcribed().subs(sin(k * L), 0)
    yield printed(Z_A, derived, replace(domain, cases=cases), inherits=earlier, assumptions=CONVENTION)
