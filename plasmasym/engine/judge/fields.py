"""What the symbols of a typed claim stand for when it is judged by itself: coordinates, constants or any fields."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import Any

import sympy as sp
from sympy import Derivative, Dummy, Expr, Function, Integral, Limit, Product, Subs, Sum, Symbol, pi
from sympy import ImmutableMatrix as Matrix

from derivations.coordinates import (
    CARTESIAN,
    CYLINDRICAL,
    POSITION,
    SPHERICAL,
    UNIT_VECTORS,
    Coordinates,
    phi,
    t,
    theta,
)
from derivations.operators import Along, Div, Dot, Dt, Grad, Laplacian, Mean, OverRegion, Rot
from derivations.quantities import Vector
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.domain import Domain, NoValue, Range
from plasmasym.engine.notation import text

_IN_SPACE = (Grad, Div, Rot, Laplacian, Along, OverRegion)
_NEED_REAL = (sp.Abs, sp.re, sp.im, sp.conjugate, sp.sign, sp.Heaviside, sp.DiracDelta, sp.Piecewise, sp.Min, sp.Max)
_ANGLES = {theta: Range(0, pi, sp.S.Half), phi: Range(0, 2 * pi, 1)}
_AXES = {u.name: u for u in UNIT_VECTORS} | {"phi": phi, "φ": phi, "θ": theta}


def in_context(
    claim: Claim,
    constant: Collection[Symbol] = (),
    dependences: Mapping[Symbol, Expr] | None = None,
    running: Symbol | None = None,
) -> Claim:
    """The claim with a coordinate system, and with a value for each symbol that is not a plain number.

    A symbol that is not ``constant`` is any function of place, time and what it is differentiated or integrated by.
    ``dependences`` are unfolded where they lead to such a variable, and d/dk is taken through ``running``.
    Raises NoValue if it cannot be told what a derivative holds fixed.
    """
    depends = dict(dependences or {})
    claim = claim.but(**{side: _through(getattr(claim, side), depends, running) for side in ("left", "right")})
    both = sp.Tuple(claim.left, claim.right)
    names = {x for x in both.atoms(Symbol) if x.name.strip("+-")} - claim.given.keys()
    variables = {u for node in sp.preorder_traversal(both) for u in _variables(node)}
    moving = variables | ({*UNIT_VECTORS} if both.has(*_IN_SPACE) else set()) | ({t} if both.has(Dt, Mean) else set())
    moving |= {*UNIT_VECTORS} if variables & UNIT_VECTORS.keys() else set()
    given: dict[Any, Any] = {}
    for name in sp.ordered(names - variables):
        below = _below(name, depends)
        if below & moving or (moving and name not in constant and below - {*constant, *depends}):
            given |= {x: depends[x] for x in (name, *below) if x in depends and x not in variables}
            names |= below
    components = {x: found for x in names if (found := _component(x, names))}
    system, geometry = _geometry(both, names - {*constant} | variables, variables, [u for _, u in components.values()])
    given |= geometry | {x: Dot(vector, UNIT_VECTORS[u]) for x, (vector, u) in components.items()}
    fixed = {*constant, *depends, *variables, *UNIT_VECTORS, t, *_indices(both), *_added_constants(claim)}
    for name in names - given.keys() - {POSITION, *UNIT_VECTORS.values()}:
        arguments = _arguments(name, both, system, depends) if moving and name not in fixed else ()
        given[name] = _arbitrary(name, arguments, system, claim.domain)
    if both.has(*_NEED_REAL):  # |u| has no derivative by a complex u
        related = {u for u in variables for case in claim.domain.cases if u in case.relations and not case.conditions}
        given |= {u: Symbol(u.name, real=True) for u in variables - related if u.is_real is None}
    domain = _whole_bounds(replace(claim.domain, ranges={**_ANGLES, **claim.domain.ranges}), both)
    return claim.but(domain=domain, given={**given, **claim.given}, system=system, by_components=True)


def _variables(node: Any) -> list[Symbol]:
    """What a node differentiates or integrates by, or takes a limit in."""
    if isinstance(node, Derivative):
        return [u for u, _ in node.variable_count]
    if isinstance(node, Limit):
        return [node.args[1]]
    return list(node.variables) if isinstance(node, Integral | Subs) else []


def _below(name: Symbol, depends: Mapping[Symbol, Expr], above: tuple[Symbol, ...] = ()) -> set[Symbol]:
    """Every symbol that this one depends on."""
    if name in above:
        raise NoValue(f"{text(name)} is defined by itself")
    direct = depends[name].free_symbols if name in depends else set()
    return direct.union(*(_below(x, depends, (*above, name)) for x in direct))


def _through(side: Any, depends: Mapping[Symbol, Expr], running: Symbol | None) -> Any:
    """dω/dk as (dω/dω)/(dk/dω)."""

    def tied(body: Expr, u: Symbol) -> set[Symbol]:
        """The other symbols that cannot stay as they are while u changes."""
        others = {x for x in body.free_symbols - {u} if running in {x, *_below(x, depends)} & _below(u, depends)}
        return others | (body.free_symbols & _below(u, depends) if running not in _below(u, depends) else set())

    def rewritten(node: Any) -> Any:
        body = node.args[0]
        dependent = [u for u in _variables(node) if tied(body, u)]
        if not dependent:
            return node
        u = dependent[0]
        is_clear = running in _below(u, depends) and not any(u in _below(x, depends) for x in body.free_symbols)
        if not isinstance(node, Derivative) or not is_clear:
            other = text(next(sp.ordered(tied(body, u))))
            raise NoValue(f"{text(u)} and {other} depend on each other, and it is not said what is held fixed")
        for u in node.variables:
            body = Derivative(body, running) / Derivative(u, running) if u in dependent else Derivative(body, u)
        return body

    return side.replace(lambda node: bool(_variables(node)), rewritten)


def _component(name: Symbol, names: Collection[Symbol]) -> tuple[Vector, Symbol] | None:
    """F and x for F_x, if the vector F is there too."""
    for vector in () if isinstance(name, Vector) else sp.ordered(x for x in names if isinstance(x, Vector)):
        axis = name.name.removeprefix(vector.name + "_" * ("_" not in vector.name))
        if axis != name.name and axis.lstrip("_") in _AXES:
            return vector, _AXES[axis.lstrip("_")]
    return None


def _geometry(
    both: Any, names: set[Symbol], variables: set[Symbol], axes: list[Symbol]
) -> tuple[Coordinates, dict[Any, Any]]:
    """The system that has all the variables and most of the other coordinates, and the rest in its terms."""
    for node in both.atoms(Derivative, Dt):
        inner, by = node.args[0], set(_variables(node) or [t])
        places = {*UNIT_VECTORS, POSITION}
        if inner in variables | places and by != {inner} and not {inner, *by} <= places:
            raise NoValue(f"{text(inner)} is a variable itself, so it is not clear what {text(node)} holds fixed")
    systems = [s for s in (CARTESIAN, CYLINDRICAL, SPHERICAL) if variables & UNIT_VECTORS.keys() <= {*s.u}]
    if not systems:
        apart = all(
            any(
                node.function.atoms(Symbol) & UNIT_VECTORS.keys() <= {*s.u} for s in (CARTESIAN, CYLINDRICAL, SPHERICAL)
            )
            for node in both.atoms(Integral)
        )
        if both.has(Derivative, Vector, *_IN_SPACE) or not apart:
            raise NoValue("its variables belong to different coordinate systems, so it is not clear what is held fixed")
        return CARTESIAN, {u: u for u in UNIT_VECTORS}
    used = names | {u for u, unit in UNIT_VECTORS.items() if unit in names} | {*axes}
    is_cartesian = both.has(OverRegion, sp.MatrixBase)
    system = systems[0] if is_cartesian else max(systems, key=lambda s: len(used & {*s.u}))
    others = {u: value for u, value in system.others().items() if u in names}
    return system, {u: u if _is_parameter(u, value, both) else value for u, value in others.items()}


def _is_parameter(u: Symbol, value: Expr, both: Any) -> bool:
    """The θ of ∫exp(ikz cos θ)dz = f(θ) is the observer's: what is left outside cannot depend on z."""
    over = [
        node
        for node in both.atoms(Integral)
        if node.function.has(u) and any(len(span) == 3 and value.has(span[0]) for span in node.limits)
    ]
    ends = sp.Tuple(*(end for node in over for span in node.limits for end in span[1:]))
    return bool(over) and (ends.has(u) or both.xreplace({node: Dummy() for node in over}).has(u))


def _indices(both: Any) -> Iterator[Symbol]:
    for node in both.atoms(Sum, Product):
        for span in node.limits:
            yield from span.free_symbols


def _added_constants(claim: Claim) -> Iterator[Symbol]:
    """The C of "+ C"."""
    both = sp.Tuple(claim.left, claim.right)
    if any(len(span) == 1 for node in both.atoms(Integral) for span in node.limits):
        for term in (term for side in both if side.is_Add for term in side.args):
            if term.is_Symbol and both.count(term) == 1 and re.fullmatch(r"([CcK]|const)(_?\d)?", term.name):
                yield term


def _arguments(name: Symbol, both: Any, system: Coordinates, depends: Mapping[Symbol, Expr]) -> tuple[Symbol, ...]:
    """What an arbitrary symbol is a function of."""
    holders = {name, *(x for x in depends if name in _below(x, depends))}
    own = {x for x in both.atoms(Symbol) if _component(x, [name])} | holders
    nodes = [node for node in sp.preorder_traversal(both) if _variables(node) and node.args[0].has(*own)]
    by = {u for node in nodes if not isinstance(node, Limit) for u in _variables(node)}
    ends = [span[1:] for node in both.atoms(Integral) for span in node.limits] + [
        node.args[2:3] for node in both.atoms(Limit, Subs)
    ]
    if any(end.has(name) for span in ends for end in span):  # it cannot depend on the variable that it bounds
        moved = {u for node in nodes if isinstance(node, Derivative) for u in _variables(node)}
        return tuple(sp.ordered(moved | {t for node in both.atoms(Dt) if node.has(name)}))
    is_amplitude = any(node.has(t) for node in both.atoms(Mean)) and not both.has(Dt) and t not in by
    return (*system.u, *[t] * (not is_amplitude), *sp.ordered(by - {*system.u, t}))


def _arbitrary(name: Symbol, arguments: tuple[Symbol, ...], system: Coordinates, domain: Domain) -> Any:
    signs = {kind: True for kind in ("real", "positive", "negative", "nonnegative") if getattr(name, f"is_{kind}")}
    for condition in (part for whole in domain.conditions if arguments for part in sp.And.make_args(whole)):
        if isinstance(condition, sp.Eq) and condition.lhs == name and condition.rhs.is_number:
            return condition.rhs  # ν = 0 is meant everywhere
        if isinstance(condition, sp.Lt | sp.Le | sp.Gt | sp.Ge) and name in condition.args:
            signs |= {"real": True} | {
                kind: True
                for kind, form in (("positive", sp.Gt), ("negative", sp.Lt))
                if condition.canonical == form(name, 0)
            }
    if not isinstance(name, Vector):
        return Function(name.name, **signs)(*arguments) if arguments and not name.is_integer else name
    if arguments:
        return Matrix([Function(f"{name.name}_{u}", **signs)(*arguments) for u in system.u])
    cartesian = Matrix([Symbol(f"{name.name}_{u}", complex=True, **signs) for u in CARTESIAN.u])
    return system.axes() * cartesian


def _whole_bounds(domain: Domain, both: Any) -> Domain:
    """The N of a sum up to N is a whole number, though nobody says so."""
    ends = {x for node in both.atoms(Sum, Product) for span in node.limits for x in sp.Tuple(*span[1:]).free_symbols}
    free = [x for x in sp.ordered(ends & both.free_symbols) if not x.is_integer]
    free = [x for x in free if not any(x in case.relations for case in domain.cases)]
    return domain.where("", {x: Dummy(x.name, integer=True, positive=True) for x in free}) if free else domain
