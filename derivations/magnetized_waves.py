"""The two plane waves of a cold magnetized plasma, at the angle θ to the static field. Not from the preprint."""

from typing import NamedTuple

from sympy import Dummy, Expr, I, ImmutableMatrix, Poly, Symbol, cos, exp, expand, factor, sin, solve, sqrt, tan, zeros

from derivations import magnetized, medium, premises
from derivations import symbols as s
from derivations.coordinates import components
from derivations.operators import solved_for
from derivations.premises import harmonic, using, zero
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import D_stix, P_stix, S_stix, theta

X = quantity("X_plasma", "1", "square of the plasma frequency over the frequency", latex="X", nonnegative=True)
Y = quantity("Y_gyro", "1", "gyrofrequency over the frequency", latex="Y", nonnegative=True)
U = quantity("U_drag", "1", "collision factor 1 − iν/ω", latex="U")
index = quantity("n_wave", "1", "refractive index of either wave of a magnetized plasma", latex="n")
n_O = quantity("n_O", "1", "refractive index of the ordinary wave")
n_X = quantity("n_X", "1", "refractive index of the extraordinary wave")
RATIOS = {X: s.omega_p**2 / s.omega**2, Y: s.omega_H / s.omega, U: 1 - I * s.nu / s.omega}
DIRECTION = ImmutableMatrix([sin(theta), 0, cos(theta)])


class Biquadratic(NamedTuple):
    """A·n⁴ − B·n² + C."""

    A: Expr
    B: Expr
    C: Expr


class Modes(NamedTuple):
    ordinary: Expr
    extraordinary: Expr


def by_sine(expr: Expr) -> Expr:
    """Expanded, with 1 − sin²θ for cos²θ: a normal form."""
    return expand(expand(expr).subs(cos(theta) ** 2, 1 - sin(theta) ** 2))


def in_ratios(expr: Expr) -> Expr:
    """With S, D and P written over X, Y and U."""
    ratios = {s.omega_p: s.omega * sqrt(X), s.omega_H: s.omega * Y, s.nu: I * s.omega * (U - 1)}
    values = [factor(value.xreplace(ratios)) for value in magnetized.stix()]
    return expr.xreplace(dict(zip((S_stix, D_stix, P_stix), values, strict=True)))


@derivation
def wave_matrix(step: Recorder) -> ImmutableMatrix:
    """The matrix M of Maxwell's equations for a plane wave: a current j drives it by iωε₀·M·E = −j:
    M = ε + n²·(uu − 1), for a wave along the unit vector u."""
    H = solved_for(s.H, harmonic(using(zero(premises.faraday), premises.magnetic_response)))
    amplitude = ImmutableMatrix([s.E_x, s.E_y, s.E_z])
    phase = exp(-I * index * s.omega / s.c * DIRECTION.dot([s.x, s.y, s.z]))
    D = s.epsilon_0 * magnetized.STIX_TENSOR * amplitude * phase
    fields = {s.E: amplitude * phase, s.H: H, s.D: D, s.j_s: ImmutableMatrix(zeros(3, 1))}
    current = components(harmonic(zero(premises.ampere)), fields).xreplace({s.x: 0, s.y: 0, s.z: 0})
    found = (current.jacobian(amplitude) / (-I * s.omega * s.epsilon_0)).xreplace(medium.VACUUM)
    return step("Eliminate H from a wave of index n in the x-z plane", Symbol("M"), found.applyfunc(expand))


@derivation
def dispersion_relation(step: Recorder) -> Biquadratic:
    """The equation for the refractive index: in A·n⁴ − B·n² + C, A = S·sin²θ + P·cos²θ;
    B = (S² − D²)·sin²θ + P·S·(1 + cos²θ); C = P·(S² − D²)."""
    determinant = Poly(by_sine(wave_matrix().det(method="berkowitz")), index)
    if determinant.degree() != 4:
        raise DerivationError("the determinant does not give two waves")
    A, B, C = (factor(determinant.nth(power)) for power in (4, 2, 0))
    step("A wave needs no current where the determinant vanishes", A * index**4 + B * index**2 + C, 0)
    return Biquadratic(A, -B, C)


@derivation
def squared_indices(step: Recorder) -> Modes:
    """Squares of the two refractive indices: the Appleton-Hartree formula:
    n² = 1 − 2X·(U − X)/(2U·(U − X) − Y²·sin²θ ± Y·√(Y²·sin⁴θ + 4(U − X)²·cos²θ))."""
    A, B, C = dispersion_relation()
    xi = Dummy("xi")  # with n² = 1 − X/ξ the equation becomes short
    a, b, c = (factor(in_ratios(x)) for x in (A - B + C, X * (B - 2 * A), X**2 * A))
    lead = U - X
    b, c = factor(b / a * lead), factor(c / a * lead)
    step("Put n² = 1 − X/ξ", lead * xi**2 + b * xi + c, 0)
    discriminant = Y**2 * sin(theta) ** 4 + 4 * lead**2 * cos(theta) ** 2
    if by_sine(b**2 - 4 * lead * c - Y**2 * discriminant) != 0:
        raise DerivationError("the discriminant is not the stated sum of squares")
    middle = factor(-b.subs(Y, 0)) + expand(b.subs(Y, 0) - b)
    ordinary, extraordinary = (1 - 2 * X * lead / (middle + sign * Y * sqrt(discriminant)) for sign in (1, -1))
    step("The ordinary wave, which does not feel the field when it crosses it", n_O**2, ordinary)
    return Modes(ordinary, step("The extraordinary wave", n_X**2, extraordinary))


@derivation
def cutoffs(step: Recorder) -> tuple[Expr, ...]:
    """The values of X at which an index vanishes, at any angle, with no collisions: L = 0, P = 0 and R = 0: X = 1 + Y;
    X = 1; X = 1 − Y."""
    roots = solve(factor(in_ratios(dispersion_relation().C).subs(U, 1)), X, check=False)
    return tuple(step("n = 0 needs C = 0", X, root) for root in sorted(roots, key=lambda root: -root.diff(Y)))


@derivation
def resonance(step: Recorder) -> Expr:
    """The value of X at which an index is infinite, with no collisions: X = (1 − Y²)/(1 − Y²·cos²θ)."""
    (root,) = solve(factor(in_ratios(dispersion_relation().A).subs(U, 1)), X, check=False)
    return step("An infinite n needs A = 0", X, factor(root))


@derivation
def resonant_direction(step: Recorder) -> Expr:
    """tan²θ of the wave vectors whose index is infinite. It is positive where S and P differ in sign: tan²θ = −P/S."""
    square = Dummy()
    (root,) = solve(dispersion_relation().A.subs(sin(theta) ** 2, square / (1 + square)), square)
    return step("An infinite n needs A = 0", tan(theta) ** 2, root)


@derivation
def resonance_cone(step: Recorder) -> Expr:
    """tan²θ of the cone in space along which a source's field is singular: tan²θ = −S/P."""
    # There the frequency depends on the wave vector's direction alone, so its gradient is across the wave vector.
    return step("The energy travels at right angles to those wave vectors", tan(theta) ** 2, 1 / resonant_direction())
