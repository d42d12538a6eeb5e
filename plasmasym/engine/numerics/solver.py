"""A numerical method that is called, checked and documented like a formula."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ParamSpec

import numpy as np
from sympy import Symbol

from plasmasym.engine.numerics import inputs
from plasmasym.engine.numerics.declared import Declared
from plasmasym.engine.numerics.once import once
from plasmasym.engine.numerics.parts import Evaluation, Forms
from plasmasym.engine.numerics.plain import plain, refuse_supposition

P = ParamSpec("P")
ORDINARY = 1e20  # with arguments from its inverse up to this size, no solver overflows


class Solver(Declared[P]):
    """A result with no closed form, and so with no ``expr`` or ``precise``."""

    kind = "solver"

    def evaluate(self, arguments: Mapping[str, Any], digits: int | None = None) -> Evaluation:
        refuse_supposition(self.name)
        if digits is not None:
            raise ValueError(f"{self.name} is solved numerically, so it cannot be asked for more digits.")
        arrays = self._read(arguments, inputs.as_floats)
        violated, valid, missing = self._judge(arrays)
        known = ~np.asarray(missing)
        with np.errstate(all="ignore"):  # singular points
            found = self._declaration(**{name: np.broadcast_to(x, known.shape)[known] for name, x in arrays.items()})
        nan = complex(np.nan, np.nan) if self.complex_valued else np.nan
        values = [np.full(known.shape, nan) for _ in self.results]
        for array, x in zip(values, found if self._tuple else [found], strict=True):
            array[known] = x + 0.0  # adding zero clears the sign of a zero
        return Evaluation(values, violated, valid)

    def _valid(self, arrays: Mapping[str, Any]) -> Any:
        """Solving is slow, so only a point with an extreme argument is solved to see whether its result is finite."""
        refuse_supposition(self.name)
        valid, extreme = self._judge(arrays)[1], np.False_
        for size in (np.abs(x, dtype=float) for x in arrays.values()):
            extreme = extreme | ((size > ORDINARY) & (size < np.inf)) | ((size > 0) & (size < 1 / ORDINARY))
        for index in map(tuple, np.argwhere(valid & extreme)):
            point = {name: np.broadcast_to(x, valid.shape)[index] for name, x in arrays.items()}
            try:
                valid[index] = self.evaluate(point).only_finite().valid
            except ValueError:  # past the solver's limits
                valid[index] = False
        return valid


class Kernel:
    """Derived results that a solver calls on bare arrays, in the order of ``arguments``. It returns a list."""

    def __init__(self, catalogue: Any, arguments: Sequence[Symbol], forms: Callable[[], Forms]) -> None:
        self.catalogue, self.arguments, self.forms, self.name = catalogue, arguments, forms, forms.__name__

    @once
    def _function(self) -> Any:
        results, helpers = self.forms().evaluated()
        return plain(self.arguments, results, {**self.catalogue.constants, **helpers})

    def __call__(self, *values: Any) -> Any:
        refuse_supposition(self.name)
        return self._function(*values)
