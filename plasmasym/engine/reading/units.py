"""A typed unit of SI: in a declaration, or at the end of an equation."""

import re

from sympy import Expr

from derivations.quantities import dimension_of_unit
from plasmasym.engine.files import spelling
from plasmasym.engine.reading.tree import Unreadable

# Only units without a prefix: dropping the M of MHz would change the value.
_ONE = r"(?:[Oo]hms?|Ом|Ω|\\Omega|Hz|Гц|Вт|Гн|rad|sr|kg|Pa|[WVAFHJKCTSmsмсВАФ])(?:\^-?\d|[⁻²³¹]+)?"
UNIT = rf"{_ONE}(?:\s?[/·]\s?{_ONE}){{0,3}}"
_RUSSIAN = {"Ом": "ohm", "Гц": "Hz", "Вт": "W", "Гн": "H", "м": "m", "с": "s", "В": "V", "А": "A", "Ф": "F"}


def plain_unit(typed: str) -> str:
    """The unit as ``derivations.quantities`` spells it."""
    plain = spelling.plain_unit(re.sub("[А-я]+", lambda word: _RUSSIAN.get(word[0], word[0]), typed[:100]))
    return "1" if plain in ("", "-") else plain


def dimension_of(typed: str) -> Expr:
    try:
        return dimension_of_unit(plain_unit(typed))
    except ValueError as error:
        raise Unreadable(str(error)) from None
