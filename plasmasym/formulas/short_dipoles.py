"""The mutual impedance in double precision, where its closed form cancels: for dipoles with |k|L < 0.3.

Each series is cut off at the rounding of a double. The tests compare them with the closed form in mpmath.
"""

from fractions import Fraction
from functools import cache
from math import comb, factorial

from sympy import Abs, Add, Expr, I, Piecewise, Rational, Symbol, cos, exp, expand, im, log, re, sin

from derivations import coupled_dipoles as coupled
from derivations.symbols import L, b, epsilon, k
from plasmasym.formulas.program import actual, by_precision, complex_number
from plasmasym.formulas.regular import is_zero

_SHORT = Abs(k * L) < Rational(3, 10)
_APART = 5  # b/L. Beyond it the series in L/b converges quickly; up to it the closed form loses only (b/L)⁴.
_x, _y = Symbol("kL"), Symbol("kb")
_MOMENTS = [Symbol(f"moment{n}") for n in range(16)]
_TAYLOR = [Symbol(f"taylor{n}") for n in range(len(_MOMENTS))]
_PHASES = {n: Symbol(f"phase{n}") for n in range(-2, 3)}
_CLOSED, _ROUNDED, _RADIATED = Symbol("Z_closed"), Symbol("Z_rounded"), Symbol("Z_radiated")


def _moment(n: int) -> Expr:
    """∫ sin x(1 − t)·[(1 + t)²ⁿ + (1 − t)²ⁿ − 2t²ⁿ cos x] dt from 0 to 1, in powers of x = kL."""

    def beta(p: int, q: int) -> Fraction:
        return Fraction(factorial(p) * factorial(q), factorial(p + q + 1))

    def coefficient(p: int) -> Fraction:
        tips = (sum(comb(2 * n, q) * beta(p, q) for q in range(2 * n + 1)) + beta(p + 2 * n, 0)) / factorial(p)
        feed = sum(beta(q, 2 * n) / (factorial(q) * factorial(p - q)) for q in range(1, p + 1, 2))
        return (tips - 2 * feed) * (-1) ** (p // 2)

    return Add(*(Rational(coefficient(p)) * _x**p for p in range(1, 17 - 2 * (n // 3), 2)))


def _from_taylor(coefficients: list[Expr]) -> Expr:
    """The impedance, if exp(−ikd)/d has these coefficients in powers of (u/L)², where d² = b² + u²."""
    scale = coupled.arm_weight() * coupled.sources()[1] * L
    return scale * Add(*(c * moment for c, moment in zip(coefficients, _MOMENTS, strict=False)))


def _taylor() -> dict[Symbol, Expr]:
    """Those coefficients, by the recurrence of the spherical Hankel functions."""
    c, ratio = _TAYLOR, -((L / b) ** 2) / 2
    found = {c[0]: exp(-I * _y) / b, c[1]: ratio * (1 + I * _y) * c[0]}
    for n in range(1, len(c) - 1):
        found[c[n + 1]] = ratio * ((2 * n + 1) * c[n] + _x**2 * c[n - 1] / (2 * n)) / (n + 1)
    return found


def _resistance() -> Expr:
    """From −i·sin(kd)/d alone, the part of the wave that radiates, in powers of kb."""

    def coefficient(n: int) -> Expr:
        terms = (Rational((-1) ** m * comb(m, n), factorial(2 * m + 1)) * _y ** (2 * (m - n)) for m in range(n, 12))
        return -I * k * _x ** (2 * n) * Add(*terms)

    return _from_taylor([coefficient(n) for n in range(7)])


def _close() -> Expr:
    """E₁(w) = Ein(w) − ln w − γ. The coefficients add up to zero, so that γ and ln(ikb) drop out."""
    c = coupled.coefficients()
    entire = Add(
        *(
            c[n] * Add(*(Rational((-1) ** (m + 1), m * factorial(m)) * w**m for m in range(1, 24)))
            for n, w in _PHASES.items()
        )
    )
    odd = {n: expand((c[n] - c[-n]).replace(exp, lambda w: cos(w / I) + I * sin(w / I))) for n in (1, 2)}
    return entire - Add(*(odd[n] * log(coupled.path(n) / b) for n in odd))


@cache
def mutual() -> tuple[Expr, dict[Symbol, Expr]]:
    """The mutual impedance as it is evaluated, and the symbols that it uses."""
    # With the common phase taken out, its rounding is the same in every term.
    phases = {exp(-I * k * coupled.reach(n)): exp(-I * k * (n * L) ** 2 / (coupled.reach(n) + b)) for n in range(3)} | {
        exp(-I * k * b): 1
    }
    far = _from_taylor(list(_TAYLOR))
    definitions = {
        **coupled.DISTANCES,
        _x: k * L,
        _y: k * b,
        **{name: _moment(n) for n, name in enumerate(_MOMENTS)},
        **_taylor(),
        **{name: I * k * coupled.path(n) for n, name in _PHASES.items()},
        _CLOSED: exp(-I * _y) * coupled.mutual_impedance().xreplace(phases),
        _RADIATED: _resistance(),
        _ROUNDED: Piecewise((_CLOSED, ~_SHORT), (far, actual(b) > _APART * L), (_close(), True)),
    }
    resistance = Piecewise((re(_RADIATED), _SHORT & (Abs(_y) < Rational(3, 2))), (re(_ROUNDED), True))
    real = Piecewise((by_precision(resistance, re(_CLOSED)), actual(epsilon) > 0), (0, True))
    whole = complex_number(real, by_precision(im(_ROUNDED), im(_CLOSED)))
    return Piecewise((0, is_zero(L) & (actual(b) > 0)), (whole, True)), definitions
