"""From all that a student typed, an expression, an equation or a chain, to the values that it gives the unknown."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from sympy import Dummy, Eq, Expr, Symbol, cancel, im, re, solve

from derivations import symbols as s
from derivations.quantities import QUANTITIES
from plasmasym.antennas import domains
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.course import labels
from plasmasym.engine.checking.session import Session
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.checking.targets import Target
from plasmasym.engine.judge.claims import result
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, dimension
from plasmasym.engine.notation import text
from plasmasym.engine.reading.tree import Unreadable
from plasmasym.preprint.paper import PREPRINT

_NAMELESS = Symbol("answer")


class NoAnswer(Exception):
    """It was read, but it does not answer the question."""


@dataclass(frozen=True)
class Question:
    """What the checking process needs of an exercise."""

    name: Expr | None
    right: Expr
    without: tuple[Symbol, ...]
    in_terms_of: tuple[Symbol, ...]
    spellings: tuple[str, ...]
    domain: str
    slips: Mapping[Any, str]

    @property
    def unknowns(self) -> set[Symbol]:
        return set() if self.name is None else set(self.name.free_symbols)

    @property
    def givens(self) -> set[Symbol]:
        return {*self.right.free_symbols, *self.in_terms_of}

    def target(self, right: Expr | None = None, domain: str = "") -> Target:
        where = getattr(domains, (domain or self.domain).replace("any", "any_plasma"))()
        name = self.name if isinstance(self.name, Symbol) else _NAMELESS
        value = self.right if right is None else right
        return Target("the exercise", (result(name, value, value, where),))

    def read(self, source: Any) -> Statement:
        """The unknown may be a symbol of the exercise's own, such as F."""
        session = Session(PREPRINT)
        session.own = {symbol.name: symbol for symbol in self.unknowns if symbol not in QUANTITIES}
        return session.read(source, self.target())


def _is_pure_number(expr: Expr) -> bool:
    try:
        return bool(dimension(expr) == 1)
    except (DimensionError, UnknownUnit):
        return False


def _is_label(names: Sequence[str], question: Question) -> bool:
    """Whether these names only say what the student calls the answer."""
    known = VOCABULARY.including(question.givens | question.unknowns)
    try:
        symbols = [known.find(known.new_symbol(name)) for name in names]
    except Unreadable:  # sin(θ) is no name, but Z_{in,1} is one that we can't spell
        return all("_" in name for name in names)
    if symbols == [question.name] and question.name is not None:
        return True
    if not names or set(symbols) & (question.givens | question.unknowns | set(s.CODATA)):
        return False
    if not isinstance(question.name, Symbol) or symbols[0] is None or question.name not in QUANTITIES:
        return True
    letter, _, index = known.new_symbol(names[0]).partition("_")
    asked, _, asked_index = question.name.name.partition("_")
    if (letter == asked and index in asked_index) or not (index or symbols[0] in domains.VOCABULARY):
        return True
    meaning = QUANTITIES[symbols[0]].meaning
    raise NoAnswer(f"the question asks for {text(question.name)}, and {text(symbols[0])} is the {meaning}")


def _respelt(side: str, question: Question) -> str:
    """Where ω² is asked for, ω_r is that ω under an index of the student's own."""
    name, power = labels.base_and_power(side)
    if name and question.name is not None and question.name.is_Pow and question.name.base.is_Symbol:
        with suppress(Unreadable):
            typed, unknown = VOCABULARY.new_symbol(name), question.name.base.name
            is_given = VOCABULARY.find(typed) in question.givens
            return unknown + power if typed.split("_")[0] == unknown.split("_")[0] and not is_given else side
    return side


def _unlabelled(answer: Any, question: Question) -> tuple[Any, bool]:
    """The answer without the sides that only name it, and whether it had one."""
    if isinstance(answer, Eq) and answer.lhs.is_Symbol and _is_label([answer.lhs.name], question):
        return answer.rhs, True
    if not isinstance(answer, str) or len(sides := labels.RELATION.split(answer)) == 1:
        return answer, False
    sides[0] = _respelt(sides[0], question)
    is_share = question.name is None and _is_pure_number(question.right)
    is_named = _is_label(labels.names_in(sides[0], is_share), question)
    kept = [side for side in sides[is_named:] if not labels.is_among(side, question.spellings)]
    return labels.DELIMITERS.sub("", "=".join(kept)), len(kept) < len(sides)


def _solved(left: Expr, right: Expr, question: Question) -> list[Expr]:
    """Each value of what was asked for that the equation allows."""
    name, value = question.name, Dummy()
    assert name is not None
    if left == name and not right.free_symbols & question.unknowns:
        return [right]
    gap = (left - right).subs(name, value)
    if gap.free_symbols & question.unknowns and not name.has(re, im):  # k_s = …, where k_s² is asked for
        unknown = min(question.unknowns, key=str)
        gap, name = (part.subs(unknown, value) for part in (left - right, name))
    else:
        name = value
    roots = solve(gap, value, check=False, simplify=False)
    values = [name.subs(value, root) for root in roots]
    return list(dict.fromkeys(cancel(x) if x.free_symbols & question.unknowns else x for x in values))


def values_in(answer: Any, question: Question) -> tuple[Statement, list[list[Expr]]]:
    """The reading, and for each side that gives the unknown a value, the values that it allows."""
    source, is_labelled = _unlabelled(answer, question)
    statement = question.read(source)
    sides = list(statement.sides)
    naming = [side for side in sides if side.free_symbols & question.unknowns]
    if question.name is None or not naming or (len(sides) == 1 and not is_labelled):
        return statement, [[side] for side in sides]
    if is_labelled:
        statement = replace(statement, read_as=f"{text(question.name)} = {statement.read_as}")
        sides.insert(0, question.name)
    pivot = sides.pop(0 if is_labelled else sides.index(naming[0]))
    return statement, [_solved(pivot, side, question) for side in sides]
