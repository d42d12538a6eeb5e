"""Proof that an expression is zero, by a normal form.

``simplify(x) != 0`` proves nothing, and ``equals`` draws random points. Here the expression becomes a
ratio of polynomials in its exponentials, roots and other atoms, and the numerator is reduced by what
those atoms satisfy. True proves that the expression is zero wherever it is defined, on the principal
branches and for every value that its symbols' assumptions allow. False only means that no proof was found.
"""

from functools import lru_cache, reduce
from math import lcm
from typing import Any

import sympy as sp
from sympy import QQ, Abs, Add, Dummy, Expr, I, Mul, Rational, S, conjugate, exp, log, pi, together

from derivations.primitives import decaying_sqrt
from derivations.spelling import factored, singularities, standard, without_floats

Root = tuple[Dummy, int, Expr]  # (r, n, base), with rⁿ = base


def is_zero(expr: Any) -> bool:
    """Whether the expression, or each entry of a matrix or list, is proved to vanish identically."""
    if isinstance(expr, list | tuple) or getattr(expr, "is_Matrix", False):
        return all(is_zero(entry) for entry in expr)
    expr = sp.sympify(expr, strict=True)
    if not isinstance(expr, Expr) or not expr.is_commutative:
        return False
    expr = without_floats(expr)
    return _vanishes(standard(expr)) and not any(_vanishes(standard(zero)) for zero in singularities(expr))


@lru_cache(maxsize=4096)
def _vanishes(expr: Expr) -> bool:
    """Whether the numerator of an expression in standard spelling reduces to nothing."""
    if expr.has(S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity):
        return False
    plain, roots = _polynomial_parts(expr)
    if any(part.has(S.NaN, S.ComplexInfinity) for part in (plain, *(base for _, _, base in roots))):
        return False
    numerator = together(plain).as_numer_denom()[0]
    if not numerator.free_symbols or numerator.has(S.NaN, S.ComplexInfinity):
        return bool(numerator == 0)
    names = numerator.free_symbols.union(*({r} | base.free_symbols for r, _, base in roots))
    polynomials = sp.ring(sorted(names, key=sp.default_sort_key), QQ, sp.lex)[0]
    remainder = polynomials.from_expr(numerator)
    for r, degree, base in reversed(roots):  # outer roots first, since their bases hold the inner ones
        top, bottom = (polynomials.from_expr(part) for part in together(base).as_numer_denom())
        if not bottom:
            return False
        remainder = _reduced(remainder, polynomials.symbols.index(r), degree, top, bottom)
    return not remainder


def _reduced(polynomial: Any, index: int, degree: int, top: Any, bottom: Any) -> Any:
    """Replace rⁿ by top/bottom, where r is the index-th variable, and clear the denominators."""
    groups: dict[int, dict[tuple[int, ...], Any]] = {}
    for powers, coefficient in polynomial.items():
        times, left = divmod(powers[index], degree)
        groups.setdefault(times, {})[(*powers[:index], left, *powers[index + 1 :])] = coefficient
    most = max(groups, default=0)
    parts = (polynomial.ring(group) * (top**j if j else 1) * bottom ** (most - j) for j, group in groups.items())
    return sum(parts, polynomial.ring.zero)


def _first_equal(expr: Expr, seen: list[Expr]) -> Expr:
    """The first spelling of this value that was met."""
    if expr in seen:
        return expr
    for other in seen:
        if other.free_symbols == expr.free_symbols and _vanishes(other - expr):
            return other
    seen.append(expr)
    return expr


def _exponentials(expr: Expr) -> dict[Expr, Expr]:
    """Write every exponential as a product of integer powers of a few new atoms."""
    seen: list[Expr] = []
    exponents: dict[Expr, list[tuple[Rational, Expr]]] = {}
    for power in sp.ordered(expr.atoms(exp, type(S.Exp1))):
        terms = Add.make_args(sp.expand(factored(power.as_base_exp()[1]) if power.args else S.One, power_exp=False))
        pairs = (term.as_coeff_Mul(rational=True) for term in terms)
        exponents[power] = [(n, _first_equal(rest, seen) if rest.has(decaying_sqrt) else rest) for n, rest in pairs]
    multiples: dict[Expr, list[Rational]] = {}
    for number, rest in (term for found in exponents.values() for term in found):
        multiples.setdefault(rest, []).append(number)
    units = {rest: (Dummy(), reduce(Rational.gcd, numbers)) for rest, numbers in multiples.items()}

    def atom(number: Rational, rest: Expr) -> Expr:
        if rest == I * pi and 12 % number.q == 0:
            return sp.cos(number * pi) + I * sp.sin(number * pi)
        known = exp(number * rest)  # exp(2 log x) is x²
        return units[rest][0] ** (number / units[rest][1]) if known.has(exp, S.Exp1) else known

    return {power: Mul(*(atom(*term) for term in found)) for power, found in exponents.items()}


def _polynomial_parts(expr: Expr) -> tuple[Expr, list[Root]]:
    """The expression over plain symbols, and the roots among them."""
    exponentials = _exponentials(expr)
    powers = [power for power in expr.atoms(sp.Pow) if power.exp.is_Rational]
    atoms: dict[Any, Dummy] = {}
    roots: list[Root] = []
    seen: dict[Any, list[Expr]] = {}

    def root(branch: Any, degree: int, base: Expr) -> Dummy:
        key = branch, degree, _first_equal(base, seen.setdefault((branch, degree), []))
        if key not in atoms:
            inner = convert(base)
            atoms[key] = Dummy()
            roots.append((atoms[key], degree, inner))
        return atoms[key]

    def principal(base: Expr, exponent: Rational) -> Expr:
        """All the roots of one base are powers of the deepest."""
        degree = lcm(exponent.q, *(power.exp.q for power in powers if power.base == base))
        return root("principal", degree, base) ** (exponent * degree)

    def convert(node: Expr) -> Expr:
        if node.is_Rational or node.is_Symbol:
            return node
        if node in exponentials:
            return convert(exponentials[node])
        if node.is_Add or node.is_Mul:
            return node.func(*map(convert, node.args))
        if node is I:
            return principal(S.NegativeOne, S.Half)
        if isinstance(node, decaying_sqrt):
            return root("decaying", 2, node.args[0])
        if isinstance(node, conjugate) and isinstance(node.args[0], decaying_sqrt):
            return root("conjugate", 2, conjugate(node.args[0].args[0]))
        if isinstance(node, Abs) and node.args[0].is_real:
            return principal(node.args[0] ** 2, S.Half)
        if node.is_Pow and node.exp.is_Integer:
            return convert(node.base) ** node.exp
        if node.is_Pow and node.exp.is_Rational and node.base.is_Integer and node.base > 1:
            return Mul(*(principal(S(p), node.exp) ** n for p, n in sp.factorint(node.base, limit=1000).items()))
        if node.is_Pow and node.exp.is_Rational:
            return principal(node.base, node.exp)
        if isinstance(node, log | sp.Si | sp.Ci | sp.Ei | sp.expint):
            key = node.func, *node.args[:-1]
            return atoms.setdefault((key, _first_equal(node.args[-1], seen.setdefault(key, []))), Dummy())
        return atoms.setdefault(node, Dummy())

    return convert(expr), roots
