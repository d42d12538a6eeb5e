"""The equation for the current again, from the quasi-static fields close to the wire."""

from typing import Any

from sympy import Derivative, Dummy, Eq, Expr, Function, Integral, S, log, pi
from sympy import ImmutableMatrix as Matrix

from derivations import medium, potentials, premises
from derivations.coordinates import Coordinates, components
from derivations.operators import solved_for
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import E, E_z, H, H_phi, a, current, j_s, phi, r, rho_s, z
from derivations.wire_equation import perfect_conductor
from derivations.wire_symbols import helmholtz

E_r = quantity("E_r", "V/m", "electric field away from the wire's axis")
Q = quantity("Q", "C/m", "charge per length of the wire", varies=True)
delta_H = quantity(
    "delta_H", "A/m", "correction to the quasi-static magnetic field", latex=r"\delta H", text="δH", varies=True
)
delta_E = quantity(
    "delta_E", "V/m", "correction to the quasi-static electric field", latex=r"\delta E", text="δE", varies=True
)
delta = quantity("delta_r", "V/m^2", "both corrections, as they enter ∂E_z/∂r", latex=r"\delta", text="δ")
reach = quantity(
    "ell_*",
    "m",
    "distance out to which the fields are taken as quasi-static",
    latex=r"\ell^{*}",
    text="ℓ*",
    positive=True,
)
E_far = quantity("E_ell", "V/m", "axial electric field at the distance ℓ*", latex=r"E_z(\ell^{*})", text="E_z(ℓ*)")
G_star = quantity("G_*", "V/m", "part of the wire's own field that Ω* does not multiply", latex="G(I)", text="G(I)")
Omega_star = quantity("Omega_*", "1", "thickness parameter of the quasi-static route", latex=r"\Omega^{*}", text="Ω*")

# ``components`` takes any symbol that varies for a field, so the coordinate has a stand-in.
RADIUS = Dummy("r", positive=True)
CYLINDRICAL = Coordinates((RADIUS, phi, z), (S.One, RADIUS, S.One))
FIELDS = {name: Function(name.name)(RADIUS, z) for name in (E_r, E_z, H_phi)}


def _axisymmetric(law: Expr, sources: dict[Any, Any]) -> Any:
    """A law in components, for the fields of an axial current."""
    values = {E: Matrix([FIELDS[E_r], 0, FIELDS[E_z]]), H: Matrix([0, FIELDS[H_phi], 0])}
    return components(law, values | sources, CYLINDRICAL)


def _enclosing(law: Expr, name: Expr, density: Expr, total: Expr) -> Expr:
    """Integrate a law over a disc of radius r. What E_z adds is left to the correction."""
    field, law = FIELDS[name], law.subs(FIELDS[E_z], 0).doit().expand()
    weight = law.coeff(field.diff(RADIUS))
    if (law.subs(density, 0) - weight * (RADIUS * field).diff(RADIUS) / RADIUS).expand() != 0:
        raise DerivationError("this law does not fix the field on the rim of a disc")
    return -law.coeff(density) / weight * total / (2 * pi * r)


@derivation
def near_fields(step: Recorder) -> dict[Expr, Expr]:
    """The fields around the wire: H_φ = I/(2πr) + δ_H; E_r = Q/(2πεε₀r) + δ_E."""
    density = Dummy()
    ampere = _axisymmetric(potentials.in_medium(premises.ampere), {j_s: Matrix([0, 0, density])})[2]
    gauss = _axisymmetric(potentials.in_medium(premises.gauss), {rho_s: density})
    magnetic, electric = _enclosing(ampere, H_phi, density, current), _enclosing(gauss, E_r, density, Q)
    return {
        H_phi: step("Ampère's law over a disc; the displacement current is the correction", H_phi, magnetic + delta_H),
        E_r: step("Gauss's law over the disc; the flux along z is the correction", E_r, electric + delta_E),
    }


@derivation
def line_charge(step: Recorder) -> Expr:
    """Charge per length of the wire: Q = (i/ω)·dI/dz."""
    along = Function("I")(z)
    found = components(potentials.source_charge(), {j_s: Matrix([0, 0, along])}).xreplace({along: current})
    return step("Sum the charge density over a cross-section", Q, found)


@derivation
def radial_slope(step: Recorder) -> Expr:
    """How the axial field changes with the distance from the axis: ∂E_z/∂r = ∂E_r/∂z + iωμ₀·H_φ."""
    law = _axisymmetric(potentials.in_medium(premises.faraday), {})[1]
    found = solved_for(FIELDS[E_z].diff(RADIUS), law).xreplace({field: name for name, field in FIELDS.items()})
    return step("The azimuthal part of Faraday's law", Derivative(E_z, r), found)


@derivation
def slope_from_current(step: Recorder) -> Expr:
    """The same in terms of the current: ∂E_z/∂r = i·(I″ + ω²εε₀μ₀·I)/(2πωεε₀r) + δ_r."""
    along = Function("I")(z)
    plain = {Q: line_charge(), delta_E: 0, delta_H: 0}
    fields = {name: field.xreplace(plain).xreplace({current: along}) for name, field in near_fields().items()}
    found = radial_slope().xreplace(fields).doit().xreplace({along: current})
    return step("Put in the fields and the charge; δ gathers both corrections", Derivative(E_z, r), found + delta)


@derivation
def surface_field(step: Recorder) -> Expr:
    """Axial field on the wire: E_z = E_ell − ∫δ_r dr − i·(I″ + k²I)·ln(ℓ*/a)/(2πωεε₀)."""
    slope = medium.with_permittivity(slope_from_current() - delta)
    bend = Dummy()
    factor = (slope / helmholtz(current)).xreplace({Derivative(current, (z, 2)): bend}).cancel()
    if factor.has(current, bend):
        raise DerivationError("the current does not enter through d²/dz² + k²")
    across = (factor * r) * (1 / r).integrate((r, a, reach)).simplify()
    found = E_far - across * helmholtz(current) - Integral(delta, (r, a, reach))
    return step("Integrate from the surface out to ℓ*", E_z, found)


@derivation
def remainder(step: Recorder) -> Expr:
    """The part of that field with no large logarithm: G* = E_ell − ∫δ_r dr."""
    return step("Name it", G_star, surface_field().xreplace({helmholtz(current): 0}))


@derivation
def thickness(step: Recorder) -> Expr:
    """The large logarithm Ω*, which is positive: Ω* = 2·ln(ℓ*/a)."""
    (logarithm,) = surface_field().atoms(log)
    return step("Name twice the logarithm", Omega_star, 2 * logarithm)


@derivation
def current_equation(step: Recorder) -> Eq:
    """The quasi-static equation for the current: I″ + k²I = −4πik·(E_z^s + G*)/(Z_c·Ω*)."""
    acted = Dummy()
    field = (surface_field() - remainder()).xreplace({helmholtz(current): acted}) * Omega_star / thickness() + G_star
    found = medium.with_impedance(solved_for(acted, premises.zero(perfect_conductor).subs(E_z, field))).factor()
    return step.equation("Apply the boundary condition", Eq(helmholtz(current), found))
