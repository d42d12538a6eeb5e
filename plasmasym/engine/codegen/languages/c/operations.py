"""A routine as operations on real numbers with no branch, which is the form that a compiler can vectorize.

Where the short way is unsafe, an operation gives NaN. That reaches the result, also through a comparison, and the
array entry then hands the point to the scalar function.
"""

from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, Literal, TypeAlias

from sympy import And, Basic, Dummy, I, Not, Or, S

from plasmasym.engine.codegen.printer import ExpressionPrinter
from plasmasym.engine.codegen.routine import Choice, Routine, takes_reals

Way = Literal["argument", "constant", "arithmetic", "block", "library", "part"]
PICK = "block_pick({}, {}, {})"


@dataclass(frozen=True, eq=False)
class Operation:
    """A block or library routine has one or two values, and each is an operation of the way "part"."""

    way: Way
    code: str  # a template for the operands; a block routine's name; the number of an argument or a part
    operands: tuple["Operation", ...]
    arguments: frozenset[int]  # on which it depends
    parts: int = 1


Real: TypeAlias = Operation | str  # text is a number
Pair: TypeAlias = tuple[Real, Real]
ZERO, ONE = "0.0", "1.0"


class Operations:
    """Each distinct operation, after those that it uses, and the real and imaginary part of each output."""

    def __init__(self, routine: Routine, arguments: tuple[Basic, ...], printer: type[ExpressionPrinter]) -> None:
        self._routine, self._printer = routine, printer
        self._known: dict[tuple[Any, ...], Operation] = {}
        self.inputs = [Operation("argument", str(i), (), frozenset([i])) for i in range(len(arguments))]
        self._values: dict[Any, Pair] = {x: (given, ZERO) for x, given in zip(arguments, self.inputs, strict=True)}
        self._values |= {symbol: self._value(number) for symbol, number in routine.constants.items()}
        for symbol, value in routine.steps.items():
            self._values[symbol] = self._value(value)
        self.outputs = [[self._held(part) for part in self._value(output)] for output in routine.outputs]
        self.all = [*self.inputs, *self._known.values()]

    def _new(self, way: Way, code: str, *given: Real, parts: int = 1) -> Operation:
        operands = tuple(map(self._held, given))
        if way == "arithmetic" and all(x.way == "constant" for x in operands):
            way = "constant"
        arguments = frozenset[int]().union(*(x.arguments for x in operands))
        return self._known.setdefault((way, code, operands), Operation(way, code, operands, arguments, parts))

    def _held(self, x: Real) -> Operation:
        return self._new("constant", x) if isinstance(x, str) else x

    def _do(self, code: str, *operands: Real) -> Operation:
        return self._new("arithmetic", code, *operands)

    def _call(self, way: Way, code: str, parts: int, *operands: Real) -> Pair:
        call = self._new(way, code, *operands, parts=parts)
        return self._new("part", "0", call), self._new("part", "1", call) if parts > 1 else ZERO

    def _plus(self, a: Real, b: Real) -> Real:
        return b if a == ZERO else a if b == ZERO else self._do("{} + {}", a, b)

    def _minus(self, a: Real, b: Real) -> Real:
        return a if b == ZERO else self._do("-{}", b) if a == ZERO else self._do("{} - {}", a, b)

    def _times(self, a: Real, b: Real) -> Real:
        return ZERO if ZERO in (a, b) else b if a == ONE else a if b == ONE else self._do("{} * {}", a, b)

    def _product(self, first: Pair, second: Pair) -> Pair:
        (a, b), (c, d), times = first, second, self._times
        return self._minus(times(a, c), times(b, d)), self._plus(times(a, d), times(b, c))

    def _value(self, expr: Any) -> Pair:
        if expr not in self._values:
            self._values[expr] = self._lowered(expr)
        return self._values[expr]

    def _lowered(self, expr: Any) -> Pair:
        if isinstance(expr, Choice):
            (test, _), yes, no = map(self._value, (expr.condition, expr.yes, expr.no))
            real, imaginary = (a if a == b else self._do(PICK, test, a, b) for a, b in zip(yes, no, strict=True))
            return real, imaginary
        if expr is I:
            return ZERO, ONE
        if expr.is_Atom:
            return repr(expr.p / expr.q) if expr.is_Rational else self._printer.atoms[expr], ZERO
        values = [self._value(part) for part in expr.args]
        if expr.is_Add:
            return reduce(self._plus, (x for x, _ in values)), reduce(self._plus, (y for _, y in values))
        if expr.is_Mul:
            return reduce(self._product, values)
        if expr.is_Relational or isinstance(expr, And | Or | Not):
            return self._truth(expr, values), ZERO
        return self._function(expr, values) or self._from_library(expr, values)

    def _truth(self, expr: Any, values: list[Pair]) -> Real:
        if isinstance(expr, Not):
            return self._do("1.0 - {}", values[0][0])
        if isinstance(expr, And | Or):
            code = "{} * {}" if isinstance(expr, And) else "{0} + {1} - {0} * {1}"
            return reduce(lambda a, b: self._do(code, a, b), (x for x, _ in values))
        (a, b), (c, d) = values
        if expr.rel_op in ("==", "!=") and (b, d) != (ZERO, ZERO):
            a, c = self._do("fabs({} - {}) + fabs({} - {})", a, c, b, d), ZERO
        return self._do(f"block_truth({{0}} {expr.rel_op} {{1}}, {{0}} - {{1}})", a, c)

    def _function(self, expr: Any, values: list[Pair]) -> Pair | None:
        """Its vector form, if it has one."""
        name, (x, y) = type(expr).__name__, values[0]
        if expr.is_Pow and expr.exp is S.NegativeOne:
            if y == ZERO:
                return self._do("1.0 / {}", x), ZERO
            return self._product((x, self._minus(ZERO, y)), (self._do("block_over_norm({}, {})", x, y), ZERO))
        if name == "exp":
            size = ONE if x == ZERO else self._call("block", "block_exp", 1, x)[0]
            sine, cosine = (ZERO, ONE) if y == ZERO else self._call("block", "block_sincos", 2, y)
            return self._product((size, ZERO), (cosine, sine))
        if name in ("sin", "cos", "tan") and y == ZERO:
            sine, cosine = self._call("block", "block_sincos", 2, x)
            return sine if name == "sin" else cosine if name == "cos" else self._do("{} / {}", sine, cosine), ZERO
        if name == "quotient" and y == values[1][1] == ZERO:
            return self._do("{} / {}", x, values[1][0]), ZERO
        if name == "Abs" and y == ZERO:
            return self._do("fabs({})", x), ZERO
        if name == "conjugate":
            return x, self._minus(ZERO, y)
        return {"re": (x, ZERO), "im": (y, ZERO), "complex_number": (x, values[-1][0])}.get(name)

    def _from_library(self, expr: Any, values: list[Pair]) -> Pair:
        """The call that the scalar function makes, for one point after another."""
        kinds: Any = {}
        parts, names, operands = [], {}, list[Real]()
        for part, (x, y) in zip(expr.args, values, strict=True):
            if not part.is_Rational:
                real = takes_reals(expr) or self._routine.kind(part) != "complex"
                part, at = Dummy(), len(operands)
                kinds[part] = "real" if real else "complex"
                names[part] = f"{{{at}}}" if real else f"make_complex({{{at}}}, {{{at + 1}}})"
                operands += [x] if real else [x, y]
            parts.append(part)
        code = self._printer(replace(self._routine, kinds=kinds), names).code(expr.func(*parts, evaluate=False))
        return self._call("library", code, 2 if self._routine.kind(expr) == "complex" else 1, *operands)
