"""Proof that an expression is zero, by a normal form.

``simplify(x) != 0`` proves nothing, and ``equals`` draws random points. Here the expression becomes a
ratio of polynomials in its exponentials, roots and other atoms, and the numerator is reduced by what
those atoms satisfy. True is a proof. False only means that this form found none.
"""

from functools import reduce
from typing import Any

from sympy import (
    QQ,
    Abs,
    Add,
    Dummy,
    Expr,
    I,
    Mul,
    Rational,
    S,
    conjugate,
    exp,
    expand,
    expand_log,
    factor,
    lex,
    log,
    ring,
    sqrt,
    sympify,
    together,
)
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from derivations.primitives import decaying_sqrt


def _factored(expr: Expr) -> Expr:
    """Factor an argument, so that equal arguments look alike."""
    return expr if expr.is_Atom else factor(expr)


def _standard(expr: Expr) -> Expr:
    """One spelling for each function: exponentials for trigonometry, factored arguments for the rest."""
    if expr.is_Atom or expr.is_Derivative or isinstance(expr, AppliedUndef) or not isinstance(expr, Expr):
        return expr
    if not (expr.is_Add or expr.is_Mul or expr.is_Pow or expr.is_Function) or expr.is_Piecewise:
        return expr
    parts = [_standard(part) for part in expr.args]
    if isinstance(expr, TrigonometricFunction | HyperbolicFunction):
        angle = Dummy()
        return expr.func(angle).rewrite(exp).xreplace({angle: parts[0]})
    if isinstance(expr, Abs) and not (parts[0].is_real or parts[0].is_imaginary):
        return _standard(sqrt(parts[0] * conjugate(parts[0])))
    if expr.is_Pow and not expr.exp.is_Integer:
        return _factored(parts[0]) ** parts[1]
    if isinstance(expr, log):
        return expand_log(log(_factored(parts[0])), factor=True)
    if expr.is_Function and not isinstance(expr, exp):
        return expr.func(*map(_factored, parts))
    return expr.func(*parts)


def _exponentials(expr: Expr) -> dict[Expr, Expr]:
    """Write every exponential as a product of integer powers of a few new atoms."""
    exponents = {}
    for power in expr.atoms(exp):
        exponent = expand(_factored(power.args[0]), power_exp=False)
        exponents[power] = [term.as_coeff_Mul(rational=True) for term in Add.make_args(exponent)]
    multiples: dict[Expr, list[Rational]] = {}
    for number, rest in (term for found in exponents.values() for term in found):
        multiples.setdefault(rest, []).append(number)
    units = {rest: (Dummy(), reduce(Rational.gcd, numbers)) for rest, numbers in multiples.items()}

    def atom(number: Rational, rest: Expr) -> Expr:
        known = exp(number * rest)  # exp(iπ/2) is i
        return units[rest][0] ** (number / units[rest][1]) if known.has(exp, S.Exp1) else known

    return {power: Mul(*(atom(*term) for term in found)) for power, found in exponents.items()}


def _polynomial_parts(expr: Expr) -> tuple[Expr, list[tuple[Dummy, int, Expr]]]:
    """The expression over plain symbols, and each (r, n, base) among them with rⁿ = base."""
    exponentials = _exponentials(expr)
    atoms: dict[Any, Dummy] = {}
    roots: list[tuple[Dummy, int, Expr]] = []

    def root(key: Any, degree: int, base: Expr) -> Dummy:
        if key not in atoms:
            inner = convert(base)
            atoms[key] = Dummy()
            roots.append((atoms[key], degree, inner))
        return atoms[key]

    def convert(node: Expr) -> Expr:
        if node.is_Rational or node.is_Symbol:
            return node
        if node in exponentials:
            return convert(exponentials[node])
        if node.is_Add or node.is_Mul:
            return node.func(*map(convert, node.args))
        if node is I:
            return root(I, 2, S.NegativeOne)
        if isinstance(node, decaying_sqrt):
            return root(node, 2, node.args[0])
        if isinstance(node, Abs) and node.args[0].is_real:
            return root(node, 2, node.args[0] ** 2)
        if node.is_Pow and node.exp.is_Integer:
            return convert(node.base) ** node.exp
        if node.is_Pow and node.exp.is_Rational:
            return root((node.base, node.exp.q), node.exp.q, node.base) ** node.exp.p
        return atoms.setdefault(node, Dummy())

    return convert(expr), roots


def is_zero(expr: Any) -> bool:
    """Whether the expression, or each entry of a matrix or list, is proved to vanish identically."""
    if isinstance(expr, list | tuple) or getattr(expr, "is_Matrix", False):
        return all(is_zero(entry) for entry in expr)
    expr = sympify(expr, strict=True)
    if expr.has(S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity):
        return False
    plain, roots = _polynomial_parts(_standard(expr))
    numerator = together(plain).as_numer_denom()[0]
    if numerator == 0 or not numerator.free_symbols:
        return bool(numerator == 0)
    names = numerator.free_symbols.union(*({r} | base.free_symbols for r, _, base in roots))
    polynomials = ring(sorted(names, key=lambda name: name.sort_key()), QQ, lex)[0]
    remainder = polynomials.from_expr(numerator)
    for r, degree, base in reversed(roots):  # outer roots first, since their bases hold the inner ones
        top, bottom = (polynomials.from_expr(part) for part in together(base).as_numer_denom())
        remainder = _reduced(remainder, polynomials.symbols.index(r), degree, top, bottom)
    return not remainder


def _reduced(polynomial: Any, index: int, degree: int, top: Any, bottom: Any) -> Any:
    """Replace rⁿ by top/bottom, where r is the index-th variable, and clear the denominators."""
    groups: dict[int, dict[tuple[int, ...], Any]] = {}
    for powers, coefficient in polynomial.items():
        times, left = divmod(powers[index], degree)
        groups.setdefault(times, {})[(*powers[:index], left, *powers[index + 1 :])] = coefficient
    most = max(groups, default=0)
    parts = (polynomial.ring(group) * top**j * bottom ** (most - j) for j, group in groups.items())
    return sum(parts, polynomial.ring.zero)
