"""From the cells of an argument's column to checked numbers in SI."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from math import log10
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import Expr, Rational, S

from plasmasym.engine.files import numbers, units
from plasmasym.engine.numerics import inputs
from plasmasym.engine.numerics.parameters import Parameter
from plasmasym.engine.tables.headings import split_heading
from plasmasym.engine.tables.sheet import Sheet

SEPARATOR = "\0"  # no text file has one
_EMPTY = {"", "nan", "na", "n/a", "#n/a", "null", "none"}
_PLAIN = b"-+0123456789e.\0"
_ODD_EXPONENT = re.compile(r"e[-+]?(?:\d{3}|\0|$)")
_BRACKETED = re.compile(r"\(\s*[\d.,]+(?:[eE][-+]?\d+)?\s*\)")
_JUST_A_UNIT = re.compile(r" ?(?![eEdDijxX]|pi|sqrt)[a-zA-Z]+(?:\^?-?\d)?|")


@dataclass
class Column:
    """A block is its rows' numbers and its cells joined in one string, which is compact and quick to search."""

    sheet: Sheet
    index: int
    parameter: Parameter
    units_index: int | None = None  # of a column that has its units
    blocks: list[tuple[NDArray[Any], str]] = field(default_factory=list)
    _seen: dict[bool, int] = field(default_factory=dict)  # a row with a unit of its own, and one without

    def __post_init__(self) -> None:
        self.unit = split_heading(self.sheet.headings[self.index])[1]
        try:
            units.scale(self.unit, self.parameter)
        except ValueError as error:
            raise ValueError(f"{self.place(self.sheet.header_row)}: {error}") from None

    def place(self, row: int) -> str:
        return self.sheet.place(row, self.index)

    def add(self, rows: NDArray[Any], columns: Sequence[Sequence[str]]) -> None:
        cells = map(str.strip, columns[self.index])
        if self.units_index is not None:
            cells = map(self._with_unit, rows.tolist(), cells, map(str.strip, columns[self.units_index]))
        self.blocks.append((rows, SEPARATOR.join(cells)))

    def _with_unit(self, row: int, cell: str, unit: str) -> str:
        if cell.lower() in _EMPTY or units.by_name(cell, self.parameter) is not None:
            return cell
        try:
            _scale(unit, self.parameter)
        except ValueError as error:
            place = self.sheet.place(row, self.units_index or 0)
            raise ValueError(f"{place}: {error} Rename the column if it does not hold that unit.") from None
        return cell if unit in ("", "1", "-") or cell.endswith(unit) else f"{cell} {unit}"

    def floats(self, mark: str) -> Iterator[NDArray[np.float64]]:
        """The values, a block at a time. An empty cell is NaN."""
        for rows, block in self.blocks:
            values = self._plain(rows, block, mark)
            if values is None:
                cells = self._cells(rows, block, mark)
                values = np.array([self._float(number, unit) for number, unit in cells])
            try:
                checked = inputs.as_floats(values, self.parameter)
            except ValueError:
                for row, value in zip(rows, values, strict=True):
                    self._check(row, value)
                raise
            yield checked

    def exact(self, mark: str) -> NDArray[Any]:
        cells = [cell for rows, block in self.blocks for cell in self._cells(rows, block, mark)]
        return np.array([self._exact(number, unit) for number, unit in cells], dtype=object)

    def _exact(self, number: str | Expr, unit: str) -> Expr:
        if isinstance(number, str):
            number = Rational(Fraction(number)) if number else S.NaN
        return units.converted(number, unit, self.parameter)

    def _float(self, number: str | Expr, unit: str) -> float:
        if isinstance(number, str):
            return _in_si([number], unit, self.parameter)[0]
        return float(self._exact(number, unit))

    def _check(self, row: int, value: float) -> None:
        try:
            inputs.as_floats(value, self.parameter)
        except ValueError as error:
            raise ValueError(f"{self.place(row)}: {error}") from None

    def _plain(self, rows: NDArray[Any], block: str, mark: str) -> NDArray[np.float64] | None:
        """The quick way, for a block of bare numbers."""
        if mark == "," and "." in block:
            return None
        block = block.replace(mark, ".").replace("E", "e")
        if True in self._seen or block.encode().translate(None, _PLAIN) or _ODD_EXPONENT.search(block):
            return None
        try:
            values = np.array(_in_si(block.split(SEPARATOR), self.unit, self.parameter))
        except ValueError:
            return None
        if (nonzero := np.abs(values) > 0).any():
            self._seen.setdefault(False, rows[nonzero.argmax()])
        return values

    def _cells(self, rows: NDArray[Any], block: str, mark: str) -> Iterator[tuple[str | Expr, str]]:
        for row, cell in zip(rows.tolist(), block.split(SEPARATOR), strict=True):
            try:
                yield ("", "") if cell.lower() in _EMPTY else self._cell(row, cell, mark)
            except ValueError as error:
                raise ValueError(f"{self.place(row)}: {error}") from None

    def _cell(self, row: int, cell: str, mark: str) -> tuple[str | Expr, str]:
        """A number and its unit. Plain digits stay text, which is many times quicker than an exact number."""
        if (named := units.by_name(cell, self.parameter)) is not None:
            return named, ""
        if _BRACKETED.fullmatch(cell):
            raise ValueError(f"{cell} may be a spreadsheet's negative number: write its sign, and no brackets.")
        number: str | Expr
        found = numbers.decimal(cell, mark) if len(cell) < 100 else None
        if found and _JUST_A_UNIT.fullmatch(found[1]) and not _ODD_EXPONENT.search(found[0]):
            number, own = found[0], found[1].strip()
        else:
            number, own, _ = units.read_real(cell, self.parameter, mark)
        unit = own or self.unit
        if _scale(unit, self.parameter) != _scale(self.unit, self.parameter) and self.unit:
            raise ValueError(f"the cell is in {own}, but its heading says {self.unit}.")
        if not self.unit and float(number):
            self._seen.setdefault(bool(own), row)
            if len(self._seen) == 2:
                rows = f"row {self._seen[True]} has a unit and row {self._seen[False]} has none"
                raise ValueError(f"{rows}: give one in every cell, or in the heading.")
        return number, unit


@cache
def _scale(unit: str, parameter: Parameter) -> tuple[float, float, int | None]:
    """SI = factor · number + offset, and the power of ten if the conversion is nothing more."""
    factor, offset = units.scale(unit, parameter)
    power = round(log10(factor))
    return float(factor), float(offset), power if not offset and factor == Rational(10) ** power else None


def _in_si(numbers: list[str], unit: str, parameter: Parameter) -> list[float]:
    factor, offset, power = _scale(unit, parameter)
    if not power:
        return [float(x) * factor + offset if x else np.nan for x in numbers]
    # Moving the exponent rounds once, so 2.9 in MHz is the very float that 2.9e6 is.
    if not any("e" in x for x in numbers):
        suffix = f"e{power}"
        return [float(x + suffix) if x else np.nan for x in numbers]
    parts = (x.partition("e") for x in numbers)
    return [float(f"{x}e{int(exponent or 0) + power}") if x or e else np.nan for x, e, exponent in parts]
