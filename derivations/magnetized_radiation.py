"""The power that an elementary dipole radiates into a cold magnetized plasma with no collisions. Not from the preprint.

The dipole drives every plane wave, E = i·M⁻¹·j/(ωε₀), and does the work −Re ∫ j·E d³k/(2(2π)³). M is Hermitian, so only
the zeros of det M count. Small collisions put each at Im n² < 0, where Im 1/(n² − n_j²) becomes −π·δ(n² − n_j²).
"""

from typing import NamedTuple

from sympy import Expr, Poly, Symbol, cancel, cos, expand, factor, integrate, pi, sin

from derivations.magnetized_waves import by_sine, dispersion_relation, index, wave_matrix
from derivations.steps import DerivationError, Recorder, derivation
from derivations.symbols import D_stix, P_stix, S_stix, alpha, theta

n_a, n_b = Symbol("n_a", positive=True), Symbol("n_b", positive=True)  # indices of waves that propagate
other2 = Symbol("n_c2", real=True)  # n² of the other wave


class Integrands(NamedTuple):
    """R/R₀ is the integral of one of these over θ from 0 to π/2, by the number of waves that propagate."""

    one: Expr
    both: Expr


def by_tangent(expr: Expr) -> Expr:
    """A polynomial in sin²θ as one of equal degree in sin²θ and cos²θ, which keeps its digits near both axes."""
    terms = Poly(by_sine(expr), sin(theta)).terms()
    square, order = sin(theta) ** 2, terms[0][0][0] // 2
    whole = sum(c * square ** (k // 2) * (square + cos(theta) ** 2) ** (order - k // 2) for (k,), c in terms)
    monomials = Poly(whole, sin(theta), cos(theta)).terms()
    return sum(factor(c) * sin(theta) ** i * cos(theta) ** j for (i, j), c in monomials)


@derivation
def discriminant(step: Recorder) -> Expr:
    """B² − 4AC as a sum of squares, so that both n² are real: F² = (S² − D² − P·S)²·sin⁴θ + 4P²D²·cos²θ."""
    A, B, C = dispersion_relation()
    across = factor(expand(B**2 - 4 * A * C).subs(theta, pi / 2))
    along = factor(expand(B**2 - 4 * A * C).subs(theta, 0))
    found = across * sin(theta) ** 4 + along * cos(theta) ** 2
    if by_sine(B**2 - 4 * A * C - found) != 0:
        raise DerivationError("the discriminant is not a sum of squares")
    return step("Its values across and along the field fix it", Symbol("F") ** 2, found)


@derivation
def coupling(step: Recorder) -> Expr:
    """det M times d·M⁻¹·d for the dipole's direction d, averaged round the static field:
    N = (S² − D² − n²S·(1 + cos²θ) + n⁴·cos²θ)·cos²α + ((P − n²·sin²θ)·(2S − n²) − n²P·cos²θ)·sin²(α)/2."""
    adjugate = wave_matrix().adjugate(method="berkowitz")
    parts = {cos(alpha) ** 2: adjugate[2, 2], sin(alpha) ** 2: (adjugate[0, 0] + adjugate[1, 1]) / 2}
    found = sum(
        weight * by_tangent(coefficient) * index**power
        for weight, part in parts.items()
        for (power,), coefficient in Poly(by_sine(part), index).terms()
    )
    return step("The mixed terms average to zero", Symbol("N"), found)


@derivation
def integrands(step: Recorder) -> Integrands:
    """The radiation resistance over its value in vacuum, per unit of the wave vector's angle:
    for one wave = −(3/2)·n_a·N(n_a)·sin(θ)/((S·sin²θ + P·cos²θ)·(n_a² − n_c²))."""
    A = by_tangent(dispersion_relation().A)
    coefficients = {k: coupling().coeff(index, k) for k in (0, 2, 4)}
    # ∫ n²·δ(n² − n_a²) dn = n_a/2, and det M = A·(n² − n_a²)(n² − n_b²). Constant factors cancel against the vacuum's.
    one = -coupling().subs(index, n_a) * n_a / (A * (n_a**2 - other2))
    sums = {k: cancel((n_a ** (k + 1) - n_b ** (k + 1)) / (n_a**2 - n_b**2)) for k in coefficients}
    both = -sum(coefficients[k] * sums[k] for k in coefficients) / A
    in_vacuum = by_sine(both.subs({S_stix: 1, D_stix: 0, P_stix: 1, n_a: 1, n_b: 1}))
    weight = sin(theta) / _over_angles(in_vacuum).subs(cos(alpha) ** 2, 1 - sin(alpha) ** 2).expand()
    name = Symbol("dR") / (Symbol("R_0") * Symbol("dtheta"))
    one = step("The residue at one wave", name, weight * one)
    both = step("Both residues, with n_a − n_b divided out, so that the waves may coincide", name, weight * both)
    return Integrands(one, both)


def _over_angles(expr: Expr) -> Expr:
    """∫ expr·sin θ dθ from 0 to π/2, for a polynomial in sin²θ."""
    u = Symbol("u")
    return integrate(expand(expr.subs(sin(theta) ** 2, 1 - u**2)), (u, 0, 1))
