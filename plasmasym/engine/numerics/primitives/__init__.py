"""The functions that a formula may call: each has a record, and a recipe or a routine per language."""

from collections.abc import Callable, Mapping
from typing import Any

import mpmath
import numpy as np
from sympy import lambdify

from plasmasym.engine.numerics.primitives import bessel, classical, elementary, integrals, inverses, recipes, special

__all__ = ["PRIMITIVES", "bessel", "classical", "integrals", "inverses", "lambdified"]  # those four add the recipes
PRIMITIVES = {x.function: x for x in (*elementary.RECORDS, *special.RECORDS, *recipes.RECORDS)}  # by SymPy class


def lambdified(
    arguments: Any, expr: Any, functions: Mapping[str, Any] | None = None, *, precise: bool = False, cse: Any = False
) -> Callable[..., Any]:
    """An expression as it stands, as a function in NumPy, or in mpmath if ``precise``.

    The primitives fill in what that library lacks, and ``functions`` gives any others by name.
    """
    library = mpmath if precise else np
    lacking = [record for record in PRIMITIVES.values() if not (record.inner or hasattr(library, record.name))]
    forms = {record.name: record.in_context(mpmath.mp) if precise else record.numpy for record in lacking}
    return lambdify(arguments, expr, [{**forms, **(functions or {})}, library.__name__], cse=cse)
