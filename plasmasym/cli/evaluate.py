"""``plasmasym eval``."""

from pathlib import Path
from types import SimpleNamespace
from typing import Annotated, Any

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
    from plasmasym.formulas.cases import grid
    from plasmasym.plots.sweep import check_plot, save_sweep
    from plasmasym.solvers import find

    formula: Any = find(name)
    sweeps = _read_sweeps(formula, arguments or [], digits)
    if plot:
        check_plot(sweeps, plot)
    columns = grid(sweeps, exact=digits is not None)
    evaluation = formula.evaluate(columns, digits)
    if plot:
        save_sweep(formula, sweeps, evaluation, plot)
        stderr.print(f"Wrote {plot}", soft_wrap=True)
    columns = {key: columns[key] if key in columns else formula.defaults[key].of(columns) for key in formula.parameters}
    rows = Rows(formula, columns, evaluation, digits)
    if as_json:
        rows.print_json()
    elif as_csv:
        rows.print_csv()
    else:
        rows.print_text([key for key, sweep in sweeps.items() if sweep.count > 1])
    if evaluation.complaint:
        warn(f"{name} assumes that {evaluation.complaint}.")


def _read_sweeps(formula: Any, words: list[str], digits: int | None) -> dict[str, Any]:
    """A default that follows another argument has no sweep of its own, unless it is typed."""
    from plasmasym.formulas.cases import read_cases
    from plasmasym.formulas.parameters import Share

    typed = {word.partition("=")[0] for word in words}
    implied = {key for key, default in formula.defaults.items() if isinstance(default, Share)} - typed
    if not typed <= formula.parameters.keys():
        implied = set()  # so that the refusal can suggest every name
    visible: Any = SimpleNamespace(
        name=formula.name,
        parameters={key: x for key, x in formula.parameters.items() if key not in implied},
        defaults={key: x for key, x in formula.defaults.items() if key not in implied},
    )
    return read_cases(visible, words, digits)
