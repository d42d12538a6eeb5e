"""The pieces of a term, and the symbols that are written as functions: ε(ω), I(z)."""

from dataclasses import dataclass, replace
from typing import Any

from sympy import Expr, Mul, S

from derivations.quantities import QUANTITIES, dimension_of_unit
from plasmasym.engine.reading.limits import plain_number
from plasmasym.engine.reading.showing import text
from plasmasym.engine.reading.spellings import OF_ANY_UNIT
from plasmasym.engine.reading.tree import MAX_LEVELS, Node, Unreadable, call, too_deep, two_readings
from plasmasym.engine.reading.vocabulary import Habits

_VARIABLES = ("x", "y", "z", "t", "r", "R", "theta", "varphi", "omega")


@dataclass(frozen=True)
class Piece:
    kind: str  # leaf, brackets, fraction, root, overline; function; or sign, between the others
    first: Any  # tokens
    last: Any
    inside: tuple[Node, ...] = ()
    name: str = ""  # of the function, sign or bracket
    marks: tuple[Node | None, ...] = ()  # exponents, and None for a conjugating star
    bare_exponent: bool = False

    def marked(self, mark: Node | None, last: Any, bare_exponent: bool = False) -> "Piece":
        if len(self.marks) > MAX_LEVELS:
            raise too_deep()
        return replace(self, marks=(*self.marks, mark), last=last, bare_exponent=bare_exponent)

    def touches(self, following: "Piece") -> bool:
        return bool(self.last.end_pos == following.first.start_pos)

    def base(self) -> Node:
        if len(self.inside) > 1:
            raise Unreadable(f"the brackets at column {self.first.column} hold a list; a function takes one argument")
        return self.inside[0]

    def node(self) -> Node:
        return self.with_marks(self.base())

    def with_marks(self, node: Node) -> Node:
        for mark in self.marks:
            if mark is None:
                node = call("conjugate", node)
            elif (node.kind, node.value) == ("constant", "e") or (node.is_symbol("e") and plain_number(mark) is None):
                node = call("exp", mark)
            else:
                node = Node("power", node, mark)
        return node


def dimension(node: Node) -> Expr | None:
    """The unit of an expression, by its first term. None where it can't be told."""
    if node.kind == "symbol":
        return dimension_of_unit(QUANTITIES[node.value].unit) if node.value in QUANTITIES else None
    if not node.parts or (node.kind == "call" and node.value not in OF_ANY_UNIT):
        return S.One
    units: list[Any] = [dimension(part) for part in node.parts]
    if None in units:
        return None
    if node.kind == "power":
        exponent = plain_number(node.parts[1])
        return None if exponent is None else units[0] ** exponent
    if node.kind == "quotient":
        return units[0] / units[1]
    return Mul(*units) if node.kind in ("product", "dot") else units[0] ** (S.Half if node.value == "sqrt" else 1)


def function_notation(head: Piece, brackets: Piece, habits: Habits) -> Piece | None:
    """One piece for a symbol with its arguments; None if the two are a product."""
    if head.kind != "leaf" or head.marks or head.base().kind != "symbol" or brackets.name != "(":
        return None
    name, arguments = head.base().value.name, brackets.inside
    listed = ",".join(str(argument.value) if not argument.parts else "?" for argument in arguments)
    meant = habits.functions.get((name, listed))
    if len(arguments) > 1 and not meant and all(argument.is_symbol(*_VARIABLES) for argument in arguments):
        meant = name if name != "f" else None
    if meant:
        symbol = next((symbol for symbol in QUANTITIES if symbol.name == meant), None)
        if meant == name or symbol is not None:
            node = head.base() if meant == name else Node("symbol", value=symbol)
            return replace(brackets, kind="leaf", first=head.first, inside=(node,), name="")
    argument = brackets.base()
    is_lone = argument.kind == "symbol" or (argument.kind == "number" and not brackets.marks)
    if is_lone or ((unit := habits.argument_units.get(name)) and dimension(argument) == dimension_of_unit(unit)):
        symbol_text, inside = text(head.base()), text(argument)
        advice = "write · for the product, or the symbol alone for its value"
        raise two_readings(f"the function {symbol_text} at {inside}", f"the product {symbol_text}·({inside})", advice)
    return None
