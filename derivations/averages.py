"""Means over a period and integrals over a sphere, on each side of the plasma frequency."""

from sympy import Dummy, Expr, I, Poly, conjugate, cos, exp, factor, factorial, pi, sin, sqrt

from derivations.steps import DerivationError
from derivations.symbols import R, Z_c, epsilon, k, k_s, phi, theta

_SIZES = {symbol: Dummy(f"|{symbol}|", positive=True) for symbol in (epsilon, k, k_s, Z_c)}


def real_part(expr: Expr) -> Expr:
    """Real part above the plasma frequency, where ε, k, k_s and Z_c are positive."""
    positive = expr.xreplace(_SIZES)
    return factor((positive + conjugate(positive)) / 2).xreplace({v: u for u, v in _SIZES.items()})


def real_part_below_cutoff(expr: Expr) -> Expr:
    """Real part below the plasma frequency, where ε < 0 and both waves decay."""
    phases = {epsilon: -1, k: -I, k_s: -I, Z_c: I}
    imaginary = expr.xreplace({symbol: phase * _SIZES[symbol] for symbol, phase in phases.items()})
    return factor((imaginary + conjugate(imaginary)) / 2).xreplace({v: abs(u) for u, v in _SIZES.items()})


def over_sphere(pattern: Expr) -> Expr:
    """Integral over all directions of an axially symmetric polynomial in cos θ and sin² θ."""
    u = Dummy()
    integrand = pattern.subs({cos(theta): u, sin(theta): sqrt(1 - u**2)})
    if integrand.has(theta, phi) or not integrand.is_polynomial(u):
        raise DerivationError(f"{pattern} is not a polynomial in cos θ and sin² θ")
    primitive = Poly(integrand, u).integrate().as_expr()
    return factor(2 * pi * (primitive.subs(u, 1) - primitive.subs(u, -1)))


def near_source(field: Expr) -> Expr:
    """The terms of a dipole's field that survive as R → 0."""
    if not (R**3 * field.replace(exp, lambda _: Dummy())).expand().is_polynomial(R):
        raise DerivationError("four terms of each exponential are too few for a field more singular than 1/R³")
    series = field.replace(exp, lambda phase: sum(phase**j / factorial(j) for j in range(4))).expand()
    return sum(series.coeff(R, power) * R**power for power in range(-3, 1))
