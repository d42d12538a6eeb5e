"""An evaluated table as CSV or JSON, written a block at a time."""

import json
import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from plasmasym import __version__
from plasmasym.cli.rows import decimal, result_columns, units_of
from plasmasym.engine.numerics.parts import Evaluation
from plasmasym.engine.tables.headings import heading
from plasmasym.engine.tables.table import Report, Table

_FORMULA = re.compile(r"[\t\r\n]|\s*[-=+@]")
_NEGATIVE = re.compile(r" *-(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)? *")
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]')
_RISKY_START = re.compile(r"\0\s*[-=+@]")
_NOT_FINITE = {"", "nan", "inf", "-inf"}


def as_text(cells: Sequence[str]) -> Sequence[str]:
    """CSV cells that no spreadsheet takes for formulas."""
    joined = "\0" + "\0".join(cells)
    if not any(x in joined for x in '",;\t\r\n') and not _RISKY_START.search(joined):
        return cells
    cells = ["'" + x if _FORMULA.match(x) and not _NEGATIVE.fullmatch(x) else x for x in cells]
    return ['"' + x.replace('"', '""') + '"' if _NEEDS_QUOTES.search(x) else x for x in cells]


@dataclass(frozen=True)
class TableRows:
    table: Table
    evaluation: Evaluation
    report: Report

    def print_csv(self) -> None:
        """The file's columns in their order, then the other arguments, then the results."""
        table, kept = self.table, self._kept
        indices = sorted([*kept, *table.arguments])
        others = [name for name in table.inputs if name not in table.arguments.values()]
        titles = {name: heading(name, x.unit) for name, x in table.formula.parameters.items()}
        header = [kept[i] if i in kept else titles[table.arguments[i]] for i in indices]
        print(",".join(as_text([*header, *(titles[name] for name in others), *self._titles])))
        for rows, cells in self._blocks("Writing"):
            for i, unit in table.unit_columns.items():  # or it would contradict the converted argument
                cells[i] = (unit,) * len(cells[i])
            columns = [as_text(cells[i]) if i in kept else self._input(table.arguments[i], rows) for i in indices]
            *results, violated = self._results(rows)
            columns += [*(self._input(name, rows) for name in others), *results, as_text(violated)]
            sys.stdout.write("\n".join(map(",".join, zip(*columns, strict=True))) + "\n")

    def print_json(self) -> None:
        """One row a line, from a template: json.dumps would hold the whole document, and take five times as long."""
        table, formula = self.table, self.table.formula
        names = [text.strip() or f"column {i + 1}" for i, text in self._kept.items()]
        number = '{"re": %s, "im": %s}' if formula.complex_valued else "%s"
        outputs = _template([result.name for result in formula.results], number)
        row = f'{{"inputs": {_template(list(table.inputs))}, "outputs": {outputs}, "valid": %s, "violated": %s, '
        row += f'"columns": {_template(names)}}}'
        opening = json.dumps({"version": __version__, "formula": formula.name, "units": units_of(formula)})
        before = opening[:-1] + ', "rows": [\n'
        for rows, cells in self._blocks("Writing"):
            *results, valid, _ = self._results(rows)
            columns = [self._json(x) for x in [*(self._input(name, rows) for name in table.inputs), *results]]
            columns += [valid, self._violated(rows, json.dumps)]
            columns += [list(map(json.encoder.encode_basestring_ascii, cells[i])) for i in self._kept]
            sys.stdout.write(before + ",\n".join(row % values for values in zip(*columns, strict=True)))
            before = ",\n"
        print("\n]}")

    @cached_property
    def _numbers(self) -> dict[str, NDArray[Any]]:
        return result_columns(self.table.formula, self.evaluation)

    @property
    def _titles(self) -> list[str]:
        return [*self._numbers, "valid", "violated"]

    @cached_property
    def _kept(self) -> dict[int, str]:
        """Headings of the other columns. One named like a result goes if it only repeats it, and is else renamed."""
        headings, titles = self.table.sheet.headings, self._titles
        kept = {i: text for i, text in enumerate(headings) if i not in self.table.arguments}
        clashes = {i: titles.index(text.strip()) for i, text in kept.items() if text.strip() in titles}
        differing = set[int]()
        for rows, cells in self._blocks("Comparing") if clashes else ():
            results = self._results(rows)
            differing |= {i for i, j in clashes.items() if list(cells[i]) != results[j]}
        for i in clashes:
            while kept[i] in headings:
                kept[i] = "old " + kept[i]
        return {i: text for i, text in kept.items() if i not in clashes or i in differing}

    def _blocks(self, stage: str) -> Iterator[tuple[slice, list[tuple[str, ...]]]]:
        start = 0
        for numbers, cells in self.table.sheet.blocks():
            yield slice(start, start := start + len(numbers)), cells
            self.report(stage, start / len(self.table.rows))

    def _decimals(self, values: NDArray[Any]) -> list[str]:
        if self.table.digits is None:
            return list(map(repr, (values + 0.0).tolist()))
        return [decimal(x, self.table.digits) for x in values]

    def _input(self, name: str, rows: slice) -> list[str]:
        values = self.table.inputs[name]
        if not values.ndim:
            return self._decimals(values.reshape(1)) * (rows.stop - rows.start)
        texts = self._decimals(values[rows])
        return ["" if x == "nan" else x for x in texts] if self.table.empty[rows].any() else texts

    def _results(self, rows: slice) -> list[list[str]]:
        columns = [self._decimals(values[rows]) for values in self._numbers.values()]
        for i in np.flatnonzero(self.table.empty[rows]).tolist():
            for column in columns:
                column[i] = ""
        valid = ["true" if x else "false" for x in self.evaluation.valid[rows].tolist()]
        return [*columns, valid, self._violated(rows, " | ".join)]

    def _violated(self, rows: slice, join: Any) -> list[str]:
        """Rows share a few combinations of failed assumptions, so each is spelt once."""
        violated, codes = self.evaluation.violated, np.zeros(rows.stop - rows.start, np.int64)
        for bit, where in enumerate(violated.values()):
            codes |= where[rows].astype(np.int64) << bit
        texts = {code: join([x for bit, x in enumerate(violated) if code >> bit & 1]) for code in set(codes.tolist())}
        return [texts[code] for code in codes.tolist()]

    def _json(self, texts: list[str]) -> list[str]:
        if self.table.digits is None and _NOT_FINITE.isdisjoint(texts):
            return texts
        return ["null" if x in _NOT_FINITE else x if self.table.digits is None else f'"{x}"' for x in texts]


def _template(names: Sequence[str], value: str = "%s") -> str:
    return "{" + ", ".join(f"{json.dumps(name).replace('%', '%%')}: {value}" for name in names) + "}"
