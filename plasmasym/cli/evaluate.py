"""``plasmasym eval``."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from plasmasym.cli.console import stderr, warn

if TYPE_CHECKING:
    from plasmasym.cli.table import Judge
    from plasmasym.engine.numerics.evaluator import Evaluator
    from plasmasym.engine.numerics.parts import Evaluation


def evaluate(
    name: Annotated[str, typer.Argument(help="A formula from `plasmasym list`.")],
    arguments: Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE...", show_default=False)] = None,
    digits: Annotated[int | None, typer.Option(metavar="N", help="Compute N significant digits.")] = None,
    table: Annotated[Path | None, typer.Option(metavar="FILE", help="A CSV of cases; - is standard input.")] = None,
    decimal: Annotated[str | None, typer.Option(metavar="MARK", help="The table's: point or comma.")] = None,
    preset: Annotated[
        str | None, typer.Option(metavar="NAME", help="An illustrative plasma, such as f_region.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the rows: .png, .svg or .pdf.")] = None,
) -> None:
    """Evaluate a formula at a point, over sweeps, or for each row of a table.

    A value is in SI, or has a unit: frequency=2.9MHz, density=1e5cm^-3, temperature=0.1eV, theta=30deg.

    A sweep is START:STOP:COUNT, as in frequency=1MHz:10MHz:200. Add :log for equal ratios.

    A table's header names arguments, as in density [cm^-3]. Its other columns are kept.
    """
    if as_json and as_csv:
        raise ValueError("choose one of --json and --csv.")
    if decimal and not table:
        raise ValueError("--decimal is for a --table.")

    from plasmasym.antennas.catalogue import find
    from plasmasym.engine.numerics.kept import kept

    formula = find(name)
    if preset:
        arguments = _with_preset(formula, arguments or [], preset)
    judge = partial(_judged, formula, preset)
    with kept(formula):
        if table:
            from plasmasym.cli.table import evaluate_table

            evaluation = evaluate_table(formula, table, arguments or [], digits, decimal, as_json, plot, judge)
        else:
            evaluation = _evaluate_sweeps(formula, arguments or [], digits, as_json, as_csv, plot, judge)
    if evaluation.complaint:
        compared = preset and {"arm_length", "radius"} <= formula.parameters.keys() and "impedance" in name
        hint = " `plasmasym advise` compares the models." if compared else ""
        warn(f"{name} assumes that {evaluation.complaint}.{hint}")


def _with_preset(formula: "Evaluator[Any]", words: list[str], name: str) -> list[str]:
    """The preset's values, for the arguments that were not typed."""
    from plasmasym.antennas.presets import preset
    from plasmasym.engine.numerics.cases import read_words

    plasma, typed = preset(name), read_words(formula, words)
    added = [f"{key}={value:g}" for key, value in plasma.arguments(formula).items() if key not in typed]
    stderr.print(f"From {plasma.description}: {', '.join(added) or 'nothing'}", soft_wrap=True)
    return [*words, *added]


def _judged(formula: "Evaluator[Any]", name: str | None, inputs: dict[str, Any], found: "Evaluation") -> "Evaluation":
    """The preset's values that the formula does not take test the assumptions that it cannot."""
    if not name:
        return found

    from plasmasym.antennas.neglected import judged
    from plasmasym.antennas.presets import preset

    return judged(formula, preset(name).values | inputs, found)


def _evaluate_sweeps(
    formula: "Evaluator[Any]",
    words: list[str],
    digits: int | None,
    as_json: bool,
    as_csv: bool,
    plot: Path | None,
    judge: "Judge",
) -> "Evaluation":
    from plasmasym.cli.rows import Rows
    from plasmasym.engine.numerics.cases import completed, grid, read_cases
    from plasmasym.plots.sweep import check_plot, save_sweep

    sweeps = read_cases(formula, words, digits)
    if plot:
        check_plot(sweeps, plot)
    columns = grid(sweeps, exact=digits is not None)
    evaluation = judge(columns, formula.evaluate(columns, digits).only_finite())
    if plot:
        save_sweep(formula, sweeps, evaluation, plot)
        stderr.print(f"Wrote {plot}", soft_wrap=True)
    rows = Rows(formula, completed(formula, columns), evaluation, digits)
    if as_json:
        rows.print_json()
    elif as_csv:
        rows.print_csv()
    else:
        rows.print_text([key for key, sweep in sweeps.items() if sweep.count > 1])
    return evaluation
