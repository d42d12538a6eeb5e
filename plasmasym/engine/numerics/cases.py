"""Cases as typed on a command line: ``key=value``, where a value may be a sweep."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import Expr, Mul, Pow, Rational

from plasmasym.engine.files import units
from plasmasym.engine.numerics import inputs
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.parameters import Parameter, Share
from plasmasym.engine.numerics.precision import check_digits

MAX_ROWS = 100_000
MAX_PRECISE_ROWS = 1000


@dataclass(frozen=True)
class Sweep:
    """Points from start to stop, both included. A single value is a sweep of one point."""

    start: Expr
    stop: Expr
    count: int = 1
    log: bool = False

    def floats(self) -> NDArray[np.float64]:
        if self.count == 1:  # it may be infinite
            return np.array([float(self.start)])
        return (np.geomspace if self.log else np.linspace)(float(self.start), float(self.stop), self.count)

    def exact(self) -> NDArray[Any]:
        shares = [Rational(i, self.count - 1) for i in range(1, self.count - 1)]
        if self.log:  # unevaluated, or SymPy would factor the ratio in search of a root
            ratio = self.stop / self.start
            inner = [Mul(self.start, Pow(ratio, share, evaluate=False), evaluate=False) for share in shares]
        else:
            inner = [self.start + (self.stop - self.start) * share for share in shares]
        return np.array([self.start, *inner, self.stop][: self.count], dtype=object)


def read_sweep(text: str, parameter: Parameter) -> Sweep:
    """``VALUE``, ``START:STOP:COUNT`` or ``START:STOP:COUNT:log``."""
    name, parts = parameter.name, text.split(":")
    if len(parts) == 1:
        value = units.read(text, parameter)
        return Sweep(value, value)
    if len(parts) < 3 or parts[3:] not in ([], ["log"]):
        raise ValueError(f"a sweep of {name} is START:STOP:COUNT or START:STOP:COUNT:log, not {text!r}.")
    count = int(parts[2]) if parts[2].isdecimal() and len(parts[2]) < 20 else 0
    if not 2 <= count <= MAX_ROWS:
        raise ValueError(f"a sweep of {name} takes a whole number of points from 2 to {MAX_ROWS}, not {parts[2]!r}.")
    ends = [units.read_real(part, parameter) for part in parts[:2] if units.by_name(part, parameter) is None]
    if any(end.unit for end in ends) and any(end.number and not end.unit for end in ends):
        raise ValueError(f"give a unit at both ends of the sweep of {name}, or at neither.")
    start, stop = (units.read(part, parameter) for part in parts[:2])
    if start.is_infinite or stop.is_infinite:
        raise ValueError(f"a sweep of {name} needs two finite ends.")
    if parts[3:] and not (start > 0 and stop > 0):
        raise ValueError(f"a log sweep of {name} needs two positive ends.")
    return Sweep(start, stop, count, log=bool(parts[3:]))


def read_words(formula: Evaluator[Any], words: Sequence[str]) -> dict[str, str]:
    texts: dict[str, str] = {}
    for word in words:
        name, equals, text = word.partition("=")
        if not equals:
            raise ValueError(f"write each argument as key=value with no spaces, not {word!r}.")
        if name in texts:
            raise ValueError(f"{name} is given twice.")
        other, equals, _ = text.partition("=")
        if equals and other.strip() in (formula.catalogue or formula).parameters.keys() - {name}:
            raise ValueError(f"{word!r} names two arguments: give each its own key=value.")
        texts[name] = text
    return texts


def read_cases(
    formula: Evaluator[Any], words: Sequence[str], digits: int | None, elsewhere: Collection[str] = ()
) -> dict[str, Sweep]:
    """A sweep for each parameter in order, but for those given elsewhere and defaults that follow another."""
    texts = read_words(formula, words)
    if digits is not None:
        check_digits(digits)
    limit = MAX_ROWS if digits is None else MAX_PRECISE_ROWS
    inputs.check_names(formula.name, dict.fromkeys(elsewhere) | texts, list(formula.parameters), formula.defaults)
    defaults = {name: x for name, x in formula.defaults.items() if not isinstance(x, Share) and name not in elsewhere}
    texts = {name: str(default) for name, default in defaults.items()} | texts
    sweeps = {name: read_sweep(texts[name], x) for name, x in formula.parameters.items() if name in texts}
    for name, sweep in sweeps.items():
        inputs.as_floats([float(sweep.start), float(sweep.stop)], formula.parameters[name])
    if (rows := prod(sweep.count for sweep in sweeps.values())) > limit:
        swept = " and ".join(name for name, sweep in sweeps.items() if sweep.count > 1)
        with_digits = "" if digits is None else " with --digits"
        raise ValueError(f"sweeping {swept} gives {rows} rows, and the limit{with_digits} is {limit}.")
    return sweeps


def completed(formula: Evaluator[Any], columns: dict[str, NDArray[Any]]) -> dict[str, NDArray[Any]]:
    """The columns in the formula's order, with the defaults that follow another argument."""
    return {
        name: columns[name] if name in columns else formula.defaults[name].of(columns) for name in formula.parameters
    }


def grid(sweeps: dict[str, Sweep], exact: bool) -> dict[str, NDArray[Any]]:
    """Every combination, as columns. The last sweep varies fastest."""
    axes = [sweep.exact() if exact else sweep.floats() for sweep in sweeps.values()]
    return {name: axis.ravel() for name, axis in zip(sweeps, np.meshgrid(*axes, indexing="ij"), strict=True)}
