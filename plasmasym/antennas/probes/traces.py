"""A CSV file of values against frequency, and perhaps time. The engine's tables read its cells, numbers and units."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from derivations import symbols as s
from plasmasym.antennas.parameters import PARAMETERS
from plasmasym.antennas.probes.cutoff import check_ending
from plasmasym.antennas.probes.stated import Notes, noted
from plasmasym.antennas.probes.touchstone import without_overloads
from plasmasym.engine.numerics.parameters import Parameter
from plasmasym.engine.tables.columns import Column
from plasmasym.engine.tables.headings import argument_of, split_heading
from plasmasym.engine.tables.marks import decimal_mark
from plasmasym.engine.tables.notes import noted_units
from plasmasym.engine.tables.sheet import HEADER_WITHIN, Sheet, find_sheet

FREQUENCY = PARAMETERS["frequency"]
_NUMBER = Parameter("the value", s.epsilon, "real", (0, 1), "a pure number")
_NAMES = ("frequency", "frequencies", "freq", "freq.", "frq", "f", "stimulus", "frequenz", "fréquence", "частота")
_UNITS = {"": ""} | {way + unit: unit for unit in ("Hz", "kHz", "MHz", "GHz") for way in ("", "/", "in")}
_HEADINGS = {name + ending: unit for name in _NAMES for ending, unit in _UNITS.items()}
_TIME = re.compile(
    r"(?:t|(?:flight|elapsed|date)?time(?:stamp)?|utc|epoch|date|zeit|время)(?:/?(?:m?s|sec|min|h|utc))?"
)
_HERTZ = r"(?<![/√])(?<!rt\()(?<!√\()(?<!per )\b[kMG]?Hz\b(?![-^])"  # but not that of V²/Hz
_MARKS = {None: None, "point": ".", ".": ".", "comma": ",", ",": ","}
_NUMBERS = re.compile(r'[\s"]*[-+]?[.,]?\d[-+:.\dTZeE]*"?[\s,;|]+"?[-+]?[.,]?\d')
NAME_THEM = 'name the columns with columns="{0}" (--columns "{0}")'
Rows = list[tuple[int, list[str]]]


@dataclass(frozen=True)
class _Forgiving(Sheet):
    """A broken row spoils its own sweep, and not the whole flight."""

    faults: dict[int, str] = field(default_factory=dict)
    headless: bool = False  # the headings were given, and the first line is a row like any other

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        if self.headless:
            first = self.text.partition("\n")[0]
            if first.strip():
                cells = [cell.strip('" ') for cell in first.split(self.delimiter)]
                self._check_width(1, cells, (1, len(cells)))
                yield 1, cells[: len(self.headings)]
        yield from super().rows()

    def _check_width(self, row: int, cells: list[str], first: tuple[int, int]) -> None:
        try:
            super()._check_width(row, cells, first if first[0] not in self.faults else (row, len(cells)))
        except ValueError as error:
            self.faults[row] = str(error)
            cells += [""] * (len(self.headings) - len(cells))


class Traces:
    """``columns`` stands in for the file's header. ``example`` is such a header, for errors."""

    def __init__(self, text: str, columns: str | None, decimal: str | None, example: str) -> None:
        if decimal not in _MARKS:
            raise ValueError(f"decimal is point or comma, not {decimal!r}.")
        self.decimal, self.hint = _MARKS[decimal], NAME_THEM.format(example)
        cleaned = _as_csv(_without_framing(text))
        self.sheet = _with_units_row(self._sheet(cleaned, columns))
        self.headings = [text.strip() for text in self.sheet.headings]
        self.frequency, *again = (i for i, text in enumerate(self.headings) if argument_of(text, _HEADINGS))
        times = [i for i, text in enumerate(self.headings) if _TIME.fullmatch(split_heading(text)[0])]
        self.others = {i: x for i, x in enumerate(self.headings) if i not in (self.frequency, *again, *times)}
        self.rows: Rows = [row for row in self.sheet.rows() if row[1] != self.sheet.headings]
        if not self.rows:
            raise ValueError(f"it has no rows under its header, line {self.sheet.header_row}.")
        try:
            check_ending(text, self.rows[-1][0], [cells[-1] for _, cells in self.rows])
        except ValueError as error:
            self.sheet.faults.setdefault(self.rows[-1][0], str(error))
        above = cleaned.split("\n", self.rows[0][0] - 1)[:-1] if self.sheet.headless else []
        self._notes = [*((i, x[:2000]) for i, x in enumerate(above, 1)), *self.sheet.notes()]
        self.time_heading = " ".join(self.headings[i] for i in times)
        self.groups = _by_time(self.rows, times, self.frequency)

    def _sheet(self, text: str, columns: str | None) -> _Forgiving:
        if columns is not None:
            found = _headed(text, [name.strip() for name in columns.split(",")])
        else:
            try:
                found = find_sheet(text, _HEADINGS)
                if len(found.headings) < 2:
                    raise ValueError
            except ValueError:
                try:
                    found = find_sheet(_with_tabs(text), _HEADINGS)
                except ValueError:
                    raise ValueError(f"no line is a header with a column of frequency: {self.hint}.") from None
        return _Forgiving(found.text, found.delimiter, found.header_row, found.headings, headless=columns is not None)

    def notes(self, has_unit: bool = False) -> Notes:
        """The comments, and a header that ``columns`` replaced. A column whose unit the user gave needs none."""
        return [] if has_unit and self.sheet.headless else self._notes

    def choose(self, *indices: int) -> None:
        """Settle which columns are read as bare numbers, the frequency's unit, and the decimal mark of them all."""
        heading = self.headings[self.frequency]
        unit = split_heading(heading)[1].removeprefix("in ") or _HEADINGS[argument_of(heading, _HEADINGS) or ""]
        unit = unit or noted_units(self.sheet, {self.frequency: FREQUENCY}).get(self.frequency, "")
        unit = "MHz" if unit in ("MHZ", "mhz", "Mhz") else unit  # no analyser sweeps millihertz
        if unit in _UNITS:
            names, others = "|".join(map(re.escape, _NAMES)), "span|rbw|ifbw|bandwidth"
            unit = noted(self.notes(bool(unit)), _HERTZ, str, names, others, unit or None, "Hz") or ""
        self.wanted, self.unit = {self.frequency: FREQUENCY} | dict.fromkeys(indices, _NUMBER), unit
        plain = [re.sub(r"[\[\](),]+", " ", text).strip() for text in self.headings]
        plain[self.frequency] = f"frequency [{unit}]" if unit else "frequency"
        self.sheet = replace(self.sheet, headings=plain)
        whole = [row for row in self.rows if row[0] not in self.sheet.faults] or self.rows
        self.mark = decimal_mark(self._columns(whole), self.decimal, point_by_default=self.sheet.delimiter == ",")

    def _columns(self, rows: Rows) -> list[Column]:
        columns = [Column(self.sheet, i, parameter) for i, parameter in self.wanted.items()]
        lines, cells = np.array([line for line, _ in rows]), list(zip(*(cells for _, cells in rows), strict=True))
        for column in columns:
            column.add(lines, cells)
        return columns

    def numbers(self, rows: Rows, gaps: bool = False) -> list[NDArray[Any]]:
        """The frequency and then the chosen columns, in SI. An overload is NaN, as is a gap with ``gaps``."""
        for line, _ in rows:
            if line in self.sheet.faults:
                raise ValueError(self.sheet.faults[line])
        found = [np.concatenate(list(column.floats(self.mark))) for column in self._columns(rows)]
        for index, values in zip(self.wanted, found[:1] if gaps else found, strict=False):
            if np.isnan(values).any():
                raise ValueError(f"{self.sheet.place(rows[np.isnan(values).argmax()][0], index)} has no number.")
        if not self.unit and found[0].max() < 2000 and "z" not in rows[0][1][self.frequency]:
            raise ValueError(f"the frequency has no unit, and at {found[0].max():g} may not be in Hz: {self.hint}.")
        return [found[0], *map(without_overloads, found[1:])]


def _without_framing(text: str) -> str:
    """Keysight's comments start with !, and its rows stand between BEGIN and END. Every line keeps its number."""
    begun, ended = (len(re.findall(rf"(?m)^{word}\b", text)) for word in ("BEGIN", "END"))
    if begun > ended:
        raise ValueError(f"it ends at line {text.rstrip().count(chr(10)) + 1} with no END, so it is cut off.")
    if begun > 1:
        line = text.count("\n", 0, [*re.finditer(r"(?m)^BEGIN\b", text)][1].start()) + 1
        raise ValueError(f"line {line} begins a second channel: save the antenna's alone.")
    return re.sub(r'(?m)^[ \t]*[!%]|^(?="?(?:BEGIN|END)\b)', "# ", re.sub(r'(?m)^"!(.*)', r"!\1", text))


def _as_csv(text: str) -> str:
    """Headings that are not valid CSV: Keysight's "A,1"(REAL), and |Z|, whose bars would pass for delimiters."""
    text = re.sub(r'"(\w+,\d)"(\(\w+\))', r'"\1\2"', text)
    return re.sub(r'(?<=[,;\s"])\|([SZYΓ]\w{0,3})\|', r"abs_\1 ", text) if "|" in text else text


def _with_tabs(text: str) -> str:
    """Columns that only spaces keep apart. A unit in brackets stays with its name."""
    return re.sub(r"(?<=[^\s#]) +(?=[^\s(\[])", "\t", re.sub(r"(?m)^ +", "", text))


def _headed(text: str, headings: list[str]) -> Sheet:
    if not any(argument_of(heading, _HEADINGS) for heading in headings):
        raise ValueError("one of the columns must be named frequency.")
    lines = text.split("\n", HEADER_WITHIN)[:HEADER_WITHIN]
    if (first := next((i for i, line in enumerate(lines) if _NUMBERS.match(line)), None)) is None:
        raise ValueError(f"none of its first {HEADER_WITHIN} lines is a row of numbers.")
    spaced = len(lines[first].split()) == len(headings) and ", " not in lines[first]
    delimiter = next((x for x in "\t;|" if x in lines[first]), " " if spaced or "," not in lines[first] else ",")
    text, delimiter = (_with_tabs(text), "\t") if delimiter == " " else (text, delimiter)
    return Sheet("\n" * first + text.split("\n", first)[-1], delimiter, 1, headings)


def _with_units_row(sheet: _Forgiving) -> _Forgiving:
    for row, cells in islice(sheet.beside_header(), 2) if not sheet.headless else ():
        units = [cell.strip(" []()") for cell in cells]
        if any(unit.lower().endswith("hz") and unit.isalpha() for unit in units) and row > sheet.header_row:
            headings = [
                f"{x} [{unit}]" if unit.strip("-") else x for x, unit in zip(sheet.headings, units, strict=True)
            ]
            return replace(sheet, headings=headings, units_row=row)
    return sheet


def _by_time(rows: Rows, times: list[int], frequency: int) -> list[tuple[str | None, Rows]]:
    """Rows of one time are one sweep. If each reading has its own time, a sweep ends where a frequency comes again."""
    if not times:
        return [(None, rows)]
    stamps = [" ".join(cells[i].strip() for i in times) for _, cells in rows]
    groups: dict[str | None, Rows] = {}
    if len(set(stamps)) < len(rows) / 2:
        for stamp, row in zip(stamps, rows, strict=True):
            groups.setdefault(stamp, []).append(row)
        return list(groups.items())
    sweeps: list[tuple[str | None, Rows]] = []
    seen: set[str] = set()
    for stamp, row in zip(stamps, rows, strict=True):
        if not sweeps or row[1][frequency] in seen:
            sweeps.append((stamp, []))
            seen.clear()
        seen.add(row[1][frequency])
        sweeps[-1][1].append(row)
    return sweeps
