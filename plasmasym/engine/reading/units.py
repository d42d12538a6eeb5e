"""A typed unit of SI: in a declaration, or at the end of an equation."""

import re

from sympy import Expr

from derivations.quantities import dimension_of_unit
from plasmasym.engine.reading.tree import Unreadable

# Only units without a prefix: dropping the M of MHz would change the value.
_ONE = r"(?:[Oo]hms?|Ом|Ω|\\Omega|Hz|Гц|Вт|Гн|rad|sr|kg|Pa|[WVAFHJKCTSmsмсВАФ])(?:\^-?\d|[⁻²³¹]+)?"
UNIT = rf"{_ONE}(?:\s?[/·]\s?{_ONE}){{0,3}}"
_RUSSIAN = {"Ом": "ohm", "Гц": "Hz", "Вт": "W", "Гн": "H", "м": "m", "с": "s", "В": "V", "А": "A", "Ф": "F"}
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-")


def plain_unit(typed: str) -> str:
    r"""The unit as ``derivations.quantities`` spells it: ``m*s^-1`` for ``\mathrm{m\,s⁻¹}``."""
    plain = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", typed[:100]).translate(_LOWERED)
    plain = re.sub(r"\\Omega|[Ω\u2126]|[Oo]hms?", "ohm", re.sub(r"\\(?:mathrm|text|rm)|[{}$]", "", plain))
    plain = re.sub("[А-я]+", lambda word: _RUSSIAN.get(word[0], word[0]), plain)
    plain = re.sub(r"\s*(?:\\cdot|\\,|[·*\s])\s*", "*", re.sub(r"\s*([/^])\s*", r"\1", plain.strip()))
    return "1" if plain in ("", "-") else plain


def dimension_of(typed: str) -> Expr:
    try:
        return dimension_of_unit(plain_unit(typed))
    except ValueError as error:
        raise Unreadable(str(error)) from None
