"""One link, left = right, of a typed equation: the claims that it makes, and the judge's finding."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from sympy import Add, Dummy, Expr, Function, Pow, Rational, S, Symbol, sqrt

from derivations.primitives import decaying_sqrt
from plasmasym.engine.checking.rounded import unrounded
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.checking.targets import Target, target
from plasmasym.engine.judge.claims import Claim
from plasmasym.engine.judge.comparison import order_of_error
from plasmasym.engine.judge.diagnosis import dimension_fault
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, dimension
from plasmasym.engine.judge.domain import Domain, Limit
from plasmasym.engine.judge.points import NoValue, Point
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.judge.series import series
from plasmasym.engine.judge.verdicts import Finding, Verdict, decide
from plasmasym.engine.notation import text
from plasmasym.engine.reading.traces import Numeral
from plasmasym.engine.subject import Subject


@dataclass(frozen=True)
class Link:
    """``left`` is None for a bare expression, which may then be any result of the target."""

    left: Expr | None
    right: Expr
    statement: Statement
    roughly: bool = False

    @property
    def subject(self) -> Subject:
        return self.statement.paper.subject

    @property
    def target(self) -> Target | None:
        return self.statement.target

    @property
    def symbols(self) -> set[Symbol]:
        return set(self.right.free_symbols) | (set() if self.left is None else set(self.left.free_symbols))

    @property
    def ties(self) -> dict[Symbol, Expr]:
        """A target brings its own geometry and relations."""
        return {} if self.target else self.subject.ties(self.symbols)

    @property
    def results(self) -> list[Claim]:
        """The target's claims that this link states anew."""
        claims = self.target.claims if self.target else ()
        return [claim for claim in claims if claim.has_derived_value and self.left in (None, claim.left)]

    @property
    def borrowed(self) -> dict[Symbol, Target]:
        """The results that it uses and its target doesn't explain, with where each is usually taken from."""
        own = set(self.target.symbols) if self.target else set()
        names = (self.symbols - own) | (own & self.subject.always_derived) - (
            self.target.results if self.target else own
        )
        sources = {name: self.subject.usual(name, self.symbols | own) for name in sorted(names, key=str)}
        return {name: target(self.statement.paper, source) for name, source in sources.items() if source}


def _values(claims: tuple[Claim, ...] | list[Claim], as_transcribed: bool = False) -> dict[Expr, Expr]:
    """What each named result equals, unless the medium's relations say so already."""
    return {
        claim.left: claim.right if as_transcribed else claim.derived
        for claim in reversed(claims)
        if claim.has_derived_value and claim.left.is_Symbol and claim.left not in claim.domain.cases[0].relations
    }


def _domain(link: Link, base: Domain, name: Expr, derived: Expr, others: list[Claim]) -> Domain:
    """Where all the results in the link are known, and of which it can speak."""
    known = [case for case in base.cases if all(case.text in [c.text for c in other.domain.cases] for other in others)]
    cases = link.subject.narrowed(replace(base, cases=tuple(known)), link.symbols, (link.right, derived))
    if cases and len(cases) != len(base.cases):
        base = replace(base, cases=tuple(cases), text=" and ".join(case.text for case in cases))
    return replace(link.subject.for_typed(base, name), units=link.statement.units)


def _with_plain_roots(typed: Expr, derived: Expr = S.One) -> Expr:
    """A typed root is the decaying one, unless it is of something positive, or is a root of the derived result."""
    principal = {power.base.expand() for power in derived.atoms(Pow) if power.exp.is_Rational and power.exp.q == 2}
    positive = {x: Dummy(positive=True) for x in typed.free_symbols if x.is_nonnegative}  # 1/N₀ has no known sign

    def root(x: Expr) -> Expr:
        is_plain = x.xreplace(positive).is_positive or (principal and x.expand() in principal)
        return sqrt(x) if is_plain else decaying_sqrt(x)

    return typed.replace(decaying_sqrt, root)


def claims_of(link: Link, as_transcribed: bool = False) -> Iterator[Claim]:
    """The ways to put the link to the judge. With ``as_transcribed``, the paper stands in for what was derived."""
    others = [claim for name, source in link.borrowed.items() for claim in source.claims if claim.left == name]
    for claim in link.results:
        yield _as_result(link, claim, others, as_transcribed)
    if not link.results and link.left is not None:
        yield _as_relation(link, link.left, others, as_transcribed)


def _as_result(link: Link, claim: Claim, others: list[Claim], as_transcribed: bool) -> Claim:
    """The typed value takes the place of the one that the target states."""
    derived, borrowed = claim.right if as_transcribed else claim.derived, _values(others)
    siblings = _values(link.target.claims if link.target else [], as_transcribed)
    given = borrowed | {x: value for x, value in siblings.items() if not derived.has(x) or x in borrowed}
    domain = _domain(link, claim.domain, claim.left, claim.derived, others)
    right = _with_plain_roots(link.right, derived)
    return claim.but(right=right, derived=derived, domain=domain, given=given | dict(claim.given))


def _as_relation(link: Link, left: Expr, others: list[Claim], as_transcribed: bool) -> Claim:
    """The two typed sides are compared, once each result that they name has its derived value."""
    claims = link.target.claims if link.target else ()
    named = [claim for claim in claims if claim.left.free_symbols & link.symbols]
    parts = [claim for claim in claims if claim.left == (named or claims)[0].left]
    narrowest = max((claim.domain for claim in parts), key=lambda domain: len(domain.cases[0].relations), default=None)
    domain = _domain(link, narrowest or link.subject.domain(link.symbols), left, left, others)
    shared = {name: value for claim in reversed(parts) for name, value in claim.given.items()}  # Z_A = R_A + iX_A, say
    given = _values(others) | _values(named, as_transcribed) | shared | link.ties
    left, right = _with_plain_roots(left), _with_plain_roots(link.right)
    return Claim(left, right, left if left.is_Symbol else None, domain, given)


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


def _excused(link: Link, claim: Claim) -> Finding | None:
    """Why a claim that is not exactly true may still not be wrong."""
    if (
        claim.exact is not None
        and (exact := decide(claim.but(derived=claim.exact, exact=None, limit=None))).verdict == "holds"
    ):
        return exact
    if (loose := _unexplained(link, claim)) and not dimension_fault(claim):
        said = (
            f"no known relation fixes {', '.join(map(text, loose))}: say what to check it against, or define it with :="
        )
        return Finding.saying(Verdict.UNDECIDED, "dimensional", Kind.NO_RELATION, f"the dimensions agree, but {said}")
    if rounded := _as_rounded(link, claim):
        return rounded
    if not (claim.has_derived_value or link.roughly) or not _adds_like_terms(claim):
        return None
    if link.roughly and (said := as_series(link, claim)):
        return Finding.saying(Verdict.APPROXIMATE, "numeric", Kind.LIMIT, said)
    return _as_limit(link, claim) or (_as_far_field(link, claim) if link.roughly else None)


def found(link: Link) -> tuple[Claim, Finding]:
    """The reading of the link that fares best, and the finding on it."""
    order = list(Verdict)
    decided = [(claim, decide(claim)) for claim in claims_of(link)]

    def merit(pair: tuple[Claim, Finding]) -> tuple[int, bool, int]:
        shared = pair[0].correct[1].atoms() | pair[0].correct[1].atoms(Function)
        return (
            order.index(pair[1].verdict),
            not dimension_fault(pair[0]),
            len(shared & link.right.atoms(Function, Symbol)),
        )

    claim, finding = max(decided, key=merit)
    if finding.verdict != Verdict.WRONG:
        return claim, finding
    try:
        excuse = _excused(link, claim)
    except NoValue:
        excuse = None
    return claim, excuse or finding


def matches_scan(link: Link) -> bool | None:
    """Whether the link says what the scan says. None if it isn't about the scan's equation, or can't be told."""
    if not (link.target and link.target.in_paper):
        return None
    names = set().union(*(claim.left.free_symbols for claim in link.target.claims))
    if not link.results and not names & link.symbols:
        return None
    if not link.results and not _values(link.target.claims):
        return _is_rearranged(link)
    plain = (c.but(limit=None, exact=None, domain=replace(c.domain, roundings=())) for c in claims_of(link, True))
    verdicts = {decide(claim).verdict for claim in plain}
    return True if Verdict.HOLDS in verdicts else None if Verdict.UNDECIDED in verdicts else False


def _is_rearranged(link: Link) -> bool | None:
    """For an equation between the medium's own symbols: both are true, or only one is."""
    claims = link.target.claims if link.target else ()
    ours, scans = found(link)[1].verdict == Verdict.HOLDS, all(decide(c).verdict == Verdict.HOLDS for c in claims)
    return ours == scans if ours or scans else None
