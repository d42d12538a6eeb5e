"""``plasmasym eval``."""

from pathlib import Path
from typing import Annotated

import typer

from plasmasym.cli.console import stderr, warn


def evaluate(
    name: Annotated[str, typer.Argument(help="A formula from `plasmasym list`.")],
    arguments: Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE...", show_default=False)] = None,
    digits: Annotated[int | None, typer.Option(metavar="N", help="Compute N significant digits.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV.")] = False,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the sweep: .png, .svg or .pdf.")] = None,
) -> None:
    """Evaluate a formula at a point, or over sweeps.

    A value is in SI, or has a unit: frequency=2.9MHz, density=1e5cm^-3, temperature=0.1eV, theta=30deg.

    A sweep is START:STOP:COUNT, as in frequency=1MHz:10MHz:200. Add :log for equal ratios.
    """
    if as_json and as_csv:
        raise ValueError("choose one of --json and --csv.")

    from plasmasym.cli.rows import Rows
    from plasmasym.formulas.cases import grid, read_cases
    from plasmasym.formulas.catalogue import find
    from plasmasym.plots.sweep import check_plot, save_sweep

    formula = find(name)
    sweeps = read_cases(formula, arguments or [], digits)
    if plot:
        check_plot(sweeps, plot)
    columns = grid(sweeps, exact=digits is not None)
    evaluation = formula.evaluate(columns, digits)
    if plot:
        save_sweep(formula, sweeps, evaluation, plot)
        stderr.print(f"Wrote {plot}", soft_wrap=True)
    rows = Rows(formula, columns, evaluation, digits)
    if as_json:
        rows.print_json()
    elif as_csv:
        rows.print_csv()
    else:
        rows.print_text([key for key, sweep in sweeps.items() if sweep.count > 1])
    if evaluation.complaint:
        warn(f"{name} assumes that {evaluation.complaint}.")
