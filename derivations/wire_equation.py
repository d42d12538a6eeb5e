"""The integro-differential equation for the current on a thin wire, and its large logarithm."""

from typing import NamedTuple

from sympy import Abs, Derivative, Dummy, Eq, Expr, Function, Integral, cos, log, pi, sign, sin, solve, sqrt
from sympy import DiracDelta as Delta
from sympy import ImmutableMatrix as Matrix

from derivations import green, medium
from derivations import wire_symbols as wire
from derivations.algebra import is_zero
from derivations.coordinates import components
from derivations.operators import OverSource, solved_for
from derivations.premises import zero
from derivations.steps import DerivationError, Recorder, derivation, premise
from derivations.symbols import A, E_z, L, Omega, a, current, distance, j_source, k, r, z, z_source
from derivations.wire_symbols import G_I, E_s, I_source, I_tip, helmholtz, j_z, phi_source, rho_axis, rho_ring, sheet

SIDES = {1: (-L, z), -1: (z, L)}  # the sign of z − z′, and where z′ then runs


class Field(NamedTuple):
    """A field of the form strength·(d²/dz² + k²)·potential."""

    strength: Expr
    potential: Expr

    @property
    def whole(self) -> Expr:
        return self.strength * helmholtz(self.potential)


@premise
def perfect_conductor() -> Eq:
    """On the metal, the wire's own field cancels the impressed one."""
    return Eq(E_z, -E_s)


@premise
def open_ends() -> Eq:
    """No current leaves the tips."""
    return Eq(I_tip, 0)


@derivation
def surface_current(step: Recorder) -> Expr:
    """Density of a current that flows on the wire's surface: j_sz = I·δ(r − a)/(2πa)."""
    through = (2 * pi * r * Delta(r - a)).integrate((r, 0, 2 * a))
    return step("Scale δ(r − a) so that the current through a cross-section is I", j_z, current * sheet / through)


@derivation
def distances(step: Recorder) -> dict[Expr, Expr]:
    """Distances to a point of the surface, from the surface and from the axis: ρ′ = √(2a²·(1 − cos φ′) + (z − z′)²);
    ρ₁ = √(a² + (z − z′)²)."""
    offset = Matrix([a - r * cos(phi_source), -r * sin(phi_source), z - z_source])
    across = offset[:2, 0].dot(offset[:2, 0]).expand().subs(sin(phi_source) ** 2, 1 - cos(phi_source) ** 2).expand()
    ring, axis = (sqrt(across.subs(r, radius).factor() + offset[2] ** 2) for radius in (a, 0))
    return {rho_ring: step("From the surface", rho_ring, ring), rho_axis: step("From the axis", rho_axis, axis)}


@derivation
def surface_field(step: Recorder) -> Field:
    """Axial field of the wire's current, on its surface: E_z = −i·Z_c/(8π²k)·(d²/dz² + k²)∬I′·exp(−ikρ′)/ρ′ dz′ dφ′."""
    electric, axial = green.fields().E, Function("W")(z)
    (summed,) = electric.atoms(OverSource)
    along = components(electric.xreplace({summed: A}), {A: Matrix([0, 0, axial])})[2]
    strength = medium.with_impedance((along / helmholtz(axial)).cancel())
    element = surface_current().subs({sheet: a, current: I_source})  # δ(r − a)·r dr leaves a
    number, integrand = summed.args[0].subs({j_source: element, distance: rho_ring}).as_independent(I_source, rho_ring)
    field = Field(strength * number, Integral(integrand, (z_source, -L, L), (phi_source, 0, 2 * pi)))
    step("Put the surface current into the field of any current", E_z, field.whole)
    return field


@derivation
def exact_equation(step: Recorder) -> Field:
    """The impressed field that a given current needs: E_z^s = i·Z_c/(8π²k)·(d²/dz² + k²)∬I′·exp(−ikρ′)/ρ′ dz′ dφ′."""
    own = surface_field()
    field = own._replace(strength=solved_for(E_s, zero(perfect_conductor)).subs(E_z, own.strength))
    step("Apply the boundary condition", E_s, field.whole)
    return field


@derivation
def reduced_equation(step: Recorder) -> Field:
    """The same with the current moved to the axis: E_z^s = i·Z_c/(4πk)·(d²/dz² + k²)∫I′·exp(−ikρ₁)/ρ₁ dz′."""
    strength, potential = exact_equation()
    along, (_, start, end) = potential.limits
    field = Field(strength * (end - start), Integral(potential.function.subs(rho_ring, rho_axis), along))
    step("Nothing depends on the azimuth any more", E_s, field.whole)
    return field


@derivation
def source_position(step: Recorder) -> dict[int, Expr]:
    """The source point at a given distance, on each side of z: z′ = z ± √(ρ₁² − a²)."""
    offset = Dummy()
    found = solve(distances()[rho_axis].subs(z_source, z - offset) ** 2 - rho_axis**2, offset)
    by_side = {int(sign(root.subs(rho_axis, 2 * a))): z - root for root in found}
    return {side: step(f"For z′ {'<' if side > 0 else '>'} z", z_source, by_side[side]) for side in SIDES}


def logarithm() -> Expr:
    return log(k * (rho_axis + sqrt(rho_axis**2 - a**2)))


@derivation
def orientations(step: Recorder) -> dict[int, Expr]:
    """dz′/ρ₁ over the differential of the logarithm, on each side: before z = −1; beyond z = 1."""
    found = {}
    for side, position in source_position().items():
        slope = position.diff(rho_axis) / rho_axis
        found[side] = (slope / logarithm().diff(rho_axis)).simplify()
        if not found[side].is_number:
            raise DerivationError("the logarithm is no antiderivative of 1/ρ₁")
        step("Differentiate", Derivative(z_source, rho_axis) / rho_axis, slope)
    return found


@derivation
def retarded_current(step: Recorder) -> Expr:
    """What multiplies dz′/ρ₁: F′ = I′·exp(−ikρ₁)."""
    return step("Name it", wire.retarded, reduced_equation().potential.function * rho_axis)


@derivation
def over_logarithm(step: Recorder) -> Field:
    """The equation with the logarithm as its variable:
    E_z^s = −i·Z_c/(4πk)·(d²/dz² + k²)∫sign(z − z′)·F′ d ln k(ρ₁ + |z − z′|)."""
    integrand = retarded_current() * Derivative(logarithm(), z_source)
    halves = sum(way * Integral(integrand, (z_source, *SIDES[side])) for side, way in orientations().items())
    field = reduced_equation()._replace(potential=halves)
    step("Change the variable on each side of z", E_s, field.whole)
    return field


@derivation
def by_parts(step: Recorder) -> Field:
    """The equation after integration by parts:
    E_z^s = i·Z_c/(4πk)·(d²/dz² + k²)(−2I·exp(−ika)·ln ka + ∫sign(z − z′)·ln k(ρ₁ + |z − z′|) dF′)."""
    product = retarded_current() * logarithm()

    def at(end: Expr) -> Expr:
        value = current if end == z else open_ends().rhs
        return product.subs({I_source: value, rho_axis: distances()[rho_axis].subs(z_source, end)})

    potential = 0
    for side, way in orientations().items():
        start, end = SIDES[side]
        rest = Integral(logarithm() * Derivative(retarded_current(), z_source), (z_source, start, end))
        potential += way * (at(end) - at(start) - rest)
    field = over_logarithm()._replace(potential=potential)
    step("Integrate each half by parts", E_s, field.whole)
    return field


@derivation
def thickness(step: Recorder) -> Expr:
    """The large logarithm Ω, which is negative for a thin wire: Ω = 2·ln(ka)."""
    phase = retarded_current().subs({I_source: 1, rho_axis: a})
    return step("Name the factor of the local current", Omega, -by_parts().potential.coeff(current) / phase)


@derivation
def remainder(step: Recorder) -> Field:
    """The field G of the distant parts of the wire, which Ω does not multiply:
    G_I = −i·Z_c/(4πk)·(d²/dz² + k²)∫sign(z − z′)·ln k(ρ₁ + |z − z′|) dF′."""
    strength, potential = by_parts()
    before, after = sorted(potential.atoms(Integral), key=lambda half: half.limits[0][1] == z)
    weight = potential.coeff(before)
    if not is_zero(potential - potential.coeff(current) * current - weight * (before - after)):
        raise DerivationError("more is left than two integrals of opposite sign")
    spelt = log(k * (rho_axis + Abs(z - z_source)))
    integrand = sign(z - z_source) * before.function.xreplace({logarithm(): spelt})
    field = Field(-strength * weight, Integral(integrand, (z_source, -L, L)))
    step("Join the two integrals, and take them to the side of the impressed field", G_I, field.whole)
    return field


@derivation
def local_equation(step: Recorder) -> Eq:
    """The equation with the local term by itself: I″ + k²I = 4πik·(E_z^s + G_I)·exp(ika)/(Z_c·Ω)."""
    strength, potential = by_parts()
    local = potential.coeff(current) * Omega / thickness()
    remainder()  # it is what G stands for
    return step.equation("Divide by its factor", Eq(helmholtz(current), (E_s + G_I) / (strength * local)))


@derivation
def thin_equation(step: Recorder) -> Eq:
    """The same for ka ≪ 1: I″ + k²I = 4πik·(E_z^s + G_I)/(Z_c·Ω)."""
    return step.equation("Drop the phase across the radius", Eq(helmholtz(current), local_equation().rhs.subs(a, 0)))
