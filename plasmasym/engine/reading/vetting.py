"""Holds a user's SymPy expression to the rules of typed text."""

from itertools import count

import sympy as sp
from sympy import Expr

from derivations.operators import Dot
from derivations.primitives import decaying_sqrt
from derivations.quantities import QUANTITIES, Vector
from plasmasym.engine.reading.floats import SHORT, simple_number
from plasmasym.engine.reading.limits import MAX_LENGTH, MAX_MAGNITUDE, check_number, too_large
from plasmasym.engine.reading.meaning import CALLS, CONSTANTS, meaning
from plasmasym.engine.reading.spellings import key_of_name
from plasmasym.engine.reading.tree import MAX_LEVELS, Node, Unreadable, call, too_deep
from plasmasym.engine.reading.vocabulary import Vocabulary

_FUNCTION_NAMES = {function: name for name, function in CALLS.items()} | {decaying_sqrt: "sqrt"}
_CONSTANT_NAMES = {constant: name for name, constant in CONSTANTS.items()}
_OPERATIONS = {sp.Add: "sum", sp.Mul: "product", sp.Pow: "power", Dot: "dot"}


def vet(expr: Expr, vocabulary: Vocabulary) -> Expr:
    """The same expression in our symbols, with exact numbers and decaying roots."""
    return meaning(tree_of(expr, vocabulary))


def tree_of(expr: Expr, vocabulary: Vocabulary) -> Node:
    visited = count()

    def tree(part: Expr, depth: int) -> Node:
        if depth > MAX_LEVELS:
            raise too_deep()
        if next(visited) > MAX_LENGTH:
            raise too_large("the count of symbols and operations", MAX_LENGTH)
        if isinstance(part, sp.Symbol):
            return _symbol(part, vocabulary)
        if isinstance(part, sp.Float) and (simple := simple_number(abs(part))) is not None:
            if not (simple.is_Rational and 10**MAX_MAGNITUDE % simple.q == 0):
                return tree(simple if part > 0 else -simple, depth)
            part = sp.Float(simple if part > 0 else -simple, SHORT + 3)  # a decimal keeps its digits
        if isinstance(part, sp.Rational | sp.Float):
            return _number(part)
        if isinstance(part, sp.Atom) and part in _CONSTANT_NAMES:
            return Node("constant", value=_CONSTANT_NAMES[part])
        if type(part) in _FUNCTION_NAMES and len(part.args) == 1:
            return call(_FUNCTION_NAMES[type(part)], tree(part.args[0], depth + 1))
        if type(part) not in _OPERATIONS:
            raise Unreadable(f"{type(part).__name__} is not supported; only scalar algebra is checked")
        node = Node(_OPERATIONS[type(part)], *(tree(argument, depth + 1) for argument in part.args))
        vectors = ((x.parts[0] if x.value == "conjugate" else x).value for x in node.parts)
        if node.kind == "dot" and not all(isinstance(vector, Vector) for vector in vectors):
            raise Unreadable("a dot product must be of two vector symbols")
        return node

    return tree(sp.sympify(expr, strict=True) if _is_python_number(expr) else expr, 0)


def _is_python_number(value: object) -> bool:
    return isinstance(value, int | float | complex) and not isinstance(value, bool)


def _symbol(symbol: sp.Symbol, vocabulary: Vocabulary) -> Node:
    name = key_of_name(symbol.name)
    ours = vocabulary.find(name)
    if symbol in QUANTITIES and (ours is None or ours.name != symbol.name or isinstance(symbol, Vector)):
        ours = symbol  # a declared symbol means itself, whatever its name is an alias of
    if ours is not None:
        return Node("symbol", value=ours)
    if name in ("i", "j", "pi"):
        return Node("constant", value=name.replace("j", "i"))
    raise vocabulary.unknown(name, symbol.name)


def _number(number: Expr) -> Node:
    if number.is_Float:
        size = Node("number", value=check_number(sp.sstr(abs(number), full_prec=False)))
    elif max(abs(number.p), number.q) > 10**MAX_MAGNITUDE:
        raise too_large("the count of digits in a number", MAX_MAGNITUDE)
    else:
        size = Node("number", value=f"{abs(number.p)}/{number.q}".removesuffix("/1"))
    return Node("minus", size) if number < 0 else size
