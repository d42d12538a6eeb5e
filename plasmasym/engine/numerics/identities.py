"""The standard forms of what loses digits or overflows. Each is an identity, which the tests prove."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any

import sympy as sp
from sympy import Add, Expr, Function, Mul, S, cos, cosh, exp, log, pi, sin, sinh, tanh

from derivations.primitives import decaying_sqrt

_MOST_TERMS, _MOST_OPERATIONS = 8, 40  # past these, pairing terms and multiplying out take too long


class expm1(Function):
    """exp(z) − 1."""


class log1p(Function):
    """log(w), from z = w − 1 and w. The one keeps its digits near w = 1, and the other near w = 0."""


class either(Function):
    """Of four operands, the first where the third is less than the fourth, and else the second.

    A Piecewise would try to solve its condition, which may never end.
    """


DIFFERENCES: dict[Any, Callable[[Expr, Expr], Expr]] = {  # f(a) − f(b)
    exp: lambda a, b: exp(b) * expm1(a - b),
    cos: lambda a, b: -2 * sin((a + b) / 2) * sin((a - b) / 2),
    sin: lambda a, b: 2 * cos((a + b) / 2) * sin((a - b) / 2),
    sp.tan: lambda a, b: sin(a - b) / (cos(a) * cos(b)),
    cosh: lambda a, b: 2 * sinh((a + b) / 2) * sinh((a - b) / 2),
    sinh: lambda a, b: 2 * cosh((a + b) / 2) * sinh((a - b) / 2),
    tanh: lambda a, b: sinh(a - b) / (cosh(a) * cosh(b)),
}
OF_POSITIVES: dict[Any, Callable[[Expr, Expr], Expr]] = {  # likewise, for a, b ≥ 0
    log: lambda a, b: log(a / b, evaluate=False),
    sp.atan: lambda a, b: sp.atan((a - b) / (1 + a * b)),
}
PAIRS: list[Callable[[Expr], tuple[Expr, Expr, Expr]]] = [  # two terms, and the first less the second
    lambda z: (S.One, cos(z), 2 * sin(z / 2) ** 2),
    lambda z: (S.One, -cos(z), 2 * cos(z / 2) ** 2),
    lambda z: (S.One, sin(z), 2 * sin(pi / 4 - z / 2) ** 2),
    lambda z: (S.One, -sin(z), 2 * sin(pi / 4 + z / 2) ** 2),
    lambda z: (S.One, cos(z) ** 2, sin(z) ** 2),
    lambda z: (S.One, sin(z) ** 2, cos(z) ** 2),
    lambda z: (sp.sec(z), S.One, 2 * sin(z / 2) ** 2 / cos(z)),
    lambda z: (cosh(z), S.One, 2 * sinh(z / 2) ** 2),
    lambda z: (cosh(z) ** 2, S.One, sinh(z) ** 2),
    lambda z: (S.One, sp.sech(z), tanh(z / 2) * tanh(z)),
    lambda z: (S.One, tanh(z), 2 / (exp(2 * z) + 1)),
    lambda z: (S.One, -tanh(z), 2 / (exp(-2 * z) + 1)),
    lambda z: (S.One, tanh(z) ** 2, 1 / cosh(z) ** 2),
    lambda z: (sp.coth(z), S.One, 2 / expm1(2 * z)),
    lambda z: (cosh(z), sinh(z), exp(-z)),
    lambda z: (cosh(z), -sinh(z), exp(z)),
    lambda z: (sp.tan(z), sin(z), 2 * sp.tan(z) * sin(z / 2) ** 2),
    lambda z: (exp(z), exp(-z), 2 * sinh(z)),
    lambda z: (S.One, sp.erf(z), sp.erfc(z)),
    lambda z: (S.One, -sp.erf(z), sp.erfc(-z)),
    lambda z: (S.One, sp.erfc(z), sp.erf(z)),
]


def forms(expr: Expr) -> Iterator[Expr]:
    """Other ways to write a sum or a logarithm. Whether one is better depends on the ranges."""
    if isinstance(expr, log) and len(expr.args) == 1:
        yield from _logarithms(expr.args[0])
    elif expr.is_Add and len(expr.args) <= _MOST_TERMS:
        whole = {_multiplied_out(expr)} - {expr}
        yield from () if expr.has(Function) else whole  # the plainest form of algebra, but the last resort otherwise
        for i, j in combinations(range(len(expr.args)), 2):
            rest = [x for k, x in enumerate(expr.args) if k not in (i, j)]
            yield from (Add(form, *rest) for form in _two_terms(expr.args[i], expr.args[j]))
        yield from whole if expr.has(Function) else ()


def _two_terms(first: Expr, second: Expr) -> Iterator[Expr]:
    for a, b in ((first, -second), (second, -first)):
        (p, of_a), (q, of_b) = a.as_coeff_Mul(), b.as_coeff_Mul()
        shared = Mul(*(x for x in Mul.make_args(of_a) if x in Mul.make_args(of_b)))
        factor = shared * (p if abs(p) == abs(q) else sp.sign(p))
        if factor != 0:
            yield from (factor * form for form in _differences(a / factor, b / factor))


def _differences(a: Expr, b: Expr) -> Iterator[Expr]:
    """Forms of a − b."""
    calls = [x for term in (a, b) for factor in Mul.make_args(term) for x in (factor, *factor.args[:1])]
    for z in dict.fromkeys(
        x.args[0] for x in calls if x.is_Function and len(x.args) == 1 and type(x) is not sp.Piecewise
    ):
        yield from (form for first, second, form in (pair(z) for pair in PAIRS) if (first, second) == (a, b))
    if type(a) is type(b) and len(a.args) == 1 == len(b.args):
        x, y = a.args[0], b.args[0]
        if rule := DIFFERENCES.get(type(a)) or (x.is_nonnegative and y.is_nonnegative and OF_POSITIVES.get(type(a))):
            yield rule(x, y)
    if a == pi / 2 and isinstance(b, sp.atan) and b.args[0].is_positive:
        yield sp.atan(1 / b.args[0])
    if _has_root(a) or _has_root(b):
        quotient = _multiplied_out(a**2 - b**2) / (a + b)
        if any(x.is_positive and (y.is_nonnegative or _is_root(y)) for x, y in ((a, b), (b, a))):  # so a + b is not 0
            yield quotient
        yield either(quotient, a - b, sp.Abs(a - b, evaluate=False), sp.Abs(a + b, evaluate=False))
    if isinstance(a, exp) and b == 1:
        yield expm1(a.args[0])
    elif a.is_Pow and b == 1 and a.base.is_positive:
        yield expm1(a.exp * log(a.base))
    elif a.is_Pow and b == 1 and a.base.is_real:
        yield either(expm1(a.exp * log(a.base)), a - 1, 0, a.base)
    elif a.is_Pow and b.is_Pow and a.exp == b.exp and a.base.is_positive and b.base.is_positive:
        yield from [] if a.exp.is_Integer else [b * expm1(a.exp * log(a.base / b.base))]


def _logarithms(w: Expr) -> Iterator[Expr]:
    if w.is_Add and len(w.args) == 2 and w.has(exp) and all(x.is_positive for x in w.args):
        a, b = (sp.expand_log(log(x)) for x in w.args)
        if a.is_real and b.is_real:
            yield sp.Max(a, b) + log(1 + exp(-sp.Abs(a - b)))
    for z in dict.fromkeys((w - 1, _multiplied_out(w - 1))):
        yield log1p(z, w)


def _is_root(x: Expr) -> bool:
    return bool(x.is_Pow and x.exp is S.Half)


def _has_root(term: Expr) -> bool:
    bases = (x.as_base_exp() for x in Mul.make_args(term))
    return any(isinstance(x, decaying_sqrt) or (power.is_Rational and power.q == 2) for x, power in bases)


def _multiplied_out(expr: Expr) -> Expr:
    """Over one denominator, so that equal terms cancel exactly."""
    if sp.count_ops(expr) > _MOST_OPERATIONS or sum(abs(x.exp) for x in expr.atoms(sp.Pow) if x.exp.is_Rational) > 16:
        return expr
    top, bottom = sp.fraction(sp.together(expr))
    return sp.factor_terms(sp.expand(top, power_base=False, power_exp=False, log=False)) / bottom
