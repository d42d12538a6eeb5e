"""The rows of an evaluation, as text, JSON or CSV."""

import csv
import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import mpmath
from numpy.typing import NDArray

from plasmasym.cli import console
from plasmasym.formulas.evaluator import Evaluator
from plasmasym.formulas.parts import Evaluation


def _heading(name: str, unit: str) -> str:
    return name if unit == "1" else f"{name} [{unit}]"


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
        units = {x.name: x.unit for x in self.formula.parameters.values()}
        units |= {result.name: result.unit for result in self.formula.results}
        console.print_json({"formula": self.formula.name, "units": units, "rows": rows})

    def print_csv(self) -> None:
        columns: dict[str, Any] = {
            _heading(x.name, x.unit): self.inputs[x.name] for x in self.formula.parameters.values()
        }
        for result, values in self._outputs:
            if self.formula.complex_valued:
                columns[_heading(f"{result.name}_re", result.unit)] = [z.real for z in values]
                columns[_heading(f"{result.name}_im", result.unit)] = [z.imag for z in values]
            else:
                columns[_heading(result.name, result.unit)] = values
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
            [_heading(name, self.formula.parameters[name].unit), *(self._decimal(x, ".8g") for x in self.inputs[name])]
            for name in swept
        ]
        columns += [[_heading(r.name, r.unit), *(self._text(x, ".6g") for x in xs)] for r, xs in self._outputs]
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
        number = x._to_mpmath(4 * self.digits + 20, allow_ints=False) if hasattr(x, "is_Rational") else x
        return str(mpmath.nstr(number, self.digits, min_fixed=-5, max_fixed=max(16, self.digits))).lstrip("+")

    def _text(self, z: Any, style: str) -> str:
        if not self.formula.complex_valued:
            return self._decimal(z, style)
        imaginary = self._decimal(z.imag, style)
        return f"{self._decimal(z.real, style)} {'-' if imaginary[0] == '-' else '+'} {imaginary.lstrip('-')}i"

    def _json(self, x: Any) -> float | str | None:
        if self.digits is None:
            return float(x) + 0.0 if math.isfinite(x) else None
        decimal = self._decimal(x, "")
        return None if decimal in ("inf", "-inf", "nan") else decimal

    def _json_result(self, z: Any) -> Any:
        return {"re": self._json(z.real), "im": self._json(z.imag)} if self.formula.complex_valued else self._json(z)
