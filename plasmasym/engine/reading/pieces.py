"""The pieces of a term, and the symbols that are written as functions: ε(ω), I(z)."""

from dataclasses import dataclass, replace
from typing import Any

from sympy import Expr, Mul, S

from derivations.coordinates import COORDINATES, POSITION
from derivations.quantities import QUANTITIES, dimension_of_unit
from plasmasym.engine.reading.limits import plain_number
from plasmasym.engine.reading.showing import text
from plasmasym.engine.reading.spellings import OF_ANY_UNIT
from plasmasym.engine.reading.tree import BINDERS, MAX_LEVELS, Node, Unreadable, call, symbol, too_deep, two_readings
from plasmasym.engine.reading.vocabulary import Vocabulary

_VARIABLES = ("x", "y", "z", "t", "r", "R", "theta", "varphi", "omega")


@dataclass(frozen=True)
class Piece:
    kind: str  # leaf, brackets, fraction, root, overline; function, differential, prefix, big; sign or at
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
        return self.inside[0] if len(self.inside) == 1 else Node("list", *self.inside)

    def node(self) -> Node:
        return self.with_marks(self.base())

    def with_marks(self, node: Node) -> Node:
        for mark in self.marks:
            if mark is None:
                node = call("conjugate", node)
            elif node.has("matrix") and mark.is_symbol("T", "T_e"):
                node = call("transpose", node)
            elif (node.kind, node.value) == ("constant", "e") or (node.is_symbol("e") and plain_number(mark) is None):
                node = call("exp", mark)
            else:
                node = Node("power", node, mark)
        return node


def dimension(node: Node) -> Expr | None:
    """The unit of an expression, by its first term. None where it can't be told."""
    if node.kind == "symbol":
        return dimension_of_unit(QUANTITIES[node.value].unit) if node.value in QUANTITIES else None
    if node.has(
        *BINDERS, "derivative", "differential", "primed", "apply", "indexed", "hole", "matrix", "cases", "list"
    ):
        return None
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
    return (
        Mul(*units) if node.kind in ("product", "dot", "cross") else units[0] ** (S.Half if node.value == "sqrt" else 1)
    )


def function_notation(head: Piece, brackets: Piece, vocabulary: Vocabulary) -> Piece | None:
    """One piece for a symbol with its arguments; None if the two are a product."""
    if (
        head.kind != "leaf"
        or head.marks
        or head.base().kind not in ("symbol", "primed", "indexed")
        or brackets.name != "("
    ):
        return None
    node, primed = head.base(), head.base().kind == "primed"
    found = _applied(node.parts[0] if primed else node, brackets, vocabulary)
    if found and primed:
        variable = node.parts[1] if node.parts[1:] else brackets.base()
        if variable.kind != "symbol" or (variable.value not in COORDINATES and variable.value in QUANTITIES):
            if found.kind != "apply" or len(found.parts) > 1:
                raise Unreadable(f"the prime at column {head.first.column} does not say its variable; write it as d/dx")
            point, inner = variable, symbol(COORDINATES[0])  # f′(0) is the slope at 0
            slope = Node("primed", Node("apply", inner, value=found.value), inner, value=node.value)
            found = Node("at", slope, inner, point)
        else:
            found = Node("primed", found, variable, value=node.value)
    return replace(brackets, kind="leaf", first=head.first, inside=(found,), name="") if found else None


def _applied(head: Node, brackets: Piece, vocabulary: Vocabulary) -> Node | None:
    arguments, habits = brackets.inside, vocabulary.habits
    if head.kind != "symbol":
        return head if all(x.is_symbol(*_VARIABLES) for x in arguments) else None
    name = getattr(head.value, "name", "")
    whole = Node("apply", *arguments, value=name)
    if (phrase := vocabulary.phrases.get(whole.signature)) is not None:
        return symbol(phrase)
    if name in vocabulary.applied:
        return whole
    listed = ",".join(str(argument.value) if not argument.parts else "?" for argument in arguments)
    if meant := habits.functions.get((name, listed)):
        found = head.value if meant == name else next((x for x in QUANTITIES if x.name == meant), None)
        if found is not None:
            return symbol(found)
    described = QUANTITIES.get(head.value)
    is_field = (
        described and (described.varies or described.unit in habits.field_units) and head.value not in COORDINATES
    )
    are_places = all(
        x.is_symbol(*_VARIABLES) and (x.value in (*COORDINATES, POSITION) or arguments[1:]) for x in arguments
    )
    if are_places and ((arguments[1:] and name != "f") or (is_field and name not in ("n", "d"))):
        return head
    argument = brackets.base()
    if argument.kind in ("list", "relation"):
        raise Unreadable(
            f"{text(head)}({text(argument)}) at column {brackets.first.column} has no meaning that we know"
        )
    is_lone = argument.kind == "symbol" or (argument.kind == "number" and not brackets.marks)
    if is_lone or ((unit := habits.argument_units.get(name)) and dimension(argument) == dimension_of_unit(unit)):
        symbol_text, inside = text(head), text(argument)
        advice = "write · for the product, or the symbol alone for its value"
        raise two_readings(f"the function {symbol_text} at {inside}", f"the product {symbol_text}·({inside})", advice)
    return None
