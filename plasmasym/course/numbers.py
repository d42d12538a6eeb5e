"""Marks a numerical answer."""

import cmath
import math
import re
from typing import Any

import numpy as np
from sympy import Dummy

from plasmasym.course.feedback import Feedback
from plasmasym.formulas import units
from plasmasym.formulas.own import OwnParameter

_REAL = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?"
_COMPLEX = re.compile(rf"\(?((?:[-+]?{_REAL}(?=[-+]))?[-+]?{_REAL})[ij](?![a-zA-Z])\)?(.*)")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SPELLINGS = (  # in order: from LaTeX and typeset text to what `eval` reads
    (r"\\(?:mathrm|text|rm)\b|[{}$]", ""),
    (r"\\[,;:! ]|~", " "),
    (r"\\Omega|\bOhms?\b", "ohm"),
    (r"\\mu\s*", "µ"),
    (r"\^\s*\\circ", "°"),
    (r"\\times|\\cdot|[×·]", "*"),
    (r"(?<=\d)\s*[*x]\s*10(?:\^|\*\*)\(?([-+]?\d+)\)?", r"e\1"),
    (r"\s1\s*/", " /"),
)
_FACTORS = (
    (2 * math.pi, "a factor of 2π is astray: a frequency in Hz, or an angular one?"),
    (4 * math.pi**2, "a factor of 2π is astray: a frequency in Hz, or an angular one?"),
    (2, "check a numerical factor: peak or RMS values, one arm or the whole length?"),
    (4, "check a numerical factor: one arm or the whole length?"),
    (math.sqrt(2), "check a numerical factor: peak or RMS values?"),
)


def _plain(text: str) -> str:
    text = re.sub("[⁰¹²³⁴-⁹⁻⁺]+", lambda raised: "^" + raised[0].translate(_RAISED), text.replace("−", "-"))
    for pattern, plain in _SPELLINGS:
        text = re.sub(pattern, plain, text)
    return text.strip()


def _in_si(answer: Any, unit: str) -> complex:
    parameter = OwnParameter("the answer", Dummy(), "real", (0, 0), "", unit)
    if isinstance(answer, str):
        if len(answer) > 200:
            raise ValueError("a number with its unit may have 200 characters at most")
        answer = _plain(answer)
        words = re.sub(r"\s*([-+])\s*", r"\1", answer)
        if found := _COMPLEX.fullmatch(words):
            return complex(f"{found[1]}j") * float(units.read(f"1 {found[2]}", parameter))
        return complex(units.read(answer, parameter))
    value = units.in_si(answer, parameter) if units.has_unit(answer) else answer
    if isinstance(value, bool) or np.size(value) != 1:
        raise ValueError("the answer must be one number")
    try:
        return complex(np.ravel(value)[0])
    except (TypeError, OverflowError):
        raise ValueError("the answer must be one number") from None


def _hint(value: complex, right: complex, tolerance: float) -> str:
    def near(other: complex) -> bool:
        return abs(other - right) <= tolerance * abs(right)

    if not (value and right):
        return "think again about whether it vanishes"
    if near(value.conjugate()):
        return "check the sign of the imaginary part: the time factor is exp(+iωt)"
    if near(-value):
        return "check the sign"
    for factor, hint in _FACTORS:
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


def mark_number(answer: Any, right: complex, unit: str, tolerance: float) -> Feedback:
    try:
        value = _in_si(answer, unit)
    except ValueError as error:
        return Feedback("unreadable", str(error))
    if not cmath.isfinite(value):
        return Feedback("wrong", "it is not a finite number")
    if abs(value - right) <= tolerance * abs(right):
        return Feedback("right", "")
    return Feedback("wrong", _hint(value, right, tolerance))
