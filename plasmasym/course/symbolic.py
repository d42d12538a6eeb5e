"""Marks a symbolic answer, in the process that checks equations."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from sympy import Eq, Expr, Float

from derivations import symbols as s
from plasmasym.antennas.letters import VOCABULARY
from plasmasym.antennas.subject import ANTENNAS, USUAL
from plasmasym.course import hints
from plasmasym.course.answers import Question, values_in
from plasmasym.course.feedback import Feedback
from plasmasym.course.meanings import NoAnswer
from plasmasym.engine.checking.checked import Checked
from plasmasym.engine.checking.report import on_steps
from plasmasym.engine.checking.statement import Statement
from plasmasym.engine.judge.remarks import Kind
from plasmasym.engine.notation import text
from plasmasym.engine.reading.tree import Unreadable
from plasmasym.engine.reading.vetting import vet

_CONSTANTS = {*s.CODATA, s.epsilon_0, s.Z_0}
_NARROWER = (
    ("lossless", "it is right only with no collisions"),
    ("transparent", "it is right above the plasma frequency, so look at what happens elsewhere"),
    ("opaque", "it is right below the plasma frequency, so look at what happens elsewhere"),
)


def _compared(
    value: Expr, typed: Statement, question: Question, right: Expr | None = None, domain: str = ""
) -> Checked:
    return on_steps(
        replace(typed, sides=(value,), texts=(text(value),), relations=(), target=question.target(right, domain))
    )


def _is_right(found: Checked) -> bool:
    return found.verdict == "holds" or (
        found.verdict == "approximate" and set(found._kinds) <= {Kind.ROUNDING, Kind.DIGITS}
    )


def _listed(symbols: Any, joint: str) -> str:
    *most, last = sorted(map(text, symbols))
    return f"{', '.join(most)} {joint} {last}" if most else last


def _out_of_bounds(value: Expr, question: Question) -> str:
    """The checker knows what R_Σ and the like equal, so naming a result would pass for deriving it."""
    used = value.free_symbols
    if question.in_terms_of and (others := used - set(question.in_terms_of) - _CONSTANTS):
        asked = _listed(question.in_terms_of, "and")
        return f"it is not in the symbols asked for: write it in terms of {asked}, without {_listed(others, 'or')}"
    barred = used & {*question.unknowns, *question.without, *(USUAL.keys() - question.givens)}
    return f"write it without {_listed(barred, 'or')}" if barred else ""


def _for_slip(value: Expr, typed: Statement, question: Question) -> str:
    """The exercise's own hint, if this is one of its slips in any form."""
    if value.free_symbols & question.unknowns:
        return ""
    slips = ((values_in(slip, question)[1][-1][0], hint) for slip, hint in question.slips.items())
    return next((hint for slip, hint in slips if _is_right(_compared(value, typed, question, slip))), "")


def _hint(value: Expr, typed: Statement, found: Checked, question: Question) -> str:
    if Kind.CASE in found._kinds and "time factor" not in found._kinds:
        for domain, hint in _NARROWER:
            if _is_right(_compared(value, typed, question, domain=domain)):
                return hint
    return hints.for_kinds(found._kinds)


def _marked(values: list[Expr], typed: Statement, question: Question) -> Feedback:
    """One side of the answer. Where it allows ±v, as v² = … does, a quantity that is positive takes the plus."""
    findings = [(value, _compared(value, typed, question)) for value in values]
    value, found = max(findings, key=lambda pair: _is_right(pair[1]))
    if len(values) > 1:
        cases = question.target().claims[0].domain.cases
        is_size = all(case.unfold(question.right).is_nonnegative for case in cases)
        if _is_right(found) and not (is_size and set(values) == {value, -value}):
            return Feedback("wrong", f"it allows more than one value, so solve it for {text(question.name)}")
    if _is_right(found):
        return Feedback("right", "" if found else "to a rounding")
    if Kind.NO_RELATION in found._kinds:
        return Feedback("wrong", "it has a symbol on which the answer does not depend")
    if Kind.UNDEFINED in found._kinds:
        return Feedback("wrong", "it divides by zero")
    if found.verdict == "undecided":
        return Feedback("undecided", "no proof or counterexample was found, so try a simpler form")
    return Feedback("wrong", _for_slip(value, typed, question) or _hint(value, typed, found, question))


def _marked_step(values: list[Expr], typed: Statement, question: Question) -> Feedback:
    """A step on the way may use symbols whose relation to the question's own we don't know."""
    values = [value.xreplace(dict(question.given)) for value in values]
    mark = _marked(values, typed, question)
    if mark.verdict == "wrong":
        kinds = _compared(values[0], typed, question)._kinds
        others = values[0].free_symbols - question.givens - _CONSTANTS
        if Kind.NO_RELATION in kinds or (others & ANTENNAS.independent and Kind.DIMENSIONS not in kinds):
            return Feedback("undecided", "it has a symbol that the question does not fix, so leave that step out")
    return mark


def _mark_all(statement: Statement, sides: list[list[Expr]], question: Question) -> Feedback:
    if not all(sides):
        return Feedback("wrong", f"it does not say what {text(question.name)} is")
    faults = [_out_of_bounds(values[0], question) for values in sides]
    if all(faults):  # the steps on the way may use any symbols
        return Feedback("wrong", _for_slip(sides[-1][0], statement, question) or faults[-1])
    steps = [bool(fault) or i < len(sides) - 1 for i, fault in enumerate(faults)]
    marks = [(_marked_step if x else _marked)(v, statement, question) for v, x in zip(sides, steps, strict=True)]
    is_root = len(statement.sides) > 1 and statement.sides[0] in question.unknowns - {question.name}
    if all(marks) and is_root and Kind.SIGN in on_steps(replace(statement, target=None))._kinds:
        return Feedback("wrong", hints.for_kinds([Kind.SIGN]))  # k_s = −√… has the right square, and is false
    if marks[-1] and not all(marks):
        step = min((mark for mark in marks if not mark), key=lambda mark: mark.verdict != "wrong")
        said = "not one before it" if step.verdict == "wrong" else "one before it cannot be judged"
        return replace(step, hint=f"the last expression is right, but {said}: {step.hint}")
    return marks[-1]


def mark(answer: Any, question: Question) -> Iterator[Feedback]:
    if question.right.has(Float):  # a teacher's 1/3 is a float too
        question = replace(question, right=vet(question.right, VOCABULARY.including(question.givens)))
    try:
        statement, sides = values_in(Eq(*answer, evaluate=False) if isinstance(answer, tuple) else answer, question)
    except Unreadable as error:
        yield Feedback("unreadable", str(error))
    except NoAnswer as error:
        yield Feedback("wrong", str(error))
    except NotImplementedError:
        yield Feedback("undecided", f"solve it for {text(question.name)} yourself")
    else:
        yield replace(_mark_all(statement, sides, question), read_as=statement.read_as)
