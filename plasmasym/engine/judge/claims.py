"""The kinds of claim. Each gives two sides that should be equal on a domain."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from sympy import Eq, Expr, sympify

from derivations.coordinates import CARTESIAN, Coordinates, components
from derivations.operators import solved_for
from plasmasym.engine.judge.domain import Domain, Limit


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

    def __post_init__(self) -> None:
        for name in ("left", "right", "derived"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, sympify(getattr(self, name), strict=True))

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
        found = components(expr, self.given, self.system)
        return [self.then(part) if self.then else part for part in (found if found.is_Matrix else [found])]

    @cached_property
    def pairs(self) -> list[tuple[Expr, Expr]]:
        """The sides, component by component."""
        stated, true = map(self.work_out, self.sides)
        if [0] in (stated, true):  # a plain zero stands for the zero vector too
            size = max(len(stated), len(true))
            stated, true = (side * size if side == [0] else side for side in (stated, true))
        return list(zip(stated, true, strict=True))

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


def result(name: Any, stated: Any, derived: Any, domain: Domain, **options: Any) -> Claim:
    """A quantity is stated to have a value."""
    return Claim(name, stated, derived, domain, **options)


def law(left: Any, right: Any, derived: Eq, domain: Domain, unknown: Any = None, **options: Any) -> Claim:
    """An equation is stated to follow. It must vanish once ``derived`` is solved for ``unknown`` and put in."""
    if unknown is not None:
        options["given"] = {**options.get("given", {}), unknown: solved_for(unknown, derived.lhs - derived.rhs)}
    return Claim(left, right, derived, domain, **options)


def definition(name: Any, stated: Any, domain: Domain, role: str = "definition", **options: Any) -> Claim:
    """A symbol is introduced, or a model stated, and only its dimensions can be checked."""
    return Claim(name, stated, None, domain, role=role, **options)
