"""Derivations and premises: functions that are run once, and remember their steps and what they used."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import update_wrapper, wraps
from threading import RLock
from typing import Any, Generic, ParamSpec, TypeVar

from sympy import Eq, latex

P = ParamSpec("P")
T = TypeVar("T")


class DerivationError(ArithmeticError):
    """The premises do not allow the step that a derivation takes."""


@dataclass(frozen=True)
class Step:
    """One line on the blackboard: why, then left = right."""

    text: str
    left: Any
    right: Any

    @property
    def latex(self) -> str:
        return f"{latex(self.left)} = {latex(self.right)}"

    def _repr_markdown_(self) -> str:
        return f"{self.text}\n\n$${self.latex}$$"


@dataclass
class Recorder:
    """Called as ``step(text, left, right)``, it notes the step and returns ``right``."""

    steps: list[Step] = field(default_factory=list)
    uses: list["Derivation[Any]"] = field(default_factory=list)

    def __call__(self, text: str, left: Any, right: T) -> T:
        self.steps.append(Step(text, left, right))
        return right

    def equation(self, text: str, equation: Eq) -> Eq:
        self(text, equation.lhs, equation.rhs)
        return equation


LOCK = RLock()  # deriving and compiling fill shared caches, so one thread does them at a time
_running: list[Recorder] = []
_done: dict[Any, Any] = {}  # by derivation
_remembered: dict[Any, Any] = {}  # by function and arguments
_supposed: ContextVar[dict[Any, Any]] = ContextVar("supposed")  # it stands in for both while a premise is replaced


def remembered(function: Callable[P, T]) -> Callable[P, T]:
    """A cache for whatever rests on a derivation. ``supposing`` sets it aside, and restores it."""

    @wraps(function)
    def recall(*args: P.args, **kwargs: P.kwargs) -> T:
        memory, key = _supposed.get(_remembered), (function, args, *kwargs.items())
        try:
            return memory[key]
        except KeyError:
            pass
        with LOCK:
            if key not in memory:
                memory[key] = function(*args, **kwargs)
            return memory[key]

    return recall


def is_supposing() -> bool:
    """Whether a premise is replaced at present."""
    return _supposed.get(None) is not None


class Derivation(Generic[T]):
    """Call it for its result. ``steps`` shows the working, and ``chain`` everything it rests on."""

    def __init__(self, function: Callable[[Recorder], T], is_premise: bool = False) -> None:
        update_wrapper(self, function)
        self.function = function
        self.is_premise = is_premise
        self.name = function.__name__
        about = (function.__doc__ or self.name).split("\n\n")[0]
        parts = re.fullmatch(r"(.*):\s([^:]* [=≈] [^:]*)", about)
        self.title = parts[1] if parts else about.splitlines()[0].rstrip(".")
        self.shown = " ".join(parts[2].split()).rstrip(".") if parts else ""

    def _run(self) -> tuple[T, Recorder]:
        done = _supposed.get(_done)
        with LOCK:
            if self not in done:
                _running.append(Recorder())
                try:
                    done[self] = self.function(_running[-1]), _running[-1]
                finally:
                    _running.pop()
            if _running and self not in _running[-1].uses:
                _running[-1].uses.append(self)
            return done[self]

    def __call__(self) -> T:
        return self._run()[0]

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._run()[1].steps)

    @property
    def chain(self) -> tuple["Derivation[Any]", ...]:
        """The premises and derivations behind this one, in reading order, ending with itself."""
        earlier = [link for used in self._run()[1].uses for link in used.chain]
        return tuple(dict.fromkeys([*earlier, self]))

    def __repr__(self) -> str:
        return f"<{'premise' if self.is_premise else 'derivation'} {self.name}: {self.title}>"

    def _repr_markdown_(self) -> str:
        return "\n\n".join([f"**{self.title}**", *(step._repr_markdown_() for step in self.steps)])


def derivation(function: Callable[[Recorder], T]) -> Derivation[T]:
    """Declare a result. Its docstring gives the title and then shows the result, as in "Title: x = y"."""
    return Derivation(function)


def premise(function: Callable[[], Eq]) -> Derivation[Eq]:
    """Declare a law, model or definition that derivations start from."""

    def state(step: Recorder) -> Eq:
        return step.equation(stated.title, function())

    update_wrapper(state, function)
    stated = Derivation(state, is_premise=True)
    return stated


@contextmanager
def used_derivations() -> Iterator[list[Derivation[Any]]]:
    """Collect the derivations that the enclosed code calls."""
    with LOCK:
        _running.append(Recorder())
        try:
            yield _running[-1].uses
        finally:
            _running.pop()


@contextmanager
def supposing(law: Derivation[Eq], instead: Eq) -> Iterator[None]:
    """Derive everything afresh with one premise replaced, to see what depends on it. Other threads are not affected."""
    token = _supposed.set({law: (instead, Recorder([Step(law.title, instead.lhs, instead.rhs)]))})
    try:
        yield
    finally:
        _supposed.reset(token)
