"""What the engines are told about a field of physics. This class is the empty subject: subclass it, and fill it in."""

from collections.abc import Mapping, Set
from typing import Any, NamedTuple

from sympy import Expr, Symbol

from derivations.coordinates import COORDINATES
from plasmasym.engine.judge.claims import Claim, result
from plasmasym.engine.judge.domain import Case, Domain, Limit, Rounding
from plasmasym.engine.reading.vocabulary import Vocabulary


class Meaning(NamedTuple):
    """What others mean by the letter of one of our symbols."""

    ours: Symbol
    theirs: Expr
    said: str = ""
    beside: Set[Symbol] = frozenset()  # if there are any, one of them must be typed too
    in_formulary: bool = False  # it is found where a number carries the units, as in 8.98·√n
    is_unit: bool = False  # and only there
    only_with: Expr | None = None  # another meaning that it comes with


class Subject:
    vocabulary = Vocabulary()
    independent: Set[Symbol] = frozenset()  # coordinates and sizes, which no relation should fix
    basic: Set[Symbol] = frozenset()  # what the relations lead down to
    tied: Set[Symbol] = frozenset()  # those of them that an equation for a related symbol says something about
    optional: Set[Symbol] = frozenset()  # zero in every case of a domain but the last
    vanishing: Set[Symbol] = frozenset()  # results that are zero
    always_derived: Set[Symbol] = frozenset()  # these take their usual value, even in a result that leaves them free
    never_misread: Set[Symbol] = frozenset()  # these keep their meaning, whatever a scan uses their letters for
    limits: Mapping[Symbol, tuple[Limit, ...]] = {}  # each with the symbol that a result must hold
    meanings: tuple[Meaning, ...] = ()
    known_numbers: tuple[Expr, ...] = ()  # what a typed number may be a rounding of
    older_constants: Rounding | None = None  # the values of older tables

    def domain(self, symbols: Set[Symbol]) -> Domain:
        """Where an equation in these symbols is judged, if it is not compared with a result."""
        return Domain("any values", (Case("", {}),))

    def narrowed(self, domain: Domain, symbols: Set[Symbol], sides: tuple[Expr, Expr]) -> list[Case]:
        """The cases of which an equation in these symbols can speak."""
        return list(domain.cases)

    def for_typed(self, domain: Domain, name: Expr) -> Domain:
        """The domain, with the relations, roundings and mistakes that matter when ``name`` is typed."""
        return domain

    def ties(self, symbols: Set[Symbol]) -> dict[Symbol, Expr]:
        """Relations that are given only where they are needed, so that other proofs stay short."""
        return {}

    def calculus(
        self, domain: Domain, symbols: Set[Symbol]
    ) -> tuple[Set[Symbol], Mapping[Symbol, Expr], Symbol | None]:
        """What is constant in place and time, how those symbols depend on each other, and the one that runs."""
        relations = domain.cases[0].relations
        return {*domain.constants, *relations, *self.basic, *self.independent} - set(COORDINATES), relations, None

    def usual(self, name: Symbol, beside: Set[Symbol]) -> str | None:
        """The equation or formula that a result's symbol stands for, if nothing else says so."""
        return None

    def series_in(self, claim: Claim, symbols: Set[Symbol]) -> list[tuple[Claim, list[set[Symbol]]]]:
        """Versions of a claim, each with the sets of symbols that may grow small together, best first."""
        held = set().union(*(claim.domain.cases[-1].unfold(side).free_symbols for side in claim.pairs[0]))
        free = [x for x in held - claim.domain.constants.keys() if not x.is_Dummy]
        return [(claim, [{x} for x in sorted(free, key=lambda x: (x not in symbols, x in self.basic, str(x)))])]

    def aliases(self, symbols: Set[Symbol], results: Set[Symbol]) -> dict[str, Symbol]:
        """Other spellings that people use beside these symbols and results."""
        return {}

    def respelt(self, doubtful: Set[Symbol], typed: Set[Symbol]) -> dict[str, Symbol]:
        """Letters that surely have another meaning beside these symbols."""
        return {}

    def as_scalars(self, typed: Set[Symbol], source: str) -> dict[Symbol, Expr]:
        """What the letters of some vectors mean where they cannot be vectors."""
        return {}

    def formula(self, name: str) -> Any:
        """One of its formulas or solvers."""
        raise ValueError(f"there is no formula {name!r}.")

    def claims_of(self, formula: Any) -> list[Claim]:
        """A formula's results, to compare a typed equation with."""
        domain = self.domain(set()).where("", formula.definitions)
        return [result(found.symbol, value, value, domain) for found, value in formula.expressions.items()]
