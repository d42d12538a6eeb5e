"""The SymPy expression that a tree stands for."""

from fractions import Fraction
from functools import reduce
from itertools import pairwise
from operator import add, mul
from typing import Any

import sympy as sp
from sympy import Basic, Expr, S
from sympy.matrices.exceptions import NonInvertibleMatrixError

from derivations import operators
from derivations.coordinates import t
from derivations.operators import Cross, Dot, Notation, Operator, is_vector
from derivations.primitives import decaying_sqrt, scaled_e1
from plasmasym.engine.reading.limits import (
    GROWING,
    MAX_COUNT,
    MAX_GROWTH,
    MAX_MAGNITUDE,
    MAX_ROWS,
    check_size,
    too_large,
)
from plasmasym.engine.reading.showing import text
from plasmasym.engine.reading.spellings import CIRCULAR, FUNCTIONS, LETTER_FUNCTIONS
from plasmasym.engine.reading.tree import BINDERS, Node, Unreadable

CONSTANTS = {"i": sp.I, "pi": sp.pi, "e": sp.E, "oo": sp.oo}
COMPARISONS = {"=": sp.Eq, "≠": sp.Ne, "<": sp.Lt, ">": sp.Gt, "≤": sp.Le, "≥": sp.Ge}
_OWN = {"sqrt": decaying_sqrt, "scaled_e1": scaled_e1, "lg": lambda x: sp.log(x) / sp.log(10)}
_OF_MATRICES = {"det": sp.Matrix.det, "trace": sp.Matrix.trace, "transpose": sp.Matrix.transpose, "inverse": None}
_NOT_CALLS = {*_OF_MATRICES, *BINDERS, "Matrix", "Mean", "derivative", "dot", "cross", "cases"}
_NAMES = {*FUNCTIONS.values(), *LETTER_FUNCTIONS.values()} - _NOT_CALLS
CALLS = {name: _OWN.get(name) or getattr(sp, name) for name in sorted(_NAMES)}
_COUNTING = ("factorial", "gamma", "binomial", "zeta", "legendre", "expint", "jn", "yn")
_ACTS_ON = {
    "Grad": False,
    "OverSurface": False,
    **dict.fromkeys(("Div", "Rot", "Flux", "ClosedFlux", "Circulation"), True),
}
_LEFT_OVER = {
    "hole": "an operator has nothing to act on",
    "dots": "the dots do not say what they stand for; write a sum with its bounds",
    "list": "brackets hold a list where one expression must stand",
    "relation": "a relation stands inside an expression; put a condition after the equation, with a comma before it",
    **dict.fromkeys(("differential", "primed"), "a differential or a prime stands where it has no meaning"),
}


def meaning(node: Node) -> Expr:
    """A scalar, a vector or a matrix. Derivatives, integrals and the like stay as they are written."""
    check_size(node)
    return _value(node)


def condition(node: Node) -> Basic:
    if node.kind == "dots":  # otherwise
        return S.true
    if node.kind != "relation" or not set(node.value) <= COMPARISONS.keys():
        raise Unreadable(f"{text(node)} is not a condition such as x < 0")
    sides = [_scalar(side) for side in node.parts]
    return sp.And(
        *(COMPARISONS[sign](*pair, evaluate=False) for sign, pair in zip(node.value, pairwise(sides), strict=True))
    )


def kind_of(value: Any) -> str:
    return "matrix" if value.is_Matrix else "vector" if is_vector(value) else "scalar"


def _scalar(node: Node) -> Expr:
    if (kind := kind_of(value := _value(node))) != "scalar":
        raise Unreadable(f"{text(node)} is a {kind}, where a scalar must stand")
    return value


def _value(node: Node) -> Any:
    if node.kind in _LEFT_OVER:
        raise Unreadable(_LEFT_OVER[node.kind])
    try:
        value = _evaluated(node)
    except (sp.ShapeError, NonInvertibleMatrixError):
        raise Unreadable(f"in {text(node)}, a matrix has the wrong shape or no inverse") from None
    is_plain = node.kind in ("call", "power") and not node.has("integral", "series", "products", "limit")
    if is_plain and value.has(S.ComplexInfinity, S.NaN, S.Infinity, S.NegativeInfinity):
        raise Unreadable(f"{text(node)} has no finite value")
    return sp.ImmutableMatrix(value) if value.is_Matrix else value


def _evaluated(node: Node) -> Any:
    parts = node.parts
    match node.kind:
        case "number":
            return sp.Rational(*Fraction(node.value).as_integer_ratio())
        case "constant":
            return CONSTANTS[node.value]
        case "symbol":
            return node.value
        case "indexed":
            return node.value.at(*map(_scalar, parts))
        case "apply":
            return sp.Function(node.value)(*map(_scalar, parts))
        case "sum":
            values = [_value(part) for part in parts]
            if len(kinds := {kind_of(value) for value in values if value != 0}) > 1:
                raise Unreadable(f"{text(node)} adds a {' and a '.join(sorted(kinds))}")
            return reduce(add, values) if values[0].is_Matrix else sp.Add(*values)
        case "minus":
            return -_value(parts[0])
        case "product":
            return _product(node)
        case "quotient":
            if (bottom := _scalar(parts[1])) == 0:
                raise Unreadable("division by zero")
            return _value(parts[0]) / bottom
        case "power":
            return _power(parts[0], parts[1], is_principal=node.value == "principal")
        case "dot" | "cross":
            left, right = map(_value, parts)
            if not (is_vector(left) and is_vector(right)):
                raise Unreadable(f"{text(node)} must be a product of two vectors")
            return Dot(left, right) if node.kind == "dot" else Cross(left, right)
        case "matrix":
            return sp.Matrix(*node.value, [_scalar(part) for part in parts])
        case "cases":
            return sp.Piecewise(
                *zip(map(_scalar, parts[::2]), map(condition, parts[1::2]), strict=True), evaluate=False
            )
        case "call":
            return _call(node)
    return _calculus(node)


def _product(node: Node) -> Any:
    values = [_value(part) for part in node.parts]
    scalars, others = ([x for x in values if (kind_of(x) == "scalar") == wanted] for wanted in (True, False))
    if any(map(is_vector, (x for x in others[:-1] if not x.is_Matrix))):
        raise Unreadable(f"{text(node)} has two vectors side by side; write · or × between them")
    if len(others) > 1 and not others[-1].is_Matrix:
        others = [operators.Acting(sp.ImmutableMatrix(reduce(mul, others[:-1])), others[-1])]
    return sp.Mul(*scalars) * reduce(mul, others) if others and others[0].is_Matrix else sp.Mul(*scalars, *others)


def _square(matrix: Any) -> Any:
    if max(matrix.shape) > MAX_ROWS:
        raise too_large("the count of rows of this matrix", MAX_ROWS)
    return sp.Matrix(matrix)


def _call(node: Node) -> Any:
    name = node.value
    if hasattr(operators, name) and name[0].isupper():
        *others, operand = map(_value, node.parts)
        if operand.is_Matrix or _ACTS_ON.get(name, is_vector(operand)) != is_vector(operand):
            raise Unreadable(f"in {text(node)}, the operator cannot act on a {kind_of(operand)}")
        return getattr(operators, name)(*others, operand)
    value = _value(node.parts[0])
    if name in _OF_MATRICES:
        if not value.is_Matrix:
            raise Unreadable(f"{text(node.parts[0])} is not a matrix")
        return _square(value).inv("ADJ") if name == "inverse" else _OF_MATRICES[name](_square(value))
    if value.is_Matrix and name in ("conjugate", "re", "im"):
        return value.applyfunc(CALLS[name])
    if kind_of(value) == "vector" and name in ("conjugate", "re", "im", "Abs"):
        return sp.sqrt(Dot(value, _mirrored(value))) if name == "Abs" else getattr(sp, name)(value, evaluate=False)
    values = [_scalar(part) for part in node.parts]
    if name in ("conjugate", "re", "im", "Abs") and value.has(Operator, Notation, sp.Integral, sp.Derivative, sp.Sum):
        return getattr(sp, name)(value, evaluate=False)
    counts = (name in _COUNTING or values[1:]) and name not in ("Min", "Max")
    if counts and values[0].is_number and abs(values[0].evalf(5)) > MAX_COUNT:
        raise too_large(f"the number in {name}(…)", MAX_COUNT)
    if value.is_number and name in (*GROWING, *CIRCULAR, "Si", "Ci"):
        real, imaginary = value.evalf(5).as_real_imag()
        if abs(real if name in GROWING else imaginary) > MAX_GROWTH:
            raise too_large(f"the exponent in {name}(…)", MAX_GROWTH)
    try:
        return CALLS[name](*values)
    except ValueError:
        raise Unreadable(f"{text(node)} needs real values") from None


def _mirrored(vector: Expr) -> Expr:
    return sp.conjugate(vector, evaluate=False)


def _calculus(node: Node) -> Any:
    body, (variable, *bounds) = _value(node.parts[0]), [_scalar(part) for part in node.parts[1:]]
    if not all(x.is_Symbol for x in ([variable, *bounds] if node.kind == "derivative" else [variable])):
        raise Unreadable(f"the variable of {text(node)} must be one symbol")

    def done(part: Expr) -> Expr:
        match node.kind:
            case "derivative":
                by_time = [variable, *bounds].count(t)
                by_others = [x for x in (variable, *bounds) if x != t]
                part = sp.Derivative(part, *by_others, evaluate=False) if by_others else part
                return reduce(lambda inner, _: operators.Dt(inner), range(by_time), part)
            case "limit":
                return sp.Limit(part, variable, bounds[0], node.value or "+-")
            case "at":
                return sp.Subs(part, variable, bounds[0])
        kinds = {"integral": sp.Integral, "series": sp.Sum, "products": sp.Product}
        return kinds[node.kind](part, (variable, *bounds))

    try:
        return body.applyfunc(done) if body.is_Matrix else done(body)
    except (ValueError, NotImplementedError):
        raise Unreadable(f"the bounds of {text(node)} have no meaning that we know") from None


def _power(base_node: Node, exponent_node: Node, is_principal: bool) -> Any:
    exponent = _scalar(exponent_node)
    if base_node.value == "Abs" and exponent == 2 and kind_of(inside := _value(base_node.parts[0])) == "vector":
        return Dot(inside, _mirrored(inside))
    if kind_of(base := _value(base_node)) == "vector":
        if exponent != 2:
            raise Unreadable(f"{text(base_node)} is a vector, and has no power but its square")
        return Dot(base, base)
    if base.is_Matrix:
        if not (exponent.is_Integer and abs(exponent) <= MAX_ROWS):
            raise Unreadable(f"the power of a matrix must be a whole number, up to the limit of {MAX_ROWS}")
        return (_square(base).inv("ADJ") if exponent < 0 else _square(base)) ** abs(exponent)
    # Symbols may have cancelled, and left a number that the tree did not show.
    if exponent.is_number and abs(exponent.evalf(5)) > MAX_MAGNITUDE:
        raise too_large("an exponent", MAX_MAGNITUDE)
    if base == 0 and exponent.is_negative:
        raise Unreadable("division by zero")
    if exponent.is_Rational and exponent.q == 2 and not is_principal:
        return decaying_sqrt(base) ** exponent.p
    return base**exponent
