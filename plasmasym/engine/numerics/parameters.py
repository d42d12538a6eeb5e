"""What a formula knows of an argument."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from sympy import Expr, Symbol

from derivations.quantities import QUANTITIES

Values: TypeAlias = Any  # a number, an array, or an astropy or Pint quantity


class Bounds(NamedTuple):
    """The values that have a meaning, both ends included. So an infinite end allows an infinite value."""

    low: float
    high: float
    rule: str  # follows the argument's name in a sentence: "must be from 0 to 1"


@dataclass(frozen=True)
class Parameter:
    name: str
    symbol: Symbol
    domain: Literal["real", "nonnegative", "positive"]  # outside it, a value has no physical meaning
    typical: tuple[float, float]
    help: str
    other_names: tuple[str, ...] = ()  # by which a table's heading may mean it
    owners: tuple[str, ...] = ()  # what it may be said to be of, or to count: the word, and then its short forms
    bounds: Bounds | None = None  # where the domain alone says too little
    named: tuple[tuple[str, Expr], ...] = ()  # values in SI that may be typed by name

    @property
    def unit(self) -> str:
        return QUANTITIES[self.symbol].unit


@dataclass(frozen=True)
class Share:
    """A default that is a fraction of another argument."""

    numerator: int
    argument: str
    denominator: int

    def of(self, arguments: Mapping[str, Any]) -> Any:
        return self.numerator * arguments[self.argument] / self.denominator

    def __repr__(self) -> str:
        return f"{self.numerator}·{self.argument}/{self.denominator}"


class Same(Share):
    """A default that equals another argument."""

    def __init__(self, argument: str) -> None:
        super().__init__(1, argument, 1)

    def of(self, arguments: Mapping[str, Any]) -> Any:
        return arguments[self.argument]

    def __float__(self) -> float:
        """The defaults of exported code are numbers, so a formula with this default takes 0 for the other argument."""
        return 0.0

    def __repr__(self) -> str:
        return self.argument


def between(low: float, high: float, count: int, rng: "np.random.Generator") -> Any:
    """Random values, evenly in the logarithm. A range with zero is even, with a tenth of it down to a millionth."""
    share = rng.random(count)
    if np.sign(low) * np.sign(high) > 0:
        values = np.sign(low) * abs(low) ** (1 - share) * abs(high) ** share
    else:
        values = low * (1 - share) + high * share
        values *= np.where(rng.random(count) < 0.1, 10 ** rng.uniform(-6, 0, count), 1)
    return np.clip(values, low, high)
