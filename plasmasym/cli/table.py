"""``plasmasym eval --table``."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from rich.progress import Progress

from plasmasym.cli.console import stderr, warn
from plasmasym.cli.table_rows import TableRows
from plasmasym.engine.checking.checked import printable
from plasmasym.engine.files.textfiles import read_stream, read_text
from plasmasym.engine.numerics.evaluator import Evaluator
from plasmasym.engine.numerics.parts import Evaluation
from plasmasym.engine.tables.sheet import HEADER_WITHIN
from plasmasym.engine.tables.table import MAX_BYTES, MAX_ROWS, Report, read_table
from plasmasym.plots.saving import save
from plasmasym.plots.sweep import check_plot_file, table_figure

Judge = Callable[[dict[str, Any], Evaluation], Evaluation]  # from the inputs, it may find more that is violated
_MARKS = {None: None, "point": ".", ".": ".", "comma": ",", ",": ","}


def evaluate_table(
    formula: Evaluator[Any],
    path: Path,
    words: list[str],
    digits: int | None,
    decimal: str | None,
    as_json: bool,
    plot: Path | None,
    judge: Judge,
) -> Evaluation:
    if decimal not in _MARKS:
        raise ValueError(f"--decimal is point or comma, not {decimal!r}.")
    if digits is not None and formula.kind == "solver":
        formula.evaluate({}, digits)  # it refuses, in its own words
    if plot:
        check_plot_file(plot)
    text = read_stream(sys.stdin.buffer, "the input", MAX_BYTES) if str(path) == "-" else read_text(path, MAX_BYTES)
    if (lines := text.count("\n")) > MAX_ROWS + HEADER_WITHIN:
        raise ValueError(f"{path} has {lines:,} lines, and the limit is {MAX_ROWS:,} rows: split it.")
    slow = lines > (50_000 if formula.kind == "formula" and digits is None else 50)
    with _progress(slow) as report:
        table = read_table(formula, text, words, digits, _MARKS[decimal], report)
        evaluation = judge(table.inputs, table.evaluate(report))
    for doubt in table.doubts:
        warn(printable(doubt))
    if plot:
        save(table_figure(formula, table.inputs, table.rows, evaluation), plot)
        stderr.print(f"Wrote {plot}", soft_wrap=True)
    with _progress(slow and not sys.stdout.isatty()) as report:
        rows = TableRows(table, evaluation, report)
        if as_json:
            rows.print_json()
        else:
            rows.print_csv()
    return evaluation


@contextmanager
def _progress(shown: bool) -> Iterator[Report]:
    if not shown:
        yield lambda stage, share: None
        return
    with Progress(console=stderr, transient=stderr.is_terminal, redirect_stdout=False) as progress:
        task = progress.add_task("Reading", total=1)
        yield lambda stage, share: progress.update(task, description=stage, completed=min(share, 1))
