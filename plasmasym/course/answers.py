"""From all that a student typed, an expression, an equation or a chain, to the values that it gives the unknown."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from sympy import Dummy, Eq, Expr, I, Symbol, cancel, im, re, solve

from derivations import symbols as s
from derivations.quantities import QUANTITIES, UNITS
from plasmasym.antennas import domains
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.course import labels, meanings
from plasmasym.course.meanings import NoAnswer
from plasmasym.engine.checking.sense import misfit_unit
from plasmasym.engine.checking.session import Session
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.checking.targets import Target
from plasmasym.engine.judge.claims import result
from plasmasym.engine.judge.dimensions import DimensionError, UnknownUnit, dimension
from plasmasym.engine.notation import text
from plasmasym.engine.reading.tree import Unreadable
from plasmasym.preprint.paper import PREPRINT

_NAMELESS = Symbol("answer")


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
    given: Mapping[Symbol, Expr]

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


def _dimension(expr: Expr) -> Expr | None:
    try:
        return dimension(expr)
    except (DimensionError, UnknownUnit):
        return None


def _is_label(names: Sequence[str], question: Question) -> bool:
    """Whether these names only say what the student calls the answer."""
    known = VOCABULARY.including(question.givens | question.unknowns)
    try:
        symbols = [known.find(known.new_symbol(name)) for name in names]
    except Unreadable:  # sin(θ) is no name, but Z_{in,1} is one that we can't spell
        if not all("_" in name for name in names):
            return False
        symbols = []
    if symbols == [question.name] and question.name is not None:
        return True
    if len(names) == 2 and {meanings.parts(name)[0] for name in names} == {s.w.name}:
        return True  # w_p/w is a share of the energy, though w_p alone is ω_p
    if not names or set(symbols) & (question.givens | question.unknowns | set(s.CODATA)):
        return False
    if len(names) > 1 or _is_reactance(names[0], question):
        return True
    if isinstance(question.name, Symbol):
        meanings.check_name(names[0], question.name, question.spellings)
    elif meanings.parts(names[0])[1] and (kind := _dimension(question.right)) is not None:
        meanings.check_kind(names[0], kind)
    return True


def _is_reactance(name: str, question: Question) -> bool:
    """Whether it is the X of an impedance iX that is asked for."""
    is_imaginary = question.right.as_independent(I, as_Add=False)[1] == I
    return meanings.parts(name)[0] == "X" and is_imaginary and _dimension(question.right) == UNITS["ohm"]


def _respelt(side: str, question: Question) -> str:
    """Where ω² is asked for, ω_r is that ω under an index of the student's own."""
    name, power = labels.base_and_power(side)
    if name and question.name is not None and question.name.is_Pow and question.name.base.is_Symbol:
        with suppress(Unreadable):
            typed, unknown = VOCABULARY.new_symbol(name), question.name.base.name
            is_given = VOCABULARY.find(typed) in question.givens
            return unknown + power if typed.split("_")[0] == unknown.split("_")[0] and not is_given else side
    return side


def _unlabelled(answer: Any, question: Question) -> tuple[Any, list[str]]:
    """The answer without the sides that only name it, and those sides."""
    if isinstance(answer, Eq) and answer.lhs.is_Symbol and _is_label([answer.lhs.name], question):
        return answer.rhs, [answer.lhs.name]
    if not isinstance(answer, str) or len(sides := labels.RELATION.split(answer)) == 1:
        return answer, []
    sides[0] = _respelt(sides[0], question)
    is_share = question.name is None and _dimension(question.right) == 1
    naming = [side for side in sides if labels.is_among(side, question.spellings)]
    if sides[0] not in naming and _is_label(labels.names_in(sides[0], is_share), question):
        naming.insert(0, sides[0])
        sides = sides[1:]
    kept = [side for side in sides if not labels.is_among(side, question.spellings)]
    return labels.DELIMITERS.sub("", "=".join(kept)), naming


def _as_asked(label: str, value: Expr, question: Question) -> Expr:
    """What is asked for, if the label has this value."""
    names = labels.names_in(label, may_be_ratio=question.name is None)
    if not names or labels.is_among(label, question.spellings):
        return value
    if len(names) == 2:
        return meanings.as_share(label, value, question.spellings)
    if not _is_reactance(names[0], question):
        return value
    if value.has(I):
        raise NoAnswer("a reactance X is real, and the impedance is iX")
    return I * value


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
    source, naming_sides = _unlabelled(answer, question)
    statement = question.read(source)
    if statement.conditions or statement.small or not set(statement.relations) <= {"=", "≈"}:
        raise NoAnswer("give the value itself, with no inequality and no condition")
    is_labelled = bool(naming_sides)
    sides = [_as_asked(naming_sides[0], side, question) if is_labelled else side for side in statement.sides]
    naming = [side for side in sides if side.free_symbols & question.unknowns]
    if question.name is None or not naming or (len(sides) == 1 and not is_labelled):
        return statement, [[side] for side in sides]
    if is_labelled:
        statement = replace(statement, read_as=f"{text(question.name)} = {statement.read_as}")
        sides.insert(0, question.name)
    if fault := misfit_unit(replace(statement, sides=tuple(sides))):
        raise NoAnswer(f"check the unit: {fault.diagnosis}")
    statement = replace(statement, unit="")  # it is that of the equation, and not of its solution
    pivot = sides.pop(0 if is_labelled else sides.index(naming[0]))
    return statement, [_solved(pivot, side, question) for side in sides]
