"""Whose numbers count under ``nbgrader autograde``. The folder says so, since a student can edit the notebook."""

import json
import os
import sys
from contextlib import suppress
from pathlib import Path

from plasmasym.course.variation import plain_name


def is_autograding() -> bool:
    return os.environ.get("NBGRADER_EXECUTION") == "autograde"


def _folder() -> Path:
    """nbgrader starts the kernel in autograded/STUDENT/ASSIGNMENT. The notebook may have moved on since."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return Path(shell.starting_dir) if shell else Path.cwd()


def _name_on_copy(number: str) -> str | None:
    """The student for whom the notebook with this exercise was written."""
    for path in sorted(_folder().glob("*.ipynb")):
        with suppress(ValueError, KeyError, TypeError):
            copy = json.loads(path.read_bytes())["metadata"]["plasmasym"]
            if number in copy["exercises"]:
                return str(copy["student"])
    return None


def handed_in_by() -> str | None:
    """Under ``nbgrader autograde``, the ID of the student whose work is being marked. Elsewhere None."""
    return _folder().parent.name if is_autograding() else None


def whose_numbers(number: str, student: str | None, personal: bool) -> str | None:
    """None stands for the public numbers. The name on a copy is only a claim, which the folder must bear out."""
    if not is_autograding():
        return student
    claimed = _name_on_copy(number)
    owner = handed_in_by() if student is None and (personal or claimed) else student
    if claimed and owner and plain_name(claimed) != plain_name(owner):
        said = "was handed in as" if student is None else "is being marked with those of"
        raise ValueError(
            f"this copy has the numbers of {claimed!r}, but {said} {owner!r}. If they are one person, rename the "
            f"folder in submitted/. For a class, write the source with --solutions --personal."
        )
    return owner
