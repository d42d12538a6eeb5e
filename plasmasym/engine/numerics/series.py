"""Power series, as lists of exact coefficients from the constant term up, and a rule of quadrature."""

from collections.abc import Sequence
from math import factorial

from numpy.polynomial.legendre import leggauss
from sympy import Add, Expr, Rational, S, legendre_poly


def horner(coefficients: Sequence[Expr], x: Expr) -> Expr:
    """c₀ + x(c₁ + x(c₂ + …))."""
    total = S.Zero
    for coefficient in reversed(coefficients):
        total = coefficient + x * total
    return total


def exponential(rate: int, terms: int) -> list[Expr]:
    """exp(rate·x)."""
    return [Rational(rate**n, factorial(n)) for n in range(terms)]


def ein(rate: int, terms: int) -> list[Expr]:
    """Ein(rate·x), by DLMF 6.6.4."""
    return [-c / n if n else S.Zero for n, c in enumerate(exponential(-rate, terms))]


def bessel(order: int, terms: int) -> list[Expr]:
    """The spherical jₙ(x)/xⁿ in powers of x², by DLMF 10.53.1."""
    return [
        Rational((-1) ** m * 2**order * factorial(m + order), factorial(m) * factorial(2 * (m + order) + 1))
        for m in range(terms)
    ]


def product(first: Sequence[Expr], second: Sequence[Expr]) -> list[Expr]:
    return [Add(*(first[j] * second[n - j] for j in range(n + 1))) for n in range(min(len(first), len(second)))]


def gauss_rule(count: int) -> tuple[list[Expr], list[Expr]]:
    """Gauss and Legendre's nodes and weights on (0, 1), by DLMF 3.5(v), as decimals of 24 places."""
    P, places = legendre_poly(count, polys=True), 10**24
    rough = [Rational(round(x * 1e14), 10**14) for x in leggauss(count)[0]]
    roots = [x - P(x) / P.diff()(x) for x in rough]  # Newton's step doubles the digits
    nodes, weights = [(1 + x) / 2 for x in roots], [1 / ((1 - x**2) * P.diff()(x) ** 2) for x in roots]
    return [(t * places // 1) / places for t in nodes], [(w * places // 1) / places for w in weights]
