"""Holds a user's SymPy expression to the rules of typed text."""

from collections.abc import Callable
from itertools import count
from typing import Any

import sympy as sp
from sympy import Expr
from sympy.core.function import AppliedUndef

from derivations.operators import Dot
from derivations.primitives import decaying_sqrt
from derivations.quantities import QUANTITIES, Vector
from plasmasym.engine.reading.context import Bound, may_be_any_function
from plasmasym.engine.reading.floats import SHORT, simple_number
from plasmasym.engine.reading.indices import counter
from plasmasym.engine.reading.limits import MAX_LENGTH, MAX_MAGNITUDE, check_number, too_large
from plasmasym.engine.reading.meaning import CALLS, COMPARISONS, CONSTANTS, meaning
from plasmasym.engine.reading.names import whole_name
from plasmasym.engine.reading.programs import as_programmed
from plasmasym.engine.reading.spellings import FUNCTIONS, key_of_name
from plasmasym.engine.reading.tree import BINDERS, MAX_LEVELS, Node, Unreadable, too_deep
from plasmasym.engine.reading.vocabulary import Vocabulary

_FUNCTION_NAMES = {function: name for name, function in CALLS.items()} | {decaying_sqrt: "sqrt"}
_FUNCTION_NAMES |= {sp.Derivative: "derivative", sp.Integral: "integral", sp.Sum: "series", sp.Product: "products"}
_FUNCTION_NAMES |= {sp.Determinant: "det", sp.Trace: "trace", sp.Transpose: "transpose"}
_SIGNS = {relation: sign for sign, relation in COMPARISONS.items()}
_CONSTANT_NAMES = {constant: name for name, constant in CONSTANTS.items()}
_OPERATIONS = {sp.Add: "sum", sp.Mul: "product", sp.Pow: "power", Dot: "dot", sp.Tuple: "list"}
_OPERATIONS |= {sp.MatAdd: "sum", sp.MatMul: "product", sp.MatPow: "power", sp.Inverse: "power"}


def vet(expr: Expr, vocabulary: Vocabulary) -> Expr:
    """The same expression in our symbols, with exact numbers and decaying roots."""
    return meaning(tree_of(expr, with_own_letters(expr, vocabulary)))


def with_own_letters(expr: Any, vocabulary: Vocabulary) -> Vocabulary:
    """As in typed text, the letters of a sum count, and calculus may bring variables of its own."""
    parts, counting, bound = [expr], [], []
    for part in parts:
        if len(parts) < MAX_LENGTH:
            parts += getattr(part, "args", ())
        if isinstance(part, sp.Sum | sp.Product):
            counting += [x for limits in part.limits for x in (limits[0], *limits[-1].free_symbols) if x.is_Symbol]
        elif isinstance(part, sp.Integral | sp.Derivative | sp.Limit):
            bound += [
                x[0] if isinstance(x, sp.Tuple) else x for x in part.args[1 : 2 if part.func is sp.Limit else None]
            ]
    new = {key_of_name(x.name): Bound(x.name, real=True) for x in bound if x.is_Symbol and x not in QUANTITIES}
    new = {name: x for name, x in new.items() if name == "n" or vocabulary.find(name) is None}
    new |= {key_of_name(x.name): counter(x.name) for x in counting if x not in QUANTITIES}
    return vocabulary.with_keys(new) if new else vocabulary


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
        if type(part) not in _OPERATIONS:
            return _compound(part, lambda inner: tree(inner, depth + 1), vocabulary)
        node = Node(_OPERATIONS[type(part)], *(tree(argument, depth + 1) for argument in part.args))
        vectors = ((x.parts[0] if x.value == "conjugate" else x).value for x in node.parts)
        if node.kind == "dot" and not all(isinstance(vector, Vector) for vector in vectors):
            raise Unreadable("a dot product must be of two vector symbols")
        return node

    whole = tree(sp.sympify(expr, strict=True) if _is_python_number(expr) else expr, 0)
    if not whole.has(*BINDERS) and any(x.kind == "constant" and x.value == "oo" for x in whole.walk()):
        raise Unreadable("Infinity may stand only with an integral, a sum or a limit")
    return whole


def _compound(part: Any, tree: Callable[[Any], Node], vocabulary: Vocabulary) -> Node:
    kind = type(part)
    if kind in _FUNCTION_NAMES:
        arguments = part.pargs if kind is sp.Heaviside else part.args
        if kind is sp.Derivative and not all(times.is_Integer for _, times in part.variable_count):
            raise Unreadable("the order of a derivative must be a whole number")
        return as_programmed(_FUNCTION_NAMES[kind], *map(tree, arguments))
    if kind in _SIGNS:
        return Node("relation", *map(tree, part.args), value=(_SIGNS[kind],))
    if kind is sp.Limit:
        is_one_sided = str(part.args[3]) != "+-" and not part.args[2].is_infinite
        return Node("limit", *map(tree, part.args[:3]), value=str(part.args[3]) * is_one_sided)
    if kind is sp.Piecewise:
        return Node("cases", *(Node("dots") if x is sp.true else tree(x) for pair in part.args for x in pair))
    if isinstance(part, sp.MatrixBase) and len(part):
        return Node("matrix", *map(tree, part), value=part.shape)
    if part is sp.S.NegativeInfinity:
        return Node("minus", tree(sp.oo))
    is_arbitrary = isinstance(part, AppliedUndef) and part.name not in FUNCTIONS
    if is_arbitrary and may_be_any_function(name := whole_name(part.name), vocabulary):
        return Node("apply", *map(tree, part.args), value=name)
    raise Unreadable(f"{kind.__name__} is not supported in a SymPy expression")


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
