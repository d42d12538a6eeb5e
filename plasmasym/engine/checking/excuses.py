"""Why a link that is not exactly true may still not be wrong: a rounding, a series, a limit, or an unknown symbol."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from sympy import Add, Eq, Expr, Function, Rational, Symbol, Tuple
from sympy.core.function import AppliedUndef

from derivations.coordinates import POSITION, UNIT_VECTORS
from derivations.operators import expanded, is_vector
from plasmasym.engine.checking.links import Link, claims_of, field_operators
from plasmasym.engine.checking.rounded import unrounded
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.comparison import order_of_error, relative_error
from plasmasym.engine.judge.diagnosis import dimension_fault
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, dimension
from plasmasym.engine.judge.domain import SMALL, Limit
from plasmasym.engine.judge.points import NoValue, Point
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.judge.series import series
from plasmasym.engine.judge.verdicts import Finding, Verdict, decide
from plasmasym.engine.notation import text
from plasmasym.engine.reading.traces import Numeral


def _stated_limit(link: Link, claim: Claim) -> Limit:
    """Each small parameter is made so through a symbol of which it is a power, and which no other has."""
    ratios = [claim.domain.cases[-1].unfold(x) for x in link.statement.small]
    scaling = {}
    for typed, ratio in zip(link.statement.small, ratios, strict=True):
        own = ratio.free_symbols - {*claim.domain.constants}.union(*(x.free_symbols for x in ratios if x != ratio))
        powers = {x: (x * ratio.diff(x) / ratio).cancel() for x in sorted(own, key=str)}
        if (name := next((x for x, power in powers.items() if power.is_Rational and power), None)) is None:
            raise NoValue(f"no way was found to make {text(typed)} small; try it without the condition")
        scaling[name] = (name if powers[name] > 0 else abs(name)) * SMALL ** (1 / powers[name])
    named = " and ".join(map(text, link.statement.small))
    return Limit(f"small {named}", named, scaling)


def _limits(link: Link, claim: Claim, sides: Iterable[Expr]) -> list[Limit]:
    """Those in a symbol that these sides hold."""
    held = set().union(*(claim.domain.cases[-1].unfold(side).free_symbols for side in sides))
    return [limit for name, limits in link.subject.limits.items() if name in held for limit in limits]


def _is_leading_term(claim: Claim, limit: Limit) -> bool:
    """Whether the stated value is a pure power of the small parameter. Any slip is small in some limit."""
    free = (case for case in claim.domain.cases if not any(x in case.relations for x in limit.scaling))
    point = Point(claim.domain, next(free, claim.domain.cases[-1]), 1)
    a, b, c = (point.towards(limit, Rational(1, 3**n))(claim.pairs[0][0]) for n in range(3))
    if limit.of_wave:
        a, b, c = abs(a), abs(b), abs(c)
    return bool(abs(a * c - b * b) < 1e-25 * abs(b * b))


def _as_limit(link: Link, claim: Claim) -> Finding | None:
    for limit in _limits(link, claim, [claim.pairs[0][1]]):
        if _is_leading_term(claim, limit):
            finding = decide(claim.but(limit=limit, exact=None))
            if finding.verdict == Verdict.APPROXIMATE:
                said = f"it is only a limit of the derived result: {finding.diagnosis}"
                return Finding.saying(finding.verdict, finding.method, Kind.LIMIT, said)
    return None


def _as_far_field(link: Link, claim: Claim) -> Finding | None:
    """E_θ ≈ Z_c·H_φ. With no sum in it, there is no lesser term in which a slip could hide."""
    if any(side.has(Add) for side in (claim.left, claim.right)):
        return None
    far = [limit for limit in _limits(link, claim, claim.pairs[0]) if limit.of_wave]
    findings = (decide(claim.but(limit=limit, exact=None)) for limit in far)
    return next((finding for finding in findings if finding.verdict == Verdict.APPROXIMATE), None)


def limit_of_agreement(link: Link, claim: Claim) -> str:
    """Where a wrong equation comes right, if it does: E_θ = Z_c·H_φ is no pure limit, but holds far away."""
    for limit in _limits(link, claim, claim.pairs[0]):
        with suppress(NoValue):
            if not limit.hides_slips and order_of_error(claim, limit):
                return f"the two sides agree in the limit of {limit.text}"
    return ""


def _as_rounded(link: Link, claim: Claim) -> Finding | None:
    left, right = (link.statement.numerals.get(side, side) for side in (link.left, link.right))
    if (left, right) == (link.left, link.right):
        return None
    for loose in claims_of(replace(link, left=link.left if link.results else left, right=right)):
        said = unrounded(loose, link.subject.known_numbers, link.roughly)
        older = link.subject.older_constants
        if not said and older and any(numeral.digits > 8 for numeral in right.atoms(Numeral)):
            said = unrounded(
                loose.but(domain=loose.domain.rounded(older)), link.subject.known_numbers, roughly=True
            )  # they cut it short
            said = said and f"{older.text}, and then {said}"
        if said:
            said += "; the number carries a unit, so it is true only in the units read" * bool(dimension_fault(claim))
            return Finding.saying(Verdict.APPROXIMATE, "numeric", Kind.DIGITS, said)
    return None


def _adds_like_terms(claim: Claim) -> bool:
    """T + 300 is no series: whether 300 is small would depend on the unit."""
    try:
        for side in claim.sides:
            dimension(side, claim.domain.units)
    except DimensionError:
        return False
    except UnknownUnit:
        pass
    return True


def as_series(link: Link, claim: Claim) -> str:
    """The small parameter and the order, if one side is the start of the other's series."""
    if dimension_fault(claim):
        return ""
    for version, variables in link.subject.series_in(claim, link.symbols):
        if found := series(version, variables):
            return str(found)
    return ""


def _unexplained(link: Link, claim: Claim) -> list[Symbol]:
    """Symbols about which the link says something that no relation of ours could confirm."""
    relations = claim.domain.cases[0].relations
    medium = {*relations, *claim.domain.constants, *claim.given, *link.subject.basic}
    medium |= {symbol for value in link.ties.values() for symbol in value.free_symbols}
    if link.results or link.left is None:
        foreign = (
            link.right.free_symbols
            - medium
            - link.subject.independent
            - set(link.target.symbols if link.target else ())
        )
        return sorted(foreign, key=str)
    one_sided = (link.left.free_symbols ^ link.right.free_symbols) - medium
    if link.target and one_sided <= set(link.target.symbols):
        return []
    return sorted((x for x in one_sided if x not in link.subject.independent or x in (link.left, link.right)), key=str)


def _may_be_a_law(link: Link, claim: Claim) -> bool:
    """An identity has the same fields on both sides. Faraday's law has not, and neither has the wave equation."""
    if link.target or link.left is None or not claim.by_components:
        return False
    is_free = [x for x in link.symbols if x in claim.given and (is_vector(x) or claim.given[x].has(AppliedUndef))]
    if not (set(is_free) - {POSITION, *UNIT_VECTORS.values()} or Tuple(link.left, link.right).has(AppliedUndef)):
        return False

    def letters(side: Expr) -> set[str]:
        symbols = side.free_symbols - {POSITION, *UNIT_VECTORS, *UNIT_VECTORS.values()}
        return {x.name.partition("_")[0] for x in (*symbols, *side.atoms(AppliedUndef))}

    return letters(link.left) != letters(link.right)


def _unrelated_operators(link: Link, claim: Claim) -> list[Expr]:
    """div H, say, where the target is a law for ΔH that takes div H = 0 for granted."""
    if not link.target or not isinstance(claim.derived, Eq) or dimension_fault(claim):
        return []
    theirs = [side for one in link.claims for side in (one.left, one.right, *one.correct) if not side.is_Matrix]
    known = field_operators(*theirs, *map(expanded, theirs))
    typed = field_operators(*(expanded(side) for side in (claim.left, claim.right) if not side.is_Matrix))
    return sorted(typed - known, key=lambda x: (x.count_ops(), str(x))) if known else []


def _in_stated_limit(link: Link, claim: Claim) -> Finding | None:
    """A power series is held to its last term. Of any other form we can only say that its error falls."""
    limit = _stated_limit(link, claim)
    point = Point(claim.domain, claim.domain.cases[-1], 1, 120)
    errors = [relative_error(claim, point.towards(limit, Rational(1, 10**n))) for n in (3, 9, 27)]
    if not errors[2] <= errors[1] / 2 <= errors[0] / 4:
        return None
    if claim.right.has(Add) and claim.right.has(Function):
        said = f"the two sides agree for {limit.text}, but we cannot tell whether each lesser term is right"
        return Finding.saying(Verdict.UNDECIDED, "numeric", Kind.LIMIT, said)
    said = "" if claim.right.has(Function) else as_series(link, claim)
    said = said or ("" if claim.right.has(Add) else f"it is true for {limit.text}")
    return Finding.saying(Verdict.APPROXIMATE, "numeric", Kind.LIMIT, said) if said else None


def excused(link: Link, claim: Claim) -> Finding | None:
    """Why a claim that is not exactly true may still not be wrong."""
    if (
        claim.exact is not None
        and (exact := decide(claim.but(derived=claim.exact, exact=None, limit=None))).verdict == "holds"
    ):
        return exact
    if _may_be_a_law(link, claim) and not dimension_fault(claim):
        said = "it is not true of arbitrary fields; if it is a law that they obey, say what to check it against"
        return Finding.saying(Verdict.UNDECIDED, "numeric", Kind.NO_RELATION, said)
    if strange := _unrelated_operators(link, claim):
        said = f"{text(strange[0])} is not in the paper's equation, and another law may fix it"
        return Finding.saying(Verdict.UNDECIDED, "numeric", Kind.NO_RELATION, said)
    if (loose := _unexplained(link, claim)) and not dimension_fault(claim):
        said = (
            f"no known relation fixes {', '.join(map(text, loose))}: say what to check it against, or define it with :="
        )
        return Finding.saying(Verdict.UNDECIDED, "dimensional", Kind.NO_RELATION, f"the dimensions agree, but {said}")
    if rounded := _as_rounded(link, claim):
        return rounded
    if not (claim.has_derived_value or link.roughly) or not _adds_like_terms(claim):
        return None
    if link.statement.small:
        try:
            return _in_stated_limit(link, claim)
        except NoValue as reason:
            return Finding.saying(Verdict.UNDECIDED, "numeric", Kind.LIMIT, str(reason))
    if link.roughly and (said := as_series(link, claim)):
        return Finding.saying(Verdict.APPROXIMATE, "numeric", Kind.LIMIT, said)
    return _as_limit(link, claim) or (_as_far_field(link, claim) if link.roughly else None)
