"""``plasmasym course``."""

from pathlib import Path
from typing import Annotated

import typer

from plasmasym.cli.console import stdout, warn


def course(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write.")],
    lecture: Annotated[int | None, typer.Option(metavar="N", help="Only this lecture, or its problems.")] = None,
    solutions: Annotated[bool, typer.Option("--solutions", help="The teacher's copies, as nbgrader sources.")] = False,
    student: Annotated[
        str | None, typer.Option(metavar="NAME", help="With this student's own numbers. Use their ID in nbgrader.")
    ] = None,
    personal: Annotated[
        bool, typer.Option("--personal", help="With --solutions: sources that mark each student by their own numbers.")
    ] = False,
    problems: Annotated[bool, typer.Option("--problems", help="The problem bank to print, and no notebooks.")] = False,
    exam: Annotated[bool, typer.Option("--exam", help="The exam paper to print, and no notebooks.")] = False,
) -> None:
    """Write the course's notebooks, its problems or its exam. A file that someone has changed is never overwritten."""
    from plasmasym.course import copies
    from plasmasym.course.personal import shown_name

    if personal and (not solutions or student is not None or problems or exam):
        raise ValueError("--personal writes one nbgrader source for a whole class: give it with --solutions alone.")
    if exam and lecture is not None and not problems:
        raise ValueError("the exam covers the whole course, so it takes no --lecture.")
    student = None if student is None else shown_name(student)
    if problems or exam:
        from plasmasym.course.problems import papers

        texts = papers.files("problems", papers.bank(solutions, student, lecture), solutions) if problems else {}
        texts |= papers.files("exam", papers.exam(solutions, student), solutions) if exam else {}
    else:
        texts = copies.notebooks(lecture, solutions, student, personal)
    written, kept = copies.write(folder, texts)
    for path in written:
        stdout.print(str(path), soft_wrap=True)
    for path in kept:
        warn(f"{path} has someone's work in it, and was left as it is. Move it away to get a fresh copy.")
