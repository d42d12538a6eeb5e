"""Seeded points of a domain, and the value of an expression there, to many digits."""

import random
from collections.abc import Mapping
from functools import cache
from itertools import pairwise
from typing import Any

import mpmath
from sympy import Derivative, Expr, Integral, Piecewise, Rational, S, Symbol, sympify
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanFunction

from plasmasym.engine.judge.domain import SMALL, Case, Domain, Limit, Range

_NAMES = {"Abs": "fabs", "conjugate": "conj", "Si": "si", "Ci": "ci", "Shi": "shi", "Chi": "chi", "Ei": "ei"}
_TAME = ("Abs", "conjugate", "re", "im", "sign", "log", "Min", "Max")
_ANYWHERE = Range(Rational(3, 10), 3, 1)


class NoValue(ArithmeticError):
    """The expression has no finite value here, or none that we can compute."""


@cache
def context(digits: int) -> Any:
    """An mpmath of our own, so that the caller's precision is left alone."""
    mp = mpmath.mp.clone()
    mp.dps = digits
    return mp


class Point:
    """Point number ``index`` of one case. Point 0 has round values. Call it with an expression.

    An arbitrary function and each of its derivatives take independent values, as they may at one point.
    """

    def __init__(
        self, domain: Domain, case: Case, index: int, digits: int = 40, fixed: Mapping[Any, Any] | None = None
    ) -> None:
        self.domain, self.case, self.index, self.mp = domain, case, index, context(digits)
        self.fixed = dict(fixed or {})
        self._known = dict(self.fixed)

    def with_values(self, values: Mapping[Any, Any]) -> "Point":
        return Point(self.domain, self.case, self.index, self.mp.dps, self.fixed | dict(values))

    def towards(self, limit: Limit, small: Rational) -> "Point":
        return self.with_values({name: self(moved.subs(SMALL, small)) for name, moved in limit.scaling.items()})

    def __call__(self, expr: Any) -> Any:
        try:
            value = self._value(sympify(expr, strict=True))
        except (ZeroDivisionError, OverflowError, ValueError, TypeError, mpmath.libmp.NoConvergence) as error:
            raise NoValue("it has no finite value there") from error
        if not self.mp.isfinite(value):
            raise NoValue("it has no finite value there")
        return value

    def _value(self, node: Any) -> Any:
        if node not in self._known:
            self._known[node] = self._compute(node)
        return self._known[node]

    def _compute(self, node: Any) -> Any:
        mp = self.mp
        if node.is_Rational:
            return mp.mpf(node.p) / node.q
        if node in self.case.relations:
            return self._value(self.case.relations[node])
        if node in self.domain.constants:
            return self._value(self.domain.constants[node])
        if isinstance(node, Symbol | AppliedUndef | Derivative):
            return self._drawn(node)
        if node is S.ImaginaryUnit:
            return mp.mpc(0, 1)
        if isinstance(node, Relational | BooleanFunction) or node in (S.true, S.false):
            return self._truth(node)
        if node in (S.Infinity, S.NegativeInfinity):
            return mp.inf if node > 0 else -mp.inf
        if node.is_NumberSymbol or node.is_Float:
            return mp.make_mpf(node._as_mpf_val(mp.prec))
        if isinstance(node, Piecewise):
            return next((self._value(value) for value, when in node.args if self._value(when)), mp.nan)
        if isinstance(node, Integral):
            return self._integral(node)
        return self._applied(node, [self._value(part) for part in node.args])

    def _applied(self, node: Any, parts: list[Any]) -> Any:
        mp, name = self.mp, type(node).__name__
        if node.is_Add:
            return mp.fsum(parts)
        if node.is_Mul:
            return mp.fprod(parts)
        if hasattr(node, "in_mpmath"):  # a primitive that evaluates itself
            return node.in_mpmath(mp, *parts)
        exponent = parts[1] if node.is_Pow else parts[0] if type(node).__name__ not in _TAME and parts else 0
        if mp.mag(exponent) > mp.prec:  # no digit would be right
            raise NoValue("a function's argument is too large")
        if node.is_Pow:
            return parts[0] ** (int(node.exp) if node.exp.is_Integer else parts[1])
        if hasattr(node, "closed_form"):  # a primitive that says what it stands for
            return self._value(node.closed_form())
        if not node.is_Function or not hasattr(mp, _NAMES.get(name, name)):
            raise NoValue(f"{name} cannot be evaluated")
        return getattr(mp, _NAMES.get(name, name))(*parts)

    def _truth(self, node: Any) -> bool:
        parts = [self._value(part) for part in node.args]
        if isinstance(node, Relational):
            return bool(node.func(int(self.mp.sign(self.mp.chop(parts[0] - parts[1]))), 0))
        return bool(node.func(*parts)) if parts else bool(node)

    def _drawn(self, node: Any) -> Any:
        if isinstance(node, Derivative) and not isinstance(node.expr, AppliedUndef):
            raise NoValue("a derivative was left undone")
        span = self.domain.ranges.get(node, _ANYWHERE)
        if self.index == 0 and node in self.domain.ranges:
            return self._value(sympify(span.example, strict=True))
        dice = random.Random(f"{node} {self.index}")

        def fraction() -> Any:
            return self.mp.mpf(dice.randint(1, 4) if self.index == 0 else dice.randint(1, 99990)) / (
                5 if self.index == 0 else 99991
            )

        if node in self.domain.ranges:
            low, high = self(span.low), self(span.high)
            return low * (high / low) ** fraction() if low > 0 else low + (high - low) * fraction()
        size = 3 * fraction()
        if node.is_nonnegative or self.index == 0:
            return size
        return size * dice.choice((-1, 1)) if node.is_real else size * self.mp.expjpi(2 * fraction())

    def _integral(self, node: Integral) -> Any:
        """Quadrature, split where the outermost integral's own kinks are."""
        *inner, (variable, low, high) = node.limits
        integrand = Integral(node.function, *inner) if inner else node.function
        if any(call.has(variable) for call in integrand.atoms(AppliedUndef)):
            raise NoValue("an integral of an arbitrary function has no value")
        steady = {part: self._value(part) for part in integrand.free_symbols - {variable}}
        ends = [self._value(low), self._value(high)]
        kinks = {self.mp.re(self._value(kink)) for kink in _kinks(integrand, variable)}
        stops = sorted({*ends, *(kink for kink in kinks if min(ends) < kink < max(ends))}, reverse=ends[0] > ends[1])
        total = error = size = self.mp.zero
        for span in pairwise(stops):
            # mpmath's tolerance is absolute, so integrate something of size one.
            def at(value: Any) -> Any:
                return self.with_values(steady | {variable: value})._value(integrand)

            scale = max(abs(at(span[0] + step)) for step in _probes(self.mp, *span)) or 1
            value, bound = self.mp.quad(lambda u, scale=scale: at(u) / scale, span, error=True)
            total, error, size = total + value * scale, error + bound * scale, size + scale
        if error > size * self.mp.mpf(10) ** (7 - self.mp.dps):
            raise NoValue("a quadrature did not converge")
        return total


def _probes(mp: Any, start: Any, end: Any) -> list[Any]:
    length = end - start if mp.isfinite(end) else mp.one
    return [length * mp.mpf(part) for part in ("0.137", "0.541", "0.883")]


def _kinks(integrand: Expr, variable: Symbol) -> list[Expr]:
    """Zeros of each linear u that stands in |u|, sign(u) or u², where a kernel bends or peaks."""
    calls = [call.args[0] for call in integrand.find(lambda node: type(node).__name__ in ("Abs", "sign"))]
    squares = [power.base for power in integrand.find(lambda node: node.is_Pow and node.exp == 2)]
    lines = [u for u in calls + squares if u.has(variable) and not u.diff(variable).has(variable)]
    return [-u.subs(variable, 0) / u.diff(variable) for u in lines]
