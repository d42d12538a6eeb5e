"""A typed equation once it is read, and what it is judged in."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from sympy import Expr, Symbol

from plasmasym.engine.audit.paper import Paper
from plasmasym.engine.reading.reader import Reading

if TYPE_CHECKING:
    from plasmasym.engine.checking.targets import Target


@dataclass(frozen=True)
class Statement:
    paper: Paper
    units: Mapping[Symbol, Expr]  # the dimensions of the user's own symbols
    sides: tuple[Expr, ...]
    texts: tuple[str, ...]
    relations: tuple[str, ...]
    read_as: str
    latex: str
    target: "Target | None"
    defines: Symbol | None = None
    unit: str = ""  # if one was typed at the end
    divisors: tuple[Expr, ...] = ()  # it means nothing where one of them is zero
    numerals: Mapping[Expr, Expr] = field(default_factory=dict)  # each side, with its typed numbers kept apart
    reading: Reading | None = None
    conditions: tuple[Any, ...] = ()
    small: tuple[Expr, ...] = ()  # a/L, if a ≪ L is among the conditions

    @property
    def symbols(self) -> set[Symbol]:
        return set().union(*(side.free_symbols for side in self.sides))
