"""An exercise whose answer is checked at once, with a hint that does not give it away."""

import os
import pickle
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from sympy import Basic, Eq, Expr, Symbol, sympify

from derivations.quantities import dimension_of_unit
from derivations.steps import remembered
from plasmasym.course import exercises
from plasmasym.course.answers import Question
from plasmasym.course.feedback import Feedback
from plasmasym.course.meanings import NoAnswer
from plasmasym.course.numbers import mark_number, value_of
from plasmasym.course.submission import handed_in_by, is_autograding, whose_numbers
from plasmasym.course.variation import Numbers, Range, as_floats, plain_name
from plasmasym.course.varied import Variant
from plasmasym.engine.checking.api import TIME_LIMIT
from plasmasym.engine.checking.worker import WORKER
from plasmasym.engine.files.quantities import is_quantity
from plasmasym.engine.files.units import one_value
from plasmasym.engine.notation import text, unit_text
from plasmasym.engine.reading.tree import Unreadable

_DOMAINS = {"transparent": "for ε > 0", "opaque": "for ε < 0", "lossless": "", "any": "with collisions too"}


@remembered
def _worked_out(answer: Any) -> Any:
    return answer()


@dataclass(frozen=True)
class Exercise:
    """A question and its answer: a SymPy expression, or with ``unit`` a number, or a function that gives one."""

    question: str
    answer: Any = field(repr=False)
    _: KW_ONLY
    kind: str = "practice"
    unit: str | None = None
    tolerance: float = 0.01
    name: Expr | None = None
    without: Sequence[Symbol] = ()
    domain: str = "lossless"
    slips: Mapping[Any, str] | Sequence[Any] = field(default=(), repr=False)  # typical wrong answers, with their hints
    in_terms_of: Sequence[Symbol] = ()
    spellings: Sequence[str] = ()  # other ways to write what is asked for, such as dω/dk
    given: Mapping[Symbol, Expr] | None = None  # what other symbols equal in the steps on the way
    student: str | None = None  # whose numbers it has
    _variant: Variant | None = field(default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        if self.domain not in _DOMAINS:
            raise ValueError(f"domain must be one of {', '.join(_DOMAINS)}, not {self.domain!r}.")
        if not 0 < self.tolerance < 1:
            raise ValueError(f"tolerance is relative, so it must be between 0 and 1, not {self.tolerance!r}.")
        if isinstance(self.answer, str):
            raise ValueError("the answer must be a SymPy expression or a number, not text.")
        if self.unit is not None:
            dimension_of_unit(self.unit)
        elif is_quantity(self.answer):
            raise ValueError('the answer has a unit, so say which SI unit it is marked in, as in unit="Hz".')

    @classmethod
    def varied(
        cls, question: str, work: Callable[..., Any], numbers: Mapping[str, Range], *, unit: str, **options: Any
    ) -> "Exercise":
        """A numerical exercise whose numbers differ from student to student.

        Each ``<<name>>`` in the question is in ``numbers`` as (public value, lowest, highest, step). ``work`` takes
        them by name, and returns the answer, or the answer and its slips, or None for numbers that make no sense.
        A student never gets numbers for which it warns, or for which a slip or the public answer is nearly right.
        """
        if "slips" in options:
            raise ValueError("slips change with the numbers, so let the function return them: answer, {slip: hint}.")
        template = Numbers(question, numbers)
        return cls(question, None, unit=unit, **options)._with(Variant(template, template.public, work, unit))

    def _with(self, variant: Variant, student: str | None = None) -> "Exercise":
        own: dict[str, Any] = {"question": variant.question, "answer": variant.answer, "slips": variant}
        return replace(self, **own, student=student, _variant=variant)

    @property
    def varies(self) -> bool:
        return self._variant is not None

    @property
    def numbers(self) -> dict[str, float]:
        """The values in the question of the numbers that vary."""
        return {} if self._variant is None else as_floats(self._variant.chosen)

    def for_student(self, student: str | None) -> "Exercise":
        """With that student's numbers, if it has any that vary. None leaves it as it is."""
        if student is None:
            return self
        plain_name(student)
        return self if self._variant is None else self._with(self._variant.drawn(student, self.tolerance), student)

    def for_submission(self) -> "Exercise":
        """Under ``nbgrader autograde``, with the numbers of the student whose folder is being marked."""
        return self.for_student(handed_in_by())

    @property
    def _solution(self) -> Any:
        value = (
            _worked_out(self.answer) if callable(self.answer) and not isinstance(self.answer, Basic) else self.answer
        )
        return sympify(value, strict=True) if self.unit is None else one_value(value, "the solution", self.unit)

    @property
    def instructions(self) -> str:
        if self.unit is not None:
            unit = f" in {unit_text(self.unit)}, or text with a unit" if self.unit != "1" else ""
            return f"Give a number{unit}, to within {self.tolerance * 100:g}%."
        barred = f", without {' or '.join(map(text, self.without))}" if self.without else ""
        if self.in_terms_of and "terms of" not in self.question:
            barred += f", in terms of {', '.join(map(text, self.in_terms_of))}"
        where = f" It must hold {_DOMAINS[self.domain]}." if _DOMAINS[self.domain] else ""
        return f"Give a SymPy expression, or text in LaTeX or plain notation{barred}.{where}"

    def check(self, answer: Any) -> Feedback:
        """True if the answer is right, in any equivalent form; else it has a hint."""
        if answer is None or answer is ... or (isinstance(answer, str) and not answer.strip()):
            return Feedback("unanswered", "")
        slips = dict(self.slips) if isinstance(self.slips, Mapping) else {}
        if self.unit is not None:
            return self._check_number(answer, self.unit, slips)
        if isinstance(answer, bool):
            return Feedback("unreadable", "Python has turned == into True or False, so give the expression itself")
        if isinstance(answer, int | float | complex):
            answer = sympify(answer, strict=True)
        if not isinstance(answer, str | Basic):
            return Feedback("unreadable", f"give one expression, not {type(answer).__name__}")
        answer = answer.args if isinstance(answer, Eq) else answer  # unpickled, an Eq may become True
        lists = tuple(self.without), tuple(self.in_terms_of), tuple(self.spellings)
        question = Question(self.name, self._solution, *lists, self.domain, slips, dict(self.given or {}))
        try:
            outcome = WORKER.run("plasmasym.course.symbolic:mark", answer, question, time_limit=3 * TIME_LIMIT)
        except pickle.PicklingError:
            return Feedback("unreadable", "it has a function or class that is not SymPy's or ours")
        return Feedback("undecided", outcome.failure) if outcome.failure else outcome.replies[-1]

    def _check_number(self, answer: Any, unit: str, slips: Mapping[Any, str]) -> Feedback:
        try:
            value = value_of(answer, unit, self.name, self.spellings, self.question)
        except NoAnswer as error:
            return Feedback("wrong", str(error))
        except (ValueError, Unreadable) as error:
            return Feedback("unreadable", str(error))
        return mark_number(value, self._solution, unit, self.tolerance, slips)

    def validate(self, answer: Any) -> None:
        """Under ``nbgrader validate``, fail unless the answer is right. Elsewhere do nothing, so a copy runs on."""
        if self.varies and is_autograding():  # for the teacher and the student to see in the marked copy
            whose = "the public numbers" if self.student is None else f"the numbers of {self.student!r}"
            print(f"Marked with {whose}: {self.question}")
        if os.environ.get("NBGRADER_EXECUTION") == "validate" and not (feedback := self.check(answer)):
            raise AssertionError(repr(feedback))

    def _repr_markdown_(self) -> str:
        return f"{self.question}\n\n*{self.instructions}*"


def lectures() -> list[int]:
    """The numbers of the lectures that have checked exercises."""
    names = (module.name for module in iter_modules(exercises.__path__))
    return sorted(int(name.removeprefix("lecture")) for name in names if re.fullmatch(r"lecture\d+", name))


def of_lecture(lecture: int) -> dict[str, Exercise]:
    module = f"plasmasym.course.exercises.lecture{lecture:02d}"
    try:
        return dict(import_module(module).exercises())
    except ModuleNotFoundError as error:
        if error.name != module:
            raise
        return {}


def exercise(number: str, student: str | None = None, *, personal: bool = False) -> Exercise:
    """One of the course's practice exercises, such as ``"3.2"``, with the public numbers or with a student's own.

    Under ``nbgrader autograde``, ``personal`` takes the numbers of whoever handed the notebook in.
    """
    found = re.fullmatch(r"([0-9]{1,2})\.[0-9]{1,2}", number.strip()) if isinstance(number, str) else None
    known = of_lecture(int(found[1])) if found else {}
    if not found or found[0] not in known:
        hint = f"that lecture's checked ones are {', '.join(known)}" if known else "give text such as '3.2'"
        raise ValueError(f"there is no checked exercise {number!r}; {hint}.")
    chosen = known[found[0]]
    return chosen.for_student(whose_numbers(found[0], student, personal) if chosen.varies else student)
