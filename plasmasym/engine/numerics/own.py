"""What a user states about a formula of their own, checked and turned into the parts that shipped formulas have."""

import warnings
from collections import Counter, namedtuple
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise
from numbers import Number
from typing import Any

import numpy as np
from sympy import And, Basic, Expr, Float, Rational, S, Symbol, sympify

from derivations.quantities import dimension_of_unit
from plasmasym.engine.numerics import inputs
from plasmasym.engine.numerics.parameters import Parameter
from plasmasym.engine.numerics.parts import Assumption, Result
from plasmasym.engine.numerics.program import actual


class Unstated(str):
    """A result with no unit is shown as a pure number, but nobody has said that it is one."""


UNSTATED = Unstated("1")


class OwnSymbol(Symbol):
    """It equals no plain Symbol, so a user's c is never the speed of light."""


@dataclass(frozen=True)
class OwnParameter(Parameter):
    stated_unit: str = "1"

    @property
    def unit(self) -> str:
        return self.stated_unit


@dataclass(frozen=True)
class OwnResult(Result):
    stated_unit: str = "1"

    @property
    def unit(self) -> str:
        return self.stated_unit

    @property
    def meaning(self) -> str:
        return self.symbol.name


def text(value: Any, what: str) -> str:
    if not isinstance(value, str) or not value.strip():
        raise ValueError(f"{what} must be text that is not blank, not {value!r}.")
    return value


def expression(value: Any) -> Expr:
    if isinstance(value, Number) and not isinstance(value, bool):
        value = sympify(value, strict=True)
    if isinstance(value, str):
        raise TypeError("a formula takes a SymPy expression, not text: build it from sympy.symbols(...).")
    if not isinstance(value, Expr) or value.is_Matrix:
        raise TypeError(
            f"a formula takes a scalar SymPy expression, a dict of them or a Matrix, not {type(value).__name__}."
        )
    return value


def by_name(given: Any, what: str, known: Iterable[str] | None = None) -> dict[str, Any]:
    """A mapping whose keys are symbols or their names."""
    if not isinstance(given, Mapping):
        raise TypeError(f"{what} must be a dict, not {type(given).__name__}.")
    names = [text(key.name if isinstance(key, Symbol) else key, f"a name in {what}") for key in given]
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f"{what} has the name {name!r} twice.")
        if known is not None and name not in known:
            raise ValueError(f"{what} has the unknown name {name!r}; {inputs.suggestion(name, list(known))}")
    return dict(zip(names, given.values(), strict=True))


def symbols(arguments: Mapping[Any, Any], used: Iterable[Basic]) -> dict[str, Symbol]:
    """The user's symbol for each argument, in order."""
    free = sorted({x for expr in used for x in expr.free_symbols if isinstance(x, Symbol)}, key=str)
    named = {x.name: x for x in free}
    found = {
        name: key if isinstance(key, Symbol) else named.get(name, Symbol(name))
        for name, key in zip(by_name(arguments, "arguments"), arguments, strict=True)
    }
    if missing := [x.name for x in free if x.name not in found]:
        raise ValueError(f"{', '.join(missing)}: no range in arguments. Give one, or substitute a value.")
    if twins := [x.name for x in free if x != found[x.name]]:
        raise ValueError(f"two different symbols are named {twins[0]}: SymPy tells them apart by their assumptions.")
    if not found:
        raise ValueError("a formula needs at least one argument.")
    return found


def parameter(symbol: Symbol, span: Any, unit: Any) -> Parameter:
    """The symbol's own assumptions give the domain, since SymPy has already relied on them."""
    name = symbol.name
    if symbol.is_real is False or any(getattr(symbol, f"is_{x}") for x in ("algebraic", "irrational", "noninteger")):
        raise ValueError(f"{name} must stand for any real number in its range: declare it real, positive or nothing.")
    try:
        dimension_of_unit(text(unit, "it"))
    except ValueError as error:
        raise ValueError(f"the unit of {name} must be SI, written like A*m^-2: {error}") from None
    if unit != "rad" and "rad" in unit:  # a quantity in Hz would pass for rad/s, with no 2π
        raise ValueError(f"the unit of {name} cannot be {unit}: leave the radian out, as in s^-1.")
    unbounded = OwnParameter(name, symbol, "real", (0, 0), "", stated_unit=unit)
    try:
        low, high = (number(x, unbounded) for x in (() if isinstance(span, str | set | Mapping) else span))
    except (TypeError, ValueError):
        raise ValueError(f"the range of {name} must be two finite real numbers, (low, high), not {span!r}.") from None
    if not low < high:
        raise ValueError(f"the range of {name} must run from low to high, not from {low:g} to {high:g}.")
    if (symbol.is_nonnegative and low < 0) or (symbol.is_nonpositive and high > 0):
        raise ValueError(f"the range of {name}, {low:g} to {high:g}, goes against the sign declared for its symbol.")
    domain: Any = "positive" if symbol.is_positive and low > 0 else "nonnegative" if symbol.is_nonnegative else "real"
    return OwnParameter(
        name, OwnSymbol(name, **{domain: True}), domain, (low, high), f"a {domain} number", stated_unit=unit
    )


def defaults(given: Any, parameters: Mapping[str, Parameter]) -> dict[str, float]:
    named = by_name(given, "defaults", parameters)
    for name, following in pairwise(parameters):
        if name in named and following not in named:  # MATLAB can leave out the last arguments only
            raise ValueError(f"{name} has a default, so it must come after {following} in arguments.")
    return {name: number(named[name], parameter) for name, parameter in parameters.items() if name in named}


def number(value: Any, parameter: Parameter) -> float:
    array = inputs.as_floats(float(str(value)) if isinstance(value, Float) else value, parameter)
    if array.ndim or array != array:
        raise ValueError(f"{parameter.name} must be one real number, not {value!r}.")
    return float(array)


def within_range(parameter: Parameter) -> Assumption:
    low, high = (f"{x:g}" if float(f"{x:g}") == x else repr(x) for x in parameter.typical)
    unit = "" if parameter.unit == "1" else f" {parameter.unit}"
    x = actual(parameter.symbol)
    sentence = f"{parameter.name} is from {low.removesuffix('.0')} to {high.removesuffix('.0')}{unit}"
    return Assumption(sentence, And(x >= Rational(low), x <= Rational(high)))


def warn_of_units(name: str, expr: Expr, units: Mapping[Symbol, str], unit: str) -> None:
    from plasmasym.engine.numerics.dimensions import UnitWarning, mismatch  # only a user's formula needs them

    if fault := mismatch(expr, units, unit):
        warnings.warn(f"{name}: {fault}", UnitWarning, stacklevel=3)


def conditions(assumptions: Any) -> dict[str, Basic | None]:
    """Each sentence with its test, or with None if the arguments cannot test it."""
    found = {}
    for sentence, test in by_name(assumptions, "assumptions").items():
        if not isinstance(test, Basic | bool | None):
            raise TypeError(f"the assumption {sentence!r} needs a SymPy condition or None, not {type(test).__name__}.")
        if isinstance(test, bool):  # what x == 0 and x != 0 give, whatever x is
            raise TypeError(f"the assumption {sentence!r} is just {test}: write Eq(a, b) or Ne(a, b), not == or !=.")
        if test is S.false:
            raise ValueError(f"the assumption {sentence!r} never holds.")
        found[sentence] = test
    return found


def entries(matrix: Any) -> dict[str, Expr]:
    """Row by row, and numbered from 1."""
    rows, columns = matrix.shape
    return {f"value_{i + 1}_{j + 1}": matrix[i, j] for i in range(rows) for j in range(columns)}


@cache
def results_type(names: tuple[str, ...], shape: tuple[int, int] | None = None) -> Any:
    """A named tuple that pickles. A name that Python cannot spell is left to its position."""
    fields = namedtuple("fields", names, rename=True)  # type: ignore[misc]
    members = {"__slots__": (), "__reduce__": lambda self: (_results, (names, tuple(self), shape))}
    return type("Results", (fields,), members | ({"matrix": property(partial(_stacked, shape))} if shape else {}))


def _stacked(shape: tuple[int, int], values: Any) -> Any:
    """The rows and columns are the last two axes, as numpy.linalg and @ take them."""
    stack = np.ma.stack if np.ma.isMaskedArray(values[0]) else np.stack
    return stack(list(values), axis=-1).reshape(*np.shape(values[0]), *shape)


def _results(names: tuple[str, ...], values: tuple[Any, ...], shape: tuple[int, int] | None = None) -> Any:
    return results_type(names, shape)(*values)
