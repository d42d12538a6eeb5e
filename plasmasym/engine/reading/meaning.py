"""The SymPy expression that a tree stands for."""

from fractions import Fraction

import sympy as sp
from sympy import Expr, S

from derivations.operators import Dot
from derivations.primitives import decaying_sqrt, scaled_e1
from derivations.quantities import Vector
from plasmasym.engine.reading.limits import GROWING, MAX_GROWTH, MAX_MAGNITUDE, check_size, plain_number, too_large
from plasmasym.engine.reading.showing import text
from plasmasym.engine.reading.spellings import CIRCULAR, FUNCTIONS
from plasmasym.engine.reading.tree import Node, Unreadable

CONSTANTS = {"i": sp.I, "pi": sp.pi, "e": sp.E}
_OWN = {"sqrt": decaying_sqrt, "scaled_e1": scaled_e1, "lg": lambda x: sp.log(x) / sp.log(10)}
CALLS = {name: _OWN.get(name) or getattr(sp, name) for name in FUNCTIONS.values()}


def meaning(node: Node) -> Expr:
    check_size(node)
    return _scalar(node)


def _scalar(node: Node) -> Expr:
    value = _evaluated(node)
    if node.kind in ("call", "power") and value.has(S.ComplexInfinity, S.NaN, S.Infinity, S.NegativeInfinity):
        raise Unreadable(f"{text(node)} has no finite value")
    return value


def _evaluated(node: Node) -> Expr:
    match node.kind:
        case "number":
            return sp.Rational(*Fraction(node.value).as_integer_ratio())
        case "constant":
            return CONSTANTS[node.value]
        case "symbol" if isinstance(node.value, Vector):
            raise Unreadable(f"{text(node)} is a vector, and can stand only squared or in a dot product")
        case "symbol":
            return node.value
        case "dot":
            return Dot(*(sp.conjugate(x.parts[0].value) if x.parts else x.value for x in node.parts))
        case "power":
            return _power(*node.parts)
    parts = [_scalar(part) for part in node.parts]
    match node.kind:
        case "sum":
            return sp.Add(*parts)
        case "minus":
            return -parts[0]
        case "product":
            return sp.Mul(*parts)
        case "quotient":
            if parts[1] == 0:
                raise Unreadable("division by zero")
            return parts[0] / parts[1]
    if parts[0].is_number and node.value in (*GROWING, *CIRCULAR, "Si", "Ci"):
        real, imaginary = parts[0].evalf(5).as_real_imag()
        if abs(real if node.value in GROWING else imaginary) > MAX_GROWTH:
            raise too_large(f"the exponent in {node.value}(…)", MAX_GROWTH)
    return CALLS[node.value](parts[0])


def _power(base_node: Node, exponent_node: Node) -> Expr:
    vector = (base_node.parts[0] if base_node.value == "Abs" else base_node).value
    if isinstance(vector, Vector) and plain_number(exponent_node) == 2:
        return Dot(vector, vector)
    base, exponent = _scalar(base_node), _scalar(exponent_node)
    # Symbols may have cancelled, and left a number that the tree did not show.
    if exponent.is_number and abs(exponent.evalf(5)) > MAX_MAGNITUDE:
        raise too_large("an exponent", MAX_MAGNITUDE)
    if base == 0 and exponent.is_negative:
        raise Unreadable("division by zero")
    if exponent.is_Rational and exponent.q == 2:
        return decaying_sqrt(base) ** exponent.p
    return base**exponent
