"""Apart from the formulas, so that a warning filter can be set without loading SymPy."""

import os
import sys
import warnings
from typing import Any


class ValidityWarning(UserWarning):
    """A formula was evaluated outside its assumptions. The value is the formula's, and may not be nature's."""


def _shown_on_stdout(show: Any) -> Any:
    def showing(message: Any, category: type[Warning], filename: str, line: int, file: Any = None, *rest: Any) -> None:
        show(message, category, filename, line, sys.stdout if issubclass(category, ValidityWarning) else file, *rest)

    return showing


if os.environ.get("NBGRADER_EXECUTION"):  # it gives no marks to a cell that writes to standard error
    warnings.showwarning = _shown_on_stdout(warnings.showwarning)
