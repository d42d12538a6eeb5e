"""The preprint's equations as transcribed, and the two public functions that judge by them. SymPy loads on use."""

from typing import TYPE_CHECKING

from plasmasym.engine.checking import api
from plasmasym.engine.checking.checked import Checked

if TYPE_CHECKING:
    from sympy import Basic

    from plasmasym.engine.audit.outcome import Equation

HOME = "plasmasym.preprint.paper:PREPRINT"


def equation(number: str) -> "Equation":
    """Derive and judge one equation of the preprint, such as ``"I.57"``."""
    from plasmasym.preprint.paper import PREPRINT

    return PREPRINT.equation(number)


def check(equation: "str | Basic", against: str | None = None, *, time_limit: float = api.TIME_LIMIT) -> Checked:
    """Judge an equation: LaTeX, plain text or Unicode, or a SymPy ``Eq`` or expression over ``plasmasym.symbols``.

    ``against`` is the result to compare with: a number such as ``"I.57"``, or a formula's name. The answer has
    ``verdict``, ``read_as`` and ``diagnosis``, and is true only if the equation holds. Text that cannot be read is
    ``unreadable``, and a comparison that takes over ``time_limit`` seconds is ``undecided``.
    """
    return api.check(HOME, equation, against, time_limit)
