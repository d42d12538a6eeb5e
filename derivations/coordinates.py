"""Vector notation worked out in components, in Cartesian, cylindrical or spherical coordinates."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, reduce
from operator import add, mul
from typing import Any

import sympy as sp
from sympy import Derivative, Expr, Function, Integral, Mul, S, Symbol, atan2, conjugate, cos, sin, sqrt, sympify
from sympy import ImmutableMatrix as Matrix
from sympy.core.function import AppliedUndef

from derivations import operators as op
from derivations.operators import Cross, Div, Dot, Dt, Grad, Laplacian, OverSource, Rot
from derivations.quantities import QUANTITIES, Vector, quantity
from derivations.steps import DerivationError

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

    def along(self, direction: Matrix, field: Any) -> Any:
        """(a·∇)f. A vector is taken by its Cartesian components, whose axes do not turn."""
        if not field.is_Matrix:
            return direction.dot(self.grad(field))
        return self.axes() * (self.axes().T * field).applyfunc(lambda part: self.along(direction, part))

    def others(self) -> dict[Symbol, Expr]:
        """The coordinates of the other systems, in terms of these."""
        if self.u == (x, y, z):
            return {
                r: sqrt(x**2 + y**2),
                R: sqrt(x**2 + y**2 + z**2),
                theta: atan2(sqrt(x**2 + y**2), z),
                phi: atan2(y, x),
            }
        if self.u == (r, phi, z):
            return {x: r * cos(phi), y: r * sin(phi), R: sqrt(r**2 + z**2), theta: atan2(r, z)}
        return {x: R * sin(theta) * cos(phi), y: R * sin(theta) * sin(phi), z: R * cos(theta), r: R * sin(theta)}

    def axes(self) -> Matrix:
        """The matrix that turns Cartesian components into these."""
        return Matrix.hstack(*(_unit(self, u) for u in (x, y, z)))

    def position(self) -> Matrix:
        return Matrix([0 if u in (theta, phi) else u for u in self.u])


@cache
def _unit(system: Coordinates, u: Symbol) -> Matrix:
    """The unit vector along any coordinate, in a system's components."""
    if u in system.u:
        return Matrix([int(u == own) for own in system.u])
    outwards, up = Matrix([cos(phi), sin(phi), 0]), Matrix([0, 0, 1])
    cartesian = {x: Matrix([1, 0, 0]), y: Matrix([0, 1, 0]), z: up, r: outwards, phi: up.cross(outwards)}
    cartesian |= {R: sin(theta) * outwards + cos(theta) * up, theta: cos(theta) * outwards - sin(theta) * up}
    found = Matrix([sp.expand(cartesian[own].dot(cartesian[u])) for own in system.u])
    return found.applyfunc(lambda part: sp.expand(part.subs(sin(phi) ** 2, 1 - cos(phi) ** 2))).xreplace(
        system.others()
    )


CARTESIAN = Coordinates((x, y, z), (S.One, S.One, S.One))
CYLINDRICAL = Coordinates((r, phi, z), (S.One, r, S.One))
SPHERICAL = Coordinates((R, theta, phi), (S.One, R, R * sin(theta)))


def arbitrary(symbol: Symbol, system: Coordinates = CARTESIAN) -> Any:
    """Any field at all, or any constant vector, in components."""
    varies = symbol in QUANTITIES and QUANTITIES[symbol].varies and symbol not in (x, y, z, t, R, theta, phi, *system.u)

    if symbol == POSITION:
        return system.position()
    for u, unit in UNIT_VECTORS.items():
        if symbol == unit:
            return _unit(system, u)

    def component(name: str) -> Expr:
        return Function(name)(*system.u, t) if varies else Symbol(name)

    if isinstance(symbol, Vector):
        return Matrix([component(f"{symbol.name}_{axis}") for axis in system.u])
    return component(symbol.name) if varies else symbol


def _each(field: Any, rule: Callable[[Expr], Expr]) -> Any:
    return field.applyfunc(rule) if field.is_Matrix else rule(field)


def _over_region(kind: Any, field: Any, system: Coordinates) -> Any:
    """Every such integral as one of a scalar over the volume or the open surface, by Gauss's and Stokes's theorems."""
    powers = [power.base for power in field.atoms(sp.Pow) if not (power.exp.is_Integer and power.exp > 0)]
    calls = [
        call
        for call in field.atoms(Function)
        if not isinstance(call, AppliedUndef | sp.exp | sin | cos | conjugate | sp.re | sp.im)
    ]
    hidden = {call: sp.Dummy() for call in field.atoms(AppliedUndef, Derivative)}
    if system != CARTESIAN or any(part.xreplace(hidden).has(x, y, z) for part in (*powers, *calls)):
        raise DerivationError("the field may be singular, so its integral depends on the region, which is not given")
    if kind is op.ClosedFlux:
        kind, field = op.OverVolume, system.div(field)
    elif kind in (op.Flux, op.Circulation):
        normal = Matrix([Function(f"normal_{u}", real=True)(x, y, z) for u in system.u])
        kind, field = op.OverSurface, normal.dot(field if kind is op.Flux else system.rot(field))
    return _each(field, lambda part: S.Zero if sp.expand(part) == 0 else kind(part))


def _derivative(field: Any, steps: list[Any], system: Coordinates) -> Any:
    if field.is_Matrix and system.h != (1, 1, 1) and sp.Tuple(*steps).has(theta, phi):  # the unit vectors turn
        return system.axes() * (system.axes().T * field).diff(*steps)
    return _each(field, lambda part: Derivative(part, *steps).doit(deep=False))


def _bound(node: Any, parts: list[Any], system: Coordinates) -> Any:
    """An integral, sum, limit, mean or substitution. That of a vector is taken of each component."""
    body, rest = parts[0], parts[1:]
    if body.is_Matrix and system.h != (1, 1, 1) and sp.Tuple(*rest).has(theta, phi):
        turned = (system.axes().T * body).applyfunc(lambda part: _bound(node, [part, *rest], system))
        return system.axes() * turned  # the unit vectors turn with the angles
    if isinstance(node, sp.Subs):
        return _each(body, lambda part: part.subs(list(zip(*rest, strict=True)), simultaneous=True))
    return _each(body, lambda part: node.func(part, *rest))


_TAKES_VECTORS = {
    Grad: [False],
    Dot: [True, True],
    Cross: [True, True],
    op.Acting: [True, True],
    op.Component: [True, False],
}
_TAKES_VECTORS |= {kind: [True] for kind in (Div, Rot, op.Along, op.Flux, op.ClosedFlux, op.Circulation)}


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
        op.Along: system.along,
        op.Acting: lambda matrix, vector: system.axes() * matrix * system.axes().T * vector,
        op.Component: lambda vector, n: vector.dot(system.axes()[:, n - 1]),
    }

    def work_out(node: Any) -> Any:
        if node in given:
            return node if given[node] == node else visit(sympify(given[node], strict=True))
        if node.is_Symbol:
            return arbitrary(node, system)
        if node.is_Matrix:
            return node.applyfunc(visit)
        if not node.args:
            return node
        if isinstance(node, sp.Piecewise):
            return cases(node)
        parts = [visit(part) for part in node.args]
        vectors = [getattr(part, "is_Matrix", False) for part in parts]
        for place, wanted in enumerate(_TAKES_VECTORS.get(node.func, ())):
            if wanted and parts[place] == 0:
                parts[place] = Matrix([0, 0, 0])
            elif wanted != vectors[place]:
                raise DerivationError(f"{node.func} needs a {'vector' if wanted else 'scalar'} there")
        if isinstance(node, Derivative):
            return _derivative(parts[0], parts[1:], system)
        if isinstance(node, Integral | sp.Sum | sp.Product | sp.Limit | sp.Subs | op.Mean):
            return _bound(node, parts, system)
        if isinstance(node, op.OverRegion):
            return _over_region(node.func, parts[0], system)
        if node.func in rules:
            return rules[node.func](*parts)
        if not any(vectors):
            return node.func(*parts)
        if node.func in (conjugate, sp.re, sp.im):
            return parts[0].applyfunc(node.func)
        if not (node.is_Mul or (node.is_Add and all(vectors))) or (
            node.is_Mul and sum(vectors) > 1 and node.is_commutative
        ):
            raise DerivationError("a vector stands where a scalar is needed")
        return reduce(add if node.is_Add else mul, parts)

    def cases(node: Any) -> Any:
        values, tests = [visit(value) for value, _ in node.args], [visit(test) for _, test in node.args]
        if not any(value.is_Matrix for value in values):
            return sp.Piecewise(*zip(values, tests, strict=True))
        if not all(value.is_Matrix or value == 0 for value in values):
            raise DerivationError("some cases are vectors and some are scalars")
        rows = ([value[i] if value.is_Matrix else 0 for value in values] for i in range(3))
        return Matrix([sp.Piecewise(*zip(row, tests, strict=True)) for row in rows])

    def visit(node: Any) -> Any:
        if node not in known:
            known[node] = work_out(node)
        return known[node]

    return visit(sympify(expr, strict=True))
