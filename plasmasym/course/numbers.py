"""Marks a numerical answer."""

import cmath
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from sympy import Expr, Symbol

from derivations.quantities import dimension_of_unit
from plasmasym.course import labels, meanings
from plasmasym.course.feedback import Feedback
from plasmasym.engine.files.numbers import read_number
from plasmasym.engine.files.units import one_value

_OTHER_FREQUENCY = {("Hz", "omega"): ("f", "rad/s", 1 / (2 * math.pi)), ("rad/s", "f"): ("omega", "Hz", 2 * math.pi)}


def _factors(unit: str) -> Iterator[tuple[float, str]]:
    """Only what is true of any exercise with this unit. An exercise's own slips say the rest."""
    if unit != "1":
        for factor in (2 * math.pi, 4 * math.pi**2):
            yield factor, "a factor of 2π is astray: a frequency in Hz, or an angular one?"
    if unit == "rad":
        yield 180 / math.pi, "degrees or radians? A bare number is in radians"
    if unit in ("W", "W/m^2", "W/sr", "J/m^3"):
        yield 2, "check a numerical factor: peak or RMS values?"
    if unit in ("V", "A", "V/m", "A/m"):
        yield math.sqrt(2), "check a numerical factor: peak or RMS values?"
    for factor in (2, 4, math.sqrt(2)):
        yield factor, "a simple numerical factor is astray"


def _hint(value: complex, right: complex, unit: str, tolerance: float) -> str:
    def near(other: complex) -> bool:
        return abs(other - right) <= tolerance * abs(right)

    if not (value and right):
        return "think again about whether it vanishes"
    if near(value.conjugate()):
        return "check the sign of the imaginary part: the time factor is exp(+iωt)"
    if near(-value):
        return "check the sign"
    for factor, hint in _factors(unit):
        if near(value * factor) or near(value / factor):
            return hint
    decades = round(math.log10(abs(right)) - math.log10(abs(value)))
    if 0 < abs(decades) < 100 and near(value * 10.0**decades):
        return "the digits are right, so check the units and their prefixes"
    if abs(abs(value) - abs(right)) <= tolerance * abs(right):
        return "the size is right, but the phase is not"
    if abs(value - right) <= 5 * tolerance * abs(right):
        return "it is close, so keep more digits on the way, and look for a small term"
    return f"it is too {'large' if abs(value) > abs(right) else 'small'}"


def value_of(answer: Any, unit: str, name: Expr | None, spellings: Sequence[str], question: str) -> complex:
    """The value that an answer gives to what is asked for. A label says what it is a value of."""
    label, factor = read_number(answer, "the answer").label if isinstance(answer, str) else "", 1.0
    if label and isinstance(name, Symbol):
        letter, index = meanings.parts(label)
        if other := _OTHER_FREQUENCY.get((unit, letter)):
            letter, unit, factor = other
            label = f"{letter}_{index}".rstrip("_")
        meanings.check_name(label, name, spellings)
    elif label and not labels.is_among(label, [*spellings, *re.findall(r"\\?\w+(?:\{\w+\})?", question)]):
        meanings.check_kind(label, dimension_of_unit(unit), unit)
    return factor * one_value(answer, "the answer", unit)


def mark_number(value: complex, right: complex, unit: str, tolerance: float, slips: Mapping[Any, str]) -> Feedback:
    if not cmath.isfinite(value):
        return Feedback("wrong", "it is not a finite number")
    if abs(value - right) <= tolerance * abs(right):
        return Feedback("right", "")
    for slip, hint in slips.items():
        if hint and cmath.isclose(value, one_value(slip, "a slip", unit), rel_tol=tolerance):
            return Feedback("wrong", hint)
    return Feedback("wrong", _hint(value, right, unit, tolerance))
