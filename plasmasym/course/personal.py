"""Turns a lecture into one student's, or into the source that marks each student by their own numbers."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any

from plasmasym.course.exercise import Exercise, exercise
from plasmasym.course.variation import plain_name

Notebook = dict[str, Any]
_CALL = re.compile(r"""\bexercise\((["'])(\d+\.\d+)\1\)""")
_SOLUTION = re.compile(r"(^[^\n]*BEGIN SOLUTION[^\n]*\n)(.*?)(^[^\n]*END SOLUTION)", re.DOTALL | re.MULTILINE)


def source_of(cell: dict[str, Any]) -> str:
    return "".join(cell["source"])


def rewrite(cell: dict[str, Any], source: str) -> None:
    cell["source"] = source if isinstance(cell["source"], str) else source.splitlines(keepends=True)


def shown_name(student: str) -> str:
    """As it was typed, on one line."""
    plain_name(student)
    return " ".join(unicodedata.normalize("NFC", student).split())


def as_markdown(student: str) -> str:
    """A name stays text, whatever signs it has."""
    return "".join(x if x.isalnum() or x == " " else f"&#{ord(x)};" for x in shown_name(student))


def _cells(notebook: Notebook, kind: str) -> Iterator[dict[str, Any]]:
    return (cell for cell in notebook["cells"] if cell["cell_type"] == kind)


def _add_argument(notebook: Notebook, argument: str) -> list[str]:
    """Give it to each call for an exercise whose numbers vary. Returns those exercises."""
    calls = {found[0]: found[2] for cell in _cells(notebook, "code") for found in _CALL.finditer(source_of(cell))}
    varying = {call: number for call, number in calls.items() if exercise(number).varies}
    for cell in _cells(notebook, "code"):
        rewrite(cell, _CALL.sub(lambda x: f"{x[0][:-1]}, {argument})" if x[0] in varying else x[0], source_of(cell)))
    return list(dict.fromkeys(varying.values()))


def mark_by_folder(notebook: Notebook) -> None:
    """nbgrader puts these test cells into every submission, so a student cannot opt out of their own numbers."""
    _add_argument(notebook, "personal=True")


def _solve(notebook: Notebook, number: str, public: Exercise, own: Exercise) -> None:
    """The lecture's working stays, as the method. The student's answer follows it."""
    checked = re.compile(rf"""exercise\(["']{re.escape(number)}["'].*\)\.check\((\w+)\)""")
    for cell in _cells(notebook, "code"):
        if (variable := checked.search(source := source_of(cell))) and (block := _SOLUTION.search(source)):
            before, after = (", ".join(f"{name} = {x:g}" for name, x in y.numbers.items()) for y in (public, own))
            answer = own._solution if own._solution.imag else own._solution.real
            working = (
                f"# The method, with the public numbers: {before}.\n{block[2]}"
                f"# The same with this student's numbers: {after}.\n{variable[1]} = {answer:.5g}\n"
            )
            rewrite(cell, source[: block.start(2)] + working + source[block.end(2) :])


def personalize(notebook: Notebook, student: str) -> None:
    """The questions, the checks and any solutions get this student's numbers."""
    name = shown_name(student)
    numbers = _add_argument(notebook, f"student={name!r}")
    for number in numbers:
        public, own = exercise(number), exercise(number, name)
        asking = [cell for cell in _cells(notebook, "markdown") if public.question in source_of(cell)]
        if not asking:
            raise ValueError(f"the notebook does not ask exercise {number} in its own words: {public.question}")
        question = f"{own.question} *(These numbers are for {as_markdown(name)}.)*"
        for cell in asking:
            rewrite(cell, source_of(cell).replace(public.question, question))
        _solve(notebook, number, public, own)
    if numbers:
        notebook["metadata"]["plasmasym"] = {"student": name, "exercises": numbers}
