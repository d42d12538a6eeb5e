"""Proof that an expression has a sign. False only means that no proof was found."""

from typing import Any

import sympy as sp
from sympy import Abs, Add, Dummy, Expr, Mul, Symbol, cos, sin

from derivations.algebra import is_zero

MOST_OPERATIONS = 150


def root(expr: Expr, unknown: Symbol) -> tuple[Expr, Expr] | None:
    """Where an expression that is linear in the unknown vanishes, and its slope."""
    slope = expr.diff(unknown)
    if slope == 0 or slope.has(unknown) or expr.has(sp.Piecewise):
        return None
    return -expr.subs(unknown, 0) / slope, slope


def is_positive(expr: Expr, or_zero: bool = False, depth: int = 3) -> bool:
    def known(form: Expr) -> bool:
        return bool(form.is_nonnegative if or_zero else form.is_positive)

    if known(expr):
        return True
    if not depth or expr.is_negative or expr.is_number or expr.count_ops() > MOST_OPERATIONS:
        return False
    top, bottom = (sp.factor(sp.expand(part)) for part in sp.together(expr).as_numer_denom())
    if known(top / bottom) or known(sp.expand(top) / sp.expand(bottom)) or (or_zero and is_zero(expr)):
        return True
    ways = (_by_squares(expr), _by_bounds(expr), _by_discriminant(expr), _by_factors(top / bottom, expr))
    return any(way and all(is_positive(part, or_zero, depth - 1) for part in way) for way in ways)


def _by_factors(product: Expr, original: Expr) -> list[Expr]:
    """The product without its factors of known sign."""
    rest = Mul(*(1 if part.is_positive else -1 if part.is_negative else part for part in Mul.make_args(product)))
    return [] if rest == original else [rest]


def _by_squares(expr: Expr) -> list[Expr]:
    """a > b if a ≥ 0 and a² > b², which gets rid of a root or a modulus."""
    larger = Add(*(term for term in Add.make_args(expr) if term.is_nonnegative))
    smaller = larger - expr
    has_root = expr.has(Abs) or any(not power.exp.is_Integer for power in expr.atoms(sp.Pow))
    return [sp.expand(larger**2 - smaller**2)] if has_root and larger != 0 and smaller.is_real else []


def _by_bounds(expr: Expr) -> list[Expr]:
    """A sine or cosine, or its modulus, lies between 0 and ±1."""
    for wave in sp.ordered(expr.atoms(sin, cos)):
        if wave.args[0].is_real:
            return [expr.xreplace({wave: x}) for s in (1, -1) for x in (s / (1 + Dummy(positive=True)), s, 0)]
    return []


def _by_discriminant(expr: Expr) -> list[Expr]:
    for unknown in sp.ordered(expr.free_symbols):
        if unknown.is_real and expr.is_polynomial(unknown) and sp.degree(expr, unknown) == 2:
            a, b, c = sp.Poly(expr, unknown).all_coeffs()
            if a.is_positive and b.is_real:
                return [4 * a * c - b**2]
    return []


def excess(condition: Any) -> tuple[Expr, bool]:
    """What an inequality says is positive, and whether it may be zero."""
    return condition.gts - condition.lts, condition.rel_op in ("<=", ">=")
