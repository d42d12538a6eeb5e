"""The edge: units are converted and input is checked here, once."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from difflib import get_close_matches
from fractions import Fraction
from math import isinf, isnan
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import Expr, Rational, S

from plasmasym.engine.files import units
from plasmasym.engine.numerics.parameters import Parameter

_NUMBERS = (float, int, np.float64)
_LEAST = {"real": -1e308, "nonnegative": 0.0, "positive": 5e-324}


class ArgumentError(TypeError, ValueError):
    """An argument is missing or unknown."""


def suggestion(name: str, known: Sequence[str]) -> str:
    """The end of a sentence about an unknown name."""
    starting = [candidate for candidate in known if len(name) > 1 and name.lower() in candidate.lower()]
    close = get_close_matches(name, known, n=1) or starting
    return f"did you mean {close[0]}?" if close else f"choose from {', '.join(known)}."


def check_names(formula: str, given: Mapping[str, Any], known: Sequence[str], defaults: Mapping[str, Any]) -> None:
    for name in given:
        if name not in known:
            raise ArgumentError(f"{formula} has no argument {name!r}; {suggestion(name, known)}")
    if missing := [name for name in known if name not in given and name not in defaults]:
        raise ArgumentError(f"{formula} needs a value for {', '.join(missing)}.")


def are_plain(arguments: Mapping[str, Any]) -> bool:
    """Whether each is a number or a bare NumPy array."""
    return all(type(x) in (float, int, np.ndarray) or isinstance(x, np.number) for x in arguments.values())


def one_point(given: Mapping[str, Any], parameters: Mapping[str, Parameter]) -> list[np.float64] | None:
    """The arguments in order, if each is one ordinary number in its domain. All else is left to ``checked``."""
    point = []
    for name, parameter in parameters.items():
        x: Any = given.get(name)
        if type(x) not in _NUMBERS or not _LEAST[parameter.domain] <= x < 1e308:
            return None
        if parameter.bounds and not parameter.bounds.low <= x <= parameter.bounds.high:
            return None
        point.append(np.float64(x + 0.0))
    return point if len(point) == len(given) else None


def as_floats(value: Any, parameter: Parameter) -> NDArray[np.float64]:
    """Doubles in SI, within the parameter's domain or NaN. Integers would overflow, so none stays one."""
    return np.asarray(np.add(checked(value, parameter), 0.0, dtype=float))  # adding zero clears the sign of a zero


def checked(value: Any, parameter: Parameter) -> Any:
    """Real numbers in SI, within the parameter's domain or NaN. An array keeps its type, and is not copied."""
    name = parameter.name
    bare = units.in_si(value, parameter)
    if parameter.named:
        bare = _with_texts_read(bare, parameter)
    try:
        array = np.asarray(bare)
        if array.dtype.kind == "O" and not any(isinstance(x, str | bytes | None) for x in array.flat):
            array = array.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be a real number, or a regular array of them.") from None
    if array.dtype.kind not in "iuf":
        kind = {"c": "complex", "U": "text", "b": "true or false"}.get(array.dtype.kind, type(value).__name__)
        raise ValueError(f"{name} must be a real number, not {kind}.")
    if np.ma.is_masked(bare):
        array = np.where(np.ma.getmaskarray(bare), np.nan, array)
    if array.size:
        _check_range(array, parameter)
    return array


def _with_texts_read(value: Any, parameter: Parameter) -> Any:
    """An argument whose values have names takes them as text, in Python too."""
    if isinstance(value, str):
        return float(units.read(value, parameter))
    if isinstance(value, np.ndarray) and value.dtype.kind in "UO":
        return _with_texts_read(value.tolist(), parameter)
    return [_with_texts_read(x, parameter) for x in value] if isinstance(value, list) else value


def _check_range(array: NDArray[Any], parameter: Parameter) -> None:
    """By the least and the greatest value, which needs no second array."""
    least, greatest = (float(array.min()), float(array.max())) if array.ndim else (float(array),) * 2
    if isnan(least):
        least, greatest = (float(extreme.reduce(array, axis=None)) for extreme in (np.fmin, np.fmax))
    unit = "" if parameter.unit == "1" else f" {parameter.unit}"
    if bounds := parameter.bounds:
        if least < bounds.low or greatest > bounds.high:
            outside = least if least < bounds.low else greatest
            raise ValueError(f"{parameter.name} {bounds.rule}, but is {outside + 0.0:.12g}{unit}.")
    elif isinf(least) or isinf(greatest):
        raise ValueError(f"{parameter.name} must be finite.")
    if (parameter.domain == "positive" and least <= 0) or (parameter.domain == "nonnegative" and least < 0):
        rule = "must be positive" if parameter.domain == "positive" else "cannot be negative"
        raise ValueError(f"{parameter.name} {rule}, but is {least + 0.0:g}{unit}.")


def as_exact(value: Any, parameter: Parameter) -> NDArray[Any]:
    """An array of exact SymPy numbers. Text means its decimal digits, and a float its binary ones."""
    items = np.array(units.in_si(value, parameter), dtype=object)
    exact = np.empty(items.shape, dtype=object)
    for index in np.ndindex(items.shape):
        exact[index] = _exact(items[index], parameter)
    return exact


def _exact(value: Any, parameter: Parameter) -> Expr:
    if isinstance(value, str | Decimal):
        return S.NaN if str(value).lower() == "nan" else units.read(str(value), parameter)
    rounded = as_floats(value, parameter)
    if rounded.ndim:
        raise ValueError(f"{parameter.name} must be a real number, or a regular array of them.")
    if np.isnan(rounded):
        return S.NaN
    if np.isinf(rounded):
        return S.Infinity * int(np.sign(rounded))
    if isinstance(value, Expr) and not value.is_Float:
        return value
    if hasattr(value, "_mpf_"):
        negative, mantissa, exponent, _ = value._mpf_
        if mantissa and not rounded:
            raise ValueError(f"{parameter.name} must be 0 or from 1e-300 to 1e300 in size.")
        return (-1) ** negative * Rational(int(mantissa)) * Rational(2) ** exponent
    return Rational(value if isinstance(value, int | Fraction) else float(rounded))


def common_shape(arrays: Mapping[str, NDArray[Any]]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.ndim)
        raise ValueError(f"these shapes do not broadcast together: {shapes}.") from None
