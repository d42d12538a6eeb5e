"""Where a claim is meant to be true, and what the judge may know about its symbols."""

from collections import ChainMap
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from sympy import And, Derivative, Dummy, Expr, Symbol

from plasmasym.engine.judge.remarks import Kind

SMALL = Dummy("δ", positive=True)  # what tends to zero in a Limit


class NoValue(ArithmeticError):
    """The expression has no finite value here, or none that we can compute."""


@dataclass(frozen=True)
class Range:
    """Where a symbol is sampled. ``example`` is a round value, to make a counterexample easy to redo."""

    low: Any
    high: Any
    example: Any


@dataclass(frozen=True)
class Case:
    """One part of a domain. Its relations lead down to symbols that are independent of each other."""

    text: str
    relations: Mapping[Symbol, Expr]
    conditions: tuple[Any, ...] = ()  # relationals that its points satisfy
    attempts: dict[int, int] = field(default_factory=dict, init=False, compare=False, repr=False)  # see Point

    def unfold(self, expr: Any) -> Any:
        while found := {name: self.relations[name] for name in expr.free_symbols if name in self.relations}:
            is_variable = any(found.keys() & node.variables for node in expr.atoms(Derivative))
            expr = expr.subs(found, simultaneous=True) if is_variable else expr.xreplace(found)
        return expr


@dataclass(frozen=True)
class Rounding:
    """A customary rounding: it is what gives these constants these values."""

    text: str
    constants: Mapping[Symbol, Expr]


@dataclass(frozen=True)
class Mistake:
    """A mistake that people make, and what undoes it: a change to the formula, and other values for constants."""

    text: str
    undo: Callable[[Expr], Expr]
    constants: Mapping[Symbol, Expr] = field(default_factory=dict)
    kind: str = Kind.KNOWN_MISTAKE


@dataclass(frozen=True)
class Limit:
    """``scaling`` says how independent symbols move as SMALL → 0, and ``parameter`` names SMALL.

    The relative error must fall at least as fast as SMALL to the power ``order``.
    """

    text: str
    parameter: str
    scaling: Mapping[Symbol, Expr]
    order: int = 1
    of_wave: bool = False  # its phase goes on turning, so only its size has a limit
    hides_slips: bool = False  # one term swamps the others, so agreement in it shows nothing


@dataclass(frozen=True)
class Domain:
    text: str
    cases: tuple[Case, ...]
    constants: Mapping[Symbol, Expr] = field(default_factory=dict)
    ranges: Mapping[Symbol, Range] = field(default_factory=dict)
    roundings: tuple[Rounding, ...] = ()
    mistakes: tuple[Mistake, ...] = ()
    units: Mapping[Symbol, Expr] = field(default_factory=dict)  # dimensions of symbols that a user declared
    vocabulary: tuple[Symbol, ...] = ()  # symbols in which a stray factor may be named
    conditions: tuple[Any, ...] = ()  # as they were given to ``provided``
    thrifty: bool = False  # look for no new formula where a quadrature fails: a diagnosis makes many bad guesses

    def where(self, text: str, relations: Mapping[Symbol, Expr] | None = None, **changes: Any) -> "Domain":
        """A narrower domain, with more relations in every case."""
        more = dict(relations or {})
        cases = tuple(replace(case, relations=ChainMap(more, case.relations)) for case in self.cases)  # type: ignore[arg-type]
        return replace(self, text=", ".join(filter(None, (self.text, text))), cases=cases, **changes)

    def provided(self, *conditions: Any) -> "Domain":
        """A narrower domain, in which these relationals are true. It may have no case left."""
        from plasmasym.engine.judge.conditions import narrowed  # it draws points of a domain

        return replace(
            self, cases=tuple(narrowed(self, And(*conditions))), conditions=(*self.conditions, *map(And, conditions))
        )

    def only(self, case: Case) -> "Domain":
        return replace(self, cases=(case,))

    def rounded(self, rounding: Rounding) -> "Domain":
        return self.where("", rounding.constants, roundings=())
