"""Checks one equation, or the entries of a file, within a time limit."""

import os
import pickle
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from plasmasym.engine.checking.checked import Checked
from plasmasym.engine.checking.worker import WORKER
from plasmasym.engine.reading.documents import Declaration, Entry, Fault, Typed

if TYPE_CHECKING:
    from sympy import Basic

TIME_LIMIT = 10.0
LONGEST_TIME_LIMIT = 86_400
TASK = "plasmasym.engine.checking.tasks:check"
_DEFINES = re.compile(r":\s*=|≔|\\coloneq")


def check(paper: str, equation: "str | Basic", against: str | None = None, time_limit: float = TIME_LIMIT) -> Checked:
    """Judge one equation. ``paper`` is the home of the paper whose subject and results it is judged by."""
    if against is not None and not isinstance(against, str):
        raise TypeError(f"against must be text such as 'I.57' or 'radiation_resistance', not {type(against).__name__}")
    return _Conversation(paper, time_limit).check(_portable(equation), against)


def check_entries(paper: str, entries: Iterable[Entry], time_limit: float = TIME_LIMIT) -> Iterator[Checked]:
    """A result for each entry of a file, in order. Declarations and definitions hold for the entries after them."""
    conversation = _Conversation(paper, time_limit)
    for entry in entries:
        if isinstance(entry, Fault):
            found = Checked("unreadable", "", entry.reason)
        else:
            found = conversation.check(entry if isinstance(entry, Declaration) else entry.text)
        if found.verdict == "unreadable" and isinstance(entry, Typed):  # a line may hold several, or a macro
            shown = entry.text[:200] + "…" * (len(entry.text) > 200)
            found = replace(found, diagnosis=f"{found.diagnosis}\nin: {shown}")
        yield replace(found, line=entry.line)


def _portable(equation: Any) -> Any:
    if isinstance(equation, str):
        return str(equation)
    sympy = sys.modules.get("sympy")
    if sympy and isinstance(equation, sympy.MatrixBase):
        return equation.as_immutable()
    if sympy is None or not isinstance(equation, sympy.Basic):
        raise TypeError(f"the equation must be text or a SymPy expression, not {type(equation).__name__}")
    # Unpickled, a relation may become True.
    return (*equation.args, equation.rel_op) if isinstance(equation, sympy.Rel) else equation


class _Conversation:
    """One session in the worker, with what it takes to rebuild it there."""

    def __init__(self, paper: str, time_limit: float) -> None:
        if not (isinstance(time_limit, int | float) and 0 < time_limit <= LONGEST_TIME_LIMIT):
            raise ValueError(f"the time limit must be above 0 and at most {LONGEST_TIME_LIMIT} s, not {time_limit!r}.")
        self.paper, self.time_limit = paper, float(time_limit)
        self.name = os.urandom(8).hex()
        self.turns = 0
        self.earlier: list[Declaration | str] = []

    def check(self, source: Any, against: str | None = None) -> Checked:
        self.turns += 1
        try:
            turn = (self.name, self.turns)
            outcome = WORKER.run(TASK, self.paper, turn, self.earlier, source, against, time_limit=self.time_limit)
        except pickle.PicklingError:
            return Checked("unreadable", "", "the expression has a function or class that is not SymPy's or ours")
        found = outcome.replies[-1] if outcome.replies else Checked("undecided", "")
        if isinstance(found, ValueError):
            raise found
        defines = found.verdict == "definition" or (isinstance(source, str) and _DEFINES.search(source))
        if defines and outcome.replies:  # it took effect when it was read, whatever came of judging it
            self.earlier.append(source)
        if outcome.failure:
            return replace(found, verdict="undecided", diagnosis=outcome.failure, against=against)
        return found
