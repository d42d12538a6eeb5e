"""What is evaluated: one program over a closed list of functions, given to ``lambdify``."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

from sympy import Basic, Expr, Function, I, Piecewise, S, Symbol, lambdify
from sympy.core.relational import Relational

from plasmasym.engine.numerics.assignments import Assignment, steps_of
from plasmasym.engine.numerics.primitives import PRIMITIVES


class actual(Function):
    """A symbol's value, without its assumptions: ``actual(T_e) > 0`` is a test, and ``T_e > 0`` just true."""

    @classmethod
    def eval(cls, value: Expr) -> Expr | None:
        return value if value.is_number else None


class by_precision(Function):
    """One value in two forms: a series that is right to the rounding of a double, and the exact form for mpmath."""


_LOGIC = {"And": "both", "Or": "either"}
_ATOMS = {I: "I", S.Pi: "pi", S.Infinity: "inf", S.NegativeInfinity: "(-inf)", S.NaN: "nan"}
_ATOMS |= {S.EulerGamma: "euler", S.true: "True", S.false: "False"}


def chain(outputs: Iterable[Basic], definitions: Mapping[Symbol, Expr]) -> dict[Symbol, Expr]:
    """The definitions that the outputs need, each after those that it uses."""
    needed: dict[Symbol, Expr] = {}
    for output in outputs:
        _add_needed(output, definitions, needed)
    return needed


def _add_needed(expr: Basic, definitions: Mapping[Symbol, Expr], needed: dict[Symbol, Expr]) -> None:
    for symbol in sorted(expr.free_symbols, key=str):
        if symbol in definitions and symbol not in needed:
            _add_needed(definitions[symbol], definitions, needed)
            needed[symbol] = definitions[symbol]


@dataclass(frozen=True)
class Program:
    """Arguments, ordered assignments and outputs. Its constants are exact."""

    arguments: tuple[Symbol, ...]
    assignments: tuple[tuple[Symbol, Expr], ...]
    outputs: tuple[Basic, ...]

    @classmethod
    def of(cls, arguments: Sequence[Symbol], outputs: Sequence[Basic], definitions: Mapping[Symbol, Expr]) -> "Program":
        needed = chain(outputs, {key: value for key, value in definitions.items() if key not in arguments})
        used = set().union(*(expr.free_symbols for expr in [*outputs, *needed.values()]))
        if unknown := used - {*arguments, *needed}:
            raise ValueError(f"{', '.join(sorted(map(str, unknown)))}: neither an argument nor defined.")
        return cls(tuple(arguments), tuple(needed.items()), tuple(outputs))

    def steps(self, varying: Collection[Symbol] = (), exact: bool = False) -> tuple[list[Assignment], list[Basic]]:
        """What a target runs, and the atoms that hold the outputs. ``varying`` are the arguments that are arrays."""
        return steps_of(self.outputs, dict(self.assignments), varying, exact)

    def compile(self, target: Mapping[str, Any], varying: Collection[Symbol] = ()) -> Callable[..., list[Any]]:
        """A Python function that runs the program on a target: the primitives, ``sides`` and what ``_code`` names.

        Any argument may be an array. An output has the shape of those that it turned out to need.
        """
        steps, outputs = self.steps(varying, target.get("exact", False))
        symbols = [*self.arguments, *(step.symbol for step in steps)]
        names = {symbol: Symbol(f"x{i}") for i, symbol in enumerate(symbols)}  # e, lambda and x' are no names
        conditions = {condition for step in steps for condition, _ in step.needed_if}
        last_use = {x: step for step in (steps if varying else ()) for x in step.expr.free_symbols - {*outputs}}
        lines, held, most = [], 0, 0
        for step in steps:
            name, code = names[step.symbol].name, _code(step.expr, names)
            needed = " and ".join(f"{names[condition].name}_{side}" for condition, side in step.needed_if)
            lines.append((name, f"{code} if {needed} else nan" if needed else code))
            if step.symbol in conditions:
                lines.append((f"{name}_True, {name}_False", f"sides({name})"))
            # The next step then gets memory that is still in the processor's cache.
            if spent := sorted(names[x].name for x, last in last_use.items() if last is step):
                lines.append((" = ".join(spent), "None"))
            most, held = max(most, held + 1), held + 1 - len(spent)
        function = lambdify(
            [names[symbol] for symbol in self.arguments],
            outputs,
            modules=[dict(target)],
            printer=lambda expr: expr if isinstance(expr, str) else _code(expr, names),
            cse=lambda outputs: (lines, outputs),
            use_imps=False,
            docstring_limit=0,
        )
        function.steps = most + len(self.arguments)  # whose values are held at once
        return function


def _is_negated(term: Basic) -> bool:
    return bool(term.is_Mul) and term.args[0] is S.NegativeOne


def _code(expr: Basic, names: Mapping[Symbol, Symbol]) -> str:
    """Python for an expression, fully bracketed. What is not on the closed list is refused by name."""

    def code(*parts: Basic, between: str = ", ") -> str:
        return between.join(_code(part, names) for part in parts)

    kind = type(expr).__name__
    if isinstance(expr, Symbol):
        return names.get(expr, expr).name
    if expr.is_Rational:
        return f"rational({expr.p}, {expr.q})"
    if expr.is_Atom and expr in _ATOMS:
        return _ATOMS[expr]
    if expr.is_Add:  # a subtraction saves the product with −1; the first two terms commute exactly
        first, *rest = sorted(expr.args[:2], key=_is_negated) + list(expr.args[2:])
        terms = (f" - {code(*x.args[1:], between=' * ')}" if _is_negated(x) else f" + {code(x)}" for x in rest)
        return f"({code(first)}{''.join(terms)})"
    if expr.is_Mul:
        return f"({code(*expr.args, between=' * ')})"
    if expr.is_Pow and expr.exp in (S.Half, S.NegativeOne):
        return f"{'sqrt' if expr.exp is S.Half else 'reciprocal'}({code(expr.base)})"
    if isinstance(expr, Piecewise):
        (yes, condition), (no, _) = expr.args
        return f"where({code(condition, yes, no)})"
    if isinstance(expr, Relational):
        return f"({code(expr.lhs)} {expr.rel_op} {code(expr.rhs)})"
    if kind in _LOGIC:
        return reduce(lambda a, b: f"{_LOGIC[kind]}({a}, {b})", map(code, expr.args))
    if kind == "Not":
        return f"({code(*expr.args)} ^ True)"
    if type(expr) in PRIMITIVES:
        return f"{kind}({code(*expr.args)})"
    known = ", ".join(primitive.name for primitive in PRIMITIVES.values())
    raise ValueError(f"cannot evaluate {kind} in {expr}; the functions are {known} and sqrt.")
