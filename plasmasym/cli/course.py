"""``plasmasym course``."""

from pathlib import Path
from typing import Annotated

import typer

from plasmasym.cli.console import stdout, warn


def course(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write the notebooks.")],
    lecture: Annotated[int | None, typer.Option(metavar="N", help="Only this lecture.")] = None,
    solutions: Annotated[bool, typer.Option("--solutions", help="The teacher's copies, as nbgrader sources.")] = False,
) -> None:
    """Write the course's notebooks. One that someone has changed is never overwritten."""
    from plasmasym.course.copies import write

    written, kept = write(folder, lecture, solutions)
    for path in written:
        stdout.print(str(path), soft_wrap=True)
    for path in kept:
        warn(f"{path} has someone's work in it, and was left as it is. Move it away to get a fresh copy.")
