"""What ``formula.compiled()`` returns: the formula's own reading of arguments and its warnings, around its C code."""

from collections.abc import Mapping
from operator import methodcaller
from typing import Any, ParamSpec

import numpy as np

from plasmasym.engine.codegen.library import Library
from plasmasym.engine.numerics import blocks, inputs
from plasmasym.engine.numerics.formula import ClosedForm
from plasmasym.engine.numerics.plain import refuse_supposition
from plasmasym.engine.numerics.program import Program

P = ParamSpec("P")
_POINTS = 65536  # at a time, of arguments that must first be converted or broadcast


class Compiled(ClosedForm[P]):
    kind = "compiled formula"

    def __init__(self, formula: ClosedForm[P]) -> None:
        declared = formula.parameters, formula.defaults, formula.results, formula._tuple, formula.assumptions
        super().__init__(formula.name, formula.description, *declared, formula.complex_valued)
        self.catalogue, self._formula, self._library = formula.catalogue, formula, Library(formula)

    @property
    def program(self) -> Program:
        return self._formula.program

    @property
    def validity_program(self) -> Program:
        return self._formula.validity_program

    def compiled(self) -> "Compiled[P]":
        return self

    def _compiled(self, program: str, varies: tuple[bool, ...]) -> Any:
        if self.catalogue:
            refuse_supposition(f"{self.name}, compiled,")
        return self._formula._compiled(program, varies) if program == "validity_program" else _Steps(self)

    def _results(self, arrays: list[Any], shape: tuple[int, ...]) -> tuple[list[Any], bool]:
        """The values, and whether they are sure to be finite."""
        values = [np.empty(shape, complex if self.complex_valued else float) for _ in self.results]
        fitting = self._library.is_complex == self.complex_valued
        if fitting and all(x.size == 1 or (x.size == values[0].size and _is_ready(x)) for x in arrays):
            return values, self._library([np.require(x, float, ["C", "A"]) for x in arrays], values)
        finite = True
        for index, points in blocks.blocks(arrays, shape, _POINTS):
            parts = [array[index] for array in values]
            written = parts if fitting else [np.empty(part.shape, complex) for part in parts]
            spread = [np.ascontiguousarray(np.broadcast_to(x, parts[0].shape) if x.size > 1 else x) for x in points]
            finite &= self._library(spread, written)
            for part, found in zip(parts, [] if fitting else written, strict=False):
                part[...] = found.real
        return values, finite

    def _values(self, arrays: Mapping[str, Any]) -> tuple[list[Any], dict[str, int]]:
        values, finite = self._results(list(arrays.values()), inputs.common_shape(arrays))
        counts = self._no_failures()
        for index, failures, missing, _ in self._run(arrays):
            self._count(counts, [array[index] for array in values], failures, missing, finite)
        return values, counts

    def __reduce__(self) -> Any:
        return methodcaller("compiled"), (self._formula,)


class _Steps:
    """Stands in for the formula's NumPy function, at one point and in ``valid``."""

    steps = 0

    def __init__(self, compiled: Compiled[Any]) -> None:
        self._compiled = compiled

    def __call__(self, *points: Any) -> list[Any]:
        return [x[()] for x in self._compiled._results(list(points), np.broadcast(*points).shape)[0]]


def _is_ready(array: Any) -> bool:
    return bool(array.dtype == float and array.flags.c_contiguous and array.flags.aligned)
