"""The kinds of claim. Each gives two sides that should be equal on a domain."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import sympy as sp
from sympy import Dummy, Eq, Expr, sympify

from derivations.coordinates import CARTESIAN, Coordinates, components
from derivations.operators import Operator, solved_for
from derivations.steps import DerivationError
from plasmasym.engine.judge.domain import Domain, Limit, NoValue
from plasmasym.engine.judge.parts import Part, parts
from plasmasym.engine.notation import text

AS_TRANSCRIBED = Dummy("as transcribed")


@dataclass(frozen=True)
class Claim:
    """Someone states ``left = right``.

    If ``derived`` is a value, it is what ``left`` really equals, and ``right`` is compared with it.
    If it is an equation, or None, the two stated sides are compared with each other, once ``given``
    has replaced some of their symbols by what was derived for them.
    """

    left: Any
    right: Any
    derived: Any
    domain: Domain
    given: Mapping[Any, Any] = field(default_factory=dict)
    system: Coordinates = CARTESIAN
    then: Callable[[Expr], Expr] | None = None  # applied to each component: doing integrals, say
    limit: Limit | None = None  # the limit in which it is stated
    exact: Any = None  # the value without that limit, if ``derived`` is its leading term
    role: str = "holds"  # or "definition" or "premise": the verdict if nothing is amiss
    inherits: tuple[str, Any] | None = None  # an earlier equation, and what it gives as it stands
    assumptions: tuple[str, ...] = ()
    caveats: tuple[str, ...] = ()  # assumptions so easily broken that every summary shows them
    when: Any = None  # the condition under which a paper states it, where it states another otherwise
    by_components: bool = False  # ``given`` says which symbols vary, so the rules of vector notation do not apply

    def __post_init__(self) -> None:
        for name in ("left", "right", "derived"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, sympify(getattr(self, name), strict=True))
        if self.given and self.domain.conditions:  # a condition on R is one on x, y and z
            worked = (components(condition, self.given, self.system) for condition in self.domain.conditions)
            if more := [condition for condition in worked if condition not in self.domain.conditions]:
                object.__setattr__(self, "domain", self.domain.provided(*more))

    @property
    def has_derived_value(self) -> bool:
        return self.derived is not None and not isinstance(self.derived, Eq)

    @property
    def is_only_stated(self) -> bool:
        """A definition or premise with nothing to compare it with."""
        return self.derived is None and self.role != "holds"

    @property
    def sides(self) -> tuple[Any, Any]:
        """What is stated, and what it should equal."""
        return self.right, self.derived if self.has_derived_value else self.left

    @property
    def correct(self) -> tuple[Any, Any]:
        """The two sides as they should be."""
        if self.derived is None:
            return self.left, self.right
        return (self.left, self.derived) if self.has_derived_value else self.derived.args

    def work_out(self, expr: Any) -> list[Expr]:
        try:
            found = components(expr, self.given, self.system)
        except DerivationError as fault:
            raise NoValue(str(fault)) from fault
        return [self.then(part) if self.then else part for part in (found if found.is_Matrix else [found])]

    @cached_property
    def parts(self) -> list[Part]:
        """The sides, component by component, each pair with its name."""
        stated, true = map(self.work_out, self.sides)
        if [0] in (stated, true):  # a plain zero stands for the zero vector too
            size = max(len(stated), len(true))
            stated, true = (side * size if side == [0] else side for side in (stated, true))
        shapes = {side.shape for side in self.sides if side.is_Matrix}
        if len(stated) != len(true) or len(shapes) > 1:
            raise NoValue("the two sides are not both scalars, both vectors, or matrices of one shape")
        names = [f"the {text(u)} component" for u in self.system.u] if len(true) == 3 else [""] * len(true)
        for rows, columns in shapes - {(3, 1)}:
            names = [f"row {i + 1}, column {j + 1}" for i in range(rows) for j in range(columns)]
        found = [
            (" of ".join(filter(None, (what, name))), one, other)
            for name, said, meant in zip(names, stated, true, strict=True)
            for what, one, other in parts(said, meant, self.domain)
        ]
        if any("δ" in name for name, _, _ in found) and self._may_hide_delta():
            raise NoValue("a derivative of something singular may hide a δ")
        return found

    def _may_hide_delta(self) -> bool:
        """As Δ(1/R) does."""
        derivatives = sp.Tuple(*self.sides).atoms(sp.Derivative, Operator)
        fields = sp.Tuple(*(part for node in derivatives for part in self.work_out(node.args[0])))
        powers = (x for x in fields.atoms(sp.Pow) if x.base.free_symbols and not (x.exp.is_Integer and x.exp > 0))
        variables = {*self.system.u}.union(*(node.variables for node in derivatives if node.is_Derivative))
        return any(x.has(*variables) for x in powers) or fields.has(
            sp.log, sp.Piecewise, sp.atan2, sp.hankel1, sp.hankel2, sp.bessely, sp.besselk
        )

    @cached_property
    def pairs(self) -> list[tuple[Expr, Expr]]:
        return [(stated, true) for _, stated, true in self.parts]

    def is_evident(self) -> bool:
        """A kind of claim may know a short proof of its own."""
        return False

    def but(self, **changes: Any) -> "Claim":
        return replace(self, **changes)


@dataclass(frozen=True)
class Condition(Claim):
    """``left ≪ right``, where ``derived`` is the parameter that has to be small. Numbers do not count."""

    @property
    def sides(self) -> tuple[Any, Any]:
        stated, true = (
            ratio.as_independent(*ratio.free_symbols)[1] for ratio in (self.left / self.right, self.derived)
        )
        return stated, true

    @property
    def correct(self) -> tuple[Any, Any]:
        return self.derived.as_numer_denom()


@dataclass(frozen=True)
class Inequality(Claim):
    """``left sign right``."""

    sign: str = "<"

    def __post_init__(self) -> None:
        if self.sign not in ("<", "≤", ">", "≥", "≠"):
            raise ValueError(f"the sign of an inequality is one of <, ≤, >, ≥ and ≠, not {self.sign!r}")
        super().__post_init__()


def result(name: Any, stated: Any, derived: Any, domain: Domain, **options: Any) -> Claim:
    """A quantity is stated to have a value."""
    return Claim(name, stated, derived, domain, **options)


def printed(name: Any, derived: Any, domain: Domain, **options: Any) -> Claim:
    """The same, for an entry of a paper: the value is read from its transcription."""
    return Claim(name, AS_TRANSCRIBED, derived, domain, **options)


def law(left: Any, right: Any, derived: Eq, domain: Domain, unknown: Any = None, **options: Any) -> Claim:
    """An equation is stated to follow. It must vanish once ``derived`` is solved for ``unknown`` and put in."""
    if unknown is not None:
        options["given"] = {**options.get("given", {}), unknown: solved_for(unknown, derived.lhs - derived.rhs)}
    return Claim(left, right, derived, domain, **options)


def definition(name: Any, stated: Any, domain: Domain, role: str = "definition", **options: Any) -> Claim:
    """A symbol is introduced, or a model stated, and only its dimensions can be checked."""
    return Claim(name, stated, None, domain, role=role, **options)
