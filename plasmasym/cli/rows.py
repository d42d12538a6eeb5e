"""The rows of an evaluation, as text, JSON or CSV."""

import csv
import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import mpmath
import numpy as np
from numpy.typing import NDArray

from plasmasym.cli import console
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.parts import Evaluation
from plasmasym.engine.tables.headings import heading


def decimal(x: Any, digits: int) -> str:
    """An exact or an mpmath number, to the digits."""
    number = x._to_mpmath(4 * digits + 20, allow_ints=False) if hasattr(x, "is_Rational") else x
    return str(mpmath.nstr(number, digits, min_fixed=-5, max_fixed=max(16, digits))).lstrip("+")


def units_of(formula: Evaluator[Any]) -> dict[str, str]:
    return {x.name: x.unit for x in formula.parameters.values()} | {x.name: x.unit for x in formula.results}


def result_columns(formula: Evaluator[Any], evaluation: Evaluation) -> dict[str, NDArray[Any]]:
    """Real columns by their CSV headings."""
    columns = {}
    for result, values in zip(formula.results, evaluation.values, strict=True):
        if not formula.complex_valued:
            columns[heading(result.name, result.unit)] = values
            continue
        for suffix, part in (("re", "real"), ("im", "imag")):
            numbers = np.array([getattr(z, part) for z in values]) if values.dtype == object else getattr(values, part)
            columns[heading(f"{result.name}_{suffix}", result.unit)] = numbers
    return columns


@dataclass(frozen=True)
class Rows:
    formula: Evaluator[Any]
    inputs: dict[str, NDArray[Any]]
    evaluation: Evaluation
    digits: int | None

    def print_json(self) -> None:
        rows = [
            {
                "inputs": {name: self._json(column[i]) for name, column in self.inputs.items()},
                "outputs": {result.name: self._json_result(values[i]) for result, values in self._outputs},
                "valid": bool(valid),
                "violated": self._violated(i),
            }
            for i, valid in enumerate(self.evaluation.valid)
        ]
        console.print_json({"formula": self.formula.name, "units": units_of(self.formula), "rows": rows})

    def print_csv(self) -> None:
        columns: dict[str, Any] = {
            heading(x.name, x.unit): self.inputs[x.name] for x in self.formula.parameters.values()
        }
        columns |= result_columns(self.formula, self.evaluation)
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow([*columns, "valid", "violated"])
        for i, valid in enumerate(self.evaluation.valid):
            numbers = [self._decimal(column[i], "") for column in columns.values()]
            writer.writerow([*numbers, "true" if valid else "false", " | ".join(self._violated(i))])

    def print_text(self, swept: Sequence[str]) -> None:
        if not swept:
            for result, values in self._outputs:
                name = result.name if len(self._outputs) > 1 else self.formula.name
                print(f"{name} = {self._text(values[0], '.12g')} {'' if result.unit == '1' else result.unit}".rstrip())
            return
        columns = [
            [heading(name, self.formula.parameters[name].unit), *(self._decimal(x, ".8g") for x in self.inputs[name])]
            for name in swept
        ]
        columns += [[heading(r.name, r.unit), *(self._text(x, ".6g") for x in xs)] for r, xs in self._outputs]
        columns.append(["valid", *("yes" if valid else "no" for valid in self.evaluation.valid)])
        widths = [max(map(len, column)) for column in columns]
        for row in zip(*columns, strict=True):  # by hand, since Rich takes minutes over a long table
            print("  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True)))

    @property
    def _outputs(self) -> list[tuple[Any, NDArray[Any]]]:
        return list(zip(self.formula.results, self.evaluation.values, strict=True))

    def _violated(self, i: int) -> list[str]:
        return [text for text, where in self.evaluation.violated.items() if where[i]]

    def _decimal(self, x: Any, style: str) -> str:
        if self.digits is None:
            return format(float(x) + 0.0, style)
        return decimal(x, self.digits)

    def _text(self, z: Any, style: str) -> str:
        if not self.formula.complex_valued:
            return self._decimal(z, style)
        imaginary = self._decimal(z.imag, style)
        return f"{self._decimal(z.real, style)} {'-' if imaginary[0] == '-' else '+'} {imaginary.lstrip('-')}i"

    def _json(self, x: Any) -> float | str | None:
        if self.digits is None:
            return float(x) + 0.0 if math.isfinite(x) else None
        text = decimal(x, self.digits)
        return None if text in ("inf", "-inf", "nan") else text

    def _json_result(self, z: Any) -> Any:
        return {"re": self._json(z.real), "im": self._json(z.imag)} if self.formula.complex_valued else self._json(z)
