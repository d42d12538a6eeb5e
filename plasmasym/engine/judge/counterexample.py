"""A point at which a wrong equation fails, in words."""

from typing import Any

from sympy import default_sort_key
from sympy.core.function import AppliedUndef

from derivations.quantities import QUANTITIES
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.comparison import Mismatch, figure
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, dimension, unit_name
from plasmasym.engine.notation import text, unit_text


def _number(value: Any, mp: Any, digits: int = 4) -> str:
    real, imaginary = (part if abs(part) > 1e-25 * abs(value) else 0 for part in (mp.re(value), mp.im(value)))
    if not imaginary:
        return figure(real, digits).replace("-", "−")
    both = f"({figure(real, digits)} {'-' if imaginary < 0 else '+'} {figure(abs(imaginary), digits)}i)"
    return (both if real else f"{figure(imaginary, digits)}i").replace("-", "−")


def _unit(symbol: Any) -> str:
    return unit_text(QUANTITIES[symbol].unit) if symbol in QUANTITIES else ""


def counterexample(claim: Claim, mismatch: Mismatch, subject: str) -> str:
    point, pair = mismatch.point, claim.pairs[mismatch.component]
    constant = claim.domain.constants.keys()
    names = sorted(pair[0].free_symbols | pair[1].free_symbols, key=default_sort_key)
    values = [
        f"{text(name)} = {_number(point(name), point.mp)} {_unit(name)}"
        for name in names
        if not point.case.unfold(name).free_symbols <= constant or point.case.unfold(name).is_number
    ]
    fields = any(side.has(AppliedUndef) for side in pair)
    where = "for one choice of the fields" if fields else "at " + ", ".join(value.strip() for value in values)
    if len(claim.pairs) > 1:
        where += f", in the {text(claim.system.u[mismatch.component])} component"
    try:
        found = dimension(claim.sides[1], claim.domain.units)
        unit = "" if found in (None, 1) else f" {unit_name(found)}"
    except (DimensionError, UnknownUnit):
        unit = ""
    digits = 3 if mismatch.size > 0.02 else 2 - int(point.mp.floor(point.mp.log10(mismatch.size)))
    stated, true = (_number(value, point.mp, min(digits, 16)) + unit for value in (mismatch.stated, mismatch.true))
    both = (
        f"{subject} {stated}, derived {true}" if claim.has_derived_value else f"left side {true}, right side {stated}"
    )
    return both if where == "at " else f"{where}: {both}"
