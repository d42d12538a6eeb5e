"""What is wrong with a wrong claim. Each guess is a repair, and is reported only if it mends the claim."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, count, islice, permutations
from typing import Any

from sympy import (
    DiracDelta,
    Dummy,
    Expr,
    Heaviside,
    Integral,
    Max,
    Min,
    S,
    cos,
    cosh,
    cot,
    coth,
    default_sort_key,
    exp,
    preorder_traversal,
    sin,
    sinh,
    tan,
    tanh,
)
from sympy.core.function import AppliedUndef

from derivations.operators import Mean, is_vector
from plasmasym.engine.judge.claims import Claim, Condition
from plasmasym.engine.judge.closed_forms import BINDERS
from plasmasym.engine.judge.comparison import (
    POINTS,
    QUADRATURE_DIGITS,
    Mismatch,
    agrees,
    figure,
    mismatches,
    needs_quadrature,
)
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, common, dimension
from plasmasym.engine.judge.domain import Case
from plasmasym.engine.judge.edits import Site, sites
from plasmasym.engine.judge.factors import scattered, simple_factor
from plasmasym.engine.judge.integrals import pulled
from plasmasym.engine.judge.points import NoValue, Point
from plasmasym.engine.judge.remarks import Kind, Remark
from plasmasym.engine.notation import text

NEAR = 1e-2
MANY = 12  # points; a claim that fails for half of all values may well pass three
DEAR_FITS = 2
DEAR_REPAIRS = 30  # of a claim that needs quadrature
Repair = tuple[Remark, Claim]
_LOOKALIKES = [(sin, cos, sinh), (cos, cosh), (tan, cot, tanh), (cot, coth), (sinh, cosh), (tanh, coth)]


def dimension_fault(claim: Claim) -> str | None:
    try:
        common([dimension(side, claim.domain.units) for side in reversed(claim.sides)], "the two sides")
    except DimensionError as fault:
        return str(fault)
    except UnknownUnit:
        pass
    return None


def _stated_sites(claim: Claim) -> Iterator[tuple[Site, Callable[[Expr], Claim]]]:
    for side in ("right",) if claim.has_derived_value else ("right", "left"):
        for site in sites(getattr(claim, side)):
            yield site, lambda new, side=side, site=site: claim.but(**{side: site.put(new)})  # type: ignore[misc]


def _scalars(claim: Claim) -> list[Expr]:
    """What a stray factor may be made of: the claim's own symbols first."""
    own = [
        part
        for side in claim.sides
        for part in sorted(side.free_symbols | side.atoms(sin, cos, exp), key=default_sort_key)
        if not is_vector(part) and part.free_symbols <= side.free_symbols
    ]
    return list(dict.fromkeys([*own, *claim.domain.vocabulary]))


def _factor(claim: Claim, ratio: Callable[[Point], Any], most: int) -> Expr | None:
    points = scattered(claim.domain, claim.domain.cases[0], QUADRATURE_DIGITS if needs_quadrature(claim) else 50)
    worked = {claim.work_out(part)[0]: part for part in reversed(_scalars(claim))}
    if any(getattr(call, "is_sampled", False) for side in claim.pairs[0] for call in side.atoms(AppliedUndef)):
        worked = {value: part for value, part in worked.items() if not value.has(AppliedUndef)}
    found = simple_factor(ratio, points, list(reversed(worked)), most, 1e-10 if needs_quadrature(claim) else 1e-20)
    return found and found.xreplace(worked)


def _is_disguised_constant(claim: Claim, factor: Expr) -> bool:
    """To say that a formula is out by √N₀/f_p, which never changes, would only restate it."""
    one, other = (Point(claim.domain, claim.domain.cases[0], index) for index in (1, 2))
    worked = claim.work_out(factor)[0]
    varies = any(abs(one(x) - other(x)) > 1e-20 * abs(one(x)) for x in worked.free_symbols)
    return varies and bool(abs(one(worked) / other(worked) - 1) < 1e-20)


def _whole_factor(claim: Claim, component: int, subject: str, most: int) -> Iterator[Repair]:
    stated, true = claim.pairs[component]
    factor = _factor(claim, lambda point: point(stated) / point(true), most)
    if factor and not _is_disguised_constant(claim, factor):
        what, other = (subject, "the derived value") if claim.has_derived_value else ("the right side", "the left")
        if factor == -1:
            said = f"{what} has the opposite sign" + ("" if claim.has_derived_value else " to the left")
        elif factor.as_numer_denom()[0] == 1:
            said = f"{what} is {other} divided by {text(1 / factor)}"
        else:
            said = f"{what} is {other} times {text(factor)}"
        kind = Kind.SIGN if factor == -1 else Kind.NUMBER if factor.is_number else Kind.FACTOR
        yield Remark(kind, said), claim.but(right=claim.right / factor)


def _term_name(site: Site) -> str:
    shown = text(site.part)
    if site.parent.is_Matrix or site.parent.is_Piecewise:
        return f"the {'entry' if site.parent.is_Matrix else 'case'} {shown}"
    if not site.parent.is_Add:
        return f"the argument of {text(site.parent)}"
    if site.part.is_number and _length(site.parent) < 50:
        return f"the term {shown} of {text(site.parent)}"
    return f"the term {shown}" if len(shown) < 50 else f"the term with {text(max(site.part.args, key=_length))}"


def _length(expr: Expr) -> int:
    return len(text(expr))


def _term_factor(claim: Claim, component: int) -> Iterator[Repair]:
    fits = count()
    for site, put in _stated_sites(claim):
        if not site.is_term:
            continue
        weight = Dummy(real=True if site.parent.has(DiracDelta, Heaviside, Min, Max, Mean) else None)
        try:
            stated, true = put(weight * site.part).pairs[component]
        except (NoValue, IndexError):
            continue
        # To fit a factor under an integral takes a dozen quadratures.
        is_dear = any(node.has(weight) for node in (stated - true).atoms(*BINDERS)) and (
            next(fits) >= DEAR_FITS or _is_nested(claim)
        )

        def needed(point: Point, gap: Expr = stated - true, weight: Dummy = weight) -> Any:
            without, whole = (point.with_values({weight: point.mp.mpf(value)})(gap) for value in (0, 1))
            return without / (without - whole)  # right if the term enters linearly

        fitted = (_factor(claim, ratio, 2) for ratio in ([] if is_dear else [needed]))
        if site.parent.is_Add:
            yield Remark(Kind.TERM, f"{_term_name(site)} does not belong there"), put(S.Zero)
        for factor in filter(None, chain([S.NegativeOne], fitted, (S(2), S.Half))):
            change = "has the opposite sign" if factor == -1 else f"must be multiplied by {text(factor)}"
            kind = Kind.TERM_SIGN if factor == -1 else Kind.TERM
            yield Remark(kind, f"{_term_name(site)} {change}"), put(factor * site.part)


def _missing_term(claim: Claim) -> Iterator[Repair]:
    for site in sites(claim.derived) if claim.has_derived_value else ():
        if site.parent is not None and site.parent.is_Add:
            yield Remark(Kind.MISSING_TERM, f"{_term_name(site)} is missing"), claim.but(derived=site.put(S.Zero))


def _swaps(claim: Claim) -> Iterator[Repair]:
    """One wrong function, power or letter."""
    known = [part for part in _scalars(claim) if part.is_Symbol]
    for site, put in _stated_sites(claim):
        part, others = site.part, []
        if part.is_Function:
            pairs = (pair for family in _LOOKALIKES for pair in permutations(family, 2))
            others = [new(*part.args) for old, new in pairs if part.func is old]
        elif part.is_Pow and part.exp.is_Rational and not is_vector(part):
            others = [part.base ** (part.exp + step) for step in (1, -1, S.Half, -S.Half)] + [1 / part]
        elif part in known:
            others = [other for other in known if other != part and _alike(claim, part, other)]
            others += [part**2]
        for other in others:
            yield Remark(Kind.SWAP, f"{text(part)} should be {text(other)}"), put(other)


def _alike(claim: Claim, one: Expr, other: Expr) -> bool:
    try:
        return bool(dimension(one, claim.domain.units) == dimension(other, claim.domain.units))
    except UnknownUnit:
        return False


def _known_mistakes(claim: Claim) -> Iterator[Repair]:
    for mistake in claim.domain.mistakes:
        left = claim.left if claim.has_derived_value else mistake.undo(claim.left)
        right = mistake.undo(claim.right)
        if mistake.constants or (left, right) != (claim.left, claim.right):
            undone = claim.but(left=left, right=right, domain=claim.domain.where("", mistake.constants))
            yield Remark(mistake.kind, mistake.text), undone


def repairs(claim: Claim, component: int, subject: str) -> Iterator[Repair]:
    """Repairs, the simplest first."""
    yield from _whole_factor(claim, component, subject, 1)
    yield from _known_mistakes(claim)
    for site, put in _stated_sites(claim) if needs_quadrature(claim) else ():  # few repairs are tried, so signs first
        if site.is_term and site.parent.is_Add:
            yield Remark(Kind.TERM_SIGN, f"{_term_name(site)} has the opposite sign"), put(-site.part)
    yield from _term_factor(claim, component)
    yield from _missing_term(claim)
    yield from _whole_factor(claim, component, subject, 3)
    yield from _swaps(claim)


def _is_nested(claim: Claim) -> bool:
    """Whether it has a multiple integral that is no product of single ones."""
    forms = [pulled(node) for pair in claim.pairs for side in pair for node in side.atoms(Integral)]
    return any(node.limits[1:] or node.function.has(Integral) for form in forms for node in form.atoms(Integral))


def _is_huge(claim: Claim) -> bool:
    return len({node for pair in claim.pairs for side in pair for node in preorder_traversal(side)}) > 200


def _enough(claim: Claim) -> int:
    return 3 if needs_quadrature(claim) else MANY


def _mending(claim: Claim, mismatch: Mismatch, subject: str) -> list[Remark]:
    """The first repair that works in the case at fault, and any known mistake that explains it as well."""
    narrow = claim.but(domain=replace(claim.domain.only(_same_case(claim, mismatch)), thrifty=True))
    points = max(_enough(claim), mismatch.point.index + 1)  # so that the point at fault is among them
    most = DEAR_REPAIRS // (6 if _is_nested(claim) else 1) if needs_quadrature(claim) or _is_huge(claim) else None
    try:
        for remark, mended in islice(repairs(narrow, mismatch.component, subject), most):
            if agrees(mended, points):
                relations = mended.domain.cases[0].relations
                whole = claim.domain.where("", {x: relations[x] for x in claim.domain.constants if x in relations})
                place = "" if agrees(mended.but(domain=whole)) else f"{mismatch.point.case.text}, "
                also = [
                    known for known, undone in _known_mistakes(narrow) if known != remark and agrees(undone, points)
                ]
                return [replace(remark, text=place + remark.text), *dict.fromkeys(also)]
    except NoValue:
        pass
    return []


def _steady_ratio(claim: Claim, subject: str) -> str:
    """A factor that is the same everywhere, though it is no simple number."""
    ratios = [found.stated / found.true for found in mismatches(claim) if found.true and found.stated]
    if len(ratios) < POINTS * len(claim.domain.cases) - 1 or any(
        abs(ratio - ratios[0].real) > 1e-12 * abs(ratio) for ratio in ratios
    ):
        return ""
    what = f"{subject} is the derived value" if claim.has_derived_value else "the right side is the left"
    size = next(mismatches(claim)).size
    if size < 1e-9:  # the ratio would print as 1
        return f"{what} but for a relative difference of {figure(size, 2)}"
    return f"{what} times {figure(ratios[0].real, 10)}, a relative difference of {figure(size, 2)}"


def _largest(claim: Claim, mismatch: Mismatch) -> Any:
    """The size of the mismatch, unless it is small at its own point only: at x = 1 m, a stray x changes nothing."""
    if mismatch.size > NEAR:
        return mismatch.size
    try:
        return max([mismatch.size, *(found.size for found in mismatches(claim))])
    except NoValue:
        return mismatch.size


def _same_case(claim: Claim, mismatch: Mismatch) -> Case:
    return next(case for case in claim.domain.cases if case.text == mismatch.point.case.text)


def diagnose(claim: Claim, mismatch: Mismatch, subject: str) -> list[Remark]:
    """What is wrong. ``subject`` is what to call the stated form."""
    domain, case = claim.domain, mismatch.point.case
    others = (other for other in domain.cases if other is not case)
    right = [other.text for other in others if agrees(claim.but(domain=domain.only(other)), _enough(claim))]
    said = [Remark(Kind.CASE, f"it is right {' and '.join(right)}, but wrong {case.text}")] if right else []
    size = _largest(claim, mismatch)
    repair = [Remark(Kind.NUMBER, ratio)] if size < NEAR and (ratio := _steady_ratio(claim, subject)) else []
    if not repair and not isinstance(claim, Condition):
        repair = _mending(claim, mismatch, subject)
    if not repair and (ratio := _steady_ratio(claim, subject)):
        repair = [Remark(Kind.NUMBER, ratio)]
    if fault := size > NEAR and dimension_fault(claim):  # a number that near has taken in a unit
        # A rounding such as 120π hides a unit in a number. Take it for granted if that tells a shorter story.
        is_known = any(Remark(mistake.kind, mistake.text) in repair for mistake in domain.mistakes)
        stories = [[*repair, Remark(Kind.DIMENSIONS, fault)]] + [
            [*_mending(claim.but(domain=domain.rounded(r)), mismatch, subject), Remark(Kind.ROUNDING, r.text)]
            for r in (() if is_known else domain.roundings[:1])
        ]
        repair = min((s for s in stories if len(s) > 1), key=lambda story: len(story[0].text), default=stories[0])
    said += [replace(remark, text=remark.text.removeprefix(f"{case.text}, " * bool(right))) for remark in repair]
    if not said:
        said = [
            Remark(Kind.UNEXPLAINED, f"the relative difference is {figure(size, 2)}, and no single change mends it")
        ]
    if claim.inherits and agrees(claim.but(derived=claim.inherits[1])):
        said.append(Remark(Kind.INHERITED, f"the error is inherited from ({claim.inherits[0]})"))
    return said
