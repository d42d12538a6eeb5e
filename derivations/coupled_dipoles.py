"""Equal dipoles side by side, with sinusoidal currents: their mutual impedance, and the impedance of one."""

from collections import defaultdict

from sympy import Dummy, Expr, Function, I, Matrix, S, cos, exp, expand, expint, factor, sin, sqrt

from derivations import green, induced_emf, line_model, medium
from derivations.coordinates import components
from derivations.moves import before_integral, weight_of
from derivations.operators import OverSource
from derivations.primitives import scaled_e1
from derivations.quantities import quantity
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import Z_12, Z_A, A, E_z, L, a, b, distance, j_source, k, x, z

d_1 = quantity("d_1", "m", "distance from the feed of one dipole to a tip of the other", positive=True)
d_2 = quantity("d_2", "m", "distance between opposite tips of the two dipoles", positive=True)
DISTANCES = {d_1: sqrt(b**2 + L**2), d_2: sqrt(b**2 + 4 * L**2)}


def reach(n: int) -> Expr:
    """Distance between points of the two wires that are nL apart along z."""
    return (b, d_1, d_2)[abs(n)]


def path(n: int) -> Expr:
    """That distance plus nL, written so that nothing cancels."""
    return reach(n) + n * L if n >= 0 else b**2 / path(-n)


def wave(offset: Expr) -> Expr:
    """exp(−ikd)/d on the other wire, from the Green's function."""
    (source,) = green.fields().E.atoms(OverSource)
    return (source.args[0] / j_source).subs(distance, sqrt(b**2 + offset**2))


@derivation
def current_shape(step: Recorder) -> Expr:
    """Current on the upper arm over that at the feed: f_I = sin(k(L − z))/sin(kL)."""
    flow = line_model.along_line().current.subs(line_model.I_H, line_model.open_end().rhs)
    return step("Take the current of the open line", induced_emf.shape, flow.subs(x, L - z) / flow.subs(x, L))


@derivation
def sources(step: Recorder) -> dict[int, Expr]:
    """Field of a sinusoidal current: three spherical waves, from z = −L, 0 and L. These are their strengths:
    at a tip = −i·Z_c/(4π·sin(kL)); at the feed = i·Z_c·cot(kL)/(2π)."""
    g = Function("g")(z)
    kernel = components(green.fields().E.replace(OverSource, lambda _: A), {A: Matrix([0, 0, g])})[2].expand()
    step("An element of current makes, with g = exp(−ikd)/d", E_z, kernel)
    curvature, shape = weight_of(g.diff(z, 2), kernel), current_shape()
    if expand(kernel.subs(g, shape).doit()) != 0:
        raise DerivationError("by parts, an integral along the wire is left over")
    slope = shape.diff(z)  # the lower arm has the opposite slope
    jumps = {-1: -slope.subs(z, L), 0: 2 * slope.subs(z, 0), 1: -slope.subs(z, L)}
    strengths = {j: medium.with_impedance(curvature * jump) for j, jump in jumps.items()}
    text = "Integrate by parts twice. Only the jumps in the slope of the current are left, and for each ampere"
    step(text, E_z, sum(strength * g.subs(z, z - j * L) for j, strength in strengths.items()))
    return strengths


def _antiderivative(sense: int, phase: Expr, length: Expr) -> Expr:
    """Of the part of sin k(L − z)·exp(−ikd)/d that travels in one sense."""
    return I / 2 * exp(I * sense * k * phase) * expint(1, I * k * length)


@derivation
def antiderivative_residuals(step: Recorder) -> list[Expr]:
    """The antiderivative behind the mutual impedance, differentiated."""
    start, u = Dummy("z_0", real=True), Dummy("u", real=True)
    whole: Expr = sum(_antiderivative(sense, L - start, sqrt(b**2 + u**2) + sense * u) for sense in (1, -1))
    integrand = step("With u = z − z₀, this must be true", Function("F")(u).diff(u), sin(k * (L - start - u)) * wave(u))
    return [whole.diff(u) - integrand]


def arm_weight() -> Expr:
    """What multiplies the integral of E_z·sin k(L − z) over one arm, in the mutual impedance."""
    return 2 * before_integral(induced_emf.feed_voltage()) * current_shape() / sin(k * (L - z))


@derivation
def coefficients(step: Recorder) -> dict[int, Expr]:
    """Mutual impedance as a sum of five exponential integrals. These multiply E₁(ik·path(n)):
    of path(0) = −Z_c·(2 + cos(2kL))/(2π·sin²(kL)); of path(±1) = Z_c·(1 + exp(±2ikL))/(2π·sin²(kL));
    of path(±2) = −Z_c·exp(±2ikL)/(4π·sin²(kL))."""
    found: dict[int, Expr] = defaultdict(lambda: S.Zero)
    for j, strength in sources().items():
        for sense in (1, -1):
            term = arm_weight() * strength * _antiderivative(sense, (1 - j) * L, b) / expint(1, I * k * b)
            found[sense * (1 - j)] += term  # at the tip
            found[sense * -j] -= term  # at the feed
    text = "Integrate along the other dipole. With u = z − z₀, ∓E₁(ik(d ± u)) has the derivative exp(−ik(d ± u))/d"
    step(text, Z_12, sum(factor * expint(1, I * k * path(n)) for n, factor in found.items()))
    return dict(found)


@derivation
def mutual_impedance(step: Recorder) -> Expr:
    """Mutual impedance of equal dipoles side by side, referred to their feeds:
    Z₁₂ = Σ coefficients[n]·exp(−ik·path(n))·Ẽ₁(ik·path(n))."""
    q = Dummy()  # exp(−ikL), which is at most 1 in size
    circular = {cos(k * L): (1 / q + q) / 2, sin(k * L): (1 / q - q) / (2 * I)}
    total = S.Zero
    for n, coefficient in coefficients().items():
        rational = coefficient.xreplace(circular).replace(exp, lambda phase: q ** (I * phase / (k * L)))
        bounded = factor(expand(rational * q**n * (1 - q**2) ** 2 / 4))
        total += 4 * bounded * exp(-I * k * reach(n)) * scaled_e1(I * k * path(n))
    text = "Write E₁(w) as exp(−w)·Ẽ₁(w), and cancel the exponentials that grow below the plasma frequency"
    return step(text, Z_12, (total / (1 - q**2) ** 2).xreplace({q: exp(-I * k * L)}))


@derivation
def self_impedance(step: Recorder) -> Expr:
    """Input impedance of one dipole by induced EMF: Z_A = Z₁₂ at the spacing b = a."""
    on_surface = mutual_impedance().xreplace(DISTANCES).xreplace({b: a})
    return step("The current is on the axis, and its field is taken on the surface", Z_A, on_surface)
