"""A formula's program as typed assignments, ready to be printed in any language."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from sympy import And, Basic, Dummy, Function, I, Or, Piecewise, Symbol
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean

from plasmasym.engine.numerics.assignments import steps_of
from plasmasym.engine.numerics.primitives import PRIMITIVES
from plasmasym.engine.numerics.program import Program

Kind = Literal["real", "complex", "logical"]
_LARGEST = 200  # operands and operations in one statement; Fortran allows it 255 lines, and Python 200 nested brackets


class OnReals(Function):
    """A function where both its arguments and its value are known to be real."""


@cache
def _on_reals(name: str) -> type[OnReals]:
    return type(f"real_{name}", (OnReals,), {})


def takes_reals(call: Basic) -> bool:
    """Whether the arguments are passed as real numbers, whatever their type."""
    return isinstance(call, OnReals) or (type(call) in PRIMITIVES and PRIMITIVES[type(call)].domain == "real")


def _marked(expr: Basic) -> Basic:
    """Note which roots and calls are real, while the symbols still carry their signs."""
    if expr.is_Atom:
        return expr
    parts = [_marked(part) for part in expr.args]
    if expr.is_Pow and expr.exp.is_Rational and expr.exp.q == 2 and expr.base.is_extended_nonnegative:
        return _on_reals("sqrt")(parts[0]) ** expr.exp.p
    if (primitive := PRIMITIVES.get(type(expr))) and primitive.real_if and primitive.real_if(*expr.args):
        return _on_reals(primitive.name)(*parts)
    return expr if parts == list(expr.args) else rebuilt(expr, parts)


def rebuilt(expr: Basic, parts: list[Basic]) -> Basic:
    """The same operation on other operands, without the simplifying that would lose digits."""
    if expr.is_Add or expr.is_Mul or expr.is_Pow or isinstance(expr, Function | Relational):
        return expr.func(*parts, evaluate=False)
    return expr.func(*parts)


def substituted(expr: Basic, values: dict[Basic, Basic]) -> Basic:
    if expr.is_Atom:
        return values.get(expr, expr)
    parts = [substituted(part, values) for part in expr.args]
    return expr if parts == list(expr.args) else rebuilt(expr, parts)


@dataclass(frozen=True)
class Choice:
    """``yes`` if the condition holds, else ``no``."""

    condition: Basic
    yes: Basic
    no: Basic


def operands(value: Basic | Choice) -> list[Symbol]:
    """The symbols in a value, as often as they stand there, in the order of reading."""
    if isinstance(value, Choice):
        return [*operands(value.condition), *operands(value.yes), *operands(value.no)]
    return [value] if value.is_Symbol else [symbol for part in value.args for symbol in operands(part)]


def settled(conditions: Iterable[tuple[Basic, bool]], steps: Mapping[Symbol, Any]) -> dict[Basic, bool]:
    """The truth values that follow from these, so that a branch does not ask again what led to it."""
    known = {}
    for condition, side in conditions:
        known[condition] = side
        if isinstance(test := steps.get(condition), And if side else Or):
            known |= settled(((part, side) for part in test.args), steps)
    return known


def _size(expr: Basic) -> int:
    return 1 + sum(map(_size, expr.args))


@dataclass(frozen=True)
class Routine:
    constants: dict[Symbol, Any]
    steps: dict[Symbol, Basic | Choice]
    outputs: list[Basic]
    kinds: dict[Basic, Kind]

    @classmethod
    def of(cls, program: Program, takes: Mapping[Symbol, Kind] | None = None) -> "Routine":
        """``takes`` gives the kinds of the arguments, if they are not all real."""
        constants = {symbol: value for symbol, value in program.assignments if value.is_Rational and value != 0}
        definitions = {symbol: _marked(value) for symbol, value in program.assignments if symbol not in constants}
        steps, outputs = steps_of([_marked(output) for output in program.outputs], definitions, (), False)
        routine = cls(constants, {}, outputs, dict.fromkeys([*program.arguments, *constants], "real"))
        routine.kinds.update(takes or {})
        for step in steps:
            value = step.expr
            if isinstance(value, Piecewise):
                (yes, condition), (no, _) = value.args
                value, known = Choice(condition, yes, no), settled(step.needed_if, routine.steps)
                # A bare number keeps its choice, or a compiler would fold it, and refuse 1/0.
                if condition in known and (side := yes if known[condition] else no).is_Symbol:
                    value = side
            routine.steps[step.symbol], routine.kinds[step.symbol] = value, routine.kind(value)
        routine._drop_unused()
        routine._inline()
        routine._split()
        return routine

    def kind(self, value: Basic | Choice) -> Kind:
        if isinstance(value, Choice):
            kinds = self.kind(value.yes), self.kind(value.no)
            return "complex" if "complex" in kinds else kinds[0]
        if value.is_Symbol:
            return self.kinds[value]
        if isinstance(value, Boolean | Relational):
            return "logical"
        if value is I or (value.is_Pow and not value.exp.is_Integer):
            return "complex"
        primitive = PRIMITIVES.get(type(value))
        if primitive and primitive.values != "as given":
            return primitive.values
        return "real" if takes_reals(value) or all(self.kind(part) != "complex" for part in value.args) else "complex"

    def uses(self) -> Counter[Basic]:
        return Counter(symbol for value in (*self.steps.values(), *self.outputs) for symbol in operands(value))

    def _drop_unused(self) -> None:
        needed = {symbol for output in self.outputs for symbol in operands(output)}
        for symbol, value in reversed(list(self.steps.items())):
            if symbol in needed:
                needed.update(operands(value))
            else:
                del self.steps[symbol]

    def _inline(self) -> None:
        """Write a nameless value where it is used, if that is once, or if it is as plain as x == 0 or 1/x."""
        uses = self.uses()
        inlined: dict[Basic, Basic] = {}
        for symbol, value in list(self.steps.items()):
            if isinstance(value, Choice):
                self.steps[symbol] = Choice(*(substituted(x, inlined) for x in (value.condition, value.yes, value.no)))
                continue
            self.steps[symbol] = value = substituted(value, inlined)
            cheap = value.is_Relational or value.is_number or (value.is_Pow and self.kinds[symbol] == "real")
            plain = cheap and all(part.is_Atom for part in value.args)
            if symbol.name == "t" and (plain or uses[symbol] == 1):
                inlined[symbol] = value
                del self.steps[symbol]
        self.outputs[:] = [substituted(output, inlined) for output in self.outputs]

    def _split(self) -> None:
        """Compute a long statement in parts, in the same order."""
        steps = dict(self.steps)
        self.steps.clear()
        for symbol, value in steps.items():
            if isinstance(value, Choice):
                self.steps[symbol] = Choice(*map(self._short, (value.condition, value.yes, value.no)))
            else:
                self.steps[symbol] = self._short(value)
        self.outputs[:] = map(self._short, self.outputs)

    def _short(self, expr: Basic) -> Basic:
        if _size(expr) <= _LARGEST:
            return expr
        parts: list[Basic] = []
        for part in map(self._short, expr.args):
            part = self._step(part) if _size(part) > _LARGEST // 3 else part
            if sum(map(_size, [*parts, part])) >= _LARGEST:  # only in a long sum, product or chain of conditions
                parts = [self._step(rebuilt(expr, parts))]
            parts.append(part)
        return rebuilt(expr, parts)

    def _step(self, value: Basic) -> Symbol:
        symbol = Dummy("t")
        self.steps[symbol], self.kinds[symbol] = value, self.kind(value)
        return symbol
