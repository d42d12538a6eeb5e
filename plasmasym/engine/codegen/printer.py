"""Expressions as code, operand by operand, knowing which values are real.

SymPy's code printers reorder and simplify, and call real functions on complex values. So this one starts
from their common base, and takes only their lists of reserved words.
"""

from collections.abc import Mapping
from typing import Any, ClassVar

from sympy import Basic, Rational, S
from sympy.printing.printer import Printer

from plasmasym.engine.codegen.routine import Choice, Kind, Routine, takes_reals
from plasmasym.engine.numerics.primitives import PRIMITIVES
from plasmasym.engine.numerics.primitives.record import Primitive


class ExpressionPrinter(Printer):
    printmethod = "_exported"
    atoms: ClassVar[Mapping[Basic, str]]
    real_functions: ClassVar[Mapping[str, str]]  # templates, for a real argument
    complex_functions: ClassVar[Mapping[str, str]]  # for a complex argument, or a complex result
    prefix = ""  # of the routines in the file of primitives. A function with no template calls the one of its name
    operators: ClassVar[Mapping[str, str]] = {}  # those that are not written as in C
    negation = "!{}"
    to_complex = "{}"
    widens = False  # whether a real value must be converted before a complex variable is given it

    def __init__(self, routine: Routine, names: Mapping[Basic, str]) -> None:
        super().__init__()
        self.routine, self.names = routine, names

    def code(self, value: Basic | Choice, kind: Kind | None = None) -> str:
        """The value, converted to ``kind`` if need be."""
        own = self.routine.kind(value)
        if isinstance(value, Choice):
            return self.choice(value, kind or own)
        shown = self._print(value)
        if (own, kind) == ("complex", "real"):
            return self.complex_functions["re"].format(shown)
        return self.to_complex.format(shown) if (own, kind) == ("real", "complex") else str(shown)

    def choice(self, value: Choice, kind: Kind) -> str:
        return f"where({self.code(value.condition)}, {self.code(value.yes, kind)}, {self.code(value.no, kind)})"

    def number(self, value: float) -> str:
        return repr(value)

    def _operator(self, sign: str) -> str:
        return f" {self.operators.get(sign, sign)} "

    def _tight(self, expr: Basic) -> str:
        shown = str(self._print(expr))
        loose = expr.is_Add or expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer) or shown.startswith("-")
        return f"({shown})" if loose or (expr.is_Rational and "/" in shown) else shown

    def _print_Symbol(self, symbol: Basic) -> str:
        return self.names[symbol]

    _print_Dummy = _print_Symbol

    def _print_Atom(self, atom: Basic) -> str:
        return self.atoms[atom]

    _print_BooleanAtom = _print_Atom

    def _print_Rational(self, number: Rational) -> str:
        if number.q in (1, 2, 4, 5, 8, 10, 100, 1000) or max(abs(number.p), number.q) >= 10**7:
            return self.number(number.p / number.q)
        return self.number(float(number.p)) + self._operator("/") + self.number(float(number.q))

    def _print_Add(self, expr: Basic) -> str:
        terms = [self._tight(term) if term.is_Add else self._print(term) for term in expr.args]
        series = expr.args[0].is_Rational and any(factor.is_Add for factor in expr.args[1].args)
        if not series:  # the first two terms commute exactly; a series is read in its own order
            terms[:2] = sorted(terms[:2], key=lambda term: term.startswith("-"))
        first, *rest = terms
        return str(first + "".join(f" - {term[1:]}" if term.startswith("-") else f" + {term}" for term in rest))

    def _print_Mul(self, expr: Basic) -> str:
        sign, above, below = "", [], []
        for factor in expr.args:
            if factor.is_Rational and factor is expr.args[0]:
                sign, size = "-" * bool(factor < 0), abs(factor)
                exact = size.p == 1 and size.q < 10**7
                below += [S(size.q)] * (exact and size.q > 1)
                above += [size] * (not exact)
            elif factor.is_Pow and factor.exp == -1:
                below.append(factor.base)
            else:
                above.append(factor)
        shown = [self._print(x) if x.is_Mul and _is_power(x) and not i else self._tight(x) for i, x in enumerate(above)]
        return sign + self._operator("/").join(
            [self._operator("*").join(shown) or self.number(1.0), *map(self._tight, below)]
        )

    def _print_Pow(self, expr: Any) -> str:
        if expr.exp == -1:
            return self.number(1.0) + self._operator("/") + self._tight(expr.base)
        return self.complex_functions["sqrt"].format(self.code(expr.base, "complex"))

    def _print_Function(self, expr: Basic) -> str:
        name, primitive = type(expr).__name__, PRIMITIVES.get(type(expr))
        real = takes_reals(expr) or all(self.routine.kind(part) == "real" for part in expr.args)
        if real and primitive and primitive.of_real:
            return self._tight(primitive.of_real(*expr.args))
        if primitive and primitive.recipe and not (real and name in self.real_functions):
            given = ", ".join(map(self.code, expr.args, primitive.recipe.takes.values()))
            call = f"{self.prefix}{routine_name(primitive)}({given})"
            return self.complex_functions["re"].format(call) if real and primitive.values == "as given" else call
        own = f"{self.prefix}{name}({', '.join(['{}'] * len(expr.args))})"
        if takes_reals(expr) or (real and name in self.real_functions):
            return self.real_functions.get(name, own).format(*(self.code(part, "real") for part in expr.args))
        call = self.complex_functions.get(name, own).format(*(self.code(part, "complex") for part in expr.args))
        return (
            self.complex_functions["re"].format(call) if real and primitive and primitive.values == "as given" else call
        )

    def _print_quotient(self, expr: Basic) -> str:
        return f"({self._operator('/').join(map(self._tight, expr.args))})"

    def _print_Relational(self, expr: Any) -> str:
        kind: Kind | None = None if expr.rel_op in ("==", "!=") else "real"
        return self._operator(expr.rel_op).join(self.code(side, kind) for side in expr.args)

    def _truth(self, expr: Basic) -> str:
        return str(self._print(expr)) if expr.is_Atom else f"({self._print(expr)})"

    def _print_And(self, expr: Basic) -> str:
        return self._operator("&&").join(sorted(map(self._truth, expr.args)))

    def _print_Or(self, expr: Basic) -> str:
        return self._operator("||").join(sorted(map(self._truth, expr.args)))

    def _print_Not(self, expr: Basic) -> str:
        return self.negation.format(self._truth(expr.args[0]))


def routine_name(primitive: Primitive) -> str:
    """Of a recipe. No language's library has such a name."""
    return f"special_{primitive.name.lower()}"


def _is_power(product: Basic) -> bool:
    return all(factor.is_Symbol for factor in product.args)


def templates(prefix: str, names: str, **others: str) -> dict[str, str]:
    """Functions of one argument that a language calls by our name, after a prefix, and those it calls otherwise."""
    return {name: f"{prefix}{name}({{}})" for name in names.split()} | others
