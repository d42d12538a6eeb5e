"""A program as steps: each value is computed once, and only if a branch that is taken needs it.

Nothing here simplifies, since SymPy would undo the forms that keep the digits.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sympy import Basic, Dummy, I, Mul, Piecewise, Pow, S, Symbol
from sympy.logic.boolalg import BooleanFunction

from plasmasym.engine.numerics.primitives import PRIMITIVES

Guard = frozenset[tuple[Symbol, bool]]


@dataclass(frozen=True)
class Assignment:
    """One assignment. A Piecewise has a step to itself: two atoms, and an earlier step that chooses between them."""

    symbol: Symbol
    expr: Basic
    needed_if: tuple[tuple[Symbol, bool], ...]  # these earlier conditions have these values; to be tested in order
    real: bool  # certain to be real, or a truth value, when the arguments are real


def steps_of(
    outputs: Sequence[Basic], definitions: Mapping[Symbol, Basic], varying: Collection[Symbol], exact: bool
) -> tuple[list[Assignment], list[Basic]]:
    """The steps, and the atom that holds each output. Products take the factors that vary last."""
    graph = _Graph(definitions, varying, exact)
    results = [graph.atom(output) for output in outputs]
    guards = _guards(graph.operations, results)
    uses = Counter([*results, *(x for expr in graph.operations.values() for x in _operands(expr))])
    kept = {*results, *graph.names}
    for expr in graph.operations.values():
        if isinstance(expr, Piecewise | BooleanFunction):
            kept.update(_operands(expr))
    order = {symbol: i for i, symbol in enumerate(graph.operations)}
    written: dict[Basic, Basic] = {symbol: Dummy(name) for symbol, name in graph.names.items()}
    steps = []
    for symbol, expr in graph.operations.items():
        whole = _rebuilt(expr, [written.get(x, x) for x in _operands(expr)])
        if uses[symbol] == 1 and symbol not in kept and not isinstance(expr, Piecewise):
            written[symbol] = whole  # used once, so written where it is used
        else:
            guard = tuple((written.get(x, x), side) for x, side in sorted(guards[symbol], key=lambda g: order[g[0]]))
            steps.append(Assignment(written.get(symbol, symbol), whole, guard, symbol not in graph.complex))
    return steps, [written.get(x, x) for x in results]


def is_real(expr: Basic, definitions: Mapping[Symbol, Basic]) -> bool:
    """Whether the steps reach the value in a real type."""
    graph = _Graph(definitions, (), False)
    return graph.atom(expr) not in graph.complex


def _operands(expr: Basic) -> tuple[Any, ...]:
    return (expr.args[0].cond, *(pair.expr for pair in expr.args)) if isinstance(expr, Piecewise) else expr.args


def _choice(condition: Basic, yes: Basic, no: Basic) -> Basic:
    return Piecewise((yes, condition), (no, True), evaluate=False)


def _rebuilt(expr: Basic, operands: Sequence[Basic]) -> Basic:
    if isinstance(expr, Piecewise):
        return _choice(*operands)
    return expr.func(*operands) if isinstance(expr, BooleanFunction) else expr.func(*operands, evaluate=False)


def _guards(operations: Mapping[Symbol, Basic], results: Sequence[Basic]) -> dict[Basic, Guard]:
    """For each value, the conditions that all its uses have in common."""
    guards: dict[Basic, Guard] = dict.fromkeys(results, frozenset())
    for symbol, expr in reversed(list(operations.items())):
        operands = _operands(expr)
        for i, operand in enumerate(operands):
            guard = guards[symbol]
            if i and isinstance(expr, Piecewise) and operands[0] in operations:
                guard |= {(operands[0], i == 1)}
            guards[operand] = guards.get(operand, guard) & guard
    return guards


class _Graph:
    """Each distinct operation on atoms, under a symbol of its own, after those that it uses."""

    def __init__(self, definitions: Mapping[Symbol, Basic], varying: Collection[Symbol], exact: bool) -> None:
        self.operations: dict[Symbol, Basic] = {}
        self.names: dict[Basic, str] = {}
        self.complex: set[Basic] = {I}
        self._varying, self._definitions, self._exact = set(varying), definitions, exact
        self._atoms: dict[Basic, Basic] = {}
        self._symbols: dict[Basic, Symbol] = {}
        self._powers: dict[tuple[Basic, int], Basic] = {}

    def atom(self, expr: Basic) -> Basic:
        if expr not in self._atoms:
            self._atoms[expr] = self._flattened(expr)
        return self._atoms[expr]

    def _flattened(self, expr: Any) -> Basic:
        kind = type(expr).__name__
        if expr in self._definitions:
            if (value := self.atom(self._definitions[expr])) in self.operations:
                self.names.setdefault(value, expr.name)
            return value
        if expr.is_Atom:
            return expr
        if kind in ("actual", "by_precision"):
            return self.atom(expr.args[-1 if self._exact else 0])
        if isinstance(expr, Piecewise):
            return self._branches(expr.args)
        if expr.is_Pow and expr.exp.is_Rational and expr.exp.q <= 2:
            base = self.atom(expr.base)
            if expr.exp.q == 2:
                real = base not in self.complex and bool(expr.base.is_extended_nonnegative)
                base = self._named(Pow(base, S.Half, evaluate=False), real)
            power = self._power(base, abs(expr.exp.p))
            return power if expr.exp.p >= 0 else self._named(Pow(power, -1, evaluate=False))
        operands = [self.atom(x) for x in expr.args]
        if expr.is_Mul:
            return self._product(operands)
        primitive = PRIMITIVES.get(type(expr))
        return self._named(
            _rebuilt(expr, operands), primitive.is_real(*expr.args) if primitive else expr.is_Relational or None
        )

    def _branches(self, pairs: Sequence[Any]) -> Basic:
        if not pairs:
            return S.NaN
        value, condition = pairs[0]
        if (test := self.atom(condition)) is S.true:
            return self.atom(value)
        return self._named(_choice(test, self.atom(value), self._branches(pairs[1:])))

    def _power(self, base: Basic, n: int) -> Basic:
        """By products, which are many times quicker than pow."""
        if n < 2:
            return base if n else S.One
        if (base, n) not in self._powers:
            halves = self._power(base, n // 2), self._power(base, n - n // 2)
            self._powers[base, n] = self._named(Mul(*halves, evaluate=False))
        return self._powers[base, n]

    def _product(self, factors: Sequence[Basic]) -> Basic:
        """Scalars are multiplied together first, and real arrays before complex ones."""
        scalars = [x for x in factors if x not in self._varying]
        arrays = [x for x in factors if x in self._varying]
        if arrays and scalars:
            factors = sorted([self._named(Mul(*scalars, evaluate=False)), *arrays], key=self.complex.__contains__)
        return self._named(Mul(*factors, evaluate=False))

    def _named(self, expr: Basic, real: bool | None = None) -> Basic:
        if expr.is_Atom:
            return expr
        if expr not in self._symbols:
            symbol = self._symbols[expr] = Dummy("t")
            self.operations[symbol] = expr
            if self._varying.intersection(_operands(expr)):
                self._varying.add(symbol)
            if real is False or (real is None and self.complex.intersection(_operands(expr))):
                self.complex.add(symbol)
        return self._symbols[expr]
