"""A table of cases for one formula, read and evaluated in full before any of it is written."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plasmasym.engine.files import units
from plasmasym.engine.numerics import cases
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.parameters import Parameter
from plasmasym.engine.numerics.parts import Evaluation
from plasmasym.engine.tables.columns import Column
from plasmasym.engine.tables.headings import argument_of, resembles, split_heading
from plasmasym.engine.tables.marks import decimal_mark
from plasmasym.engine.tables.notes import noted_units
from plasmasym.engine.tables.sheet import BLOCK, Sheet, find_sheet
from plasmasym.engine.tables.unit_columns import has_own_units, unit_columns

MAX_ROWS = 2_000_000
MAX_BYTES = 250_000_000
_TOTAL = re.compile(
    r"\W*(?:\w+ )?(?:(?:sub)?totals?|sum|summe|mean|average|avg|gesamt|итого?|всего|сумма|среднее|Σ)\b", re.I
)
Report = Callable[[str, float], None]  # a stage of the work, and the share of it that is done


@dataclass(frozen=True)
class Table:
    formula: Evaluator[Any]
    sheet: Sheet
    digits: int | None
    rows: NDArray[Any]  # their numbers in the file
    arguments: dict[int, str]  # by the index of their column
    inputs: dict[str, NDArray[Any]]  # in SI; one that is the same in every row has no axis
    empty: NDArray[np.bool_]  # where an argument's cell is
    doubts: list[str]
    unit_columns: dict[int, str]  # by index, with the SI unit that the argument now has

    def evaluate(self, report: Report) -> Evaluation:
        step = BLOCK if self.formula.kind == "formula" and self.digits is None else 16
        parts = []
        for start in range(0, len(self.rows), step):
            parts.append(self._evaluate(start, min(start + step, len(self.rows))))
            report("Evaluating", (start + step) / len(self.rows))
        return Evaluation(
            [np.concatenate(values) for values in zip(*(part.values for part in parts), strict=True)],
            {text: np.concatenate([part.violated[text] for part in parts]) for text in parts[0].violated},
            np.concatenate([part.valid for part in parts]),
        )

    def _evaluate(self, start: int, stop: int) -> Evaluation:
        try:
            # One value is spread into a column, or the last digit could depend on how the argument was given.
            arguments = {name: x[start:stop] if x.ndim else x.repeat(stop - start) for name, x in self.inputs.items()}
            return self.formula.evaluate(arguments, self.digits).only_finite()
        except ValueError as error:
            if stop - start == 1:
                raise ValueError(f"row {self.rows[start]}: {error}") from None
            self._evaluate(start, (start + stop) // 2)  # halve until the row is found
            self._evaluate((start + stop) // 2, stop)
            raise


def read_table(
    formula: Evaluator[Any], text: str, words: Sequence[str], digits: int | None, decimal: str | None, report: Report
) -> Table:
    """``words`` are the key=value arguments, which hold for every row."""
    sheet = find_sheet(text, formula.parameters)
    arguments = _arguments(formula, sheet)
    parameters = {index: formula.parameters[name] for index, name in arguments.items()}
    sheet = _with_units_row(sheet, parameters)
    beside = unit_columns(sheet, parameters)
    sheet = _with_noted_units(sheet, {index: x for index, x in parameters.items() if index not in beside})
    typed = cases.read_words(formula, words)
    doubts = _check_names(formula, sheet, arguments, list(typed))
    sweeps = cases.read_cases(formula, words, digits, elsewhere=arguments.values())
    if swept := [name for name, sweep in sweeps.items() if sweep.count > 1]:
        raise ValueError(f"a table takes no sweep: give {swept[0]} one value, or a column.")
    inputs = {name: x.reshape(()) for name, x in cases.grid(sweeps, exact=digits is not None).items()}

    columns = [Column(sheet, index, x, beside.get(index)) for index, x in parameters.items()]
    rows, last = _fill(columns, sheet, _limit(formula, digits), report)
    if label := next((cell.strip() for cell in last if _TOTAL.match(cell)), None):
        doubts.append(f"row {rows[-1]} is labelled {label[:60]!r}, but is read as a case. Remove it if it is none.")
    mark = decimal_mark(columns, decimal, point_by_default=sheet.delimiter == "," or len(sheet.headings) == 1)
    empty = np.zeros(len(rows), bool)
    for done, column in enumerate(columns, 1):
        floats = np.concatenate(list(column.floats(mark)))
        empty |= np.isnan(floats)
        inputs[column.parameter.name] = floats if digits is None else column.exact(mark)
        column.blocks.clear()
        report("Converting", done / len(columns))
    inputs = {name: np.asarray(x) for name, x in cases.completed(formula, inputs).items()}
    in_si = {index: parameters[owner].unit for owner, index in beside.items()}
    return Table(formula, sheet, digits, rows, arguments, inputs, empty, doubts, in_si)


def _arguments(formula: Evaluator[Any], sheet: Sheet) -> dict[int, str]:
    arguments, seen = {}, dict[str, int]()
    for index, text in enumerate(sheet.headings):
        if name := argument_of(text, formula.parameters):
            arguments[index] = name
        if (key := name or text.strip()).lower() not in ("", "unit", "units") and seen.setdefault(key, index) != index:
            place = sheet.place(sheet.header_row, index)
            raise ValueError(f"{place}: column {seen[key] + 1} is {key} too. Rename or remove one.")
    return arguments


def _with_units_row(sheet: Sheet, parameters: Mapping[int, Parameter]) -> Sheet:
    """A row beside the header with a fitting unit, or none, for every argument is the header's second line."""
    for row, cells in sheet.beside_header():
        texts = ["" if cell.strip(" []()") in ("-", "1") else cell.strip(" []()") for cell in cells]
        if not any(texts[i] for i in parameters) or any(cells[i].strip() == "1" for i in parameters):
            continue
        if all(units.fits(texts[i], x) and not (texts[i] and _unit(sheet, i)) for i, x in parameters.items()):
            return replace(_with_units(sheet, dict(enumerate(texts))), units_row=row)
    return sheet


def _with_noted_units(sheet: Sheet, parameters: Mapping[int, Parameter]) -> Sheet:
    bare = {i: x for i, x in parameters.items() if not _unit(sheet, i) and not has_own_units(sheet, i)}
    return _with_units(sheet, noted_units(sheet, bare))


def _unit(sheet: Sheet, index: int) -> str:
    return split_heading(sheet.headings[index])[1]


def _with_units(sheet: Sheet, stated: Mapping[int, str]) -> Sheet:
    return replace(sheet, headings=[f"{x} [{stated[i]}]" if stated.get(i) else x for i, x in enumerate(sheet.headings)])


def _check_names(formula: Evaluator[Any], sheet: Sheet, arguments: dict[int, str], typed: list[str]) -> list[str]:
    """Refuse an argument given twice or not at all. Return a warning for each default that may not be meant."""
    for index, name in arguments.items():
        if name in typed:
            raise ValueError(f"{sheet.place(sheet.header_row, index)}: {name} is also given as {name}=. Keep one.")
    if not set(typed) <= formula.parameters.keys():
        return []  # read_cases names the unknown one
    others = [index for index in range(len(sheet.headings)) if index not in arguments]
    doubts = []
    for name in [name for name in formula.parameters if name not in typed and name not in arguments.values()]:
        like = [
            sheet.place(sheet.header_row, index)
            for index in others
            if resembles(sheet.headings[index], formula.parameters[name])
        ]
        if name not in formula.defaults:
            hint = f" Is {like[0]} meant? Then rename it." if like else ""
            raise ValueError(
                f"{formula.name} needs {name}: add a column to the header in row {sheet.header_row},"
                f" or give {name}=VALUE.{hint}"
            )
        default = f"which takes its default, {formula.defaults[name]}"
        doubts += [f"{place} is not read as {name}, {default}. Rename the column if it is meant." for place in like]
    return doubts


def _limit(formula: Evaluator[Any], digits: int | None) -> tuple[int, str]:
    if digits is not None:
        return cases.MAX_PRECISE_ROWS, " with --digits"
    return (MAX_ROWS, "") if formula.kind == "formula" else (cases.MAX_ROWS, " for a solver")


def _fill(columns: list[Column], sheet: Sheet, limit: tuple[int, str], report: Report) -> tuple[Any, list[str]]:
    """Give each column its cells. Return the numbers of the rows, and the last row."""
    numbers, count, lines = [], 0, sheet.text.count("\n") + 1
    for rows, cells in sheet.blocks():
        if (count := count + len(rows)) > limit[0]:
            raise ValueError(f"the table has more rows than the limit{limit[1]}, {limit[0]:,}: split it.")
        numbers.append(np.array(rows))
        for column in columns:
            column.add(numbers[-1], cells)
        report("Reading", rows[-1] / lines)
    if not numbers:
        raise ValueError(f"the table has no rows under its header, row {sheet.header_row}.")
    return np.concatenate(numbers), [column[-1] for column in cells]
