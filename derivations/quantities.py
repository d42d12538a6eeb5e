"""What a symbol stands for: its meaning, its SI unit, and whether it is a vector or a field."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from sympy import Expr, Mul, Rational, Symbol, symbols

kg, m, s, A, K = BASE_UNITS = symbols("[kg] [m] [s] [A] [K]", positive=True)
_J = kg * m**2 / s**2
_V = _J / (A * s)
UNITS: dict[str, Expr] = {
    "kg": kg,
    "m": m,
    "s": s,
    "A": A,
    "K": K,
    "1": Mul(),
    "rad": Mul(),
    "sr": Mul(),
    "ohm": _V / A,
    "V": _V,
    "W": _J / s,
    "J": _J,
    "H": _V * s / A,
    "F": A * s / _V,
    "S": A / _V,
    "T": _V * s / m**2,
    "C": A * s,
    "N": _J / m,
    "Pa": _J / m**3,
    "Hz": 1 / s,
}


@dataclass(frozen=True)
class Quantity:
    unit: str
    meaning: str
    vector: bool = False
    varies: bool = False  # with place or time, so that it cannot be taken out of a derivative
    latex: str = ""  # how a page shows it, where its name would say too little
    text: str = ""  # the same for a terminal
    is_delta: bool = False  # it stands for a δ function, and so has no value at a point


QUANTITIES: dict[Symbol, Quantity] = {}


class Vector(Symbol):
    """A symbol that is typeset with an arrow."""

    def _latex(self, printer: Any) -> str:
        letter, rest = re.split(r"(?=[_']|$)", self.name, maxsplit=1)
        index = rest.strip("_'")
        return rf"\vec{{{letter}}}" + (f"_{{{index}}}" if index else "") + "'" * rest.count("'")


def quantity(
    name: str,
    unit: str,
    meaning: str,
    *,
    vector: bool = False,
    varies: bool = False,
    latex: str = "",
    text: str = "",
    is_delta: bool = False,
    **assumptions: bool,
) -> Symbol:
    """Declare a symbol. With no assumptions it is complex, so that no sign can hide."""
    symbol = (Vector if vector else Symbol)(name, **assumptions)
    described = Quantity(unit, meaning, vector, varies, latex, text, is_delta)
    if QUANTITIES.setdefault(symbol, described) != described:
        raise ValueError(f"the symbol {name} already means {QUANTITIES[symbol].meaning}")
    return symbol


@cache
def dimension_of_unit(unit: str) -> Expr:
    """A unit such as ``V/m`` or ``A*m^-2`` as a product of powers of the base units."""
    factors = []
    for part in re.split(r"(?=[*/])", unit):
        found = re.fullmatch(r"([*/]?)(\w+)(?:\^(-?\d{1,2}))?", part)
        if not found or found[2] not in UNITS:
            raise ValueError(f"unknown unit {part.lstrip('*/')!r}; the known ones are {', '.join(UNITS)}")
        factors.append(UNITS[found[2]] ** (Rational(found[3] or 1) * (-1 if found[1] == "/" else 1)))
    return Mul(*factors)
