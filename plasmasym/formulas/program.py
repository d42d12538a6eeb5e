"""What is evaluated: one straight-line program over a closed list of functions, given to ``lambdify``."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sympy import Basic, Expr, Function, I, Piecewise, S, Symbol, lambdify
from sympy.core.relational import Relational


class actual(Function):
    """A symbol's value, without its assumptions: ``actual(T_e) > 0`` is a test, and ``T_e > 0`` just true."""

    @classmethod
    def eval(cls, value: Expr) -> Expr | None:
        return value if value.is_number else None


class complex_number(Function):
    """x + iy from real x and y. Unlike the sum, it keeps x when y is infinite."""


class exp_remainder(Function):
    """(exp(z) − 1 − z)/z², which is 1/2 at z = 0."""


class by_precision(Function):
    """One value in two forms: a series that is right to the rounding of a double, and the exact form for mpmath."""


# Each target implements these, and the operations that _code names.
FUNCTIONS = (
    *("exp", "log", "sin", "cos", "tan", "Abs", "re", "im"),
    *("decaying_sqrt", "scaled_e1", "complex_number", "exp_remainder", "by_precision"),
)
_LOGIC = {"And": "&", "Or": "|"}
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

    def compile(self, target: Mapping[str, Any]) -> Callable[..., list[Any]]:
        """A Python function that runs the program with a target's primitives."""
        symbols = [*self.arguments, *(symbol for symbol, _ in self.assignments)]
        names = {symbol: Symbol(f"x{i}") for i, symbol in enumerate(symbols)}  # e, lambda and x' are no names
        assignments = [(names[symbol], expr) for symbol, expr in self.assignments]

        def printer(expr: Basic) -> str:
            return _code(expr, names)

        return lambdify(
            [names[symbol] for symbol in self.arguments],
            list(self.outputs),
            modules=[dict(target)],
            printer=printer,
            cse=lambda outputs: (assignments, outputs),
            use_imps=False,
            docstring_limit=0,
        )


def _code(expr: Basic, names: Mapping[Symbol, Symbol]) -> str:
    """Python for an expression, fully bracketed. What is not on the closed list is refused by name."""

    def code(*parts: Basic, between: str = ", ") -> str:
        return between.join(_code(part, names) for part in parts)

    kind = type(expr).__name__
    if isinstance(expr, Symbol):
        return str(names.get(expr, expr))
    if expr.is_Rational:
        return f"rational({expr.p}, {expr.q})"
    if expr.is_Atom and expr in _ATOMS:
        return _ATOMS[expr]
    if expr.is_Add or expr.is_Mul:
        return f"({code(*expr.args, between=' + ' if expr.is_Add else ' * ')})"
    if expr.is_Pow and expr.exp.is_Rational and expr.exp.q <= 2:
        base = code(expr.base) if expr.exp.q == 1 else f"sqrt({code(expr.base)})"
        power = base if abs(expr.exp.p) == 1 else f"({base} ** {abs(expr.exp.p)})"
        return power if expr.exp.p > 0 else f"reciprocal({power})"
    if isinstance(expr, Piecewise):
        result = "nan"
        for value, condition in reversed(expr.args):
            result = code(value) if condition is S.true else f"where({code(condition, value)}, {result})"
        return result
    if isinstance(expr, Relational):
        return f"({code(expr.lhs)} {expr.rel_op} {code(expr.rhs)})"
    if kind in _LOGIC:
        return f"({code(*expr.args, between=f' {_LOGIC[kind]} ')})"
    if kind == "Not":
        return f"({code(*expr.args)} ^ True)"
    if isinstance(expr, actual):
        return code(*expr.args)
    if kind in FUNCTIONS:
        return f"{kind}({code(*expr.args)})"
    raise ValueError(f"cannot evaluate {kind} in {expr}; the functions are {', '.join(FUNCTIONS)} and sqrt.")
