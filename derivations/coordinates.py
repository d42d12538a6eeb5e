"""Vector notation worked out in components, in Cartesian or spherical coordinates."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from operator import add, mul
from typing import Any

from sympy import Derivative, Expr, Function, Integral, Mul, S, Symbol, conjugate, sin, sympify
from sympy import ImmutableMatrix as Matrix

from derivations.operators import Cross, Div, Dot, Dt, Grad, Laplacian, OverSource, Rot
from derivations.quantities import QUANTITIES, Vector, quantity

x = quantity("x", "m", "Cartesian coordinate", varies=True, real=True)
y = quantity("y", "m", "Cartesian coordinate", varies=True, real=True)
z = quantity("z", "m", "coordinate along the antenna", varies=True, real=True)
t = quantity("t", "s", "time", varies=True, real=True)
R = quantity("R", "m", "distance from the origin", varies=True, positive=True)
r = quantity("r", "m", "distance from the wire's axis", varies=True, positive=True)
theta = quantity("theta", "rad", "angle from the antenna's axis", varies=True, real=True)
phi = quantity("varphi", "rad", "azimuth", varies=True, real=True)
POSITION = quantity("R", "m", "position of the observer", vector=True, varies=True)
COORDINATES = (x, y, z, r, R, theta, phi, t)
UNIT_VECTORS = {
    u: quantity(f"e_{u}", "1", f"unit vector along {u}", vector=True, varies=u not in (x, y, z))
    for u in (x, y, z, r, R, theta, phi)
}


@dataclass(frozen=True)
class Coordinates:
    """An orthogonal system: a step du along an axis has the length h·du."""

    u: tuple[Symbol, Symbol, Symbol]
    h: tuple[Expr, Expr, Expr]

    def grad(self, scalar: Expr) -> Matrix:
        return Matrix([scalar.diff(u) / h for u, h in zip(self.u, self.h, strict=True)])

    def div(self, vector: Matrix) -> Expr:
        volume = Mul(*self.h)
        return sum((volume / self.h[i] * vector[i]).diff(self.u[i]) for i in range(3)) / volume

    def rot(self, vector: Matrix) -> Matrix:
        u, h = self.u, self.h
        return Matrix(
            [
                ((h[j] * vector[j]).diff(u[i]) - (h[i] * vector[i]).diff(u[j])) / (h[i] * h[j])
                for i, j in ((1, 2), (2, 0), (0, 1))
            ]
        )

    def laplacian(self, field: Any) -> Any:
        if not field.is_Matrix:
            return self.div(self.grad(field))
        if self.h == (1, 1, 1):
            return field.applyfunc(self.laplacian)
        return self.grad(self.div(field)) - self.rot(self.rot(field))


CARTESIAN = Coordinates((x, y, z), (S.One, S.One, S.One))
CYLINDRICAL = Coordinates((r, phi, z), (S.One, r, S.One))
SPHERICAL = Coordinates((R, theta, phi), (S.One, R, R * sin(theta)))


def arbitrary(symbol: Symbol, system: Coordinates = CARTESIAN) -> Any:
    """Any field at all, or any constant vector, in components."""
    varies = symbol in QUANTITIES and QUANTITIES[symbol].varies and symbol not in (x, y, z, t, R, theta, phi)

    def component(name: str) -> Expr:
        return Function(name)(*system.u, t) if varies else Symbol(name)

    if isinstance(symbol, Vector):
        return Matrix([component(f"{symbol.name}_{axis}") for axis in system.u])
    return component(symbol.name) if varies else symbol


def components(expr: Any, values: Mapping[Symbol, Any] | None = None, system: Coordinates = CARTESIAN) -> Any:
    """Work out the operators, with ``values`` for some symbols. A field with no value is arbitrary.

    A vector comes back as a column. A value may itself use the other symbols that have values.
    """
    given = values or {}
    known: dict[Any, Any] = {}
    rules = {
        Grad: system.grad,
        Div: system.div,
        Rot: system.rot,
        Laplacian: system.laplacian,
        Dt: lambda field: field.diff(t),
        Dot: Matrix.dot,
        Cross: Matrix.cross,
        OverSource: lambda element: element,
    }

    def work_out(node: Any) -> Any:
        if node in given:
            return visit(sympify(given[node], strict=True))
        if node.is_Symbol:
            return arbitrary(node, system)
        if node.is_Matrix:
            return node.applyfunc(visit)
        if not node.args:
            return node
        parts = [visit(part) for part in node.args]
        if isinstance(node, Derivative):
            return Derivative(*parts).doit(deep=False)
        if isinstance(node, Integral):
            return Integral(*parts)
        if node.func in rules:
            return rules[node.func](*parts)
        if not any(getattr(part, "is_Matrix", False) for part in parts):
            return node.func(*parts)
        if node.func is conjugate:
            return parts[0].applyfunc(conjugate)
        return reduce(add if node.is_Add else mul, parts)

    def visit(node: Any) -> Any:
        if node not in known:
            known[node] = work_out(node)
        return known[node]

    return visit(sympify(expr, strict=True))
