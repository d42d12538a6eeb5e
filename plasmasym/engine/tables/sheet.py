"""The cells of a table: its delimiter, its header, and its rows without titles, comments and blank lines."""

import csv
import io
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from plasmasym.engine.tables.headings import argument_of

HEADER_WITHIN = 200  # lines
BLOCK = 8192  # rows
_DELIMITERS = ",|;\t"  # the later one wins a tie, since commas also stand inside headings and numbers
_DECLARED = re.compile(r'\s*"?sep=([^"\n])"?[,;\t ]*\n', re.IGNORECASE)
_NUMERIC = re.compile(r"\s*[-+−]?[.,]?\d")
_COMMENT = re.compile(r"\s*(#(?!N/A|[A-Z/0]+[!?]|##+$)|//)")  # but not a spreadsheet's #N/A, #REF! or ####
_NOTE = re.compile(r'^[ \t"]*(?:#|//).*', re.MULTILINE)


@dataclass(frozen=True)
class Sheet:
    """Only the text is held. Cells take ten times its memory, so they are cut from it a block at a time."""

    text: str
    delimiter: str
    header_row: int
    headings: list[str]
    units_row: int = 0

    def place(self, row: int, column: int) -> str:
        """Rows are the lines of the file, and both count from 1."""
        name = self.headings[column].strip() if column < len(self.headings) else ""
        return f"row {row}, column {column + 1}" + (f" ({name[:60]})" if name else "")

    def blocks(self) -> Iterator[tuple[tuple[int, ...], list[tuple[str, ...]]]]:
        """The numbers of some rows, and their cells by column."""
        rows = self.rows()
        while block := list(islice(rows, BLOCK)):
            numbers, cells = zip(*block, strict=True)
            yield numbers, list(zip(*cells, strict=True))

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        width, first = len(self.headings), (0, 0)
        reader = csv.reader(islice(_lines(self.text), self.header_row - 1, None), self._dialect())
        following, heading_rows = self.header_row, (self.header_row, self.units_row)
        try:
            for cells in reader:
                row, following = following, self.header_row + reader.line_num
                if row in heading_rows or not cells:
                    continue
                if not cells[0][:1].isalnum() and self._skipped(cells):
                    continue
                first = first if first[0] else (row, len(cells))
                if len(cells) != width or len(cells) != first[1]:
                    self._check_width(row, cells, first)
                    del cells[width:]
                yield row, cells
        except csv.Error as error:
            raise ValueError(
                f'row {following} has a quoted cell that does not end properly ({error}): write a quote in it as "".'
            ) from None

    def beside_header(self) -> Iterator[tuple[int, list[str]]]:
        """Rows that may hold the units: a comment just under the header, the first row, and those above the header."""
        lines, width = list(islice(_lines(self.text), self.header_row + 1)), len(self.headings)

        def aligned(row: int) -> Iterator[tuple[int, list[str]]]:
            line = _COMMENT.sub("", lines[row - 1], count=1) if _COMMENT.match(lines[row - 1]) else lines[row - 1]
            cells = _cells([line], 0, self.delimiter)
            if len(cells) <= width <= line.count(self.delimiter) + 1:
                yield row, cells + [""] * (width - len(cells))

        if len(lines) > self.header_row and _COMMENT.match(lines[-1]):  # as numpy.savetxt writes it
            yield from aligned(len(lines))
        yield from islice(self.rows(), 1)
        for row in range(self.header_row - 1, 0, -1):
            yield from aligned(row)

    def notes(self) -> Iterator[tuple[int, str]]:
        """Lines of words that are no case: titles, comments, and a footnote that has its row to itself."""
        above = list(islice(_lines(self.text), self.header_row - 1))
        notes = dict(enumerate(above, 1))
        row, start = 1, 0
        for found in _NOTE.finditer(self.text) if "#" in self.text or "//" in self.text else ():
            row, start = row + self.text.count("\n", start, found.end()), found.end()
            notes[row] = found[0]
        tail, last = self.text[-5000:].split("\n"), self.text.count("\n") + 1
        for row, line in zip(range(last, self.header_row, -1), reversed(tail[1:]), strict=False):
            if len([cell for cell in _cells([line], 0, self.delimiter) if cell.strip()]) == 1 < len(self.headings):
                notes[row] = line
        for row in sorted(notes.keys() - {self.header_row, self.units_row}):
            if re.search(r"[^\W\deE]", notes[row]):
                yield row, notes[row][:2000]

    def _dialect(self) -> type[csv.Dialect]:
        # Strict, or a quote that is never closed would swallow the rows below it.
        spaced = f'{self.delimiter} "' in self.text[:100_000]
        return type("Dialect", (csv.excel,), {"delimiter": self.delimiter, "strict": True, "skipinitialspace": spaced})

    def _skipped(self, cells: list[str]) -> bool:
        if not "".join(cells).strip():
            return not (len(self.headings) == 1 and cells == [""])  # "" is the empty cell of a lone column
        if not _COMMENT.match(cells[0]):
            return False
        is_label = cells[0].lstrip()[1:2].strip() and len(cells) >= len(self.headings)  # such as #12
        return not (is_label and any(map(_NUMERIC.match, cells[1:])))

    def _check_width(self, row: int, cells: list[str], first: tuple[int, int]) -> None:
        width, count = len(self.headings), len(cells)
        hint = " Quote a cell that has a comma in it." if self.delimiter == "," and count > width else ""
        if count < width or "".join(cells[width:]).strip():
            place = self.place(row, min(count, width))
            raise ValueError(f"{place}: the header has {width} columns, but this row has {count}.{hint}")
        if self.delimiter == "," and count != first[1]:  # a decimal comma may have pushed an empty cell off the end
            place = self.place(row, min(count, first[1]))
            raise ValueError(f"{place}: this row has {count} cells, but row {first[0]} has {first[1]}.{hint}")


def find_sheet(text: str, arguments: Collection[str]) -> Sheet:
    """The header is the line that names the most arguments, under the delimiter that finds the most."""
    declared = _DECLARED.match(text)
    lines = list(islice(_lines(text), HEADER_WITHIN))
    best: tuple[tuple[int, ...], Sheet] | None = None
    for delimiter in declared[1] if declared else _DELIMITERS:
        rows = [_cells(lines, i, delimiter) for i in range(len(lines))]
        for i, cells in enumerate(rows):
            if len(cells) == 1 and "," in cells[0]:
                continue
            named = {argument_of(cell, arguments): j for j, cell in enumerate(cells) if not _NUMERIC.match(cell)}
            if not (columns := [j for name, j in named.items() if name]):
                continue
            below = next((row for row in rows[i + 1 :] if row and not _COMMENT.match(row[0])), [])
            numbers = any(_NUMERIC.match(below[j]) for j in columns if j < len(below))
            preference = _DELIMITERS.find(delimiter) if len(cells) > 1 else -1
            score = (len(columns), numbers, not _COMMENT.match(cells[0]), preference, len(cells))
            if best is None or score > best[0]:
                if len(cells) > 1 and cells[0].startswith("# "):  # as numpy.savetxt writes a header
                    cells = [cells[0][2:], *cells[1:]]
                lone = len(cells) == 1 and not declared and delimiter not in lines[i]
                best = score, Sheet(text, "\t" if lone else delimiter, i + 1, cells)
    if best is None:
        raise ValueError(
            f"none of the first {HEADER_WITHIN} rows is a header that names an argument ({', '.join(arguments)}),"
            " with commas, semicolons or tabs between its columns."
        )
    return best[1]


def _cells(lines: list[str], start: int, delimiter: str) -> list[str]:
    """The row that starts on a line, without empty cells at its end."""
    try:
        cells = next(csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return []
    while cells and not cells[-1].strip():
        cells.pop()
    return cells


def _lines(text: str) -> Iterator[str]:
    return chain.from_iterable(map(io.StringIO, _pieces(text)))  # StringIO takes four bytes a letter


def _pieces(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        stop = text.find("\n", start + 100_000) + 1 or len(text)
        yield text[start:stop]
        start = stop
