"""A point at which a wrong equation fails, in words."""

from dataclasses import replace
from typing import Any

from sympy import Abs, Function, Integral, S, default_sort_key
from sympy.core.function import AppliedUndef

from derivations.coordinates import CARTESIAN, POSITION
from derivations.primitives import decaying_sqrt
from derivations.quantities import QUANTITIES, dimension_of_unit
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.comparison import Mismatch, figure
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, dimension, unit_name
from plasmasym.engine.judge.points import NoValue, Point
from plasmasym.engine.notation import text, unit_text

FEW = 6  # values that a reader takes in at a glance


def _number(value: Any, mp: Any, digits: int = 4) -> str:
    real, imaginary = (part if abs(part) > 1e-25 * abs(value) else 0 for part in (mp.re(value), mp.im(value)))
    if not imaginary:
        return figure(real, digits).replace("-", "−")
    both = f"({figure(real, digits)} {'-' if imaginary < 0 else '+'} {figure(abs(imaginary), digits)}i)"
    return (both if real else f"{figure(imaginary, digits)}i").replace("-", "−")


def _unit(symbol: Any) -> str:
    return unit_text(QUANTITIES[symbol].unit) if symbol in QUANTITIES else ""


def _varying(pair: tuple[Any, Any], point: Point) -> list[Any]:
    """The symbols that need a value. The constants of nature have theirs."""
    names = sorted(pair[0].free_symbols | pair[1].free_symbols, key=default_sort_key)
    constant = point.domain.constants.keys()
    return [x for x in names if not point.case.unfold(x).free_symbols <= constant or point.case.unfold(x).is_number]


def _independent(names: list[Any], point: Point) -> list[Any]:
    """Without those that follow from the others by plain algebra, as k does from ε and ω."""
    unfolded = {name: point.case.unfold(name) for name in names}
    roots = {name: value.free_symbols - point.domain.constants.keys() for name, value in unfolded.items()}
    known, kept = set[Any](), []
    for name in sorted(names, key=lambda name: (len(roots[name]), unfolded[name].count_ops())):
        new = roots[name] - known
        if new or not all(isinstance(call, decaying_sqrt | Abs) for call in unfolded[name].atoms(Function)):
            kept.append(name)
        known |= new if len(new) == 1 else set()
    return [name for name in names if name in kept]


def _emptied(claim: Claim, mismatch: Mismatch) -> tuple[Mismatch, tuple[Any, Any], list[Any]]:
    """Set amplitudes to zero, one by one, as long as the sides stay well apart. Gives the sides left, and those."""
    point, pair, zeros = mismatch.point, claim.pairs[mismatch.component], list[Any]()
    if any(side.has(Integral) for side in pair):  # each try would cost a quadrature
        return mismatch, pair, zeros
    tied = set().union(*(point.case.unfold(x).free_symbols for x in _varying(pair, point) if x in point.case.relations))
    for name in reversed(_varying(pair, point)):
        if name.is_real or name in point.case.relations or name in tied or not point(name):
            continue
        try:
            stated, true = (side.xreplace({name: S.Zero}) for side in pair)
            values = point(stated), point(true)
        except NoValue:
            continue
        if all(abs(value) > 1e-6 * abs(mismatch.true) for value in values) and abs(values[0] / values[1] - 1) > 0.02:
            mismatch, pair = replace(mismatch, stated=values[0], true=values[1]), (stated, true)
            zeros.insert(0, name)
    return mismatch, pair, zeros


def _values(names: list[Any], point: Point, own: set[Any]) -> list[str]:
    """A symbol that the equation does not show is explained, and the components of one vector go together."""
    groups: dict[Any, list[Any]] = {}
    place = CARTESIAN.u if set(CARTESIAN.u) <= set(names) else ()
    for name in names:
        about = QUANTITIES.get(POSITION if name in place else name) if name not in own else None
        groups.setdefault((about.meaning.split(" (")[0], about.unit) if about else name, []).append(name)
    said = []
    for key, group in groups.items():
        left, right = ", ".join(map(text, group)), ", ".join(_number(point(name), point.mp) for name in group)
        shown = f"{left} = {right}" if len(group) == 1 else f"({left}) = ({right})"
        said.append(f"{shown} {_unit(group[0])}".strip() + (f" ({key[0]})" if isinstance(key, tuple) else ""))
    return said


def _place(claim: Claim, mismatch: Mismatch, deltas: list[Any]) -> tuple[Mismatch, str]:
    """Enough values to work both sides out again, and no more if they are many."""
    point, pair, zeros = mismatch.point, claim.pairs[mismatch.component], list[Any]()
    if any(side.has(AppliedUndef) for side in pair):
        return mismatch, "for one choice of the fields"
    names = _varying(pair, point)
    if len(names) > FEW and len(names := _independent(names, point)) > FEW:
        mismatch, pair, zeros = _emptied(claim, mismatch)
        names = _independent(_varying(pair, point), point)
    own = claim.sides[0].free_symbols | claim.sides[1].free_symbols | point.case.relations.keys()
    own |= set().union(*(point.case.unfold(name).free_symbols for name in own & set(names)))
    values = _values([name for name in names if name not in deltas], point, own)
    values += [" = ".join([*map(text, zeros), "0"])] if zeros else []
    return mismatch, "at " + ", ".join(values) if values else ""


def counterexample(claim: Claim, mismatch: Mismatch, subject: str) -> str:
    point, pair = mismatch.point, claim.pairs[mismatch.component]
    # A δ function has no value. Where it multiplies both sides, its factors are compared.
    deltas = [x for x in _varying(pair, point) if x in QUANTITIES and QUANTITIES[x].is_delta]
    deltas = [x for x in deltas if not any((side / x).has(x) for side in pair)]
    mismatch, place = _place(claim, mismatch, deltas)
    where = [place, *(f"in the factor of {text(delta)}" for delta in deltas)]
    if part := claim.parts[mismatch.component][0]:
        where.append(f"in {part}")
    try:
        found = dimension(claim.sides[1], claim.domain.units)
        for delta in deltas:
            found = found and found / dimension_of_unit(QUANTITIES[delta].unit)
        unit = "" if found in (None, 1) or "δ" in part or "derivative" in part else f" {unit_name(found)}"
    except (DimensionError, UnknownUnit):
        unit = ""
    digits = 3 if mismatch.size > 0.02 or not mismatch.size else 2 - int(point.mp.floor(point.mp.log10(mismatch.size)))
    scale = point.mp.fprod(map(point, deltas))
    stated, true = (_number(x / scale, point.mp, min(digits, 16)) + unit for x in (mismatch.stated, mismatch.true))
    both = (
        f"{subject} {stated}, derived {true}" if claim.has_derived_value else f"left side {true}, right side {stated}"
    )
    return f"{', '.join(filter(None, where))}: {both}" if any(where) else both
