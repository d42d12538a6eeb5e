"""What goes into a formula's declaration, and what comes out of its evaluation."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import mpmath
import numpy as np
from numpy.typing import NDArray
from sympy import Basic, Expr, Symbol

from derivations.quantities import QUANTITIES

FINITE = "the result is a finite number in the arithmetic used"  # which every formula assumes
Rearranged: TypeAlias = tuple[Sequence[Expr], Mapping[Symbol, Expr]]  # the results, and the symbols that they use


@dataclass(frozen=True)
class Assumption:
    """A sentence, and the condition that tests it if the arguments can."""

    text: str
    condition: Basic | Callable[[], Basic] | None = None  # a function, if it rests on a derivation

    @property
    def test(self) -> Any:
        return self.condition() if callable(self.condition) else self.condition


@dataclass(frozen=True)
class Forms:
    """Results as they are derived, each with the form that is evaluated in its place and is proved equal to it."""

    textbook: Sequence[Expr]
    rearranged: Callable[[], Rearranged] | None = None  # not called while a premise is replaced
    definitions: Mapping[Symbol, Expr] = field(default_factory=dict)  # of symbols that only this textbook form uses
    cases: Sequence[Expr] = ()  # each result piece by piece, if the textbook form does not hold everywhere

    def evaluated(self) -> Rearranged:
        results, helpers = self.rearranged() if self.rearranged else (self.cases or self.textbook, {})
        return results, {**self.definitions, **helpers}


@dataclass(frozen=True)
class Result:
    name: str
    symbol: Symbol

    @property
    def unit(self) -> str:
        return QUANTITIES[self.symbol].unit

    @property
    def meaning(self) -> str:
        return QUANTITIES[self.symbol].meaning


@dataclass(frozen=True)
class Evaluation:
    """Arrays of one shape: a value for each result, and where each tested assumption fails."""

    values: list[NDArray[Any]]
    violated: dict[str, NDArray[np.bool_]]
    valid: NDArray[np.bool_]

    def only_finite(self) -> "Evaluation":
        """The same, but not valid where a result is NaN or infinite although every stated assumption holds."""
        precise = np.vectorize(mpmath.isfinite, otypes=[bool])
        finite = np.all([precise(x) if x.dtype == object else np.isfinite(x) for x in self.values], axis=0)
        return Evaluation(self.values, self.violated | {FINITE: self.valid & ~finite}, self.valid & finite)

    @property
    def complaint(self) -> str:
        """One sentence that names each assumption that fails, or nothing."""
        return complaint({text: int(where.sum()) for text, where in self.violated.items()}, self.valid.size)


def complaint(failures: Mapping[str, int], points: int) -> str:
    """The same sentence, from the number of points at which each assumption fails."""
    share = " (fails at {} of " + f"{points} points)" if points > 1 else ""
    return "; and ".join(text + share.format(count) for text, count in failures.items() if count)
