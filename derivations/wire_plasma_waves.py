"""Not from the preprint: the plasma waves that a thin dipole of real length radiates."""

from sympy import Dummy, Expr, Integral, S, Si, cos, expand, factor, oo

from derivations import finite_length, radiation, warm_radiation
from derivations.algebra import is_zero
from derivations.far_zone import spectra
from derivations.finite_length import u
from derivations.operators import Dot
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import I_0, I_s, L, R_p, R_source, j_source, k_s, l, n, theta, z
from derivations.wire_premises import triangular_current

size = Dummy("x", positive=True)  # k_s·L


@derivation
def point_resistance(step: Recorder) -> Expr:
    """The plasma wave's share of the elementary dipole's resistance, for ε > 0:
    R_p = Z₀·√ε·(k₀l)²·(ω_p/ω)²·(c/C_s)³/(12π)."""
    share = factor(warm_radiation.resistance() - radiation.resistance())
    return step("Take the transverse wave's share from the whole", R_p, share)


@derivation
def triangular_spectrum(step: Recorder) -> Expr:
    """Spectrum of the triangular current, over I₀L: F = 2(1 − cos(u·x))/(u·x)²."""
    kernel = spectra()[I_s].args[0].subs({j_source: 1, Dot(n, R_source): z * u})
    rate, total = kernel.diff(z) / kernel, S.Zero
    for side in (1, -1):
        shape = triangular_current().rhs.subs(abs(z), side * z) / (I_0 * L)
        primitive = kernel * (shape / rate - shape.diff(z) / rate**2)
        if not is_zero(primitive.diff(z) - shape * kernel):
            raise DerivationError("the current is not linear along each arm")
        total += side * (primitive.subs(z, side * L) - primitive.subs(z, 0))
    found = factor(expand(total.rewrite(cos))).subs(k_s, size / L)
    return step("Integrate by parts along each arm, with u = cos θ and x = k_s·L", Dummy("F"), found)


@derivation
def triangular_factor(step: Recorder) -> Expr:
    """Plasma-wave power of the triangular current, over that of a point current I₀L:
    ratio = 12(2·Si(x) − Si(2x) − (1 − cos(x))²/x)/x³."""
    pattern = warm_radiation.normalized_patterns().longitudinal.subs(cos(theta), u)
    weighted = pattern * triangular_spectrum() ** 2 / pattern.as_poly(u).integrate()(1)
    step("Weight the pattern by the square of the spectrum", Dummy("ratio"), Integral(weighted, (u, 0, 1)))
    t = size * u
    scale = factor(weighted * t**2 / (1 - cos(t)) ** 2) / size
    primitive = 2 * Si(t) - Si(2 * t) - (1 - cos(t)) ** 2 / t  # it vanishes as t³ at t = 0
    if scale.has(u) or not is_zero(scale * primitive.diff(u) - weighted):
        raise DerivationError("the stated antiderivative does not fit this current and this pattern")
    return step("Differentiating confirms the antiderivative", Dummy("ratio"), scale * primitive.subs(u, 1))


@derivation
def uniform_factor(step: Recorder) -> Expr:
    """Plasma-wave power of a uniform current on both arms, over that of a point current I₀L:
    ratio = 3(2x − sin(2x))/x³."""
    length = 2 * L
    found = (length / L) ** 2 * finite_length.uniform_factor().subs(l, length).subs(k_s, size / L)
    return step("The length is 2L, and so the moment is 2I₀L; x = k_s·L", Dummy("ratio"), found)


def _resistance(step: Recorder, ratio: Expr) -> Expr:
    return step("Scale the point current's resistance", R_p, point_resistance().subs(l, L) * ratio.subs(size, k_s * L))


@derivation
def triangular_resistance(step: Recorder) -> Expr:
    """Plasma-wave resistance of a thin dipole with a triangular current, for ε > 0:
    R_p = Z₀·√ε·(k₀L)²·(ω_p/ω)²·(c/C_s)³·(2·Si(x) − Si(2x) − (1 − cos(x))²/x)/(πx³), with x = k_s·L."""
    return _resistance(step, triangular_factor())


@derivation
def uniform_resistance(step: Recorder) -> Expr:
    """Plasma-wave resistance of a thin dipole with a uniform current, for ε > 0:
    R_p = Z₀·√ε·(k₀L)²·(ω_p/ω)²·(c/C_s)³·(2x − sin(2x))/(4πx³), with x = k_s·L."""
    return _resistance(step, uniform_factor())


def tail(ratio: Expr) -> Expr:
    """The limit of x³ times a factor for a long dipole. The point resistance grows as x³ when the plasma cools."""
    return expand(ratio * size**3).subs(size, oo)
