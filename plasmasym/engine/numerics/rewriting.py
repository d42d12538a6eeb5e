"""A user's expression over the closed list of functions. What would lose digits on the way is refused by name.

The order of the user's operations is kept, since it may have been chosen for accuracy.
"""

from collections.abc import Mapping
from typing import Any

import sympy as sp
from sympy import Basic, Expr, S, Symbol
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom, BooleanFunction

from plasmasym.engine.numerics.assignments import is_real
from plasmasym.engine.numerics.primitives import PRIMITIVES
from plasmasym.engine.numerics.primitives.elementary import quotient
from plasmasym.engine.numerics.primitives.integrals import exponential_integral
from plasmasym.engine.numerics.primitives.special import complex_number

_OFFERED = [function for function in PRIMITIVES if function.__module__.startswith("sympy.")]  # ours pass unlisted
_RECIPROCALS = {sp.cot: sp.tan, sp.sec: sp.cos, sp.csc: sp.sin, sp.coth: sp.tanh, sp.sech: sp.cosh, sp.csch: sp.sinh}
_OTHERS = (sp.atan2, sp.arg, sp.sinc, sp.sign, sp.Heaviside, sp.Min, sp.Max, sp.Piecewise)
_CONSTANTS = (S.Pi, S.EulerGamma, S.ImaginaryUnit, S.Infinity, S.NegativeInfinity, S.NaN)
_TURNED = {sp.erfi: sp.erf, sp.Shi: sp.Si}  # −i·f(iz), which SymPy writes by itself for an imaginary argument
_SPELT_OUT = (sp.expint, sp.ceiling, sp.factorial, sp.Sum, sp.Product)
SUPPORTED = ("sqrt", *(x.__name__ for x in (*_OFFERED, *_RECIPROCALS, *_OTHERS, *_TURNED, *_SPELT_OUT)))
MAX_TERMS = 1000  # of all the sums and products of one formula, since each is written out
MAX_POWER = 1000  # of a product of equal factors, whose error grows in proportion


class Constant(Symbol):
    """A number that keeps its name in exported code."""

    meaning: tuple[Symbol, Expr]  # the subject's symbol for it, and its value

    @property
    def free_symbols(self) -> set[Basic]:
        return set()


def exact(number: Expr) -> Expr:
    """A rational that a double can stand for. A Float is the decimal that it prints as."""
    if number and not 1e-308 < abs(sp.Float(number)) < 1e308:
        raise ValueError(f"the number {sp.Float(number, 3)!s} is outside the range of double precision.")
    return sp.Rational(str(number)) if number.is_Float else number


def _held(function: Any, *operands: Basic) -> Any:
    return function(*operands, evaluate=False)


def _whole(number: Expr) -> int | None:
    return int(number) if number.is_Number and number.is_finite and (number - int(number)).is_zero else None


def _over(top: Expr, bottom: Expr) -> Expr:
    return _held(sp.Mul, top, _held(sp.Pow, bottom, S.NegativeOne))


class Rewriter:
    """Rewrites values and conditions, and collects the definitions that they then need."""

    def __init__(self, symbols: Mapping[Symbol, Symbol]) -> None:
        self.definitions: dict[Symbol, Expr] = {}
        self._values: dict[Basic, Expr] = dict(symbols.items())
        self._symbols, self._terms = dict(symbols), 0

    def value(self, expr: Basic) -> Expr:
        if expr not in self._values:
            self._values[expr] = self._rewritten(expr)
        return self._values[expr]

    def condition(self, test: Any) -> Basic:
        if isinstance(test, BooleanAtom):
            return test
        if isinstance(test, Relational):
            return _held(test.func, *(self._real(side, "a comparison") for side in test.args))
        if isinstance(test, sp.And | sp.Or | sp.Not):
            return test.func(*map(self.condition, test.args))
        if isinstance(test, BooleanFunction):
            return self.condition(test.to_nnf(simplify=False))
        raise ValueError(f"{test} is not a condition: use comparisons, joined by And, Or and Not.")

    def _rewritten(self, expr: Any) -> Expr:
        kind = type(expr)
        if expr.is_Rational or expr.is_Float:
            return exact(expr)
        if kind is Constant:
            self.definitions.update([expr.meaning])
            return expr.meaning[0]
        if expr in _CONSTANTS:
            return expr
        if expr is S.Exp1:
            return _held(sp.exp, S.One)
        if expr is S.GoldenRatio or kind is sp.UnevaluatedExpr:
            return self.value(expr.args[0] if expr.args else expr.rewrite(sp.sqrt))
        if kind is sp.log and len(expr.args) == 2:
            return _over(*(_held(sp.log, self.value(x)) for x in expr.args))
        if kind in (sp.Add, sp.Mul):
            return _held(kind, *map(self.value, expr.args))
        if kind in PRIMITIVES:  # by class and not by name: Function("sin") is not the sine
            return self._call(expr)
        if kind in _TURNED:
            z = self.value(expr.args[0])
            turned = _held(_TURNED[kind], _held(sp.Mul, sp.I, z))
            return _held(sp.im, turned) if is_real(z, self.definitions) else _held(sp.Mul, -sp.I, turned)
        if kind in _SPELT_OUT:
            return self.value(self._spelt_out(expr))
        if kind in _RECIPROCALS:
            return _over(S.One, _held(_RECIPROCALS[kind], self.value(expr.args[0])))
        if kind is sp.Pow:
            return self._power(*map(self.value, expr.args))
        if kind in _OTHERS:
            return self._choice(kind.__name__.lower(), self._cases(expr), expr.is_extended_nonnegative)
        name = expr if expr.is_Atom else kind.__name__
        raise ValueError(
            f"{name} is not supported in a formula. It may use arithmetic, powers, {', '.join(SUPPORTED)}."
        )

    def _call(self, expr: Any) -> Expr:
        record = PRIMITIVES[type(expr)]
        if len(expr.args) != record.arity:
            raise ValueError(f"{expr} is not supported in a formula: only the complete {record.name} is.")
        if record.max_order and not ((n := _whole(expr.args[0])) is not None and 0 <= n <= record.max_order):
            if n is not None and -record.max_order <= n < 0:
                return self.value(expr.func(n, expr.args[1]))  # which SymPy turns into a positive order
            raise ValueError(
                f"the order in {expr} must be a fixed whole number, no more than {record.max_order} in size."
            )
        given = [self._real(x, record.name) if record.domain == "real" else self.value(x) for x in expr.args]
        if record.function in (sp.floor, sp.Mod) and (parts := sp.fraction(expr.args[0], exact=False))[1] != 1:
            top, bottom = map(self.value, parts)
            if is_real(top, self.definitions) and is_real(bottom, self.definitions):
                given[0] = _held(quotient, top, bottom)
        call = _held(record.function, *given)
        if record.real_where and record.real_where(*(x.xreplace(self._symbols) for x in expr.args)):
            return _held(sp.re, call)
        return call

    def _spelt_out(self, expr: Any) -> Expr:
        if isinstance(expr, sp.ceiling):
            return _held(sp.Mul, S.NegativeOne, _held(sp.floor, -expr.args[0]))
        if isinstance(expr, sp.factorial):
            return _held(sp.gamma, expr.args[0] + 1)
        if isinstance(expr, sp.expint):
            if _whole(expr.args[0]) != 1:
                raise ValueError(f"{expr} is not supported in a formula: only expint(1, z) is.")
            return _held(exponential_integral, expr.args[1])
        *inner, (index, *bounds) = expr.limits
        low, high = map(_whole, bounds)
        if low is None or high is None or high < low - 1:
            raise ValueError(
                f"a {type(expr).__name__} needs fixed whole bounds, from low to high, not {bounds[0]} to {bounds[1]}."
            )
        term = expr.func(expr.function, *inner) if inner else expr.function
        self._terms += high - low + 1
        if self._terms > MAX_TERMS:
            raise ValueError(
                f"the sums and products of a formula may have {MAX_TERMS} terms in all, and these have more."
            )
        terms = [term.subs(index, n) for n in range(low, high + 1)]
        if undefined := [n for n, x in enumerate(terms, low) if x.has(S.ComplexInfinity) or x is S.NaN]:
            raise ValueError(f"the term {term} has no value at {index} = {undefined[0]}.")
        return _held(sp.Add if isinstance(expr, sp.Sum) else sp.Mul, *terms)

    def _cases(self, expr: Any) -> list[tuple[Expr, Any]]:
        """Where no case applies, as for a NaN operand, the value is NaN."""
        kind, name = type(expr), type(expr).__name__
        if kind is sp.Piecewise:
            return [(self.value(value), self.condition(test)) for value, test in expr.args]
        if kind in (sp.Min, sp.Max):
            a, b = self._real(expr.args[0], name), self._real(_held(kind, *expr.args[1:]), name)
            first, second = (a, b) if kind is sp.Min else (b, a)
            return [(first, _held(sp.Le, a, b)), (second, _held(sp.Gt, a, b))]
        if kind is sp.atan2:
            z = _held(complex_number, *(self._real(x, name) for x in reversed(expr.args)))
        else:
            z = self._real(expr.args[0], name) if kind is sp.Heaviside else self.value(expr.args[0])
        if kind in (sp.arg, sp.atan2):
            return [(S.NaN, self._is_zero(z)), (_held(sp.im, _held(sp.log, z)), True)]
        if kind is sp.sinc:
            return [(S.One, self._is_zero(z)), (_over(_held(sp.sin, z), z), True)]
        if not is_real(z, self.definitions):
            return [(S.Zero, self._is_zero(z)), (_over(z, _held(sp.Abs, z)), True)]
        below, at = (S.NegativeOne, S.Zero) if kind is sp.sign else (S.Zero, self.value(expr.args[1]))
        return [(S.One, _held(sp.Gt, z, S.Zero)), (below, _held(sp.Lt, z, S.Zero)), (at, self._is_zero(z))]

    def _power(self, base: Expr, exponent: Expr) -> Expr:
        if exponent.is_Rational and exponent.q <= 2:
            if abs(exponent) > MAX_POWER:
                raise ValueError(f"the power {exponent} is past the limit of {MAX_POWER}; write it with exp and log.")
            return _held(sp.Pow, base, exponent)
        power = _held(sp.exp, _held(sp.Mul, exponent, _held(sp.log, base)))
        if base.is_zero is False:
            return power
        if exponent.is_Rational:
            at_zero = S.Zero if exponent > 0 else S.Infinity
        else:
            x = exponent if is_real(exponent, self.definitions) else _held(sp.re, exponent)
            signs = [(S.Zero, _held(sp.Gt, x, S.Zero)), (S.Infinity, _held(sp.Lt, x, S.Zero))]
            at_zero = self._choice("power_of_zero", [*signs, (S.One, self._is_zero(exponent))], True)
        nonnegative = base.is_extended_nonnegative and exponent.is_extended_real
        return self._choice("power", [(at_zero, self._is_zero(base)), (power, True)], nonnegative)

    def _choice(self, name: str, cases: list[tuple[Expr, Any]], nonnegative: bool | None) -> Symbol:
        """Under a symbol, since SymPy rearranges a condition that holds a Piecewise."""
        choice = _held(sp.Piecewise, *cases)
        known = {"extended_real": True} if is_real(choice, self.definitions) else {}
        symbol = sp.Dummy(name, **known, **({"extended_nonnegative": True} if nonnegative else {}))
        self.definitions[symbol] = choice
        return symbol

    def _is_zero(self, z: Expr) -> Basic:
        return _held(sp.Eq, z if is_real(z, self.definitions) else _held(sp.Abs, z), S.Zero)

    def _real(self, expr: Expr, user: str) -> Expr:
        value = self.value(expr)
        if is_real(value, self.definitions):
            return value
        if value.is_extended_real:
            return _held(sp.re, value)
        raise ValueError(
            f"{user} needs a real value, and {expr} may be complex. "
            "Take re(...) or Abs(...) of it, or declare its symbols positive."
        )
