"""Puts an equal form in place of a part of a user's expression, if that is measured to keep more digits."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import sympy as sp
from sympy import Basic, Expr, Float, S, Symbol
from sympy.functions.elementary.piecewise import ExprCondPair

from plasmasym.engine.numerics.assignments import is_real
from plasmasym.engine.numerics.floats import NUMPY
from plasmasym.engine.numerics.identities import either, expm1, forms, log1p
from plasmasym.engine.numerics.parameters import Parameter, between
from plasmasym.engine.numerics.precision import MPMATH, _lock, _mp
from plasmasym.engine.numerics.primitives import PRIMITIVES
from plasmasym.engine.numerics.program import Program
from plasmasym.engine.numerics.rewriting import Rewriter, _held, _over, exact

_POINTS, _PROBES = 2000, 8
_SUSPECT = 200  # how much larger than a sum its terms must be
_LOST, _GAIN = 2e-14, 30  # the error that calls for a remedy, and by how much that must lessen it
_DEEPEST, _MOST_TRIALS = 4, 12  # remedies within remedies, and the forms tried for those of one part
_MOST_EXAMINED = 200  # sums and logarithms of one formula, so that a huge one is still quick to call
_DIGITS = 400  # enough for any difference that a double can hold


def _bounded(function: Any) -> Any:
    """mpmath would never finish cos(exp(exp(30))), which no remedy could save."""
    return lambda *z: _mp.nan if any(abs(x) > 10**_DIGITS for x in z) else function(*z)


_OF_ANY_SIZE = (sp.log, sp.Abs, sp.re, sp.im)
_BOUNDED = MPMATH | {x.name: _bounded(MPMATH[x.name]) for x in PRIMITIVES.values() if x.function not in _OF_ANY_SIZE}


class AsWritten(Rewriter):
    """It notes what each part is computed from, the terms of a Sum included."""

    def __init__(self, symbols: Mapping[Symbol, Symbol]) -> None:
        super().__init__(symbols)
        self.operands: dict[Basic, list[Basic]] = {}
        self._needed: list[list[Basic]] = [[]]

    def value(self, expr: Basic) -> Expr:
        self._needed[-1] += [] if expr.is_Atom else [expr]
        self._needed.append([])
        try:
            return super().value(expr)
        finally:
            self.operands.setdefault(expr, self._needed.pop())


class Mender(Rewriter):
    """``remedies`` has the form that took the place of each part."""

    def __init__(self, parameters: Mapping[Symbol, Parameter]) -> None:
        super().__init__(renamed := {symbol: parameter.symbol for symbol, parameter in parameters.items()})
        self.remedies: dict[Expr, Expr] = {}
        self.plain, self._arguments, self._open = AsWritten(renamed), list(renamed.values()), list[Expr]()
        self._examined = self._trials = 0
        rng = np.random.default_rng(0)
        self._points = np.column_stack([_spread(*parameter.typical, rng) for parameter in parameters.values()])

    def applied(self, parts: Sequence[Any]) -> dict[Expr, Expr]:
        """The outermost parts of these that have a remedy, each with the form in which it is computed."""
        found: dict[Expr, Expr] = {}
        for part in parts:
            self.value(part), self.plain.value(part)
            found |= {part: self._shown(part)} if part in self.remedies else self.applied(self.plain.operands[part])
        return found

    def _shown(self, expr: Any, outer: tuple[Expr, ...] = ()) -> Expr:
        """An expression with its remedies in place. A remedy may hold the part itself, as written."""
        if expr in self.remedies and expr not in outer:
            return self._shown(self.remedies[expr], (*outer, expr))
        if isinstance(expr, log1p):
            return sp.Function("log1p")(self._shown(expr.args[0], outer))
        if isinstance(expr, either | sp.Piecewise):  # put together past SymPy, which would work on the conditions
            cases = (
                expr.args if expr.is_Piecewise else zip(expr.args, (_held(sp.Lt, *expr.args[2:]), S.true), strict=False)
            )
            return Basic.__new__(
                sp.Piecewise, *(Basic.__new__(ExprCondPair, self._shown(x, outer), y) for x, y in cases)
            )
        parts = [self._shown(x, outer) for x in expr.args]
        return expr if parts == list(expr.args) else expr.func(*parts)

    def in_doubles(self, rewriter: Rewriter, parts: Sequence[Expr], points: Any) -> Any:
        """A row of values for each part."""
        function = self._program(rewriter, parts).compile(NUMPY, self._arguments)
        with np.errstate(all="ignore"):
            return np.array([np.broadcast_to(x, len(points)) for x in function(*points.T)], complex)

    def errors(self, parts: Sequence[Expr], doubles: Any, points: Any) -> tuple[Any, Any]:
        """The relative error of each of those values, and the true size. One that overflows has an infinite error."""
        function = self._program(self.plain, parts).compile(_BOUNDED)
        errors, sizes = np.zeros(doubles.shape), np.zeros(doubles.shape)
        with _lock, _mp.workdps(_DIGITS):
            for j, point in enumerate(points):
                for i, true in enumerate(function(*map(_mp.mpf, point))):
                    sizes[i, j] = abs(true)
                    if _mp.isfinite(true) and abs(true) > 0:
                        errors[i, j] = abs(_mp.mpc(doubles[i, j]) / true - 1) if np.isfinite(doubles[i, j]) else np.inf
        return errors, sizes

    def _program(self, rewriter: Rewriter, parts: Sequence[Expr]) -> Program:
        return Program.of(self._arguments, [rewriter.value(x) for x in parts], rewriter.definitions)

    def _rewritten(self, expr: Any) -> Expr:
        if isinstance(expr, expm1):
            return self._expm1(self.value(expr.args[0]))
        if isinstance(expr, log1p):
            return self._log1p(*map(self.value, expr.args))
        if isinstance(expr, either):
            new, old = map(self.value, expr.args[:2])
            return self._choice("remedy", [(new, self.condition(_held(sp.Lt, *expr.args[2:]))), (old, True)], None)
        has_room = (
            len(self._open) < _DEEPEST and self._trials < _MOST_TRIALS
            if self._open
            else self._examined < _MOST_EXAMINED
        )
        may_lose = (expr.is_Add or isinstance(expr, sp.log)) and expr.free_symbols
        if not (has_room and may_lose) or _terms(expr) in map(_terms, self._open):
            return super()._rewritten(expr)
        as_written = super()._rewritten(expr)
        if not self._open:
            self._examined, self._trials = self._examined + 1, 0
        self._open.append(expr)
        try:
            self._values[expr] = as_written  # a remedy may hold the part itself, in a case that needs none
            if (remedy := self._remedy(expr)) is None:
                return as_written
            self.remedies[expr] = remedy
            return self.value(remedy)
        finally:
            self._open.pop()

    @np.errstate(all="ignore")
    def _remedy(self, expr: Expr) -> Expr | None:
        old, *operands = self.in_doubles(self, [expr, *expr.args], self._points)
        size = np.abs(operands).sum(axis=0) if expr.is_Add else 1 + abs(old)  # its rounding error goes as this
        loss = np.where(np.isfinite(old), np.nan_to_num(size / abs(old), nan=0), np.inf)
        if not (loss > _SUSPECT).any():
            return None
        probes = np.unique(
            [i for x in (np.isfinite(loss), ~np.isfinite(old), old == 0) for i in _sample(x & (loss > _SUSPECT), loss)]
        )
        before, best, least = None, None, np.inf
        for form in forms(expr.xreplace({x: exact(x) for x in expr.atoms(Float)})):
            self._trials += 1
            try:
                (new,) = self.in_doubles(self, [form], self._points)
            except ValueError:  # it needs a function that formulas lack
                continue
            differing = _sample(np.isfinite(old) & ~(abs(new - old) <= 1e-13 * size + 1e-300), -abs(new - old) / size)
            spoils = self._is_real(expr) > self._is_real(form) or (np.isfinite(old) & ~np.isfinite(new)).any()
            if spoils or self._worst(expr, new, differing) > 1e-12:
                continue
            before = self._worst(expr, old, probes) if before is None else before
            after = self._worst(expr, new, probes)
            if before > _LOST and after < min(before / _GAIN, least / _GAIN):
                best, least = form, after
            if before <= _LOST or least <= _LOST:
                break
        return best

    def _worst(self, expr: Expr, values: Any, probes: Any) -> float:
        """The largest error at the probes, where a double can hold the true value."""
        written = expr.replace(expm1, lambda z: sp.exp(z) - 1).replace(log1p, lambda z, w: sp.log(w))
        written = written.replace(either, lambda new, old, *_: old)
        errors, sizes = self.errors([written], values[None, probes], self._points[probes])
        return float(errors[(sizes > 1e-300) & (sizes < 1e308)].max(initial=0))

    def _is_real(self, expr: Basic) -> bool:
        return is_real(self.value(expr), self.definitions)

    def _expm1(self, z: Expr) -> Expr:
        half = _held(sp.Mul, S.Half, z)
        if is_real(z, self.definitions):
            return _held(sp.Mul, _held(sp.tanh, half), _held(sp.Add, _held(sp.exp, z), S.One))
        near = _held(sp.Mul, S(2), _held(sp.exp, half), _held(sp.sinh, half))  # tanh has poles off the real axis
        far = _held(sp.Add, _held(sp.exp, z), S.NegativeOne)
        return self._choice("expm1", [(near, _held(sp.Lt, _held(sp.Abs, z), S.One)), (far, True)], None)

    def _log1p(self, z: Expr, w: Expr) -> Expr:
        """The second term is zero but for the rounding of w, which it makes up for."""
        rounding = _held(sp.Add, z, _held(sp.Mul, S.NegativeOne, _held(sp.Add, w, S.NegativeOne)))
        mean = _held(sp.Mul, S.Half, _held(sp.Add, S.One, _held(sp.Abs, w)))
        return _held(sp.Add, _held(sp.log, w), _over(rounding, mean))


def _terms(expr: Expr) -> set[Expr]:
    """The same for a + b and a − b, since the remedy for the one may hold the other."""
    return {sign * term for term in sp.Add.make_args(expr) for sign in (1, -1)}


def _sample(chosen: Any, order: Any) -> Any:
    """The places of a few of the chosen points, from the first in this order to the last."""
    places = np.flatnonzero(chosen)[np.argsort(order[chosen], kind="stable")]
    return places[np.linspace(0, len(places) - 1, min(_PROBES, len(places))).astype(int)]


def _spread(low: float, high: float, rng: np.random.Generator) -> Any:
    """Values over a range, with its ends among them, and some spaced evenly even if it spans many decades."""
    kind, even = rng.random(_POINTS), rng.uniform(low / 2, high / 2, _POINTS) * 2
    return np.select([kind < 0.05, kind < 0.1, kind < 0.3], [low, high, even], between(low, high, _POINTS, rng))
