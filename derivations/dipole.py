"""The elementary dipole: a current moment p at the origin, along the polar axis. ε is any complex number."""

from typing import Any, NamedTuple

from sympy import Add, Dummy, Expr, I, ImmutableMatrix, S, cos, exp, factor, sin

from derivations import far_zone, green, premises
from derivations import symbols as s
from derivations.algebra import is_zero
from derivations.coordinates import SPHERICAL, components
from derivations.medium import with_impedance, with_permittivity
from derivations.operators import terms
from derivations.potentials import in_medium, wavenumber_squared
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import E_R, A, E, E_theta, H, H_phi, I_k, I_s, R, j_s, k, k_s, mu_0, n, p, rho_s, theta

AXIS = ImmutableMatrix([cos(theta), -sin(theta), 0])  # the unit vector along z, in spherical components
RADIAL = ImmutableMatrix([1, 0, 0])


class DipoleFields(NamedTuple):
    """The three components that do not vanish."""

    E_R: Expr
    E_theta: Expr
    H_phi: Expr

    @property
    def E(self) -> ImmutableMatrix:
        return ImmutableMatrix([self.E_R, self.E_theta, 0])

    @property
    def H(self) -> ImmutableMatrix:
        return ImmutableMatrix([0, 0, self.H_phi])


def by_wave(expr: Expr) -> Expr:
    """One factored term for each exponential."""
    ik = {wavenumber: Dummy() for wavenumber in (k, k_s)}  # so that 1 + ikR keeps its familiar form
    waves = terms(expr.xreplace({key: -I * ik[key] for key in ik}), lambda part: part.has(exp))
    return Add(*(factor(size) * wave for wave, size in waves.items())).xreplace({ik[key]: I * key for key in ik})


def of_dipole(field: Expr) -> Any:
    """A field of any current, for the point current p·δ(R), in spherical components."""
    source = {s.j_source: p * AXIS, s.distance: R, I_k: p * AXIS, I_s: p * AXIS, n: RADIAL}
    found = components(field, source, SPHERICAL)
    return found.applyfunc(by_wave) if found.is_Matrix else by_wave(found)


def record(step: Recorder, text: str, electric: ImmutableMatrix, magnetic: ImmutableMatrix) -> DipoleFields:
    """Note the three components that are left, once the other three are shown to vanish."""
    if not is_zero([electric[2], magnetic[0], magnetic[1]]):
        raise DerivationError("E has a component around the axis, or H has one that is not around it")
    radial, polar = step(text, E_R, electric[0]), step("Across the radius", E_theta, electric[1])
    return DipoleFields(radial, polar, step("Around the axis", H_phi, magnetic[2]))


@derivation
def potential(step: Recorder) -> ImmutableMatrix:
    """Vector potential of the elementary dipole: A_R = μ₀p·cos θ·exp(−ikR)/(4πR); A_θ = −μ₀p·sin θ·exp(−ikR)/(4πR)."""
    return step("All the current is at the origin; components R, θ, φ", A, of_dipole(green.vector_potential()))


@derivation
def fields(step: Recorder) -> DipoleFields:
    """Fields of the elementary dipole, at any distance: E_R = p·(1 + ikR)·cos θ·exp(−ikR)/(2πiωεε₀R³);
    E_θ = p·(1 + ikR − k²R²)·sin θ·exp(−ikR)/(4πiωεε₀R³); H_φ = p·(1 + ikR)·sin θ·exp(−ikR)/(4πR²)."""
    electric, magnetic = (of_dipole(with_permittivity(field)) for field in green.fields())
    return record(step, "Differentiate the potential in spherical coordinates", electric, magnetic)


@derivation
def far_fields(step: Recorder) -> DipoleFields:
    """Fields of the elementary dipole in the far zone: E_θ = ik·Z_c·p·sin θ·exp(−ikR)/(4πR);
    H_φ = ikp·sin θ·exp(−ikR)/(4πR)."""
    electric, magnetic = (of_dipole(with_impedance(field)) for field in far_zone.fields())
    return record(step, "The spectrum of a point current is its moment", electric, magnetic)


@derivation
def maxwell_residuals(step: Recorder) -> list[Any]:
    """The dipole's fields, put back into all four Maxwell equations."""
    nothing = ImmutableMatrix([0, 0, 0])
    values = {E: fields().E, H: fields().H, j_s: nothing, rho_s: S.Zero}
    values[mu_0] = mu_0 * k**2 / wavenumber_squared()
    residuals = []
    for law in (premises.ampere, premises.faraday, premises.gauss, premises.no_monopoles):
        residuals.append(components(in_medium(law), values, SPHERICAL))
        step(f"{law.title}: off the source, this must vanish", in_medium(law), 0)
    return residuals
