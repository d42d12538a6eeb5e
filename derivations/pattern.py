"""The flux, pattern, power and directivity of any current, for ε > 0."""

from sympy import Dummy, Eq, Expr, ImmutableMatrix, Integral, Mul, conjugate, cos, factor, pi, sin

from derivations import far_zone, premises
from derivations.averages import real_part
from derivations.coordinates import SPHERICAL, components
from derivations.dipole import RADIAL
from derivations.medium import with_impedance
from derivations.operators import Cross, Dot, solved_for
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation, premise
from derivations.symbols import S_R, W_0, E, H, I_k, R, S, W, W_max, n, phi, theta, x, y, z
from derivations.symbols import directivity as D_0

W_mean = quantity(
    "W_mean",
    "W/sr",
    "mean of the power pattern over all directions",
    latex=r"\langle W \rangle_{\Omega}",
    text="⟨W⟩_Ω",
    positive=True,
)
SPECTRUM = ImmutableMatrix(
    [
        quantity(f"I_k{j}", "A*m", "spectrum of the current", latex=f"I_{{k{tex}}}", text=f"I_k{letter}")
        for j, letter, tex in zip("123", "Rθφ", ("R", r"\theta", r"\varphi"), strict=True)
    ]
)
ANY_SPECTRUM = {n: RADIAL, I_k: SPECTRUM}  # three free complex numbers: any current, seen from any direction
ACROSS = Dot(Cross(n, I_k), conjugate(Cross(n, I_k)))  # |n × I_k|²


@premise
def spherical_position() -> Eq:
    """θ is measured from the z axis, and φ from the x axis."""
    place = [R * sin(theta) * cos(phi), R * sin(theta) * sin(phi), R * cos(theta)]
    return Eq(ImmutableMatrix([x, y, z]), ImmutableMatrix(place), evaluate=False)


@premise
def directivity_meaning() -> Eq:
    """Directivity compares the peak of the pattern with an isotropic source of the same power."""
    return Eq(W_max, D_0 * W_mean)


@derivation
def direction(step: Recorder) -> ImmutableMatrix:
    """The unit vector towards the observer, in Cartesian components: n_x = sin θ·cos φ; n_y = sin θ·sin φ;
    n_z = cos θ."""
    return step("It is the way the point moves as R grows", n, spherical_position().rhs.diff(R))


@derivation
def flux(step: Recorder) -> Expr:
    """Mean energy flux of any current in the far zone: S = Z_c·k²·|n×I_k|²·n/(32π²R²)."""
    far = far_zone.fields()
    values = ANY_SPECTRUM | {E: with_impedance(far.E), H: with_impedance(far.H)}
    mean = components(premises.poynting().rhs, values, SPHERICAL).applyfunc(real_part)
    size = factor(mean[0] / components(ACROSS, ANY_SPECTRUM, SPHERICAL))
    if size.has(*SPECTRUM) or any(mean[1:]):
        raise DerivationError("the flux is not radial, or depends on more than the current across the line of sight")
    return step("The real part of the Poynting vector of the far fields", S, size * ACROSS * n)


@derivation
def radial_flux(step: Recorder) -> Expr:
    """Radial flux of any current: S_R = Z_c·k²·|n×I_k|²/(32π²R²)."""
    return step("The flux is along n", S_R, flux() / n)


@derivation
def power_pattern(step: Recorder) -> Expr:
    """Power that any current sends into unit solid angle: W = Z_c·k²·|n×I_k|²/(32π²)."""
    found = radial_flux() * Mul(*SPHERICAL.h) / sin(theta)
    if found.has(R):
        raise DerivationError("the power in a cone changes with distance")
    return step("Multiply by the area of a unit solid angle", W, found)


@derivation
def total_power(step: Recorder) -> Expr:
    """Power of any current, from its pattern: W₀ = ∬W·sin θ dθ dφ."""
    through_element = W * radial_flux() / power_pattern() * Mul(*SPHERICAL.h)
    text = "Sum the flux over a sphere; the R² of its area cancels the 1/R² of the flux"
    return step(text, W_0, Integral(through_element, (theta, 0, pi), (phi, 0, 2 * pi)))


@derivation
def isotropic_power(step: Recorder) -> Expr:
    """Power in terms of the mean of the pattern: W₀ = 4π·W_mean."""
    level = Dummy()
    found = total_power().xreplace({W: level}).doit().subs(level, W_mean)
    return step("An isotropic source has the same W in every direction", W_0, found)


@derivation
def directivity(step: Recorder) -> Expr:
    """Directivity of any antenna: D₀ = 4π·W_max/W₀."""
    meaning = premises.zero(directivity_meaning).subs(W_mean, solved_for(W_mean, isotropic_power() - W_0))
    return step("Give the isotropic source the same power", D_0, solved_for(D_0, meaning))
