"""One link, left = right, of a typed equation: the claims that it makes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from sympy import Derivative, Dummy, Eq, Expr, Integral, Product, Subs, Sum, Symbol
from sympy import Limit as LimitOf
from sympy.core.function import AppliedUndef

from derivations.coordinates import COORDINATES
from derivations.operators import (
    Cross,
    Dot,
    Notation,
    Operator,
    OverSource,
    OverVolume,
    expanded,
    is_vector,
    solved_for,
)
from derivations.steps import DerivationError
from plasmasym.engine.audit.dialect import in_terms_of, with_plain_roots
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.checking.targets import Target, target
from plasmasym.engine.judge.claims import Claim, Condition
from plasmasym.engine.judge.domain import Domain
from plasmasym.engine.judge.fields import in_context
from plasmasym.engine.judge.points import NoValue
from plasmasym.engine.notation import text
from plasmasym.engine.reading.traces import Numeral
from plasmasym.engine.subject import Subject

_CALCULUS = (Derivative, Integral, LimitOf, Sum, Product, Subs, Notation)


@dataclass(frozen=True)
class Link:
    """``left`` is None for a bare expression, which may then be any result of the target."""

    left: Expr | None
    right: Expr
    statement: Statement
    sign: str = "="

    @property
    def roughly(self) -> bool:
        return self.sign in ("≈", "∼") or bool(self.statement.small)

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

    def _is_stated(self, claim: Claim) -> bool:
        """Whether the link has the condition under which the paper makes this claim."""
        return claim.when is not None and any(_is_same(claim.when, typed) for typed in self.statement.conditions)

    @property
    def claims(self) -> list[Claim]:
        """The target's claims. A typed condition may choose among them."""
        claims = self.target.claims if self.target else ()
        return [claim for claim in claims if self._is_stated(claim)] or list(claims)

    @property
    def conditions(self) -> list[Any]:
        """Those that narrow the domain. Raises NoValue if they leave open which of the paper's cases is meant."""
        cases = [claim.when for claim in self.claims if claim.when is not None]
        others = [typed for typed in self.statement.conditions if not any(_is_same(when, typed) for when in cases)]
        if any(typed.free_symbols & when.free_symbols for typed in others for when in cases):
            raise NoValue(f"its condition is none of the paper's: {', '.join(dict.fromkeys(map(text, cases)))}")
        return others

    @property
    def results(self) -> list[Claim]:
        """The target's claims that this link states anew."""
        valued = [claim for claim in self.claims if claim.has_derived_value and not isinstance(claim, Condition)]
        alike = [
            claim
            for claim in valued
            if self.left == claim.left or (self.left is None and is_vector(claim.left) == is_vector(self.right))
        ]
        return alike if self.sign in ("=", "≈") else []

    @property
    def borrowed(self) -> dict[Symbol, Target]:
        """The results that it uses and its target doesn't explain, with where each is usually taken from."""
        own = set(self.target.symbols) if self.target else set()
        names = (self.symbols - own) | (own & self.subject.always_derived) - (
            self.target.results if self.target else own
        )
        vectors = {x.name for x in self.symbols if is_vector(x) and not self.target}  # E_θ is then a part of any E
        names = {name for name in names if name.name.partition("_")[0] not in vectors}
        sources = {name: self.subject.usual(name, self.symbols | own) for name in sorted(names, key=str)}
        return {name: target(self.statement.paper, source) for name, source in sources.items() if source}


def _is_same(one: Any, other: Any) -> bool:
    """z′ < z is z > z′, and z′ ≤ z will do for it."""
    return (
        all(x.is_Relational and hasattr(x, "gts") for x in (one, other))
        and (one.gts - one.lts - other.gts + other.lts).expand() == 0
    )


def _is_name(left: Expr) -> bool:
    """A symbol, or a function's value at one place, such as I(L)."""
    return bool(left.is_Symbol) or (isinstance(left, AppliedUndef) and not left.has(*COORDINATES))


def values_of(claims: Sequence[Claim], as_transcribed: bool = False) -> dict[Expr, Expr]:
    """What each named result equals, unless the medium's relations say so already."""
    return {
        claim.left: claim.right if as_transcribed else claim.derived
        for claim in reversed(claims)
        if claim.has_derived_value and _is_name(claim.left) and claim.left not in claim.domain.cases[0].relations
    }


def _domain(link: Link, base: Domain, name: Expr, derived: Expr, others: list[Claim]) -> Domain:
    """Where all the results in the link are known, and of which it can speak."""
    known = [case for case in base.cases if all(case.text in [c.text for c in other.domain.cases] for other in others)]
    cases = link.subject.narrowed(replace(base, cases=tuple(known)), link.symbols, (link.right, derived))
    if cases and len(cases) != len(base.cases):
        base = replace(base, cases=tuple(cases), text=" and ".join(case.text for case in cases))
    domain = replace(link.subject.for_typed(base, name), units=link.statement.units)
    return domain.provided(*link.conditions) if link.conditions else domain


def claims_of(link: Link, as_transcribed: bool = False) -> Iterator[Claim]:
    """The ways to put the link to the judge. With ``as_transcribed``, the paper stands in for what was derived."""
    others = [claim for name, source in link.borrowed.items() for claim in source.claims if claim.left == name]
    if link.target:
        _require_understood(link, link.target)
    for claim in link.results:
        yield _as_result(link, claim, others, as_transcribed)
    if link.results or link.left is None:
        return
    conditions = [claim for claim in link.claims if isinstance(claim, Condition)]
    if conditions and link.sign in "≪≫":
        small, large = (link.left, link.right)[:: 1 if link.sign == "≪" else -1]
        yield from (claim.but(left=small, right=large) for claim in conditions)
        return
    equations = [claim for claim in link.claims if not isinstance(claim, Condition)]
    named = [claim for claim in equations if _subjects(claim) & link.symbols]
    models = [claim for claim in named if not (claim.has_derived_value and claim.left.is_Symbol)]
    if len(models) < len(named) or not models:
        models += (named or equations)[:1]
    for model in models:
        yield _as_relation(link, model, named, others, as_transcribed)
    if not models:
        yield _as_relation(link, None, named, others, as_transcribed)


def _subjects(claim: Claim) -> set[Symbol]:
    return set(claim.left.free_symbols) | (set() if claim.has_derived_value else set(claim.right.free_symbols))


def _as_result(link: Link, claim: Claim, others: list[Claim], as_transcribed: bool) -> Claim:
    """The typed value takes the place of the one that the target states."""
    derived, borrowed = claim.right if as_transcribed else claim.derived, values_of(others)
    siblings = values_of([other for other in link.claims if other.system == claim.system], as_transcribed)
    given = borrowed | {x: value for x, value in siblings.items() if not derived.has(x) or x in borrowed}
    domain = _domain(link, claim.domain, claim.left, claim.derived, others)
    right = in_terms_of(claim.but(derived=derived), link.right)
    own = {x: siblings.get(x, value) if as_transcribed else value for x, value in claim.given.items()}
    return claim.but(right=right, derived=derived, domain=domain, given=given | own)


def _as_relation(
    link: Link, model: Claim | None, named: list[Claim], others: list[Claim], as_transcribed: bool
) -> Claim:
    """The two typed sides are compared, once each result that they name has its derived value.

    They are worked out as the ``model`` claim is. With no target, the judge chooses the coordinates.
    """
    assert link.left is not None
    parts = [claim for claim in link.claims if model and claim.left == model.left]
    narrowest = max((claim.domain for claim in parts), key=lambda domain: len(domain.cases[0].relations), default=None)
    domain = _domain(link, narrowest or link.subject.domain(link.symbols), link.left, link.left, others)
    shared = {name: value for claim in reversed(parts) for name, value in claim.given.items()}  # Z_A = R_A + iX_A, say
    given = values_of(others) | values_of(named, as_transcribed) | shared
    if model is None:
        left, right = with_plain_roots(link.left), with_plain_roots(link.right)
        if not (is_calculus(left) or is_calculus(right) or is_vector(left) or is_vector(right)):
            return Claim(left, right, left if left.is_Symbol else None, domain, given | link.ties)
        ties = {name: value for name, value in link.ties.items() if name not in COORDINATES}
        constant, dependences, running = link.subject.calculus(domain, link.symbols)
        constant = {*constant, *left.atoms(Numeral), *right.atoms(Numeral)}
        return in_context(Claim(left, right, None, domain, given | ties), constant, dependences, running)
    left, right = in_terms_of(model, link.left), in_terms_of(model, link.right)
    if field_operators(left, right) - field_operators(model.left, model.right):  # rot rot E, for Δ E
        left, right = (side if side.is_Matrix else expanded(side) for side in (left, right))
    given |= _leading_term(model, as_transcribed) | dict(model.given)
    is_law = isinstance(model.derived, Eq)
    derived = model.derived if is_law else left if left.is_Symbol else None
    return model.but(
        left=left,
        right=right,
        derived=derived,
        domain=domain,
        given=given,
        limit=model.limit if is_law else None,
        exact=None,
    )


def _leading_term(claim: Claim, as_transcribed: bool) -> dict[Expr, Expr]:
    """A result such as I″ + k²I = … is solved for its highest derivative."""
    unknowns = sorted(claim.left.atoms(Derivative, Operator, AppliedUndef), key=lambda x: -x.count_ops())
    if not claim.has_derived_value or not unknowns:
        return {}
    value = claim.right if as_transcribed else claim.derived
    if unknowns[0] == claim.left:
        return {} if value.has(claim.left) else {claim.left: value}
    with suppress(DerivationError):
        return {unknowns[0]: solved_for(unknowns[0], claim.left - value)}
    return {}


def field_operators(*sides: Any) -> set[Operator]:
    return {x for side in sides for x in side.atoms(Operator) if not isinstance(x, Dot | Cross)}


def is_calculus(expr: Any) -> bool:
    return bool(expr.has(*_CALCULUS)) or any(not isinstance(x, Dot) for x in expr.atoms(Operator))


def _require_understood(link: Link, target: Target) -> None:
    """A target's claims know how their own symbols vary, and which of them are bound by an integral."""
    sides = [side for side in (link.left, link.right) if side is not None]
    domain = target.claims[0].domain
    known = {*target.symbols, *COORDINATES, *link.subject.calculus(domain, link.symbols)[0], *link.borrowed}
    known |= {name for claim in target.claims for name in claim.given}
    known |= {name for side in sides for integral in side.atoms(Integral) for name in integral.variables}
    acted_on = [
        x for side in sides for x in side.atoms(Derivative, Operator, Notation) if not isinstance(x, Dot | Cross)
    ]
    if strange := sorted(map(text, {x for part in acted_on for x in part.free_symbols} - known)):
        raise NoValue(f"{target.label} does not say how {strange[0]} varies")
    derived = [claim.correct[1] for claim in target.claims if claim.correct[1].has(Integral, OverSource)]
    inside = {x for expr in derived for x in expr.atoms(Symbol) if x.name.endswith("'")}
    inside -= {x for claim in target.claims for side in claim.correct for x in _outside(side)}
    if loose := sorted(map(text, inside & set().union(*map(_outside, sides)))):
        raise NoValue(f"{loose[0]} stands outside the integral that runs over it")


def _outside(expr: Any) -> set[Symbol]:
    return set(expr.xreplace(dict.fromkeys(expr.atoms(Integral, OverSource, OverVolume), Dummy())).free_symbols)
