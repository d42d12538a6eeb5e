"""One step, left = right, of a typed equation: the claims that it makes, and the judge's finding."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from sympy import Add, Dummy, Expr, Function, Pow, Rational, S, Symbol, sqrt

from derivations import symbols as s
from derivations.primitives import decaying_sqrt
from plasmasym.antennas import domains, knowledge
from plasmasym.engine.checking.rounded import unrounded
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


@dataclass(frozen=True)
class Link:
    """``left`` is None for a bare expression, which may then be any result of the target."""

    left: Expr | None
    right: Expr
    target: Target | None
    units: dict[Symbol, Expr]
    roughly: bool = False
    numerals: Mapping[Expr, Expr] = field(default_factory=dict)  # a side, with its typed numbers kept apart

    @property
    def symbols(self) -> set[Symbol]:
        return set(self.right.free_symbols) | (set() if self.left is None else set(self.left.free_symbols))

    @property
    def ties(self) -> dict[Symbol, Expr]:
        """A target brings its own geometry and relations."""
        return {} if self.target else knowledge.ties(self.symbols)

    @property
    def results(self) -> list[Claim]:
        """The target's claims that this step states anew."""
        claims = self.target.claims if self.target else ()
        return [claim for claim in claims if claim.has_derived_value and self.left in (None, claim.left)]

    @property
    def borrowed(self) -> dict[Symbol, Target]:
        """The results that it uses and its target doesn't explain, with where each is usually taken from."""
        own = set(self.target.symbols) if self.target else set()
        warm = bool((self.symbols | own) & knowledge.WARM)
        names = (self.symbols - own) | (own & {s.rho_g} if self.target and self.target.name != "I.109" else set())
        return {name: target(knowledge.USUAL[name][warm]) for name in sorted(names, key=str) if name in knowledge.USUAL}


def _values(claims: tuple[Claim, ...] | list[Claim], as_transcribed: bool = False) -> dict[Expr, Expr]:
    """What each named result equals, unless the medium's relations say so already."""
    return {
        claim.left: claim.right if as_transcribed else claim.derived
        for claim in reversed(claims)
        if claim.has_derived_value and claim.left.is_Symbol and claim.left not in claim.domain.cases[0].relations
    }


def _domain(step: Link, base: Domain, derived: Expr, others: list[Claim]) -> Domain:
    """Where all the results in the step are known; with collisions only if the step can speak of them."""
    lossy = domains.any_plasma().cases[-1]
    cases = [case for case in base.cases if all(case.text in [c.text for c in other.domain.cases] for other in others)]
    if s.nu not in step.symbols | derived.free_symbols and step.symbols & knowledge.COLLISIONLESS:
        cases = [case for case in cases if case.text != lossy.text]
    elif s.nu in step.symbols & derived.free_symbols and len(cases) == 2:
        cases.append(lossy)
    if any(side.xreplace({s.nu: S.Zero}).has(S.ComplexInfinity, S.NaN) for side in (step.right, derived)):
        cases = [case for case in cases if case.text == lossy.text]  # it divides by ν
    if cases and len(cases) != len(base.cases):
        base = replace(base, cases=tuple(cases), text=" and ".join(case.text for case in cases))
    return base


def _with_plain_roots(typed: Expr, derived: Expr = S.One) -> Expr:
    """A typed root is the decaying one, unless it is of something positive, or is a root of the derived result."""
    principal = {power.base.expand() for power in derived.atoms(Pow) if power.exp.is_Rational and power.exp.q == 2}
    positive = {x: Dummy(positive=True) for x in typed.free_symbols if x.is_nonnegative}  # 1/N₀ has no known sign

    def root(x: Expr) -> Expr:
        is_plain = x.xreplace(positive).is_positive or (principal and x.expand() in principal)
        return sqrt(x) if is_plain else decaying_sqrt(x)

    return typed.replace(decaying_sqrt, root)


def claims_of(step: Link, as_transcribed: bool = False) -> Iterator[Claim]:
    """The ways to put the step to the judge. With ``as_transcribed``, the scan stands in for what was derived."""
    others = [claim for name, source in step.borrowed.items() for claim in source.claims if claim.left == name]
    known = _values(others)
    for claim in step.results:
        derived = claim.right if as_transcribed else claim.derived
        domain = knowledge.for_typed(_domain(step, claim.domain, claim.derived, others), claim.left, step.units)
        given = known | _values(step.target.claims if step.target else [], as_transcribed) | dict(claim.given)
        given = {
            name: value
            for name, value in given.items()
            if name in claim.given or not derived.has(name) or name in known
        }
        yield claim.but(right=_with_plain_roots(step.right, derived), derived=derived, domain=domain, given=given)
    if step.results or step.left is None:
        return
    own = [claim for claim in (step.target.claims if step.target else ()) if claim.left.free_symbols & step.symbols]
    first = own[0] if own else step.target.claims[0] if step.target else None
    parts = [claim for claim in step.target.claims if claim.left == first.left] if step.target and first else []
    narrowest = max((claim.domain for claim in parts), key=lambda domain: len(domain.cases[0].relations), default=None)
    base = narrowest or (domains.any_plasma() if s.nu in step.symbols else domains.lossless())
    domain = knowledge.for_typed(_domain(step, base, step.left, others), step.left, step.units)
    shared = {name: value for claim in reversed(parts) for name, value in claim.given.items()}  # Z_A = R_A + iX_A, say
    given = known | _values(own, as_transcribed) | shared | step.ties
    left, right = _with_plain_roots(step.left), _with_plain_roots(step.right)
    yield Claim(left, right, left if left.is_Symbol else None, domain, given)


def _is_leading_term(claim: Claim, limit: Limit) -> bool:
    """Whether the stated value is a pure power of the small parameter. Any slip is small in some limit."""
    point = Point(claim.domain, claim.domain.cases[-1 if s.nu in limit.scaling else 0], 1)
    a, b, c = (point.towards(limit, Rational(1, 3**n))(claim.pairs[0][0]) for n in range(3))
    if limit is knowledge.FAR_ZONE:  # a wave keeps its phase
        a, b, c = abs(a), abs(b), abs(c)
    return bool(abs(a * c - b * b) < 1e-25 * abs(b * b))


def _as_limit(claim: Claim) -> Finding | None:
    held = claim.domain.cases[-1].unfold(claim.pairs[0][1]).free_symbols
    for limit in (limit for name, limits in knowledge.LIMITS.items() if name in held for limit in limits):
        if _is_leading_term(claim, limit):
            finding = decide(claim.but(limit=limit, exact=None))
            if finding.verdict == Verdict.APPROXIMATE:
                said = f"it is only a limit of the derived result: {finding.diagnosis}"
                return Finding.saying(finding.verdict, finding.method, Kind.LIMIT, said)
    return None


def _as_far_field(claim: Claim) -> Finding | None:
    """E_θ ≈ Z_c·H_φ. With no sum in it, there is no lesser term in which a slip could hide."""
    if any(side.has(Add) for side in (claim.left, claim.right)) or not any(x.has(s.R) for x in claim.pairs[0]):
        return None
    finding = decide(claim.but(limit=knowledge.FAR_ZONE, exact=None))
    return finding if finding.verdict == Verdict.APPROXIMATE else None


def limit_of_agreement(claim: Claim) -> str:
    """Where a wrong equation comes right, if it does: E_θ = Z_c·H_φ is no pure limit, but holds far away."""
    held = set().union(*(claim.domain.cases[-1].unfold(side).free_symbols for side in claim.pairs[0]))
    held.discard(s.C_s)  # one term in 1/C_s would hide a slip in any other
    for limit in (limit for name, limits in knowledge.LIMITS.items() if name in held for limit in limits):
        with suppress(NoValue):
            if order_of_error(claim, limit):
                return f"the two sides agree in the limit of {limit.text}"
    return ""


def _as_rounded(step: Link, claim: Claim) -> Finding | None:
    left, right = (step.numerals.get(side, side) for side in (step.left, step.right))
    if (left, right) == (step.left, step.right):
        return None
    for loose in claims_of(replace(step, left=step.left if step.results else left, right=right)):
        said = unrounded(loose, step.roughly)
        if not said and any(numeral.digits > 8 for numeral in right.atoms(Numeral)):
            older = knowledge.OLDER_SI
            said = unrounded(loose.but(domain=loose.domain.rounded(older)), roughly=True)  # they cut it short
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


def as_series(step: Link, claim: Claim) -> str:
    """The small parameter and the order, if one side is the start of the other's series."""
    if dimension_fault(claim):
        return ""
    claims = [claim]
    if step.symbols & (knowledge.COLLISIONLESS | {s.epsilon, s.k, s.Z_c, s.n_1}) and len(claim.domain.cases) > 1:
        # Only in this case are ω and ω_p independent, so that one can be far below the other.
        relations = {} if s.nu in step.symbols else {s.nu: S.Zero}
        claims.append(
            claim.but(
                domain=knowledge.for_typed(domains.with_collisions(), claim.left, step.units).where("", relations)
            )
        )
    for version in claims:
        held = set().union(*(version.domain.cases[-1].unfold(side).free_symbols for side in version.pairs[0]))
        free = [x for x in held - version.domain.constants.keys() if not x.is_Dummy]
        variables = [{x} for x in sorted(free, key=lambda x: (x not in step.symbols, x == s.omega, str(x)))]
        sizes = {x for case in version.domain.cases for x in case.unfold(s.epsilon).free_symbols if x.is_Dummy}
        if found := series(version, variables + [sizes] * bool(sizes and s.epsilon in step.symbols)):
            return str(found)
    return ""


def _unexplained(step: Link, claim: Claim) -> list[Symbol]:
    """Symbols about which the step says something that no relation of ours could confirm."""
    relations = claim.domain.cases[0].relations
    medium = {*relations, *claim.domain.constants, *claim.given, s.omega, s.C_s, s.gamma_e, s.I_0, s.l, s.nu, s.omega_p}
    medium |= {symbol for value in step.ties.values() for symbol in value.free_symbols}
    if step.results or step.left is None:
        foreign = (
            step.right.free_symbols - medium - knowledge.INDEPENDENT - set(step.target.symbols if step.target else ())
        )
        return sorted(foreign, key=str)
    one_sided = (step.left.free_symbols ^ step.right.free_symbols) - medium
    if step.target and one_sided <= set(step.target.symbols):
        return []
    return sorted((x for x in one_sided if x not in knowledge.INDEPENDENT or x in (step.left, step.right)), key=str)


def _excused(step: Link, claim: Claim) -> Finding | None:
    """Why a claim that is not exactly true may still not be wrong."""
    if (
        claim.exact is not None
        and (exact := decide(claim.but(derived=claim.exact, exact=None, limit=None))).verdict == "holds"
    ):
        return exact
    if (loose := _unexplained(step, claim)) and not dimension_fault(claim):
        said = (
            f"no known relation fixes {', '.join(map(text, loose))}: say what to check it against, or define it with :="
        )
        return Finding.saying(Verdict.UNDECIDED, "dimensional", Kind.NO_RELATION, f"the dimensions agree, but {said}")
    if rounded := _as_rounded(step, claim):
        return rounded
    if not (claim.has_derived_value or step.roughly) or not _adds_like_terms(claim):
        return None
    if step.roughly and (said := as_series(step, claim)):
        return Finding.saying(Verdict.APPROXIMATE, "numeric", Kind.LIMIT, said)
    return _as_limit(claim) or (_as_far_field(claim) if step.roughly else None)


def found(step: Link) -> tuple[Claim, Finding]:
    """The reading of the step that fares best, and the finding on it."""
    order = list(Verdict)
    decided = [(claim, decide(claim)) for claim in claims_of(step)]

    def merit(pair: tuple[Claim, Finding]) -> tuple[int, bool, int]:
        shared = pair[0].correct[1].atoms() | pair[0].correct[1].atoms(Function)
        return (
            order.index(pair[1].verdict),
            not dimension_fault(pair[0]),
            len(shared & step.right.atoms(Function, Symbol)),
        )

    claim, finding = max(decided, key=merit)
    if finding.verdict != Verdict.WRONG:
        return claim, finding
    try:
        excuse = _excused(step, claim)
    except NoValue:
        excuse = None
    return claim, excuse or finding


def matches_scan(step: Link) -> bool | None:
    """Whether the step says what the scan says. None if it isn't about the scan's equation, or can't be told."""
    if not (step.target and step.target.in_preprint):
        return None
    names = set().union(*(claim.left.free_symbols for claim in step.target.claims))
    if not step.results and not names & step.symbols:
        return None
    if not step.results and not _values(step.target.claims):
        return _is_rearranged(step)
    plain = (c.but(limit=None, exact=None, domain=replace(c.domain, roundings=())) for c in claims_of(step, True))
    verdicts = {decide(claim).verdict for claim in plain}
    return True if Verdict.HOLDS in verdicts else None if Verdict.UNDECIDED in verdicts else False


def _is_rearranged(step: Link) -> bool | None:
    """For an equation between the medium's own symbols: both are true, or only one is."""
    claims = step.target.claims if step.target else ()
    ours, scans = found(step)[1].verdict == Verdict.HOLDS, all(decide(c).verdict == Verdict.HOLDS for c in claims)
    return ours == scans if ours or scans else None
